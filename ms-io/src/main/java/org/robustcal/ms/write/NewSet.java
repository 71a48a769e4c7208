package org.robustcal.ms.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.ms.describe.BeamKeywords;
import org.robustcal.ms.describe.UnfinishedMark;
import org.robustcal.ms.describe.UpdateRecord;
import org.robustcal.ms.layout.CellLayout;
import org.robustcal.ms.layout.DataDescription;
import org.robustcal.ms.read.MeasurementSet;
import org.robustcal.ms.read.StoredVisibilities;
import org.robustcal.ms.read.WeightReader;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.CellType;
import org.robustcal.ms.table.Table;

/** Makes a Measurement Set from visibilities that have the rows of no existing one. */
public final class NewSet {
    private final Visibilities visibilities;
    private final Observation observation;
    private final Optional<MeasurementSet> source;
    private final List<DataDescription> descriptions;
    private final OutputColumns outputs;
    private final StepContext context;
    private final AveragedBaselines averaging = new AveragedBaselines();

    public NewSet(Visibilities visibilities, String column, StepContext context) {
        this.visibilities = visibilities;
        this.context = context;
        observation = visibilities.observation();
        source = visibilities.loaded() instanceof StoredVisibilities stored
                ? Optional.of(stored.sets().get(0))
                : Optional.empty();
        outputs = OutputColumns.ofNewSet(column, context);
        List<Correlation> correlations = DataDescription.CODES.stream()
                .filter(observation.correlations()::contains)
                .toList();
        descriptions = IntStream.range(0, observation.bands().size())
                .mapToObj(band -> new DataDescription(band, observation.bands().get(band), correlations))
                .toList();
    }

    public void write(Path path) throws IOException {
        Optional<SkyFrame> frame = source.isPresent() ? Optional.empty() : Optional.of(SkyFrame.of(observation));
        Table.createSet(path);
        NewSubtables subtables =
                new NewSubtables(observation, descriptions.get(0).correlations(), path);
        subtables.describeCells();
        frame.ifPresent(subtables::describeTelescope);
        List<String> inherited = source.map(set -> new InheritedSubtables(set, observation, path).copy())
                .orElse(List.of());
        Table.own(path).fillAndClose(main -> {
            inherited.forEach(main::attachSubtable);
            addColumns(main);
            frame.ifPresent(each -> each.label(main, "UVW"));
            source.ifPresent(set -> inheritKeywords(set, main));
            BeamKeywords.write(main, outputs.data().orElseThrow(), observation.appliedBeam());
            RowLabels labels =
                    new RowLabels(observation, source, frame.map(SkyFrame::turn).orElse(0.0), main);
            boolean dropsFlagged = outputs.dropsFlagged(main, outputs.data());
            Function<Window, Runnable> append = window -> append(window, labels, dropsFlagged, main);
            // Several bands go one time at a time, because other programs expect a set in time order.
            boolean averaged = observation.isBaselineAveraged();
            OrderedWork.run(
                    observation,
                    observation.spans(descriptions.size() == 1 && !averaged ? OrderedWork.SPAN_SAMPLES : 1),
                    span -> averaged
                            ? averaging.inOrder(visibilities.read(span), append)
                            : append.apply(visibilities.read(span)),
                    context);
            if (averaged) {
                averaging.write(main, observation.integration());
            }
        });
        HistoryTable.add(path, "made this set from " + observation.name(), context);
    }

    private void addColumns(Table main) {
        outputs.checkKinds(main);
        List<long[]> shapes = descriptions.stream().map(DataDescription::shape).toList();
        main.removeColumns(List.of(WeightReader.FLAG, "WEIGHT", "SIGMA"));
        main.addColumn(WeightReader.FLAG, CellType.BOOLEAN, shapes);
        List<long[]> ofRows = List.of(new long[] {observation.correlations().size()});
        main.addColumn("WEIGHT", CellType.FLOAT, ofRows);
        main.addColumn("SIGMA", CellType.FLOAT, ofRows);
        boolean regular = shapes.size() == 1
                && !observation.isBaselineAveraged()
                && observation.times() > 1
                && observation.rows() == (long) observation.rowsPerTime() * observation.times();
        outputs.add(main, shapes, regular, context);
    }

    private void inheritKeywords(MeasurementSet set, Table main) {
        String column = outputs.data().orElseThrow();
        set.readers().use(table -> {
            main.copyKeywords(table, set.column(), column);
            Stream.of("UVW", "TIME", "TIME_CENTROID")
                    .filter(table::has)
                    .forEach(name -> main.copyKeywords(table, name, name));
            main.copyKeywords(table, Table.OWN, Table.OWN);
        });
        UnfinishedMark.remove(main, column);
        UpdateRecord.remove(main);
        Stream.of("SORT_COLUMNS", "SORT_ORDER").forEach(keyword -> main.removeKeyword(Table.OWN, keyword));
    }

    /** Turns a window into cells, and gives the action that stores them. */
    private Runnable append(Window window, RowLabels labels, boolean dropsFlagged, Table main) {
        Rows rows = window.rows();
        int band = window.span().band();
        if (rows.count() == 0) {
            return () -> {};
        }
        DataDescription description = descriptions.get(band);
        CellLayout layout =
                new CellLayout(CellRange.range(0, rows.count()).shaped(description.shape()), 0, rows.count());
        int[] planes = description.placesIn(observation.correlations());
        float[] values = layout.visibilities(window, planes);
        StoredWeights weights = new StoredWeights(layout.weights(window, planes), rows.count(), planes.length);
        if (dropsFlagged) {
            OutputColumns.dropFlaggedData(values, weights.flags);
        }
        return () -> {
            CellRange added = labels.append(rows, band);
            CellRange cells = added.shaped(description.shape());
            main.put(outputs.data().orElseThrow(), cells, values);
            main.put(outputs.weights().orElseThrow(), cells, weights.spectrum);
            main.put(WeightReader.FLAG, cells, weights.flags);
            main.put(WeightReader.FLAG_ROW, added, weights.rowFlags);
            main.put("WEIGHT", added.shaped(planes.length), weights.means);
            main.put("SIGMA", added.shaped(planes.length), weights.sigmas);
        };
    }

    /** Signed weights, as the columns that a set has for them. */
    private static final class StoredWeights {
        final float[] spectrum;
        final boolean[] flags;
        final boolean[] rowFlags;
        final float[] means;
        final float[] sigmas;

        StoredWeights(float[] signed, int rows, int correlations) {
            spectrum = signed;
            flags = new boolean[signed.length];
            rowFlags = new boolean[rows];
            means = new float[rows * correlations];
            sigmas = new float[means.length];
            int channels = signed.length / means.length;
            for (int row = 0, at = 0; row < rows; row++) {
                boolean all = true;
                for (int channel = 0; channel < channels; channel++) {
                    for (int mean = row * correlations; mean < (row + 1) * correlations; mean++, at++) {
                        flags[at] = signed[at] <= 0;
                        all &= flags[at];
                        spectrum[at] = Math.abs(signed[at]);
                        means[mean] += spectrum[at];
                    }
                }
                rowFlags[row] = all;
            }
            for (int at = 0; at < means.length; at++) {
                means[at] /= channels;
                sigmas[at] = means[at] > 0 ? (float) (1 / Math.sqrt(means[at])) : 0;
            }
        }
    }
}
