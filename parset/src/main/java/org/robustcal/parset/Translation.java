package org.robustcal.parset;

import java.util.List;
import java.util.OptionalInt;
import org.robustcal.parset.keys.MappedStep;

/**
 * What a parset asks for. As in DP3, the steps may replace columns and solution files, even the column that they read.
 *
 * @param steps the equivalent pipeline
 * @param notices what the user should know of keys that have no effect here
 * @param threads the parset's {@code numthreads}
 */
public record Translation(List<MappedStep> steps, List<String> notices, OptionalInt threads) {}
