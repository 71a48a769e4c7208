/** Streams windows through threads, in an order that keeps sums the same. Not API. */
@NullMarked
package org.robustcal.report.reading;

import org.jspecify.annotations.NullMarked;
