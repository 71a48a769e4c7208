/** The steps that use solutions. Not API. */
@NullMarked
package org.robustcal.apply;

import org.jspecify.annotations.NullMarked;
