/** What a sky model holds: components with shapes and spectra, grouped into patches. */
@NullMarked
package org.robustcal.sky.model;

import org.jspecify.annotations.NullMarked;
