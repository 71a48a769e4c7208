package org.robustcal.solutions.h5parm;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.robustcal.solutions.hdf5.Datasets;
import org.robustcal.solutions.hdf5.H5parmFault;

/** One table of an H5parm, with its axes in any order. Its values hold all along an axis that it lacks. */
final class Soltab {
    static final String TIME = "time";
    static final String FREQUENCY = "freq";
    static final String ANTENNA = "ant";
    static final String DIRECTION = "dir";
    static final String POLARISATION = "pol";
    static final List<String> LINEAR = List.of("XX", "XY", "YX", "YY");
    private static final List<String> CIRCULAR = List.of("RR", "RL", "LR", "LL");

    private final String path;
    private final String name;
    private final String mark;
    private final Term term;
    private final double[] values;
    private final Map<String, Integer> strides = new HashMap<>();
    private final Map<String, Axis> axes = new HashMap<>();
    private final Map<String, List<String>> names = new HashMap<>();
    private final int[] entryOffsets = new int[4];
    private final boolean full;

    Soltab(Group group, Term term, Datasets datasets) {
        this.term = term;
        path = group.getPath();
        name = group.getName();
        mark = Datasets.attribute(group, Term.MARK);
        Dataset stored = Datasets.child(group, "val");
        values = datasets.numbers(stored);
        int[] shape = stored.getDimensions();
        String listed = Datasets.attribute(stored, "AXES");
        List<String> order =
                Arrays.stream(listed.split(",", -1)).map(String::strip).toList();
        if (order.size() != shape.length || Set.copyOf(order).size() != shape.length) {
            throw new H5parmFault(
                    stored.getPath() + " has " + shape.length + " axes, but its AXES attribute is \"" + listed + "\"");
        }
        for (int index = shape.length - 1, stride = 1; index >= 0; stride *= shape[index--]) {
            strides.put(order.get(index), stride);
            readAxis(group, order.get(index), shape[index], datasets);
        }
        full = placeEntries();
        if (group.getChildren().get("weight") instanceof Dataset weight) {
            if (!Arrays.equals(weight.getDimensions(), shape)) {
                throw new H5parmFault(weight.getPath() + " has not the shape of the values");
            }
            double[] weights = datasets.numbers(weight);
            for (int index = 0; index < values.length; index++) {
                values[index] = weights[index] > 0 ? values[index] : Double.NaN;
            }
        }
    }

    private void readAxis(Group group, String axis, int length, Datasets datasets) {
        int found = 1;
        if (axis.equals(TIME) || axis.equals(FREQUENCY)) {
            double[] labels = datasets.numbers(Datasets.child(group, axis));
            if (!Arrays.stream(labels).allMatch(label -> Math.abs(label) < 1e18)) {
                throw new H5parmFault(path + axis + " holds a value that is not a time or frequency");
            }
            axes.put(axis, Axis.of(labels));
            found = labels.length;
        } else if (List.of(ANTENNA, DIRECTION, POLARISATION).contains(axis)) {
            List<String> labels = datasets.names(Datasets.child(group, axis));
            if (Set.copyOf(labels).size() < labels.size()) {
                throw new H5parmFault(path + axis + " holds a name twice");
            }
            names.put(axis, labels);
            found = labels.size();
        } else if (length > 1) {
            throw new H5parmFault(path + " has the axis " + axis + "; expected time, freq, ant, dir, pol");
        }
        if (found != length) {
            throw new H5parmFault(path + axis + " has " + found + " entries, but the values have " + length);
        }
    }

    /** Finds where each entry of the matrix takes its value, and whether all four have their own. */
    private boolean placeEntries() {
        List<String> stored = names(POLARISATION).orElse(List.of()).stream()
                .map(label -> label.toUpperCase(Locale.ROOT))
                .toList();
        if (stored.size() < 2) {
            return false;
        }
        List<String> known = CIRCULAR.containsAll(stored) ? CIRCULAR : LINEAR;
        if (!(stored.size() == 4 && stored.containsAll(known))
                && !(stored.size() == 2 && stored.containsAll(List.of(known.get(0), known.get(3))))) {
            throw new H5parmFault(path + " has the polarisations " + stored + "; expected one, XX and YY, or all four");
        }
        for (int entry = 0; entry < 4; entry++) {
            // A diagonal table scales the rows of a full one.
            int place = stored.indexOf(known.get(stored.size() == 4 ? entry : entry / 2 * 3));
            entryOffsets[entry] = place * stride(POLARISATION);
        }
        return stored.size() == 4;
    }

    String path() {
        return path;
    }

    String name() {
        return name;
    }

    /** See {@link Term#MARK}. */
    String mark() {
        return mark;
    }

    boolean hasGridOf(Soltab other) {
        return Stream.of(TIME, FREQUENCY)
                .allMatch(axis -> Arrays.equals(
                        axis(axis).map(Axis::labels).orElse(null),
                        other.axis(axis).map(Axis::labels).orElse(null)));
    }

    /** Whether every direction has the same values. */
    boolean isShared() {
        int stride = stride(DIRECTION);
        int count = names(DIRECTION).map(List::size).orElse(1);
        for (int offset = 0; count > 1 && offset < values.length; offset++) {
            if (offset / stride % count > 0 && Double.compare(values[offset], values[offset - stride]) != 0) {
                return false;
            }
        }
        return true;
    }

    Term term() {
        return term;
    }

    boolean isFull() {
        return full;
    }

    boolean isUnity() {
        return Arrays.stream(values).allMatch(value -> value == 1 || Double.isNaN(value));
    }

    /** Whether the two feeds have the same values throughout. */
    boolean feedsAgree() {
        int stride = stride(POLARISATION);
        int count = names(POLARISATION).map(List::size).orElse(1);
        for (int offset = 0; count > 1 && offset < values.length; offset++) {
            if (offset / stride % count == 0 && Double.compare(value(offset, 0), value(offset, 3)) != 0) {
                return false;
            }
        }
        return true;
    }

    Optional<Axis> axis(String axis) {
        return Optional.ofNullable(axes.get(axis));
    }

    Optional<List<String>> names(String axis) {
        return Optional.ofNullable(names.get(axis));
    }

    /** The offset of the values nearest to a time or frequency. */
    int offset(String axis, double value) {
        return axis(axis).map(labels -> labels.nearest(value)).orElse(0) * stride(axis);
    }

    /** The offsets of the values for some of its antennas or directions. As in DP3, a lone direction serves all. */
    int[] offsets(String axis, List<String> wanted) {
        Map<String, Integer> places = new HashMap<>();
        names(axis).orElse(List.of()).forEach(label -> places.put(label, places.size()));
        return wanted.stream()
                .mapToInt(label -> places.getOrDefault(label, 0) * stride(axis))
                .toArray();
    }

    /** NaN if it is flagged. */
    double value(int offset, int entry) {
        return values[offset + entryOffsets[entry]];
    }

    private int stride(String axis) {
        return strides.getOrDefault(axis, 0);
    }
}
