package org.robustcal.sky.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.support.sky.SkyVectors;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

class OtherFormatsTest {
    private TestContext context = new TestContext();

    @TempDir
    Path folder;

    private SkyCatalogue read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private SkyCatalogue read(byte[] bytes) {
        return SampleModels.read(Fixtures.write(folder, "sky", bytes), context);
    }

    private SkyCatalogue clustered(String sky, String clusters) {
        context = new TestContext("clusters=" + Fixtures.write(folder, "clusters", clusters));
        return read(sky);
    }

    @Test
    void clustersBecomeDirections() {
        assertThat(clustered(SampleModels.SAGECAL, SampleModels.CLUSTERS).patches())
                .extracting(Patch::direction)
                .extracting(Direction::name, Direction::isSubtracted, Direction::solutionsPerInterval)
                .containsExactly(tuple("cluster-1", false, 3), tuple("cluster2", true, 1));
        assertThat(clustered(SampleModels.SAGECAL, "-1 1 G2\n-1 1 P1").patches())
                .extracting(Patch::name)
                .containsExactly("cluster-1", "cluster-1_line2");
        assertThat(context.messages).singleElement().asString().contains("leaves out 1 of the sources");
    }

    @Test
    void aSagecalSignBelongsToTheWholeAngle() {
        for (String declination : List.of("-00 30 0", "0 -30 0")) {
            SkyPosition position = read("P1 8 0 0 " + declination + " 1 0 0 0 0 0 0 0 0 1e8")
                    .components()
                    .get(0)
                    .position();
            assertThat(Math.toDegrees(position.dec())).isCloseTo(-0.5, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1 1 P1 P9 | 'P9' is not in",
                "1 1 P1 P1 | 'P1' is in a cluster already",
                "1 0 P1 | chunks must lie between",
                "1 P1 G2 | expected a cluster's id"
            })
    void refusesBadClusters(String line, String cause) {
        assertThatThrownBy(() -> clustered(SampleModels.SAGECAL, "#\n" + line))
                .hasMessageContainingAll("clusters, line 2: ", cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "S1 8 0 0 48 0 0 1 0 0 0 0 0 1 1 0 1e8 | line 1: 'S1' is a shapelet",
                "P1 8 0 0 48 0 0 1 0 0 0 0 0 0 0 0 0 1e8 | but here are 18",
                "1 1 P1 P2 | this is a SAGECal cluster file",
                "1 0 0 1 1 0 5 | rectangles",
                "1 0 0 1 1 0 1.5 | the type is 1.5",
                "1 0 0 1 1 0 1 0 -1 | needs a positive reference frequency",
                "1 0,5 0 | decimal mark",
                "1 2 3 4 5 6 7 8 9 10 | at most 9 values"
            })
    void refusesBadSources(String text, String cause) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void readsDifmapComponents() {
        double milliarcsecond = Math.toRadians(1 / 3.6e6);
        List<SkyComponent> sources = read(SampleModels.DIFMAP).components();
        assertThat(sources.get(0).position().cosinesAbout(Fixtures.CENTRE))
                .containsExactly(new double[] {1.5 * milliarcsecond, 0, 0}, within(1e-15));
        assertThat(sources.get(0).shape().minor()).isCloseTo(0.2 * milliarcsecond, within(1e-20));
        assertThat(sources.get(0).spectrum().fluxAt(20e9)).isCloseTo(0.25, within(1e-12));
        assertThat(sources.get(1).shape()).isEqualTo(SourceShape.POINT);
        assertThat(context.warnings).isEmpty();
        assertThat(SampleModels.values(read(SampleModels.DIFMAP.replace("+48", "+38"))))
                .isEqualTo(SampleModels.values(read(SampleModels.DIFMAP)));
        assertThat(context.warnings).singleElement().asString().contains("centre far from");
    }

    @Test
    void readsCleanComponentsAboutTheImagesCentre() throws IOException {
        byte[] image = SampleModels.cleanImage("CRVAL1=121.0 CRVAL2=47.0");
        List<SkyComponent> sources = read(image).components();
        double[] offset =
                sources.get(0).position().cosinesAbout(new SkyPosition(Math.toRadians(121), Math.toRadians(47)));
        assertThat(Arrays.copyOf(offset, 2))
                .containsExactly(new double[] {Math.toRadians(0.25), Math.toRadians(-0.5)}, within(1e-12));
        assertThat(sources.get(1).shape())
                .isEqualTo(new SourceShape(
                        SourceShape.Kind.GAUSSIAN,
                        Math.toRadians(0.5),
                        Math.toRadians(0.25),
                        Math.toRadians(30),
                        false));
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream stream = new GZIPOutputStream(zipped)) {
            stream.write(image);
        }
        assertThat(SampleModels.values(read(zipped.toByteArray()))).isEqualTo(SampleModels.values(read(image)));
        SkyPosition rounded = read(SampleModels.cleanImage("CRVAL1=120.00001 CRVAL2=48.0"))
                .components()
                .get(1)
                .position();
        assertThat(SkyVectors.separation(rounded, Fixtures.CENTRE)).isLessThan(1e-15);
    }

