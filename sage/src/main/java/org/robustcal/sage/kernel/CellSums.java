package org.robustcal.sage.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.problem.Problem;

/** Brings one direction's sums from the lanes of each tile to its cells, in an order that no thread can change. */
final class CellSums {
    private static final int LANES = SlotGrid.LANES;

    private final Problem problem;
    private final SlotGrid slots;
    private final int shares;
    private final int length;
    private final long filledSlots;
    /** For each tile and share, the weighted power of the corrupted model. */
    private final double[] powers;
    /** The sums, then the probe's. */
    private final float[][] byCell = {{}, {}};
    /** The same by slot and share, if a cell has several. */
    private final float[][] byPiece = {{}, {}};

    CellSums(Problem problem, SlotGrid slots, int shares) {
        this.problem = problem;
        this.slots = slots;
        this.shares = shares;
        length = problem.stations() * AntennaSums.SIZE;
        filledSlots = IntStream.range(0, slots.count())
                .filter(slot -> !slots.isEmpty(slot))
                .count();
        powers = new double[slots.tiles() * shares];
    }

    private boolean hasPieces(SolutionCells cells) {
        return shares > 1 || cells.count() < filledSlots;
    }

    private static int kinds(ResidualPasses.Member member) {
        return member.probed() ? 2 : 1;
    }

    /** Makes room for a member's sums. */
    void open(ResidualPasses.Member member) {
        SolutionCells cells = member.gains().cells;
        for (int kind = 0; kind < kinds(member); kind++) {
            if (byCell[kind].length != cells.count() * length) {
                byCell[kind] = new float[Math.multiplyExact(cells.count(), length)];
            }
            if (hasPieces(cells) && byPiece[kind].length == 0) {
                byPiece[kind] = new float[Math.multiplyExact(slots.count() * shares, length)];
            }
        }
    }

    void take(ResidualPasses.Member member, TilePass.Share share, LaneTables tables) {
        DirectionGains gains = member.gains();
        boolean pieces = hasPieces(gains.cells);
        float[][] into = pieces ? byPiece : byCell;
        double power = 0;
        for (int slot = share.tile() * LANES; slot < (share.tile() + 1) * LANES; slot++) {
            if (!slots.isEmpty(slot)) {
                int cell = gains.cells.ofSlot(slot);
                int start = (pieces ? slot * shares + share.index() : cell) * length;
                for (int kind = 0; kind < kinds(member); kind++) {
                    tables.store(slot % LANES, 1 - 2 * kind, into[kind], start);
                }
                power += power(into[0], start, gains.values, gains.at(cell, 0));
            }
        }
        // Each baseline is in the sums of two antennas.
        powers[share.tile() * shares + share.index()] = power / 2;
    }

    private double power(float[] sums, int start, float[] gains, int at) {
        double power = 0;
        for (int row = 0; row < length; row += AntennaSums.ROW) {
            power += AntennaSums.power(sums, start + row, gains, at + row / 2);
        }
        return power;
    }

    /** The weighted power of the corrupted model in a tile. */
    double modelPower(int tile) {
        double power = 0;
        for (int share = 0; share < shares; share++) {
            power += powers[tile * shares + share];
        }
        return power;
    }

    AntennaSums total(ResidualPasses.Member member) {
        SolutionCells cells = member.gains().cells;
        if (hasPieces(cells)) {
            problem.forRuns(cells.count(), (from, to) -> {
                for (int cell = from; cell < to; cell++) {
                    for (int kind = 0; kind < kinds(member); kind++) {
                        total(byPiece[kind], cells.slots(cell), byCell[kind], cell * length);
                    }
                }
            });
        }
        return new AntennaSums(byCell[0], member.probed() ? byCell[1] : new float[0]);
    }

    private void total(float[] pieces, int[] ofCell, float[] into, int start) {
        Arrays.fill(into, start, start + length, 0);
        for (int slot : ofCell) {
            for (int piece = slot * shares; piece < (slot + 1) * shares; piece++) {
                add(pieces, piece * length, into, start);
            }
        }
    }

    private void add(float[] from, int at, float[] into, int start) {
        for (int number = 0; number < length; number++) {
            into[start + number] += from[at + number];
        }
    }
}
