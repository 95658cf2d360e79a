"""Calculates a sweep, and writes nothing: `python benchmarks/sweep_points.py DESIGN A B [COUNT]`.

The key A takes COUNT values and B 1,000, from 20 % below the design's own to 20 % above.
"""

import sys

import cadgen
from cadgen.studies.sweep.axes import read_axes
from cadgen.studies.sweep.grid import calculate, held

path, first, second, count = [*sys.argv[1:], 1000][:4]
design = held(cadgen.load(path))[0]
own = design.parameters.given()
ranges = [
    f"{key}={0.8 * own[key]}:{1.2 * own[key]}:{0.4 * own[key] / (steps - 1)}"
    for key, steps in ((first, int(count)), (second, 1000))
]
grid = calculate(design, read_axes(design, ranges), print)
if grid.failed.size != 1000 * int(count):
    sys.exit(f"{grid.failed.size} points, not {1000 * int(count)}")
