package org.robustcal.sage.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Fit;
import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.fit.JonesFit;
import org.robustcal.sage.kernel.NoiseFitter;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.kernel.Reweighter;
import org.robustcal.sage.layout.SampleCoverage;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.start.ChainStart;

/** Solves one part: sweeps over the directions, with the noise fitted again before each, until nothing moves. */
public final class PartSolver {
    private final Problem problem;
    private final DataPart part;
    private final TileSet data;
    private final NoiseFitter fitter;
    private final Optional<WarmStart> warmStart;
    private final SampleCoverage coverage;

    public PartSolver(Problem problem, DataPart part, TileSet data, NoiseFitter fitter, Optional<WarmStart> warmStart) {
        this.problem = problem;
        this.part = part;
        this.data = data;
        this.fitter = fitter;
        this.warmStart = warmStart;
        coverage = new SampleCoverage(problem, data.tiles);
    }

    public PartResult solve(StepContext.Progress progress) {
        PartResult result = new PartResult(problem, part);
        result.addPresence(data);
        double[] dataBySlot = new double[data.slots.count()];
        Arrays.setAll(dataBySlot, coverage::data);
        if (Arrays.stream(dataBySlot).sum() == 0) {
            progress.advance(Convergence.PROGRESS_UNITS);
            return result;
        }
        FirstLook look = new FirstLook(problem, data, coverage);
        ResidualPasses passes = new ResidualPasses(problem, data);
        List<GainChain> chains = GainChain.ofPart(problem, part, data.slots);
        Reweighter reweighter = new Reweighter(problem, fitter, data.tiles, look.dataPower);
        boolean[] near = new boolean[chains.size()];
        look.groups.stream().flatMapToInt(Arrays::stream).forEach(each -> near[each] = begin(chains.get(each), passes, look));
        if (ChainStart.isNeeded(problem) && !near[look.groups.get(0)[0]]) {
            new ChainStart(problem, passes, chains, () -> reweighter.reweight(true, passes.taper)).run(look.groups);
            Arrays.fill(near, !chains.get(0).phases().isEmpty());
        }
        List<List<DirectionSolver>> groups = look.groups.stream()
                .map(group -> Arrays.stream(group)
                        .mapToObj(direction -> new DirectionSolver(problem, chains.get(direction), near[direction]))
                        .toList())
                .toList();
        List<DirectionSolver> solvers = groups.stream().flatMap(List::stream).toList();
        Visits visits = new Visits(problem, part, passes);
        Convergence convergence = new Convergence(problem, solvers, dataBySlot, progress);
        while (!convergence.isOver()) {
            passes.flush();
            reweighter.reweight(convergence.isStarting(), passes.taper);
            problem.context()
                    .parallel(solvers.size(), index -> solvers.get(index).prepare(convergence.wantsLearning()));
            for (int group = 0; group < groups.size(); group++) {
                visits.visit(groups.get(group));
                if (convergence.sweeps() + group == 0) {
                    followBrightest(solvers, visits, passes, reweighter);
                }
            }
            visits.endSweep(solvers);
            passes.taper.update();
            convergence.endSweep();
        }
        for (int slot = 0; slot < dataBySlot.length; slot++) {
            if (dataBySlot[slot] > 0) {
                NoiseFitter.Fitted noise = reweighter.noise(slot);
                Fit fit = new Fit(noise.sigma(), noise.nu(), convergence.hasConverged(slot), convergence.sweeps());
                result.addFit(data.slots.step(slot), data.slots.column(slot), fit);
            }
        }
        problem.context()
                .parallel(
                        solvers.size(),
                        index -> new SolutionFlags(problem, solvers.get(index), coverage).store(visits, result));
        return result;
    }

    /** Subtracts a direction's first gains, and says whether they come from an earlier solve. */
    private boolean begin(GainChain chain, ResidualPasses passes, FirstLook look) {
        chain.terms.stream()
                .filter(term -> term instanceof JonesFit && !term.spec.term().mode().isPhaseOnly())
                .findFirst()
                .ifPresent(term -> ((JonesFit) term).fill(look.amplitude));
        boolean warm = warmStart.map(earlier -> earlier.fill(part, problem, chain)).orElse(false);
        passes.change(chain.gains, chain.multiply());
        return warm;
    }

    /**
     * If the brightest direction lies far from the start, the data have had no earlier calibration. Its gains are then a far
     * better start for the fainter ones, which could not find their own.
     */
    private void followBrightest(
            List<DirectionSolver> solvers, Visits visits, ResidualPasses passes, Reweighter reweighter) {
        DirectionSolver brightest = solvers.get(0);
        if (solvers.size() == 1 || !brightest.isSearching()) {
            return;
        }
        while (brightest.isSearching()) {
            visits.visit(List.of(brightest));
        }
        for (DirectionSolver other : solvers.subList(1, solvers.size())) {
            if (other.isSearching()) {
                other.chain.copy(brightest.chain);
                passes.change(other.gains, other.chain.product());
            }
        }
        passes.flush();
        reweighter.reweight(true, passes.taper);
    }
}
