package org.robustcal.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.fits.solutions.FitsSolutionFormat;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

class SolutionTableTest {
    private static final String STORED = "version-1.fits.gz";

    @TempDir
    Path folder;

    private final FitsSolutionFormat format = new FitsSolutionFormat();
    private final TestContext context = new TestContext();

    /** What the stored file holds. It must never change. */
    static Solutions example() {
        SolutionGrid grid = new SolutionGrid(
                List.of(
                        new SolutionGrid.Interval(4.8e9, 4.8e9 + 100),
                        new SolutionGrid.Interval(4.8e9 + 100, 4.8e9 + 130)),
                List.of(new SolutionGrid.Block(0, 1e8, 1.1e8), new SolutionGrid.Block(1, 2e8, 2.1e8)));
        Solutions solutions = new Solutions(
                JonesMode.FULLJONES,
                grid,
                List.of(
                        new Direction("Cas A", new SkyPosition(6.1, 1.03)),
                        new Direction("η Car", new SkyPosition(2.8, -1.04))
                                .kept()
                                .withSolutionsPerInterval(2)),
                List.of(new Antenna("CS001HBA0", 1, 2, 3), new Antenna("Tromsø", 4, 5, 6), new Antenna("3", 0, 0, 0)));
        for (int cell = 0; cell < 4; cell++) {
            solutions.setFit(
                    cell, new Fit(0.5 + cell, cell == 3 ? Double.POSITIVE_INFINITY : 2 + cell, cell != 1, 5 + cell));
            for (int pair = 0; pair < 6; pair++) {
                float[] matrix = new float[Solutions.MATRIX];
                for (int part = 0; part < matrix.length; part++) {
                    matrix[part] = 1000 * cell + 100 * (pair / 3) + 10 * (pair % 3) + part;
                }
                matrix[5] = cell == 2 && pair == 4 ? Float.NaN : matrix[5];
                solutions.set(cell, pair / 3, pair % 3, matrix);
                solutions.setSmoothing(cell, pair / 3, new Smoothing(600 + cell, 1e6 * (pair / 3)));
            }
        }
        return solutions;
    }

    private static void assertIsExample(Solutions read) {
        Solutions example = example();
        assertThat(read).usingRecursiveComparison().ignoringFields("gains").isEqualTo(example);
        float[] expected = new float[Solutions.MATRIX];
        float[] matrix = new float[Solutions.MATRIX];
        for (int at = 0; at < 24; at++) {
            example.get(at / 6, at / 3 % 2, at % 3, expected);
            read.get(at / 6, at / 3 % 2, at % 3, matrix);
            assertThat(matrix).isEqualTo(expected);
        }
    }

    private Path written() {
        Path file = folder.resolve("gains.fits");
        format.write(example(), file, context);
        return file;
    }

    @Test
    void versionOneStaysReadable() {
        assertIsExample(format.read(Fixtures.RESOURCES.resolve(STORED), context));
    }

    @Test
    void everythingReturns() {
        Path file = written();
        assertIsExample(format.read(file, context));
        try (FitsFile fits = FitsFile.open(file)) {
            assertThat(fits.primary().header().text("VERSION")).isEqualTo("1");
        }
        assertThat(new UvfitsFormat().claims(Fixtures.at(file))).isFalse();
    }

    @Test
    @Tag(Outside.TAG)
    void astropyReadsAndEditsIt() {
        String script = """
                import sys
                from astropy.io import fits
                hdus = fits.open(sys.argv[1])
                hdus.verify("exception")
                gains, ended = hdus["GAINS"].data, hdus["CONVERGENCE"].data
                print(gains["JONES"].shape, gains["JONES"][3, 2, 0, 1], gains["JONES"][5, 1, 1], gains["FLAG"].nonzero())
                print(*gains[5][:5], *ended[3], hdus["DIRECTIONS"].data["NAME"][1])
                hdus.writeto(sys.argv[2])
                """;
        Path copy = folder.resolve("copy.fits");
        assertThat(Outside.python("astropy", "-c", script, written(), copy).lines())
                .containsExactly(
                        "(8, 3, 2, 2) (1122+1123j) [0.+0.j 1.+0.j] (array([5]), array([1]), array([1]))",
                        "1 0 1 602.0 1000000.0 1 1 3.5 inf True 8 %CE%B7 Car");
        assertIsExample(format.read(copy, context));
    }

