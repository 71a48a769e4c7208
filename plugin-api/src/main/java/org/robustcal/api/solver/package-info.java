/** What a plugin implements to give every SAGE solver a new kind of gain, or a new constraint on gains. */
@NullMarked
package org.robustcal.api.solver;

import org.jspecify.annotations.NullMarked;
