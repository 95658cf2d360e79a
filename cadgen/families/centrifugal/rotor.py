"""The shoe as it is drawn, with its mass and centre."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from cadgen.families.centrifugal.part_sizes import Sector, Shoe
from cadgen.families.centrifugal.return_springs import SprungShoes
from cadgen.quantities.arrays import Number
from cadgen.quantities.geometry import cross_hole_volume, disc_area
from cadgen.standards.materials import steel_mass


@dataclass(frozen=True, kw_only=True)
class Rotor(SprungShoes):
    @cached_property
    def worn_torque(self) -> Number:
        outward = self.acceleration(self.duty.speed) * (1 + 2 * self.wear_travel / self.shoe_circle)
        force = self.shoe_mass * (outward - self.gravity) - self.spring_pull(self.wear_travel)
        offset = self.offset_angle - np.degrees(self.swing(self.wear_travel))
        circle = self.shoe_circle + 2 * self.wear_travel
        worn = replace(self, shoe_circle=circle, offset_angle=np.maximum(offset, 0.01))
        return worn.torque_per_newton * np.maximum(force, 0)

    @property
    def shoe(self) -> Shoe[Number]:
        face = self.shoe_width / 2
        tip = self.tip_radius, face - self.flank_drop
        side = [(self.inner_radius, face), (self.base_radius, face), tip]
        outline = [*side, *((radius, -z) for radius, z in reversed(side))]
        return Shoe(
            body=Sector(outline, self.shoe_span),
            inner_radius=self.inner_radius,
            width=self.shoe_width,
            pocket=self.pocket,
            anchor=self.anchor_diameter,
            anchor_x=self.anchor_point.real,
            anchor_y=self.anchor_point.imag,
            rope=self.rope_seat if self.has_ropes else None,
        )

    @cached_property
    def flying(self) -> tuple[Number, Number]:
        """The mass of the shoe as drawn, with all that is fixed to it, and its centre's radius."""
        shoe = self.shoe
        (volume, moment), holes, fixed = shoe.drilled_body, shoe.inner_holes, self.fixings
        return self.with_linings(volume - holes[0] + fixed[0], moment - holes[1] + fixed[1])

    @property
    def fixings(self) -> tuple[Number, Number]:
        """The volume and moment of the steel that is fixed to a shoe."""
        volume: Number = 0.0
        moment: Number = 0.0
        if self.has_springs:
            anchors = 2 * self.anchor.volume
            volume, moment = volume + anchors, moment + anchors * self.anchor_point.real
        if self.has_anchor_screws:
            screw = (
                0.88 * disc_area(self.anchor_screw) * self.anchor_screw_length
            )  # less its socket
            volume, moment = volume + screw, moment + screw * self.shoe_circle / 2
        elif self.has_ropes:
            clamp, shank = self.clamp, self.shoe_pin_shank
            pin = (
                disc_area(clamp.pin_diameter) * shank
                + disc_area(clamp.pin_thread) * (self.shoe_pin_length - shank)
                - cross_hole_volume(clamp.pin_diameter, clamp.rope_hole)
                + clamp.thread.nut.volume
                + clamp.thread.washer.volume
            )
            volume, moment = volume + pin, moment + pin * self.shoe_circle / 2
        return volume, moment

    def with_linings(self, volume: Number, moment: Number) -> tuple[Number, Number]:
        """The mass of so much steel and the linings, and their centre's radius."""
        mass = steel_mass(volume) + self._linings[0]
        return mass, (steel_mass(moment) + self._linings[1]) / mass

    @cached_property
    def _linings(self) -> tuple[Number, Number]:
        """The mass of a shoe's two, and its moment about the axis."""
        lining, mass = self.lining, self.lining_material.mass
        return 2 * mass(lining.volume), 2 * mass(lining.moment)

    def sized(self, width: Number, inner_radius: Number) -> Self:
        """The same with another shoe. What does not depend on the shoe's size is carried over."""
        other = replace(self, shoe_width=width, inner_radius=inner_radius)
        dependent = ("flying", *("pocket", "rope_seat") * (inner_radius is not self.inner_radius))
        known = {name: v for name, v in vars(self).items() if name in _CACHED}
        vars(other).update({name: v for name, v in known.items() if name not in dependent})
        return other


_CACHED = {name for name in dir(Rotor) if isinstance(getattr(Rotor, name), cached_property)}
"""Those of a drum round it are left out: they follow the shoe's width."""
