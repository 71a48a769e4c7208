package org.robustcal.sky.formats;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.GZIPInputStream;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.util.FitsInputStream;
import org.robustcal.api.InputException;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.support.Failures;

/**
 * A FITS image's header, and the columns of its latest AIPS CC table. The library believes every size that a header
 * states, so it is given only bytes that were read within limits.
 */
record CleanImage(Header header, Map<String, double[]> columns, int tables) {
    private static final int BLOCK = 2880;
    private static final int CARD = 80;
    private static final int MOST_HISTORY_BLOCKS = 100_000;
    private static final int MOST_CARDS = 5000;
    private static final int MOST_ROW_BYTES = 256;
    private static final int MOST_EXTENSIONS = 100_000;

    /** Held, since the logging system would forget the level of a logger that nobody holds. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("nom.tam");

    /** Nothing if the file has no such table. */
    static Optional<CleanImage> read(Path file, long memory) {
        LIBRARY_LOG.setLevel(Level.OFF);
        try (InputStream stream = open(file)) {
            return read(stream, file, memory);
        } catch (EOFException cut) {
            throw new InputException(file + ": the FITS file is cut short", cut);
        } catch (IOException failure) {
            throw new InputException(file + ": cannot read it: " + Failures.reason(failure), failure);
        } catch (InputException fault) {
            throw fault;
        } catch (RuntimeException malformed) {
            // The library reports a bad header with many kinds of exception.
            throw new InputException(file + ": the FITS file is damaged: " + malformed.getMessage(), malformed);
        }
    }

    private static InputStream open(Path file) throws IOException {
        InputStream stream = new BufferedInputStream(Files.newInputStream(file));
        try {
            stream.mark(1);
            boolean zipped = stream.read() == 0x1f;
            stream.reset();
            return zipped ? new GZIPInputStream(stream) : stream;
        } catch (IOException failure) {
            try (stream) {
                throw failure;
            }
        }
    }

    private static Optional<CleanImage> read(InputStream stream, Path file, long memory) throws IOException {
        byte[] cards = cards(stream, file);
        if (!new String(cards, StandardCharsets.ISO_8859_1).startsWith("SIMPLE")) {
            return Optional.empty();
        }
        Header primary = parse(cards);
        if (primary.getBooleanValue("GROUPS", false)) {
            return Optional.empty();
        }
        Map<String, double[]> columns = Map.of();
        int tables = 0;
        int latest = Integer.MIN_VALUE;
        stream.skipNBytes(primary.getDataSize());
        for (int extension = 0; extension < MOST_EXTENSIONS; extension++) {
            cards = cards(stream, file);
            if (cards.length == 0) {
                break;
            }
            Header header = parse(cards);
            boolean wanted = header.getStringValue("EXTNAME", "").strip().equalsIgnoreCase("AIPS CC");
            tables += wanted ? 1 : 0;
            if (wanted && header.getIntValue("EXTVER", 1) >= latest) {
                latest = header.getIntValue("EXTVER", 1);
                columns = columns(cards, header, stream, file, memory);
            } else {
                stream.skipNBytes(header.getDataSize());
            }
        }
        return tables == 0 ? Optional.empty() : Optional.of(new CleanImage(primary, columns, tables));
    }

    /** The next header, without its history, which may run to megabytes. It is empty at the file's end. */
    private static byte[] cards(InputStream stream, Path file) throws IOException {
        StringBuilder kept = new StringBuilder();
        for (int blocks = 0; blocks < MOST_HISTORY_BLOCKS && kept.length() < MOST_CARDS * CARD; blocks++) {
            String block = new String(stream.readNBytes(BLOCK), StandardCharsets.ISO_8859_1);
            if (blocks == 0 && !block.startsWith("SIMPLE") && !block.startsWith("XTENSION")) {
                return new byte[0];
            }
            if (block.length() < BLOCK) {
                throw new EOFException();
            }
            for (int start = 0; start < BLOCK; start += CARD) {
                if (block.startsWith("END     ", start)) {
                    kept.append("END").append(" ".repeat(BLOCK - kept.length() % BLOCK));
                    return kept.toString().getBytes(StandardCharsets.ISO_8859_1);
                }
                if (block.charAt(start + 8) == '=' && !block.startsWith("HISTORY", start)) {
                    kept.append(block, start, start + CARD);
                }
            }
        }
        throw new InputException(file + ": a FITS header has no END within the limit of " + MOST_CARDS + " keywords");
    }

    private static Header parse(byte[] cards) throws IOException {
        try (FitsInputStream stream = new FitsInputStream(new ByteArrayInputStream(cards))) {
            Header header = Header.readHeader(stream);
            if (header == null || header.getIntValue("NAXIS") > 999 || header.getDataSize() < 0) {
                throw new IllegalArgumentException("a header gives an impossible size");
            }
            return header;
        }
    }

    private static Map<String, double[]> columns(
            byte[] cards, Header header, InputStream stream, Path file, long memory) throws IOException {
        long rows = header.getLongValue("NAXIS2");
        long width = header.getLongValue("NAXIS1");
        int fields = header.getIntValue("TFIELDS");
        if (rows < 0 || width < 0 || width > MOST_ROW_BYTES || fields > width || header.getLongValue("PCOUNT") != 0) {
            throw new IllegalArgumentException("the AIPS CC table has an impossible size");
        }
        ComponentIntake.checkCount(rows, memory, cause -> new InputException(file + ": " + cause));
        for (int field = 1; field <= fields; field++) {
            if (!header.getStringValue("TFORM" + field, "").strip().matches("1?[EDIJ]")) {
                throw new IllegalArgumentException("column " + field + " of the AIPS CC table is not one number");
            }
        }
        int size = (int) (rows * width);
        byte[] data = stream.readNBytes(size + Math.floorMod(-size, BLOCK));
        if (data.length < size) {
            throw new EOFException();
        }
        InputStream padded = new ByteArrayInputStream(Arrays.copyOf(data, size + BLOCK));
        try (Fits fits = new Fits(new SequenceInputStream(new ByteArrayInputStream(cards), padded))) {
            if (!(fits.readHDU() instanceof BinaryTableHDU table)) {
                throw new IllegalArgumentException("the AIPS CC extension is not a binary table");
            }
            Map<String, double[]> columns = new HashMap<>();
            for (int field = 0; field < fields; field++) {
                double[] values = new double[(int) rows];
                for (int row = 0; row < rows; row++) {
                    values[row] = table.getData().getDouble(row, field);
                }
                columns.put(
                        header.getStringValue("TTYPE" + (field + 1), "").strip().toUpperCase(Locale.ROOT), values);
            }
            return columns;
        }
    }
}
