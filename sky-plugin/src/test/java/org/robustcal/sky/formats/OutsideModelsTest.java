package org.robustcal.sky.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.intake.ObservedFrame;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.support.sky.Equinox;
import org.robustcal.support.sky.SkyVectors;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

/** Other programs' files, and astropy's frames. */
@Tag(Outside.TAG)
class OutsideModelsTest {
    private static final double ARCSECOND = Math.toRadians(1.0 / 3600);
    private static final String CONVERT = """
            from astropy.coordinates import FK4, FK5, SkyCoord
            from astropy.time import Time
            when = Time(5e9 / 86400, format='mjd', scale='tt')
            source = SkyCoord(120, 80, unit='deg', frame='fk5')
            for year in 1950, 1900, 2020.5:
                frame = FK4(equinox=f'B{year}', obstime=when) if year < 1984 else FK5(equinox=f'J{year}')
                there, north = (s.transform_to(frame) for s in (source, SkyCoord(120, 80.001, unit='deg', frame='fk5')))
                print(year, there.ra.rad, there.dec.rad, there.position_angle(north).wrap_at('180d').rad)
            """;

    private final TestContext context = new TestContext();

    private SkyCatalogue read(String name) {
        return SkyFiles.read(Outside.shared("data/" + name), ObservedFrame.NONE, context);
    }

    @ParameterizedTest
    @CsvSource({
        "sky/difmap_clean.mod, 631, 1",
        "sky/difmap_gauss_specindex.mod, 4, 1",
        "sky/dp3_foursources.skymodel, 4, 4",
        "sky/dp3_generic.skymodel, 13, 13",
        "sky/lilf_ateam_lowres.skymodel, 64, 4",
        "sky/lsmtool_nans.skymodel, 52, 7",
        "sky/lsmtool_no_patches.skymodel, 1210, 1",
        "sky/lsmtool_tgss.skymodel, 2, 1",
        "sky/prefactor_3c147_sh.skymodel, 1, 1",
        "sky/prefactor_3c196_pandey.skymodel, 4, 1",
        "sky/prefactor_3c295_twocomp.skymodel, 2, 1",
        "sky/prefactor_3c380_msss.skymodel, 1, 1",
        "sky/pybdsf_bbs.skymodel, 48, 1",
        "sky/pybdsf_sagecal.lsm, 48, 1",
        "sky/rapthor_integration_true.skymodel, 22, 19",
        "sky/sagecal_3c196.cluster, 5, 2",
        "sky/sagecal_3c196.sky, 10, 1",
        "sky/sagecal_ateam.cluster, 533, 5",
        "sky/sagecal_ateam.sky, 533, 1",
        "sky/wsclean_sources_head500.skymodel, 499, 1",
        "uvfits/models/vlba_0235_15ghz_clean.mod, 270, 1",
        "uvfits/models/vlba_3c111_5ghz_clean.mod, 1135, 1",
        "uvfits/models/vlba_3c111_5ghz_gauss.mfit, 10, 1",
        "uvfits/models/vlba_3c111_86ghz_cc.fits, 268, 1",
        "uvfits/models/vlba_3c111_86ghz_clean.mod, 268, 1",
        "uvfits/models/vlba_bu_3c84_43ghz_clean.mod, 2819, 1",
        "uvfits/models/vlba_j0000_pima_cc.fits, 361, 1"
    })
    void countsSourcesAndDirections(String name, int sources, int directions) {
        assertThat(new SkyDescriber()
                        .describe(Outside.shared("data/" + name), context)
                        .orElseThrow())
                .containsEntry("sources", sources)
                .containsEntry("directions", directions);
        assertThat(context.warnings).hasSize(name.contains("nans") ? 1 : 0);
    }

    @Test
    void refusesTheEmptyOnes() {
        for (String name : List.of("difmap_empty.mod", "lsmtool_blank.skymodel")) {
            Path file = Outside.shared("data/sky/" + name);
            assertThatThrownBy(() -> SkyFiles.read(file, ObservedFrame.NONE, context))
                    .hasMessageContaining("no sources");
        }
    }

    @Test
    void oneCatalogueReadsTheSameInBothOfPybdsfsFormats() {
        Map<String, SkyComponent> expected = read("sky/pybdsf_bbs.skymodel").components().stream()
                .collect(Collectors.toMap(SkyComponent::name, source -> source));
        List<SkyComponent> sources = read("sky/pybdsf_sagecal.lsm").components();
        assertThat(sources).hasSameSizeAs(expected.values());
        for (SkyComponent source : sources) {
            SkyComponent twin = expected.get(source.name().substring(1));
            assertThat(SkyVectors.separation(source.position(), twin.position()))
                    .isLessThan(1e-4 * ARCSECOND);
            assertThat(source.spectrum().stokes()).isEqualTo(twin.spectrum().stokes());
            // PyBDSF writes an axis of zero as 0.036 arcseconds for SAGECal.
            assertThat(source.shape().major()).isCloseTo(twin.shape().major(), within(0.04 * ARCSECOND));
            assertThat(source.shape().minor()).isCloseTo(twin.shape().minor(), within(0.04 * ARCSECOND));
            assertThat(Math.sin(source.shape().angle() - twin.shape().angle())).isCloseTo(0, within(1e-4));
        }
    }

    @Test
    void cleanComponentsEqualTheModelWrittenWithThem() {
        List<SkyComponent> table =
                read("uvfits/models/vlba_3c111_86ghz_cc.fits").components();
        List<SkyComponent> text =
                read("uvfits/models/vlba_3c111_86ghz_clean.mod").components();
        assertThat(table).hasSize(268).hasSameSizeAs(text);
        for (int index = 0; index < text.size(); index++) {
            assertThat(SkyVectors.separation(
                            table.get(index).position(), text.get(index).position()))
                    .isLessThan(1e-7 * ARCSECOND);
            assertThat(table.get(index).spectrum().flux())
                    .isCloseTo(text.get(index).spectrum().flux(), within(1e-6));
        }
    }

    @Test
    void convertsToTheDatasEquinoxAsAstropyDoes(@TempDir Path folder) {
        Path sky = Fixtures.write(
                folder, "sky", "format = Name, Type, Ra, Dec, I, MajorAxis\na, GAUSSIAN, 8:0:0, 80.0.0, 1, 9");
        List<String> lines = Outside.python("astropy", "-c", CONVERT).lines().toList();
        assertThat(lines).hasSize(3);
        for (String line : lines) {
            double[] expected = Arrays.stream(line.split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            ObservedFrame field = ObservedFrame.of(
                    Fixtures.observation(2, 1).equinox(expected[0]).build());
            SkyComponent source =
                    SkyFiles.read(sky, field, context).components().get(0);
            double error =
                    SkyVectors.separation(source.position(), new SkyPosition(expected[1], expected[2])) / ARCSECOND;
            assertThat(error).as(line).isLessThan(expected[0] == 1950 ? 0.005 : expected[0] == 1900 ? 0.7 : 0.1);
            assertThat(source.shape().angle()).isCloseTo(expected[3], within(1e-4));
            SkyPosition back = new Equinox(expected[0], 2017.3).toJ2000(source.position());
            assertThat(SkyVectors.separation(back, new SkyPosition(Math.toRadians(120), Math.toRadians(80))))
                    .isLessThan(1e-3 * ARCSECOND);
        }
        assertThat(context.warnings.get(0)).contains("is in J2000 but the data are in B1950");
    }
}
