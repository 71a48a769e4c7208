package org.robustcal.apply;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Solutions;
import org.robustcal.support.NameLists;

/** Finds the solutions that belong to a model's directions. */
final class DirectionMatch {
    /** Programs name the same cluster differently, and put its centre in slightly different places. */
    private static final double SAME_PLACE = Math.toRadians(0.1);

    private DirectionMatch() {}

    static List<String> names(List<Direction> directions) {
        List<String> names = new ArrayList<>();
        for (Direction direction : directions) {
            names.add(direction.name());
        }
        return names;
    }

    /**
     * For each of the model's directions, the index of its solutions, or -1. Names decide, then membership of a group,
     * then positions. If {@code lend}, solutions for one direction that the model lacks serve every direction.
     */
    static int[] match(List<Direction> model, List<Direction> solved, boolean lend, StepContext context) {
        List<String> names = names(solved);
        int[] matches = new int[model.size()];
        BitSet named = new BitSet();
        for (int index = 0; index < matches.length; index++) {
            matches[index] = byName(model.get(index).name(), names);
            if (matches[index] >= 0) {
                named.set(matches[index]);
            }
        }
        List<String> notes = new ArrayList<>();
        for (int index = 0; index < matches.length; index++) {
            if (matches[index] < 0) {
                Direction direction = model.get(index);
                int near = nearest(direction.position(), solved);
                boolean close = separation(solved.get(near).position(), direction.position()) < SAME_PLACE;
                boolean shared = lend && solved.size() == 1;
                if (!named.get(near) && (shared || (close && isAlone(near, solved) && isAlone(index, model)))) {
                    matches[index] = near;
                    notes.add(direction.name() + " takes " + names.get(near));
                }
            }
        }
        if (!notes.isEmpty()) {
            context.info("The solutions have other names than the model: " + NameLists.list(notes));
        }
        return matches;
    }

    /** The one direction that a name or a pattern picks. */
    static int named(String wanted, List<Direction> directions, String place) {
        List<Integer> picked = NameLists.pick(wanted, names(directions), place);
        if (picked.size() > 1) {
            throw new InputException(place + ": " + wanted + " picks " + picked.size() + " directions");
        }
        return picked.get(0);
    }

    /**
     * By names alone, where a kept model's STEP.PATCH goes by its patch. As in DP3, solutions for one direction serve all,
     * unless {@code lend} is off and the model has that direction.
     */
    static int[] matchNames(List<Direction> model, List<Direction> solved, boolean lend) {
        List<String> names = names(solved);
        int[] matches = model.stream()
                .map(Direction::name)
                .mapToInt(name -> byName(name, names) < 0 && name.contains(".")
                        ? byName(MergeModels.reusedName(name), names)
                        : byName(name, names))
                .toArray();
        boolean shared = solved.size() == 1 && (lend || Arrays.stream(matches).allMatch(match -> match < 0));
        return shared ? new int[model.size()] : matches;
    }

    /** Those of the wanted directions that have solutions. The rest stop the run, or are left out if the step says so. */
    static int[] solved(int[] wanted, int[] matches, Model model, Solutions solutions, StepContext context) {
        int[] chosen =
                Arrays.stream(wanted).filter(index -> matches[index] >= 0).toArray();
        if (chosen.length < wanted.length) {
            String unsolved = "no solutions for "
                    + NameLists.list(Arrays.stream(wanted)
                            .filter(index -> matches[index] < 0)
                            .mapToObj(index -> model.directions().get(index).name())
                            .toList());
            if (context.get(GainOptions.MISSING_DIRECTION) == GainOptions.Unsolved.ERROR || chosen.length == 0) {
                throw new InputException(context.name() + ": there are " + unsolved + ", only for "
                        + NameLists.list(names(solutions.directions()))
                        + (chosen.length == 0 ? "" : "; set " + context.name() + ".missing-direction to skip those"));
            }
            context.info("Left out, with " + unsolved);
        }
        return chosen;
    }

    /** Model columns, and files without a source table, put every direction in one place, which tells nothing. */
    static boolean isAlone(int index, List<Direction> directions) {
        SkyPosition place = directions.get(index).position();
        return directions.stream()
                        .filter(other -> other.position().equals(place))
                        .count()
                == 1;
    }

    static int nearest(SkyPosition position, List<Direction> directions) {
        int nearest = 0;
        for (int index = 1; index < directions.size(); index++) {
            if (separation(directions.get(index).position(), position)
                    < separation(directions.get(nearest).position(), position)) {
                nearest = index;
            }
        }
        return nearest;
    }

    private static double separation(SkyPosition one, SkyPosition other) {
        return 2 * Math.asin(Math.sqrt(Math.min(1, -one.cosinesAbout(other)[2] / 2)));
    }

    private static int byName(String name, List<String> names) {
        int found = NameLists.indexOf(name, names);
        for (int index = 0; found < 0 && index < names.size(); index++) {
            if (("," + NameLists.bare(names.get(index)) + ",").contains("," + name + ",")) {
                found = index;
            }
        }
        return found;
    }
}
