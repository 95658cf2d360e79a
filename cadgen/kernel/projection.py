"""Views of a solid, with its hidden edges told from the visible ones."""

from dataclasses import dataclass
from typing import TypeAlias

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepLib import BRepLib
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.GeomAbs import GeomAbs_CurveType
from OCP.gp import gp_Ax2, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

from cadgen.errors import BuildError
from cadgen.kernel.faces import round_holes
from cadgen.kernel.measure import Handle, bounds
from cadgen.quantities.arrays import Points

_DEFLECTION = 0.005


@dataclass(frozen=True)
class Circular:
    """An arc, anticlockwise from `start` through `sweep` degrees."""

    centre: complex
    radius: float
    start: float
    sweep: float


Curve: TypeAlias = Circular | Points
"""Points are complex: right + i·up."""


def project(shape: cq.Shape, right: cq.Vector, up: cq.Vector) -> tuple[list[Curve], list[Curve]]:
    """The visible and the hidden curves. Seams and tangent edges are left out."""
    remover = HLRBRep_Algo()
    remover.Add(shape.wrapped)
    remover.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), right.cross(up).toDir(), right.toDir())))
    remover.Update()
    remover.Hide()
    found = HLRBRep_HLRToShape(remover)
    visible = _curves(found.VCompound()) + _curves(found.OutLineVCompound())
    if not visible:
        raise BuildError("the CAD kernel could not project a part")
    return visible, _curves(found.HCompound()) + _curves(found.OutLineHCompound())


def sorted_for_end_view(solid: cq.Solid) -> tuple[cq.Shape, list[cq.Face]]:
    """The faces that can be seen along Z, and the walls of cross holes, which cannot.

    The edges of cross holes would take nine tenths of the time of a projection.
    """
    seen, buried = [], []
    for face in solid.Faces():
        if face.geomType() != "CYLINDER":
            seen.append(face)
            continue
        cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
        slope, height = abs(cylinder.Axis().Direction().Z()), np.ptp(bounds(face)[:, 2])
        if slope < 1e-9 and height > 2 * cylinder.Radius() - 1e-3 and round_holes(face):
            buried.append(face)
        elif slope < 1 - 1e-9:
            seen.append(face)
    return cq.Compound.makeCompound(seen), buried


def _curves(compound: Handle) -> list[Curve]:
    if compound.IsNull():
        return []
    BRepLib.BuildCurves3d_s(compound, 1e-5)
    return [_curve(BRepAdaptor_Curve(edge.wrapped)) for edge in cq.Shape.cast(compound).Edges()]


def _flat(point: Handle) -> complex:
    return complex(point.X(), point.Y())


def _curve(edge: Handle) -> Curve:
    first, last = edge.FirstParameter(), edge.LastParameter()
    if edge.GetType() == GeomAbs_CurveType.GeomAbs_Circle:
        circle = edge.Circle()
        start = _flat(edge.Value(first if circle.Axis().Direction().Z() > 0 else last))
        centre = _flat(circle.Location())
        bearing = float(np.angle(start - centre, deg=True))
        return Circular(centre, circle.Radius(), bearing, float(np.degrees(last - first)))
    points = GCPnts_QuasiUniformDeflection(edge, _DEFLECTION)
    if not points.IsDone():
        return np.array([_flat(edge.Value(at)) for at in np.linspace(first, last, 33).tolist()])
    return np.array([_flat(points.Value(index + 1)) for index in range(points.NbPoints())])
