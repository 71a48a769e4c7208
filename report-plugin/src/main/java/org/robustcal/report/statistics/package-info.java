/** What a solve's residuals and its record of convergence show. Not API. */
@NullMarked
package org.robustcal.report.statistics;

import org.jspecify.annotations.NullMarked;
