package org.robustcal.sage.problem;

import java.util.List;
import org.robustcal.api.data.SolutionGrid;

/**
 * A window of steps and columns that is solved on its own. Ranges exclude their ends.
 *
 * @param shared how many of its first steps the part before it also solves
 */
public record DataPart(BandGroup bands, int firstStep, int endStep, int shared, int firstColumn, int endColumn) {
    public int steps() {
        return endStep - firstStep;
    }

    public List<BandGroup.Column> columns() {
        return bands.columns().subList(firstColumn, endColumn);
    }

    public int firstBlock(int term) {
        return firstColumn == 0 ? 0 : bands.blockOf(term, firstColumn);
    }

    /** A term's blocks that lie in it. */
    public List<SolutionGrid.Block> blocks(int term) {
        List<SolutionGrid.Block> all = bands.blocks(term);
        return all.subList(
                firstBlock(term), endColumn == bands.columns().size() ? all.size() : bands.blockOf(term, endColumn));
    }
}
