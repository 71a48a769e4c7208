package org.robustcal.report.page;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustcal.api.InputException;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.report.history.SolveRecord;
import org.robustcal.report.text.PageData;

/** The ionosphere over the field, as the {@code screen} step finds it from a solve's TEC. */
public final class ScreenView {
    private static final int GRID = 12;

    /** Fewer cannot show a surface. */
    private static final int LEAST_DIRECTIONS = 3;

    private ScreenView() {}

    /** Nothing unless each of several directions has its own TEC. */
    public static Optional<PageData> of(SolveRecord solve, SkyPosition centre, long bytes, double midnight) {
        if (solve.solutions().directions().size() < LEAST_DIRECTIONS
                || tec(solve.solutions()).isEmpty()) {
            return Optional.empty();
        }
        PageData view = new PageData()
                .put("name", solve.name())
                .put("solved", cosines(solve.solutions(), centre))
                .put("side", GRID);
        try {
            return solve.step()
                    .followedBy("screen", Map.of("grid", String.valueOf(GRID)))
                    .map(screen -> filled(view, screen, centre, bytes, midnight));
        } catch (InputException noScreen) {
            // The rest of the page is still wanted.
            return Optional.of(view.put("refusal", noScreen.getMessage()));
        }
    }

    private static PageData filled(PageData view, StepResult step, SkyPosition centre, long bytes, double midnight) {
        Solutions screen = step.solutions().orElseThrow();
        return view.put("facts", step.facts())
                .put("antennas", screen.antennas().stream().map(Antenna::name).toList())
                .put("points", cosines(screen, centre))
                .put("tec", TermSeries.of(screen, tec(screen).orElseThrow(), bytes, midnight));
    }

    private static Optional<SolvedTerm> tec(Solutions solutions) {
        return solutions.terms().stream()
                .filter(term -> term.quantity() == SolvedTerm.Quantity.TEC && !term.isShared())
                .findFirst();
    }

    private static List<PageData> cosines(Solutions solutions, SkyPosition centre) {
        return solutions.directions().stream()
                .map(direction -> new PageData()
                        .put("name", direction.name())
                        .put("cosines", direction.position().cosinesAbout(centre)))
                .toList();
    }
}
