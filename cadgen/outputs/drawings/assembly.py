"""The views of the assembly drawing: sections chosen so that every part shows in one of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_uppercase

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from cadgen.assemblies.checking.symmetry import box_corners
from cadgen.assemblies.model import Assembly, Part, Piece
from cadgen.elements.rope_clamp.part_sizes import Rope
from cadgen.elements.springs.coils import Coil, HookedCoil
from cadgen.errors import BuildError
from cadgen.kernel.meshes import polygons, rings, slice_of
from cadgen.kernel.projection import Circular
from cadgen.kernel.sight import Skin, lines_beyond
from cadgen.outputs.drawings.marks import Arc, Line, arrow, centred, towards
from cadgen.outputs.drawings.sheet import scale_for
from cadgen.outputs.drawings.subject import is_pin
from cadgen.outputs.drawings.symbols import Balloon
from cadgen.outputs.drawings.threads import Projection, threaded
from cadgen.outputs.drawings.view import View
from cadgen.quantities.arrays import Array, Points
from cadgen.quantities.geometry import moved
from cadgen.sizing.bill import HasVolume, Item
from cadgen.sizing.finishes import Finish
from cadgen.standards.hardware import CountersunkScrew, SetScrew

_ACROSS = np.array([(0, 1, 0), (1, 0, 0), (0, 0, 1)])
_CELL = 0.3
"""On the paper, how exactly a line ends where it goes behind a part."""


@dataclass(frozen=True, eq=False)
class _Body:
    """A piece where it lies. `bearing` is in degrees, and None for a piece round the axis."""

    piece: Piece
    triangles: Array
    bearing: float | None
    skin: Skin

    @property
    def id(self) -> str:
        return self.piece.part.item.id


Cuts = list[tuple[_Body, BaseGeometry]]


def assembly_views(assembly: Assembly, numbers: dict[str, int], hands: Sequence[int]) -> list[View]:
    """The main section, the cross section, and any further sections. `numbers` are by part id, and
    `hands` are the ways that it turns."""
    skins = {part: _skin(part) for part in assembly.parts}
    bodies = [_body(piece, skins[piece.part]) for piece in assembly.pieces]
    corners = np.concatenate([box_corners(piece.part, piece.matrix) for piece in assembly.pieces])
    start, end = corners[:, 2].min(), corners[:, 2].max()
    radius = round(
        max(np.hypot(*body.triangles.reshape(-1, 3)[:, :2].T).max() for body in bodies), 4
    )
    scale = scale_for(0.75 * max(2 * radius, end - start))

    level = _busiest_level(bodies)
    across = _not_empty([(body, slice_of(body.triangles, _ACROSS, level)) for body in bodies])
    halves = _half_sections(bodies, {body.id for body, _ in across if body.bearing is not None})
    letters = dict(zip(halves, ascii_uppercase, strict=False))
    sections, unmarked = [], dict(numbers)
    for index in range(0, len(halves), 2):
        pair = list(halves)[index : index + 2]
        view = View(f"Section {'–'.join(letters[bearing] for bearing in pair)}", scale)
        cuts: dict[_Body, BaseGeometry] = {}
        for bearing, up in zip(pair, (1, -1), strict=False):
            for body, area in halves[bearing]:
                half = affinity.scale(area, 1, up, origin=(0, 0))
                # A solid axle has no line down its middle; a ring's halves stay apart.
                cuts[body] = (
                    shapely.union(cuts[body], half, grid_size=1e-3) if body in cuts else half
                )
            frame = _frame(bearing) * [[1], [1], [up]]
            beyond = _beyond(bodies, halves[bearing], frame, 0, scale, lowest=0)
            view.draw([line.real + 1j * up * line.imag for line in beyond], "THIN")
        view.centre_line(start, end)
        _draw(view, list(cuts.items()), numbers, unmarked)
        sections.append(view)
    main = sections[0]
    main.linear("bottom", start, end)
    main.linear("right", complex(level, -radius), complex(level, radius), "Ø<>")
    top = complex(level, radius) * scale
    main.add(Line((top + 2j, top + 7j), "FRAME"), centred(top + 10j, "Z", height=3.5))
    main.add(Line((top.conjugate() - 2j, top.conjugate() - 7j), "FRAME"))
    main.caption += ", driver on the left"

    face = View("Section at Z, seen from the driver", scale)
    face.draw([Circular(0, radius, 0, 360)], "CENTRE")
    face.draw(_beyond(bodies, across, _ACROSS * [[1], [1], [-1]], -level, scale), "THIN")
    _draw(face, across, numbers, unmarked)
    face.centre_cross(0, radius)
    _mark_planes_and_rotation(face, letters, radius * scale, hands)
    if unmarked:
        raise BuildError(f"no section of the assembly shows {', '.join(unmarked)}")
    return [main, face, *sections[1:]]


def _skin(part: Part) -> Skin:
    """A rope is drawn without its strands, and a spring's facets are no edges."""
    if isinstance(part.item.shape, Coil | HookedCoil):
        return Skin.of(part.picture, 75)
    return Skin.of(
        part.triangles if isinstance(part.item.shape, Rope) else part.picture,
        27 if part.envelope is None else 50,
    )


def _body(piece: Piece, skin: Skin) -> _Body:
    matrix = piece.matrix
    triangles = moved(piece.part.picture, matrix)
    x, y, _ = box_corners(piece.part, matrix).mean(axis=0)
    is_central = math.hypot(x, y) < 0.5
    bearing = None if is_central else round(math.degrees(math.atan2(y, x)), 3)
    return _Body(piece, triangles, bearing, skin)


