package org.robustcal.api.data;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One factor of a chain of gains, on its own grid and in its own unit. Its maker fills it, and nobody changes it. */
public final class SolvedTerm {
    /** What a term holds. Later releases may add constants. */
    public enum Quantity {
        /** Jones matrices, the same at every frequency of a block. */
        GAIN,
        /** Total electron content, in units of 10^16 per square metre. */
        TEC,
        /** A delay, in seconds. */
        DELAY,
        /** The angle of the matrix [[cos, -sin], [sin, cos]], in radians. */
        ROTATION,
        /** That angle over the wavelength squared, in radians per square metre. */
        ROTATION_MEASURE;

        /** The phase or angle, in radians, that a value of one gives at a frequency in hertz. */
        public double radiansPerUnit(double frequency) {
            return switch (this) {
                case TEC -> -8.44797245e9 / frequency;
                case DELAY -> 2 * Math.PI * frequency;
                case ROTATION_MEASURE -> Math.pow(Band.SPEED_OF_LIGHT / frequency, 2);
                case ROTATION, GAIN -> 1;
            };
        }

        /** Whether the value turns the plane of polarisation, and not the phase. */
        public boolean isRotation() {
            return this == ROTATION || this == ROTATION_MEASURE;
        }
    }

    private final String name;
    private final Quantity quantity;
    private final SolutionGrid grid;
    private final boolean shared;
    private final int antennas;
    private final @Nullable Solutions gains;
    private final double[][] values;

    /** Makes a term of Jones matrices. If they are for one direction, all directions share them. */
    public SolvedTerm(String name, Solutions gains) {
        this.name = name;
        this.gains = gains;
        quantity = Quantity.GAIN;
        grid = gains.grid();
        shared = gains.directions().size() == 1;
        antennas = gains.antennas().size();
        values = new double[0][];
    }

    /** Makes a term of one number an antenna, all flagged. If it has one direction, all directions share it. */
    public SolvedTerm(String name, Quantity quantity, SolutionGrid grid, int directions, int antennas) {
        if (quantity == Quantity.GAIN) {
            throw new IllegalArgumentException("a term of gains is made from solutions");
        }
        this.name = name;
        this.quantity = quantity;
        this.grid = grid;
        this.antennas = antennas;
        shared = directions == 1;
        gains = null;
        values = new double[grid.intervals().size() * grid.blocks().size()][Math.multiplyExact(directions, antennas)];
        for (double[] cell : values) {
            Arrays.fill(cell, Double.NaN);
        }
    }

    /** Its name, which is unique within a chain. */
    public String name() {
        return name;
    }

    /** What it holds. */
    public Quantity quantity() {
        return quantity;
    }

    /** Its own intervals and blocks. Cells are numbered as by {@link Solutions#cell}. */
    public SolutionGrid grid() {
        return grid;
    }

    /** Whether all directions have the same values. */
    public boolean isShared() {
        return shared;
    }

    /** The matrices, if the quantity is {@link Quantity#GAIN}. */
    public Optional<Solutions> gains() {
        return Optional.ofNullable(gains);
    }

    /** The value of any quantity but {@link Quantity#GAIN}; NaN if it is flagged. */
    public double value(int cell, int direction, int antenna) {
        return values[cell][index(direction, antenna)];
    }

    /** Stores a value. */
    public void setValue(int cell, int direction, int antenna, double value) {
        values[cell][index(direction, antenna)] = value;
    }

    boolean isFlagged(int cell, int direction, int antenna, int feed) {
        return gains != null
                ? gains.isFlagged(cell, shared ? 0 : direction, antenna, feed)
                : !Double.isFinite(value(cell, direction, antenna));
    }

    boolean mixesFeeds() {
        return gains != null ? gains.mode() == JonesMode.FULLJONES : quantity.isRotation();
    }

    private int index(int direction, int antenna) {
        return (shared ? 0 : direction) * antennas + antenna;
    }
}
