/** Maps the keys of DP3's selections, flaggers, averagers and phase shift. */
@NullMarked
package org.robustcal.parset.prepare;

import org.jspecify.annotations.NullMarked;
