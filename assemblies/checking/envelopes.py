"""Solids that contain a piece over a whole movement, so that one measurement covers all of it."""

from collections.abc import Sequence
from dataclasses import replace

import cadquery as cq
import numpy as np

from cadgen.assemblies.checking.symmetry import box_corners, ring_round
from cadgen.assemblies.model import Part, Piece, shift
from cadgen.errors import BuildError
from cadgen.kernel import measure
from cadgen.parts.machining import turned
from cadgen.quantities.geometry import tube_outline


def slid(part: Part, travel: float) -> Part:
    """A round or hexagonal part that moves by `travel` along its own Z axis, spinning or not."""
    low, high = part.bounds
    radius = max(
        np.abs(part.bounds[:, :2]).max(), *(np.hypot(v.X, v.Y) for v in part.solid.Vertices())
    )
    start, end = low[2] + min(travel, 0), high[2] + max(travel, 0)
    return replace(
        part, envelope=cq.Solid.makeCylinder(round(radius, 6), end - start, (0, 0, start))
    )


def spun_blank(piece: Piece, blank: cq.Solid) -> Piece:
    """A piece on the axis through a full turn: the turned blank from which it was cut."""
    inside = measure.meet(piece.part.solid, blank).shared
    if inside is None or measure.volume(inside) < 0.9999 * measure.volume(piece.part.solid):
        raise BuildError(f"{piece.name} does not lie within its own blank")
    return replace(piece, part=replace(piece.part, envelope=blank))


def spun_box(piece: Piece) -> Piece:
    """Any piece through a full turn about Z: the ring that its bounding box sweeps."""
    (inner, low), (outer, high) = ring_round(box_corners(piece.part, piece.matrix))
    ring = turned(tube_outline(inner, outer, high - low, low))
    return replace(piece, part=replace(piece.part, envelope=ring), location=shift())


def spun_round(piece: Piece) -> Piece:
    """A round piece that is parallel to Z, through a full turn. Its box would claim too much."""
    heights = box_corners(piece.part, piece.matrix)[:, 2]
    circle, radius = np.hypot(*piece.matrix[:2, 3]), np.abs(piece.part.bounds[:, :2]).max()
    ring = turned(
        tube_outline(circle - radius, circle + radius, float(np.ptp(heights)), heights.min())
    )
    return replace(piece, part=replace(piece.part, envelope=ring), location=shift())


def slid_sideways(pieces: Sequence[Piece], name: str) -> Piece:
    """The box that pieces pass through as they are drawn out along X."""
    corners = np.concatenate([box_corners(piece.part, piece.matrix) for piece in pieces])
    low, high = corners.min(axis=0), corners.max(axis=0)
    x, y, z = (high - low).tolist()
    box = cq.Solid.makeBox(2 * x, y, z, cq.Vector(*low.tolist()))
    return Piece(name, replace(pieces[0].part, envelope=box), shift(), pieces[0].body)
