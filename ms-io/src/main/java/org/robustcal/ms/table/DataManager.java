package org.robustcal.ms.table;

/**
 * What stores a column.
 *
 * @param type such as TiledColumnStMan
 * @param stem how the names of its files start; empty if it computes the column from others
 */
public record DataManager(String type, String stem) {
    public boolean isDysco() {
        return type.equals("DyscoStMan");
    }

    public boolean isTiled() {
        return type.startsWith("Tiled");
    }

    public boolean isStandard() {
        return type.equals("StandardStMan");
    }

    public boolean isIncremental() {
        return type.equals("IncrementalStMan");
    }

    public boolean owns(String file) {
        return !stem.isEmpty() && file.matches(stem + "(\\D.*)?");
    }
}
