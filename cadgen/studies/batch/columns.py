"""What a column's title means: a design key with its unit, or a remark."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import lru_cache

from cadgen.design.loading import alternatives_to, key_name
from cadgen.design.model import every_key
from cadgen.errors import InputError
from cadgen.quantities.schema import Count, Quantity
from cadgen.quantities.units import LONGEST_VALUE, pint_name
from cadgen.studies.batch.grid import MOST_COLUMNS

NO_UNIT = "-", "–", "—", "pcs", "шт", "шт."
FRAME = "frame"
"""Stands for driving_shaft, in a column where 80 is a motor's frame and not millimetres."""
_WITH_UNIT = re.compile(r"(.*?)\s*(?:\((.*)\)|\[(.*)\]|,\s*(.*))")
_MOTORS = "(?:(?:motor|rated|nominal|nameplate|full_load|fl)_)*"
_DIAMETER = r"(?:_(?:diameter|dia\.?|size|ø))?"
_ALIASES = {
    r"(?:(?:equipment|motor|item)_)?tag(?:_(?:no\.?|number|#))?": "name",
    rf"{_MOTORS}(?:iec_|nema_)?frame(?:_size)?": FRAME,
    rf"(?:(?:driving|drive|driver|motor|input)_)?shaft{_DIAMETER}": "driving_shaft",
    rf"(?:driven|load|pump|machine|output)_shaft{_DIAMETER}": "driven_shaft",
    "dbse|bse|distance_between_shaft_ends": "shaft_gap",
    rf"{_MOTORS}power": "power",
    rf"{_MOTORS}speed": "speed",
    rf"{_MOTORS}torque": "torque",
}
_TELLING = {"trip", "starts", "engagement", "radial", "angular", "axial", "driven"}
"""Words that, alone, mean the key that they begin."""
_BY_UNIT = {
    **dict.fromkeys(("kW", "hp", "metric_horsepower"), "power"),
    **dict.fromkeys(("N*m", "kN*m", "lbf*ft", "lbf*inch"), "torque"),
    "rpm": "speed",
}


@dataclass(frozen=True)
class Column:
    """One with a title and no `key` holds remarks. `is_named` is false where the key is only
    implied, as by the title "kW"; `is_exact` is true where the title is the key's own name."""

    title: str
    key: str = ""
    unit: str = ""
    is_named: bool = True
    is_exact: bool = False

    @property
    def is_remark(self) -> bool:
        return bool(self.title) and not self.key

    @property
    def is_numeric(self) -> bool:
        return any(isinstance(key, Quantity | Count) for key in every_key().get(self.key, ()))

    def takes_unit(self, unit: str) -> bool:
        return _takes_unit(self.key, unit)

    def unit_differs(self, unit: str) -> bool:
        """Whether a bare number would mean something else in that unit than in this column's."""
        key = every_key()[self.key][0]
        with suppress(ValueError):
            if isinstance(key, Quantity):
                return key.amount(f"1 {self.unit}", {}) != key.amount(f"1 {unit}", {})
        return unit != self.unit


def _takes_unit(name: str, unit: str) -> bool:
    return len(unit) < 30 and any(key.takes_unit(unit) for key in every_key().get(name, ()))


def column_of(title: str) -> Column:
    """
    >>> [(c.key, c.unit) for c in map(column_of, ("Power (hp)", "Motor kW", "Speed rpm", "Area"))]
    [('power', 'hp'), ('power', 'kW'), ('speed', 'rpm'), ('', '')]
    """
    return _column_of(" ".join(title[:LONGEST_VALUE].split()))


@lru_cache(maxsize=4096)
def _column_of(title: str) -> Column:
    with_unit = _WITH_UNIT.fullmatch(title)
    name, *units = with_unit.groups("") if with_unit else (title, "")
    unit = "".join(units).strip()
    if key := _key_named(name):
        return Column(title, key, "" if unit in NO_UNIT else unit, True, key == key_name(name))
    *words, last = re.split("[ _]", title)
    name = " ".join(words).removesuffix(" in").removesuffix(" /")
    if pint_name(last) and _takes_unit(key := _key_named(name), last):
        return Column(title, key, last)
    bare = last.strip("()[]")
    if re.fullmatch(_MOTORS, key_name(name) + "_" * bool(name)):
        key = _BY_UNIT.get(pint_name(bare) or "", "")
        return Column(title, key, bare * bool(key), is_named=False)
    return Column(title)


