/** Directions, the axes of uvw, and the turning Earth. */
@NullMarked
package org.robustcal.prepare.geometry;

import org.jspecify.annotations.NullMarked;
