/** Which rows of a set hold which time and band, and how their cells map to a window's planes. */
@NullMarked
package org.robustcal.ms.layout;

import org.jspecify.annotations.NullMarked;
