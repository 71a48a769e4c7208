package org.robustcal.sage.layout;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Window;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;

/**
 * One tile's model for each direction, as the coefficients of the Pauli matrices. A model is {@link RoundedModel rounded}
 * until that would show beside the noise. Directions that the heap has no room for are predicted again whenever they are
 * needed, which changes the time and not the result.
 */
public final class TileModels {
    private static final float[][] NOT_HELD = {};

    private final Problem problem;
    private final SlotGrid slots;
    private final int tile;
    private final float[][][] held;
    private final boolean[] exact;
    /** How many more rounded coefficients may be held. An exact one counts twice. */
    private int room;

    private @Nullable TileLayout layout;

    TileModels(Problem problem, SlotGrid slots, int tile, int room) {
        this.problem = problem;
        this.slots = slots;
        this.tile = tile;
        this.room = room;
        held = new float[problem.directions()][][];
        exact = new boolean[held.length];
        Arrays.fill(held, NOT_HELD);
        Arrays.fill(exact, problem.isPapers());
    }

    /** Predicts and holds as many directions as there is room for. */
    void fill(TileLayout from, Scratch scratch, ArrayPool pool) {
        for (int direction = 0; direction < held.length; direction++) {
            int size = (exact[direction] ? 2 : 1) * problem.paulis(direction);
            if (size <= room) {
                room -= size;
                held[direction] = predict(direction, from, scratch, pool::take);
            } else {
                layout = from;
            }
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

    public boolean isExact(int direction) {
        return exact[direction];
    }

    /** A tile's complex values, for a caller that reads only a few. */
    public record Values(float[] numbers, boolean rounded) {
        public float real(int place) {
            return rounded ? RoundedModel.real(numbers[place]) : numbers[Tile.realIndex(place)];
        }

        public float imaginary(int place) {
            return rounded ? RoundedModel.imaginary(numbers[place]) : numbers[Tile.realIndex(place) + SlotGrid.LANES];
        }
    }

    /** The first coefficient of a direction's model. */
    public Values intensity(int direction) {
        return new Values(stored(direction, new Scratch())[0], !exact[direction]);
    }

    /** The model that the residuals were formed with, laid out as they are. */
    public float[][] of(int direction, Scratch scratch) {
        float[][] stored = stored(direction, scratch);
        return exact[direction]
                ? stored
                : Arrays.stream(stored).map(RoundedModel::expand).toArray(float[][]::new);
    }

    /** The same, but left packed unless it {@link #isExact}. */
    public float[][] stored(int direction, Scratch scratch) {
        return held[direction].length > 0 ? held[direction] : predict(direction, layout(), scratch, float[]::new);
    }

    /** Stops rounding a direction, and gives what that adds to its model. No other thread may use the tile meanwhile. */
    public float[][] makeExact(int direction, Scratch scratch) {
        float[][] gain = of(direction, scratch);
        exact[direction] = true;
        float[][] model = predict(direction, layout(), scratch, float[]::new);
        for (int term = 0; term < model.length; term++) {
            for (int at = 0; at < model[term].length; at++) {
                gain[term][at] = model[term][at] - gain[term][at];
            }
        }
        room += held[direction].length;
        held[direction] = 2 * model.length <= room ? model : NOT_HELD;
        room -= 2 * held[direction].length;
        return gain;
    }

    /** Most tiles never need theirs again, and it is as large as several models. */
    private synchronized TileLayout layout() {
        if (layout == null) {
            layout = new TileLayout(problem, slots, tile, problem.visibilities().read(slots.tileSpan(tile)));
        }
        return layout;
    }

    private float[][] predict(int direction, TileLayout from, Scratch scratch, IntFunction<float[]> arrays) {
        float[][] made = new float[problem.paulis(direction)][];
        Arrays.setAll(made, term -> arrays.apply((exact[direction] ? 2 : 1) * from.source.length));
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
            if (exact[direction]) {
                from.gather(scratch.real[term], scratch.imaginary[term], made[term]);
            } else {
                from.gatherRounded(scratch.real[term], scratch.imaginary[term], made[term]);
            }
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
