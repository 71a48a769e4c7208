package org.robustcal.beam.lofar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.BeamModel;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.beam.MadeUpStations;
import org.robustcal.support.sky.SkyVectors;
import org.robustcal.testing.Complex;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

class StationBeamTest {
    private static final EarthOrientation EARTH = new EarthOrientation();

    private static StationBeam open(Observation.Builder observation, BeamModel.Mode mode, String... options) {
        return (StationBeam)
                new LofarBeamModel().open(MadeUpStations.noise(observation), mode, new TestContext(options));
    }

    /** Astropy's ITRS direction. It includes UT1 - UTC and the pole's motion, which are worth 4 arcseconds that day. */
    @Example
    void aSourceIsWhereAstropyPutsIt() {
        assertThat(EARTH.towards(Fixtures.CENTRE, Fixtures.START))
                .containsExactly(new double[] {-0.44323785, 0.50208653, 0.74259634}, within(3e-5));
    }

    @Property(tries = 25, seed = "1")
    void theArrayFactorIsTheMeanPhasorOfTheWorkingDipoles(
            @ForAll @IntRange(min = 2, max = 19) int stations,
            @ForAll boolean high,
            @ForAll boolean reference,
            @ForAll boolean joined,
            @ForAll @DoubleRange(min = 0, max = 0.9) double offset,
            @ForAll long seed) {
        MadeUpStations made = new MadeUpStations(stations, high ? "HBA" : "LBA", seed);
        ((double[]) made.fields.get(1).get("ELEMENT_FLAG"))[9] = 1;
        if (joined) {
            made.fields.addAll(new MadeUpStations(1, high ? "HBA1" : "LBA", seed + 1).fields);
        }
        double[] frequencies = new Random(seed).doubles(40, 0, 4e5).toArray();
        Arrays.setAll(frequencies, channel -> frequencies[channel] + (high ? 168e6 : 75e6) - 1e6 * channel);
        Band band = new Band(frequencies, new double[40], frequencies[30]);
        StationBeam beam = open(
                made.observation().bands(List.of(band)),
                BeamModel.Mode.ARRAY_FACTOR,
                "beam-frequency=" + (reference ? "reference" : "channel"));
        SkyPosition source = Fixtures.CENTRE.offset(offset * 0.6, -offset * 0.8);
        Span span = new Span(0, 0, 2, 3, 40);
        float[][] planes = new float[8][37 * stations];
        float[][] scalar = new float[8][37 * stations];
        beam.evaluate(source, 1, span, planes, true);
        beam.evaluate(source, 1, span, scalar, false);
        assertThat(planes).isDeepEqualTo(scalar);
        assertThat(beam.form()).isEqualTo(JonesMode.DIAGONAL);
        for (int index = 0; index < planes[0].length; index += 5) {
            double frequency = frequencies[3 + index / stations];
            for (int feed = 0; feed < 2; feed++) {
                Complex expected = meanPhasor(
                        made, index % stations, feed, source, frequency, reference ? frequencies[30] : frequency);
                assertThat(expected.distance(new Complex(planes[6 * feed][index], planes[6 * feed + 1][index])))
                        .isLessThan(1e-5);
            }
        }
    }

    private static Complex meanPhasor(
            MadeUpStations made, int station, int feed, SkyPosition source, double frequency, double steered) {
        double time = Fixtures.START + 10;
        double[] wave = SkyVectors.add(new double[3], frequency / Fixtures.C, EARTH.towards(source, time));
        double[] ofField = SkyVectors.add(wave.clone(), -steered / Fixtures.C, EARTH.towards(Fixtures.CENTRE, time));
        double[] ofTile =
                SkyVectors.add(wave.clone(), -steered / Fixtures.C, EARTH.towards(MadeUpStations.TILE_POINTING, time));
        List<Complex> phasors = new ArrayList<>();
        for (Map<String, Object> field : made.fields) {
            double[] elements = (double[]) field.get("ELEMENT_OFFSET");
            double[] dipoles = (double[]) field.get("TILE_ELEMENT_OFFSET");
            for (int at = 0; at < elements.length && ((double[]) field.get("ANTENNA_ID"))[0] == station; at += 3) {
                double turns = SkyVectors.dot(ofField, Arrays.copyOfRange(elements, at, at + 3))
                        + SkyVectors.dot(ofField, (double[]) field.get("POSITION"));
                for (int dipole = 0;
                        dipole < Math.max(1, dipoles.length)
                                && ((double[]) field.get("ELEMENT_FLAG"))[at / 3 * 2 + feed] == 0;
                        dipole += 3) {
                    phasors.add(Complex.turns(
                            turns + SkyVectors.dot(ofTile, Arrays.copyOfRange(dipoles, dipole, dipole + 3))));
                }
            }
        }
        return phasors.stream().reduce(Complex.ZERO, Complex::plus).times(1.0 / phasors.size());
    }

