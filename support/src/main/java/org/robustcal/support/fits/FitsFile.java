package org.robustcal.support.fits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.robustcal.api.InputException;
import org.robustcal.support.Failures;

/** An open FITS file whose headers have been checked against its length. Any thread may read it. */
public final class FitsFile implements AutoCloseable {
    public static final int RECORD = 2880;
    public static final int CARD = 80;
    public static final String SIGNATURE = "SIMPLE  =";

    private static final String EXTENSION = "XTENSION";

    private final String name;
    private final FileChannel channel;
    private final long size;
    private final List<Hdu> hdus = new ArrayList<>();

    private FitsFile(String name, FileChannel channel) throws IOException {
        this.name = name;
        this.channel = channel;
        size = channel.size();
    }

    public static FitsFile open(Path path) {
        try {
            FileChannel channel = Gzip.open(path);
            try {
                FitsFile file = new FitsFile(path.toString(), channel);
                file.readHeaders();
                return file;
            } catch (IOException | RuntimeException failure) {
                channel.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw new InputException(path + ": cannot read it: " + Failures.reason(failure), failure);
        }
    }

    public static long padded(long bytes) {
        return (bytes + RECORD - 1) / RECORD * RECORD;
    }

    /** Replaces what FITS does not allow in a header. */
    public static String printable(String text, char substitute) {
        char[] letters = text.toCharArray();
        for (int at = 0; at < letters.length; at++) {
            if (letters[at] < ' ' || letters[at] > '~') {
                letters[at] = substitute;
            }
        }
        return new String(letters);
    }

    public String name() {
        return name;
    }

    public long size() {
        return size;
    }

    public Hdu primary() {
        return hdus.get(0);
    }

    public List<Hdu> extensions(String extensionName) {
        List<Hdu> found = new ArrayList<>();
        for (Hdu hdu : hdus.subList(1, hdus.size())) {
            if (hdu.name().equals(extensionName)) {
                found.add(hdu);
            }
        }
        return found;
    }

    public InputException fault(String cause) {
        return new InputException(name + ": " + cause);
    }

    /** Fills what remains of a buffer. */
    public void read(ByteBuffer buffer, long position) {
        try {
            for (long at = position; buffer.hasRemaining(); ) {
                int count = channel.read(buffer, at);
                if (count < 0) {
                    throw fault("the file was truncated while it was being read");
                }
                at += count;
            }
        } catch (IOException failure) {
            throw new InputException(name + ": cannot read it: " + Failures.reason(failure), failure);
        }
    }

    /** Up to {@code length} bytes, one character each. */
    public String text(long position, int length) {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(length, size - position));
        read(bytes, position);
        return new String(bytes.array(), StandardCharsets.ISO_8859_1);
    }

    private void readHeaders() {
        if (!text(0, SIGNATURE.length()).equals(SIGNATURE)) {
            throw fault(size == 0 ? "the file is empty" : "not a FITS file: it does not start with SIMPLE");
        }
        long position = 0;
        int keywords = 0;
        do {
            if (hdus.size() > FitsLimits.EXTENSIONS) {
                throw fault("more extensions than the limit of " + FitsLimits.EXTENSIONS);
            }
            Hdu hdu = readHeader(position, FitsLimits.KEYWORDS - keywords);
            keywords += hdu.header().size();
            double end = hdu.dataStart() + dataBytes(hdu.header());
            position = padded((long) Math.min(end, (double) size));
            // Some writers leave out the last padding; to stop within it is a sign of lost tables.
            if (end > size || (end < size && position > size)) {
                throw hdu.header()
                        .fault("the file is truncated: it has " + size + " bytes, and needs at least "
                                + padded((long) Math.min(end, 1e18)));
            }
            hdus.add(hdu);
        } while (position < size && EXTENSION.startsWith(text(position, EXTENSION.length())));
    }

    private Hdu readHeader(long start, int mostKeywords) {
        Map<String, String> cards = new HashMap<>();
        Keywords header = new Keywords(start == 0 ? name : name + ", extension " + hdus.size(), cards);
        for (int count = 0; count < FitsLimits.HEADER_CARDS; ) {
            long position = start + (long) count * CARD;
            String record = text(position, RECORD);
            if (record.length() < RECORD) {
                throw header.fault("the file is truncated: it ends within a header");
            }
            for (int at = 0; at < RECORD; at += CARD, count++) {
                String key = record.substring(at, at + 8).trim();
                if (key.equals("END")) {
                    String title = start == 0 ? "" : header.word("EXTNAME");
                    Keywords titled = title.isEmpty() ? header : header.calledBy(name + ", " + title + " table");
                    return new Hdu(titled, title, count, position + RECORD);
                }
                if (record.charAt(at + 8) == '=' && !cards.containsKey(key)) {
                    cards.put(key, printable(record.substring(at, at + CARD), ' '));
                }
            }
            if (cards.size() > mostKeywords) {
                throw fault("more header keywords than the limit of " + FitsLimits.KEYWORDS);
            }
        }
        throw header.fault("the header has no END within the limit of " + FitsLimits.HEADER_CARDS + " cards");
    }

    /** In floating point, so that absurd sizes cannot overflow. */
    private double dataBytes(Keywords header) {
        long axes = header.whole("NAXIS", 0, 999);
        double values = axes == 0 ? 0 : 1;
        for (int axis = 1; axis <= axes; axis++) {
            long length = header.whole("NAXIS" + axis, 0, Long.MAX_VALUE);
            boolean marksGroups = axis == 1 && length == 0 && axes > 1 && hdus.isEmpty();
            values = Math.min(1e30, values * (marksGroups ? 1 : length));
        }
        long groups = header.whole("GCOUNT", 0, Long.MAX_VALUE, 1);
        long parameters = header.whole("PCOUNT", 0, Long.MAX_VALUE, 0);
        return Math.abs(header.whole("BITPIX", -64, 64)) / 8.0 * groups * (parameters + values);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw new InputException(name + ": cannot close it: " + Failures.reason(failure), failure);
        }
    }
}
