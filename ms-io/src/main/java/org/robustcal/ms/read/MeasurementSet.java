package org.robustcal.ms.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.ms.describe.BeamKeywords;
import org.robustcal.ms.describe.Subtables;
import org.robustcal.ms.layout.CellLayout;
import org.robustcal.ms.layout.RowIndex;
import org.robustcal.ms.layout.RowScan;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.CellType;
import org.robustcal.ms.table.Table;
import org.robustcal.ms.table.TableReaders;
import org.robustcal.support.sky.SkyVectors;

/** One field of one column of an open Measurement Set. */
public final class MeasurementSet implements StoredVisibilities {
    public static final String DATA = "DATA";

    private final TableReaders readers;
    private final Subtables subtables;
    private final String column;
    private final ReadOptions options;
    private final StepContext context;
    private final int field;
    private final RowIndex index;
    private final InputColumns inputs;
    private final WeightReader weights;
    private final Observation observation;
    private final WindowReader reader;
    private final Map<String, ModelGaps> models = new ConcurrentHashMap<>();

    private MeasurementSet(
            TableReaders readers,
            Subtables subtables,
            Optional<String> read,
            ReadOptions options,
            StepContext context) {
        this.readers = readers;
        this.subtables = subtables;
        this.options = options;
        this.context = context;
        column = read.orElse(DATA);
        long rows = readers.read(MeasurementSet::checkedRows);
        RowScan scan = new RowScan(readers, rows, context);
        field = subtables.field(scan.fields(), options.field());
        index = new RowIndex(scan, field, subtables.descriptions(scan.descriptions()), subtables.unaveragedLength());
        inputs = new InputColumns(index.firstCells(), context);
        weights = new WeightReader(options.weightColumn(), inputs);
        Observation.Builder builder = Observation.builder(path().toString()).correlations(correlations());
        if (read.isPresent()) {
            readers.use(this::useColumns);
            builder.appliedBeam(readers.read(table -> BeamKeywords.read(inputs.source(table, column), column)));
        }
        observation = subtables.describe(index.describe(builder), field).build();
        readers.checkEachHandle(table -> {
            if (table.rows() != rows) {
                throw new InputException(table.path() + ": another program has changed its number of rows");
            }
            inputs.check(table);
        });
        reader = new WindowReader(this, column, options);
    }

    public static MeasurementSet open(Path path, String column, ReadOptions options, StepContext context) {
        return open(path, Optional.of(column), options, context);
    }

    private static MeasurementSet open(Path path, Optional<String> column, ReadOptions options, StepContext context) {
        TableReaders readers = new TableReaders(path, context::info);
        Subtables subtables = null;
        try {
            subtables = readers.read(Subtables::new);
            return new MeasurementSet(readers, subtables, column, options, context);
        } catch (RuntimeException failure) {
            if (subtables != null) {
                subtables.close();
            }
            readers.close();
            throw failure;
        }
    }

    /** Opens a set only for its rows, to write into it. */
    public static MeasurementSet openRows(Path path, String field, StepContext context) {
        return open(
                path,
                Optional.empty(),
                new ReadOptions(field, Optional.empty(), WeightReader.FLAG, false, false),
                context);
    }

    private static long checkedRows(Table table) {
        for (String needed : List.of("TIME", "ANTENNA1", "ANTENNA2", "UVW", "DATA_DESC_ID", "FIELD_ID", "FLAG")) {
            if (!table.has(needed)) {
                throw new InputException(
                        table.path() + ": a casacore table, but not a Measurement Set: it has no column " + needed);
            }
        }
        if (table.rows() == 0) {
            throw new InputException(table.path() + ": has no rows");
        }
        return table.rows();
    }

    private void useColumns(Table table) {
        options.weightColumn().ifPresent(name -> {
            if (!table.holds(name, CellType.FLOAT)) {
                throw new InputException(table.path() + ": has no weight column " + name);
            }
        });
        if (!table.holds(options.flagColumn(), CellType.BOOLEAN)) {
            throw new InputException(table.path() + ": has no flag column " + options.flagColumn());
        }
        if (!options.flagColumn().equals(WeightReader.FLAG)) {
            inputs.use(table, options.flagColumn());
        }
        inputs.useVisibilities(table, column);
        // Filling an empty WEIGHT_SPECTRUM changes the weights that a later run reads, so it always counts.
        inputs.use(table, options.weightColumn().orElse(WeightReader.SPECTRUM));
    }

    /** Those of any band. A band's windows are flagged in the ones that it lacks. */
    private List<Correlation> correlations() {
        List<Correlation> all = index.descriptions().stream()
                .flatMap(description -> description.correlations().stream())
                .distinct()
                .toList();
        Correlation first = all.get(0);
        if (all.stream()
                .anyMatch(each -> each.isCircular() != first.isCircular() || each.isStokes() != first.isStokes())) {
            throw new InputException(path() + ": mixes kinds of correlation " + all + "; split it by spectral window");
        }
        return all;
    }

    /** Whether two observations are phased to one place, within some radians, or both to no fixed place. */
    public static boolean haveOneCentre(Observation one, Observation other, double radians) {
        return one.hasPhaseCentre() == other.hasPhaseCentre()
                && (!one.hasPhaseCentre() || SkyVectors.separation(one.phaseCentre(), other.phaseCentre()) <= radians);
    }

    public boolean isAt(Path other) {
        try {
            return Files.isSameFile(path(), other);
        } catch (IOException missing) {
            return false;
        }
    }

    public Path path() {
        return readers.path();
    }

    public TableReaders readers() {
        return readers;
    }

    public RowIndex index() {
        return index;
    }

    public InputColumns inputs() {
        return inputs;
    }

    public WeightReader weights() {
        return weights;
    }

    public String column() {
        return column;
    }

    public int field() {
        return field;
    }

    /** The index of the sample whose centre is nearest to a moment. */
    public int nearestTime(double seconds) {
        int low = 0;
        for (int high = observation.times() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (observation.time(middle) + observation.time(middle + 1) < 2 * seconds) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A piece of an input column, valid until this thread reads another. */
    public float[] cells(String name, CellLayout layout) {
        CellRange cells = layout.cells();
        return readers.read(table -> inputs.source(table, name).get(name, cells, layout.buffer()));
    }

    @Override
    public List<MeasurementSet> sets() {
        return List.of(this);
    }

    @Override
    public Visibilities model(String name) {
        readers.use(table -> inputs.useVisibilities(table, name));
        models.putIfAbsent(name, new ModelGaps(this, name));
        // The data's own weights and flags, so that an average of the model is taken as that of the data is.
        return edited(window -> index.layouts(window.span())
                .forEach(layout -> reader.toPlanes(ColumnModel.finiteCells(this, name, layout), layout, window)));
    }

    @Override
    public Observation observation() {
        return observation;
    }

    @Override
    public Rows rows(Span span) {
        return reader.rows(span);
    }

    @Override
    public Window read(Span span) {
        Window window = reader.read(span);
        models.values().forEach(gaps -> gaps.flag(window));
        return window;
    }

    @Override
    public void close() {
        inputs.close();
        subtables.close();
        readers.close();
        long nonFinite = reader.nonFiniteValues();
        if (nonFinite > 0) {
            context.record("non_finite_values", nonFinite);
            context.warn(path() + ": " + nonFinite + " unflagged values were NaN or infinite, and counted as flagged");
        }
        models.forEach((name, gaps) -> {
            if (gaps.found()) {
                context.warn(path() + ": samples that are NaN or infinite in " + name + " counted as flagged");
            }
        });
    }
}
