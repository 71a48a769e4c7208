package org.robustcal.sage.screen;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.robustcal.api.data.SkyPosition;

/**
 * The TEC of some directions at the same times. No baseline sees what a direction's antennas have in common, so only
 * differences from one central antenna are used.
 */
public final class TecSamples {
    /** Antennas in a compact core say little that its edges do not, and the cost goes as the cube of the points. */
    private static final int SPREAD_ANTENNAS = 20;

    /** One antenna's line of sight to one direction. */
    record Point(int direction, int antenna) {}

    final SightLines lines;
    final List<SkyPosition> directions;
    final int reference;
    /** Without the reference; each is the farthest from all before it. */
    final List<Integer> spread = new ArrayList<>();

    private final boolean[][] known;

    /** {@code known} says, by direction and antenna, which have values. */
    public TecSamples(SightLines lines, List<SkyPosition> directions, boolean[][] known) {
        this.lines = lines;
        this.directions = directions;
        this.known = known;
        List<Integer> live = new ArrayList<>(IntStream.range(0, lines.antennas())
                .filter(antenna -> lines.isPlaced(antenna) && count(antenna) > 0)
                .boxed()
                .toList());
        reference = live.stream()
                .min(Comparator.comparingInt((Integer antenna) -> -count(antenna))
                        .thenComparingDouble(antenna -> live.stream()
                                .mapToDouble(other -> lines.separation(antenna, other))
                                .sum()))
                .orElse(0);
        live.remove(Integer.valueOf(reference));
        while (!live.isEmpty() && spread.size() < SPREAD_ANTENNAS) {
            Integer farthest = Collections.max(
                    live,
                    Comparator.comparingDouble(antenna -> spread.stream()
                            .mapToDouble(other -> lines.separation(antenna, other))
                            .reduce(lines.separation(antenna, reference), Math::min)));
            live.remove(farthest);
            spread.add(farthest);
        }
    }

    private int count(int antenna) {
        return (int) IntStream.range(0, known.length)
                .filter(direction -> isKnown(direction, antenna))
                .count();
    }

    boolean isKnown(int direction, int antenna) {
        return known[direction][antenna]
                && Double.isFinite(directions.get(direction).ra()
                        + directions.get(direction).dec());
    }

    /** Whether there are enough antennas and directions with positions to tell a layer's height. */
    public boolean isEnough() {
        return spread.size() >= 3 && count(reference) >= 2;
    }

    List<Point> points(List<Integer> antennas) {
        return IntStream.range(0, known.length)
                .filter(direction -> isKnown(direction, reference))
                .boxed()
                .flatMap(direction -> antennas.stream()
                        .filter(antenna -> isKnown(direction, antenna))
                        .map(antenna -> new Point(direction, antenna)))
                .toList();
    }

    /** A row for each point, a column for each time. {@code values} are by direction, then by time and antenna. */
    DMatrixRMaj differences(List<Point> points, IntFunction<float[]> values, int[] times) {
        DMatrixRMaj differences = new DMatrixRMaj(points.size(), times.length);
        for (int row = 0; row < points.size(); row++) {
            float[] own = values.apply(points.get(row).direction());
            for (int column = 0; column < times.length; column++) {
                int at = times[column] * lines.antennas();
                differences.set(row, column, own[at + points.get(row).antenna()] - own[at + reference]);
            }
        }
        return differences;
    }
}
