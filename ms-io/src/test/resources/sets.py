"""Makes small Measurement Sets with python-casacore, and reports on sets, for the tests of ms-io.

A sample's value is a formula of its place, which Sets.java repeats.
"""
import hashlib
import itertools
import shutil
import sys
from pathlib import Path

import numpy as np
from casacore import tables

TIMES, ANTENNAS, START = 6, 4, 4.9e9


def value(field, band, time, p, q, channel, entry):
    return (1000 * time + 100 * p + 10 * q + channel) + 1j * (100 * field + 10 * band + entry + 1)


def fill(path, name, length, **columns):
    with tables.table(str(path / name), readonly=False, ack=False) as t:
        t.addrows(length)
        for column, cells in columns.items():
            for row, cell in enumerate(cells):
                t.putcell(column, row, cell)


def make(path, channels=(3,), fields=1, order="time", spectrum=False, kind="complex", managers=None, codes=None,
         options=4):
    codes = codes or [[9, 10, 11, 12]] * len(channels)
    fixed = {"shape": [channels[0], 4], "options": options} if len(channels) == 1 else {"ndim": 2}
    columns = [tables.makearrcoldesc(n, 0j, valuetype=kind, **fixed) for n in ("DATA", "MODEL_DATA")]
    columns += [tables.makearrcoldesc("WEIGHT_SPECTRUM", 0.0, valuetype="float", ndim=2)]
    tables.default_ms(str(path), tables.maketabdesc(columns), managers or {}).close()
    baselines = list(itertools.combinations_with_replacement(range(ANTENNAS), 2))
    rows = list(itertools.product(range(fields), range(TIMES), range(len(channels)), baselines))
    if order == "interleaved":
        rows.sort(key=lambda r: (r[1], r[3]))
    if order == "shuffled":
        rows = [rows[i] for i in np.random.default_rng(1).permutation(len(rows))]
    with tables.table(str(path), readonly=False, ack=False) as t:
        t.addrows(len(rows))
        for row, (field, time, band, (p, q)) in enumerate(rows):
            channel, entry = np.meshgrid(range(channels[band]), np.array(codes[band]) - 9, indexing="ij")
            data = value(field, band, time, p, q, channel, entry)
            cells = dict(
                TIME=START + 10 * time + (1e-3 * p if order == "shuffled" else 0), INTERVAL=10.0, FIELD_ID=field,
                DATA_DESC_ID=band, ANTENNA1=p, ANTENNA2=q, UVW=np.array([p, q, time], float), DATA=data,
                MODEL_DATA=2 * data, WEIGHT=entry[0] + 1.0, SIGMA=entry[0] + 1.0, FLAG_ROW=(time, p, q) == (2, 0, 1),
                FLAG=(time == 1) & (channel == 1) & (entry == 3))
            if spectrum:
                cells["WEIGHT_SPECTRUM"] = entry + 1.0 + 10 * channel
            for column, cell in cells.items():
                t.putcell(column, row, cell)
    fill(path, "ANTENNA", ANTENNAS, NAME=["A", "B", "B", ""], POSITION=np.arange(12.0).reshape(4, 3))
    fill(path, "FIELD", fields, NAME=["north", "south"][:fields],
         PHASE_DIR=np.array([[[1.0, 0.5]], [[2.0, -0.5]]])[:fields])
    fill(path, "SPECTRAL_WINDOW", len(channels), CHAN_WIDTH=[np.full(n, -1e6) for n in channels],
         CHAN_FREQ=[1e8 * (band + 1) - 1e6 * np.arange(n) for band, n in enumerate(channels)])
    fill(path, "POLARIZATION", len(codes), CORR_TYPE=[np.array(c, "i4") for c in codes])
    fill(path, "DATA_DESCRIPTION", len(codes), SPECTRAL_WINDOW_ID=range(len(codes)), POLARIZATION_ID=range(len(codes)))


