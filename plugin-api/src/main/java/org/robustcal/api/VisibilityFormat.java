package org.robustcal.api;

import java.util.List;
import java.util.Optional;
import org.pf4j.ExtensionPoint;
import org.robustcal.api.data.Visibilities;

/** A file format for visibilities, which the {@code load} and {@code write} steps pick from. */
public interface VisibilityFormat extends ExtensionPoint {
    /** The format's usual name. */
    String name();

    /** Whether the location is this format's to open or write: by its content if it exists, else by its name. */
    boolean claims(Location location);

    /** Opens one field, given by name or number. Without one, data with several fields are refused. */
    Visibilities open(Location location, Optional<String> field, StepContext context);

    /** Throws {@link InputException} if the location cannot be written. Called before any step runs. */
    default void checkOutput(Location location, Settings settings) {}

    /** The {@link StepContext#recipe} of each finished run that replaced what it had read here. Never throws. */
    default List<String> updates(Location location) {
        return List.of();
    }

    /** Stores visibilities, keeping the rows and tables of {@link Visibilities#origin} if this format opened it. */
    void write(Visibilities visibilities, Location location, StepContext context);
}
