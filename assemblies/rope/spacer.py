"""Places a spacer with its pilots."""

from collections.abc import Sequence

import cadquery as cq

from cadgen.assemblies import colours
from cadgen.assemblies.model import Assembly, Part, Piece, shift, turn
from cadgen.families.rope.spacer import NOSE
from cadgen.families.rope.spacer_parts import GROOVE_DEPTH, SpacerLayout
from cadgen.parts.fasteners import set_screw
from cadgen.parts.spool import spool
from cadgen.parts.turned_part import turned_part


def place_spacer(
    assembly: Assembly,
    layout: SpacerLayout,
    rope_height: float,
    halves: Sequence[Piece],
    second_plane: cq.Location,
) -> Piece:
    size = layout.spool.shape
    part = Part(layout.spool, spool(size), colours.SPACER)
    bush = Part(layout.pilot, turned_part(layout.pilot.shape), colours.BRONZE)
    screw = Part(layout.screw, set_screw(layout.screw.shape), colours.HARDWARE)
    aligned = turn("z", layout.bearing)
    body = assembly.place(part, aligned * shift(z=rope_height), "spacer")
    point = shift(x=size.bore / 2 - GROOVE_DEPTH, z=rope_height + size.screw_position) * turn(
        "y", 90
    )
    for number, (half, frame) in enumerate(
        zip(halves, (aligned, second_plane * aligned), strict=True), 1
    ):
        pilot = assembly.place(
            bush, frame * shift(z=-NOSE), "spacer", name=f"pilot_{number}", touching=(body, half)
        )
        assembly.place(
            screw, frame * point, "spacer", name=f"pilot_screw_{number}", touching=(body, pilot)
        )
    return body