def edit(path, column, row, change):
    with tables.table(str(path), readonly=False, ack=False) as t:
        t.putcell(column, row, change(t.getcell(column, row)))


def put(path, **columns):
    with tables.table(str(path), readonly=False, ack=False) as t:
        for column, values in columns.items():
            t.putcol(column, values.astype("i4") if values.dtype.kind == "i" else values)


def make_all(folder):
    folder = Path(folder)
    make(folder / "plain.ms")
    make(folder / "spectrum.ms", spectrum=True, kind="dcomplex")
    make(folder / "tiled.ms", managers={"*1": {
        "TYPE": "TiledColumnStMan", "NAME": "Both", "SPEC": {"DEFAULTTILESHAPE": [4, 2, 7]},
        "COLUMNS": ["DATA", "MODEL_DATA"]}})
    make(folder / "interleaved.ms", channels=(3, 5), fields=2, order="interleaved")
    make(folder / "shuffled.ms", channels=(3, 5), order="shuffled")
    make(folder / "hands.ms", channels=(3, 5), codes=[[9, 10, 11, 12], [12, 9]])
    make(folder / "direct.ms", options=5)
    make(folder / "hypercube.ms", managers={"*1": {
        "TYPE": "TiledShapeStMan", "NAME": "All", "SPEC": {"DEFAULTTILESHAPE": [4, 2, 7]},
        "COLUMNS": ["DATA", "MODEL_DATA", "FLAG"]}})
    make(folder / "incremental.ms", managers={"*1": {
        "TYPE": "IncrementalStMan", "NAME": "Steady", "SPEC": {}, "COLUMNS": ["MODEL_DATA", "FLAG", "FLAG_ROW"]}})
    tables.table(str(folder / "plain.ms"), ack=False).copy(
        str(folder / "bigendian.ms"), deep=True, valuecopy=True, endian="big").close()
    make(folder / "shared.ms", spectrum=True)
    compress(str(folder / "shared.ms"), ["DATA", "MODEL_DATA", "WEIGHT_SPECTRUM"], 16, "RF")
    for name in "nan", "antenna", "window", "frame", "truncated", "labels", "feeds", "moving", "missing", "ragged":
        shutil.copytree(folder / "plain.ms", folder / f"{name}.ms")
    edit(folder / "nan.ms", "DATA", 1, lambda cell: cell * [1, np.nan, 1, 1])
    edit(folder / "antenna.ms", "ANTENNA2", 5, lambda cell: 9)
    edit(folder / "window.ms/DATA_DESCRIPTION", "SPECTRAL_WINDOW_ID", 0, lambda cell: 3)
    with tables.table(str(folder / "frame.ms/FIELD"), readonly=False, ack=False) as t:
        t.putcolkeyword("PHASE_DIR", "MEASINFO.Ref", "AZEL")
    time = np.repeat(range(TIMES), 10)
    put(folder / "labels.ms", SCAN_NUMBER=np.where(time < 2, 4, 5), INTERVAL=np.where(time < 3, 10, 0.5),
        TIME=START + np.where(time < 3, 10 * time, 25 + time / 2))
    put(folder / "feeds.ms", FEED2=np.where(time < 3, 0, 1))
    put(folder / "moving.ms/FIELD", NUM_POLY=np.array([1]), PHASE_DIR=np.array([[[1, 0.5], [1e-6, 0]]]))
    edit(folder / "missing.ms", "MODEL_DATA", 1, lambda cell: cell * [[1], [np.nan], [1]])
    edit(folder / "missing.ms", "WEIGHT", 2, lambda cell: cell * [-1, 0, 1, 1])
    edit(folder / "ragged.ms", "FLAG", 7, lambda cell: cell[:2])
    with tables.table(str(folder / "missing.ms"), readonly=False, ack=False) as t:
        t.putcolkeywords("DATA", {"UNIT": "Jy"})
        t.putcolkeywords("MODEL_DATA", {"UNIT": "K"})
    with open(folder / "truncated.ms/table.f0i", "r+b") as file:
        file.truncate(500)
    tables.table(str(folder / "plain.ms"), ack=False).query("ANTENNA1 != ANTENNA2", str(folder / "view.ms")).close()


