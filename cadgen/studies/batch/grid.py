"""A table's cells as text, whatever file they came from."""

from typing import TypeAlias

from cadgen.errors import InputError

MOST_ROWS, MOST_COLUMNS = 10_000, 300
HEADER_WITHIN = 30
UNCALCULATED = "\0formula"
"""Stands for a formula whose value was never saved, which must not pass for an empty cell."""

Cells: TypeAlias = list[list[str]]


class Exact(str):
    """A cell that a workbook holds as a number, so that its point is a decimal point."""


def trimmed(row: list[str]) -> list[str]:
    return row[: max((index + 1 for index, cell in enumerate(row) if cell), default=0)]


def within_limits(cells: Cells) -> Cells:
    if sum(map(any, cells)) > MOST_ROWS + 1:
        raise InputError(f"has too many rows; allowed: up to {MOST_ROWS:,}")
    return cells
