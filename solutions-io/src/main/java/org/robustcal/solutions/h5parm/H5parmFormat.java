package org.robustcal.solutions.h5parm;

import io.jhdf.HdfFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.solutions.hdf5.H5parmFault;
import org.robustcal.support.sky.SkyVectors;
import org.robustcal.support.solutions.SolutionOptions;
import org.robustcal.support.solutions.Terms;

/** H5parm, as DP3, LoSoTo and WSClean use it. */
@Extension
public final class H5parmFormat implements SolutionFormat {
    /** The solvers declare this option, for the file that they start from. */
    private static final Option<List<String>> INITIAL_TABLES = Option.list("initial-tables", "");

    /** Within this many times, every antenna of an averaged set has a row: its long baselines are hardly averaged. */
    private static final int AVERAGED_TIMES = 64;

    /** For the plugin manager. */
    public H5parmFormat() {}

    @Override
    public List<String> extensions() {
        return List.of(".h5", ".hdf5", ".h5parm");
    }

    @Override
    public Solutions read(Path file, StepContext context) {
        try (HdfFile hdf = new HdfFile(file)) {
            Selection selection = Selection.of(
                    hdf,
                    context.find(SolutionOptions.TABLES)
                            .or(() -> context.find(INITIAL_TABLES))
                            .orElse(List.of()),
                    warning -> context.warn(file + ": " + warning));
            return new H5parmReader(selection, observation(context), context).read();
        } catch (H5parmFault fault) {
            throw new InputException(file + ": " + fault.getMessage(), fault);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError failure) {
            // jhdf trusts the sizes and addresses in a file, so a damaged one can fail in any of these ways.
            throw new InputException(
                    file + ": not an HDF5 file, or a damaged or truncated one (" + reason(failure) + ")", failure);
        }
    }

    @Override
    public void write(Solutions solutions, Path file, StepContext context) {
        SolutionOptions.Layout layout = context.get(SolutionOptions.LAYOUT);
        Optional<Observation> observation = observation(context);
        Labelling labelling = new Labelling(
                observation,
                layout.isDp3(),
                context.find(SolutionOptions.TIME_STEP).orElse(0));
        if (layout == SolutionOptions.Layout.GAINCAL && solutions.directions().size() > 1) {
            throw new InputException(file + ": gaincal's layout holds one direction, and there are "
                    + solutions.directions().size());
        }
        if (layout == SolutionOptions.Layout.PRODUCT) {
            Terms.warnOfFlattening(solutions, file, context);
        }
        int[] antennas = layout.isDp3() && observation.isPresent()
                ? usedAntennas(solutions, context.visibilities())
                : IntStream.range(0, solutions.antennas().size()).toArray();
        List<Direction> directions = layout == SolutionOptions.Layout.GAINCAL
                ? List.of(new Direction(
                        "POINTING",
                        observation
                                .filter(Observation::hasPhaseCentre)
                                .map(Observation::phaseCentre)
                                .orElse(solutions.directions().get(0).position())))
                : solutions.directions().stream()
                        .map(each -> new Direction("[" + each.name() + "]", each.position()))
                        .toList();
        // WSClean 3.1 matches facets to directions by right ascension without wrapping it, so a screen's stay as given.
        if (layout.isDp3() || solutions.terms().isEmpty()) {
            directions = directions.stream().map(H5parmFormat::signed).toList();
        }
        List<OutputTable> tables = OutputTable.of(solutions, layout, context.get(SolutionOptions.PHASES));
        try {
            context.writeFile(
                    file, new H5parmWriter(tables, labelling, solutions.antennas(), antennas, directions)::write);
        } catch (H5parmFault fault) {
            throw new InputException(file + ": " + fault.getMessage(), fault);
        }
    }

    private static Direction signed(Direction direction) {
        return new Direction(direction.name(), SkyVectors.signed(direction.position()));
    }

    private static Optional<Observation> observation(StepContext context) {
        return context.has(Product.VISIBILITIES)
                ? Optional.of(context.visibilities().observation())
                : Optional.empty();
    }

    /** DP3 lists the antennas that are in a baseline of the first time. One that joins later must not be lost. */
    private static int[] usedAntennas(Solutions solutions, Visibilities data) {
        Observation observation = data.observation();
        // Averaged baselines each have their own band and times.
        int times = observation.isBaselineAveraged() ? Math.min(observation.times(), AVERAGED_TIMES) : 1;
        Set<String> named = IntStream.range(0, observation.bands().size())
                .mapToObj(band -> data.rows(new Span(band, 0, times, 0, 1)))
                .flatMapToInt(rows -> IntStream.concat(Arrays.stream(rows.first()), Arrays.stream(rows.second())))
                .distinct()
                .mapToObj(antenna -> observation.antennas().get(antenna).name())
                .collect(Collectors.toSet());
        return IntStream.range(0, solutions.antennas().size())
                .filter(antenna ->
                        named.contains(solutions.antennas().get(antenna).name()) || isSolved(solutions, antenna))
                .toArray();
    }

    private static boolean isSolved(Solutions solutions, int antenna) {
        return IntStream.range(0, solutions.cells())
                .anyMatch(cell -> IntStream.range(0, solutions.directions().size())
                        .anyMatch(direction -> !solutions.isFlagged(cell, direction, antenna, 0)
                                || !solutions.isFlagged(cell, direction, antenna, 1)));
    }

    private static String reason(Throwable failure) {
        String message = failure.getMessage();
        return message == null
                ? "it contradicts itself"
                : message.lines().findFirst().orElse("");
    }
}
