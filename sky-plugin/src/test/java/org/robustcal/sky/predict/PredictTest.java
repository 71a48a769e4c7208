package org.robustcal.sky.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.robustcal.testing.Fixtures.C;
import static org.robustcal.testing.Fixtures.CENTRE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.testing.Complex;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

/** Predictions from files, against formulae in double precision. */
class PredictTest {
    private static final String HEADER = "format = Name, Type, Ra, Dec, I, Q, U, V, ReferenceFrequency='120e6',"
            + " SpectralIndex='[]', LogarithmicSI, MajorAxis, MinorAxis, Orientation, OrientationIsAbsolute,"
            + " RotationMeasure, PolarizationAngle, PolarizedFraction\n";
    private static final String SOURCE = HEADER + "a, POINT, 08:12:00, +49.30.00, ";
    private static final double RA = Math.toRadians(123);
    private static final double DEC = Math.toRadians(49.5);
    private static final double[] LMN = lmn(RA, DEC);
    private static final double ARCSECOND = Math.toRadians(1.0 / 3600);

    @TempDir
    Path folder;

    private Observation.Builder observation = Fixtures.observation(12, 2);
    private TestContext context = new TestContext();

    /** Of uvw in metres. */
    private interface Formula {
        Complex at(double[] uvw, double frequency, int plane);
    }

    private static double[] lmn(double ra, double dec) {
        double across = ra - CENTRE.ra();
        return new double[] {
            Math.cos(dec) * Math.sin(across),
            Math.sin(dec) * Math.cos(CENTRE.dec()) - Math.cos(dec) * Math.sin(CENTRE.dec()) * Math.cos(across),
            Math.sin(dec) * Math.sin(CENTRE.dec()) + Math.cos(dec) * Math.cos(CENTRE.dec()) * Math.cos(across) - 1
        };
    }

    private static Complex fringe(double[] uvw, double[] lmn, double frequency) {
        return Complex.turns((uvw[0] * lmn[0] + uvw[1] * lmn[1] + uvw[2] * lmn[2]) * frequency / C);
    }

    private Model model(String sky, String... options) {
        List<String> settings = new ArrayList<>(List.of(options));
        settings.add("sky=" + Fixtures.write(folder, "sky", sky));
        context = new TestContext(settings.toArray(String[]::new));
        return new SkyPredictStep().predict(data(), context);
    }

    private Visibilities data() {
        return Fixtures.noise(observation.build(), Fixtures.Order.BY_FIRST, 1);
    }

    private void assertFollows(Model model, double tolerance, Formula formula) {
        Band band = observation.build().bands().get(0);
        Span span = new Span(0, 0, observation.build().times(), 1, band.channels());
        Rows rows = data().read(span).rows();
        float[][] real = new float[4][rows.count() * span.channels() + 7];
        float[][] imaginary = new float[4][real[0].length];
        Arrays.fill(real[0], Float.NaN);
        model.predict(0, span, rows, real, imaginary);
        double worst = 0;
        for (int plane = 0; plane < (model.isPolarised(0) ? 4 : 1); plane++) {
            for (int sample = 0; sample < rows.count() * span.channels(); sample++) {
                int row = sample % rows.count();
                double[] uvw = {rows.u()[row], rows.v()[row], rows.w()[row]};
                Complex expected = formula.at(uvw, band.frequency(1 + sample / rows.count()), plane);
                worst = Math.max(worst, expected.distance(new Complex(real[plane][sample], imaginary[plane][sample])));
            }
        }
        assertThat(worst).isLessThan(tolerance);
    }

    private void assertSpectrum(String sky, DoubleUnaryOperator flux) {
        assertFollows(model(sky), 2e-5, (uvw, f, plane) -> fringe(uvw, LMN, f).times(flux.applyAsDouble(f)));
    }

    @Test
    void pointsSumAcrossTilesAndManyDescendingChannels() {
        observation = Fixtures.observation(35, 2).bands(List.of(Band.regular(190e6, -195_312.5, 70)));
        double[] far = lmn(Math.toRadians(350), Math.toRadians(-20));
        assertFollows(
                model(SOURCE + "1\nb, POINT, 23:20:00, -20.00.00, -0.5"),
                1.5e-5,
                (uvw, f, plane) -> fringe(uvw, LMN, f).plus(fringe(uvw, far, f).times(-0.5)));
    }

    @Test
    void unevenChannelsKeepTheirOwnFrequencies() {
        double[] frequencies = {100e6, 101e6, 102e6, 103e6, 104.001e6, 110e6, 111e6, 90e6};
        observation.bands(List.of(new Band(frequencies, new double[8])));
        assertSpectrum(SOURCE + "2", f -> 2);
    }

