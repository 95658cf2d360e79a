"""What is simulated: the meshes and masses of a clutch's own solids, as made to its drawings."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import trimesh

from cadgen.assemblies.model import Assembly, Piece
from cadgen.families.ball.layout import BallLayout
from cadgen.families.ball.motion import Motion
from cadgen.kernel import measure
from cadgen.quantities.arrays import Array
from cadgen.quantities.geometry import moved

_MESH_ERROR, _MESH_ANGLE = 0.01, 0.12


@dataclass(frozen=True)
class Body:
    """In tonnes and mm: about the axis, and about a diameter through its centre."""

    mass: float
    inertia: float
    tilt_inertia: float


@dataclass(frozen=True)
class Rig:
    """Engaged, and mirrored if need be so that it drives towards positive angles. `circles` are
    the radii of the seats, and `seat_angle` is the first one's, as the report has them."""

    motion: Motion
    driving: Array
    driven: Array
    balls: Array
    ball_radius: float
    ball_mass: float
    cup_mass: float
    hub: Body
    slider: Body
    driven_side: Body
    face_gap: float
    stroke: float
    circles: tuple[float, ...]
    seat_angle: float

    def as_made(self, chance: np.random.Generator) -> Self:
        """Within the drawings' tolerances: each face's cuts lie up to 0.05 off their place and
        their depth, and within 0.02 of each other; the face runs out by 0.02; and the balls have up
        to 0.05 more play."""
        return replace(
            self,
            driving=_warped(self.driving, -self.face_gap, -1, chance),
            driven=_warped(self.driven, 0.0, 1, chance),
            ball_radius=self.ball_radius - chance.uniform(0, 0.025),
        )


def _warped(triangles: Array, face: float, inward: int, chance: np.random.Generator) -> Array:
    x, y, z = np.moveaxis(triangles, -1, 0)

    def wave(lobes: int) -> Array:
        return np.asarray(np.cos(lobes * np.arctan2(y, x) + chance.uniform(0, math.tau)))

    is_cut = np.clip(inward * (z - face) / 0.3, 0, 1)
    deeper = is_cut * (chance.uniform(-0.04, 0.04) + 0.01 * wave(3)) + 0.01 * wave(1)
    aside = 0.025 * chance.uniform(0, 1) * np.exp(1j * chance.uniform(0, math.tau))
    aside = aside + 0.018 * (wave(2) + 1j * wave(3))
    return np.stack([x + aside.real, y + aside.imag, z + deeper], axis=-1)


def rig_of(layout: BallLayout, assembly: Assembly) -> Rig:
    mirror = np.array([1, layout.hand, 1])

    def mesh(name: str) -> Array:
        piece = assembly.piece(name)
        found = moved(measure.triangles(piece.part.solid, _MESH_ERROR, _MESH_ANGLE), piece.matrix)
        return np.asarray((found * mirror)[:, :: layout.hand])

    def pieces(*bodies: str) -> list[Piece]:
        return [piece for piece in assembly.pieces if piece.body.startswith(bodies)]

    def tonnes(*bodies: str) -> float:
        return sum(piece.part.item.mass for piece in pieces(*bodies)) / 1000

    slider, count = _body(pieces("slider")), layout.ball.quantity
    return Rig(
        motion=layout.motion,
        driving=mesh("driving_half"),
        driven=mesh("driven_half"),
        balls=np.array([piece.matrix[:3, 3] for piece in pieces("ball_")]) * mirror,
        ball_radius=layout.ball.shape.diameter / 2,
        ball_mass=tonnes("ball_") / count,
        cup_mass=(tonnes("inner_cup") + tonnes("radial_spring") / 3) / count,
        hub=_body(pieces("hub", "slider")),
        slider=replace(slider, mass=slider.mass + tonnes("spring") / 3),
        driven_side=_body(pieces("driven")),
        face_gap=-layout.stack.driving_face,
        stroke=layout.stroke,
        circles=tuple(abs(seat) for seat in layout.faces.seats),
        seat_angle=layout.seat_angles[0],
    )


def _body(pieces: Iterable[Piece]) -> Body:
    """Mass is taken as spread evenly over all of them."""
    listed = list(pieces)
    triangles = np.concatenate([moved(piece.part.triangles, piece.matrix) for piece in listed])
    found = trimesh.triangles.mass_properties(triangles)
    mass = sum(piece.part.item.mass for piece in listed) / 1000
    inertia = np.asarray(found.inertia) * mass / float(found.mass)
    return Body(mass, float(inertia[2, 2]), float(inertia[0, 0]))
