package org.robustcal.sage.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;

/**
 * Bands that are solved together, cut into each term's channel blocks and into columns. A column is a run of one band's
 * channels over which the whole chain of gains is taken to be constant.
 */
public final class BandGroup {
    /** Ranges exclude their ends. */
    public record Column(int firstChannel, int endChannel, SolutionGrid.Block extent) {
        public int band() {
            return extent.band();
        }
    }

    private final Observation observation;
    private final List<Integer> bands;
    private final List<Column> columns = new ArrayList<>();
    private final List<List<SolutionGrid.Block>> blocks = new ArrayList<>();
    private final int[][] blockOfColumn;

    /** {@code widest} is the most hertz that a column of several channels may cover. */
    BandGroup(Observation observation, List<Integer> bands, List<ChainTerm> chain, boolean even, double widest) {
        this.observation = observation;
        this.bands = bands;
        List<SolutionGrid.Block> channels = distinctChannels();
        int[][] edges = new int[chain.size()][];
        for (int term = 0; term < edges.length; term++) {
            int[] own = chain.get(term).channels() == ChainTerm.EACH_BAND
                    ? bandEdges(channels)
                    : edges(channels.size(), chain.get(term).channels(), even);
            edges[term] = own;
            blocks.add(IntStream.range(1, own.length)
                    .mapToObj(block -> extent(channels.subList(own[block - 1], own[block])))
                    .toList());
        }
        List<int[]> owners = new ArrayList<>();
        for (int band : bands) {
            List<SolutionGrid.Block> own = channels(band);
            List<int[]> byChannel = IntStream.range(0, own.size())
                    .map(channel -> bands.size() == 1 ? channel : nearest(channels, own.get(channel)))
                    .mapToObj(place -> Arrays.stream(edges)
                            .mapToInt(each -> blockOf(each, place))
                            .toArray())
                    .toList();
            int first = 0;
            for (int end = 1; end <= own.size(); end++) {
                if (end == own.size() || !Arrays.equals(byChannel.get(end), byChannel.get(first))) {
                    addColumns(own, first, end, widest);
                    owners.addAll(Collections.nCopies(columns.size() - owners.size(), byChannel.get(first)));
                    first = end;
                }
            }
        }
        blockOfColumn = new int[chain.size()][];
        Arrays.setAll(
                blockOfColumn,
                term -> owners.stream().mapToInt(each -> each[term]).toArray());
    }

    /** Each channel of a band, as a block. */
    public List<SolutionGrid.Block> channels(int index) {
        Band band = observation.bands().get(index);
        return IntStream.range(0, band.channels())
                .mapToObj(channel -> new SolutionGrid.Block(
                        index,
                        band.frequency(channel) - band.width(channel) / 2,
                        band.frequency(channel) + band.width(channel) / 2))
                .toList();
    }

    /** Where bands cover the same frequencies, as after baseline-dependent averaging, the finest one counts. */
    private List<SolutionGrid.Block> distinctChannels() {
        List<SolutionGrid.Block> kept = new ArrayList<>();
        List<SolutionGrid.Block> covered = new ArrayList<>();
        List<Integer> finestFirst = new ArrayList<>(bands);
        finestFirst.sort(
                Comparator.comparingDouble(band -> observation.bands().get(band).width(0)));
        for (int band : finestFirst) {
            channels(band).stream()
                    .filter(channel -> covered.stream()
                            .noneMatch(range -> channel.centre() > range.low() && channel.centre() < range.high()))
                    .forEach(kept::add);
            covered.add(extent(channels(band)));
        }
        if (bands.size() > 1) {
            kept.sort(Comparator.comparingDouble(SolutionGrid.Block::centre));
        }
        return kept;
    }

    private static int[] bandEdges(List<SolutionGrid.Block> channels) {
        return IntStream.rangeClosed(0, channels.size())
                .filter(at -> at % channels.size() == 0
                        || channels.get(at).band() != channels.get(at - 1).band())
                .toArray();
    }

    private static int[] edges(int channels, int asked, boolean even) {
        int width = asked == 0 ? channels : Math.min(asked, channels);
        int count = even ? channels / width : (channels + width - 1) / width;
        return IntStream.rangeClosed(0, count)
                .map(block -> even ? (int) ((long) block * channels / count) : Math.min(channels, block * width))
                .toArray();
    }

    private static int blockOf(int[] edges, int channel) {
        int found = Arrays.binarySearch(edges, channel);
        return found >= 0 ? found : -found - 2;
    }

    private static int nearest(List<SolutionGrid.Block> ascending, SolutionGrid.Block channel) {
        int found =
                Collections.binarySearch(ascending, channel, Comparator.comparingDouble(SolutionGrid.Block::centre));
        int above = Math.min(ascending.size() - 1, found >= 0 ? found : -found - 1);
        return above > 0 && channel.centre() < ascending.get(above - 1).high() ? above - 1 : above;
    }

    private static SolutionGrid.Block extent(List<SolutionGrid.Block> channels) {
        return new SolutionGrid.Block(
                channels.get(0).band(),
                channels.stream().mapToDouble(SolutionGrid.Block::low).min().orElseThrow(),
                channels.stream().mapToDouble(SolutionGrid.Block::high).max().orElseThrow());
    }

    private void addColumns(List<SolutionGrid.Block> channels, int first, int end, double widest) {
        SolutionGrid.Block whole = extent(channels.subList(first, end));
        int most = (int) Math.max(1, Math.min(end - first, widest / (whole.high() - whole.low()) * (end - first)));
        int count = (end - first + most - 1) / most;
        for (long piece = 0; piece < count; piece++) {
            int from = first + (int) (piece * (end - first) / count);
            int to = first + (int) ((piece + 1) * (end - first) / count);
            columns.add(new Column(from, to, extent(channels.subList(from, to))));
        }
    }

    public List<Integer> bands() {
        return bands;
    }

    /** Band by band, in the order of the channels. */
    public List<Column> columns() {
        return columns;
    }

    public List<SolutionGrid.Block> blocks(int term) {
        return blocks.get(term);
    }

    public int blockOf(int term, int column) {
        return blockOfColumn[term][column];
    }
}
