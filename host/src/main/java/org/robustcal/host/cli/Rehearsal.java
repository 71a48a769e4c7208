package org.robustcal.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.robustcal.host.run.Terminal;

/** A tiny calibration, in the folder given, that loads the classes which the launcher archives for a faster start. */
public final class Rehearsal {
    private static final String SCENE = """
            steps:
              simulate: {stations: 8, times: 20}
              write: {}
            """;

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        VectorModule.loadIfAsked();
        Path folder = Path.of(arguments[0]);
        String scene = Files.writeString(folder.resolve("scene.yaml"), SCENE).toString();
        String data = folder.resolve("obs.uvfits").toString();
        String sky = folder.resolve("sky.skymodel").toString();
        rehearse("run", scene, "simulate.sky=" + sky, "write.output=" + data);
        rehearse(
                "calibrate",
                data,
                "--sky",
                sky,
                "--interval",
                "5",
                "--residual",
                data + ".res",
                "--solutions",
                data + ".fits");
        rehearse("convert", data + ".fits", data + ".h5");
        System.exit(0);
    }

    /** A failure, as when a plugin has been removed, only leaves fewer classes in the archive. */
    private static void rehearse(String... words) {
        Main.run(List.of(words), Terminal.silent(), Main::local);
    }
}
