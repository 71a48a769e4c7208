package org.robustcal.api.data;

import java.util.List;

/** Multiplies a chain's terms on demand, since their product for every channel would be far larger than they are. */
final class TermProduct {
    private final List<SolvedTerm> terms;
    private final int blocks;
    private final int[][] firstCells;
    private final int[][] termBlocks;
    private final double[][] radiansPerUnit;

    TermProduct(List<SolvedTerm> terms, SolutionGrid grid) {
        this.terms = List.copyOf(terms);
        blocks = grid.blocks().size();
        firstCells = new int[terms.size()][];
        termBlocks = new int[terms.size()][];
        radiansPerUnit = new double[terms.size()][];
        for (int index = 0; index < terms.size(); index++) {
            SolvedTerm term = terms.get(index);
            SolutionGrid own = term.grid();
            firstCells[index] = grid.intervals().stream()
                    .mapToInt(interval ->
                            own.intervalAt(interval.centre()) * own.blocks().size())
                    .toArray();
            termBlocks[index] = grid.blocks().stream()
                    .mapToInt(block -> own.blockAt(block.band(), block.centre()))
                    .toArray();
            radiansPerUnit[index] = grid.blocks().stream()
                    .mapToDouble(block -> term.quantity().radiansPerUnit(block.centre()))
                    .toArray();
        }
    }

    List<SolvedTerm> terms() {
        return terms;
    }

    /** A feed is lost with its own row of any term, and with the other feed's once an earlier term has mixed them. */
    boolean isFlagged(int cell, int direction, int antenna, int feed) {
        boolean mixed = false;
        for (int index = 0; index < terms.size(); index++) {
            SolvedTerm term = terms.get(index);
            int own = ownCell(index, cell);
            if (term.isFlagged(own, direction, antenna, feed)
                    || (mixed && term.isFlagged(own, direction, antenna, 1 - feed))) {
                return true;
            }
            mixed |= term.mixesFeeds();
        }
        return false;
    }

    /** The rows of flagged feeds are left meaningless. */
    void multiply(int cell, int direction, int antenna, float[] matrix) {
        Jones product = Jones.IDENTITY;
        double phase = 0;
        for (int index = 0; index < terms.size(); index++) {
            SolvedTerm term = terms.get(index);
            int own = ownCell(index, cell);
            if (term.quantity() == SolvedTerm.Quantity.GAIN) {
                term.gains().orElseThrow().get(own, term.isShared() ? 0 : direction, antenna, matrix);
                product = product.times(Jones.of(matrix, 0));
            } else {
                double angle = radiansPerUnit[index][cell % blocks] * term.value(own, direction, antenna);
                if (term.quantity().isRotation()) {
                    product = product.times(Jones.rotation(angle));
                } else {
                    phase += angle;
                }
            }
        }
        product.turned(phase).store(matrix, 0);
    }

    private int ownCell(int term, int cell) {
        return firstCells[term][cell / blocks] + termBlocks[term][cell % blocks];
    }
}
