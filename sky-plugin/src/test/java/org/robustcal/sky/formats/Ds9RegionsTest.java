package org.robustcal.sky.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Visibilities;
import org.robustcal.sky.predict.SkyPredictStep;
import org.robustcal.support.sky.SkyVectors;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

class Ds9RegionsTest {
    private static final String FACETS = """
            # Region file format: DS9 version 4.0
            global color=green font="helvetica 10 normal" select=1
            fk5
            polygon(120,48, 121,48, 121,49, 120,49)
            point(120.25, 48.75) # text=Patch_7
            polygon(359.9,-0.1, 0.0,-0.1, 0.05,-0.1, 0.2,-0.1, 359.9,0.2) # color=red text={west side}
            -circle(1,1,3")
            circle(08:00:00.0,-00:30:00,20"); box point 2.0r 0.5r
            """;

    @TempDir
    Path folder;

    private List<Direction> directions(String text, String... options) {
        List<String> settings = new ArrayList<>(List.of(options));
        settings.add("sky=" + Fixtures.write(folder, "facets.reg", text));
        Visibilities data = Fixtures.noise(Fixtures.observation(2, 1).build(), Fixtures.Order.BY_FIRST, 1);
        return new SkyPredictStep()
                .predict(data, new TestContext(settings.toArray(String[]::new)))
                .directions();
    }

    @Test
    void eachRegionIsADirectionAtItsPointOrItsCentreOfArea() {
        List<Direction> found = directions(FACETS, "directions-only=true");
        assertThat(found).extracting(Direction::name).containsExactly("Patch_7", "west side", "facet02", "facet03");
        double[][] degrees = {{120.25, 48.75}, {0, 0}, {120, -0.5}, {Math.toDegrees(2), Math.toDegrees(0.5)}};
        for (int index = 0; index < degrees.length; index++) {
            SkyPosition expected =
                    new SkyPosition(Math.toRadians(degrees[index][0]), Math.toRadians(degrees[index][1]));
            assertThat(SkyVectors.separation(found.get(index).position(), expected))
                    .isLessThan(1e-7);
        }
    }

    @Test
    void regionsAreNoSkyToPredict() {
        assertThatThrownBy(() -> directions(FACETS)).hasMessageContaining("no sources to predict");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "galactic;point(1,2)|fk5 or icrs",
                "global a=1;point(1,2)|fk5 or icrs",
                "fk5;polygon(1,2,3,4,5)|lacks coordinates",
                "fk5;point(1,2|not closed",
                "fk5;polygon(1,2,1,2,1,2)|no area",
                "fk5;line(1,2,3,4)|has no centre",
                "fk5;point(1,200)|beyond 90"
            })
    void namesWhatItCannotPlace(String text, String cause) {
        assertThatThrownBy(() -> directions(text, "directions-only=true"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("facets.reg, line 1", cause);
    }
}
