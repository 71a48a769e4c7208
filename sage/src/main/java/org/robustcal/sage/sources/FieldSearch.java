package org.robustcal.sage.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustcal.api.StepContext;
import org.robustcal.sage.fringe.FoundSource;
import org.robustcal.support.Quantiles;

/** Searches one set of residuals in rounds: image, fit the peaks from the highest down, subtract, and look again. */
final class FieldSearch {
    /** What gains absorb of a source leaves ghosts close to it, with less than this share of its flux. */
    static final double GHOST = 0.2;

    /** A second image leaves out baselines over the median divided by this. */
    private static final double COARSE = 3;

    private static final int MOST_FACETS_A_SIDE = 5;
    /** A peak must keep this height once the higher ones are gone, or it was their sidelobe. */
    private static final double STILL_THERE = 4;
    /** The least significance of a fitted source. */
    private static final double SIGNIFICANT = 6;
    /** Below this share of the data's amplitude, errors in the gains leave peaks of their own. */
    private static final double DYNAMIC_RANGE = 0.005;

    /** Above this in the synthesised beam, a peak is the direction's own flux, which gains of unit amplitude leave behind. */
    private static final double SAME_PLACE = 0.9;

    private final ResidualSample sample;
    private final List<FoundSource> centres;
    private final StepContext context;
    final SourceFit fit;
    private final List<FoundSource> found = new ArrayList<>();

    /** {@code centres} has a point for each direction. */
    FieldSearch(ResidualSample sample, List<FoundSource> centres, StepContext context) {
        this.sample = sample;
        this.centres = centres;
        this.context = context;
        fit = new SourceFit(sample, context);
    }

    List<FoundSource> centres() {
        return centres;
    }

    /** The least amplitude in the data that counts. */
    double faintest() {
        return DYNAMIC_RANGE * sample.brightness;
    }

    boolean isReal(FoundSource source, double significance) {
        return significance > SIGNIFICANT
                && source.flux() * sample.gain(source.host()) > faintest()
                && Math.hypot(source.l(), source.m()) < 1;
    }

    /** Finds up to {@code most} sources. */
    List<FoundSource> find(int most) {
        sample.reweigh();
        double median = sample.lengthAt(0.5);
        search(fieldFacets(median), most);
        // Extended sources show only on short baselines, and faint ones only once the bright ones' sidelobes are gone.
        for (double longest : new double[] {median / COARSE, median}) {
            if (found.size() < most && (longest < median || !found.isEmpty())) {
                search(fieldFacets(longest), most);
            }
        }
        return polish();
    }

    private void search(List<FacetImage.Facet> facets, int most) {
        for (FacetImage.Peak peak : peaks(facets)) {
            if (found.size() < most) {
                follow(peak).ifPresent(source -> {
                    fit.add(source, -1, sample.real, sample.imaginary);
                    found.add(source);
                });
            }
        }
    }

    /** Each source was first fitted with the fainter ones still there. What only made up for a poor first fit goes now. */
    private List<FoundSource> polish() {
        sample.reweigh();
        List<FoundSource> kept = new ArrayList<>();
        for (FoundSource source : found) {
            fit.add(source, 1, sample.real, sample.imaginary);
            SourceFit.Step step = fit.step(withBestHost(source, sample.count), sample.count, 1);
            if (isReal(step.source(), step.significance())
                    && found.stream().noneMatch(other -> isGhost(step.source(), other))) {
                fit.add(step.source(), -1, sample.real, sample.imaginary);
                kept.add(step.source());
            }
        }
        kept.removeIf(source -> fit.beam(source, centres.get(nearest(source.l(), source.m()))) > SAME_PLACE);
        return kept;
    }

    /** Ghosts lie within the beam of the short baselines, whose antennas see a source alike. */
    private boolean isGhost(FoundSource source, FoundSource of) {
        return source.flux() * sample.gain(source.host()) < GHOST * of.flux() * sample.gain(of.host())
                && Math.hypot(source.l() - of.l(), source.m() - of.m()) * sample.lengthAt(0.25) < 1;
    }

