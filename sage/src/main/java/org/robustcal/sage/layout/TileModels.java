package org.robustcal.sage.layout;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Window;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;

/**
 * One tile's model for each direction, as the coefficients of the Pauli matrices. Directions that the heap has no room for
 * are predicted again whenever they are needed, which changes the time and not the result.
 */
public final class TileModels {
    private final Problem problem;
    private final float[][][] held;
    private final @Nullable TileLayout layout;

    /** Predicts and holds the first {@code count} directions. */
    TileModels(Problem problem, TileLayout layout, int count, Scratch scratch, ArrayPool pool) {
        this.problem = problem;
        this.layout = count < problem.directions() ? layout : null;
        held = new float[count][][];
        for (int direction = 0; direction < count; direction++) {
            held[direction] = predict(direction, layout, scratch, pool::take);
        }
    }

    /** Planes that a caller may pass to many calls of {@link #of}. */
    public static final class Scratch {
        private float[][] real = {};
        private float[][] imaginary = {};

        public Scratch() {}

        /** Takes over the planes of a window that is no longer needed. */
        Scratch(Window spent) {
            real = IntStream.range(0, spent.correlations())
                    .mapToObj(spent::real)
                    .toArray(float[][]::new);
            imaginary = IntStream.range(0, spent.correlations())
                    .mapToObj(spent::imaginary)
                    .toArray(float[][]::new);
        }

        private void reserve(int planes, int length) {
            if (real.length < planes || real[0].length < length) {
                real = new float[planes][length];
                imaginary = new float[planes][length];
            }
        }
    }

    Stream<float[]> arrays() {
        return Arrays.stream(held).flatMap(Arrays::stream);
    }

    public float[][] of(int direction, Scratch scratch) {
        return direction < held.length
                ? held[direction]
                : predict(direction, Objects.requireNonNull(layout), scratch, float[]::new);
    }

    private float[][] predict(int direction, TileLayout from, Scratch scratch, IntFunction<float[]> arrays) {
        float[][] made = new float[problem.paulis(direction)][];
        Arrays.setAll(made, term -> arrays.apply(2 * from.source.length));
        if (from.source.length == 0) {
            return made;
        }
        boolean polarised = problem.model().isPolarised(direction);
        int length = from.rows.count() * from.span.channels();
        scratch.reserve(polarised ? 4 : 1, length);
        problem.model().predict(direction, from.span, from.rows, scratch.real, scratch.imaginary);
        if (polarised) {
            toPauli(scratch.real, length);
            toPauli(scratch.imaginary, length);
        }
        for (int term = 0; term < made.length; term++) {
            from.gather(scratch.real[term], scratch.imaginary[term], made[term]);
        }
        return made;
    }

    /** From the entries of a matrix to the coefficients of {@link MatrixArrays#timesBasis}. */
    private static void toPauli(float[][] planes, int length) {
        for (int index = 0; index < length; index++) {
            float upper = planes[1][index];
            float lower = planes[2][index];
            planes[1][index] = (planes[0][index] - planes[3][index]) / 2;
            planes[0][index] = (planes[0][index] + planes[3][index]) / 2;
            planes[2][index] = (upper + lower) / 2;
            planes[3][index] = (upper - lower) / 2;
        }
    }
}
