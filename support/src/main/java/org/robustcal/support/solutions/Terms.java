package org.robustcal.support.solutions;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.robustcal.api.Product;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;

/** Lets plain solutions and chains of terms be handled alike. */
public final class Terms {
    private Terms() {}

    /** The terms, of which plain solutions have one. */
    public static List<SolvedTerm> of(Solutions solutions) {
        return solutions.terms().isEmpty() ? List.of(new SolvedTerm("gain", solutions)) : solutions.terms();
    }

    /** Whether a term's matrix changes with frequency within a block. */
    public static boolean isDispersive(SolvedTerm term) {
        return term.quantity() != SolvedTerm.Quantity.GAIN && term.quantity() != SolvedTerm.Quantity.ROTATION;
    }

    /** For a file that holds only the product: solutions that were read without data may lack the channels. */
    public static void warnOfFlattening(Solutions solutions, Path file, StepContext context) {
        if (!context.has(Product.VISIBILITIES) && solutions.terms().stream().anyMatch(Terms::isDispersive)) {
            context.warn(file + ": terms that change with frequency are evaluated at "
                    + solutions.grid().blocks().size() + " frequencies; for each channel, name the data with --data");
        }
    }

    /** A stored matrix, with NaN in the row of a flagged feed, as {@link Solutions#set} takes it. */
    public static void getWithFlags(Solutions solutions, int cell, int direction, int antenna, float[] matrix) {
        solutions.get(cell, direction, antenna, matrix);
        for (int feed = 0; feed < 2; feed++) {
            if (solutions.isFlagged(cell, direction, antenna, feed)) {
                Arrays.fill(matrix, 4 * feed, 4 * feed + 4, Float.NaN);
            }
        }
    }
}
