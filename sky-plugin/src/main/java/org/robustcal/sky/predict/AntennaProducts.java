package org.robustcal.sky.predict;

import org.robustcal.support.VectorSupport;

/**
 * A sum of terms, each a real factor times a complex value of a baseline's first antenna times the conjugate of a value
 * of its second. {@link Fringes#baselines} works it out for every row of a time.
 */
final class AntennaProducts {
    /** Complex planes by channel and antenna. Each has its real parts, then {@link #half} further on its imaginary ones. */
    final float[] table;

    final int half;

    /** For each term, where in the table the values start of the antenna that stays, and of the one that counts up. */
    final int[] staying;

    final int[] counting;
    final float[] factors;
    int terms;

    /** A vector may be read from a plane's last value on. */
    AntennaProducts(int planes, int values, int mostTerms) {
        half = values + VectorSupport.MOST_FLOATS;
        table = new float[Math.multiplyExact(2 * planes, half)];
        staying = new int[mostTerms];
        counting = new int[mostTerms];
        factors = new float[mostTerms];
    }

    void setPlane(int plane, float[] real, float[] imaginary) {
        System.arraycopy(real, 0, table, 2 * plane * half, half - VectorSupport.MOST_FLOATS);
        System.arraycopy(imaginary, 0, table, (2 * plane + 1) * half, half - VectorSupport.MOST_FLOATS);
    }

    /** Adds a term from the first antenna's plane and the second's, at a channel's offset in them. */
    void addTerm(float factor, int first, int second, int offset, Snapshot snapshot) {
        staying[terms] = 2 * (snapshot.firstStays() ? first : second) * half + offset;
        counting[terms] = 2 * (snapshot.firstStays() ? second : first) * half + offset;
        factors[terms++] = factor;
    }
}
