/** Indexes one field of a UVFITS file by time, and reads its windows. Not API. */
@NullMarked
package org.robustcal.fits.read;

import org.jspecify.annotations.NullMarked;
