package org.robustcal.support.fits;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.robustcal.api.InputException;
import org.robustcal.support.Failures;

/** Compressed files, which pass through a scratch file because rows are read and written in any order. */
public final class Gzip {
    private static final int BUFFER = 1 << 16;

    private Gzip() {}

    /** The first record of the content, compressed or not. */
    public static String start(Path path) throws IOException {
        try (InputStream raw = Files.newInputStream(path);
                InputStream content = isCompressed(path) ? new GZIPInputStream(raw) : raw) {
            return new String(content.readNBytes(FitsFile.RECORD), StandardCharsets.ISO_8859_1);
        }
    }

    /** The file itself, or its unpacked content. */
    static FileChannel open(Path path) throws IOException {
        try {
            return isCompressed(path) && start(path).startsWith(FitsFile.SIGNATURE)
                    ? unpack(path)
                    : FileChannel.open(path);
        } catch (EOFException early) {
            throw new InputException(path + ": the gzip file is truncated", early);
        } catch (ZipException damage) {
            throw new InputException(path + ": the gzip file is damaged: " + Failures.reason(damage), damage);
        }
    }

    public static void compressInPlace(Path path) throws IOException {
        try (FileChannel plain = scratch()) {
            Files.copy(path, Channels.newOutputStream(plain));
            try (OutputStream raw = Files.newOutputStream(path);
                    OutputStream packed = new GZIPOutputStream(raw, BUFFER)) {
                Channels.newInputStream(plain.position(0)).transferTo(packed);
            }
        }
    }

    private static boolean isCompressed(Path path) throws IOException {
        try (InputStream raw = Files.newInputStream(path)) {
            return raw.read() == 0x1F && raw.read() == 0x8B;
        }
    }

    private static FileChannel unpack(Path path) throws IOException {
        FileChannel plain = scratch();
        try (InputStream raw = Files.newInputStream(path);
                InputStream content = new GZIPInputStream(raw, BUFFER)) {
            content.transferTo(Channels.newOutputStream(plain));
            return plain;
        } catch (EOFException | ZipException damage) {
            plain.close();
            throw damage;
        } catch (IOException failure) {
            plain.close();
            throw new IOException(
                    "unpacking into " + System.getProperty("java.io.tmpdir") + " failed: " + Failures.reason(failure),
                    failure);
        }
    }

    /** On Unix the file loses its name at once, so not even a killed process leaves it behind. */
    private static FileChannel scratch() throws IOException {
        return FileChannel.open(
                Files.createTempFile("robustcal", ".fits"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }
}
