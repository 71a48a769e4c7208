package org.robustcal.sage.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.robustcal.api.InputException;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.fit.JonesFit;
import org.robustcal.sage.fit.NewtonFit;
import org.robustcal.sage.fit.TermFit;
import org.robustcal.sage.problem.BandGroup;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.support.NameLists;

/** Earlier solutions to start from, matched by name. Only those that converged are used. */
public final class WarmStart {
    private final Solutions earlier;
    private final int[] directions;
    private final int[] antennas;

    public WarmStart(Path file, Observation observation, List<Direction> wanted, StepContext context) {
        earlier = SolutionFormat.of(file, context).read(file, context);
        List<String> directionNames =
                earlier.directions().stream().map(Direction::name).toList();
        List<String> antennaNames =
                earlier.antennas().stream().map(Antenna::name).toList();
        // Direction-independent solutions are a good start for every direction.
        directions = wanted.stream()
                .mapToInt(direction -> directionNames.size() == 1 ? 0 : directionNames.indexOf(direction.name()))
                .toArray();
        antennas = observation.antennas().stream()
                .mapToInt(antenna -> antennaNames.indexOf(antenna.name()))
                .toArray();
        requireAny(directions, file, "direction of the model", directionNames);
        requireAny(antennas, file, "antenna of " + observation.name(), antennaNames);
    }

    private static void requireAny(int[] matches, Path file, String what, List<String> names) {
        if (Arrays.stream(matches).allMatch(match -> match < 0)) {
            throw new InputException(file + ": it names no " + what + "; it has " + NameLists.list(names));
        }
    }

    /** Overwrites the values that have an earlier solution, and says whether most of each term's did. */
    boolean fill(DataPart part, Problem problem, GainChain chain) {
        int direction = directions[chain.gains.direction];
        List<SolvedTerm> unused = new ArrayList<>(earlier.terms());
        if (unused.isEmpty() || (chain.terms.size() == 1 && chain.terms.get(0) instanceof JonesFit)) {
            unused = new ArrayList<>(List.of(new SolvedTerm("", earlier)));
        }
        boolean warm = direction >= 0;
        for (TermFit term : direction < 0 ? List.<TermFit>of() : chain.terms) {
            Optional<SolvedTerm> match = unused.stream()
                    .filter(each -> each.quantity() == term.spec.quantity() && !(term instanceof NewtonFit))
                    .min(Comparator.comparing(each -> !each.name().equals(term.spec.name())));
            match.ifPresent(unused::remove);
            warm &= match.isPresent()
                    && fill(problem, part, match.get(), match.get().isShared() ? 0 : direction, term);
        }
        return warm;
    }

    private boolean fill(Problem problem, DataPart part, SolvedTerm from, int direction, TermFit term) {
        List<BandGroup.Column> columns = part.columns();
        int converged = 0;
        for (int column = 0; column < columns.size(); column++) {
            SolutionGrid.Block extent = columns.get(column).extent();
            int block = from.grid().blockAt(extent.band(), extent.centre());
            int fitBlock = earlier.grid().blockAt(extent.band(), extent.centre());
            for (int step = 0; step < part.steps(); step++) {
                double time = problem.time().interval(part.firstStep() + step).centre();
                if (earlier.fit(earlier.cell(earlier.grid().intervalAt(time), fitBlock))
                        .converged()) {
                    converged++;
                    int cell =
                            from.grid().intervalAt(time) * from.grid().blocks().size() + block;
                    copy(from, cell, direction, term, term.cells.at(step, column));
                }
            }
        }
        return 2 * converged > part.steps() * columns.size();
    }

    private void copy(SolvedTerm from, int cell, int direction, TermFit term, int into) {
        float[] matrix = new float[MatrixArrays.SIZE];
        for (int station = 0; station < antennas.length; station++) {
            int at = term.at(into, station);
            if (antennas[station] >= 0 && from.gains().isEmpty()) {
                double value = from.value(cell, direction, antennas[station]);
                term.values[at] = Double.isFinite(value) ? (float) value : 0;
            } else if (antennas[station] >= 0) {
                from.gains().orElseThrow().get(cell, direction, antennas[station], matrix);
                MatrixArrays.constrain(term.spec.term().mode(), matrix, 0, MatrixArrays.SIZE);
                if (term.width == 1) {
                    term.values[at] = (float) Math.atan2(matrix[1], matrix[0]);
                } else if (MatrixArrays.power(matrix, 0) > 0) {
                    System.arraycopy(matrix, 0, term.values, at, MatrixArrays.SIZE);
                }
            }
        }
    }
}
