/** The beam of a LOFAR station: the array factors of its field and tiles, and Hamaker's model of a dipole. */
@NullMarked
package org.robustcal.beam.lofar;

import org.jspecify.annotations.NullMarked;
