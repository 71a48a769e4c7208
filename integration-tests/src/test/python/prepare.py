"""Checks prepared sets against casacore's selections and numpy's sums: prepare.py FUNCTION ARGUMENT..."""
import sys

import numpy as np
from casacore.tables import table, taql


def column(path, name):
    with table(path, ack=False) as t:
        return t.getcol(name)


def cube(path, name):
    """A column by time and baseline."""
    values = column(path, name)
    return values.reshape((len(set(column(path, "TIME"))), -1) + values.shape[1:])


def baselines_as_casacore(source, *outputs_and_expressions):
    for output, expression in zip(outputs_and_expressions[::2], outputs_and_expressions[1::2]):
        chosen = taql(f'select from "{source}" where mscal.baseline("{expression}")')
        assert 0 < chosen.nrows() < len(column(source, "TIME")), expression
        for name in "TIME", "ANTENNA1", "ANTENNA2", "UVW", "DATA", "FLAG":
            assert np.array_equal(chosen.getcol(name), column(output, name)), (expression, name)


def core_averaged(source, output):
    """The core's baselines without CS001HBA0, with channel 0 flagged, averaged over 3 times and 2 channels."""
    names = np.array(column(source + "/ANTENNA", "NAME"))
    kept = [name for name in names if name.startswith("CS") and name != "CS001HBA0"]
    assert column(output + "/ANTENNA", "NAME") == kept
    first, second = (names[cube(source, name)[0]] for name in ("ANTENNA1", "ANTENNA2"))
    rows = np.isin(first, kept) & np.isin(second, kept) & (first != second)
    assert [kept[index] for index in cube(output, "ANTENNA2")[0]] == list(second[rows])

    def total(values):
        return values[:, rows].reshape(-1, 3, rows.sum(), values.shape[2] // 2, 2, 4).sum((1, 4))

    weight = cube(source, "WEIGHT_SPECTRUM") * ~cube(source, "FLAG")
    weight[:, :, 0] = 0
    good = total(weight) > 0
    assert good.any() and np.array_equal(cube(output, "FLAG"), ~good)
    np.testing.assert_allclose(cube(output, "WEIGHT_SPECTRUM")[good], total(weight)[good], 1e-6)
    np.testing.assert_allclose(cube(output, "DATA")[good], total(weight * cube(source, "DATA"))[good] / total(weight)[good], 1e-4)
    np.testing.assert_allclose(cube(output, "TIME")[:, 0], cube(source, "TIME")[1::3, 0], 0, 1e-3)
    np.testing.assert_allclose(
        column(output + "/SPECTRAL_WINDOW", "CHAN_FREQ")[0],
        column(source + "/SPECTRAL_WINDOW", "CHAN_FREQ").reshape(-1, 2).mean(1))


def source_at_centre(output, ra, dec, flux):
    np.testing.assert_allclose(column(output + "/FIELD", "PHASE_DIR").ravel(), np.radians([float(ra), float(dec)]))
    np.testing.assert_allclose(column(output, "DATA")[..., ::3], float(flux), 1e-4)


def sums_kept(source, output):
    """Fewer rows in several bands, with each baseline's sums of weights and of weighted data as they were."""
    def sums(path):
        totals = {}
        for row in table(path, ack=False):
            weight = row["WEIGHT_SPECTRUM"] * ~row["FLAG"].astype(bool)
            pair = row["ANTENNA1"], row["ANTENNA2"]
            totals[pair] = totals.get(pair, 0) + np.array([weight.sum(0), (weight * row["DATA"]).sum(0)])
        return np.array([totals[pair] for pair in sorted(totals)])

    assert len(column(output, "TIME")) < len(column(source, "TIME"))
    assert len(set(column(output + "/SPECTRAL_WINDOW", "NUM_CHAN"))) > 1
    np.testing.assert_allclose(sums(output), sums(source), 1e-3)


globals()[sys.argv[1]](*sys.argv[2:])
