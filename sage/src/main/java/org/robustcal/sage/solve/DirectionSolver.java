package org.robustcal.sage.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.fit.JonesFit;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;

/** How far one direction has come: whether it is still searching, when it learns its priors, and how much it moves. */
final class DirectionSolver {
    /** A direction is searching while its steps have this share of its gains' power. The longest allowed have a half. */
    private static final double FAR = 0.35;

    /** A search that has not ended by then is chasing noise. */
    private static final int MOST_SEARCH_VISITS = 8;

    /** An ordinary solve is over before this many visits. */
    private static final int SETTLED_VISITS = 5;

    /** A real source grows back from this share of its gains' amplitude in four visits. */
    private static final float RESTART = 0.12f;

    final GainChain chain;
    final DirectionGains gains;

    /** For each fine cell, the weighted power of the last change in the model. */
    final double[] change;

    /** For each fine cell, antenna and feed, the weighted power of the model at the last visit. */
    final float[] modelled;

    /** The model's product with the data there, less the other directions. It equals the power if the fit is right. */
    final float[] matched;

    private final Problem problem;
    private boolean searching;
    private boolean restarted;
    private boolean unheld;
    private boolean learning;
    private boolean learned;
    private int visits;
    private int searchStart;
    private double power;

    DirectionSolver(Problem problem, GainChain chain, boolean warm) {
        this.problem = problem;
        this.chain = chain;
        gains = chain.gains;
        searching = !warm;
        change = new double[gains.cells.count()];
        modelled = new float[2 * change.length * gains.stations];
        matched = new float[modelled.length];
    }

    /** Whether the gains are still far from any solution. */
    boolean isSearching() {
        return searching;
    }

    /** Whether the next visit goes without a learned prior. */
    boolean isUnheld() {
        return searching || unheld;
    }

    /** Whether the last step says nothing of the next. Late in a slow solve, a new prior is much like the old. */
    boolean startsAfresh() {
        return searching || (learning && visits < SETTLED_VISITS);
    }

    /** Whether the next visit fits the priors again. */
    boolean isLearning() {
        return learning;
    }

    /** Whether the gains are of the kind asked for, and the priors, if there are any, have been fitted. */
    boolean isReady() {
        return !searching && freed().isEmpty() && (!problem.isSmooth() || learned);
    }

    /** The weighted power of the model. */
    double power() {
        return power;
    }

    /** The weighted power of the last change in the model. */
    double moved() {
        return Arrays.stream(change).filter(Double::isFinite).sum();
    }

    /** The matrices, if they are the whole chain. */
    Optional<JonesFit> plain() {
        return problem.isPlain() ? Optional.of((JonesFit) chain.terms.get(0)) : Optional.empty();
    }

    private Optional<JonesFit> freed() {
        return plain().filter(JonesFit::hasFreedAmplitudes);
    }

    /** Whether the first visit has shown that freed amplitudes are not needed. */
    boolean beganNearCircle() {
        return visits == 1 && freed().map(JonesFit::isNearCircle).orElse(true);
    }

    /** Takes back freed amplitudes, and says whether there were any. */
    boolean holdAmplitudes(double noise) {
        Optional<JonesFit> due = freed();
        due.ifPresent(fit -> fit.holdAmplitudes(noise));
        return due.isPresent();
    }

    /**
     * A direction whose gains have faded beside the {@code strongest} one's amplitude may hold nothing but the others' signal, which
     * sweeps are very slow to give back. So it starts again, once, from small gains. Says whether it did.
     */
    boolean restartIfFaded(double strongest) {
        Optional<JonesFit> faded =
                plain().filter(fit -> !restarted && !fit.mode().isPhaseOnly()).filter(fit -> fit.hasFaded(strongest));
        faded.ifPresent(fit -> fit.scale(RESTART));
        restarted |= faded.isPresent();
        // A prior that is learned before they have grown back would hold them at zero.
        searching |= faded.isPresent();
        searchStart = faded.isPresent() ? visits : searchStart;
        learned &= faded.isEmpty();
        return faded.isPresent();
    }

    /**
     * Decides what the next visit does with the priors, and says whether that has turned the gains. It touches nothing
     * that directions share.
     */
    boolean prepare(boolean relearn, boolean far) {
        unheld = (far && problem.isPlain()) || freed().isPresent();
        learned &= !isUnheld();
        learning = problem.isSmooth() && !isUnheld() && (relearn || !learned);
        List<float[]> before = termValues();
        if (learning && visits > 0) {
            chain.align();
        }
        if (!searching && visits > 0) {
            chain.interpolate();
        }
        return !before.equals(termValues());
    }

    /** Values are replaced and never changed, so the arrays' identities tell whether any have moved. */
    private List<float[]> termValues() {
        return chain.terms.stream().map(term -> term.values).toList();
    }

    /** Notes what a pass saw of the gains that the residuals have. */
    void startVisit(AntennaSums sums) {
        for (int feed = 0; feed < modelled.length; feed++) {
            int row = feed * AntennaSums.ROW;
            int at = feed * MatrixArrays.SIZE / 2;
            modelled[feed] = AntennaSums.power(sums.sums(), row, gains.values, at);
            matched[feed] = modelled[feed] + AntennaSums.along(sums.sums(), row, gains.values, at);
        }
    }

    /** Measures the step from the gains that the residuals have to the chain's product. */
    void endVisit(AntennaSums sums) {
        float[] precision = chain.precision(sums);
        float[] values = chain.product();
        power = 0;
        for (int cell = 0; cell < change.length; cell++) {
            change[cell] = 0;
            for (int at = gains.at(cell, 0); at < gains.at(cell + 1, 0); at += MatrixArrays.SIZE) {
                change[cell] += precision[at / MatrixArrays.SIZE] * MatrixArrays.distance(values, at, gains.values, at);
                power += precision[at / MatrixArrays.SIZE] * MatrixArrays.power(gains.values, at);
            }
        }
        learned |= learning;
        visits++;
        // Under the weights of the raw data, a faint direction's first visit may see nothing to move it.
        boolean far = moved() > FAR * power || (visits == 1 && moved() == 0);
        searching &= far && visits - searchStart < MOST_SEARCH_VISITS;
    }
}
