"""Measurements on solids, each of which raises when the kernel reports that it failed."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from typing import Any, TypeAlias

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BOPAlgo import BOPAlgo_PaveFiller
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Section
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.OSD import OSD_ThreadPool
from OCP.Poly import Poly_Triangle
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location
from OCP.TopTools import TopTools_ListOfShape

from cadgen.errors import BuildError
from cadgen.quantities.arrays import Array
from cadgen.quantities.geometry import moved

Handle: TypeAlias = Any
"""An object of OpenCascade's, whose bindings have no types."""


@lru_cache(maxsize=4)  # A cut's result is the next cut's body.
def volume(shape: cq.Shape, precision: float = 1e-7) -> float:
    """Integrated adaptively: the default rule is too coarse to see a small cut in a large part."""
    return volume_and_centre(shape, precision)[0]


def volume_and_centre(shape: cq.Shape, precision: float) -> tuple[float, Array]:
    """`precision` is relative. On a spring, each further digit doubles the time."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, precision)
    return float(properties.Mass()), np.array(properties.CentreOfMass().Coord())


def edge_middles(shape: cq.Shape) -> Array:
    curves = (BRepAdaptor_Curve(edge.wrapped) for edge in shape.Edges())
    middles = (c.Value((c.FirstParameter() + c.LastParameter()) / 2) for c in curves)
    return np.array([point.Coord() for point in middles])


def bounds(shape: cq.Shape) -> Array:
    """The tight box's lowest and highest corner, as two rows."""
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape.wrapped, box, False, False)
    return np.array(box.Get()).reshape(2, 3)


def triangles(shape: cq.Shape, tolerance: float, angle: float = 0.5) -> Array:
    """The surface as [triangle, corner, xyz], within an absolute `tolerance`."""
    return np.concatenate(face_triangles(shape, tolerance, angle))


def face_triangles(shape: cq.Shape, tolerance: float, angle: float = 0.5) -> list[Array]:
    """The same for each face, in the order of `shape.Faces()`."""
    # A copy, because a shape keeps its mesh and would hand it to the next caller.
    copy = shape.copy()
    BRepMesh_IncrementalMesh(copy.wrapped, tolerance, False, angle, True)
    found = []
    for face in copy.Faces():
        place = TopLoc_Location()
        mesh = BRep_Tool.Triangulation_s(face.wrapped, place)
        if mesh is None:
            raise BuildError("the CAD kernel could not mesh a face")
        nodes = _rows(gp_Pnt.Coord, mesh.Node, mesh.NbNodes(), float)
        corners = _rows(Poly_Triangle.Get, mesh.Triangle, mesh.NbTriangles(), int) - 1
        if face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED:
            corners = corners[:, ::-1]
        found.append(moved(nodes, matrix(cq.Location(place)))[corners])
    return found


def _rows(three_of: Handle, item: Handle, count: int, kind: type) -> NDArray[Any]:
    """A mesh has some hundred thousand of them, so no Python runs for each."""
    numbers = chain.from_iterable(map(three_of, map(item, range(1, count + 1))))
    return np.fromiter(numbers, kind, 3 * count).reshape(-1, 3)


def matrix(location: cq.Location) -> Array:
    """The location as a 4 × 4 matrix."""
    transform = location.wrapped.Transformation()
    rows = [[transform.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
    return np.array([*rows, [0, 0, 0, 1]])


@dataclass(frozen=True)
class Meeting:
    """`shared` is the material that two solids have in common, if any. If `touching` is false
    they may still touch along a line or at a point; only `distance` can tell."""

    shared: cq.Shape | None
    touching: bool


def meet(first: cq.Shape, second: cq.Shape) -> Meeting:
    """Intersects two solids once, and reads both answers from that."""
    filler = BOPAlgo_PaveFiller()
    filler.SetArguments(_listed(first, second))
    # By default a boolean widens the tolerances of its arguments, which every instance shares.
    filler.SetNonDestructive(True)
    filler.SetRunParallel(True)
    filler.Perform()

    def result(kind: Handle) -> cq.Shape:
        operation = kind(filler)
        operation.SetArguments(_listed(first))
        operation.SetTools(_listed(second))
        operation.SetToFillHistory(False)
        operation.SetCheckInverted(False)  # It doubles the time, and no solid here is inside out.
        operation.SetRunParallel(True)
        if not filler.HasErrors():
            operation.Build()
        if not operation.IsDone():
            raise BuildError("the CAD kernel could not intersect two solids")
        return cq.Shape.cast(operation.Shape())

    shared = result(BRepAlgoAPI_Common)
    if shared.Solids():
        return Meeting(shared, touching=True)
    return Meeting(None, touching=bool(result(BRepAlgoAPI_Section).Vertices()))


def _listed(*shapes: cq.Shape) -> Handle:
    listed = TopTools_ListOfShape()
    for shape in shapes:
        listed.Append(shape.wrapped)
    return listed


def distance(first: cq.Shape, second: cq.Shape) -> float:
    """The least distance between two solids; zero if they touch or overlap."""
    return float(_extrema(first, second).Value())


def closest_points(first: cq.Shape, second: cq.Shape) -> tuple[cq.Vector, cq.Vector]:
    operation = _extrema(first, second)
    return cq.Vector(operation.PointOnShape1(1)), cq.Vector(operation.PointOnShape2(1))


def use_one_thread() -> None:
    """For a process that shares the machine with others like it."""
    OSD_ThreadPool.DefaultPool_s().Init(1)


@contextmanager
def threads_ended() -> Iterator[None]:
    """A forked process would wait for ever on threads that it has not got."""
    pool = OSD_ThreadPool.DefaultPool_s()
    count = pool.NbThreads()
    pool.Init(1)
    try:
        yield
    finally:
        pool.Init(count)


def _extrema(first: cq.Shape, second: cq.Shape) -> Handle:
    operation = BRepExtrema_DistShapeShape()
    operation.LoadS1(first.wrapped)
    operation.LoadS2(second.wrapped)
    operation.SetMultiThread(True)
    operation.Perform()
    if not operation.IsDone():
        raise BuildError("the CAD kernel could not measure the gap between two solids")
    return operation
