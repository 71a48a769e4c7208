package org.robustcal.api;

import java.util.List;
import java.util.Optional;

/** What a step knows before any data is read. The host implements this, and may add methods. */
public interface Settings {
    /** The step's name in the pipeline. */
    String name();

    /** The option's value or default, if it has either. */
    <T> Optional<T> find(Option<T> option);

    /** The value of an option that is required or has a default. */
    default <T> T get(Option<T> option) {
        return find(option).orElseThrow(() -> new InputException(name() + "." + option.name() + " is required"));
    }

    /** Whether existing outputs may be replaced. */
    boolean overwrite();

    /**
     * A short text that stands for this pipeline's options and inputs. A format that changes data where they lie keeps
     * it with them, so that a resumed run does not change them twice.
     */
    default String recipe() {
        return "";
    }

    /** Every plugin's implementations of an extension point, such as {@link VisibilityFormat}. */
    <T> List<T> extensions(Class<T> point);
}
