package org.robustcal.sage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.PartPlanner;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.TimeAxis;
import org.robustcal.testing.TestContext;

class TimeAxisTest {
    private static Problem problem(Scene scene, String... options) {
        Window empty = new Window(new Span(0, 0, scene.times, 0, scene.channels), new Rows(0), 4);
        return Problem.of(Visibilities.of(scene.observation(), List.of(empty)), scene, new TestContext(options));
    }

    @ParameterizedTest
    @CsvSource({"10, 0 10 20 23 33 40", "100s, 0 10 20 23 33 40", "2.5min, 0 15 23 38 40", "0, 0 23 40"})
    void endsIntervalsAtGapsAndKeepsAShortLastOne(String interval, String edges) {
        Scene scene = new Scene();
        scene.clock = time -> 10.0 * time + 0.01 * Scene.draw(time) + (time >= 23 ? 500 : 0);
        TimeAxis axis = problem(scene, "interval=" + interval).time();
        assertThat(IntStream.rangeClosed(0, axis.steps()).mapToObj(step -> "" + axis.edge(step)))
                .containsExactly(edges.split(" "));
    }

    @Property(tries = 200, seed = "1")
    void partsCoverEveryStepAndStateTheirOverlap(
            @ForAll @IntRange(min = 1, max = 900) int times,
            @ForAll @IntRange(min = 1, max = 70) int window,
            @ForAll @IntRange(min = 1, max = 9) int own) {
        Scene scene = new Scene();
        scene.times = times;
        Problem problem = problem(scene, "interval=3", "window=" + window, "intervals=d1=" + own);
        int end = 0;
        for (DataPart part : PartPlanner.plan(problem)) {
            assertThat(part.firstStep() + part.shared()).isEqualTo(end);
            assertThat(part.endStep()).isGreaterThan(end);
            end = part.endStep();
        }
        assertThat(end).isEqualTo(problem.time().steps());
    }

    @Property(tries = 200, seed = "1")
    void slotsCoverEverySampleOnce(
            @ForAll @IntRange(min = 1, max = 200) int times,
            @ForAll @IntRange(min = 1, max = 70) int channels,
            @ForAll @IntRange(max = 100) int interval,
            @ForAll @IntRange(max = 40) int block) {
        Scene scene = new Scene();
        scene.times = times;
        scene.channels = channels;
        Problem problem = problem(scene, "interval=" + interval, "channels=" + block);
        SlotGrid slots = new SlotGrid(problem, PartPlanner.plan(problem).get(0));
        int[] hits = new int[times * channels];
        for (int slot = 0; slot < slots.count(); slot++) {
            Span span = slots.span(slot);
            for (int time = span.firstTime(); time < span.endTime(); time++) {
                for (int channel = span.firstChannel(); channel < span.endChannel(); channel++) {
                    hits[time * channels + channel]++;
                }
            }
        }
        assertThat(hits).containsOnly(1);
    }
}
