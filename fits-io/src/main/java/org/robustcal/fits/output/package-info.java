/** Writes FITS headers and tables, and fills a file from many threads or processes. Not API. */
@NullMarked
package org.robustcal.fits.output;

import org.jspecify.annotations.NullMarked;
