"""The recipes of a ball clutch's own parts."""

from dataclasses import replace

from cadgen.families.ball.grooves import Face
from cadgen.families.ball.part_sizes import Ball, ClutchPart, LockNut, SpringCup
from cadgen.outputs.drawings import features
from cadgen.outputs.drawings.grooves import grooved_face
from cadgen.outputs.drawings.subject import Subject
from cadgen.outputs.recipes.recipe import Easing, Recipe, StandIn, printed
from cadgen.outputs.recipes.turned import draw_turned, eased_turned
from cadgen.parts.clutch_part import ball, clutch_part, from_its_like, lock_nut, spring_cup
from cadgen.quantities.formatting import short
from cadgen.sizing.bill import Item
from cadgen.standards.threads import Thread

_COLLAR_SCREW = 3.0


def _draw_clutch_part(size: ClutchPart, subject: Subject) -> None:
    teeth = size.teeth
    steps = [complex(z, teeth.major / 2) for z in (teeth.start, teeth.end)] if teeth else []
    draw_turned(size.blank, subject, tuple(steps))
    if teeth:
        features.spline(subject, teeth)
    if size.face:
        grooved_face(subject, size.face)
    if size.slots:
        features.radial_slots(subject, size.slots)


def _eased_clutch_part(size: ClutchPart, easing: Easing) -> ClutchPart:
    teeth, slots, play = size.teeth, size.slots, easing.play
    if teeth and teeth.internal:
        teeth = replace(
            teeth, minor=teeth.minor + play, major=teeth.major + play, width=teeth.width + play
        )
    return ClutchPart(
        eased_turned(size.blank, easing),
        teeth,
        size.face and _eased_face(size.face, play),
        slots and replace(slots, diameter=slots.diameter + play),
    )


def _eased_face(face: Face, play: float) -> Face:
    """A ball lies in a seat or a round groove, but has to fit between the walls of a flat one."""
    groups = (
        (name, tuple(replace(c, radius=c.radius + play / 2 * (c.nose == "flat")) for c in cuts))
        for name, cuts in face.groups
    )
    return replace(face, groups=tuple(groups))


def _draw_spring_cup(size: SpringCup, subject: Subject) -> None:
    section, face, radius = subject.section, subject.face("back"), size.diameter / 2
    finish = subject.finish("outside", size.diameter)
    face.callout([finish.wording, f"Ra {finish.roughness}"], [0], hole=size.diameter)
    face.callout(["Ø<>, flat-bottomed"], [-1j * size.hole_offset], hole=size.hole)
    face.centre_cross(-1j * size.hole_offset, size.hole / 2)
    face.linear("left", -1j * radius, 1j * size.flat, "<> 0/-0.1")
    face.linear("left", -1j * size.hole_offset, 0)
    section.linear("bottom", -1j * radius, size.length - 1j * radius)
    section.linear("bottom", -1j * radius, size.base - 1j * size.hole_offset)


def _eased_spring_cup(size: SpringCup, easing: Easing) -> SpringCup:
    wall = size.flat + size.hole_offset - size.hole / 2
    return replace(size, hole=size.hole + min(easing.play, wall))


def _collar(item: Item[LockNut], easing: Easing) -> StandIn[LockNut]:
    size, hole = item.shape, easing.for_thread(_COLLAR_SCREW)
    collar = replace(size, thread=size.thread + easing.play, screw_hole=hole)
    screw = (
        f"Set screw M3×{short(Thread(_COLLAR_SCREW).screw_length((size.outer - size.thread) / 2))}"
    )
    return StandIn(item, collar, True, screw, "A plain collar, held by its set screw.")


def _any_ball(item: Item[Ball], _: Easing) -> StandIn[Ball]:
    words = f"Steel bearing ball Ø{short(item.shape.diameter)}, any grade"
    return StandIn(item, item.shape, hardware=words)


RECIPES = (
    Recipe(ClutchPart, clutch_part, _draw_clutch_part, printed(_eased_clutch_part), from_its_like),
    Recipe(SpringCup, spring_cup, _draw_spring_cup, printed(_eased_spring_cup)),
    Recipe(LockNut, lock_nut, None, _collar),
    Recipe(Ball, ball, None, _any_ball),
)
