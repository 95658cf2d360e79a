"""What a blank proves, on solids that lie within their outlines and on some that do not."""

import math

import cadquery as cq
import pytest

from cadgen.assemblies.checking import blanks
from cadgen.assemblies.checking.interference import Instruments
from cadgen.assemblies.model import Part, Piece, shift
from cadgen.elements.turned import Turned
from cadgen.quantities.geometry import tube_outline
from cadgen.sizing.bill import bought


def tube(inner, outer, length, at=(0, 0, 0), *, added=None, removed=None):
    """Its outline knows nothing of what is added or removed."""
    solid = cq.Solid.makeCylinder(outer, length)
    solid = solid.cut(cq.Solid.makeCylinder(inner, length)) if inner else solid
    solid = solid.fuse(added).clean() if added else solid
    solid = solid.cut(removed) if removed else solid
    item = bought("tube", "Tube", 1, "", Turned(tube_outline(inner, outer, length)))
    return Piece("tube", Part(item, solid.Solids()[0], (0, 0, 0)), shift(*at), str(at))


def test_a_shaft_in_its_bore_touches_and_does_not_overlap():
    bush, shaft = tube(10, 15, 20), tube(0, 10, 40, (0, 0, -5))
    assert blanks.cannot_overlap(bush, shaft)
    assert Instruments().contact(bush, shaft).value == 0


def test_a_hundredth_of_interference_is_measured():
    bush, shaft = tube(10, 15, 20), tube(0, 10.01, 40, (0, 0, -5))
    expected = math.pi * (10.01**2 - 10**2) * 20
    assert Instruments().overlap(bush, shaft).value == pytest.approx(expected, rel=1e-3)


def test_the_gap_to_a_piece_off_the_axis_is_bounded_by_its_ring():
    assert blanks.least_gap(tube(10, 15, 20), tube(0, 2, 5, (20, 0, 0))) == pytest.approx(3)


def test_a_flat_that_stands_in_the_bore_is_not_overlooked():
    """Its corners all lie on the outline. It takes a segment 1 high out of a Ø20 circle."""
    flat = cq.Solid.makeBox(2, 12, 20, (9, -6, 0))
    bush, shaft = tube(10, 15, 20, added=flat), tube(0, 10, 40, (0, 0, -5))
    segment = 100 * math.acos(0.9) - 9 * math.sqrt(19)
    assert Instruments().overlap(bush, shaft).value == pytest.approx(20 * segment, rel=1e-3)


def test_a_bore_that_was_never_cut_is_not_taken_for_empty():
    plugged = tube(10, 15, 20, added=cq.Solid.makeCylinder(12, 20))
    found = Instruments().overlap(plugged, tube(0, 2, 5, (0, 0, 8)))
    assert found.value == pytest.approx(math.pi * 4 * 5)


def test_blanks_that_meet_where_the_metal_is_gone_are_no_contact():
    pocket = cq.Solid.makeCylinder(4, 5, (20, 0, 8))
    plate, peg = tube(0, 30, 10, removed=pocket), tube(0, 1, 5, (20, 0, 10))
    assert Instruments().contact(plate, peg).value == pytest.approx(2)
