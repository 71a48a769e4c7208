package org.robustcal.sage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.PartPlanner;
import org.robustcal.sage.problem.Problem;
import org.robustcal.testing.TestContext;

class PartPlannerTest {
    private record Unread(Observation observation) implements Visibilities {
        @Override
        public Window read(Span span) {
            return new Window(span, new Rows(0), 4);
        }
    }

    /** A sample takes 4 bytes a direction, and 40 more with four correlations or 24 with two. */
    @ParameterizedTest
    @CsvSource({
        "1, 28, fulljones, 10, 152, 200e6, 300e6",
        "120, 28, diagonal, 1, 136, 350e6, 500e6",
        "32, 100, fulljones, 10, 440, 1500e6, 1600e6"
    })
    void aPartsSizeFollowsTheDirectionsAndNotTheLength(
            int channels, int directions, String mode, int interval, int bytes, double least, double most) {
        for (int times : new int[] {6000, 60000}) {
            Scene scene = new Scene();
            scene.stations = 62;
            scene.channels = channels;
            scene.times = times;
            scene.flux = new double[directions];
            Problem problem = Problem.of(
                    new Unread(scene.observation()), scene, new TestContext("mode=" + mode, "interval=" + interval));
            List<DataPart> parts = PartPlanner.plan(problem);
            int steps = parts.stream().mapToInt(DataPart::steps).max().orElseThrow();
            assertThat(1891.0 * channels * interval * steps * bytes).isBetween(least, most);
        }
    }
}
