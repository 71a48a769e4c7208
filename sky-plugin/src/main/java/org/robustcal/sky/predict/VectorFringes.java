package org.robustcal.sky.predict;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;

/**
 * The vector twins of {@link Fringes}. Each returns how many elements it did. No vector crosses a call of ours: if the
 * compiler did not inline the call, it would box the vector.
 */
final class VectorFringes {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() >= VectorSupport.MOST_FLOATS
                    ? FloatVector.SPECIES_256
                    : FloatVector.SPECIES_128;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

    private VectorFringes() {}

    static int turns(double[][] uvw, int first, int count, double l, double m, double n, float[] out, int offset) {
        double[] u = uvw[0];
        double[] v = uvw[1];
        double[] w = uvw[2];
        // Each store is a whole vector of floats, whose spare lanes the next one overwrites.
        int end = DOUBLES.length() <= FLOATS.length()
                ? DOUBLES.loopBound(Math.max(0, count - FLOATS.length() + DOUBLES.length()))
                : 0;
        for (int i = 0; i < end; i += DOUBLES.length()) {
            DoubleVector turns = DoubleVector.fromArray(DOUBLES, u, first + i)
                    .mul(l)
                    .add(DoubleVector.fromArray(DOUBLES, v, first + i).mul(m))
                    .add(DoubleVector.fromArray(DOUBLES, w, first + i).mul(n));
            DoubleVector fraction = turns.sub(turns.add(Turns.ROUND).sub(Turns.ROUND));
            ((FloatVector) fraction.convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(out, offset + i);
        }
        return end;
    }

    static int phasors(float[] turns, int count, float[] cos, float[] sin) {
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector t = FloatVector.fromArray(FLOATS, turns, i);
            FloatVector s = t.mul(t);
            s.mul(Turns.C12)
                    .add(Turns.C10)
                    .mul(s)
                    .add(Turns.C8)
                    .mul(s)
                    .add(Turns.C6)
                    .mul(s)
                    .add(Turns.C4)
                    .mul(s)
                    .add(Turns.C2)
                    .mul(s)
                    .add(1f)
                    .intoArray(cos, i);
            s.mul(Turns.S13)
                    .add(Turns.S11)
                    .mul(s)
                    .add(Turns.S9)
                    .mul(s)
                    .add(Turns.S7)
                    .mul(s)
                    .add(Turns.S5)
                    .mul(s)
                    .add(Turns.S3)
                    .mul(s)
                    .add(Turns.S1)
                    .mul(t)
                    .intoArray(sin, i);
        }
        return end;
    }

