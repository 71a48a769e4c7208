/** casacore's tables: handles, locks, and changes that survive a kill. Nothing here knows radio astronomy. */
@NullMarked
package org.robustcal.ms.table;

import org.jspecify.annotations.NullMarked;
