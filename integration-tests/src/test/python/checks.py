"""Checks robustcal's files with other projects' readers: checks.py FUNCTION ARGUMENT..."""
import sys
from pathlib import Path

import numpy as np


def readable(*paths):
    from astropy.io import fits
    for path in paths:
        with fits.open(path) as hdus:
            hdus.verify("exception")
            assert sum(hdu.data.size for hdu in hdus if hdu.data is not None) > 0, path


def same_samples(originals, copies):
    """Each copy holds its original's parameters and samples, apart from those that were not finite."""
    from astropy.io import fits
    pairs = [(next(Path(originals).glob(copy.stem + ".*")), copy) for copy in Path(copies).glob("*.uvfits")]
    assert pairs
    for original, copy in pairs:
        with fits.open(original) as before, fits.open(copy) as after:
            assert len(before) == len(after), copy
            sound = np.isfinite(before[0].data.data).all(axis=-1)
            assert np.array_equal(before[0].data.data[sound], after[0].data.data[sound]), copy
            for index in range(len(before[0].data.parnames)):
                assert np.array_equal(before[0].data.par(index), after[0].data.par(index), equal_nan=True), copy


def other_columns_unchanged(original, changed):
    from casacore.tables import table
    before, after = table(original, ack=False), table(changed, ack=False)
    for name in before.colnames():
        if before.iscelldefined(name, 0) and name != "CORRECTED_DATA":
            assert np.array_equal(before.getcol(name), after.getcol(name)), name


def columns_agree(first, first_column, second, second_column, percent):
    from casacore.tables import table
    ours = table(first, ack=False)
    good = ~ours.getcol("FLAG")
    expected = table(second, ack=False).getcol(second_column)[good]
    error = np.linalg.norm(ours.getcol(first_column)[good] - expected) / np.linalg.norm(expected)
    assert 100 * error <= float(percent), error


def peak_fell(before, after, factor):
    from astropy.io import fits
    peaks = [np.abs(fits.getdata(path)).max() for path in (before, after)]
    assert peaks[1] * float(factor) < peaks[0], peaks


def same_h5parm_layout(ours, theirs):
    import h5py

    def layout(path):
        with h5py.File(path) as file:
            names = []
            file.visit(names.append)
            return {name: (file[name].dtype.kind, file[name].ndim, file[name].attrs.get("AXES"))
                    for name in names if isinstance(file[name], h5py.Dataset)}
    assert layout(ours) == layout(theirs), (layout(ours), layout(theirs))


def right_ascensions(path, *degrees):
    import h5py
    with h5py.File(path) as file:
        stored = np.degrees(file["sol000/source"]["dir"][:, 0])
    assert np.allclose(stored, np.array(degrees, float), atol=1e-4), stored


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