    @Example
    void feedsWithTheSameFlagsGiveAScalar() {
        assertThat(open(new MadeUpStations(3, "HBA", 1).observation(), BeamModel.Mode.ARRAY_FACTOR)
                        .form())
                .isEqualTo(JonesMode.SCALAR);
    }

    /** A short dipole gives the projection of the field on its own direction: cos(zenith) and 1, in the first harmonic. */
    @Property(tries = 30, seed = "2")
    void idealDipolesProjectTheField(
            @ForAll @DoubleRange(min = 0, max = 6.2) double azimuth,
            @ForAll @DoubleRange(min = 0.3, max = 1.57) double elevation) {
        double[][][][] coefficients = new double[1][13][2][4];
        double term = 1;
        for (int power = 0; power <= 12; power += 2) {
            coefficients[0][power][1][0] = term;
            term /= -(power + 1.0) * (power + 2);
        }
        coefficients[0][0][1][2] = 1;
        double[][] axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        double[] source = SkyVectors.unit(new SkyPosition(azimuth, elevation));
        double[] east = SkyVectors.cross(new double[] {0, 0.6, 0.8}, source);
        east = SkyVectors.add(new double[3], 1 / Math.sqrt(SkyVectors.dot(east, east)), east);
        double[] north = SkyVectors.cross(source, east);
        double[] x = SkyVectors.unit(new SkyPosition(1.25 * Math.PI, 0));
        double[] y = SkyVectors.unit(new SkyPosition(1.75 * Math.PI, 0));
        Jones expected = new Jones(
                SkyVectors.dot(x, north),
                0,
                SkyVectors.dot(x, east),
                0,
                SkyVectors.dot(y, north),
                0,
                SkyVectors.dot(y, east),
                0);
        // The response is proportional to (frequency - 100) / 50, which is 0.4 + 0.2 x.
        DipoleModel model = new DipoleModel(coefficients, 100, 50);
        Jones[] series = model.response(axes, source, east, 120, 10);
        assertThat(series[0].minus(expected.times(0.4)).power()
                        + series[1].minus(expected.times(0.2)).power())
                .isLessThan(1e-14);
        source[2] = -source[2];
        assertThat(model.response(axes, source, east, 120, 10)).containsOnly(Jones.ZERO);
    }

    @Example
    void saysWhatIsMissing() {
        MadeUpStations made = new MadeUpStations(3, "LBA", 1);
        assertThatThrownBy(() -> open(made.observation(), BeamModel.Mode.FULL, "beam-data=nowhere"))
                .hasMessageContainingAll("HamakerLBACoeff.h5", "nowhere", "EVERYBEAM_DATADIR");
        assertThatThrownBy(() -> DipoleModel.read(Path.of("pom.xml")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not a file of Hamaker");
        made.pointing.put("frame", "AZEL");
        assertThatThrownBy(() -> open(made.observation(), BeamModel.Mode.ARRAY_FACTOR))
                .hasMessageContainingAll("DELAY_DIR", "AZEL");
        made.fields.remove(1);
        assertThatThrownBy(() -> open(made.observation(), BeamModel.Mode.ARRAY_FACTOR))
                .hasMessageContaining("of A1 is missing");
        assertThatThrownBy(() -> open(Fixtures.observation(2, 1), BeamModel.Mode.FULL))
                .hasMessageContaining("LOFAR_ANTENNA_FIELD");
    }

    @Example
    void aNamedFolderOfCoefficientsIsTheOnlyOne() {
        Map<String, String> environment = Map.of("EVERYBEAM_DATADIR", "/e", "CONDA_PREFIX", "/c");
        assertThat(DipoleModel.folders(Optional.of("/n"), environment)).containsExactly(Path.of("/n"));
        assertThat(DipoleModel.folders(Optional.empty(), environment)).containsExactly(Path.of("/e"));
        assertThat(DipoleModel.folders(Optional.empty(), Map.of("CONDA_PREFIX", "/c")))
                .startsWith(Path.of("/c/share/everybeam"));
    }
}
