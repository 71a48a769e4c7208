package org.robustcal.solutions.h5parm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Solutions;
import org.robustcal.solutions.Samples;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

@Tag(Outside.TAG)
class H5parmTest {
    @TempDir
    static Path made;

    @TempDir
    Path folder;

    private final H5parmFormat format = new H5parmFormat();
    private final TestContext context = new TestContext();

    @BeforeAll
    static void makeFiles() {
        h5py("make", made);
    }

    static String h5py(Object... arguments) {
        Path script = Outside.checkout().resolve("solutions-io/src/test/resources/h5parms.py");
        return Outside.python(
                "h5py",
                Stream.concat(Stream.of(script), Arrays.stream(arguments)).toArray());
    }

    private static void assertMatrix(float[] actual, double... expected) {
        for (int part = 0; part < expected.length; part++) {
            assertThat((double) actual[part]).as("part " + part).isCloseTo(expected[part], within(1e-4));
        }
    }

    @Test
    void rewritesDp3sFileWithTheSameStructureTypesAndValues() {
        Path theirs = Outside.shared("data/h5parm/dp3_fulljones.h5");
        Path ours = folder.resolve("ours.h5");
        Solutions solutions = format.read(theirs, context);
        double leak = 0.18365297903611083;
        double angle = -2.718573061501791;
        float[] first = Samples.at(solutions, 0, 0, 0, 0);
        assertMatrix(Arrays.copyOfRange(first, 2, 4), leak * Math.cos(angle), leak * Math.sin(angle));
        format.write(solutions, ours, context);
        assertThat(h5py("structure", ours)).isEqualTo(h5py("structure", theirs));
        assertThat(Double.parseDouble(h5py("difference", ours, theirs))).isLessThan(1e-6);
    }

    @Test
    void readsPyTablesFilesThatLackAxes() {
        Solutions bandpass = format.read(Outside.shared("data/h5parm/prefactor_3c48.h5"), context);
        assertThat(bandpass.mode()).isEqualTo(JonesMode.DIAGONAL);
        assertThat(bandpass.directions()).extracting(Direction::name).containsExactly("3C48");
        assertMatrix(Samples.at(bandpass, 0, 120506290, 0, 0), 161.84801, 0, 0, 0, 0, 0, 162.64988, 0);
        Solutions field = format.read(Outside.shared("data/h5parm/rapthor_field_solutions.h5"), context);
        assertThat(field.mode()).isEqualTo(JonesMode.SCALARPHASE);
        assertThat(field.antennas().get(4).y()).isCloseTo(469142.53, within(0.1));
        assertThat(field.directions().get(3).position().dec()).isCloseTo(0.58119464, within(1e-7));
        assertMatrix(Samples.at(field, 0, 0, 1, 0), Math.cos(-0.336261), Math.sin(-0.336261), 0, 0);
    }

    @Test
    void multipliesTablesWhoseAxesAndGridsDiffer() {
        Solutions solutions = format.read(made.resolve("shuffled.h5"), context);
        assertThat(solutions.directions()).extracting(Direction::name).containsExactly("x", "y,z");
        assertMatrix(Samples.at(solutions, 2.9, 3e8, 1, 1), 48, 0, 0, 0, 0, 0, 47, 0);
        assertMatrix(Samples.at(solutions, 3.1, 1e8, 0, 0), 26 * Math.cos(0.5), 26 * Math.sin(0.5));
        assertMatrix(Samples.at(solutions, 10.1, 1e8, 0, 0), 2 * Math.cos(0.5), 2 * Math.sin(0.5));
        assertThat(solutions.isFlagged(solutions.cells() - 1, 0, 1, 0)).isTrue();
    }

    @Test
    void evaluatesTecClockAndRotationAtEachChannel() {
        TestContext observed = Samples.observing(5);
        Solutions solutions = format.read(made.resolve("physical.h5"), observed);
        double phase = -8.44797245e9 * 0.01 / 2e8 + 2 * Math.PI * 0.2;
        double real = Math.cos(phase);
        double imaginary = Math.sin(phase);
        double cosine = Math.cos(0.25);
        double sine = Math.sin(0.25);
        assertMatrix(
                Samples.at(solutions, 5, 2e8, 0, 1),
                real * cosine,
                imaginary * cosine,
                -real * sine,
                -imaginary * sine,
                real * sine);
        assertThat(observed.warnings).singleElement().asString().contains("error000");
    }

