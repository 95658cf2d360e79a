"""The faces of a low-frequency clutch, and its travelling ball's route."""

import cmath
import math
from itertools import pairwise

from cadgen.families.ball.grooves import Cut, Face, Line, Path, Spiral
from cadgen.families.ball.low_frequency import CUP_BEARING, CUP_SEAT, GatedClutch
from cadgen.families.ball.routes import Faces, Step, milled, repeated, seat_cut, shares
from cadgen.families.ball.seats import BALL_PLAY


def gated_faces(c: GatedClutch) -> Faces:
    home, stretches = complex(c.ball_circle / 2), _snake(c)
    deep, floor = float(c.ball_depth), float(c.ball_depth - c.raised_by)
    driven = [("seats", repeated(c, seat_cut(c, home, float(c.seats[0][1]))))]
    if c.gates:
        driven.append(("cup", (_cup(c),)))
    ridges = (milled(c, path, floor - float(c.ridge_height)) for path, gate in stretches if gate)
    driving = (
        ("holes", repeated(c, milled(c, Line(home, home), deep), first=1)),
        ("gates", tuple(ridges)),
        ("groove", tuple(milled(c, path, floor) for path, gate in stretches if not gate)),
        ("home", (Cut(Line(home, home), "ball", float(c.radius) + BALL_PLAY / 2, deep),)),
    )
    driving_face = Face(tuple(group for group in driving if group[1]), joins_slots=True)
    land = cmath.rect(abs(home), float(c.pitch) / 2)
    return Faces(Face(tuple(driven)), driving_face, (home,), _route(c, stretches), land)


def _cup(c: GatedClutch) -> Cut:
    point, rim = cmath.rect(c.track_radius, CUP_BEARING), float(c.cup_radius)
    depth = float(c.cup_sink + 0.05 * c.radius)
    return Cut(Line(point, point), "cone", rim, depth, rim - depth * math.tan(CUP_SEAT))


def _snake(c: GatedClutch) -> list[tuple[Path, bool]]:
    """The cutter's path in the order of travel, from the end of the home arc round to that again,
    and whether each stretch is a gate."""
    entry = [complex(point).conjugate() for point in c.entry]
    track, crest = float(c.track_radius), float(c.track_radius + c.wave_height)
    stretches: list[tuple[Path, bool]] = [(Line(*ends), False) for ends in pairwise(entry)]

    def arc_to(bearing: float, *, is_gate: bool = False) -> None:
        start = stretches[-1][0].end
        stretches.append((Spiral(start, -((bearing + cmath.phase(start)) % math.tau)), is_gate))

    def line_to(radius: float, bearing: float) -> None:
        stretches.append((Line(stretches[-1][0].end, cmath.rect(radius, -bearing)), False))

    half, run, pitch = float(c.half_gate), float(c.wave_run), float(c.gate_pitch)
    for number in range(int(c.gates)):
        middle = float(c.first_gate) + number * pitch
        if number:
            line_to(crest, middle - pitch + half + run)
            arc_to(middle - half - run)
            line_to(track, middle - half)
        else:
            arc_to(middle - half)
        arc_to(middle + half, is_gate=True)
    arc_to(cmath.phase(entry[2]))
    for point in entry[1::-1]:
        line_to(abs(point), cmath.phase(point))
    arc_to(-cmath.phase(entry[0]))
    return stretches


def _route(c: GatedClutch, stretches: list[tuple[Path, bool]]) -> tuple[Step, ...]:
    """A seat or the cup carries the ball until the groove has led it off their circle. Otherwise it
    rolls, at half the face's speed along the groove. It waits for the cup at each gate, and for a
    seat at home."""
    home, stroke = complex(c.ball_circle / 2), float(c.stroke)
    deep, floor = float(c.ball_depth), float(c.ball_depth - c.raised_by)
    half = stretches[-1][0]
    assert isinstance(half, Spiral)
    leaving, arriving = Spiral(home, half.sweep / 2), Spiral(half.start, half.sweep / 2)
    steps = [Step(home, 0.0, 1, stroke, deep)]
    carrier: tuple[float, float, float] | None = (
        abs(home),
        float(c.rim_radius(c.seats[0][1])),
        stroke,
    )
    for path, is_gate in ((leaving, False), *stretches[:-1], (arriving, False)):
        for share in shares(path, c)[1:]:
            point, last = complex(path.at(share)), steps[-1]
            run, slip, sink = point - last.driving, last.slip, 0.0
            if is_gate and not carrier:
                carrier = float(c.track_radius), float(c.cup_radius), float(c.cup_sink)
                slip += (CUP_BEARING - cmath.phase(last.driven)) % math.tau
            if carrier and abs(abs(point) - carrier[0]) > carrier[1]:
                carrier = None
            if carrier:
                slip += cmath.phase(last.driving / point)
                sink = carrier[2] * math.isclose(abs(point), carrier[0])
            else:
                along = abs((run / point).imag) * abs(point) / abs(run)
                slip += 2 * abs(run) / (abs(point) * along)
            is_level = not is_gate and abs(point - home) > c.radius
            steps.append(Step(point, slip, 1j * run / abs(run), sink, floor if is_level else None))
    seated = math.ceil(steps[-1].slip / c.pitch) * float(c.pitch)
    return (*steps, Step(home, seated, 1, stroke, deep))
