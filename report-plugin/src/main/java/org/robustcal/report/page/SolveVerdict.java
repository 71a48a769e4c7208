package org.robustcal.report.page;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.data.Solutions;
import org.robustcal.report.field.SourceRemnant;
import org.robustcal.report.statistics.ConvergenceLog;
import org.robustcal.report.statistics.SampleTally;
import org.robustcal.report.text.NumberWords;
import org.robustcal.support.Quantiles;

/** A solve's findings in plain sentences, and the warnings that need action. */
final class SolveVerdict {
    private static final int MOST_SENTENCES = 3;
    private static final int MOST_NAMES = 8;
    private static final double MANY_UNCONVERGED = 0.1;
    private static final double MANY_OUTLIERS = 0.005;
    private static final double LEAST_SURVIVING = 90;

    final List<String> sentences = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    private final SolveFindings findings;

    SolveVerdict(SolveFindings findings) {
        this.findings = findings;
        findings.solve().step().warnings().forEach(own -> warnings.add(own.endsWith(".") ? own : own + "."));
        convergence();
        sources();
        findings.total().ifPresent(this::outliers);
        drift(findings.faults());
        faults(findings.faults());
        flux();
    }

    private void convergence() {
        Solutions solutions = findings.solve().solutions();
        String subject = NumberWords.count(solutions.directions().size(), "direction");
        ConvergenceLog log = findings.log();
        long settled = log.solved() - log.unconverged();
        double seconds = Quantiles.lowerMedian(log.scales(Smoothing::seconds));
        String smooth = seconds > 0 ? ", with gains smooth over about " + NumberWords.duration(seconds) + "." : ".";
        if (log.solved() == 0) {
            sentences.add("The solutions cover " + subject + " and hold no record of convergence.");
        } else if (log.unconverged() == 0) {
            sentences.add("The solve for " + subject + " converged everywhere" + smooth);
        } else {
            sentences.add("The solve for " + subject + " converged in " + settled + " of "
                    + NumberWords.count(log.solved(), "solution cell") + smooth);
        }
        if (log.unconverged() > log.solved() / 2) {
            sentences.add("The warnings may be symptoms of that.");
        }
        if (log.unconverged() > MANY_UNCONVERGED * log.solved() && !solverSaid("converged")) {
            warnings.add(NumberWords.percent((double) log.unconverged() / log.solved())
                    + " of the solution cells did not converge. Allow more sweeps, or lengthen the interval.");
        }
    }

    /** The solver's own warnings are shown, and need not be repeated. */
    private boolean solverSaid(String word) {
        return findings.solve().step().warnings().stream()
                .anyMatch(warning -> List.of(warning.split("[ ,;.]+", -1)).contains(word));
    }

    private void sources() {
        List<SourceRemnant> remnants = findings.remnants();
        if (remnants.isEmpty()) {
            return;
        }
        List<String> left = remnants.stream()
                .filter(SourceRemnant::remains)
                .map(remnant -> remnant.name() + " (" + NumberWords.rounded(remnant.after(), 2) + " of "
                        + NumberWords.rounded(remnant.before(), 2) + ")")
                .toList();
        SourceRemnant top = remnants.get(0);
        if (left.isEmpty() && !top.wasDetected()) {
            sentences.add("The modelled sources do not stand above the noise in the dirty images.");
            return;
        }
        String outcome = "The modelled sources " + (left.isEmpty() ? "are gone" : "are not all gone");
        String subject = remnants.size() > 1 ? "; the brightest, " + top.name() + "," : ": the peak";
        String end = top.isDetected()
                ? NumberWords.rounded(top.after(), 2)
                : "the noise (" + NumberWords.rounded(top.noise(), 2) + " rms)";
        sentences.add(
                outcome + subject + " went from " + NumberWords.rounded(top.before(), 3) + " Jy/beam to " + end + ".");
        SourceRemnant worst = Collections.max(remnants, Comparator.comparingDouble(SourceRemnant::share));
        if (left.isEmpty() && worst.share() > top.share()) {
            sentences.add("The largest trace is at " + worst.name() + ", " + NumberWords.percent(worst.share())
                    + " of its peak.");
        }
        if (!left.isEmpty()) {
            warnings.add("A source or a hole of over a tenth of the peak, in Jy/beam, is left in " + listed(left)
                    + ". Check the sky model there, and the interval and smoothing.");
        }
    }

