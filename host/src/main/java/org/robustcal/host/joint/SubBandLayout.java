package org.robustcal.host.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Span;

/** The joint observation: the inputs' bands by ascending frequency, with all their times and antennas. */
public final class SubBandLayout {
    /** Times this close, as a share of a sample's length, are one: files round their stamps differently. */
    private static final double SAME_TIME = 0.05;

    /** In radians: 0.2 mas, well above the rounding of a header. */
    private static final double SAME_PLACE = 1e-9;

    final Observation observation;
    private final SubBand[] byInput;
    private final List<SubBand> byBand = new ArrayList<>();

    SubBandLayout(List<Observation> inputs) {
        List<Integer> order = IntStream.range(0, inputs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        index -> inputs.get(index).bands().get(0).frequency(0)))
                .toList();
        Observation lowest = inputs.get(order.get(0));
        inputs.forEach(input -> requireAlike(lowest, input));
        double tolerance = SAME_TIME * lowest.integration();
        NavigableMap<Double, Double> durations = new TreeMap<>();
        Set<Double> scanStarts = new TreeSet<>();
        Map<String, Antenna> antennas = new LinkedHashMap<>();
        for (int index : order) {
            Observation input = inputs.get(index);
            input.antennas().forEach(antenna -> antennas.putIfAbsent(antenna.name(), antenna));
            for (int time = 0; time < input.times(); time++) {
                if (durations
                        .subMap(input.time(time) - tolerance, true, input.time(time) + tolerance, true)
                        .isEmpty()) {
                    durations.put(input.time(time), input.duration(time));
                }
                if (time > 0 && input.startsScan(time)) {
                    scanStarts.add(input.time(time) - tolerance);
                }
            }
        }
        double[] times = array(durations.keySet());
        List<String> names = List.copyOf(antennas.keySet());
        List<Band> bands = new ArrayList<>();
        byInput = new SubBand[inputs.size()];
        for (int index : order) {
            Observation input = inputs.get(index);
            int[] antennaIndices = input.antennas().stream()
                    .map(Antenna::name)
                    .mapToInt(names::indexOf)
                    .toArray();
            byInput[index] =
                    new SubBand(index, input, bands.size(), timeIndices(input, times, tolerance), antennaIndices);
            bands.addAll(input.bands());
            byBand.addAll(Collections.nCopies(input.bands().size(), byInput[index]));
        }
        observation = lowest.toBuilder()
                .antennas(List.copyOf(antennas.values()))
                .bands(bands)
                .times(times, lowest.integration())
                .durations(array(durations.values()))
                .scanStarts(array(scanStarts))
                .rows(
                        inputs.stream().mapToLong(Observation::rows).sum(),
                        inputs.stream().mapToInt(Observation::rowsPerTime).max().orElseThrow())
                .build();
    }

    private static double[] array(Collection<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static int[] timeIndices(Observation input, double[] times, double tolerance) {
        int[] indices = new int[input.times()];
        for (int time = 0, joint = 0; time < indices.length; time++) {
            while (times[joint] < input.time(time) - tolerance) {
                joint++;
            }
            require(time == 0 || indices[time - 1] < joint, input, "it has two times within a twentieth of a sample");
            indices[time] = joint;
        }
        return indices;
    }

    private static void requireAlike(Observation first, Observation input) {
        String other = " from that of " + first.name();
        require(!input.isBaselineAveraged(), input, "its baselines are averaged by different amounts");
        require(input.correlations().equals(first.correlations()), input, "its list of correlations differs" + other);
        require(
                Math.abs(input.integration() / first.integration() - 1) < 2 * SAME_TIME,
                input,
                "its sample length differs" + other);
        require(sameCentre(first, input), input, "its phase centre differs" + other);
    }

    private static boolean sameCentre(Observation one, Observation other) {
        if (!one.hasPhaseCentre() || !other.hasPhaseCentre()) {
            return one.hasPhaseCentre() == other.hasPhaseCentre();
        }
        return Math.abs(one.equinox() - other.equinox()) < 0.01
                && Arrays.stream(other.phaseCentre().cosinesAbout(one.phaseCentre()))
                        .allMatch(cosine -> Math.abs(cosine) < SAME_PLACE);
    }

    private static void require(boolean holds, Observation input, String otherwise) {
        if (!holds) {
            throw new InputException(input.name() + ": it cannot be a sub-band of a joint solve: " + otherwise);
        }
    }

    SubBand holding(int band) {
        return byBand.get(band);
    }

    /** Takes each input's own model. */
    public Model model(List<Model> models) {
        Model first = models.get(0);
        for (SubBand subBand : byInput) {
            require(
                    describe(models.get(subBand.index)).equals(describe(first)),
                    subBand.own,
                    "its model's directions differ from those of " + byInput[0].own.name());
        }
        return new Model() {
            @Override
            public List<Direction> directions() {
                return first.directions();
            }

            @Override
            public boolean isPolarised(int direction) {
                return first.isPolarised(direction);
            }

            @Override
            public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
                SubBand subBand = holding(span.band());
                subBand.own(span)
                        .ifPresent(own -> models.get(subBand.index)
                                .predict(direction, own, subBand.ownRows(rows), real, imaginary));
            }
        };
    }

    private static List<String> describe(Model model) {
        return IntStream.range(0, model.directions().size())
                .mapToObj(index ->
                        model.isPolarised(index) + model.directions().get(index).name())
                .toList();
    }

    /** The blocks of joint solutions that one input's channels use, labelled with its own bands. */
    public Solutions solutionsOf(int input, Solutions joint) {
        return new SubBandSolutions(byInput[input], joint.grid()).of(joint);
    }
}
