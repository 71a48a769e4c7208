package org.robustcal.ms;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.api.data.Visibilities;
import org.robustcal.ms.describe.UpdateRecord;
import org.robustcal.ms.read.MeasurementSet;
import org.robustcal.ms.read.ReadOptions;
import org.robustcal.ms.read.StoredVisibilities;
import org.robustcal.ms.read.SubbandList;
import org.robustcal.ms.table.Casacore;
import org.robustcal.ms.table.Table;
import org.robustcal.ms.write.ColumnUpdate;
import org.robustcal.ms.write.NewSet;
import org.robustcal.ms.write.OutputColumns;
import org.robustcal.ms.write.SetCopy;
import org.robustcal.support.MeasurementSetOptions;

/** Measurement Sets, for the {@code load} and {@code write} steps. */
@Extension
public final class MeasurementSetFormat implements VisibilityFormat {
    /** For the plugin manager. */
    public MeasurementSetFormat() {}

    @Override
    public String name() {
        return MeasurementSetOptions.FORMAT;
    }

    @Override
    public boolean claims(Location location) {
        Path path = location.path();
        return Files.exists(path)
                ? isTable(path)
                : location.column().isPresent()
                        || path.toString().toLowerCase(Locale.ROOT).endsWith(".ms");
    }

    @Override
    public Visibilities open(Location location, Optional<String> field, StepContext context) {
        String column = location.column().orElse(MeasurementSet.DATA);
        ReadOptions options = ReadOptions.of(field, context);
        List<String> joined = context.find(MeasurementSetOptions.JOIN).orElse(List.of());
        return joined.isEmpty()
                ? MeasurementSet.open(location.path(), column, options, context)
                : SubbandList.open(location.path(), joined, column, options, context);
    }

    @Override
    public void checkOutput(Location location, Settings settings) {
        Path path = location.path();
        Casacore.require(path);
        if (!Files.exists(path)) {
            return;
        }
        if (location.column().isEmpty()) {
            if (!settings.overwrite()) {
                throw new InputException(path + " exists; name a column to write, as in " + path
                        + ":CORRECTED_DATA, or give --overwrite to replace the whole set");
            }
            return;
        }
        if (!Files.isWritable(path) || !Files.isWritable(path.resolve("table.dat"))) {
            throw new InputException(path + ": cannot write it: permission denied");
        }
        try (Table table = Table.read(path)) {
            OutputColumns.ofExistingSet(location.column().get(), settings).check(table);
        }
    }

    @Override
    public List<String> updates(Location location) {
        try (Table table = Table.read(location.path())) {
            return UpdateRecord.recipes(table);
        } catch (InputException unreadable) {
            return List.of();
        }
    }

    @Override
    public void write(Visibilities visibilities, Location location, StepContext context) {
        Path path = location.path();
        String column = location.column().orElse(MeasurementSet.DATA);
        List<MeasurementSet> loaded =
                visibilities.loaded() instanceof StoredVisibilities stored ? stored.sets() : List.of();
        Optional<MeasurementSet> input =
                loaded.stream().filter(set -> set.isAt(path)).findFirst();
        if (input.isPresent()) {
            if (location.column().isEmpty()) {
                throw new InputException(
                        path + " is the input; name a column to write, as in " + path + ":CORRECTED_DATA");
            }
            new ColumnUpdate(input.get(), column, context).write(visibilities);
        } else if (Files.exists(path) && location.column().isPresent()) {
            String field = loaded.isEmpty() ? "" : String.valueOf(loaded.get(0).field());
            try (MeasurementSet other = MeasurementSet.openRows(path, field, context)) {
                new ColumnUpdate(other, column, context).write(visibilities);
            }
        } else if (visibilities.origin() instanceof MeasurementSet origin && SetCopy.suits(origin)) {
            context.writeFile(path, copy -> SetCopy.write(visibilities, origin, copy, column, context));
        } else {
            context.writeFile(path, new NewSet(visibilities, column, context)::write);
        }
    }

    private static boolean isTable(Path path) {
        return Files.isRegularFile(path.resolve("table.dat"));
    }
}
