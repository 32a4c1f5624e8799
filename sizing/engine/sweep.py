"""Every valid combination of a catalog, judged by the rules as arrays."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .checks import option_checks
from .demand import Demand
from .inputs import Drive
from .numeric import Flag, Num
from .operation import Operation, hardware_of
from .products import ABSENT, MAX_SCREW_GEAR_RATIO, OUTPUT_FIELDS, Catalog, Table, combine
from .rules import ABOUT_THE_APPLICATION, RULES, safety_checks
from .tables import SLACK

# Small enough for the working arrays to stay in the processor's cache.
CHUNK = 16_384
PASSES, WARNS, UNPROVEN, FAILS = range(4)
_WORST_CASE = 1e300


class Block(NamedTuple):
    """Combinations of one arrangement: each (screw, reducer) pair with each motor."""

    kind: str
    screws: np.ndarray
    reducers: np.ndarray
    motors: np.ndarray

    def rows(self, which: np.ndarray | slice) -> "Block":
        return self._replace(screws=self.screws[which], reducers=self.reducers[which])


class Tally(NamedTuple):
    """`worst` and `excess` are the greatest and the sum of the failed checks' utilisations."""

    fails: Flag = False
    warns: Flag = False
    unproven: Flag = False
    worst: Num = 0.0
    excess: Num = 0.0


class Scores(NamedTuple):
    screw: np.ndarray
    motor: np.ndarray
    reducer: np.ndarray
    rank: np.ndarray
    unproven: np.ndarray
    worst: np.ndarray
    excess: np.ndarray


def blocks(catalog: Catalog, rotary: bool) -> Iterator[Block]:
    screws, reducers = catalog.screws, catalog.reducers
    motors, absent = np.arange(1, len(catalog.motors.products)), np.zeros(1, int)
    too_steep = reducers.column("ratio") > MAX_SCREW_GEAR_RATIO * (1 + SLACK)
    for_screws = np.flatnonzero(~(too_steep & (reducers.kinds == "gear")))
    direct = np.flatnonzero(reducers.kinds == "direct")[:1]
    arrangements = (
        [("rotary", np.arange(len(reducers.products)), motors)]
        if rotary
        else [
            ("screw", for_screws, motors),
            ("actuator", for_screws, motors),
            ("motorized", direct, absent),
        ]
    )
    for kind, with_reducers, with_motors in arrangements:
        these = absent if rotary else np.flatnonzero(screws.kinds == kind)
        if len(these) and len(with_motors):
            pairs = np.repeat(these, len(with_reducers)), np.tile(with_reducers, len(these))
            yield Block(kind, *pairs, with_motors)


class Sweep:
    """With `keep_failures` off, pairs that fail whatever the motor are dropped before motors."""

    def __init__(self, demand: Demand, own: Drive, catalog: Catalog, keep_failures: bool) -> None:
        self.demand, self.catalog, self.keep_failures = demand, catalog, keep_failures
        self.own = combine(ABSENT, ABSENT, ABSENT, own)

    def scores(self) -> Scores | None:
        with np.errstate(all="ignore"):
            chunks = [
                chunk
                for block in blocks(self.catalog, self.demand.app.rotary)
                for chunk in self._chunks(block)
            ]
        return Scores(*map(np.concatenate, zip(*chunks, strict=True))) if chunks else None

    def _chunks(self, block: Block) -> Iterator[Scores]:
        unpowered = self._tally(block._replace(motors=np.zeros(1, int)), Tally(), False)
        columns = [np.broadcast_to(value, (len(block.screws), 1)) for value in unpowered]
        alive = np.flatnonzero(self.keep_failures | ~columns[0][:, 0])
        step = max(1, CHUNK // len(block.motors))
        for start in range(0, len(alive), step):
            rows = alive[start : start + step]
            part = block.rows(rows)
            yield self._flatten(part, self._tally(part, Tally(*(c[rows] for c in columns)), True))

    def _flatten(self, block: Block, tally: Tally) -> Scores:
        shape = (len(block.screws), len(block.motors))
        rank = np.where(tally.fails, FAILS, np.where(tally.unproven, UNPROVEN, tally.warns))
        keep = np.broadcast_to(self.keep_failures | (rank != FAILS), shape)
        grids = (
            block.screws[:, None].astype(np.int32),
            block.motors.astype(np.int32),
            block.reducers[:, None].astype(np.int32),
            rank.astype(np.int8),
            tally.unproven,
        )
        sizes = (tally.worst, tally.excess)
        return Scores(
            *(np.broadcast_to(grid, shape)[keep] for grid in grids),
            *(
                np.broadcast_to(s, shape).ravel() if self.keep_failures else np.empty(0)
                for s in sizes
            ),
        )

    def _tally(self, block: Block, so_far: Tally, with_motor: bool) -> Tally:
        fails, warns, unproven, worst, excess = so_far
        op = self._operation(block)
        safety = safety_checks(op.hardware.complete_actuator)
        failures = []
        for rule in RULES:
            if rule.needs_motor != with_motor or not np.any(rule.applies(op)):
                continue
            grade = rule.judge(op)
            failures.append((grade.fails, grade.utilisation))
            if rule.name not in ABOUT_THE_APPLICATION:
                warns = warns | grade.warns
            if rule.name in safety:
                unproven = unproven | grade.unchecked
        if with_motor == (block.kind == "rotary"):
            failures.append((self._option_failures(block), 1.0))
        for failed, utilisation in failures:
            fails = fails | failed
            if self.keep_failures:
                used = np.where(failed, np.fmin(utilisation, _WORST_CASE), 0.0)
                worst, excess = np.maximum(worst, used), excess + used
        return Tally(fails, warns, unproven, worst, excess)

    def _option_failures(self, block: Block) -> np.ndarray:
        rotary = block.kind == "rotary"
        table: Table = self.catalog.motors if rotary else self.catalog.screws
        failed = np.array(
            [
                any(check.status == "fail" for check in option_checks(self.demand.app, option))
                for option in table.options
            ]
        )
        return failed[table.option_index[block.motors if rotary else block.screws[:, None]]]

    def _operation(self, block: Block) -> Operation:
        """The array form of `combine`: pairs run down the rows, motors across the columns."""
        catalog, hardware = self.catalog, hardware_of(self.own)
        screws, reducers = block.screws[:, None], block.reducers[:, None]
        values = {name: column[reducers] for name, column in catalog.reducers.columns.items()}
        if block.kind != "rotary":
            values |= {name: column[screws] for name, column in catalog.screws.columns.items()}
            values["preloaded"] = catalog.screws.preloaded[screws] | hardware.preloaded
        if block.kind != "motorized":
            values |= {
                name: column[block.motors] for name, column in catalog.motors.columns.items()
            }
        for name in OUTPUT_FIELDS:
            if block.kind != "rotary":
                values[name] = catalog.screws.column(name)[screws]
                continue
            at_reducer = catalog.reducers.column(name)[reducers]
            on_motor = (catalog.reducers.kinds[reducers] == "direct") & np.isnan(at_reducer)
            values[name] = np.where(on_motor, catalog.motors.column(name)[block.motors], at_reducer)
        vars(hardware).update(values, complete_actuator=block.kind in ("actuator", "motorized"))
        return Operation(self.demand, hardware)
