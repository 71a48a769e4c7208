/** The visibilities of a found source, and how well they match residuals. */
@NullMarked
package org.robustcal.sage.fringe;

import org.jspecify.annotations.NullMarked;
