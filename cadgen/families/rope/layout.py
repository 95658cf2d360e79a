"""Freezes a sized rope coupling into its parts and the positions that the assembly needs."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

from cadgen.elements.holes import HoleRing
from cadgen.elements.hub.dimensions import Fittings, Hub
from cadgen.elements.hub.flanged import HalfCoupling
from cadgen.elements.rope_clamp.dimensions import EDGE_CHAMFER
from cadgen.elements.rope_clamp.items import pin_item, pin_shape, rope_item, sleeve_item
from cadgen.elements.rope_clamp.part_sizes import Pin, Rope, Sleeve
from cadgen.families.rope.coupling import RopeCoupling
from cadgen.families.rope.service import ServicePose, Turn
from cadgen.families.rope.spacer_parts import SpacerLayout, lay_out_spacer, spigot, spigot_finish
from cadgen.quantities.formatting import short
from cadgen.sizing import bill
from cadgen.sizing.bill import HasVolume, Item
from cadgen.sizing.finishes import Finish, running_true
from cadgen.standards.hardware import Nut, Washer


@dataclass(frozen=True)
class Side:
    """One half with what it carries. `first_pin` is its pin on its plane's first rope."""

    name: str
    half: Item[HalfCoupling]
    fittings: Fittings
    first_pin: complex


@dataclass(frozen=True)
class RopeLayout:
    """The axis is Z, the ropes lie in z = 0, and the driver is on the −Z side.

    `ropes` has each rope's pin on the driving half, and its other pin, as x + iy. With a spacer,
    the second plane is the same when seen from the driven half. K3 and K4 are between rope 1, its
    outer sleeve, and the inner sleeve of the last rope. `k4` is None where the formula does not
    describe the solids.
    """

    driving: Side
    driven: Side
    spacer: SpacerLayout | None
    ropes: tuple[tuple[complex, complex], ...]
    outer_drives: tuple[bool, ...]
    sleeve: Item[Sleeve]
    pin: Item[Pin]
    washer: Item[Washer]
    nut: Item[Nut]
    rope: Item[Rope]
    rope_height: float
    tip_height: float
    min_clearance: float
    k3: float
    k4: float | None
    service: ServicePose | None

    @property
    def items(self) -> tuple[Item[HasVolume], ...]:
        sides = self.driving, self.driven
        return (
            *(side.half for side in sides),
            *(self.spacer.items if self.spacer else ()),
            *(self.sleeve, self.pin, self.rope, self.washer, self.nut),
            *sorted(
                (item for side in sides for item in side.fittings.items),
                key=lambda item: "screw" in item.id,
            ),
        )


def lay_out(c: RopeCoupling, *, stranded: bool) -> RopeLayout:
    inner_leads = c.driving_half == "inner"
    count, sets = c.planes * int(c.rope_count), 1 + c.duty.reverses
    outer_drives = tuple(inner_leads == bool(index % sets) for index in range(int(c.rope_count)))
    ropes = tuple(_pins(c, index, is_outer) for index, is_outer in enumerate(outer_drives))
    near, far = ([rope[end] for rope in ropes[:sets]] for end in (0, 1))
    return RopeLayout(
        driving=_side(c, c.driving_hub, near, -1),
        driven=_side(c, c.driven_hub, *((near, -1) if c.has_spacer else (far, 1))),
        spacer=lay_out_spacer(c, far) if c.has_spacer else None,
        ropes=ropes,
        outer_drives=outer_drives,
        sleeve=replace(sleeve_item(c), quantity=2 * count),
        pin=pin_item(c, pin_shape(c), "pin", "Pin", 2 * count),
        washer=bill.washers("washer", c.thread, 2 * count),
        nut=bill.nuts("nut", c.thread, 2 * count),
        rope=replace(
            rope_item(c, Rope(float(c.rope_diameter), float(c.rope_length), stranded)),
            quantity=count,
        ),
        rope_height=float(c.rope_height),
        tip_height=float(c.tip_height),
        min_clearance=float(c.min_clearance),
        k3=float(c.k3),
        k4=float(c.k4) if _k4_describes_solids(c) else None,
        service=Turn(c).worst_pose() if c.is_uneven or c.duty.reverses else None,
    )


def _pins(c: RopeCoupling, index: int, outer_drives: bool) -> tuple[complex, complex]:
    pins = (complex(pin * c.plane.turn(index)) for pin in (c.plane.outer_pin, c.plane.inner_pin))
    outer, inner = (pin if c.hand > 0 else pin.conjugate() for pin in pins)
    return (outer, inner) if outer_drives else (inner, outer)


def _k4_describes_solids(c: RopeCoupling) -> bool:
    """The perpendicular must land on the rope, and leave the sleeve beside its cross hole."""
    beside_hole = np.abs(c.plane.turn(1).real) * c.sleeve_diameter > c.rope_hole
    return bool(c.plane.k4_is_exact and beside_hole)


def _side(c: RopeCoupling, hub: Hub, pins: list[complex], facing: int) -> Side:
    """`pins` are the first of each ring. `facing` is −1 for a hub that points to −Z."""
    count, thickness = int(c.driving_ropes), float(c.flange_thickness)
    more = [
        HoleRing(
            round(2 * abs(pin), 6),
            count,
            float(c.pin_diameter),
            0,
            thickness,
            angle=(180 / count + facing * math.degrees(cmath.phase(pin / pins[0]))) % (360 / count),
        )
        for pin in pins[1:]
    ]
    shape = HalfCoupling(
        bore=hub.bore,
        flange_diameter=float(c.outside_diameter),
        flange_thickness=thickness,
        pin_circle=round(2 * abs(pins[0]), 6),
        pin_count=count,
        pin_hole=float(c.pin_diameter),
        chamfer=EDGE_CHAMFER,
        fillet=1.0 if c.pin_thread < 6 else 2.0,
        spigot=spigot(c) if c.has_spacer else None,
        more_holes=more[0] if more else None,
    )
    holes = (
        f"{shape.pin_count} holes Ø{short(shape.pin_hole)} H8 on Ø{short(shape.pin_circle)}, "
        + "".join(f"and as many on Ø{short(ring.circle)}, " for ring in more)
        + "each within Ø0.1 of its true position to the bore."
    )
    notes = (*hub.machining_notes, holes, "Flange faces and rim run true to the bore within 0.05.")
    finishes = (
        *hub.finishes,
        Finish("holes", shape.pin_hole, "H8"),
        running_true("face", 0),
        running_true("face", shape.flange_thickness),
        running_true("outside", shape.flange_diameter),
        *([spigot_finish(c)] if c.has_spacer else []),
    )
    description = f"Half-coupling, {hub.side}"
    return Side(
        name=hub.side,
        half=bill.made(
            f"{hub.side}_half", description, 1, hub.material, shape, notes=notes, finishes=finishes
        ),
        fittings=hub.fittings,
        first_pin=pins[0],
    )
