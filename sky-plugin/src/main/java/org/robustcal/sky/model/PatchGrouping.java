package org.robustcal.sky.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.robustcal.api.InputException;
import org.robustcal.support.NameLists;
import org.robustcal.support.sky.SkyVectors;

/** Makes other directions from a sky model's components. */
public final class PatchGrouping {
    private static final int MOST_ROUNDS = 50;

    private PatchGrouping() {}

    /** Makes each source of a model without patches a patch. Sources of one name share theirs. */
    public static SkyCatalogue apart(SkyCatalogue sky) {
        if (sky.grouped()) {
            return sky;
        }
        Map<String, List<SkyComponent>> byName = new LinkedHashMap<>();
        for (SkyComponent source : sky.components()) {
            byName.computeIfAbsent(source.name(), name -> new ArrayList<>()).add(source);
        }
        List<Patch> patches = new ArrayList<>();
        byName.forEach((name, sources) -> patches.add(Patch.around(name, sources)));
        return new SkyCatalogue(sky.format(), patches, true);
    }

    /** The named patches, or sources if there are none. Names in brackets share a direction. */
    public static SkyCatalogue select(SkyCatalogue sky, List<String> items, String place) {
        List<Patch> patches = apart(sky).patches();
        List<String> names = patches.stream().map(Patch::name).toList();
        BitSet taken = new BitSet();
        List<Patch> selected = new ArrayList<>();
        for (String item : items) {
            List<Patch> members = new ArrayList<>();
            for (String pattern : NameLists.split(NameLists.bare(item))) {
                for (int index : NameLists.pick(pattern, names, place)) {
                    if (taken.get(index)) {
                        throw new InputException(place + ": " + names.get(index) + " is picked twice");
                    }
                    taken.set(index);
                    members.add(patches.get(index));
                }
            }
            if (item.startsWith("[") && members.size() > 1) {
                selected.add(merged(members, NameLists.bare(item).equals("*")));
            } else {
                selected.addAll(members);
            }
        }
        if (selected.stream().map(Patch::name).distinct().count() < Math.max(1, selected.size())) {
            throw new InputException(place + ": expected at least one direction, each with a name of its own");
        }
        return new SkyCatalogue(sky.format(), selected, true);
    }

    /** Groups by k-means on the sphere, weighted by flux. The brightest direction comes first. */
    public static SkyCatalogue cluster(SkyCatalogue sky, int count, String place) {
        List<SkyComponent> components = sky.components();
        double[][] points = new double[components.size()][];
        Arrays.setAll(points, index -> SkyVectors.unit(components.get(index).position()));
        double[] weights = components.stream().mapToDouble(Patch::weightOf).toArray();
        double[][] centres = seeds(points, weights, count, place);
        int[] owners = nearest(points, centres);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int[] next = nearest(points, means(points, weights, owners, count));
            if (Arrays.equals(next, owners) || Arrays.stream(next).distinct().count() < count) {
                break;
            }
            owners = next;
        }
        List<List<SkyComponent>> groups = new ArrayList<>();
        for (int group = 0; group < count; group++) {
            groups.add(new ArrayList<>());
        }
        for (int index = 0; index < owners.length; index++) {
            groups.get(owners[index]).add(components.get(index));
        }
        groups.sort(Comparator.comparingDouble(group ->
                -group.stream().mapToDouble(source -> source.spectrum().flux()).sum()));
        List<Patch> patches = new ArrayList<>();
        for (List<SkyComponent> group : groups) {
            patches.add(Patch.around(String.format(Locale.ROOT, "dir%02d", patches.size()), group));
        }
        return new SkyCatalogue(sky.format(), patches, true);
    }

    private static Patch merged(List<Patch> members, boolean everything) {
        return Patch.around(
                everything
                        ? SkyCatalogue.WHOLE_SKY
                        : String.join(",", members.stream().map(Patch::name).toList()),
                members.stream().flatMap(patch -> patch.components().stream()).toList());
    }

    /** Starts at the brightest component, then takes each time the one whose flux lies furthest from the rest. */
    private static double[][] seeds(double[][] points, double[] weights, int count, String place) {
        double[][] seeds = new double[Math.min(count, points.length + 1)][];
        double[] distances = new double[points.length];
        Arrays.fill(distances, 5);
        for (int seed = 0; seed < count; seed++) {
            int best = 0;
            for (int index = 1; index < points.length; index++) {
                best = weights[index] * distances[index] > weights[best] * distances[best] ? index : best;
            }
            if (distances[best] == 0) {
                throw new InputException(
                        place + ": cannot make " + count + " directions from sources at " + seed + " positions");
            }
            seeds[seed] = points[best];
            for (int index = 0; index < points.length; index++) {
                distances[index] = Math.min(distances[index], squaredDistance(points[index], points[best]));
            }
        }
        return seeds;
    }

    private static double[][] means(double[][] points, double[] weights, int[] owners, int count) {
        double[][] sums = new double[count][3];
        for (int index = 0; index < points.length; index++) {
            SkyVectors.add(sums[owners[index]], weights[index], points[index]);
        }
        Arrays.setAll(sums, group -> SkyVectors.unit(SkyVectors.position(sums[group])));
        return sums;
    }

    private static int[] nearest(double[][] points, double[][] centres) {
        int[] owners = new int[points.length];
        for (int index = 0; index < points.length; index++) {
            double least = Double.POSITIVE_INFINITY;
            for (int centre = 0; centre < centres.length; centre++) {
                double distance = squaredDistance(points[index], centres[centre]);
                if (distance < least) {
                    least = distance;
                    owners[index] = centre;
                }
            }
        }
        return owners;
    }

    /** From differences, since a dot product cannot tell milliarcseconds apart. */
    private static double squaredDistance(double[] a, double[] b) {
        return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]);
    }
}
