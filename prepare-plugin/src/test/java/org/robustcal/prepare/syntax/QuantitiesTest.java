package org.robustcal.prepare.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.support.sky.AngleText;

class QuantitiesTest {
    /** The value is casacore's. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "29Mar2013/14:00:32.963",
                "29-mar-2013/14h0m32.963",
                "29-March-2013 14:00:32.963",
                "2013/03/29/14:00:32.963",
                "2013-03-29T14:00:32.963Z",
                "4871282432.963s"
            })
    void readsADate(String text) {
        assertThat(Quantities.date(text)).isCloseTo(4_871_282_432.963, within(1e-5));
        assertThat(Quantities.dateText(Quantities.date(text))).isEqualTo("2013-03-29T14:00:32.963");
    }

    @ParameterizedTest
    @ValueSource(strings = {"30Feb2013/14:00", "29Mur2013", "29/03/2013", "14:00:32", "4871282432", "2013-03-29T14:61"})
    void refusesAnImpossibleOrAmbiguousDate(String text) {
        assertThatThrownBy(() -> Quantities.date(text)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "1:30:0,22.5",
        "1h30m,22.5",
        "-0d30m36.0,-0.51",
        "-00.30.36,-0.51",
        "12.5deg,12.5",
        "6h,90",
        "1,57.29577951"
    })
    void readsAnAngle(String text, double degrees) {
        assertThat(Math.toDegrees(AngleText.radians(text))).isCloseTo(degrees, within(1e-8));
    }

    @Test
    void refusesALatitudeThatCasacoreWouldMisread() {
        assertThatThrownBy(() -> AngleText.position("1:00:00", "5:00:00")).hasMessageContaining("hours");
        assertThatThrownBy(() -> AngleText.position("2", "48")).hasMessageContaining("radians");
    }

    @Test
    void anEndWithoutAUnitTakesTheOthers() {
        assertThat(Range.list(
                        "[120 .. 140 kHz, 2+-50KHz, 2MHz+-50KHz, ..3, 20...30]", text -> Quantities.hertz(text, "MHz")))
                .containsExactly(
                        new Range(120e3, 140e3),
                        new Range(-48e3, 52e3),
                        new Range(1.95e6, 2.05e6),
                        new Range(Double.NEGATIVE_INFINITY, 3e6),
                        new Range(20e6, 30e6));
        assertThatThrownBy(() -> Range.list("3..2", Quantities::number)).hasMessageContaining("ends before");
    }

    @Test
    void aCyclicRangePassesMidnight() {
        for (String text : List.of("22:30..1:30", "0:00+-90min")) {
            List<Range> ranges = Range.cyclic(text, Quantities::seconds, Quantities.DAY);
            assertThat(IntStream.range(0, 48).filter(hour -> Range.anyHolds(ranges, hour * 3600.0, Quantities.DAY)))
                    .containsExactly(0, 1, 23, 24, 25, 47);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "15*nchan/16,64,60",
        "nchan/32-1,16,0",
        "nchan - 2*(1+2),10,4",
        "nchan/49*49,1,1",
        "nchan//3*3,10,9",
        "nchan%4,10,2"
    })
    void aFormulaDividesExactlyAndDropsTheFraction(String text, int channels, int value) {
        assertThat(new IndexFormula(text).value(channels)).isEqualTo(value);
    }
}
