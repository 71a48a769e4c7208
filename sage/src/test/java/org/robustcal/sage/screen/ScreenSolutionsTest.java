package org.robustcal.sage.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.support.sky.SkyVectors;
import org.robustcal.testing.TestContext;

/** A layer of random waves at 250 km, seen from the north pole towards the zenith, where no geometry is in doubt. */
class ScreenSolutionsTest {
    private static final double HEIGHT = 250e3;
    private static final SkyPosition ZENITH = new SkyPosition(0, Math.PI / 2);
    private static final int TIMES = 6;

    private final Random random = new Random(1);
    private final List<Antenna> antennas = IntStream.range(0, 14)
            .mapToObj(index -> new Antenna(
                    "A" + index, 800 * index * random.nextGaussian(), 800 * index * random.nextGaussian(), 6.357e6))
            .toList();

    private List<Direction> directions(int count, String prefix) {
        return IntStream.range(0, count)
                .mapToObj(index -> new Direction(
                        prefix + index, ZENITH.offset(random.nextDouble(-0.04, 0.04), random.nextDouble(-0.04, 0.04))))
                .toList();
    }

    /** At time zero of J2000, the Earth has turned by 280.46 degrees. Each time has its own waves. */
    private double tec(int time, Direction direction, int antenna) {
        double longitude = direction.position().ra() - Math.toRadians(280.46);
        double reach = HEIGHT / Math.tan(direction.position().dec());
        double x = antennas.get(antenna).x() + reach * Math.cos(longitude);
        double y = antennas.get(antenna).y() + reach * Math.sin(longitude);
        SplittableRandom waves = new SplittableRandom(time);
        double sum = 0;
        for (int wave = 0; wave < 200; wave++) {
            double length = 1e3 * Math.exp(waves.nextDouble(6));
            double angle = waves.nextDouble(2 * Math.PI);
            double along = (x * Math.cos(angle) + y * Math.sin(angle)) / length;
            sum += 1e-7 * Math.pow(length, 0.95) * Math.cos(2 * Math.PI * (along + waves.nextDouble()));
        }
        return sum;
    }

    @Test
    void findsTheHeightAndBeatsTheNearestDirection() {
        double start = 51544.5 * 86400;
        SolutionGrid grid = new SolutionGrid(
                IntStream.range(0, TIMES)
                        .mapToObj(time -> new SolutionGrid.Interval(start + time, start + time + 1))
                        .toList(),
                List.of(new SolutionGrid.Block(0, 1e8, 2e8)));
        List<Direction> solved = directions(16, "solved");
        List<Direction> others = directions(10, "other");
        SolvedTerm term = new SolvedTerm("tec", SolvedTerm.Quantity.TEC, grid, 16, 14);
        for (int index = 0; index < TIMES * 16 * 14; index++) {
            int time = index / 224;
            int direction = index / 14 % 16;
            // No baseline sees what a direction's antennas share.
            term.setValue(time, direction, index % 14, tec(time, solved.get(direction), index % 14) + direction * time);
        }
        Observation observation = Observation.builder("pole")
                .field("zenith", ZENITH)
                .antennas(antennas)
                .bands(List.of(Band.regular(150e6, 1e6, 1)))
                .correlations(List.of(Correlation.XX))
                .times(new double[] {start}, 1)
                .build();
        ScreenSolutions screen = new ScreenSolutions(
                observation, Solutions.ofTerms(List.of(term), grid, solved, antennas), new TestContext());
        SolvedTerm carried = screen.towards(others).terms().get(0);
        assertThat(screen.layers().get(0).height()).isCloseTo(HEIGHT, withinPercentage(15));
        double error = 0;
        double nearestError = 0;
        for (int index = 0; index < TIMES * 10 * 14; index++) {
            int time = index / 140;
            int target = index / 14 % 10;
            Direction other = others.get(target);
            Direction nearest = Collections.min(
                    solved,
                    Comparator.comparingDouble(each -> SkyVectors.separation(each.position(), other.position())));
            double truth = tec(time, other, index % 14) - tec(time, other, 0);
            error += Math.pow(carried.value(time, target, index % 14) - carried.value(time, target, 0) - truth, 2);
            nearestError += Math.pow(tec(time, nearest, index % 14) - tec(time, nearest, 0) - truth, 2);
        }
        assertThat(error).isLessThan(0.5 * nearestError);
    }
}
