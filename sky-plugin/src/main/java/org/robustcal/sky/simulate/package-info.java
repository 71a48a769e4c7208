/** The paper's simulated scene, and the score of a residual against its truth. */
@NullMarked
package org.robustcal.sky.simulate;

import org.jspecify.annotations.NullMarked;
