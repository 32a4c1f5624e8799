"""From every combination in a catalog to a short, varied list, best first."""

from dataclasses import dataclass, replace

import numpy as np

from .checks import Check
from .demand import Demand
from .inputs import Application, Drive, LifeRequirement
from .products import Catalog, Product, combine
from .result import Result
from .sweep import FAILS, UNPROVEN, Scores, Sweep, blocks

ASSUMED_LIFE_HOURS = 20_000
SHORTLIST = 5
NEAR_MISSES = 3
STATUSES = ("pass", "warn", "not_checked", "fail")


@dataclass(frozen=True)
class Candidate:
    """`status` is the rank: it leaves out warnings about the application, unlike the verdict."""

    screw: Product
    motor: Product
    reducer: Product
    status: str
    result: Result

    @property
    def limiting_check(self) -> Check | None:
        checks = self.result.checks
        failed = [check for check in checks if check.status == "fail"]
        rated = [c for c in checks if c.utilisation is not None and c.name != "short_stroke"]
        return max(
            failed or rated, key=lambda check: round(check.utilisation or 0.0, 9), default=None
        )


@dataclass(frozen=True)
class Selection:
    considered: int
    candidates: list[Candidate]
    near_misses: list[Candidate]
    assumed_life: bool


def with_assumed_life(app: Application) -> Application:
    if app.life or app.rotary:
        return app
    return replace(app, life=LifeRequirement(ASSUMED_LIFE_HOURS * 3600.0, "hours"))


def select(app: Application, catalog: Catalog, own: Drive | None = None) -> Selection:
    """`own` is the worksheet's drive: its preload, end support and amplifier carry over."""
    demand, own = Demand(with_assumed_life(app)), own or Drive()

    def size_each(scores: Scores, picks: list[int]) -> list[Candidate]:
        candidates = []
        for pick in picks:
            screw = catalog.screws.products[scores.screw[pick]]
            motor = catalog.motors.products[scores.motor[pick]]
            reducer = catalog.reducers.products[scores.reducer[pick]]
            result = Result(demand, combine(screw, motor, reducer, own))
            candidates.append(Candidate(screw, motor, reducer, STATUSES[scores.rank[pick]], result))
        return candidates

    candidates, near_misses = [], []
    if passing := Sweep(demand, own, catalog, keep_failures=False).scores():
        order = _preference(passing, catalog, app.rotary)
        candidates = size_each(passing, _varied(passing, order, order, app.rotary, SHORTLIST))
        if candidates and candidates[0].status == "pass":
            # Variety is no reason to show a drive that is several times over a limit.
            candidates = [one for one in candidates if not _far_over(one)]
    proven = passing is not None and bool(np.any(passing.rank < UNPROVEN))
    if not proven and (every := Sweep(demand, own, catalog, keep_failures=True).scores()):
        order = _preference(every, catalog, app.rotary)
        near_misses = size_each(
            every, _varied(every, _distance(every), order, app.rotary, NEAR_MISSES)
        )
    considered = sum(len(block.screws) * len(block.motors) for block in blocks(catalog, app.rotary))
    return Selection(considered, candidates, near_misses, demand.app is not app)


def _far_over(candidate: Candidate) -> bool:
    limiting = candidate.limiting_check
    return bool(limiting and (limiting.utilisation or 0.0) > 2)


def _preference(scores: Scores, catalog: Catalog, rotary: bool) -> np.ndarray:
    """One number that sorts by rank, then gearing, motor size, screw size and ratio."""
    geared = (catalog.reducers.kinds == "gear") & (not rotary)
    motor_size = np.where(
        scores.motor > 0, catalog.motor_sizes[scores.motor], catalog.built_in_sizes[scores.screw]
    )
    order = scores.rank * 2.0 + geared[scores.reducer]
    for place, count in (
        (motor_size, catalog.size_count),
        (scores.screw, len(catalog.screws.products)),
        (scores.reducer, len(catalog.reducers.products)),
    ):
        order *= count
        order += place
    return order


def _distance(scores: Scores) -> np.ndarray:
    """How far from passing. A blank rating cannot fail, so it must not count as being near."""
    failing = scores.rank == FAILS
    worst, excess = (np.log(np.where(failing, s, 1.0)) for s in (scores.worst, scores.excess))
    return np.where(failing, worst + 1e-6 * excess + 1e3 * scores.unproven, np.inf)


def _varied(
    scores: Scores, cost: np.ndarray, tie_break: np.ndarray, rotary: bool, count: int
) -> list[int]:
    """The best, then the next best with another screw (or reducer), and no motor over twice.

    A small catalog runs out of such variety; other motors then fill the list.
    """
    part = scores.reducer if rotary else scores.screw
    picks: list[int] = []
    for strict in (True, False):
        left = cost.copy()
        struck = 0
        while len(picks) < count and left.size:
            for pick in picks[struck:]:
                same_part, motor = part == part[pick], scores.motor[pick]
                left[same_part if strict else same_part & (scores.motor == motor)] = np.inf
                if strict and motor and np.count_nonzero(scores.motor[picks] == motor) > 1:
                    left[scores.motor == motor] = np.inf
            struck = len(picks)
            if (best := left.min()) == np.inf:
                break
            ties = np.flatnonzero(left == best)
            picks.append(int(ties[tie_break[ties].argmin()]))
        if len(picks) == count:
            break
    return sorted(picks, key=lambda pick: (cost[pick], tie_break[pick]))
