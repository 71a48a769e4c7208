package org.robustcal.ms.read;

import java.util.Arrays;
import java.util.Optional;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;

/** Reads a set's weights and flags, with one value for each sample of a cell. */
public final class WeightReader {
    public static final String SPECTRUM = "WEIGHT_SPECTRUM";
    public static final String FLAG = "FLAG";
    public static final String FLAG_ROW = "FLAG_ROW";

    private final Optional<String> chosen;
    private final InputColumns inputs;

    /** @param chosen the column that the user named, if any */
    WeightReader(Optional<String> chosen, InputColumns inputs) {
        this.chosen = chosen;
        this.inputs = inputs;
    }

    /** The column that has a row's weights. A set may have a WEIGHT_SPECTRUM column that was never filled. */
    private String column(Table table, long row) {
        return chosen.orElseGet(() -> inputs.source(table, SPECTRUM).isFilled(SPECTRUM, row) ? SPECTRUM : "WEIGHT");
    }

    /** The weights as stored. */
    public float[] read(Table current, CellRange cells) {
        return read(current, cells, new float[cells.values()]);
    }

    float[] read(Table current, CellRange cells, float[] weights) {
        Optional<float[]> ofRows = ofRows(current, cells);
        if (ofRows.isEmpty()) {
            String column = column(current, cells.firstRow());
            return inputs.source(current, column).get(column, cells, weights);
        }
        float[] values = ofRows.get();
        int correlations = (int) cells.shape()[0];
        for (int row = 0, at = 0; row < cells.rows(); row++) {
            for (int channel = 0; channel < cells.shape()[1]; channel++) {
                for (int correlation = 0; correlation < correlations; correlation++) {
                    weights[at++] = values[row * correlations + correlation];
                }
            }
        }
        return weights;
    }

    /** The weights by correlation and row, if the channels share them. Where WEIGHT was never filled, they are 1. */
    Optional<float[]> ofRows(Table current, CellRange cells) {
        String column = column(current, cells.firstRow());
        Table table = inputs.source(current, column);
        int axes = table.shape(column, cells.firstRow()).length;
        CellRange ofRows = cells.shaped(cells.shape()[0]);
        if (axes == 0 && chosen.isEmpty()) {
            float[] ones = new float[ofRows.values()];
            Arrays.fill(ones, 1);
            return Optional.of(ones);
        }
        return axes == 1 ? Optional.of(table.floats(column, ofRows)) : Optional.empty();
    }

    /** Comparing neighbours lets the library's vector code do the search. */
    static boolean isAnySet(boolean[] flags) {
        return flags.length > 0
                && (flags[0] || Arrays.mismatch(flags, 0, flags.length - 1, flags, 1, flags.length) >= 0);
    }

    /** A column of flags, with every sample set in a row that has FLAG_ROW. */
    public boolean[] flags(Table table, String column, CellRange cells) {
        boolean[] flags = booleans(inputs.source(table, column), column, cells);
        if (table.has(FLAG_ROW)) {
            boolean[] ofRows = table.booleans(FLAG_ROW, cells.shaped());
            int each = flags.length / ofRows.length;
            for (int row = 0; row < ofRows.length; row++) {
                if (ofRows[row]) {
                    Arrays.fill(flags, row * each, (row + 1) * each, true);
                }
            }
        }
        return flags;
    }

    /** A column of flags, which are all clear if it is absent or was never filled. */
    public static boolean[] booleans(Table table, String column, CellRange cells) {
        return table.isFilled(column, cells.firstRow()) ? table.booleans(column, cells) : new boolean[cells.values()];
    }
}
