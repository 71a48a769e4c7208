package org.robustcal.api.data;

/** A table that describes an observation, named and laid out as in a Measurement Set. Any thread may read it. */
public interface Subtable {
    /** How many rows there are. */
    int rows();

    /** Whether there is such a column. */
    boolean has(String column);

    /** A cell's numbers, fastest axis first, with 0 and 1 for booleans. A cell that was never filled has none. */
    double[] numbers(String column, int row);

    /** A cell's string. */
    String text(String column, int row);

    /** The frame of a cell that holds a direction or a position, such as J2000, or an empty string. */
    String frame(String column, int row);
}
