package org.robustcal.gains;

import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;

/** A model with each direction multiplied by its gains, or by their inverses. */
public final class CorruptedModel implements Model {
    private final Model model;
    private final GainFactors factors;
    private final int[] directions;
    private final int[] solved;
    private final boolean invert;
    private final boolean scalar;
    private final AntennaGains.Form form;

    /** The arrays are as for {@link Corruption}. */
    public CorruptedModel(Model model, GainFactors factors, int[] directions, int[] solved, boolean invert) {
        this.model = model;
        this.factors = factors;
        this.directions = directions.clone();
        this.solved = solved.clone();
        this.invert = invert;
        List<Correlation> correlations = factors.observation().correlations();
        boolean stokes = correlations.get(0).isStokes();
        form = stokes ? AntennaGains.Form.SCALAR : AntennaGains.Form.FULL;
        scalar = stokes
                || (factors.lookup().solutions().mode().isScalar()
                        && correlations.stream().anyMatch(correlation -> correlation.entry() == 0));
    }

    @Override
    public List<Direction> directions() {
        return Arrays.stream(directions).mapToObj(model.directions()::get).toList();
    }

    @Override
    public boolean isPolarised(int direction) {
        return !scalar || model.isPolarised(directions[direction]);
    }

    @Override
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        int samples = rows.count() * span.channels();
        int terms = model.isPolarised(directions[direction]) ? 4 : 1;
        int entries = isPolarised(direction) ? 4 : 1;
        float[][] plainReal = new float[terms][samples];
        float[][] plainImaginary = new float[terms][samples];
        model.predict(directions[direction], span, rows, plainReal, plainImaginary);
        for (int entry = 0; entry < entries; entry++) {
            Arrays.fill(real[entry], 0, samples, 0);
            Arrays.fill(imaginary[entry], 0, samples, 0);
        }
        List<GainTile> tiles = GainTile.of(span, rows, factors);
        AntennaGains gains = new AntennaGains(factors, form);
        BaselineGains baselines = new BaselineGains(gains, tiles);
        for (GainTile tile : tiles) {
            load(tile, gains, solved[direction]);
            for (int entry = 0; entry < entries; entry++) {
                float[][] sum = {real[entry], imaginary[entry]};
                for (int term = 0; term < terms; term++) {
                    float[][] values = {plainReal[term], plainImaginary[term]};
                    baselines.add(tile, terms > 1 ? term : BaselineGains.UNPOLARISED, values, entry, sum, 1);
                }
            }
        }
        for (int entry = 0; entry < entries; entry++) {
            for (int sample = 0; sample < samples; sample++) {
                if (!Float.isFinite(real[entry][sample] + imaginary[entry][sample])) {
                    real[entry][sample] = 0;
                    imaginary[entry][sample] = 0;
                }
            }
        }
    }

    /** Flags the data for which a direction lacks a gain, since a model has no flags of its own. */
    public void flagUnsolved(Window window) {
        factors.lookup().checkAntennas(window);
        List<GainTile> tiles = GainTile.of(window.span(), window.rows(), factors);
        AntennaGains gains = new AntennaGains(factors, form);
        for (int direction : Arrays.stream(solved).distinct().toArray()) {
            for (GainTile tile : tiles) {
                load(tile, gains, direction);
                for (int plane = 0; plane < window.correlations(); plane++) {
                    float[] weights = window.weight(plane);
                    Correlation correlation =
                            factors.observation().correlations().get(plane);
                    tile.forFlagged(gains, correlation, sample -> SampleFlags.flagUnsolved(weights, sample));
                }
            }
        }
    }

    private void load(GainTile tile, AntennaGains gains, int direction) {
        tile.load(gains, direction);
        if (invert) {
            gains.prepareCorrection(true);
        }
    }
}
