"""The recipe of any turned part, and what other recipes take from it."""

import math
from dataclasses import replace

from cadgen.elements.holes import HoleRing
from cadgen.elements.hub.bore import Bore, FlatBore, KeyedBore
from cadgen.elements.takeoff.wheels import WheelBore
from cadgen.elements.turned import Turned
from cadgen.outputs.drawings import features
from cadgen.outputs.drawings.bores import dimension_bore
from cadgen.outputs.drawings.marks import towards
from cadgen.outputs.drawings.subject import Subject
from cadgen.outputs.drawings.turning import Turning
from cadgen.outputs.recipes.recipe import Easing, Recipe, Size, StandIn, printed
from cadgen.parts.turned_part import from_its_like, turned_part
from cadgen.quantities.formatting import short
from cadgen.quantities.geometry import Outline
from cadgen.sizing.bill import HasOutline, Item


def draw_outline(size: HasOutline, subject: Subject) -> None:
    Turning(subject, size.outline).dimension()


def draw_turned(size: Turned, subject: Subject, steps: tuple[complex, ...] = ()) -> None:
    Turning(subject, size.outline).dimension(steps)
    for ring in size.holes:
        face = subject.face("front" if ring.start < ring.end else "back")
        features.hole_ring(subject, ring, face, is_through=_comes_out(subject, ring))
    if size.bore:
        dimension_bore(subject, size.bore)


def _comes_out(subject: Subject, ring: HoleRing) -> bool:
    centre = ring.circle / 2 * towards(ring.angle)
    beyond = ring.end + math.copysign(0.05, ring.end - ring.start)
    return not subject.part.solid.isInside((centre.real, centre.imag, beyond))


def eased_bore(size: Bore, easing: Easing) -> Bore:
    play = easing.play
    if isinstance(size, WheelBore):
        holes = size.holes and replace(size.holes, diameter=easing.for_thread(size.holes.diameter))
        return replace(size, diameter=size.diameter + play, holes=holes)
    size = replace(
        size, diameter=size.diameter + play, screw_thread=easing.for_thread(size.screw_thread)
    )
    if isinstance(size, KeyedBore):
        return replace(
            size, keyway_width=size.keyway_width + play, keyway_roof=size.keyway_roof + play / 2
        )
    return replace(size, flat=size.flat + play / 2) if isinstance(size, FlatBore) else size


def eased_turned(size: Turned, easing: Easing) -> Turned:
    outline, bore = list(size.outline), size.bore and eased_bore(size.bore, easing)
    keyed = list(size.bore.outline) if size.bore else []
    start = next(i for i in range(len(outline) + 1) if outline[i : i + len(keyed)] == keyed)
    rest = _with_fits_eased([*outline[start + len(keyed) :], *outline[:start]], easing)
    holes = (replace(ring, diameter=easing.hole("holes", ring.diameter)) for ring in size.holes)
    return Turned([*rest, *(bore.outline if bore else ())], tuple(holes), bore)


def _with_fits_eased(outline: Outline, easing: Easing) -> Outline:
    """Fitted bores open up, and a face that is toleranced for end float comes down."""
    fitted = [each for each in easing.finishes if each.fit]
    bores = [each.size / 2 for each in fitted if each.feature == "bore"]
    faces = [each.size for each in fitted if each.feature == "face"]

    def play_at(value: float, places: list[float]) -> float:
        return easing.play * any(abs(value - place) < 1e-9 for place in places)

    return [(r + play_at(r, bores) / 2, z - play_at(z, faces)) for r, z in outline]


def as_rod(
    item: Item[Size], outline: Outline, easing: Easing, more: str = ""
) -> StandIn[Size] | None:
    """Steel in place of a solid pin that is too thin to print."""
    radii, heights = zip(*outline, strict=True)
    diameter, length = 2 * max(radii), max(heights) - min(heights)
    if min(radii) > 0 or diameter >= easing.thinnest_pin:
        return None
    rod = f"Steel rod or dowel Ø{short(diameter)}, {length:.1f} mm long; glue it in"
    return StandIn(item, item.shape, hardware=rod + more)


def _stand_in(item: Item[Turned], easing: Easing) -> StandIn[Turned]:
    return as_rod(item, item.shape.outline, easing) or printed(eased_turned)(item, easing)


RECIPES = (Recipe(Turned, turned_part, draw_turned, _stand_in, from_its_like),)
