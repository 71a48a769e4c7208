package org.robustcal.solutions.hdf5;

/** A sound HDF5 file that cannot serve as solutions. The message lacks only the file's name. */
public final class H5parmFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public H5parmFault(String message) {
        super(message);
    }
}
