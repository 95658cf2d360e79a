"""Steps the clutch and its two shafts through time. Units are mm, N, s and tonnes.

The motor turns the hub through one shaft, and the driven half turns the load through another. The
sliding half turns with the hub, lifts towards −Z, and tilts. The axis is level, with gravity on −Y.
"""

import math
from typing import NamedTuple

from cadgen.quantities.arrays import Array
from cadgen.simulation.compiled import compiled
from cadgen.simulation.contact import Steel, pushed
from cadgen.simulation.touching import Surroundings, distinct, touching

MOTOR, HUB, DRIVEN, LOAD, LIFT, TILT_X, TILT_Y = range(7)
"""The entries of a state's `places` and `speeds`."""
PUT_IN, LOST, HELD, SPLINE_GRIP, BUSH_GRIP = range(5)
"""The entries of its `books`."""
_GRAVITY = 9810.0


class Machine(NamedTuple):
    """Every constant but the balls' own. `spring` has the terms of the force as a cubic in the
    lift. The half lands below the first of `lifts`, and bottoms above the second."""

    hub_inertia: float
    driven_inertia: float
    load_inertia: float
    shaft_stiffness: float
    shaft_damping: float
    slider_mass: float
    tilt_inertia: float
    tilt_stiffness: float
    guide_length: float
    guide_play: float
    spline_radius: float
    thrust_radius: float
    friction: float
    stop_stiffness: float
    lifts: tuple[float, float]
    spring: tuple[float, float, float, float]
    cup_mass: float
    cup_rate: float
    cup_free_at: float
    cup_friction: float


class Order(NamedTuple):
    """For a while, the motor gains speed steadily. A jammed load does too; a free one has a
    `drag`."""

    motor_gain: float
    is_jammed: bool
    load_gain: float
    drag: float


class State(NamedTuple):
    """A ball's row has its place, velocity and spin, and then its cup's radius and speed."""

    places: Array
    speeds: Array
    balls: Array
    grips: Array
    books: Array
    forces: Array


@compiled
def spring_force(m: Machine, lift: float) -> float:
    return m.spring[0] + lift * (m.spring[1] + lift * (m.spring[2] + lift * m.spring[3]))


@compiled
def _stuck(books: Array, which: int, change: float, most: float) -> float:
    """Coulomb friction that gives a little before it slides."""
    books[which] = min(max(books[which] - change, -most), most)
    return float(books[which])


@compiled
def _cup(m: Machine, ball: Steel, s: State, i: int) -> tuple[float, float, float]:
    """Moves a ball's cup in its slot. Gives its push on the ball ÷ radius, the torque on the hub,
    and the energy that it holds."""
    b, turning, dt = s.balls, s.speeds[HUB], ball.step
    radius = math.hypot(b[i, 0], b[i, 1])
    at, speed, up = b[i, 9], b[i, 10], b[i, 1] / radius
    closing = (b[i, 0] * b[i, 3] + b[i, 1] * b[i, 4]) / radius - speed
    depth = max(radius - at, 0.0)
    elastic = ball.hertz * depth * math.sqrt(depth)
    push = max(elastic * (1 + ball.damping * closing), 0.0)
    spring, weight = m.cup_rate * (at - m.cup_free_at), m.cup_mass * _GRAVITY
    rubbing = (m.friction * weight + m.cup_friction * spring) * speed / (abs(speed) + 5.0)
    b[i, 10] += dt * ((push - spring - rubbing - weight * up) / m.cup_mass + at * turning**2)
    b[i, 9] += dt * b[i, 10]
    s.books[LOST] += dt * (rubbing * speed + (push - elastic) * closing)
    held = m.cup_mass * (speed**2 + (at * turning) ** 2) / 2 + spring**2 / (2 * m.cup_rate)
    torque = -at * (2 * m.cup_mass * speed * turning + weight * b[i, 0] / radius)
    return push / radius, torque, held + 0.4 * elastic * depth + weight * at * up


