"""Which pairs count as the same, on solids whose symmetry is known by construction."""

import cadquery as cq
import numpy as np
import pytest

from cadgen.assemblies.checking.interference import Instruments
from cadgen.assemblies.checking.symmetry import order_within, pair_key
from cadgen.assemblies.model import Part, Piece, shift, turn
from cadgen.families.ball.part_sizes import Ball
from cadgen.sizing.bill import bought

ITEM = bought("piece", "Piece", 1, "", Ball(1))
PEG = Part(ITEM, cq.Solid.makeCylinder(2, 10), (0, 0, 0))
AT_THE_HOLES = np.array([(28, 0), (32, 10)])


def part(plane):
    return Part(ITEM, plane.findSolid().Solids()[0], (0, 0, 0))


def flange(angles):
    """Ø80 × 10, with Ø4 holes on a Ø60 circle and a keyway in its bore."""
    places = [(30 * np.cos(angle), 30 * np.sin(angle)) for angle in np.radians(angles)]
    disc = cq.Workplane().circle(40).circle(10).extrude(10)
    disc = disc.cut(cq.Workplane().box(13, 6, 30, (False, True, True)))
    return part(disc.cut(cq.Workplane().pushPoints(places).circle(2).extrude(10)))


def at(body, angle, radius=30.0, z=0.0):
    peg = Piece("peg", PEG, turn("z", angle) * shift(x=radius, z=z), "peg")
    return Piece("body", body, shift(), "body"), peg


@pytest.mark.parametrize(
    ("angles", "order"),
    [
        (range(0, 360, 60), 6),
        ((0, 20, 180, 200), 2),
        ((0, 90, 180), 1),
        ((0, 120, 240.001), 1),
        ((0, 90, 180, 270.001), 1),
    ],
)
def test_holes_repeat_as_they_were_drilled(angles, order):
    assert order_within(flange(list(angles)), AT_THE_HOLES, 1.0) == order


def test_a_keyway_counts_only_within_reach():
    body = flange([0, 90, 180, 270])  # The keyway's corners are 13.3 from the axis.
    assert [order_within(body, AT_THE_HOLES, reach) for reach in (14, 15, np.inf)] == [4, 1, 1]
    assert order_within(body, np.array([(18, 0), (22, 10)]), 1.0) == 0


def test_pegs_in_like_holes_are_one_pair_and_one_beside_its_hole_is_another():
    body = flange([0, 90, 180, 270])
    assert len({pair_key(*at(body, angle), 0.1) for angle in (0, 90, 180, 270)}) == 1
    instruments = Instruments()
    assert instruments.overlap(*at(body, 0)).value == 0
    assert instruments.overlap(*at(body, 45)).value == pytest.approx(np.pi * 4 * 10)


def test_a_tooth_is_not_taken_for_a_gap_of_the_same_shape():
    section = cq.Workplane("XZ").moveTo(20, 10).rect(20, 10, centered=False)
    tooth = section.revolve(45, (0, 0, 0), (0, 1, 0))
    dog = cq.Workplane().circle(40).extrude(10)
    for angle in range(0, 360, 90):
        dog = dog.union(tooth.rotate((0, 0, 0), (0, 0, 1), angle))
    assert order_within(part(dog), np.array([(28, 12), (32, 18)]), 0.1) == 4


def test_a_hole_across_the_axis_is_not_round():
    pin = cq.Workplane().circle(20).extrude(30)
    pin = pin.cut(cq.Workplane("XZ").center(0, 15).circle(5).extrude(30, both=True))
    assert order_within(part(pin), np.array([(0, 12), (3, 18)]), 0.1) in (1, 2)


def test_a_gap_found_within_a_short_reach_does_not_answer_for_a_long_one():
    """A stud stands at 0° on a round plate, so it is 10 from one peg and 42 from the other."""
    plate = cq.Workplane().circle(40).extrude(1)
    body = part(plate.union(cq.Workplane().center(16, 0).circle(2).extrude(60)))
    instruments = Instruments()
    assert instruments.gap(*at(body, 180, z=50), 0.1).value == pytest.approx(42)
    for angle in np.linspace(-1, 1, 5):
        assert instruments.gap(*at(body, angle, z=50)).value == pytest.approx(10, abs=0.01)
