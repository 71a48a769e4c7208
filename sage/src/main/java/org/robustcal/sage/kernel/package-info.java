/** The passes over the samples, which all terms share, and the weights. */
@NullMarked
package org.robustcal.sage.kernel;

import org.jspecify.annotations.NullMarked;
