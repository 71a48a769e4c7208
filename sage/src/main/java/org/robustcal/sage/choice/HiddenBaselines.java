package org.robustcal.sage.choice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.support.solutions.GainLookup;

/** A fifth of the baselines, which a trial does not see and must predict. Each antenna loses the same share. */
final class HiddenBaselines {
    static final int FOLDS = 5;

    /** The hidden samples of one band at one time, and each direction's model for them. */
    private record Slice(Window window, float[][][] real, float[][][] imaginary) {}

    private final Pilot pilot;
    private final int fold;
    private final Slice[] slices;
    /** Where each slice's samples start among all, then their number. */
    private final int[] starts;

    private final List<Correlation> correlations;

    /** For each hidden sample, a number for its baseline. */
    final int[] baselines;

    HiddenBaselines(Pilot pilot, int fold, StepContext context) {
        this.pilot = pilot;
        this.fold = fold;
        Observation observation = pilot.visibilities.observation();
        correlations = observation.correlations();
        slices = new Slice[observation.bands().size() * observation.times()];
        context.parallel(slices.length, index -> {
            int band = index / observation.times();
            int time = index % observation.times();
            slices[index] = slice(new Span(
                    band, time, time + 1, 0, observation.bands().get(band).channels()));
        });
        starts = new int[slices.length + 1];
        for (int index = 0; index < slices.length; index++) {
            starts[index + 1] = starts[index] + slices[index].window().samples();
        }
        baselines = new int[starts[slices.length]];
        for (int index = 0; index < slices.length; index++) {
            Rows rows = slices[index].window().rows();
            for (int at = starts[index]; at < starts[index + 1]; at++) {
                int row = (at - starts[index]) % rows.count();
                baselines[at] = rows.first()[row] * observation.antennas().size() + rows.second()[row];
            }
        }
    }

    private int[] hiddenRows(Rows rows) {
        return IntStream.range(0, rows.count())
                .filter(row -> rows.first()[row] != rows.second()[row]
                        && (rows.first()[row] + rows.second()[row]) % FOLDS == fold)
                .toArray();
    }

    private Slice slice(Span span) {
        Window window = pilot.visibilities.read(span);
        int[] hidden = hiddenRows(window.rows());
        Rows rows = new Rows(hidden.length);
        IntStream.range(0, hidden.length).forEach(row -> rows.set(row, window.rows(), hidden[row]));
        Window kept = new Window(span, rows, window.correlations());
        for (int plane = 0; plane < window.correlations(); plane++) {
            pick(window.real(plane), window.rows().count(), hidden, kept.real(plane));
            pick(window.imaginary(plane), window.rows().count(), hidden, kept.imaginary(plane));
            pick(window.weight(plane), window.rows().count(), hidden, kept.weight(plane));
        }
        float[][][] real = new float[pilot.model.directions().size()][][];
        float[][][] imaginary = new float[real.length][][];
        for (int direction = 0; direction < real.length; direction++) {
            real[direction] = new float[pilot.model.isPolarised(direction) ? 4 : 1][kept.samples()];
            imaginary[direction] = new float[real[direction].length][kept.samples()];
            if (hidden.length > 0) {
                pilot.model.predict(direction, span, rows, real[direction], imaginary[direction]);
            }
        }
        return new Slice(kept, real, imaginary);
    }

    private static void pick(float[] plane, int rows, int[] picked, float[] into) {
        for (int start = 0, next = 0; start < plane.length; start += rows) {
            for (int row : picked) {
                into[next++] = plane[start + row];
            }
        }
    }

    /** The data without them. */
    Visibilities rest() {
        return pilot.visibilities.edited(window -> {
            int[] hidden = hiddenRows(window.rows());
            for (int plane = 0; plane < window.correlations(); plane++) {
                clear(window.weight(plane), window.rows().count(), hidden);
            }
        });
    }

    private static void clear(float[] plane, int rows, int[] picked) {
        for (int start = 0; start < plane.length; start += rows) {
            for (int row : picked) {
                plane[start + row] = 0;
            }
        }
    }

    /** Writes each hidden sample's weighted squared residual; zero if it is flagged. A flagged solution predicts nothing. */
    void misfits(Solutions solutions, StepContext context, double[] into, int start) {
        GainLookup gains = new GainLookup(pilot.visibilities.observation(), solutions);
        context.parallel(slices.length, index -> misfits(slices[index], gains, into, start + starts[index]));
    }

    private void misfits(Slice slice, GainLookup gains, double[] into, int start) {
        Window window = slice.window();
        Span span = window.span();
        Rows rows = window.rows();
        int antennas = gains.solutions().antennas().size();
        float[] adjoints = new float[slice.real().length * antennas * Solutions.MATRIX];
        float[] numbers = new float[Solutions.MATRIX];
        double[] sum = new double[Solutions.MATRIX];
        for (int channel = 0, last = -1; rows.count() > 0 && channel < span.channels(); channel++) {
            int cell = gains.cell(span.firstTime(), span.band(), channel);
            for (int index = 0; cell != last && index < slice.real().length * antennas; index++) {
                int flagged = gains.get(cell, index / antennas, index % antennas, numbers);
                Jones.diagonal(1 - (flagged & 1), 0, 1 - (flagged >> 1), 0)
                        .times(Jones.of(numbers, 0))
                        .hermitian()
                        .store(adjoints, index * Solutions.MATRIX);
            }
            last = cell;
            for (int row = 0; row < rows.count(); row++) {
                int index = window.index(channel, row);
                Arrays.fill(sum, 0);
                for (int direction = 0; direction < slice.real().length; direction++) {
                    int second = (direction * antennas + rows.second()[row]) * Solutions.MATRIX;
                    timesCoherency(
                            slice.real()[direction], slice.imaginary()[direction], index, adjoints, second, numbers);
                    MatrixArrays.addAdjointProduct(
                            adjoints, (direction * antennas + rows.first()[row]) * Solutions.MATRIX, numbers, 0, sum);
                }
                into[start + index] = misfit(window, index, sum);
            }
        }
    }

    /** Writes a sample's model times the matrix at {@code from}. */
    private static void timesCoherency(float[][] re, float[][] im, int at, float[] matrices, int from, float[] into) {
        if (re.length > 1) {
            new Jones(re[0][at], im[0][at], re[1][at], im[1][at], re[2][at], im[2][at], re[3][at], im[3][at])
                    .times(Jones.of(matrices, from))
                    .store(into, 0);
            return;
        }
        for (int part = 0; part < into.length; part += 2) {
            into[part] = re[0][at] * matrices[from + part] - im[0][at] * matrices[from + part + 1];
            into[part + 1] = re[0][at] * matrices[from + part + 1] + im[0][at] * matrices[from + part];
        }
    }

    private double misfit(Window window, int index, double[] model) {
        double sum = 0;
        for (int plane = 0; plane < correlations.size(); plane++) {
            Correlation held = correlations.get(plane);
            if (window.weight(plane)[index] > 0 && (!held.isStokes() || held == Correlation.I)) {
                double real = window.real(plane)[index] - model[2 * held.entry()];
                double imaginary = window.imaginary(plane)[index] - model[2 * held.entry() + 1];
                sum += window.weight(plane)[index] * (real * real + imaginary * imaginary);
            }
        }
        return Double.isFinite(sum) ? sum : 0;
    }
}
