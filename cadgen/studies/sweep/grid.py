"""Calculates every point of a sweep."""

import math
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from cadgen.design.loading import with_keys
from cadgen.design.model import Design
from cadgen.errors import InputError
from cadgen.outputs.job import Job
from cadgen.pipeline import stages
from cadgen.quantities.arrays import Array, Indexes
from cadgen.quantities.schema import Quantity
from cadgen.sizing.sweep_model import Sweepable
from cadgen.studies.sweep.axes import Axis

MOST_SIZINGS = 2000
INVALID = "invalid_keys"
_FIRST, _AT_ONCE = 4096, 100_000
_THREADS = 2  # NumPy frees the interpreter only within an operation, so more would only queue.
_HELD_BYTES = 32_000_000
"""Once it has freed so large a block, glibc stops handing each array's pages back to the system."""


@dataclass
class Grid:
    """Arrays have one dimension for each axis. `failed` indexes `reasons`; 0 is a pass."""

    axes: Sequence[Axis]
    plotted: Mapping[str, tuple[str, ...]]
    failed: Indexes
    results: dict[str, Array] = field(default_factory=dict)
    reasons: list[str] = field(default_factory=lambda: [""])

    def column(self, name: str) -> Array:
        if name in self.results:
            return self.results[name]
        return self.results.setdefault(name, np.full(self.failed.shape, np.nan))

    def code(self, reason: str) -> int:
        if reason not in self.reasons:
            self.reasons.append(reason)
        return self.reasons.index(reason)


def held(design: Design) -> tuple[Design, Job]:
    """The design with all that was sized now given, and its job. Hubs stay free to grow longer."""
    job = stages.size(design, briefly=True)
    fixed = {
        key: value
        for key, value in job.sized.settings.items()
        if not key.endswith(("_hub_length", "_hub_recess"))
    }
    given = with_keys(design, fixed)
    is_same = given.parameters == design.parameters
    return given, job if is_same else stages.size(given, briefly=True)


def calculate(design: Design, axes: Sequence[Axis], progress: Callable[[str], None]) -> Grid:
    """Most parameters go through the formulas as arrays. For each value of a count, a hub's key or
    the duty's, the held design is worked out afresh; and for every key, if the duty limits its
    room."""
    design, base = held(design)
    model, known = _model(base), design.parameters.described_keys()
    fast = [
        index
        for index, axis in enumerate(axes)
        if isinstance(known.get(axis.name), Quantity)
        and model.takes_arrays_for(axis.name)
        and not design.duty.limits_room
    ]
    slow = [index for index in range(len(axes)) if index not in fast]
    shape = np.array([len(axis.values) for axis in axes])
    if (sizings := math.prod(shape[slow].tolist())) > MOST_SIZINGS:
        raise InputError(
            f"--vary {', '.join(axes[index].name for index in slow)}: {sizings:,} values are too "
            f"many for keys that have the design worked out afresh; allowed: {MOST_SIZINGS:,}"
        )
    grid = Grid(axes, model.plotted, np.zeros(shape, dtype=np.int16))
    for number, indexes in enumerate(product(*map(range, shape[slow])), start=1):
        if number % 50 == 0:
            progress(f"Calculating {number} of {sizings}")
        fixed = dict(zip(slow, indexes, strict=True))
        keys = {axes[axis].name: float(axes[axis].values[at]) for axis, at in fixed.items()}
        try:
            job = stages.size(with_keys(design, keys), briefly=True) if keys else base
        except InputError:
            grid.failed[tuple(fixed.get(axis, slice(None)) for axis in range(len(axes)))] = (
                grid.code(INVALID)
            )
            continue
        _fill(grid, job, fixed, fast)
    return grid


def _model(job: Job) -> Sweepable:
    assert job.sized.sweep_model
    return job.sized.sweep_model()


def _fill(grid: Grid, job: Job, fixed: dict[int, int], fast: list[int]) -> None:
    model, parameters, shape = _model(job), job.design.parameters, grid.failed.shape
    # A check that the model does not repeat is the same at all these points.
    repeated = {*model.rule_ids, *model.covers} if fast else set()
    settled = [check.id for check in job.checks if not check.passed and check.id not in repeated]
    codes = np.array(
        [*map(grid.code, model.rule_ids if fast else ()), grid.code(settled[0] if settled else "")]
    )
    sizes = [shape[axis] for axis in fast]
    total = math.prod(sizes)
    invalid = grid.code(INVALID)

    def chunk(start: int, end: int) -> None:
        points = np.arange(start, end)
        varying = dict(zip(fast, np.unravel_index(points, sizes), strict=True)) if fast else {}
        values = {grid.axes[axis].name: grid.axes[axis].values[at] for axis, at in varying.items()}
        results, failed = model.at(values, len(points), judged=bool(fast))
        reasons = codes[failed]
        for order in parameters.orders():
            for *_, holds in order.pairs(dict(parameters) | values):
                reasons = np.where(holds, reasons, invalid)
        where: slice | Indexes = slice(start, end)
        if fixed:
            places = [varying.get(axis, np.array([fixed.get(axis)])) for axis in range(len(shape))]
            where = np.asarray(np.ravel_multi_index(places, shape))
        grid.failed.reshape(-1)[where] = reasons
        for name, value in {"design_torque": job.design.duty.design_torque, **results}.items():
            if np.ndim(value) or not np.isnan(value):
                grid.column(name).reshape(-1)[where] = value

    np.empty(_HELD_BYTES, np.int8)
    chunk(0, first := min(total, _FIRST))  # Alone, so that the columns come in their order.
    rounds = math.ceil((total - first) / (_THREADS * _AT_ONCE))
    ends = np.unique(np.linspace(first, total, _THREADS * rounds + 1, dtype=int)).tolist()
    with ThreadPoolExecutor(_THREADS) as pool:
        list(pool.map(chunk, ends, ends[1:]))
