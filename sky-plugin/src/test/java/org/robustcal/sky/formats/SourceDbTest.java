package org.robustcal.sky.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

class SourceDbTest {
    private final TestContext context = new TestContext();

    @TempDir
    Path folder;

    private SkyCatalogue read(String text) {
        return SampleModels.read(Fixtures.write(folder, "sky", text), context);
    }

    private static void assertAt(SkyPosition position, double ra, double dec) {
        assertThat(Math.toDegrees(position.ra())).isCloseTo(ra, within(1e-6));
        assertThat(Math.toDegrees(position.dec())).isCloseTo(dec, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "format = Name, Type, Ra, Dec, I\na, POINT, 08:00:00, -00.30.00, 2",
                "FORMAT=NAME,TYPE,RA,DEC,I\na,point,08:00:00,-00.30.00,2,,,",
                "# (Name, Type, Ra, Dec, I) = format\na, POINT, 08:00:00, -00.30.00, 2 # bright",
                "#(Name,Type,Ra,Dec,I)=FORMAT\n'a, b', \"POINT\", 08:00:00, -00.30.00, 2",
                "(Name, Ra, Dec, I) = format # columns\na, 08:00:00, -00.30.00, 2\n, , ,",
                "# format = Name, Ra, Dec, I='2', Q=0\na, 08:00:00, -00.30.00",
                "# format = Name, I, Ra, Dec\nformat = Name, Ra, Dec, I\n# format = Name, Dec, Ra, I\na, 8:0:0, -0.30.0, 2",
                "format = Name Type Ra Dec SpectralIndex I\na \t POINT 08:00:00 -00.30.00 [0, 0] 2",
                "format = Name; Ra; Dec; I\na; 08:00:00; -00.30.00; 2",
                "format = Name, Type=fixed'POINT', dummy, dummy, Ra, Dec, I\na, x, y, 08:00:00, -00.30.00, 2",
                "format = Name, rah ram ras, decd decm decs, I\na, 08 00 00.0, -00 30 00, 2",
                "format = Name, Ra, Dec, I\na, 8h0m0s, -0d30m, 2",
                "format = Name, Ra, Dec, I\na, 120deg, -00:30:00, 2.",
                "format = Name, Ra, Dec, I\na, 120.0, -0.5, 0.2D+01",
                "format = Name, Ra, Dec, I\na, 120.00.00, -0.00872664626rad, +2",
                "format = Name, Ra, Dec, I\na, 07:59:60.0, \u221200.30.0.0, 2"
            })
    void readsEverySpelling(String text) {
        SkyCatalogue sky = read(text);
        assertThat(sky.components()).hasSize(1);
        assertAt(sky.components().get(0).position(), 120, -0.5);
        assertThat(sky.components().get(0).spectrum().fluxAt(1e8)).isEqualTo(2);
        assertThat(sky.patches().get(0).name()).isEqualTo("all");
        assertThat(context.warnings).isEmpty();
    }

