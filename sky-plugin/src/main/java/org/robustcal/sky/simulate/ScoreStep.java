package org.robustcal.sky.simulate;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.predict.SkyModel;

/** The {@code score} step. The error is what a residual holds besides the faint sources, noise and interference. */
@Extension
public final class ScoreStep implements Step {
    /** For the plugin loader. */
    public ScoreStep() {}

    @Override
    public String type() {
        return "score";
    }

    @Override
    public String summary() {
        return "Measures how much faint flux a simulated scene's residual has lost, and the error left in it.";
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of(Product.VISIBILITIES);
    }

    @Override
    public Set<Product> gives() {
        return Set.of();
    }

    @Override
    public void run(StepContext context) {
        Visibilities residual = context.visibilities();
        if (!(residual.origin() instanceof SimulatedScene scene)) {
            throw new InputException(context.name() + " needs data from a simulate step, which alone knows the truth");
        }
        List<SkyComponent> faint = scene.population().faint();
        Model sources = new SkyModel(
                scene.observation(),
                faint.stream()
                        .map(each -> Patch.around(each.name(), List.of(each)))
                        .toList());
        UniformWeights weights = scene.uniformWeights();
        Sums[] parts = new Sums[scene.spans().size()];
        context.parallel(parts.length, index -> {
            Window window = residual.read(scene.spans().get(index));
            parts[index] =
                    new Sums(faint.size()).measure(window, scene.slice(index), weights.of(window.rows()), sources);
        });
        Sums total = new Sums(faint.size());
        for (Sums part : parts) {
            total.add(part);
        }
        double uniform = total.uniform.lossPercent();
        double natural = total.natural.lossPercent();
        double error = 100 * total.errorPower / (total.values * 2 * scene.sigma() * scene.sigma());
        context.record("loss_uniform", uniform);
        context.record("loss_natural", natural);
        context.record("model_error", error);
        context.record(
                "true_flux", faint.stream().map(each -> each.spectrum().flux()).toList());
        context.record(
                "recovered_flux",
                IntStream.range(0, faint.size())
                        .mapToObj(index ->
                                faint.get(index).spectrum().flux() * (1 - total.bySource[index].lossPercent() / 100))
                        .toList());
        context.info(String.format(
                Locale.ROOT,
                "flux lost %.2f%% (uniform weights) or %.2f%% (natural), model error %.2f%%",
                uniform,
                natural,
                error));
    }

    private static final class Sums {
        private final FluxOverlap uniform = new FluxOverlap();
        private final FluxOverlap natural = new FluxOverlap();
        private final FluxOverlap[] bySource;
        private double errorPower;
        private double values;

        Sums(int sources) {
            bySource = FluxOverlap.array(sources);
        }

        Sums measure(Window residual, SceneSlice truth, float[] weights, Model sources) {
            int samples = residual.samples();
            float[][] stokesI = new float[2][samples];
            for (int plane = 0; plane < 4; plane++) {
                float share = plane % 3 == 0 ? 0.5f : 0;
                addError(residual.real(plane), truth.data().real(plane), truth.bright()[plane][0], share, stokesI[0]);
                addError(
                        residual.imaginary(plane),
                        truth.data().imaginary(plane),
                        truth.bright()[plane][1],
                        share,
                        stokesI[1]);
            }
            values = 4.0 * samples;
            natural.add(truth.faint(), stokesI, truth.data().weight(0));
            uniform.add(truth.faint(), stokesI, weights);
            float[][] source = new float[2][samples];
            for (int index = 0; index < bySource.length; index++) {
                sources.predict(
                        index, residual.span(), residual.rows(), new float[][] {source[0]}, new float[][] {source[1]});
                bySource[index].add(source, stokesI, weights);
            }
            return this;
        }

        void add(Sums other) {
            uniform.add(other.uniform);
            natural.add(other.natural);
            errorPower += other.errorPower;
            values += other.values;
            for (int index = 0; index < bySource.length; index++) {
                bySource[index].add(other.bySource[index]);
            }
        }

        private void addError(float[] residual, float[] data, float[] bright, float share, float[] stokesI) {
            double power = 0;
            for (int sample = 0; sample < residual.length; sample++) {
                float error = residual[sample] - data[sample] + bright[sample];
                power += error * error;
                stokesI[sample] += share * error;
            }
            errorPower += power;
        }
    }
}
