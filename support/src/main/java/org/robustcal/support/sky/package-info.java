/** Positions on the sky: their frames, their text and the angles between them. */
@NullMarked
package org.robustcal.support.sky;

import org.jspecify.annotations.NullMarked;
