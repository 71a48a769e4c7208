package org.robustcal.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.report.text.NumberWords;
import org.robustcal.report.text.PageData;

/** Each term of a chain against time, in its own unit, at its middle block. */
final class TermSeries {
    private static final double BYTES_A_VALUE = 2 * 4 / 3.0;

    /** A term's value in a cell, for a direction and an antenna. */
    private interface Measure {
        double at(int cell, int direction, int antenna);
    }

    private record Quantity(SolvedTerm term, String label, String kind, Measure measure) {}

    private final Solutions solutions;
    private final List<Quantity> quantities = new ArrayList<>();

    TermSeries(Solutions solutions, String feeds) {
        this.solutions = solutions;
        for (SolvedTerm term : solutions.terms()) {
            switch (term.quantity()) {
                case TEC -> add(term, "TEC (mTECU)", 1e3);
                case DELAY -> add(term, "Delay (ns)", 1e9);
                case ROTATION -> add(term, "Rotation (deg)", Math.toDegrees(1));
                case ROTATION_MEASURE -> add(term, "Rotation measure (rad/m²)", 1);
                case GAIN -> addGains(term, term.gains().orElseThrow(), feeds);
            }
        }
    }

    /** One term that is not of gains. */
    static PageData of(Solutions solutions, SolvedTerm term, long bytes, double midnight) {
        TermSeries all = new TermSeries(solutions, "XY");
        return all.quantities.stream()
                .filter(quantity -> quantity.term().equals(term))
                .map(quantity -> all.toJson(quantity, bytes, midnight))
                .findFirst()
                .orElseThrow();
    }

    private void add(SolvedTerm term, String label, double scale) {
        quantities.add(new Quantity(
                term, label, "difference", (cell, direction, antenna) -> scale * term.value(cell, direction, antenna)));
    }

    private void addGains(SolvedTerm term, Solutions gains, String feeds) {
        float[] matrix = new float[Solutions.MATRIX];
        JonesMode mode = gains.mode();
        for (int entry :
                mode.isScalar() ? List.of(0) : mode == JonesMode.FULLJONES ? List.of(0, 3, 1, 2) : List.of(0, 3)) {
            String name = mode.isScalar() ? "Gain" : "" + feeds.charAt(entry / 2) + feeds.charAt(entry % 2);
            Function<DoubleBinaryOperator, Measure> part = form -> (cell, direction, antenna) -> {
                gains.get(cell, direction, antenna, matrix);
                return gains.isFlagged(cell, direction, antenna, entry / 2)
                        ? Double.NaN
                        : form.applyAsDouble(matrix[2 * entry + 1], matrix[2 * entry]);
            };
            if (!mode.isPhaseOnly()) {
                quantities.add(new Quantity(term, name + " amplitude (ratio)", "amplitude", part.apply(Math::hypot)));
            }
            if (entry % 3 == 0) {
                quantities.add(new Quantity(
                        term,
                        name + " phase (deg)",
                        "phase",
                        part.apply((imaginary, real) -> Math.toDegrees(Math.atan2(imaginary, real)))));
            }
        }
    }

    /** The order of the values is direction, antenna, interval. */
    List<PageData> toJson(long bytes, double midnight) {
        return quantities.stream()
                .map(quantity -> toJson(quantity, bytes / quantities.size(), midnight))
                .toList();
    }

    private PageData toJson(Quantity quantity, long bytes, double midnight) {
        SolvedTerm term = quantity.term();
        SolutionGrid grid = term.grid();
        int antennas = solutions.antennas().size();
        int series = (term.isShared() ? 1 : solutions.directions().size()) * antennas;
        int step = NumberWords.parts(grid.intervals().size(), (int) Math.max(1, bytes / BYTES_A_VALUE / series));
        int times = NumberWords.parts(grid.intervals().size(), step);
        int block = grid.blocks().size() / 2;
        float[] values = new float[series * times];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float) quantity.measure()
                    .at(at % times * step * grid.blocks().size() + block, at / times / antennas, at / times % antennas);
        }
        return new PageData()
                .put("term", term.name())
                .put("label", quantity.label())
                .put("kind", quantity.kind())
                .put("shared", term.isShared())
                .put(
                        "frequency",
                        grid.blocks().size() > 1 ? grid.blocks().get(block).centre() : null)
                .put("step", step)
                .put(
                        "times",
                        IntStream.range(0, times)
                                .mapToDouble(time ->
                                        grid.intervals().get(time * step).centre() - midnight)
                                .toArray())
                .put("values", PageData.packed(values));
    }
}
