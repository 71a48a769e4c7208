package org.robustcal.gains;

import java.util.List;
import java.util.function.Consumer;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.support.GainLookup;

/** Adds J C J^H of some directions to windows, or subtracts it, and flags the samples that lack a gain. */
public final class Corruption implements Consumer<Window> {
    private final Observation observation;
    private final Model model;
    private final GainLookup gains;
    private final int[] directions;
    private final int[] solved;
    private final float sign;
    private final boolean stokes;

    /**
     * Pairs a model with gains.
     *
     * @param directions indices into the model's directions
     * @param solved for each of those, an index into the solutions' directions
     * @param sign 1 to add, -1 to subtract
     */
    public Corruption(Observation observation, Model model, GainLookup gains, int[] directions, int[] solved, float sign) {
        this.observation = observation;
        this.model = model;
        this.gains = gains;
        this.directions = directions.clone();
        this.solved = solved.clone();
        this.sign = sign;
        stokes = observation.correlations().get(0).isStokes();
    }

    @Override
    public void accept(Window window) {
        gains.checkAntennas(window);
        Pass pass = new Pass(window);
        for (int index = 0; index < directions.length; index++) {
            pass.add(directions[index], solved[index]);
        }
        for (int plane = 0; plane < window.correlations(); plane++) {
            SampleFlags.flagOverflows(window, plane);
        }
    }

    /** One window's buffers. */
    private final class Pass {
        private final Window window;
        private final Span span;
        private final Rows rows;
        private final List<RowStretch> stretches;
        private final BaselineGains baselines;
        private final float[][] real;
        private final float[][] imaginary;

        Pass(Window window) {
            this.window = window;
            span = window.span();
            rows = window.rows();
            stretches = RowStretch.of(rows, gains);
            int most = 0;
            for (RowStretch stretch : stretches) {
                most = Math.max(most, stretch.baselines());
            }
            baselines = new BaselineGains(
                    ComplexProducts.BEST, gains, observation.antennas().size(), most, stokes);
            int planes = 1;
            for (int direction : directions) {
                planes = model.isPolarised(direction) ? 4 : planes;
            }
            real = new float[planes][window.samples()];
            imaginary = new float[planes][window.samples()];
        }

        void add(int direction, int solution) {
            model.predict(direction, span, rows, real, imaginary);
            boolean polarised = model.isPolarised(direction);
            if (polarised && stokes) {
                toStokes();
            }
            for (RowStretch stretch : stretches) {
                int first = span.firstChannel();
                while (first < span.endChannel()) {
                    int end = first + 1;
                    while (end < span.endChannel()
                            && gains.block(span.band(), end) == gains.block(span.band(), first)) {
                        end++;
                    }
                    baselines.load(gains.cell(rows.time()[stretch.start()], span.band(), first), solution);
                    for (int plane = 0; plane < window.correlations(); plane++) {
                        add(stretch, first - span.firstChannel(), end - span.firstChannel(), plane, polarised);
                    }
                    first = end;
                }
            }
        }

        private void add(RowStretch stretch, int firstChannel, int endChannel, int plane, boolean polarised) {
            Correlation correlation = observation.correlations().get(plane);
            float[][] sum = {window.real(plane), window.imaginary(plane)};
            for (int term = 0; term < (polarised ? 4 : 1); term++) {
                int from = polarised && !stokes ? term : BaselineGains.UNPOLARISED;
                boolean counts = stokes
                        ? term == "IQUV".indexOf(correlation.name())
                        : baselines.carries(from, correlation.entry());
                if (counts) {
                    float[][] factors = baselines.factors(rows, stretch, from, correlation.entry(), sign);
                    float[][] values = {real[term], imaginary[term]};
                    for (int channel = firstChannel; channel < endChannel; channel++) {
                        for (int time = 0; time < stretch.times(); time++) {
                            int offset = window.index(channel, stretch.start() + time * stretch.baselines());
                            ComplexProducts.BEST.multiplyAdd(factors, values, sum, offset, stretch.baselines());
                        }
                    }
                }
            }
            if (baselines.hasFlags()) {
                flag(stretch, firstChannel, endChannel, plane, polarised ? 4 : 1);
            }
        }

        private void flag(RowStretch stretch, int firstChannel, int endChannel, int plane, int terms) {
            Correlation correlation = observation.correlations().get(plane);
            int end = stretch.start() + stretch.times() * stretch.baselines();
            for (int first = stretch.start(); first < stretch.start() + stretch.baselines(); first++) {
                if (baselines.isFlagged(rows.first()[first], correlation.firstFeed())
                        || baselines.isFlagged(rows.second()[first], correlation.secondFeed())) {
                    for (int channel = firstChannel; channel < endChannel; channel++) {
                        for (int row = first; row < end; row += stretch.baselines()) {
                            flagUnlessDark(plane, window.index(channel, row), terms);
                        }
                    }
                }
            }
        }

        /** A direction without flux needs no gain. */
        private void flagUnlessDark(int plane, int sample, int terms) {
            for (int term = 0; term < terms; term++) {
                if (real[term][sample] != 0 || imaginary[term][sample] != 0) {
                    SampleFlags.flag(window.weight(plane), sample);
                }
            }
        }

        /** From XX, XY, YX and YY to I, Q, U and V. */
        private void toStokes() {
            for (int i = 0; i < window.samples(); i++) {
                float vReal = (imaginary[1][i] - imaginary[2][i]) / 2;
                float vImaginary = (real[2][i] - real[1][i]) / 2;
                toIqu(real, i);
                toIqu(imaginary, i);
                real[3][i] = vReal;
                imaginary[3][i] = vImaginary;
            }
        }

        private static void toIqu(float[][] part, int i) {
            part[2][i] = (part[1][i] + part[2][i]) / 2;
            part[1][i] = (part[0][i] - part[3][i]) / 2;
            part[0][i] = (part[0][i] + part[3][i]) / 2;
        }
    }
}
