package org.robustcal.solutions.h5parm;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.solutions.hdf5.RawDataset;
import org.robustcal.solutions.hdf5.RawType;
import org.robustcal.support.solutions.Terms;

/** Writes tables with the types of DP3's files. */
final class H5parmWriter {
    private static final int ANTENNA_NAME_BYTES = 16;
    private static final int DIRECTION_NAME_BYTES = 128;

    private final List<Labelled> tables;
    private final List<Antenna> antennas;
    private final int[] listed;
    private final List<Direction> directions;

    private record Labelled(OutputTable table, Axis times, Axis frequencies) {}

    /** The tables have only the {@code listed} antennas, and name the directions as they are named here. */
    H5parmWriter(
            List<OutputTable> tables,
            Labelling labelling,
            List<Antenna> antennas,
            int[] listed,
            List<Direction> directions) {
        this.tables = tables.stream()
                .map(table -> new Labelled(
                        table,
                        labelling.times(table.term().grid()),
                        labelling.frequencies(table.term().grid())))
                .toList();
        this.antennas = antennas;
        this.listed = listed.clone();
        this.directions = directions;
    }

    void write(Path file) throws IOException {
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            hdf.removeAttribute("_jHDF");
            WritableGroup set = hdf.putGroup("sol000");
            RawType.putAttribute(set, "h5parm_version", "1.0");
            antennaTable(set);
            sourceTable(set);
            tables.forEach(table -> table(set, table));
        } catch (HdfException failure) {
            throw failure.getCause() instanceof IOException cause
                    ? cause
                    : new IOException(failure.getMessage(), failure);
        }
    }

    private void antennaTable(WritableGroup set) {
        int width = width(antennas.stream().map(Antenna::name).toList(), ANTENNA_NAME_BYTES);
        RawType type = RawType.namedVector(width, "position", RawType.FLOAT, 3);
        RawDataset.put(set, "antenna", type, new long[] {antennas.size()}, (bytes, index) -> {
            Antenna antenna = antennas.get(index);
            bytes.put(padded(antenna.name(), width))
                    .putFloat((float) antenna.x())
                    .putFloat((float) antenna.y())
                    .putFloat((float) antenna.z());
        });
    }

    private void sourceTable(WritableGroup set) {
        int width = width(directions.stream().map(Direction::name).toList(), DIRECTION_NAME_BYTES);
        RawType type = RawType.namedVector(width, "dir", RawType.DOUBLE, 2);
        RawDataset.put(set, "source", type, new long[] {directions.size()}, (bytes, index) -> {
            SkyPosition position = directions.get(index).position();
            bytes.put(padded(directions.get(index).name(), width))
                    .putDouble(position.ra())
                    .putDouble(position.dec());
        });
    }

    private void table(WritableGroup set, Labelled labelled) {
        OutputTable table = labelled.table();
        WritableGroup group = set.putGroup(table.name());
        RawType.putAttribute(group, "TITLE", table.title());
        RawType.putAttribute(group, "h5parm_version", "1.0");
        if (!table.mark().isEmpty()) {
            RawType.putAttribute(group, Term.MARK, table.mark());
        }
        long[] shape = table.axes().stream()
                .mapToLong(axis -> axis(group, axis, labelled))
                .toArray();
        RawDataset values = RawDataset.put(group, "val", RawType.DOUBLE, shape, (bytes, time) -> {
            for (double value : slice(labelled, shape, time, true)) {
                bytes.putDouble(value);
            }
        });
        RawType.putAttribute(values, "AXES", String.join(",", table.axes()));
        RawType.putAttribute(values, "HISTORY000", "CREATE by robustcal");
        RawDataset weights = RawDataset.put(group, "weight", RawType.FLOAT, shape, (bytes, time) -> {
            for (double value : slice(labelled, shape, time, false)) {
                bytes.putFloat(Double.isNaN(value) ? 0 : 1);
            }
        });
        RawType.putAttribute(weights, "AXES", String.join(",", table.axes()));
    }

    /** Writes an axis, and returns its length. */
    private int axis(WritableGroup group, String axis, Labelled labelled) {
        return switch (axis) {
            case Soltab.TIME -> numbers(group, axis, labelled.times().labels());
            case Soltab.FREQUENCY -> numbers(group, axis, labelled.frequencies().labels());
            case Soltab.ANTENNA ->
                names(
                        group,
                        axis,
                        Arrays.stream(listed)
                                .mapToObj(index -> antennas.get(index).name())
                                .toList(),
                        1);
            case Soltab.DIRECTION ->
                names(group, axis, directions.stream().map(Direction::name).toList(), DIRECTION_NAME_BYTES);
            default ->
                names(
                        group,
                        axis,
                        labelled.table().entries().stream()
                                .map(Soltab.LINEAR::get)
                                .toList(),
                        2);
        };
    }

    /** The values of one time, with NaN for a flag. Unless they must be {@code exact}, only that is worked out. */
    private double[] slice(Labelled labelled, long[] shape, int time, boolean exact) {
        OutputTable table = labelled.table();
        double[] values = new double[stride(table, shape, Soltab.TIME)];
        int interval = labelled.times().sources()[time];
        if (interval == Axis.NONE) {
            Arrays.fill(values, Double.NaN);
            return values;
        }
        int blockStride = stride(table, shape, Soltab.FREQUENCY);
        int antennaStride = stride(table, shape, Soltab.ANTENNA);
        int directionStride = stride(table, shape, Soltab.DIRECTION);
        SolvedTerm term = table.term();
        Solutions gains = term.gains().orElse(null);
        float[] matrix = new float[Solutions.MATRIX];
        int[] blocks = labelled.frequencies().sources();
        for (int block = 0; block < blocks.length; block++) {
            int cell = interval * term.grid().blocks().size() + blocks[block];
            for (int index = 0; index < listed.length * directions.size(); index++) {
                int antenna = index / directions.size();
                int direction = index % directions.size();
                int at = block * blockStride + antenna * antennaStride + direction * directionStride;
                if (gains == null) {
                    double value = term.value(cell, direction, listed[antenna]);
                    values[at] = Double.isFinite(value) ? value : Double.NaN;
                    continue;
                }
                Terms.getWithFlags(gains, cell, term.isShared() ? 0 : direction, listed[antenna], matrix);
                for (int entry : table.entries()) {
                    values[at++] = exact
                            ? part(table.kind(), gains.mode(), matrix[2 * entry], matrix[2 * entry + 1])
                            : matrix[2 * entry];
                }
            }
        }
        return values;
    }

    private static double part(Term kind, JonesMode mode, double real, double imaginary) {
        if (kind == Term.PHASE) {
            return Math.atan2(imaginary, real);
        }
        return mode.isPhaseOnly() && !Double.isNaN(real) ? 1 : Math.sqrt(real * real + imaginary * imaginary);
    }

    private static int stride(OutputTable table, long[] shape, String axis) {
        int place = table.axes().indexOf(axis);
        return place < 0
                ? 0
                : Math.toIntExact(Arrays.stream(shape, place + 1, shape.length).reduce(1, Math::multiplyExact));
    }

    private static int numbers(WritableGroup table, String name, double[] values) {
        RawDataset.put(
                table,
                name,
                RawType.DOUBLE,
                new long[] {values.length},
                (bytes, index) -> bytes.putDouble(values[index]));
        return values.length;
    }

    private static int names(WritableGroup table, String name, List<String> values, int leastBytes) {
        int width = width(values, leastBytes);
        RawDataset.put(
                table,
                name,
                RawType.string(width),
                new long[] {values.size()},
                (bytes, index) -> bytes.put(padded(values.get(index), width)));
        return values.size();
    }

    private static int width(List<String> names, int least) {
        return names.stream().mapToInt(name -> RawType.bytes(name).length).reduce(least, Math::max);
    }

    private static byte[] padded(String name, int width) {
        return Arrays.copyOf(RawType.bytes(name), width);
    }
}
