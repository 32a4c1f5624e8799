"""Motor torque through a screw, a gear or a belt, after Exlar's Engineering Reference."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .numeric import Num, choose, greatest
from .tables import REDUCER_EFFICIENCY, WINDING_LIMIT


class TorqueParts(NamedTuple):
    load: float
    inertia: float
    angular_acceleration: float

    @property
    def accelerating(self) -> float:
        return self.inertia * self.angular_acceleration

    @property
    def total(self) -> float:
        return self.load + self.accelerating


@dataclass(frozen=True)
class Drivetrain:
    """Everything between the motor's windings and the load. A rotary axis has no `lead`."""

    lead: Num = None
    ratio: Num = 1.0
    screw_efficiency: Num = 1.0
    reducer_efficiency: Num = 1.0
    motor_inertia: Num = 0.0
    reducer_inertia: Num = 0.0
    screw_inertia: Num = 0.0

    @cached_property
    def reach(self) -> Num:
        """How far the load goes while the motor turns one radian."""
        return (1.0 if self.lead is None else self.lead / math.tau) / self.ratio

    @cached_property
    def efficiency(self) -> Num:
        return self.screw_efficiency * self.reducer_efficiency

    @cached_property
    def _transmission_inertia(self) -> Num:
        return self.reducer_inertia + self.screw_inertia / self.ratio**2

    def reflected_inertia(self, mass: float) -> Num:
        """All but the motor's own, seen at the motor. `mass` is J_L on a rotary axis."""
        return self._transmission_inertia + mass * self.reach**2

    def torque(self, steady_load: float, mass: float, acceleration: float) -> TorqueParts:
        """T = F·ℓ/(2π·η·R) + J·α. F leaves out m·a, because J holds the load's mass.

        >>> round(Drivetrain(lead=0.005, screw_efficiency=0.85).torque(1000, 0, 0).total, 4)
        0.9362
        """
        return TorqueParts(
            steady_load * self.reach / self.efficiency,
            self.motor_inertia + self.reflected_inertia(mass),
            acceleration / self.reach,
        )

    @cached_property
    def _gains(self) -> tuple[Num, Num, Num]:
        """The same formula, as torque per unit of steady load, inertial force and acceleration."""
        spinning = (self.motor_inertia + self._transmission_inertia) / self.reach
        return self.reach / self.efficiency, self.reach, spinning

    def peak(self, points: Iterable[tuple[float, float, float]]) -> Num:
        return _peak(points, *self._gains)

    def power_flow_peak(self, points: Iterable[tuple[float, float, float]]) -> Num:
        """The whole load is divided by η while the motor drives it, else multiplied by η."""
        driving, _, spinning = self._gains
        return _peak(points, driving, self.reach * self.efficiency, spinning)

    def rms(self, stretches: Iterable[tuple[float, ...]], seconds: float) -> Num:
        """The highest RMS torque among stretches of time, each given by its six moments."""
        s, i, a = self._gains
        squares = greatest(
            (s * s * ss + 2 * s * i * si + i * i * ii) + a * (2 * (s * sa + i * ia) + a * aa)
            for ss, si, ii, sa, ia, aa in stretches
        )
        return abs(squares / seconds) ** 0.5


def _peak(points: Iterable[tuple[float, float, float]], x: Num, y: Num, z: Num) -> Num:
    return greatest(abs(x * first + y * second + z * third) for first, second, third in points)


def usual_reducer_efficiency(ratio: Num) -> Num:
    """What a blank efficiency stands for: a direct drive loses nothing."""
    return choose(ratio == 1, 1.0, REDUCER_EFFICIENCY)


def current(torque: Num, torque_constant: Num) -> Num:
    """I = T / K_t, in A."""
    return torque / torque_constant


def ambient_derating(ambient: float, rated_ambient: Num) -> Num:
    """√((130 °C − T)/(130 °C − T_rated)), at most 1. Exlar prints 84.5% for 55 °C:

    >>> round(ambient_derating(328.15, 298.15), 3)
    0.845
    """
    if ambient >= WINDING_LIMIT - 1e-6:
        return 0.0
    rated = choose(rated_ambient < ambient, rated_ambient, ambient)
    return ((WINDING_LIMIT - ambient) / (WINDING_LIMIT - rated)) ** 0.5
