package org.robustcal.ms.write;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.ms.read.MeasurementSet;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;

/** Appends a new set's rows, with all but their samples. */
final class RowLabels {
    /** What a derived row takes from a row of the source at about its time. */
    private static final List<String> INHERITED = List.of(
            "SCAN_NUMBER", "FIELD_ID", "OBSERVATION_ID", "ARRAY_ID", "STATE_ID", "PROCESSOR_ID", "FEED1", "FEED2");

    private final Observation observation;
    private final Table main;
    private final double turn;
    private final Map<String, double[]> ofTimes = new HashMap<>();
    /** For each time, the share of its length that was observed. */
    private final double[] exposed;

    /** @param turn see {@link SkyFrame#turn} */
    RowLabels(Observation observation, Optional<MeasurementSet> source, double turn, Table main) {
        this.observation = observation;
        this.main = main;
        this.turn = turn;
        exposed = new double[observation.times()];
        Arrays.fill(exposed, 1);
        source.ifPresentOrElse(this::inherit, () -> {
            double[] scans = new double[observation.times()];
            Arrays.setAll(scans, time -> time == 0 ? 0 : scans[time - 1] + (observation.startsScan(time) ? 1 : 0));
            double[] none = new double[observation.times()];
            Arrays.fill(none, -1);
            ofTimes.putAll(Map.of("SCAN_NUMBER", scans, "STATE_ID", none, "PROCESSOR_ID", none));
        });
    }

    private void inherit(MeasurementSet source) {
        CellRange near = CellRange.of(IntStream.range(0, observation.times())
                .mapToLong(time -> source.index().rowNear(source.nearestTime(observation.time(time))))
                .toArray());
        source.readers().use(table -> {
            INHERITED.stream().filter(table::has).forEach(column -> ofTimes.put(column, table.doubles(column, near)));
            double[] lengths = table.doubles("INTERVAL", near);
            double[] exposures = table.has("EXPOSURE") ? table.doubles("EXPOSURE", near) : lengths;
            Arrays.setAll(
                    exposed, time -> exposures[time] > 0 && lengths[time] > 0 ? exposures[time] / lengths[time] : 1);
        });
    }

    CellRange append(Rows rows, int band) {
        CellRange cells = main.addRows(rows.count());
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        double[] uvw = new double[3 * rows.count()];
        for (int row = 0; row < rows.count(); row++) {
            uvw[3 * row] = cos * rows.u()[row] + sin * rows.v()[row];
            uvw[3 * row + 1] = cos * rows.v()[row] - sin * rows.u()[row];
            uvw[3 * row + 2] = rows.w()[row];
        }
        main.put("UVW", cells.shaped(3), uvw);
        main.put("ANTENNA1", cells, rows.first());
        main.put("ANTENNA2", cells, rows.second());
        // The incremental manager, which holds the other labels, repeats the last value that was put.
        int[] starts = IntStream.range(0, rows.count())
                .filter(row -> row == 0
                        || rows.time()[row] != rows.time()[row - 1]
                        || rows.timesCovered()[row] != rows.timesCovered()[row - 1])
                .toArray();
        CellRange changes = CellRange.of(
                Arrays.stream(starts).mapToLong(row -> cells.firstRow() + row).toArray());
        BiConsumer<String, IntToDoubleFunction> put = (column, ofRow) -> main.put(
                column, changes, Arrays.stream(starts).mapToDouble(ofRow).toArray());
        put.accept("TIME", row -> centre(rows, row));
        put.accept("TIME_CENTROID", row -> centre(rows, row));
        put.accept("INTERVAL", row -> length(rows, row));
        put.accept("EXPOSURE", row -> length(rows, row) * exposed[rows.time()[row]]);
        put.accept("DATA_DESC_ID", row -> band);
        ofTimes.forEach((column, values) -> put.accept(column, row -> values[rows.time()[row]]));
        return cells;
    }

    private double centre(Rows rows, int row) {
        int first = firstTime(rows, row);
        return (observation.time(first) + observation.time(first + rows.timesCovered()[row] - 1)) / 2;
    }

    private double length(Rows rows, int row) {
        int first = firstTime(rows, row);
        return IntStream.range(first, first + rows.timesCovered()[row])
                .mapToDouble(observation::duration)
                .sum();
    }

    private static int firstTime(Rows rows, int row) {
        return rows.time()[row] - (rows.timesCovered()[row] - 1) / 2;
    }
}
