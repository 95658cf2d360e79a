"""Searches round sizes for the smallest ball clutch that passes every rule."""

from dataclasses import dataclass, replace

import numpy as np

from cadgen.elements.springs import compression
from cadgen.elements.springs.stock import with_each_stock_spring
from cadgen.families.ball import rules
from cadgen.families.ball.coupling import BallClutch
from cadgen.families.ball.detent_rules import SPEED
from cadgen.families.ball.disconnecting import DisconnectingClutch
from cadgen.families.ball.low_frequency import GatedClutch, LowFrequencyClutch
from cadgen.families.ball.slider import standard_splines
from cadgen.quantities.arrays import Number
from cadgen.quantities.rounding import round_down, round_up, round_up_digits, series
from cadgen.sizing import candidates
from cadgen.sizing.candidates import NoneLeft
from cadgen.sizing.rules import total_shortfall
from cadgen.sizing.search_scope import Reach, Scope

_BALLS = (8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50)
_CIRCLES = series(40, (120, 2), (250, 5), (600, 10))
PREFERRED_BAND = 1.4
_SHORTLIST = 400
_STOCK_RATES = 1.4
"""A stock spring may be so many times stiffer or softer than the wound one."""
_SLOWER = 400.0, 150.0, 60.0, 20.0
_HOPELESS = 0.35
"""No wider search makes good a speed limit under this share of the speed."""


@dataclass(frozen=True)
class _Range:
    """What is worth trying for one design. A ball stands out by a share of its radius: the sine
    of its seat's angle less `standoff[1]`, and `standoff[0]` at most. A design that `is_long` has
    many gates, which need a wide circle, and that would lock on a slim spline."""

    counts: tuple[int, ...] = ()
    more_angles: tuple[int, ...] = ()
    more_preloads: tuple[float, ...] = ()
    standoff: tuple[float, float] | None = None
    slower: tuple[float, ...] = _SLOWER[1:]
    has_short_grooves: bool = False
    is_long: bool = False


def _range_of(c: BallClutch) -> _Range:
    match c:
        case GatedClutch():
            # Softer springs press less on a ball that holds the half up alone.
            short, long = bool(np.all(c.spiral_angle <= 360)), bool(np.all(c.spiral_angle > 720))
            return _Range((4, 5, 6, 8), (37, 38, 39), (1.5,), has_short_grooves=short, is_long=long)
        case LowFrequencyClutch():
            return _Range((4, 5, 6, 8))
        case DisconnectingClutch() if c.revised:
            return _Range((3, 4, 5, 6), standoff=(0.62, 0.08), has_short_grooves=True)
        case DisconnectingClutch():
            return _Range((3, 4))
    return _Range(slower=_SLOWER)


def search(
    start: BallClutch, given: dict[str, float], reach: Reach, hubs_carry: float
) -> BallClutch | None:
    """The best design that keeps the given values or, if none passes, the nearest miss. It keeps
    its peak within what the strongest `hubs_carry`, if it can."""
    first, *wider = Scope.widening(given, reach)
    if found := _smallest(start, first, hubs_carry):
        return found
    # Where only the speed is in the way, the nearest miss is the clutch for a slower shaft.
    slower = _for_a_slower_shaft(start, first, hubs_carry)
    is_hopeless = slower is not None and slower.speed_limit < _HOPELESS * start.duty.speed
    for scope in wider:
        if slower and scope.lenient:
            return slower
        if not is_hopeless and (found := _smallest(start, scope, hubs_carry)):
            return found
    return None


def _for_a_slower_shaft(start: BallClutch, scope: Scope, hubs_carry: float) -> BallClutch | None:
    real = start.duty
    speeds = _range_of(start).slower * start.revised
    for speed in (each for each in speeds if each < real.speed):
        power = real.power and real.power * speed / real.speed
        same = {"speed": speed, "power": power, "trip_torque": real.wanted_trip_torque}
        duty = real.model_copy(update=same)
        if found := _smallest(replace(start, duty=duty), scope, hubs_carry):
            return replace(found, duty=real)
    return None


