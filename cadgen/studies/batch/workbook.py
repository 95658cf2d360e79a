"""The cells of an xlsx file, as they look on the screen."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, time
from itertools import islice
from typing import Any, TypeAlias

from cadgen.errors import InputError
from cadgen.studies.batch.grid import (
    HEADER_WITHIN,
    MOST_COLUMNS,
    UNCALCULATED,
    Cells,
    Exact,
    trimmed,
    within_limits,
)

_MOST_UNPACKED = 100  # MB
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMAT_PIECE = re.compile(
    r"""  "(?P<quoted>[^"]*)" | \\(?P<escaped>.) | \[\$(?P<currency>[^]-]*)[^]]*\]
        | (?P<unseen>\[[^]]*\] | [_*].)
        | (?P<number>General | @ | [0#?][0#?,./ ]*[0#?],* (?:E[-+]0+)? | [0#?],*)
        | (?P<plain>.)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)

Worksheet: TypeAlias = Any
"""openpyxl's stubs lack what a read-only sheet has."""


def read_workbook(data: bytes, merit: Callable[[Cells], int]) -> Cells:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked > _MOST_UNPACKED * 1_000_000:
            raise InputError(f"is too large; allowed: up to {_MOST_UNPACKED} MB unpacked")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only).worksheets
                for only in (True, False)
            )
            pairs = zip(values, formulas, strict=True)
            sheets = [_Sheet(*pair) for pair in pairs if pair[0].sheet_state == "visible"]
            best = max(sheets, key=lambda sheet: min(merit(sheet.rows(HEADER_WITHIN)), 2))
            cells = within_limits(best.rows(2_000_000))
        # Read row by row, openpyxl does not tell of merged cells.
        source = zipfile.ZipFile(io.BytesIO(data)).read(best.values._worksheet_path)  # noqa: SLF001
        return [trimmed(row) for row in _unmerged(cells, _MERGED.findall(source))]
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever its parsers do.
        raise InputError(f"is not an xlsx workbook that can be read: {error}") from None


def _unmerged(cells: Cells, ranges: list[bytes]) -> Cells:
    """A cell that is merged downward holds for each of its rows."""
    from openpyxl.utils.cell import range_boundaries

    for merged in ranges:
        column, top, _, bottom = (int(edge or 0) for edge in range_boundaries(merged.decode()))
        for first in cells[top - 1 : top]:
            for row in cells[top:bottom] if first[column - 1 : column] else ():
                row += [""] * (column - len(row))
                row[column - 1] = first[column - 1]
    return cells


@dataclass(frozen=True)
class _Sheet:
    values: Worksheet
    formulas: Worksheet

    def rows(self, most: int) -> Cells:
        for sheet in (self.values, self.formulas):
            sheet.reset_dimensions()  # Some programs state a wrong size.
        both = zip(self.values.iter_rows(), self.formulas.iter_rows(), strict=True)
        return [
            [_text(*pair) for pair in islice(zip(*row, strict=True), MOST_COLUMNS)]
            for row in islice(both, most)
        ]


def _text(cell: Any, written: Any) -> str:
    value = cell.value
    if value is None:
        return UNCALCULATED if written.data_type == "f" and cell.data_type != "str" else ""
    if type(value) in (int, float):
        return Exact(_as_shown(value, cell.number_format))
    if isinstance(value, date | time):
        return f"the date {value.isoformat()[:10]}"
    text = " ".join(str(value).split())
    return _as_shown(text, cell.number_format) if "@" in cell.number_format else text


def _as_shown(value: float | str, number_format: str) -> str:
    r"""The value in full, with any unit that only its format holds.

    >>> _as_shown(10, r"0\ \h\p"), _as_shown(1200, '0.0,"kNm"'), _as_shown(0.7, "0%")
    ('10 hp', '1.2 kNm', '70 %')
    """
    sections: list[list[re.Match[str]]] = [[]]
    for piece in _FORMAT_PIECE.finditer(number_format[:255]):
        if piece["plain"] == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    before, after, scale = "", None, 1.0
    for piece in sections[-1 if isinstance(value, str) else 0]:
        if number := piece["number"]:
            after = after or ""
            scale /= 1000 ** (len(number) - len(number.rstrip(",")))
        elif not piece["unseen"]:
            literal = piece[piece.lastgroup or 0]
            scale *= 100 if piece["plain"] == "%" else 1
            before, after = (before + literal, None) if after is None else (before, after + literal)
    is_conditional = re.search(r"\[[<>=]", number_format)
    if is_conditional and re.search(r'["\\]', number_format):
        return f"a number whose unit hangs on a condition in the format {number_format[:60]}"
    # With no unit to say so, a format that shows thousands still holds the whole number.
    unit = (after or "").strip(" .,")
    number = value if isinstance(value, str) else f"{value * (scale if unit else 1):.12g}"
    return " ".join(f"{before}{number} {unit}".split())
