/** Runs a checked pipeline, and lends its steps threads, a terminal and files. Not API. */
@NullMarked
package org.robustcal.host.run;

import org.jspecify.annotations.NullMarked;
