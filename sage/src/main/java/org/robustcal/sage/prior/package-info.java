/** Constraints on the proposals of all antennas and directions. */
@NullMarked
package org.robustcal.sage.prior;

import org.jspecify.annotations.NullMarked;
