package org.robustcal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Window;

class ReportStepTest {
    private final Scene scene = new Scene();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void raisesNoAlarmOnCleanData(int seed) {
        scene.seed = seed;
        String verdict = solved(new PastRun(scene, folder)).verdict();
        assertThat(verdict)
                .contains("nothing to act on", "converged everywhere", "sources are gone", "No antenna or channel");
    }

    private static PastRun.Written solved(PastRun run) {
        return run.solve("calibrate", PastRun.ROBUST).subtract("subtract", "").report();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 12, 30})
    void namesANoisyAntennaAndAChannelWithInterference(int antennas) {
        scene.antennas = antennas;
        PastRun run = new PastRun(
                scene,
                folder,
                PastRun.noise(4, (first, second, time, channel) -> first == 3 || second == 3)
                        .andThen(PastRun.noise(30, (first, second, time, channel) -> channel == 5 && time % 3 == 0)));
        assertThat(solved(run).verdict()).contains("Antenna ST3 looks bad", "channel 5 (155 MHz)");
        assertThat(run.context.facts.get("bad_antennas")).isEqualTo(List.of("ST3"));
        assertThat(run.context.facts.get("bad_channels")).isEqualTo(List.of(5));
    }

    @Test
    void anAntennaWhosePhaseTurnsWithinEachIntervalIsNotCalledBad() {
        Consumer<Window> turning = window -> {
            Rows rows = window.rows();
            for (int at = 0; at < window.samples(); at++) {
                int row = at % rows.count();
                double angle = 0.4 * (rows.time()[row] % Scene.INTERVAL - 2) * (rows.second()[row] == 11 ? 1 : 0);
                for (int plane = 0; plane < window.correlations(); plane++) {
                    float real = window.real(plane)[at];
                    float imaginary = window.imaginary(plane)[at];
                    window.real(plane)[at] = (float) (real * Math.cos(angle) - imaginary * Math.sin(angle));
                    window.imaginary(plane)[at] = (float) (real * Math.sin(angle) + imaginary * Math.cos(angle));
                }
            }
        };
        PastRun run = new PastRun(
                scene,
                folder,
                turning.andThen(PastRun.noise(8, (first, second, time, channel) -> first == 3 || second == 3)));
        assertThat(solved(run).verdict())
                .contains("Gains change with time within a solution", "for ST11", "--mode auto");
        assertThat(run.context.facts.get("bad_antennas")).isEqualTo(List.of("ST3"));
    }

    @Test
    void eachTermIsInItsOwnUnit() throws IOException {
        PastRun.Written page =
                new PastRun(scene, folder).solve("calibrate", scene.chain()).report();
        assertThat(page.data("gains", 0, "terms", 0, "label")).isEqualTo("Delay (ns)");
        assertThat(65534 * page.number("gains", 0, "terms", 0, "values", "step"))
                .isCloseTo(11, within(1e-4));
        assertThat(page.data("gains", 0, "terms", 1, "label")).isEqualTo("TEC (mTECU)");
        assertThat(65534 * page.number("gains", 0, "terms", 1, "values", "step"))
                .isCloseTo(7 * 23, within(1e-3));
        assertThat(page.data("gains", 0, "terms", 5, "label")).isEqualTo("YY phase (deg)");
    }

    @Test
    void namesADeafAntennaThoughItFitsWell() {
        scene.sensitivity = antenna -> antenna == 7 ? 0.1 : 1;
        assertThat(solved(new PastRun(scene, folder)).verdict()).containsPattern("ST7 looks bad: gains are 0.(1|09)");
    }

    @Test
    void namesABurstARangeOfChannelsAndABaseline() {
        PastRun run = new PastRun(
                scene,
                folder,
                PastRun.noise(
                        20,
                        (first, second, time, channel) ->
                                time == 10 || time == 11 || channel < 2 || (first == 2 && second == 9)));
        assertThat(solved(run).verdict())
                .contains("from 00:10:00 to 00:11:00 UTC", "channels 0 to 1 (150 MHz to 151 MHz)", "Baseline ST2–ST9");
    }

    @Test
    void showsSolvesSideBySideWithTheirOwnAdvice() throws IOException {
        PastRun.Written page = new PastRun(
                        scene,
                        folder,
                        PastRun.noise(30, (first, second, time, channel) -> (first + second + time) % 20 == 0))
                .solve("plain", PastRun.GAUSSIAN)
                .subtract("one", "")
                .checkFlux(70)
                .solve("robust", PastRun.ROBUST)
                .subtract("two", "")
                .checkFlux(98)
                .report();
        assertThat(page.panels()).containsExactly("Before", "After: plain", "After: robust");
        String[] cards = page.verdict().split("robust", 2);
        assertThat(cards[0]).contains("full weight", "absorbs 30%");
        assertThat(cards[1]).contains("down-weighted 5%", "kept 98%").doesNotContain("full weight", "absorbs");
    }

    @Test
    void formsTheResidualQuietlyWhenThePipelineOnlyApplies() throws IOException {
        PastRun run =
                new PastRun(scene, folder).solve("calibrate", PastRun.ROBUST).apply();
        PastRun.Written page = run.report();
        assertThat(page.panels()).containsExactly("Before", "Corrected", "Residual");
        assertThat(page.number("field", "panels", 2, "peak")).isLessThan(0.1);
        assertThat(run.context.warnings).isEmpty();
    }

    @Test
    void aDirectionLeftInOnPurposeIsNeitherAnOutlierNorARemnant() throws IOException {
        PastRun.Written page = new PastRun(scene, folder)
                .solve("calibrate", PastRun.ROBUST)
                .subtract("subtract", "w*")
                .report();
        assertThat(page.verdict()).contains("nothing to act on", "sources are gone");
        assertThat(page.number("field", "panels", 1, "peak")).isGreaterThan(6);
        assertThat(page.number("solves", 0, "census", "histogram", "gaussian", "sigma"))
                .isCloseTo(1, within(0.02));
    }

    @Test
    void namesASourceThatWasNotRemoved() {
        PastRun run = new PastRun(scene, folder, window -> scene.add(window, scene.sources.get(1), 0.5));
        assertThat(solved(run).verdict()).contains("are not all gone", "is left in west (");
    }

    @Test
    void doesNotClaimToHaveRemovedWhatItNeverSaw() {
        scene.noise = 1000;
        assertThat(solved(new PastRun(scene, folder)).verdict()).contains("do not stand above the noise");
    }

    /** From milliarcseconds to tens of degrees, with one source far outside the field. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-3, 0.25})
    void cutOutsPeakAtTheFluxOfTheirSource(double offset) throws IOException {
        scene.gainSpread = 0;
        scene.radius = 30 / offset;
        scene.sources =
                List.of(new Scene.Source("near", offset, -offset / 2, 10), new Scene.Source("far", -0.5, 0.6, 8));
        PastRun.Written page = solved(new PastRun(scene, folder));
        assertThat(page.number("field", "directions", 0, "cutouts", 0, "peak")).isCloseTo(10, withinPercentage(4));
        assertThat(page.number("field", "directions", 1, "cutouts", 0, "peak")).isCloseTo(8, withinPercentage(4));
        double width = page.number("field", "panels", 0, "size") * page.number("field", "panels", 0, "cell");
        assertThat(width).isBetween(2 * offset, 4 * offset);
    }

    @Test
    void copesWithOnePairOneTimeAndOneChannel() throws IOException {
        scene.antennas = 2;
        scene.times = 1;
        scene.channels = 1;
        PastRun.Written page = solved(new PastRun(scene, folder));
        assertThat(page.panels()).containsExactly("Before", "After");
        assertThat(page.verdict()).doesNotContain("looks bad", "NaN");
    }

    @Test
    void copesWithNoSolveAndWithNoUnflaggedData() throws IOException {
        assertThat(new PastRun(scene, folder).report().panels()).containsExactly("Data");
        PastRun.Written page = solved(new PastRun(scene, folder, window -> {
            Arrays.fill(window.weight(0), 0);
            Arrays.fill(window.weight(1), 0);
        }));
        assertThat(page.panels()).isEmpty();
        assertThat(page.verdict()).contains("No usable data");
    }

    @Test
    void warnsOfCellsThatDidNotConverge() {
        Solutions solutions = scene.solutions(JonesMode.SCALAR, PastRun.ROBUST);
        IntStream.range(0, 16).forEach(cell -> solutions.setFit(cell, new Fit(1, 4, false, 50)));
        assertThat(new PastRun(scene, folder)
                        .solve("calibrate", solutions)
                        .report()
                        .verdict())
                .contains("converged in 48 of 64", "25% of the solution cells did not converge");
    }

    @Test
    void isTheSameOnOneThreadInASmallHeap() {
        scene.antennas = 30;
        PastRun small = new PastRun(scene, folder);
        small.context.threads = 1;
        small.context.memory = 1 << 20;
        assertThat(solved(small)
                        .html()
                        .equals(solved(new PastRun(scene, folder)).html()))
                .isTrue();
    }

    @Test
    void staysUnderTenMegabytesHoweverManyGainsThereAre() throws IOException {
        Scene large = new Scene();
        large.antennas = 47;
        large.times = 2160;
        large.channels = 3;
        large.sources = IntStream.range(0, 28)
                .mapToObj(index -> new Scene.Source("dir" + index, 0, 0, 1))
                .toList();
        PastRun.Written page = new PastRun(scene, folder)
                .solve("calibrate", large.solutions(JonesMode.FULLJONES, PastRun.ROBUST))
                .report();
        assertThat(Files.size(page.file())).isBetween(5_000_000L, 10_000_000L);
        assertThat(page.data("gains", 0, "omitted")).isEqualTo(List.of("the diagonal entries", "144 of 432 intervals"));
    }
}
