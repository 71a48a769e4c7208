package org.robustcal.fits.write;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.fits.groups.GroupBuffer;
import org.robustcal.fits.groups.GroupBufferPool;
import org.robustcal.fits.groups.GroupLayout;
import org.robustcal.fits.groups.JulianDates;
import org.robustcal.fits.groups.SampleCodec;
import org.robustcal.fits.output.FitsOutput;
import org.robustcal.fits.output.HeaderWriter;
import org.robustcal.fits.output.HistoryCards;

/** Writes visibilities of another origin in time order. Bands become IFs, or set-ups if their rows differ. */
public final class NewUvfitsWriter {
    private static final int ROWS_COUNTED_AT_ONCE = 1 << 16;

    private final Visibilities visibilities;
    private final Observation observation;
    private final StepContext context;
    private final NewUvfitsHeaders headers;
    private final int ifs;
    private final int setups;
    /** For each time and then set-up, the rows that come before it in the file. */
    private final long[] rowsBefore;

    private final HeaderWriter header;
    private final GroupLayout layout;
    private final GroupBufferPool blocks;

    public NewUvfitsWriter(Visibilities visibilities, String target, StepContext context) {
        this.visibilities = visibilities;
        this.context = context;
        observation = visibilities.observation();
        headers = new NewUvfitsHeaders(observation, target);
        int[][] counts = new int[observation.bands().size()][observation.times()];
        ifs = countRows(counts) ? counts.length : 1;
        setups = counts.length / ifs;
        rowsBefore = new long[observation.times() * setups + 1];
        for (int at = 0; at < rowsBefore.length - 1; at++) {
            rowsBefore[at + 1] = rowsBefore[at] + counts[at % setups][at / setups];
        }
        if (rows() == 0) {
            throw new InputException(target + ": " + observation.name() + " has no rows to write");
        }
        header = headers.primary(rows(), ifs).addAll(HistoryCards.of(context));
        layout = new GroupLayout(header.parsed(target));
        blocks = new GroupBufferPool(layout, GroupBuffer.capacityFor(layout));
    }

    private long rows() {
        return rowsBefore[rowsBefore.length - 1];
    }

    /** Counts each band's rows by time, and tells whether all bands share them. */
    private boolean countRows(int[][] counts) {
        AtomicBoolean shared = new AtomicBoolean(true);
        int step = Math.max(1, ROWS_COUNTED_AT_ONCE / Math.max(1, observation.rowsPerTime()));
        context.parallel((observation.times() - 1) / step + 1, part -> {
            int end = Math.min(observation.times(), (part + 1) * step);
            Rows first = null;
            for (int band = 0; band < counts.length; band++) {
                Rows rows = visibilities.rows(new Span(band, part * step, end, 0, 1));
                for (int time : rows.time()) {
                    counts[band][time]++;
                }
                if (first == null) {
                    first = rows;
                } else if (!areSame(first, rows)) {
                    shared.set(false);
                }
            }
        });
        return shared.get();
    }

    private static boolean areSame(Rows one, Rows other) {
        return Arrays.equals(one.time(), other.time())
                && Arrays.equals(one.first(), other.first())
                && Arrays.equals(one.second(), other.second())
                && Arrays.equals(one.u(), other.u())
                && Arrays.equals(one.v(), other.v())
                && Arrays.equals(one.w(), other.w());
    }

    public void write(FitsOutput output) {
        ByteBuffer bytes = header.bytes();
        long start = bytes.remaining();
        new WritePieces(observation, ifs).run(context, piece -> write(piece, output, start));
        output.write(bytes, 0);
        long tables = output.pad(start + rows() * layout.rowBytes());
        long end = headers.antennaTable(ifs)
                .write(output, headers.frequencyTable(ifs).write(output, tables));
        headers.scanTable(time -> rowsBefore[time * setups]).ifPresent(table -> table.write(output, end));
    }

    private void write(WritePieces.Piece piece, FitsOutput output, long start) {
        List<Window> windows = new ArrayList<>();
        for (Span span : piece.spans()) {
            windows.add(visibilities.read(span));
        }
        Rows rows = windows.get(0).rows();
        long[] fileRows = new long[rows.count()];
        for (int row = 0; row < fileRows.length; row++) {
            int time = rows.time()[row];
            boolean follows = row > 0 && time == rows.time()[row - 1];
            fileRows[row] = follows ? fileRows[row - 1] + 1 : rowsBefore[time * setups + piece.setup()];
        }
        BitSet owned = piece.values(layout);
        GroupBuffer block = blocks.take();
        int[] places = new int[block.capacity];
        for (int first = 0; first < fileRows.length; first += block.rows) {
            block.rows = 0;
            for (int row = first;
                    row < fileRows.length
                            && block.rows < places.length
                            && fileRows[row] == fileRows[first] + block.rows;
                    row++) {
                putParameters(rows, row, piece.setup(), block.values, block.rows * layout.values);
                places[block.rows++] = row;
            }
            for (Window window : windows) {
                SampleCodec.encode(window, headers.planes, places, window.span().band() % ifs, block);
            }
            block.store(output, start + fileRows[first] * layout.rowBytes(), owned);
        }
        blocks.giveBack(block);
    }

    /** In the order that {@link NewUvfitsHeaders#primary} declares. */
    private void putParameters(Rows rows, int row, int setup, float[] values, int at) {
        double days = (observation.time(rows.time()[row]) - headers.day * JulianDates.DAY) / JulianDates.DAY;
        values[at] = (float) (rows.u()[row] / Band.SPEED_OF_LIGHT);
        values[at + 1] = (float) (rows.v()[row] / Band.SPEED_OF_LIGHT);
        values[at + 2] = (float) (rows.w()[row] / Band.SPEED_OF_LIGHT);
        values[at + 3] = (float) days;
        values[at + 4] = (float) (days - values[at + 3]);
        values[at + 5] = (float) observation.duration(rows.time()[row]);
        values[at + 6] = setup + 1;
        if (headers.packsBaselines()) {
            values[at + 7] = 256 * (rows.first()[row] + 1) + rows.second()[row] + 1;
        } else {
            values[at + 7] = rows.first()[row] + 1;
            values[at + 8] = rows.second()[row] + 1;
            values[at + 9] = 1;
        }
    }
}
