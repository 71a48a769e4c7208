package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.testing.Outside;

/** Sets that are selected, averaged, shifted or joined from a real LOFAR one. */
@Tag(Outside.TAG)
class MeasurementSetsIT {
    @TempDir
    Path folder;

    private Packaged robustcal;

    @BeforeEach
    void unpack() throws IOException {
        robustcal = Packaged.in(folder);
        Packaged.tool(folder, "tar xzf", Outside.shared("data/ms/lofar_generic.ms.tgz"));
        Files.move(folder.resolve("tNDPPP-generic.MS"), folder.resolve("original.ms"));
    }

    private void check(String name) {
        Outside.python(
                "casacore",
                Outside.checkout().resolve("integration-tests/src/test/python/derived_sets.py"),
                folder,
                name);
    }

    @Test
    void aSelectedAndAveragedSetIsCompressedAndKeepsItsStationsTables() {
        robustcal.run(
                "run msin=original.ms msin.startchan=1 msin.nchan=6 steps=[filter,average] filter.baseline=1~6&",
                "filter.remove=true average.timestep=3 average.freqstep=2 msout=derived.ms msout.storagemanager=dysco",
                "msout.storagemanager.databitrate=16 msout.storagemanager.weightbitrate=0",
                "msout.storagemanager.distribution=Uniform");
        check("derived");
    }

    @Test
    void subbandsJoinAroundAMissingOne() {
        robustcal.run("run msin=original.ms msin.nchan=2 steps=[] msout=low.ms");
        robustcal.run("run msin=original.ms msin.startchan=4 msin.nchan=2 steps=[] msout=high.ms");
        robustcal.run(
                "run msin=[low.ms,middle.ms,high.ms] msin.missingdata=true msin.orderms=false msout=joined.ms",
                "steps=[phaseshift] phaseshift.phasecenter=[25deg,33deg]");
        check("joined");
    }

    @Test
    void averagedBaselinesAreWrittenWithTheirTables() {
        robustcal.run(
                "run msin=original.ms msout=bda.ms steps=[bdaaverager] bdaaverager.timebase=20000",
                "bdaaverager.frequencybase=30000 bdaaverager.maxinterval=45");
        check("averaged_baselines");
    }

    @Test
    void aSelectionIsWrittenBackWhereItCameFromButAShiftIsNot() throws IOException {
        Packaged.tool(folder, "cp -r original.ms obs.ms");
        Files.writeString(folder.resolve("centre.skymodel"), """
                FORMAT = Name, Type, Ra, Dec, I
                centre, POINT, 24.42208100000deg, 33.15975900000deg, 2
                """);
        String predict = "run msin=obs.ms msout=. predict.sourcedb=centre.skymodel";
        assertThat(robustcal.refusal(predict, "steps=[phaseshift,predict] phaseshift.phasecenter=[25deg,33deg]"))
                .contains("phase centre", "write a new set");
        robustcal.run(
                predict,
                "steps=[predict] msin.baseline=0&* msin.starttimeslot=2 msin.ntimes=3",
                "msin.startchan=3 msin.nchan=2");
        check("selection");
    }
}
