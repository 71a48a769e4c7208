package org.robustcal.sky.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.sky.predict.FringeEnvelope.Smearing;
import org.robustcal.testing.Fixtures;

/** Batches, recurrences and both ways of summing, against the formula in double precision. */
class ManySourcesTest {
    private static final int ANTENNAS = 27;

    @Property(tries = 25, seed = "1")
    void theSumIsTheFormulas(
            @ForAll @IntRange(min = 1, max = 35) int count,
            @ForAll @IntRange(min = 1, max = 70) int channels,
            @ForAll Fixtures.Order order,
            @ForAll boolean differences,
            @ForAll boolean smeared,
            @ForAll long seed) {
        Random random = new Random(seed);
        Band band =
                random.nextInt(4) == 0 ? Band.regular(80e6, -4e5, channels + 1) : Band.regular(30e6, 6e5, channels + 1);
        Observation observation =
                Fixtures.observation(ANTENNAS, 2).bands(List.of(band)).build();
        Span span = new Span(0, 0, 2, 1, channels + 1);
        Rows rows = Fixtures.noise(observation, order, seed).read(span).rows();
        for (double[] axis : differences ? new double[][] {rows.u(), rows.v(), rows.w()} : new double[0][]) {
            double[] at = random.doubles(2 * ANTENNAS, -3000, 3000).toArray();
            Arrays.setAll(
                    axis,
                    row -> at[2 * rows.first()[row] + rows.time()[row]]
                            - at[2 * rows.second()[row] + rows.time()[row]]);
        }
        List<SkyComponent> sources = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            double size = random.nextInt(3) == 0 ? Math.exp(random.nextDouble(-9, -4)) : 0;
            sources.add(new SkyComponent(
                    "s" + index,
                    Fixtures.CENTRE.offset(random.nextDouble(-0.05, 0.05), random.nextDouble(-0.05, 0.05)),
                    new Spectrum(new double[] {random.nextDouble(-1, 1), 0, 0, 0}, 30e6, new double[] {-0.7}, true),
                    size == 0 ? SourceShape.POINT : new SourceShape(SourceShape.Kind.GAUSSIAN, size, size, 0, false)));
        }
        float[][] real = new float[1][rows.count() * channels];
        float[][] imaginary = new float[1][rows.count() * channels];
        Arrays.fill(real[0], Float.NaN);
        new SkyModel(observation, List.of(Patch.around("all", sources)), new Smearing(false, smeared))
                .predict(0, span, rows, real, imaginary);
        double worst = 0;
        for (int sample = 0; sample < real[0].length; sample += 1 + random.nextInt(20)) {
            int channel = 1 + sample / rows.count();
            double[] sum = formula(
                    sources, rows, sample % rows.count(), band.frequency(channel), smeared ? band.width(channel) : 0);
            worst = Math.max(worst, Math.hypot(real[0][sample] - sum[0], imaginary[0][sample] - sum[1]));
        }
        assertThat(worst).isLessThan(2e-5 * Math.sqrt(count));
    }

    private static double[] formula(List<SkyComponent> sources, Rows rows, int row, double frequency, double width) {
        double[] sum = new double[2];
        for (SkyComponent source : sources) {
            double[] lmn = source.position().cosinesAbout(Fixtures.CENTRE);
            double delay = (rows.u()[row] * lmn[0] + rows.v()[row] * lmn[1] + rows.w()[row] * lmn[2]) / Fixtures.C;
            double x = Math.PI
                    * source.shape().major()
                    * Math.hypot(rows.u()[row], rows.v()[row])
                    * frequency
                    / Fixtures.C;
            double drift = Math.PI * delay * width;
            double amplitude = source.spectrum().flux()
                    * Math.pow(frequency / 30e6, -0.7)
                    * Math.exp(-x * x / (4 * Math.log(2)))
                    * (drift == 0 ? 1 : Math.sin(drift) / drift);
            sum[0] += amplitude * Math.cos(2 * Math.PI * delay * frequency);
            sum[1] += amplitude * Math.sin(2 * Math.PI * delay * frequency);
        }
        return sum;
    }
}
