"""Parts that are a turned section with rings of holes, and perhaps a keyed bore."""

import math
from contextlib import suppress

import cadquery as cq
import shapely

from cadgen.elements.takeoff.wheels import WheelBore
from cadgen.elements.turned import Turned
from cadgen.errors import BuildError
from cadgen.kernel.keeping import kept
from cadgen.kernel.measure import volume
from cadgen.kernel.meshes import polygons
from cadgen.parts.bores import at_each_hole, with_bore_cut, with_holes
from cadgen.parts.machining import finished, turned

_BEYOND = 0.1  # how far a tool reaches past a face, so that the two do not coincide


@kept
def turned_part(size: Turned) -> cq.Solid:
    body = turned(size.outline)
    if size.bore:
        body = with_bore_cut(body, size.bore)
    for ring in size.holes:
        body = with_holes(body, ring)
    return finished(body, size.volume, "turned part")


def from_its_like(solid: cq.Solid, old: Turned, new: Turned) -> cq.Solid:
    """Spares cutting a sprocket's teeth again."""
    has_teeth = isinstance(new.bore, WheelBore) and new.bore.sprocket
    return (has_teeth and reworked(solid, old, new, new.volume)) or turned_part(new)


def reworked(solid: cq.Solid, old: Turned, new: Turned, expected_volume: float) -> cq.Solid | None:
    """A part that was made from one blank, as if from another that is turned further, and has its
    holes wider or its plain blind holes narrower. None if the change of volume shows more."""
    with suppress(BuildError, ValueError, IndexError):
        body = _reworked(solid, old, new)
        change = volume(body, 1e-7) - volume(solid, 1e-7) - new.volume + old.volume
        if abs(change) < 1e-5 * expected_volume:
            return finished(body, expected_volume, "reworked part", within=0.002)
    return None


def _reworked(body: cq.Solid, old: Turned, new: Turned) -> cq.Solid:
    before, after = (shapely.Polygon(blank.outline) for blank in (old, new))
    if (spare := before - after).area > 0:
        for area in polygons(spare.buffer(_BEYOND, join_style="mitre") - after):
            body = body.cut(turned([(r, z) for r, z in area.exterior.coords[:-1]])).Solids()[0]
    for was, ring in zip(old.holes, new.holes, strict=True):
        if ring.diameter > was.diameter:
            body = body.cut(*at_each_hole(ring, ring.outline)).Solids()[0]
        elif ring.diameter < was.diameter:
            sunk = was.end + math.copysign(_BEYOND, was.end - was.start)
            radii = ring.diameter / 2, was.diameter / 2 + _BEYOND
            corners = zip((0, 1, 1, 0), (was.start, was.start, sunk, sunk), strict=True)
            bushes = at_each_hole(was, [(radii[side], z) for side, z in corners])
            body = body.fuse(*bushes).Solids()[0]
    return body
