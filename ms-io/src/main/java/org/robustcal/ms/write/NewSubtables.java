package org.robustcal.ms.write;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.ms.layout.DataDescription;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;

/** Fills a new set's empty subtables from a description. */
final class NewSubtables {
    private static final int TOPOCENTRIC = 5;

    private final Observation observation;
    private final List<Correlation> correlations;
    private final Path set;

    NewSubtables(Observation observation, List<Correlation> correlations, Path set) {
        this.observation = observation;
        this.correlations = correlations;
        this.set = set;
    }

    /** SPECTRAL_WINDOW, DATA_DESCRIPTION and POLARIZATION. */
    void describeCells() {
        int bands = observation.bands().size();
        subtable("SPECTRAL_WINDOW", bands, this::bands);
        subtable("DATA_DESCRIPTION", bands, (table, rows) -> table.put("SPECTRAL_WINDOW_ID", rows, counting(rows)));
        subtable("POLARIZATION", 1, (table, row) -> {
            int count = correlations.size();
            table.put("NUM_CORR", row, new int[] {count});
            table.put(
                    "CORR_TYPE",
                    row.shaped(count),
                    correlations.stream()
                            .mapToInt(each -> DataDescription.CODES.indexOf(each) + 1)
                            .toArray());
            table.put(
                    "CORR_PRODUCT",
                    row.shaped(2, count),
                    correlations.stream()
                            .flatMapToInt(each -> IntStream.of(each.firstFeed(), each.secondFeed()))
                            .toArray());
        });
    }

    /** The tables that a set derived from another inherits instead. */
    void describeTelescope(SkyFrame frame) {
        subtable("ANTENNA", observation.antennas().size(), this::antennas);
        subtable("FEED", observation.antennas().size(), this::feeds);
        subtable("FIELD", 1, (table, row) -> {
            table.putText("NAME", 0, observation.field());
            table.put("SOURCE_ID", row, new int[] {-1});
            for (String column : List.of("PHASE_DIR", "DELAY_DIR", "REFERENCE_DIR")) {
                frame.label(table, column);
                table.put(column, row.shaped(2, 1), new double[] {
                    frame.centre().ra(), frame.centre().dec()
                });
            }
        });
        subtable("OBSERVATION", 1, (table, row) -> {
            table.putText("TELESCOPE_NAME", 0, observation.telescope());
            table.put("TIME_RANGE", row.shaped(2), timeRange(observation));
        });
    }

    static double[] timeRange(Observation observation) {
        int last = observation.times() - 1;
        return new double[] {
            observation.time(0) - observation.duration(0) / 2, observation.time(last) + observation.duration(last) / 2
        };
    }

    private void antennas(Table table, CellRange rows) {
        for (int row = 0; row < rows.rows(); row++) {
            Antenna antenna = observation.antennas().get(row);
            table.putText("NAME", row, antenna.name());
            table.putText("STATION", row, antenna.name());
            table.putText("TYPE", row, "GROUND-BASED");
            table.putText("MOUNT", row, observation.mount(row).isEmpty() ? "ALT-AZ" : observation.mount(row));
            table.put("POSITION", CellRange.range(row, 1).shaped(3), new double[] {antenna.x(), antenna.y(), antenna.z()
            });
        }
        table.put("OFFSET", rows.shaped(3), new double[3 * rows.rows()]);
    }

    private void feeds(Table table, CellRange rows) {
        table.put("ANTENNA_ID", rows, counting(rows));
        table.put("SPECTRAL_WINDOW_ID", rows, same(rows, -1));
        table.put("BEAM_ID", rows, same(rows, -1));
        table.put("NUM_RECEPTORS", rows, same(rows, 2));
        table.put("POSITION", rows.shaped(3), new double[3 * rows.rows()]);
        table.put("BEAM_OFFSET", rows.shaped(2, 2), new double[4 * rows.rows()]);
        table.put("RECEPTOR_ANGLE", rows.shaped(2), new double[2 * rows.rows()]);
        String[] hands = (correlations.get(0).isCircular() ? "R L" : "X Y").split(" ", -1);
        for (int row = 0; row < rows.rows(); row++) {
            table.putText("POLARIZATION_TYPE", row, hands);
            table.put("POL_RESPONSE", CellRange.range(row, 1).shaped(2, 2), new float[] {1, 0, 0, 0, 0, 0, 1, 0});
        }
    }

    private void bands(Table table, CellRange rows) {
        table.put("MEAS_FREQ_REF", rows, same(rows, TOPOCENTRIC));
        for (int number = 0; number < rows.rows(); number++) {
            Band band = observation.bands().get(number);
            CellRange row = CellRange.range(number, 1);
            CellRange channels = row.shaped(band.channels());
            int sideband = band.frequency(band.channels() - 1) < band.frequency(0) ? -1 : 1;
            double[] widths =
                    IntStream.range(0, band.channels()).mapToDouble(band::width).toArray();
            table.put("NUM_CHAN", row, same(row, band.channels()));
            table.put("NET_SIDEBAND", row, same(row, sideband));
            table.put(
                    "CHAN_FREQ",
                    channels,
                    IntStream.range(0, band.channels())
                            .mapToDouble(band::frequency)
                            .toArray());
            table.put(
                    "CHAN_WIDTH",
                    channels,
                    Arrays.stream(widths).map(width -> sideband * width).toArray());
            table.put("EFFECTIVE_BW", channels, widths);
            table.put("RESOLUTION", channels, widths);
            table.put("REF_FREQUENCY", row, new double[] {band.referenceFrequency()});
            table.put(
                    "TOTAL_BANDWIDTH", row, new double[] {Arrays.stream(widths).sum()});
        }
    }

    private void subtable(String name, int rows, BiConsumer<Table, CellRange> filler) {
        Table.own(set.resolve(name)).fillAndClose(table -> filler.accept(table, table.addRows(rows)));
    }

    private static int[] counting(CellRange rows) {
        return IntStream.range(0, rows.rows()).toArray();
    }

    private static int[] same(CellRange rows, int value) {
        int[] values = new int[rows.rows()];
        Arrays.fill(values, value);
        return values;
    }
}
