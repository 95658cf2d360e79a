"""The plots that explain a rope coupling."""

from dataclasses import replace

import numpy as np

from cadgen.families.rope.coupling import Coupling, RopeCoupling
from cadgen.families.rope.rules import ROPE_GAPS, SLEEVE_GAPS
from cadgen.quantities.arrays import Mask, Point
from cadgen.quantities.formatting import measure
from cadgen.sizing.plots import Curve, Graph, Patch, Plan, Plot
from cadgen.sizing.rules import all_pass

OFFSET = "Offset angle, °"


def over_offsets(c: Coupling) -> tuple[Coupling, Mask]:
    """The design at every offset angle, and where its gaps pass."""
    last = max(355 / c.rope_count, 1.3 * c.offset_angle, 45)
    swept = replace(c, offset_angle=np.linspace(0.5, min(last, 120), 240))
    return swept, np.asarray(all_pass((*SLEEVE_GAPS, *ROPE_GAPS), swept))


def plots(c: RopeCoupling) -> list[Plot]:
    swept, window = over_offsets(c)
    x, here, level = swept.offset_angle, c.offset_angle, np.ones_like(swept.offset_angle)
    torque = (
        Curve("Rated", x, swept.rated_torque),
        Curve("Needed", x, c.duty.strength_torque * level, True),
    )
    gaps = (
        Curve("K3", x, swept.k3),
        Curve("K4, true gap", x, swept.plane.rope_to_neighbour),
        Curve("Own sleeves", x, swept.free_length),
        Curve("Rope to rope", x, swept.plane.rope_to_rope),
        Curve("Least allowed", x, c.min_clearance * level, True),
    )
    marks = tuple((here, gap) for gap in (c.k3, c.plane.rope_to_neighbour, c.free_length))
    return [
        _face(c),
        Graph("Torque", OFFSET, "N·m", torque, ((here, c.rated_torque),), window),
        Graph("Gaps", OFFSET, "mm", gaps, marks, window),
    ]


def _face(c: RopeCoupling) -> Plan:
    """Seen from the driver, who looks along +Z, so that +Y is mirrored."""
    plane, radius = c.plane, float(c.sleeve_diameter) / 2

    def seen(point: Point) -> complex:
        return complex(np.conj(point) if c.hand > 0 else point)

    ends = [plane.middle + way * plane.heading * plane.rope_length / 2 for way in (-1, 1)]
    outer, inner = (
        f"{side} sleeve".capitalize()
        for side in sorted(("driving", "driven"), key=c.is_outer, reverse=True)
    )
    patches = [Patch([0j], float(c.outside_diameter), "Flange")]
    if c.has_spacer:
        outer, inner = (name.replace("Driven", "Spacer's") for name in (outer, inner))
    for spin in np.ravel(plane.turn(np.arange(float(c.rope_count)))):
        patches += [
            Patch([seen(plane.outer_pin * spin)], 2 * radius, outer),
            Patch([seen(plane.inner_pin * spin)], 2 * radius, inner),
            Patch(
                [seen(end * spin) for end in ends], float(c.rope_diameter), "Rope", round_ends=False
            ),
        ]
        if c.duty.reverses:
            outer, inner = inner, outer
    if c.has_spacer:
        patches.append(Patch([0j], c.spacer.spigot_diameter, "Spigot"))
    neighbour, local = plane.neighbour_pin, plane.in_rope_frame(plane.neighbour_pin)
    half = plane.rope_length / 2, c.rope_diameter / 2
    nearest = complex(
        np.clip(local.real, -half[0], half[0]), np.clip(local.imag, -half[1], half[1])
    )

    def from_neighbour(
        target: Point, short_by: float, text: str, spin: Point
    ) -> tuple[complex, complex, str]:
        way = np.exp(1j * np.angle(target - neighbour))
        return seen((neighbour + way * radius) * spin), seen((target - way * short_by) * spin), text

    dimensions = (
        from_neighbour(plane.outer_pin, radius, f"K3 {measure(c.k3, 'mm')}", 1),
        from_neighbour(
            plane.middle + plane.heading * nearest,
            0,
            f"K4 {measure(plane.rope_to_neighbour, 'mm')}",
            plane.turn(c.rope_count // 2),
        ),
    )
    return Plan(f"Rope plane from the driver, turning {c.duty.turning}", tuple(patches), dimensions)