    /** A shared clock, a TEC for each direction and the example's matrices. */
    private static Solutions chain() {
        Solutions gains = example();
        SolutionGrid whole = new SolutionGrid(gains.grid().intervals(), List.of(new SolutionGrid.Block(0, 1e8, 2.1e8)));
        SolvedTerm clock = new SolvedTerm("clock", SolvedTerm.Quantity.DELAY, whole, 1, 3);
        SolvedTerm tec = new SolvedTerm("iono", SolvedTerm.Quantity.TEC, whole, 2, 3);
        for (int at = 1; at < 12; at++) {
            clock.setValue(at / 6, 0, at % 3, 1e-9 * (at % 3 + at / 6));
            tec.setValue(at / 6, at / 3 % 2, at % 3, at / 100.0);
        }
        Solutions product = Solutions.ofTerms(
                List.of(clock, tec, new SolvedTerm("beam", gains)), gains.grid(), gains.directions(), gains.antennas());
        product.setFit(1, new Fit(2, 3, true, 4));
        product.setSmoothing(1, 1, new Smoothing(60, 0));
        product.setSmoothing(2, 1, new Smoothing(60, 0));
        return product;
    }

    @Test
    void aChainReturnsTermByTerm() {
        Path file = folder.resolve("chain.fits");
        format.write(chain(), file, context);
        Solutions read = format.read(file, context);
        assertThat(read)
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes(".*gains")
                .withEqualsForType((one, other) -> one.equals(other), Double.class)
                .isEqualTo(chain());
        assertIsExample(read.terms().get(2).gains().orElseThrow());
    }

    @Test
    @Tag(Outside.TAG)
    void astropyFindsEachTermOfVersionTwo() {
        Path file = folder.resolve("chain.fits");
        format.write(chain(), file, context);
        String script = """
                import sys
                from astropy.io import fits
                hdus = fits.open(sys.argv[1])
                hdus.verify("exception")
                print(hdus[0].header["VERSION"], *hdus["TERMS"].data["QUANTITY"], *hdus["TERMS"].data["SHARED"])
                print(*hdus["TERM1_VALUES"].data["VALUE"][0], hdus["TERM0_VALUES"].data["VALUE"][1, 1])
                """;
        assertThat(Outside.python("astropy", "-c", script, file).lines())
                .containsExactly("2 DELAY TEC GAIN True False False", "nan 0.01 0.02 2e-09");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "SIMPLE|VERSION|3|has version 3, but this release reads up to version 2",
                "SIMPLE|CONTENT|'other'|not a solution table",
                "SIMPLE|MODE|'TEC'|MODE is 'TEC'",
                "INTERVALS|NAXIS2|1|CONVERGENCE table: it has 4 rows, but the other tables call for 2",
                "ANTENNAS|NAXIS2|2|JONES column has the format 12C, but needs 8C",
                "GAINS|TTYPE3|'X'|the DIRECTION column is missing"
            })
    void refusals(String after, String key, String value, String cause) throws IOException {
        Path file =
                Files.write(folder.resolve("a.fits"), Fixtures.withCard(Fixtures.unpacked(STORED), after, key, value));
        assertThatThrownBy(() -> format.read(file, context))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aCutFileOrASmallHeapIsRefused() throws IOException {
        byte[] whole = Fixtures.unpacked(STORED);
        for (int length = FitsFile.RECORD; length < whole.length; length += FitsFile.RECORD) {
            Path file = Files.write(folder.resolve("a.fits"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> format.read(file, context)).hasMessageContaining("truncated");
        }
        context.memory = 1000;
        assertThatThrownBy(() -> format.read(written(), context)).hasMessageContaining("need 3 KiB of heap");
    }
}
