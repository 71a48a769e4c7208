/** Joins the parts' solutions, and tells the user how the solve went. */
@NullMarked
package org.robustcal.sage.result;

import org.jspecify.annotations.NullMarked;