@compiled
def _balls(
    m: Machine, ball: Steel, s: State, driving: Surroundings, driven: Surroundings
) -> tuple[float, float, float]:
    """Moves the balls, and leaves what they do to the halves in `s.forces`. Gives their energy,
    their thrust on the driven half, and how much of that is not the first ball's."""
    q, v, b, f, dt = s.places, s.speeds, s.balls, s.forces, ball.step
    turns = (math.cos(q[HUB]), math.sin(q[HUB])), (math.cos(q[DRIVEN]), math.sin(q[DRIVEN]))
    spin_inertia = 0.4 * ball.mass * ball.radius**2
    held = thrust = others = 0.0
    for i in range(len(b)):
        fx = fz = mx = my = mz = wx = wy = wz = 0.0
        fy = -ball.mass * _GRAVITY
        for side in range(2):
            slides, body, (cos, sin) = 1 - side, HUB + side, turns[side]
            a, c = slides * q[TILT_X], slides * q[TILT_Y]
            x, y = cos * b[i, 0] + sin * b[i, 1], cos * b[i, 1] - sin * b[i, 0]
            z = b[i, 2] + slides * q[LIFT] - a * x - c * y
            if side:
                count, found = touching(driven, i, x, y, z, ball.radius), driven.found
            else:
                count, found = touching(driving, i, x, y, z, ball.radius), driving.found
            vx = cos * b[i, 3] + sin * b[i, 4] + v[body] * y
            vy = cos * b[i, 4] - sin * b[i, 3] - v[body] * x
            vz = b[i, 5] + slides * (v[LIFT] - v[TILT_X] * x - v[TILT_Y] * y) - a * vx - c * vy
            spin = cos * b[i, 6] + sin * b[i, 7], cos * b[i, 7] - sin * b[i, 6], b[i, 8] - v[body]
            force, waste, moment, stored, lost = pushed(
                ball, found, distinct(found, count), s.grips, 2 * i + side, (vx, vy, vz), spin
            )
            px, py, pz = force[0] - a * force[2], force[1] - c * force[2], force[2]
            fx, fy, fz = fx + cos * px - sin * py, fy + sin * px + cos * py, fz + pz
            mx, my = mx + cos * moment[0] - sin * moment[1], my + sin * moment[0] + cos * moment[1]
            wx, wy = wx + cos * waste[0] - sin * waste[1], wy + sin * waste[0] + cos * waste[1]
            mz, wz = mz + moment[2], wz + waste[2]
            f[body] += px * y - py * x - moment[2]
            f[LIFT] += slides * pz
            f[TILT_X] -= slides * x * pz
            f[TILT_Y] -= slides * y * pz
            thrust, others = thrust + side * -pz, others + side * -pz * (i > 0)
            held += stored
            s.books[LOST] += lost * dt
        if m.cup_mass:
            inward, torque, stored = _cup(m, ball, s, i)
            fx, fy, held = fx - inward * b[i, 0], fy - inward * b[i, 1], held + stored
            f[HUB] += torque
        held += ball.mass * _GRAVITY * b[i, 1]
        for axis, (push, lossy, twist) in enumerate(((fx, wx, mx), (fy, wy, my), (fz, wz, mz))):
            # Losses count at the ball's mean speed over the step, which matters when it chatters.
            s.books[LOST] -= (lossy * push / ball.mass + twist**2 / spin_inertia) * dt**2 / 2
            held += (ball.mass * b[i, 3 + axis] ** 2 + spin_inertia * b[i, 6 + axis] ** 2) / 2
            b[i, 3 + axis] += push / ball.mass * dt
            b[i, 6 + axis] += twist / spin_inertia * dt
            b[i, axis] += b[i, 3 + axis] * dt
    return held, thrust, others


