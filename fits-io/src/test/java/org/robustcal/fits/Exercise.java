package org.robustcal.fits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.fits.solutions.FitsSolutionFormat;
import org.robustcal.testing.TestContext;

/** Puts any bytes through the readers and the writer. Only a clear refusal may come of it. */
public final class Exercise {
    private static Path fuzzFolder;

    private Exercise() {}

    /** Jazzer's entry point. */
    public static void fuzzerTestOneInput(byte[] content) throws IOException {
        if (fuzzFolder == null) {
            fuzzFolder = Files.createTempDirectory("robustcal-fuzz");
        }
        asUvfits(content, fuzzFolder);
        asSolutions(content, fuzzFolder);
    }

    /** Whether the bytes were accepted. */
    static boolean asUvfits(byte[] content, Path folder) throws IOException {
        Path file = Files.write(folder.resolve("in.uvfits"), content);
        return new UvfitsFormat().claims(Fixtures.at(file)) && (rewrites(file, null) || rewrites(file, "4"));
    }

    private static boolean rewrites(Path file, String field) {
        TestContext context = smallContext();
        try (Visibilities input = Fixtures.open(file, field, context)) {
            for (Span span : input.observation().spans(1 << 16)) {
                requireFinite(input.read(span));
            }
            new UvfitsFormat().write(input.edited(window -> {}), Fixtures.at(file.resolveSibling("out")), context);
            return true;
        } catch (InputException refusal) {
            return checked(refusal, file);
        }
    }

    static boolean asSolutions(byte[] content, Path folder) throws IOException {
        Path file = Files.write(folder.resolve("in.fits"), content);
        try {
            return new FitsSolutionFormat().read(file, smallContext()).cells() > 0;
        } catch (InputException refusal) {
            return checked(refusal, file);
        }
    }

    private static TestContext smallContext() {
        TestContext context = new TestContext();
        context.threads = 1;
        context.memory = 64 << 20;
        return context;
    }

    private static boolean checked(InputException refusal, Path file) {
        String message = refusal.getMessage();
        if (!message.startsWith(file.toString()) || message.chars().anyMatch(Character::isISOControl)) {
            throw new AssertionError("a refusal must be one line that names the file: " + message);
        }
        return false;
    }

    private static void requireFinite(Window window) {
        for (int at = 0; at < window.samples(); at++) {
            int row = at % window.rows().count();
            double sum = window.rows().u()[row]
                    + window.rows().v()[row]
                    + window.rows().w()[row];
            for (int plane = 0; plane < window.correlations(); plane++) {
                sum = sum + window.real(plane)[at] + window.imaginary(plane)[at] + window.weight(plane)[at];
            }
            if (!Double.isFinite(sum)) {
                throw new AssertionError("a window holds " + sum);
            }
        }
    }
}
