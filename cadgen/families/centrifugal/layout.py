"""Freezes a sized centrifugal coupling into its parts and the positions that the assembly needs."""

import math
from dataclasses import dataclass, replace
from typing import cast

from cadgen.elements.hub.balance import BalancingHoles
from cadgen.elements.hub.dimensions import Fittings, Hub
from cadgen.elements.hub.flanged import HalfCoupling, RimHoles, Shelf
from cadgen.elements.rope_clamp.dimensions import EDGE_CHAMFER
from cadgen.elements.rope_clamp.items import pin_item, pin_shape, rope_item, sleeve_item
from cadgen.elements.rope_clamp.part_sizes import Pin, Rope, Sleeve
from cadgen.elements.springs.coils import HookedCoil
from cadgen.elements.takeoff.axle_parts import AxleLayout, lay_out_axle
from cadgen.elements.turned import Turned
from cadgen.families.centrifugal import drum
from cadgen.families.centrifugal.coupling import CentrifugalCoupling
from cadgen.families.centrifugal.drum import DrumLayout
from cadgen.families.centrifugal.guides import PIN_STEEL, SHOE_STEEL
from cadgen.families.centrifugal.heat import LINING_TEMPERATURE
from cadgen.families.centrifugal.part_sizes import Sector, Shoe, SpringAnchor
from cadgen.quantities.formatting import measure, short
from cadgen.sizing import bill
from cadgen.sizing.bill import HasVolume, Item
from cadgen.sizing.finishes import Finish, running_true
from cadgen.sizing.freezing import frozen
from cadgen.standards.fasteners import set_screw
from cadgen.standards.hardware import Nut, SetScrew, Washer
from cadgen.standards.threads import NUT_FACTOR, Thread


@dataclass(frozen=True)
class Pose:
    """Shoe 1 moved out by `travel`, then turned by `swing` degrees; and its springs' length."""

    travel: float
    swing: float
    spring_length: float


@dataclass(frozen=True)
class Ropes:
    """`hub_pin` tows shoe 1, as x + iy. The rope starts `rope_start` beyond the shoe's pin."""

    rope: Item[Rope]
    sleeve: Item[Sleeve]
    hub_pin: Item[Pin]
    shoe_pin: Item[Pin] | Item[SetScrew]
    washer: Item[Washer]
    nut: Item[Nut]
    hub_point: complex
    rope_start: float
    tip_height: float
    shoe_pin_tip: float


@dataclass(frozen=True)
class Springs:
    spring: Item[HookedCoil]
    anchor: Item[SpringAnchor]


@dataclass(frozen=True)
class CentrifugalLayout:
    """The axis is Z, the shoes are centred on z = 0, and the driver is on the −Z side. The spider
    hangs from `spider_face`, with its keyway at `spider_angle` degrees."""

    spider: Item[HalfCoupling]
    fittings: Fittings
    spider_face: float
    spider_angle: float
    guide_pin: Item[Turned]
    shoe: Item[Shoe]
    lining: Item[Sector]
    ropes: Ropes | None
    springs: Springs | None
    drum: DrumLayout
    axle: AxleLayout | None
    rest: Pose
    worn: Pose
    shoe_mass: float
    shoe_circle: float
    angular_speed: float
    balancing: BalancingHoles
    min_clearance: float

    @property
    def items(self) -> tuple[Item[HasVolume], ...]:
        items: list[Item[HasVolume]] = [self.spider, self.shoe, self.lining, self.guide_pin]
        if ropes := self.ropes:
            items += (
                ropes.rope,
                ropes.sleeve,
                ropes.hub_pin,
                ropes.shoe_pin,
                ropes.washer,
                ropes.nut,
            )
        if self.springs:
            items += self.springs.spring, self.springs.anchor
        return (
            *items,
            *self.fittings.items,
            *self.drum.items,
            *(self.axle.items if self.axle else ()),
        )


