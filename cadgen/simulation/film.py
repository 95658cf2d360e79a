"""simulation.html: the balls moving over both faces, in one file that needs no network."""

from importlib.resources import files
from typing import NamedTuple

import numpy as np

from cadgen.kernel.meshes import rings, slice_of
from cadgen.outputs.view.page import style, templates
from cadgen.quantities.arrays import Array
from cadgen.simulation.outcome import LIMITS, Outcome
from cadgen.simulation.trials import Run

_MOST_FRAMES, _LAYERS = 6000, 14


class Layer(NamedTuple):
    path: str
    lightness: int


def film(outcome: Outcome, run: Run) -> str:
    own, rig = files("cadgen.simulation"), run.bench.rig
    samples = run.bench.samples
    groups = np.array_split(np.arange(len(samples)), min(len(samples), _MOST_FRAMES))
    frames = []
    for group in groups:
        s, torque = samples[group[-1]], max(samples[each].torque for each in group)
        balls = [round(part, 2) for ball in s.balls for part in (ball.real, ball.imag)]
        frames.append([round(s.time, 5), round(s.slip, 4), round(torque, 1), round(s.lift, 2)])
        frames[-1] += balls
    faces = {
        "driving": _layers(rig.driving, -rig.face_gap, -1.7 * rig.ball_radius),
        "driven": _layers(rig.driven, 0.0, rig.ball_radius),
    }
    return (
        templates()
        .from_string(own.joinpath("film.html").read_text("utf-8"))
        .render(
            outcome=outcome,
            design=outcome.job.design,
            limits=LIMITS,
            faces=faces,
            reach=round(1.02 * max(np.abs(m[..., :2]).max() for m in (rig.driving, rig.driven)), 1),
            ball_radius=round(rig.ball_radius, 2),
            ball_count=len(rig.balls),
            film={"frames": frames, "events": outcome.events},
            style=style(),
            script=own.joinpath("film.js").read_text("utf-8"),
        )
    )


def _layers(triangles: Array, face: float, depth: float) -> list[Layer]:
    """Slices of the mesh, the deepest and darkest first."""
    layers = []
    for share in np.linspace(1, 0.01, _LAYERS):
        metal = slice_of(triangles, np.eye(3), face + share * depth).simplify(0.04)
        points = (" ".join(f"{p.real:.2f},{p.imag:.2f}" for p in ring) for ring in rings(metal))
        layers.append(Layer("".join(f"M{each}Z" for each in points), round(88 - 58 * share**0.7)))
    return layers