    @Test
    void spectraFollowEachFormatsConvention() {
        assertSpectrum(
                SOURCE + "3, 0, 0, 0, , [-0.7, 2, 9]",
                f -> 3
                        * Math.pow(
                                f / 120e6, -0.7 + 2 * Math.log10(f / 120e6) + 9 * Math.pow(Math.log10(f / 120e6), 2)));
        assertSpectrum(
                SOURCE + "3, 0, 0, 0, , [-0.7, 2], false",
                f -> 3 - 0.7 * (f / 120e6 - 1) + 2 * Math.pow(f / 120e6 - 1, 2));
        assertSpectrum("P1 8 12 0 49 30 0 -3 0 0 0 -0.7 2 9 0 0 0 0 120e6", f -> {
            double x = Math.log(f / 120e6);
            return -3 * Math.exp(-0.7 * x + 2 * x * x + 9 * x * x * x);
        });
        assertSpectrum("P1 8 12 0 49 30 0 3 0 0 0 -0.7 0 0 0 0 120e6", f -> 3 * Math.pow(f / 120e6, -0.7));
    }

    @Test
    void stokesParametersBecomeLinearOrCircularCorrelations() {
        Complex[] linear = {new Complex(12, 0), new Complex(3, 4), new Complex(3, -4), new Complex(8, 0)};
        assertFollows(
                model(SOURCE + "10, 2, 3, 4"),
                5e-5,
                (uvw, f, plane) -> fringe(uvw, LMN, f).times(linear[plane]));
        observation.correlations(Fixtures.CIRCULAR);
        Complex[] circular = {new Complex(14, 0), new Complex(2, 3), new Complex(2, -3), new Complex(6, 0)};
        assertFollows(
                model(SOURCE + "10, 2, 3, 4"),
                5e-5,
                (uvw, f, plane) -> fringe(uvw, LMN, f).times(circular[plane]));
    }

    @Test
    void rotationMeasureTurnsThePolarisation() {
        observation.correlations(Fixtures.CIRCULAR);
        assertFollows(model(SOURCE + "10, 0, 0, 0, , [-1], , , , , , 1.5, 0.3, 0.2"), 5e-5, (uvw, f, plane) -> {
            Complex linear =
                    Complex.turns((0.3 + 1.5 * Math.pow(C / f, 2)) / Math.PI).times(0.2);
            Complex part = plane % 3 == 0 ? new Complex(1, 0) : plane == 1 ? linear : linear.conjugate();
            return fringe(uvw, LMN, f).times(part).times(10 * 120e6 / f);
        });
    }

    /** Sums points over a Gaussian of 300 by 100 arcseconds, whose major axis is 30 degrees east of north. */
    private static Complex gaussian(double[] uvw, double frequency, boolean onTheSky) {
        Complex sum = Complex.ZERO;
        double total = 0;
        for (int a = -24; a <= 24; a++) {
            for (int b = -12; b <= 12; b++) {
                double weight = Math.pow(0.5, 4 * (a * a / 144.0 + b * b / 36.0));
                double along = a * 25 * ARCSECOND;
                double across = b * 100 / 6.0 * ARCSECOND;
                double east = along * Math.sin(Math.PI / 6) + across * Math.cos(Math.PI / 6);
                double north = along * Math.cos(Math.PI / 6) - across * Math.sin(Math.PI / 6);
                double[] at = onTheSky
                        ? lmn(RA + east / Math.cos(DEC), DEC + north)
                        : new double[] {LMN[0] + east, LMN[1] + north, LMN[2]};
                sum = sum.plus(fringe(uvw, at, frequency).times(weight));
                total += weight;
            }
        }
        return sum.times(1 / total);
    }

    @Test
    void gaussiansEqualASumOfPoints() {
        observation = Fixtures.observation(8, 1);
        String gaussian = SOURCE.replace("POINT", "GAUSSIAN") + "1, , , , , , , 300, 100, 30, ";
        assertFollows(model(gaussian + "false"), 1e-4, (uvw, f, plane) -> gaussian(uvw, f, false));
        assertFollows(model(gaussian + "true"), 2e-3, (uvw, f, plane) -> gaussian(uvw, f, true));
        String sagecal =
                "G1 8 12 0 49 30 0 1 0 0 0 0 0 " + 150 * ARCSECOND + " " + 50 * ARCSECOND + " " + -Math.PI / 3 + " 1e8";
        assertFollows(model(sagecal), 1e-4, (uvw, f, plane) -> gaussian(uvw, f, false));
    }

