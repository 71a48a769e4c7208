package org.robustcal.sage.sources;

import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sage.fringe.FoundSource;
import org.robustcal.sage.fringe.SourceShape;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.support.sky.Equinox;

/** Reports the carried sources, and writes them in makesourcedb's format with a patch for each host. */
public final class FoundSourceFile {
    private static final double ARCSECONDS = Math.toDegrees(3600);

    private FoundSourceFile() {}

    public static void tell(CarriedSources carried, Problem problem) {
        StepContext context = problem.context();
        int count = carried.sources().size();
        context.record("found_sources", count);
        if (count > 0) {
            context.info("Carried " + count + (count == 1 ? " source" : " sources")
                    + " that the model lacks through the solve. Found sources are not subtracted.");
        }
        context.find(SolverOptions.FOUND_SOURCES)
                .ifPresent(file -> context.writeFile(
                        file,
                        temporary -> Files.writeString(
                                temporary,
                                text(
                                        carried,
                                        problem.observation(),
                                        problem.model().directions()))));
    }

    static String text(CarriedSources carried, Observation observation, List<Direction> directions) {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "FORMAT = Name, Type, Patch, Ra, Dec, I, ReferenceFrequency='%.1f', SpectralIndex='[]', MajorAxis,"
                        + " MinorAxis, Orientation\n",
                FoundSource.referenceFrequency(observation)));
        for (int host = FoundSource.NO_HOST; host < directions.size(); host++) {
            List<FoundSource> own = carried.hostedBy(host).stream()
                    .sorted(Comparator.comparingDouble(source -> -source.flux()))
                    .toList();
            String name = host == FoundSource.NO_HOST
                    ? ""
                    : "_" + directions.get(host).name();
            String patch = "found" + name.replaceAll("[^\\w.+-]", "_");
            for (int index = 0; index < own.size(); index++) {
                FoundSource source = own.get(index);
                SkyPosition position = inJ2000(observation, source);
                if (index == 0) {
                    text.append(", , ")
                            .append(patch)
                            .append(", ")
                            .append(place(position))
                            .append('\n');
                }
                SourceShape shape = source.shape();
                text.append(String.format(
                        Locale.ROOT,
                        "%s_%d, %s, %s, %s, %.6g, , [%.3f], %.6g, %.6g, %.2f\n",
                        patch,
                        index + 1,
                        shape.isPoint() ? "POINT" : "GAUSSIAN",
                        patch,
                        place(position),
                        source.flux(),
                        source.index(),
                        shape.major() * ARCSECONDS,
                        shape.minor() * ARCSECONDS,
                        Math.toDegrees(shape.angle())));
            }
        }
        return text.toString();
    }

    private static SkyPosition inJ2000(Observation observation, FoundSource source) {
        SkyPosition position = observation.phaseCentre().offset(source.l(), source.m());
        return observation.equinox() == 2000
                ? position
                : Equinox.of(observation).toJ2000(position);
    }

    private static String place(SkyPosition position) {
        return String.format(
                Locale.ROOT,
                "%.10fdeg, %.10fdeg",
                (Math.toDegrees(position.ra()) + 720) % 360,
                Math.toDegrees(position.dec()));
    }
}
