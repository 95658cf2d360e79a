"""Tries a centrifugal coupling on its solids: at rest, worn, and for mass and balance."""

import cmath
import math
from dataclasses import replace

import cadquery as cq
import numpy as np

from cadgen.assemblies.centrifugal.placement import between
from cadgen.assemblies.checking.interference import Instruments
from cadgen.assemblies.checking.verdict import Findings, agreement, pose_checks
from cadgen.assemblies.model import Assembly, Part, Piece, along, shift, turn
from cadgen.elements.hub.balance import BALANCE_GRADE
from cadgen.errors import BuildError
from cadgen.families.centrifugal.balance import grade_drilled_off
from cadgen.families.centrifugal.layout import CentrifugalLayout, Pose
from cadgen.kernel import measure
from cadgen.parts.machining import turned
from cadgen.parts.spring import hooked_spring_envelope
from cadgen.sizing.rules import Check


def posed(layout: CentrifugalLayout, assembly: Assembly, pose: Pose) -> Assembly:
    """The shoes moved, the springs stretched to suit, and each rope's free length re-aimed."""
    moved: dict[Piece, Piece] = {}
    lining = _worn_lining(layout, assembly, pose) if pose.travel > 0 else None
    for piece in assembly.pieces:
        moved[piece] = piece
        if piece.body.startswith("shoe_"):
            home = assembly.piece(piece.body).location
            move = home * turn("z", pose.swing) * shift(x=pose.travel) * home.inverse
            part = lining if lining and piece.part.item.id == "lining" else piece.part
            moved[piece] = replace(piece, location=move * piece.location, part=part)

    def partners(piece: Piece) -> list[Piece]:
        others = (other for pair in assembly.contacts if piece in pair for other in pair - {piece})
        return [moved[other] for other in sorted(others, key=lambda other: other.name)]

    if layout.springs:
        coil = layout.springs.spring.shape
        pitch = coil.pitch + (pose.spring_length - coil.length) / coil.coils
        envelope = hooked_spring_envelope(replace(coil, length=pose.spring_length, pitch=pitch))
        part = replace(assembly.piece("spring_1_1").part, envelope=envelope)
        for piece in assembly.pieces:
            if piece.part.item.id == "spring":
                ends = sorted(partners(piece), key=lambda end: end.name[-1])
                location = between(ends[0], ends[1], piece.matrix[2, 3])
                moved[piece] = replace(piece, location=location, part=part)
    if layout.ropes:
        part, location = _free_rope(layout, assembly, pose)
        for number in range(1, layout.shoe.quantity + 1):
            piece, shoe = assembly.piece(f"rope_{number}"), assembly.piece(f"shoe_{number}")
            moved[piece] = replace(piece, location=shoe.location * location, part=part)
    return assembly.with_pieces(moved)


def _worn_lining(layout: CentrifugalLayout, assembly: Assembly, pose: Pose) -> Part:
    """What is left of a lining that has been pushed out into the drum."""
    part = assembly.piece("shoe_1_lining_1").part
    left = measure.meet(part.solid, turned(layout.drum.cavity).moved(shift(x=-pose.travel))).shared
    if (
        left is None
        or len(left.Solids()) != 1
        or not 0.3 < left.Volume() / part.solid.Volume() < 0.9
    ):
        raise BuildError("the worn lining could not be formed")
    return replace(part, envelope=left.Solids()[0])


def _free_rope(
    layout: CentrifugalLayout, assembly: Assembly, pose: Pose
) -> tuple[Part, cq.Location]:
    """Rope 1 from its sleeve's mouth to its shoe's; the ends are held, so only this part moves."""
    assert layout.ropes and layout.shoe.shape.rope
    seat, hub = layout.shoe.shape.rope, layout.ropes.hub_point
    heading = complex(seat.heading_x, seat.heading_y)
    start = hub - heading * layout.ropes.sleeve.shape.diameter / 2
    end = (seat.radius + heading * seat.inside + pose.travel) * cmath.rect(
        1, math.radians(pose.swing)
    )
    chord = cq.Solid.makeCylinder(layout.ropes.rope.shape.diameter / 2, abs(end - start))
    return replace(assembly.piece("rope_1").part, envelope=chord), along(start, end) * turn("y", 90)


