"""Helps to check images and reports: report.py FOLDER FUNCTION FILE..."""
import os
import sys
from pathlib import Path

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.wcs import WCS


def peak_near(image, x, y):
    left, bottom = round(x) - 3, round(y) - 3
    box = image[bottom : bottom + 7, left : left + 7]
    row, column = np.unravel_index(box.argmax(), box.shape)
    return np.array([left + column, bottom + row]), box.max()


def same_peaks(ours, theirs, sky):
    """Each source peaks within a pixel of where our WCS puts it, and within a pixel and 2% of the other image's peak."""
    wcs = WCS(fits.getheader(ours)).celestial
    sources = [line.split(", ") for line in Path(sky).read_text().splitlines() if ", POINT, " in line]
    assert sources
    for name, _, _, ra, dec, *_ in sources:
        position = SkyCoord(ra, dec.replace(".", ":", 2), unit=("hourangle", "deg"), frame="fk5")
        expected = [float(axis) for axis in wcs.world_to_pixel(position)]
        (place, peak), (other_place, other_peak) = (peak_near(fits.getdata(f)[0, 0], *expected) for f in (ours, theirs))
        assert abs(place - expected).max() <= 1 and abs(place - other_place).max() <= 1, (name, place, expected)
        assert abs(peak / other_peak - 1) <= 0.02, (name, peak, other_peak)


def spoil(clean, spoiled):
    """Jitters the seventh antenna, short of the solver flagging it as dead, and adds interference to the sixth channel."""
    random = np.random.default_rng(1)
    with fits.open(clean) as hdus:
        cube = hdus[0].data.data
        values = cube[..., 0] + 1j * cube[..., 1]
        rows = np.any(np.array(np.divmod(hdus[0].data.par("BASELINE").astype(int), 256)) == 7, axis=0)
        values[rows] *= np.exp(1j * random.uniform(-1.5, 1.5, values[rows].shape))
        values[..., 5, :] += 5 * values.std() * random.standard_normal(values[..., 5, :].shape)
        cube[..., 0], cube[..., 1] = values.real, values.imag
        hdus.writeto(spoiled)


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    globals()[sys.argv[2]](*sys.argv[3:])
