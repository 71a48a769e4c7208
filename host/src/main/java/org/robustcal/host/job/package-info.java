/** Turns a pipeline into jobs, one for each input, and records how they ended so that they can be resumed. Not API. */
@NullMarked
package org.robustcal.host.job;

import org.jspecify.annotations.NullMarked;
