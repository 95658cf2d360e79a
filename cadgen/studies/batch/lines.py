"""Tells a table's lines apart: titles, headers, units and rows. A line in doubt stops the table,
since a wrong guess at units would misread every row."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from cadgen.design.model import every_key
from cadgen.errors import InputError
from cadgen.families.kinds import KINDS
from cadgen.quantities.units import LONGEST_VALUE, pint_name
from cadgen.studies.batch.columns import (
    FRAME,
    NO_UNIT,
    Column,
    column_of,
    columns_of,
    refuse_lost_keys,
    with_units,
)
from cadgen.studies.batch.grid import HEADER_WITHIN, MOST_COLUMNS, Cells

_UNIT_LABEL = re.compile(
    r"units?|uom|einheit(en)?|jednostk[ai]|ед\b.*|од\b.*|единиц.*|одиниц.*|text"
)
_PLACEHOLDER = re.compile(r"tb[adc]|n/?a|\?+|none|unknown|later|spare|x+")


@dataclass(frozen=True)
class Line:
    """`number` is as a spreadsheet shows it."""

    number: int
    cells: list[str]


@dataclass
class Block:
    """Rows that are read with the same columns and units. `strays` look like rows, but stand
    above the first header."""

    columns: list[Column]
    rows: list[Line] = field(default_factory=list)
    strays: list[Line] = field(default_factory=list)


def header_merit(cells: Sequence[str]) -> int:
    """How many keys the line names."""
    words = [cell for cell in cells[:MOST_COLUMNS] if cell and not _is_number(cell)]
    keys = sum(bool(column_of(cell).key) for cell in words)
    return keys if keys > sum(map(_is_number, cells)) else 0


def _is_number(cell: str) -> bool:
    return bool(re.match(r"\W?\d(?! ?/ ?\D)", cell))


def names_a_kind(cells: Sequence[str]) -> bool:
    return any(kind in cell.lower() for cell in cells for kind in KINDS)


def _is_header(line: Line) -> bool:
    return header_merit(line.cells) >= 2 and not names_a_kind(line.cells)


def _names_keys(line: Line) -> bool:
    """A line such as "kW, rpm" could be a header or its units; one with "power" could not."""
    return _is_header(line) and any(
        c.key and c.is_named for c in map(column_of, line.cells[:MOST_COLUMNS])
    )


def blocks_of(cells: Cells) -> tuple[list[Block], list[str]]:
    """With what the user should be told of how the lines were taken."""
    lines = [Line(number, row) for number, row in enumerate(cells, start=1) if any(row)]
    early = [index for index, line in enumerate(lines) if line.number <= HEADER_WITHIN]
    headers = [index for index in early if _is_header(lines[index])]
    if not headers:
        raise InputError(
            f"has no header in its first {HEADER_WITHIN} rows; expected design keys as "
            "columns, such as name, kind, power, speed, driving_shaft"
        )
    first = headers[0]
    if first + 1 in headers and not _names_keys(lines[first]) and _names_keys(lines[first + 1]):
        first += 1
    blocks, titles = [Block(columns_of(lines[first].cells))], lines[:first]
    if titles and _with_units(blocks[0], titles[-1], is_above=True):
        titles.pop()
    for line in titles:
        _with_units(blocks[0], line, is_above=True, must_be_sure=True)
    _sort_into(blocks, lines[first + 1 :])
    blocks[0].strays = [line for line in titles if _is_stray_row(line, blocks[0].columns)]
    titles = [line for line in titles if line not in blocks[0].strays]
    for line in titles:
        _refuse_telling_title(line, blocks[0])
    for block in blocks:
        refuse_lost_keys(block.columns, [line.cells for line in block.rows])
    return blocks, list(_notices(blocks, titles))


def _sort_into(blocks: list[Block], lines: list[Line]) -> None:
    following = dict(zip((line.number for line in lines), lines[1:], strict=False))
    above: Line | None = None
    for line in lines:
        block, after = blocks[-1], following.get(line.number)
        units = _units_in(line, block.columns)
        if not block.rows and units and _with_units(block, line):
            continue
        if _names_keys(line) or (_is_header(line) and not units):
            blocks.append(Block(columns_of(line.cells)))
            if above:
                _with_units(blocks[-1], above)
            above = None
        elif after and _names_keys(after) and _units_in(line, columns_of(after.cells)):
            above = line
        elif block.rows and units:
            if not after:
                raise InputError(
                    f"line {line.number} holds units, but no row follows; move it under the header"
                )
            blocks.append(Block(with_units(block.columns, units)))
        elif not _with_units(block, line):
            block.rows.append(line)


def _unit_cells(line: Line, columns: Sequence[Column]) -> Iterator[tuple[Column, str]]:
    """Without brackets, and empty where the cell only says that there is no unit."""
    for column, cell in zip(columns, line.cells, strict=False):
        bare = cell[:LONGEST_VALUE].strip("()[] ")
        is_blank = bare.lower() in NO_UNIT or (column.is_named and cell == column.title)
        yield column, "" if is_blank else bare


def _units_in(line: Line, columns: Sequence[Column]) -> list[str] | None:
    """A unit or nothing for each column, if that is surely what the line holds."""
    if names_a_kind(line.cells):
        return None
    cells = list(_unit_cells(line, columns))
    units = [cell * column.is_numeric for column, cell in cells]
    fits = (
        not unit or column.takes_unit(unit) for column, unit in zip(columns, units, strict=False)
    )
    only_marks = not any(cell for column, cell in cells if column.key) and any(
        cell.lower() in NO_UNIT for cell in line.cells
    )
    return units if all(fits) and (any(units) or only_marks) else None


def _with_units(
    block: Block, line: Line, *, is_above: bool = False, must_be_sure: bool = False
) -> bool:
    """Takes the line's units, if it is a line of units."""
    units = _units_in(line, block.columns)
    if units is None:
        if not must_be_sure:
            _refuse_doubtful_units(line, block, is_above)
        return False
    for column, unit in zip(block.columns, units, strict=False):
        if unit and column.unit and column.unit_differs(unit):
            raise InputError(
                f"{column.key} could be in {column.unit} or, as line {line.number} has it, in "
                f"{unit}; leave only one"
            )
    block.columns = with_units(block.columns, units)
    return True


