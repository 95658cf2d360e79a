"""A part on the drawing board: the views taken of it so far, and its tables."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import Literal

import cadquery as cq
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cadgen.assemblies.model import MESH_ERROR, Part
from cadgen.errors import BuildError
from cadgen.kernel import measure
from cadgen.kernel.faces import Hole, round_holes
from cadgen.kernel.meshes import slice_of
from cadgen.kernel.projection import Circular, Curve, project, sorted_for_end_view
from cadgen.outputs.drawings.sheet import scale_for
from cadgen.outputs.drawings.threads import Projection, Threaded, threaded
from cadgen.outputs.drawings.view import View
from cadgen.quantities.arrays import Array
from cadgen.sizing.bill import HasVolume, Item
from cadgen.sizing.finishes import Feature, Finish, finish_of

_X, _Y, _Z = cq.Vector(1, 0, 0), cq.Vector(0, 1, 0), cq.Vector(0, 0, 1)
_LENGTHWISE = np.array([(0, 0, 1), (1, 0, 0), (0, 1, 0)])


def is_pin(item: Item[HasVolume]) -> bool:
    """Such a part is never shown cut along its axis."""
    return item.id.endswith(("pin", "anchor"))


@dataclass
class FaceView(View):
    """Along the axis, with +X up. The front is seen from −Z."""

    is_front: bool = True
    radius: float = 0.0

    def seen(self, point: complex) -> complex:
        """Where the part's point x + iy appears."""
        return 1j * (point.conjugate() if self.is_front else point)


