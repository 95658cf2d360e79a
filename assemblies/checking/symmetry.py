"""Recognises pairs of pieces that are the same two parts in the same relative position.

How often a part repeats round its own Z axis is found from its faces, and only from those in the
ring that the other piece reaches. So a keyway does not spoil the symmetry of a flange's holes.
"""

from collections.abc import Hashable
from functools import cache, lru_cache

import numpy as np

from cadgen.assemblies.model import MESH_ERROR, Part, Piece
from cadgen.kernel.faces import is_turned, moments
from cadgen.quantities.arrays import Array
from cadgen.quantities.geometry import moved

_DECIMALS = 6
_SAME = 1e-4  # mm
_ROUND = 0
"""The order of what looks the same from every side."""
_LANDMARK = np.array([0.3719, 0.2131, 0.1373])
"""From the middle of a part's box. It keeps regular patterns off the boundary between sectors."""


def box_corners(part: Part, matrix: Array) -> Array:
    """The eight corners of the part's box, moved by `matrix`, as rows."""
    low, high = part.bounds
    pick = (np.arange(8)[:, np.newaxis] >> np.arange(3)) & 1
    return moved(np.where(pick, high, low), matrix)


def pair_key(first: Piece, second: Piece, reach: float) -> Hashable:
    """Equal for two pairs if nothing within `reach` of their contact tells them apart."""
    if second.part.diagonal > first.part.diagonal:
        first, second = second, first
    relative = np.linalg.solve(first.matrix, second.matrix)
    order = order_within(first.part, ring_round(box_corners(second.part, relative)), reach)
    if order != 1:
        x, y = (relative @ (*second.part.bounds.mean(axis=0) + _LANDMARK, 1))[:2]
        bearing = float(np.arctan2(y, x))
        beyond = bearing % (2 * np.pi / order) if order else 0.0
        relative = _about_z(beyond - bearing) @ relative
    return first.part, second.part, order, (np.round(relative, _DECIMALS) + 0.0).tobytes()


def ring_round(hulls: Array) -> Array:
    """The ring about Z that holds some convex hulls, given as [(hull,) corner, xyz]: its inner
    radius and its bottom, and in a second row its outer radius and its top.

    A hull's distance from the axis is at least its least extent towards its own middle.
    """
    flat, z = hulls[..., 0] + 1j * hulls[..., 1], hulls[..., 2]
    outward = np.exp(-1j * np.angle(flat.sum(axis=-1, keepdims=True)))
    return np.array([(max((flat * outward).real.min(), 0), z.min()), (np.abs(flat).max(), z.max())])


def order_within(part: Part, ring: Array, reach: float) -> int:
    """How often all of the part that is within `reach` of the ring repeats; 0 if it is round."""
    return _features(part).order(ring, reach)


class _Features:
    """A part's faces other than the turned ones, whose trimming follows from these."""

    def __init__(self, part: Part) -> None:
        cut = [index for index, face in enumerate(part.faces) if not is_turned(face)]
        self._faces = [(part.faces[index], part.face_triangles[index]) for index in cut]
        self._rings = np.reshape([ring_round(mesh) for _, mesh in self._faces], (-1, 2, 2))
        self._order_of, self._described = cache(self._order), cache(self._description)

    def order(self, ring: Array, reach: float) -> int:
        apart = np.maximum(self._rings[:, 0] - ring[1], ring[0] - self._rings[:, 1]) - MESH_ERROR
        near = np.flatnonzero(np.hypot(*np.maximum(apart, 0).T) <= reach)
        return self._order_of(tuple(near.tolist())) if near.size else _ROUND

    def _order(self, near: tuple[int, ...]) -> int:
        """The rough meshes say which orders are worth trying, and the exact faces decide."""
        extents = self._rings[list(near)].reshape(-1, 4)[:, 1:]
        likes = (np.abs(extents[:, np.newaxis] - extents).max(axis=2) < MESH_ERROR).sum(axis=1)
        most = int(np.gcd.reduce(likes))
        orders = (order for order in range(most, 1, -1) if most % order == 0)
        return next((order for order in orders if self._repeats(near, order)), 1)

    def _repeats(self, near: tuple[int, ...], order: int) -> bool:
        """One pitch on from each face, there is an equal face."""
        here, on = (
            np.array([_turned(*self._described(index), angle) for index in near])
            for angle in (0, 2 * np.pi / order)
        )
        return all(np.abs(here - face).max(axis=1).min() < _SAME for face in on)

    def _description(self, index: int) -> tuple[float, Array, Array, Array]:
        """All as lengths. The side that it faces is from the mesh, and is scaled to count only
        if it is plainly another."""
        face, mesh = self._faces[index]
        area, centre, spread = moments(face)
        facing = np.cross(mesh[:, 1] - mesh[:, 0], mesh[:, 2] - mesh[:, 0]).sum(axis=0) / area / 2
        return area**0.5, centre, 10 * _SAME * facing, spread / area**1.5


_features = lru_cache(maxsize=64)(_Features)


def _turned(size: float, centre: Array, facing: Array, spread: Array, angle: float) -> Array:
    turn = _about_z(angle)[:3, :3]
    return np.array([size, *turn @ centre, *turn @ facing, *(turn @ spread @ turn.T).flat])


def _about_z(angle: float) -> Array:
    matrix = np.eye(4)
    matrix[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
    return matrix
