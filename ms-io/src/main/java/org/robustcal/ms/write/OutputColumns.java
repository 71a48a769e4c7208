package org.robustcal.ms.write;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.ms.describe.UnfinishedMark;
import org.robustcal.ms.read.WeightReader;
import org.robustcal.ms.table.CellType;
import org.robustcal.ms.table.Table;
import org.robustcal.support.MeasurementSetOptions;

/**
 * The columns that a write fills, and how new ones are stored.
 *
 * @param data empty if only weights and flags are written
 * @param flags a column that takes all the flags, in place of changes to FLAG
 */
public record OutputColumns(
        Optional<String> data, Optional<String> weights, Optional<String> flags, Settings settings) {
    /** The standard columns of real arrays that hold anything but a weight for each channel. */
    private static final Set<String> NOT_WEIGHTS = Set.of("WEIGHT", "SIGMA", "SIGMA_SPECTRUM", "UVW", "FLOAT_DATA");

    public static OutputColumns ofExistingSet(String column, Settings settings) {
        return new OutputColumns(
                Optional.of(column).filter(name -> !settings.get(MeasurementSetOptions.KEEP_DATA)),
                settings.find(MeasurementSetOptions.WRITE_WEIGHTS),
                settings.find(MeasurementSetOptions.WRITE_FLAGS).filter(name -> !name.equals(WeightReader.FLAG)),
                settings);
    }

    public static OutputColumns ofNewSet(String column, Settings settings) {
        if (ofExistingSet(column, settings).flags().isPresent()) {
            throw new InputException(settings.name() + ".flag-column: a new set has its flags in FLAG");
        }
        return new OutputColumns(
                Optional.of(column),
                settings.find(MeasurementSetOptions.WRITE_WEIGHTS).or(() -> Optional.of(WeightReader.SPECTRUM)),
                Optional.empty(),
                settings);
    }

    List<String> names() {
        return Stream.of(data, weights, flags).flatMap(Optional::stream).toList();
    }

    /** Refuses names that the set uses for something else, and a column that may not be replaced. */
    public void check(Table table) {
        if (table.isView()) {
            throw new InputException(table.path() + ": is a selection or concatenation of other tables, so its "
                    + "columns cannot be replaced; write a new set");
        }
        checkKinds(table);
        for (String name : names()) {
            boolean spoilt = UnfinishedMark.of(table, name)
                    .filter(mark -> mark.earlierValues(table).isEmpty())
                    .isPresent();
            if (table.has(name) && !spoilt && !settings.overwrite()) {
                throw new InputException(table.path() + ": column " + name + " exists; give --overwrite to replace it");
            }
        }
    }

    void checkKinds(Table table) {
        data.filter(name -> table.has(name) && !table.holds(name, CellType.COMPLEX))
                .ifPresent(name -> {
                    throw new InputException(table.path() + ": column " + name + " does not hold visibilities");
                });
        flags.filter(name -> flags.equals(data)
                        || flags.equals(weights)
                        || name.equals(FlagChanges.RECORD)
                        || name.equals("FLAG_CATEGORY")
                        || (table.has(name) && !table.holds(name, CellType.BOOLEAN)))
                .ifPresent(name -> {
                    throw new InputException(table.path() + ": flags cannot go to column " + name);
                });
        weights.filter(name -> weights.equals(data)
                        || NOT_WEIGHTS.contains(name)
                        || (table.has(name) && !table.holds(name, CellType.FLOAT)))
                .ifPresent(name -> {
                    throw new InputException(table.path() + ": weights cannot go to column " + name + "; use "
                            + WeightReader.SPECTRUM + " or a new name");
                });
    }

    /**
     * Adds those that the table lacks, and gives their names.
     *
     * @param regular whether there is one band, and two or more times that have as many rows each, in time order
     */
    List<String> add(Table table, List<long[]> shapes, boolean regular, StepContext context) {
        List<String> added = names().stream().filter(name -> !table.has(name)).toList();
        for (String name : added) {
            boolean isData = data.equals(Optional.of(name));
            CellType type =
                    isData ? CellType.COMPLEX : flags.equals(Optional.of(name)) ? CellType.BOOLEAN : CellType.FLOAT;
            // Dysco knows weights only by that name.
            boolean compressed = wantsDysco()
                    && settings.get(isData ? MeasurementSetOptions.DATA_BITS : MeasurementSetOptions.WEIGHT_BITS) > 0
                    && (isData || name.equals(WeightReader.SPECTRUM));
            if (compressed && regular) {
                table.addDyscoColumn(name, type, shapes.get(0), dyscoSpec());
            } else {
                table.addColumn(name, type, shapes);
            }
            if (compressed && !regular) {
                context.warn("new columns are not compressed, because Dysco needs one band and one field, at two or "
                        + "more times that have the same baselines");
            }
        }
        return added;
    }

    /** Whether flagged values are left out of a column, as DP3 does, so that they cost the others no precision. */
    boolean dropsFlagged(Table table, Optional<String> column) {
        return wantsDysco()
                && column.filter(name -> table.manager(name).isDysco()).isPresent();
    }

    private boolean wantsDysco() {
        return settings.get(MeasurementSetOptions.STORAGE_MANAGER) == MeasurementSetOptions.StorageManager.DYSCO;
    }

    /** Dysco wants both widths, though a manager of ours holds only one column. */
    private String dyscoSpec() {
        return "dataBitCount=" + Math.max(2, settings.get(MeasurementSetOptions.DATA_BITS))
                + ", weightBitCount=" + Math.max(2, settings.get(MeasurementSetOptions.WEIGHT_BITS))
                + ", distribution='" + settings.get(MeasurementSetOptions.DYSCO_DISTRIBUTION)
                + "', normalization='" + settings.get(MeasurementSetOptions.DYSCO_NORMALIZATION)
                + "', studentTNu=0.0, distributionTruncation=" + settings.get(MeasurementSetOptions.DYSCO_TRUNCATION);
    }

    /** Makes flagged visibilities NaN, which Dysco leaves out of its scales. */
    static void dropFlaggedData(float[] values, boolean[] flags) {
        for (int at = 0; at < flags.length; at++) {
            if (flags[at]) {
                values[2 * at] = Float.NaN;
                values[2 * at + 1] = Float.NaN;
            }
        }
    }
}