    static int rotate(float[] real, float[] imaginary, float[] cos, float[] sin, int count) {
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, real, i);
            FloatVector y = FloatVector.fromArray(FLOATS, imaginary, i);
            FloatVector c = FloatVector.fromArray(FLOATS, cos, i);
            FloatVector s = FloatVector.fromArray(FLOATS, sin, i);
            x.mul(c).sub(y.mul(s)).intoArray(real, i);
            x.mul(s).add(y.mul(c)).intoArray(imaginary, i);
        }
        return end;
    }

    static int add(float factor, float[] values, int count, float[] sum, int offset) {
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector.fromArray(FLOATS, values, i)
                    .mul(factor)
                    .add(FloatVector.fromArray(FLOATS, sum, offset + i))
                    .intoArray(sum, offset + i);
        }
        return end;
    }

    static int multiply(float[] values, float[] factors, int count, float[] out) {
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector.fromArray(FLOATS, values, i)
                    .mul(FloatVector.fromArray(FLOATS, factors, i))
                    .intoArray(out, i);
        }
        return end;
    }

    static int decay(float[] x, float reduced, float plus, int count, float[] out) {
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector y = FloatVector.fromArray(FLOATS, x, i).mul(reduced).min(Fringes.LARGEST_EXPONENT);
            FloatVector value = y.mul(Fringes.E6)
                    .add(Fringes.E5)
                    .mul(y)
                    .add(Fringes.E4)
                    .mul(y)
                    .add(Fringes.E3)
                    .mul(y)
                    .add(Fringes.E2)
                    .mul(y)
                    .add(Fringes.E1)
                    .mul(y);
            FloatVector squared = value.mul(value.add(2f));
            FloatVector fourth = squared.mul(squared.add(2f));
            FloatVector eighth = fourth.mul(fourth.add(2f));
            FloatVector sixteenth = eighth.mul(eighth.add(2f));
            sixteenth.mul(sixteenth.add(2f)).add(plus).intoArray(out, i);
        }
        return end;
    }

    static int fade(float[] values, float[] fall, float[] bend, int count) {
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector value = FloatVector.fromArray(FLOATS, values, i);
            FloatVector ratio = FloatVector.fromArray(FLOATS, fall, i);
            FloatVector change = FloatVector.fromArray(FLOATS, bend, i);
            value.add(value.mul(ratio)).intoArray(values, i);
            ratio.add(ratio.mul(change).add(change)).intoArray(fall, i);
        }
        return end;
    }

    static int multiplyAdd(float[][] factors, float[][] values, float[][] sum, int offset, int count) {
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            int at = offset + i;
            FloatVector a = FloatVector.fromArray(FLOATS, factors[0], i);
            FloatVector b = FloatVector.fromArray(FLOATS, factors[1], i);
            FloatVector x = FloatVector.fromArray(FLOATS, values[0], at);
            FloatVector y = FloatVector.fromArray(FLOATS, values[1], at);
            a.mul(x)
                    .sub(b.mul(y))
                    .add(FloatVector.fromArray(FLOATS, sum[0], at))
                    .intoArray(sum[0], at);
            a.mul(y)
                    .add(b.mul(x))
                    .add(FloatVector.fromArray(FLOATS, sum[1], at))
                    .intoArray(sum[1], at);
        }
        return end;
    }

    static int smear(float[] x, float half, int count, float[] envelope) {
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector turns = FloatVector.fromArray(FLOATS, x, i)
                    .mul(half)
                    .abs()
                    .min(Fringes.MOST_TURNS)
                    .add(Fringes.TINY);
            FloatVector t = turns.sub(turns.add(Turns.ROUND_FLOAT).sub(Turns.ROUND_FLOAT));
            FloatVector s = t.mul(t);
            s.mul(Turns.S13)
                    .add(Turns.S11)
                    .mul(s)
                    .add(Turns.S9)
                    .mul(s)
                    .add(Turns.S7)
                    .mul(s)
                    .add(Turns.S5)
                    .mul(s)
                    .add(Turns.S3)
                    .mul(s)
                    .add(Turns.S1)
                    .mul(t)
                    .div(turns.mul(Turns.S1))
                    .mul(FloatVector.fromArray(FLOATS, envelope, i))
                    .intoArray(envelope, i);
        }
        return end;
    }

    static int addAndStep(float flux, float[][] phasors, int count, float[] real, float[] imaginary, int offset) {
        float[] cos = phasors[0];
        float[] sin = phasors[1];
        float[] stepCos = phasors[2];
        float[] stepSin = phasors[3];
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, cos, i);
            FloatVector y = FloatVector.fromArray(FLOATS, sin, i);
            FloatVector c = FloatVector.fromArray(FLOATS, stepCos, i);
            FloatVector s = FloatVector.fromArray(FLOATS, stepSin, i);
            x.mul(flux).add(FloatVector.fromArray(FLOATS, real, offset + i)).intoArray(real, offset + i);
            y.mul(flux)
                    .add(FloatVector.fromArray(FLOATS, imaginary, offset + i))
                    .intoArray(imaginary, offset + i);
            x.mul(c).sub(y.mul(s)).intoArray(cos, i);
            x.mul(s).add(y.mul(c)).intoArray(sin, i);
        }
        return end;
    }

    static int addAndStep(
            float flux, float[] envelope, float[][] phasors, int count, float[] real, float[] imaginary, int offset) {
        float[] cos = phasors[0];
        float[] sin = phasors[1];
        float[] stepCos = phasors[2];
        float[] stepSin = phasors[3];
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, cos, i);
            FloatVector y = FloatVector.fromArray(FLOATS, sin, i);
            FloatVector c = FloatVector.fromArray(FLOATS, stepCos, i);
            FloatVector s = FloatVector.fromArray(FLOATS, stepSin, i);
            FloatVector factor = FloatVector.fromArray(FLOATS, envelope, i).mul(flux);
            x.mul(factor).add(FloatVector.fromArray(FLOATS, real, offset + i)).intoArray(real, offset + i);
            y.mul(factor)
                    .add(FloatVector.fromArray(FLOATS, imaginary, offset + i))
                    .intoArray(imaginary, offset + i);
            x.mul(c).sub(y.mul(s)).intoArray(cos, i);
            x.mul(s).add(y.mul(c)).intoArray(sin, i);
        }
        return end;
    }

    static int lanes() {
        return 2 * FLOATS.length();
    }

    static int factors(
            AntennaFactors factors,
            float[][] phasors,
            int at,
            float[][] beam,
            int plane,
            int from,
            float flux,
            int into) {
        float[] table = factors.table;
        int stride = factors.stride;
        int second = into + factors.side();
        for (int i = 0; i < stride; i += FLOATS.length()) {
            FloatVector c = FloatVector.fromArray(FLOATS, phasors[0], at + i);
            FloatVector s = FloatVector.fromArray(FLOATS, phasors[1], at + i);
            FloatVector a = FloatVector.fromArray(FLOATS, beam[plane], from + i);
            FloatVector b = FloatVector.fromArray(FLOATS, beam[plane + 1], from + i);
            FloatVector x = c.mul(a).sub(s.mul(b));
            FloatVector y = c.mul(b).add(s.mul(a));
            x.mul(flux).intoArray(table, into + i);
            y.mul(flux).intoArray(table, into + stride + i);
            x.intoArray(table, second + i);
            y.mul(-1f).intoArray(table, second + stride + i);
        }
        return stride;
    }

    /** A block's spare lanes land on the next block, which is written later. Blocks that would overrun are left. */
    static int products(AntennaFactors factors, int[] blocks, int room, float[] real, float[] imaginary, int offset) {
        float[] table = factors.table;
        float[][] envelopes = factors.envelopes;
        int stride = factors.stride;
        int points = factors.points;
        int shaped = factors.shaped;
        int next = FLOATS.length();
        int block = 0;
        for (; block < blocks.length && blocks[block] <= room - 2 * next; block += 3) {
            int row = blocks[block];
            int p = factors.staying + blocks[block + 1];
            int q = factors.counting + blocks[block + 2];
            FloatVector x = FloatVector.zero(FLOATS);
            FloatVector y = FloatVector.zero(FLOATS);
            FloatVector nextX = FloatVector.zero(FLOATS);
            FloatVector nextY = FloatVector.zero(FLOATS);
            for (int term = 0; term < points; term++, p += 2 * stride, q += 2 * stride) {
                FloatVector c = FloatVector.broadcast(FLOATS, table[p]);
                FloatVector s = FloatVector.broadcast(FLOATS, table[p + stride]);
                FloatVector minusS = s.neg();
                FloatVector a = FloatVector.fromArray(FLOATS, table, q);
                FloatVector b = FloatVector.fromArray(FLOATS, table, q + stride);
                x = a.fma(c, b.fma(minusS, x));
                y = a.fma(s, b.fma(c, y));
                a = FloatVector.fromArray(FLOATS, table, q + next);
                b = FloatVector.fromArray(FLOATS, table, q + stride + next);
                nextX = a.fma(c, b.fma(minusS, nextX));
                nextY = a.fma(s, b.fma(c, nextY));
            }
            for (int term = 0; term < shaped; term++, p += 2 * stride, q += 2 * stride) {
                FloatVector c = FloatVector.broadcast(FLOATS, table[p]);
                FloatVector s = FloatVector.broadcast(FLOATS, table[p + stride]);
                FloatVector minusS = s.neg();
                FloatVector a = FloatVector.fromArray(FLOATS, table, q);
                FloatVector b = FloatVector.fromArray(FLOATS, table, q + stride);
                FloatVector envelope = FloatVector.fromArray(FLOATS, envelopes[term], row);
                x = a.fma(c, b.mul(minusS)).fma(envelope, x);
                y = a.fma(s, b.mul(c)).fma(envelope, y);
                a = FloatVector.fromArray(FLOATS, table, q + next);
                b = FloatVector.fromArray(FLOATS, table, q + stride + next);
                envelope = FloatVector.fromArray(FLOATS, envelopes[term], row + next);
                nextX = a.fma(c, b.mul(minusS)).fma(envelope, nextX);
                nextY = a.fma(s, b.mul(c)).fma(envelope, nextY);
            }
            x.intoArray(real, offset + row);
            y.intoArray(imaginary, offset + row);
            nextX.intoArray(real, offset + row + next);
            nextY.intoArray(imaginary, offset + row + next);
        }
        return block;
    }

    /** The same for one term without an envelope, as a direction of one point source has. */
    static int product(AntennaFactors factors, int[] blocks, int room, float[] real, float[] imaginary, int offset) {
        float[] table = factors.table;
        int stride = factors.stride;
        int staying = factors.staying;
        int counting = factors.counting;
        int next = FLOATS.length();
        int block = 0;
        for (; block < blocks.length && blocks[block] <= room - 2 * next; block += 3) {
            int at = offset + blocks[block];
            int p = staying + blocks[block + 1];
            int q = counting + blocks[block + 2];
            float c = table[p];
            float s = table[p + stride];
            FloatVector a = FloatVector.fromArray(FLOATS, table, q);
            FloatVector b = FloatVector.fromArray(FLOATS, table, q + stride);
            a.mul(c).sub(b.mul(s)).intoArray(real, at);
            a.mul(s).add(b.mul(c)).intoArray(imaginary, at);
            a = FloatVector.fromArray(FLOATS, table, q + next);
            b = FloatVector.fromArray(FLOATS, table, q + stride + next);
            a.mul(c).sub(b.mul(s)).intoArray(real, at + next);
            a.mul(s).add(b.mul(c)).intoArray(imaginary, at + next);
        }
        return block;
    }
}
