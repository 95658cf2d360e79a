"""The checks that a spacer adds: room, its pilots, taking it out, and its speed."""

import math

import numpy as np

from cadgen.elements.hub.balance import BALANCE_GRADE
from cadgen.elements.hub.gap import GAP_SLACK, nearest_gap
from cadgen.elements.rope_clamp.room_rules import CIRCLES
from cadgen.elements.rope_clamp.strength_rules import SHEAR_SHARE
from cadgen.families.rope.coupling import RopeCoupling
from cadgen.families.rope.rules import RopeRule, gap_rule
from cadgen.families.rope.service import allowance, widest_bow
from cadgen.families.rope.spacer import LAND, PILOT_FITS
from cadgen.quantities.arrays import Number, Truth
from cadgen.quantities.constants import RPM
from cadgen.quantities.geometry import disc_area
from cadgen.sizing.rules import rule
from cadgen.standards import fits

WHIRL_MARGIN = 1.5
_WINDOW_NOTCH = 2.0
"""The stress at a hole in a twisted tube is four times the shear, and Tresca's is half of that."""
_WIDER = "Use a larger pin circle or a smaller offset_angle."
_FREE_LENGTH = "Leave spacer_length to be sized."
_FREE_SPIGOT = "Leave spigot_length and sleeve_length to be sized."


def _spacer_circle(c: RopeCoupling) -> Number:
    return c.inner_pin_circle if c.duty.reverses else c.pin_circle_of("driven")


def _rope_to_spigot(c: RopeCoupling) -> Number:
    return c.plane.distance_to_rope(0j) - c.spacer.spigot_diameter / 2


def length_for(c: RopeCoupling, pins_pass: Truth) -> Number:
    """In which both pilots slide back, and the pins are pushed flush."""
    pins = c.pin_length + np.where(pins_pass, c.flange_thickness, c.pin_length) + 1
    return np.maximum(pins, 2 * (c.spacer.pilot_depth + c.spacer.travel) + 1)


def least_length(c: RopeCoupling) -> Number:
    """The two flanges' pins are staggered, but may yet be too close to pass each other."""
    turn = np.pi / c.driving_ropes - (c.ring_shift if c.duty.reverses else 0)
    return length_for(c, _spacer_circle(c) * np.sin(turn / 2) >= c.thread.washer.outer + 0.5)


def pilot_play(c: RopeCoupling) -> tuple[float, float]:
    """The least and the most. Until the fit is chosen, each is the best of any."""
    plays = [fits.play(c.pilot_diameter, fit) for fit in PILOT_FITS if c.pilot_fit in (fit, None)]
    return max(least for least, _ in plays), min(most for _, most in plays)


def whirl_speed(c: RopeCoupling) -> Number:
    """In rpm. Taut ropes hold each end with half the sum of their stiffnesses."""
    return RPM * c.spacer.whirl_speed(c.driving_ropes * c.softest / 2, c.plane_distance)


def _share_of_mass(c: RopeCoupling) -> Number:
    """The spacer's in the whole coupling's, and a little over."""
    flange = disc_area(c.flange_bar) * c.flange_thickness
    halves = sum(
        flange
        + disc_area(hub.diameter) * (hub.length - c.flange_thickness)
        - disc_area(hub.bore.recess_diameter) * hub.length
        for hub in c.hubs
    )
    return c.spacer.mass / (c.spacer.mass + c.hub_material.mass(halves) + 2 * c.spacer.clamps)


def _tube_stress(c: RopeCoupling) -> Number:
    spacer = c.spacer
    left = 1 - 2 * spacer.window / (math.pi * spacer.bore)
    modulus = left * spacer.polar_moment / (spacer.tube_diameter / 2)
    return _WINDOW_NOTCH * 1000 * c.duty.strength_torque / modulus


def shaft_gap(c: RopeCoupling) -> Number:
    return c.between_halves + c.recesses