@dataclass
class Subject:
    """In the section, a point is z + i·x. `used` collects the finishes that have been drawn."""

    part: Part
    faces: dict[str, FaceView] = field(default_factory=dict)
    details: list[View] = field(default_factory=list)
    tables: dict[str, Sequence[Sequence[str]]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    used: list[Finish] = field(default_factory=list)
    threads: list[Threaded] = field(default_factory=list)
    _section: View | None = None
    _projections: list[tuple[View, Projection]] = field(default_factory=list)

    @cached_property
    def scale(self) -> float:
        low, high = self.part.bounds
        return scale_for(max(*(high - low) * (1, 1, 0.6), high[0]))

    @property
    def has_datum(self) -> bool:
        return any(finish.is_datum for finish in self.part.item.finishes)

    def finish(self, feature: Feature, size: float = 0.0, at: float | None = None) -> Finish:
        self.used.append(finish_of(self.part.item.finishes, feature, size, at))
        return self.used[-1]

    def tap(self, finish: Finish, *places: Sequence[float]) -> None:
        """If the finish is a thread, so are the holes of its size whose axes pass these places."""
        if not finish.is_thread:
            return
        sized = [hole for hole in self._holes if abs(2 * hole.radius - finish.size) < 1e-6]
        met = np.array([[hole.distance(place) < 1e-3 for hole in sized] for place in places])
        if not met.any(axis=1).all():
            raise BuildError(f"{self.part.item.id} has no hole for its Ø{finish.size} thread")
        holes = compress(sized, map(any, met.T))
        self.threads += (threaded(finish, hole.start, hole.end) for hole in holes)

    @cached_property
    def _holes(self) -> list[Hole]:
        return round_holes(self.part.solid)

    @property
    def section(self) -> View:
        return self._section or (
            self._side() if is_pin(self.part.item) else self.cut("Section through the axis")
        )

    def _side(self) -> View:
        visible, hidden = project(self.part.solid, _Z, _X)
        metal = slice_of(self.part.triangles, _LENGTHWISE)
        shown = Projection(_LENGTHWISE, visible, _not_among(hidden, visible), metal=metal)
        return self._main_view("Seen from the side", shown)

    def _main_view(self, caption: str, shown: Projection) -> View:
        self._section = view = View(caption, self.scale)
        self._projections.append((view, shown))
        view.avoid(shown.metal)
        view.centre_line(*self.part.bounds[:, 2])
        return view

    def cut(self, caption: str, beside: float = 0.0) -> View:
        """Keeps what lies at y < `beside`."""
        low, high = self.part.bounds
        size = high - low + 2
        corner = low[0] - 1, beside - size[1], low[2] - 1
        # A boolean may alter its arguments, and other files are written from this solid.
        half = self.part.solid.copy().intersect(cq.Solid.makeBox(size[0], size[1], size[2], corner))
        faces = [f for f in half.Faces() if np.allclose(measure.bounds(f)[:, 1], beside, atol=1e-4)]
        meshed = slice_of(self.part.triangles, _LENGTHWISE, beside)
        metal = _shadow(cq.Compound.makeCompound(faces), _LENGTHWISE[:2])
        if abs(metal.area - meshed.area) > MESH_ERROR * metal.length:
            raise BuildError(f"the CAD kernel could not section {self.part.item.id}")
        shown = Projection(_LENGTHWISE, project(half, _Z, _X)[0], metal=metal, level=beside)
        return self._main_view(caption, shown)

    def face(self, end: Literal["front", "back"], *, with_hidden: bool = False) -> FaceView:
        if end not in self.faces:
            is_front, (low, high) = end == "front", self.part.bounds
            caption = f"Seen from the {'left' if is_front else 'right'}"
            radius = float(np.abs([low[:2], high[:2]]).max())
            view = self.faces[end] = FaceView(caption, self.scale, is_front=is_front, radius=radius)
            seen, buried = sorted_for_end_view(self.part.solid)
            visible, hidden = project(seen, _Y if is_front else -_Y, _X)
            way = 1 if is_front else -1
            shown = Projection(np.array([(0, way, 0), (1, 0, 0), (0, 0, -way)]), visible)
            if with_hidden:
                shown.walls = [_shadow(wall, shown.frame[:2]) for wall in buried]
                shown.hidden = _not_among(hidden, visible)
            self._projections.append((view, shown))
            view.centre_line(1j * min(low[0], 0), 1j * high[0])
            reach = radius if low[0] < 0 else 1 / self.scale
            view.centre_line(
                *(view.seen(1j * np.clip(y, -reach, reach)) for y in (low[1], high[1]))
            )
        return self.faces[end]

    def either_face(self) -> FaceView:
        """For what shows at both ends."""
        return self.faces.get("back") or self.faces.get("front") or self.face("back")

    def finished_views(self) -> list[View]:
        """From left to right. In first angle, what is seen from the right stands on the left."""
        row = self.faces.get("back"), self.section, self.faces.get("front")
        for view, shown in self._projections:
            for thread in self.threads:
                shown.show(thread)
            view.draw(shown.buried, "HIDDEN")
            view.draw(shown.thin, "THIN")
            view.draw(shown.visible, "VISIBLE")
            if not (shown.metal.is_empty or is_pin(self.part.item)):
                thickness = 2 * shown.metal.area / shown.metal.length * self.scale
                view.hatch(shown.metal, spacing=float(np.clip(thickness / 2, 1.2, 3)))
        return [view for view in row if view]


def _shadow(faces: cq.Shape, axes: Array) -> BaseGeometry:
    flat = np.asarray(shapely.polygons(measure.triangles(faces, 0.005, 0.2) @ axes.T))
    return shapely.union_all(flat[shapely.area(flat) > 1e-9], grid_size=1e-5).simplify(1e-4)


def _not_among(curves: list[Curve], others: list[Curve]) -> list[Curve]:
    """Edges that lie one behind another are drawn once."""

    def key(curve: Curve) -> bytes:
        if isinstance(curve, Circular):
            values = np.array([curve.centre, curve.radius, curve.start % 360, curve.sweep])
        else:
            values = np.sort(np.round(curve[[0, -1]], 2))
        return bytes(np.round(values, 2) + 0j)

    drawn = set(map(key, others))
    return [curve for name, curve in {key(c): c for c in curves}.items() if name not in drawn]
