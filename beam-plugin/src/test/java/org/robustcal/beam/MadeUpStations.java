package org.robustcal.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Subtable;
import org.robustcal.api.data.Visibilities;
import org.robustcal.support.sky.SkyVectors;
import org.robustcal.testing.Fixtures;

/** The subtables of an array of irregular stations, which lie flat at latitude 53 degrees and point at {@link Fixtures#CENTRE}. */
public final class MadeUpStations {
    public static final SkyPosition TILE_POINTING = Fixtures.CENTRE.offset(0.03, -0.02);
    private static final double[][] AXES = SkyVectors.axes(new SkyPosition(0.12, Math.toRadians(53)));

    /** The rows of LOFAR_ANTENNA_FIELD, which a test may change. */
    public final List<Map<String, Object>> fields = new ArrayList<>();

    public final Map<String, Object> pointing = new HashMap<>(Map.of(
            "DELAY_DIR", new double[] {Fixtures.CENTRE.ra(), Fixtures.CENTRE.dec()},
            "LOFAR_TILE_BEAM_DIR", new double[] {TILE_POINTING.ra(), TILE_POINTING.dec()}));

    private final int stations;

    public MadeUpStations(int stations, String type, long seed) {
        this.stations = stations;
        Random random = new Random(seed);
        for (int station = 0; station < stations; station++) {
            int elements = 5 + random.nextInt(30);
            double[] flags = new double[2 * elements];
            Arrays.fill(flags, 2, 6, 1);
            fields.add(new HashMap<>(Map.of(
                    "ANTENNA_ID", new double[] {station},
                    "NAME", type,
                    "POSITION", flat(1, 1, random),
                    "COORDINATE_AXES",
                            Arrays.stream(AXES).flatMapToDouble(Arrays::stream).toArray(),
                    "ELEMENT_OFFSET", flat(elements, 25, random),
                    "ELEMENT_FLAG", flags,
                    "TILE_ELEMENT_OFFSET", flat(type.equals("LBA") ? 0 : 16, 2, random))));
        }
    }

    private static double[] flat(int count, double size, Random random) {
        return Stream.generate(() -> SkyVectors.add(
                        SkyVectors.add(new double[3], random.nextDouble(-size, size), AXES[0]),
                        random.nextDouble(-size, size),
                        AXES[1]))
                .limit(count)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    public Observation.Builder observation() {
        List<Map<String, Object>> antennas = IntStream.range(0, stations)
                .mapToObj(index -> Map.<String, Object>of(
                        "NAME", "A" + index, "POSITION", new double[3], "DISH_DIAMETER", new double[] {
                            25.0 * (1 + index % 2)
                        }))
                .toList();
        Map<String, List<Map<String, Object>>> tables =
                Map.of("ANTENNA", antennas, "FIELD", List.of(pointing), "LOFAR_ANTENNA_FIELD", fields);
        return Fixtures.observation(stations, 2)
                .subtables(name -> Optional.ofNullable(tables.get(name)).map(Cells::new));
    }

    public static Visibilities noise(Observation.Builder observation) {
        return Fixtures.noise(observation.build(), Fixtures.Order.BY_FIRST, 1);
    }

    private record Cells(List<Map<String, Object>> cells) implements Subtable {
        @Override
        public int rows() {
            return cells.size();
        }

        @Override
        public boolean has(String column) {
            return cells.get(0).containsKey(column);
        }

        @Override
        public double[] numbers(String column, int row) {
            return ((double[]) cells.get(row).get(column)).clone();
        }

        @Override
        public String text(String column, int row) {
            return (String) cells.get(row).get(column);
        }

        @Override
        public String frame(String column, int row) {
            return (String) cells.get(row).getOrDefault("frame", "J2000");
        }
    }
}
