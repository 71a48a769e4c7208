package org.robustcal.ms.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.InputException;

/** An open casacore table. Threads take turns, and casacore's failures become messages that name the table. */
public final class Table implements AutoCloseable {
    /** Stands for a column where the table's own keywords are meant. */
    public static final String OWN = "";

    /** A tile of 256 KiB of complex values stays in the processor's cache. */
    private static final int TILE_VALUES = 1 << 15;

    private static final int TILE_CHANNELS = 256;

    private interface Query<T> {
        T on(long handle) throws IOException;
    }

    private interface Command {
        void on(long handle) throws IOException;
    }

    private final Path path;
    private long handle;
    private boolean hasNewDysco;
    private @Nullable List<String> columns;

    /** Messages call the table {@code path}, though its files may be in another folder. */
    Table(Path path, Path folder, boolean writable) {
        Casacore.require(path);
        this.path = path;
        try {
            handle = Casacore.open(folder.toAbsolutePath().toString(), writable);
        } catch (IOException failure) {
            throw failed(path, writable ? "cannot open it for writing" : "cannot open it", failure);
        }
    }

    /** Takes no lock: see {@link TableReaders}. */
    public static Table read(Path path) {
        return new Table(path, path, false);
    }

    /** Opens for writing a table that no other program knows of yet. A user's table takes a {@link TableEdit}. */
    public static Table own(Path path) {
        return new Table(path, path, true);
    }

    public static void createSet(Path path) throws IOException {
        Casacore.require(path);
        Casacore.create(path.toAbsolutePath().toString());
    }

    public Path path() {
        return path;
    }

    public long rows() {
        return ask("cannot count its rows", Casacore::rows);
    }

    /** Whether the rows are stored in other tables: a selection or a concatenation. */
    public boolean isView() {
        return ask("cannot describe it", Casacore::isView);
    }

    public synchronized List<String> columns() {
        if (columns == null) {
            columns = List.of(ask("cannot list its columns", Casacore::columns));
        }
        return columns;
    }

    public boolean has(String column) {
        return columns().contains(column);
    }

    /** Whether the column exists, and holds arrays of this type. */
    public boolean holds(String column, CellType type) {
        return has(column) && kind(column) == type.name().charAt(0);
    }

    public boolean holdsArrays(String column) {
        return Character.isUpperCase(kind(column));
    }

    public boolean holdsText(String column) {
        return kind(column) == 't';
    }

    private char kind(String column) {
        return ask(reading(column), table -> Casacore.kind(table, column));
    }

    public List<String> complexColumns() {
        return columns().stream()
                .filter(column -> holds(column, CellType.COMPLEX))
                .toList();
    }

    /** Whether the column exists, and has an array in this row. */
    public boolean isFilled(String column, long row) {
        return has(column) && shape(column, row).length > 0;
    }

    /** A cell's shape, fastest axis first, or nothing if it is a scalar or was never filled. */
    public long[] shape(String column, long row) {
        return ask(reading(column), table -> Casacore.shape(table, column, row));
    }

    /** Whether this handle, which must be one for writing, can change the column. */
    public boolean isWritable(String column) {
        return ask(writing(column), table -> Casacore.isWritable(table, column));
    }

    public DataManager manager(String column) {
        String[] found = ask(reading(column), table -> Casacore.manager(table, column));
        return new DataManager(found[0], found[1]);
    }

    /**
     * A keyword's strings or numbers, or nothing if it is absent. A subtable gives its path.
     *
     * @param name with slashes between the levels of a record; the empty name lists the keywords
     */
    public List<String> keyword(String column, String name) {
        return List.of(ask("cannot read its keyword " + name, table -> Casacore.keyword(table, column, name)));
    }

    public Optional<Path> subtable(String name) {
        return keyword(OWN, name).stream()
                .filter(text -> text.startsWith("/"))
                .findFirst()
                .map(Path::of);
    }

