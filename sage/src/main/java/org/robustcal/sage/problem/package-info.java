/** What to solve: the options, the chain of terms, their intervals and blocks, and the cut into parts. */
@NullMarked
package org.robustcal.sage.problem;

import org.jspecify.annotations.NullMarked;
