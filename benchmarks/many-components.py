#!/usr/bin/python3
"""Adds what a survey predicts to a scene: thousands of components, and stations that have a beam.

It writes SCENE/components.skymodel, in which each source joins the nearest patch of SCENE/sky.skymodel, and gives
SCENE/obs.ms the antenna fields of LOFAR's high band, and HBA after each name. The
visibilities stay as they are. It needs python3-casacore.
"""
import argparse
from pathlib import Path

import numpy as np
from casacore import tables

TILE_METRES = 5.15
DIPOLE_METRES = 1.25
SOURCE_ARCSECONDS = 20


def patch_centres(sky):
    """Each patch's line, name and unit vector."""
    def sexagesimal(parts):
        return np.copysign(np.abs(np.array(parts, float)) @ [1, 1 / 60, 1 / 3600], -1 if "-" in parts[0] else 1)

    for line in sky.read_text().splitlines():
        if line.startswith(", , "):
            name, ra, dec = line.split(", ")[2:]
            yield line, name, unit(np.radians(15 * sexagesimal(ra.split(":"))), np.radians(sexagesimal(dec.split(".", 2))))


def unit(ra, dec):
    return np.array([np.cos(dec) * np.cos(ra), np.cos(dec) * np.sin(ra), np.sin(dec)])


def east_north_up(up):
    east = unit(np.arctan2(up[1], up[0]) + np.pi / 2, 0)
    return np.array([east, np.cross(up, east), up])


def write_sky(opt, centre, rng):
    patches = list(patch_centres(opt.scene / "sky.skymodel"))
    lines, used = [], set()
    for index in range(opt.components):
        if index % opt.per_source == 0:
            source = np.radians(rng.uniform(-opt.field / 2, opt.field / 2, 2))
        l, m = source + np.radians(rng.uniform(-1, 1, 2) * SOURCE_ARCSECONDS / 3600)
        x, y, z = towards = [l, m, np.sqrt(1 - l * l - m * m)] @ east_north_up(centre)
        patch = max(patches, key=lambda each: each[2] @ towards)[1]
        used.add(patch)
        major = rng.uniform(5, 40)
        gaussian = rng.random() < opt.gaussians
        shape = f", {major:.2f}, {major * rng.uniform(0.3, 1):.2f}, {rng.uniform(0, 180):.1f}" if gaussian else ""
        lines.append(f"c{index}, {'GAUSSIAN' if gaussian else 'POINT'}, {patch}, {np.degrees(np.arctan2(y, x)) % 360:.8f}deg,"
                     f" {np.degrees(np.arcsin(z)):.8f}deg, {1 / rng.uniform(1, 200):.6f}, , [{rng.normal(-0.7, 0.2):.2f}]{shape}")
    head = ["FORMAT = Name, Type, Patch, Ra, Dec, I, ReferenceFrequency='150e6', SpectralIndex='[]',"
            " MajorAxis, MinorAxis, Orientation"] + [line for line, name, _ in patches if name in used]
    (opt.scene / "components.skymodel").write_text("\n".join(head + lines) + "\n")


def grid(side, pitch, count):
    """The points of a square grid that lie nearest its middle, as complex numbers."""
    steps = pitch * (np.arange(side) - (side - 1) / 2)
    points = (steps[:, None] + 1j * steps).ravel()
    return points[np.argsort(abs(points), kind="stable")[:count]]


def write_fields(path, rng):
    """Core stations have 24 tiles, and the last fifth of the stations 48. Each is turned by an angle of its own."""
    with tables.table(str(path / "ANTENNA"), readonly=False, ack=False) as stations:
        positions = stations.getcol("POSITION")
        stations.addcols(tables.makecoldesc("LOFAR_PHASE_REFERENCE", stations.getcoldesc("POSITION")))
        stations.putcol("LOFAR_PHASE_REFERENCE", positions)
        stations.putcol("NAME", [name + "HBA" for name in stations.getcol("NAME")])  # DP3 tells the band by the name
    columns = [tables.makescacoldesc("ANTENNA_ID", 0), tables.makescacoldesc("NAME", ""),
               tables.makearrcoldesc("POSITION", 0.0, ndim=1), tables.makearrcoldesc("ELEMENT_FLAG", False, ndim=2)]
    columns += [tables.makearrcoldesc(name, 0.0, ndim=2) for name in ("COORDINATE_AXES", "ELEMENT_OFFSET", "TILE_ELEMENT_OFFSET")]
    with tables.table(str(path / "LOFAR_ANTENNA_FIELD"), tables.maketabdesc(columns), nrow=len(positions), ack=False) as fields:
        for row, position in enumerate(positions):
            axes = east_north_up(position / np.linalg.norm(position))
            turn = np.exp(2j * np.pi * rng.random())
            tiles = 48 if row >= len(positions) - len(positions) // 5 else 24
            offsets = [np.column_stack([each.real, each.imag]) @ axes[:2]
                       for each in (turn * grid(8, TILE_METRES, tiles), turn * grid(4, DIPOLE_METRES, 16))]
            fields[row] = dict(ANTENNA_ID=row, NAME="HBA", POSITION=position, COORDINATE_AXES=axes, ELEMENT_OFFSET=offsets[0],
                               ELEMENT_FLAG=np.zeros((tiles, 2), bool), TILE_ELEMENT_OFFSET=offsets[1])
        for name in "POSITION", "COORDINATE_AXES", "ELEMENT_OFFSET", "TILE_ELEMENT_OFFSET":
            fields.putcolkeyword(name, "QuantumUnits", ["m"] * 3)
        with tables.table(str(path), readonly=False, ack=False) as main:
            main.putkeyword("LOFAR_ANTENNA_FIELD", fields)
    with tables.table(str(path / "FIELD"), readonly=False, ack=False) as field:
        field.addcols(tables.makearrcoldesc("LOFAR_TILE_BEAM_DIR", 0.0, ndim=1, keywords=field.getcolkeywords("DELAY_DIR")))
        field.putcol("LOFAR_TILE_BEAM_DIR", field.getcol("DELAY_DIR")[:, 0])


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("scene", type=Path, help="a folder with obs.ms and sky.skymodel")
    parser.add_argument("--components", type=int, default=5000, help="in all")
    parser.add_argument("--per-source", type=int, default=5, help="components that lie close enough to share a beam")
    parser.add_argument("--gaussians", type=float, default=0.2, help="the share of components that are not points")
    parser.add_argument("--field", type=float, default=6, help="its width in degrees")
    parser.add_argument("--seed", type=int, default=1, help="of the sky and the stations")
    opt = parser.parse_args()
    rng = np.random.default_rng(opt.seed)
    path = (opt.scene / "obs.ms").resolve()
    write_sky(opt, unit(*tables.table(str(path / "FIELD"), ack=False).getcell("PHASE_DIR", 0)[0]), rng)
    if not (path / "LOFAR_ANTENNA_FIELD").exists():
        write_fields(path, rng)


if __name__ == "__main__":
    main()
