package org.robustcal.solutions.sagecal;

import java.nio.file.Path;
import java.util.List;
import org.pf4j.Extension;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Solutions;
import org.robustcal.support.solutions.Terms;

/**
 * The text files that SAGECal's {@code -p} option writes and reads. The program lists a matrix row by row, as
 * {@link Solutions} does, although its README says column by column.
 */
@Extension
public final class SagecalFormat implements SolutionFormat {
    /** For the plugin manager. */
    public SagecalFormat() {}

    @Override
    public List<String> extensions() {
        return List.of(".solutions", ".sol", ".txt");
    }

    @Override
    public Solutions read(Path file, StepContext context) {
        return new SagecalReader(file, context).read();
    }

    @Override
    public void write(Solutions solutions, Path file, StepContext context) {
        Terms.warnOfFlattening(solutions, file, context);
        new SagecalWriter(solutions, context).write(file);
    }
}
