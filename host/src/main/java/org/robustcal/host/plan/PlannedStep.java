package org.robustcal.host.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.host.pipeline.Spelling;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.host.plugin.ExtensionCatalog;

/** A step with its implementation found and every option read. */
public final class PlannedStep implements Settings {
    /**
     * A file that an option names.
     *
     * @param key the option
     * @param place how a message points at the option
     * @param location the file
     * @param visibilities whether it holds visibilities, and so may be a folder
     */
    public record FileUse(String key, String place, Location location, boolean visibilities) {}

    private final StepSpec spec;
    private final Step step;
    private final ExtensionCatalog catalog;
    private final boolean overwrite;
    private final Map<String, String> texts = new LinkedHashMap<>();

    PlannedStep(StepSpec spec, ExtensionCatalog catalog, boolean overwrite) {
        this.spec = spec;
        this.catalog = catalog;
        this.overwrite = overwrite;
        step = catalog.step(spec.type())
                .orElseThrow(() -> new InputException(
                        (spec.text(StepSpec.TYPE).isPresent() ? spec.place(StepSpec.TYPE) : spec.place())
                                + ": no installed plugin has a step of type '" + spec.type() + "'; "
                                + Spelling.advice(spec.type(), catalog.types())));
        refuseUnknownKeys();
        for (Option<?> option : step.options()) {
            read(option);
        }
        from().ifPresent(source -> texts.put(StepSpec.FROM, source));
    }

    private void refuseUnknownKeys() {
        List<String> keys = new ArrayList<>();
        step.options().forEach(option -> keys.add(StepSpec.canonical(option.name())));
        keys.addAll(List.of(StepSpec.TYPE, StepSpec.FROM));
        for (String key : spec.options().keySet()) {
            if (!keys.contains(key)) {
                throw new InputException(spec.place(key) + ": " + step.type() + " has no option '" + key + "'; "
                        + Spelling.advice(key, keys));
            }
        }
    }

    private void read(Option<?> option) {
        String key = StepSpec.canonical(option.name());
        Optional<String> given = spec.text(key).map(String::strip).or(option::defaultText);
        if (given.isEmpty()) {
            if (option.isRequired()) {
                throw new InputException(spec.place(key) + " is required. " + option.help());
            }
            return;
        }
        String text = option.role() == Option.Role.SETTING ? given.get() : expandHome(given.get());
        try {
            option.parse(text);
        } catch (IllegalArgumentException fault) {
            throw new InputException(spec.place(key) + ": '" + text + "' is not valid: " + fault.getMessage(), fault);
        }
        texts.put(option.name(), text);
    }

    public static String expandHome(String path) {
        return path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path;
    }

    /** A step of another type that works for this one, if that type is installed. */
    public Optional<PlannedStep> borrow(String type, Map<String, String> options) {
        StepSpec other = StepSpec.of(type);
        for (Map.Entry<String, String> option : options.entrySet()) {
            other = other.with(option.getKey(), option.getValue());
        }
        return catalog.step(type).isPresent() ? Optional.of(new PlannedStep(other, catalog, false)) : Optional.empty();
    }

    public Step step() {
        return step;
    }

    public PlannedStep withOverwrite(boolean allowed) {
        return new PlannedStep(spec, catalog, allowed);
    }

    public StepSpec spec() {
        return spec;
    }

    /** The step whose visibilities this one takes, if the pipeline names one. */
    public Optional<String> from() {
        return spec.text(StepSpec.FROM).map(StepSpec::canonical);
    }

    /** Every option that has a value, defaults included. */
    public Map<String, String> options() {
        return Collections.unmodifiableMap(texts);
    }

    public List<FileUse> files(Option.Role role) {
        List<FileUse> files = new ArrayList<>();
        for (Option<?> option : step.options()) {
            Object value = option.role() == role ? find(option).orElse(null) : null;
            String key = StepSpec.canonical(option.name());
            if (value instanceof Location location) {
                files.add(new FileUse(key, spec.place(key), location, true));
            } else if (value instanceof Path path) {
                files.add(new FileUse(key, spec.place(key), new Location(path, Optional.empty()), false));
            }
        }
        return files;
    }

    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public <T> Optional<T> find(Option<T> option) {
        // Asked for without its default, an option says whether the user has set it.
        return Optional.ofNullable(texts.get(option.name()))
                .filter(text -> option.defaultText().isPresent()
                        || spec.text(StepSpec.canonical(option.name())).isPresent())
                .or(option::defaultText)
                .map(option::parse);
    }

    @Override
    public boolean overwrite() {
        return overwrite;
    }

    @Override
    public <T> List<T> extensions(Class<T> point) {
        return catalog.extensions(point);
    }
}
