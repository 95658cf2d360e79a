"""The edges of meshes that can be seen beyond a cutting plane.

The kernel's own removal of hidden lines takes minutes on an assembly with springs. This tests
points of the edges against a grid of depths, and is exact to one cell of it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cadgen.kernel.indexed import Mesh
from cadgen.quantities.arrays import Array, Indexes, Mask, Points
from cadgen.quantities.geometry import moved

_BEYOND = 0.005
"""What is nearer to the plane than this is the cut's own outline."""


@dataclass(frozen=True)
class Skin:
    """`edges` are pairs of the mesh's points, and `sides` the two faces at each."""

    mesh: Mesh
    normals: Array
    edges: Indexes
    sides: Indexes
    is_sharp: Mask

    @classmethod
    def of(cls, triangles: Array, crease: float) -> Self:
        """Faces that differ by more than `crease` degrees meet in an edge."""
        mesh = Mesh.of(np.round(triangles, 5) + 0.0)
        normals = np.cross(*np.diff(mesh.triangles, axis=1).swapaxes(0, 1))
        areas = np.linalg.norm(normals, axis=1, keepdims=True)
        has_area = areas[:, 0] > 1e-10
        mesh, normals = Mesh(mesh.points, mesh.faces[has_area]), normals[has_area] / areas[has_area]
        pairs = np.stack([mesh.faces, np.roll(mesh.faces, -1, axis=1)], axis=2).reshape(-1, 2)
        keys = np.sort(pairs) @ (len(mesh.points), 1)
        order = np.argsort(keys, kind="stable")
        twins = np.flatnonzero(np.diff(keys[order]) == 0)
        sides = np.column_stack([order[twins], order[twins + 1]]) // 3
        is_sharp = np.prod(normals[sides], axis=1).sum(axis=1) < np.cos(np.radians(crease))
        return cls(mesh, normals, pairs[order[twins]], sides, is_sharp)

    def seen(self, matrix: Array) -> tuple[Array, Array]:
        """The triangles that face +Z after this move, and the creases and outlines among them."""
        points = moved(self.mesh.points, matrix)
        facing = self.normals @ matrix[2, :3] > 1e-4
        count = facing[self.sides].sum(axis=1)
        drawn = (count == 1) | (count == 2) & self.is_sharp
        return points[self.mesh.faces[facing]], points[self.edges[drawn]]


def lines_beyond(
    placed: Sequence[tuple[Skin, Array]], cut: BaseGeometry, cell: float, lowest: float = -np.inf
) -> list[Points]:
    """Looking down on the plane z = 0, in which the `cut` hides what is under it. Only what lies
    at y > `lowest` is given."""
    views = [skin.seen(matrix) for skin, matrix in placed]
    triangles, edges = (
        each[(each[..., 2].min(axis=1) < -_BEYOND) & (each[..., 1].max(axis=1) > lowest)]
        for each in map(np.concatenate, zip(*views, strict=True))
    )
    if not len(edges):
        return []
    corner = triangles[..., :2].min(axis=(0, 1)) - 2 * cell
    heights = _heights((triangles[..., :2] - corner) / cell, triangles[..., 2])

    counts = np.ceil(np.linalg.norm(np.diff(edges[..., :2], axis=1)[:, 0], axis=1) / cell)
    edge, step = _spread(counts.astype(np.intp))

    def along(part: float, chosen: Indexes | slice = slice(None)) -> Array:
        first, last = edges[edge[chosen]].swapaxes(0, 1)
        share = (step[chosen] + part) / counts[edge[chosen]]
        points: Array = first + share[:, np.newaxis] * (last - first)
        return points

    points = along(0.5)
    column, row = ((points[:, :2] - corner) / cell).astype(np.intp).T
    around = np.min([heights[row + i, column + j] for i in (0, 1) for j in (0, 1)], axis=0)
    shows = (points[:, 2] > around - cell) & (points[:, 2] < -_BEYOND) & (points[:, 1] > lowest)
    covered = cut.buffer(cell / 2, quad_segs=1)
    shapely.prepare(covered)
    shows[shows] = ~shapely.contains_xy(covered, *points[shows, :2].T)
    goes_on = shows[:-1] & shows[1:] & (edge[:-1] == edge[1:])
    starts, ends = (np.flatnonzero(shows & ~np.r_[a]) for a in ((False, goes_on), (goes_on, False)))
    return _joined(np.stack([along(0, starts), along(1, ends)], axis=1)[..., :2], cell)


def _spread(counts: Indexes) -> tuple[Indexes, Indexes]:
    """Each index as often as its count, and which of those times it is."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def _heights(corners: Array, z: Array) -> Array:
    """The highest of the triangles under z = 0, at each whole y and x."""
    x, y = corners[..., 0], corners[..., 1]
    grid = np.full((int(y.max()) + 3, int(x.max()) + 3), -np.inf)
    low = np.ceil(y.min(axis=1)).astype(np.intp)
    face, step = _spread(np.ceil(y.max(axis=1)).astype(np.intp) - low)
    row = low[face] + step
    x, y, z = x[face], y[face] - row[:, np.newaxis], z[face]
    after = np.roll(y, -1, axis=1)
    crosses = (y <= 0) != (after <= 0)
    share = (y / np.where(crosses, y - after, 1))[crosses]
    xs, zs = (
        (v[crosses] + share * (np.roll(v, -1, 1) - v)[crosses]).reshape(-1, 2) for v in (x, z)
    )
    left = np.ceil(xs.min(axis=1)).astype(np.intp)
    span, step = _spread(np.ceil(xs.max(axis=1)).astype(np.intp) - left)
    run = xs[:, 1] - xs[:, 0]
    slope = (zs[:, 1] - zs[:, 0]) / np.where(run == 0, 1, run)
    height = (zs[:, 0] + slope * (left - xs[:, 0]))[span] + slope[span] * step
    cells = (row * grid.shape[1] + left)[span] + step
    np.maximum.at(grid.reshape(-1), cells, np.where(height < 0, height, -np.inf))
    return grid


def _joined(segments: Array, cell: float) -> list[Points]:
    """Lines that lie one behind another become one, and specks go."""
    whole = shapely.union_all(shapely.linestrings(segments), grid_size=cell / 8)
    lines = shapely.get_parts(shapely.line_merge(whole))
    ends = shapely.get_coordinates(shapely.boundary(lines)) @ (1, 1j)
    places, meetings = np.unique(ends, return_counts=True)
    loose = set(places[meetings == 1].tolist())
    runs = (shapely.get_coordinates(line) @ (1, 1j) for line in shapely.simplify(lines, cell / 6))
    return [
        run
        for run, length in zip(runs, shapely.length(lines), strict=True)
        if length > 3 * cell or not loose & {run[0], run[-1]}
    ]
