/**
 * Opens FITS files. nom-tam-fits parses the cards and tables, but believes every size that a header states, so it is
 * given only bytes that were checked against the file's length. A module that uses this depends on that library.
 */
@NullMarked
package org.robustcal.support.fits;

import org.jspecify.annotations.NullMarked;
