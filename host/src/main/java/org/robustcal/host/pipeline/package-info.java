/** A pipeline as the user wrote it: its steps, its YAML and overrides. Not API. */
@NullMarked
package org.robustcal.host.pipeline;

import org.jspecify.annotations.NullMarked;
