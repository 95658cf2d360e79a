"""Measures overlaps and gaps between the pieces of any assembly.

A pair is left unmeasured only where a bound on its distance proves the answer, or where an
identical pair has been measured already.
"""

from collections.abc import Callable, Hashable
from copy import copy
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np

from cadgen.assemblies.checking import blanks, bounds
from cadgen.assemblies.checking.closest import are_seen_to_touch, closest_points
from cadgen.assemblies.checking.symmetry import pair_key
from cadgen.assemblies.model import MESH_ERROR, Assembly, Piece
from cadgen.kernel import measure
from cadgen.kernel.keeping import recalled

TOUCHING = 1e-4
"""Millimetres: solids no farther apart than this are in contact."""


@dataclass(frozen=True)
class Measured:
    """A volume in mm³ or a distance in mm, between two pieces."""

    first: Piece
    second: Piece
    value: float

    @property
    def names(self) -> tuple[str, str]:
        return self.first.name, self.second.name


@dataclass(frozen=True)
class Survey:
    """`overlaps` has every pair that could touch, and `contacts` every declared one. `gaps` has
    the moving pairs that could be closer than the least clearance, and the closest of all."""

    overlaps: list[Measured]
    contacts: list[Measured]
    gaps: list[Measured]


class Instruments:
    """Measures each distinct pair once. `failures` keeps the pairs that failed, by check."""

    def __init__(self) -> None:
        self.failures: list[tuple[str, Measured]] = []
        self._meetings: dict[Hashable, tuple[float, bool]] = {}
        self._distances: dict[Hashable, float] = {}
        self._bounds: dict[Hashable, float] = {}
        self._points: dict[tuple[Piece, Piece], tuple[cq.Vector, cq.Vector]] = {}

    def borrowed(self) -> "Instruments":
        """With all that these know, but for an assembly whose failures are its own."""
        other = copy(self)
        other.failures = []
        return other

    def closest_points(self, first: Piece, second: Piece) -> tuple[cq.Vector, cq.Vector]:
        if (second, first) in self._points:
            return self._points[second, first][::-1]
        if (first, second) not in self._points:
            self._points[first, second] = closest_points(first, second)
        return self._points[first, second]

    @property
    def kernel_calls(self) -> int:
        return len(self._meetings) + len(self._distances)

    def _meet(self, first: Piece, second: Piece) -> tuple[float, bool]:
        key = pair_key(first, second, TOUCHING)
        if key not in self._meetings:
            self._meetings[key] = recalled(
                lambda: _as_placed(first, second), lambda: _meeting(first, second)
            )
        return self._meetings[key]

    def least(self, first: Piece, second: Piece) -> float:
        """A lower bound on the gap, without the kernel."""
        key = pair_key(first, second, np.inf)
        if key not in self._bounds:
            self._bounds[key] = bounds.between_meshes(first, second)
        return self._bounds[key]

    def overlap(self, first: Piece, second: Piece) -> Measured:
        return Measured(first, second, self._meet(first, second)[0])

    def contact(self, first: Piece, second: Piece) -> Measured:
        """The gap between two pieces that should have none."""
        if self._meet(first, second)[1]:
            return Measured(first, second, 0.0)
        return self.gap(first, second, TOUCHING)

    def gap(self, first: Piece, second: Piece, reach: float = np.inf) -> Measured:
        """Exact up to `reach`; a larger answer says only that the gap is larger than `reach`."""
        key = pair_key(first, second, reach)
        if key not in self._distances:
            ends = self.closest_points(first, second)
            self._distances[key] = (ends[1] - ends[0]).Length
        return Measured(first, second, self._distances[key])


def _as_placed(first: Piece, second: Piece) -> Hashable:
    relative = np.round(np.linalg.solve(first.matrix, second.matrix), 9) + 0.0
    return first.part.checked_solid, second.part.checked_solid, relative.tobytes()


def _meeting(first: Piece, second: Piece) -> tuple[float, bool]:
    """The volume that they share, and whether they have been seen to touch."""
    if blanks.cannot_overlap(first, second):
        return 0.0, are_seen_to_touch(first, second, TOUCHING)
    meeting = measure.meet(first.checked_solid, second.checked_solid)
    return 0.0 if meeting.shared is None else abs(measure.volume(meeting.shared)), meeting.touching


PairFilter = Callable[[Piece, Piece], bool]


def survey(
    assembly: Assembly, instruments: Instruments, matters: PairFilter | None = None
) -> Survey:
    """`matters` narrows the survey to some pairs, where the rest are known from another pose."""
    pieces = assembly.pieces
    apart = bounds.between_boxes(pieces)
    overlaps, contacts, moving = [], [], []
    for i, j in np.transpose(np.triu_indices(len(pieces), k=1)).tolist():
        first, second, least = pieces[i], pieces[j], float(apart[i, j])
        if matters and not matters(first, second):
            continue
        is_contact = frozenset((first, second)) in assembly.contacts
        if is_contact and not assembly.loose:
            contacts.append(instruments.contact(first, second))
        else:
            if least <= TOUCHING:
                least = blanks.least_gap(first, second)
            if least <= TOUCHING:
                least = instruments.least(first, second)
            if first.body != second.body and not is_contact:
                moving.append(Measured(first, second, least))
        if least <= TOUCHING:
            overlaps.append(instruments.overlap(first, second))

    return Survey(overlaps, contacts, _closest(moving, assembly, instruments))


def _closest(pairs: list[Measured], assembly: Assembly, instruments: Instruments) -> list[Measured]:
    """Measures the pairs whose lower bounds leave them a chance to be the closest, or too close."""
    near, at_most, clearance = [], np.inf, assembly.min_clearance
    for pair in sorted(pairs, key=lambda pair: pair.value):
        if pair.value > max(at_most, clearance):
            break
        near.append(replace(pair, value=instruments.least(pair.first, pair.second)))
        at_most = min(at_most, near[-1].value + (2 if assembly.rough else 4) * MESH_ERROR)
    gaps: list[Measured] = []
    reach = max(at_most + 2 * MESH_ERROR * assembly.rough, clearance, TOUCHING)
    for pair in sorted(near, key=lambda pair: pair.value):
        if pair.value > (max(clearance, TOUCHING) if gaps and assembly.rough else reach):
            break
        gaps.append(instruments.gap(pair.first, pair.second, reach))
        reach = max(min(reach, gaps[-1].value), clearance, TOUCHING)
    return gaps
