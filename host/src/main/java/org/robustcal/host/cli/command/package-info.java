/** The commands. Not API. */
@NullMarked
package org.robustcal.host.cli.command;

import org.jspecify.annotations.NullMarked;
