package org.robustcal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** A survey's sky model for the field at 0h, +60 degrees: 28 patches of 5,000 components, one in five a Gaussian. */
final class CrowdedSky {
    private static final int COMPONENTS = 5000;
    private static final int PATCHES = 28;
    private static final double FIELD_DEGREES = 6;
    private static final double PATCH_DEGREES = 1;

    private CrowdedSky() {}

    static void write(Path file) throws IOException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("FORMAT = Name, Type, Patch, Ra, Dec, I, MajorAxis, MinorAxis,"
                + " Orientation, ReferenceFrequency='150e6', SpectralIndex='[-0.7]'"));
        for (int patch = 0; patch < PATCHES; patch++) {
            double east = FIELD_DEGREES * (random.nextDouble() - 0.5);
            double north = FIELD_DEGREES * (random.nextDouble() - 0.5);
            lines.add(", , patch" + patch + ", " + position(east, north));
            for (int index = patch; index < COMPONENTS; index += PATCHES) {
                boolean gaussian = index % 5 == 0;
                double major = gaussian ? 10 + 50 * random.nextDouble() : 0;
                lines.add(String.format(
                        Locale.ROOT,
                        "c%d, %s, patch%d, %s, %.4f, %.1f, %.1f, %d",
                        index,
                        gaussian ? "GAUSSIAN" : "POINT",
                        patch,
                        position(
                                east + PATCH_DEGREES * (random.nextDouble() - 0.5),
                                north + PATCH_DEGREES * (random.nextDouble() - 0.5)),
                        0.1 * random.nextDouble(),
                        major,
                        major / 2,
                        random.nextInt(180)));
            }
        }
        Files.write(file, lines);
    }

    /** At 60 degrees, a degree on the sky is two of right ascension. */
    private static String position(double east, double north) {
        return String.format(Locale.ROOT, "%.6fdeg, %.6fdeg", (360 + 2 * east) % 360, 60 + north);
    }
}
