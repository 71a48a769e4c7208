package org.robustcal.gains;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Window;
import org.robustcal.support.solutions.GainLookup;

/** Adds J C J^H of some directions to windows, or subtracts it, and flags the samples that lack a gain. */
public final class Corruption implements Consumer<Window> {
    private final Model model;
    private final GainFactors factors;
    private final List<Correlation> correlations;
    private final int[] directions;
    private final int[] solved;
    private final float sign;
    private final boolean stokes;

    /** As below, for gains whose feeds are flagged apart. */
    public Corruption(
            Observation observation, Model model, GainLookup gains, int[] directions, int[] solved, float sign) {
        this(model, new GainFactors(observation, gains, false, false), directions, solved, sign);
    }

    /**
     * Pairs a model with gains.
     *
     * @param directions indices into the model's directions
     * @param solved for each of those, an index into the solutions' directions
     * @param sign 1 to add, -1 to subtract
     */
    public Corruption(Model model, GainFactors factors, int[] directions, int[] solved, float sign) {
        this.model = model;
        this.factors = factors;
        this.directions = directions.clone();
        this.solved = solved.clone();
        this.sign = sign;
        correlations = factors.observation().correlations();
        stokes = correlations.get(0).isStokes();
    }

    @Override
    public void accept(Window window) {
        factors.lookup().checkAntennas(window);
        List<GainTile> tiles = GainTile.of(window.span(), window.rows(), factors);
        AntennaGains gains = new AntennaGains(factors, stokes ? AntennaGains.Form.SCALAR : AntennaGains.Form.FULL);
        BaselineGains baselines = new BaselineGains(gains, tiles);
        int planes = Arrays.stream(directions).anyMatch(model::isPolarised) ? 4 : 1;
        float[][] real = new float[planes][window.samples()];
        float[][] imaginary = new float[planes][window.samples()];
        for (int index = 0; index < directions.length; index++) {
            model.predict(directions[index], window.span(), window.rows(), real, imaginary);
            int terms = model.isPolarised(directions[index]) ? 4 : 1;
            if (terms > 1 && stokes) {
                toStokes(real, imaginary);
            }
            for (GainTile tile : tiles) {
                tile.load(gains, solved[index]);
                for (int plane = 0; plane < window.correlations(); plane++) {
                    Correlation correlation = correlations.get(plane);
                    float[][] sum = {window.real(plane), window.imaginary(plane)};
                    for (int term = 0; term < terms; term++) {
                        if (!stokes || term == "IQUV".indexOf(correlation.name())) {
                            int from = terms > 1 && !stokes ? term : BaselineGains.UNPOLARISED;
                            float[][] values = {real[term], imaginary[term]};
                            baselines.add(tile, from, values, correlation.entry(), sum, sign);
                        }
                    }
                    float[] weights = window.weight(plane);
                    tile.forFlagged(gains, correlation, sample -> {
                        // A direction without flux needs no gain.
                        for (int term = 0; term < terms; term++) {
                            if (real[term][sample] != 0 || imaginary[term][sample] != 0) {
                                SampleFlags.flagUnsolved(weights, sample);
                            }
                        }
                    });
                }
            }
        }
        for (int plane = 0; plane < window.correlations(); plane++) {
            SampleFlags.flagOverflows(window, plane);
        }
    }

    /** From XX, XY, YX and YY to I, Q, U and V. */
    private static void toStokes(float[][] real, float[][] imaginary) {
        for (int i = 0; i < real[0].length; i++) {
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
