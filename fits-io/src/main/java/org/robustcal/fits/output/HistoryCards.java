package org.robustcal.fits.output;

import org.robustcal.api.StepContext;
import org.robustcal.api.StepResult;

/** The HISTORY cards of an output. They hold no clock time, so that a run repeats byte for byte. */
public final class HistoryCards {
    private HistoryCards() {}

    public static HeaderWriter of(StepContext context) {
        HeaderWriter cards = new HeaderWriter().history("robustcal wrote this file");
        for (StepResult step : context.earlier()) {
            cards.history("robustcal step " + step.name() + ": " + step.step().type());
        }
        return cards;
    }
}
