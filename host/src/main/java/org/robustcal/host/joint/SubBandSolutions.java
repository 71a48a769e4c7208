package org.robustcal.host.joint;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;

/** Cuts solutions on one grid down to a sub-band. */
final class SubBandSolutions {
    private final SubBand subBand;
    private final SolutionGrid joint;
    private final SolutionGrid grid;
    private final List<Integer> kept;

    SubBandSolutions(SubBand subBand, SolutionGrid joint) {
        this.subBand = subBand;
        this.joint = joint;
        Map<Integer, SolutionGrid.Block> blocks = new LinkedHashMap<>();
        for (int index = 0; index < subBand.own.bands().size(); index++) {
            Band band = subBand.own.bands().get(index);
            for (int channel = 0; channel < band.channels(); channel++) {
                int at = joint.blockAt(subBand.firstBand + index, band.frequency(channel));
                SolutionGrid.Block block = joint.blocks().get(at);
                blocks.putIfAbsent(at, new SolutionGrid.Block(index, block.low(), block.high()));
            }
        }
        kept = List.copyOf(blocks.keySet());
        grid = new SolutionGrid(joint.intervals(), List.copyOf(blocks.values()));
    }

    private int jointCell(int cell) {
        return cell / kept.size() * joint.blocks().size() + kept.get(cell % kept.size());
    }

    Solutions of(Solutions all) {
        List<SolvedTerm> terms = all.terms().stream()
                .map(term -> new SubBandSolutions(subBand, term.grid()).of(term, all))
                .toList();
        Solutions cut = terms.isEmpty()
                ? new Solutions(all.mode(), grid, all.directions(), all.antennas())
                : Solutions.ofTerms(terms, grid, all.directions(), all.antennas());
        float[] matrix = new float[Solutions.MATRIX];
        for (int cell = 0; cell < cut.cells(); cell++) {
            int from = jointCell(cell);
            cut.setFit(cell, all.fit(from));
            for (int direction = 0; direction < all.directions().size(); direction++) {
                cut.setSmoothing(cell, direction, all.smoothing(from, direction));
                for (int antenna = 0;
                        terms.isEmpty() && antenna < all.antennas().size();
                        antenna++) {
                    all.get(from, direction, antenna, matrix);
                    for (int feed = 0; feed < 2; feed++) {
                        matrix[4 * feed] = all.isFlagged(from, direction, antenna, feed) ? Float.NaN : matrix[4 * feed];
                    }
                    cut.set(cell, direction, antenna, matrix);
                }
            }
        }
        return cut;
    }

    private SolvedTerm of(SolvedTerm term, Solutions product) {
        if (joint.blocks().size() == 1) {
            return term;
        }
        if (term.gains().isPresent()) {
            return new SolvedTerm(term.name(), of(term.gains().get()));
        }
        int directions = term.isShared() ? 1 : product.directions().size();
        int antennas = product.antennas().size();
        SolvedTerm cut = new SolvedTerm(term.name(), term.quantity(), grid, directions, antennas);
        for (int cell = 0; cell < grid.intervals().size() * kept.size(); cell++) {
            for (int at = 0; at < directions * antennas; at++) {
                cut.setValue(
                        cell, at / antennas, at % antennas, term.value(jointCell(cell), at / antennas, at % antennas));
            }
        }
        return cut;
    }
}