def digest(t, column):
    cells = [np.asarray(t.getcell(column, r)).tobytes() for r in range(t.nrows()) if t.iscelldefined(column, r)]
    return hashlib.sha256(b"".join(cells)).hexdigest()


def digests(path):
    """One line for each column."""
    t = tables.table(path, ack=False)
    for column in t.colnames():
        print(column, digest(t, column))


def query(expression):
    print(*np.ravel(tables.taql(expression).getcol("Col_1")))


def compress(path, columns, bits=10, normalization="AF"):
    """Moves columns into one Dysco manager."""
    with tables.table(path, readonly=False, ack=False) as t:
        values = {column: t.getcol(column) for column in columns}
        descriptions = [tables.makearrcoldesc(column, 0, shape=cells.shape[1:], options=5, valuetype=t.coldatatype(column))
                        for column, cells in values.items()]
        t.removecols(columns)
        t.addcols(tables.maketabdesc(descriptions), {
            "TYPE": "DyscoStMan", "NAME": "Dysco", "SPEC": {
                "dataBitCount": bits, "weightBitCount": 12, "distribution": "TruncatedGaussian",
                "normalization": normalization, "studentTNu": 0.0, "distributionTruncation": 2.5}})
        for column, cells in values.items():
            t.putcol(column, cells)


def dysco(path):
    compress(path, ["DATA", "WEIGHT_SPECTRUM"])


def storage(path):
    """Each column of visibilities or weights, with its manager and keywords."""
    t = tables.table(path, ack=False)
    for column in t.colnames():
        if t.coldatatype(column) == "complex" or column == "WEIGHT_SPECTRUM":
            print(column, t.getdminfo(column)["TYPE"], t.getcolkeywords(column))


def aftermath(path, original):
    """What has become of each column that differs from the original's, once all subtables have been read."""
    t, before = tables.table(path, ack=False), tables.table(original, ack=False)
    for subtable in t.getsubtables():
        list(tables.table(subtable, ack=False))
    data = before.getcol("DATA")
    recorded = t.getcol("ROBUSTCAL_FLAG") if "ROBUSTCAL_FLAG" in t.colnames() else False
    assert np.array_equal(t.getcol("FLAG") & ~np.asarray(recorded), before.getcol("FLAG")), "unrecorded flags"
    for column in {*t.colnames(), *before.colnames()} - {"FLAG", "ROBUSTCAL_FLAG"}:
        if "ROBUSTCAL_UNFINISHED" in t.getcolkeywords(column):
            print(column, "unfinished")
        elif column not in before.colnames() or digest(t, column) != digest(before, column):
            factors = [k for k in (-2, -1, 1, 2) if np.allclose(t.getcol(column), k * data, rtol=0.02, atol=20)]
            print(column, *factors or ["damaged"])


def linger(path):
    """Keeps the set open and cached, but unlocked, until standard input ends. Then changes a column."""
    t = tables.table(path, readonly=False, lockoptions="user", ack=False)
    t.lock()
    data = t.getcol("DATA")
    t.unlock()
    print("open", flush=True)
    sys.stdin.read()
    t.lock()
    t.putcol("DATA", 3 * data)
    t.close()


def hold(path):
    """Keeps the write lock until standard input ends."""
    t = tables.table(path, readonly=False, lockoptions="permanent", ack=False)
    print("locked", flush=True)
    sys.stdin.read()
    t.addcols(tables.makescacoldesc("ADDED_MEANWHILE", 0))
    t.close()


globals()[sys.argv[1]](*sys.argv[2:])
