/** Writes UVFITS: a copy of the input with new samples, or a new file. Not API. */
@NullMarked
package org.robustcal.fits.write;

import org.jspecify.annotations.NullMarked;
