package org.robustcal.robust;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sage.SageSolver;
import org.robustcal.testing.TestContext;

/** Data in memory, and for each direction the coherency of every sample. */
record HeldScene(Observation observation, Window data, List<Jones[]> sky, boolean polarised) implements Model {
    interface Gains {
        Jones of(int direction, int station, int time, int channel);
    }

    @Override
    public List<Direction> directions() {
        return IntStream.range(0, sky.size())
                .mapToObj(index -> new Direction("d" + index, new SkyPosition(0, 0)))
                .toList();
    }

    @Override
    public boolean isPolarised(int direction) {
        return polarised;
    }

    @Override
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        int[] times = data.rows().time();
        int firstRow = (int)
                IntStream.of(times).filter(time -> time < span.firstTime()).count();
        float[] numbers = new float[Solutions.MATRIX];
        for (int index = 0; index < rows.count() * span.channels(); index++) {
            int sample = data.index(span.firstChannel() + index / rows.count(), firstRow + index % rows.count());
            sky.get(direction)[sample].store(numbers, 0);
            for (int entry = 0; entry < (polarised ? 4 : 1); entry++) {
                real[entry][index] = numbers[2 * entry];
                imaginary[entry][index] = numbers[2 * entry + 1];
            }
        }
    }

    Solutions solve(SageSolver solver, TestContext context) {
        return solver.calibrate(Visibilities.of(observation, List.of(data)), this, context);
    }

    /** The measurement equation. */
    Jones visibility(Gains gains, int sample) {
        Rows rows = data.rows();
        int row = sample % rows.count();
        int channel = sample / rows.count();
        Jones sum = Jones.ZERO;
        for (int direction = 0; direction < sky.size(); direction++) {
            sum = sum.plus(gains.of(direction, rows.first()[row], rows.time()[row], channel)
                    .times(sky.get(direction)[sample])
                    .times(gains.of(direction, rows.second()[row], rows.time()[row], channel)
                            .hermitian()));
        }
        return sum;
    }

    /** What is flagged counts as zero. */
    Gains gains(Solutions solutions) {
        return (direction, station, time, channel) -> {
            float[] matrix = new float[Solutions.MATRIX];
            int cell = cell(solutions, time, channel);
            solutions.get(cell, direction, station, matrix);
            for (int number = 0; number < matrix.length; number++) {
                matrix[number] = solutions.isFlagged(cell, direction, station, number / 4) ? 0 : matrix[number];
            }
            return Jones.of(matrix, 0);
        };
    }

    int cell(Solutions solutions, int time, int channel) {
        return solutions.cell(
                solutions.grid().intervalAt(observation.time(time)),
                solutions.grid().blockAt(0, observation.bands().get(0).frequency(channel)));
    }

    Jones observed(int sample) {
        float[] numbers = new float[Solutions.MATRIX];
        for (int plane = 0; plane < data.correlations(); plane++) {
            Correlation feeds = observation.correlations().get(plane);
            numbers[2 * feeds.entry()] = data.real(plane)[sample];
            numbers[2 * feeds.entry() + 1] = data.imaginary(plane)[sample];
        }
        return Jones.of(numbers, 0);
    }

    void put(int sample, Jones value) {
        float[] numbers = new float[Solutions.MATRIX];
        value.store(numbers, 0);
        for (int plane = 0; plane < data.correlations(); plane++) {
            data.real(plane)[sample] = numbers[2 * plane];
            data.imaginary(plane)[sample] = numbers[2 * plane + 1];
            data.weight(plane)[sample] = 1;
        }
    }

    /** The root mean square of a residual's real numbers, over some samples. */
    double left(Solutions solutions, IntPredicate samples) {
        Gains gains = gains(solutions);
        return Math.sqrt(IntStream.range(0, data.samples())
                        .filter(samples)
                        .mapToDouble(sample -> observed(sample)
                                .minus(visibility(gains, sample))
                                .power())
                        .average()
                        .orElseThrow()
                / Solutions.MATRIX);
    }

    double left(Solutions solutions) {
        return left(solutions, sample -> true);
    }
}
