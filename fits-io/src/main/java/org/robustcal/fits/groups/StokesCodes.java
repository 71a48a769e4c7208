package org.robustcal.fits.groups;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.data.Correlation;

/** The codes of the STOKES axis. */
public final class StokesCodes {
    private static final List<Correlation> NEGATIVE = List.of(
            Correlation.RR,
            Correlation.LL,
            Correlation.RL,
            Correlation.LR,
            Correlation.XX,
            Correlation.YY,
            Correlation.XY,
            Correlation.YX);
    private static final List<Correlation> POSITIVE =
            List.of(Correlation.I, Correlation.Q, Correlation.U, Correlation.V);

    private StokesCodes() {}

    public static int code(Correlation correlation) {
        return correlation.isStokes() ? 1 + POSITIVE.indexOf(correlation) : -1 - NEGATIVE.indexOf(correlation);
    }

    public static List<Correlation> read(RandomGroups groups) {
        List<Correlation> found = new ArrayList<>();
        for (int element = 0; element < groups.layout.stokes.length(); element++) {
            long code = Math.round(groups.coordinate(groups.layout.stokes, element));
            if (code == 0 || code > POSITIVE.size() || code < -NEGATIVE.size()) {
                throw groups.file.fault("the STOKES axis has the code " + code + ", which names no correlation");
            }
            Correlation next = code > 0 ? POSITIVE.get((int) code - 1) : NEGATIVE.get((int) -code - 1);
            Correlation first = found.isEmpty() ? next : found.get(0);
            if (found.contains(next)
                    || next.isCircular() != first.isCircular()
                    || next.isStokes() != first.isStokes()) {
                throw groups.file.fault(
                        "the STOKES axis has " + next + " after " + found + ", which cannot go together");
            }
            found.add(next);
        }
        return found;
    }
}
