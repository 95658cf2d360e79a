"""Places the parts of a centrifugal clutch or brake, with the shoes in any pose."""

from dataclasses import dataclass

import cadquery as cq

from cadgen.assemblies import colours
from cadgen.assemblies.axle import place_axle
from cadgen.assemblies.hub import place_fittings
from cadgen.assemblies.model import Assembly, Part, Piece, along, shift, turn
from cadgen.assemblies.rope_clamp import Station
from cadgen.elements.rope_clamp.part_sizes import Pin
from cadgen.families.centrifugal.drum import DrumLayout
from cadgen.families.centrifugal.layout import CentrifugalLayout, Ropes, Springs
from cadgen.parts import fasteners
from cadgen.parts.half_coupling import half_coupling
from cadgen.parts.pin import pin
from cadgen.parts.rope import rope as rope_solid
from cadgen.parts.shoe import sector, shoe, spring_anchor
from cadgen.parts.sleeve import sleeve
from cadgen.parts.spring import hooked_spring, hooked_spring_envelope
from cadgen.parts.turned_part import turned_part


@dataclass(frozen=True)
class _Rotor:
    assembly: Assembly
    layout: CentrifugalLayout
    spider: Piece
    shoes: list[Piece]


def assemble(layout: CentrifugalLayout) -> Assembly:
    """Engaged, with new linings."""
    assembly = Assembly(layout.min_clearance)
    rotor = _place_rotor(assembly, layout, _place_drum(assembly, layout.drum))
    if layout.axle:
        place_axle(assembly, layout.axle, rotor.spider, assembly.piece("drum"))
    if layout.ropes:
        _place_ropes(rotor, layout.ropes)
    if layout.springs:
        _place_springs(rotor, layout.springs)
    return assembly


def _place_drum(assembly: Assembly, layout: DrumLayout) -> tuple[Piece, Piece]:
    """Returns what the +Z linings touch, and what the −Z linings do."""
    size = layout.drum.shape
    part = Part(layout.drum, turned_part(size), colours.HALVES["driven"])
    drum = assembly.place(part, shift(z=layout.web_height), "drum")
    if layout.fittings:
        place_fittings(assembly, drum, layout.fittings)
    if not (layout.ring and layout.screw):
        return drum, drum
    (holes,) = layout.ring.shape.holes
    part = Part(layout.ring, turned_part(layout.ring.shape), colours.GUARD)
    ring = assembly.place(part, shift(), "drum", touching=(drum,))
    screw = Part(layout.screw, fasteners.countersunk_screw(layout.screw.shape), colours.HARDWARE)
    first = shift(x=holes.circle / 2, z=holes.start + layout.screw.shape.length) * turn("x", 180)
    for number, angle in enumerate(holes.angles, start=1):
        name = f"drum_screw_{number}"
        assembly.place(screw, turn("z", angle) * first, "drum", name=name, touching=(drum, ring))
    return drum, ring


def _place_rotor(
    assembly: Assembly, layout: CentrifugalLayout, flanks: tuple[Piece, Piece]
) -> _Rotor:
    size, count = layout.spider.shape, layout.shoe.quantity
    part = Part(layout.spider, half_coupling(size), colours.HALVES["driving"])
    frame = shift(z=layout.spider_face) * turn("z", layout.spider_angle) * turn("x", 180)
    spider = assembly.place(part, frame, "driving")
    place_fittings(assembly, spider, layout.fittings)

    body = Part(layout.shoe, shoe(layout.shoe.shape), colours.SLEEVE)
    lining = Part(layout.lining, sector(layout.lining.shape), colours.LINING)
    guide = Part(layout.guide_pin, turned_part(layout.guide_pin.shape), colours.PIN)
    assert size.rim_holes
    foot = shift(x=size.flange_diameter / 2 - size.rim_holes.depth, z=layout.shoe.shape.pocket.z)
    shoes = []
    for number in range(1, count + 1):
        frame, name = turn("z", (number - 1) * 360 / count), f"shoe_{number}"
        placed = assembly.place(body, frame, name, name=name)
        for side, flank in enumerate(flanks, start=1):
            location = frame * turn("x", 180 * (side - 1))
            assembly.place(
                lining, location, name, name=f"{name}_lining_{side}", touching=(placed, flank)
            )
        touching = (spider,) if layout.ropes else (spider, placed)
        location, name = frame * foot * turn("y", 90), f"{layout.guide_pin.id}_{number}"
        assembly.place(guide, location, "driving", name=name, touching=touching)
        shoes.append(placed)
    return _Rotor(assembly, layout, spider, shoes)


