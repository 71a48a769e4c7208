package org.robustcal.ms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

@Tag(Outside.TAG)
class ReadingTest {
    @TempDir
    Path folder;

    private final TestContext context = new TestContext();

    @ParameterizedTest
    @CsvSource({
        "plain,0",
        "spectrum,0",
        "tiled,0",
        "direct,0",
        "incremental,0",
        "bigendian,0",
        "interleaved,0",
        "interleaved,1",
        "shuffled,0",
        "hands,0"
    })
    void givesEverySampleItsValue(String name, int field) {
        Location location = new Location(Sets.named(name), Optional.empty());
        try (Visibilities data = Sets.FORMAT.open(location, Optional.of("" + field), context)) {
            assertThat(data.observation().times()).isEqualTo(6);
            int bands = data.observation().bands().size();
            IntStream.range(0, 24).parallel().forEach(number -> {
                int firstTime = number % 4;
                Span span = new Span(number / 12 % bands, firstTime, firstTime + 3, number % 3, 3);
                Window window = data.read(span);
                assertThat(window.rows().count()).isEqualTo(30);
                assertThat(window.rows().time()).isSorted().startsWith(firstTime);
                checkSamples(window, name, field);
            });
        }
    }

    private static void checkSamples(Window window, String name, int field) {
        Rows rows = window.rows();
        Span span = window.span();
        for (int row = 0; row < rows.count(); row++) {
            int time = rows.time()[row];
            int first = rows.first()[row];
            int second = rows.second()[row];
            assertThat(new double[] {rows.u()[row], rows.v()[row], rows.w()[row]})
                    .containsExactly(first, second, time);
            for (int channel = span.firstChannel(); channel < span.endChannel(); channel++) {
                int at = window.index(channel - span.firstChannel(), row);
                for (int entry = 0; entry < 4; entry++) {
                    boolean flagged =
                            (time == 2 && first == 0 && second == 1) || (time == 1 && channel == 1 && entry == 3);
                    float weight = (flagged ? -1 : 1) * (entry + 1 + (name.equals("spectrum") ? 10 * channel : 0));
                    boolean absent = name.equals("hands") && span.band() == 1 && entry % 3 != 0;
                    float[] expected = {
                        Sets.real(time, first, second, channel), Sets.imaginary(field, span.band(), entry), weight
                    };
                    assertThat(new float[] {
                                window.real(entry)[at], window.imaginary(entry)[at], window.weight(entry)[at]
                            })
                            .containsExactly(absent ? new float[3] : expected);
                }
            }
        }
    }

    @Test
    void describesTheChosenField() {
        Location location = new Location(Sets.named("interleaved"), Optional.empty());
        try (Visibilities data = Sets.FORMAT.open(location, Optional.of("South"), context)) {
            Observation observation = data.observation();
            assertThat(observation.phaseCentre()).isEqualTo(new SkyPosition(2, -0.5));
            assertThat(observation.rows()).isEqualTo(120);
            assertThat(observation.time(5)).isEqualTo(4.9e9 + 50);
            assertThat(observation.integration()).isEqualTo(10);
            assertThat(observation.bands().get(1).frequency(4)).isEqualTo(196e6);
            assertThat(observation.antennas()).extracting(Antenna::name).containsExactly("A", "B", "B_2", "3");
            assertThat(observation.antennas().get(1)).isEqualTo(new Antenna("B", 3, 4, 5));
        }
    }

    @Test
    void flagsAndCountsValuesThatAreNotFinite() {
        try (Visibilities data = Sets.open(Sets.named("nan"), context)) {
            data.read(new Span(0, 0, 6, 0, 3));
            Window window = data.read(new Span(0, 0, 1, 0, 3));
            assertThat(window.real(1)[1]).isZero();
            assertThat(window.weight(1)[1]).isZero();
            assertThat(window.weight(0)[1]).isEqualTo(1);
        }
        assertThat(context.warnings).singleElement().asString().contains(": 3 unflagged values were NaN");
    }

    @Test
    void readsTheWeightColumnThatIsNamed() {
        try (Visibilities data = Sets.open(Sets.named("spectrum"), new TestContext("weight-column=WEIGHT"))) {
            assertThat(data.read(new Span(0, 0, 1, 2, 3)).weight(1)).containsOnly(2);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "interleaved||holds 2 fields; choose one by number or name with --field: 0 north, 1 south",
                "plain|:ABSENT|no visibility column ABSENT; it has DATA, MODEL_DATA",
                "plain|:UVW|no visibility column UVW",
                "plain|/ANTENNA|not a Measurement Set",
                "antenna||ANTENNA2 holds 9, but the ANTENNA table has 4 rows",
                "window||refers to row 3, but there are 1 rows",
                "feeds||uses the feeds 0 and 1",
                "ragged||cannot read column FLAG",
                "truncated||cannot read column"
            })
    void refusesWithTheReason(String name, String suffix, String reason) {
        String location = Sets.named(name) + (suffix == null ? "" : suffix);
        assertThatThrownBy(() -> {
                    try (Visibilities data = Sets.open(location, context)) {
                        data.observation().spans(1).forEach(data::read);
                    }
                })
                .isInstanceOf(InputException.class)
                .hasMessageContaining(name + ".ms")
                .hasMessageContaining(reason);
    }

