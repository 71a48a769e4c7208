package org.robustcal.ms.table;

/** What the arrays of a column hold. */
public enum CellType {
    COMPLEX("C4"),
    FLOAT("R4"),
    BOOLEAN("B");

    final String taql;

    CellType(String taql) {
        this.taql = taql;
    }
}