def _place_ropes(rotor: _Rotor, ropes: Ropes) -> None:
    assembly, layout = rotor.assembly, rotor.layout
    cord = Part(ropes.rope, rope_solid(ropes.rope.shape), colours.ROPE)
    tube = Part(ropes.sleeve, sleeve(ropes.sleeve.shape), colours.SLEEVE)
    hexagon = Part(ropes.nut, fasteners.nut(ropes.nut.shape), colours.HARDWARE)
    disc = Part(ropes.washer, fasteners.washer(ropes.washer.shape), colours.HARDWARE)
    hub_pin, size = Part(ropes.hub_pin, pin(ropes.hub_pin.shape), colours.PIN), ropes.shoe_pin.shape
    is_pin = isinstance(size, Pin)
    shoe_pin = Part(
        ropes.shoe_pin,
        pin(size) if isinstance(size, Pin) else fasteners.set_screw(size),
        colours.PIN,
    )
    in_shoe_at = ropes.shoe_pin_tip if is_pin else ropes.rope.shape.diameter / 2
    anchor = complex(layout.shoe_circle / 2)
    at_shoe, at_hub = along(anchor, ropes.hub_point), along(ropes.hub_point, anchor)
    side, thickness = layout.shoe.shape.width / 2, layout.spider.shape.flange_thickness
    for number, placed in enumerate(rotor.shoes, start=1):
        name = f"rope_{number}"
        location = placed.location * at_shoe * shift(x=-ropes.rope_start) * turn("y", 90)
        held = assembly.place(cord, location, name, name=name, touching=(placed,))

        back = placed.location * at_hub * shift(z=layout.spider_face - thickness) * turn("x", 180)
        hub = Station(assembly, rotor.spider, held, back, number)
        stood = hub.place(tube, shift(z=-thickness) * turn("x", 180), rotor.spider, held)
        tip = shift(z=-thickness - ropes.tip_height)
        in_hub = hub.place(hub_pin, tip, rotor.spider, held, stood)
        on_shoe = Station(assembly, placed, held, placed.location * at_shoe * shift(z=side), 1)
        in_shoe = on_shoe.place(shoe_pin, shift(z=in_shoe_at - side), placed, held)
        for at, shank in ((hub, in_hub), (on_shoe, in_shoe))[: 1 + is_pin]:
            seat = at.place(disc, shift(), at.half)
            at.place(hexagon, shift(z=ropes.washer.shape.thickness), seat, shank)


def _place_springs(rotor: _Rotor, springs: Springs) -> None:
    size, shape = rotor.layout.shoe.shape, springs.spring.shape
    rod = Part(springs.anchor, spring_anchor(springs.anchor.shape), colours.PIN)
    coil = Part(springs.spring, hooked_spring(shape), colours.SPRING, hooked_spring_envelope(shape))
    anchors = [
        [
            rotor.assembly.place(
                rod,
                placed.location * shift(size.anchor_x, way * size.anchor_y),
                placed.body,
                name=f"{placed.name}_anchor_{number}",
                touching=(placed,),
            )
            for number, way in ((1, 1), (2, -1))
        ]
        for placed in rotor.shoes
    ]
    for index, (leading, _) in enumerate(anchors):
        trailing = anchors[(index + 1) % len(anchors)][1]
        for side, way in ((1, 1), (2, -1)):
            name = f"spring_{index + 1}_{side}"
            location = between(leading, trailing, way * springs.anchor.shape.groove_at)
            rotor.assembly.place(coil, location, name, name=name, touching=(leading, trailing))


def _point(piece: Piece) -> complex:
    return complex(*piece.matrix[:2, 3])


def between(first: Piece, second: Piece, height: float) -> cq.Location:
    """Midway between two anchors, with X along the line that joins them."""
    middle = (_point(first) + _point(second)) / 2
    return along(middle, _point(second)) * shift(z=height)
