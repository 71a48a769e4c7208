package org.robustcal.sage.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.data.Correlation;
import org.robustcal.sage.layout.SlotGrid;

class KernelsTest {
    private static float[] numbers(Random random, int vectors) {
        float[] values = new float[vectors * SlotGrid.LANES];
        for (int index = 0; index < values.length; index++) {
            values[index] = random.nextFloat() - 0.3f;
        }
        return values;
    }

    private static List<float[]> outputs(Kernels kernels, long seed, int samples, Correlation feeds) {
        Random random = new Random(seed);
        Kernels.Run run = new Kernels.Run(new int[] {0, 0, 2, 1}, new int[] {1, 2, 1, 3}, 1, 4, samples);
        float[] model = numbers(random, 8 * samples);
        float[] residual = numbers(random, 8 * samples);
        float[] projections = new float[3 * Kernels.PROJECTION * SlotGrid.LANES];
        float[] sums = numbers(random, 8 * Kernels.SUM_ROW);
        float[] probe = sums.clone();
        kernels.subtract(run, feeds, numbers(random, 64), numbers(random, 64), model, residual);
        kernels.project(run, model, residual, numbers(random, 4 * samples), numbers(random, 4 * samples), projections);
        kernels.accumulate(run, feeds, true, projections, numbers(random, 32), sums, probe);
        kernels.accumulate(run, feeds, false, projections, numbers(random, 32), sums, probe);
        float[] power = numbers(random, 3 * samples);
        kernels.addPower(
                residual, numbers(random, 4 * samples), samples * SlotGrid.LANES, 4 * samples * SlotGrid.LANES, power);
        return List.of(residual, projections, sums, probe, power);
    }

    @Property(tries = 50, seed = "1")
    void vectorKernelsEqualScalarOnes(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int samples, @ForAll Correlation feeds) {
        List<float[]> scalar = outputs(new ScalarKernels(), seed, samples, feeds);
        List<float[]> vector = outputs(new VectorKernels(), seed, samples, feeds);
        for (int output = 0; output < scalar.size(); output++) {
            assertThat(vector.get(output)).containsExactly(scalar.get(output), within(1e-5f));
        }
    }
}
