package org.robustcal.fits.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.function.Consumer;
import org.robustcal.api.StepContext;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.Gzip;

/** A file that threads and processes fill at their own offsets. */
public final class FitsOutput {
    private static final int COPY_BUFFER = 1 << 20;

    private final FileChannel channel;

    private FitsOutput(FileChannel channel) {
        this.channel = channel;
    }

    /** Fills a file under a temporary name, and compresses it if its name asks for that. */
    public static void writeFile(Path target, StepContext context, Consumer<FitsOutput> content) {
        context.writeFile(target, temporary -> {
            // Never truncated: on a cluster, other processes are already writing their parts.
            try (FileChannel opened =
                    FileChannel.open(temporary, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                content.accept(new FitsOutput(opened));
            } catch (UncheckedIOException failure) {
                throw failure.getCause();
            }
            if (target.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
                Gzip.compressInPlace(temporary);
            }
        });
    }

    /** Writes what remains of a buffer, and gives the position after it. */
    public long write(ByteBuffer bytes, long position) {
        try {
            long at = position;
            while (bytes.hasRemaining()) {
                at += channel.write(bytes, at);
            }
            return at;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Fills the record with zeros, and gives its end. */
    public long pad(long position) {
        return write(ByteBuffer.allocate((int) (FitsFile.padded(position) - position)), position);
    }

    /** Copies a file from {@code start} to its end, and gives the position after the copy. */
    public long copyRest(FitsFile file, long start, long position) {
        ByteBuffer buffer = ByteBuffer.allocate((int) Math.max(0, Math.min(COPY_BUFFER, file.size() - start)));
        long at = position;
        for (long from = start; from < file.size(); from += buffer.capacity()) {
            file.read(buffer.clear().limit((int) Math.min(buffer.capacity(), file.size() - from)), from);
            at = write(buffer.flip(), at);
        }
        return at;
    }
}
