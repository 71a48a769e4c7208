package org.robustcal.fits.write;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.fits.groups.GroupBuffer;
import org.robustcal.fits.groups.GroupBufferPool;
import org.robustcal.fits.groups.GroupLayout;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.fits.groups.SampleCodec;
import org.robustcal.fits.output.FitsOutput;
import org.robustcal.fits.output.HeaderWriter;
import org.robustcal.fits.output.HistoryCards;
import org.robustcal.fits.read.RowRuns;
import org.robustcal.fits.read.RowsByTime;
import org.robustcal.fits.read.UvfitsVisibilities;
import org.robustcal.support.fits.FitsFile;

/** Writes a UVFITS file again with new samples. Everything else keeps its bytes. */
public final class UvfitsRewriter {
    private final UvfitsVisibilities origin;
    private final Visibilities visibilities;
    private final RandomGroups groups;
    private final StepContext context;
    /** Whether the input's integers, or its lack of weights, could not hold the new samples and their flags. */
    private final boolean widened;

    private final GroupLayout layout;
    private final GroupBufferPool wideBlocks;
    private final int[] narrowSamples;
    private final int[] wideSamples;
    private final int[] planes;

    public UvfitsRewriter(UvfitsVisibilities origin, Visibilities visibilities, StepContext context) {
        this.origin = origin;
        this.visibilities = visibilities;
        this.context = context;
        groups = origin.groups;
        widened = isEdited() && (groups.layout.isScaled() || !groups.layout.hasWeights());
        layout = widened ? new GroupLayout(groups.header, true) : groups.layout;
        wideBlocks = new GroupBufferPool(layout, groups.blockRows);
        narrowSamples = widened ? groups.layout.samples() : new int[0];
        wideSamples = widened ? layout.samples() : new int[0];
        planes = IntStream.range(0, layout.stokes.length()).toArray();
    }

    private boolean isEdited() {
        return !origin.equals(visibilities);
    }

    public void write(FitsOutput output) {
        HeaderWriter history = HistoryCards.of(context);
        long start = FitsFile.padded((groups.file.primary().cards() + history.cards() + 1L) * FitsFile.CARD);
        long inputStart = groups.file.primary().dataStart();
        if (!isEdited()) {
            writeHeader(output, history);
            output.pad(output.copyRest(groups.file, inputStart, start));
            return;
        }
        if (widened) {
            context.info(groups.file.name() + " has scaled samples or no weights; the output has floating-point"
                    + " samples with weights");
        }
        new WritePieces(origin.observation(), layout.band.length()).run(context, piece -> write(piece, output, start));
        context.parallel(origin.otherRows.size(), part -> copy(origin.otherRows.get(part), output, start));
        writeHeader(output, history);
        long tables = output.pad(start + (long) groups.rows * layout.rowBytes());
        long inputTables = FitsFile.padded(inputStart + (long) groups.rows * groups.layout.rowBytes());
        output.pad(output.copyRest(groups.file, inputTables, tables));
    }

    /** Record by record, because AIPS histories run to megabytes. */
    private void writeHeader(FitsOutput output, HeaderWriter history) {
        int length = groups.file.primary().cards() * FitsFile.CARD;
        for (int position = 0; position <= length; position += FitsFile.RECORD) {
            String cards = groups.file.text(position, Math.min(FitsFile.RECORD, length - position));
            HeaderWriter record = new HeaderWriter();
            for (int at = 0; at < cards.length(); at += FitsFile.CARD) {
                carryOver(cards.substring(at, at + FitsFile.CARD), record);
            }
            boolean last = cards.length() < FitsFile.RECORD;
            output.write(last ? record.addAll(history).bytes() : record.bytes().limit(FitsFile.RECORD), position);
        }
    }

    /** Adds one card for each of the input's: itself, its new value, or a blank if it no longer holds. */
    private void carryOver(String card, HeaderWriter header) {
        String key = card.substring(0, 8).trim();
        if (key.equals("CHECKSUM") || (key.equals("DATASUM") && isEdited()) || (key.equals("BLANK") && widened)) {
            header.card("");
        } else if (widened && (key.equals("BITPIX") || key.equals("NAXIS" + layout.complex.number()))) {
            header.add(key, key.equals("BITPIX") ? layout.bitpix : layout.complex.length());
        } else if (widened && (key.equals("BSCALE") || key.equals("BZERO"))) {
            header.add(key, key.equals("BSCALE") ? layout.scale : layout.zero);
        } else {
            header.card(card);
        }
    }

    private void write(WritePieces.Piece piece, FitsOutput output, long start) {
        RowsByTime index = origin.indices.get(piece.setup());
        int rows = index.rows(piece.firstTime(), piece.endTime());
        if (rows == 0) {
            return;
        }
        List<Window> windows = new ArrayList<>();
        for (Span span : piece.spans()) {
            Window window = visibilities.read(span);
            if (window.rows().count() != rows || window.correlations() != planes.length) {
                throw new IllegalStateException("a step changed the rows or correlations of " + groups.file.name());
            }
            windows.add(window);
        }
        BitSet owned = piece.values(layout);
        RowsByTime.Cursor cursor = index.cursor(piece.firstTime(), piece.endTime(), groups.blockRows);
        while (cursor.next()) {
            GroupBuffer block = load(cursor.firstRow, cursor.rows);
            for (Window window : windows) {
                SampleCodec.encode(window, planes, cursor.places, window.span().band() % layout.band.length(), block);
            }
            store(block, output, start + (long) cursor.firstRow * layout.rowBytes(), owned);
        }
    }

    private void copy(RowRuns runs, FitsOutput output, long start) {
        BitSet all = new BitSet();
        all.set(0, layout.values);
        for (int run = 0; run < runs.count; run++) {
            for (int done = 0; done < runs.length[run]; done += groups.blockRows) {
                int row = runs.start[run] + done;
                GroupBuffer block = load(row, Math.min(groups.blockRows, runs.length[run] - done));
                store(block, output, start + (long) row * layout.rowBytes(), all);
            }
        }
    }

    /** Borrows a block of the input's rows in the output's layout. */
    private GroupBuffer load(int firstRow, int rows) {
        GroupBuffer block = groups.blocks.take();
        block.load(groups.file, firstRow, rows);
        if (!widened) {
            return block;
        }
        GroupBuffer wide = wideBlocks.take();
        wide.widen(block, narrowSamples, wideSamples);
        groups.blocks.giveBack(block);
        return wide;
    }

    private void store(GroupBuffer block, FitsOutput output, long position, BitSet values) {
        block.store(output, position, values);
        (widened ? wideBlocks : groups.blocks).giveBack(block);
    }
}
