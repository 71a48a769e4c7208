/** Chooses a chain of terms from the data. */
@NullMarked
package org.robustcal.sage.choice;

import org.jspecify.annotations.NullMarked;
