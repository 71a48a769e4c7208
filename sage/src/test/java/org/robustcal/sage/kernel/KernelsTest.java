package org.robustcal.sage.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.data.Correlation;
import org.robustcal.sage.layout.RoundedModel;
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
        LaneTables tables = new LaneTables(4, 2, 1);
        float[] model = new float[6 * samples * SlotGrid.LANES];
        float[] rounded = numbers(random, 4 * samples);
        for (int place = 0; place < rounded.length; place++) {
            rounded[place] = RoundedModel.pack(rounded[place], random.nextFloat(), place);
        }
        kernels.expand(run, rounded, model);
        float[] factors = numbers(random, 6);
        kernels.factors(run, tables.changeEnds(feeds, 1), numbers(random, 64), numbers(random, 64), factors, factors);
        float[] residual = numbers(random, 8 * samples);
        kernels.subtract(run, factors, model, residual);
        float[] projections = new float[3 * Kernels.PROJECTION * SlotGrid.LANES];
        kernels.project(run, model, residual, numbers(random, 4 * samples), numbers(random, 4 * samples), projections);
        Kernels.Pair residuals = new Kernels.Pair(numbers(random, 8 * samples), numbers(random, 8 * samples));
        kernels.subtract(run, new Kernels.Pair(numbers(random, 6), numbers(random, 6)), rounded, residuals);
        Kernels.Pair weights = new Kernels.Pair(numbers(random, 4 * samples), numbers(random, 4 * samples));
        Kernels.Pair both = new Kernels.Pair(projections.clone(), projections.clone());
        kernels.project(run, rounded, residuals, weights, both);
        float[] sums = numbers(random, 128);
        float[] gains = numbers(random, 32);
        kernels.accumulate(
                run,
                projections,
                tables.gainEnds(feeds, 1),
                gains,
                numbers(random, 32),
                tables.sumEnds(feeds, 1),
                sums);
        kernels.couple(run, projections, tables.gainEnds(feeds, 0), gains, tables.sumEnds(feeds, 2), sums);
        float[] power = numbers(random, 3 * samples);
        kernels.addPower(
                residual, numbers(random, 4 * samples), samples * SlotGrid.LANES, 4 * samples * SlotGrid.LANES, power);
        float[] weighed = numbers(random, 4);
        kernels.weigh(numbers(random, 4), SlotGrid.LANES, 2 * SlotGrid.LANES, 0.5f, power, 0, weighed);
        return List.of(
                weighed,
                model,
                factors,
                residual,
                projections,
                sums,
                power,
                residuals.one(),
                residuals.other(),
                both.one(),
                both.other());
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
