package org.robustcal.host.pipeline;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.support.Text;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads and writes pipelines as YAML. It works on the parser's tree of text, so no object is ever constructed. */
public final class PipelineFile {
    /** The limit on a pipeline file's size. */
    public static final int MOST_BYTES = 1 << 20;

    private static final int MOST_DEPTH = 20;
    private static final int MOST_ALIASES = 200;
    private static final int MOST_STEPS = 1000;
    private static final int MOST_OPTIONS = 200;
    private static final int TAB_STOP = 8;

    private final String file;
    private long expanded;

    private PipelineFile(String file) {
        this.file = file;
    }

    public static List<StepSpec> read(Path file) {
        return parse(file.toString(), Text.read(file, MOST_BYTES));
    }

    public static List<StepSpec> parse(String file, String text) {
        PipelineFile reader = new PipelineFile(file);
        return reader.steps(reader.compose(withoutTabs(text)));
    }

    public static String format(List<StepSpec> steps) {
        DumperOptions style = new DumperOptions();
        style.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        style.setSplitLines(false);
        List<NodeTuple> entries = new ArrayList<>();
        for (StepSpec step : steps) {
            List<NodeTuple> options = new ArrayList<>();
            step.options().forEach((key, value) -> options.add(new NodeTuple(scalar(key), scalar(value.text()))));
            entries.add(new NodeTuple(scalar(step.name()), mapping(options)));
        }
        StringWriter text = new StringWriter();
        new Yaml(style).serialize(mapping(List.of(new NodeTuple(scalar("steps"), mapping(entries)))), text);
        return text.toString();
    }

    private static Node mapping(List<NodeTuple> entries) {
        return new MappingNode(Tag.MAP, entries, DumperOptions.FlowStyle.BLOCK);
    }

    /** Numbers and truth values go unquoted, as a person would write them. */
    private static Node scalar(String text) {
        Tag tag = new Resolver().resolve(NodeId.scalar, text, true);
        boolean bare = tag.equals(Tag.INT) || tag.equals(Tag.FLOAT) || tag.equals(Tag.BOOL);
        return new ScalarNode(bare ? tag : Tag.STR, text, null, null, DumperOptions.ScalarStyle.PLAIN);
    }

