package org.robustcal.host.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.robustcal.api.CalibrateStep;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Step;
import org.robustcal.api.WriteStep;
import org.robustcal.host.pipeline.Spelling;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.host.plugin.ExtensionCatalog;

/**
 * A pipeline whose types, options and order have been checked.
 *
 * @param subBands how many inputs it runs on together
 * @param stages in the order in which they run: a step for each sub-band, or one for them all
 */
public record Plan(int subBands, List<List<PlannedStep>> stages) {
    /** Checks everything that needs no file. {@code given} is what the caller supplies before the first step. */
    public static Plan of(List<StepSpec> specs, ExtensionCatalog catalog, boolean overwrite, Set<Product> given) {
        List<PlannedStep> steps = new ArrayList<>();
        Set<Product> available = EnumSet.noneOf(Product.class);
        available.addAll(given);
        Map<String, Boolean> hasVisibilities = new LinkedHashMap<>();
        for (StepSpec spec : specs) {
            PlannedStep planned = new PlannedStep(spec, catalog, overwrite);
            planned.from().ifPresent(source -> checkSource(spec, source, hasVisibilities));
            Set<Product> needs = planned.step().needs(planned);
            for (Product product : Product.values()) {
                if (needs.contains(product) && !available.contains(product)) {
                    throw missing(planned, product, catalog);
                }
            }
            available.addAll(planned.step().gives());
            if (hasVisibilities.put(spec.name(), available.contains(Product.VISIBILITIES)) != null) {
                throw new InputException(spec.place() + " appears twice; give each step its own name");
            }
            steps.add(planned);
        }
        return new Plan(1, steps.stream().map(List::of).toList());
    }

    /** Interleaves the plans of one pipeline on several sub-bands. */
    public static Plan joint(List<Plan> subBands) {
        List<List<PlannedStep>> stages = new ArrayList<>();
        for (List<PlannedStep> stage : subBands.get(0).stages) {
            List<PlannedStep> each = subBands.stream()
                    .map(plan -> plan.stages.get(stages.size()).get(0))
                    .toList();
            PlannedStep first = stage.get(0);
            boolean alike = each.stream().allMatch(step -> step.options().equals(first.options()));
            if (first.spec().isJoint() && !alike) {
                throw new InputException(
                        first.spec().place()
                                + " solves all sub-bands at once, so of its options only 'solutions' may hold {name}, {dir}, {path} or {index}");
            }
            stages.add(first.spec().isJoint() || (alike && describesTheWhole(first)) ? stage : each);
        }
        return new Plan(subBands.size(), stages);
    }

    /** A report, an image or a screen with one name for all sub-bands is of them all. */
    private static boolean describesTheWhole(PlannedStep planned) {
        Step step = planned.step();
        boolean derivesSolutions = step.gives().equals(Set.of(Product.SOLUTIONS))
                && step.needs(planned).contains(Product.SOLUTIONS)
                && !(step instanceof CalibrateStep);
        return derivesSolutions || (step.gives().isEmpty() && !(step instanceof WriteStep));
    }

    public List<PlannedStep> steps() {
        return stages.stream().flatMap(List::stream).toList();
    }

    /** Lets more steps replace their outputs. */
    public Plan overwriting(Predicate<PlannedStep> allowed) {
        return new Plan(
                subBands,
                stages.stream()
                        .map(stage -> stage.stream()
                                .map(step -> step.withOverwrite(step.overwrite() || allowed.test(step)))
                                .toList())
                        .toList());
    }

    /** Checks the files, and lets each step check itself. */
    public Plan checked() {
        return checked(List.of(), false);
    }

    public Plan checked(List<Path> alsoRead, boolean inPlace) {
        FileRules.check(this, alsoRead, inPlace);
        steps().forEach(planned -> planned.step().check(planned));
        return this;
    }

    public List<PlannedStep.FileUse> files(Option.Role role) {
        return steps().stream().flatMap(step -> step.files(role).stream()).toList();
    }

    private static void checkSource(StepSpec spec, String source, Map<String, Boolean> hasVisibilities) {
        Boolean usable = hasVisibilities.get(source);
        if (usable == null) {
            throw new InputException(spec.place(StepSpec.FROM) + ": no earlier step is named '" + source + "'; "
                    + Spelling.advice(source, hasVisibilities.keySet()));
        }
        if (!usable) {
            throw new InputException(spec.place(StepSpec.FROM) + ": step '" + source + "' has no visibilities");
        }
    }

    private static InputException missing(PlannedStep planned, Product product, ExtensionCatalog catalog) {
        String usual =
                switch (product) {
                    case VISIBILITIES -> "load";
                    case MODEL -> "predict";
                    case SOLUTIONS -> "calibrate";
                };
        List<String> others = catalog.extensions(Step.class).stream()
                .filter(step -> product != Product.VISIBILITIES && step.gives().contains(product))
                .map(Step::type)
                .filter(type -> !type.equals(usual))
                .toList();
        return new InputException(planned.spec().place() + " needs " + (product == Product.MODEL ? "a " : "")
                + product.name().toLowerCase(Locale.ROOT) + ", so a '" + usual + "' step must come before it"
                + (others.isEmpty() ? "" : " (or one of " + String.join(", ", others) + ")"));
    }
}
