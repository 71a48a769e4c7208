package org.robustcal.sage.sources;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.sage.fringe.FoundSource;

/** Looks for sources so close to a direction that a solve absorbs much of them, and takes them out of the residuals. */
final class NeighbourSearch {
    /** The images use this share of the baselines, since the few longest would narrow them and add little. */
    private static final double BASELINE_SHARE = 0.9;
    /** A source is close where the synthesised beam is above this, since each of two antennas absorbs that share. */
    private static final double CLOSE = 0.1;
    /** Real neighbours are rare. Where more directions have peaks, the gains are poor, and each search costs time. */
    private static final int MOST_DIRECTIONS = 4;
    /** What absorption leaves has several peaks, and the highest is seldom at the source. This many are tried. */
    private static final int STARTS = 4;

    private static final double LOWEST_START = 2;
    private static final int STEPS = 3;

    private final ResidualSample sample;
    private final FieldSearch field;
    private final SourceFit fit;
    private final List<FoundSource> found = new ArrayList<>();
    private boolean settled = true;

    NeighbourSearch(ResidualSample sample, FieldSearch field) {
        this.sample = sample;
        this.field = field;
        fit = field.fit;
    }

    /** Searches beside every direction, or, if the pilot carried some neighbours, fits those again and looks beside them. */
    List<FoundSource> find(List<FoundSource> carried) {
        List<FoundSource> centres = field.centres();
        IntStream directions = carried.isEmpty()
                ? field.peaks(centres.stream().map(this::facet).distinct().toList()).stream()
                        .filter(peak -> isClose(FoundSource.point(peak.l(), peak.m(), 1, FoundSource.NO_HOST)))
                        .mapToInt(peak -> field.nearest(peak.l(), peak.m()))
                : carried.stream().mapToInt(source -> field.nearest(source.l(), source.m()));
        directions
                .distinct()
                .limit(MOST_DIRECTIONS)
                .forEach(direction -> search(
                        centres.get(direction),
                        carried.stream()
                                .filter(source -> field.nearest(source.l(), source.m()) == direction)
                                .toList()));
        return found;
    }

    /** Whether the pilot's gains were near enough to the truth for the fits to stand. */
    boolean isSettled() {
        return settled;
    }

    private boolean isClose(FoundSource source) {
        return fit.beam(source, field.centres().get(field.nearest(source.l(), source.m()))) > CLOSE;
    }

    private void search(FoundSource centre, List<FoundSource> carried) {
        float[] real = sample.real.clone();
        float[] imaginary = sample.imaginary.clone();
        int before = found.size();
        NeighbourFit near = new NeighbourFit(sample, fit, centre.host());
        carried.forEach(source -> near.add(source, -1));
        double floor = 0;
        for (FoundSource source : carried) {
            near.add(source, 1);
            floor = Math.max(floor, FieldSearch.GHOST * keep(near, refine(near, source, centre), source.flux(), floor));
        }
        FacetImage image = new FacetImage(sample);
        List<FacetImage.Peak> peaks = image.peaks(facet(centre), LOWEST_START);
        if (carried.isEmpty() || peaks.stream().anyMatch(peak -> peak.height() > FacetImage.PEAK)) {
            NeighbourFit.Step best = null;
            for (FoundSource start : starts(peaks, centre)) {
                NeighbourFit.Step step = near.step(start);
                best = best == null || step.significance() > best.significance() ? step : best;
            }
            if (best != null && field.isReal(best.source(), best.significance())) {
                keep(near, refine(near, best.source(), centre), 0, floor);
            }
        }
        if (found.size() == before) {
            // The projection also takes a little of every other source.
            System.arraycopy(real, 0, sample.real, 0, real.length);
            System.arraycopy(imaginary, 0, sample.imaginary, 0, imaginary.length);
        }
    }

    /** A peak counts for more the less of a source would survive there. Each antenna absorbs the beam's share of it. */
    private List<FoundSource> starts(List<FacetImage.Peak> peaks, FoundSource centre) {
        return peaks.stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.height()))
                .limit(STARTS * STARTS * STARTS)
                .map(peak -> FoundSource.point(peak.l(), peak.m(), peak.height(), centre.host()))
                .map(point -> point.withFlux(point.flux() / (1 - fit.beam(point, centre))))
                .sorted(Comparator.comparingDouble(point -> -point.flux()))
                .limit(STARTS)
                .toList();
    }

    private static NeighbourFit.Step refine(NeighbourFit near, FoundSource start, FoundSource centre) {
        NeighbourFit.Step hosted = near.step(start.withHost(centre.host()));
        NeighbourFit.Step bare = near.step(start.withHost(FoundSource.NO_HOST));
        NeighbourFit.Step step = hosted.significance() >= bare.significance() ? hosted : bare;
        for (int count = 1; count < STEPS && step.significance() > 0; count++) {
            step = near.step(step.source());
        }
        return step;
    }

    /** Subtracts a source if it is real, and returns its flux. */
    private double keep(NeighbourFit near, NeighbourFit.Step step, double before, double floor) {
        FoundSource source = step.source();
        if (!(source.flux() > floor && step.survival() < 1 - CLOSE && field.isReal(source, step.significance()))) {
            return 0;
        }
        near.add(source, -1);
        found.add(source);
        // The fit is linear in what the gains absorbed, so it errs by the square of that over the direction's flux.
        double absorbed = (1 - step.survival()) * (source.flux() - before) * sample.gain(source.host());
        settled &= absorbed * absorbed < field.faintest() * near.brightness();
        return source.flux();
    }

    private FacetImage.Facet facet(FoundSource centre) {
        double longest = sample.lengthAt(BASELINE_SHARE);
        int host = field.nearest(centre.l(), centre.m());
        return new FacetImage.Facet(centre.l(), centre.m(), FacetImage.width(longest), longest, host);
    }
}