    @Test
    void readsASelectionOfAnotherSet() {
        try (Visibilities data = Sets.open(Sets.named("view"), context)) {
            assertThat(data.observation().rows()).isEqualTo(36);
            checkSamples(data.read(new Span(0, 0, 6, 0, 3)), "view", 0);
        }
    }

    @Test
    void givesAveragedBaselinesOnTheUnaveragedTimes() throws IOException {
        Path set = Sets.unpack("lofar_bda.ms.tgz", folder);
        try (Visibilities data = Sets.open(set, context)) {
            Observation observation = data.observation();
            assertThat(observation.isBaselineAveraged()).isTrue();
            assertThat(observation.times()).isEqualTo(6);
            assertThat(observation.bands()).extracting(Band::channels).containsExactly(3, 4, 1, 8);
            int covered = observation.spans(1).stream()
                    .flatMapToInt(span -> Arrays.stream(data.rows(span).timesCovered()))
                    .sum();
            assertThat(covered).isEqualTo(6 * 28);
        }
        checkWeightedPower(set);
    }

    @Test
    void knowsScansAndEachSamplesLength() {
        try (Visibilities data = Sets.open(Sets.named("labels"), context)) {
            Observation observation = data.observation();
            assertThat(IntStream.range(0, observation.times()).mapToDouble(observation::duration))
                    .containsExactly(10.0, 10.0, 10.0, 0.5, 0.5, 0.5);
            assertThat(IntStream.range(0, 6).filter(observation::startsScan)).containsExactly(0, 2);
        }
    }

    @ParameterizedTest
    @CsvSource({"frame,is in the frame AZEL", "moving,NUM_POLY"})
    void readsASetWithNoFixedCentreButGivesNoPositionForIt(String name, String reason) {
        try (Visibilities data = Sets.open(Sets.named(name), context)) {
            checkSamples(data.read(new Span(0, 0, 6, 0, 3)), name, 0);
            assertThatThrownBy(data.observation()::phaseCentre).hasMessageContaining(reason);
        }
    }

    @Test
    void flagsTheSamplesThatAModelColumnLacks() {
        try (Visibilities data = Sets.open(Sets.named("missing"), context)) {
            new ModelColumns().predict(data, new TestContext());
            Window window = data.read(new Span(0, 0, 1, 0, 3));
            assertThat(IntStream.range(0, window.samples()).filter(at -> window.weight(3)[at] <= 0))
                    .containsExactly(window.index(1, 1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lofar_generic.ms.tgz", "lofar_ddecal.ms.tgz", "oskar.ms.tgz"})
    void agreesWithCasacoreOnRealSets(String archive) throws IOException {
        checkWeightedPower(Sets.unpack(archive, folder));
    }

    @Test
    void agreesWithCasacoreOnADyscoSet() throws IOException {
        Path compressed = Sets.unpack("lofar_ddecal.ms.tgz", folder);
        Sets.python("dysco", compressed);
        checkWeightedPower(compressed);
    }

    private void checkWeightedPower(Path set) {
        double sum = 0;
        try (Visibilities data = Sets.open(set, context)) {
            for (Span span : data.observation().spans(5000)) {
                Window window = data.read(span);
                for (int at = 0; at < 4 * window.samples(); at++) {
                    sum += Math.max(0, window.weight(at % 4)[at / 4])
                            * Math.hypot(window.real(at % 4)[at / 4], window.imaginary(at % 4)[at / 4]);
                }
            }
        }
        String expected = Sets.query("gsum(iif(FLAG || FLAG_ROW || isnan(DATA), 0, WEIGHT_SPECTRUM * abs(DATA)))", set);
        assertThat(sum).isPositive().isCloseTo(Double.parseDouble(expected), withinPercentage(1e-4));
    }

    @Test
    void takesModelColumnsAsDirections() {
        try (Visibilities data = Sets.open(Sets.named("hands"), context)) {
            Model model =
                    new ModelColumns().predict(data.edited(window -> {}), new TestContext("columns=DATA,MODEL_DATA"));
            assertThat(model.directions().get(1).name()).isEqualTo("MODEL_DATA");
            Span span = new Span(1, 3, 4, 4, 5);
            float[][] real = new float[4][10];
            Arrays.fill(real[1], 9);
            float[][] imaginary = new float[4][10];
            model.predict(1, span, data.read(span).rows(), real, imaginary);
            assertThat(List.of(real[3][1], imaginary[3][1], imaginary[0][1], real[1][1]))
                    .containsExactly(
                            2 * Sets.real(3, 0, 1, 4), 2 * Sets.imaginary(0, 1, 3), 2 * Sets.imaginary(0, 1, 0), 0f);
            assertThatThrownBy(() -> new ModelColumns().predict(data, new TestContext("columns=OTHER")))
                    .hasMessageContaining("no visibility column OTHER");
        }
    }
}
