package org.robustcal.sky.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sky.predict.SkyPredictStep;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

/** A damaged file either predicts finite values, or is refused in one short message that names it. */
class MutationTest {
    private static final int TRIES = 600;
    private static final List<String> PIECES = List.of(
            "nan",
            "-inf",
            "1e308",
            "-1e-320",
            "99999999999",
            "2147483647",
            "-",
            "+",
            ".",
            ":",
            ",",
            " ",
            "\n",
            "[",
            "]",
            "'",
            "\"",
            "#",
            "!",
            "=",
            "v",
            "e",
            "0",
            "9",
            "\0",
            "\u00ff",
            "format=",
            "rad",
            "S");
    private static final Visibilities DATA =
            Fixtures.noise(Fixtures.observation(3, 1).build(), Fixtures.Order.BY_FIRST, 1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"makesourcedb", "sagecal", "clusters", "difmap", "fits"})
    void damagedFilesAreReadOrRefused(String kind) {
        String original =
                switch (kind) {
                    case "makesourcedb" -> SampleModels.SOURCE_DB;
                    case "sagecal" -> SampleModels.SAGECAL;
                    case "clusters" -> SampleModels.CLUSTERS;
                    case "difmap" -> SampleModels.DIFMAP;
                    default ->
                        new String(
                                SampleModels.cleanImage("CRVAL1=121.0 CRVAL2=47.0 EQUINOX=1950.0"),
                                StandardCharsets.ISO_8859_1);
                };
        Path sagecal = Fixtures.write(folder, "whole", SampleModels.SAGECAL);
        Random random = new Random(kind.hashCode());
        int read = 0;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            String text = mutate(original, kind.equals("fits"), random);
            Path file = Fixtures.write(folder, "damaged" + attempt, text.getBytes(StandardCharsets.ISO_8859_1));
            read += predicts(
                            file,
                            kind.equals("clusters")
                                    ? new TestContext("sky=" + sagecal, "clusters=" + file)
                                    : new TestContext("sky=" + file))
                    ? 1
                    : 0;
        }
        assertThat(read).as("both outcomes occur").isBetween(TRIES / 50, TRIES - TRIES / 50);
    }

    static boolean predicts(Path file, TestContext context) {
        Model model;
        try {
            model = new SkyPredictStep().predict(DATA, context);
        } catch (InputException refusal) {
            assertThat(refusal.getMessage())
                    .contains(file.toString())
                    .doesNotContain("\n")
                    .hasSizeLessThan(1000);
            return false;
        }
        Window window = Fixtures.read(DATA);
        float[][] planes = new float[8][window.samples()];
        for (int direction = 0; direction < model.directions().size(); direction++) {
            model.predict(direction, window.span(), window.rows(), planes, Arrays.copyOfRange(planes, 4, 8));
            for (float[] plane : planes) {
                for (float value : plane) {
                    if (!Float.isFinite(value)) {
                        throw new AssertionError(file + " predicts " + value);
                    }
                }
            }
        }
        return true;
    }

    /** In a FITS file every card must stay in its place, or nothing beyond the first change would be read. */
    private static String mutate(String original, boolean inPlace, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int change = random.nextInt(3); change >= 0 && !text.isEmpty(); change--) {
            int at = random.nextInt(text.length());
            while (inPlace && text.charAt(at) <= ' ' && random.nextInt(200) > 0) {
                at = random.nextInt(text.length());
            }
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (inPlace ? 0 : random.nextInt(4)) {
                case 0 -> text.replace(Math.max(0, at + 1 - piece.length()), at + 1, piece);
                case 1 -> text.insert(at, piece);
                case 2 -> text.delete(at, at + 1 + random.nextInt(12));
                default -> text.insert(at, original.substring(random.nextInt(original.length())));
            }
        }
        return random.nextInt(10) == 0 ? text.substring(0, random.nextInt(text.length() + 1)) : text.toString();
    }
}
