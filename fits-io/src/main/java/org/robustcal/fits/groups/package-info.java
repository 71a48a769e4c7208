/** The random groups of UVFITS: their layout, parameters and samples, streamed through buffers. Not API. */
@NullMarked
package org.robustcal.fits.groups;

import org.jspecify.annotations.NullMarked;
