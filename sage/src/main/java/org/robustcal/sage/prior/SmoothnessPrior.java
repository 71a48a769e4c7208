package org.robustcal.sage.prior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.solver.Proposal;
import org.robustcal.api.solver.Term;
import org.robustcal.sage.prior.MaternFilter.Matern;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.sage.term.JonesTerm;
import org.robustcal.sage.term.MatrixArrays;

/** Smooths one direction's proposals in time and frequency, by as much as the data support. */
final class SmoothnessPrior {
    /** The signal-to-noise power that a search averages up to. Less would let noise lead it astray. */
    private static final double SEARCH_SNR = 25;

    /** Standard deviations from the smooth gain at which a solution is let go, as a jump. Real noise has tails to five. */
    private static final double RELEASE = 8;

    /**
     * Faint sources are lost through the common amplitude and phase. The error is flat near its minimum, so holding those
     * twice as firmly as the likelihood asks saves flux at almost no cost in fit.
     */
    private static final double SCALAR_FIRMNESS = 2;

    private final Problem problem;
    private final Term term;
    private final Proposal.Cells cells;
    private final int stations;
    private final FrequencyModes modes;
    private final SeriesPrior[][] priors;
    /** For each component and mode, the power that the last learning left. */
    private final double[][] power;
    /** For each antenna, the weighted power of the noise in a whole matrix. */
    private final double[] noise;

    SmoothnessPrior(Problem problem, Term term, Proposal.Cells cells, FrequencyModes modes) {
        this.problem = problem;
        this.term = term;
        this.cells = cells;
        this.modes = modes;
        stations = problem.stations();
        double seconds = problem.context().get(SolverOptions.SMOOTH).seconds();
        double lag = seconds > 0 ? seconds / cells.seconds() / MaternFilter.LENGTH_PER_LAG : 0;
        priors = new SeriesPrior[ComponentSeries.count(term)][cells.blocks()];
        for (int component = 0; component < priors.length; component++) {
            double firmness = component < 2 ? SCALAR_FIRMNESS : 1;
            Arrays.setAll(priors[component], mode -> new SeriesPrior(stations, cells.restarts(), lag, firmness));
        }
        power = new double[priors.length][cells.blocks()];
        noise = new double[stations];
    }

    /**
     * For gains that are still far off, when nothing can be learned: averages a faint direction's target until it stands
     * above the noise, and leaves a bright one's alone.
     */
    void average(Proposal proposal) {
        double signal = 0;
        double proposed = 0;
        int live = 0;
        for (int matrix = 0; matrix < proposal.precision().length; matrix++) {
            proposed +=
                    proposal.precision()[matrix] * MatrixArrays.power(proposal.target(), matrix * MatrixArrays.SIZE);
            signal += proposal.precision()[matrix] * MatrixArrays.power(proposal.current(), matrix * MatrixArrays.SIZE);
            live += proposal.precision()[matrix] > 0 ? 1 : 0;
        }
        // Gains that have shrunk say too little of the source; what the data ask for beyond twice the noise says more.
        signal = Math.max(signal, proposed - 2.0 * priors.length * live);
        double wanted = SEARCH_SNR * priors.length * live / signal;
        if (!(wanted > 1 && Double.isFinite(wanted))) {
            return;
        }
        if (wanted > SEARCH_SNR * cells.count()) {
            // Not even the mean of all cells stands above the noise, and shrinking it time after time would leave
            // nothing.
            System.arraycopy(proposal.current(), 0, proposal.target(), 0, proposal.target().length);
            return;
        }
        ComponentSeries components = new ComponentSeries(term, proposal, proposal.current());
        int kept = (int) Math.ceil(cells.blocks() * Math.min(1, cells.intervals() / wanted));
        double variance = signal
                / IntStream.range(0, components.precision.length)
                        .mapToDouble(index -> components.precision[index])
                        .sum();
        Matern process = new Matern(Math.min(wanted, 4.0 * cells.intervals()), 4 * variance);
        float[][][] smooth = new float[priors.length][][];
        problem.context().parallel(smooth.length, component -> {
            float[][] series = modes.toModes(components.target(component));
            MaternFilter filter = new MaternFilter(cells.restarts());
            for (int mode = 0; mode < series.length; mode++) {
                for (int station = 0; mode < kept && station < stations; station++) {
                    filter.smooth(process, series[mode], components.precision, station * cells.intervals(), 1);
                }
                if (mode >= kept) {
                    Arrays.fill(series[mode], 0);
                }
            }
            smooth[component] = modes.toBlocks(series);
        });
        assemble(components, smooth, proposal, null);
    }

