package org.robustcal.solutions.h5parm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.SolutionGrid.Block;
import org.robustcal.api.data.SolutionGrid.Interval;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.api.data.SolvedTerm.Quantity;
import org.robustcal.solutions.Samples;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

@Tag(Outside.TAG)
class ChainWritingTest {
    private static final List<Band> BAND = List.of(Band.regular(1e8, 1e8, 2));
    private static final List<Block> WHOLE = List.of(new Block(0, 5e7, 2.5e8));
    private static final List<Interval> TIMES = List.of(new Interval(0, 10), new Interval(10, 20));
    private static final List<Direction> TWO = List.of(Samples.DIRECTION, new Direction("y", new SkyPosition(1, 0.6)));

    @TempDir
    Path folder;

    private final H5parmFormat format = new H5parmFormat();

    private static SolvedTerm numbers(String name, Quantity quantity, int directions, double unit) {
        SolvedTerm term = new SolvedTerm(name, quantity, new SolutionGrid(TIMES, WHOLE), directions, 2);
        for (int index = 0; index < 4 * directions - 1; index++) {
            term.setValue(index / 2 / directions, index / 2 % directions, index % 2, unit * (index + 1));
        }
        return term;
    }

    private static SolvedTerm gains(String name, JonesMode mode, float... matrix) {
        Solutions gains =
                new Solutions(mode, new SolutionGrid(List.of(new Interval(0, 20)), WHOLE), TWO, Samples.ANTENNAS);
        for (int index = 0; index < 4; index++) {
            gains.set(0, index / 2, index % 2, matrix);
        }
        return new SolvedTerm(name, gains);
    }

    private static Solutions chain(SolvedTerm... terms) {
        SolutionGrid grid = new SolutionGrid(TIMES, List.of(new Block(0, 5e7, 1.5e8), new Block(0, 1.5e8, 2.5e8)));
        return Solutions.ofTerms(List.of(terms), grid, TWO, Samples.ANTENNAS);
    }

    private Path write(Solutions solutions, String... options) {
        Path file = folder.resolve("gains.h5");
        format.write(solutions, file, Samples.observing(new TestContext(options), BAND, 5, 15));
        return file;
    }

    @Test
    void writesEachTermInItsOwnUnitAndReadsTheChainBackInOrder() {
        Path file = write(chain(
                numbers("turn", Quantity.ROTATION, 2, 0.25),
                gains("fast", JonesMode.SCALARPHASE, 0, 1, 0, 0, 0, 0, 0, 1),
                numbers("clock", Quantity.DELAY, 1, 1e-9),
                numbers("iono", Quantity.TEC, 2, 0.01),
                gains("beam", JonesMode.DIAGONAL, 2, 0, 0, 0, 0, 0, -3, 0)));
        assertThat(H5parmTest.h5py("tables", file).lines())
                .containsExactly(
                        "amplitude000 amplitude time,freq,ant,dir,pol 1 1 2 2 2",
                        "clock000 clock time,ant,dir,freq 2 2 2 1",
                        "phase000 phase time,freq,ant,dir,pol 1 1 2 2 2",
                        "phase001 phase time,freq,ant,dir 1 1 2 2",
                        "rotation000 rotation time,ant,dir,freq 2 2 2 1",
                        "tec000 tec time,ant,dir,freq 2 2 2 1");
        assertThat(H5parmTest.h5py("show", file, "tec000/val", "tec000/weight").lines())
                .containsExactly(
                        "[0.01, 0.03, 0.02, 0.04, 0.05, 0.07, 0.06, nan]", "[1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.0]");
        Solutions read = format.read(file, Samples.observing(5, 15));
        assertThat(read.terms()).extracting(SolvedTerm::name).containsExactly("turn", "fast", "clock", "iono", "beam");
        assertThat(read.terms().get(2).isShared()).isTrue();
        double phase = Math.PI / 2 + 2 * Math.PI * 0.2 - 8.44797245e9 * 0.01 / 2e8;
        float[] matrix = Samples.at(read, 5, 2e8, 0, 0);
        assertThat((double) matrix[2]).isCloseTo(3 * Math.sin(0.25) * Math.cos(phase), within(1e-5));
        assertThat((double) matrix[5]).isCloseTo(2 * Math.sin(0.25) * Math.sin(phase), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "product|amplitude000 amplitude time,freq,ant,dir,pol 2 2 2 2 2;phase000 phase time,freq,ant,dir,pol 2 2 2 2 2",
                "ddecal|delay000 delay time,ant,dir,freq 2 2 2 1;phase000 phase time,ant,dir,freq 1 2 2 1"
            })
    void writesOtherLayouts(String layout, String tables) {
        Solutions chain = chain(
                numbers("clock", Quantity.DELAY, 2, 1e-9),
                gains("offset", JonesMode.SCALARPHASE, 0, 1, 0, 0, 0, 0, 0, 1));
        assertThat(H5parmTest.h5py("tables", write(chain, "layout=" + layout)).lines())
                .containsExactly(tables.split(";", -1));
    }

    @Test
    void countsDp3sTimesAcrossAGapAndLeavesOutPhases() {
        Solutions solutions = Samples.counting(JonesMode.SCALAR, List.of(Samples.DIRECTION), 1, 0, 20, 40, 50);
        Path file = folder.resolve("gains.h5");
        TestContext context = new TestContext("layout=gaincal", "phases=false", "time-step=2");
        format.write(solutions, file, Samples.observing(context, BAND, 5, 15, 45));
        assertThat(H5parmTest.h5py("tables", file).lines())
                .containsExactly("amplitude000 amplitude time,freq,ant 3 1 2");
        assertThat(H5parmTest.h5py("show", file, "amplitude000/time", "amplitude000/weight")
                        .lines())
                .containsExactly("[10.0, 30.0, 50.0]", "[1.0, 1.0, 0.0, 0.0, 1.0, 1.0]");
    }

    @Test
    void labelsEachChannelOfBandsThatOverlapOrElseRefuses() {
        Solutions solutions = new Solutions(
                JonesMode.SCALAR,
                new SolutionGrid(TIMES, List.of(new Block(0, 9, 15), new Block(1, 10, 16))),
                TWO,
                Samples.ANTENNAS);
        Path file = folder.resolve("gains.h5");
        List<Band> apart = List.of(Band.regular(10, 2, 3), Band.regular(11, 2, 3));
        format.write(solutions, file, Samples.observing(new TestContext(), apart, 5, 15));
        assertThat(H5parmTest.h5py("show", file, "phase000/freq")).contains("[10.0, 11.0, 12.0, 13.0, 14.0, 15.0]");
        List<Band> same = List.of(Band.regular(10, 2, 3), Band.regular(12, 2, 2));
        assertThatThrownBy(() -> format.write(solutions, file, Samples.observing(new TestContext(), same, 5, 15)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("overlap");
    }
}