    @Test
    void takesDefaultsAndPlacesPatches() {
        SkyCatalogue sky = read(SampleModels.SOURCE_DB + ", , empty, 1:0:0, 1.0.0\nd, POINT, , -01:00:00, 10.0.0, 1\n");
        assertThat(sky.patches()).extracting(Patch::name).containsExactly("west", "east", "d");
        assertAt(sky.patches().get(0).direction().position(), 119.5, 48 + 1 / 6.0);
        assertThat(Math.toDegrees(sky.patches().get(1).direction().position().ra()))
                .isCloseTo(120.75 + 0.5 / 1.75 / 24, within(1e-6));
        assertAt(sky.patches().get(2).direction().position(), -15, 10);
        assertThat(sky.components().get(2).spectrum().fluxAt(300e6)).isCloseTo(0.5 * Math.pow(2, -0.7), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {", p", ", p, 00:00:00, +00.00.00", ", p, nan, nan"})
    void aPatchWithoutAPositionLiesAtItsSources(String patch) {
        SkyCatalogue sky = read(
                "format = Name, Patch, Ra, Dec, I\n" + patch + "\na, p, 23:59:00, 0.0.0, 1\nb, p, 0:03:00, 0.0.0, -1");
        assertAt(sky.patches().get(0).direction().position(), 0.25, 0);
    }

    @Test
    void readsOlderColumns() {
        Spectrum terms = read("format = Name, Ra, Dec, I, ReferenceFrequency, SpectralIndexDegree, SpectralIndex:0,"
                        + " SpectralIndex:1\na, 8:0:0, 48.0.0, 1, 1e7, 1, -1, 0.5")
                .components()
                .get(0)
                .spectrum();
        assertThat(terms.fluxAt(1e8)).isCloseTo(Math.pow(10, -0.5), within(1e-12));
        double[] stokes = new double[4];
        read("format = Name, Ra, Dec, I, Q, U, RotationMeasure, ReferenceWavelength\na, 8:0:0, 48.0.0, 1, 0.1, 0.2, 7, 2")
                .components()
                .get(0)
                .spectrum()
                .stokesAt(Fixtures.C / 2, stokes);
        assertThat(stokes).containsExactly(new double[] {1, 0.1, 0.2, 0}, within(1e-12));
    }

    @Test
    void namesWhatItLeavesOut() {
        SkyCatalogue sky = read(
                "format = Name, Ra, Dec, I, Flux\na, 8:0:0, 48.0.0, nan\n\nb, 8:0:0, 48.0.0, 1\nc, NaN, 48.0.0, 1");
        assertThat(sky.components()).extracting(SkyComponent::name).containsExactly("b");
        assertThat(context.warnings).hasSize(2);
        assertThat(context.warnings.get(0)).endsWith("line 1: unknown columns are ignored: flux");
        assertThat(context.warnings.get(1)).endsWith("2 sources with a NaN or an infinity, at line 2, line 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a, SHAPELET, 8:0:0, 48.0.0, 1 | 'a' is a shapelet
            a, DISC, 8:0:0, 48.0.0, 1 | the type is 'DISC'
            a, POINT, 8:0:0, 48.0.0, 1 Jy | I is '1 Jy', which is not a number
            a, POINT, 8:0:0, 48.0.0, "1,5" | write a point for the decimal mark
            a, POINT, 8:0:0, 48.0.0, 1e999 | not a number
            a, POINT, 8:0:0, 48.0.0, 1e30 | beyond the limit
            a, POINT, 8:0:0, 48.0 | no flux in column I
            a; POINT; 8:0:0; 48.0.0; 1 | separated as in the format line
            a, POINT, 8:0:0, 91.0.0, 1 | beyond 90 degrees
            a, POINT, 120:0:0, 48.0.0, 1 | beyond 24 hours
            a, POINT, 8:61:0, 48.0.0, 1 | over 60
            a, POINT, 8 0 0, 48.0.0, 1 | expected an angle
            a, POINT, 2.09, 0.84, 1 | write rad or deg
            a, POINT, 8:0:0, 48.0.0, 1, [-0.7] | needs a positive reference frequency
            a, POINT, 8:0:0, 48.0.0, 1, [-0.7, 1e8 | is not closed
            a, POINT, 8:0:0, 48.0.0, 1, [], 1e8, maybe | expected true or false
            a, GAUSSIAN, 8:0:0, 48.0.0, 1, [], 1e8, true, -3 | size must lie between
            a, POINT, 8:0:0, 48.0.0, 1, [], 1e8, true, 3, 4 | more values than the format's 9 columns
            a, POINT, 8:0:0, 48.0.0, 1, [1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8] | limit of 16 spectral terms
            format = Name, Ra, I | needs the columns Ra, Dec and I
            format = Name, Ra, Dec, I, i | names 'i' twice
            """)
    void refusesWithTheLineAndTheCause(String line, String cause) {
        String header =
                "format = Name, Type, Ra, Dec, I, SpectralIndex, ReferenceFrequency, LogarithmicSI, MajorAxis\n\n";
        assertThatThrownBy(() -> read(header + line))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(folder.resolve("sky") + ", line 3: ", cause);
    }

    @Test
    void refusesAModelWithoutSourcesOrAFormat() {
        assertThatThrownBy(() -> read("format = Name, Ra, Dec, I\n")).hasMessageEndingWith("holds no sources");
        assertThatThrownBy(() -> read("")).hasMessageEndingWith("holds no sources");
        assertThatThrownBy(() -> read("a, POINT, 8:0:0, 48.0.0, 1")).hasMessageContainingAll("line 1", "format = Name");
    }
}
