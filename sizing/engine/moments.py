"""Time integrals of the load, from which any drive's RMS torque follows.

Motor torque is linear in three things: the steady load S, the load's inertial force I
and the acceleration a. So ∫T² dt is a quadratic form in six integrals of their products.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import add

from .loading import SegmentLoad

# ∫S², ∫S·I, ∫I², ∫S·a, ∫I·a, ∫a²
Moments = tuple[float, ...]
_NONE: Moments = (0.0,) * 6


def _integrate(load: SegmentLoad, start: float, end: float) -> Moments:
    if load.braked:
        return _NONE
    steady = squares = 0.0
    for _, seconds, parts in load.nodes(start, end):
        steady += parts.steady * seconds
        squares += parts.steady**2 * seconds
    a, span = load.segment.acceleration, end - start
    inertial = load.mass * a
    return (
        squares,
        steady * inertial,
        inertial**2 * span,
        steady * a,
        inertial * a * span,
        a**2 * span,
    )


def total(parts: Iterable[Moments]) -> Moments:
    return tuple(map(sum, zip(_NONE, *parts, strict=True)))


class Timeline:
    """Running integrals over the endlessly repeating cycle."""

    def __init__(self, loads: Sequence[SegmentLoad], period: float) -> None:
        self._period = period
        self._slices: list[tuple[SegmentLoad, float]] = []
        self._starts: list[float] = []
        self._running = [_NONE]
        self.by_segment: list[Moments] = []
        for load in loads:
            pieces = []
            for start, end in pairwise(load.knots):
                pieces.append(_integrate(load, start, end))
                self._slices.append((load, start))
                self._starts.append(load.segment.start + start)
                self._running.append(tuple(map(add, self._running[-1], pieces[-1])))
            self.by_segment.append(total(pieces))
        self.whole = self._running[-1]

    def _until(self, time: float) -> Moments:
        cycles, within = divmod(time, self._period)
        index = bisect_right(self._starts, within) - 1
        load, start = self._slices[index]
        part = _integrate(load, start, start + within - self._starts[index])
        return tuple(
            cycles * whole + before + extra
            for whole, before, extra in zip(self.whole, self._running[index], part, strict=True)
        )

    def windows(self, length: float) -> list[Moments]:
        """Every stretch of this length that starts or ends where the load changes."""
        found = set()
        for start, here in zip(self._starts, self._running, strict=False):
            for sign in (1, -1):
                there = self._until(start + sign * length)
                found.add(tuple(sign * (b - a) for a, b in zip(here, there, strict=True)))
        return list(found)
