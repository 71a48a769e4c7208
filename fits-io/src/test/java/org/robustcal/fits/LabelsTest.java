package org.robustcal.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

/** What a file says of its times, mounts and phase centre. */
class LabelsTest {
    private static final double[] TIMES = {2, 6, 10, 14, 18, 25, 35};

    @TempDir
    Path folder;

    /** Five samples of 4 s in two scans that touch, and a third scan of two of 10 s. */
    private Path written() {
        Observation observation = Observation.builder("scene")
                .field("F", new SkyPosition(1, 0.5))
                .antennas(List.of(new Antenna("A", 7e6, 0, 0), new Antenna("B", 7e6, 100, 0)))
                .mounts(Map.of("A", "EQUATORIAL", "B", "X-Y"))
                .bands(List.of(Band.regular(1e8, 1e5, 1)))
                .correlations(List.of(Correlation.XX))
                .times(Arrays.stream(TIMES).map(time -> 5e9 + time).toArray(), 4)
                .durations(new double[] {4, 4, 4, 4, 4, 10, 10})
                .scanStarts(new double[] {5e9 + 8, 5e9 + 20})
                .build();
        Rows rows = new Rows(TIMES.length);
        Arrays.setAll(rows.time(), row -> row);
        Arrays.fill(rows.second(), 1);
        Window window = new Window(new Span(0, 0, TIMES.length, 0, 1), rows, 1);
        Path file = folder.resolve("a.uvfits");
        new UvfitsFormat().write(Visibilities.of(observation, List.of(window)), Fixtures.at(file), new TestContext());
        return file;
    }

    private static Observation open(Path file) {
        try (Visibilities data = new UvfitsFormat().open(Fixtures.at(file), Optional.empty(), new TestContext())) {
            return data.observation();
        }
    }

    private Observation withCard(String key, String value) throws IOException {
        return open(Files.write(
                folder.resolve("b.uvfits"), Fixtures.withCard(Files.readAllBytes(written()), "SIMPLE", key, value)));
    }

    @Test
    void lengthsScansAndMountsSurvive() {
        Observation read = open(written());
        assertThat(IntStream.range(0, 7).mapToObj(time -> Math.round(read.duration(time))))
                .containsExactly(4L, 4L, 4L, 4L, 4L, 10L, 10L);
        assertThat(IntStream.range(0, 7).filter(read::startsScan)).containsExactly(0, 2, 5);
        assertThat(List.of(read.mount(0), read.mount(1))).containsExactly("EQUATORIAL", "X-Y");
    }

    @Test
    @Tag(Outside.TAG)
    void astropyFindsThemAndAPlanetIsRefused() {
        String script = """
                import sys
                from astropy.io import fits
                hdus = fits.open(sys.argv[1])
                print(*hdus["AIPS AN"].data["MNTSTA"], *hdus["AIPS NX"].data["END VIS"], hdus[0].data.par("INTTIM")[6])
                hdus[0].header.update(CRVAL6=0, CRVAL7=0)
                cells = {"ID. NO.": ("J", 1), "SOURCE": ("4A", "MARS"), "RAEPO": ("D", 9), "DECEPO": ("D", 9), "PMRA": ("D", 0.5)}
                columns = [fits.Column(name, form, array=[value]) for name, (form, value) in cells.items()]
                hdus.append(fits.BinTableHDU.from_columns(columns, name="AIPS SU"))
                hdus.writeto(sys.argv[2])
                """;
        Path planet = folder.resolve("planet.uvfits");
        assertThat(Outside.python("astropy", "-c", script, written(), planet)).isEqualTo("1 3 2 5 7 10.0\n");
        assertThatThrownBy(open(planet)::phaseCentre).hasMessageContaining("MARS moves");
    }

    @Test
    void aGalacticCentreIsNotTakenForAnEquatorialOne() throws IOException {
        assertThatThrownBy(withCard("CTYPE6", "'GLON-SIN'")::phaseCentre).hasMessageContaining("given as GLON");
    }
}
