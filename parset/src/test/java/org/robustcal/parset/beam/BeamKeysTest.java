package org.robustcal.parset.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.parset.Parsets;

class BeamKeysTest {
    /** The options of the steps that may have a beam, but for those that choose the sky. */
    private static List<String> options(String keys) {
        return Parsets.translate("x", "msin=in.ms\nmsout=.\nsteps=[s]\ns." + keys.replace(" ", "\ns."), List.of())
                .steps()
                .stream()
                .filter(step -> step.type().matches("predict|.*-beam"))
                .flatMap(step -> step.options().entrySet().stream())
                .filter(option -> option.getKey().matches("beam.*|direction|corrupt|update-weights|skip"))
                .map(option -> option.getKey() + "=" + option.getValue().text())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type=predict sourcedb=s beammode=element                          | ''
            type=predict sourcedb=s usebeammodel=T beamproximitylimit=240     | beam=full beam-proximity=240
            type=gaincal sourcedb=s parmdb=g.h5 usebeammodel=T onebeamperpatch=T | beam=full beam-per-patch=true
            type=ddecal sourcedb=s usebeammodel=T beammode=ARRAY_FACTOR       | beam=array-factor
            type=applybeam usechannelfreq=false invert=false                  | beam=full beam-frequency=reference corrupt=true
            type=applybeam direction=[1deg,2deg] updateweights=T              | beam=full direction=1deg,2deg update-weights=true
            type=applybeam beammode=element skipstations=[A,B]                | beam=element skip=A,B
            type=setbeam beammode=none                                        | beam=none
            """)
    void keysBecomeOptions(String keys, String expected) {
        assertThat(String.join(" ", options(keys))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"beammode, tile", "elementmodel, lobes", "usemodeldata, true"})
    void whatCannotBeDoneIsNamed(String key, String value) {
        assertThatThrownBy(() -> options("type=applybeam " + key + "=" + value)).hasMessageContaining("s." + key);
    }
}
