package org.robustcal.ms.read;

import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.ms.layout.CellLayout;

/** A model whose directions are columns of the loaded sets, selected, averaged and shifted as the data have been. */
public final class ColumnModel implements Model {
    private final Visibilities data;
    private final List<Visibilities> columns;
    private final List<Direction> directions;

    public ColumnModel(Visibilities data, StoredVisibilities loaded, List<String> names) {
        this.data = data;
        columns = names.stream().map(loaded::model).map(data::alike).toList();
        Observation observation = data.observation();
        SkyPosition centre =
                observation.hasPhaseCentre() ? observation.phaseCentre() : new SkyPosition(Double.NaN, Double.NaN);
        directions = names.stream().map(name -> new Direction(name, centre)).toList();
    }

    @Override
    public List<Direction> directions() {
        return directions;
    }

    /** A set of Stokes parameters has only I in common with a model's matrices. */
    @Override
    public boolean isPolarised(int direction) {
        return !data.observation().correlations().get(0).isStokes();
    }

    @Override
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        int samples = rows.count() * span.channels();
        for (int plane = 0; plane < (isPolarised(direction) ? 4 : 1); plane++) {
            Arrays.fill(real[plane], 0, samples, 0);
            Arrays.fill(imaginary[plane], 0, samples, 0);
        }
        if (data.origin() instanceof MeasurementSet set) {
            // Row for row, the data's weights and baselines need not be read again for each direction.
            List<Correlation> stored = set.index().description(span.band()).correlations();
            for (CellLayout layout : set.index().layouts(span)) {
                float[] values = finiteCells(set, directions.get(direction).name(), layout);
                for (int at = 0; at < stored.size(); at++) {
                    int entry = stored.get(at).entry();
                    if (isInModel(stored.get(at))) {
                        layout.toPlanes(values, at, real[entry], imaginary[entry]);
                    }
                }
            }
            return;
        }
        Window window = columns.get(direction).read(span);
        List<Correlation> planes = data.observation().correlations();
        for (int at = 0; at < planes.size(); at++) {
            if (isInModel(planes.get(at))) {
                System.arraycopy(window.real(at), 0, real[planes.get(at).entry()], 0, samples);
                System.arraycopy(
                        window.imaginary(at), 0, imaginary[planes.get(at).entry()], 0, samples);
            }
        }
    }

    private static boolean isInModel(Correlation correlation) {
        return !correlation.isStokes() || correlation == Correlation.I;
    }

    /** A model's values are finite; {@link ModelGaps} flags the data where the column's are not. */
    static float[] finiteCells(MeasurementSet set, String column, CellLayout layout) {
        float[] values = set.cells(column, layout);
        for (int at = 0, end = 2 * layout.cells().values(); at < end; at++) {
            if (!Float.isFinite(values[at])) {
                values[at] = 0;
            }
        }
        return values;
    }
}
