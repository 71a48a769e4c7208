package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.testing.Outside;

/** Numpy multiplies each term into a real LOFAR set, whose own data are the model, and h5py reads what was solved. */
@Tag(Outside.TAG)
class TermsIT {
    private static final String SCRIPT = """
            import sys, h5py, numpy as np
            from casacore.tables import table, makearrcoldesc
            folder, action, kind, size = sys.argv[1:4] + [float(sys.argv[4])]
            t = table(folder + "/tDDECal.MS", readonly=False, ack=False)
            nu = table(t.getkeyword("SPECTRAL_WINDOW"), ack=False).getcol("CHAN_FREQ")[0]
            p, q = t.getcol("ANTENNA1"), t.getcol("ANTENNA2")
            true = size * np.random.default_rng(1).uniform(-1, 1, max(p.max(), q.max()) + 1)
            x, one = true[:, None, None, None] + 0 * nu[:, None, None], np.eye(2)
            f = nu[:, None, None]
            turn = lambda angle: np.cos(angle) * one + np.sin(angle) * np.array([[0, -1], [1, 0]])
            if action == "inject":
                jones = {"tec": lambda: np.exp(-8.44797245e9j * x / f) * one,
                         "delay": lambda: np.exp(2j * np.pi * x * f) * one,
                         "rotation": lambda: turn(x),
                         "faradayrotation": lambda: turn(x * (299792458 / f) ** 2),
                         "scalaramplitude": lambda: np.exp(x) * one,
                         "tilt": lambda: (f / 1e8) ** x * one}[kind]()
                data = np.nan_to_num(t.getcol("DATA"))
                if "SEEN" not in t.colnames():
                    t.addcols(makearrcoldesc("SEEN", 0j, shape=data.shape[1:], valuetype="complex"))
                seen = jones[p] @ data.reshape(len(p), -1, 2, 2) @ jones[q].conj().swapaxes(-1, -2)
                t.putcol("SEEN", seen.reshape(data.shape).astype(np.complex64))
            else:
                name = {"delay": "clock", "faradayrotation": "rotationmeasure", "scalaramplitude": "amplitude", "tilt": "amplitude"}
                solved = h5py.File(folder + "/s.h5")["sol000"][name.get(kind, kind) + "000"]
                at = bytes(solved["val"].attrs["AXES"]).decode().split(",").index("ant")
                value, weight = (np.moveaxis(solved[key][:], at, 0).reshape(solved[key].shape[at], -1)[:len(true), 0] for key in ("val", "weight"))
                value = np.log(value) / {"tilt": np.log(nu[0] / 1e8)}.get(kind, 1) if name.get(kind) == "amplitude" else value
                error = (value - true)[weight > 0]
                print(np.abs(error - np.median(error) * (kind in ("tec", "delay"))).max() / size if error.size > 5 else 1)
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() {
        Packaged.tool(folder, "tar xzf", Outside.shared("data/ms/lofar_ddecal.ms.tgz"));
    }

    /** The set's band is too narrow to tell one wrap from the next, so the phases stay within one. */
    @ParameterizedTest
    @CsvSource({"tec,0.02", "delay,1e-9", "rotation,0.5", "faradayrotation,0.1", "scalaramplitude,0.5", "tilt,1"})
    void recoversWhatWasInjected(String term, double size) {
        Outside.python("casacore,h5py", "-c", SCRIPT, folder, "inject", term, size);
        Packaged.in(folder)
                .run(
                        "calibrate tDDECal.MS:SEEN --model-columns DATA --interval 0 --solutions s.h5 --overwrite",
                        "--terms " + term + " --plugins",
                        Outside.checkout().resolve("examples/tilt-plugin/target/plugin"));
        String error = Outside.python("casacore,h5py", "-c", SCRIPT, folder, "check", term, size);
        assertThat(Double.parseDouble(error.strip())).isLessThan(1e-3);
    }
}