    @Test
    void refusesImagesThatAreNoModel() {
        byte[] image = SampleModels.cleanImage();
        assertThatThrownBy(() -> read(Arrays.copyOf(image, 2 * 2880))).hasMessageContaining("with an AIPS CC table");
        assertThatThrownBy(() -> read(Arrays.copyOf(image, 3 * 2880 + 30))).hasMessageContaining("truncated");
        assertThatThrownBy(() -> read(SampleModels.cleanImage("CRVAL3=2.0"))).hasMessageContaining("Stokes code 2");
        assertThatThrownBy(() -> read(SampleModels.cleanImage("CROTA2=5.0"))).hasMessageContaining("rotated");
        String huge = new String(image, StandardCharsets.ISO_8859_1)
                .replace("NAXIS2  =                    2", "NAXIS2  =           2000000000");
        assertThatThrownBy(() -> read(huge.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("truncated");
    }

    @ParameterizedTest
    @ValueSource(strings = {SampleModels.SOURCE_DB, SampleModels.SAGECAL, SampleModels.DIFMAP})
    void textAsPeopleSaveItReadsTheSame(String text) {
        List<String> clean = SampleModels.values(read(text));
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            for (byte[] variant : List.of(
                    ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
                    text.getBytes(StandardCharsets.UTF_16),
                    text.getBytes(StandardCharsets.UTF_16LE),
                    text.replace(' ', '\t').replace("\n", "\r \r").getBytes(StandardCharsets.UTF_8),
                    text.replace(' ', '\u00A0').getBytes(StandardCharsets.ISO_8859_1),
                    text.toUpperCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8),
                    text.toLowerCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8),
                    text.replace("\na,", "\n\u00C5\u6E90,")
                            .replace("P1", "P\u00E9")
                            .getBytes(StandardCharsets.UTF_8))) {
                assertThat(SampleModels.values(read(variant))).isEqualTo(clean);
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void refusesWhatWouldNotFitTheHeap() {
        context.memory = 1 << 20;
        assertThatThrownBy(() -> read("1 0 0\n".repeat(2000))).hasMessageContainingAll("line 1049", "1 MiB of heap");
        assertThatThrownBy(() -> read("#".repeat(200_000))).hasMessageContaining("limit of 128 KiB");
    }

    @Test
    void describesModelsAndClusterFiles() {
        SkyDescriber describer = new SkyDescriber();
        assertThat(describer
                        .describe(Fixtures.write(folder, "a", SampleModels.SOURCE_DB), context)
                        .orElseThrow())
                .containsEntry("sources", 3)
                .containsEntry("directions", 2)
                .containsEntry("extended", 1L)
                .containsEntry("direction_flux_jy", List.of(2.5, 1.75));
        assertThat(describer
                        .describe(Fixtures.write(folder, "b", SampleModels.CLUSTERS), context)
                        .orElseThrow())
                .containsEntry("sources", 3)
                .containsEntry("directions", 2);
        assertThat(describer.describe(
                        Fixtures.write(folder, "c", Arrays.copyOf(SampleModels.cleanImage(), 5760)), context))
                .isEmpty();
        assertThat(describer.describe(folder, context)).isEmpty();
    }
}