def _smallest(start: BallClutch, scope: Scope, hubs_carry: float) -> BallClutch | None:
    def overloads(c: BallClutch) -> Number:
        return (c.peak_torque > hubs_carry) * c.revised * 1.0

    try:
        c = _with_spring_rate(_layouts(start, scope), scope)
        c = scope.where(c, 2 * (c.face_span[1] + c.rim_wall) <= scope.largest)
        c = scope.passing(c, rules.shape_rules(c))
        if scope.prefers("seat_angle"):
            c = scope.where(c, c.highest_trip <= PREFERRED_BAND * c.trip_torque)
        if isinstance(c, DisconnectingClutch):
            c = scope.derive(c, "radial_spring_rate", c.suitable_radial_rate)
        # Those that come with the springs are known only in part as yet.
        missed = total_shortfall((*rules.shape_rules(c), *[SPEED] * c.revised), c)
        order = missed, overloads(c), _band(c), c.face_span[1] + c.radius
        c = candidates.take(
            candidates.ranked(c, *order), slice(_SHORTLIST * (1 if scope.preferred else 5))
        )
        c = _with_springs(c, scope)
        too_large = (c.outside_diameter > scope.largest) | (c.core_length > scope.longest)
        c = scope.passing(scope.where(c, np.logical_not(too_large)), rules.all_rules(c))
    except NoneLeft:
        return None
    merits = overloads(c), _band(c), *_bulk(c), c.contact_stress
    # Among near misses, being a little nearer is not worth being much larger.
    missed = sum(np.ceil(np.minimum(each.shortfall(c), 3)) for each in rules.all_rules(c))
    best: BallClutch = candidates.take(candidates.ranked(c, missed, *merits), 0)
    return best


def _band(c: BallClutch) -> Number:
    """A trip torque that hangs on friction protects poorly, so a narrow band counts before size."""
    return np.maximum(
        round_up(c.highest_trip / c.duty.wanted_trip_torque, 0.1), PREFERRED_BAND + 0.1
    )


def _bulk(c: BallClutch) -> tuple[Number, Number, Number]:
    """Discs are chosen for a short clutch, so with them its length counts as its diameter does."""
    if c.has_discs:
        return round_up(c.outside_diameter + c.core_length), c.ball_count, c.core_length
    return c.outside_diameter, c.ball_count, c.spring_count + c.spring_preload / 2


def _layouts(c: BallClutch, scope: Scope) -> BallClutch:
    splines, own = standard_splines(), _range_of(c)
    fitting = np.flatnonzero(replace(c, spline_diameter=splines).spline("minor") >= c.nut("thread"))
    splines = splines[fitting[: 2 if scope.preferred else 4 + 5 * own.is_long]]
    is_cramped = c.revised and not scope.preferred and "ball_circle" in scope.given
    if is_cramped and len(splines):  # Then also the slimmest that passes over the nuts' thread.
        slimmest = replace(c, spline_diameter=splines[0])
        spare = slimmest.spline("minor") - slimmest.nut("thread")
        splines = np.unique([*splines, splines[0] - spare])
    c = scope.vary(c, "spline_diameter", splines)
    c = scope.vary(c, "ball_circle", _CIRCLES)
    c = scope.vary(c, "ball_diameter", _BALLS)
    c = scope.where(c, c.ball_circle - c.ball_diameter > c.spline_diameter)
    if own.has_short_grooves and not scope.given.keys() & {"ball_circle", "ball_diameter"}:
        # Grooves are slow to work out, and these proportions have never served.
        is_wide = c.ball_circle > 1.5 * c.spline_diameter + 5 * c.ball_diameter
        is_coarse = c.ball_diameter > np.maximum(0.4 * c.spline_diameter, 16)
        c = scope.where(c, np.logical_not(is_wide | is_coarse))
    if isinstance(c, DisconnectingClutch):
        c = _with_outer_circles(c, scope)
    counts = (4, 6, 8) if scope.preferred else (4, 6, 8, 10, 12)
    angles = (35, 40, 45) if scope.preferred else range(30, 65, 5)
    c = scope.vary(c, "ball_count", own.counts or counts)
    c = scope.vary(c, "seat_angle", (*angles, *own.more_angles))
    # A shallow seat is a narrow one.
    most, margin = own.standoff or ((0.59, 0.051) if is_cramped else (0.5, 0.1))
    share = np.minimum(most, np.sin(np.radians(c.seat_angle)) - margin)
    return scope.derive(c, "ball_standoff", np.maximum(round_down(share * c.radius, 0.1), 0.1))


