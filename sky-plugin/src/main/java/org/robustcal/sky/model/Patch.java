package org.robustcal.sky.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.support.sky.SkyVectors;

/** A direction and its components. */
public record Patch(Direction direction, List<SkyComponent> components) {
    /** A patch at its components' centre of flux. */
    public static Patch around(String name, List<SkyComponent> components) {
        return new Patch(new Direction(name, centreOf(components)), components);
    }

    public String name() {
        return direction.name();
    }

    public static SkyPosition centreOf(List<SkyComponent> components) {
        if (components.size() == 1) {
            return components.get(0).position();
        }
        double[] sum = new double[3];
        for (SkyComponent component : components) {
            SkyVectors.add(sum, weightOf(component), SkyVectors.unit(component.position()));
        }
        return SkyVectors.position(sum);
    }

    /** Never zero, so that components without flux still have a centre. */
    public static double weightOf(SkyComponent component) {
        return Math.abs(component.spectrum().flux()) + 1e-30;
    }

    public Patch moved(UnaryOperator<SkyPosition> toFrame) {
        Direction there = new Direction(name(), toFrame.apply(direction.position()))
                .withSolutionsPerInterval(direction.solutionsPerInterval());
        List<SkyComponent> moved = new ArrayList<>();
        for (SkyComponent component : components) {
            moved.add(component.moved(toFrame));
        }
        return new Patch(direction.isSubtracted() ? there : there.kept(), moved);
    }
}
