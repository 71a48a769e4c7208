"""Gives each antenna of a Measurement Set a LOFAR high-band field: 48 level tiles of 16 dipoles, turned at random."""
import sys

import numpy as np
from casacore import tables

path = sys.argv[1]


def add(subtable, **columns):
    with tables.table(f"{path}/{subtable}", readonly=False, ack=False) as table:
        for name, like in columns.items():
            description = table.getcoldesc(like)
            table.addcols(tables.makecoldesc(name, {**description, "dataManagerGroup": name}))
            table.putcol(name, table.getcol(like))
        return table.getcol(like)


def grid(across, along, metres):
    x, y = np.meshgrid(np.arange(across) - (across - 1) / 2, np.arange(along) - (along - 1) / 2)
    return metres * np.stack([x.ravel(), y.ravel(), 0 * x.ravel()], 1)


def axes(position, angle):
    up = position / np.linalg.norm(position)
    east = np.cross([0, 0, 1], up) / np.hypot(*up[:2])
    first = np.cos(angle) * east + np.sin(angle) * np.cross(up, east)
    return np.stack([first, np.cross(up, first), up])


add("FIELD", LOFAR_TILE_BEAM_DIR="DELAY_DIR")
positions = add("ANTENNA", LOFAR_PHASE_REFERENCE="POSITION")
frames = np.stack([axes(*each) for each in zip(positions, np.random.default_rng(1).uniform(0, np.pi, len(positions)))])
arrays = {"POSITION": positions, "COORDINATE_AXES": frames, "ELEMENT_OFFSET": grid(6, 8, 5.15) @ frames,
          "TILE_ELEMENT_OFFSET": grid(4, 4, 1.25) @ frames, "ELEMENT_FLAG": np.zeros((len(frames), 48, 2), bool)}
scalars = {"ANTENNA_ID": list(range(len(frames))), "NAME": ["HBA"] * len(frames)}
columns = [tables.makescacoldesc(name, values[0]) for name, values in scalars.items()]
columns += [tables.makearrcoldesc(name, values.flat[0].item(), keywords={} if values.dtype == bool else {"QuantumUnits": ["m"] * 3})
            for name, values in arrays.items()]
with tables.table(f"{path}/LOFAR_ANTENNA_FIELD", tables.maketabdesc(columns), nrow=len(frames), ack=False) as fields:
    for name, values in {**scalars, **arrays}.items():
        fields.putcol(name, values)
    with tables.table(path, readonly=False, ack=False) as main:
        main.putkeyword("LOFAR_ANTENNA_FIELD", fields)
