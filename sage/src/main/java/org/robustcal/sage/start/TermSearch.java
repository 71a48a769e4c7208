package org.robustcal.sage.start;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Antenna;
import org.robustcal.sage.fit.AngleFit;
import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.fit.JonesFit;
import org.robustcal.sage.fit.TermFit;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.support.Quantiles;

/** Searches for one term of one direction, antenna by antenna, and puts what it finds into the chain. */
final class TermSearch {
    /** A track that explains less than this share of the model's power may be in the wrong range. */
    private static final double COHERENT = 0.6;

    /** Below this power in an interval, a wide search would find noise. */
    private static final double BRIGHT = 25;

    /** A radian at 150 MHz over 4 km, as on a bad night, and never less than over 2 km, for the guides' own noise. */
    private static final double TEC_PER_METRE = 4.4e-6;

    private static final double LEAST_METRES = 2000;

    /** The top of the F layer's peak, where two lines of sight are furthest apart. */
    private static final double LAYER_METRES = 450e3;

    /** How far to look, and the share of the likelihood that other sources could fake meanwhile. */
    enum Reach {
        NEAR(1),
        WIDE_IF_LOST(0.25),
        WIDE_AMID_OTHERS(0.03),
        WIDE(0.002);

        private final double doubt;

        Reach(double doubt) {
            this.doubt = doubt;
        }
    }

    /**
     * What nearby directions have.
     *
     * @param values each one's, in this term's cells
     * @param radians how far away the furthest is
     */
    record Guides(List<float[]> values, double radians) {
        static final Guides NONE = new Guides(List.of(), 0);
    }

    private final Problem problem;
    private final GainChain chain;
    private final AngleFit term;
    private final @Nullable AngleFit second;
    private final @Nullable TermFit phase;
    private final BandSearch.FreePhase free;

    /** Only the {@code leader} among the directions may change a shared term. */
    TermSearch(Problem problem, GainChain chain, AngleFit term, boolean leader) {
        this.problem = problem;
        this.chain = chain;
        this.term = term;
        List<TermFit> others = chain.terms.stream()
                .filter(other -> other != term && term.angle.isPhase() && term.cells.blocks == 1)
                .filter(other -> leader || !other.spec.shared())
                .toList();
        second = chain.phases().stream()
                .filter(other ->
                        others.contains(other) && other.angle.isDispersive() && !other.angle.equals(term.angle))
                .findFirst()
                .orElse(null);
        phase = others.stream()
                .filter(other -> other instanceof JonesFit || other.spec.term().equals(AngleTerm.PHASE))
                .max(Comparator.comparingInt(other -> other.cells.intervals))
                .orElse(null);
        if (phase == null) {
            free = BandSearch.FreePhase.NONE;
        } else {
            free = phase.cells.intervals < term.cells.intervals
                    ? BandSearch.FreePhase.CONSTANT
                    : BandSearch.FreePhase.EACH_INTERVAL;
        }
    }

    /** Says whether other terms moved. */
    boolean run(float[] sums, List<int[]> ties, Reach reach, Guides nearby) {
        List<float[]> guides = nearby.values();
        double[] spreads = spreads(nearby);
        float[] values = term.values.clone();
        BandSearch.Found[] found = new BandSearch.Found[term.stations];
        boolean[] live = new boolean[term.stations];
        for (int block = 0; block < term.cells.blocks; block++) {
            int own = block;
            int[] columns = IntStream.range(0, term.slopes.length)
                    .filter(column -> term.cells.blockOf(column) == own)
                    .toArray();
            BandSearch search = new BandSearch(
                    Arrays.stream(columns)
                            .mapToDouble(column -> term.slopes[column])
                            .toArray(),
                    term.angle.largest(),
                    second == null ? new double[columns.length] : second.slopes,
                    second == null ? 0 : second.angle.largest(),
                    free);
            problem.context().parallel(ties.size(), tie -> {
                Spectra spectra = Spectra.of(chain, term, sums, columns, ties.get(tie));
                BandSearch.Found best = search.near(
                        spectra,
                        guides.isEmpty() ? spectra.present() : expected(guides, own, ties.get(tie)[0]),
                        spreads[ties.get(tie)[0]]);
                boolean lost =
                        best.score() < COHERENT * spectra.power() && spectra.power() > BRIGHT * spectra.intervals();
                if (spectra.power() > 0 && reach != Reach.NEAR && (reach != Reach.WIDE_IF_LOST || lost)) {
                    best = search.anywhere(spectra, best, reach.doubt);
                }
                for (int station : ties.get(tie)) {
                    found[station] = best;
                    live[station] = spectra.power() > 0;
                    for (int interval = 0;
                            (live[station] || !guides.isEmpty()) && interval < term.cells.intervals;
                            interval++) {
                        values[term.at(interval * term.cells.blocks + own, station)] = (float) best.values()[interval];
                    }
                }
            });
        }
        term.values = values;
        int[] stations =
                IntStream.range(0, live.length).filter(station -> live[station]).toArray();
        if (second != null) {
            second.add((step, station) -> found[station].second());
            removeCommon(second, stations);
        }
        if (term.angle.isPhase()) {
            removeCommon(term, stations);
        }
        if (phase != null) {
            phase.add((step, station) -> found[station].phases()[term.cells.intervalOf(step)]);
        }
        if (phase instanceof AngleFit offsets
                && free == BandSearch.FreePhase.EACH_INTERVAL
                && offsets.cells.blocks == 1) {
            unwrap(offsets, stations);
        }
        return Arrays.stream(found)
                .anyMatch(
                        each -> each.second() != 0 || (free == BandSearch.FreePhase.CONSTANT && each.phases()[0] != 0));
    }

