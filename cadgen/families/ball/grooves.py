"""What a cutter takes out of a flat face. Points are complex, and depths go into the metal.

Each cut gives its depth at any point, so the volume that overlapping cuts remove can be worked out
without CAD. A face that is described this way can always be reached from the front.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self, TypeAlias, cast

import numpy as np

from cadgen.quantities.arrays import Number, Point, Points, Truth, least

Segment: TypeAlias = tuple[Point, Point]


@dataclass(frozen=True)
class Line:
    start: complex
    end: complex

    def at(self, share: Number) -> Point:
        return self.start + share * (self.end - self.start)

    def distance(self, points: Points) -> Number:
        return distance_to_segment(points, self.start, self.end)

    def mirrored(self) -> "Line":
        return Line(self.start.conjugate(), self.end.conjugate())


@dataclass(frozen=True)
class Spiral:
    """Archimedean, from `start` through `sweep` radians, its radius growing by `rise`. With no rise
    it is an arc about the axis."""

    start: complex
    sweep: float
    rise: float = 0.0

    @property
    def end(self) -> complex:
        return complex(self.at(1.0))

    def at(self, share: Number) -> Point:
        radius, angle = cmath.polar(self.start)
        return (radius + share * self.rise) * np.exp(1j * (angle + share * self.sweep))

    def distance(self, points: Points) -> Number:
        nearest = np.minimum(np.abs(points - self.start), np.abs(points - self.end))
        turned = np.mod(np.angle(points / self.start) * np.sign(self.sweep), 2 * np.pi)
        for lap in range(-1, math.ceil(abs(self.sweep) / (2 * np.pi)) + 1):
            share = (turned + 2 * np.pi * lap) / abs(self.sweep)
            radius = abs(self.start) + share * self.rise
            off = np.abs(points) - radius
            # The foot of the perpendicular lies a little along the curve from the same bearing.
            speed = np.hypot(radius * self.sweep, self.rise)
            foot = np.clip(share + off * self.rise / np.maximum(speed**2, 1e-9), 0, 1)
            nearest = np.minimum(nearest, np.abs(points - self.at(foot)))
        return cast(Number, nearest)

    def mirrored(self) -> "Spiral":
        return Spiral(self.start.conjugate(), -self.sweep, self.rise)


Path: TypeAlias = Line | Spiral


def points_along(path: Path, count: int) -> Points:
    """Evenly spaced, from its start to its end."""
    return np.asarray(path.at(np.linspace(0, 1, count)), dtype=complex)


def distance_to_segment(point: Point, start: Point, end: Point) -> Number:
    run, off = end - start, point - start
    share = (off.real * run.real + off.imag * run.imag) / (run.real**2 + run.imag**2 + 1e-30)
    return cast(Number, np.abs(off - np.clip(share, 0, 1) * run))


def distance_between_segments(first: Segment, second: Segment) -> Number:
    for (start, end), other in ((first, second), (second, first)):
        if start is end:
            return distance_to_segment(start, *other)

    def straddles(ends: Segment, line: Segment) -> Truth:
        a, b = (((end - line[0]) * np.conj(line[1] - line[0])).imag for end in ends)
        return a * b < 0

    ends = [
        distance_to_segment(p, *line) for ps, line in ((first, second), (second, first)) for p in ps
    ]
    nearest = least(*ends)
    return np.where(straddles(first, second) & straddles(second, first), 0.0, nearest)


@dataclass(frozen=True)
class Cut:
    """A cutter of `radius` at the face, taken along a path at `depth`.

    `nose` is "flat", "ball" (then `radius` is the ball's), or "cone" (narrowing to `tip` at depth).
    A cone's rim may have a radius, `blend`.
    """

    path: Path
    nose: str
    radius: float
    depth: float
    tip: float = 0.0
    blend: float = 0.0

    @property
    def half_width(self) -> float:
        return (
            float(groove_half_width(self.radius, min(self.depth, self.radius)))
            if self.nose == "ball"
            else self.radius
        )

    def depth_at(self, points: Points, grid: float) -> Number:
        off = self.path.distance(points)
        if self.nose == "flat":
            return cast(Number, self.depth * np.clip(0.5 + (self.radius - off) / grid, 0, 1))
        if self.nose == "cone":
            return cast(
                Number, self.depth * np.clip((self.radius - off) / (self.radius - self.tip), 0, 1)
            )
        hollow = np.sqrt(np.maximum(self.radius**2 - off**2, 0)) - (self.radius - self.depth)
        return np.where(off < self.radius, np.maximum(hollow, 0), 0)

    def moved(self, turn: float = 0.0, hand: int = 1) -> "Cut":
        """Turned by so many radians, and then mirrored if `hand` is −1."""
        spin, path = cmath.rect(1, turn), self.path
        if isinstance(path, Line):
            path = Line(path.start * spin, path.end * spin)
        else:
            path = Spiral(path.start * spin, path.sweep, path.rise)
        return replace(self, path=path if hand > 0 else path.mirrored())


def groove_half_width(ball_radius: Number, depth: Number) -> Number:
    return np.sqrt(np.maximum(depth * (2 * ball_radius - depth), 0))


@dataclass(frozen=True)
class Face:
    """Groups of cuts by name, in the order in which they are made. If it `joins_slots`, those of
    one group share a floor; in format 1's solids each has its own."""

    groups: tuple[tuple[str, tuple[Cut, ...]], ...]
    joins_slots: bool = False

    def mirrored(self, hand: int) -> Self:
        groups = ((name, tuple(c.moved(hand=hand) for c in cuts)) for name, cuts in self.groups)
        return replace(self, groups=tuple(groups))

    @cached_property
    def volumes(self) -> tuple[float, ...]:
        """What each group removes beyond what the earlier ones did."""
        cuts = [cut for _, group in self.groups for cut in group]
        grid = min(cut.half_width for cut in cuts) / 16
        traces = {cut: points_along(cut.path, 200) for cut in cuts}
        reach = max(np.abs(trace).max() + cut.half_width for cut, trace in traces.items()) + 1
        grid = max(grid, reach / 700)
        axis = np.arange(-reach, reach, grid)
        depth, totals = np.zeros((len(axis), len(axis))), [0.0]
        for _, group in self.groups:
            for cut in group:
                margin, trace = cut.half_width + 1, traces[cut]
                xs, ys = (
                    slice(*np.searchsorted(axis, (along.min() - margin, along.max() + margin)))
                    for along in (trace.real, trace.imag)
                )
                points = axis[xs, np.newaxis] + 1j * axis[ys]
                depth[xs, ys] = np.maximum(depth[xs, ys], cut.depth_at(points, grid))
            totals.append(float(depth.sum()) * grid**2)
        return tuple(np.diff(totals).tolist())
