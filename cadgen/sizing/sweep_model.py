"""A sized design as a sweep sees it: the family's own formulas, ready to take arrays."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Generic, Protocol, TypeAlias

import numpy as np

from cadgen.quantities.arrays import Array, Indexes, Number
from cadgen.sizing import candidates
from cadgen.sizing.candidates import Batch
from cadgen.sizing.rules import Rule

Stages: TypeAlias = Sequence[Rule[Batch] | Callable[[Batch], Batch]]
_WORTH_SIFTING = 0.85
"""While more than this share still pass, carrying the others costs less than copying the rest."""


class Sweepable(Protocol):
    """A SweepModel of any family."""

    @property
    def plotted(self) -> Mapping[str, tuple[str, ...]]: ...
    @property
    def covers(self) -> tuple[str, ...]: ...
    @property
    def rule_ids(self) -> list[str]: ...
    def takes_arrays_for(self, key: str) -> bool: ...
    def at(
        self, values: Mapping[str, Array], count: int, *, judged: bool
    ) -> tuple[Mapping[str, Number], Indexes]: ...


@dataclass(frozen=True)
class SweepModel(Generic[Batch]):
    """`stages` are rules, and functions that work out what the later rules need. `plotted` groups
    the results that share a plot. `fields` has the keys that set other fields than their own, and
    none for a key that cannot be an array. `covers` are checks that one of the rules stands for."""

    subject: Batch
    results: Callable[[Batch], Mapping[str, Number]]
    stages: Stages[Batch]
    plotted: Mapping[str, tuple[str, ...]]
    fields: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    covers: tuple[str, ...] = ()

    @property
    def rule_ids(self) -> list[str]:
        return [stage.id for stage in self.stages if isinstance(stage, Rule)]

    def takes_arrays_for(self, key: str) -> bool:
        return bool(self.fields.get(key, hasattr(self.subject, key)))

    def at(
        self, values: Mapping[str, Array], count: int, *, judged: bool
    ) -> tuple[Mapping[str, Number], Indexes]:
        """The results, and each point's first failing rule as an index into `rule_ids`, or −1."""
        changes = {name: v for key, v in values.items() for name in self.fields.get(key, (key,))}
        c = replace(self.subject, **changes)
        failed, carried, number = np.full(count, -1), np.arange(count), 0
        passing = np.ones(count, dtype=bool)
        with np.errstate(all="ignore"):
            results = self.results(c)
            for stage in self.stages if judged else ():
                if not isinstance(stage, Rule):
                    c = stage(c)
                    continue
                if (failing := passing & np.logical_not(stage.passes(c))).any():
                    failed[carried[failing]], passing = number, passing & ~failing
                    if not passing.any():
                        break
                    if passing.mean() < _WORTH_SIFTING:
                        c = candidates.sifted(c, np.flatnonzero(passing))
                        carried, passing = carried[passing], passing[passing]
                number += 1
        return results, failed
