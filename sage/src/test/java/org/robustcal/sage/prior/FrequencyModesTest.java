package org.robustcal.sage.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrequencyModesTest {
    @Test
    void aSlopeAcrossMissingSubBandsIsOneMode() {
        double[] frequencies = IntStream.range(0, 120)
                .filter(block -> block < 10 || block > 70)
                .mapToDouble(block -> 120e6 + 4e5 * block)
                .toArray();
        float[][] slope = Arrays.stream(frequencies)
                .mapToObj(hertz -> new float[] {(float) (hertz / 1e8)})
                .toArray(float[][]::new);
        FrequencyModes basis = new FrequencyModes(frequencies);
        float[][] modes = basis.toModes(slope);
        for (int mode = 2; mode < modes.length; mode++) {
            assertThat(modes[mode][0]).isCloseTo(0, within(1e-5f));
        }
        assertThat(basis.toBlocks(modes)[12][0]).isCloseTo(slope[12][0], within(1e-5f));
    }
}
