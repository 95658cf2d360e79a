"""Places what holds any hub to its shaft, and that shaft's end."""

from cadgen.assemblies import colours
from cadgen.assemblies.model import Assembly, Part, Piece, shift, turn
from cadgen.elements.hub.bore import ShaftKey
from cadgen.elements.hub.dimensions import Fittings
from cadgen.parts.bores import shaft_end, shaft_key
from cadgen.parts.fasteners import countersunk_screw, set_screw
from cadgen.sizing.bill import HasVolume, Item, bought
from cadgen.standards.hardware import CapScrew, SetScrew


def _part(item: Item[HasVolume]) -> Part:
    match item.shape:
        case ShaftKey():
            return Part(item, shaft_key(item.shape), colours.KEY)
        case SetScrew():
            return Part(item, set_screw(item.shape), colours.HARDWARE)
        case CapScrew():
            return Part(item, countersunk_screw(item.shape), colours.HARDWARE)
    raise TypeError(f"no hub is fitted with a {type(item.shape).__name__}")


def place_fittings(assembly: Assembly, hub: Piece, fittings: Fittings) -> None:
    """`hub` has its bore along its own Z axis from z = 0, and its screw on +X."""
    aims = {"x": turn("y", 90), "y": turn("x", -90), "z": shift()}
    held = [hub]
    for each in fittings.pieces:
        location = hub.location * shift(*each.place) * aims[each.axis]
        held.append(assembly.place(_part(each.item), location, hub.body, touching=tuple(held)))
    if fittings.shaft is None:
        return
    item = bought(f"{fittings.side}_shaft", "Shaft", 1, "", fittings.shaft)
    shaft = Piece(item.id, Part(item, shaft_end(item.shape), colours.GHOST), hub.location, hub.body)
    # A round shaft in its round bore would only cost time.
    assembly.shafts[shaft] = held[1:] if fittings.shaft.flats else held
