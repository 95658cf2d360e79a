"""What a drawing says of a surface beyond its nominal size."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from cadgen.quantities.formatting import short
from cadgen.standards.threads import Thread

Feature: TypeAlias = Literal[
    "outside",
    "bore",
    "face",
    "length",
    "flank",
    "holes",
    "rim holes",
    "wheel holes",
    "cross hole",
    "keyway",
    "teeth",
]
GENERAL_TOLERANCE = "ISO 2768-m"
GENERAL_FORM = (
    "Unless marked: flat and straight within 0.2, square 0.4, symmetrical 0.6, run-out 0.2."
)
"""Stated in full, since ISO 2768-2, which had classes for these, is withdrawn."""
GENERAL_ROUGHNESS = 3.2
RUN_OUT = 0.05


@dataclass(frozen=True)
class Finish:
    """`size` is a diameter, a width, or a face's height; flanks have none.

    `fit` is an ISO 286 class ("H7"), a thread's class ("6g") or two deviations ("+0.1/0"). `pitch`
    is given for a fine thread, and `span` where only that stretch of the axis is meant. Roughness
    is Ra in µm, and run-out is to the part's datum.
    """

    feature: Feature
    size: float = 0.0
    fit: str = ""
    roughness: float = 0.0
    run_out: float = 0.0
    is_datum: bool = False
    pitch: float = 0.0
    span: tuple[float, float] | None = None

    @property
    def is_thread(self) -> bool:
        return self.fit in ("6g", "6H")

    @property
    def wording(self) -> str:
        """What a dimension says, with <> for its value.

        >>> Finish("outside", 40, "6g", pitch=1.5).wording, Finish("bore", 38, "H7").wording
        ('M<>×1.5-6g', 'Ø<> H7')
        """
        if self.is_thread and (thread := Thread(self.size)).is_unc:
            return f"{thread.name}-{thread.class_for(self.fit)}"
        if self.is_thread:
            return f"M<>{f'×{short(self.pitch)}' if self.pitch else ''}-{self.fit}"
        sign = "" if self.feature in ("face", "length", "keyway", "teeth") else "Ø"
        return f"{sign}<> {self.fit}".strip()


def finish_of(
    finishes: Iterable[Finish], feature: Feature, size: float = 0.0, at: float | None = None
) -> Finish:
    """The finish of one surface, at the height `at`; a plain one if none is stated."""
    for each in finishes:
        in_span = at is None or each.span is None or each.span[0] < at < each.span[1]
        if each.feature == feature and abs(each.size - size) < 1e-6 and in_span:
            return each
    return Finish(feature, size)


def datum(feature: Feature, diameter: float, fit: str) -> Finish:
    return Finish(feature, diameter, fit, roughness=1.6, is_datum=True)


def running_true(feature: Feature, size: float, fit: str = "", roughness: float = 0.0) -> Finish:
    return Finish(feature, size, fit, roughness, RUN_OUT)


def held_length(base: float, face: float, tolerance: str) -> Finish:
    """Places the face at one height from the face at another, where the function depends on it."""
    return Finish("length", abs(face - base), tolerance, span=(base, face))
