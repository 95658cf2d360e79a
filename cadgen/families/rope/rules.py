"""The checks of a rope coupling at rest: gaps, walls and torque. Its clamps add their own."""

from collections.abc import Callable

import numpy as np

from cadgen.elements.rim_speed import rim_speed_rule
from cadgen.elements.rope_clamp.dimensions import EDGE_CHAMFER
from cadgen.elements.rope_clamp.room_rules import CIRCLES
from cadgen.families.rope.coupling import Coupling, RopeCoupling
from cadgen.quantities.arrays import Number, least
from cadgen.sizing.rules import Basis, Rule

RopeRule = Rule[RopeCoupling]
_SPREAD_OUT = "Use fewer ropes, slimmer sleeves or a larger pin circle."


def gap_rule(
    name: str,
    title: str,
    value: Callable[[Coupling], Number],
    advice: str,
    parts: tuple[str, str],
    levers: tuple[str, ...],
    basis: Basis = "project",
) -> Rule[Coupling]:
    return Rule(
        id=name,
        title=title,
        unit="mm",
        value=value,
        bound="min",
        limit=lambda c: c.min_clearance,
        basis=basis,
        advice=advice,
        levers=levers,
        parts=parts,
        governs=True,
    )


def _seat_margin(c: RopeCoupling) -> Number:
    to_keyway = (c.hub_circle(hub) / 2 - hub.corner for hub in c.hubs)
    to_rim = (c.outside_diameter - c.outer_pin_circle - c.seat_diameter) / 2
    return np.minimum(to_rim, least(*to_keyway) - c.sleeve_diameter / 2)


CLAMP_FITS: tuple[RopeRule, ...] = (
    Rule(
        id="pin_wall",
        title="Pin, wall beside the cross hole",
        unit="mm",
        value=lambda c: (c.pin_diameter - c.rope_hole) / 2,
        bound="min",
        limit=lambda c: np.maximum(0.8, c.rope_diameter / 3),
        advice="Use a thicker pin or a thinner rope.",
        levers=("pin_diameter", "rope_diameter"),
        parts=("pin",),
        is_wall=True,
    ),
    Rule(
        id="sleeve_wall",
        title="Sleeve, wall",
        unit="mm",
        value=lambda c: (c.sleeve_diameter - c.pin_diameter) / 2,
        bound="min",
        limit=lambda c: np.maximum(1.5, c.rope_diameter / 2),
        advice="Use a wider sleeve or a thinner pin.",
        levers=("sleeve_diameter", "pin_diameter"),
        parts=("sleeve",),
        is_wall=True,
    ),
    Rule(
        id="end_wall",
        title="Pin and sleeve, metal above and below the cross hole",
        unit="mm",
        value=lambda c: np.minimum(c.tip_wall, c.rope_hole_height - c.rope_hole / 2),
        bound="min",
        limit=lambda c: np.maximum(1.0, c.rope_diameter / 2),
        advice="Use a longer sleeve, and leave rope_hole_height to be sized.",
        levers=("rope_hole_height",),
        parts=("pin", "sleeve"),
        is_wall=True,
    ),
    Rule(
        id="nut_seat",
        title="Pin hole, small enough for the nut to bridge",
        unit="mm",
        value=lambda c: c.pin_diameter,
        bound="max",
        limit=lambda c: 0.9 * c.thread.nut.across_flats,
        advice="Use a larger pin_thread or a thinner pin.",
        levers=("pin_diameter",),
        parts=("nut", "washer"),
    ),
    gap_rule(
        "end_gap",
        "Sleeve to the other half's flange",
        lambda c: c.end_gap,
        "Leave rope_hole_height to be sized, or use a shorter sleeve.",
        ("sleeve", "driven_half"),
        ("rope_hole_height", "sleeve_length"),
    ),
)


