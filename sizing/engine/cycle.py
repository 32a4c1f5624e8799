"""The whole machine cycle, laid out as segments of constant acceleration."""

from dataclasses import dataclass
from functools import cached_property

from .errors import MissingInput, SizingError
from .inputs import Application, Move
from .profile import Profile, plan_move
from .tables import SLACK
from .text import q


@dataclass(frozen=True)
class Leg:
    """A move, hold or dwell. A dwell's time is known only once the moves are added up."""

    name: str
    direction: int
    profile: Profile | None
    rest_time: float | None
    weight: float
    force: float = 0.0
    end_force: float = 0.0

    @property
    def distance(self) -> float:
        return self.profile.distance if self.profile else 0.0


@dataclass(frozen=True)
class Segment:
    leg: Leg
    phase: str
    start: float
    duration: float
    position: float
    leg_position: float
    velocity: float = 0.0
    acceleration: float = 0.0

    @property
    def name(self) -> str:
        return f"{self.leg.name}: {self.phase}" if self.leg.profile else self.leg.name

    def position_at(self, elapsed: float) -> float:
        return self.position + (self.velocity + self.acceleration * elapsed / 2) * elapsed

    def velocity_at(self, elapsed: float) -> float:
        velocity = self.velocity + self.acceleration * elapsed
        return 0.0 if abs(velocity) < SLACK * abs(self.velocity) else velocity

    @cached_property
    def distance(self) -> float:
        return abs(self.velocity + self.acceleration * self.duration / 2) * self.duration

    def applied_at(self, position: float) -> float:
        leg = self.leg
        if leg.force == leg.end_force:
            return leg.force
        share = abs(position - self.leg_position) / leg.distance
        return leg.force + (leg.end_force - leg.force) * share


@dataclass(frozen=True)
class Cycle:
    segments: tuple[Segment, ...]
    # Every place where the axis would wait, even when this rate leaves no time to.
    dwells: tuple[Segment, ...]
    period: float
    busy_time: float
    travel: float
    lowest: float
    highest: float
    end_position: float
    fastest: Profile | None

    @property
    def span(self) -> float:
        return self.highest - self.lowest

    @property
    def peak_speed(self) -> float:
        return self.fastest.peak_speed if self.fastest else 0.0

    @cached_property
    def peak_acceleration(self) -> float:
        return max(abs(segment.acceleration) for segment in self.segments)


def build_cycle(app: Application) -> Cycle:
    legs = _listed_legs(app) if app.moves else _index_legs(app)
    busy_time = sum(leg.profile.time if leg.profile else leg.rest_time or 0.0 for leg in legs)
    period = _period(app, busy_time)
    spare = period - busy_time if period - busy_time > SLACK * period else 0.0
    dwell_time = spare / sum(not leg.profile and leg.rest_time is None for leg in legs)

    segments: list[Segment] = []
    clock, stops = 0.0, [0.0]
    for leg in legs:
        origin = position = stops[-1]
        for phase, duration, velocity, acceleration in _phases(leg, dwell_time):
            segment = Segment(leg, phase, clock, duration, position, origin, velocity, acceleration)
            segments.append(segment)
            clock, position = clock + duration, segment.position_at(duration)
        stops.append(origin + leg.direction * leg.distance)

    profiles = [leg.profile for leg in legs if leg.profile]
    return Cycle(
        segments=tuple(segment for segment in segments if segment.duration > 0),
        dwells=tuple(segment for segment in segments if segment.phase == "dwell"),
        period=period,
        busy_time=busy_time,
        travel=sum(leg.distance for leg in legs),
        lowest=min(stops),
        highest=max(stops),
        end_position=stops[-1],
        fastest=max(profiles, key=lambda profile: profile.peak_speed, default=None),
    )


def _phases(leg: Leg, dwell_time: float) -> list[tuple[str, float, float, float]]:
    profile, sign = leg.profile, leg.direction
    if profile is None:
        if leg.rest_time is None:
            return [("dwell", dwell_time, 0.0, 0.0)]
        return [("hold", leg.rest_time, 0.0, 0.0)]
    peak = sign * profile.peak_speed
    return [
        ("accelerate", profile.accel_time, 0.0, sign * profile.acceleration),
        ("cruise", profile.cruise_time, peak, 0.0),
        ("decelerate", profile.decel_time, peak, -sign * profile.deceleration),
    ]


def _index_legs(app: Application) -> list[Leg]:
    if app.index_stroke is None:
        raise MissingInput("index_stroke", "Give the distance of one move.")
    if app.index_time is None:
        raise MissingInput("index_time", "Give the time for one move.")
    profile = plan_move(
        app.index_stroke,
        app.index_time,
        app.profile,
        app.accel_time,
        app.decel_time,
        app.max_speed,
        app.rotary,
    )
    weight = app.gravitational_load or 0.0
    load = (app.load_torque if app.rotary else app.applied_load) or 0.0
    dwell = Leg("Dwell", 0, None, None, weight)
    if app.rotary and not app.reversing:
        return [Leg("Index", 1, profile, None, weight, load, load), dwell]
    out = 0.0 if app.force_direction == "retract" else load
    back = 0.0 if app.force_direction == "extend" else -load
    return [
        Leg("Out" if app.rotary else "Extend", 1, profile, None, weight, out, out),
        dwell,
        Leg("Back" if app.rotary else "Retract", -1, profile, None, weight, back, back),
        dwell,
    ]


def _listed_legs(app: Application) -> list[Leg]:
    legs = [_row_leg(app, row, move) for row, move in enumerate(app.moves)]
    return [*legs, Leg("Dwell", 0, None, None, app.gravitational_load or 0.0)]


def _row_leg(app: Application, row: int, move: Move) -> Leg:
    own_weight = move.gravitational_load
    weight = (app.gravitational_load or 0.0) if own_weight is None else own_weight
    force = move.force or 0.0
    end_force = force if move.end_force is None else move.end_force
    if move.distance == 0:
        held = max(force, end_force, key=abs)
        return Leg(f"Hold {row + 1}", 0, None, move.time, weight, held, held)
    try:
        profile = plan_move(
            abs(move.distance),
            move.time,
            "custom" if move.accel_time or move.decel_time else "trapezoidal",
            move.accel_time,
            move.decel_time,
            app.max_speed,
            app.rotary,
        )
    except SizingError as error:
        field = "time" if error.field == "max_speed" else error.field
        raise SizingError(field, error.message, row) from None
    direction = 1 if move.distance > 0 else -1
    return Leg(f"Move {row + 1}", direction, profile, None, weight, force, end_force)


def _period(app: Application, busy_time: float) -> float:
    per_day = ""
    if app.cycles_per_day is not None:
        if app.hours_per_day is None:
            raise MissingInput(
                "hours_per_day", "Give the operating hours per day, to spread the daily cycles."
            )
        working_day = app.hours_per_day * 3600
        period = working_day / app.cycles_per_day
        per_day = f" ({q(working_day / busy_time, 'cycles', 'down')} a day)"
    elif app.cycling_rate is not None:
        period = 1 / app.cycling_rate
    else:
        return busy_time
    if busy_time > period * (1 + SLACK):
        raise SizingError(
            "cycling_rate",
            f"The moves take {q(busy_time, 'time')}, but this rate leaves {q(period, 'time')} a "
            f"cycle. The highest possible rate is {q(1 / busy_time, 'rate', 'down')}{per_day}.",
        )
    return max(period, busy_time)
