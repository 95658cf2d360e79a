"""Freezes a clamp's parts as lines of the bill."""

from dataclasses import replace

from cadgen.elements.rope_clamp.dimensions import EDGE_CHAMFER, ClampRing
from cadgen.elements.rope_clamp.part_sizes import Pin, Rope, Sleeve
from cadgen.quantities.formatting import short
from cadgen.quantities.rounding import round_down
from cadgen.sizing import bill
from cadgen.sizing.bill import Item
from cadgen.sizing.finishes import Finish


def _cross_hole_note(c: ClampRing) -> str:
    return (
        f"Cross hole Ø{short(c.rope_hole)} +0.1/0, central within 0.05. Round all its edges to "
        f"R{max(0.2, round(0.1 * float(c.rope_diameter), 1)):g}: a sharp edge cuts the rope."
    )


def _small_chamfer(c: ClampRing) -> float:
    return EDGE_CHAMFER if c.pin_diameter > 6 else 0.3


def sleeve_item(c: ClampRing) -> Item[Sleeve]:
    shape = Sleeve(
        diameter=float(c.sleeve_diameter),
        bore=float(c.pin_diameter),
        length=float(c.sleeve_length),
        hole=float(c.rope_hole),
        hole_height=float(c.rope_hole_height),
        chamfer=_small_chamfer(c),
    )
    notes = (
        f"Bore Ø{short(shape.bore)} H8.",
        _cross_hole_note(c),
        f"The hole is off centre, {short(shape.hole_height)} ±0.05 from the base. Mark the base.",
    )
    count = 2 * int(c.rope_count)
    finishes = Finish("bore", shape.bore, "H8", 1.6), Finish("cross hole", shape.hole, "+0.1/0")
    return bill.made(
        "sleeve", "Sleeve", count, c.sleeve_material, shape, notes=notes, finishes=finishes
    )


def pin_shape(c: ClampRing) -> Pin:
    return Pin(
        diameter=float(c.pin_diameter),
        shank_length=float(round_down(c.tip_height + c.flange_thickness - c.take_up, 0.5)),
        thread=float(c.pin_thread),
        length=float(c.pin_length),
        hole=float(c.rope_hole),
        hole_from_tip=float(c.sleeve_length - c.rope_hole_height),
        slot_width=max(0.6, round(0.15 * float(c.pin_thread), 1)),
        slot_depth=float(c.pin_slot_depth),
        chamfer=_small_chamfer(c),
    )


def pin_item(c: ClampRing, shape: Pin, name: str, description: str, count: int) -> Item[Pin]:
    notes = (
        f"Shank Ø{short(shape.diameter)} f7.",
        f"The last {short(shape.length - shape.shank_length)} mm are modelled plain but are a "
        f"thread: {c.thread.name} {c.thread.class_for('6g')}, "
        "full up to the shank or into an undercut.",
        _cross_hole_note(c),
        "The screwdriver slot is parallel to the cross hole.",
    )
    finishes = (
        Finish("outside", shape.diameter, "f7", 1.6, span=(0, shape.shank_length)),
        Finish("outside", shape.thread, "6g", span=(shape.shank_length, shape.length)),
        Finish("cross hole", shape.hole, "+0.1/0"),
    )
    return bill.made(
        name, description, count, c.pin_material, shape, notes=notes, finishes=finishes
    )


def rope_item(c: ClampRing, shape: Rope) -> Item[Rope]:
    item = bill.bought(
        "rope",
        "Rope",
        int(c.rope_count),
        f"{c.rope_type.designation(shape.diameter)}, cut to {shape.length:.1f} mm",
        shape,
        material=c.rope_type.material,
        mass=float(c.rope_type.mass(shape.diameter, shape.length)),
        notes=(
            "With a steel core: a fibre one falls short of that force. Fuse-cut the ends, so that "
            "they neither fray nor grow thicker than the rope.",
        ),
    )
    return replace(item, cut_length=shape.length)
