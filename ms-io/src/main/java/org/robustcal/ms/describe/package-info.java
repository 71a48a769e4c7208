/** What a set's subtables and keywords say. */
@NullMarked
package org.robustcal.ms.describe;

import org.jspecify.annotations.NullMarked;
