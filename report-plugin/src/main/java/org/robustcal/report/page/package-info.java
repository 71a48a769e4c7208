/** Judges each solve, and fills the page. Not API. */
@NullMarked
package org.robustcal.report.page;

import org.jspecify.annotations.NullMarked;
