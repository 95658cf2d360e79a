"""What drives the shoes: radial pins, or ropes with stop pins.

Points in the plane of rotation are complex numbers. The hub pin that tows shoe 1 lies at +ξ.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from cadgen.elements.rope_clamp.dimensions import EDGE_CHAMFER, ClampRing
from cadgen.elements.rope_clamp.geometry import rope_lean
from cadgen.elements.rope_clamp.sizing import at_tension, with_heights, with_thinnest_flange
from cadgen.families.centrifugal.part_sizes import Pocket, RopeSeat
from cadgen.families.centrifugal.wedge import WedgeShoes
from cadgen.quantities.arrays import Number, Point
from cadgen.quantities.rounding import round_down, round_up
from cadgen.sizing.search_scope import Scope
from cadgen.standards.materials import MATERIALS, ROPE_TYPES
from cadgen.standards.tables import look_up
from cadgen.standards.threads import Thread, in_series

SHOE_STEEL = MATERIALS["C45"]
PIN_STEEL = MATERIALS["42CrMo4"]
PIN_BENDING = PIN_STEEL.yield_strength / 2
# Rope, pin, thread and sleeve, in the proportions that the rope couplings' search arrives at.
CLAMPS = np.array(
    [
        *((1.5, 4, 3, 8), (2, 6, 4, 11), (2.5, 7, 5, 12), (3, 8, 6, 14), (4, 12, 10, 20)),
        *((5, 14, 10, 24), (6, 16, 12, 28), (8, 22, 16, 38), (10, 28, 20, 48)),
    ]
)
_DOWELS = np.array([4.0, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40])


@dataclass(frozen=True, kw_only=True)
class GuidedShoes(WedgeShoes):
    rope_diameter: Number = np.nan
    has_anchor_screws: bool = False

    @property
    def rim_radius(self) -> Number:
        """Of the spider, on which the shoes rest."""
        return np.round(self.inner_radius - self.rest_travel, 6)

    def guide_pin_moment(self, rim_radius: Number) -> Number:
        """A stop pin carries the shoes in reverse, where no rope eases their pressure."""
        torque = 1000 * self.peak_torque / self.guide_share / self.shoe_count
        if self.has_ropes:
            return torque / rim_radius * (self.rest_travel + self.wear_travel + 2)
        return torque * (1 - 2 * rim_radius / self.friction_diameter)

    @cached_property
    def guide_pin(self) -> Number:
        likely_rim = np.maximum(
            self.shoe_circle - 0.55 * self.friction_diameter, 0.2 * self.shoe_circle
        )
        needed = np.cbrt(32 * self.guide_pin_moment(likely_rim) / (np.pi * PIN_BENDING))
        if not self.has_ropes:
            needed = np.maximum(needed, self.friction_diameter / 20)
        return _DOWELS[np.minimum(np.searchsorted(_DOWELS, needed), len(_DOWELS) - 1)]

    @cached_property
    def spider_thickness(self) -> Number:
        return self.clamp.flange_thickness if self.has_ropes else self.guide_pin + 6

    @property
    def spider_face(self) -> Number:
        """The height of the spider's +Z face."""
        return -self.clamp.rope_height if self.has_ropes else self.spider_thickness / 2

    @property
    def shelf(self) -> tuple[Number, Number]:
        """The heights of a second disc on the spider, past its sleeves. With the flange alone, all
        on one side of its springs' pull, a resting shoe would tip."""
        start = round_up(self.clamp.sleeve_length + self.gap, 0.5) + self.spider_face
        return start, start + round_up(np.maximum(3, self.friction_diameter / 60))

    def swing(self, travel: Number) -> Number:
        """How far a towed shoe gains on the hub, in radians, when it moves out by `travel`."""
        if not self.has_ropes:
            return 0.0 * travel
        outer, inner = self.shoe_circle / 2 + travel, self.hub_pin_circle / 2
        cosine = (outer**2 + inner**2 - self.clamp.rope_span**2) / (2 * outer * inner)
        return cast(Number, self.triangle[2] - np.arccos(np.clip(cosine, -1, 1)))

    @cached_property
    def _widest_swing(self) -> Number:
        return np.maximum(
            np.abs(self.swing(-self.rest_travel)), np.abs(self.swing(self.wear_travel))
        )

    @cached_property
    def pocket(self) -> Pocket[Number]:
        """Takes the guide pin. A towed shoe's is a loose slot, which only stops it in reverse."""
        z = self.spider_face - self.spider_thickness / 2
        if not self.has_ropes:
            return Pocket(self.guide_pin, 0.0, round_down(self.tip_radius - 2, 0.5), z)
        floor = round_up(
            self.inner_radius + self.rest_travel + self.wear_travel + self.gap + 3, 0.5
        )
        straight = round_up(2 * (floor + self.wear_travel) * self._widest_swing + 0.5, 0.5)
        return Pocket(round_up(self.guide_pin + 2 * self.gap, 0.1), straight, floor, z)

    @property
    def guide_pin_length(self) -> Number:
        """Two diameters are pressed into the spider. At rest the tip clears the pocket's floor."""
        tilt = self.guide_pin * self._widest_swing
        most = self.pocket.floor - self.rest_travel - self.gap - tilt - self.rim_radius
        return round_down(most + 2 * self.guide_pin, 0.5)

    @property
    def guide_engagement(self) -> Number:
        """How far the pin still reaches into a worn shoe."""
        standing = self.guide_pin_length - 2 * self.guide_pin
        return standing - self.rest_travel - self.wear_travel

    @cached_property
    def clamp(self) -> ClampRing:
        """The ropes from the spider's clamps out to the shoes, at the peak torque."""
        row = np.minimum(np.searchsorted(CLAMPS[:, 0], self.rope_diameter), len(CLAMPS) - 1)
        free = Scope({})
        c = ClampRing(
            duty=self.duty,
            driving_half="inner",
            hubs=(self.driving_hub,),
            has_locking_nuts=self.has_locking_nuts,
            rope_type=ROPE_TYPES["7x7"],
            sleeve_material=SHOE_STEEL,
            pin_material=PIN_STEEL,
            grip_coefficient=self.grip_coefficient,
            min_clearance=self.min_clearance,
            rope_count=self.shoe_count,
            rope_diameter=self.rope_diameter,
            rope_tail=self.rope_diameter,
            offset_angle=self.offset_angle,
            outer_pin_circle=self.shoe_circle,
            inner_pin_circle=self.hub_pin_circle,
            pin_diameter=CLAMPS[row, 1],
            pin_thread=in_series(CLAMPS[row, 2], self.duty.fasteners),
            sleeve_diameter=CLAMPS[row, 3],
        )
        c = at_tension(with_heights(c, free), self.rope_tension(self.peak_torque), free)
        return with_thinnest_flange(c, np.maximum(7, self.guide_pin + 3), free)

    @cached_property
    def rope_heading(self) -> Point:
        """Unit vector from the shoe's pin to the hub's."""
        return np.exp(1j * (np.pi - rope_lean(*self.triangle)))

    @cached_property
    def rope_seat(self) -> RopeSeat[Number]:
        clamp, radius, heading = self.clamp, self.shoe_circle / 2, self.rope_heading
        half_chord = np.sqrt(np.maximum(self.inner_radius**2 - (radius * heading.imag) ** 2, 0))
        return RopeSeat(
            radius=radius,
            pin=self.anchor_screw if self.has_anchor_screws else clamp.pin_diameter,
            bottom=clamp.rope_hole_height - clamp.sleeve_length - 1,
            hole=clamp.rope_hole,
            z=clamp.rope_play / 2 * (1 if self.has_anchor_screws else -1),
            heading_x=heading.real,
            heading_y=heading.imag,
            inside=-radius * heading.real - half_chord,
            beyond=clamp.pin_diameter / 2 + 1.5 * self.rope_diameter + 1,
            is_tapped=self.has_anchor_screws,
        )

    @property
    def anchor_screw(self) -> Number:
        """The thread of a set screw that presses the rope down into the well under it."""
        widest = np.minimum(self.clamp.pin_diameter, 16)
        metric = look_up("set_screws_iso4026", "diameter", "diameter", widest)
        return in_series(metric, self.duty.fasteners)

    @property
    def anchor_screw_length(self) -> Number:
        return Thread(self.anchor_screw).screw_length(1.5 * self.anchor_screw)

    @property
    def rope_length(self) -> Number:
        """It stops 1 mm short of the end of its hole in the shoe."""
        past_hub_pin = self.clamp.sleeve_diameter / 2 + self.clamp.rope_tail
        return self.rope_seat.beyond - 1 + self.clamp.rope_span + past_hub_pin

    @property
    def shoe_pin_tip(self) -> Number:
        return self.rope_seat.bottom + 1 + self.clamp.rope_play / 2

    @property
    def shoe_pin_shank(self) -> Number:
        return round_down(self.shoe_width / 2 - self.clamp.take_up - self.shoe_pin_tip, 0.5)

    @property
    def shoe_pin_length(self) -> Number:
        thread = self.clamp.thread
        behind = thread.washer.thickness + thread.nut.height + self.clamp.pin_slot_depth
        return round_up(self.shoe_width / 2 + behind + EDGE_CHAMFER - self.shoe_pin_tip)
