/** Checks a pipeline's steps, options and files before any work starts. Not API. */
@NullMarked
package org.robustcal.host.plan;

import org.jspecify.annotations.NullMarked;
