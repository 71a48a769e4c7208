package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.testing.Outside;

/** Reference cases whose faults show only on a real array's layout, or in a whole run. */
@Tag(Outside.TAG)
class CasesIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"solve-phase-large, 3", "report-raw-units, 1", "solve-averaged-baselines, 1"})
    void passes(String name, int seed) {
        Path script = Outside.shared("cases/" + name + ".py");
        assertThat(Outside.python(
                        "astropy,casacore,h5py", script, Packaged.in(folder).launcher(), seed))
                .startsWith("ok");
    }
}
