/** Finds sources that the model lacks, and carries them through the solve so that the gains do not absorb them. */
@NullMarked
package org.robustcal.sage.sources;

import org.jspecify.annotations.NullMarked;
