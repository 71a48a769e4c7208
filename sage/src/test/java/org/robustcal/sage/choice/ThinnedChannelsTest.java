package org.robustcal.sage.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sage.Scene;
import org.robustcal.sage.problem.Excerpt;
import org.robustcal.testing.TestContext;

class ThinnedChannelsTest {
    @Property(tries = 12, seed = "1")
    void dataModelAndFrequenciesAreThoseOfTheSameChannels(
            @ForAll @IntRange(min = 1, max = 4) int stride, @ForAll @IntRange(min = 8, max = 10) int channels) {
        Scene scene = new Scene();
        scene.channels = channels;
        Window whole = scene.window();
        float[][] model = new float[2][whole.samples()];
        scene.predict(1, whole.span(), whole.rows(), new float[][] {model[0]}, new float[][] {model[1]});
        ThinnedChannels thinned = new ThinnedChannels(
                new Excerpt(Visibilities.of(scene.observation(), List.of(whole)), scene, 3, 7, List.of(1)), stride);

        Window kept = thinned.read(0, new TestContext());
        Band band = thinned.observation().bands().get(0);
        float[][] real = new float[1][kept.samples()];
        thinned.predict(0, new Span(0, 0, 4, 1, band.channels()), kept.rows(), real, new float[1][kept.samples()]);

        assertThat(band.channels()).isEqualTo((int) Math.ceil((double) channels / stride));
        int skipped = 3 * whole.rows().count() / scene.observation().times();
        for (int channel = 1; channel < band.channels(); channel++) {
            assertThat(band.frequency(channel)).isEqualTo(150e6 + 1e6 * channel * stride);
            for (int row = 0; row < kept.rows().count(); row++) {
                int original = whole.index(channel * stride, skipped + row);
                assertThat(kept.rows().time()[row] + 3).isEqualTo(whole.rows().time()[skipped + row]);
                assertThat(kept.imaginary(3)[kept.index(channel, row)]).isEqualTo(whole.imaginary(3)[original]);
                assertThat(real[0][kept.index(channel - 1, row)]).isEqualTo(model[0][original]);
            }
        }
    }
}
