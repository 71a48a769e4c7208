package org.robustcal.sage.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PhaseFrameTest {
    @Property(seed = "1")
    void arctangentEqualsTheJdks(@ForAll short y, @ForAll short x) {
        assertThat(PhaseFrame.atan2(y, x)).isCloseTo(Math.atan2(y, x), within(2e-7));
    }
}
