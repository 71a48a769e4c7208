/** Dense fits of all antennas at once: Levenberg-Marquardt, and the robust algorithm of the paper around it. */
@NullMarked
package org.robustcal.sage.marquardt;

import org.jspecify.annotations.NullMarked;
