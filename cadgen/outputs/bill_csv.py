"""bom.csv: the bill of materials for whoever orders the steel and the hardware."""

from collections.abc import Sequence

import numpy as np

from cadgen.outputs.shop_units import Units
from cadgen.outputs.spreadsheet import csv_bytes
from cadgen.quantities.rounding import round_up
from cadgen.sizing.bill import HasOutline, HasVolume, Item

_AS_THEY_ARE = "id", "description", "quantity", "source", "material", "designation"


def bill_csv(items: Sequence[Item[HasVolume]], units: Units) -> bytes:
    """`item` is the number of the balloon on the assembly drawing."""
    rows: list[Sequence[object]] = [
        ("item", *_AS_THEY_ARE, "stock", "mass_kg", "condition", "order")
    ]
    for number, item in enumerate(items, start=1):
        facts = {name: getattr(item, name) for name in _AS_THEY_ARE}
        if item.source == "made":
            facts["material"] = units.text(item.material)
        stock, condition = _stock(item, units), units.text(item.condition)
        mass = float(f"{item.mass:.4g}")
        rows.append((number, *facts.values(), stock, mass, condition, _order(item)))
    return csv_bytes(rows)


def _order(item: Item[HasVolume]) -> str | None:
    if item.source == "made":
        return None
    return "special order" if item.is_special else "standard part"


def _stock(item: Item[HasVolume], units: Units) -> str | None:
    if item.cut_length:
        return units.text(f"cut length {item.cut_length:.1f} mm")
    if item.source == "bought" or not isinstance(item.shape, HasOutline):
        return None
    radius, height = np.transpose(item.shape.outline)
    diameter, length = 2 * radius.max(), np.ptp(height)
    steps, size = units.bar_steps, 0 if diameter < 28 else 1 if diameter < 140 else 2
    outside = float(round_up(diameter * 1.015 + 1, steps[size]))
    hollow = steps[1] * ((2 * radius.min() - 5) // steps[1])
    form, across = ("ring", (outside, hollow)) if hollow > 0.6 * outside else ("bar", (outside,))
    shared = f", gives {item.per_blank}" if item.per_blank > 1 else ""
    return f"{form} {units.stock(across, float(round_up(length + 3, units.saw_step)))}{shared}"
