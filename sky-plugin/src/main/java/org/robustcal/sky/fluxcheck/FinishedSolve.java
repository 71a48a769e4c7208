package org.robustcal.sky.fluxcheck;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.gains.Corruption;
import org.robustcal.support.solutions.GainLookup;

/** What a solver was given, and what it found. */
record FinishedSolve(Visibilities data, Model model, Solutions solutions) {
    static FinishedSolve of(StepResult step) {
        return new FinishedSolve(
                step.visibilities().orElseThrow(),
                step.model().orElseThrow(),
                step.solutions().orElseThrow());
    }

    /** The whole corrupted model, with the data's weights. */
    Visibilities fitted() {
        return data.edited(FinishedSolve::clear).edited(corruption(all(), 1));
    }

    Visibilities fitted(int direction) {
        return data.edited(FinishedSolve::clear).edited(corruption(new int[] {direction}, 1));
    }

    Visibilities subtractedFrom(Visibilities visibilities) {
        return visibilities.edited(corruption(all(), -1));
    }

    private int[] all() {
        return IntStream.range(0, model.directions().size()).toArray();
    }

    private Corruption corruption(int[] directions, float sign) {
        GainLookup gains = new GainLookup(data.observation(), solutions);
        return new Corruption(data.observation(), model, gains, directions, directions, sign);
    }

    private static void clear(Window window) {
        for (int plane = 0; plane < window.correlations(); plane++) {
            Arrays.fill(window.real(plane), 0);
            Arrays.fill(window.imaginary(plane), 0);
        }
    }
}
