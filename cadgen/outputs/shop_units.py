"""The units of a shop pack. All is worded in millimetres first, and converted here.

Any number that is not known to be something else is taken for a length. So a slip shows as a
count with inches beside it, and never as bare millimetres on a sheet in inches.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from cadgen.design.model import Design
from cadgen.quantities.formatting import short
from cadgen.quantities.inches import INCH, in_fractions
from cadgen.standards.materials import US_NAMES

_POUND, _POUND_FORCE = 0.45359237, 4.4482216
_CUSTOMARY = {
    "N·m": ("lbf·in", 1000 / INCH / _POUND_FORCE),
    "kN": ("lbf", 1000 / _POUND_FORCE),
    "N": ("lbf", 1 / _POUND_FORCE),
    "MPa": ("psi", INCH**2 / _POUND_FORCE),
}
_MICROINCHES = {0.2: 8, 0.4: 16, 0.8: 32, 1.6: 63, 3.2: 125, 6.3: 250}
_NUMBER = r"\d+(?:\.\d+)?"
_SIGNED = rf"[+−-]?{_NUMBER}"
_COUNTED = "holes|shoes|teeth|grooves|sets|discs|corners|beside"
_NOT_LENGTHS = (
    r"“[^”]*”",
    r"\b(?:ISO|DIN|ANSI) [A-Z]?[\d.]*\d",
    r"#?\d[\d/-]*-\d+ UNC(?:-2[AB])?",
    rf"\bM{_NUMBER}(?:×{_NUMBER})?",
    rf"(?:\bclass|\bGrade|\bG|\bcoefficient) {_NUMBER}",
    rf"(?:\d+ to |±)?{_NUMBER} ?(?:°|%|(?:HRC|rpm|kg|g|h|s)\b)",
    rf"(?:\d+ to )?\d+(?:× | × (?=SP)| (?:plain |blind |nested |single )?(?:{_COUNTED})\b)",
    r"#\d+",
    r"\b\d+[A-Za-z]\w*",
    r"\b(?!R\d)[A-Za-z_]+\d\w*",
)
_TOKEN = re.compile(
    "|".join(
        (
            rf"(?P<material>(?<![\w.Ø])(?:{'|'.join(map(re.escape, US_NAMES))})\b)",
            rf"(?P<kept>{'|'.join(_NOT_LENGTHS)})",
            r"(?P<spline>\d+×\d+×\d+)",
            rf"Ra (?P<roughness>{_NUMBER})",
            rf"(?P<amount>{_NUMBER}) (?P<unit>{'|'.join(_CUSTOMARY)})\b",
            rf"(?P<sign>S?Ø|R|±)?(?P<length>{_NUMBER})"
            rf"(?P<tolerance> ±{_NUMBER}| {_SIGNED}/{_SIGNED})?(?P<mm> mm\b)?"
            r"(?P<fit> (?:JS|[EHRdfhmr])\d{1,2}\b(?!\.\d))?",
        )
    )
)


@dataclass(frozen=True)
class Units:
    """`size` is the unit's length in millimetres. Thin, middling and thick bars come in
    `bar_steps`, and are sawn to a multiple of `saw_step`; those too are in millimetres."""

    name: str = "mm"
    size: float = 1.0
    is_third_angle: bool = False
    notes: tuple[str, ...] = ()
    bar_steps: tuple[float, float, float] = (2, 5, 10)
    saw_step: float = 1

    def stock(self, diameters: Sequence[float], length: float) -> str:
        return f"{'/'.join(f'Ø{short(each)}' for each in diameters)} × {short(length)} mm"

    def text(self, words: str) -> str:
        return words

    def dimension(self, wording: str, figure: str) -> tuple[str, str]:
        """The wording, with <> for the value that is measured, and that value's figure."""
        return wording, figure

    def bare(self, figure: str) -> str:
        """For a tolerance frame, which has room for one unit."""
        return figure

    def limits(self, upper: float, lower: float) -> tuple[str, str]:
        return f"{upper:.4f}".removesuffix("0"), f"{lower:.4f}".removesuffix("0")

    def mass(self, kilograms: float) -> str:
        return f"{kilograms:.2f} kg" if kilograms >= 1 else f"{1000 * kilograms:.3g} g"


class _Inches(Units):
    def stock(self, diameters: Sequence[float], length: float) -> str:
        across = " / ".join(f"Ø{in_fractions(each)}" for each in diameters)
        return f"{across} × {in_fractions(length)} in"

    def text(self, words: str) -> str:
        """
        >>> INCHES.text("4 holes Ø10 H8, 7 ±0.05 from the base")
        '4 holes Ø.3937 [10] H8, .2756 ±.0020 [7 ±0.05] from the base'
        """
        return _TOKEN.sub(_converted, words)

    def dimension(self, wording: str, figure: str) -> tuple[str, str]:
        text = self.text(wording.replace("<>", figure))
        first = re.search(r"\d*\.\d+(?=[^[]*\[)", text)
        return (text.replace(first[0], "<>", 1), first[0]) if first else (text, figure)

    def bare(self, figure: str) -> str:
        return _decimal(math.floor(float(figure) / INCH * 1e4 + 1e-6) / 1e4, 4)

    def limits(self, upper: float, lower: float) -> tuple[str, str]:
        """Rounded inward, so that a part within them is within the millimetres."""
        steps = math.floor(upper / INCH * 1e4 + 1e-6), math.ceil(lower / INCH * 1e4 - 1e-6)
        high, low = super().limits(upper, lower)
        return f"{_decimal(steps[0] / 1e4, 4)} [{high}]", f"{_decimal(steps[1] / 1e4, 4)} [{low}]"

    def mass(self, kilograms: float) -> str:
        return f"{_rounded(kilograms / _POUND)} lb"


INCHES = _Inches(
    "inch [mm]",
    INCH,
    is_third_angle=True,
    bar_steps=(INCH / 8, INCH / 4, INCH / 2),
    saw_step=INCH / 16,
    notes=(
        "Sizes are in inches, rounded from the millimetres in brackets, which govern. Designations "
        "keep the units of their standards. A US grade is the nearest one, and must still have "
        "the strength or hardness asked for.",
    ),
)
UNITS = {"mm": Units(), "inch": INCHES}


def units_of(design: Design) -> Units:
    return UNITS[design.output.drawing_units]


def _converted(token: re.Match[str]) -> str:
    if name := token["material"]:
        return f"{US_NAMES[name]} [{name}]"
    if token["kept"]:
        return token[0]
    if token["spline"]:
        return f"[{token[0]}]"
    if token["roughness"]:
        return f"Ra {_MICROINCHES[float(token['roughness'])]} µin"
    if token["amount"]:
        unit, factor = _CUSTOMARY[token["unit"]]
        return f"{_rounded(float(token['amount']) * factor)} {unit} [{token[0]}]"
    size, tolerance = token["length"], token["tolerance"] or ""
    places = 4 if tolerance or token["fit"] or float(size) < 0.5 else 3

    def in_inches(number: re.Match[str]) -> str:
        return _decimal(float(number[0]) / INCH, places) if float(number[0]) else "0"

    is_named = token["mm"] is not None and not token.string.startswith(" in ", token.end())
    inches = re.sub(_NUMBER, in_inches, size + tolerance) + " in" * is_named
    return f"{token['sign'] or ''}{inches} [{size}{tolerance}]{token['fit'] or ''}"


def _decimal(inches: float, places: int) -> str:
    return f"{inches:.{places}f}".removeprefix("0")


def _rounded(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.10g}"
