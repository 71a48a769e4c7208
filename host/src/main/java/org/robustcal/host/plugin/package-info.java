/** Finds and loads plugins. Not API. */
@NullMarked
package org.robustcal.host.plugin;

import org.jspecify.annotations.NullMarked;