def _refuse_doubtful_units(line: Line, block: Block, is_above: bool) -> None:
    cells = list(_unit_cells(line, block.columns))
    numeric = [(column, cell) for column, cell in cells if column.is_numeric and cell]
    if names_a_kind(line.cells) or any(_is_number(cell) for _, cell in numeric):
        return
    unknown = [(column, cell) for column, cell in numeric if not column.takes_unit(cell)]
    if len(unknown) == len(numeric):
        # With no unit in it, it is a title or a row, unless its place and its label say otherwise.
        labels = [cell.lower() for column, cell in cells if column.key and not column.is_numeric]
        is_labelled = any(map(_UNIT_LABEL.fullmatch, labels))
        is_undecided = all(_PLACEHOLDER.fullmatch(cell.lower()) for _, cell in unknown)
        if is_undecided or (not is_labelled and (is_above or block.rows or any(labels))):
            return
    column, cell = unknown[0]
    raise InputError(
        f'line {line.number} could hold units, but "{cell[:40]}" is no unit of {column.key}; or it '
        f"could be a {'title' if is_above else 'row without numbers'}. Correct it or delete it"
    )


def _is_stray_row(line: Line, columns: Sequence[Column]) -> bool:
    pairs = list(zip(columns, line.cells, strict=False))
    numbers = sum(column.is_numeric and _is_number(cell) for column, cell in pairs)
    return numbers >= 3 or (numbers > 0 and any(cell.lower() in KINDS for _, cell in pairs))


def _refuse_telling_title(line: Line, block: Block) -> None:
    """A title is not read, so it must not be the only place that gives a key or a unit."""
    label, value, *_ = *(cell[:LONGEST_VALUE] for cell in line.cells if cell), ""
    if not value:
        label, _, value = label.replace("=", ":").partition(":")
    setting = column_of(label.rstrip(":= "))
    is_a_column = any(column.key == setting.key for column in block.columns)
    for key in every_key().get(setting.key, ()) if not is_a_column else ():
        with suppress(ValueError):
            key.read(value)
            raise InputError(
                f"line {line.number} could be a title, or set {setting.key} for every row; make it "
                f'a column or give --set {setting.key}="{value.strip()}", and delete the line'
            )
    text = " ".join(line.cells)[:2000]
    for unit in re.findall(r"(?:\b[Ii]n |\bв |[(\[])([^\s,;)\]]{2,20})", text):
        for column in block.columns if pint_name(unit) else ():
            if not column.unit and column.takes_unit(unit) and column.unit_differs(unit):
                raise InputError(
                    f'line {line.number} speaks of {unit}, but the column "{column.title}" has no '
                    f'unit; write "{column.title} ({unit})", or the unit that you mean'
                )


def _notices(blocks: Sequence[Block], titles: Sequence[Line]) -> Iterator[str]:
    if shown := [str(line.number) for line in titles if not line.cells[0].startswith("sep=")]:
        yield f"Taken for a title, and not read: line {', '.join(shown)}."
    columns = [column for block in blocks for column in block.columns]
    meant = (
        f"{column.title} as {column.key if column.key != FRAME else 'the frame of driving_shaft'}"
        for column in columns
        if column.key and not column.is_exact
    )
    if read := ", ".join(dict.fromkeys(meant)):
        yield f"Read {read}."
    if remarks := ", ".join(dict.fromkeys(c.title for c in columns if c.is_remark)):
        yield f"Carried along as remarks, with no part in the sizing: {remarks}."