    int nearest(double l, double m) {
        return centres.stream()
                .min(Comparator.comparingDouble(centre -> Math.hypot(centre.l() - l, centre.m() - m)))
                .orElseThrow()
                .host();
    }

    /** Covers the field that the directions span, with baselines up to about this length. */
    private List<FacetImage.Facet> fieldFacets(double longest) {
        int count = sample.within(longest);
        double w =
                Quantiles.median(IntStream.range(0, (count + 15) / 16).mapToDouble(at -> Math.abs(sample.w[16 * at])));
        // Twice the median w lets most of those baselines in.
        double width = Math.min(FacetImage.width(longest), FacetImage.widest(2 * w));
        width = Math.min(width, 2.0 / MOST_FACETS_A_SIDE);
        // Of directions that fill a square, half lie within 0.4 of its side; the median ignores bright sources far
        // away.
        double field = 3 * Quantiles.median(centres.stream().mapToDouble(each -> Math.hypot(each.l(), each.m())));
        int side = (int) Math.max(2, Math.min(MOST_FACETS_A_SIDE, Math.ceil(field / width)));
        List<FacetImage.Facet> facets = new ArrayList<>();
        for (int index = 0; index < side * side; index++) {
            int row = index / side;
            double l = (index % side - (side - 1) / 2.0) * width;
            double m = (row - (side - 1) / 2.0) * width;
            if (l * l + m * m < 1) {
                facets.add(facet(l, m, width, longest));
            }
        }
        return facets;
    }

    /** Looks through the nearest gains, unless most sources so far have had none. */
    private FacetImage.Facet facet(double l, double m, double width, double longest) {
        long bare = found.stream()
                .filter(each -> each.host() == FoundSource.NO_HOST)
                .count();
        return new FacetImage.Facet(
                l, m, width, longest, 2 * bare > found.size() ? FoundSource.NO_HOST : nearest(l, m));
    }

    /** The highest first. */
    List<FacetImage.Peak> peaks(List<FacetImage.Facet> facets) {
        FacetImage.Peak[][] peaks = new FacetImage.Peak[facets.size()][];
        int tasks = Math.min(context.threads(), facets.size());
        context.parallel(tasks, task -> {
            FacetImage image = new FacetImage(sample);
            for (int index = task; index < peaks.length; index += tasks) {
                peaks[index] = image.peaks(facets.get(index), FacetImage.PEAK).toArray(FacetImage.Peak[]::new);
            }
        });
        return Arrays.stream(peaks)
                .flatMap(Arrays::stream)
                .sorted(Comparator.comparingDouble(peak -> -peak.height() * peak.excess()))
                .toList();
    }

    /** Takes in longer baselines step by step, no faster than the position's error lets their fringes be followed. */
    private Optional<FoundSource> follow(FacetImage.Peak peak) {
        int host = peak.facet().host() == FoundSource.NO_HOST ? FoundSource.NO_HOST : nearest(peak.l(), peak.m());
        double longest = peak.facet().longest();
        FoundSource source = FoundSource.point(peak.l(), peak.m(), 1, host);
        SourceFit.Step step = fit.step(source, sample.within(longest), peak.excess());
        if (step.significance() < STILL_THERE * peak.excess()) {
            return Optional.empty();
        }
        source = withBestHost(step.source(), sample.within(longest));
        for (int count = 0; count < sample.count && step.significance() > STILL_THERE; ) {
            double margin = step.significance() / peak.excess() / STILL_THERE;
            longest *= count == 0 && !source.shape().isPoint() ? 1 : Math.max(2, Math.min(4, margin));
            count = sample.within(longest);
            step = fit.step(source, count, peak.excess());
            source = step.source();
        }
        return isReal(source, step.significance()) ? Optional.of(source) : Optional.empty();
    }

    /** The source under its nearest direction's gains or under none, whichever fits better. */
    private FoundSource withBestHost(FoundSource source, int count) {
        return fit.better(source, nearest(source.l(), source.m()), FoundSource.NO_HOST, count);
    }
}
