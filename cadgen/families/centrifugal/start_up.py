"""A clutch's start, integrated over speed. This is the project's own model; speeds are in rad/s.

The motor runs up until the linings take all its torque. It stays there, below its rated speed and
above its rated torque, until the load has caught up. A driver that is no induction motor is taken
to hold its full speed throughout.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cadgen.families.centrifugal.parameters import CentrifugalDuty
from cadgen.quantities.arrays import Number, least
from cadgen.sizing.start import motor_peak_ratio

_STEPS = 24
_PULL_UP = 0.85  # × the locked-rotor torque: the dip that a cage motor's curve has
_LOCKED_CURRENT = 7.2
_RELAY_TIME_CONSTANT, _RELAY_THRESHOLD = 142.0, 1.2  # Class 10 at its quickest: 4 s at 7.2 times.
_LONGEST_START = 30.0  # s, which is what class 30 allows


@dataclass(frozen=True)
class StartUp:
    """Infinite where the load never gets up to speed. `power` is the greatest, in watts."""

    time: Number
    heat: Number
    power: Number
    motor_speed: Number
    motor_torque: Number


def synchronous_speed(duty: CentrifugalDuty) -> float:
    return duty.angular_speed / (1 - duty.motor.slip)


def motor_torque(duty: CentrifugalDuty, speed: Number) -> Number:
    """Kloss's curve through the rated and the breakdown torque, and no less than the pull-up
    torque below that. A soft starter or an inverter cuts its top off; star-delta has changed over
    by the time that the shoes grip."""
    motor = duty.motor
    breakdown = motor.breakdown_ratio
    at_breakdown = motor.slip * (breakdown + np.sqrt(breakdown**2 - 1))
    slip = np.maximum(1 - speed / synchronous_speed(duty), 1e-9) / at_breakdown
    floor = _PULL_UP * min(motor.locked_rotor_ratio, breakdown)
    ratio = np.maximum(2 * breakdown / (slip + 1 / slip), floor * (slip > 1))
    start = "direct" if duty.start == "star-delta" else str(duty.start)
    return duty.running_torque * least(ratio, motor_peak_ratio(start, breakdown))


def start_up(duty: CentrifugalDuty, clutch: Callable[[Number], Number], begins: Number) -> StartUp:
    """`clutch` is the linings' torque at a speed of the rotor, and `begins` where it starts."""
    full, inertia = duty.angular_speed, duty.load_inertia or 0.0
    running, follows_speed = duty.running_torque, duty.load_follows_speed

    def resisting(speed: Number) -> Number:
        return running * ((speed / full) ** 2 if follows_speed else 1.0)

    top: Number = full
    load: Number = 0.0
    time: Number = 0.0
    heat: Number = 0.0
    if duty.has_start:
        top = _balance(duty, clutch, begins)
        # The last of the run-up is endless, and is as good as steady.
        step = 0.98 * (top - begins) / _STEPS
        for index in range(_STEPS):
            speed = begins + (index + 0.5) * step
            torque = clutch(speed)
            spare = np.maximum(motor_torque(duty, speed) - torque, 1e-9)
            lasts = duty.motor.inertia * step / spare * (load < speed - 0.5001 * step)
            gained = lasts * np.maximum(torque - resisting(load), 0) / inertia
            reached = np.where(lasts > 0, np.minimum(load + gained, speed + step / 2), top)
            heat = heat + torque * np.maximum(speed - (load + reached) / 2, 0) * lasts
            load, time = reached, time + lasts
    torque, step = clutch(top), np.maximum(top - load, 0) / _STEPS
    power = torque * np.maximum(top - load, 0)
    for index in range(_STEPS):
        speed = load + (index + 0.5) * step
        lasts = inertia * step / np.maximum(torque - resisting(speed), 1e-9)
        time, heat = time + lasts, heat + torque * (top - speed) * lasts
    never = np.where(clutch(full) > duty.running_torque, 0.0, np.inf)
    power = np.maximum(power, 2 * heat / np.maximum(time, 1e-9))
    return StartUp(time + never, heat + never, power, top, torque)


def _balance(duty: CentrifugalDuty, clutch: Callable[[Number], Number], begins: Number) -> Number:
    speed, step = begins, np.maximum(synchronous_speed(duty) - begins, 0)
    for _ in range(16):
        step = step / 2
        speed = speed + step * (clutch(speed + step) < motor_torque(duty, speed + step))
    return speed + step / 2


def protection_time(duty: CentrifugalDuty, start: StartUp) -> float:
    """Seconds after which an overload relay may trip a warm motor. The rotor's loss, torque ×
    slip, goes with the square of the current."""
    slip = 1 - float(start.motor_speed) / synchronous_speed(duty)
    loss = float(start.motor_torque) / duty.running_torque * slip / duty.motor.slip
    squared = min(loss, _LOCKED_CURRENT**2)
    if squared <= _RELAY_THRESHOLD**2:
        return math.inf
    thermal = _RELAY_TIME_CONSTANT * math.log((squared - 1) / (squared - _RELAY_THRESHOLD**2))
    return min(thermal, _LONGEST_START)