def _not_empty(cuts: Cuts) -> Cuts:
    return [(body, area) for body, area in cuts if polygons(area)]


def _busiest_level(bodies: Sequence[_Body]) -> float:
    """Where parts of the two sides meet: through the ropes or balls, or else the middle."""
    free = [body for body in bodies if body.piece.body == body.piece.name]
    nearest = (
        float(np.ptp(body.triangles[..., 2]) / 2 + body.triangles[..., 2].min()) for body in free
    )
    return min(nearest, key=abs, default=0.0)


def _half_sections(bodies: Sequence[_Body], shown: set[str]) -> dict[float, Cuts]:
    """Half planes through the middles of pieces, by bearing. The first two show what they can,
    and more are added only for parts that no view has yet."""
    planes: dict[float, set[str]] = {}
    for body in bodies:
        if body.bearing is not None:
            planes.setdefault(body.bearing, set()).add(body.id)
    halves: dict[float, Cuts] = {}
    missing = set().union(*planes.values())
    while missing - shown or len(halves) < 2:
        free = [bearing for bearing in planes if bearing not in halves]
        best = max(free, key=lambda b: (len(planes[b] & missing - shown), len(planes[b] & missing)))
        halves[best] = _half_section(bodies, best)
        missing -= planes[best]
    return halves


def _frame(bearing: float) -> Array:
    way = towards(bearing)
    return np.array([(0, 0, 1), (way.real, way.imag, 0), (-way.imag, way.real, 0)])


def _half_section(bodies: Sequence[_Body], bearing: float) -> Cuts:
    frame, above = _frame(bearing), shapely.box(-1e5, 0, 1e5, 1e5)
    return _not_empty([(b, slice_of(b.triangles, frame).intersection(above)) for b in bodies])


def _beyond(
    bodies: Sequence[_Body],
    cuts: Cuts,
    frame: Array,
    level: float,
    scale: float,
    lowest: float = -np.inf,
) -> list[Points]:
    """What lies behind the cut, and the roots of the threads in it. The rows of `frame` point
    right, up and at the viewer."""
    onto = np.column_stack([frame, (0, 0, -level)])
    placed = [(body.skin, onto @ body.piece.matrix) for body in bodies]
    metal = shapely.union_all([area for _, area in cuts])
    lines = lines_beyond(placed, metal, _CELL / scale, lowest)
    for body, area in cuts:
        matrix = onto @ body.piece.matrix
        shown = Projection(np.eye(3), [], metal=area)
        for finish, span in _outside_threads(body.piece.part.item):
            start, end = (matrix @ (0, 0, z, 1) for z in span)
            shown.show(threaded(finish, start, end))
        lines += (line for line in shown.thin if not isinstance(line, Circular))
    return lines


def _outside_threads(item: Item[HasVolume]) -> list[tuple[Finish, tuple[float, float]]]:
    """Each with its stretch of the part's axis."""
    if isinstance(size := item.shape, SetScrew | CountersunkScrew):
        head = size.head_height if isinstance(size, CountersunkScrew) else 0
        return [(Finish("outside", size.thread, "6g"), (0, size.length - head))]
    return [(each, each.span) for each in item.finishes if each.fit == "6g" and each.span]


def _draw(view: View, cuts: Cuts, numbers: dict[str, int], unmarked: dict[str, int]) -> None:
    """Pins are left unhatched, and so are bought parts, which are fasteners, balls and springs."""
    spots: dict[str, list[tuple[float, complex]]] = {}
    for body, area in cuts:
        number, is_made = numbers[body.id], body.piece.part.item.source == "made"
        is_slim = 2 * area.area / area.length * view.scale < 1.2
        view.draw(rings(area), "THIN" if is_slim and not is_made else "VISIBLE")
        if is_made and not is_pin(body.piece.part.item):
            view.hatch(area, (45, 135)[number % 2], (1.3, 2.6, 1.9)[number % 3])
        for each in polygons(area):
            spot = each.representative_point()
            spots.setdefault(body.id, []).append((each.area, complex(spot.x, spot.y)))
    for name, found in spots.items():
        if name in unmarked:
            largest = max(size for size, _ in found)
            anchors = [spot for size, spot in found if size > largest / 3]
            view.callout([Balloon(unmarked.pop(name))], anchors)


def _mark_planes_and_rotation(
    face: View, letters: dict[float, str], radius: float, hands: Sequence[int]
) -> None:
    """Seen from the driver, a bearing runs clockwise from the top."""
    for index, (bearing, letter) in enumerate(letters.items()):
        way = towards(90 - bearing)
        crowded = sum(
            abs(towards(bearing) - towards(other)) * radius < 6 for other in list(letters)[:index]
        )
        end = radius + 7
        face.add(
            Line((way * (radius + 2), way * end), "FRAME"),
            centred(way * (end + 3 + 6 * crowded), letter, height=3.5),
        )
    spread = math.degrees(20 / (radius + 6))
    middle = max(
        range(0, 360, 15), key=lambda a: min(abs(towards(a) - towards(90 - b)) for b in letters)
    )
    face.add(Arc(0, radius + 6, "FRAME", middle - spread, 2 * spread))
    for hand in hands:
        tip = towards(middle - hand * spread)
        face.add(arrow(tip * (radius + 6) * (1 - 3j * hand / radius), -1j * hand * tip, "FRAME", 6))
