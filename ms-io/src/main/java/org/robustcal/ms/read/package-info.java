/** Sets as visibilities. */
@NullMarked
package org.robustcal.ms.read;

import org.jspecify.annotations.NullMarked;
