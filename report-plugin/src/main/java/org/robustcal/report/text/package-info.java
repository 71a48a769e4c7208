/** Numbers, angles and times as words, and text and data as a page holds them. Not API. */
@NullMarked
package org.robustcal.report.text;

import org.jspecify.annotations.NullMarked;
