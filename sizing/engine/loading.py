"""The load along each segment of a cycle: its extremes, and points to integrate it by."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from .cycle import Cycle, Segment
from .errors import MissingInput
from .inputs import Application
from .tables import G
from .thrust import LoadParts, load_torque, thrust

# Three-point Gauss-Legendre rule on 0..1.
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))
_FIXED_ANGLES = {"horizontal": 0.0, "vertical_up": math.pi / 2, "vertical_down": -math.pi / 2}


def orientation_of(app: Application) -> str:
    """An angle with no orientation is still an angle: ignoring it would undersize."""
    if app.orientation:
        return app.orientation
    if app.end_angle is not None:
        return "changing_angle"
    return "horizontal" if app.angle is None else "fixed_angle"


def angles_of(app: Application) -> tuple[float, float]:
    """The incline at the most retracted and at the most extended point."""
    orientation = "horizontal" if app.rotary else orientation_of(app)
    if orientation in _FIXED_ANGLES:
        return _FIXED_ANGLES[orientation], _FIXED_ANGLES[orientation]
    if app.angle is None:
        raise MissingInput("angle", "Give the angle from horizontal.")
    if orientation == "fixed_angle":
        return app.angle, app.angle
    if app.end_angle is None:
        raise MissingInput("end_angle", "Give the angle at full extension.")
    return app.angle, app.end_angle


def rotary_inertia_of(app: Application) -> float:
    if app.rotary_mass is not None and app.radius_of_gyration is not None:
        return max(app.rotary_inertia or 0.0, app.rotary_mass * app.radius_of_gyration**2)
    if app.rotary_inertia is None and app.rotary_mass:
        raise MissingInput("radius_of_gyration", "Give the rotary mass's radius of gyration.")
    if app.rotary_inertia is None and app.radius_of_gyration:
        raise MissingInput("rotary_mass", "Give the mass that has this radius of gyration.")
    return app.rotary_inertia or 0.0


def stated_mass(app: Application, cycle: Cycle) -> float:
    """The moving mass that the inertial load implies. It replaces W/g and never adds to it."""
    from_force = 0.0
    if app.inertial_load and cycle.peak_acceleration:
        from_force = app.inertial_load / cycle.peak_acceleration
    return max(from_force, app.moving_mass or 0.0)


class SegmentLoad:
    """One segment with its load. `mass` is an inertia on a rotary axis."""

    def __init__(self, app: Application, cycle: Cycle, segment: Segment) -> None:
        self.app, self.segment = app, segment
        leg = segment.leg
        self.mass = (
            rotary_inertia_of(app) if app.rotary else max(leg.weight / G, stated_mass(app, cycle))
        )
        first, last = angles_of(app)
        self._tilt = (last - first) / cycle.span if cycle.span else 0.0
        self._angle_at_zero = first - self._tilt * cycle.lowest
        self.varies = bool(leg.direction and (self._tilt or leg.force != leg.end_force))
        self._first = self._at_position(segment.position)
        # A hold row is never left to the brake: that is released while the machine runs.
        self.braked = bool(app.brake_holds_dwell) and segment.phase == "dwell"

    def at(self, elapsed: float) -> LoadParts:
        return self._at_position(self.segment.position_at(elapsed)) if self.varies else self._first

    def _at_position(self, position: float) -> LoadParts:
        app, segment = self.app, self.segment
        if app.rotary:
            return load_torque(
                inertia=self.mass,
                acceleration=segment.acceleration,
                direction=segment.leg.direction,
                friction=app.friction_torque or 0.0,
                unbalance=segment.leg.weight * (app.load_offset or 0.0),
                applied=segment.applied_at(position),
            )
        return thrust(
            weight=segment.leg.weight,
            mass=self.mass,
            acceleration=segment.acceleration,
            direction=segment.leg.direction,
            angle=self._angle_at_zero + self._tilt * position,
            friction_coefficient=app.friction_coefficient or 0.0,
            drag=app.friction_load or 0.0,
            applied=segment.applied_at(position),
        )

    @cached_property
    def _turning_times(self) -> list[float]:
        """Times inside the segment at which the load can peak, found in closed form."""
        segment, leg = self.segment, self.segment.leg
        if not (self.varies and self._tilt and leg.weight):
            return []
        angles = [math.pi / 2, -math.pi / 2]  # where |cos θ| has a corner
        spring = (leg.end_force - leg.force) / (leg.direction * leg.distance * self._tilt)
        for side in (1, -1):
            # dF/dθ = W·(cos θ − μ·sin θ) + spring, with μ signed by travel and by cos θ.
            mu = side * leg.direction * (self.app.friction_coefficient or 0.0)
            cosine = -spring / (leg.weight * math.hypot(1, mu))
            if abs(cosine) <= 1:
                angles += [way * math.acos(cosine) - math.atan(mu) for way in (1, -1)]
        offsets = [
            leg.direction * ((angle + turn - self._angle_at_zero) / self._tilt - segment.position)
            for angle in angles
            for turn in (-math.tau, 0.0, math.tau)
        ]
        speed, gain = abs(segment.velocity), leg.direction * segment.acceleration
        return [
            2 * offset / (speed + math.sqrt(max(0.0, speed**2 + 2 * gain * offset)))
            for offset in offsets
            if 1e-9 < offset / segment.distance < 1 - 1e-9
        ]

    @cached_property
    def knots(self) -> list[float]:
        """Times that cut the segment into smooth slices; every extreme lies on one."""
        duration = self.segment.duration
        slices = 1 if not self.varies else 24 if duration > 5 else 6
        even = [duration * step / slices for step in range(slices + 1)]
        return sorted({*even, *self._turning_times})

    @cached_property
    def samples(self) -> list[LoadParts]:
        return [self.at(elapsed) for elapsed in self.knots]

    @cached_property
    def extremes(self) -> tuple[LoadParts, ...]:
        if not self.varies:
            return (self._first,)
        ordered = sorted(self.samples, key=lambda parts: parts.steady)
        return ordered[0], ordered[-1]

    @cached_property
    def peak(self) -> LoadParts:
        return max(self.extremes, key=lambda parts: abs(parts.total))

    def nodes(self, start: float, end: float) -> Iterator[tuple[float, float, LoadParts]]:
        """(time, weight in seconds, load) for integrating over part of one slice."""
        for place, share in _GAUSS if self.varies else ((0.5, 1.0),):
            elapsed = start + place * (end - start)
            yield elapsed, share * (end - start), self.at(elapsed)

    @cached_property
    def stretches(self) -> list[tuple[float, float]]:
        """(load, distance) pairs that add up to the segment, for the cubic mean."""
        return [
            (parts.total, abs(self.segment.velocity_at(elapsed)) * seconds)
            for start, end in pairwise(self.knots)
            for elapsed, seconds, parts in self.nodes(start, end)
        ]

    @cached_property
    def greatest_gravity(self) -> float:
        return max(abs(parts.gravity) for parts in self.samples)
