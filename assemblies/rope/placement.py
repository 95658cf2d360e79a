"""Places the parts of a rope coupling."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import cadquery as cq

from cadgen.assemblies import colours
from cadgen.assemblies.hub import place_fittings
from cadgen.assemblies.model import Assembly, Gauge, Part, Piece, along, shift, turn
from cadgen.assemblies.rope.spacer import place_spacer
from cadgen.assemblies.rope_clamp import Station
from cadgen.families.rope.layout import RopeLayout, Side
from cadgen.parts.fasteners import nut, washer
from cadgen.parts.half_coupling import half_coupling
from cadgen.parts.pin import pin
from cadgen.parts.rope import rope
from cadgen.parts.sleeve import sleeve


@dataclass(frozen=True)
class PinFitting:
    """A half's pin, and what goes between flange and nut. `place_stack` returns the piece on
    which the nut bears, and that face's height."""

    pin: Part
    place_stack: Callable[[Station], tuple[Piece, float]]


@dataclass(frozen=True, eq=False)
class Plane:
    """In its `frame` the ropes lie in z = 0, with the body `near` on the −Z side."""

    frame: cq.Location
    near: str
    far: str
    numbers: range


def planes_of(layout: RopeLayout) -> list[Plane]:
    count, spacer = len(layout.ropes), layout.spacer
    first = range(1, count + 1)
    if spacer is None:
        return [Plane(shift(), "driving", "driven", first)]
    distance = spacer.spool.shape.length + 2 * layout.rope_height
    end_for_end = turn("z", spacer.bearing) * turn("x", 180) * turn("z", -spacer.bearing)
    return [
        Plane(shift(), "driving", "spacer", first),
        Plane(shift(z=distance) * end_for_end, "driven", "spacer", range(count + 1, 2 * count + 1)),
    ]


def assemble(layout: RopeLayout, driving: PinFitting | None = None) -> Assembly:
    """`driving` takes the place of the plain pin and washer on the driving half."""
    assembly, planes = Assembly(layout.min_clearance), planes_of(layout)
    ropes = _place_ropes(assembly, layout, planes)
    tube = Part(layout.sleeve, sleeve(layout.sleeve.shape), colours.SLEEVE)
    hexagon = Part(layout.nut, nut(layout.nut.shape), colours.HARDWARE)
    plain, thickness = _plain_fitting(layout), layout.driving.half.shape.flange_thickness

    def place_clamps(plane: Plane, body: Piece) -> list[Piece]:
        fitting, sleeves = (body.body == "driving" and driving) or plain, []
        for number, pins in zip(plane.numbers, layout.ropes, strict=True):
            frame = plane.frame * along(*pins[:: 1 if body.body == plane.near else -1])
            frame = frame * _facing(plane, body.body) * shift(z=layout.rope_height + thickness)
            at = Station(assembly, body, ropes[number - 1], frame, number)
            sleeves.append(at.place(tube, shift(z=-thickness) * turn("x", 180), body, at.rope))
            tip = shift(z=-thickness - layout.tip_height)
            shank = at.place(fitting.pin, tip, body, at.rope, sleeves[-1])
            seat, height = fitting.place_stack(at)
            at.place(hexagon, shift(z=height), seat, shank)
        return sleeves

    halves, sleeves = [], {}
    for side, plane in ((layout.driving, planes[0]), (layout.driven, planes[-1])):
        halves.append(_place_half(assembly, layout, side, plane))
        sleeves[plane, side.name] = place_clamps(plane, halves[-1])
    if layout.spacer:
        spool = place_spacer(assembly, layout.spacer, layout.rope_height, halves, planes[1].frame)
        sleeves |= {(plane, "spacer"): place_clamps(plane, spool) for plane in planes}
    for plane in planes:
        pairs = zip(
            sleeves[plane, plane.near], sleeves[plane, plane.far], layout.outer_drives, strict=True
        )
        outer, inner = zip(
            *((a, b) if is_outer else (b, a) for a, b, is_outer in pairs), strict=True
        )
        own = [ropes[number - 1] for number in plane.numbers]
        _add_gauges(assembly, layout, plane, own[0], outer[0], inner[-1])
        if plane is planes[0]:
            _watch(assembly, own, list(outer), list(inner))
    return assembly


