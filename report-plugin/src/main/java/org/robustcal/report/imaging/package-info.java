/** Dirty images, by gridding in u, v and w. Not API. */
@NullMarked
package org.robustcal.report.imaging;

import org.jspecify.annotations.NullMarked;
