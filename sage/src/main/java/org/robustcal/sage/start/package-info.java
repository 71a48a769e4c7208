/** Finds delays and TEC by a search over the band, before any step can. */
@NullMarked
package org.robustcal.sage.start;

import org.jspecify.annotations.NullMarked;
