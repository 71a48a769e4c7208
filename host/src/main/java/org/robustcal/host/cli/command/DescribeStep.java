package org.robustcal.host.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.robustcal.api.Describer;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.api.data.Visibilities;
import org.robustcal.host.job.ProductFacts;

/** Records the facts of a file. It is a step only so that formats have a context to read in. */
final class DescribeStep implements Step {
    static final Option<Location> FILE =
            Option.location("file", Option.Role.INPUT, "The file.").required();
    static final Option<String> FIELD = Option.text("field", "The field to describe, by name or number.");
    static final Option<Path> CLUSTERS = Option.file("clusters", Option.Role.INPUT, "A SAGECal sky's cluster file.");

    @Override
    public String type() {
        return "info";
    }

    @Override
    public String summary() {
        return "Describes a file.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FILE, FIELD, CLUSTERS);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of();
    }

    @Override
    public Set<Product> gives() {
        return Set.of();
    }

    /** A FITS file may be any of the three kinds, so a refusal counts only when no other reader takes the file. */
    @Override
    public void run(StepContext context) {
        Location location = context.get(FILE);
        List<Supplier<Optional<Map<String, Object>>>> readers = List.of(
                () -> visibilities(location, context),
                () -> other(location.path(), context),
                () -> solutions(location.path(), context));
        context.record("file", location.toString());
        InputException refusal = null;
        for (Supplier<Optional<Map<String, Object>>> reader : readers) {
            try {
                Optional<Map<String, Object>> facts = reader.get();
                if (facts.isPresent()) {
                    facts.get().forEach(context::record);
                    return;
                }
            } catch (InputException fault) {
                refusal = refusal == null ? fault : refusal;
            }
        }
        throw refusal != null
                ? refusal
                : new InputException(location + ": not visibilities, a sky model or solutions in any installed format");
    }

    private static Optional<Map<String, Object>> visibilities(Location location, StepContext context) {
        for (VisibilityFormat format : context.extensions(VisibilityFormat.class)) {
            if (format.claims(location)) {
                try (Visibilities visibilities = format.open(location, context.find(FIELD), context)) {
                    context.record("format", format.name());
                    return Optional.of(ProductFacts.of(visibilities.observation()));
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Map<String, Object>> solutions(Path file, StepContext context) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return context.extensions(SolutionFormat.class).stream()
                .filter(format -> format.extensions().stream().anyMatch(name::endsWith))
                .findFirst()
                .map(format -> ProductFacts.of(format.read(file, context)));
    }

    private static Optional<Map<String, Object>> other(Path file, StepContext context) {
        return context.extensions(Describer.class).stream()
                .flatMap(describer -> describer.describe(file, context).stream())
                .findFirst();
    }
}
