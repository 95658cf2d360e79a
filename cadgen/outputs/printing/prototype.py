"""Decides what stands in for each part of a design, and puts those solids in its place."""

from collections.abc import Sequence
from dataclasses import replace

from cadgen.assemblies.model import Assembly, Part
from cadgen.design.printer import Printer
from cadgen.elements.rope_clamp.part_sizes import Pin, Rope
from cadgen.outputs.recipes import book
from cadgen.outputs.recipes.recipe import Easing, StandIn
from cadgen.quantities.rounding import round_down
from cadgen.sizing.bill import HasVolume, Item


def stand_ins(items: Sequence[Item[HasVolume]], printer: Printer) -> list[StandIn[HasVolume]]:
    pins = [item.shape for item in items if isinstance(item.shape, Pin)]
    bolts = {pin.diameter: pin.thread for pin in pins if pin.diameter < printer.thinnest_pin}
    ropes = [item.shape.diameter for item in items if isinstance(item.shape, Rope)]
    # A bolt is thinner than the pin's shank, and may call for a thinner cord.
    cords = [float(round_down(0.55 * thread, 0.5)) for thread in bolts.values()]
    thinning = max(ropes, default=0) - min([*ropes, *cords], default=0)
    easing = Easing(printer.play, bolts, thinning, printer.thinnest_pin)
    return [book.stand_in(item, replace(easing, finishes=item.finishes)) for item in items]


def prototype_of(assembly: Assembly, chosen: Sequence[StandIn[HasVolume]]) -> Assembly:
    shapes = {each.item.id: each.shape for each in chosen}
    parts = {part: _rebuilt(part, shapes[part.item.id]) for part in assembly.parts}
    pieces = {piece: replace(piece, part=parts[piece.part]) for piece in assembly.pieces}
    return assembly.with_pieces(pieces, loose=True)


def _rebuilt(part: Part, shape: HasVolume) -> Part:
    if shape == part.item.shape:
        return part
    solid = book.rebuild(part.solid, part.item.shape, shape)
    return Part(replace(part.item, shape=shape), solid, part.colour)
