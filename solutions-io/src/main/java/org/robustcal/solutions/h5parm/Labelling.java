package org.robustcal.solutions.h5parm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.solutions.hdf5.H5parmFault;

/**
 * Chooses a table's times and frequencies, such that the label nearest to each sample is that of its own solution.
 *
 * @param dp3 whether to take DP3's labels where they do that
 * @param step the samples between DP3's times, or 0 if unknown
 */
record Labelling(Optional<Observation> observation, boolean dp3, int step) {
    Axis times(SolutionGrid grid) {
        if (dp3 && step > 0 && observation.isPresent()) {
            Optional<Axis> regular = regularTimes(grid, observation.get());
            if (regular.isPresent()) {
                return regular.get();
            }
        }
        return Axis.labelling(
                grid.intervals().stream()
                        .map(interval -> new Range(interval.start(), interval.end()))
                        .toList(),
                false);
    }

    Axis frequencies(SolutionGrid grid) {
        List<Range> ranges = grid.blocks().stream()
                .map(block -> new Range(block.low(), block.high()))
                .toList();
        Axis centres = Axis.of(ranges.stream().mapToDouble(Range::centre).toArray());
        Axis usual = Axis.labelling(ranges, true);
        List<Channel> channels = observation.map(data -> channels(grid, data)).orElse(List.of());
        if (dp3 && serves(centres, channels)) {
            return centres;
        }
        if (!overlap(ranges) || serves(usual, channels)) {
            return usual;
        }
        Axis own = Axis.of(channels.stream().mapToDouble(Channel::hertz).toArray())
                .renumbered(index -> channels.get(index).block());
        if (!serves(own, channels)) {
            throw new H5parmFault("the solutions' bands overlap in frequency, and an H5parm cannot tell them apart;"
                    + " write a .fits table");
        }
        return own;
    }

    /** DP3 counts whole intervals from the first sample, across any gaps. */
    private Optional<Axis> regularTimes(SolutionGrid grid, Observation data) {
        double start = data.time(0) - data.integration() / 2;
        double length = step * data.integration();
        double count = Math.floor((data.time(data.times() - 1) - start) / length) + 1;
        // Scans that lie days apart would make the table mostly empty.
        if (!(count <= 4.0 * data.times())) {
            return Optional.empty();
        }
        double[] labels = new double[(int) count];
        Arrays.setAll(labels, index -> start + (index + 0.5) * length);
        int[] sources = new int[labels.length];
        Arrays.fill(sources, Axis.NONE);
        for (int time = 0; time < data.times(); time++) {
            int index = (int) ((data.time(time) - start) / length);
            int own = grid.intervalAt(data.time(time));
            if (sources[index] != Axis.NONE && sources[index] != own) {
                return Optional.empty();
            }
            sources[index] = own;
        }
        return Optional.of(new Axis(labels, sources));
    }

    private record Channel(double hertz, int block) {}

    private static List<Channel> channels(SolutionGrid grid, Observation data) {
        List<Channel> channels = new ArrayList<>();
        for (int band = 0; band < data.bands().size(); band++) {
            for (int channel = 0; channel < data.bands().get(band).channels(); channel++) {
                double hertz = data.bands().get(band).frequency(channel);
                channels.add(new Channel(hertz, grid.blockAt(band, hertz)));
            }
        }
        return channels;
    }

    private static boolean serves(Axis axis, List<Channel> channels) {
        return !channels.isEmpty() && channels.stream().allMatch(each -> axis.nearest(each.hertz()) == each.block());
    }

    private static boolean overlap(List<Range> ranges) {
        List<Range> sorted =
                ranges.stream().sorted(Comparator.comparingDouble(Range::low)).toList();
        return IntStream.range(1, sorted.size())
                .anyMatch(index ->
                        sorted.get(index - 1).high() - sorted.get(index).low()
                                > Axis.TOLERANCE * sorted.get(index).length());
    }
}
