package org.robustcal.sage.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustcal.sage.fringe.FoundSource;
import org.robustcal.sage.fringe.SourceMatch;
import org.robustcal.support.Turns;

/** A small dirty image of the residuals, in which to look for peaks. It is rough, since every peak is then fitted. */
final class FacetImage {
    /** The side of the part that is searched. The grid is twice that, which keeps aliases weak. */
    private static final int PIXELS = 128;

    private static final int GRID = 2 * PIXELS;
    private static final double PIXELS_A_FRINGE = 3;
    /** The most turns by which the w term may differ between a facet's centre and its edge. */
    private static final double MOST_W_TURNS = 0.25;
    /** In units of the image's noise. Noise alone reaches it in about one facet of fifty. */
    static final double PEAK = 4.5;

    private static final float[][] TWIDDLES = new float[2][GRID / 2];

    static {
        for (int index = 0; index < GRID / 2; index++) {
            TWIDDLES[0][index] = Turns.cosine((float) index / GRID);
            TWIDDLES[1][index] = -Turns.sine((float) index / GRID);
        }
    }

    /** Where to look, with baselines up to {@code longest} wavelengths, and through which direction's gains. */
    record Facet(double l, double m, double width, double longest, int host) {}

    /**
     * A place that may hold a source.
     *
     * @param height over the image's noise
     * @param excess the image's noise over what independent samples would give, since other sources add sidelobes
     */
    record Peak(Facet facet, double l, double m, double height, double excess) {}

    private final ResidualSample sample;
    private final SourceMatch match;
    private final float[] real = new float[GRID * GRID];
    private final float[] imaginary = new float[GRID * GRID];
    private final float[] weights = new float[GRID * GRID];

    /** One line of the transform. */
    private final float[] re = new float[GRID];

    private final float[] im = new float[GRID];

    FacetImage(ResidualSample sample) {
        this.sample = sample;
        match = sample.match();
    }

    /** The side of a facet that resolves baselines up to this length. */
    static double width(double longest) {
        return PIXELS / (PIXELS_A_FRINGE * longest);
    }

    /** The side of the widest facet that suits this w. */
    static double widest(double w) {
        return Math.sqrt(8 * MOST_W_TURNS / w);
    }

    List<Peak> peaks(Facet facet, double lowest) {
        grid(facet);
        double expected = even();
        for (int row = 0; row < GRID; row++) {
            transform(row * GRID, 1);
        }
        for (int column = -PIXELS / 2 - 1; column <= PIXELS / 2; column++) {
            transform(column & (GRID - 1), GRID);
        }
        double noise = rms(3 * rms(Double.POSITIVE_INFINITY));
        double pixel = facet.width / PIXELS;
        List<Peak> peaks = new ArrayList<>();
        for (int y = -PIXELS / 2; y < PIXELS / 2; y++) {
            for (int x = -PIXELS / 2; x < PIXELS / 2; x++) {
                if (at(x, y) > lowest * noise && isHighest(x, y)) {
                    double excess = Math.max(1, noise / expected);
                    peaks.add(new Peak(facet, facet.l + x * pixel, facet.m + y * pixel, at(x, y) / noise, excess));
                }
            }
        }
        return peaks;
    }

    private void grid(Facet facet) {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        Arrays.fill(weights, 0);
        int count = sample.within(facet.longest);
        FoundSource centre = FoundSource.point(facet.l, facet.m, 1, facet.host);
        for (int from = 0; from < count; from += SourceMatch.RUN) {
            int to = Math.min(count, from + SourceMatch.RUN);
            match.predict(centre, from, to);
            match.compare(sample.response(facet.host));
            grid(facet, 1 + centre.nLessOne(), from, to);
        }
    }

    private void grid(Facet facet, double n, int from, int to) {
        double width = facet.width;
        float cells = (float) (2 * width);
        float mostW = (float) (8 * MOST_W_TURNS / (width * width));
        // The part of the w term that is linear over the facet shears the uv plane.
        float shearU = (float) (facet.l / n);
        float shearV = (float) (facet.m / n);
        for (int at = from; at < to; at++) {
            if (Math.abs(sample.w[at]) < mostW) {
                int x = (int) ((sample.u[at] - shearU * sample.w[at]) * cells + (GRID + 0.5f));
                int y = (int) ((sample.v[at] - shearV * sample.w[at]) * cells + (GRID + 0.5f));
                int cell = index(x, y);
                real[cell] += match.along[at - from];
                imaginary[cell] += match.across[at - from];
                weights[cell] += match.power[at - from];
            }
        }
    }

    /** Turns down crowded cells, as Briggs's weights do, and returns the noise that the image should then have. */
    private double even() {
        double sum = 0;
        double squares = 0;
        for (float weight : weights) {
            sum += weight;
            squares += (double) weight * weight;
        }
        double variance = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            if (weights[cell] > 0) {
                float factor = (float) (1 / (weights[cell] + squares / sum));
                real[cell] *= factor;
                imaginary[cell] *= factor;
                variance += (double) factor * factor * weights[cell];
            }
        }
        return Math.sqrt(variance);
    }

    /** A radix-2 Fourier transform in place. One fixed size is not worth a library in every solver's jar. */
    private void transform(int start, int stride) {

        for (int index = 0; index < GRID; index++) {
            int reversed = Integer.reverse(index) >>> Integer.numberOfLeadingZeros(GRID - 1);
            re[reversed] = real[start + index * stride];
            im[reversed] = imaginary[start + index * stride];
        }
        for (int half = 1; half < GRID; half *= 2) {
            for (int offset = 0; offset < half; offset++) {
                float cos = TWIDDLES[0][offset * (GRID / 2 / half)];
                float sin = TWIDDLES[1][offset * (GRID / 2 / half)];
                for (int low = offset; low < GRID; low += 2 * half) {
                    float turnedReal = cos * re[low + half] - sin * im[low + half];
                    float turnedImaginary = cos * im[low + half] + sin * re[low + half];
                    re[low + half] = re[low] - turnedReal;
                    im[low + half] = im[low] - turnedImaginary;
                    re[low] += turnedReal;
                    im[low] += turnedImaginary;
                }
            }
        }
        for (int index = 0; index < GRID; index++) {
            real[start + index * stride] = re[index];
            imaginary[start + index * stride] = im[index];
        }
    }

    /** Of the pixels that lie within {@code clip} of zero. */
    private double rms(double clip) {
        double sum = 0;
        int count = 0;
        for (int y = -PIXELS / 2; y < PIXELS / 2; y += 2) {
            for (int x = -PIXELS / 2; x < PIXELS / 2; x += 2) {
                double value = at(x, y);
                sum += Math.abs(value) <= clip ? value * value : 0;
                count += Math.abs(value) <= clip ? 1 : 0;
            }
        }
        return Math.sqrt(sum / count);
    }

    private boolean isHighest(int x, int y) {
        for (int near = 0; near < 9; near++) {
            if (at(x + near % 3 - 1, y + near / 3 - 1) > at(x, y)) {
                return false;
            }
        }
        return true;
    }

    private float at(int x, int y) {
        return real[index(x, y)];
    }

    private static int index(int x, int y) {
        return (y & (GRID - 1)) * GRID + (x & (GRID - 1));
    }
}
