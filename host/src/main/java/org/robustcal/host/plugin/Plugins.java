package org.robustcal.host.plugin;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.pf4j.JarPluginManager;
import org.pf4j.PluginState;
import org.pf4j.PluginWrapper;
import org.robustcal.api.InputException;
import org.robustcal.api.Step;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.support.Failures;

/** Loads jars through PF4J, one class loader each. PF4J only logs what it cannot load, so each jar is checked here. */
public final class Plugins implements AutoCloseable {
    /**
     * A jar that started.
     *
     * @param id its {@code Plugin-Id}
     * @param version its {@code Plugin-Version}
     * @param description its {@code Plugin-Description}
     * @param jar its file
     * @param extensions one instance of each of its extensions
     */
    public record Plugin(String id, String version, String description, Path jar, List<Object> extensions) {}

    private final Manager manager = new Manager();
    private final List<Plugin> started = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final Map<String, Path> jarOfId = new HashMap<>();
    private final Map<String, Path> jarOfType = new HashMap<>();

    /** Loads every jar in these folders; an entry may also be one jar. */
    public Plugins(List<Path> folders) {
        manager.setSystemVersion(Installation.version().replace("-SNAPSHOT", ""));
        List<PluginWrapper> loaded = new ArrayList<>();
        for (Path jar : jars(folders)) {
            attempt(jar, () -> loaded.add(load(jar)));
        }
        manager.resolve();
        for (PluginWrapper plugin : loaded) {
            attempt(plugin.getPluginPath(), () -> started.add(start(plugin)));
        }
    }

    public List<Plugin> started() {
        return List.copyOf(started);
    }

    /** What the plugins offer, or an {@link InputException} that names every jar that did not start. */
    public ExtensionCatalog catalog() {
        if (!faults.isEmpty()) {
            throw new InputException(String.join("\n", faults));
        }
        return new ExtensionCatalog(
                started.stream().flatMap(plugin -> plugin.extensions().stream()).toList(),
                started.stream()
                        .map(plugin -> plugin.id() + " " + plugin.version())
                        .sorted()
                        .toList()
                        .toString());
    }

    @Override
    public void close() {
        manager.unloadPlugins();
    }

    private static Set<Path> jars(List<Path> folders) {
        Set<Path> jars = new LinkedHashSet<>();
        for (Path folder : folders) {
            try (Stream<Path> files = Files.isRegularFile(folder) ? Stream.of(folder) : Files.list(folder)) {
                for (Path file : files.sorted().toList()) {
                    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
                    if (file.equals(folder) || (name.endsWith(".jar") && !name.startsWith("."))) {
                        jars.add(file.toAbsolutePath().normalize());
                    }
                }
            } catch (IOException failure) {
                throw new InputException(folder + ": cannot list its plugins: " + Failures.reason(failure), failure);
            }
        }
        return jars;
    }

    private void attempt(Path jar, Runnable action) {
        try {
            action.run();
        } catch (InputException fault) {
            faults.add(jar + ": " + fault.getMessage());
        } catch (UnsupportedClassVersionError fault) {
            faults.add(jar + ": it was built for a newer Java than "
                    + Runtime.version().feature());
        } catch (RuntimeException | LinkageError fault) {
            faults.add(jar + ": the plugin cannot start: " + Objects.requireNonNullElse(fault.getCause(), fault));
        }
    }

    private PluginWrapper load(Path jar) {
        Attributes attributes;
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            if (file.getEntry("org/robustcal/api/Step.class") != null) {
                throw new InputException("it holds a copy of plugin-api; give that dependency the scope 'provided'");
            }
            attributes = Objects.requireNonNullElseGet(file.getManifest(), Manifest::new)
                    .getMainAttributes();
        } catch (IOException failure) {
            throw new InputException("not a readable jar: " + Failures.reason(failure), failure);
        }
        String id = attributes.getValue("Plugin-Id");
        if (id == null || attributes.getValue("Plugin-Version") == null) {
            throw new InputException("not a plugin: its manifest needs Plugin-Id and Plugin-Version");
        }
        if (attributes.getValue("Plugin-Dependencies") != null
                && !attributes.getValue("Plugin-Dependencies").isBlank()) {
            throw new InputException("it has Plugin-Dependencies, but a plugin must hold the libraries that it needs");
        }
        checkRequirement(Objects.requireNonNullElse(attributes.getValue("Plugin-Requires"), "")
                .strip());
        Path other = jarOfId.putIfAbsent(id, jar);
        if (other != null) {
            throw new InputException("a duplicate of the plugin '" + id + "' in " + other + "; remove one of them");
        }
        return manager.load(jar);
    }

    private void checkRequirement(String requires) {
        // PF4J reads a bare version as "at least".
        String range = requires.matches("\\d+\\.\\d+\\.\\d+") ? ">=" + requires : requires;
        boolean met;
        try {
            met = manager.getVersionManager().checkVersionConstraint(manager.getSystemVersion(), range);
        } catch (RuntimeException unreadable) {
            throw new InputException("Plugin-Requires '" + requires + "' is not a version range", unreadable);
        }
        if (!met) {
            throw new InputException("it requires robustcal " + requires + ", and this is " + Installation.version());
        }
    }

    private Plugin start(PluginWrapper plugin) {
        if (manager.startPlugin(plugin.getPluginId()) != PluginState.STARTED) {
            throw new IllegalStateException("it did not start", plugin.getFailedException());
        }
        List<Object> extensions = new ArrayList<>();
        for (String name : new TreeSet<>(manager.getExtensionClassNames(plugin.getPluginId()))) {
            extensions.add(instantiate(name, plugin.getPluginClassLoader()));
        }
        if (extensions.isEmpty()) {
            throw new InputException("it lists no extension in META-INF/extensions.idx; mark a class with @Extension"
                    + " and name PF4J as an annotation processor");
        }
        for (Object extension : extensions) {
            if (extension instanceof Step step) {
                Path other = jarOfType.putIfAbsent(StepSpec.canonical(step.type()), plugin.getPluginPath());
                if (other != null) {
                    throw new InputException("a duplicate of the step type '" + step.type() + "' in " + other);
                }
            }
        }
        return new Plugin(
                plugin.getPluginId(),
                plugin.getDescriptor().getVersion(),
                plugin.getDescriptor().getPluginDescription(),
                plugin.getPluginPath(),
                List.copyOf(extensions));
    }

    private static Object instantiate(String name, ClassLoader loader) {
        try {
            return loader.loadClass(name).getConstructor().newInstance();
        } catch (InvocationTargetException failure) {
            throw new InputException("the extension " + name + " failed to start: " + failure.getCause(), failure);
        } catch (ReflectiveOperationException failure) {
            throw new InputException(
                    "the extension " + name + " is missing, or has no public constructor without arguments", failure);
        }
    }

    /** Loads jars one by one but resolves them once. */
    private static final class Manager extends JarPluginManager {
        PluginWrapper load(Path jar) {
            return loadPluginFromPath(jar);
        }

        void resolve() {
            resolvePlugins();
        }

        /** Without the default's enabled.txt and disabled.txt: a jar that is there is used. */
        @Override
        protected boolean isPluginDisabled(String pluginId) {
            return false;
        }
    }
}