    /** YAML forbids the tabs and no-break spaces that editors put in; they are read as the spaces they look like. */
    private static String withoutTabs(String text) {
        StringBuilder spaced = new StringBuilder(text.length());
        int lineStart = 0;
        boolean indenting = true;
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            if (next == '\t' || next == '\u00a0') {
                int column = spaced.length() - lineStart;
                spaced.append(" ".repeat(indenting && next == '\t' ? TAB_STOP - column % TAB_STOP : 1));
            } else {
                spaced.append(next);
                indenting = next == '\n' || (indenting && next == ' ');
                lineStart = next == '\n' ? spaced.length() : lineStart;
            }
        }
        return spaced.toString();
    }

    private Node compose(String text) {
        LoaderOptions limits = new LoaderOptions();
        limits.setNestingDepthLimit(MOST_DEPTH);
        limits.setMaxAliasesForCollections(MOST_ALIASES);
        limits.setCodePointLimit(MOST_BYTES);
        Node root;
        try {
            root = new Yaml(limits).compose(new StringReader(text));
        } catch (MarkedYAMLException fault) {
            Mark mark = fault.getProblemMark();
            String context = fault.getContext() == null ? "" : fault.getContext() + ", ";
            boolean pattern = mark != null
                    && text.lines()
                            .skip(mark.getLine())
                            .limit(1)
                            .anyMatch(StepSpec.PLACEHOLDER.asPredicate().or(line -> line.contains("*")));
            throw new InputException(
                    (mark == null ? file : place(mark)) + ": not valid YAML: " + context + fault.getProblem()
                            + (pattern ? "; put a name with braces or a star in quotes" : ""),
                    fault);
        } catch (YAMLException | IllegalArgumentException fault) {
            throw new InputException(file + ": cannot read it as YAML: " + fault.getMessage(), fault);
        }
        if (root == null) {
            throw new InputException(file + ": it is empty; a pipeline starts with 'steps:'");
        }
        return root;
    }

    private List<StepSpec> steps(Node root) {
        Map<String, NodeTuple> top = entries(root, "a pipeline starts with 'steps:'", MOST_OPTIONS, 0);
        top.forEach((key, entry) -> {
            if (!key.equals("steps")) {
                throw fault(entry.getKeyNode(), "unknown key '" + key + "'; steps go, indented, under 'steps:'");
            }
        });
        NodeTuple all = top.get("steps");
        List<StepSpec> steps = new ArrayList<>();
        if (all != null) {
            entries(all.getValueNode(), "expected a line 'NAME: {KEY: VALUE, ...}' for each step", MOST_STEPS, 0)
                    .forEach((name, entry) -> steps.add(step(name, entry)));
        }
        if (steps.isEmpty()) {
            throw fault(root, "the pipeline has no steps");
        }
        return List.copyOf(steps);
    }

    private StepSpec step(String name, NodeTuple entry) {
        StepSpec step = new StepSpec(name, place(entry.getKeyNode().getStartMark()), Map.of());
        String expected = "expected the options of '" + name + "' as {KEY: VALUE, ...}";
        for (Map.Entry<String, NodeTuple> option :
                entries(entry.getValueNode(), expected, MOST_OPTIONS, 0).entrySet()) {
            Node key = option.getValue().getKeyNode();
            Node value = option.getValue().getValueNode();
            if (isNull(value) && option.getKey().matches(".+[:=].+")) {
                throw fault(key, "'" + text(key) + "' has no value; write KEY: VALUE, with a space after the colon");
            }
            step = step.with(option.getKey(), new StepSpec.Value(value(value), place(key.getStartMark())));
        }
        return step;
    }

    private Map<String, NodeTuple> entries(Node node, String expected, int most, int merges) {
        Map<String, NodeTuple> entries = new LinkedHashMap<>();
        if (isNull(node)) {
            return entries;
        }
        if (!(node instanceof MappingNode mapping) || !node.getTag().equals(Tag.MAP)) {
            throw fault(node, expected);
        }
        if (mapping.getValue().size() > most) {
            throw fault(node, "more than the limit of " + most + " entries");
        }
        for (NodeTuple entry : mapping.getValue()) {
            String key = StepSpec.canonical(text(entry.getKeyNode()));
            if (entries.put(key, entry) != null) {
                throw fault(
                        entry.getKeyNode(),
                        "'" + key + "' appears twice"
                                + (most == MOST_STEPS
                                        ? "; give each step its own name, and add 'type: " + key + "'"
                                        : ""));
            }
        }
        NodeTuple merge = entries.remove("<<");
        if (merge != null) {
            if (merges == MOST_DEPTH) {
                throw fault(node, "merges nest deeper than the limit of " + MOST_DEPTH);
            }
            entries(merge.getValueNode(), "expected one alias after '<<'", most, merges + 1)
                    .forEach(entries::putIfAbsent);
        }
        return entries;
    }

    /** A list becomes {@code a,b}, and a map {@code a=1,b=2}: the forms that the command line takes. Deeper maps stay YAML. */
    private String value(Node node) {
        if (children(node)
                .anyMatch(child -> child instanceof MappingNode
                        || (node instanceof MappingNode && child instanceof SequenceNode))) {
            return flow(node, 0);
        }
        List<String> items = new ArrayList<>();
        if (node instanceof SequenceNode list) {
            list.getValue().forEach(item -> items.add(item(item)));
        } else if (node instanceof MappingNode map) {
            map.getValue().forEach(item -> items.add(text(item.getKeyNode()) + "=" + text(item.getValueNode())));
        } else if (!isNull(node)) {
            items.add(text(node));
        }
        return String.join(",", items);
    }

    private static Stream<Node> children(Node node) {
        if (node instanceof MappingNode map) {
            return map.getValue().stream().map(NodeTuple::getValueNode);
        }
        return node instanceof SequenceNode list ? list.getValue().stream() : Stream.empty();
    }

    /** On one line, with aliases and merges resolved. */
    private String flow(Node node, int depth) {
        if (depth == MOST_DEPTH || ++expanded > 2L * MOST_BYTES) {
            throw fault(node, "its aliases expand beyond the limits of " + MOST_DEPTH + " levels and 2 MiB");
        }
        if (node instanceof MappingNode) {
            return entries(node, "expected {KEY: VALUE, ...}", MOST_OPTIONS, 0).values().stream()
                    .map(entry -> flow(entry.getKeyNode(), depth + 1) + ": " + flow(entry.getValueNode(), depth + 1))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (node instanceof SequenceNode) {
            return children(node).map(item -> flow(item, depth + 1)).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = text(node);
        return text.matches("(\\w[\\w.+-]*)?") ? text : "'" + text.replace("'", "''") + "'";
    }

    /** Maps and lists of maps from a Java program, as the text that a pipeline file would give. */
    public static String flowText(Object value) {
        DumperOptions style = new DumperOptions();
        style.setDefaultFlowStyle(DumperOptions.FlowStyle.FLOW);
        style.setSplitLines(false);
        return new Yaml(style).dump(value).strip();
    }

    private String item(Node node) {
        return node instanceof SequenceNode group
                ? group.getValue().stream().map(this::text).collect(Collectors.joining(",", "[", "]"))
                : text(node);
    }

    private String text(Node node) {
        if (!(node instanceof ScalarNode scalar)) {
            throw fault(node, "expected a plain value; put text that starts with { or [ in quotes");
        }
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw fault(node, "tags such as " + node.getTag() + " are not supported");
        }
        expanded += scalar.getValue().length() + 1;
        if (expanded > 2L * MOST_BYTES) {
            throw fault(node, "its aliases expand to more than the limit of 2 MiB");
        }
        return scalar.getValue();
    }

    private static boolean isNull(Node node) {
        return node.getTag().equals(Tag.NULL);
    }

    private InputException fault(Node node, String cause) {
        return new InputException(place(node.getStartMark()) + ": " + cause);
    }

    private String place(Mark mark) {
        return file + ":" + (mark.getLine() + 1);
    }
}
