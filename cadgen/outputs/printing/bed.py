"""Lays a part on the bed, and finds what the printer will have trouble with."""

import math

import cadquery as cq
import numpy as np
from shapely.geometry.base import BaseGeometry

from cadgen.kernel import measure
from cadgen.kernel.faces import Hole, round_holes
from cadgen.kernel.meshes import encloses, polygons, slice_of
from cadgen.quantities.arrays import Array

_STEEPEST = math.cos(math.radians(43))  # a chamfer at 45° needs no support, facets and all
_FIRST_LAYER = 0.05
_DOWN = np.array([0, 0, -1.0])
_SLENDEREST = 12  # height over the width of the foot
_ROOF_COVER = 0.6
_ROOF_SLOPE = 1.1


def overhang(triangles: Array, down: Array = _DOWN) -> float:
    """The area that needs support."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2
    areas, depths = np.linalg.norm(normals, axis=1), triangles @ down
    on_bed = depths.min(axis=1) > depths.max() - _FIRST_LAYER
    return float(areas[(normals @ down > _STEEPEST * areas) & ~on_bed].sum())


def laid_down(solid: cq.Solid, triangles: Array, headroom: float) -> tuple[cq.Solid, Array]:
    """Either way up along its axis, or on any flat face: whichever stands firmly and leaves the
    least overhang. Being low and having a wide foot count a little too."""
    feet: dict[tuple[float, ...], float] = {(0.0, 0.0, -1.0): 0.0, (0.0, 0.0, 1.0): 0.0}
    for face in (face for face in solid.Faces() if face.geomType() == "PLANE"):
        down = np.round(face.normalAt().toTuple(), 9) + 0.0
        if down @ face.Center().toTuple() > (triangles @ down).max() - _FIRST_LAYER:
            feet[tuple(down)] = feet.get(tuple(down), 0.0) + face.Area()

    def cost(down: tuple[float, ...]) -> tuple[bool, bool, float]:
        height, hanging = float(np.ptp(triangles @ down)), overhang(triangles, np.array(down))
        topples = height > _SLENDEREST * math.sqrt(feet[down] or hanging)
        return height > headroom, topples, round(hanging + 10 * height - 0.1 * feet[down], 3)

    up = -cq.Vector(*min(feet, key=cost))
    across = cq.Vector(1, 0, 0) if abs(up.z) > 0.999 else cq.Vector(0, 0, 1).cross(up)
    turn = cq.Location(cq.Plane((0, 0, 0), across, up)).inverse
    triangles = triangles @ measure.matrix(turn)[:3, :3].T
    low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    move = np.array([*-(low + high)[:2] / 2, -low[2]])
    return solid.moved(turn).translate(cq.Vector(*move)), triangles + move


def with_roofs(solid: cq.Solid, triangles: Array) -> cq.Solid:
    """Level holes get a roof steeper than 45°, cut off flat where a pointed one would break out."""
    roofs = [roof for hole in _level_holes(solid) if (roof := _roof(triangles, hole))]
    if not roofs:
        return solid
    cut = solid.cut(*roofs)
    removed = measure.volume(solid, 1e-6) - measure.volume(cut, 1e-6)
    is_sound = len(cut.Solids()) == 1 and cut.isValid()
    # A round hole still prints, with supports, and the report then says so.
    return cut.Solids()[0] if is_sound and 0 < removed < sum(r.Volume() for r in roofs) else solid


def _level_holes(solid: cq.Solid) -> list[Hole]:
    """Faces of one hole that overlap along its axis are taken together."""
    found: list[Hole] = []
    for hole in round_holes(solid):
        is_groove = hole.start[2] < 0  # It is open to the bed, and its shape guides a ball.
        if is_groove or abs(hole.start[2] - hole.end[2]) > 1e-6:
            continue
        way = (hole.end - hole.start) / np.linalg.norm(hole.end - hole.start)
        for other in list(found):
            ends = np.array([hole.start, hole.end, other.start, other.end])
            along = (ends - hole.start) @ way
            in_line = np.allclose(np.cross(ends - hole.start, way), 0, atol=1e-5)
            joined = np.ptp(along) < np.ptp(along[:2]) + np.ptp(along[2:]) + 0.5
            if in_line and joined and math.isclose(hole.radius, other.radius):
                found = [each for each in found if each is not other]
                hole = Hole(ends[along.argmin()], ends[along.argmax()], hole.radius)
        found.append(hole)
    return found


def _roof(triangles: Array, hole: Hole) -> cq.Solid | None:
    """Its eaves lie just inside the hole, since booleans fail on tangent faces."""
    run, radius = hole.end - hole.start, hole.radius
    eaves = 0.995 * radius / math.sqrt(2)
    peak = eaves * (1 + _ROOF_SLOPE)

    def is_covered(height: float) -> bool:
        points = (hole.start + share * run + (0, 0, height) for share in (0.5, 0.2, 0.8))
        return any(encloses(triangles, point) for point in points)

    if is_covered(peak + _ROOF_COVER):
        ridge = [(0.0, peak)]
    elif is_covered(radius + 0.1):
        top = radius + 0.02
        ridge = [(way * (peak - top) / _ROOF_SLOPE, top) for way in (1, -1)]
    else:
        return None
    way = cq.Vector(*run).normalized()
    plane = cq.Plane(cq.Vector(*hole.start) - way * 0.1, cq.Vector(0, 0, 1).cross(way), way)
    outline = (
        cq.Workplane(plane).polyline([(0, 0), (eaves, eaves), *ridge, (-eaves, eaves)]).close()
    )
    return outline.extrude(float(np.linalg.norm(run)) + 0.2).findSolid().Solids()[0]


def has_thin_walls(triangles: Array, thinnest: float) -> bool:
    """In some layer, a stretch of wall several lines long is narrower than `thinnest`."""
    height = triangles[..., 2].max()
    levels = np.unique(np.round(triangles[..., 2], 1))
    middles = ((levels[1:] + levels[:-1]) / 2)[np.argsort(-np.diff(levels), kind="stable")[:5]]
    layers = (slice_of(triangles, np.eye(3), z) for z in (*middles, height / 2))
    return height < thinnest or any(_is_thin(layer, thinnest) for layer in layers)


def _is_thin(layer: BaseGeometry, thinnest: float) -> bool:
    reach, layer = thinnest / 2 - 0.03, layer.simplify(0.02)
    kept = layer.buffer(-reach, join_style="mitre").buffer(reach + 0.03, join_style="mitre")
    return any(sliver.length > 10 * thinnest for sliver in polygons(layer.difference(kept)))
