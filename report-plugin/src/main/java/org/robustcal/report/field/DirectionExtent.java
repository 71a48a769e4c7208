package org.robustcal.report.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.report.imaging.SineTable;
import org.robustcal.report.reading.WindowStream;

/**
 * How much sky a direction covers. A model does not list its sources, but baselines that resolve it show its size.
 *
 * @param direction the direction
 * @param cosines its l, m and n - 1
 * @param flux its greatest amplitude
 * @param width a field that holds most of it, in direction cosines; zero for a point
 */
public record DirectionExtent(Direction direction, double[] cosines, double flux, double width) {
    private static final int SNAPSHOTS = 4;
    private static final int SNAPSHOT_ROWS = 1024;
    private static final double RESOLVED = 0.7;

    private record Snapshot(Span span, Rows rows, double perMetre) {}

    public static List<DirectionExtent> of(Model model, Visibilities data, WindowStream workers) {
        Observation observation = data.observation();
        Band band = observation.bands().get(0);
        int times = Math.max(1, SNAPSHOT_ROWS / Math.max(1, observation.rowsPerTime()));
        List<Snapshot> snapshots = new ArrayList<>();
        int step = Math.max(times, observation.times() / SNAPSHOTS + 1);
        for (int first = 0; first < observation.times(); first += step) {
            Span span = new Span(0, first, Math.min(observation.times(), first + times), 0, 1);
            snapshots.add(new Snapshot(span, data.read(span).rows(), band.frequency(0) / Band.SPEED_OF_LIGHT));
        }
        DirectionExtent[] extents = new DirectionExtent[model.directions().size()];
        workers.run(extents.length, index -> extents[index] = measure(model, index, observation, snapshots));
        return List.of(extents);
    }

    /** For solutions that come with no model. */
    public static DirectionExtent point(Direction direction, Observation observation) {
        return new DirectionExtent(direction, direction.position().cosinesAbout(observation.phaseCentre()), 0, 0);
    }

    private static DirectionExtent measure(Model model, int index, Observation observation, List<Snapshot> snapshots) {
        Direction direction = model.directions().get(index);
        double[] at = direction.position().cosinesAbout(observation.phaseCentre());
        int last = model.isPolarised(index) ? 3 : 0;
        Map<Integer, double[]> octaves = new TreeMap<>();
        double flux = 0;
        for (Snapshot snapshot : snapshots) {
            Rows rows = snapshot.rows();
            float[][] real = new float[4][rows.count()];
            float[][] imaginary = new float[4][rows.count()];
            model.predict(index, snapshot.span(), rows, real, imaginary);
            for (int row = 0; row < rows.count(); row++) {
                double u = rows.u()[row] * snapshot.perMetre();
                double v = rows.v()[row] * snapshot.perMetre();
                double re = (real[0][row] + real[last][row]) / 2;
                double im = (imaginary[0][row] + imaginary[last][row]) / 2;
                int phase = SineTable.index(u * at[0] + v * at[1] + rows.w()[row] * snapshot.perMetre() * at[2]);
                flux = Math.max(flux, Math.sqrt(re * re + im * im));
                if (u * u + v * v > 0) {
                    double[] sums = octaves.computeIfAbsent(
                            Math.getExponent(Math.sqrt(u * u + v * v)), octave -> new double[2]);
                    sums[0] += re * SineTable.cos(phase) + im * SineTable.sin(phase);
                    sums[1]++;
                }
            }
        }
        for (Map.Entry<Integer, double[]> octave : octaves.entrySet()) {
            if (Math.abs(octave.getValue()[0]) < RESOLVED * flux * octave.getValue()[1]) {
                return new DirectionExtent(direction, at, flux, Math.scalb(1.5, -octave.getKey()));
            }
        }
        return new DirectionExtent(direction, at, flux, 0);
    }
}
