package org.robustcal.host.job;

import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Solutions;
import org.robustcal.support.Quantiles;

/** The counts and ranges by which {@code info} and summaries describe a product. */
public final class ProductFacts {
    private static final double MJD_OF_1970 = 40587;

    private ProductFacts() {}

    public static Map<String, Object> of(Observation observation) {
        DoubleSummaryStatistics frequencies = new DoubleSummaryStatistics();
        for (Band band : observation.bands()) {
            IntStream.range(0, band.channels()).mapToDouble(band::frequency).forEach(frequencies);
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("telescope", observation.telescope());
        facts.put("field", observation.field());
        SkyPosition centre =
                observation.hasPhaseCentre() ? observation.phaseCentre() : new SkyPosition(Double.NaN, Double.NaN);
        facts.put("ra_degrees", Math.toDegrees(centre.ra()));
        facts.put("dec_degrees", Math.toDegrees(centre.dec()));
        facts.put("equinox", observation.equinox());
        facts.put("rows", observation.rows());
        facts.put("antennas", observation.antennas().size());
        facts.put(
                "antenna_names",
                observation.antennas().stream().map(Antenna::name).toList());
        facts.put("times", observation.times());
        facts.put("first_time", date(observation.time(0)));
        facts.put("last_time", date(observation.time(observation.times() - 1)));
        facts.put("integration_seconds", observation.integration());
        facts.put("bands", observation.bands().size());
        facts.put("channels", frequencies.getCount());
        facts.put("lowest_frequency_hz", frequencies.getMin());
        facts.put("highest_frequency_hz", frequencies.getMax());
        facts.put("correlations", observation.correlations().size());
        facts.put(
                "correlation_names",
                observation.correlations().stream().map(Enum::name).toList());
        return facts;
    }

    public static Map<String, Object> of(Solutions solutions) {
        Fit[] fits = IntStream.range(0, solutions.cells())
                .mapToObj(solutions::fit)
                .filter(fit -> fit.sweeps() > 0)
                .toArray(Fit[]::new);
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("mode", solutions.mode().name().toLowerCase(Locale.ROOT));
        if (!solutions.terms().isEmpty()) {
            facts.put(
                    "terms",
                    solutions.terms().stream()
                            .map(term ->
                                    term.name() + ": " + term.quantity().name().toLowerCase(Locale.ROOT))
                            .toList());
        }
        facts.put("directions", solutions.directions().size());
        facts.put(
                "direction_names",
                solutions.directions().stream().map(Direction::name).toList());
        facts.put("antennas", solutions.antennas().size());
        facts.put("intervals", solutions.grid().intervals().size());
        facts.put("blocks", solutions.grid().blocks().size());
        facts.put("flagged_percent", flaggedPercent(solutions));
        if (fits.length > 0) {
            facts.put(
                    "converged_percent",
                    100.0 * Arrays.stream(fits).filter(Fit::converged).count() / fits.length);
            facts.put(
                    "median_sigma",
                    Quantiles.upperMedian(
                            Arrays.stream(fits).mapToDouble(Fit::sigma).toArray()));
            facts.put(
                    "median_nu",
                    Quantiles.upperMedian(
                            Arrays.stream(fits).mapToDouble(Fit::nu).toArray()));
        }
        return facts;
    }

    private static double flaggedPercent(Solutions solutions) {
        int antennas = solutions.antennas().size();
        int feeds = 2 * antennas * solutions.directions().size();
        // A product has a block for each channel, but its flags change only with its terms' blocks.
        int blocks = solutions.grid().blocks().size();
        boolean oneBlock = !solutions.terms().isEmpty()
                && solutions.terms().stream()
                        .allMatch(term -> term.grid().blocks().size() == 1);
        int step = oneBlock ? blocks : 1;
        long flagged = 0;
        for (int cell = 0; cell < solutions.cells(); cell += step) {
            for (int feed = 0; feed < feeds; feed++) {
                flagged += solutions.isFlagged(cell, feed / 2 / antennas, feed / 2 % antennas, feed % 2) ? 1 : 0;
            }
        }
        return 100.0 * step * flagged / solutions.cells() / feeds;
    }

    private static String date(double secondsSinceMjdZero) {
        return Instant.ofEpochMilli(Math.round(1000 * (secondsSinceMjdZero - MJD_OF_1970 * 86400)))
                .toString();
    }
}
