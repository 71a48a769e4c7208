/** The steps that correct data for a beam, and the beams of dishes. */
@NullMarked
package org.robustcal.beam;

import org.jspecify.annotations.NullMarked;
