/** Solutions as FITS tables, as docs/solution-table.md defines them. Not API. */
@NullMarked
package org.robustcal.fits.solutions;

import org.jspecify.annotations.NullMarked;
