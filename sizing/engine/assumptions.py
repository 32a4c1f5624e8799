"""Every default that a sizing rests on, in words."""

from collections.abc import Iterator

from . import tables
from .demand import Demand
from .inputs import Drive
from .loading import orientation_of, stated_mass
from .numeric import known
from .operation import Operation
from .text import q

_SHAPES = {
    "triangular": "The profile is triangular, because the maximum speed allows it.",
    "trapezoidal": "The profile is trapezoidal: a third of the time each to speed up, cruise "
    "and slow down.",
    "speed_limited": "The move cruises at the maximum speed, with the longest ramps that fit.",
}


def list_assumptions(op: Operation, drive: Drive) -> list[str]:
    demand = op.demand
    notes = [*_motion(demand), *(_rotary(demand) if op.app.rotary else _linear(demand))]
    if op.has_torque:
        notes += _torque(op, drive)
    if not op.app.rotary:
        notes += [*_life(op, drive), *_shaft(op, drive)]
    return notes


def _motion(demand: Demand) -> Iterator[str]:
    app, cycle = demand.app, demand.cycle
    ramps = [(move.accel_time, move.decel_time) for move in app.moves if move.distance]
    if app.moves:
        if (None, None) in ramps:
            yield "A move with no ramp times spends a third of its time on each ramp."
        if any(move.gravitational_load is not None for move in app.moves):
            yield "The dwell, and rows with no weight of their own, carry the gravitational load."
    elif cycle.fastest:
        if cycle.fastest.shape == "custom":
            ramps = [(app.accel_time, app.decel_time)]
        elif app.profile in (None, "auto"):
            yield _SHAPES[cycle.fastest.shape]
        if not app.rotary or app.reversing:
            yield "The return takes as long as the move out."
        elif app.reversing is None:
            yield "Each cycle is one index in one direction."
    if any(pair.count(None) == 1 for pair in ramps):
        yield "A ramp time left blank equals the other ramp's."
    if app.cycling_rate is None and app.cycles_per_day is None:
        yield "No cycling rate is given, so the axis runs with no dwell."
    if app.max_stroke is None and not app.rotary:
        yield f"The maximum stroke is the cycle's span, {q(cycle.span, 'length')}."


def _zeros(blanks: dict[str, object]) -> Iterator[str]:
    names = [name for name, value in blanks.items() if value is None]
    if names:
        yield f"Left blank and taken as zero: {', '.join(names)}."


def _applied(demand: Demand, load: float | None, name: str) -> Iterator[str]:
    app = demand.app
    if load and not app.moves:
        if app.force_direction is None and (app.reversing or not app.rotary):
            yield f"The {name} opposes both strokes."
        yield f"The {name} is absent in a dwell. Enter a clamp or a spring as a hold in the moves."


def _linear(demand: Demand) -> Iterator[str]:
    app = demand.app
    orientation = orientation_of(app)
    if app.orientation is None:
        yield f"No orientation is given, so it is taken as {orientation.replace('_', ' ')}."
    if orientation == "changing_angle":
        yield "The angle changes evenly with position. The geometry of a lever is not modelled."
    yield from _zeros(
        {
            "gravitational load": app.gravitational_load,
            "applied load": app.moves or app.applied_load,
            "friction coefficient": app.friction_coefficient,
            "friction load": app.friction_load,
        }
    )
    yield from _applied(demand, app.applied_load, "applied load")
    if stated := stated_mass(app, demand.cycle):
        masses = [segment.leg.weight / tables.G for segment in demand.cycle.segments]
        if stated > min(masses):
            where = "" if stated >= max(masses) else " in the lighter moves"
            yield (
                f"The inertial load governs{where}: the moving mass is {q(stated, 'mass')}. "
                "It replaces the weight's own mass and is not added to it."
            )
        else:
            yield (
                f"The weight governs the moving mass. The inertial load implies only "
                f"{q(stated, 'mass')} and is not added to it."
            )


def _rotary(demand: Demand) -> Iterator[str]:
    app = demand.app
    yield from _zeros(
        {
            "load inertia": app.rotary_mass or app.rotary_inertia,
            "load torque": app.moves or app.load_torque,
            "friction torque": app.friction_torque,
        }
    )
    yield from _applied(demand, app.load_torque, "load torque")
    if demand.greatest_gravity:
        yield "The unbalanced load is taken at its worst, with the arm level, at rest too."
    elif app.gravitational_load and app.load_offset is None:
        yield "No load offset is given, so the weight is balanced and adds no torque."


def _torque(op: Operation, drive: Drive) -> Iterator[str]:
    app, train = op.app, op.train
    if drive.ratio is None:
        yield "The motor drives directly, at a ratio of 1."
    if train.ratio != 1:
        if drive.reducer_efficiency is None:
            yield f"The reducer's efficiency is {q(train.reducer_efficiency, 'percent')}."
        if drive.reducer_inertia is None:
            yield "The reducer's inertia is zero."
    if not app.rotary:
        if drive.screw_efficiency is None:
            yield f"The screw's efficiency is {q(train.screw_efficiency, 'percent')}."
        if drive.screw_inertia is None and known(op.screw_inertia):
            if drive.screw_material is None:
                yield "The screw is solid steel."
            if drive.screw_length is None:
                yield f"The screw is as long as stroke and nut, {q(op.screw_length, 'length')}."
        elif drive.screw_inertia is None and drive.complete_actuator:
            yield "The motor inertia is the actuator's combined figure, screw included."
    if op.demand.dwell_load and not app.brake_holds_dwell:
        yield "The motor, not a brake, holds the load in a dwell."
    if drive.motor_inertia and drive.inertia_ratio_limit is None:
        yield f"The inertia ratio may reach {q(tables.INERTIA_RATIO_LIMIT)}."
    if drive.rated_continuous_torque or drive.rated_continuous_current:
        if app.ambient_temperature is None:
            yield "The ambient is no warmer than the motor is rated for."
        elif drive.rated_ambient is None:
            yield f"The motor is rated at {q(tables.RATED_AMBIENT, 'temperature')} ambient."


def _life(op: Operation, drive: Drive) -> Iterator[str]:
    app = op.app
    if not (app.life or known(op.life)):
        return
    if app.reliability is None:
        yield "Life is for 90% reliability (L10)."
    if app.load_factor is None:
        yield "The load factor is 1: smooth running with no shock."
    if drive.preloaded is None:
        yield "The nut is not preloaded."
    if app.hours_per_day and app.days_per_year is None:
        yield "The machine runs 365 days a year."
    yield "Life is a statistical estimate for a clean, lubricated screw, not a guarantee."


def _shaft(op: Operation, drive: Drive) -> Iterator[str]:
    if drive.complete_actuator or not known(op.column_diameter):
        return
    if drive.end_support is None:
        yield "The screw is fixed at one end and supported at the other."
    if drive.nut_length is None:
        yield "No nut length is given, so the screw's free length is the stroke alone."
    if op.app.mounting in tables.PIVOTING_MOUNTINGS:
        yield f"The {op.app.mounting} mounting pivots, so buckling takes no credit for fixed ends."
    if drive.screw_material not in (None, "steel"):
        yield "Buckling and critical speed use the stiffness of steel, whatever the material."