def _key_named(name: str) -> str:
    key = key_name(name)
    if key in every_key():
        return key
    return next((meant for alias, meant in _ALIASES.items() if re.fullmatch(alias, key)), "")


def columns_of(titles: Sequence[str]) -> list[Column]:
    """A key's own name comes before another word for it, which is then a remark."""
    if len(titles) > MOST_COLUMNS:
        raise InputError(f"has too many columns; allowed: up to {MOST_COLUMNS}")
    columns = [column_of(title) for title in titles]
    if any(each.key == "name" and each.is_exact for each in columns):
        columns = [c if c.key != "name" or c.is_exact else Column(c.title) for c in columns]
    for index, column in enumerate(columns):
        if column.is_remark and (near := _misspelt_key(column.title)):
            raise _near_miss(column, near)
        for other in columns[:index]:
            if column.key and column.key == other.key and not _two_ratings(column, other):
                raise InputError(
                    f'two columns are {column.key}, "{other.title}" and "{column.title}"; to '
                    "keep one as a remark, start its title with #"
                )
    return columns


def _two_ratings(one: Column, other: Column) -> bool:
    """A motor list may give both kW and hp."""
    return one.key == "power" and bool(one.unit and other.unit) and one.unit_differs(other.unit)


def _bare_title(title: str) -> str:
    with_unit = _WITH_UNIT.fullmatch(title)
    return "" if title.startswith("#") else key_name(with_unit[1] if with_unit else title)


def _misspelt_key(title: str) -> str:
    """
    >>> [_misspelt_key(title) for title in ("torqe", "Knid", "Location", "Make")]
    ['torque', 'kind', '', '']
    """
    name = _bare_title(title)

    def likeness(key: str) -> float:
        if len(key) == len(name):
            wrong = [(a, b) for a, b in zip(key, name, strict=True) if a != b]
            if len(wrong) == 1 or (len(wrong) == 2 and wrong[0] == wrong[1][::-1]):
                return 0.9
        return SequenceMatcher(None, name, key).ratio()

    nearest = max((*every_key(), "shaft"), key=likeness)
    return _key_named(nearest) if likeness(nearest) > 0.82 else ""


def refuse_lost_keys(columns: Sequence[Column], rows: Sequence[Sequence[str]]) -> None:
    """A column of numbers such as "Driven shaft d2" must not pass for a remark, if it speaks of a
    key that no other column gives."""
    given = {column.key for column in columns}
    given |= {other for key in given for other in alternatives_to(key)}
    wanted = [key for key in every_key() if key not in given and Column("", key).is_numeric]
    for index, column in enumerate(columns):
        words = (
            set(re.findall(r"[^\W_]+", _bare_title(column.title))) if column.is_remark else set()
        )
        cells = (cell for row in rows for cell in row[index : index + 1])
        if not words or not any(re.match(r"[Øø⌀]? ?\d", cell) for cell in cells):
            continue
        for key in wanted:
            own = key.split("_")
            is_start = words == set(own[: len(words)]) and (len(words) > 1 or words <= _TELLING)
            if set(own) <= words or is_start or words & {"misalignment"} & set(own):
                raise _near_miss(column, key)
        if "shaft" in words and words & {"2", "second", "other"} and "driven_shaft" in wanted:
            raise _near_miss(column, "driven_shaft")


def _near_miss(column: Column, key: str) -> InputError:
    return InputError(
        f'the column "{column.title}" is not a design key (did you mean {key}?); '
        "to keep it as a remark, start its title with #"
    )


def with_units(columns: Sequence[Column], units: Sequence[str]) -> list[Column]:
    padded = (*units, *[""] * len(columns))
    return [replace(c, unit=unit or c.unit) for c, unit in zip(columns, padded, strict=False)]
