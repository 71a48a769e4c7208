package org.robustcal.fits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import nom.tam.fits.HeaderCard;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.fits.groups.JulianDates;
import org.robustcal.fits.output.AsciiNames;
import org.robustcal.fits.output.HeaderWriter;
import org.robustcal.support.fits.Keywords;

class HeaderTest {
    private static Keywords header(String card) {
        return new Keywords("test", Map.of("KEY", card));
    }

    @Property(seed = "1", tries = 300)
    void textsSurviveACard(
            @ForAll @StringLength(max = 25) @CharRange(from = ' ', to = '~') @Chars({'\'', '/'}) String text) {
        String card = new HeaderCard("KEY", text, "it's a / comment").toString();
        assertThat(header(card).text("KEY")).isEqualTo(text.strip());
    }

    @Property(seed = "2", tries = 300)
    void numbersSurviveAHeader(@ForAll long bits) {
        double number = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L & ~(1L << 52));
        assertThat(new HeaderWriter().add("KEY", number).parsed("test").number("KEY", 1))
                .isEqualTo(number);
    }

    @Property(seed = "3", tries = 300)
    void anyNameFitsATable(@ForAll @CharRange(from = 0, to = 0x3FF) @Chars({'%', ' ', '4', '1'}) String name) {
        String stored = AsciiNames.encode(name);
        assertThat(stored).matches("[ -~]*").isEqualTo(stored.strip());
        assertThat(AsciiNames.decode(stored)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({"1.5D+08 / Hz, 1.5e8", "+.5d1, 5", "-3., -3", "/ no value, 7"})
    void fortranNumbers(String value, double expected) {
        assertThat(header("KEY     = " + value).number("KEY", 7)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "1998-11-17, 51134",
        "1998-11-17T23:59:59.9, 51134",
        "1998-11-17 10:00:00, 51134",
        "17/11/98, 51134",
        "19981117, 51134",
        "1998/11/17, 51134",
        "1/ 1/00, 51544",
        "2013-02-30, NaN",
        "soon, NaN"
    })
    void dates(String text, double day) {
        assertThat(Double.valueOf(JulianDates.parse(text))).isEqualTo(Double.valueOf(day));
    }
}
