"""What the turned blank of one piece proves about another, in a section through its axis.

Whatever keeps out of a body that holds the solid is clear of the solid too.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from cadgen.assemblies.checking.symmetry import box_corners, ring_round
from cadgen.assemblies.model import MESH_ERROR, Part, Piece
from cadgen.kernel.meshes import polygons
from cadgen.quantities.arrays import Array, Mask
from cadgen.quantities.geometry import moved
from cadgen.sizing.bill import HasOutline

_NOISE = 1e-6
_ON_THE_OUTLINE = 1e-4  # Edges where two curved faces meet are fitted, and stray less than this.
_WITNESSES = 3


@lru_cache(maxsize=128)
def blank_of(part: Part) -> BaseGeometry | None:
    """The section, in radius and height, of a turned body that holds the whole solid: its outline,
    and a ring round each face that stands out of that, as fillets and splines do."""
    if not isinstance(part.item.shape, HasOutline):
        return None
    outline = shapely.Polygon(part.item.shape.outline).buffer(0)

    def holds(points: Array, error: float) -> Mask:
        x, y, z = points.T
        return np.asarray(shapely.intersects_xy(outline.buffer(error), np.hypot(x, y), z))

    # A flat in a bore has its corners on the outline, and only its middle stands out.
    is_within = holds(part.mesh.points, _ON_THE_OUTLINE)[part.mesh.faces].all(axis=1)
    is_within &= holds(part.triangles.mean(axis=1), MESH_ERROR)
    by_face = np.split(is_within, np.cumsum([len(face) for face in part.face_triangles])[:-1])
    rings = (
        shapely.box(*(ring_round(face) + MESH_ERROR * np.array([[-1], [1]])).flat)
        for face, within in zip(part.face_triangles, by_face, strict=True)
        if not within.all()
    )
    half = shapely.union_all([outline, *rings])
    # Whatever that encloses, by itself or against the axis, may be metal.
    whole = half | affinity.scale(half, -1, origin=(0, 0))
    return shapely.union_all([shapely.Polygon(each.exterior) for each in polygons(whole)])


def least_gap(first: Piece, second: Piece) -> float:
    """A distance that the two are certain not to undercut."""
    return max((blank.distance(other) for blank, other in _sections(first, second)), default=0.0)


def cannot_overlap(first: Piece, second: Piece) -> bool:
    """They may touch."""
    return any(blank.disjoint(other.buffer(-_NOISE)) for blank, other in _sections(first, second))


def points_on(host: Piece, guest: Piece) -> Array:
    """A few points of the guest's surface that lie on the host's blank, where the two may touch."""
    if (blank := blank_of(host.part)) is None:
        return np.empty((0, 3))
    points = moved(guest.part.mesh.points, guest.matrix)
    x, y, z = moved(points, np.linalg.inv(host.matrix)).T
    found = points[shapely.intersects_xy(blank.buffer(_NOISE), np.hypot(x, y), z)]
    spread: Array = found[len(found) // (2 * _WITNESSES) :: max(len(found) // _WITNESSES, 1)]
    return spread[:_WITNESSES]


def _sections(first: Piece, second: Piece) -> Iterator[tuple[BaseGeometry, BaseGeometry]]:
    """Each blank, with an area that holds the other piece when it is spun about that axis."""
    for host, guest in ((first, second), (second, first)):
        if (blank := blank_of(host.part)) is None:
            continue
        relative = np.linalg.solve(host.matrix, guest.matrix)
        if np.abs(relative[:2, 2:]).max() < 1e-9 and (other := blank_of(guest.part)):
            along = 1, 0, 0, relative[2, 2], 0, relative[2, 3]
            yield blank, affinity.affine_transform(other, along)
            return
        yield blank, shapely.box(*ring_round(box_corners(guest.part, relative)).flat)
