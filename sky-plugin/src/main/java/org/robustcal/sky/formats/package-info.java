/** A reader for each format of sky model or list of directions. */
@NullMarked
package org.robustcal.sky.formats;

import org.jspecify.annotations.NullMarked;