    @Test
    void lendsALoneDirectionKeepsCommonAntennasAndTakesADelayForEachFeed() {
        Solutions solutions = format.read(made.resolve("mixed.h5"), Samples.observing(5));
        assertThat(solutions.antennas()).extracting(Antenna::name).containsExactly("A", "B");
        assertThat(solutions.directions()).extracting(Direction::name).containsExactly("x", "y,z");
        double turn = 2 * Math.PI * 0.1;
        assertMatrix(
                Samples.at(solutions, 5, 1e8, 1, 0),
                2 * Math.cos(3 * turn),
                2 * Math.sin(3 * turn),
                0,
                0,
                0,
                0,
                2 * Math.cos(turn));
    }

    @Test
    void multipliesFullMatricesInTheOrderGiven() {
        TestContext both = new TestContext("tables=amplitude000,phase000,amplitude001,phase001");
        assertMatrix(Samples.at(format.read(made.resolve("matrices.h5"), both), 0, 0, 0, 0), 7, 0, 2, 0, 3, 0, 1, 0);
    }

    @Test
    void takesTheTablesThatAreNamed() {
        Solutions solutions = format.read(made.resolve("ambiguous.h5"), new TestContext("tables=sol000/phase001"));
        assertMatrix(Samples.at(solutions, 0, 0, 0, 1), Math.cos(2), Math.sin(2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ambiguous|,|several tables of one kind",
                "ambiguous|phase002|no table phase002, only [phase000, phase001]",
                "ambiguous|other/phase000|no solution set other",
                "physical|,|frequencies of an observation",
                "physical|error000|unsupported type",
                "axis|,|has the axis order",
                "hands|,|polarisations [XX, XY]",
                "short|,|freq has 1 entries, but the values have 3",
                "huge|,|of memory",
                "empty|,|not an H5parm"
            })
    void refusesWithTheReason(String name, String tables, String reason) {
        TestContext small = new TestContext("tables=" + tables);
        small.memory = 64 << 20;
        assertThatThrownBy(() -> format.read(made.resolve(name + ".h5"), small))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name + ".h5", reason);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FULLJONES")
    void writesBothTablesInEveryModeWithNoWeightOnAFlag(JonesMode mode) {
        Solutions solutions = Samples.counting(mode, List.of(Samples.DIRECTION), 1, 0, 10);
        float second = mode.isScalar() ? 1 : -1;
        float size = mode.isPhaseOnly() ? 1 : 2;
        solutions.set(0, 0, 0, new float[] {0, size, 0, 0, 0, 0, 0, second * size});
        solutions.set(0, 0, 1, new float[] {Float.NaN, 0, 0, 0, 0, 0, mode.isScalar() ? Float.NaN : 1, 0});
        Path file = folder.resolve("gains.h5");
        format.write(solutions, file, context);
        assertThat(h5py("show", file, "amplitude000/val", "phase000/val", "phase000/weight")
                        .lines())
                .containsExactly(
                        "[" + size + ", " + size + ", nan, " + (mode.isScalar() ? "nan]" : "1.0]"),
                        "[1.5708, " + (mode.isScalar() ? "1.5708, nan, nan]" : "-1.5708, nan, 0.0]"),
                        "[1.0, 1.0, 0.0, " + (mode.isScalar() ? "0.0]" : "1.0]"));
        Solutions read = format.read(file, context);
        assertThat(read.mode()).isEqualTo(mode);
        assertThat(read.antennas()).isEqualTo(Samples.ANTENNAS);
    }

    @Test
    void damagedFilesAreReadOrRefused() throws IOException {
        Path file = Files.copy(Outside.shared("data/h5parm/rapthor_field_solutions.h5"), folder.resolve("a.h5"));
        byte[] alphabet = {0, 1, 2, 8, 'x', 127, -128, -1};
        Samples.survivesMutation(format, file, alphabet, 100);
        Samples.survivesMutation(
                format, Files.copy(made.resolve("shuffled.h5"), folder.resolve("b.h5")), alphabet, 200);
    }
}