def _pose_checks(name: str, title: str, pose: Assembly, instruments: Instruments) -> list[Check]:
    def matters(first: Piece, second: Piece) -> bool:
        """Not the pairs that stay as they were, nor a rope and the clamps that it runs into."""
        bodies = {first.body, second.body}
        holds_rope = any(b.startswith("rope_") for b in bodies) and {first, second} in pose.contacts
        return len(bodies) == 2 and bodies != {"driving", "drum"} and not holds_rope

    return pose_checks(name, title, pose, instruments, matters)


def _at_rest(layout: CentrifugalLayout, assembly: Assembly, instruments: Instruments) -> Findings:
    pose = posed(layout, assembly, layout.rest)
    pose.contacts = {pair for pair in pose.contacts if sum(p.body == "drum" for p in pair) != 1}
    shoes = (piece for piece in pose.pieces if piece.part.item.id == "shoe")
    pose.contacts |= {frozenset((shoe, pose.piece("spider"))) for shoe in shoes}
    return _pose_checks("rest", "At rest", pose, instruments), {}


def _worn(layout: CentrifugalLayout, assembly: Assembly, instruments: Instruments) -> Findings:
    pose = posed(layout, assembly, layout.worn)
    return _pose_checks("worn", "Engaged with worn linings", pose, instruments), {}


def _mass_and_centre(pieces: list[Piece]) -> tuple[float, complex]:
    parts = {piece.part for piece in pieces}
    measured = {part: measure.volume_and_centre(part.solid, 1e-5) for part in parts}
    densities = np.array([p.part.item.mass / p.part.item.shape.volume for p in pieces])
    masses = densities * [measured[piece.part][0] for piece in pieces]
    centres = np.array([p.matrix @ (*measured[p.part][1], 1) for p in pieces])
    return float(masses.sum()), complex(*(masses @ centres[:, :2] / masses.sum()))


def _shoe_mass(layout: CentrifugalLayout, assembly: Assembly, _: Instruments) -> Findings:
    mass, centre = _mass_and_centre([p for p in assembly.pieces if p.body == "shoe_1"])
    circle = 2 * abs(centre)
    checks = [
        agreement("shoe_mass", "Shoe's mass", 100 * mass / layout.shoe_mass, 100, 1, "%"),
        agreement("shoe_circle", "Shoe's centre", 100 * circle / layout.shoe_circle, 100, 1, "%"),
    ]
    return checks, {"shoe_mass_measured": round(mass, 6), "shoe_circle_measured": round(circle, 4)}


def _balance(layout: CentrifugalLayout, assembly: Assembly, _: Instruments) -> Findings:
    """The part of the key that lies in the shaft only fills the shaft's own groove."""
    bore = layout.fittings.bore
    shaft = cq.Solid.makeCylinder(bore.diameter / 2, 2 * bore.length, (0, 0, -1.5 * bore.length))
    pieces = [piece for piece in assembly.pieces if piece.body != "drum"]
    for index, key in enumerate(pieces):
        if key.name == "driving_key":
            standing = key.part.solid.copy().cut(shaft.moved(key.location.inverse)).Solids()[0]
            pieces[index] = replace(key, part=replace(key.part, solid=standing))
    eccentricity = abs(_mass_and_centre(pieces)[1])
    grade = round(max(eccentricity * layout.angular_speed - grade_drilled_off(layout), 0.0), 3)
    passed = grade <= BALANCE_GRADE
    check = Check(
        id="balance",
        title="Rotor, eccentricity × speed, after any balancing that is drawn for",
        passed=passed,
        value=grade,
        limit=BALANCE_GRADE,
        bound="max",
        unit="mm/s",
        basis="project",
        remedy=None if passed else "Use a driving_key_length that fills more of the keyway.",
    )
    return [check], {"eccentricity_measured": round(eccentricity, 6)}


TRIALS = (_at_rest, _worn, _shoe_mass, _balance)
