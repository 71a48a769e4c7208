/** What the readers of all formats share: lines, positions, limits, and the frame of the data. */
@NullMarked
package org.robustcal.sky.intake;

import org.jspecify.annotations.NullMarked;
