"""A shoe's wedge and its linings. Shoe 1 lies along +X when it is engaged."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cadgen.families.centrifugal.operation import Operation
from cadgen.families.centrifugal.part_sizes import Sector
from cadgen.quantities.arrays import Number
from cadgen.quantities.rounding import round_up
from cadgen.standards.materials import Material

_SLACK = 0.1  # on top of min_clearance, so that no gap is sized to its very limit


@dataclass(frozen=True, kw_only=True)
class WedgeShoes(Operation):
    """`shoe_width` and `inner_radius` are solved, to give the shoe its mass and centre."""

    lining_material: Material
    shoe_span: Number = np.nan
    lining_width: Number = np.nan
    shoe_width: Number = np.nan
    inner_radius: Number = np.nan

    @property
    def gap(self) -> Number:
        return self.min_clearance + _SLACK

    @cached_property
    def lining_wear(self) -> Number:
        """What may wear off, square to the flank."""
        return np.where(
            self.friction_diameter < 100, 0.5, np.where(self.friction_diameter < 250, 1, 1.5)
        )

    @cached_property
    def lining_thickness(self) -> Number:
        return round_up(np.maximum(2 * self.lining_wear + 1, self.lining_wear + self.gap + 0.5))

    @cached_property
    def wear_travel(self) -> Number:
        return self.lining_wear / np.sin(self.wedge)

    @cached_property
    def rest_travel(self) -> Number:
        """From rest to contact. A shoe's ends move away from the drum less than its middle."""
        return round_up(self.gap / (np.sin(self.wedge) * np.cos(self.half_span)), 0.1)

    @cached_property
    def half_span(self) -> Number:
        return np.radians(self.shoe_span) / 2

    @cached_property
    def base_radius(self) -> Number:
        """Where the wedge rises from the shoe's flat sides."""
        below = self.lining_thickness * np.sin(self.wedge)
        return self.friction_diameter / 2 - below - self.lining_width / 2 * np.cos(self.wedge)

    @cached_property
    def _flank_direction(self) -> tuple[Number, Number]:
        return np.cos(self.wedge), np.sin(self.wedge)

    def flank_point(self, along: Number, out: Number) -> tuple[Number, Number]:
        """(radius, z), `along` the steel flank from its base and `out` from it."""
        cos, sin = self._flank_direction
        radius, z = along * cos + out * sin, out * cos - along * sin
        return self.base_radius + radius, self.shoe_width / 2 + z

    @cached_property
    def tip_radius(self) -> Number:
        return self.flank_point(self.lining_width, 0)[0]

    @cached_property
    def flank_drop(self) -> Number:
        """Along the axis, from the flank's base to its tip."""
        return self.lining_width * self._flank_direction[1]

    @property
    def tip_width(self) -> Number:
        return self.shoe_width - 2 * self.flank_drop

    @cached_property
    def mouth_radius(self) -> Number:
        """The drum's bore: its flank starts just short of the lining."""
        return self.flank_point(-0.5, self.lining_thickness)[0]

    @property
    def lining(self) -> Sector[Number]:
        width, thickness = self.lining_width, self.lining_thickness
        corners = (0, 0), (width, 0), (width, thickness), (0, thickness)
        return Sector([self.flank_point(*corner) for corner in corners], self.shoe_span)

    @property
    def groove_gauge(self) -> str:
        """The size to which both the groove and a lined shoe are finished."""
        radius, height = self.flank_point(self.lining_width / 2, self.lining_thickness)
        if self.wedge_half_angle == 90:
            return f"Ø{2 * radius:.2f} ±0.1"
        return f"{2 * height:.2f} ±0.05 wide at Ø{2 * radius:.2f}"

    @property
    def lining_pressure(self) -> Number:
        """The lowest shoe's load, over its two linings as seen along its line of travel."""
        force = self.guide_share * (self.pressing_force + 2 * self.shoe_mass * self.gravity)
        chord = self.friction_diameter * np.sin(self.half_span)
        return force / (2 * self.lining_width * np.sin(self.wedge) * chord)

    @cached_property
    def half_pitch(self) -> Number:
        return np.pi / self.shoe_count
