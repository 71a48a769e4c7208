package org.robustcal.gains;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ComplexProductsTest {
    @Property(tries = 60, seed = "2")
    void vectorLoopsGiveTheScalarBits(@ForAll @IntRange(max = 70) int count, @ForAll long seed) {
        assertThat(everyLoop(ComplexProducts.BEST, count, seed))
                .isDeepEqualTo(everyLoop(ComplexProducts.SCALAR, count, seed));
    }

    private static float[][] everyLoop(ComplexProducts loops, int count, long seed) {
        Random random = new Random(seed);
        float[][] planes = new float[8][count + 3 + ComplexProducts.SLACK];
        for (float[] plane : planes) {
            for (int index = 0; index < plane.length; index++) {
                plane[index] = (float) random.nextGaussian();
            }
        }
        int[] runs = {0, count / 3, count};
        RowStretch stretch =
                new RowStretch(0, count, 1, runs, new int[] {1, 2}, new int[] {2, 3}, random.nextBoolean());
        float[][] gains = Arrays.copyOf(planes, random.nextBoolean() ? 2 : 4);
        loops.outer(stretch, gains, gains, -1, new float[][] {planes[4], planes[5]});
        float[][] sum = {planes[6], planes[7]};
        loops.multiplyAdd(new float[][] {planes[4], planes[5]}, planes, sum, 2, count);
        return sum;
    }
}
