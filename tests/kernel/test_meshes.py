"""Sections of meshes."""

import cadquery as cq
import numpy as np
import pytest

from cadgen.families.ball.grooves import Line
from cadgen.kernel import measure
from cadgen.kernel.meshes import encloses, slice_of
from cadgen.parts import grooves


def test_a_mesh_is_sliced_whole_through_the_pole_of_a_round_end():
    capsule = grooves.capsule(Line(0, 10), 4, 0)
    area = slice_of(measure.triangles(capsule, 0.005, 0.1), np.eye(3)).area
    assert area == pytest.approx(10 * 8 + np.pi * 16, rel=0.005)


def test_a_point_is_enclosed_only_by_metal():
    """Those at y = 0 lie under the seams of the mesh."""
    spool = cq.Workplane().circle(20).circle(5).extrude(30)
    spool = spool.cut(cq.Workplane().workplane(offset=5).circle(21).circle(10).extrude(20))
    mesh = measure.triangles(spool.findSolid(), 0.03)
    inside = [(15, 0, 2), (7, 0, 15), (0, -15, 28)]
    outside = [(15, 0, 15), (0, 0, 15), (15, 0, 31), (25, 0, 2), (7, 0, -1)]
    assert [encloses(mesh, np.array(p, float)) for p in inside + outside] == [1] * 3 + [0] * 5