def _watch(assembly: Assembly, ropes: list[Piece], outer: list[Piece], inner: list[Piece]) -> None:
    """The gaps are shown at different ropes, so that none hides another."""

    def from_rope(index: int, pieces: list[Piece]) -> list[Piece]:
        return pieces[index % len(pieces) :] + pieces[: index % len(pieces)]

    at = [tuple(from_rope(index, pieces) for pieces in (ropes, outer, inner)) for index in range(5)]
    facing = inner[-1].body
    other_half = assembly.piece(facing if facing == "spacer" else f"{facing}_half")
    assembly.watched = {
        "k3": [(outer[0], inner[-1])],
        "k4": [(ropes[0], inner[-1])],
        "own_sleeves": [(at[1][1][0], at[1][2][0])],
        "other_sleeves": [(at[2][1][0], s) for s in at[2][2][1:-1]] + [(at[2][2][0], at[2][2][1])],
        "rope_to_sleeve": [(at[3][0][0], s) for s in (*at[3][1][1:], *at[3][2][1:-1])],
        "rope_to_rope": [(at[4][0][0], other) for other in at[4][0][1:]],
        "end_gap": [(outer[-1], other_half)],
    }


def _plain_fitting(layout: RopeLayout) -> PinFitting:
    disc = Part(layout.washer, washer(layout.washer.shape), colours.HARDWARE)
    return PinFitting(
        Part(layout.pin, pin(layout.pin.shape), colours.PIN),
        lambda at: (at.place(disc, shift(), at.half), layout.washer.shape.thickness),
    )


def _degrees(direction: complex) -> float:
    return math.degrees(cmath.phase(direction))


def _facing(plane: Plane, body: str) -> cq.Location:
    """Points +Z from the rope plane into that body."""
    return turn("x", 180 if body == plane.near else 0)


def _place_ropes(assembly: Assembly, layout: RopeLayout, planes: list[Plane]) -> list[Piece]:
    """Each runs along its own Z axis, from its near pin to its far one."""
    size, ropes = layout.rope.shape, []
    envelope = rope(replace(size, stranded=False)) if size.stranded else None
    part = Part(layout.rope, rope(size), colours.ROPE, envelope=envelope)
    for plane in planes:
        for number, (start, end) in zip(plane.numbers, layout.ropes, strict=True):
            lying = along((start + end) / 2, end) * turn("y", 90) * shift(z=-size.length / 2)
            name = f"rope_{number}"
            ropes.append(assembly.place(part, plane.frame * lying, name, name=name))
    return ropes


def _place_half(assembly: Assembly, layout: RopeLayout, side: Side, plane: Plane) -> Piece:
    size = side.half.shape
    part = Part(side.half, half_coupling(size), colours.HALVES[side.name])
    frame = turn("z", _degrees(side.first_pin) - size.hole_angles[0]) * _facing(plane, side.name)
    half = assembly.place(part, plane.frame * frame * shift(z=layout.rope_height), side.name)
    place_fittings(assembly, half, side.fittings)
    return half


def _add_gauges(
    assembly: Assembly,
    layout: RopeLayout,
    plane: Plane,
    first_rope: Piece,
    outer: Piece,
    neighbour: Piece,
) -> None:
    between, run = neighbour.matrix[:2, 3] - outer.matrix[:2, 3], first_rope.matrix[:2, 2]
    towards = cq.Vector(*between) if between.any() else cq.Vector(1, 0)
    name, title = ("", "") if plane.near == "driving" else ("_second", " of the second plane")
    assembly.gauges += [
        Gauge(f"k3{name}", f"K3{title}", outer, neighbour, towards, layout.k3),
        Gauge(
            f"k4{name}", f"K4{title}", first_rope, neighbour, cq.Vector(-run[1], run[0]), layout.k4
        ),
    ]
