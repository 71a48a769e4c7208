package org.robustcal.sky.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.PatchGrouping;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

/** Terms that a reader could drop or misread without the result looking wrong. */
class SourceTermsTest {
    private static final String COLUMNS = "format = Name, Ra, Dec, I, Q, U, V, ReferenceFrequency, SpectralIndex,"
            + " RotationMeasure, ReferenceWavelength, PolarizedFraction, PolarizationAngle\na, 8:0:0, 48.0.0, ";

    private TestContext context = new TestContext();

    @TempDir
    Path folder;

    private SkyComponent first(String text) {
        return SampleModels.read(Fixtures.write(folder, "sky", text), context)
                .components()
                .get(0);
    }

    private double[] stokes(String values, double frequency) {
        double[] stokes = new double[4];
        first(COLUMNS + values).spectrum().stokesAt(frequency, stokes);
        return stokes;
    }

    @ParameterizedTest
    @CsvSource({"'', 141e6", "2.5, 119916983.2"})
    void linearPolarisationHoldsAtItsReferenceAndTurnsFromThere(String wavelength, double holdsAt) {
        double frequency = 160e6;
        double turn = 2 * 1.3 * (Math.pow(Fixtures.C / frequency, 2) - Math.pow(Fixtures.C / holdsAt, 2));
        double scale = holdsAt / frequency;
        double[] expected = {
            3 * 141 / 160.0,
            scale * (0.9 * Math.cos(turn) - 0.6 * Math.sin(turn)),
            scale * (0.9 * Math.sin(turn) + 0.6 * Math.cos(turn)),
            0
        };
        assertThat(stokes("3, 0.9, 0.6, 0, 141e6, [-1], 1.3, " + wavelength, frequency))
                .containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.4262, -0.5787, 1", "120, 0.5, 57.29577951308232"})
    void bareRadiansSettlesOnlyWhatIsAmbiguous(double ra, double dec, double unitsARadian) {
        context = new TestContext("bare-radians=true");
        SkyComponent source = first("format = Name, Ra, Dec, I\na, " + ra + ", " + dec + ", 1");
        assertThat(source.position().ra()).isCloseTo(ra / unitsARadian, within(1e-12));
        assertThat(source.position().dec()).isCloseTo(dec / unitsARadian, within(1e-12));
    }

    @Test
    void aFlatPolarisedSpectrumScalesOnlyWhatARotationMeasureTiesToI() {
        String source = "4, 2, 1, 0.5, 100e6, [-1]";
        assertThat(stokes(source, 200e6)).containsExactly(new double[] {2, 1, 0.5, 0.25}, within(1e-12));
        context = new TestContext("polarised-spectrum=flat");
        assertThat(stokes(source, 200e6)).containsExactly(new double[] {2, 2, 1, 0.5}, within(1e-12));
        assertThat(stokes(source + ", 0", 200e6)).containsExactly(new double[] {2, 1, 0.5, 0.5}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3, 1, 1, 0, , , 2|need the ReferenceFrequency",
                "3, 1, 1, 0, 1e8, , 2, , 0.1, 0|give either",
                "3, 1, 1, 0, 1e8, , 2, , , 0.4|give either",
                "3, , , 0, 1e8, , 2, 1.5, 0.1, 0|give either"
            })
    void refusesAnAmbiguousRotationMeasure(String values, String cause) {
        assertThatThrownBy(() -> stokes(values, 1e8)).hasMessageContainingAll("line 2", cause);
    }

    @Test
    void aBlankFirstSpectralTermDoesNotHideTheSecond() {
        String sky = "format = Name, Ra, Dec, I, ReferenceFrequency, SpectralIndex:0, SpectralIndex:1\n";
        assertThat(first(sky + "a, 8:0:0, 48.0.0, 1, 1e7, , 2").spectrum().fluxAt(1e8))
                .isCloseTo(100, within(1e-9));
    }

    @Test
    void warnsOfTermsThatItDoesNotUse() {
        first("format = Name, Ra, Dec, I, MajorAxis\na, 8:0:0, 48.0.0, 1, 30\nb, 8:0:0, 48.0.0, 1, 30");
        first("P1 8 0 0 48 0 0 3 1 0 0 0 2.5 0 0 0 120e6");
        assertThat(context.warnings).hasSize(2);
        assertThat(context.warnings.get(0)).contains("line 2", "no Type");
        assertThat(context.warnings.get(1)).contains("rotation measure is not used");
    }

    /** Astropy gives the field's centre in B1950, and 0.3613 degrees for the angle of that frame's north. */
    @Test
    void offsetsFromAnotherEquinoxAreTurnedToTheNorthOfTheData() {
        SkyComponent difmap = first("! Center RA: 07 56 21.5654,  Dec: +48 08 13.9822 (1950.0)\n1 1000 0 5 0.5 0");
        double[] at = difmap.position().cosinesAbout(Fixtures.CENTRE);
        assertThat(Math.toDegrees(Math.atan2(at[0], at[1]))).isCloseTo(0.3613, within(1e-3));
        assertThat(Math.toDegrees(difmap.shape().angle())).isCloseTo(0.3613, within(1e-3));
        at = clean("CRVAL1=119.089856 CRVAL2=48.137217 RADESYS='FK4'")
                .position()
                .cosinesAbout(Fixtures.CENTRE);
        assertThat(Math.toDegrees(Math.atan2(at[0], at[1]) - Math.atan2(0.25, -0.5)))
                .isCloseTo(0.3613, within(1e-3));
        assertThat(context.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"CTYPE1='GLON-SIN'|RA---SIN", "CTYPE1='RA---NCP'|RA---SIN", "EQUINOX=-1.0|a year"})
    void refusesAnImageWhoseOffsetsMeanSomethingElse(String card, String cause) {
        assertThatThrownBy(() -> clean(card)).hasMessageContaining(cause);
    }

    private SkyComponent clean(String cards) {
        return SampleModels.read(Fixtures.write(folder, "image", SampleModels.cleanImage(cards)), context)
                .components()
                .get(0);
    }

    @Test
    void sourcesWithoutPatchesCanEachBeADirection() {
        SkyCatalogue sky = SampleModels.read(Fixtures.write(folder, "sky", SampleModels.SAGECAL), context);
        assertThat(PatchGrouping.apart(sky).patches()).extracting(Patch::name).containsExactly("P1", "G2", "D3");
    }
}
