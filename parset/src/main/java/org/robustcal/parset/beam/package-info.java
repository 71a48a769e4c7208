/** The keys and steps of the station beam. */
@NullMarked
package org.robustcal.parset.beam;

import org.jspecify.annotations.NullMarked;