def lay_out(c: CentrifugalCoupling, driven_hub: Hub | None) -> CentrifugalLayout:
    hand = c.duty.hand  # The hub's pin leads the shoe that it tows.
    count = int(c.shoe_count)
    spider_angle = (hand * float(c.offset_angle) if c.has_ropes else 0.0) + 180 / count

    def pose(travel: float) -> Pose:
        length = float(c.spring_length(travel)) if c.has_springs else 0.0
        return Pose(travel, hand * math.degrees(c.swing(travel)), length)

    return CentrifugalLayout(
        spider=_spider(c, spider_angle),
        fittings=c.driving_hub.fittings,
        spider_face=float(c.spider_face),
        spider_angle=spider_angle,
        guide_pin=_guide_pin(c),
        shoe=_shoe(c, hand),
        lining=_lining(c),
        ropes=_ropes(c, hand) if c.has_ropes else None,
        springs=_springs(c) if c.has_springs else None,
        drum=drum.lay_out(c, driven_hub),
        axle=lay_out_axle(c.axle) if c.axle else None,
        rest=pose(-float(c.rest_travel)),
        worn=pose(float(c.wear_travel)),
        shoe_mass=float(c.shoe_mass),
        shoe_circle=float(c.shoe_circle),
        angular_speed=c.duty.angular_speed,
        balancing=BalancingHoles.within(
            c.driving_hub.fittings, c.driving_hub.length - float(c.spider_thickness) - 2
        ),
        min_clearance=float(c.min_clearance),
    )


def _spider(c: CentrifugalCoupling, keyway_angle: float) -> Item[HalfCoupling]:
    count, pin, hub = int(c.shoe_count), float(c.guide_pin), c.driving_hub
    # The spider hangs upside down, so its own angles run the other way.
    angles = tuple(keyway_angle - index * 360 / count for index in range(count))
    shape = HalfCoupling(
        bore=hub.bore,
        flange_diameter=2 * float(c.rim_radius),
        flange_thickness=float(c.spider_thickness),
        pin_circle=float(c.hub_pin_circle),
        pin_count=count if c.has_ropes else 0,
        pin_hole=float(c.clamp.pin_diameter) if c.has_ropes else 0.0,
        chamfer=EDGE_CHAMFER,
        fillet=1.0,
        rim_holes=RimHoles(pin, 2 * pin, angles),
        shelf=Shelf(*(float(z - c.spider_face) for z in c.shelf)) if c.has_shelf else None,
    )
    notes = [*hub.machining_notes, f"{count} plain holes in the rim, Ø{short(pin)} H7."]
    rims = "both rims, in one setting," if c.has_shelf else "the rim"
    notes.append(f"The shoes rest on it: turn {rims} to Ø{short(shape.flange_diameter)} 0/−0.1.")
    if c.has_ropes:
        notes.append(f"{count} holes Ø{short(shape.pin_hole)} H8, through the hub's flange only.")
    finishes = (
        *hub.finishes,
        Finish("rim holes", pin, "H7"),
        Finish("holes", shape.pin_hole, "H8"),
        running_true("outside", shape.flange_diameter),
        running_true("face", 0),
    )
    return bill.made(
        "spider", "Spider", 1, hub.material, shape, notes=tuple(notes), finishes=finishes
    )


def _guide_pin(c: CentrifugalCoupling) -> Item[Turned]:
    radius, length = float(c.guide_pin) / 2, float(c.guide_pin_length)
    outline = [(0, 0), (radius, 0), (radius, length - 0.5), (radius - 0.5, length), (0, length)]
    name, text = ("stop_pin", "Stop pin") if c.has_ropes else ("guide_pin", "Guide pin")
    notes = (f"Ø{short(2 * radius)} m6. Press fully home in the spider, with retaining compound.",)
    count, finishes = int(c.shoe_count), (Finish("outside", 2 * radius, "m6", 0.8),)
    return bill.made(name, text, count, PIN_STEEL, Turned(outline), notes=notes, finishes=finishes)


def _shoe(c: CentrifugalCoupling, hand: int) -> Item[Shoe]:
    shape = cast(Shoe, frozen(c.shoe))
    notes = [
        f"Turn one ring for all {short(c.shoe_count)} shoes, and bore it to "
        f"R{short(shape.inner_radius)} +0.1/0. Drill the axial holes while it is whole."
    ]
    finishes = []
    if c.has_springs:
        notes.append(f"Two anchor holes Ø{short(shape.anchor)} H7.")
        finishes.append(Finish("holes", shape.anchor, "H7", span=(-shape.width / 2, 0)))
    if seat := shape.rope:
        shape = replace(shape, rope=replace(seat, heading_y=hand * seat.heading_y))
        hole = (
            f"thread {Thread(seat.pin).name}"
            if seat.is_tapped
            else f"pin hole Ø{short(seat.pin)} H8"
        )
        notes.append(
            f"Blind {hole}. Rope hole Ø{short(seat.hole)} +0.1/0, started "
            f"with an end mill, its edges rounded. Made for {c.duty.rotation} rotation only."
        )
        finishes += (
            Finish("holes", seat.pin, "6H" if seat.is_tapped else "H8", span=(0, shape.width / 2)),
            Finish("cross hole", seat.hole, "+0.1/0"),
        )
    else:
        notes.append(f"Guide hole Ø{short(shape.pocket.width)} E9, dry-film lubricated.")
        finishes.append(Finish("rim holes", shape.pocket.width, "E9"))
    notes += (
        "Cut the shoes from the ring, make the holes that open inward, and bond on the linings.",
        f"Hold them together in a fixture, and turn the linings to {c.groove_gauge}.",
        "Last, match the shoes' masses within 0.5 %, by grinding their ends.",
    )
    return bill.made(
        "shoe",
        "Shoe",
        int(c.shoe_count),
        SHOE_STEEL,
        shape,
        notes=tuple(notes),
        finishes=tuple(finishes),
        per_blank=int(c.shoe_count),
    )


