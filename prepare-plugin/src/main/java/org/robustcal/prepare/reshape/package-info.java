/** The steps that give new rows: selection, averaging and the phase shift. All are lazy. */
@NullMarked
package org.robustcal.prepare.reshape;

import org.jspecify.annotations.NullMarked;