SLEEVE_GAPS: tuple[RopeRule, ...] = (
    gap_rule(
        "k3",
        "K3, sleeve to neighbouring sleeve",
        lambda c: c.k3,
        _SPREAD_OUT,
        ("sleeve", "sleeve"),
        ("offset_angle", "rope_count", *CIRCLES),
        "published",
    ),
    gap_rule(
        "own_sleeves",
        "Sleeve to the other sleeve of the same rope",
        lambda c: c.free_length,
        "Use slimmer sleeves or a larger pin circle.",
        ("sleeve", "sleeve"),
        ("offset_angle", "rope_count", *CIRCLES),
    ),
    Rule(
        id="rope_free_length",
        title="Rope, free length in which to flex",
        unit="mm",
        value=lambda c: c.free_length,
        bound="min",
        limit=lambda c: c.rope_diameter,
        advice="Use slimmer sleeves, a thinner rope or a larger pin circle.",
        levers=("offset_angle", "rope_count", *CIRCLES),
        parts=("rope",),
    ),
)

RIM: tuple[RopeRule, ...] = (
    Rule(
        id="flange_rim",
        title="Flange, metal outside a pin hole",
        unit="mm",
        value=lambda c: (c.outside_diameter - c.outer_pin_circle - c.pin_diameter) / 2,
        bound="min",
        limit=lambda c: c.least_rim,
        advice="Leave outside_diameter to be sized.",
        levers=("outside_diameter",),
        is_wall=True,
    ),
    Rule(
        id="seat_margin",
        title="Flange, face left round a sleeve or washer",
        unit="mm",
        value=_seat_margin,
        bound="min",
        limit=lambda _: EDGE_CHAMFER,
        advice="Use slimmer sleeves, or keep the pin circles farther from rim and bore.",
        levers=("outside_diameter", *CIRCLES),
        parts=("sleeve",),
    ),
    Rule(
        id="rope_within_rim",
        title="Rope tails, within the flanges' diameter",
        unit="mm",
        value=lambda c: c.plane.rope_reach,
        bound="max",
        limit=lambda c: c.outside_diameter,
        advice="Leave outside_diameter and rope_tail to be sized.",
        levers=("outside_diameter", "rope_tail"),
        parts=("rope",),
    ),
)

_TAIL_FIRST = ("rope_tail", "offset_angle", "rope_count")

ROPE_GAPS: tuple[RopeRule, ...] = (
    gap_rule(
        "k4",
        "K4, rope to neighbouring sleeve",
        lambda c: c.plane.neighbour_centre_to_rope - c.sleeve_diameter / 2,
        _SPREAD_OUT,
        ("rope", "sleeve"),
        _TAIL_FIRST,
        "published",
    ),
    gap_rule(
        "other_sleeves",
        "Sleeve to any other sleeve",
        lambda c: c.plane.other_sleeves,
        _SPREAD_OUT,
        ("sleeve", "sleeve"),
        ("offset_angle", "rope_count"),
    ),
    gap_rule(
        "rope_to_sleeve",
        "Rope and its tails to any other sleeve",
        lambda c: c.plane.rope_to_other_sleeves,
        _SPREAD_OUT,
        ("rope", "sleeve"),
        _TAIL_FIRST,
    ),
    gap_rule(
        "rope_to_rope",
        "Rope to rope",
        lambda c: c.plane.rope_to_rope,
        _SPREAD_OUT,
        ("rope", "rope"),
        _TAIL_FIRST,
    ),
)


TORQUE: RopeRule = Rule(
    id="torque",
    title="Rated torque against what the duty needs",
    unit="N·m",
    value=lambda c: c.rated_torque,
    bound="min",
    limit=lambda c: c.duty.strength_torque,
    basis="published",
    advice="Use more or thicker ropes or a larger pin circle, or lower the torque.",
    levers=("rope_tension", "rope_count", "offset_angle", *CIRCLES),
    parts=("rope",),
)
RIM_SPEED: RopeRule = rim_speed_rule(
    "Make the coupling smaller, with thinner shafts or less torque, or run it slower."
)
