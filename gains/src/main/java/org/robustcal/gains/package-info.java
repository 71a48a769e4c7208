/** Multiplies models by gains, for the plugins that subtract and simulate. Not API. */
@NullMarked
package org.robustcal.gains;

import org.jspecify.annotations.NullMarked;
