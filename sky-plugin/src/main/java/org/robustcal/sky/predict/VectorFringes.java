package org.robustcal.sky.predict;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.robustcal.api.data.Rows;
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

    static int turns(Rows rows, int first, int count, double l, double m, double n, float[] out) {
        double[] u = rows.u();
        double[] v = rows.v();
        double[] w = rows.w();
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
            ((FloatVector) fraction.convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(out, i);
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

    static int decay(float[] x, float reduced, int count, float[] out) {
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
                    .mul(y)
                    .add(1f);
            FloatVector squared = value.mul(value);
            FloatVector fourth = squared.mul(squared);
            FloatVector eighth = fourth.mul(fourth);
            FloatVector sixteenth = eighth.mul(eighth);
            sixteenth.mul(sixteenth).intoArray(out, i);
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
        return FLOATS.length();
    }

    /** A block's spare lanes land on the next block, which is written later. */
    static int baselines(AntennaProducts products, int[] blocks, float[] real, float[] imaginary) {
        float[] table = products.table;
        int[] staying = products.staying;
        int[] counting = products.counting;
        float[] factors = products.factors;
        int half = products.half;
        int terms = products.terms;
        for (int block = 0; block < blocks.length; block += 3) {
            FloatVector x = FloatVector.zero(FLOATS);
            FloatVector y = FloatVector.zero(FLOATS);
            for (int term = 0; term < terms; term++) {
                int p = staying[term] + blocks[block + 1];
                int q = counting[term] + blocks[block + 2];
                float pr = table[p] * factors[term];
                float pi = table[p + half] * factors[term];
                FloatVector qr = FloatVector.fromArray(FLOATS, table, q);
                FloatVector qi = FloatVector.fromArray(FLOATS, table, q + half);
                x = x.add(qr.mul(pr).add(qi.mul(pi)));
                y = y.add(qr.mul(pi).sub(qi.mul(pr)));
            }
            x.intoArray(real, blocks[block]);
            y.intoArray(imaginary, blocks[block]);
        }
        return blocks.length;
    }
}
