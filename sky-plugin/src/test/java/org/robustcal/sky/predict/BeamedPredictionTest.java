package org.robustcal.sky.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.robustcal.api.BeamModel;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

/** A made-up beam, against the sum over sources of J_p C J_q^H with each source predicted alone. */
class BeamedPredictionTest {
    private static final int ANTENNAS = 11;
    private static final String HEADER = "format = Name, Type, Patch, Ra, Dec, I, Q, U, V, ReferenceFrequency='1e8',"
            + " SpectralIndex='[-0.8]', MajorAxis, MinorAxis, Orientation\n, , a, 120.5deg, 48.5deg\n, , b, 119deg, 47deg\n";

    private final Observation observation = Fixtures.observation(ANTENNAS, 3).build();
    private final Span span = new Span(0, 0, 3, 1, 5);
    private final List<String> sources = new ArrayList<>();

    @TempDir
    Path folder;

    private record Tilted(JonesMode form) implements BeamModel, Beam {
        Jones at(SkyPosition towards, int time, int channel, int antenna) {
            double x = 20 * towards.ra() + 13 * towards.dec() + 0.3 * time + 0.2 * channel + antenna;
            double cross = form == JonesMode.FULLJONES ? 0.3 : 0;
            double y = form == JonesMode.SCALAR ? x : 2 * x;
            return new Jones(
                    Math.cos(x),
                    0.5 * Math.sin(x),
                    cross,
                    cross * Math.sin(x),
                    cross * Math.cos(y),
                    -cross,
                    Math.cos(y),
                    0.5 * Math.sin(y));
        }

        @Override
        public void evaluate(SkyPosition towards, int time, Span span, float[][] planes) {
            float[] numbers = new float[8];
            for (int index = 0; index < span.channels() * ANTENNAS; index++) {
                at(towards, time, span.firstChannel() + index / ANTENNAS, index % ANTENNAS)
                        .store(numbers, 0);
                for (int plane = 0; plane < (form == JonesMode.SCALAR ? 2 : 8); plane++) {
                    planes[plane][index] = numbers[plane];
                }
            }
        }

        @Override
        public String name() {
            return "tilted";
        }

        @Override
        public boolean recognises(Observation observation) {
            return true;
        }

        @Override
        public Beam open(Visibilities visibilities, Mode mode, StepContext context) {
            return this;
        }
    }

    private Model model(List<String> lines, JonesMode form, String... options) {
        List<String> settings = new ArrayList<>(List.of(options));
        settings.addAll(List.of(
                "patches=[*]", "sky=" + Fixtures.write(folder, "sky", HEADER + String.join("\n", lines))));
        TestContext context = new TestContext(settings.toArray(String[]::new));
        context.installed.add(new Tilted(form));
        return new SkyPredictStep().predict(Fixtures.noise(observation, Fixtures.Order.BY_FIRST, 1), context);
    }

    private Rows rows(Fixtures.Order order, boolean differences) {
        Rows rows = Fixtures.noise(observation, order, 2).read(span).rows();
        for (double[] axis : differences ? new double[][] {rows.u(), rows.v(), rows.w()} : new double[0][]) {
            double[] at = new Random(Double.hashCode(axis[0]))
                    .doubles(3 * ANTENNAS, -900, 900)
                    .toArray();
            Arrays.setAll(
                    axis,
                    row -> at[3 * rows.first()[row] + rows.time()[row]]
                            - at[3 * rows.second()[row] + rows.time()[row]]);
        }
        return rows;
    }

    private Jones[] predict(Model model, Rows rows) {
        float[][] x = new float[4][rows.count() * span.channels()];
        float[][] y = new float[4][x[0].length];
        Arrays.fill(x[0], Float.NaN);
        model.predict(0, span, rows, x, y);
        Jones[] matrices = new Jones[x[0].length];
        Arrays.setAll(
                matrices,
                i -> model.isPolarised(0)
                        ? new Jones(x[0][i], y[0][i], x[1][i], y[1][i], x[2][i], y[2][i], x[3][i], y[3][i])
                        : Jones.diagonal(x[0][i], y[0][i], x[0][i], y[0][i]));
        return matrices;
    }

