package org.robustcal.sage.problem;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;
import org.robustcal.api.solver.Constraint;
import org.robustcal.api.solver.Term;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.sage.term.BuiltInTerms;
import org.robustcal.sage.term.JonesTerm;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads and writes a chain of terms as YAML: a map from names to terms, or a list of them. */
public final class ChainText {
    private static final List<String> KEYS =
            List.of("type", "directions", "interval", "channels", "interpolate", "screen", "constraints");

    private ChainText() {}

    /** The chain that the options spell out, by {@code terms} or else by {@code mode}. Not for {@code auto}. */
    public static List<ChainTerm> of(Settings settings) {
        Optional<String> text = settings.find(SolverOptions.TERMS);
        if (text.isEmpty()) {
            return BuiltInTerms.modes()
                    .getOrDefault(settings.get(SolverOptions.MODE), List.of(BuiltInTerms.FULL))
                    .stream()
                    .map(term -> usual(term, settings))
                    .toList();
        }
        try {
            return parse(text.get(), settings);
        } catch (IllegalArgumentException | YAMLException fault) {
            String cause = fault instanceof MarkedYAMLException marked ? marked.getProblem() : fault.getMessage();
            throw new InputException(settings.name() + ".terms: " + cause, fault);
        }
    }

    /** A term with the step's own resolution. */
    public static ChainTerm usual(Term term, Settings settings) {
        int channels = settings.get(SolverOptions.CHANNELS);
        boolean byBand = channels == 0 && !(term instanceof AngleTerm) && !term.isDispersive();
        return new ChainTerm(
                term instanceof JonesTerm ? "gain" : term.type(),
                term,
                false,
                settings.get(SolverOptions.INTERVAL),
                byBand ? ChainTerm.EACH_BAND : channels,
                settings.get(SolverOptions.INTERPOLATE),
                List.of());
    }

    /** The inverse of {@link #format}. */
    public static List<ChainTerm> parse(String text, Settings settings) {
        String bracketed = text.strip().matches("(?s)[\\[{].*") ? text : "[" + text + "]";
        Node root = new Yaml().compose(new StringReader(bracketed));
        List<ChainTerm> chain = new ArrayList<>();
        if (root instanceof SequenceNode list) {
            list.getValue().forEach(node -> chain.add(term("", node, settings)));
        } else {
            entries(root).forEach((name, node) -> chain.add(term(name, node, settings)));
        }
        if (chain.isEmpty() || chain.stream().map(ChainTerm::name).distinct().count() < chain.size()) {
            throw new IllegalArgumentException(
                    "expected one or more terms with different names, such as {fast: tec, slow: diagonal}");
        }
        return chain;
    }

    private static Map<String, Node> entries(Node node) {
        if (!(node instanceof MappingNode map)) {
            return Map.of("type", node);
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        for (NodeTuple entry : map.getValue()) {
            if (entries.put(words(entry.getKeyNode()), entry.getValueNode()) != null) {
                throw new IllegalArgumentException(words(entry.getKeyNode()) + " comes twice");
            }
        }
        return entries;
    }

    private static String words(Node node) {
        if (node instanceof SequenceNode list) {
            return list.getValue().stream().map(ChainText::words).collect(Collectors.joining(","));
        }
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new IllegalArgumentException("expected a word, not a map");
    }

    private static ChainTerm term(String name, Node node, Settings settings) {
        Map<String, String> keys = new HashMap<>();
        entries(node).forEach((key, value) -> keys.put(oneOf(key, KEYS, "key"), words(value)));
        List<Term> known = new ArrayList<>(BuiltInTerms.ALL);
        known.addAll(settings.extensions(Term.class));
        List<String> types = known.stream().map(Term::type).toList();
        String type = oneOf(keys.getOrDefault("type", name), types, "type");
        ChainTerm usual = usual(known.get(types.indexOf(type)), settings);
        boolean shared = oneOf(keys.getOrDefault("directions", "each"), List.of("each", "shared"), "directions")
                .equals("shared");
        List<String> constraints = new ArrayList<>();
        List<String> installed = settings.extensions(Constraint.Type.class).stream()
                .map(Constraint.Type::name)
                .toList();
        if (keys.containsKey("constraints")) {
            Option.list("", "")
                    .parse(keys.get("constraints"))
                    .forEach(each -> constraints.add(oneOf(each, installed, "constraint")));
        }
        if (oneOf(keys.getOrDefault("screen", "off"), List.of("auto", "off"), "screen")
                .equals("auto")) {
            if (shared || !usual.term().equals(AngleTerm.TEC)) {
                throw new IllegalArgumentException("a screen needs a term of type tec for each direction");
            }
            constraints.add(ChainTerm.SCREEN);
        }
        return new ChainTerm(
                name.isEmpty() ? type : name,
                usual.term(),
                shared,
                value(keys, SolverOptions.INTERVAL, usual.interval()),
                value(keys, SolverOptions.CHANNELS, usual.channels()),
                value(keys, SolverOptions.INTERPOLATE, usual.interpolated()),
                constraints);
    }

    private static <T> T value(Map<String, String> keys, Option<T> option, T otherwise) {
        String text = keys.get(option.name());
        try {
            return text == null ? otherwise : option.parse(text);
        } catch (IllegalArgumentException fault) {
            throw new IllegalArgumentException(option.name() + " '" + text + "': " + fault.getMessage(), fault);
        }
    }

    private static String oneOf(String word, List<String> known, String what) {
        return known.stream()
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown " + what + " '" + word + "'; "
                        + (known.isEmpty() ? "no plugin has one" : "expected one of " + String.join(", ", known))));
    }

    /** The value of {@code terms} that gives this chain beside the other options. */
    public static String format(List<ChainTerm> chain, Settings settings) {
        return chain.stream()
                .map(term -> term.name() + ": {type: " + term.term().type()
                        + (term.shared() ? ", directions: shared" : "")
                        + ", interval: " + term.interval()
                        + (term.channels() == ChainTerm.EACH_BAND ? "" : ", channels: " + term.channels())
                        + (term.interpolated() || settings.get(SolverOptions.INTERPOLATE)
                                ? ", interpolate: " + term.interpolated()
                                : "")
                        + (term.constraints().contains(ChainTerm.SCREEN) ? ", screen: auto" : "")
                        + "}")
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
