/** The images of the field and of each direction, and what is left of the sources. Not API. */
@NullMarked
package org.robustcal.report.field;

import org.jspecify.annotations.NullMarked;
