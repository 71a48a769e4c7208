package org.robustcal.sky.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.sky.predict.SkyPredictStep;
import org.robustcal.testing.Complex;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

class SimulationTest {
    private static TestContext small(String... options) {
        List<String> all = new ArrayList<>(List.of("stations=14", "times=70", "channels=2", "width=1e6", "above=5"));
        all.addAll(List.of(options));
        return new TestContext(all.toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({"1, 28", "2, 11", "5, 7"})
    void hasThePapersSkyAndArray(String above, int directions) {
        SimulatedScene scene = new SimulatedScene(new TestContext("times=1", "above=" + above));
        assertThat(scene.model().directions()).hasSize(directions);
        assertThat(scene.population().faint()).hasSize(300 - directions);
        assertThat(scene.population()
                        .bright()
                        .get(0)
                        .components()
                        .get(0)
                        .spectrum()
                        .flux())
                .isEqualTo(40);
        Rows rows = Fixtures.read(scene).rows();
        assertThat(rows.count()).isEqualTo(1081);
        double longest = 0;
        for (int row = 0; row < rows.count(); row++) {
            longest = Math.max(longest, Math.hypot(Math.hypot(rows.u()[row], rows.v()[row]), rows.w()[row]));
        }
        assertThat(longest).isBetween(27e3, 33e3);
    }

    @Test
    void dependsOnTheSeedButNotOnThreadsMemoryOrSpans() {
        Window whole = Fixtures.read(new SimulatedScene(small()));
        TestContext cramped = small();
        cramped.threads = 1;
        cramped.memory = 100_000;
        Window part = new SimulatedScene(cramped).read(new Span(0, 20, 66, 1, 2));
        int start = whole.index(1, 20 * 91);
        for (int sample = 0; sample < part.samples(); sample++) {
            assertThat(Complex.at(part, 2, sample)).isEqualTo(Complex.at(whole, 2, start + sample));
        }
        Window again = Fixtures.read(new SimulatedScene(small("realization=1")));
        assertThat(again.rows().u()).isEqualTo(whole.rows().u());
        assertThat(again.real(0)).isNotEqualTo(whole.real(0));
        assertThat(Fixtures.read(new SimulatedScene(small("seed=2"))).rows().u())
                .isNotEqualTo(whole.rows().u());
    }

    @Test
    void addsTheNoiseAndInterferenceAskedFor() {
        Window clean = Fixtures.read(new SimulatedScene(small("snr=120")));
        Window noisy = Fixtures.read(new SimulatedScene(small()));
        SimulatedScene spoiled = new SimulatedScene(small("rfi=0.1"));
        Window hit = Fixtures.read(spoiled);
        double signal = 0;
        double noise = 0;
        double outliers = 0;
        for (int sample = 0; sample < clean.samples(); sample++) {
            double excess = 0;
            for (int plane = 0; plane < 4; plane++) {
                Complex value = Complex.at(clean, plane, sample);
                signal += Math.pow(value.distance(Complex.ZERO), 2);
                noise += Math.pow(value.distance(Complex.at(noisy, plane, sample)), 2);
                excess += Math.pow(value.distance(Complex.at(hit, plane, sample)) / spoiled.sigma(), 2);
            }
            outliers += excess > 40 ? 1 : 0;
        }
        assertThat(10 * Math.log10(signal / noise)).isCloseTo(5, within(0.1));
        assertThat(outliers / clean.samples()).isCloseTo(0.1, within(0.01));
    }

    @Test
    void writesASkyModelThatPredictsTheSame(@TempDir Path folder) {
        String sky = "sky=" + folder.resolve("sky.skymodel");
        TestContext context = small(sky, "dec=-0.5");
        new SimulateStep().run(context);
        Model read = new SkyPredictStep().predict(context.visibilities(), new TestContext(sky));
        Window window = Fixtures.read(context.visibilities());
        float[][][] planes = new float[4][1][window.samples()];
        assertThat(read.directions()).hasSize(7);
        for (int direction = 0; direction < 7; direction++) {
            read.predict(direction, window.span(), window.rows(), planes[0], planes[1]);
            context.model().predict(direction, window.span(), window.rows(), planes[2], planes[3]);
            assertThat(planes[0][0]).containsExactly(planes[2][0], within(1e-3f));
        }
    }

    /** Scores the ideal residual, less a share of the faint sources on baselines shorter than a limit. */
    private static Map<String, Object> score(SimulatedScene scene, float share, double limit) {
        TestContext context = new TestContext();
        context.give(scene.edited(window -> {
            SceneSlice truth = scene.slice(scene.spans().indexOf(window.span()));
            for (int plane = 0; plane < 4; plane++) {
                for (int sample = 0; sample < window.samples(); sample++) {
                    float lost = plane % 3 == 0 && wavelengths(window, sample) < limit ? share : 0;
                    window.real(plane)[sample] -= truth.bright()[plane][0][sample] + lost * truth.faint()[0][sample];
                    window.imaginary(plane)[sample] -=
                            truth.bright()[plane][1][sample] + lost * truth.faint()[1][sample];
                }
            }
        }));
        new ScoreStep().run(context);
        return context.facts;
    }

    @Test
    void scoresAKnownLoss() {
        SimulatedScene scene = new SimulatedScene(small("stations=30"));
        assertThat((Double) score(scene, 0, 0).get("model_error")).isLessThan(1e-9);
        Map<String, Object> facts = score(scene, 0.25f, 1e9);
        assertThat((Double) facts.get("loss_uniform")).isCloseTo(25, within(1e-3));
        assertThat((Double) facts.get("loss_natural")).isCloseTo(25, within(1e-3));
        List<?> truth = (List<?>) facts.get("true_flux");
        double power =
                truth.stream().mapToDouble(flux -> Math.pow((Double) flux, 2)).sum();
        double expected = 100 * 0.25 * 0.25 * power / 2 / (2 * scene.sigma() * scene.sigma());
        assertThat((Double) facts.get("model_error")).isCloseTo(expected, withinPercentage(15));
        double recovered = (Double) ((List<?>) facts.get("recovered_flux")).get(0);
        assertThat(recovered / (Double) truth.get(0)).isCloseTo(0.75, within(0.03));
    }

    @Test
    void uniformWeightsDiscountCrowdedCells() {
        SimulatedScene scene = new SimulatedScene(small("stations=30"));
        Window window = Fixtures.read(scene);
        Map<List<Long>, Integer> counts = new HashMap<>();
        List<List<Long>> cells = new ArrayList<>();
        for (int sample = 0; sample < window.samples(); sample++) {
            int row = sample % window.rows().count();
            double scale = Math.signum(window.rows().v()[row])
                    * Math.toRadians(12)
                    * (sample == row ? 150e6 : 151e6)
                    / Fixtures.C;
            long u = Math.round(window.rows().u()[row] * scale);
            long v = Math.round(window.rows().v()[row] * scale);
            cells.add(List.of(v == 0 ? Math.abs(u) : u, v));
            counts.merge(cells.get(sample), 1, Integer::sum);
        }
        float[] expected = new float[cells.size()];
        for (int sample = 0; sample < expected.length; sample++) {
            expected[sample] = 1f / counts.get(cells.get(sample));
        }
        assertThat(scene.uniformWeights().of(window.rows())).isEqualTo(expected);
        Map<String, Object> facts = score(scene, 1, 300);
        assertThat((Double) facts.get("loss_uniform")).isLessThan((Double) facts.get("loss_natural") / 2);
    }

    @Test
    void refusesWhatCannotWork() {
        TestContext context = new TestContext();
        context.give(Fixtures.noise(Fixtures.observation(3, 1).build(), Fixtures.Order.BY_FIRST, 1));
        assertThatThrownBy(() -> new ScoreStep().run(context)).hasMessageContaining("needs data from a simulate step");
        assertThatThrownBy(() -> new SimulateStep().check(small("stations=900000")))
                .hasMessageContaining("at most");
    }

    private static double wavelengths(Window window, int sample) {
        int row = sample % window.rows().count();
        return Math.hypot(window.rows().u()[row], window.rows().v()[row]) * 150e6 / Band.SPEED_OF_LIGHT;
    }
}