    private void outliers(SampleTally total) {
        boolean robust = Double.isFinite(findings.log().nu());
        String share = NumberWords.percent(total.outliers(0));
        if (total.outliers(0) < MANY_OUTLIERS / 10) {
            sentences.add("The residuals look like noise, with next to no outliers.");
        } else if (robust) {
            sentences.add("Outliers are " + share + " of the samples, and the solver down-weighted "
                    + NumberWords.percent(total.downweighted(0)) + ".");
        } else {
            sentences.add("Outliers are " + share + " of the samples.");
        }
        if (findings.log().nu() == Double.POSITIVE_INFINITY && total.outliers(0) > MANY_OUTLIERS) {
            warnings.add("This solver gives outliers full weight, so they pull on the gains. Use student-t.");
        }
    }

    private void drift(SuspectData faults) {
        if (faults.drifting.isEmpty()) {
            return;
        }
        List<String> worstFirst = faults.drifting.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
        String axes = faults.driftAxes.stream()
                .map(axis -> axis.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" and "));
        boolean automatic =
                "auto".equalsIgnoreCase(findings.solve().step().options().get("mode"));
        warnings.add(
                0,
                "Gains change with " + axes + " within a solution: at its edges the residuals are up to "
                        + NumberWords.rounded(Collections.max(faults.drifting.values()), 2)
                        + " times those in its middle, for " + listed(worstFirst)
                        + ". That is no reason to flag them. Try " + (automatic ? "" : "--mode auto, or ")
                        + "a shorter --interval or fewer --channels a solution.");
    }

    private void faults(SuspectData faults) {
        name(
                faults.antennas,
                "antennas",
                (name, why) -> "Antenna " + name + " looks bad: " + why + ". Consider flagging it.");
        name(faults.channels, "channels", (name, why) -> "Interference is likely in " + name + ": " + why + ".");
        name(faults.times, "times", (name, why) -> "The fit is poor " + name + ": " + why + ".");
        name(faults.baselines, "baselines", (name, why) -> "Baseline " + name + " fits badly: " + why + ".");
        if (!faults.silent.isEmpty() && !solverSaid(faults.silent.get(0))) {
            warnings.add("No usable data or solutions for " + listed(faults.silent) + ".");
        }
        if (findings.total().isPresent()
                && faults.antennas.isEmpty()
                && faults.channels.isEmpty()
                && faults.drifting.isEmpty()
                && faults.silent.isEmpty()) {
            sentences.add("No antenna or channel stands out.");
        }
    }

    private void name(Map<String, String> reasons, String plural, BinaryOperator<String> sentence) {
        if (reasons.size() <= MOST_SENTENCES) {
            reasons.forEach((name, why) -> warnings.add(sentence.apply(name, why)));
            return;
        }
        List<String> names = List.copyOf(reasons.keySet());
        String worst = names.get(0);
        String others = plural.equals("times") ? "see the chart" : listed(names.subList(1, names.size()));
        warnings.add(sentence.apply(worst, reasons.getOrDefault(worst, "")) + " " + (names.size() - 1) + " other "
                + plural + " stand out too: " + others + ".");
    }

    private void flux() {
        double survived = findings.survivedPercent();
        if (Double.isFinite(survived)) {
            sentences.add("Faint probe sources kept " + NumberWords.rounded(survived, 3) + "% of their flux.");
        }
        if (survived < LEAST_SURVIVING) {
            warnings.add("The solve absorbs " + NumberWords.percent(1 - survived / 100)
                    + " of the flux of faint sources. Use longer intervals, fewer directions or more smoothing.");
        }
    }

    private static String listed(Collection<String> names) {
        String some = names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
        return names.size() > MOST_NAMES ? some + " and " + (names.size() - MOST_NAMES) + " more" : some;
    }
}
