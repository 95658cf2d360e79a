"""What kind of surface a face lies on, and how its area is spread."""

from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_Orientation

from cadgen.quantities.arrays import Array

_ON_AXIS = 1e-9


def moments(face: cq.Face) -> tuple[float, Array, Array]:
    """Its area, its centre, and its second moments about that centre as a 3 × 3 matrix."""
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(face.wrapped, properties, 1e-8)
    inertia = properties.MatrixOfInertia()
    rows = [[inertia.Value(row, column) for column in (1, 2, 3)] for row in (1, 2, 3)]
    return float(properties.Mass()), np.array(properties.CentreOfMass().Coord()), np.array(rows)


def is_turned(face: cq.Face) -> bool:
    """Whether its surface is one of revolution about Z, however the face is trimmed."""
    surface = BRepAdaptor_Surface(face.wrapped)
    match face.geomType():
        case "PLANE":
            off = surface.Plane().Axis().Direction().Coord()[:2]
        case "SPHERE":
            off = surface.Sphere().Location().Coord()[:2]
        case "CYLINDER" | "CONE" | "TORUS" as kind:
            axis = getattr(surface, kind.title())().Axis()
            off = *axis.Location().Coord()[:2], *axis.Direction().Coord()[:2]
        case _:
            return False
    return bool(max(map(abs, off)) < _ON_AXIS)


@dataclass(frozen=True)
class Hole:
    """A cylindrical face with the metal outside it, from `start` to `end` on its axis."""

    start: Array
    end: Array
    radius: float

    def distance(self, point: Sequence[float]) -> float:
        """From its axis."""
        run = self.end - self.start
        return float(np.linalg.norm(np.cross(point - self.start, run)) / np.linalg.norm(run))


def round_holes(shape: cq.Shape) -> list[Hole]:
    found = []
    for face in shape.Faces():
        if face.geomType() != "CYLINDER":
            continue
        surface = BRepAdaptor_Surface(face.wrapped)
        cylinder = surface.Cylinder()
        is_reversed = face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED
        if is_reversed == cylinder.Direct():
            origin, way = cylinder.Location().Coord(), cylinder.Axis().Direction().Coord()
            ends = origin + np.outer((surface.FirstVParameter(), surface.LastVParameter()), way)
            found.append(Hole(ends[0], ends[1], cylinder.Radius()))
    return found
