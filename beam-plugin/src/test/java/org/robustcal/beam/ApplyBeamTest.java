package org.robustcal.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.Step;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.beam.lofar.LofarBeamModel;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

class ApplyBeamTest {
    private static final String OFF_CENTRE = "direction=[120deg, 49.5deg]";

    private final MadeUpStations made = new MadeUpStations(4, "HBA", 1);

    private static Visibilities run(Step step, Visibilities data, String... options) {
        TestContext context = new TestContext(options);
        context.installed.addAll(List.of(new LofarBeamModel(), new DishBeamModel.Airy(), new DishBeamModel.Gaussian()));
        context.give(data);
        step.run(context);
        return context.visibilities();
    }

    private static Visibilities apply(Visibilities data, String... options) {
        return run(new ApplyBeamStep(), data, options);
    }

    private static void assertSame(Visibilities one, Visibilities other) {
        for (int plane = 0; plane < 4; plane++) {
            assertThat(Fixtures.read(one).real(plane))
                    .containsExactly(Fixtures.read(other).real(plane), within(1e-4f));
            assertThat(Fixtures.read(one).weight(plane))
                    .containsExactly(Fixtures.read(other).weight(plane), within(1e-4f));
        }
    }

    /** An aperture's power falls to a half at 0.5145 wavelengths over its diameter. */
    @ParameterizedTest
    @ValueSource(strings = {"airy", "gaussian"})
    void atADishsHalfPowerPointDataDoubleAndWeightsQuarter(String model) {
        Visibilities data = MadeUpStations.noise(made.observation());
        double degrees = 48 + Math.toDegrees(Math.asin(0.514497 * Fixtures.C / 140e6 / 25));
        Window before = Fixtures.read(data);
        Window after = Fixtures.read(
                apply(data, "beam-model=" + model, "update-weights=true", "direction=120deg," + degrees + "deg"));
        // Row 1 joins the two dishes of 25 m, and row 0 has one of 50 m.
        assertThat(after.real(2)[1] / before.real(2)[1]).isCloseTo(2, within(1e-4f));
        assertThat(after.weight(2)[1] / before.weight(2)[1]).isCloseTo(0.25f, within(1e-4f));
        assertThat(after.real(2)[0] / before.real(2)[0]).isGreaterThan(5);
    }

    @Test
    void aRecordedCorrectionIsUndoneBeforeTheNext() {
        Visibilities data = MadeUpStations.noise(made.observation());
        Visibilities corrected = apply(data, "beam=array-factor", OFF_CENTRE, "update-weights=true");
        assertThat(corrected.observation().appliedBeam().orElseThrow().mode()).isEqualTo("ArrayFactor");
        assertThat(Fixtures.read(corrected).real(0)[0])
                .isNotCloseTo(Fixtures.read(data).real(0)[0], within(0.01f));
        assertSame(apply(corrected, "beam=array-factor", OFF_CENTRE, "update-weights=true"), corrected);
        assertSame(
                apply(corrected, "beam=array-factor", "update-weights=true"),
                apply(data, "beam=array-factor", "update-weights=true"));
        Visibilities back = apply(corrected, "beam=array-factor", OFF_CENTRE, "corrupt=true", "update-weights=true");
        assertSame(back, data);
        assertSame(apply(corrected, "beam=none", "update-weights=true"), data);
        assertThat(back.observation().appliedBeam()).isEmpty();
    }

    @Test
    void onlyTheRecordedBeamIsPutBack() {
        Visibilities data = MadeUpStations.noise(made.observation());
        assertThatThrownBy(() -> apply(data, "beam=array-factor", "corrupt=true"))
                .hasMessageContainingAll("no beam", "set-beam");
        Visibilities marked = run(new SetBeamStep(), data, "beam=array-factor", OFF_CENTRE);
        assertSame(marked, data);
        assertThatThrownBy(() -> apply(marked, "beam=array-factor", "corrupt=true"))
                .hasMessageContaining("49.500000deg");
        assertThatThrownBy(() -> apply(marked, "beam=full", OFF_CENTRE, "corrupt=true"))
                .hasMessageContaining("ArrayFactor");
    }

    @Test
    void aDeadStationIsFlaggedWithItsValuesKeptUnlessItIsSkipped() {
        Arrays.fill((double[]) made.fields.get(1).get("ELEMENT_FLAG"), 1);
        Visibilities data = MadeUpStations.noise(made.observation());
        Window before = Fixtures.read(data);
        Window after = Fixtures.read(apply(data, "beam=array-factor"));
        assertThat(after.weight(0)[0]).isEqualTo(-before.weight(0)[0]);
        assertThat(after.real(0)[0]).isEqualTo(before.real(0)[0]);
        assertThat(after.weight(0)[1]).isEqualTo(before.weight(0)[1]);
        assertThat(Fixtures.read(apply(data, "beam=array-factor", "skip=A0,A1")).weight(0)[0])
                .isPositive();
    }

    @Test
    void refusesDataThatNoBeamSuits() {
        Visibilities plain = MadeUpStations.noise(Fixtures.observation(3, 1));
        assertThatThrownBy(() -> apply(plain))
                .hasMessageContainingAll("no beam model recognises", "airy, gaussian, lofar");
        assertThatThrownBy(() -> apply(plain, "beam-model=airy")).hasMessageContaining("dish-diameter");
        ((double[]) made.fields.get(1).get("ELEMENT_FLAG"))[0] = 1;
        assertThatThrownBy(() -> apply(
                        MadeUpStations.noise(made.observation().correlations(Fixtures.CIRCULAR)), "beam=array-factor"))
                .hasMessageContaining("circular");
        assertThatThrownBy(() -> apply(
                        MadeUpStations.noise(made.observation().correlations(Fixtures.STOKES)), "beam=array-factor"))
                .hasMessageContaining("needs XX");
    }
}
