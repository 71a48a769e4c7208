package org.robustcal.host.cli.command;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustcal.api.Option;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.cli.syntax.StepFlags;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.host.plan.Plan;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.run.Execution;
import org.robustcal.host.run.RunServices;
import org.robustcal.host.run.WorkerThreads;
import org.robustcal.support.Json;

/** {@code robustcal info}: what a file holds. */
final class InfoCommand implements Command {
    private static final Option<Boolean> JSON = Option.flag("json", "Print JSON, with every list in full.");
    private static final int MOST_ITEMS = 12;

    @Override
    public String summary() {
        return "Describe visibilities, a sky model or solutions.";
    }

    @Override
    public void declare(CommandSyntax syntax, Invocation session) {
        syntax.positional("FILE", "1", "The file to describe.")
                .options(JSON, DescribeStep.FIELD, DescribeStep.CLUSTERS);
    }

    @Override
    public int run(ParsedArguments arguments, Invocation session) {
        List<Object> extensions = new ArrayList<>(session.catalog().extensions(Object.class));
        extensions.add(new DescribeStep());
        StepSpec step = StepSpec.of("info").with("file", arguments.words().get(0));
        step = StepFlags.with(StepFlags.with(step, "field", "--field", arguments), "clusters", "--clusters", arguments);
        Plan plan = Plan.of(List.of(step), new ExtensionCatalog(extensions, ""), false, Set.of())
                .checked();
        try (WorkerThreads workers = new WorkerThreads(Invocation.threads(arguments));
                Execution execution = new Execution()) {
            execution.run(plan, RunServices.local(workers, session.terminal()), null);
            Map<String, Object> recorded = execution.results().get(0).facts();
            Map<String, Object> facts = new LinkedHashMap<>();
            Stream.of("file", "format").filter(recorded::containsKey).forEach(key -> facts.put(key, ""));
            facts.putAll(recorded);
            session.terminal().print(arguments.get(JSON) ? Json.pretty(facts) : table(facts));
        }
        return 0;
    }

    private static String table(Map<String, Object> facts) {
        int width = facts.keySet().stream().mapToInt(String::length).max().orElse(1);
        StringBuilder table = new StringBuilder();
        facts.forEach((key, value) ->
                table.append(key.replace('_', ' ') + " ".repeat(width + 2 - key.length()) + text(value) + "\n"));
        return table.toString();
    }

    private static String text(Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().limit(MOST_ITEMS).map(InfoCommand::text).collect(Collectors.joining(", "))
                    + (items.size() > MOST_ITEMS ? ", and " + (items.size() - MOST_ITEMS) + " more" : "");
        }
        if (value instanceof Double || value instanceof Float) {
            String digits = String.format(Locale.ROOT, "%.12g", ((Number) value).doubleValue());
            return digits.replaceFirst("(\\.\\d*?)0+($|e)", "$1$2").replaceFirst("\\.($|e)", "$1");
        }
        return value.toString().replaceAll("\\p{Cntrl}", "?");
    }
}
