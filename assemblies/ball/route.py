"""Measures a ball clutch's seats on the solid, and rolls a ball along its whole route."""

import math

import cadquery as cq
import fcl
import numpy as np

from cadgen.assemblies.checking.interference import Instruments
from cadgen.assemblies.checking.verdict import Findings, agreement
from cadgen.assemblies.model import Assembly, Piece, mesh_tree
from cadgen.families.ball.layout import BallLayout
from cadgen.kernel import measure
from cadgen.kernel.indexed import Mesh
from cadgen.sizing.rules import Rules, rule

ROUTE_TOLERANCE = 0.05
_PROBE = 1e-3


class _Probe:
    """Distances from points to a piece, on a fine mesh."""

    def __init__(self, piece: Piece, hand: int) -> None:
        tree = mesh_tree(Mesh.of(measure.triangles(piece.part.solid, 0.01, 0.3)))
        self._body = fcl.CollisionObject(
            tree, fcl.Transform(piece.matrix[:3, :3], piece.matrix[:3, 3])
        )
        self._point, self._hand = fcl.CollisionObject(fcl.Sphere(_PROBE)), hand

    def distance(self, point: complex, z: float) -> float:
        self._point.setTranslation(np.array([point.real, self._hand * point.imag, z]))
        found = fcl.distance(self._body, self._point, fcl.DistanceRequest(), fcl.DistanceResult())
        return float(found) + _PROBE

    def lowered(self, point: complex, radius: float, start: float, way: int) -> float:
        """The height at which a ball comes to rest, moved from `start` along Z. It never steps
        farther than the free distance, so it cannot pass through metal."""
        z = start
        for _ in range(200):
            free = self.distance(point, z) - radius
            if free < 1e-3:
                break
            z += way * free
        return z


def measure_seats(layout: BallLayout, assembly: Assembly, _: Instruments) -> Findings:
    """From the exact distances of three points to each seat's working flank."""
    solid, radius = assembly.piece("driven_half").checked_solid, layout.ball.shape.diameter / 2
    faces = [face for face in solid.Faces() if face.geomType() == "CONE"]
    angles, lifts, misses = [], [], []
    for seat, angle in zip(layout.faces.seats, layout.seat_angles, strict=True):
        centre = cq.Vector(seat.real, layout.hand * seat.imag, 0)
        flank = cq.Compound.makeCompound(
            [f for f in faces if (f.Center() - centre).Length < radius]
        )

        def gap(
            ahead: float, height: float, seat: complex = seat, flank: cq.Shape = flank
        ) -> float:
            point = seat + 1j * ahead * seat / abs(seat)
            vertex = cq.Vertex.makeVertex(
                point.real, layout.hand * point.imag, layout.flank_depth - height
            )
            return measure.distance(vertex, flank)

        rim_lift = radius * math.sin(angle) - layout.standoff
        near, far = (share * rim_lift * math.tan(angle) for share in (0.1, 0.5))
        at_near, at_far = gap(near, layout.standoff), gap(far, layout.standoff)
        measured = math.acos(min(max((at_near - at_far) / (far - near), -1), 1))
        standoff = layout.standoff + (radius - at_near - near * math.cos(measured)) / math.sin(
            measured
        )
        angles.append(math.degrees(measured))
        lifts.append(radius - standoff)
        misses.append(abs(gap(rim_lift * math.tan(angle), radius * math.sin(angle)) - radius))
    expected = np.degrees(layout.seat_angles)
    worst = int(np.argmax(np.abs(angles - expected)))
    lift = max(lifts, key=lambda each: abs(each - layout.full_lift))
    checks = [
        agreement("seat_angle", "Seat angle", angles[worst], float(expected[worst]), 0.01, "°"),
        agreement("full_lift", "Full lift", lift, layout.full_lift, 0.01, "mm"),
        agreement(
            "rim", "Ball's contact at the rim of the working flank", max(misses), 0, 0.01, "mm"
        ),
    ]
    rounded = [round(angle, 4) for angle in angles]
    return checks, {"seat_angles_measured": rounded, "full_lift_measured": round(lift, 4)}


def follow(layout: BallLayout, assembly: Assembly, _: Instruments) -> Findings:
    """Lowers a ball into each half at every step of its route."""
    radius, route, face = (
        layout.ball.shape.diameter / 2,
        layout.faces.route,
        layout.stack.driving_face,
    )
    driven, driving = (
        _Probe(assembly.piece(f"{s}_half"), layout.hand) for s in ("driven", "driving")
    )
    seated, sunk = layout.seated, layout.full_lift + layout.flank_depth
    sinks = np.array([radius + driven.lowered(step.driven, radius, -radius, 1) for step in route])
    # Starting inside the groove, since a radial slot's lips would stop a ball that came from above.
    starts = seated if layout.radial else face + radius
    floors = np.array(
        [face + radius - driving.lowered(s.driving, radius, starts, -1) for s in route]
    )
    deepest = face + radius - seated

    too_shallow = [0.0]
    for step, sink, floor in zip(route, sinks, floors, strict=True):
        too_shallow.append((step.sink or 0.0) - sink)
        too_shallow.append(abs(step.floor - floor) if step.floor else 0.0)
        # It must pass with the halves at full lift.
        too_shallow.append(deepest + sunk - layout.stroke - layout.hold_off - floor - sink)
        if layout.radial:
            too_shallow.append(radius - driving.distance(step.driving, seated))

    # A ball that lies as deep as it can in the driven half must still be between the other's walls.
    lowest = seated + (0 if layout.radial else np.minimum(sinks, sunk))
    held = min(
        radius - driving.distance(step.driving + way * radius / 2 * step.across, float(z))
        for step, z in zip(route, np.broadcast_to(lowest, len(route)), strict=True)
        for way in (1, -1)
    )
    points = np.array([step.driven for step in route])
    runs = np.maximum(np.abs(np.diff(points)), 1e-9)
    climb = np.degrees(np.arctan(np.maximum(-np.diff(sinks) - 0.02, 0) / runs).max())
    jump = np.abs(np.diff([step.driving for step in (*route, route[0])])).max()
    seats = np.abs(sinks[[0, -1]] - sunk).max()

    fault = "This is a fault of cadgen unless a calculated check fails too: make no parts."
    steepest = 90 - math.degrees(min(layout.seat_angles)) + 3
    rules: Rules[None] = (
        rule(
            "route_fit",
            "Ball's route, most that it lacks for room",
            max(too_shallow),
            "max",
            ROUTE_TOLERANCE,
            "mm",
            fault,
        ),
        rule(
            "route_held",
            "Ball's route, least hold of the walls beside it",
            held,
            "min",
            0.1 * radius,
            "mm",
            fault,
        ),
        rule(
            "route_climb",
            "Ball's route, steepest climb against a seat's",
            climb,
            "max",
            steepest,
            "°",
            fault,
        ),
        rule(
            "route_steps",
            "Ball's route, longest step, back to its start included",
            jump,
            "max",
            0.25 * radius,
            "mm",
            fault,
        ),
        rule(
            "route_ends",
            "Ball's route, height of its two ends above a seated ball's",
            seats,
            "max",
            ROUTE_TOLERANCE,
            "mm",
            fault,
        ),
    )
    return [each.check(None) for each in rules], {}
