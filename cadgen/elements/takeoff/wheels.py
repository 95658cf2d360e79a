"""What the driven hubs share that end in a wheel, in place of a bore for a shaft."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self, cast

import numpy as np

from cadgen.elements.holes import HoleRing
from cadgen.elements.hub.bore import Bore
from cadgen.elements.hub.dimensions import Fitted, Hub
from cadgen.elements.takeoff.sprocket import Sprocket
from cadgen.quantities.geometry import Outline
from cadgen.sizing.assumed import Assumed
from cadgen.sizing.rules import Rule, Rules, rule


@dataclass(frozen=True, kw_only=True)
class WheelBore(Bore):
    """A plain bore through a boss, with `wheel` as the boss's outline."""

    wheel: Outline
    sprocket: Sprocket | None = None
    holes: HoleRing | None = None

    @property
    def end(self) -> Outline:
        return self.wheel

    @property
    def cut_volume(self) -> float:
        return (
            self.sprocket.gaps_volume if self.sprocket else self.holes.volume if self.holes else 0.0
        )


@dataclass(frozen=True, kw_only=True)
class WheelHub(Hub):
    """`shaft` is its bore, and `diameter` its boss. Nothing of it is nearer than `obstructed`.
    `chosen` are the duty's keys that were left to it."""

    running_torque: float
    chosen: tuple[Assumed, ...] = ()

    @property
    @abstractmethod
    def pitch_diameter(self) -> float: ...
    @property
    @abstractmethod
    def middle(self) -> float:
        """The height at which the side load acts."""

    @property
    @abstractmethod
    def least_length(self) -> float: ...
    @property
    @abstractmethod
    def wheel_outline(self) -> Outline: ...

    @property
    def has_shaft(self) -> bool:
        return False

    @property
    def corner(self) -> float:
        return self.shaft / 2

    @property
    def recess(self) -> float:
        return 0.0

    @property
    def pieces(self) -> tuple[Fitted, ...]:
        return ()

    @property
    def assumed(self) -> tuple[Assumed, ...]:
        return self.chosen

    def side_load_at(self, torque: float) -> float:
        return 2000 * torque / self.pitch_diameter

    @property
    def idle_load(self) -> float:
        """Of a slack chain."""
        return 0.1 * self.side_load_at(self.running_torque)

    @property
    def bore(self) -> WheelBore:
        return WheelBore(**self.bore_sizes, chamfer=0.5, wheel=self.wheel_outline)

    @property
    def boss_end(self) -> Outline:
        return [(self.diameter / 2, self.length - 0.5), (self.diameter / 2 - 0.5, self.length)]

    @property
    def loads(self) -> Rules[Hub]:
        twist: Rule[Hub] = rule(
            "takeoff_stress",
            "Takeoff's boss, shear",
            lambda hub: (
                16_000
                * hub.torque
                * hub.diameter
                / np.maximum(np.pi * (hub.diameter**4 - hub.shaft**4), 1e-9)
            ),
            "max",
            lambda hub: 0.58 * hub.yield_strength / 2,
            "MPa",
            "Use a larger wheel, and leave driven_hub_diameter to be sized.",
        )
        return (twist,)

    def room_rule(
        self, name: str, title: str, value: Callable[[Self], float], least: float, advice: str
    ) -> Rule[Hub]:
        return cast(
            Rule[Hub],
            rule(f"takeoff_{name}", title, value, "min", least, "mm", advice, is_wall=True),
        )

    @property
    def fits(self) -> Rules[Hub]:
        free = "Use a larger wheel, and leave the driven hub's sizes free."
        return (
            self.room_rule("wall", "Takeoff's boss, wall", lambda hub: hub.wall, 2, free),
            self.room_rule(
                "length",
                "Takeoff's boss, length past its wheel",
                lambda hub: hub.length - hub.least_length + 1,
                1,
                free,
            ),
        )

    @property
    def results(self) -> dict[str, float]:
        return {"pitch_diameter": self.pitch_diameter}
