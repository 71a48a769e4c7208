/** Maps DP3's input, output, solvers, prediction and correction onto our steps. Not API. */
@NullMarked
package org.robustcal.parset.steps;

import org.jspecify.annotations.NullMarked;
