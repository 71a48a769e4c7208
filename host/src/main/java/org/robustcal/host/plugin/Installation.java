package org.robustcal.host.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** This copy of robustcal: its version, and where its bundled plugins are. */
public final class Installation {
    private Installation() {}

    public static String version() {
        try (InputStream stream = Objects.requireNonNull(Installation.class.getResourceAsStream("version.txt"))) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The {@code plugins} folder under the property {@code robustcal.home} or beside {@code lib}, then the others. */
    public static List<Path> pluginFolders(List<Path> others) {
        List<Path> folders = new ArrayList<>();
        String home = System.getProperty("robustcal.home");
        Path bundled = home == null ? hostJar().resolveSibling("../plugins").normalize() : Path.of(home, "plugins");
        if (home != null || Files.isDirectory(bundled)) {
            folders.add(bundled);
        }
        folders.addAll(others);
        return folders;
    }

    private static Path hostJar() {
        try {
            return Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
