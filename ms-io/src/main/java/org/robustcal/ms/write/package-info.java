/** Visibilities into a column of a set, a copy of a set, or a new set. */
@NullMarked
package org.robustcal.ms.write;

import org.jspecify.annotations.NullMarked;
