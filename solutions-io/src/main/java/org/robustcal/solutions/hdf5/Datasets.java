package org.robustcal.solutions.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.StringData;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.robustcal.support.Sizes;

/** Reads HDF5 values of whatever width, within a budget of memory. */
public final class Datasets {
    /** jhdf holds the stored bytes and its own array before there is one of doubles. */
    private static final int COPIES = 3;

    private static final int MOST_NAMES = 100_000;

    private long budget;

    public Datasets(long memory) {
        budget = memory;
    }

    public static String attribute(Node node, String name) {
        Attribute attribute = node.getAttributes().get(name);
        Object value = attribute == null || attribute.isEmpty() ? "" : attribute.getData();
        Object first = value instanceof Object[] items && items.length > 0 ? items[0] : value;
        return first instanceof byte[] bytes ? text(bytes) : String.valueOf(first);
    }

    public static Dataset child(Group group, String name) {
        if (group.getChildren().get(name) instanceof Dataset dataset) {
            return dataset;
        }
        throw new H5parmFault(group.getPath() + " has no dataset " + name);
    }

    /** Takes bytes from the budget. */
    public void spend(String what, double bytes) {
        if (!(bytes <= budget)) {
            throw new H5parmFault(what + " needs " + Sizes.format((long) Math.min(bytes, 1e18)) + " of memory, and "
                    + Sizes.format(budget) + " are left; raise -Xmx in JAVA_OPTS");
        }
        budget -= (long) bytes;
    }

    public double[] numbers(Dataset dataset) {
        check(dataset, Double.BYTES, Integer.MAX_VALUE / Double.BYTES);
        return doubles(dataset.getDataFlat(), dataset);
    }

    public List<String> names(Dataset dataset) {
        check(dataset, 64, MOST_NAMES);
        if (dataset.getDataType() instanceof StringData type) {
            return fixedNames(dataset, 0, type.getSize());
        }
        if (dataset.getDataFlat() instanceof String[] names) {
            return Arrays.stream(names).map(String::strip).toList();
        }
        throw new H5parmFault(dataset.getPath() + " does not hold names");
    }

    /** The vectors of a solution set's antenna or source table by name, if it has one. */
    public Map<String, double[]> vectors(Group set, String table, String member) {
        Map<String, double[]> vectors = new LinkedHashMap<>();
        if (set.getChildren().get(table) instanceof Dataset dataset && !dataset.isEmpty() && dataset.getSize() > 0) {
            check(dataset, 64, MOST_NAMES);
            if (dataset.getDataType() instanceof CompoundDataType type
                    && dataset.getData() instanceof Map<?, ?> members
                    && members.get(member) instanceof Object[] rows) {
                CompoundDataMember first = type.getMembers().get(0);
                List<String> names = fixedNames(
                        dataset, first.getOffset(), first.getDataType().getSize());
                for (int row = 0; row < names.size(); row++) {
                    vectors.put(names.get(row), Arrays.copyOf(doubles(rows[row], dataset), 3));
                }
            }
        }
        return vectors;
    }

    private void check(Dataset dataset, int keptBytes, int most) {
        double count =
                Arrays.stream(dataset.getDimensionsAsLong()).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (count > most) {
            throw new H5parmFault(dataset.getPath() + " holds more than the limit of " + most + " values");
        }
        double transientBytes = count * dataset.getDataType().getSize() * (COPIES - 1);
        spend(dataset.getPath(), count * keptBytes + transientBytes);
        budget += (long) transientBytes;
        if (count < 1 || dataset.isEmpty()) {
            throw new H5parmFault(dataset.getPath() + " is empty");
        }
    }

    /** Writers put UTF-8 in strings that they mark as ASCII, which jhdf would spoil, and junk after the null. */
    private static List<String> fixedNames(Dataset dataset, int offset, int width) {
        ByteBuffer stored = ((DatasetBase) dataset).getDataBuffer();
        List<String> names = new ArrayList<>();
        byte[] bytes = new byte[width];
        for (int row = 0; row < dataset.getSize(); row++) {
            stored.get(stored.position() + row * dataset.getDataType().getSize() + offset, bytes);
            names.add(text(bytes));
        }
        return names;
    }

    private static String text(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.substring(0, (text + '\0').indexOf(0)).strip();
    }

    private static double[] doubles(Object array, Dataset source) {
        if (array instanceof double[] doubles) {
            return doubles;
        }
        Class<?> element = array.getClass().getComponentType();
        if (element == null || !element.isPrimitive()) {
            throw new H5parmFault(source.getPath() + " does not hold numbers");
        }
        double[] values = new double[Array.getLength(array)];
        if (array instanceof float[] floats) {
            Arrays.setAll(values, index -> floats[index]);
        } else {
            Arrays.setAll(values, index -> Array.getDouble(array, index));
        }
        return values;
    }
}
