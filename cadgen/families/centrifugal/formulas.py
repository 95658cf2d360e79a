"""The published formulas: Protsenko (2016), on centrifugal clutches and brakes with wedge shoes.

Lengths are in mm, angles in radians, masses in kg and speeds in rad/s. Arguments may be arrays.
"""

from typing import cast

import numpy as np

from cadgen.elements.rope_clamp.geometry import lever_arm
from cadgen.quantities.arrays import Number


def centrifugal_force(mass: Number, speed: Number, shoe_circle: Number) -> Number:
    """Fc = m·ω²·Do/2, in newtons."""
    return mass * speed**2 * shoe_circle / 2000


def radial_torque(
    count: Number, friction: Number, diameter: Number, half_angle: Number, force: Number
) -> Number:
    """N·m of z radially guided shoes, each pressed out by Fc − G − Fs:
    T0 = z·f·Df·(Fc − G − Fs)/(2·sin θ), and never below zero.

    >>> force = centrifugal_force(0.1, 50 * np.pi, 135)
    >>> round(float(radial_torque(6, 0.2, 150, np.radians(25), force)), 3)
    35.468
    """
    return cast(
        Number, count * friction * diameter * np.maximum(force, 0) / (2000 * np.sin(half_angle))
    )


def rope_guide_share(
    friction: Number,
    diameter: Number,
    half_angle: Number,
    shoe_circle: Number,
    hub_circle: Number,
    offset: Number,
) -> Number:
    """What is left of T0 when a rope tows the shoe, and so also pulls it inward:
    1/(1 + 2·f·Df·L/(Do·Di·sin ξ·sin θ·√(1 + a²))). It is greatest at ξ = arccos(Di/Do).

    >>> round(float(rope_guide_share(0.2, 150, np.radians(25), 135, 100, np.radians(42.205))), 4)
    0.6771
    """
    # 4·L/(Do·Di·sin ξ·√(1 + a²)), where √(1 + a²) = 2·L/(Do − Di·cos ξ).
    inward = 2 * (1 / hub_circle - np.cos(offset) / shoe_circle) / np.sin(offset)
    return cast(Number, 1 / (1 + friction * diameter * inward / (2 * np.sin(half_angle))))


def rope_tension(
    torque: Number, count: Number, shoe_circle: Number, hub_circle: Number, offset: Number
) -> Number:
    """F = 4·T·L/(z·Do·Di·sin ξ), in newtons."""
    return 1000 * torque / (count * lever_arm(shoe_circle, hub_circle, offset))
