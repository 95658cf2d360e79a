"""What is cut in any hub's bore after turning, and the key and the shaft that go in."""

import cadquery as cq

from cadgen.elements.holes import HoleRing
from cadgen.elements.hub.bore import Bore, FlatBore, KeyedBore, PolygonBore, ShaftEnd, ShaftKey
from cadgen.elements.hub.clamp_bore import ClampBore
from cadgen.elements.takeoff.sprocket import Sprocket
from cadgen.elements.takeoff.wheels import WheelBore
from cadgen.kernel import measure
from cadgen.parts.machining import cut, drill_along_x, finished, round_axis, turned
from cadgen.quantities.geometry import Outline


def with_bore_cut(body: cq.Solid, bore: Bore) -> cq.Solid:
    """Cuts a bored body that runs from z = 0 up."""
    if isinstance(bore, WheelBore):
        body = _with_teeth(body, bore.sprocket) if bore.sprocket else body
        return with_holes(body, bore.holes) if bore.holes else body
    if isinstance(bore, ClampBore):
        return _clamp(body, bore)
    if isinstance(bore, KeyedBore):
        corner = (0, -bore.keyway_width / 2, -1)
        broach = cq.Solid.makeBox(bore.keyway_roof, bore.keyway_width, bore.length + 2, corner)
        body = cut(body, broach, removes=bore.profile_volume, feature="keyway")
    elif isinstance(bore, PolygonBore):
        broach = shaft_end(
            ShaftEnd(bore.diameter, bore.sides, bore.diameter / 2, -1, bore.length + 1)
        )
        drills = [
            cq.Solid.makeCylinder(bore.relief / 2, bore.length + 2, (at.real, at.imag, -1))
            for at in bore.corners
        ]
        body = cut(body, broach.fuse(*drills).clean(), removes=bore.profile_volume, feature="flats")
    elif isinstance(bore, FlatBore):
        whole = cq.Solid.makeCylinder(bore.diameter / 2, bore.seat_length, (0, 0, bore.recess))
        flat = whole.intersect(_beyond(bore.flat, bore.diameter, bore.recess, bore.length))
        body = finished(
            body.fuse(flat).clean(), measure.volume(body, 1e-7) - bore.profile_volume, "flat"
        )
    drill = drill_along_x(bore.screw_thread, bore.screw_position, 0, bore.hub_diameter)
    return cut(body, drill, removes=bore.screw_hole_volume, feature="set screw's hole")


def _with_teeth(body: cq.Solid, size: Sprocket) -> cq.Solid:
    root, _, seat, flank, tip = ((point.real, point.imag) for point in size.half_gap(2))
    beyond, width = size.tip_diameter / 2 + 1, size.chain.tooth_width + 1
    plane = cq.Workplane("XY").workplane(offset=size.middle - width / 2)
    gap = plane.moveTo(tip[0], -tip[1]).threePointArc((flank[0], -flank[1]), (seat[0], -seat[1]))
    gap = gap.threePointArc(root, seat).threePointArc(flank, tip)
    gap = gap.lineTo(beyond, tip[1]).lineTo(beyond, -tip[1]).close()
    mill = gap.extrude(width).findSolid().Solids()[0]
    # Half a pitch round, so that no gap's root lies on the blank's seam.
    mills = round_axis(mill, ((index + 0.5) * 360 / size.teeth for index in range(size.teeth)))
    return cut(body, *mills, removes=size.gaps_volume, feature="sprocket's teeth")


def _beyond(flat: float, size: float, start: float, end: float) -> cq.Solid:
    return cq.Solid.makeBox(size, 2 * size, end - start + 2, (flat, -size, start - 1))


def _clamp(body: cq.Solid, bore: ClampBore) -> cq.Solid:
    reach, start, side = bore.hub_diameter / 2 + 0.01, bore.screw_span[0], -bore.slit / 2
    across = cq.Solid.makeBox(2 * reach, reach - side, bore.slit, (-reach, side, start))
    along = cq.Solid.makeBox(reach, bore.slit, bore.ring + 2, (0, side, start + bore.slit / 2))
    body = cut(body, across.fuse(along).clean(), removes=bore.profile_volume, feature="slits")
    tapped, passing, sunk = (
        each / 2 for each in (bore.screw_thread, bore.clearance_hole, bore.counterbore)
    )
    steps = [(tapped, -reach), (tapped, 0), (passing, 0), (passing, bore.seat), (sunk, bore.seat)]
    drill = turned([(0, -reach), *steps, (sunk, reach), (0, reach)]).rotate(
        (0, 0, 0), (1, 0, 0), -90
    )
    drill = drill.translate(cq.Vector(bore.offset, 0, bore.screw_position))
    return cut(body, drill, removes=bore.screw_hole_volume, feature="clamping screw's hole")


def shaft_end(size: ShaftEnd) -> cq.Solid:
    plane, length = cq.Workplane("XY").workplane(offset=size.start), size.end - size.start
    body: cq.Shape
    if size.flats > 1:
        body = (
            plane.polygon(size.flats, 2 * size.flat, circumscribed=True).extrude(length).findSolid()
        )
    else:
        body = cq.Solid.makeCylinder(size.diameter / 2, length, (0, 0, size.start))
        body = (
            body.cut(_beyond(size.flat, size.diameter, size.start, size.end))
            if size.flats
            else body
        )
    return finished(body, size.volume, "shaft")


def shaft_key(size: ShaftKey) -> cq.Solid:
    """Along Z and centred on the origin, rising from x = 0."""
    plane = cq.Workplane("YZ")
    if size.round_ends:
        outline = plane.slot2D(size.length, size.width, 90)
    else:
        outline = plane.rect(size.width, size.length)
    return finished(outline.extrude(size.height).findSolid(), size.volume, "key")


def with_holes(body: cq.Solid, ring: HoleRing) -> cq.Solid:
    return cut(body, *at_each_hole(ring, ring.outline), removes=ring.volume, feature="holes")


def at_each_hole(ring: HoleRing, outline: Outline) -> list[cq.Solid]:
    """The outline, turned about each hole's axis."""
    return round_axis(turned(outline).translate(cq.Vector(ring.circle / 2, 0, 0)), ring.angles)
