/** A parset's syntax, the account of its keys, and the pipeline that they map onto. Not API. */
@NullMarked
package org.robustcal.parset.keys;

import org.jspecify.annotations.NullMarked;
