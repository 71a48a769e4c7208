package org.robustcal.sky.fluxcheck;

import java.util.Locale;

/** The kinds of unmodelled source, which a solve treats differently. */
enum ProbeKind {
    COMPACT("points across the field"),
    EXTENDED("extended sources"),
    NEAR("points beside a direction");

    private final String description;

    ProbeKind(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
