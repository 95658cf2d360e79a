"""The exact closest points of two pieces, with the kernel kept to the faces that could hold them.

Given two whole solids, the kernel takes seconds where many edges are equally close, as they are
between a grooved face and a flat one.
"""

import math

import cadquery as cq
import numpy as np

from cadgen.assemblies.checking import blanks, bounds
from cadgen.assemblies.checking.symmetry import box_corners
from cadgen.assemblies.model import Piece
from cadgen.kernel import measure
from cadgen.quantities.arrays import Array, Indexes

_PROVEN = 5e-7


def closest_points(first: Piece, second: Piece) -> tuple[cq.Vector, cq.Vector]:
    """The two points coincide if the pieces touch or overlap."""
    near = bounds.nearest_points(first, second)
    if near is None:
        return measure.closest_points(first.checked_solid, second.checked_solid)
    # Any two points bound the gap from above, and boxes and blanks bound it from below.
    start = _nearest_on(first, near[1], near[0])
    end = _nearest_on(second, np.array(start.toTuple()), near[1])
    at_most = (end - start).Length
    at_least = bounds.between_boxes([first, second])[0, 1]
    if at_most <= at_least + _PROVEN or at_most <= blanks.least_gap(first, second) + _PROVEN:
        return start, end
    return measure.closest_points(
        _faces_within(first, second, at_most), _faces_within(second, first, at_most)
    )


def are_seen_to_touch(first: Piece, second: Piece, within: float) -> bool:
    """Whether a point of one, where their blanks meet, is on the other. If not, they still may."""
    for host, guest in ((first, second), (second, first)):
        for point in blanks.points_on(host, guest):
            if _passing(host, point).size:
                nearest = _nearest_on(host, point, point)
                if math.dist(nearest.toTuple(), point) <= within:
                    return True
    return False


def _faces(piece: Piece, wanted: Indexes) -> cq.Shape:
    faces = [piece.part.faces[index] for index in wanted.tolist()]
    return cq.Compound.makeCompound(faces).moved(piece.location)


def _passing(piece: Piece, point: Array) -> Indexes:
    local, boxes = np.linalg.solve(piece.matrix, (*point, 1))[:3], piece.part.face_boxes
    return np.flatnonzero(((boxes[:, 0] <= local) & (local <= boxes[:, 1])).all(axis=1))


def _nearest_on(piece: Piece, target: Array, about: Array) -> cq.Vector:
    """The point nearest to `target`, on the faces that pass by the point `about`."""
    faces = _faces(piece, _passing(piece, about))
    return measure.closest_points(faces, cq.Vertex.makeVertex(*target))[0]


def _faces_within(piece: Piece, other: Piece, reach: float) -> cq.Shape:
    corners = box_corners(other.part, np.linalg.solve(piece.matrix, other.matrix))
    boxes = piece.part.face_boxes
    beyond = np.maximum(corners.min(axis=0) - boxes[:, 1], boxes[:, 0] - corners.max(axis=0))
    by_box = np.flatnonzero(np.linalg.norm(np.maximum(beyond, 0), axis=1) <= reach)
    return _faces(
        piece, by_box[[bounds.from_face(piece, i, other) <= reach for i in by_box.tolist()]]
    )
