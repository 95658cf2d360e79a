"""Areas and volumes worked out without CAD, for the solids to be checked against."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias, TypeVar, cast

import numpy as np

from cadgen.quantities.arrays import Array, Number

Outline: TypeAlias = Sequence[tuple[float, float]]
"""The corners of a turned part's section, as (radius, height)."""

Length = TypeVar("Length", float, Array)
# Midpoint rule over a half turn, for the integrals across round holes.
HALF_TURN = (np.arange(128) + 0.5) * np.pi / 128 - np.pi / 2
# The mean depth of a cross hole in a bar of diameter 1, by the hole's diameter.
_SHARES = np.linspace(0, 1, 257)
_MEAN_DEPTHS = 2 * np.mean(
    np.cos(HALF_TURN) ** 2 * np.sqrt(1 - np.outer(_SHARES, np.sin(HALF_TURN)) ** 2), axis=1
)


def disc_area(diameter: Number) -> Number:
    return np.pi / 4 * diameter**2


def band_area(diameter: Number, width: Number) -> Number:
    """Area of the band of `width` across the middle of a disc.

    >>> round(float(band_area(2, 2)), 4)
    3.1416
    """
    share = np.minimum(width / diameter, 1.0)
    return cast(Number, diameter**2 / 2 * (share * np.sqrt(1 - share**2) + np.arcsin(share)))


def cross_hole_volume(bar: Number, hole: Number) -> Number:
    """What a hole drilled straight through a round bar takes out of it."""
    share = np.minimum(hole / bar, 1.0)
    return cast(Number, disc_area(hole) * bar * np.interp(share, _SHARES, _MEAN_DEPTHS))


def outer_chamfer(diameter: float, size: float) -> float:
    return math.pi * size**2 * (diameter / 2 - size / 3)


def inner_chamfer(diameter: float, size: float) -> float:
    return math.pi * size**2 * (diameter / 2 + size / 3)


def hexagon_area(across_flats: Number) -> Number:
    return math.sqrt(3) / 2 * across_flats**2


def tube_outline(inner: float, outer: float, length: float, start: float = 0) -> Outline:
    """From its two radii."""
    return [(inner, start), (outer, start), (outer, start + length), (inner, start + length)]


def outline_area(outline: Outline) -> float:
    radius, height = np.transpose(outline)
    return float(abs(np.sum(radius * np.roll(height, -1) - np.roll(radius, -1) * height)) / 2)


def ring_moments(outline: Sequence[tuple[Number, Number]]) -> tuple[Number, Number]:
    """∫r·dA and ∫r²·dA over a section, whose corners may be arrays."""
    first: Number = 0.0
    second: Number = 0.0
    for (r0, z0), (r1, z1) in pairwise([*outline, outline[0]]):
        rise, both, squares = z1 - z0, r0 + r1, r0 * r0 + r1 * r1
        first = first + rise * (squares + r0 * r1)
        second = second + rise * both * squares
    return np.abs(first) / 6, np.abs(second) / 12


def revolved_volume(outline: Outline) -> float:
    """By Pappus's rule.

    >>> round(revolved_volume([(0, 0), (3, 0), (0, 1)]) / math.pi, 6)
    3.0
    """
    return float(2 * np.pi * ring_moments(outline)[0])


def sphere_volume(diameter: Number) -> Number:
    return np.pi / 6 * diameter**3


def cone_depth(radius: Length, degrees: float) -> Length:
    """In which a cone of that included angle narrows by `radius`."""
    return radius * round(1 / math.tan(math.radians(degrees / 2)), 12)


def moved(points: Array, matrix: Array) -> Array:
    """Points, along the last axis, by a 4 × 4 matrix."""
    return np.asarray(points @ matrix[:3, :3].T + matrix[:3, 3])