    private double[] expected(List<float[]> guides, int block, int station) {
        return IntStream.range(0, term.cells.intervals)
                .map(interval -> term.at(interval * term.cells.blocks + block, station))
                .mapToDouble(at -> Quantiles.median(guides.stream().mapToDouble(guide -> guide[at])))
                .toArray();
    }

    /** How far each antenna's TEC may differ from one direction to the next: little, near the middle of the array or between close ones. */
    private double[] spreads(Guides guides) {
        List<Antenna> antennas = problem.observation().antennas();
        double x = Quantiles.median(antennas.stream().mapToDouble(Antenna::x));
        double y = Quantiles.median(antennas.stream().mapToDouble(Antenna::y));
        double z = Quantiles.median(antennas.stream().mapToDouble(Antenna::z));
        boolean known = !guides.values().isEmpty() && term.angle.equals(AngleTerm.TEC) && x * x + y * y + z * z > 0;
        return antennas.stream()
                .mapToDouble(each -> Math.hypot(Math.hypot(each.x() - x, each.y() - y), each.z() - z))
                .map(metres -> Math.min(metres, LAYER_METRES * guides.radians()))
                .map(metres -> known ? TEC_PER_METRE * (metres + LEAST_METRES) : Double.POSITIVE_INFINITY)
                .toArray();
    }

    /** No baseline sees what all antennas have in common, so it is chosen to keep most of them still, near zero. */
    private static void removeCommon(AngleFit of, int[] live) {
        float[] values = of.values.clone();
        for (int cell = 0; live.length > 0 && cell < of.cells.count(); cell++) {
            int at = of.at(cell, 0);
            int before = at - of.at(of.cells.blocks, 0);
            double common = Quantiles.median(Arrays.stream(live)
                    .mapToDouble(station -> values[at + station] - (before < 0 ? 0 : values[before + station])));
            for (int station = 0; station < of.stations; station++) {
                values[at + station] -= (float) common;
            }
        }
        of.values = values;
    }

    /** Makes the phase at the middle of the band run on from one interval to the next, so that it can be smoothed. */
    private void unwrap(AngleFit offsets, int[] live) {
        double slope = term.slopes[term.slopes.length / 2];
        float[] values = offsets.values.clone();
        double[] last = new double[term.stations];
        for (int interval = 0; interval < offsets.cells.intervals; interval++) {
            int at = offsets.at(interval, 0);
            int tracked = term.at(term.cells.intervalOf(offsets.cells.firstStep(interval)), 0);
            double[] turns = new double[last.length];
            Arrays.setAll(
                    turns, station -> values[at + station] + slope * term.values[tracked + station] - last[station]);
            double common = Math.atan2(
                    Arrays.stream(live)
                            .mapToDouble(station -> Math.sin(turns[station]))
                            .sum(),
                    Arrays.stream(live)
                            .mapToDouble(station -> Math.cos(turns[station]))
                            .sum());
            for (int station = 0; station < last.length; station++) {
                last[station] += Math.IEEEremainder(turns[station] - common, 2 * Math.PI);
                values[at + station] = (float) (last[station] - slope * term.values[tracked + station]);
            }
        }
        offsets.values = values;
    }
}
