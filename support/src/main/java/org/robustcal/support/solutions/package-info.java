/** Finds the solution that holds for a sample, and the options that say how solutions are stored. */
@NullMarked
package org.robustcal.support.solutions;

import org.jspecify.annotations.NullMarked;
