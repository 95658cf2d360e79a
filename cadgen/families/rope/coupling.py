"""The dimensions of a rope coupling, and what follows from them."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

import numpy as np

from cadgen.elements.hub.dimensions import Hub
from cadgen.elements.rope_clamp.dimensions import EDGE_CHAMFER, ClampRing
from cadgen.elements.rope_clamp.geometry import lever_arm, pin_spacing, rope_span
from cadgen.families.rope import formulas
from cadgen.families.rope.load_sharing import Sharing, Stretching
from cadgen.families.rope.parameters import RopeDuty
from cadgen.families.rope.spacer import NOSE, Spacer
from cadgen.quantities.arrays import NOISE, Number, Truth
from cadgen.quantities.constants import GRAVITY
from cadgen.quantities.geometry import disc_area
from cadgen.quantities.rounding import round_up, round_up_digits
from cadgen.standards.materials import steel_mass

NEW_MODULUS = 18_400.0
"""E·A ÷ d² in MPa of a short rope that has not bedded in. No source gives it."""
_STEEL_MODULUS = 210_000.0
_USUAL_SLOPE = math.radians(0.25)  # of a spacer whose length is free, under the shafts' offset


@dataclass(frozen=True, kw_only=True)
class RopeCoupling(ClampRing):
    """One design, or during the search an array of them. Fields are the design file's keys;
    those not chosen yet are NaN. A chordal coupling has equal circles, and drives by the outer.

    It describes one plane of ropes. With a spacer, the second plane is the first turned end for
    end. Where the duty reverses, every other rope has its two pins on the other halves."""

    duty: RopeDuty
    chordal: bool
    outside_diameter: Number = np.nan
    rope_stiffness: Number = np.nan
    part_tolerance: Number = 0.0
    has_spacer: bool = False
    spacer_length: Number = np.nan
    spigot_length: Number = np.nan
    pilot_fit: str | None = None

    @property
    def flange_bar(self) -> Number:
        """Until the flange is sized, it counts as the widest that it is likely to be."""
        likely = self.outer_pin_circle + 3 * self.seat_diameter + 20
        return np.where(np.isnan(self.outside_diameter), likely, self.outside_diameter)

    @cached_property
    def flange_yield(self) -> Number:
        return self.hub_material.yield_in(self.flange_bar)

    @property
    def driving_hub(self) -> Hub:
        return self.hubs[0]

    @property
    def driven_hub(self) -> Hub:
        return self.hubs[1]

    # The layout

    @property
    def hand(self) -> int:
        """−1 where the formulas' plane is mirrored, so that each driving pin leads its rope."""
        return self.duty.hand * (1 if self.driving_half == "inner" else -1)

    @cached_property
    def k3(self) -> Number:
        return formulas.k3(self.rope_count, *self.triangle, self.sleeve_diameter)

    @property
    def k4(self) -> Number:
        sizes = self.sleeve_diameter, self.rope_diameter
        return formulas.k4(self.rope_count, *self.triangle, *sizes)

    @property
    def overall_length(self) -> Number:
        return self.driving_hub.length + self.between_halves + self.driven_hub.length

    @property
    def between_halves(self) -> Number:
        gap = 2 * self.rope_height
        return 2 * gap + self.spacer_length if self.has_spacer else gap

    @property
    def recesses(self) -> float:
        return sum(hub.recess for hub in self.hubs)

    @property
    def core_length(self) -> Number:
        """Of all but the hubs and flanges."""
        behind = self.thread.washer.thickness + self.thread.nut.height + self.pin_slot_depth
        return self.between_halves + 2 * behind

    @property
    def overall_diameter(self) -> Number:
        return self.outside_diameter

    def hub_circle(self, hub: Hub) -> Number:
        if self.duty.reverses:
            return self.inner_pin_circle
        return self.pin_circle_of("driving" if self.has_spacer else hub.side)

    # Opposed ropes

    @property
    def driving_ropes(self) -> Number:
        return self.rope_count / 2 if self.duty.reverses else self.rope_count

    @property
    def ring_shift(self) -> Number:
        """Radians between a half's nearest pins on its two circles."""
        pitch = 2 * np.pi / self.rope_count
        return np.abs(np.mod(self.triangle[2], 2 * pitch) - pitch)

    @property
    def nut_spacing(self) -> Number:
        along = pin_spacing(self.driving_ropes, self.inner_pin_circle)
        if not self.duty.reverses:
            return along
        return np.fmin(along, rope_span(*self.triangle[:2], self.ring_shift))

    # The spacer

    @property
    def planes(self) -> int:
        return 1 + self.has_spacer

    @cached_property
    def pilot_diameter(self) -> float:
        """Either hub's key passes through it."""
        return float(round_up(max(hub.bore.recess_diameter for hub in self.hubs) + 1, 2))

    @cached_property
    def spacer(self) -> Spacer:
        pin = self.pin_material.mass(disc_area(self.pin_diameter) * self.pin_length)
        nut = steel_mass(self.thread.nut.volume + self.thread.washer.volume)
        return Spacer(
            material=self.hub_material,
            fasteners=self.duty.fasteners,
            bore=self.pilot_diameter,
            length=self.spacer_length,
            flange_diameter=self.flange_bar,
            flange_thickness=self.flange_thickness,
            travel=self.spigot_length - self.rope_height + NOSE + self.min_clearance,
            clamps=self.rope_count * (pin + nut + self.sleeve_mass),
        )

    @property
    def flange_root(self) -> float:
        tube = self.spacer.tube_diameter if self.has_spacer else math.inf
        return min(super().flange_root, tube)

    @property
    def likely_plane_distance(self) -> float:
        """Until the spacer is sized."""
        if self.duty.shaft_gap:
            return max(self.duty.shaft_gap - self.recesses - 20, 30)
        return max(self.duty.misalignment.radial / _USUAL_SLOPE, 30)

    @property
    def plane_distance(self) -> Number:
        distance = self.spacer_length + 2 * self.rope_height
        return np.where(np.isnan(distance), self.likely_plane_distance, distance)

    @property
    def least_rim(self) -> Number:
        """Metal needed outside a pin hole."""
        return self.pin_diameter / 2

    @property
    def least_outside_diameter(self) -> Number:
        seat, hole = self.seat_diameter + 2 * EDGE_CHAMFER, self.pin_diameter + 2 * self.least_rim
        return np.maximum(self.outer_pin_circle + np.maximum(seat, hole), self.plane.rope_reach)

    # Loads

    @cached_property
    def torque_per_newton(self) -> Number:
        return formulas.rope_torque(self.driving_ropes, 1.0, *self.triangle)

    @property
    def rated_torque(self) -> Number:
        return self.rope_tension * self.torque_per_newton

    @property
    def design_tension(self) -> Number:
        """The pull in each rope at the design torque."""
        return self.duty.design_torque / self.torque_per_newton

    @property
    def peak_tension(self) -> Number:
        return self.service_tension if self.is_uneven else self.even_tension

    @property
    def even_tension(self) -> Number:
        """At the peak, if all ropes pull alike."""
        return self.duty.strength_torque / self.torque_per_newton

    @property
    def rim_speed(self) -> Number:
        return self.duty.angular_speed * self.outside_diameter / 2000

    # In service

    @cached_property
    def new_rope_stiffness(self) -> Number:
        return round_up_digits(NEW_MODULUS * self.rope_diameter**2 / self.rope_span, 2)

    @property
    def is_measured(self) -> Truth:
        """A design file of format 1 states the estimate itself, which is no measurement."""
        return np.abs(self.rope_stiffness - self.new_rope_stiffness) > NOISE

    def _with_clamps(self, estimate: Number) -> Number:
        """In series with two pins, each a cantilever from half a diameter inside its flange. A
        measurement includes them, and stands for both ends of the range."""
        arm = self.rope_height + self.pin_diameter / 2
        pin = 3 * _STEEL_MODULUS * np.pi * self.pin_diameter**4 / (64 * arm**3)
        return np.where(self.is_measured, self.rope_stiffness, 1 / (1 / estimate + 2 / pin))

    @cached_property
    def softest(self) -> Number:
        """N/mm. It winds up most, and so decides the gaps."""
        return self._with_clamps(self.new_rope_stiffness)

    @cached_property
    def stiffest(self) -> Number:
        """N/mm, bedded in and held at the pins' edges. It shares the load worst."""
        return self._with_clamps(self.bedded_rope_stiffness)

    @property
    def bedded_rope_stiffness(self) -> Number:
        length = np.maximum(self.rope_span - self.pin_diameter, self.rope_diameter)
        return self.rope_type.bedded_modulus * self.rope_diameter**2 / length

    @property
    def bedding(self) -> Number:
        """How much longer a rope stays, once the peak has settled its strands."""
        settling = 1 / self.new_rope_stiffness - 1 / self.bedded_rope_stiffness
        return self.service_tension * settling

    def torsional_stiffness(self, rope: Number) -> Number:
        """N·m/rad, with every driving rope taut."""
        plane = self.driving_ropes * rope * lever_arm(*self.triangle) ** 2 / 1000
        return 1 / (2 / plane + 1 / self.spacer.torsional_stiffness) if self.has_spacer else plane

    @property
    def is_uneven(self) -> bool:
        """Whether the ropes' loads differ."""
        return self.has_spacer or self.duty.is_misaligned

    @cached_property
    def radial_offset(self) -> Number:
        """In one plane. A spacer floats, and sags only under its weight and the couple that a
        torque makes round a bend."""
        if not self.has_spacer:
            return self.duty.misalignment.radial
        couple = 1000 * self.running_torque * self.tilt
        load = GRAVITY * self.spacer.mass / 2 + couple / self.plane_distance
        return 2 * load / (self.driving_ropes * self.stiffest)

    @property
    def end_float(self) -> float:
        return self.duty.misalignment.axial / self.planes

    @cached_property
    def tilt(self) -> Number:
        """Of the worse plane, in radians. The shafts' offset counts midway between their ends."""
        radial, angular, _ = self.duty.misalignment
        if not self.has_spacer:
            return math.radians(angular)
        return math.radians(angular) / 2 + radial / self.plane_distance

    @property
    def tilt_lift(self) -> Number:
        return self.tilt * self.outer_pin_circle / 2

    @property
    def service_torque(self) -> float:
        """The most at which no rope may slip."""
        return self.duty.strength_torque

    @property
    def running_torque(self) -> float:
        return self.duty.running_torque

    @property
    def service_tension_limit(self) -> Number:
        return self.rope_tension

    def stretching(self, phase: Number) -> Stretching:
        shifts = self.radial_offset, self.end_float, self.tilt_lift
        return Stretching(self.driving_ropes, self.free_length, *shifts, phase, self.duty.reverses)

    @cached_property
    def pitch_stretching(self) -> Stretching:
        """At a few phases over half a pitch, after which the loads repeat."""
        steps = np.linspace(0, 1, 3 if self.is_uneven else 1)
        return self.stretching(np.multiply.outer(steps, np.pi / self.driving_ropes + self.zeros))

    def sharing(self, stretching: Stretching, stiffness: Number, torque: float) -> Sharing:
        return Sharing(stretching, stiffness, self.driving_ropes * torque / self.torque_per_newton)

    @property
    def zeros(self) -> Number:
        """One for each candidate that shares its load differently."""
        sizes = self.stiffest, self.free_length, self.torque_per_newton, self.radial_offset
        return np.zeros(np.broadcast(*sizes).shape)

    @cached_property
    def at_peak(self) -> Sharing:
        return self.sharing(self.pitch_stretching, self.stiffest, self.service_torque)

    @cached_property
    def running(self) -> Sharing:
        return self.sharing(self.pitch_stretching, self.stiffest, self.running_torque)

    @cached_property
    def bowed(self) -> Sharing:
        """For how slack a rope goes. Unloaded, its strands loosen, so it is then at its softest."""
        return self.sharing(self.pitch_stretching, self.softest, self.running_torque)

    @cached_property
    def wound(self) -> Sharing:
        """As far as it ever twists."""
        return self.sharing(self.pitch_stretching, self.softest, self.service_torque)

    @cached_property
    def service_tension(self) -> Number:
        return self.at_peak.highest_tension

    @property
    def bearing_load(self) -> Number:
        """What the ropes' uneven pulls put on the shafts, in running."""
        return cast(Number, np.max(self.running.side_load, axis=0))

    def slip_torque(self, grip: Number) -> Number:
        """The torque at which the most loaded rope pulls `grip`. Misalignment brings it down."""
        total = self.pitch_stretching.total_tension(self.stiffest, grip)
        return cast(Number, np.min(total, axis=0) / self.driving_ropes * self.torque_per_newton)

    @property
    def least_grip(self) -> Number:
        """No more than the tension that the parts are checked for."""
        return np.minimum(self.grip_coefficient * self.least_clamp_force, self.rope_tension)


Coupling = TypeVar("Coupling", bound=RopeCoupling)
