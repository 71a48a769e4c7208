package org.robustcal.fits.solutions;

import java.nio.file.Path;
import java.util.List;
import org.pf4j.Extension;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Solutions;
import org.robustcal.fits.output.FitsOutput;
import org.robustcal.fits.output.HistoryCards;
import org.robustcal.support.fits.FitsFile;

/** Solutions as FITS tables, as docs/solution-table.md defines them. */
@Extension
public final class FitsSolutionFormat implements SolutionFormat {
    public static final String CONTENT = "robustcal solutions";
    /** Version 2 holds a chain of terms. Plain matrices are still written as version 1. */
    static final int LATEST_VERSION = 2;

    @Override
    public List<String> extensions() {
        return List.of(".fits", ".fits.gz");
    }

    @Override
    public Solutions read(Path file, StepContext context) {
        try (FitsFile fits = FitsFile.open(file)) {
            return new SolutionTableReader(fits, context.memory()).read();
        }
    }

    @Override
    public void write(Solutions solutions, Path file, StepContext context) {
        FitsOutput.writeFile(
                file, context, output -> SolutionTableWriter.write(solutions, output, HistoryCards.of(context)));
    }
}
