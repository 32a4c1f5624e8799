"""The working behind each headline figure, from the values that gave the result."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import steps
from .life import cubic_mean
from .numeric import known, unknown
from .steps import Step, term
from .text import q

if TYPE_CHECKING:
    from .result import Result

MAX_TERMS = 40


@dataclass(frozen=True)
class Section:
    title: str
    note: str
    steps: list[Step]


def show_working(result: "Result") -> list[Section]:
    op = result.operation
    sections = [_motion(result), _peak_load(result)]
    if op.has_torque:
        sections += [_peak_torque(result), _rms_torque(result)]
    if known(op.demand.cubic_mean_load):
        note = "Where the thrust varies within a segment, |F| is that segment's own cubic mean."
        varies = any(load.varies for load in op.demand.loads)
        note = f"{note * varies} {_note_on_length(result)}".strip()
        sections.append(Section("Mean load and life", note, [*_life(result)]))
    return sections


def _shortened(terms: list[tuple[float, float]], power: int) -> list[tuple[float, float]]:
    """A sum of (value, weight) that would fill pages ends in one term worth all the rest."""
    if len(terms) <= MAX_TERMS + 1:
        return terms
    rest = terms[MAX_TERMS:]
    weight = sum(weight for _, weight in rest)
    mean = (sum(value**power * share for value, share in rest) / weight) ** (1 / power)
    return [*terms[:MAX_TERMS], (mean, weight)]


def _note_on_length(result: "Result") -> str:
    long = len(result.segments) > MAX_TERMS + 1
    return f"After {MAX_TERMS} terms, one more stands for all the rest." if long else ""


def _motion(result: "Result") -> Section:
    app, cycle = result.operation.app, result.operation.demand.cycle
    moves = steps.profile_steps(cycle.fastest, app.rotary) if cycle.fastest else []
    waiting = sum(dwell.duration for dwell in cycle.dwells)
    numbers = f"{q(cycle.busy_time, 'time')} + {q(waiting, 'time')}"
    period = Step("Cycle time", "t_cycle = t_moves + t_dwells", numbers, cycle.period, "time")
    return Section("Motion", "For the fastest move." if app.moves else "", [*moves, period])


def _peak_load(result: "Result") -> Section:
    app, load = result.operation.app, result.operation.demand.worst
    segment, parts = load.segment, load.peak
    note = f"In “{segment.name}”, where it is greatest."
    if not app.rotary:
        thrust = steps.thrust_steps(
            parts,
            weight=segment.leg.weight,
            mass=load.mass,
            acceleration=segment.acceleration,
            direction=segment.leg.direction,
            friction_coefficient=app.friction_coefficient or 0.0,
            drag=app.friction_load or 0.0,
        )
        return Section("Peak thrust", f"{note} A negative thrust pulls.", thrust)
    alpha = term(segment.acceleration, "angular_acceleration")
    arm = f"{q(segment.leg.weight, 'force')} × {q(app.load_offset or 0.0, 'length')}"
    torque = [
        Step(
            "Acceleration torque",
            "T_acc = J_L × α_load",
            f"{q(load.mass, 'inertia')} × {alpha}",
            parts.acceleration,
            "torque",
        ),
        Step("Unbalance", "T_gravity = W × offset", arm, parts.gravity, "torque"),
        steps.sum_step("Torque at the load", "T", parts, "torque"),
    ]
    return Section("Peak torque at the load", note, torque)


def _peak_torque(result: "Result") -> Section:
    op, figures = result.operation, result.figures
    hardware, found = op.hardware, []
    if not op.app.rotary and unknown(hardware.screw_inertia) and known(op.screw_inertia):
        found.append(
            steps.screw_inertia_step(
                hardware.screw_diameter, op.screw_length, op.screw_density, op.screw_inertia
            )
        )
    load, steady, parts = max(result.segment_torques, key=lambda row: abs(row.parts.total))
    found += steps.torque_steps(op.train, steady, load.mass, load.segment.acceleration, parts)
    speed = op.demand.cycle.peak_speed
    found.append(steps.motor_speed_step(op.train, speed, op.motor_speed(speed)))
    if "peak_current_A" in figures:
        found.append(
            steps.current_step(
                "Peak current", op.peak_torque, hardware.torque_constant, figures["peak_current_A"]
            )
        )
    note = f"In “{load.segment.name}”, where it is greatest. The load's inertia counts once, in J."
    return Section("Peak motor torque", note, found)


def _rms_torque(result: "Result") -> Section:
    op = result.operation
    terms = _shortened([(row["rms_torque_Nm"], row["duration_s"]) for row in result.segments], 2)
    squares = " + ".join(f"({q(torque, 'torque')})² × {q(time, 'time')}" for torque, time in terms)
    numbers = f"√(({squares}) / {q(op.demand.cycle.period, 'time')})"
    found = [Step("RMS torque", "T_rms = √(Σ T² × t / t_cycle)", numbers, op.rms_torque, "torque")]
    if "rms_current_A" in result.figures:
        amperes = result.figures["rms_current_A"]
        found.append(
            steps.current_step("RMS current", op.rms_torque, op.hardware.torque_constant, amperes)
        )
    note = f"Each T is its segment's own RMS, dwells included. {_note_on_length(result)}"
    return Section("RMS motor torque", note.strip(), found)


def _life(result: "Result") -> Iterator[Step]:
    op, figures = result.operation, result.figures
    demand, app = op.demand, op.app
    rating, lead = op.hardware.dynamic_load_rating, op.hardware.lead
    moving = [load for load in demand.loads if load.segment.distance]
    stretches = [(cubic_mean(load.stretches), load.segment.distance) for load in moving]
    yield steps.cubic_mean_step(_shortened(stretches, 3), demand.cubic_mean_load)

    if "life_m" in figures:
        yield steps.life_step("Life as travel", op.duty, rating, lead, op.life)
        cycles, hours = figures["life_cycles"], figures["life_hours"]
        numbers = f"{q(op.life, 'travel')} / {q(demand.cycle.travel, 'length')}"
        yield Step("Life in cycles", "N = L / travel per cycle", numbers, cycles, "cycles")
        numbers = f"{q(cycles)} × {q(demand.cycle.period, 'time')}"
        yield Step("Life in hours", "t_life = N × t_cycle", numbers, hours * 3600, "hours")
        if app.hours_per_day:
            numbers = f"{q(hours)} h / ({q(app.hours_per_day)} h × {q(app.days_per_year or 365)})"
            formula = "years = t_life / (hours a day × days a year)"
            yield Step("Life in years", formula, numbers, figures["life_years"], "years")
    if "split_nut_life_m" in figures:
        sides = zip(("pushing", "pulling"), result.split_nut_sides, strict=True)
        loaded = [(name, duty, life) for name, (duty, life) in sides if life < math.inf]
        for name, duty, life in loaded:
            yield steps.life_step(f"Life of the {name} half of the nut", duty, rating, lead, life)
        yield steps.split_nut_step(
            "Split nut, for information (our reading: each half's load is averaged over the "
            "whole travel)",
            [life for _, _, life in loaded],
            figures["split_nut_life_m"],
        )
    if "required_dynamic_load_rating_N" in figures:
        yield steps.required_rating_step(op.duty, demand.required_travel, lead, op.required_rating)
