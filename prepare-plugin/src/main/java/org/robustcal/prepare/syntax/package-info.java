/** Reads the values that name baselines, channels, times and ranges, as casacore's users write them. */
@NullMarked
package org.robustcal.prepare.syntax;

import org.jspecify.annotations.NullMarked;
