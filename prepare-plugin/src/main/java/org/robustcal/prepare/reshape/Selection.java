package org.robustcal.prepare.reshape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.prepare.geometry.Earth;
import org.robustcal.prepare.geometry.UvwRotation;
import org.robustcal.prepare.reshape.TimeChoice.Slot;
import org.robustcal.prepare.syntax.AntennaPairs;

/**
 * Some of a source's times, channels and baselines, in their order.
 *
 * @param antennas each source antenna's new index
 */
record Selection(List<Slot> slots, List<Channels> bands, AntennaPairs.Test baselines, List<Integer> antennas)
        implements Reshaping {
    /** A run of one source band's channels. */
    record Channels(int band, int first, int count) {}

    /** The chosen rows of one source time. */
    private record Chosen(Rows rows, List<Integer> indices) {}

    @Override
    public Rows rows(Visibilities source, Span span) {
        Observation observation = source.observation();
        int earliest = slots.get(span.firstTime()).source();
        BitSet times = new BitSet();
        times.set(earliest, slots.get(span.endTime() - 1).source() + 1);
        List<Chosen> chosen = new ArrayList<>();
        for (Span piece :
                Reshaping.pieces(observation, times, bands.get(span.band()).band(), 0, 1)) {
            Rows all = source.rows(piece);
            Rows some = subset(all, kept(all));
            IntStream.range(piece.firstTime(), piece.endTime())
                    .forEach(time -> chosen.add(new Chosen(some, new ArrayList<>())));
            for (int row = 0; row < some.count(); row++) {
                chosen.get(some.time()[row] - earliest).indices().add(row);
            }
        }
        Rows rows = new Rows(slots.subList(span.firstTime(), span.endTime()).stream()
                .mapToInt(slot -> chosen.get(slot.source() - earliest).indices().size())
                .sum());
        int row = 0;
        for (int time = span.firstTime(); time < span.endTime(); time++) {
            Slot slot = slots.get(time);
            Chosen from = chosen.get(slot.source() - earliest);
            int firstRow = row;
            for (int index : from.indices()) {
                rows.set(row, from.rows(), index);
                rows.time()[row] = time;
                rows.first()[row] = antennas.get(rows.first()[row]);
                rows.second()[row] = antennas.get(rows.second()[row]);
                row++;
            }
            if (slot.added() && observation.hasPhaseCentre()) {
                // Turning a neighbour's uvw keeps the file's sign convention, and needs no antenna positions.
                UvwRotation turn = new Earth(observation.time(slot.source()))
                        .turningTo(new Earth(slot.time()), observation.phaseCentre());
                IntStream.range(firstRow, row).forEach(each -> turn.turn(rows, each));
            }
        }
        return rows;
    }

    @Override
    public Window read(Visibilities source, Span span) {
        Window window = new Window(
                span, rows(source, span), source.observation().correlations().size());
        BitSet times = new BitSet();
        slots.subList(span.firstTime(), span.endTime()).stream()
                .filter(slot -> !slot.added())
                .forEach(slot -> times.set(slot.source()));
        int[] real = IntStream.range(0, window.rows().count())
                .filter(row -> !slots.get(window.rows().time()[row]).added())
                .toArray();
        Channels channels = bands.get(span.band());
        int first = channels.first() + span.firstChannel();
        int done = 0;
        for (Span piece :
                Reshaping.pieces(source.observation(), times, channels.band(), first, first + span.channels())) {
            Window from = source.read(piece);
            int[] kept = kept(from.rows());
            for (int start = 0; start < kept.length; ) {
                int length = 1;
                while (start + length < kept.length
                        && kept[start + length] == kept[start] + length
                        && real[done + length] == real[done] + length) {
                    length++;
                }
                copy(from, kept[start], window, real[done], length);
                start += length;
                done += length;
            }
        }
        return window;
    }

    /** Copies the samples of consecutive rows. */
    private static void copy(Window from, int fromRow, Window to, int toRow, int rows) {
        for (int plane = 0; plane < to.correlations(); plane++) {
            for (int channel = 0; channel < to.span().channels(); channel++) {
                int source = from.index(channel, fromRow);
                int target = to.index(channel, toRow);
                System.arraycopy(from.real(plane), source, to.real(plane), target, rows);
                System.arraycopy(from.imaginary(plane), source, to.imaginary(plane), target, rows);
                System.arraycopy(from.weight(plane), source, to.weight(plane), target, rows);
            }
        }
    }

    private static Rows subset(Rows all, int[] indices) {
        Rows rows = new Rows(indices.length);
        for (int row = 0; row < indices.length; row++) {
            rows.set(row, all, indices[row]);
        }
        return rows;
    }

    private int[] kept(Rows rows) {
        return IntStream.range(0, rows.count())
                .filter(row -> baselines.holds(rows.first()[row], rows.second()[row]))
                .toArray();
    }
}
