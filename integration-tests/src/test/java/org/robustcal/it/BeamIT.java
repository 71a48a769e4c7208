package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.testing.Outside;

/** The LOFAR beam of a real observation. */
@Tag(Outside.TAG)
class BeamIT {
    @TempDir
    Path folder;

    @Test
    void correctsAndPredictsAsBbsDid() {
        Path launcher = Packaged.in(folder).launcher();
        assertThat(Outside.python("astropy,casacore,h5py", Outside.shared("chains/beam.py"), launcher))
                .contains("9 passed, 0 failed");
    }

    @Test
    void onlyTheDipolesNeedEveryBeamsFiles() {
        Packaged robustcal = Packaged.in(folder).with("EVERYBEAM_DATADIR", folder);
        Packaged.tool(folder, "tar xzf", Outside.shared("data/ms/lofar_generic.ms.tgz"));
        String call = "run msin=tNDPPP-generic.MS msout=. msout.datacolumn=CORRECTED_DATA steps=[applybeam]";
        assertThat(robustcal.refusal(call)).contains("HamakerHBACoeff.h5", "EVERYBEAM_DATADIR");
        assertThat(robustcal.run(call, "applybeam.beammode=array_factor").err()).contains("for no beam");
        assertThat(robustcal.refusal(
                        call, "msin.datacolumn=CORRECTED_DATA applybeam.invert=false applybeam.beammode=element"))
                .contains("is corrected for the beam ArrayFactor");
    }
}
