package org.robustcal.parset.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.InputException;
import org.robustcal.parset.Parsets;
import org.robustcal.parset.Translation;

class PrepareMappingsTest {
    private static Translation translate(String type, String keys) {
        String text = "msin=in.ms\nmsout=new.ms\nsteps=[s]\ns.type=" + type + "\ns." + keys.replace(" ", "\ns.");
        return Parsets.translate("x.parset", text, List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            filter      | baseline=[CR]S*& blrange=[1,20,300,4e3] | baselines=[CR]S*& lengths=1 .. 20,300 .. 4e3
            filter      | startchan=nchan/32 nchan=0 remove=T     | first-channel=nchan/32 remove-antennas=true
            squash      | timestep=0 freqresolution=48kHz         | width=48kHz
            phaseshift  | phasecenter=[1h2m3,4d5m6]               | centre=1h2m3,4d5m6
            uvwflagger  | uvmrange=[5+-1] uvmmax=9 wlambdamin=0   | uv=5+-1,9.0 ..
            preflagger  | mode=clearother blmin=5 blmax=-1        | mode=clear-others lengths=.. 5.0
            preflagger  | amplmin=[1,,,2] amplmax=9               | mode=set amplitude-outside=1 .. 9,.. 9,.. 9,2 .. 9
            preflagger  | expr=a&&!B a.chan=[1] b.corrtype=auto   | mode=set where=(channels('1')) and  not (pairs('auto'))
            preflagger  | expr=a a.expr=x,y a.x.timeslot=[2]      | mode=set where=(((times('2')) or (nothing)))
            """)
    void keysBecomeOptions(String type, String keys, String options) {
        assertThat(translate(type, keys).steps())
                .filteredOn(step -> step.name().startsWith("s-"))
                .map(step -> step.options().entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue().text())
                        .collect(Collectors.joining(" ")))
                .containsExactly(options);
    }

    @Test
    void aSetThatNoExpressionNamesGetsANotice() {
        assertThat(translate("preflagger", "expr=a a.chan=[1] b.chan=[2]").notices())
                .singleElement()
                .asString()
                .contains("s.b.chan", "no set that expr names");
    }

    @ParameterizedTest
    @CsvSource({
        "preflagger, expr=a a.chanel=[1], s.a.chanel",
        "preflagger, mode=toggle, s.mode",
        "preflagger, count.save=true, s.count.save",
        "filter, blrange=[100], s.blrange",
        "uvwflagger, uvmmin=far, s.uvmmin"
    })
    void aFaultyKeyIsNamed(String type, String keys, String named) {
        assertThatThrownBy(() -> translate(type, keys))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(named);
    }
}
