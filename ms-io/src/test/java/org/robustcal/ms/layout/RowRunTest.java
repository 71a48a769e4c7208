package org.robustcal.ms.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.robustcal.ms.table.CellRange;

class RowRunTest {
    @Property(seed = "1", tries = 200)
    void piecesHoldEveryRowOnceAndInOrder(
            @ForAll @Size(min = 1, max = 12) List<@IntRange(max = 99) Integer> plans,
            @ForAll @IntRange(min = 1, max = 9) int rowsAPiece) {
        List<RowRun> runs = new ArrayList<>();
        List<Long> rows = new ArrayList<>();
        long row = 0;
        for (int plan : plans) {
            int step = 1 + plan % 3;
            row += plan / 50;
            RowRun run = new RowRun(row, 0, 1, 0, 0);
            rows.add(row);
            for (int more = 0; more < plan % 7; more++) {
                row += step;
                assertThat(run.extend(row)).isTrue();
                rows.add(row);
            }
            runs.add(run);
            row++;
        }
        List<Long> found = new ArrayList<>();
        for (CellRange piece : RowRun.pieces(runs, new long[] {4, RowRun.PIECE_SAMPLES / rowsAPiece})) {
            int before = found.size();
            long[] triples = piece.runs();
            for (int at = 0; at < triples.length; at += 3) {
                long last = triples[at + 1];
                long step = triples[at + 2];
                LongStream.iterate(triples[at], each -> each <= last, each -> each + step)
                        .forEach(found::add);
            }
            assertThat(piece.rows()).isEqualTo(found.size() - before).isBetween(1, rowsAPiece);
        }
        assertThat(found).isEqualTo(rows);
    }
}
