package org.robustcal.sky.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;
import org.robustcal.api.Describer;
import org.robustcal.api.InputException;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.StepContext;
import org.robustcal.sky.intake.ObservedFrame;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;

/** Tells {@code robustcal info} about sky models and cluster files. */
@Extension
public final class SkyDescriber implements Describer {
    /** For the plugin loader. */
    public SkyDescriber() {}

    @Override
    public Optional<Map<String, Object>> describe(Path file, StepContext context) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            return read(file, context);
        } catch (InputException fault) {
            // The solution format's reader has the better word on what is wrong with such a file.
            if (mayHoldSolutions(file, context) && !isClearlySky(file, context)) {
                return Optional.empty();
            }
            throw fault;
        }
    }

    private static Optional<Map<String, Object>> read(Path file, StepContext context) {
        if (SkyFiles.isBinary(file)) {
            return CleanComponents.areIn(file) ? Optional.of(facts(file, context)) : Optional.empty();
        }
        return switch (SkyFiles.formatOf(SkyFiles.lines(file, context.memory()))) {
            case CLUSTERS -> {
                ClusterFile clusters = new ClusterFile(file, context.memory());
                yield Optional.of(counts("SAGECal clusters", clusters.sources(), clusters.directions()));
            }
            // Any table of numbers looks like a Difmap model.
            case DIFMAP ->
                mayHoldSolutions(file, context) && !isClearlySky(file, context)
                        ? Optional.empty()
                        : Optional.of(facts(file, context));
            default -> Optional.of(facts(file, context));
        };
    }

    private static boolean mayHoldSolutions(Path file, StepContext context) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return context.extensions(SolutionFormat.class).stream()
                .flatMap(format -> format.extensions().stream())
                .anyMatch(name::endsWith);
    }

    private static boolean isClearlySky(Path file, StepContext context) {
        try {
            Iterable<TextLine> lines = SkyFiles.lines(file, context.memory());
            SkyFiles.TextFormat format = SkyFiles.formatOf(lines);
            return format == SkyFiles.TextFormat.DIFMAP
                    ? lines.iterator().next().text().startsWith("!")
                    : format != SkyFiles.TextFormat.UNKNOWN;
        } catch (InputException notText) {
            return false;
        }
    }

    private static Map<String, Object> counts(String format, int sources, int directions) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("format", format);
        facts.put("sources", sources);
        facts.put("directions", directions);
        return facts;
    }

    private static Map<String, Object> facts(Path file, StepContext context) {
        SkyCatalogue sky = SkyFiles.read(file, ObservedFrame.NONE, context);
        List<SkyComponent> components = sky.components();
        Map<String, Object> facts =
                counts(sky.format(), components.size(), sky.patches().size());
        long points = components.stream()
                .filter(source -> source.shape().kind() == SourceShape.Kind.POINT)
                .count();
        facts.put("points", points);
        facts.put("extended", components.size() - points);
        facts.put(
                "polarised",
                components.stream()
                        .filter(source -> source.spectrum().isPolarised())
                        .count());
        facts.put("flux_jy", flux(components));
        facts.put("direction_names", sky.patches().stream().map(Patch::name).toList());
        facts.put(
                "direction_flux_jy",
                sky.patches().stream().map(patch -> flux(patch.components())).toList());
        return facts;
    }

    private static double flux(List<SkyComponent> components) {
        return components.stream()
                .mapToDouble(source -> source.spectrum().flux())
                .sum();
    }
}
