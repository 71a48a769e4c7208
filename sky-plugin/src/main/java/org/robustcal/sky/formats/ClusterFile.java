package org.robustcal.sky.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Direction;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;

/** SAGECal's cluster file: on each line an id, a count of chunks, and the names of sources. */
final class ClusterFile {
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,9}");
    private static final int MOST_CHUNKS = 10_000;

    private final Path file;
    private final List<Cluster> clusters = new ArrayList<>();

    private record Cluster(TextLine line, int id, int chunks, List<String> sources) {}

    ClusterFile(Path file, long memory) {
        this.file = file;
        ComponentIntake intake = new ComponentIntake(file, memory, message -> {});
        for (TextLine whole : SkyFiles.lines(file, memory)) {
            TextLine line = whole.before("#");
            List<String> words = line.words();
            if (words.isEmpty()) {
                continue;
            }
            if (!startsCluster(words)) {
                throw line.fault("expected a cluster's id, its number of chunks, and the names of its sources");
            }
            int chunks = Integer.parseInt(words.get(1));
            if (chunks < 1 || chunks > MOST_CHUNKS) {
                throw line.fault("the number of chunks must lie between 1 and " + MOST_CHUNKS);
            }
            for (int source = 2; source < words.size(); source++) {
                intake.count(line::fault);
            }
            int id = Integer.parseInt(TextLine.withPlainMinus(words.get(0)));
            clusters.add(new Cluster(line, id, chunks, words.subList(2, words.size())));
        }
        if (clusters.isEmpty()) {
            throw new InputException(file + ": holds no clusters");
        }
    }

    static boolean startsCluster(List<String> words) {
        return words.size() > 2
                && WHOLE.matcher(TextLine.withPlainMinus(words.get(0))).matches()
                && WHOLE.matcher(words.get(1)).matches();
    }

    int directions() {
        return clusters.size();
    }

    int sources() {
        return clusters.stream().mapToInt(cluster -> cluster.sources().size()).sum();
    }

    /** Makes a direction of each cluster. A source in no cluster is left out, as it is by SAGECal. */
    SkyCatalogue group(SkyCatalogue sky, ComponentIntake read, Consumer<String> inform) {
        Map<String, List<SkyComponent>> unused = new HashMap<>();
        for (SkyComponent component : sky.components()) {
            unused.computeIfAbsent(component.name(), name -> new ArrayList<>()).add(component);
        }
        Set<String> known = Set.copyOf(unused.keySet());
        Set<String> names = new HashSet<>();
        List<Patch> patches = new ArrayList<>();
        for (Cluster cluster : clusters) {
            List<SkyComponent> members = new ArrayList<>();
            for (String source : cluster.sources()) {
                List<SkyComponent> found = unused.remove(source);
                if (found == null && read.skipped(source)) {
                    continue;
                }
                if (found == null || found.size() > 1) {
                    String cause = found != null
                            ? "names several sources in " + read.file()
                            : known.contains(source) ? "is in a cluster already" : "is not in " + read.file();
                    throw cluster.line().fault(TextLine.quote(source) + " " + cause);
                }
                members.addAll(found);
            }
            if (!members.isEmpty()) {
                // SAGECal lets clusters share an id, and -1 is often used for all that are to stay in the data.
                String name = "cluster" + cluster.id();
                patches.add(patch(
                        cluster,
                        names.add(name) ? name : name + "_line" + cluster.line().number(),
                        members));
            }
        }
        if (!unused.isEmpty()) {
            inform.accept(file + " leaves out " + unused.size() + " of the sources in " + read.file());
        }
        return new SkyCatalogue(sky.format(), patches, true);
    }

    private static Patch patch(Cluster cluster, String name, List<SkyComponent> members) {
        Direction direction = new Direction(name, Patch.centreOf(members)).withSolutionsPerInterval(cluster.chunks());
        return new Patch(cluster.id() < 0 ? direction.kept() : direction, members);
    }
}