NUT_ROOM: RopeRule = rule(
    "nut_to_spacer",
    "Spanner room, nut's centre to the spacer's tube",
    lambda c: (_spacer_circle(c) - c.spacer.tube_diameter) / 2,
    "min",
    lambda c: c.thread.spanner_room / 2,
    "mm",
    "Use a larger pin circle or a smaller pin_thread.",
    levers=CIRCLES,
    parts=("nut", "spacer"),
)
ROOM: tuple[RopeRule, ...] = (
    NUT_ROOM,
    gap_rule(
        "sleeve_to_spigot",
        "Sleeve to the spigot round the pilot",
        lambda c: (c.inner_pin_circle - c.sleeve_diameter - c.spacer.spigot_diameter) / 2,
        "Use a larger pin circle or slimmer sleeves.",
        ("sleeve", "driving_half"),
        CIRCLES,
    ),
    gap_rule(
        "rope_to_spigot",
        "Rope to the spigot round the pilot",
        _rope_to_spigot,
        _WIDER,
        ("rope", "driving_half"),
        ("offset_angle", *CIRCLES),
    ),
)
BODY: tuple[RopeRule, ...] = (
    rule(
        "spacer_wall",
        "Spacer, tube between its two windows",
        lambda c: c.spacer_length - 2 * c.spacer.window_position - c.spacer.window,
        "min",
        2,
        "mm",
        _FREE_LENGTH,
        levers=("spacer_length",),
        parts=("spacer",),
        is_wall=True,
    ),
    rule(
        "spacer_drops_out",
        "Spacer, length in which its pins and pilots draw back",
        lambda c: c.spacer_length,
        "min",
        least_length,
        "mm",
        _FREE_LENGTH,
        levers=("spacer_length",),
        parts=("spacer",),
    ),
    rule(
        "spacer_stress",
        "Spacer, shear at a window in its tube",
        _tube_stress,
        "max",
        lambda c: SHEAR_SHARE * c.flange_yield,
        "MPa",
        "Use a stronger hub_material or a thicker shaft.",
        parts=("spacer",),
    ),
    rule(
        "spacer_whirl",
        f"Speed, against the spacer's whirling speed ÷ {WHIRL_MARGIN}",
        lambda c: c.duty.speed,
        "max",
        lambda c: whirl_speed(c) / WHIRL_MARGIN,
        "rpm",
        "Use a shorter spacer, or more and thicker ropes.",
        levers=("spacer_length",),
        parts=("spacer",),
    ),
)
BALANCE: RopeRule = rule(
    "spacer_balance",
    "Eccentricity × speed, with the spacer to one side of its pilots' play",
    lambda c: pilot_play(c)[1] / 2 * _share_of_mass(c) * c.duty.angular_speed,
    "max",
    BALANCE_GRADE,
    "mm/s",
    "Leave pilot_fit to be sized, or use a shorter spacer.",
    parts=("spacer", "pilot"),
    governs=False,
)
TILT: RopeRule = rule(
    "pilot_tilt",
    "In service, play that a tilted pilot takes up",
    # A land of width w is D·cos θ + w·sin θ across, which is greatest at θ = w/D.
    lambda c: _tilted(c.pilot_diameter, np.minimum(c.tilt, LAND / c.pilot_diameter)),
    "max",
    lambda c: pilot_play(c)[0],
    "mm",
    "Leave pilot_fit to be sized.",
    parts=("pilot",),
)


def _tilted(diameter: float, tilt: Number) -> Number:
    return LAND * tilt - diameter * tilt**2 / 2


IN_SERVICE: tuple[RopeRule, ...] = (
    TILT,
    rule(
        "spacer_held",
        "In service, spigot beyond the land, with the spacer run to its far end",
        lambda c: c.spigot_length - c.rope_height - LAND / 2 - c.end_gap - 2 * c.end_float,
        "min",
        lambda c: 0.5 + c.part_tolerance,
        "mm",
        _FREE_SPIGOT,
        levers=("spigot_length",),
        parts=("pilot", "driving_half"),
    ),
    gap_rule(
        "spigot_gap",
        "In service, spigot to the spacer's face",
        lambda c: (
            2 * c.rope_height
            - c.spigot_length
            - c.end_float
            - c.tilt * c.spacer.spigot_diameter / 2
        ),
        _FREE_SPIGOT,
        ("spacer", "driving_half"),
        ("spigot_length",),
    ),
    rule(
        "service_rope_to_spigot",
        "In service, rope to the spigot",
        lambda c: _rope_to_spigot(c) - widest_bow(c) - allowance(c),
        "min",
        0,
        "mm",
        _WIDER,
        parts=("rope",),
    ),
)
SPANS_THE_GAP = RopeRule(
    id="shaft_gap",
    title="Between the shaft ends, difference from shaft_gap",
    unit="mm",
    value=lambda c: np.abs(shaft_gap(c) - (c.duty.shaft_gap or shaft_gap(c))),
    bound="max",
    limit=lambda _: GAP_SLACK,
    advice="Leave spacer_length and the clamps to be sized, or leave shaft_gap out.",
    levers=("spacer_length",),
    parts=("spacer",),
    cures=lambda c: nearest_gap(float(shaft_gap(c)), c.duty.shaft_gap or 0),
)


def of_the_body(c: RopeCoupling) -> tuple[RopeRule, ...]:
    if not c.has_spacer:
        return ()
    return (*BODY, *[SPANS_THE_GAP] * bool(c.duty.shaft_gap), BALANCE)
