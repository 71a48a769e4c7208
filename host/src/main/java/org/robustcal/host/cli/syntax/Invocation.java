package org.robustcal.host.cli.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.Option;
import org.robustcal.host.Robustcal;
import org.robustcal.host.job.JobRunner;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.plugin.Installation;
import org.robustcal.host.plugin.Plugins;
import org.robustcal.host.run.Terminal;

/** What one invocation's command works with. Plugins are loaded on first use. */
public final class Invocation {
    public static final String PLUGINS = "--plugins";
    public static final Option<Integer> THREADS = Option.integer(
                    "threads", 0, "How many threads work; 0 is one for each core. Results do not depend on it.")
            .withDefault("0");
    public static final Option<Boolean> OVERWRITE = Option.flag("overwrite", "Replace outputs that exist.");

    private static final int MOST_THREADS = 1024;

    private final List<String> words;
    private final Terminal terminal;
    private final Function<Optional<String>, JobRunner> runners;
    private @Nullable Plugins plugins;

    public Invocation(List<String> words, Terminal terminal, Function<Optional<String>, JobRunner> runners) {
        this.runners = runners;
        this.words = words;
        this.terminal = terminal;
    }

    public Terminal terminal() {
        return terminal;
    }

    /** The values of a flag that decides which other flags there are, and so is needed before parsing. */
    public List<String> peek(String flag) {
        List<String> values = new ArrayList<>();
        for (int index = 0; index < words.size() && !words.get(index).equals("--"); index++) {
            String word = words.get(index);
            if (word.equals(flag) && index + 1 < words.size()) {
                values.add(words.get(index + 1));
            } else if (word.startsWith(flag + "=")) {
                values.add(word.substring(flag.length() + 1));
            }
        }
        return values;
    }

    public Plugins plugins() {
        if (plugins == null) {
            plugins = new Plugins(Installation.pluginFolders(extraFolders()));
        }
        return plugins;
    }

    public JobRunner runner(Optional<String> sparkMaster) {
        return runners.apply(sparkMaster);
    }

    public ExtensionCatalog catalog() {
        return plugins().catalog();
    }

    /** A silent embedded host, for a command that declares {@link #THREADS} and runs pipelines of its own. */
    public Robustcal.Builder embedded(ParsedArguments arguments) {
        Robustcal.Builder builder = Robustcal.builder().threads(threads(arguments));
        extraFolders().forEach(builder::plugins);
        return builder;
    }

    public static int threads(ParsedArguments arguments) {
        return threads(arguments.get(THREADS));
    }

    public static int threads(int asked) {
        return asked == 0 ? Runtime.getRuntime().availableProcessors() : Math.min(asked, MOST_THREADS);
    }

    private List<Path> extraFolders() {
        return peek(PLUGINS).stream().map(Path::of).toList();
    }
}
