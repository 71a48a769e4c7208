/** From a pass's sums to proposals and steps for each term of a chain. */
@NullMarked
package org.robustcal.sage.fit;

import org.jspecify.annotations.NullMarked;
