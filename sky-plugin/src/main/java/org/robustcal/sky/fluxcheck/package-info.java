/** Measures the flux that a solve absorbs, by solving again with probe sources. */
@NullMarked
package org.robustcal.sky.fluxcheck;

import org.jspecify.annotations.NullMarked;
