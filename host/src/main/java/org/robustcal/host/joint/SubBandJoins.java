package org.robustcal.host.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/** Joins sub-bands, and gives the same object for the same ones, since steps tell their data apart by identity. */
public final class SubBandJoins {
    private final List<JointVisibilities> made = new ArrayList<>();

    public Visibilities visibilities(List<Visibilities> subBands) {
        return joined(subBands);
    }

    public SubBandLayout layout(List<Visibilities> subBands) {
        return joined(subBands).layout;
    }

    private synchronized JointVisibilities joined(List<Visibilities> subBands) {
        for (JointVisibilities joint : made) {
            if (IntStream.range(0, subBands.size())
                    .allMatch(index -> isSame(joint.subBands.get(index), subBands.get(index)))) {
                return joint;
            }
        }
        made.add(new JointVisibilities(subBands));
        return made.get(made.size() - 1);
    }

    @SuppressWarnings(
            "ReferenceEquality") // Lazy visibilities may be records, whose equality looks through every layer.
    private static boolean isSame(Visibilities one, Visibilities other) {
        return one == other;
    }

    private final class JointVisibilities implements Visibilities {
        final List<Visibilities> subBands;
        final SubBandLayout layout;

        JointVisibilities(List<Visibilities> subBands) {
            this.subBands = subBands;
            layout = new SubBandLayout(
                    subBands.stream().map(Visibilities::observation).toList());
        }

        @Override
        public Observation observation() {
            return layout.observation;
        }

        @Override
        public Rows rows(Span span) {
            SubBand subBand = layout.holding(span.band());
            return subBand.own(span)
                    .map(subBands.get(subBand.index)::rows)
                    .map(subBand::jointRows)
                    .orElse(new Rows(0));
        }

        @Override
        public Window read(Span span) {
            SubBand subBand = layout.holding(span.band());
            int planes = layout.observation.correlations().size();
            Window own = subBand.own(span)
                    .map(subBands.get(subBand.index)::read)
                    .orElseGet(() -> new Window(span, new Rows(0), planes));
            Window window = new Window(span, subBand.jointRows(own.rows()), planes);
            for (int plane = 0; plane < planes; plane++) {
                System.arraycopy(own.real(plane), 0, window.real(plane), 0, own.samples());
                System.arraycopy(own.imaginary(plane), 0, window.imaginary(plane), 0, own.samples());
                System.arraycopy(own.weight(plane), 0, window.weight(plane), 0, own.samples());
            }
            return window;
        }

        @Override
        public Visibilities origin() {
            return joined(subBands.stream().map(Visibilities::origin).toList());
        }
    }
}
