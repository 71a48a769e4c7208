package org.robustcal.fits;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.robustcal.api.Location;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

/** Files and shorthands that the tests share. */
final class Fixtures {
    /** The start of 2013. */
    static final double MIDNIGHT = 56_293 * 86_400.0;

    static final Path RESOURCES = Outside.checkout().resolve("fits-io/src/test/resources/org/robustcal/fits");

    private static Path kinds;

    private Fixtures() {}

    /** A file that kinds.py makes. */
    static synchronized Path kind(String name) {
        if (kinds == null) {
            try {
                Path folder = Files.createTempDirectory(Outside.checkout().resolve("fits-io/target"), "kinds");
                Outside.python("astropy", RESOURCES.resolve("kinds.py"), folder);
                kinds = folder;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return kinds.resolve(name.contains(".") ? name : name + ".uvfits");
    }

    /** The kind called "everything", stored for the tests that run without Python. */
    static byte[] everything() {
        return unpacked("everything.uvfits.gz");
    }

    static byte[] unpacked(String resource) {
        try (InputStream content = new GZIPInputStream(Fixtures.class.getResourceAsStream(resource))) {
            return content.readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Replaces the value of the first card of a keyword that follows a text. */
    static byte[] withCard(byte[] file, String after, String key, String value) {
        String text = new String(file, StandardCharsets.ISO_8859_1);
        int at = text.indexOf("%-8s=".formatted(key), text.indexOf(after) / FitsFile.RECORD * FitsFile.RECORD);
        return (text.substring(0, at + 10) + "%-70s".formatted(value) + text.substring(at + FitsFile.CARD))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    static Location at(Path file) {
        return new Location(file, Optional.empty());
    }

    static Visibilities open(Path file) {
        return open(file, null, new TestContext());
    }

    static Visibilities open(Path file, String field, StepContext context) {
        return new UvfitsFormat().open(at(file), Optional.ofNullable(field), context);
    }

    static Path write(Visibilities visibilities, Path file) {
        new UvfitsFormat().write(visibilities, at(file), new TestContext());
        return file;
    }

    static Window whole(Visibilities visibilities, int band) {
        Observation observation = visibilities.observation();
        return visibilities.read(new Span(
                band, 0, observation.times(), 0, observation.bands().get(band).channels()));
    }

    /** The same data with no trace of their file. */
    static Visibilities held(Visibilities visibilities) {
        List<Window> bands = new ArrayList<>();
        for (int band = 0; band < visibilities.observation().bands().size(); band++) {
            bands.add(whole(visibilities, band));
        }
        return Visibilities.of(visibilities.observation(), bands);
    }

    /** For each band and row: time, uvw, both antennas' indices and z, the frequencies, and the samples. */
    static Path dump(Visibilities visibilities, Path file) throws IOException {
        Observation observation = visibilities.observation();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int band = 0; band < observation.bands().size(); band++) {
                Window window = whole(visibilities, band);
                for (int row = 0; row < window.rows().count(); row++) {
                    dumpRow(observation, window, row, out);
                }
            }
        }
        return file;
    }

    private static void dumpRow(Observation observation, Window window, int row, DataOutputStream out)
            throws IOException {
        Rows rows = window.rows();
        int first = rows.first()[row];
        int second = rows.second()[row];
        double[] start = {
            observation.time(rows.time()[row]),
            rows.u()[row],
            rows.v()[row],
            rows.w()[row],
            first,
            second,
            observation.antennas().get(first).z(),
            observation.antennas().get(second).z()
        };
        for (double value : start) {
            out.writeDouble(value);
        }
        for (int channel = 0; channel < window.span().channels(); channel++) {
            out.writeDouble(observation.bands().get(window.span().band()).frequency(channel));
        }
        for (int channel = 0; channel < window.span().channels(); channel++) {
            for (int plane = 0; plane < window.correlations(); plane++) {
                out.writeDouble(window.real(plane)[window.index(channel, row)]);
                out.writeDouble(window.imaginary(plane)[window.index(channel, row)]);
                out.writeDouble(window.weight(plane)[window.index(channel, row)]);
            }
        }
    }

    /** Runs compare.py on pairs of files, and gives how many pairs it checked. */
    static long compare(String command, List<Path> pairs) {
        List<Object> arguments = new ArrayList<>(List.of(RESOURCES.resolve("compare.py"), command));
        arguments.addAll(pairs);
        return Outside.python("astropy", arguments.toArray()).lines().count();
    }
}