@compiled
def _slider(m: Machine, ball: Steel, s: State) -> float:
    """Adds the springs, the stops and the spline to `s.forces`. Gives the energy that they hold."""
    q, v, f, dt, hard = s.places, s.speeds, s.forces, ball.step, m.stop_stiffness
    lift, tilt = q[LIFT], math.hypot(q[TILT_X], q[TILT_Y])
    into = min(lift - m.lifts[0], 0.0) + max(lift - m.lifts[1], 0.0)
    stop = hard * into * max(1 + ball.damping * v[LIFT] * math.copysign(1, into), 0.0)
    cocked = max(tilt * m.guide_length - m.guide_play, 0.0)
    leaning = m.tilt_stiffness + hard * cocked * m.guide_length / max(tilt, 1e-12)
    drag = ball.damping * hard * cocked * m.guide_length**2
    drag += 0.05 * math.sqrt(m.tilt_stiffness * m.tilt_inertia)
    for axis in (TILT_X, TILT_Y):
        f[axis] -= leaning * q[axis] + drag * v[axis]
        s.books[LOST] += drag * v[axis] ** 2 * dt
    pressed = abs(f[HUB]) / m.spline_radius + 2 * hard * cocked
    rubbing = _stuck(s.books, SPLINE_GRIP, hard * v[LIFT] * dt, m.friction * pressed)
    f[LIFT] += rubbing - stop - spring_force(m, lift)
    s.books[LOST] += (stop - hard * into - rubbing) * v[LIFT] * dt
    in_springs = (m.spring[0] + 4 * spring_force(m, lift / 2) + spring_force(m, lift)) * lift / 6
    return float(in_springs + (hard * (into**2 + cocked**2) + m.tilt_stiffness * tilt**2) / 2)


@compiled
def advance(
    m: Machine,
    ball: Steel,
    s: State,
    driving: Surroundings,
    driven: Surroundings,
    order: Order,
    steps: int,
) -> tuple[float, float, float, float]:
    """Gives the greatest torque in a shaft, the mean torque through the balls, the greatest lift,
    and the mean thrust of all balls but the first."""
    q, v, f, books, dt = s.places, s.speeds, s.forces, s.books, ball.step
    inertias = m.hub_inertia, m.driven_inertia, 0.0, m.slider_mass, m.tilt_inertia, m.tilt_inertia
    peak = through = highest = fixed = 0.0
    for _ in range(steps):
        for body in range(7):
            f[body] = 0.0
        held, thrust, others = _balls(m, ball, s, driving, driven)
        held += _slider(m, ball, s)
        through += f[DRIVEN] / steps
        slipping, arm = v[HUB] - v[DRIVEN], m.thrust_radius
        grip = m.stop_stiffness * arm**2 * slipping * dt
        bush = _stuck(books, BUSH_GRIP, grip, m.friction * max(thrust, 0.0) * arm)
        f[HUB], f[DRIVEN] = f[HUB] + bush, f[DRIVEN] - bush
        books[LOST] -= bush * slipping * dt
        for start in (MOTOR, DRIVEN):
            twist, twisting = q[start] - q[start + 1], v[start] - v[start + 1]
            torque = m.shaft_stiffness * twist + m.shaft_damping * twisting
            f[start], f[start + 1] = f[start] - torque, f[start + 1] + torque
            books[LOST] += m.shaft_damping * twisting**2 * dt
            held, peak = held + m.shaft_stiffness * twist**2 / 2, max(peak, abs(torque))
        books[PUT_IN] -= (f[MOTOR] * v[MOTOR] + f[LOAD] * v[LOAD]) * dt

        v[MOTOR] += order.motor_gain * dt
        if order.is_jammed:
            v[LOAD] = max(v[LOAD] + order.load_gain * dt, 0.0)
        else:
            free, slowed = v[LOAD] + f[LOAD] / m.load_inertia * dt, order.drag / m.load_inertia * dt
            v[LOAD] = free - min(max(free, -slowed), slowed)
        for body in (HUB, DRIVEN, LIFT, TILT_X, TILT_Y):
            held += inertias[body - 1] * v[body] ** 2 / 2
            v[body] += f[body] / inertias[body - 1] * dt
        for body in range(7):
            q[body] += v[body] * dt
        books[HELD] = held
        highest, fixed = max(highest, q[LIFT]), fixed + others / steps
    return peak, through, highest, fixed