def _with_outer_circles(c: DisconnectingClutch, scope: Scope) -> DisconnectingClutch:
    """As close as leaves a guide groove between two seats, unless a given circle calls for another
    step. The original ones lie a ball's diameter apart, as in the paper."""
    usual = round_up(c.ball_diameter, 2)
    if c.revised:
        usual = round_up(np.maximum(c.radius, 2 * (2.4 * c.radius + 2) ** 2 / c.ball_circle))
    step = usual
    if "third_ball_circle" in scope.given:
        step = round_down((scope.given["third_ball_circle"] - c.ball_circle) / 2)
    c = scope.derive(c, "second_ball_circle", c.ball_circle + step)
    c = scope.derive(c, "third_ball_circle", c.second_ball_circle + usual)
    steps = c.second_ball_circle - c.ball_circle, c.third_ball_circle - c.second_ball_circle
    return scope.where(c, np.minimum(*steps) >= c.radius)


def _with_spring_rate(c: BallClutch, scope: Scope) -> BallClutch:
    if c.revised and not scope.given.keys() & {"spring_rate", "spring_preload"}:
        stiffer = not (scope.preferred or c.has_discs)  # They stop a thrown half sooner.
        c = scope.vary(c, "spring_preload", (1, *_range_of(c).more_preloads, *[0.5] * stiffer))
        c = replace(c, spring_preload=round_up(c.spring_preload * _usual_preload(c), 0.5))
    elif "spring_rate" in scope.given:
        needed = _force(c) / scope.given["spring_rate"] - c.rim_lift(np.radians(c.seat_angle))
        c = scope.derive(c, "spring_preload", np.maximum(round_up(needed, 0.1), 1))
    else:
        c = scope.derive(c, "spring_preload", _usual_preload(c))
    deflection = np.maximum(c.rim_lift(np.radians(c.seat_angle)) + c.spring_preload, 0.1)
    return scope.derive(c, "spring_rate", round_up_digits(_force(c) / deflection, 3))


def _usual_preload(c: BallClutch) -> Number:
    if c.has_discs:
        return round_up(np.maximum(1.2 * c.most_lift, 2.5), 0.5)
    return round_up(np.maximum(2 * c.full_lift, 6))


def _force(c: BallClutch) -> Number:
    """Of the springs, at a seat's rim."""
    ratio = np.maximum(c.thrust_ratio(c.ball_circle, np.radians(c.seat_angle)), 0.05)
    return 2000 * c.duty.wanted_trip_torque * ratio / c.ball_circle


def _with_springs(c: BallClutch, scope: Scope) -> BallClutch:
    if c.has_discs:
        return scope.vary(c, "spring_count", range(2, 13 if scope.preferred else 25, 2))
    c = scope.vary(c, "spring_count", (6, 8, 12) if scope.preferred else (4, 6, 8, 12, 16))
    wanted = c.spring
    spring = compression.slimmest(
        wanted.rate,
        wanted.deflection,
        wanted.reserve,
        wire=scope.given.get("spring_wire"),
        diameter=scope.given.get("spring_diameter"),
        gap_factor=c.spring_gap_factor,
    )
    c = scope.derive(c, "spring_free_length", np.nan)
    return replace(c, spring_wire=spring.wire, spring_diameter=spring.diameter)


def with_stock_springs(wound: BallClutch) -> BallClutch | None:
    """The shortest clutch with the same balls and seats, and springs of much the same rate."""
    if wound.has_discs or not wound.revised:
        return None
    c, each = with_each_stock_spring(candidates.vary(wound, "spring_count", (4, 6, 8, 10, 12, 16)))
    rate = np.round(each * c.spring_count, 3)
    preload = np.round(_force(wound) / rate - wound.rim_lift(wound.seats[0][1]), 1)
    c = replace(c, spring_rate=rate, spring_preload=preload)
    try:
        c = candidates.where(c, np.abs(np.log(rate / wound.spring_rate)) < np.log(_STOCK_RATES))
        c = candidates.where(c, c.outside_diameter <= wound.outside_diameter)
        c = Scope({}).passing(c, rules.all_rules(c))
    except NoneLeft:
        return None
    best: BallClutch = candidates.take(candidates.ranked(c, c.core_length, c.spring_count), 0)
    return best
