package org.robustcal.sky.predict;

import java.util.Arrays;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.support.Bessel;

/** The real factor by which a source's extent and smearing weaken its fringes, on one tile of rows. */
final class FringeEnvelope {
    private static final double GAUSSIAN_EXPONENT = Math.PI * Math.PI / (4 * Math.log(2));

    private final Fringes loops = Fringes.BEST;
    private final Observation observation;
    private final Smearing smearing;
    private final float[] extent;
    private final float[] delay;
    private final float[] drift;
    private final float[] values;
    private final float[] drifted;

    /** A Gaussian's next value over this one, less one, and the same for that ratio. */
    private final float[] fall;

    private final float[] bend;
    private SourceShape.Kind kind = SourceShape.Kind.POINT;
    private double reference;
    private int count;

    /** Whether fringes are averaged over a sample's length, and over a channel's width. */
    record Smearing(boolean time, boolean frequency) {
        static final Smearing NONE = new Smearing(false, false);

        /** Whether the source has an envelope other than one. */
        boolean weakens(ProjectedSource source) {
            return time || frequency || source.kind() != SourceShape.Kind.POINT;
        }
    }

    FringeEnvelope(Observation observation, Smearing smearing, int rows) {
        this.observation = observation;
        this.smearing = smearing;
        extent = new float[rows];
        delay = new float[smearing.frequency() ? rows : 0];
        drift = new float[smearing.time() ? rows : 0];
        drifted = new float[drift.length];
        values = new float[rows];
        fall = new float[rows];
        bend = new float[rows];
    }

    /** Moves to a source and tile. Frequencies lie near the given one. */
    void moveTo(ProjectedSource source, Rows rows, int first, int length, double frequency) {
        kind = source.kind();
        count = length;
        reference = frequency;
        if (kind != SourceShape.Kind.POINT) {
            project(rows, first, source.major(), extent);
            project(rows, first, source.minor(), values);
            for (int i = 0; i < count; i++) {
                extent[i] = extent[i] * extent[i] + values[i] * values[i];
            }
        }
        if (smearing.frequency()) {
            project(rows, first, source.delay(), delay);
        }
        if (smearing.time()) {
            project(rows, first, source.drift(), drift);
            for (int i = 0; i < count; i++) {
                drift[i] *= (float) (rows.timesCovered()[first + i] * observation.duration(rows.time()[first + i]));
            }
        }
    }

    /** A run's channels must be asked for in turn. The result lasts until the next call. */
    float[] at(ChannelRun run, int index) {
        double ratio = run.frequency(index) / reference;
        // Towards lower frequencies a Gaussian grows, and a recurrence would enlarge its errors.
        boolean fades = kind == SourceShape.Kind.GAUSSIAN && run.step() > 0;
        if (index > 0 && fades) {
            loops.fade(values, fall, bend, count);
        } else if (index == 0 || kind != SourceShape.Kind.POINT) {
            shape(ratio);
            if (smearing.frequency()) {
                loops.smear(delay, (float) (run.width() / reference), count, values);
            }
            if (fades) {
                double step = run.step() / reference;
                loops.decay(extent, (float) (GAUSSIAN_EXPONENT * (2 * ratio + step) * step), 0, count, fall);
                loops.decay(extent, (float) (GAUSSIAN_EXPONENT * 2 * step * step), 0, count, bend);
            }
        }
        if (!smearing.time()) {
            return values;
        }
        System.arraycopy(values, 0, drifted, 0, count);
        loops.smear(drift, (float) ratio, count, drifted);
        return drifted;
    }

    private void shape(double ratio) {
        switch (kind) {
            case POINT -> Arrays.fill(values, 0, count, 1);
            case GAUSSIAN -> loops.decay(extent, (float) (GAUSSIAN_EXPONENT * ratio * ratio), 1, count, values);
            default -> {
                for (int i = 0; i < count; i++) {
                    values[i] = (float) sharpEdged(Math.PI * Math.abs(ratio) * Math.sqrt(extent[i]));
                }
            }
        }
    }

    /** For x of pi times the diameter times the baseline in wavelengths. */
    private double sharpEdged(double x) {
        if (x < 1e-4) {
            return 1;
        }
        if (x > 1e15) {
            return 0;
        }
        return switch (kind) {
            case RING -> Bessel.j(0, x);
            case DISK -> 2 * Bessel.j(1, x) / x;
            default -> 3 * (Math.sin(x) - x * Math.cos(x)) / (x * x * x);
        };
    }

    private void project(Rows rows, int first, double[] onto, float[] turns) {
        double x = onto[0] * reference;
        double y = onto[1] * reference;
        double z = onto[2] * reference;
        double[] u = rows.u();
        double[] v = rows.v();
        double[] w = rows.w();
        for (int i = 0; i < count; i++) {
            turns[i] = (float) (u[first + i] * x + v[first + i] * y + w[first + i] * z);
        }
    }
}
