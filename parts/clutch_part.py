"""The splined and grooved parts of a ball clutch, and its small parts."""

from dataclasses import replace

import cadquery as cq

from cadgen.families.ball.grooves import Line
from cadgen.families.ball.part_sizes import Ball, ClutchPart, LockNut, SpringCup, Teeth
from cadgen.kernel.keeping import kept
from cadgen.parts.grooves import capsule, with_grooves
from cadgen.parts.machining import cut, drill_along_x, finished, round_axis, turned
from cadgen.parts.turned_part import reworked, turned_part
from cadgen.quantities.geometry import tube_outline


def _evenly(count: int) -> list[float]:
    return [index * 360 / count for index in range(count)]


@kept
def clutch_part(size: ClutchPart) -> cq.Solid:
    body = turned_part(size.blank)
    if teeth := size.teeth:
        tools = round_axis(_tooth(teeth), _evenly(teeth.count))
        if teeth.internal:
            body = cut(body, *tools, removes=teeth.volume, feature="spline")
        else:
            body = finished(body.fuse(*tools), size.blank.volume + teeth.volume, "spline")
    if size.face:
        body = with_grooves(body, size.face)
    if slots := size.slots:
        path = Line(complex(slots.end), complex(slots.rim + slots.diameter))
        drill = capsule(path, slots.diameter / 2, slots.depth)
        drills = round_axis(drill, _evenly(slots.count))
        body = cut(body, *drills, removes=slots.volume, feature="radial slots")
    return finished(body, size.volume, "clutch part", within=0.002)


def from_its_like(solid: cq.Solid, old: ClutchPart, new: ClutchPart) -> cq.Solid:
    """Spares cutting the same grooves again, if only the blank differs."""
    is_like = new.face and replace(new, blank=old.blank) == old
    return (is_like and reworked(solid, old.blank, new.blank, new.volume)) or clutch_part(new)


def _tooth(size: Teeth) -> cq.Solid:
    half, root = size.width / 2, (size.minor**2 - size.width**2) ** 0.5 / 2 - 0.2
    tip = (size.major**2 - size.width**2) ** 0.5 / 2
    outline = cq.Workplane("XY").workplane(offset=size.start).moveTo(root, -half).lineTo(tip, -half)
    outline = outline.threePointArc((size.major / 2, 0), (tip, half)).lineTo(root, half).close()
    return outline.extrude(size.end - size.start).findSolid().Solids()[0]


@kept
def ball(size: Ball) -> cq.Solid:
    """Centred on the origin."""
    sphere = cq.Solid.makeSphere(size.diameter / 2, angleDegrees1=-90)
    return finished(sphere, size.volume, "ball")


@kept
def spring_cup(size: SpringCup) -> cq.Solid:
    """Its base is z = 0, and its flat faces +X."""
    body = cq.Solid.makeCylinder(size.diameter / 2, size.length)
    mill = cq.Solid.makeBox(
        size.diameter, 2 * size.diameter, size.length + 2, (size.flat, -size.diameter, -1)
    )
    drill = cq.Solid.makeCylinder(size.hole / 2, size.length, (-size.hole_offset, 0, size.base))
    body = cut(body.cut(mill).Solids()[0], drill, removes=size.hole_volume, feature="cup's hole")
    return finished(body, size.volume, "spring cup")


@kept
def lock_nut(size: LockNut) -> cq.Solid:
    """Stands on z = 0."""
    inner, outer = size.thread / 2, size.outer / 2
    body = turned(tube_outline(inner, outer, size.width))
    corner = (outer - size.slot_depth, -size.slot_width / 2, -1)
    mill = cq.Solid.makeBox(2 * size.slot_depth, size.slot_width, size.width + 2, corner)
    body = cut(
        body,
        *round_axis(mill, (45, 135, 225, 315)),
        removes=size.slots_volume,
        feature="nut's slots",
    )
    if size.screw_hole:
        drill = drill_along_x(size.screw_hole, size.width / 2, 0, size.outer)
        body = cut(body, drill, removes=size.screw_hole_volume, feature="collar's screw hole")
    return finished(body, size.volume, "lock nut")