    /** Smooths the target in place. If the proposal has a probe, learns the prior from it first, and spoils it. */
    void smooth(Proposal proposal) {
        float[] origin = cells.blocks() > 1 ? proposal.current().clone() : new float[0];
        PhaseFrame frame = term instanceof JonesTerm ? enterPhaseFrame(proposal, origin) : null;
        ComponentSeries components = new ComponentSeries(term, proposal, origin);
        boolean learning = proposal.probe().length > 0;
        float[][][] smooth = new float[priors.length][][];
        double[][] white = new double[priors.length][stations];
        problem.context().parallel(smooth.length, component -> {
            float[][] series = modes.toModes(components.target(component));
            float[][] probe = learning ? modes.toModes(components.probe(component)) : null;
            for (int mode = 0; mode < series.length; mode++) {
                double left = priors[component][mode].smooth(
                        series[mode], components.precision, probe == null ? null : probe[mode]);
                if (probe != null) {
                    power[component][mode] = left;
                    double[] variances = ProbeNoise.variances(probe[mode], components.precision, stations, 1);
                    for (int station = 0; station < stations; station++) {
                        white[component][station] += variances[station] / series.length;
                    }
                }
            }
            smooth[component] = modes.toBlocks(series);
        });
        if (learning) {
            Arrays.fill(noise, 0);
            for (double[] byStation : white) {
                Arrays.setAll(noise, station -> noise[station] + byStation[station]);
            }
        }
        assemble(components, smooth, proposal, frame);
    }

    private PhaseFrame enterPhaseFrame(Proposal proposal, float[] origin) {
        PhaseFrame frame = new PhaseFrame(proposal);
        // Neighbouring antennas share cache lines, so each thread takes one range of them.
        int ranges = problem.context().threads();
        problem.context().parallel(ranges, range -> {
            for (int station = range * stations / ranges; station < (range + 1) * stations / ranges; station++) {
                frame.follow(station, proposal.precision());
            }
        });
        problem.forRuns(cells.count(), (from, to) -> {
            frame.enter(from, to, origin, false);
            frame.enter(from, to, proposal.target(), false);
            frame.enter(from, to, proposal.probe(), true);
        });
        return frame;
    }

    private void assemble(
            ComponentSeries components, float[][][] smooth, Proposal proposal, @Nullable PhaseFrame frame) {
        int width = proposal.width();
        double limit = 1 + RELEASE * Math.sqrt(2.0 / smooth.length) + RELEASE / smooth.length;
        float[] target = proposal.target();
        problem.forRuns(cells.count(), (from, to) -> {
            float[] matrix = new float[width];
            for (int cell = from; cell < to; cell++) {
                for (int station = 0; station < stations; station++) {
                    components.assemble(smooth, cell, station, matrix);
                    int at = proposal.at(cell, station);
                    double distance = 0;
                    for (int part = 0; part < width; part++) {
                        double difference = target[at + part] - matrix[part];
                        distance += difference * difference;
                    }
                    double misfit = proposal.precision()[at / width] * distance;
                    double excess = proposal.searching() ? 0 : misfit / (limit * noise[station]);
                    float freed = excess > 1 ? (float) (1 - 1 / (excess * excess)) : 0;
                    for (int part = 0; part < width; part++) {
                        target[at + part] = matrix[part] + freed * (target[at + part] - matrix[part]);
                    }
                    if (frame != null) {
                        frame.leave(cell, station, target);
                    }
                }
            }
        });
    }

    /** The time scale of the component that varies most, and the width of the finest structure kept in frequency. */
    Smoothing scales(double hertz) {
        Optional<Matern> strongest = Arrays.stream(priors)
                .flatMap(byMode -> byMode[0].shared().stream())
                .max(Comparator.comparingDouble(Matern::variance));
        double seconds = strongest
                .map(process -> process.lag() * MaternFilter.LENGTH_PER_LAG * cells.seconds())
                .orElse(0.0);
        int blocks = cells.blocks();
        double[] byMode = new double[blocks];
        for (double[] each : power) {
            Arrays.setAll(byMode, mode -> byMode[mode] + each[mode]);
        }
        // Mode n changes sign n times across the band.
        double total = Arrays.stream(byMode).sum();
        double turns = 0;
        for (int mode = 1; mode < blocks && total > 0; mode++) {
            turns += byMode[mode] / total * Math.pow(Math.PI * mode, 2);
        }
        boolean acrossBlocks = blocks > 1 && total > 0;
        return new Smoothing(seconds, acrossBlocks ? hertz / Math.max(1, Math.sqrt(turns)) : 0);
    }
}
