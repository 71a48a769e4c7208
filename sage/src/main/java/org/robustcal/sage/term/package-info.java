/** The kinds of term: how parameters make a Jones matrix. */
@NullMarked
package org.robustcal.sage.term;

import org.jspecify.annotations.NullMarked;
