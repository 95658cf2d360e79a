"""Ball clutches built, and a ball's route followed on their solids."""

import math
from dataclasses import replace

import numpy as np
import pytest
import trimesh
from support import assembled, failures, layout_of

import cadgen
from cadgen.assemblies.ball import route
from cadgen.assemblies.checking.interference import Instruments
from cadgen.assemblies.model import shift
from cadgen.families.ball.grooves import Face
from cadgen.outputs import stl_files
from cadgen.parts.clutch_part import clutch_part

LOW, SELF = "ball-low-frequency", "ball-self-disconnecting"
CONVEYOR = {"trip_torque": 120, "speed": 150, "driving_shaft": 40}


@pytest.mark.parametrize(
    ("kind", "keys"),
    [(LOW, {"spiral_angle": 0}), (LOW, {"spiral_angle": 200}), (SELF, {"spring_type": "disc"})],
)
@pytest.mark.slow
def test_anticlockwise_clutches_build(kind, keys, tmp_path):
    design = cadgen.load(kind, trip_torque=40, speed=60, driving_shaft=25, rotation="ccw", **keys)
    assert failures(cadgen.build(design, tmp_path, only="stl")) == set()


def test_grooves_whose_corners_mesh_apart_still_give_a_watertight_stl(tmp_path):
    keys = {"torque": 188.7, "speed": 150, "driving_shaft": "1 5/16 in", "rotation": "ccw"}
    keys |= {"driven_hub_length": 35, "driven_key_standard": "DIN 6885"}
    keys |= {"ball_construction": "original"}
    shape = layout_of(SELF, **keys).driven_half.shape
    stl_files.write_solid(tmp_path / "half.stl", clutch_part(shape), 0.02, shape.volume)
    assert trimesh.load_mesh(tmp_path / "half.stl").is_watertight


@pytest.fixture(scope="module")
def clutches():
    built = {kind: assembled(cadgen.load(kind, **CONVEYOR)) for kind in (LOW, SELF)}
    return {kind: (assembly, report.sized.layout) for kind, (assembly, report) in built.items()}


def with_cuts_changed(clutch, half, group, change):
    """Runs the seat and route trials with one group of cuts made wrongly."""
    assembly, layout = clutch
    piece = assembly.piece(half)
    shape = piece.part.item.shape
    groups = [(n, change(cuts) if n == group else cuts) for n, cuts in shape.face.groups]
    face = Face(tuple((name, cuts) for name, cuts in groups if cuts))
    wrong = replace(piece, part=replace(piece.part, solid=clutch_part(replace(shape, face=face))))
    changed = replace(assembly, pieces=[wrong if p is piece else p for p in assembly.pieces])
    trials = route.measure_seats, route.follow
    return {
        c.id for trial in trials for c in trial(layout, changed, Instruments())[0] if not c.passed
    }


def deeper(by):
    return lambda cuts: tuple(replace(cut, depth=cut.depth + by) for cut in cuts)


@pytest.mark.parametrize(
    ("kind", "half", "group", "change", "found"),
    [
        (LOW, "driven_half", "cup", lambda _: (), "route_fit"),
        (LOW, "driving_half", "groove", deeper(0.5), "route_fit"),
        (LOW, "driven_half", "seats", deeper(0.3), "seat_angle_agreement"),
        (SELF, "driven_half", "return grooves", deeper(-1), "route_fit"),
        (
            SELF,
            "driven_half",
            "guide grooves",
            deeper(0.5),
            "rim_agreement",
        ),
    ],
    ids=["no cup", "deep floor", "wrong cone", "shallow return", "flank cut away"],
)
def test_a_groove_that_only_looks_right_is_found(clutches, kind, half, group, change, found):
    assert found in with_cuts_changed(clutches[kind], half, group, change)


def test_a_ball_that_could_escape_and_a_broken_route_are_found(clutches):
    assembly, layout = clutches[LOW]
    half = assembly.piece("driving_half")
    lifted = replace(half, location=shift(z=-7) * half.location)
    changed = replace(assembly, pieces=[lifted if p is half else p for p in assembly.pieces])
    checks, _ = route.follow(layout, changed, Instruments())
    assert "route_held" in {check.id for check in checks if not check.passed}

    steps = layout.faces.route
    cut_short = replace(layout, faces=replace(layout.faces, route=steps[: len(steps) // 2]))
    checks, _ = route.follow(cut_short, assembly, Instruments())
    assert {"route_steps", "route_ends"} <= {check.id for check in checks if not check.passed}


def test_the_travelling_ball_is_never_over_a_seat_when_the_fixed_ones_are(clutches):
    layout = clutches[LOW][1]
    (seat,), pitch = layout.faces.seats, math.tau / layout.ball.quantity
    rim = dict(layout.faces.driven.groups)["seats"][0].radius
    seats = seat * np.exp(1j * pitch * np.arange(layout.ball.quantity))
    away = [step.driving for step in layout.faces.route if abs(step.driving - seat) > 2 * rim]
    assert len(away) > 100
    assert min(np.abs(seats[1:] - point).min() for point in away) >= 2 * rim


def test_a_groove_of_several_cuts_has_one_floor_between_two_gates():
    """Or its drawing would show steps that are not there."""
    half = layout_of(LOW, **CONVEYOR).driving_half.shape
    groups = dict(half.face.groups)
    floors = [
        face
        for face in clutch_part(half).Faces()
        if face.geomType() == "PLANE" and abs(face.Center().z - groups["groove"][0].depth) < 1e-6
    ]
    assert len(groups["groove"]) > len(floors) == len(groups["gates"])
