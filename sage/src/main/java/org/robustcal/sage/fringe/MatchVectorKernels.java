package org.robustcal.sage.fringe;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link SourceMatch} on the Vector API. */
final class MatchVectorKernels extends SourceMatch {
    private static final VectorSpecies<Float> FLOATS = SourceVectorFringes.SPECIES;
    private static final int WIDTH = FLOATS.length();

    /** By term; the first is never read. */
    private final float[][] terms = {{}, logFrequency, new float[RUN], new float[RUN], new float[RUN]};

    private final float[] weighted = new float[RUN];
    private final float[] lanes = new float[terms.length * WIDTH];

    private MatchVectorKernels(Samples samples) {
        super(samples);
    }

    /** Returns the supertype, so that checking a caller does not load this class. */
    static SourceMatch of(Samples samples) {
        return new MatchVectorKernels(samples);
    }

    @Override
    public void add(float flux, float[][] response, float[] toReal, float[] toImaginary) {
        for (int at = 0; at < count; at += WIDTH) {
            FloatVector size = fromArray(FLOATS, sizes, at).mul(flux);
            FloatVector a = fromArray(FLOATS, response[0], from + at);
            FloatVector b = fromArray(FLOATS, response[1], from + at);
            FloatVector x = fromArray(FLOATS, fringes.real, at);
            FloatVector y = fromArray(FLOATS, fringes.imaginary, at);
            a.mul(x)
                    .sub(b.mul(y))
                    .fma(size, fromArray(FLOATS, toReal, from + at))
                    .intoArray(toReal, from + at);
            a.fma(y, b.mul(x))
                    .fma(size, fromArray(FLOATS, toImaginary, from + at))
                    .intoArray(toImaginary, from + at);
        }
    }

    @Override
    public void compare(float[][] response) {
        float[] weights = samples.weight();
        float[] reals = samples.real();
        float[] imaginaries = samples.imaginary();
        for (int at = 0; at < count; at += WIDTH) {
            FloatVector size = fromArray(FLOATS, sizes, at);
            FloatVector a = fromArray(FLOATS, response[0], from + at);
            FloatVector b = fromArray(FLOATS, response[1], from + at);
            FloatVector x = fromArray(FLOATS, fringes.real, at).mul(size);
            FloatVector y = fromArray(FLOATS, fringes.imaginary, at).mul(size);
            FloatVector real = a.mul(x).sub(b.mul(y));
            FloatVector imaginary = a.fma(y, b.mul(x));
            FloatVector weight = fromArray(FLOATS, weights, from + at);
            FloatVector c = fromArray(FLOATS, reals, from + at);
            FloatVector d = fromArray(FLOATS, imaginaries, from + at);
            real.fma(c, imaginary.mul(d)).mul(weight).intoArray(along, at);
            real.mul(d).sub(imaginary.mul(c)).mul(weight).intoArray(across, at);
            real.fma(real, imaginary.mul(imaginary)).mul(weight).intoArray(power, at);
        }
    }

    @Override
    public void addMoments(float perUnit, double[] sums) {
        float area = perUnit * perUnit;
        multiply(fringes.u, fringes.u, area, terms[2]);
        multiply(fringes.u, fringes.v, area, terms[3]);
        multiply(fringes.v, fringes.v, area, terms[4]);
        for (int row = 0, next = 0; row < terms.length; row++) {
            sums(row == 0 ? power : multiply(power, terms[row], 1, weighted));
            for (int column = row; column < terms.length; column++) {
                sums[next++] += total(column);
            }
        }
        sums(along);
        for (int row = 0; row < terms.length; row++) {
            sums[GRADIENT + row] += total(row);
        }
        sums(multiply(across, fringes.u, perUnit, weighted));
        sums[MOMENTS - 2] += total(0);
        sums(multiply(across, fringes.v, perUnit, weighted));
        sums[MOMENTS - 1] += total(0);
    }

    private float[] multiply(float[] one, float[] other, float factor, float[] into) {
        for (int at = 0; at < count; at += WIDTH) {
            fromArray(FLOATS, one, at)
                    .mul(factor)
                    .mul(fromArray(FLOATS, other, at))
                    .intoArray(into, at);
        }
        return into;
    }

    /** Leaves the values' product with each term in {@link #lanes}. */
    private void sums(float[] values) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector plain = zero;
        FloatVector tilted = zero;
        FloatVector uu = zero;
        FloatVector uv = zero;
        FloatVector vv = zero;
        for (int at = 0; at < count; at += WIDTH) {
            FloatVector value = fromArray(FLOATS, values, at);
            plain = value.add(plain);
            tilted = value.fma(fromArray(FLOATS, terms[1], at), tilted);
            uu = value.fma(fromArray(FLOATS, terms[2], at), uu);
            uv = value.fma(fromArray(FLOATS, terms[3], at), uv);
            vv = value.fma(fromArray(FLOATS, terms[4], at), vv);
        }
        zero.add(plain).intoArray(lanes, 0);
        zero.add(tilted).intoArray(lanes, WIDTH);
        zero.add(uu).intoArray(lanes, 2 * WIDTH);
        zero.add(uv).intoArray(lanes, 3 * WIDTH);
        zero.add(vv).intoArray(lanes, 4 * WIDTH);
    }

    /** The Vector API's own sum has no fixed order, so results would depend on when the JIT stepped in. */
    private double total(int term) {
        double sum = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            sum += lanes[term * WIDTH + lane];
        }
        return sum;
    }
}
