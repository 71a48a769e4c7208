package org.robustcal.sage.fringe;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;

/** The loops of {@link SourceFringes} on the Vector API, with the same results. The launcher knows it by its name's end. */
final class SourceVectorFringes extends SourceFringes {
    static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() >= VectorSupport.MOST_FLOATS
            ? FloatVector.SPECIES_256
            : FloatVector.SPECIES_128;

    private SourceVectorFringes(float[] u, float[] v, float[] w) {
        super(u, v, w);
    }

    /** Returns the supertype, so that checking a caller does not load this class. */
    static SourceFringes of(float[] u, float[] v, float[] w) {
        return new SourceVectorFringes(u, v, w);
    }

    @Override
    void turn(float flux, float[] sizes, float[][] phasor, float[][] step) {
        float[] cosines = phasor[0];
        float[] sines = phasor[1];
        float[] stepCosines = step[0];
        float[] stepSines = step[1];
        for (int at = 0; at < cosines.length; at += SPECIES.length()) {
            FloatVector size = FloatVector.fromArray(SPECIES, sizes, at).mul(flux);
            FloatVector a = FloatVector.fromArray(SPECIES, cosines, at);
            FloatVector b = FloatVector.fromArray(SPECIES, sines, at);
            FloatVector c = FloatVector.fromArray(SPECIES, stepCosines, at);
            FloatVector d = FloatVector.fromArray(SPECIES, stepSines, at);
            size.mul(a).add(FloatVector.fromArray(SPECIES, real, at)).intoArray(real, at);
            size.mul(b).add(FloatVector.fromArray(SPECIES, imaginary, at)).intoArray(imaginary, at);
            a.mul(c).sub(b.mul(d)).intoArray(cosines, at);
            a.mul(d).add(b.mul(c)).intoArray(sines, at);
        }
    }

    @Override
    public void addTo(float[] plane, int start, float[] values, int from, int to) {
        int at = from;
        for (; at + SPECIES.length() <= to; at += SPECIES.length()) {
            FloatVector.fromArray(SPECIES, plane, start + at)
                    .add(FloatVector.fromArray(SPECIES, values, at))
                    .intoArray(plane, start + at);
        }
        super.addTo(plane, start, values, at, to);
    }

    @Override
    void phases(float l, float m, float n, float[] turns, int end) {
        for (int at = 0; at < end; at += SPECIES.length()) {
            FloatVector whole = FloatVector.fromArray(SPECIES, u, at)
                    .mul(l)
                    .add(FloatVector.fromArray(SPECIES, v, at).mul(m))
                    .add(FloatVector.fromArray(SPECIES, w, at).mul(n));
            whole.sub(whole.add(Turns.ROUND_FLOAT).sub(Turns.ROUND_FLOAT)).intoArray(turns, at);
        }
    }

    @Override
    void exponents(float uu, float uv, float vv, float tilt, float[] logFrequency, int end) {
        for (int at = 0; at < end; at += SPECIES.length()) {
            FloatVector east = FloatVector.fromArray(SPECIES, u, at);
            FloatVector north = FloatVector.fromArray(SPECIES, v, at);
            east.mul(uu)
                    .add(north.mul(uv))
                    .mul(east)
                    .add(north.mul(vv).mul(north))
                    .add(FloatVector.fromArray(SPECIES, logFrequency, at).mul(tilt))
                    .min(FARTHEST)
                    .max(STEEPEST)
                    .intoArray(envelope, at);
        }
    }

    @Override
    void decay(int end) {
        for (int at = 0; at < end; at += SPECIES.length()) {
            FloatVector x = FloatVector.fromArray(SPECIES, envelope, at);
            FloatVector series = x.mul(1f / 6).add(0.5f).mul(x).add(1).mul(x).add(1);
            FloatVector first = FloatVector.broadcast(SPECIES, 1f).div(series);
            FloatVector second = first.mul(first);
            FloatVector fourth = second.mul(second);
            FloatVector eighth = fourth.mul(fourth);
            eighth.mul(eighth).intoArray(envelope, at);
        }
    }

    @Override
    void cosinesAndSines(float[] cosines, float[] turns, int end) {
        for (int at = 0; at < end; at += SPECIES.length()) {
            FloatVector t = FloatVector.fromArray(SPECIES, turns, at);
            FloatVector s = t.mul(t);
            FloatVector even =
                    s.mul(Turns.C12).add(Turns.C10).mul(s).add(Turns.C8).mul(s).add(Turns.C6);
            even.mul(s).add(Turns.C4).mul(s).add(Turns.C2).mul(s).add(1).intoArray(cosines, at);
            FloatVector odd =
                    s.mul(Turns.S13).add(Turns.S11).mul(s).add(Turns.S9).mul(s).add(Turns.S7);
            odd.mul(s)
                    .add(Turns.S5)
                    .mul(s)
                    .add(Turns.S3)
                    .mul(s)
                    .add(Turns.S1)
                    .mul(t)
                    .intoArray(turns, at);
        }
    }
}