    public float[] complexes(String column, CellRange cells) {
        return get(column, cells, new float[2 * cells.values()]);
    }

    public float[] floats(String column, CellRange cells) {
        return get(column, cells, new float[cells.values()]);
    }

    public double[] doubles(String column, CellRange cells) {
        return get(column, cells, new double[cells.values()]);
    }

    public int[] integers(String column, CellRange cells) {
        return get(column, cells, new int[cells.values()]);
    }

    /** Zeros if there is no such column. */
    public int[] integersOrZeros(String column, CellRange cells) {
        return has(column) ? integers(column, cells) : new int[cells.values()];
    }

    public boolean[] booleans(String column, CellRange cells) {
        return get(column, cells, new boolean[cells.values()]);
    }

    public List<String> texts(String column) {
        return List.of(ask(reading(column), table -> Casacore.getText(table, column)));
    }

    /** Fills the start of a primitive array, in which a complex value takes two floats. */
    public <T> T get(String column, CellRange cells, T into) {
        if (cells.rows() > 0) {
            tell(
                    reading(column),
                    table -> Casacore.get(table, column, cells.runs(), cells.shape(), cells.firstChannel(), into));
        }
        return into;
    }

    public void put(String column, CellRange cells, Object values) {
        if (cells.rows() > 0) {
            tell(writing(column), table -> Casacore.put(table, column, cells.runs(), cells.shape(), values));
        }
    }

    public void putText(String column, long row, String... lines) {
        tell(writing(column), table -> Casacore.putText(table, column, row, lines));
    }

    /** Appends rows, and gives them. */
    public CellRange addRows(int count) {
        long first = rows();
        tell("cannot add rows", table -> Casacore.addRows(table, count));
        return CellRange.range(first, count);
    }

    /** Adds a tiled column that holds arrays of these shapes. */
    public void addColumn(String column, CellType type, List<long[]> shapes) {
        long[] first = shapes.get(0);
        boolean fixed = shapes.stream().allMatch(shape -> Arrays.equals(shape, first));
        addColumn(
                column,
                type.taql + (fixed ? " [SHAPE=" + Arrays.toString(first) + "]" : " [NDIM=2]"),
                fixed ? "TiledColumnStMan" : "TiledShapeStMan",
                "DEFAULTTILESHAPE=" + Arrays.toString(tile(first)));
    }

    /** Adds a column that Dysco compresses, with the settings in {@code spec}. */
    public synchronized void addDyscoColumn(String column, CellType type, long[] shape, String spec) {
        hasNewDysco = true;
        addColumn(column, type.taql + " [DIRECT=1, SHAPE=" + Arrays.toString(shape) + "]", "DyscoStMan", spec);
    }

    private void addColumn(String column, String description, String manager, String spec) {
        run("ALTER TABLE $1 ADD COLUMN " + escaped(column) + " " + description + " DMINFO [TYPE='" + manager
                + "', NAME='" + unusedManagerName(manager) + "', SPEC=[" + spec + "]]");
    }

    /** Adds an uncompressed copy of another table's column. */
    public synchronized void copyColumn(Table source, String column) {
        String manager = unusedManagerName("Copied");
        long[] shape = source.shape(column, 0);
        long[] tile = shape.length == 0 ? shape : tile(shape);
        columns = null;
        tell(writing(column), table -> Casacore.copyColumn(source.handle, table, column, manager, tile));
    }

    private static long[] tile(long[] shape) {
        long[] tile = Arrays.copyOf(shape, shape.length + 1);
        long values = 1;
        for (int axis = 0; axis < shape.length; axis++) {
            tile[axis] = Math.min(shape[axis], TILE_CHANNELS);
            values *= tile[axis];
        }
        tile[shape.length] = Math.max(1, TILE_VALUES / values);
        return tile;
    }

