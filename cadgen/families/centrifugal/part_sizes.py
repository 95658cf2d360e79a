"""Frozen dimensions of a centrifugal coupling's own parts, with their volumes.

A shoe is drawn where it is when engaged: round the Z axis, centred on +X and on z = 0. The records
of the shoe take arrays too, because the search solves for its size.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic

import numpy as np

from cadgen.quantities.arrays import Amount, Number
from cadgen.quantities.geometry import Outline, cross_hole_volume, disc_area, ring_moments


@dataclass(frozen=True)
class Sector(Generic[Amount]):
    """A section turned through `span` degrees."""

    outline: Sequence[tuple[Amount, Amount]]
    span: Amount

    @cached_property
    def _moments(self) -> tuple[Number, Number]:
        return ring_moments(self.outline)

    @property
    def volume(self) -> Number:
        return self._moments[0] * np.radians(self.span)

    @property
    def moment(self) -> Number:
        """Volume × the distance of its centre from the axis."""
        return self._moments[1] * 2 * np.sin(np.radians(self.span) / 2)


@dataclass(frozen=True)
class Pocket(Generic[Amount]):
    """Goes into a shoe's inner face as far as x = `floor`: a round hole, or a slot along Y."""

    width: Amount
    straight: Amount
    floor: Amount
    z: Amount

    def volume_and_moment(self, face_radius: Number) -> tuple[Number, Number]:
        width: Number = self.width
        straight: Number = self.straight
        ends, middle = disc_area(width), width * straight
        spread = middle * straight**2 / 12 + ends * (
            width**2 / 16 + straight**2 / 4 + straight * width * 2 / (3 * np.pi)
        )
        mouth = face_radius - spread / (ends + middle) / (2 * face_radius)
        volume = (ends + middle) * (self.floor - mouth)
        return volume, volume * (self.floor + mouth) / 2


@dataclass(frozen=True)
class RopeSeat(Generic[Amount]):
    """A blind hole for the pin, from the +Z face down to `bottom`, on the X axis at `radius`.

    The rope's hole crosses it at height `z`. It comes in through the inner face, `inside` from the
    pin along the unit vector `heading_x`, `heading_y`, and ends `beyond` past the pin.
    """

    radius: Amount
    pin: Amount
    bottom: Amount
    hole: Amount
    z: Amount
    heading_x: Amount
    heading_y: Amount
    inside: Amount
    beyond: Amount
    is_tapped: bool = False

    @property
    def heading(self: "RopeSeat[float]") -> float:
        """In degrees from +X."""
        return float(np.degrees(np.arctan2(self.heading_y, self.heading_x)))

    def pin_hole_volume(self, width: Number) -> Number:
        return disc_area(self.pin) * (width / 2 - self.bottom)

    @property
    def rope_hole_volume(self) -> Number:
        drilled = disc_area(self.hole) * np.add(self.inside, self.beyond)
        return drilled - cross_hole_volume(self.pin, self.hole)


@dataclass(frozen=True)
class Shoe(Generic[Amount]):
    """Spring anchors go through it at x = `anchor_x`, y = ±`anchor_y`; `anchor` is 0 for none."""

    body: Sector[Amount]
    inner_radius: Amount
    width: Amount
    pocket: Pocket[Amount]
    anchor: Amount
    anchor_x: Amount
    anchor_y: Amount
    rope: RopeSeat[Amount] | None

    @property
    def outline(self) -> Sequence[tuple[Amount, Amount]]:
        return self.body.outline

    @property
    def anchor_holes_volume(self) -> Number:
        return 2 * disc_area(self.anchor) * self.width

    @property
    def drilled_body(self) -> tuple[Number, Number]:
        """Its volume and moment with only the axial holes. Both are linear in the width."""
        volume = self.body.volume - self.anchor_holes_volume
        moment = self.body.moment - self.anchor_holes_volume * self.anchor_x
        if seat := self.rope:
            pin = seat.pin_hole_volume(self.width)
            return volume - pin, moment - pin * seat.radius
        return volume, moment

    @property
    def inner_holes(self) -> tuple[Number, Number]:
        """The volume and moment of those that open inward, whatever the width."""
        volume, moment = self.pocket.volume_and_moment(self.inner_radius)
        if seat := self.rope:
            rope, reach = seat.rope_hole_volume, np.subtract(seat.inside, seat.beyond)
            off_centre = seat.heading_x * reach / 2
            return volume + rope, moment + rope * (seat.radius + off_centre)
        return volume, moment

    @property
    def volume(self) -> Number:
        return self.drilled_body[0] - self.inner_holes[0]


@dataclass(frozen=True)
class SpringAnchor(Generic[Amount]):
    """A rod with a groove for a spring's hook at `groove_at` either side of its middle."""

    diameter: Amount
    neck: Amount
    groove_width: Amount
    groove_at: Amount
    length: Amount

    @property
    def outline(self: "SpringAnchor[float]") -> Outline:
        rod, neck, tip = self.diameter / 2, self.neck / 2, self.length / 2
        near, far = self.groove_at - self.groove_width / 2, self.groove_at + self.groove_width / 2
        end = [(rod, near), (neck, near), (neck, far), (rod, far), (rod, tip), (0, tip)]
        return [*((radius, -z) for radius, z in reversed(end)), *end]

    @property
    def volume(self) -> Number:
        groove = (disc_area(self.diameter) - disc_area(self.neck)) * self.groove_width
        return disc_area(self.diameter) * self.length - 2 * groove
