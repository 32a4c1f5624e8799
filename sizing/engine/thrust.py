"""The load at one instant, split into its four parts."""

import math
from typing import NamedTuple


class LoadParts(NamedTuple):
    """Forces in N on a linear axis, torques in N·m on a rotary one. Plus extends."""

    friction: float
    acceleration: float
    gravity: float
    applied: float
    angle: float = 0.0

    @property
    def steady(self) -> float:
        return self.friction + self.gravity + self.applied

    @property
    def total(self) -> float:
        return self.steady + self.acceleration


def thrust(
    *,
    weight: float,
    mass: float,
    acceleration: float,
    direction: int = 1,
    angle: float = 0.0,
    friction_coefficient: float = 0.0,
    drag: float = 0.0,
    applied: float = 0.0,
) -> LoadParts:
    """F = sign(v)·(μ·W·|cos θ| + F_drag) + m·a + W·sin θ + F_applied.

    Exlar's example in lbf and inches, which it prints as 171.73:

    >>> parts = thrust(weight=200, mass=200 / 386.4, acceleration=40, applied=25,
    ...                angle=math.radians(30), friction_coefficient=0.15)
    >>> round(parts.total, 1)
    171.7
    """
    # Rounding makes cos 90° exactly 0, so an unloaded axis reads as unloaded.
    sine, cosine = round(math.sin(angle), 15), round(abs(math.cos(angle)), 15)
    friction = direction * (friction_coefficient * weight * cosine + drag)
    return LoadParts(friction, mass * acceleration, weight * sine, applied, angle)


def load_torque(
    *,
    inertia: float,
    acceleration: float,
    direction: int = 1,
    friction: float = 0.0,
    unbalance: float = 0.0,
    applied: float = 0.0,
) -> LoadParts:
    """T = sign(ω)·T_friction + J_L·α + W·offset + T_applied, with the arm level."""
    return LoadParts(direction * friction, inertia * acceleration, unbalance, applied)
