"""Makes and inspects H5parms with h5py, for the tests of solutions-io."""
import sys
from pathlib import Path

import h5py
import numpy as np

LABELS = {"time": [15.0, 5.0], "freq": [1e8, 2e8, 3e8], "ant": [b"A", b"B"], "dir": [b"[x]", b"[y,z]"],
          "pol": [b"YY", b"XX"]}


def table(group, name, axes, formula, weight="f2", **labels):
    """`formula` takes the index along each axis by the axis's name."""
    labels = {**LABELS, **labels}
    made = group.create_group(name)
    made.attrs["TITLE"] = np.bytes_(name.rstrip("0123456789"))
    axes = axes.split(",")
    indices = np.meshgrid(*[range(len(labels[axis])) for axis in axes], indexing="ij")
    values = formula(**dict(zip(axes, indices))) + np.zeros(indices[0].shape)
    for axis in axes:
        made[axis] = np.array(labels[axis])
    made.create_dataset("val", data=np.nan_to_num(values), compression="gzip").attrs["AXES"] = ",".join(axes)
    made["weight"] = np.isfinite(values).astype(weight)


def make(folder):
    def solset(name):
        return h5py.File(Path(folder, name + ".h5"), "w").create_group("sol000")

    group = solset("shuffled")
    table(group, "amplitude000", "pol,dir,ant,freq,time",
          lambda pol, dir, ant, freq, time: 1 + pol + 2 * dir + 4 * ant + 8 * freq + 24 * time)
    table(group, "phase000", "ant,time", lambda ant, time: np.where(ant & time, np.nan, 0.5 * time), time=[2.0, 4.0])
    group = solset("physical")
    for name, value in ("tec000", 0.01), ("clock000", 1e-9), ("rotation000", 0.25), ("error000", 1):
        table(group, name, "ant", lambda ant: value * ant)
    for node in group, group["tec000"], group["tec000/val"]:
        node.attrs["raw"] = np.void(b"\0\1 bytes")
    group["tec000"].attrs["TITLE"], group["tec000/val"].attrs["AXES"] = np.void(b"tec"), np.void(b"ant")
    group = solset("mixed")
    table(group, "amplitude000", "ant,dir", lambda ant, dir: 2, dir=[b"[other]"], ant=[b"A", b"B", b"C"])
    table(group, "delay000", "ant,dir,pol", lambda ant, dir, pol: 1e-9 * (dir + 2 * pol))
    group = solset("matrices")
    four = [b"XX", b"XY", b"YX", b"YY"]
    for number, entries in ("000", [1, 2, 0, 1]), ("001", [1, 0, 3, 1]):
        table(group, "amplitude" + number, "ant,pol", lambda ant, pol: np.array(entries)[pol], pol=four)
        table(group, "phase" + number, "ant,pol", lambda ant, pol: 0, pol=four)
    group = solset("ambiguous")
    table(group, "phase000", "ant", lambda ant: 1)
    table(group, "phase001", "ant", lambda ant: 2)
    table(solset("axis"), "phase000", "ant,order", lambda ant, order: 1, order=[0, 1])
    table(solset("hands"), "phase000", "ant,pol", lambda ant, pol: 1, pol=[b"XX", b"XY"])
    group = solset("short")
    table(group, "phase000", "ant,freq", lambda ant, freq: 1)
    del group["phase000/freq"]
    group["phase000/freq"] = [1e8]
    solset("huge").create_group("phase000").create_dataset("val", shape=(10**4, 10**4), dtype="f8", chunks=True)
    h5py.File(Path(folder, "empty.h5"), "w").close()


def structure(path):
    def describe(name, node):
        kind = (node.shape, node.id.get_type().encode()[2:]) if isinstance(node, h5py.Dataset) else ""
        texts = {key: (value, node.attrs.get_id(key).get_type().get_cset()) for key, value in node.attrs.items()
                 if not key.startswith("HISTORY")}
        print(name, kind, texts)

    h5py.File(path).visititems(describe)


def difference(first, second):
    """The largest relative difference between the files' datasets, whose names must be equal."""
    worst = [0]

    def compare(name, node):
        if isinstance(node, h5py.Dataset):
            for field in node.dtype.names or [Ellipsis]:
                ours, theirs = node[field], h5py.File(second)[name][field]
                worst.append((ours != theirs).max() if ours.dtype.kind == "S"
                             else abs(ours - theirs).max() / abs(theirs).max())

    h5py.File(first).visititems(compare)
    print(float(max(worst)))


def tables(path):
    for name, node in h5py.File(path)["sol000"].items():
        if isinstance(node, h5py.Group):
            print(name, node.attrs["TITLE"].decode(), node["val"].attrs["AXES"].decode(), *node["val"].shape)


def show(path, *names):
    for name in names:
        print(np.round(h5py.File(path)["sol000/" + name][...].ravel(), 4).tolist())


globals()[sys.argv[1]](*sys.argv[2:])
