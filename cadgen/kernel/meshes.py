"""What can be told from a closed mesh, given as [triangle, corner, xyz]: inside, and sections."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cadgen.quantities.arrays import Array, Indexes, Mask, Points

_OFF_THE_SEAMS = 0.00137
_SKEW = np.array([0.5377, 0.8431])


def encloses(triangles: Array, point: Array) -> bool:
    """A line along Z leaves a body more often than it enters, both ways from a point within.
    Either way will do, should the other slip through a crack."""
    point = point + np.append(_SKEW * _OFF_THE_SEAMS, 0)
    for axis in (0, 1):
        a, b, c = (triangles[:, :, axis] > point[axis]).T
        triangles = triangles[(a != b) | (b != c)]
    x, y, z = (triangles - point).T
    weights = np.roll(x, -1, 0) * np.roll(y, -2, 0) - np.roll(x, -2, 0) * np.roll(y, -1, 0)
    faces_up = (weights > 0).all(axis=0) * 1 - (weights < 0).all(axis=0)
    is_above = (weights * z).sum(axis=0) * faces_up > 0
    return bool(faces_up[is_above].sum() > 0 or faces_up[~is_above].sum() < 0)


def slice_of(triangles: Array, frame: Array, height: float = 0.0) -> BaseGeometry:
    """The rows of `frame` point right, up and out of the plane, which lies at `height`."""
    local = triangles @ frame.T
    level = local[..., 2] - height - _OFF_THE_SEAMS
    above = level > 0
    crossed = above.any(axis=1) & ~above.all(axis=1)
    local, level, above = local[crossed], level[crossed], above[crossed]
    if not len(local):
        return shapely.Polygon()

    def crossing(edges: Mask) -> Array:
        rows, start = np.nonzero(edges)
        end = (start + 1) % 3
        share = level[rows, start] / (level[rows, start] - level[rows, end])
        run = local[rows, end, :2] - local[rows, start, :2]
        points: Array = local[rows, start, :2] + share[:, np.newaxis] * run
        return points

    # Each triangle is left by the edge by which its neighbour is entered.
    following = np.roll(above, -1, axis=1)
    starts, ends = crossing(above & ~following), crossing(~above & following)
    # The triangles at a sphere's pole have no width, and would lead back to themselves.
    has_length = np.linalg.norm(ends - starts, axis=1) > 1e-6
    starts, ends = starts[has_length], ends[has_length]
    onward = _twins(starts, ends).tolist()
    area: BaseGeometry = shapely.Polygon()
    unseen = dict.fromkeys(range(len(starts)))
    while unseen:
        loop, index = [], next(iter(unseen))
        while index in unseen:
            del unseen[index]
            loop.append(index)
            index = onward[index]
        if len(loop) > 2:
            area = area.symmetric_difference(shapely.Polygon(starts[loop]).buffer(0))
    return area.simplify(1e-3)


def _twins(among: Array, points: Array) -> Indexes:
    """For each point, the one that all but coincides with it."""
    order = np.argsort(among @ _SKEW)
    places = np.searchsorted(among[order] @ _SKEW, points @ _SKEW)[:, np.newaxis]
    near = order[np.clip(places + np.arange(-4, 4), 0, len(order) - 1)]
    best = np.abs(among[near] - points[:, np.newaxis]).sum(axis=2).argmin(axis=1)
    twins: Indexes = near[np.arange(len(points)), best]
    return twins


def polygons(area: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(area))
    return [each for each in parts if isinstance(each, shapely.Polygon) and each.area > 1e-6]


def rings(area: BaseGeometry) -> list[Points]:
    """Each boundary as a closed row of complex points."""
    found = (ring for each in polygons(area) for ring in (each.exterior, *each.interiors))
    return [np.array(ring.coords) @ (1, 1j) for ring in found]