    /** {@code centres} gives where each source's beam is taken, from its index and position. */
    private void assertSandwich(
            JonesMode form,
            Rows rows,
            String smear,
            String option,
            BiFunction<Integer, SkyPosition, SkyPosition> centres) {
        Jones[] error = predict(model(sources, form, "beam=full", smear, option), rows);
        for (int source = 0; source < sources.size(); source++) {
            String[] fields = sources.get(source).replace("deg", "").split(",");
            SkyPosition centre =
                    centres.apply(source, degrees(Double.parseDouble(fields[3]), Double.parseDouble(fields[4])));
            Jones[] alone = predict(model(List.of(sources.get(source)), form, smear), rows);
            for (int i = 0; i < error.length; i++) {
                int row = i % rows.count();
                int channel = span.firstChannel() + i / rows.count();
                Jones p = new Tilted(form).at(centre, rows.time()[row], channel, rows.first()[row]);
                Jones q = new Tilted(form).at(centre, rows.time()[row], channel, rows.second()[row]);
                error[i] = error[i].minus(p.times(alone[i]).times(q.hermitian()));
            }
        }
        assertThat(error).allMatch(each -> Math.sqrt(each.power()) < 3e-5);
    }

    private static SkyPosition degrees(double ra, double dec) {
        return new SkyPosition(Math.toRadians(ra), Math.toRadians(dec));
    }

    @ParameterizedTest
    @CsvSource({
        "SCALAR, BY_FIRST, true, false",
        "SCALAR, RAGGED, true, true",
        "DIAGONAL, BY_SECOND, true, false",
        "FULLJONES, BY_FIRST, true, false",
        "FULLJONES, BY_SECOND, true, true",
        "FULLJONES, BY_SECOND, false, false",
        "SCALAR, RAGGED, false, false"
    })
    void everySourceIsSeenThroughItsOwnBeam(JonesMode form, Fixtures.Order order, boolean differences, boolean smear) {
        for (int index = 0; index < 10; index++) {
            sources.add("p" + index + ", POINT, a, " + (119 + 0.2 * index) + "deg, 48.2deg, " + (0.3 * index - 1));
        }
        sources.add("g, GAUSSIAN, a, 120deg, 47deg, 2, , , , , , 200, 90, 30");
        Rows rows = rows(order, differences);
        assertSandwich(form, rows, "smear-frequency=" + smear, "beam-proximity=60", (source, own) -> own);
        sources.add("q, POINT, b, 121deg, 47deg, 2, 0.3, -0.5, 0.2");
        assertSandwich(form, rows, "smear-time=" + smear, "beam-proximity=0", (source, own) -> own);
    }

    @Test
    void neighboursShareTheBeamAtTheirMiddleOrAtTheirPatch() {
        sources.addAll(List.of(
                "m, POINT, a, 120deg, 48deg, 3", "n, POINT, a, 120deg, 48.02deg, 1", "o, POINT, b, 121deg, 48deg, 1"));
        Rows rows = rows(Fixtures.Order.BY_FIRST, true);
        assertSandwich(
                JonesMode.FULLJONES,
                rows,
                "smear-time=false",
                "beam-proximity=80",
                (source, own) -> source < 2 ? degrees(120, 48.01) : own);
        assertSandwich(
                JonesMode.FULLJONES,
                rows,
                "smear-time=false",
                "beam-per-patch=true",
                (source, own) -> source < 2 ? degrees(120.5, 48.5) : degrees(119, 47));
    }

    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "DIAGONAL", "FULLJONES"})
    void aGroupLargerThanABatchHasOneBeam(JonesMode form) {
        for (int index = 0; index < 21; index++) {
            String shape = index % 4 == 0 ? "GAUSSIAN" : "POINT";
            sources.add("s" + index + ", " + shape + ", " + (index < 19 ? "a, " : "b, ") + (119 + 0.1 * index)
                    + "deg, 48.2deg, 0.3, , , , , , 200, 90, 30");
        }
        assertSandwich(
                form,
                rows(Fixtures.Order.BY_SECOND, true),
                "smear-time=false",
                "beam-per-patch=true",
                (source, own) -> source < 19 ? degrees(120.5, 48.5) : degrees(119, 47));
    }

    @Test
    void onlyAScalarBeamLeavesADirectionUnpolarised() {
        List<String> point = List.of("m, POINT, a, 120deg, 48deg, 3");
        assertThat(model(point, JonesMode.SCALAR, "beam=array-factor").isPolarised(0))
                .isFalse();
        assertThat(model(point, JonesMode.DIAGONAL, "beam=array-factor").isPolarised(0))
                .isTrue();
    }
}
