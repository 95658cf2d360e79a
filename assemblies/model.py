"""An assembly: one list of placed pieces, from which the checks and the files all come."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import cadquery as cq
import fcl
import numpy as np

from cadgen.elements.springs.coils import Coil, HookedCoil
from cadgen.kernel import measure
from cadgen.kernel.indexed import Mesh
from cadgen.kernel.keeping import kept
from cadgen.kernel.surfaces import tube_triangles
from cadgen.quantities.arrays import Array
from cadgen.sizing.bill import HasVolume, Item

Colour = tuple[float, float, float]
MESH_ERROR = 0.06


@dataclass(frozen=True, eq=False)
class Part:
    """A line of the bill with its solid.

    `envelope` stands in for the solid in the interference check. It must contain the solid, and
    is for helical shapes, on which the kernel's booleans cannot be trusted.
    """

    item: Item[HasVolume]
    solid: cq.Solid
    colour: Colour
    envelope: cq.Solid | None = None

    @property
    def checked_solid(self) -> cq.Solid:
        return self.solid if self.envelope is None else self.envelope

    @cached_property
    def bounds(self) -> Array:
        return measure.bounds(self.checked_solid)

    @cached_property
    def diagonal(self) -> float:
        return math.dist(*self.bounds)

    @cached_property
    def centre(self) -> Array:
        """Of the solid's volume."""
        return measure.volume_and_centre(self.solid, 5e-4)[1]

    @cached_property
    def faces(self) -> list[cq.Face]:
        return self.checked_solid.Faces()

    @cached_property
    def face_boxes(self) -> Array:
        """Round each face: [face, low or high, xyz]."""
        corners = (face.reshape(-1, 3) for face in self.face_triangles)
        return np.array([(c.min(axis=0) - MESH_ERROR, c.max(axis=0) + MESH_ERROR) for c in corners])

    @cached_property
    def face_triangles(self) -> list[Array]:
        """A rough mesh of each face, within MESH_ERROR of the checked solid."""
        return _rough_mesh(self.checked_solid)

    @cached_property
    def triangles(self) -> Array:
        return np.concatenate(self.face_triangles)

    @cached_property
    def picture(self) -> Array:
        """The triangles of the solid itself, to look at."""
        if isinstance(self.item.shape, Coil | HookedCoil):
            return tube_triangles(self.solid)
        return self.triangles if self.envelope is None else measure.triangles(self.solid, 0.15, 0.8)

    @cached_property
    def mesh(self) -> Mesh:
        return Mesh.of(self.triangles)

    @cached_property
    def skin(self) -> fcl.BVHModel:
        return mesh_tree(self.mesh)


@kept
def _rough_mesh(solid: cq.Solid) -> list[Array]:
    return measure.face_triangles(solid, MESH_ERROR / 2)


def mesh_tree(mesh: Mesh) -> fcl.BVHModel:
    """A mesh as a tree of boxes, for quick distances."""
    model = fcl.BVHModel()
    model.beginModel(len(mesh.points), len(mesh.faces))
    model.addSubModel(mesh.points, mesh.faces.tolist())  # It reads them one by one.
    model.endModel()
    return model


@dataclass(frozen=True, eq=False)
class Piece:
    """One instance of a part. Pieces of the same `body` never move relative to each other."""

    name: str
    part: Part
    location: cq.Location
    body: str

    @cached_property
    def matrix(self) -> Array:
        return measure.matrix(self.location)

    @property
    def checked_solid(self) -> cq.Solid:
        return self.part.checked_solid.moved(self.location)


@dataclass(frozen=True)
class Gauge:
    """A calculated gap to be measured on the solids, along `direction` if they overlap.

    `expected` is None where the formula does not apply.
    """

    id: str
    title: str
    first: Piece
    second: Piece
    direction: cq.Vector
    expected: float | None


@dataclass
class Assembly:
    """`watched` has, by the id of a calculated check, the pairs among which its gap is found. In a
    `loose` assembly, pieces that are meant to touch may have play. In a `rough` one, every
    gap is proved wide enough, but the least is picked by the meshes.
    """

    min_clearance: float
    pieces: list[Piece] = field(default_factory=list)
    contacts: set[frozenset[Piece]] = field(default_factory=set)
    gauges: list[Gauge] = field(default_factory=list)
    watched: dict[str, list[tuple[Piece, Piece]]] = field(default_factory=dict)
    shafts: dict[Piece, list[Piece]] = field(default_factory=dict)
    """The ends of the user's shafts, each with the pieces that are not measured against it."""
    loose: bool = False
    rough: bool = False

    def piece(self, name: str) -> Piece:
        return next(piece for piece in self.pieces if piece.name == name)

    def place(
        self,
        part: Part,
        location: cq.Location,
        body: str,
        *,
        name: str | None = None,
        touching: tuple[Piece, ...] = (),
    ) -> Piece:
        """Add a piece, and declare the earlier pieces that it is meant to touch."""
        piece = Piece(name or part.item.id, part, location, body)
        self.pieces.append(piece)
        self.contacts |= {frozenset((piece, other)) for other in touching}
        return piece

    def with_pieces(self, new: Mapping[Piece, Piece], *, loose: bool = False) -> "Assembly":
        """Each piece exchanged for its new self, with the same contacts."""
        contacts = {frozenset(new[piece] for piece in pair) for pair in self.contacts}
        return Assembly(self.min_clearance, list(new.values()), contacts, loose=loose)

    @property
    def parts(self) -> list[Part]:
        return list(dict.fromkeys(piece.part for piece in self.pieces))

    @property
    def made_parts(self) -> list[Part]:
        return [part for part in self.parts if part.item.source == "made"]


def shift(x: float = 0, y: float = 0, z: float = 0) -> cq.Location:
    return cq.Location(cq.Vector(x, y, z))


def along(start: complex, towards: complex) -> cq.Location:
    """At a point of the plane z = 0, with X aimed at another."""
    return shift(start.real, start.imag) * turn("z", math.degrees(cmath.phase(towards - start)))


def turn(axis: str, degrees: float) -> cq.Location:
    direction = cq.Vector(*(float(axis == name) for name in "xyz"))
    return cq.Location(cq.Vector(), direction, degrees)
