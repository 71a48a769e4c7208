package org.robustcal.prepare.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.prepare.Prepared;
import org.robustcal.support.sky.SkyVectors;
import org.robustcal.testing.Fixtures;

/** The expected values are those of casacore 3.5's measures. */
class EarthTest {
    private final Earth earth = new Earth(Fixtures.START);

    @Test
    void givesAzimuthElevationAndSiderealTime() {
        double[] horizontal = earth.horizontal(Fixtures.CENTRE, Prepared.SITE);
        assertThat(Math.toDegrees(horizontal[0])).isCloseTo(36.25097, within(0.001));
        assertThat(Math.toDegrees(horizontal[1])).isCloseTo(21.15070, within(0.001));
        assertThat((earth.siderealTime(Prepared.SITE) + 86_400) % 86_400).isCloseTo(85_377.282, within(0.01));
    }

    @Test
    void turnsABaselineThroughTenMinutes() {
        Rows rows = new Rows(1);
        rows.u()[0] = 569.9194;
        rows.v()[0] = 1940.9264;
        rows.w()[0] = -1076.1026;
        assertThat(earth.turningTo(new Earth(Fixtures.START + 600), Fixtures.CENTRE)
                        .of(rows, 0))
                .containsExactly(new double[] {474.8088, 1957.8341, -1091.5320}, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SUN                  |   34.71317 | 13.86679 | 0.02
            moon                 |   48.11816 | 12.76076 | 0.03
            Jupiter              | -165.01820 | -4.70664 | 0.03
            76deg,6deg,GALACTIC  |  -60.53703 | 40.69841 | 0.001
            76deg,6deg,b1950     |   76.66921 |  6.06576 | 0.001
            76deg,6deg,ecliptic  |   74.08483 | 28.66908 | 0.001
            """)
    void findsATarget(String text, double ra, double dec, double tolerance) {
        SkyPosition found = Target.parse(text).at(Fixtures.START);
        SkyPosition expected = new SkyPosition(Math.toRadians(ra), Math.toRadians(dec));
        assertThat(Math.toDegrees(SkyVectors.separation(found, expected))).isLessThan(tolerance);
    }
}
