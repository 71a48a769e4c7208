package org.robustcal.sage.kernel;

import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Correlation;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;

/** The kernels in plain loops, for a JVM without the vector module. */
final class ScalarKernels implements Kernels {
    private static final int LANES = SlotGrid.LANES;

    @Override
    public void subtract(Run run, Correlation feeds, float[] left, float[] right, float[] model, float[] residual) {
        int stride = 2 * LANES * run.samples();
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            int one = (2 * run.first()[baseline] + feeds.firstFeed()) * CHANGE_ROW * LANES;
            int other = (2 * run.second()[baseline] + feeds.secondFeed()) * CHANGE_ROW * LANES;
            for (int lane = 0; lane < LANES; lane++) {
                float real = 0;
                float imaginary = 0;
                for (int at = lane; at < CHANGE_ROW * LANES; at += 2 * LANES) {
                    real += left[one + at] * right[other + at] + left[one + at + LANES] * right[other + at + LANES];
                    imaginary +=
                            left[one + at + LANES] * right[other + at] - left[one + at] * right[other + at + LANES];
                }
                for (int at = baseline * stride + lane; at < (baseline + 1) * stride; at += 2 * LANES) {
                    residual[at] -= model[at] * real - model[at + LANES] * imaginary;
                    residual[at + LANES] -= model[at] * imaginary + model[at + LANES] * real;
                }
            }
        }
    }

    @Override
    public void addPower(float[] residual, float[] weight, int from, int to, float[] power) {
        for (int place = from; place < to; place++) {
            int at = Tile.realIndex(place);
            power[place - from] +=
                    weight[place] * (residual[at] * residual[at] + residual[at + LANES] * residual[at + LANES]);
        }
    }

    @Override
    public void project(
            Run run,
            float[] model,
            float[] residual,
            float[] realWeight,
            float[] imaginaryWeight,
            float[] projections) {
        int stride = LANES * run.samples();
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            for (int lane = 0; lane < LANES; lane++) {
                float real = 0;
                float imaginary = 0;
                float power = 0;
                for (int place = baseline * stride + lane; place < (baseline + 1) * stride; place += LANES) {
                    int at = Tile.realIndex(place);
                    float dataReal = residual[at] * realWeight[place];
                    float dataImaginary = residual[at + LANES] * imaginaryWeight[place];
                    real += model[at] * dataReal + model[at + LANES] * dataImaginary;
                    imaginary += model[at] * dataImaginary - model[at + LANES] * dataReal;
                    power += (model[at] * model[at] + model[at + LANES] * model[at + LANES])
                            * (realWeight[place] + imaginaryWeight[place]);
                }
                int into = (baseline - run.from()) * PROJECTION * LANES + lane;
                projections[into] = real;
                projections[into + LANES] = imaginary;
                projections[into + 2 * LANES] = power / 2;
            }
        }
    }

    @Override
    public void accumulate(
            Run run,
            Correlation feeds,
            boolean toFirst,
            float[] projections,
            float[] gains,
            float[] sums,
            float @Nullable [] probe) {
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            int one = 2 * run.first()[baseline] + feeds.firstFeed();
            int other = 2 * run.second()[baseline] + feeds.secondFeed();
            for (int lane = 0; lane < LANES; lane++) {
                int from = (baseline - run.from()) * PROJECTION * LANES + lane;
                float real = projections[from];
                float imaginary = toFirst ? projections[from + LANES] : -projections[from + LANES];
                float power = projections[from + 2 * LANES];
                int row = (toFirst ? other : one) * GAIN_ROW * LANES + lane;
                float a = gains[row];
                float b = gains[row + LANES];
                float c = gains[row + 2 * LANES];
                float d = gains[row + 3 * LANES];
                int into = (toFirst ? one : other) * SUM_ROW * LANES + lane;
                addGradient(real, imaginary, gains, row, sums, into);
                if (probe != null) {
                    float parity = 1 - 2 * ((run.first()[baseline] + run.second()[baseline]) & 1);
                    addGradient(parity * real, parity * imaginary, gains, row, probe, into);
                }
                sums[into + 4 * LANES] += power * (a * a + b * b);
                sums[into + 5 * LANES] += power * (c * c + d * d);
                sums[into + 6 * LANES] += power * (a * c + b * d);
                sums[into + 7 * LANES] += power * (a * d - b * c);
            }
        }
    }

    private static void addGradient(float real, float imaginary, float[] gains, int row, float[] sums, int into) {
        for (int at = 0; at < GAIN_ROW * LANES; at += 2 * LANES) {
            sums[into + at] += real * gains[row + at] - imaginary * gains[row + at + LANES];
            sums[into + at + LANES] += real * gains[row + at + LANES] + imaginary * gains[row + at];
        }
    }
}
