package org.robustcal.sky.predict;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.support.sky.SkyVectors;

/**
 * Sources that are summed together, and share the beam towards {@code centre}.
 *
 * @param longestDelay the most that a metre of baseline delays any of them, in seconds
 */
record SourceGroup(SkyPosition centre, List<ProjectedSource> sources, boolean polarised, double longestDelay) {
    static SourceGroup of(SkyPosition centre, List<SkyComponent> components, Observation observation) {
        List<ProjectedSource> sources = new ArrayList<>();
        boolean polarised = false;
        double longest = 0;
        for (SkyComponent component : components) {
            ProjectedSource source = ProjectedSource.of(component, observation.phaseCentre());
            sources.add(source);
            polarised |= component.spectrum().isPolarised();
            longest = Math.max(longest, Math.sqrt(SkyVectors.dot(source.delay(), source.delay())));
        }
        return new SourceGroup(centre, sources, polarised, longest);
    }

    /** Puts each component with the first group that began within {@code radius} of it. The centre is their mean. */
    static List<SourceGroup> byProximity(List<SkyComponent> components, double radius, Observation observation) {
        List<List<SkyComponent>> groups = new ArrayList<>();
        // Sorted by declination, so that a component is compared with one narrow strip of the sky.
        NavigableMap<Double, List<List<SkyComponent>>> strips = new TreeMap<>();
        for (SkyComponent component : components) {
            double dec = component.position().dec();
            List<SkyComponent> near = strips.subMap(dec - radius, true, dec + radius, true).values().stream()
                    .flatMap(List::stream)
                    .filter(group -> SkyVectors.separation(group.get(0).position(), component.position()) <= radius)
                    .findFirst()
                    .orElseGet(ArrayList::new);
            if (near.isEmpty()) {
                groups.add(near);
                strips.computeIfAbsent(dec, key -> new ArrayList<>()).add(near);
            }
            near.add(component);
        }
        return groups.stream()
                .map(group -> of(middleOf(group), group, observation))
                .toList();
    }

    /** Unweighted, as in DP3. */
    private static SkyPosition middleOf(List<SkyComponent> components) {
        double[] sum = new double[3];
        components.forEach(component -> SkyVectors.add(sum, 1, SkyVectors.unit(component.position())));
        return components.size() == 1 ? components.get(0).position() : SkyVectors.position(sum);
    }

    /** Groups the components that {@code centres} gives one position. */
    static List<SourceGroup> byCentre(
            List<SkyComponent> components, Function<SkyComponent, SkyPosition> centres, Observation observation) {
        return components.stream()
                .collect(Collectors.groupingBy(centres, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> of(group.getKey(), group.getValue(), observation))
                .toList();
    }
}
