package org.robustcal.apply;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.support.NameLists;

/** The {@code merge-models} step. */
@Extension
public final class MergeModels implements Step {
    private static final Option<List<String>> MODELS = NameLists.option(
                    "models",
                    "Earlier steps, each as STEP for all its model's directions, or STEP:PATTERN for some. NAME=STEP renames"
                            + " them, where a * stands for the old name. Of two with one name, the first counts.")
            .required();
    private static final Option<Boolean> AS_REUSED = Option.flag(
            "as-reused",
            "Sort the directions by name, and then shorten each STEP.PATCH,PATCH to its first patch, as DP3 does.");

    /** For the plugin loader. */
    public MergeModels() {}

    @Override
    public String type() {
        return "merge-models";
    }

    @Override
    public String summary() {
        return "Makes one model of directions from the models of earlier steps.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MODELS, AS_REUSED);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of(Product.MODEL);
    }

    @Override
    public Set<Product> gives() {
        return Set.of(Product.MODEL);
    }

    @Override
    public void run(StepContext context) {
        String place = context.name() + ".models";
        boolean reused = context.get(AS_REUSED);
        Map<String, Pick> picks = reused ? new TreeMap<>() : new LinkedHashMap<>();
        for (String item : context.get(MODELS)) {
            picks(item, place, context).forEach(pick -> picks.putIfAbsent(pick.name(), pick));
        }
        MergedModel merged = new MergedModel(picks.values().stream()
                .map(pick -> reused ? new Pick(pick.model(), pick.index(), reusedName(pick.name())) : pick)
                .toList());
        List<String> names = DirectionMatch.names(merged.directions());
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new InputException(
                    place + " must give directions with different names, and gives [" + NameLists.list(names) + "]");
        }
        context.give(merged);
    }

    static String reusedName(String name) {
        return name.substring(name.indexOf('.') + 1).split(",", -1)[0];
    }

    private static List<Pick> picks(String item, String place, StepContext context) {
        int equals = item.indexOf('=');
        String[] words = item.substring(equals + 1).split(":", 2);
        Model model = context.earlier().stream()
                .filter(step -> step.name().equalsIgnoreCase(words[0].strip().replace('_', '-')))
                .flatMap(step -> step.model().stream())
                .findFirst()
                .orElseThrow(() -> new InputException(place + ": no earlier step named " + words[0] + " has a model"));
        List<String> firsts = model.directions().stream()
                .map(direction -> direction.name().split(",", -1)[0])
                .toList();
        String form = equals > 0 ? item.substring(0, equals) : "*";
        return NameLists.pick(words.length > 1 ? words[1] : "*", firsts, place).stream()
                .map(index -> new Pick(
                        model,
                        index,
                        form.replace("*", model.directions().get(index).name())))
                .toList();
    }

    private record Pick(Model model, int index, String name) {
        Direction direction() {
            Direction was = model.directions().get(index);
            Direction renamed =
                    new Direction(name, was.position()).withSolutionsPerInterval(was.solutionsPerInterval());
            return was.isSubtracted() ? renamed : renamed.kept();
        }
    }

    private record MergedModel(List<Pick> picks) implements Model {
        @Override
        public List<Direction> directions() {
            return picks.stream().map(Pick::direction).toList();
        }

        @Override
        public boolean isPolarised(int direction) {
            Pick pick = picks.get(direction);
            return pick.model().isPolarised(pick.index());
        }

        @Override
        public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
            Pick pick = picks.get(direction);
            pick.model().predict(pick.index(), span, rows, real, imaginary);
        }
    }
}
