/** The steps that set and clear flags, and leave the rows as they are. */
@NullMarked
package org.robustcal.prepare.flag;

import org.jspecify.annotations.NullMarked;
