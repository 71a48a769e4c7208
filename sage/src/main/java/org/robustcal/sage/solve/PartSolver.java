package org.robustcal.sage.solve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Fit;
import org.robustcal.sage.fit.CrossHandPhase;
import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.fit.JonesFit;
import org.robustcal.sage.fit.Momentum;
import org.robustcal.sage.kernel.NoiseFitter;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.kernel.Reweighter;
import org.robustcal.sage.layout.SampleCoverage;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.start.ChainStart;
import org.robustcal.support.Quantiles;

/** Solves one part: sweeps over the directions, with the noise fitted again before each, until nothing moves. */
public final class PartSolver {
    private final Problem problem;
    private final DataPart part;
    private final TileSet data;
    private final NoiseFitter fitter;
    private final Optional<WarmStart> warmStart;
    private final SampleCoverage coverage;

    public PartSolver(Problem problem, DataPart part, TileSet data, NoiseFitter fitter, Optional<WarmStart> warmStart) {
        if (problem.isPapers() && !problem.isPlain()) {
            throw new InputException(problem.context().name() + ".optimizer: paper fits one matrix for each direction"
                    + " and solution; give it a mode from fulljones to scalarphase, without terms or interpolate");
        }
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
        Visits visits = new Visits(problem, part, passes, reweighter);
        boolean[] near = new boolean[chains.size()];
        look.groups.stream()
                .flatMapToInt(Arrays::stream)
                .forEach(each -> near[each] = begin(chains.get(each), passes, look));
        if (ChainStart.isNeeded(problem) && !near[look.groups.get(0)[0]]) {
            new ChainStart(problem, passes, chains, () -> {
                        visits.reweight(true);
                        return Quantiles.median(IntStream.range(0, dataBySlot.length)
                                .filter(slot -> dataBySlot[slot] > 0)
                                .mapToDouble(slot -> reweighter.noise(slot).sigma()));
                    })
                    .run(look.groups);
            Arrays.fill(near, !chains.get(0).phases().isEmpty());
        }
        List<List<DirectionSolver>> groups = look.groups.stream()
                .map(group -> Arrays.stream(group)
                        .mapToObj(direction -> new DirectionSolver(problem, chains.get(direction), near[direction]))
                        .toList())
                .toList();
        List<DirectionSolver> solvers = groups.stream().flatMap(List::stream).toList();

        LeadIn leadIn = new LeadIn(look, groups, visits);
        if (!problem.isPapers()) {
            leadIn.approach(Arrays.stream(dataBySlot).sum());
        }
        Convergence convergence = new Convergence(problem, solvers, dataBySlot, progress);
        Momentum momentum = new Momentum(problem, chains);
        while (!convergence.isOver()) {
            if (problem.isPapers()) {
                visits.reweight(false);
                groups.forEach(visits::visit);
            } else {
                prepare(solvers, visits, convergence, momentum);
                leadIn.sweep();
            }
            visits.endSweep(solvers);
            passes.taper.update();
            convergence.endSweep(momentum.gain());
            if (convergence.isOver() && reweighter.settle()) {
                convergence.resume();
                momentum.forget();
            }
        }
        for (int slot = 0; slot < dataBySlot.length; slot++) {
            if (dataBySlot[slot] > 0) {
                NoiseFitter.Fitted noise = reweighter.noise(slot);
                Fit fit = new Fit(noise.sigma(), noise.nu(), convergence.hasConverged(slot), convergence.sweeps());
                result.addFit(data.slots.step(slot), data.slots.column(slot), fit);
            }
        }
        new SolutionFlags(problem, solvers, visits, coverage).store(look, result);
        return result;
    }

    /** All that happens between two sweeps. */
    private void prepare(List<DirectionSolver> solvers, Visits visits, Convergence convergence, Momentum momentum) {
        DirectionSolver strongest = Collections.max(solvers, Comparator.comparingDouble(DirectionSolver::power));
        // One direction may stay near the circle by chance, while it holds the others' signal.
        boolean near = !convergence.isStarting() || solvers.stream().allMatch(DirectionSolver::beganNearCircle);
        boolean[] changed = new boolean[solvers.size()];
        problem.context()
                .parallel(
                        near ? changed.length : 0,
                        index -> changed[index] = solvers.get(index).holdAmplitudes(convergence.dataCount()));
        double amplitude =
                strongest.plain().map(fit -> Math.sqrt(fit.meanPower())).orElse(0.0);
        problem.context()
                .parallel(
                        convergence.sweeps() > 1 ? changed.length : 0,
                        index -> changed[index] =
                                changed[index] || solvers.get(index).restartIfFaded(amplitude));
        for (int index = 0; index < changed.length; index++) {
            if (changed[index]) {
                visits.follow(solvers.get(index));
                momentum.forget();
            }
        }
        List<GainChain> chains = solvers.stream().map(solver -> solver.chain).toList();
        boolean turned = convergence.hasJustStarted() && CrossHandPhase.find(problem, visits.passes, chains);
        if (turned || convergence.hasJumped()) {
            momentum.forget();
        }
        if (convergence.isSwinging()) {
            visits.keepApart();
        }
        if (convergence.isSlow() && momentum.push()) {
            solvers.forEach(visits::follow);
        }
        if (convergence.isFar()) {
            // What the taper took for unmodelled sky was signal, which a low weight would leave unfitted.
            visits.passes.taper.forget();
        }
        visits.reweight(convergence.isStarting());
        boolean[] aligned = new boolean[solvers.size()];
        problem.context()
                .parallel(
                        aligned.length,
                        index -> aligned[index] =
                                solvers.get(index).prepare(turned || convergence.wantsLearning(), convergence.isFar()));
        if (IntStream.range(0, aligned.length).anyMatch(index -> aligned[index])) {
            momentum.forget();
        }
    }

    /** Whether gains that are phases alone get amplitudes for their search. */
    private boolean searchesAmplitudes() {
        return problem.isPlain() && !problem.isPapers();
    }

    /** Subtracts a direction's first gains, and says whether they come from an earlier solve. */
    private boolean begin(GainChain chain, ResidualPasses passes, FirstLook look) {
        chain.terms.stream()
                .filter(term -> term instanceof JonesFit
                        && (searchesAmplitudes() || !term.spec.term().mode().isPhaseOnly()))
                .findFirst()
                .ifPresent(term -> ((JonesFit) term).fill(look.amplitude));
        // Earlier phases alone say nothing of the data's unit.
        boolean warm = (look.amplitude == 1 || !problem.mode().isPhaseOnly())
                && warmStart.map(earlier -> earlier.fill(part, problem, chain)).orElse(false);
        if (!warm && searchesAmplitudes()) {
            ((JonesFit) chain.terms.get(0)).freeAmplitudes();
        }
        passes.change(chain.gains, chain.multiply());
        return warm;
    }
}
