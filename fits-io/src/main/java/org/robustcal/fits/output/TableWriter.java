package org.robustcal.fits.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.BinaryTable.ColumnDesc;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;

/** Declares the columns of a binary table, and streams its rows. */
public final class TableWriter {
    private static final int BUFFER = 1 << 18;

    private final HeaderWriter keywords = new HeaderWriter();
    private final BinaryTable columns = new BinaryTable();
    private final List<IntFunction<Object>> cells = new ArrayList<>();
    private final int rows;

    public TableWriter(String name, int rows) {
        this.rows = rows;
        keywords.add("EXTNAME", name).add("EXTVER", 1);
    }

    /** For the table's own keywords. */
    public HeaderWriter keywords() {
        return keywords;
    }

    /** Adds a column of arrays, whose {@code cell} gives a row's elements as one flat array. */
    public TableWriter arrays(String name, String unit, Class<?> type, IntFunction<Object> cell, int... shape) {
        return column(name, unit, ColumnDesc.createForFixedArrays(type, shape), cell);
    }

    public TableWriter doubles(String name, String unit, IntToDoubleFunction value) {
        return arrays(name, unit, double.class, row -> new double[] {value.applyAsDouble(row)});
    }

    public TableWriter floats(String name, String unit, IntToDoubleFunction value) {
        return arrays(name, unit, float.class, row -> new float[] {(float) value.applyAsDouble(row)});
    }

    public TableWriter integers(String name, IntUnaryOperator value) {
        return arrays(name, "", int.class, row -> new int[] {value.applyAsInt(row)});
    }

    public TableWriter logicals(String name, IntPredicate value) {
        return arrays(name, "", Boolean.class, row -> new boolean[] {value.test(row)});
    }

    /** Adds a column of names, as wide as the longest. */
    public TableWriter texts(String name, int leastWidth, List<String> names) {
        List<String> values = names.stream().map(AsciiNames::encode).toList();
        int width = values.stream().mapToInt(String::length).reduce(leastWidth, Math::max);
        return column(
                name,
                "",
                ColumnDesc.createForStrings(width),
                row -> (values.get(row) + " ".repeat(width - values.get(row).length()))
                        .getBytes(StandardCharsets.US_ASCII));
    }

    private TableWriter column(String name, String unit, ColumnDesc format, IntFunction<Object> cell) {
        columns.addColumn(format.name(name));
        cells.add(cell);
        if (!unit.isEmpty()) {
            keywords.add("TUNIT" + cells.size(), unit);
        }
        return this;
    }

    /** Writes the header, rows and padding, and gives the position after them. */
    @SuppressWarnings("deprecation") // The library has no other way to describe a table that it does not hold.
    public long write(FitsOutput output, long position) {
        Header structure = new Header();
        columns.fillHeader(structure);
        structure.getCard("NAXIS2").setValue(rows);
        HeaderWriter header = new HeaderWriter();
        structure.iterator().forEachRemaining(card -> header.card(card.toString()));
        long at = output.write(header.addAll(keywords).bytes(), position);
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        try (FitsOutputStream encoder = new FitsOutputStream(buffer)) {
            for (int row = 0; row < rows; row++) {
                for (IntFunction<Object> cell : cells) {
                    encoder.writeArray(cell.apply(row));
                }
                if (buffer.size() >= BUFFER || row == rows - 1) {
                    encoder.flush();
                    at = output.write(ByteBuffer.wrap(buffer.toByteArray()), at);
                    buffer.reset();
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return output.pad(at);
    }
}
