"""A rope coupling in service: misaligned, wound up by its torque, and made within tolerance."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from cadgen.elements.rope_clamp.geometry import lever_arm, pin_spacing
from cadgen.elements.rope_clamp.plane import RopePlane
from cadgen.families.rope.coupling import RopeCoupling
from cadgen.families.rope.load_sharing import Stretching
from cadgen.quantities.arrays import Array, Number, Point, Points, Truth, least

_PHASES = np.radians(np.arange(0, 360, 3))


@dataclass(frozen=True)
class ServicePose:
    """How the driven half lies at the worst moment. Angles are in degrees."""

    offset: complex
    twist: float
    tilt: float
    closer: float


def _strip(start: Point, end: Point, c: RopeCoupling) -> RopePlane:
    """A straight piece of rope, with the plane's own tools for distances."""
    return RopePlane(
        c.rope_count, start, end, c.sleeve_diameter, c.rope_diameter, np.abs(end - start)
    )


@dataclass(frozen=True)
class Turn:
    """A design through a full turn. The inner half moves, in the frame of formulas.py.

    It may be an array of designs with one rope count. The phase runs along the first axis. Opposed
    ropes take a second turn, twisted the other way, and each is then taken to be idle.
    """

    c: RopeCoupling

    @cached_property
    def _ropes(self) -> Stretching:
        c = self.c
        phases = np.tile(_PHASES if c.is_uneven else _PHASES[:1], 1 + c.duty.reverses)
        return c.stretching(np.add.outer(phases, c.zeros + 0 * c.rope_length))

    @cached_property
    def _stretch(self) -> Array:
        """Ropes go slackest under the lightest load."""
        return self.c.sharing(self._ropes, self.c.softest, self.c.running_torque).stretch

    @cached_property
    def twist(self) -> Array:
        wound = self.c.sharing(self._ropes, self.c.softest, self.c.service_torque)
        twist = np.asarray(wound.wind_up / lever_arm(*self.c.triangle))
        if not self.c.duty.reverses:
            return twist
        ways = np.repeat([1, -1], len(twist) // 2)
        return np.asarray(np.multiply.outer(ways, twist.max(axis=0)))

    @cached_property
    def offset(self) -> Points:
        return np.asarray(
            self.c.radial_offset * self.c.plane.heading * np.exp(1j * self._ropes.phase)
        )

    def _placed(self, point: Point, index: int, is_inner: bool) -> Point:
        at_rest = point * self.c.plane.turn(index)
        if is_inner == bool(self.c.duty.reverses and index % 2):
            return at_rest + 0 * self.offset
        return cast(Point, at_rest * np.exp(1j * self.twist) + self.offset)

    def _inner(self, point: Point, index: int) -> Point:
        return self._placed(point, index, is_inner=True)

    def _outer(self, point: Point, index: int) -> Point:
        return self._placed(point, index, is_inner=False)

    def _rope(self, index: int) -> list[tuple[RopePlane, Number]]:
        """Its two clamped ends and the free length between, each with how far it may bow."""
        c, plane = self.c, self.c.plane
        inward = plane.heading * c.sleeve_diameter / 2
        outward = inward + plane.heading * c.rope_tail
        outer = [self._outer(plane.outer_pin + step, index) for step in (-outward, inward)]
        inner = [self._inner(plane.inner_pin + step, index) for step in (-inward, outward)]
        bow = idle_bow(c) if c.duty.reverses else bowing(c, self._stretch[index])
        return [
            (_strip(outer[0], outer[1], c), 0),
            (_strip(outer[1], inner[0] + 1e-9, c), bow),
            (_strip(inner[0], inner[1], c), 0),
        ]

    @cached_property
    def gaps(self) -> dict[str, Number]:
        """Each gap at each phase, before the allowance for tolerances and tilt."""
        c, plane, count = self.c, self.c.plane, int(self.c.rope_count)
        outers = [self._outer(plane.outer_pin, index) for index in range(count)]
        inners = [self._inner(plane.inner_pin, index) for index in range(count)]
        first = self._rope(0)

        def to_rope(pin: Point) -> Number:
            nearest = least(*(strip.distance_to_rope(pin) - bow for strip, bow in first))
            return nearest - c.sleeve_diameter / 2

        # Ropes farther round than one rope is long cannot be the nearest.
        reach = min(
            count // 2,
            math.ceil(np.max(c.rope_length / pin_spacing(count, c.inner_pin_circle))) + 1,
        )
        ropes = (
            strip.gap_to(other) - bow - other_bow
            for index in range(1, reach + 1)
            for other, other_bow in self._rope(index)
            for strip, bow in first
        )
        sleeves = [np.abs(pin - outers[0]) - c.sleeve_diameter for pin in inners]
        return {
            "k3": sleeves[-1],
            "own_sleeves": sleeves[0],
            "other_sleeves": least(
                np.abs(inners[1] - inners[0]) - c.sleeve_diameter, *sleeves[1:-1]
            ),
            "k4": to_rope(inners[-1]),
            "rope_to_sleeve": least(*map(to_rope, (*outers[1:], *inners[1:-1]))),
            "rope_to_rope": least(*ropes),
        }

    def least_in_a_turn(self, name: str) -> Number:
        return cast(Number, np.min(self.gaps[name], axis=0))

    def worst_pose(self) -> ServicePose:
        c, at = self.c, int(np.argmin(least(*self.gaps.values())))
        offset, twist = complex(self.offset[at]), float(self.twist[at])
        if c.driving_half == "inner":
            offset, twist = -offset * complex(np.exp(-1j * twist)), -twist
        offset = offset if c.hand > 0 else offset.conjugate()
        return ServicePose(
            offset, c.hand * math.degrees(twist), math.degrees(float(c.tilt)), c.end_float
        )


def bowing(c: RopeCoupling, stretch: Number) -> Number:
    """How far a slack rope bows out from the straight."""
    return np.sqrt(3 / 8 * np.maximum(c.free_length, 0) * np.maximum(-stretch, 0))


def idle_bow(c: RopeCoupling) -> Number:
    """Of a bedded-in rope that opposes the peak."""
    wound = np.max(c.wound.wind_up, axis=0)
    return bowing(c, -wound - c.bedding - c.radial_offset)


def bow_radius(c: RopeCoupling, bow: Number) -> Number:
    """The tightest, in a rope that is held straight at both ends and bows as a cosine."""
    return c.free_length**2 / (2 * np.pi**2 * np.maximum(bow, 1e-6))


def widest_bow(c: RopeCoupling) -> Number:
    if c.duty.reverses:
        return idle_bow(c)
    return bowing(c, np.min(c.bowed.wind_up, axis=0) - c.radial_offset)


def _bend(c: RopeCoupling, slack: Number) -> Number:
    length = np.maximum(c.free_length, 1e-3)
    line: Number = np.arctan(np.hypot(c.radial_offset, c.end_float + c.tilt_lift) / length)
    bow: Number = np.arctan(4 * bowing(c, -slack) / length)
    return np.degrees(line + bow)


def bend(c: RopeCoupling) -> Number:
    """Degrees at a sleeve's mouth: the line to the other sleeve, and a slack rope's bow off it."""
    return _bend(c, c.bowed.slack)


def least_bend(c: RopeCoupling) -> Number:
    """A cheap bound. Ropes' lengths differ by 1.5 offsets or more, and none stretches further than
    if it carried everything."""
    alone = c.rope_count * c.running_torque / (c.torque_per_newton * c.softest)
    return _bend(c, 0.0 if c.duty.reverses else 1.4 * c.radial_offset - alone)


def allowance(c: RopeCoupling) -> Number:
    """What tolerances, and the sleeves' leaning with the shaft, take from any gap in the plane."""
    return c.part_tolerance + c.tilt * c.sleeve_length / 2


def has_room_to_move(c: RopeCoupling) -> Truth:
    """For the search: the gaps at rest exceed all that could close them, and more."""
    plane, bow = c.plane, widest_bow(c)
    twist = np.abs(c.wound.wind_up).max(axis=0) / lever_arm(*c.triangle)
    moved = 1.1 * (c.radial_offset + twist * plane.rope_reach / 2) + allowance(c)
    sleeves = least(c.k3, c.free_length, plane.other_sleeves)
    ropes = least(plane.rope_to_neighbour, plane.rope_to_other_sleeves, plane.rope_to_rope - bow)
    return cast(Truth, least(sleeves, ropes - bow) >= moved)
