"""Places the parts of a ball clutch, engaged."""

from cadgen.assemblies import colours
from cadgen.assemblies.axle import place_axle
from cadgen.assemblies.hub import place_fittings
from cadgen.assemblies.model import Assembly, Part, Piece, shift, turn
from cadgen.elements.springs.discs import DiscPile
from cadgen.families.ball.coupling import COVER_SEAT
from cadgen.families.ball.layout import BallLayout, Output
from cadgen.families.ball.part_sizes import ClutchPart
from cadgen.families.ball.radial_parts import RadialParts
from cadgen.families.ball.stack import Stack
from cadgen.parts.clutch_part import ball, clutch_part, lock_nut, spring_cup
from cadgen.parts.fasteners import countersunk_screw
from cadgen.parts.spring import disc_pile, pile_envelope, spring, spring_envelope
from cadgen.parts.turned_part import turned_part


def assemble(layout: BallLayout) -> Assembly:
    assembly, stack, over = Assembly(layout.min_clearance), layout.stack, turn("x", 180)
    part = Part(layout.hub, clutch_part(layout.hub.shape), colours.HALVES["driving"])
    hub = assembly.place(part, shift(z=stack.hub_face) * over, "hub")
    place_fittings(assembly, hub, layout.driving_fittings)
    part = Part(layout.driving_half, clutch_part(layout.driving_half.shape), colours.SLEEVE)
    driving = assembly.place(part, shift(z=stack.driving_face) * over, "slider", touching=(hub,))
    driven = _place_driven_side(assembly, layout, hub)
    _place_springs(assembly, layout, hub, driving)

    sphere, count = (
        Part(layout.ball, ball(layout.ball.shape), colours.HARDWARE),
        layout.ball.quantity,
    )
    first = shift(x=layout.faces.seats[0].real, z=layout.seated)
    balls = [
        assembly.place(
            sphere,
            turn("z", i * 360 / count) * first,
            f"ball_{i + 1}",
            name=f"ball_{i + 1}",
            touching=(driving, driven),
        )
        for i in range(count)
    ]
    if layout.radial:
        _place_radial_parts(assembly, layout, layout.radial, driving, balls)
    return assembly


def _place_driven_side(assembly: Assembly, layout: BallLayout, hub: Piece) -> Piece:
    part = Part(layout.bush, turned_part(layout.bush.shape), colours.GUARD)
    bush = assembly.place(part, shift(), "driven", touching=(hub,))
    part = Part(layout.driven_half, clutch_part(layout.driven_half.shape), colours.HALVES["driven"])
    driven = assembly.place(part, shift(), "driven", touching=(bush,))
    if layout.cover:
        part = Part(layout.cover, turned_part(layout.cover.shape), colours.GUARD)
        assembly.place(part, shift(z=COVER_SEAT) * turn("x", 180), "driven", touching=(driven,))
    if layout.output:
        _place_output(assembly, layout.output, layout.stack, hub, driven)
    return driven


def _place_output(assembly: Assembly, out: Output, stack: Stack, hub: Piece, driven: Piece) -> None:
    (holes,) = out.hub.shape.holes
    part = Part(out.hub, turned_part(out.hub.shape), colours.PIN)
    output = assembly.place(part, shift(z=stack.output_face), "driven", touching=(driven,))
    place_fittings(assembly, output, out.fittings)
    if out.axle:
        place_axle(assembly, out.axle, hub, output)
    part = Part(out.washer, turned_part(out.washer.shape), colours.GUARD)
    assembly.place(part, shift(z=stack.hub_face), "driven", touching=(hub, output))
    screw = Part(out.screw, countersunk_screw(out.screw.shape), colours.HARDWARE)
    first = shift(x=holes.circle / 2, z=stack.output_back - stack.screw_length)
    for number, angle in enumerate(holes.angles, start=1):
        name = f"hub_screw_{number}"
        assembly.place(
            screw, turn("z", angle) * first, "driven", name=name, touching=(driven, output)
        )


def _place_springs(assembly: Assembly, layout: BallLayout, hub: Piece, driving: Piece) -> None:
    stack, size = layout.stack, layout.spring.shape
    part = Part(layout.thrust_ring, clutch_part(layout.thrust_ring.shape), colours.KEY)
    ring = assembly.place(part, shift(z=stack.ring_face) * turn("x", 180), "hub", touching=(hub,))
    _place_nuts(assembly, layout, hub, ring)
    if isinstance(size, DiscPile):
        pile = Part(layout.spring, disc_pile(size), colours.SPRING, envelope=pile_envelope(size))
        assembly.place(pile, shift(z=stack.ring_face), "spring", touching=(ring, driving))
        return
    coil = Part(layout.spring, spring(size), colours.SPRING, envelope=spring_envelope(size))
    pockets = layout.thrust_ring.shape.blank.holes[0]
    first = shift(x=pockets.circle / 2, z=stack.ring_face - pockets.end)
    for number, angle in enumerate(pockets.angles, start=1):
        name = f"spring_{number}"
        assembly.place(coil, turn("z", angle) * first, name, name=name, touching=(ring, driving))


def _place_nuts(assembly: Assembly, layout: BallLayout, hub: Piece, behind: Piece) -> None:
    size, face = layout.nut.shape, layout.stack.nut_face
    if isinstance(size, ClutchPart):
        part = Part(layout.nut, clutch_part(size), colours.HARDWARE)
        assembly.place(part, shift(z=face) * turn("x", 180), "hub", touching=(hub, behind))
        return
    nut = Part(layout.nut, lock_nut(size), colours.HARDWARE)
    for number in range(1, layout.nut.quantity + 1):
        location, name = shift(z=face - number * size.width), f"lock_nut_{number}"
        behind = assembly.place(nut, location, "hub", name=name, touching=(hub, behind))


def _place_radial_parts(
    assembly: Assembly, layout: BallLayout, radial: RadialParts, driving: Piece, balls: list[Piece]
) -> None:
    """In a slot's frame, Z points outward along its axis and X towards the driven half."""
    part = Part(radial.band, turned_part(radial.band.shape), colours.HALVES["driving"])
    band = assembly.place(part, driving.location, "slider", touching=(driving,))
    size, coil = radial.cup.shape, radial.spring.shape
    cup = Part(radial.cup, spring_cup(size), colours.PIN)
    wound = Part(radial.spring, spring(coil), colours.SPRING, envelope=spring_envelope(coil))
    start = layout.faces.seats[0].real + layout.ball.shape.diameter / 2
    axis = shift(z=layout.stack.driving_face - radial.slots.depth) * turn("y", 90) * turn("z", 180)
    for number, sphere in enumerate(balls, start=1):
        slot = turn("z", (number - 1) * 360 / len(balls)) * axis
        name = f"inner_cup_{number}"
        inner = assembly.place(
            cup, slot * shift(z=start), name, name=name, touching=(driving, sphere)
        )
        location = slot * shift(z=radial.slot_end) * turn("x", 180)
        outer = assembly.place(
            cup, location, "slider", name=f"outer_cup_{number}", touching=(driving, band)
        )
        location, name = (
            slot * shift(x=-size.hole_offset, z=start + size.base),
            f"radial_spring_{number}",
        )
        assembly.place(wound, location, name, name=name, touching=(inner, outer))
