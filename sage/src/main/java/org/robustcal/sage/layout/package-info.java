/** A part of the data in memory: slots, tiles and solution cells. */
@NullMarked
package org.robustcal.sage.layout;

import org.jspecify.annotations.NullMarked;