def _lining(c: CentrifugalCoupling) -> Item[Sector]:
    notes: tuple[str, ...] = (
        f"Friction coefficient {short(c.friction)} on steel, good for "
        f"{LINING_TEMPERATURE:g} °C and {short(c.lining_material.yield_strength)} MPa; density "
        f"{short(c.lining_material.density)} kg/m³. Bond on, then turn the shoes together to "
        f"{c.groove_gauge} over the linings.",
        f"Replace when {short(c.lining_wear)} of its {short(c.lining_thickness)} mm have worn off.",
    )
    if not c.is_split:
        edge = c.shoe_width / 2 - max(z for _, z in c.lining.outline)
        notes += (f"Each shoe takes two, {edge:.1f} in from its sides.",)
    return bill.made(
        "lining",
        "Lining",
        2 * int(c.shoe_count),
        c.lining_material,
        cast(Sector, frozen(c.lining)),
        notes=notes,
        finishes=(),
        per_blank=int(c.shoe_count),
    )


def _ropes(c: CentrifugalCoupling, hand: int) -> Ropes:
    clamp, count = c.clamp, int(c.shoe_count)
    hub_pin = pin_shape(clamp)
    shoe_pin = replace(
        hub_pin, shank_length=float(c.shoe_pin_shank), length=float(c.shoe_pin_length)
    )
    start = float(c.rope_seat.beyond) - 1
    length = float(c.rope_length)
    point = complex(clamp.plane.inner_pin)
    nuts = count * (1 if c.has_anchor_screws else 2)
    return Ropes(
        rope=rope_item(clamp, Rope(float(c.rope_diameter), length, stranded=False)),
        sleeve=replace(sleeve_item(clamp), quantity=count),
        hub_pin=pin_item(clamp, hub_pin, "hub_pin", "Pin, in the spider", count),
        shoe_pin=_anchor_screws(c)
        if c.has_anchor_screws
        else pin_item(clamp, shoe_pin, "shoe_pin", "Pin, in a shoe", count),
        washer=bill.washers("washer", clamp.thread, nuts),
        nut=bill.nuts("nut", clamp.thread, nuts),
        hub_point=point if hand > 0 else point.conjugate(),
        rope_start=start,
        tip_height=float(clamp.tip_height),
        shoe_pin_tip=float(c.shoe_pin_tip),
    )


def _anchor_screws(c: CentrifugalCoupling) -> Item[SetScrew]:
    screw = set_screw(float(c.anchor_screw), float(c.anchor_screw_length))
    torque = measure(NUT_FACTOR * c.clamp.clamp_force * screw.thread / 1000, "N·m")
    note = (
        f"Tighten to {torque}, with thread locker. Confirm its grip by pulling a rope out of a "
        "shoe."
    )
    count = int(c.shoe_count)
    return bill.screws("shoe_screw", "Set screw, in a shoe", count, screw, note)


def _springs(c: CentrifugalCoupling) -> Springs:
    count, shape = 2 * int(c.shoe_count), cast(SpringAnchor, frozen(c.anchor))
    notes = (
        f"Ø{short(shape.diameter)} h6, ends chamfered. Bond it into the shoe with retaining "
        f"compound, {(shape.length - c.shoe_width) / 2:.1f} proud on each side.",
    )
    return Springs(
        spring=c.spring.item("spring", "Return spring", count),
        anchor=bill.made(
            "spring_anchor",
            "Spring anchor",
            count,
            PIN_STEEL,
            shape,
            notes=notes,
            finishes=(Finish("outside", shape.diameter, "h6", 0.8),),
        ),
    )
