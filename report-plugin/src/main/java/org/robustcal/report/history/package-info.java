/** Finds the solves among the steps that have run, and the data before and after each. Not API. */
@NullMarked
package org.robustcal.report.history;

import org.jspecify.annotations.NullMarked;
