package org.robustcal.apply;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
                    "Earlier steps, each as STEP for all its model's directions, STEP:PATTERN for some, or NAME=STEP to"
                            + " rename its only one. A group of patches goes by its first.")
            .required();
    private static final Option<Boolean> AS_REUSED = Option.flag(
            "as-reused", "Call each group of patches by its first, and sort each step's directions by name, as DP3 does.");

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
        List<Pick> picks = new ArrayList<>();
        for (String item : context.get(MODELS)) {
            picks.addAll(picks(item, place, context));
        }
        if (picks.isEmpty()) {
            throw new InputException(place + " names no step");
        }
        Set<String> names = new HashSet<>();
        for (Pick pick : picks) {
            if (!names.add(pick.direction().name())) {
                throw new InputException(place + ": two directions are named " + pick.direction().name());
            }
        }
        context.give(new MergedModel(picks));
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
        List<Pick> picks = new ArrayList<>();
        for (int index : NameLists.pick(words.length > 1 ? words[1] : "*", firsts, place)) {
            Direction was = model.directions().get(index);
            String name = equals > 0 ? item.substring(0, equals) : context.get(AS_REUSED) ? firsts.get(index) : was.name();
            Direction renamed = new Direction(name, was.position()).withSolutionsPerInterval(was.solutionsPerInterval());
            picks.add(new Pick(model, index, was.isSubtracted() ? renamed : renamed.kept()));
        }
        if (context.get(AS_REUSED)) {
            picks.sort(Comparator.comparing(pick -> pick.direction().name()));
        }
        return picks;
    }

    private record Pick(Model model, int index, Direction direction) {}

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
