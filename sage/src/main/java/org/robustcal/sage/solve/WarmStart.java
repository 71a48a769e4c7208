package org.robustcal.sage.solve;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.robustcal.api.InputException;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Solutions;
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

    /** Overwrites the values that have an earlier solution, and says whether most did. */
    boolean fill(Problem problem, DataPart part, int wanted, TermFit gains) {
        float[] values = gains.values;
        int direction = directions[wanted];
        if (direction < 0) {
            return false;
        }
        List<BandGroup.Column> blocks = part.columns();
        float[] matrix = new float[MatrixArrays.SIZE];
        int converged = 0;
        for (int block = 0; block < blocks.size(); block++) {
            int from = earlier.grid()
                    .blockAt(
                            blocks.get(block).band(), blocks.get(block).extent().centre());
            for (int step = 0; step < part.steps(); step++) {
                double time = problem.time().interval(part.firstStep() + step).centre();
                int cell = earlier.cell(earlier.grid().intervalAt(time), from);
                if (!earlier.fit(cell).converged()) {
                    continue;
                }
                converged++;
                for (int station = 0; station < antennas.length; station++) {
                    if (antennas[station] >= 0) {
                        earlier.get(cell, direction, antennas[station], matrix);
                        MatrixArrays.constrain(problem.mode(), matrix, 0, MatrixArrays.SIZE);
                        if (MatrixArrays.power(matrix, 0) > 0) {
                            System.arraycopy(
                                    matrix,
                                    0,
                                    values,
                                    gains.at(gains.cells.at(step, block), station),
                                    MatrixArrays.SIZE);
                        }
                    }
                }
            }
        }
        return 2 * converged > part.steps() * blocks.size();
    }
}
