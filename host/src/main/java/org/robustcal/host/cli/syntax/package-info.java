/** Declares and parses a command's arguments. Not API. */
@NullMarked
package org.robustcal.host.cli.syntax;

import org.jspecify.annotations.NullMarked;
