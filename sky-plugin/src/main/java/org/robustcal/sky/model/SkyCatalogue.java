package org.robustcal.sky.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.robustcal.api.data.SkyPosition;

/**
 * A sky model.
 *
 * @param format the name of its file's format
 * @param grouped whether the patches were asked for; if not, there is one, with every component
 */
public record SkyCatalogue(String format, List<Patch> patches, boolean grouped) {
    public static final String WHOLE_SKY = "all";

    public static SkyCatalogue ungrouped(String format, List<SkyComponent> components) {
        return new SkyCatalogue(
                format, components.isEmpty() ? List.of() : List.of(Patch.around(WHOLE_SKY, components)), false);
    }

    public List<SkyComponent> components() {
        List<SkyComponent> all = new ArrayList<>();
        for (Patch patch : patches) {
            all.addAll(patch.components());
        }
        return all;
    }

    /** This sky in another frame. */
    public SkyCatalogue moved(UnaryOperator<SkyPosition> toFrame) {
        return new SkyCatalogue(
                format, patches.stream().map(patch -> patch.moved(toFrame)).toList(), grouped);
    }
}