    /** Integrates the strip brightness across a shape of radius one, with x = sin(angle). */
    @ParameterizedTest
    @CsvSource({"4, 0", "2, 2", "3, 3"})
    void ringsDisksAndSpheresEqualTheirStripIntegrals(int type, int power) {
        Formula integral = (uvw, f, plane) -> {
            double sum = 0;
            double total = 0;
            for (int step = 0; step < 400; step++) {
                double angle = Math.PI * ((step + 0.5) / 400 - 0.5);
                double weight = Math.pow(Math.cos(angle), power);
                sum += weight
                        * Complex.turns(Math.hypot(uvw[0], uvw[1]) * f / C * 400 * ARCSECOND * Math.sin(angle))
                                .re();
                total += weight;
            }
            return new Complex(sum / total, 0);
        };
        assertFollows(model("1 0 0 800000 1 0 " + type), 1e-5, integral);
        if (type != 3) {
            String radius = String.valueOf(400 * ARCSECOND);
            assertFollows(
                    model((type == 4 ? "R" : "D") + "1 8 0 0 48 0 0 1 0 0 0 0 0 " + radius + " 0 0 1e8"),
                    1e-5,
                    integral);
        }
    }

    @Test
    void difmapOffsetsKeepTheirPrecisionOnLongBaselines() {
        observation.bands(List.of(Band.regular(1e15, 1e12, 3)));
        double radius = 0.2e-3 * ARCSECOND;
        double[] lmn = {radius * Math.sin(Math.PI / 3), radius * Math.cos(Math.PI / 3), 0};
        assertFollows(
                model("2.0v 0.2v 60v"),
                1e-4,
                (uvw, f, plane) -> fringe(uvw, lmn, f).times(2));
    }

    @Test
    void frequencySmearingIsTheMeanOverAChannel() {
        assertFollows(model(SOURCE + "1", "smear-frequency=true"), 1e-4, (uvw, f, plane) -> {
            Complex sum = Complex.ZERO;
            for (int step = 0; step < 200; step++) {
                sum = sum.plus(fringe(uvw, LMN, f + 1e6 * ((step + 0.5) / 200 - 0.5)));
            }
            return sum.times(1.0 / 200);
        });
    }

    @Test
    void timeSmearingIsTheMeanWhileTheEarthTurns() {
        observation.times(new double[] {Fixtures.START}, 120);
        double sin = Math.sin(CENTRE.dec());
        double cos = Math.cos(CENTRE.dec());
        assertFollows(model(SOURCE + "1", "smear-time=true"), 3e-3, (uvw, f, plane) -> {
            double x = cos * uvw[2] - sin * uvw[1];
            double z = cos * uvw[1] + sin * uvw[2];
            Complex sum = Complex.ZERO;
            for (int step = 0; step < 200; step++) {
                Complex turned =
                        new Complex(x, uvw[0]).times(Complex.turns(120 * ((step + 0.5) / 200 - 0.5) / 86_164.1));
                double[] moved = {turned.im(), cos * z - sin * turned.re(), cos * turned.re() + sin * z};
                sum = sum.plus(fringe(moved, LMN, f));
            }
            return sum.times(1.0 / 200);
        });
    }

    @Test
    void warnsOfAModelThatIsFarAwayOrDark() {
        model(SOURCE + "1");
        assertThat(context.warnings).isEmpty();
        model(HEADER + "a, POINT, 08:00:00, -10.00.00, 1");
        assertThat(context.warnings).singleElement().asString().contains("far from the field", "58.0 degrees");
        model(SOURCE + "0");
        assertThat(context.warnings).singleElement().asString().contains("no flux at all");
        model("format = Name, Patch, Ra, Dec, I\na, lit, 8:0:0, 48.0.0, 1\nb, dark, 8:0:0, 48.0.0, 0");
        assertThat(context.warnings).singleElement().asString().endsWith("no flux in dark");
    }

    @Test
    void refusesASpectrumThatOverflows() {
        assertThatThrownBy(() -> model(SOURCE + "1, 0, 0, 0, 150, [30]"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("spectrum of a overflows", "150.000 Hz");
    }

    @Test
    void groupsOnlyAModelWithoutPatches() {
        assertThat(model(SOURCE + "1\nb, POINT, 8:0:0, 47.0.0, 2", "directions=2")
                        .directions())
                .hasSize(2);
        assertThatThrownBy(() -> model(
                        "format = Name, Patch, Ra, Dec, I\na, p, 8:0:0, 48.0.0, 1\nb, q, 8:1:0, 48.0.0, 1",
                        "directions=2"))
                .hasMessageContaining("step.directions groups a model without patches");
    }
}
