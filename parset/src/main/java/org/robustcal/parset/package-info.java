/** Translates DP3's parsets into pipelines. Not API. */
@NullMarked
package org.robustcal.parset;

import org.jspecify.annotations.NullMarked;
