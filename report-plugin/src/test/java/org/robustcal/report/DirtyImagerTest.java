package org.robustcal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.report.imaging.DirtyImage;
import org.robustcal.report.imaging.DirtyImager;
import org.robustcal.report.imaging.ImageFrame;
import org.robustcal.report.imaging.Imager;
import org.robustcal.report.imaging.IntensitySamples;
import org.robustcal.report.imaging.UvWeights;
import org.robustcal.report.reading.WindowStream;
import org.robustcal.testing.TestContext;

class DirtyImagerTest {
    private final Scene scene = new Scene();

    @Property(tries = 25, seed = "7")
    void equalsTheDirectSumAtAnySizeAndWidth(
            @ForAll @IntRange(min = 16, max = 90) int size,
            @ForAll @DoubleRange(min = -7, max = 0) double logWidth,
            @ForAll @IntRange(min = 1, max = 1000) int seed) {
        ImageFrame frame = new ImageFrame(size, Math.pow(10, logWidth) / size);
        scene.seed = seed;
        // More samples than the smallest buffer holds.
        scene.times = 35;
        scene.radius = frame.reach() * 0.6;
        scene.sources = List.of(new Scene.Source("corner", 0.45 * frame.width(), -0.4 * frame.width(), 10));
        Visibilities data = scene.visibilities();
        Window window = data.read(scene.whole());
        WindowStream workers = new WindowStream(new TestContext());
        DirtyImager camera = DirtyImager.exact(UvWeights.of(UvWeights.Scheme.NATURAL, frame, data, workers), workers);
        camera.expose(IntensitySamples.of(window, data.observation())).run();
        DirtyImage picture = camera.develop().get(0);
        assertThat(camera.leftOut()).isZero();
        int[] pixels = new Random(seed).ints(12, 0, size * size).toArray();
        pixels[0] = picture.brightest();
        pixels[1] = 0;
        for (int pixel : pixels) {
            double l = (size / 2 - pixel % size) * frame.cell();
            double m = (pixel / size - size / 2) * frame.cell();
            assertThat((double) picture.pixels()[pixel]).isCloseTo(directSum(window, l, m), within(0.05));
        }
    }

    @Property(tries = 15, seed = "8")
    void aCutOutAboutAFarCentreEqualsTheDirectSum(
            @ForAll @DoubleRange(min = -6, max = -2) double logWidth, @ForAll @IntRange(min = 1, max = 1000) int seed) {
        ImageFrame frame = new ImageFrame(48, Math.pow(10, logWidth) / 48);
        double l = Math.min(0.03, 40 * frame.width());
        double m = -l / 2;
        scene.seed = seed;
        scene.radius = frame.reach() * 0.4;
        scene.sources = List.of(new Scene.Source("near", l + 5 * frame.cell(), m + 9 * frame.cell(), 10));
        Visibilities data = scene.visibilities();
        Window window = data.read(scene.whole());
        WindowStream workers = new WindowStream(new TestContext());
        Imager camera = Imager.quick(
                UvWeights.of(UvWeights.Scheme.NATURAL, frame, data, workers),
                List.of(new double[] {l, m, Math.sqrt(1 - l * l - m * m) - 1}),
                workers);
        camera.expose(IntensitySamples.of(window, data.observation())).run();
        DirtyImage picture = camera.develop().get(0);
        assertThat(picture.brightest()).isEqualTo((24 + 9) * 48 + 24 - 5);
        for (int pixel : new int[] {picture.brightest(), 0, 700, 1500}) {
            double east = l + (24 - pixel % 48) * frame.cell();
            double north = m + (pixel / 48 - 24) * frame.cell();
            assertThat((double) picture.pixels()[pixel]).isCloseTo(directSum(window, east, north), within(0.1));
        }
    }

    private static double directSum(Window window, double l, double m) {
        double sum = 0;
        int rows = window.rows().count();
        for (int at = 0; at < window.samples(); at++) {
            double phase = Scene.phase(window.rows(), at % rows, at / rows, l, m);
            sum += (window.real(0)[at] + window.real(1)[at]) * Math.cos(phase)
                    + (window.imaginary(0)[at] + window.imaginary(1)[at]) * Math.sin(phase);
        }
        return sum / window.samples() / 2;
    }
}
