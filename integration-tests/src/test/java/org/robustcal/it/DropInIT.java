package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.testing.Outside;

/** The {@code DP3} alias, with the calls of production pipelines. */
class DropInIT {
    @TempDir
    Path folder;

    private Packaged robustcal;
    private Path alias;

    @BeforeEach
    void unpack() {
        robustcal = Packaged.in(folder);
        alias = robustcal.home().resolve("dp3/DP3");
    }

    @Test
    void handsOverOnlyTheCallsThatItRefuses() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "#!/bin/sh\necho \"got $*\"\nexit 7\n");
        Packaged.tool(folder, "chmod +x", other);
        Files.writeString(folder.resolve("keys.txt"), "msin = obs.ms\nsteps = [aoflagger]\n");
        Outside.Result alone = Outside.run(robustcal.with("ROBUSTCAL_DP3", "").program(alias, "keys.txt"));
        assertThat(alone.status()).isEqualTo(2);
        assertThat(alone.err()).contains("no step like DP3's aoflagger");

        Packaged both = robustcal.with("ROBUSTCAL_DP3", other);
        Outside.Result handed = Outside.run(both.program(alias, "keys.txt msout=."));
        assertThat(handed.status()).isEqualTo(7);
        assertThat(handed.out()).isEqualTo("got keys.txt msout=.\n");
        assertThat(handed.err()).contains("aoflagger", "handing this call to");
        Outside.Result circular =
                Outside.run(robustcal.with("ROBUSTCAL_DP3", alias).program(alias, "keys.txt"));
        assertThat(circular.err()).contains("the real DP3");
    }

    @Tag(Outside.TAG)
    @ParameterizedTest
    @ValueSource(strings = {"rapthor-four-solves", "lilf-extract-tecandphase"})
    void leavesWhatDp3WouldAfterAProductionSolve(String call) {
        assertThat(Outside.python("astropy,casacore,h5py", Outside.shared("chains/run.py"), alias, "--only", call))
                .contains("1 passed, 0 failed");
    }

    @Tag(Outside.TAG)
    @Test
    void theManualsChainFocusesARealSource() throws IOException {
        Outside.program("wsclean");
        Packaged.tool(folder, "tar xzf", Outside.shared("data/real/international.ms.tgz"));
        Files.move(folder.resolve("international.ms"), folder.resolve("test.ms"));
        Files.copy(Outside.shared("data/real/international.skymodel"), folder.resolve("test.skymodel"));
        String page = Files.readString(Outside.checkout().resolve("docs/replacing-dp3-and-sagecal.md"));
        int start = page.indexOf("DP3 msin=test.ms");
        Files.writeString(folder.resolve("chain.sh"), page.substring(start, page.indexOf("```", start)));
        Outside.Result result = Outside.run(robustcal
                .with("PATH", alias.getParent() + ":" + System.getenv("PATH"))
                .with("OPENBLAS_NUM_THREADS", 1)
                .with("ROBUSTCAL_DP3", "/bin/false")
                .program("bash -e chain.sh"));
        assertThat(result.status()).as(result.err()).isZero();
        String figures = "from astropy.io.fits import getdata as read; peak = read('%1$s/target-image.fits').max();"
                + " print(peak, peak / read('%1$s/target-residual.fits').std())";
        String[] found = Outside.python("astropy", "-c", String.format(Locale.ROOT, figures, folder))
                .strip()
                .split(" ", -1);
        assertThat(Double.parseDouble(found[0])).isCloseTo(0.28, within(0.05));
        assertThat(Double.parseDouble(found[1])).isGreaterThan(80);
    }
}
