"""Cuts seats and grooves into a face z = 0, with the metal above it."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from typing import cast

import cadquery as cq
import numpy as np

from cadgen.errors import BuildError
from cadgen.families.ball.grooves import Cut, Face, Line, Spiral, groove_half_width, points_along
from cadgen.kernel.measure import edge_middles
from cadgen.parts.machining import after_cutting, profile, turned

_ARCS_A_TURN = 12
_MARGIN = 0.15  # more than a spiral of arcs strays from the true one
_PROUD = 0.1  # how far a tool stands out of the face
_END_OVERSIZE = 0.02  # keeps a groove's round ends from being tangent to it, which booleans hate


def with_grooves(body: cq.Solid, face: Face) -> cq.Solid:
    for (name, cuts), removes in zip(face.groups, face.volumes, strict=True):
        body = _milled(body, cuts, removes, name, joined=face.joins_slots)
    return body


def _milled(
    body: cq.Solid, cuts: Sequence[Cut], removes: float, name: str, *, joined: bool
) -> cq.Solid:
    """Where tools overlap, the kernel may quietly leave a piece standing that is too small to show
    in the volume. Another way of cutting then serves."""

    def checked(left: cq.Shape) -> cq.Solid:
        result = after_cutting(body, left, removes, name, within=0.02)
        if has_metal_in(result, cuts):
            raise BuildError(f"the CAD kernel left metal standing in the {name}")
        return result

    if joined and all(each.nose == "flat" and each.depth == cuts[0].depth for each in cuts):
        with suppress(BuildError, ValueError):
            return checked(body.cut(*_one_pass(cuts)))
    tools = [tool for each in cuts for tool in _tools(each)]
    for fuzz in (None, 1e-5):
        with suppress(BuildError):
            return checked(body.cut(*tools, tol=fuzz))
    return checked(reduce(cq.Shape.cut, tools, cast(cq.Shape, body)))


def has_metal_in(solid: cq.Solid, cuts: Sequence[Cut]) -> bool:
    """What is left of a cut has an edge that passes through it."""
    x, y, z = edge_middles(solid).T
    for each in cuts:
        radius, deep, tip = (max(size - _MARGIN, 0) for size in (each.radius, each.depth, each.tip))
        depth = replace(each, radius=radius, depth=deep, tip=tip).depth_at(x + 1j * y, 1e-6)
        if np.any(depth > np.abs(z) + 1e-3):
            return True
    return False


def _at(point: complex, z: float = 0.0) -> cq.Vector:
    return cq.Vector(point.real, point.imag, z)


def _tools(each: Cut) -> list[cq.Solid]:
    if each.nose == "cone":
        return [_cone(each).translate(_at(each.path.start))]
    if each.nose == "flat":
        return _slot(each).extrude(each.depth + _PROUD).findSolid().Solids()
    if each.path.start == each.path.end and isinstance(each.path, Line):
        ball = cq.Solid.makeSphere(each.radius, angleDegrees1=-90).Solids()[0]
        return [_lying(ball, each.path.start, 0, each.depth - each.radius)]
    if isinstance(each.path, Line):
        return [capsule(each.path, each.radius, each.depth - each.radius)]
    return _ball_nosed(each, each.path)


def _cone(each: Cut) -> cq.Solid:
    slope = (each.radius - each.tip) / each.depth
    floor = [(0, -_PROUD), (0, each.depth), (each.tip, each.depth)]
    if not each.blend:
        return turned([(0, -_PROUD), (each.radius + _PROUD * slope, -_PROUD), *floor[:0:-1]])
    # The radius crosses the face just short of its tangent, which booleans hate.
    seat, height = math.atan(slope), each.blend - 0.01
    flank = height - each.blend * math.sin(seat)
    start = each.radius - flank * slope
    centre = start + each.blend * math.cos(seat)
    outline = profile([*floor, (start, flank)]).radiusArc((centre, -0.01), -each.blend)
    return turned(outline.lineTo(centre, -_PROUD))


def _one_pass(cuts: Sequence[Cut]) -> list[cq.Solid]:
    """Slots of one depth are joined in the plane, which leaves each floor in one piece."""
    faces = (cq.Face.makeFromWires(cast(cq.Wire, _slot(each).val())) for each in cuts)
    # Only those that face the same way become one.
    first, *others = (face if face.normalAt().z > 0 else face.reverse() for face in faces)
    joined = first.fuse(*others).clean() if others else first
    rise = cq.Vector(0, 0, cuts[0].depth + _PROUD)
    return [cq.Solid.extrudeLinear(face, rise) for face in joined.Faces()]


def _slot(each: Cut) -> cq.Workplane:
    """Its outline, just outside the face."""
    path, radius = each.path, each.radius
    plane = cq.Workplane("XY").workplane(offset=-_PROUD)
    if isinstance(path, Spiral):
        start, middle, end = (complex(path.at(share)) for share in (0, 0.5, 1))
        ahead = 1j * math.copysign(radius, path.sweep)

        def off(point: complex, by: complex) -> tuple[float, float]:
            moved = point + by * point / abs(point)
            return moved.real, moved.imag

        outline = (
            plane.moveTo(*off(start, radius))
            .threePointArc(off(middle, radius), off(end, radius))
            .threePointArc(off(end, ahead), off(end, -radius))
            .threePointArc(off(middle, -radius), off(start, -radius))
            .threePointArc(off(start, -ahead), off(start, radius))
            .close()
        )
    else:
        middle, run = (path.start + path.end) / 2, path.end - path.start
        plane = plane.center(middle.real, middle.imag)
        heading = float(np.angle(run, deg=True))
        outline = (
            plane.slot2D(abs(run) + 2 * radius, 2 * radius, heading)
            if run
            else plane.circle(radius)
        )
    return outline


def _lying(solid: cq.Solid, point: complex, heading: float, z: float) -> cq.Solid:
    """Lays a solid of revolution down, which keeps its poles and its seam out of the metal."""
    solid = solid.rotate((0, 0, 0), (0, 1, 0), 90).rotate((0, 0, 0), (0, 0, 1), heading)
    return solid.translate(_at(point, z))


def capsule(path: Line, radius: float, z: float) -> cq.Solid:
    """What a sphere sweeps along a line, with its centre at height `z`."""
    run = path.end - path.start
    outline = (
        cq.Workplane("XZ")
        .moveTo(0, -radius)
        .radiusArc((radius, 0), -radius)
        .lineTo(radius, abs(run))
        .radiusArc((0, abs(run) + radius), -radius)
    )
    return _lying(turned(outline), path.start, float(np.angle(run, deg=True)), z)


def _ball_nosed(each: Cut, path: Spiral) -> list[cq.Solid]:
    """As tangent arcs, which mill as they are. Only the part of the cutter that reaches the face
    is swept, since the whole of it would run into the next turn."""
    height = each.depth - each.radius
    if not path.rise and abs(path.sweep) >= math.tau:
        return [cq.Solid.makeTorus(abs(path.start), each.radius, (0, 0, height))]
    points = points_along(path, math.ceil(abs(path.sweep) / math.tau * _ARCS_A_TURN) + 2)
    first = path.start / abs(path.start) * complex(path.rise, abs(path.start) * path.sweep)
    arcs, heading = [], _at(first).normalized()
    for start, end in pairwise(points):
        arcs.append(cq.Edge.makeTangentArc(_at(start), heading, _at(end)))
        heading = arcs[-1].tangentAt(1)
    side = 1j * first / abs(first) * float(groove_half_width(each.radius, each.depth + _PROUD))
    left, right = _at(path.start + side, -_PROUD), _at(path.start - side, -_PROUD)
    floor = cq.Edge.makeThreePointArc(left, _at(path.start, each.depth), right)
    section = cq.Wire.assembleEdges([floor, cq.Edge.makeLine(right, left)])
    groove = cq.Solid.sweep(section, [], cq.Wire.assembleEdges(arcs))
    ball = cq.Solid.makeSphere(each.radius + _END_OVERSIZE, angleDegrees1=-90)
    return [
        *groove.Solids(),
        *(_lying(ball.Solids()[0], end, 0, height) for end in (path.start, path.end)),
    ]
