"""`cadgen sweep`, against the papers' figures and against `cadgen size`."""

import csv
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from processes import needs_posix
from support import ROOT

import cadgen
from cadgen.design.loading import with_keys
from cadgen.studies.sweep import grid
from cadgen.studies.sweep.axes import read_axes

PIECE = ROOT / "examples" / "paper-test-piece.toml"


def rows_of(folder):
    with (folder / "sweep.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def studies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("studies")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(
        ["sh", ROOT / "examples/studies.sh", folder], env=os.environ | {"PATH": path}, check=True
    )

    def value(study, result, **keys):
        rows = rows_of(folder / study)
        (row,) = (row for row in rows if all(float(row[k]) == v for k, v in keys.items()))
        return float(row[result])

    return value


@needs_posix
def test_the_studies_reproduce_the_papers(studies):
    for study, offset, torque, k3, k4 in (
        ("ropes-8", 25, 415.37, 4.057, 14.037),
        ("ropes-8", 37, 439.0, -4.41, 4.65),
        ("ropes-12", 15, 515.13, 0.041, 8.943),
        ("ropes-24", 20, 603.67, 5.411, 1.082),
    ):
        found = [studies(study, name, offset_angle=offset) for name in ("rated_torque", "k3", "k4")]
        assert found == pytest.approx([torque, k3, k4], rel=2e-4, abs=0.005)
    # 50 rad/s is 477.5 rpm, reached at 31.58° as published and at 24.5° as corrected.
    simple = (studies("release", "speed_limit_simple", offset_angle=at) for at in (31.5, 32))
    assert next(simple) > 477.5 > next(simple)
    corrected = (studies("release", "speed_limit", offset_angle=at) for at in (24, 25))
    assert next(corrected) > 477.5 > next(corrected)
    for offset, torque in ((10, 16.84), (20, 21.75), (60, 23.39), (80, 21.79)):
        found = studies("wedges", "friction_torque", offset_angle=offset, wedge_half_angle=25)
        assert found == pytest.approx(torque, abs=0.005)


def test_one_key_gives_a_table_a_plot_and_the_window(run, tmp_path):
    status, out, _ = run("sweep", PIECE, "--vary", "offset_angle=5:40:0.5", "-o", "s")
    rows = rows_of(tmp_path / "s")
    assert (status, len(rows)) == (0, 71)
    passing = [float(row["offset_angle"]) for row in rows if row["verdict"] == "pass"]
    # K3 falls to 1 mm at 28.7°.
    assert f"offset_angle {passing[0]:g}° to 28.5°" in out
    assert rows[-1]["failed_check"] == "k3"
    assert (tmp_path / "s/sweep.png").read_bytes().startswith(b"\x89PNG")
    assert run("sweep", PIECE, "--vary", "offset_angle=35,40", "-o", "s").status == 1
    assert sorted(path.name for path in (tmp_path / "s").iterdir()) == ["sweep.csv", "sweep.png"]


def test_several_keys_of_every_sort(run, tmp_path):
    varied = "inner_pin_circle=100:150:5", "offset_angle=20:30:1", "rope_count=6,8", "speed=500,900"
    status, out, _ = run(
        "sweep", PIECE, *(f"--vary={each}" for each in varied), "-o", "s", "--json"
    )
    rows = rows_of(tmp_path / "s")
    assert (status, json.loads(out)["points"], len(rows)) == (0, 484, 484)
    assert json.loads(out)["passing"] == sum(row["verdict"] == "pass" for row in rows)
    assert {row["failed_check"] for row in rows if row["inner_pin_circle"] == "150"} == {
        "invalid_keys"
    }


@pytest.mark.parametrize(
    ("example", "keys"),
    [
        ("pump-spacer", "spigot_length offset_angle"),
        ("feeder-disc-springs", "spring_deflection offset_angle"),
        ("hoist-reversing", "spacer_length offset_angle"),
        ("conveyor-drive", "pin_circle rope_tail"),
        ("pump-drive-misaligned", "sleeve_diameter part_tolerance"),
        ("auger-overload", "moving_mass spring_rate"),
        ("screw-conveyor-detent", "seat_angle spline_friction"),
        ("screw-conveyor-low-frequency", "ball_circle spiral_angle"),
        ("screw-conveyor-reversing", "spring_preload radial_spring_rate"),
        ("fan-start", "shoe_mass offset_angle"),
        ("lowering-brake-radial", "wedge_half_angle drum_wall"),
    ],
)
def test_every_point_is_what_sizing_says_of_it(example, keys):
    design = grid.held(cadgen.load(ROOT / "examples" / f"{example}.toml"))[0]
    first, second = keys.split()
    own = cadgen.size(design).parameters
    listed = [f"{first}={own[first] * 0.7},{own[first]},{own[first] * 1.1}"]
    axes = read_axes(design, [*listed, f"{second}={own[second]},{own[second] * 1.1}"])
    points = grid.calculate(design, axes, print)
    assert 0 < (points.failed == 0).sum() < 6
    for at in np.ndindex(3, 2):
        values = {axis.name: float(axis.values[i]) for axis, i in zip(axes, at, strict=True)}
        report = cadgen.size(with_keys(design, values))
        assert report.passed == (points.failed[at] == 0)
        for name, results in points.results.items():
            if report.results[name] is not None:
                assert results[at] == pytest.approx(report.results[name])


@pytest.mark.parametrize(
    ("varied", "words"),
    [
        ([], "--vary is missing"),
        (["offset_angle"], "KEY=FROM:TO:STEP"),
        (["ofset_angle=1:2:1"], "did you mean offset_angle"),
        (["offset_angle=5:400:1"], "0.1 to 120°"),
        (["offset_angle=5:40:0"], "above zero"),
        (["offset_angle=5:40"], "KEY=FROM:TO:STEP"),
        (["rope_count=4:8:0.5"], "whole number"),
        (["rotation=cw,ccw"], "only numbers"),
        (["offset_angle=5:40:1e-300"], "5,000,000"),
        (["offset_angle=5:40:0.01", "rope_tail=0:20:0.01"], "5,000,000"),
        (["speed=1:3000:1"], "allowed: 2,000"),
        (["speed=1,2", "speed=3"], "twice"),
    ],
)
def test_a_bad_sweep_is_refused(run, tmp_path, varied, words):
    status, _, err = run("sweep", PIECE, *(f"--vary={each}" for each in varied))
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert words in err


def test_a_unit_at_the_end_is_that_of_every_value():
    tails, shafts = read_axes(
        cadgen.load(PIECE), ["rope_tail=0:0.2:0.1 in", "driving_shaft=IEC 112M,40"]
    )
    assert tails.values.tolist() == [0, 2.54, 5.08]
    assert shafts.values.tolist() == [28, 40]


def test_a_users_own_table_is_not_overwritten(run, tmp_path):
    (tmp_path / "sweep.csv").write_text("mine")
    assert run("sweep", PIECE, "--vary=offset_angle=20,25", "-o", ".").status == 2
    assert (tmp_path / "sweep.csv").read_text() == "mine"
