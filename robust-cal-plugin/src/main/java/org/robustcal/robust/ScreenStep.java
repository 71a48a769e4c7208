package org.robustcal.robust;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Solutions;
import org.robustcal.sage.screen.Layer;
import org.robustcal.sage.screen.ScreenSolutions;
import org.robustcal.sage.screen.SightLines;
import org.robustcal.support.Quantiles;
import org.robustcal.support.solutions.SolutionOptions;

/** Gives solutions towards other directions than the solved ones. */
@Extension
public final class ScreenStep implements Step {
    private enum Directions {
        GRID,
        MODEL
    }

    private static final Option<Path> OUTPUT =
            Option.file("output", Option.Role.OUTPUT, "Store the solutions here. The extension picks the format.");
    private static final Option<Directions> DIRECTIONS = Option.choice(
                    "directions",
                    Directions.class,
                    "A square grid over the solved directions, or those of the latest model.")
            .withDefault("grid");
    private static final Option<Integer> GRID =
            Option.integer("grid", 2, "The points along each side of the grid.").withDefault("24");

    /** For PF4J. */
    public ScreenStep() {}

    @Override
    public String type() {
        return "screen";
    }

    @Override
    public String summary() {
        return "Carries solved TEC to other directions, through one layer over all stations.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(OUTPUT, DIRECTIONS, GRID, SolutionOptions.LAYOUT);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return settings.get(DIRECTIONS) == Directions.MODEL
                ? Set.of(Product.VISIBILITIES, Product.SOLUTIONS, Product.MODEL)
                : Set.of(Product.VISIBILITIES, Product.SOLUTIONS);
    }

    @Override
    public Set<Product> gives() {
        return Set.of(Product.SOLUTIONS);
    }

    @Override
    public void check(Settings settings) {
        settings.find(OUTPUT).ifPresent(file -> SolutionFormat.of(file, settings));
    }

    @Override
    public void run(StepContext context) {
        Observation observation = context.visibilities().observation();
        ScreenSolutions screen = new ScreenSolutions(observation, context.solutions(), context);
        Solutions carried = screen.towards(
                context.get(DIRECTIONS) == Directions.MODEL
                        ? context.model().directions()
                        : grid(observation, context.solutions().directions(), context.get(GRID)));
        List<Layer> layers = screen.layers();
        double height = Quantiles.median(layers.stream().mapToDouble(Layer::height)) / 1e3;
        double scale = Quantiles.median(layers.stream().mapToDouble(Layer::diffractiveScale)) / 1e3;
        double slope = Quantiles.median(layers.stream().mapToDouble(Layer::slope));
        context.record("height_km", height);
        context.record("diffractive_km", scale);
        context.record("slope", slope);
        context.info(String.format(
                Locale.ROOT,
                "a layer at %.0f km, slope %.2f, diffractive scale %.1f km at 150 MHz",
                height,
                slope,
                scale));
        if (Quantiles.median(layers.stream().mapToDouble(Layer::unexplained)) > 1) {
            context.warn("one layer explains little of the solved TEC, so its height and scale mean little;"
                    + " solve more or brighter directions, or a wider band");
        }
        context.give(carried);
        context.find(OUTPUT).ifPresent(file -> SolutionFormat.of(file, context).write(carried, file, context));
    }

    /** From the south-west, row by row, out to the farthest solved direction along either axis. */
    private static List<Direction> grid(Observation observation, List<Direction> solved, int side) {
        List<SkyPosition> positions = solved.stream().map(Direction::position).toList();
        SkyPosition centre = SightLines.centre(observation, positions);
        double reach = positions.stream()
                .map(position -> position.cosinesAbout(centre))
                .mapToDouble(cosines -> Math.max(Math.abs(cosines[0]), Math.abs(cosines[1])))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double step = 2 * Math.min(reach, Math.sqrt(0.5)) / (side - 1);
        List<Direction> grid = new ArrayList<>();
        for (int point = 0; point < side * side; point++) {
            int row = point / side;
            int column = point % side;
            grid.add(new Direction(
                    "grid_" + row + "_" + column,
                    centre.offset(step * (column - (side - 1) / 2.0), step * (row - (side - 1) / 2.0))));
        }
        return grid;
    }
}
