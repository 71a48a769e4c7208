/** The ionosphere as one thin layer over all stations and directions. */
@NullMarked
package org.robustcal.sage.screen;

import org.jspecify.annotations.NullMarked;
