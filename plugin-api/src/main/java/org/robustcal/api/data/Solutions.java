package org.robustcal.api.data;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Jones matrix for each interval, block, direction and antenna, such that V = J(first) C J(second)^H.
 *
 * <p>A matrix is eight floats: the real and imaginary parts of its entries, row by row. Each row belongs to one feed and
 * has its own flag. Whoever makes the solutions fills them, and nobody changes them afterwards.
 */
public final class Solutions {
    /** How many floats a matrix takes. */
    public static final int MATRIX = 8;

    private static final float[] IDENTITY = {1, 0, 0, 0, 0, 0, 1, 0};

    private final JonesMode mode;
    private final SolutionGrid grid;
    private final List<Direction> directions;
    private final List<Antenna> antennas;
    private final float[][] gains;
    private final boolean[][] usable;
    private final Fit[] fits;
    private final Smoothing[] smoothing;
    private final @Nullable TermProduct product;

    /** Makes solutions that are all flagged. */
    public Solutions(JonesMode mode, SolutionGrid grid, List<Direction> directions, List<Antenna> antennas) {
        this(mode, grid, directions, antennas, null);
    }

    private Solutions(
            JonesMode mode,
            SolutionGrid grid,
            List<Direction> directions,
            List<Antenna> antennas,
            @Nullable TermProduct product) {
        this.product = product;
        this.mode = mode;
        this.grid = grid;
        this.directions = List.copyOf(directions);
        this.antennas = List.copyOf(antennas);
        int cells = Math.multiplyExact(grid.intervals().size(), grid.blocks().size());
        int matrices = product == null ? Math.multiplyExact(directions.size(), antennas.size()) : 0;
        gains = new float[cells][Math.multiplyExact(matrices, MATRIX)];
        usable = new boolean[cells][2 * matrices];
        fits = new Fit[cells];
        smoothing = new Smoothing[Math.multiplyExact(cells, directions.size())];
        Arrays.fill(fits, Fit.UNKNOWN);
        Arrays.fill(smoothing, Smoothing.NONE);
    }

    /**
     * Makes solutions that are the matrix product of terms, the first on the left. Each cell takes each term's nearest
     * value, at the cell's central frequency, so the grid needs a block for each channel if a term is dispersive.
     */
    public static Solutions ofTerms(
            List<SolvedTerm> terms, SolutionGrid grid, List<Direction> directions, List<Antenna> antennas) {
        List<JonesMode> modes = terms.stream()
                .flatMap(term -> term.gains().stream())
                .map(Solutions::mode)
                .toList();
        boolean phases = modes.stream().allMatch(JonesMode::isPhaseOnly);
        JonesMode mode = phases ? JonesMode.DIAGONALPHASE : JonesMode.DIAGONAL;
        if (terms.stream().anyMatch(SolvedTerm::mixesFeeds)) {
            mode = JonesMode.FULLJONES;
        } else if (modes.stream().allMatch(JonesMode::isScalar)) {
            mode = phases ? JonesMode.SCALARPHASE : JonesMode.SCALAR;
        }
        return new Solutions(mode, grid, directions, antennas, new TermProduct(terms, grid));
    }

    /** The terms that these are the product of, or none if the matrices were stored one by one. */
    public List<SolvedTerm> terms() {
        return product == null ? List.of() : product.terms();
    }

    /** Which matrices the solve allowed. */
    public JonesMode mode() {
        return mode;
    }

    /** The intervals and blocks. */
    public SolutionGrid grid() {
        return grid;
    }

    /** The directions. */
    public List<Direction> directions() {
        return directions;
    }

    /** The antennas. */
    public List<Antenna> antennas() {
        return antennas;
    }

    /** The number by which the other methods know an interval and block. */
    public int cell(int interval, int block) {
        return interval * grid.blocks().size() + block;
    }

    /** How many cells there are. */
    public int cells() {
        return fits.length;
    }

    /** Copies a matrix into {@code matrix}. A flagged feed has its row of the identity. */
    public void get(int cell, int direction, int antenna, float[] matrix) {
        int index = direction * antennas.size() + antenna;
        if (product == null) {
            System.arraycopy(gains[cell], MATRIX * index, matrix, 0, MATRIX);
        } else {
            product.multiply(cell, direction, antenna, matrix);
        }
        for (int feed = 0; feed < 2; feed++) {
            if (isFlagged(cell, direction, antenna, feed)) {
                System.arraycopy(IDENTITY, 4 * feed, matrix, 4 * feed, 4);
            }
        }
    }

    /** Stores a matrix. A feed is flagged if, and only if, its row holds a NaN or an infinity. */
    public void set(int cell, int direction, int antenna, float[] matrix) {
        if (product != null) {
            throw new IllegalStateException("a product of terms is filled through its terms");
        }
        int index = direction * antennas.size() + antenna;
        System.arraycopy(matrix, 0, gains[cell], MATRIX * index, MATRIX);
        for (int feed = 0; feed < 2; feed++) {
            boolean finite = true;
            for (int part = 4 * feed; part < 4 * feed + 4; part++) {
                finite &= Float.isFinite(matrix[part]);
            }
            usable[cell][2 * index + feed] = finite;
        }
    }

    /** Whether feed 0 or 1 has no solution. */
    public boolean isFlagged(int cell, int direction, int antenna, int feed) {
        return product == null
                ? !usable[cell][2 * (direction * antennas.size() + antenna) + feed]
                : product.isFlagged(cell, direction, antenna, feed);
    }

    /** How a cell's solve ended. */
    public Fit fit(int cell) {
        return fits[cell];
    }

    /** Records how a cell's solve ended. */
    public void setFit(int cell, Fit fit) {
        fits[cell] = fit;
    }

    /** The scales of the prior that acted on a direction in a cell. */
    public Smoothing smoothing(int cell, int direction) {
        return smoothing[cell * directions.size() + direction];
    }

    /** Records the scales of the prior. */
    public void setSmoothing(int cell, int direction, Smoothing scales) {
        smoothing[cell * directions.size() + direction] = scales;
    }
}
