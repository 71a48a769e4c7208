package org.robustcal.support.fits;

import java.io.ByteArrayInputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.FitsException;
import nom.tam.fits.Header;
import nom.tam.util.FitsInputStream;
import org.robustcal.api.InputException;

/** The cells of a binary table, loaded a few rows at a time, for one thread. Rows are best visited in order. */
@SuppressWarnings("deprecation") // The library has no other way to read part of a table, or a cell as it is stored.
public final class FitsTable {
    private static final int BYTES_HELD = 1 << 20;

    private record Column(int index, BinaryTable.ColumnDesc format, double scale, double zero) {}

    private final FitsFile file;
    private final Hdu hdu;
    private final int rows;
    private final int width;
    private final Map<String, Column> columns = new HashMap<>();

    /** The formats alone, so that no flaw in the rest of the header reaches the library. */
    private final Header formats = new Header();

    private BinaryTable held = new BinaryTable();
    private int firstHeld;

    public FitsTable(FitsFile file, Hdu hdu, int mostRows) {
        this.file = file;
        this.hdu = hdu;
        Keywords header = hdu.header();
        if (!List.of("BINTABLE", "A3DTABLE").contains(header.word("XTENSION"))
                || header.whole("BITPIX", -64, 64) != 8
                || header.whole("NAXIS", 0, 999) != 2
                || header.number("GCOUNT", 1) != 1) {
            throw fault("not a binary table");
        }
        rows = (int) header.whole("NAXIS2", 0, mostRows);
        width = (int) header.whole("NAXIS1", 1, FitsLimits.TABLE_ROW_BYTES);
        long fields = header.whole("TFIELDS", 0, 999);
        formats.addValue("XTENSION", "BINTABLE", null);
        formats.addValue("NAXIS1", width, null);
        formats.addValue("TFIELDS", fields, null);
        long taken = 0;
        for (int field = 1; field <= fields; field++) {
            taken += addColumn(field).rowLen();
        }
        if (taken != width) {
            throw fault("its columns take " + taken + " bytes, but NAXIS1 is " + width);
        }
    }

    /** The table of this name with the highest version. */
    public static Optional<FitsTable> latest(FitsFile file, String name, int mostRows) {
        ToDoubleFunction<Hdu> version = hdu -> hdu.header().number("EXTVER", 1);
        return file.extensions(name).stream()
                .reduce((best, next) -> version.applyAsDouble(next) >= version.applyAsDouble(best) ? next : best)
                .map(hdu -> new FitsTable(file, hdu, mostRows));
    }

    private BinaryTable.ColumnDesc addColumn(int field) {
        String form = header().word("TFORM" + field);
        // Seven digits cannot overflow a row's length. After the type, only a variable column has more to say.
        Matcher plain =
                Pattern.compile("0*\\d{0,7}([LXBAIJEKDCM]|[PQ][LXBAIJEKDCM])").matcher(form);
        if (!plain.lookingAt()) {
            throw fault("TFORM" + field + " is '" + form + "', which is not a column format");
        }
        formats.addValue("TFORM" + field, plain.group(), null);
        BinaryTable.ColumnDesc format = BinaryTable.getDescriptor(formats, field - 1);
        columns.putIfAbsent(
                header().word("TTYPE" + field),
                new Column(
                        field - 1, format, header().number("TSCAL" + field, 1), header().number("TZERO" + field, 0)));
        return format;
    }

    public Keywords header() {
        return hdu.header();
    }

    public InputException fault(String cause) {
        return header().fault(cause);
    }

    public int rows() {
        return rows;
    }

    /** Whether the column exists, with at least so many elements. */
    public boolean has(String name, int count) {
        Column column = columns.get(name);
        return column != null && count(column.format()) >= count;
    }

    private static int count(BinaryTable.ColumnDesc format) {
        return format.isBits() ? 8 * format.rowLen() : format.getTableBaseCount();
    }

    private Column column(String name, int count) {
        Column column = columns.get(name);
        if (column == null) {
            throw fault("the " + name + " column is missing");
        }
        if (!has(name, count)) {
            throw fault("the " + name + " column has " + count(column.format()) + " values a row, but needs " + count);
        }
        return column;
    }

    /** An element of a numeric, logical or bit column. */
    private double number(int row, String name, int element) {
        Column column = column(name, element + 1);
        BinaryTable.ColumnDesc format = column.format();
        if (format.isString() || format.isComplex() || format.isVariableSize()) {
            throw fault("the " + name + " column does not hold numbers");
        }
        Object cell = cell(row, column);
        double stored;
        if (!(cell instanceof byte[] bytes)) {
            stored = Array.getDouble(cell, element);
        } else if (format.isBits()) {
            stored = (bytes[element / 8] >> (7 - element % 8)) & 1;
        } else {
            stored = !format.isLogical() ? bytes[element] & 0xFF : bytes[element] == 'T' ? 1 : 0;
        }
        return column.zero() == 0 ? stored * column.scale() : stored * column.scale() + column.zero();
    }

    public double number(int row, String name) {
        return number(row, name, 0);
    }

    public double finite(int row, String name, int element) {
        double value = number(row, name, element);
        if (!Double.isFinite(value)) {
            throw fault("row " + (row + 1) + ": " + name + " is " + value);
        }
        return value;
    }

    /** An element of a column that may be absent, or hold a blank. */
    public double optional(int row, String name, int element, double otherwise) {
        double value = has(name, element + 1) ? number(row, name, element) : otherwise;
        return Double.isFinite(value) ? value : otherwise;
    }

    /** A cell as stored, which must have exactly this TFORM. Logicals are bytes, and complex numbers are pairs. */
    public <T> T array(int row, String name, String form, Class<T> type) {
        Column column = column(name, 0);
        String found = formats.getStringValue("TFORM" + (column.index() + 1));
        if (!found.equals(form) && !form.equals("1" + found)) {
            throw fault("the " + name + " column has the format " + found + ", but needs " + form);
        }
        return type.cast(cell(row, column));
    }

    /** A cell's text up to its first NUL, without control characters or outer blanks. */
    public String text(int row, String name) {
        Column column = column(name, 0);
        if (!column.format().isString() || column.format().isVariableSize()) {
            throw fault("the " + name + " column does not hold text");
        }
        byte[] bytes = (byte[]) cell(row, column);
        String text = new String(bytes, 0, Math.min(bytes.length, FitsLimits.NAME_BYTES), StandardCharsets.ISO_8859_1);
        return FitsFile.printable(text.split("\0", 2)[0], '?').strip();
    }

    private Object cell(int row, Column column) {
        if (row < firstHeld || row >= firstHeld + held.getNRows()) {
            int count = Math.min(rows - row, Math.max(1, BYTES_HELD / width));
            byte[] bytes = new byte[(int) FitsFile.padded((long) count * width)];
            file.read(ByteBuffer.wrap(bytes, 0, count * width), hdu.dataStart() + (long) row * width);
            formats.addValue("NAXIS2", count, null);
            firstHeld = row;
            try {
                held = new BinaryTable(formats);
                held.read(new FitsInputStream(new ByteArrayInputStream(bytes)));
            } catch (FitsException damage) {
                throw fault("the table is damaged: " + damage.getMessage());
            }
        }
        return held.getRawElement(row - firstHeld, column.index());
    }
}
