"""Metric coarse and UNC threads, with their nuts, washers and spanner room.

No two have the same diameter, so a diameter in millimetres names a thread of either series.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from cadgen.quantities.arrays import NOISE, Array, Number, Truth
from cadgen.quantities.formatting import short
from cadgen.quantities.inches import INCH, in_fractions
from cadgen.standards.hardware import Nut, Washer
from cadgen.standards.tables import column, look_up, rows

METRIC, UNC = "metric", "UNC"
METRIC_DIAMETERS = column("threads_metric", "diameter")
_UNC_DIAMETERS = np.round(column("threads_unc", "diameter") * INCH, 4)
THREAD_DIAMETERS = np.sort(np.concatenate([METRIC_DIAMETERS, _UNC_DIAMETERS]))
_LENGTHS = column("screw_lengths", "length"), column("screw_lengths_inch", "length") * INCH
NUT_FACTOR = 0.2
"""Tightening torque ÷ (force × thread diameter), for dry threads."""
SCREW_STRESS = 640 / 4
"""For a working load on class 8.8 with a countersunk head."""
PRELOAD_STRESS = 2 * SCREW_STRESS


def in_series(metric: Number, series: str) -> Number:
    """The thread that stands for a metric one.

    >>> float(in_series(8, UNC)), in_series(8, METRIC)
    (7.9375, 8)
    """
    if series == METRIC:
        return metric
    return _UNC_DIAMETERS[np.searchsorted(column("threads_unc", "metric"), metric)]


@cache
def _both_series(table: str, name: str, unc: str) -> tuple[Array, Array]:
    """Diameters in order, and a figure for each in millimetres."""
    listed = [row for row in rows("threads_unc") if row[unc]]
    inch = np.array([[float(row[key]) for row in listed] for key in ("diameter", unc)])
    figures = {"per_inch": INCH / inch[1], "stress_area": inch[1] * INCH**2}.get(
        unc, inch[1] * INCH
    )
    diameters = np.concatenate([column(table, "diameter"), np.round(inch[0] * INCH, 4)])
    order = np.argsort(diameters)
    return diameters[order], np.concatenate([column(table, name), np.round(figures, 3)])[order]


@dataclass(frozen=True)
class Thread:
    """A thread size and the hardware that goes with it. `diameter` may be an array."""

    diameter: Number
    is_locking: bool = False

    def figure(self, table: str, name: str, unc: str) -> Number:
        """From a metric table's column, or from that of the UNC table."""
        diameters, figures = _both_series(table, name, unc)
        return figures[np.searchsorted(diameters, self.diameter - NOISE)]

    @property
    def is_unc(self) -> Truth:
        nearest = np.searchsorted(_UNC_DIAMETERS[:-1], self.diameter - 1e-4)
        return np.abs(_UNC_DIAMETERS[nearest] - self.diameter) < 1e-4

    @property
    def name(self) -> str:
        """
        >>> Thread(8).name, Thread(6.35).name
        ('M8', '1/4-20 UNC')
        """
        if not self.is_unc:
            return f"M{short(self.diameter)}"
        row = rows("threads_unc")[int(np.searchsorted(_UNC_DIAMETERS, self.diameter - 1e-4))]
        return f"{row['size']}-{row['per_inch']} UNC"

    def class_for(self, metric: str) -> str:
        """The class that stands for 6g or 6H."""
        return {"6g": "2A", "6H": "2B"}[metric] if self.is_unc else metric

    def with_length(self, length: float) -> str:
        return self.name + (f" × {in_fractions(length)} in" if self.is_unc else f"×{short(length)}")

    @property
    def tapping(self) -> str:
        return f"drill Ø{short(self.tap_drill)} and tap {self.name}"

    @property
    def pitch(self) -> Number:
        return self.figure("threads_metric", "pitch", "per_inch")

    @property
    def stress_area(self) -> Number:
        return self.figure("threads_metric", "stress_area", "stress_area")

    @property
    def tap_drill(self) -> Number:
        return self.figure("threads_metric", "tap_drill", "tap_drill")

    @property
    def screw_torque(self) -> Number:
        """N·m, for a countersunk screw's preload."""
        return NUT_FACTOR * PRELOAD_STRESS * self.stress_area * self.diameter / 1000

    def screw_length(self, least: Number) -> Number:
        """The next standard length."""
        metric, inch = (each[np.searchsorted(each, least - NOISE)] for each in _LENGTHS)
        return np.where(self.is_unc, np.round(inch, 4), metric)[()]

    def longest_screw(self, most: float, least: float = 0.0) -> float:
        """The longest standard length within `most`, or else the shortest from `least` on."""
        lengths = np.round(_LENGTHS[bool(self.is_unc)], 4)
        lengths = lengths[lengths >= least]
        return float(lengths[lengths <= most + NOISE].max(initial=lengths[0]))

    @cached_property
    def nut(self) -> Nut[Number]:
        """A self-locking one is a little higher, and takes the same spanner."""
        height = ("locking_height",) * 2 if self.is_locking else ("height", "nut_height")
        flats = self.figure("nuts_iso4032", "across_flats", "nut_flats")
        return Nut(self.diameter, flats, self.figure("nuts_iso4032", *height))

    @cached_property
    def washer(self) -> Washer[Number]:
        names = "inner", "outer", "thickness"
        return Washer(*(self.figure("washers_iso7089", name, f"washer_{name}") for name in names))

    @cached_property
    def spanner_room(self) -> Number:
        """Least distance A between nut centres, GOST 13682; an unlisted spanner takes the next."""
        return look_up("spanner_room_gost13682", "spacing", "spanner", self.nut.across_flats)
