package org.robustcal.sage.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoundedModelTest {
    private static final int PLACES = 4096;

    /** Plain rounding would leave a source at the phase centre wrong by up to 0.4%. */
    @Property(tries = 30, seed = "1")
    void aConstantModelKeepsItsMean(@ForAll long seed) {
        Random random = new Random(seed);
        float[] parts = {(float) Math.exp(10 * random.nextGaussian()), (float) -random.nextDouble()};
        float[] rounded = new float[PLACES];
        for (int place = 0; place < PLACES; place++) {
            rounded[place] = RoundedModel.pack(parts[0], parts[1], place);
        }
        float[] model = RoundedModel.expand(rounded);
        for (int part = 0; part < 2; part++) {
            double mean = 0;
            for (int place = 0; place < PLACES; place++) {
                mean += model[Tile.realIndex(place) + part * SlotGrid.LANES] / parts[part] / PLACES;
            }
            assertThat(mean).isCloseTo(1, within(1e-5));
        }
    }

    @Example
    void theErrorHasTheStatedPower() {
        Random random = new Random(1);
        double error = 0;
        double power = 0;
        for (int place = 0; place < PLACES; place++) {
            float real = (float) random.nextGaussian();
            float imaginary = (float) random.nextGaussian();
            float[] rounded = new float[SlotGrid.LANES];
            rounded[0] = RoundedModel.pack(real, imaginary, place);
            float[] model = RoundedModel.expand(rounded);
            error += Math.pow(model[0] - real, 2) + Math.pow(model[SlotGrid.LANES] - imaginary, 2);
            power += real * real + imaginary * imaginary;
        }
        assertThat(error / power).isBetween(0.8 * RoundedModel.ERROR_POWER, RoundedModel.ERROR_POWER);
    }

    @Test
    void packingAPlaneEqualsPackingEachValue() {
        Random random = new Random(1);
        float[][] parts = new float[3][301];
        int[] dithers = new int[parts[0].length];
        for (int at = 0; at < dithers.length; at++) {
            parts[0][at] = (float) random.nextGaussian();
            parts[1][at] = (float) random.nextGaussian();
            parts[2][at] = RoundedModel.pack(parts[0][at], parts[1][at], at);
            dithers[at] = RoundedModel.dither(at);
        }
        RoundedModel.packAll(parts[0], parts[1], dithers);
        assertThat(parts[0]).containsExactly(parts[2]);
    }
}
