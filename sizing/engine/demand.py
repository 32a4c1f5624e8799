"""An application reduced, once, to the few numbers that every drive is judged on."""

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import groupby

from .cycle import build_cycle
from .errors import MissingInput, SizingError
from .inputs import Application
from .life import NO_LOAD, cubic_mean
from .loading import SegmentLoad
from .moments import Moments, Timeline
from .numeric import UNKNOWN
from .tables import SLACK
from .text import q

SUSTAINED_WINDOW = 60.0
LONG_SEGMENT = 3.0
# (steady load, inertial force, acceleration), or for power flow (driving, driven, acceleration)
Point = tuple[float, float, float]


class Demand:
    def __init__(self, app: Application) -> None:
        _refuse_contradictions(app)
        self.app = app
        self.cycle = cycle = build_cycle(app)
        if app.max_stroke is not None and cycle.span > app.max_stroke * (1 + SLACK):
            raise _too_long(app, cycle.span, "max_stroke")
        self.loads = [SegmentLoad(app, cycle, segment) for segment in cycle.segments]
        if app.life and app.life.basis == "years" and app.hours_per_day is None:
            raise MissingInput(
                "hours_per_day", "Give the operating hours per day, to count a life in years."
            )
        self.stroke = app.max_stroke or cycle.span
        self.top_speed = max(cycle.peak_speed, app.max_speed or 0.0)
        self.worst = max(self.loads, key=lambda load: abs(load.peak.total))
        self.peak_load = abs(self.worst.peak.total)
        self.largest_push = max(0.0, *(p.total for load in self.loads for p in load.extremes))
        self.greatest_mass = max(load.mass for load in self.loads)
        self.greatest_gravity = max(load.greatest_gravity for load in self.loads)

    @cached_property
    def stretches(self) -> list[tuple[float, float]]:
        return [stretch for load in self.loads for stretch in load.stretches]

    @cached_property
    def cubic_mean_load(self) -> float:
        if self.app.rotary or not self.cycle.travel:
            return UNKNOWN
        mean = cubic_mean(self.stretches)
        return mean if mean > NO_LOAD else 0.0

    @cached_property
    def hardest_move(self) -> float:
        """The length of the move with the peak thrust; of several, the shortest."""
        moving = [load for load in self.loads if load.segment.leg.direction]
        peak = max((abs(load.peak.total) for load in moving), default=0.0) * (1 - SLACK)
        lengths = [load.segment.leg.distance for load in moving if abs(load.peak.total) >= peak]
        return min(lengths, default=UNKNOWN)

    @cached_property
    def travel_per(self) -> dict[str, float]:
        """Metres travelled in a cycle, a second of running and a year."""
        app, cycle = self.app, self.cycle
        per_cycle = cycle.travel or UNKNOWN
        year = (app.hours_per_day or UNKNOWN) * 3600 * (app.days_per_year or 365)
        return {
            "travel": 1.0,
            "cycles": per_cycle,
            "hours": per_cycle / cycle.period,
            "years": per_cycle / cycle.period * year,
        }

    @property
    def required_travel(self) -> float:
        life = self.app.life
        return life.amount * self.travel_per[life.basis] if life else UNKNOWN

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.loads, self.cycle.period)

    @cached_property
    def windows(self) -> list[Moments]:
        return self.timeline.windows(SUSTAINED_WINDOW)

    @cached_property
    def points(self) -> list[Point]:
        """The only instants at which any drive's torque can peak."""
        return _extreme_points(self.loads)

    @cached_property
    def long_points(self) -> list[Point]:
        """The same, for segments of over 3 s. Equal rests in a row count as one segment."""

        def sameness(load: SegmentLoad) -> object:
            return load if load.segment.leg.direction else (load.braked, load.peak.steady)

        runs = [list(run) for _, run in groupby(self.loads, sameness)]
        if len(runs) > 1 and sameness(runs[0][0]) == sameness(runs[-1][0]):
            runs[0] += runs.pop()
        limit = LONG_SEGMENT * (1 + SLACK)
        return _extreme_points(
            run[0] for run in runs if sum(load.segment.duration for load in run) > limit
        )

    @cached_property
    def flow_points(self) -> list[Point]:
        driving: set[tuple[float, float]] = set()
        driven: set[tuple[float, float]] = set()
        for load in self.loads:
            for parts in () if load.braked else load.extremes:
                motor_drives = parts.total * load.segment.leg.direction >= 0
                (driving if motor_drives else driven).add((parts.total, load.segment.acceleration))
        return [(force, 0.0, a) for force, a in _hull(driving)] + [
            (0.0, force, a) for force, a in _hull(driven)
        ]

    @cached_property
    def dwell_load(self) -> float:
        """The RMS steady load on the motor while the axis waits."""
        dwells = [SegmentLoad(self.app, self.cycle, dwell) for dwell in self.cycle.dwells]
        squares = [0.0 if dwell.braked else dwell.peak.steady**2 for dwell in dwells]
        return math.sqrt(sum(squares) / len(squares))


def _extreme_points(loads: Iterable[SegmentLoad]) -> list[Point]:
    by_mass = defaultdict(set)
    for load in loads:
        for parts in () if load.braked else load.extremes:
            by_mass[load.mass].add((parts.steady, load.segment.acceleration))
    return [(s, mass * a, a) for mass, pairs in by_mass.items() for s, a in _hull(pairs)]


def _hull(points: set[tuple[float, float]]) -> set[tuple[float, float]]:
    """The corners of the convex hull: a linear function peaks at one of them."""
    corners = set()
    for ordered in (sorted(points), sorted(points, reverse=True)):
        chain: list[tuple[float, float]] = []
        for x, y in ordered:
            while len(chain) > 1:
                (x0, y0), (x1, y1) = chain[-2:]
                if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                    break
                chain.pop()
            chain.append((x, y))
        corners.update(chain)
    return corners


def _refuse_contradictions(app: Application) -> None:
    """Those that show before the cycle is complete, so that no blank can hide them."""
    index = None if app.moves else app.index_stroke
    if index and app.max_stroke and index > app.max_stroke * (1 + SLACK):
        raise _too_long(app, index, "index_stroke")
    if app.min_speed and app.max_speed and app.min_speed > app.max_speed * (1 + SLACK):
        raise SizingError(
            "min_speed",
            f"The minimum speed is above the maximum of {q(app.max_speed, app.kind('speed'))}. "
            "Correct one of them.",
        )
    if app.brake_holds_dwell and not app.holding_brake:
        raise SizingError(
            "brake_holds_dwell",
            "Only a holding brake can hold the dwell. Ask for one, or answer no here.",
        )
    if app.cycling_rate and app.cycles_per_day:
        raise SizingError("cycling_rate", "Give a rate or a number of cycles a day, not both.")


def _too_long(app: Application, span: float, field: str) -> SizingError:
    kind = app.kind("length")
    return SizingError(
        field,
        f"The axis travels {q(span, kind, 'up')}, further than the maximum stroke of "
        f"{q(app.max_stroke or 0.0, kind)}. Shorten the move or raise the maximum stroke.",
    )
