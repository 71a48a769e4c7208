package org.robustcal.prepare.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.data.Antenna;
import org.robustcal.testing.Fixtures;

class BaselineSyntaxTest {
    private static final List<Antenna> ANTENNAS = List.of(
            new Antenna("CS001", 0, 0, 6e6),
            new Antenna("CS002", 100, 0, 6e6),
            new Antenna("RS106", 2000, 0, 6e6),
            new Antenna("1", 50_000, 0, 6e6));

    private final List<String> warnings = new ArrayList<>();

    private String chosen(String text) {
        AntennaPairs.Test test = BaselineSyntax.parse(text).table(ANTENNAS, warnings::add);
        return IntStream.range(0, 16)
                .filter(pair -> pair / 4 <= pair % 4 && test.holds(pair % 4, pair / 4))
                .mapToObj(pair -> pair / 4 + "" + pair % 4)
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            CS001                  | 01 02 03
            CS*&                   | 01
            CS* &&                 | 00 01 11
            CS*&&&                 | 00 11
            CS*&RS*                | 02 12
            RS106&&*               | 02 12 22 23
            [CR]S*&;!CS002         | 02
            [CR]S*&[CR]S00[12]     | 01 02 12
            !CS001                 | 00 11 12 13 22 23 33
            !CS001;CS001&RS106     | 00 02 11 12 13 22 23 33
            CS001,RS106&           | 02
            ^CS*&                  | 23
            'CS00{1,2}'&           | 01
            /.S00./&/RS.*/         | 02 12
            /CS.*&RS.*/            | 02 12
            0&1                    | 03
            0~2&                   | 02 03 23
            <100                   | 00 11 22 33
            <=100                  | 00 01 11 22 33
            1.9~2km                | 02 12
            100.~1900.,>49.95km    | 01 03 12
            [CS001]                | 00 01 02 03
            [[CS*,RS*], [1, 1]]    | 02 12 33
            [[C]S002,[RS*]]        | 01 02 11 12 13 22 23
            []                     | 00 01 02 03 11 12 13 22 23 33
            """)
    void choosesTheseBaselines(String text, String expected) {
        assertThat(chosen(text)).isEqualTo(expected);
        assertThat(warnings).isEmpty();
    }

    @Test
    void anUnknownNameWarnsAndMatchesNothing() {
        assertThat(chosen("CS*&;!DE601")).isEqualTo("01");
        assertThat(warnings).containsExactly("no antenna matches DE601");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"CS*&&&&", "&", "CS001 CS002", "[[a,b,c]]", "[CS*&RS*]", "/(/", "<1parsec", "a@pad", "[a,[b]"})
    void refusesWhatItCannotRead(String text) {
        assertThatThrownBy(() -> BaselineSyntax.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void lengthsNeedPositions() {
        assertThatThrownBy(() -> BaselineSyntax.parse("<100").table(Fixtures.antennas(2), warnings::add))
                .hasMessageContaining("positions");
    }

    @Property(tries = 500, seed = "1")
    void anyTextIsReadOrRefused(@ForAll List<@IntRange(max = 21) Integer> letters) {
        String text = letters.stream()
                .map(index -> String.valueOf("C1*&;!,[]{}/~<.'^\\ (k-".charAt(index)))
                .limit(8)
                .collect(Collectors.joining());
        try {
            assertThat(chosen(text)).matches("[0-3 ]*");
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
        }
    }
}
