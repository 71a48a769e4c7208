/** Reads and writes the HDF5 types that an H5parm needs. Not API. */
@NullMarked
package org.robustcal.solutions.hdf5;

import org.jspecify.annotations.NullMarked;
