package org.robustcal.host.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.host.Fakes;

class PluginsTest {
    @Test
    void eachBadJarIsNamedWithItsCauseAndTheOthersStart(@TempDir Path folder) throws IOException {
        Fakes.jar(folder.resolve("a-good.jar"), Map.of("Plugin-Requires", "1.0.0"), Fakes.Load.class);
        Fakes.jar(folder.resolve("z-good.jar"), Map.of(), Fakes.Write.class);
        Files.writeString(folder.resolve("corrupt.jar"), "not a zip");
        Fakes.jar(folder.resolve("same-id.jar"), Map.of("Plugin-Id", "a-good"), Fakes.Scale.class);
        Fakes.jar(folder.resolve("same-type.jar"), Map.of(), Fakes.Load.class);
        Fakes.jar(folder.resolve("future.jar"), Map.of("Plugin-Requires", ">=99.0.0"), Fakes.Scale.class);
        Fakes.jar(folder.resolve("range.jar"), Map.of("Plugin-Requires", "soon"), Fakes.Scale.class);
        Fakes.jar(folder.resolve("empty.jar"), Map.of());
        Fakes.jar(folder.resolve("private.jar"), Map.of(), Fakes.class);
        try (Plugins plugins = new Plugins(List.of(folder, folder))) {
            assertThat(plugins.started()).extracting(Plugins.Plugin::id).containsExactly("a-good", "z-good");
            assertThatThrownBy(plugins::catalog)
                    .hasMessageContainingAll(
                            "corrupt.jar: not a readable jar",
                            "same-id.jar: a duplicate of the plugin 'a-good'",
                            "same-type.jar: a duplicate of the step type 'load'",
                            "future.jar: it requires robustcal >=99.0.0",
                            "range.jar: Plugin-Requires 'soon' is not a version range",
                            "empty.jar: it lists no extension",
                            "private.jar: the extension");
        }
    }
}
