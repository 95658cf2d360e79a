"""Distances that two solids are certain not to undercut, found without the CAD kernel."""

import fcl
import numpy as np

from cadgen.assemblies.checking.symmetry import box_corners
from cadgen.assemblies.model import MESH_ERROR, Piece, mesh_tree
from cadgen.kernel.indexed import Mesh
from cadgen.kernel.meshes import encloses
from cadgen.quantities.arrays import Array


def between_boxes(pieces: list[Piece]) -> Array:
    """For every pair, the gap between their boxes, in the frame of whichever makes it larger.

    Being independent of the assembly's axes, it is the same for every copy of a pair.
    """
    corners = np.array([box_corners(piece.part, piece.matrix) for piece in pieces])
    apart = np.array([_to_box(piece, corners) for piece in pieces])
    either_way: Array = np.maximum(apart, apart.T)
    return either_way


def between_meshes(first: Piece, second: Piece) -> float:
    """A closer look, where boxes prove nothing. The true gap is at most 4 × MESH_ERROR more."""
    near = nearest_points(first, second)
    return 0.0 if near is None else float(np.linalg.norm(near[1] - near[0])) - 2 * MESH_ERROR


def nearest_points(first: Piece, second: Piece) -> tuple[Array, Array] | None:
    """Roughly where two pieces come closest; None unless the meshes prove that they are apart."""
    result = fcl.DistanceResult()
    request = fcl.DistanceRequest(enable_nearest_points=True)
    bodies = (_placed(piece.part.skin, piece) for piece in (first, second))
    if fcl.distance(*bodies, request, result) <= 2 * MESH_ERROR:
        return None
    # Skins that keep apart may still lie one within the other.
    if _is_buried(first, second) or _is_buried(second, first):
        return None
    return np.array(result.nearest_points[0]), np.array(result.nearest_points[1])


def from_face(piece: Piece, face: int, other: Piece) -> float:
    """The same kind of bound, from one face of a piece to the whole of another."""
    bodies = (
        _placed(mesh_tree(Mesh.of(piece.part.face_triangles[face])), piece),
        _placed(other.part.skin, other),
    )
    return float(fcl.distance(*bodies)) - 2 * MESH_ERROR


def _placed(tree: object, piece: Piece) -> object:
    return fcl.CollisionObject(tree, fcl.Transform(piece.matrix[:3, :3], piece.matrix[:3, 3]))


def _to_box(piece: Piece, clusters: Array) -> Array:
    """From the piece's box to the hull of each cluster of points, at least."""
    local = (clusters - piece.matrix[:3, 3]) @ piece.matrix[:3, :3]
    low, high = piece.part.bounds
    beyond = np.maximum(local.min(axis=1) - high, low - local.max(axis=1))
    distances: Array = np.linalg.norm(np.maximum(beyond, 0), axis=1)
    return distances


def _is_buried(inner: Piece, outer: Piece) -> bool:
    point = (np.linalg.solve(outer.matrix, inner.matrix) @ (*inner.part.triangles[0, 0], 1))[:3]
    low, high = outer.part.bounds
    if (point < low).any() or (point > high).any():
        return False
    return encloses(outer.part.triangles, point)
