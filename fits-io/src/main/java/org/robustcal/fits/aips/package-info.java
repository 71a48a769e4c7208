/** The AIPS tables of a UVFITS file: antennas, frequencies, sources and flags. Not API. */
@NullMarked
package org.robustcal.fits.aips;

import org.jspecify.annotations.NullMarked;
