"""Checks the sets that MeasurementSetsIT makes against numpy's view of their source, original.ms."""
import os
import sys

import numpy as np
from casacore.tables import table

os.chdir(sys.argv[1])
TIMES, BASELINES = 6, 28


def get(path, column):
    return table(path, ack=False).getcol(column)


def grid(path, column):
    values = get(path, column)
    return values.reshape(TIMES, -1, *values.shape[1:])


def derived():
    """Stations 0 and 7 and the edge channels are gone, and three times and two channels make one."""
    first, second = (grid("original.ms", f"ANTENNA{end}")[0] for end in "12")
    kept = (first > 0) & (second < 7)
    data, weights, flags = (grid("original.ms", column)[:, kept, 1:7].reshape(2, 3, -1, 3, 2, 4)
                            for column in ("DATA", "WEIGHT_SPECTRUM", "FLAG"))
    weights = (weights * ~flags.any(-1, keepdims=True)).astype(float)
    total = weights.sum((1, 4)).reshape(-1, 3, 4)
    good = total > 0
    mean = (np.nan_to_num(data) * weights).sum((1, 4)).reshape(-1, 3, 4)[good] / total[good]
    assert np.array_equal(get("derived.ms", "FLAG"), ~good)
    assert np.linalg.norm(get("derived.ms", "DATA")[good] - mean) < 1e-3 * np.linalg.norm(mean)
    assert table("derived.ms", ack=False).getdminfo("DATA")["TYPE"] == "DyscoStMan"
    assert np.allclose(get("derived.ms", "WEIGHT_SPECTRUM")[good], total[good], rtol=1e-5)
    assert np.array_equal(get("derived.ms", "ANTENNA2"), np.tile(second[kept] - 1, 2))
    times = grid("original.ms", "TIME")[:, 0].reshape(2, 3).mean(1)
    assert np.allclose(get("derived.ms", "TIME"), times.repeat(kept.sum()), 0, 1e-3)
    assert np.allclose(get("derived.ms", "INTERVAL"), 3 * get("original.ms", "INTERVAL")[0])
    frequencies = get("original.ms/SPECTRAL_WINDOW", "CHAN_FREQ")[0, 1:7].reshape(3, 2).mean(1)
    assert np.allclose(get("derived.ms/SPECTRAL_WINDOW", "CHAN_FREQ"), frequencies, 0, 1)
    assert get("derived.ms/ANTENNA", "NAME") == get("original.ms/ANTENNA", "NAME")[1:7]
    for subtable, column in ("LOFAR_ANTENNA_FIELD", "POSITION"), ("FEED", "RECEPTOR_ANGLE"):
        assert list(get(f"derived.ms/{subtable}", "ANTENNA_ID")) == list(range(6))
        assert np.array_equal(get(f"derived.ms/{subtable}", column), get(f"original.ms/{subtable}", column)[1:7])


def joined():
    """The outer pairs of channels were joined around a missing set, and shifted."""
    channels, flags = [0, 1, 4, 5], get("joined.ms", "FLAG")
    assert flags[:, 2:4].all()
    assert np.allclose(get("joined.ms/SPECTRAL_WINDOW", "CHAN_FREQ"),
                       get("original.ms/SPECTRAL_WINDOW", "CHAN_FREQ")[:, :6], 0, 1)
    good = ~flags[:, channels]
    assert good.any()
    assert np.allclose(abs(get("joined.ms", "DATA")[:, channels][good]), abs(get("original.ms", "DATA")[:, channels][good]), 1e-5)
    assert np.allclose(get("joined.ms/FIELD", "PHASE_DIR"), np.radians([25, 33]))
    assert np.array_equal(get("joined.ms/FIELD", "DELAY_DIR"), get("original.ms/FIELD", "DELAY_DIR"))


def averaged_baselines():
    """Every baseline covers the whole time, by the factor and in the window that the subtable gives it."""
    main, unit = table("bda.ms", ack=False), get("original.ms", "INTERVAL")[0]
    assert np.isclose(get("bda.ms/BDA_TIME_AXIS", "UNIT_TIME_INTERVAL"), unit)
    assert (np.diff(main.getcol("TIME") + main.getcol("INTERVAL") / 2) > -1e-4).all(), "DP3 drops rows that end too early"
    factors = list(table(main.getkeyword("BDA_FACTORS"), ack=False))
    assert len(factors) == BASELINES and len({row["FACTOR"] for row in factors}) > 1
    for row in factors:
        rows = main.query(f"ANTENNA1 == {row['ANTENNA1']} && ANTENNA2 == {row['ANTENNA2']}")
        lengths = rows.getcol("INTERVAL")
        assert np.isclose(lengths[0], row["FACTOR"] * unit) and np.isclose(lengths.sum(), TIMES * unit)
        assert np.allclose(rows.getcol("TIME"), get("original.ms", "TIME")[0] + lengths.cumsum() - lengths / 2 - unit / 2, 0, 1e-3)
        assert set(rows.getcol("DATA_DESC_ID")) == {row["SPECTRAL_WINDOW_ID"]}
        assert rows.getcol("DATA").shape[1] == get("bda.ms/SPECTRAL_WINDOW", "NUM_CHAN")[row["SPECTRAL_WINDOW_ID"]]


def selection():
    """A source of 2 Jy at the centre replaced the selected samples of DATA, and no others."""
    expected, flags = grid("original.ms", "DATA"), grid("original.ms", "FLAG")
    chosen = np.ix_(range(2, 5), (grid("original.ms", "ANTENNA1")[0] == 0).nonzero()[0], range(3, 5))
    expected[chosen] = [2, 0, 0, 2]
    assert np.allclose(grid("obs.ms", "DATA")[~flags], expected[~flags], 1e-6, 1e-5)
    assert np.array_equal(grid("obs.ms", "FLAG"), flags)


globals()[sys.argv[2]]()