    private String unusedManagerName(String type) {
        List<String> taken = List.of(ask("cannot describe it", Casacore::managerNames));
        return Stream.iterate(0, number -> number + 1)
                .map(number -> type.replace("StMan", "") + number)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** Only for a table of our own making: Dysco loses the columns that stay in a manager. */
    public void removeColumns(List<String> names) {
        if (!names.isEmpty()) {
            run("ALTER TABLE $1 DROP COLUMN "
                    + names.stream().map(Table::escaped).collect(Collectors.joining(",")));
        }
    }

    /** Sets a keyword to a TaQL value. Dots part the levels of a record. */
    public void setKeyword(String column, String name, String value) {
        run("ALTER TABLE $1 SET KEYWORD " + qualified(column, name) + "=" + value);
    }

    /** Sets a keyword to an array of strings that hold no quotes. */
    public void setKeyword(String column, String name, List<String> values) {
        setKeyword(column, name, values.stream().collect(Collectors.joining("','", "['", "']")));
    }

    public void removeKeyword(String column, String name) {
        if (keyword(column, "").contains(name)) {
            run("ALTER TABLE $1 DROP KEYWORD " + qualified(column, name));
        }
    }

    private static String qualified(String column, String keyword) {
        return column.equals(OWN) ? keyword : escaped(column) + "::" + keyword;
    }

    /** Keeps a name from being read as a word of TaQL. */
    public static String escaped(String name) {
        return name.replaceAll("^.|\\W", "\\\\$0");
    }

    /** Copies all keywords but subtables. */
    public void copyKeywords(Table source, String from, String to) {
        tell(writing(to), table -> Casacore.copyKeywords(source.handle, from, table, to));
    }

    /** Makes the table in the folder of this name a subtable. Where there is none, makes one with no columns. */
    public void attachSubtable(String name) {
        tell("cannot add the subtable " + name, table -> Casacore.attachSubtable(table, name));
    }

    /** Runs a TaQL command, in which this table is $1 and the others, which no other thread may use, follow. */
    public synchronized void run(String command, Table... others) {
        long[] handles = Stream.concat(Stream.of(this), Arrays.stream(others))
                .mapToLong(table -> table.handle)
                .toArray();
        columns = null;
        tell("cannot change it", table -> Casacore.run(handles, command));
    }

    public void copyTo(Path target) {
        tell(
                "cannot copy it",
                table -> Casacore.copy(table, target.toAbsolutePath().toString()));
    }

    /** Runs the action and closes the table. */
    public void fillAndClose(Consumer<Table> action) {
        try {
            action.accept(this);
            close();
        } finally {
            discard();
        }
    }

    /** Closes the table after a failure. A new Dysco column would end the process if it had only one time, so it leaks. */
    synchronized void discard() {
        handle = hasNewDysco ? 0 : handle;
        close();
    }

    @Override
    public synchronized void close() {
        if (handle != 0) {
            try {
                tell("cannot close it", Casacore::close);
            } finally {
                handle = 0;
            }
        }
    }

    private static String reading(String column) {
        return "cannot read column " + column;
    }

    private static String writing(String column) {
        return "cannot write column " + column;
    }

    private void tell(String failure, Command command) {
        ask(failure, table -> {
            command.on(table);
            return true;
        });
    }

    private synchronized <T> T ask(String failure, Query<T> query) {
        if (handle == 0) {
            throw new InputException(path + ": " + failure + ": the table is closed");
        }
        try {
            return query.on(handle);
        } catch (IOException cause) {
            throw failed(path, failure, cause);
        }
    }

    private static InputException failed(Path path, String failure, IOException cause) {
        String reason = String.valueOf(cause.getMessage()).strip().replaceAll("\\s+", " ");
        String hint = reason.contains("write error")
                ? " (is the disk full?)"
                : reason.matches(".*(number of bytes|nr of buckets|is not writable).*")
                        ? " (is a file truncated?)"
                        : "";
        return new InputException(path + ": " + failure + ": " + reason + hint, cause);
    }
}
