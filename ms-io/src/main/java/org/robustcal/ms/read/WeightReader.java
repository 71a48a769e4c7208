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
    public String column(Table table, long row) {
        return chosen.orElseGet(() -> inputs.source(table, SPECTRUM).isFilled(SPECTRUM, row) ? SPECTRUM : "WEIGHT");
    }

    /** The weights as stored. */
    public float[] read(Table current, CellRange cells) {
        return read(current, cells, new float[cells.values()]);
    }

    float[] read(Table current, CellRange cells, float[] weights) {
        String column = column(current, cells.firstRow());
        Table table = inputs.source(current, column);
        int axes = table.shape(column, cells.firstRow()).length;
        int correlations = (int) cells.shape()[0];
        int channels = (int) cells.shape()[1];
        if (axes > 1 || (axes == 0 && chosen.isPresent())) {
            table.get(column, cells, weights);
        } else if (axes == 0) {
            Arrays.fill(weights, 0, cells.values(), 1);
        } else if (channels == 1) {
            table.get(column, cells.shaped(correlations), weights);
        } else {
            float[] ofRows = table.floats(column, cells.shaped(correlations));
            for (int row = 0, at = 0; row < cells.rows(); row++) {
                for (int channel = 0; channel < channels; channel++) {
                    for (int correlation = 0; correlation < correlations; correlation++) {
                        weights[at++] = ofRows[row * correlations + correlation];
                    }
                }
            }
        }
        return weights;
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
