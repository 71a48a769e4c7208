/** The sweeps over one part: starting, stopping and flagging. */
@NullMarked
package org.robustcal.sage.solve;

import org.jspecify.annotations.NullMarked;
