"""Warnings: gaps that make a figure run low, and values that look like slips."""

import math
from collections.abc import Iterator

from .demand import Demand
from .inputs import Drive
from .numeric import unknown
from .operation import Operation
from .tables import RPM, SLACK, G
from .text import q


def list_warnings(op: Operation, drive: Drive) -> list[str]:
    return [
        *_cycle(op.demand),
        *(_rotary(op.demand) if op.app.rotary else _linear_slips(op.demand)),
        *_missing_inertia(op, drive),
        *_drive_slips(op, drive),
    ]


def _cycle(demand: Demand) -> Iterator[str]:
    app, cycle = demand.app, demand.cycle
    if not app.rotary and abs(cycle.end_position) > 1e-6 * cycle.travel:
        yield (
            f"The moves end {q(abs(cycle.end_position), 'length')} from where they start. Add "
            "the return move, or life and RMS torque leave it out."
        )
    for row, move in enumerate(app.moves, 1):
        if not move.distance and move.end_force not in (None, move.force):
            yield f"Row {row} is a hold, so its force cannot vary. The greater one is used."
    if not cycle.travel:
        yield "The cycle has no travel, so no screw life can be worked out."
    if app.min_speed and app.min_speed > demand.top_speed * (1 + SLACK):
        yield "The minimum speed is above the fastest speed in the cycle. Check both."


def _rotary(demand: Demand) -> Iterator[str]:
    app, inertia = demand.app, demand.greatest_mass
    weight = max(segment.leg.weight for segment in demand.cycle.segments)
    least = weight / G * (app.load_offset or 0.0) ** 2
    if inertia < least * (1 - SLACK):
        yield (
            f"The unbalanced load alone has an inertia of {q(least, 'inertia')}, more than the "
            f"{q(inertia, 'inertia')} given. The rotary inertia must include it."
        )
    elif not inertia:
        yield "No rotary inertia is given, so the torque leaves out accelerating the load."
    if app.rotary_inertia is not None and app.rotary_mass is not None:
        yield (
            "Both a rotary inertia and a rotary mass are given. They are not added: "
            f"{q(inertia, 'inertia')} is used."
        )
    if app.load_offset and not weight:
        yield "The load offset has no effect without a gravitational load."
    if demand.cycle.peak_speed > 10_000 * RPM:
        speed = q(demand.cycle.peak_speed, "angular_speed")
        yield f"The load turns at {speed}. Check whether the index is in degrees or revolutions."


def _linear_slips(demand: Demand) -> Iterator[str]:
    app, cycle = demand.app, demand.cycle
    if cycle.peak_acceleration > 5 * G:
        yield (
            f"The acceleration is {q(cycle.peak_acceleration / G)} g, which few screw drives "
            "reach. Check the stroke, the time and the ramps."
        )
    if cycle.peak_speed > 5:
        yield f"The speed is {q(cycle.peak_speed, 'speed')}, very fast for a screw. Check units."
    if demand.stroke > 10:
        yield f"The stroke is {q(demand.stroke, 'length')}, very long for a screw. Check its unit."
    if (mu := app.friction_coefficient or 0.0) > 1:
        yield (
            f"A friction coefficient of {q(mu)} is unlikely: dry steel on steel is 0.58. "
            f"If it is a percentage, enter {q(mu / 100)}."
        )
    if max(abs(load.peak.angle) for load in demand.loads) > math.pi / 2 * (1 + SLACK):
        yield "The angle goes past vertical. It is measured from horizontal: 90° extends upward."
    if (app.load_factor or 1.0) < 1:
        yield "A load factor below 1 lengthens the life beyond the rating. Use 1 or more."
    if app.life and demand.required_travel < 1000 * cycle.travel:
        yield "The required life is under 1000 cycles. Check its unit."


def _missing_inertia(op: Operation, drive: Drive) -> Iterator[str]:
    if not op.has_torque:
        return
    if drive.motor_inertia is None:
        yield "The motor torque leaves out the motor's own inertia, so it runs low."
    if not op.app.rotary and unknown(op.screw_inertia) and not drive.complete_actuator:
        yield "The motor torque leaves out the screw's inertia, so it runs low."


def _drive_slips(op: Operation, drive: Drive) -> Iterator[str]:
    if drive.lead and not 0.0005 <= drive.lead <= 0.11:
        yield f"A lead of {q(drive.lead, 'length')} is unusual. Check its unit."
    if (drive.motor_inertia or 0.0) > 0.25 and not op.app.rotary:
        inertia = q(op.hardware.motor_inertia, "inertia")
        yield f"A motor inertia of {inertia} is very large. Data sheets often use kg·cm²."
    if op.train.efficiency < 0.2:
        yield f"An efficiency of {q(op.train.efficiency, 'percent')} is very low. Check it."
    if op.train.ratio < 1:
        yield "A ratio below 1 speeds the load up. For a 2:1 reduction, enter 2."
    ordered_pairs = {
        "root diameter is above the screw diameter": (drive.root_diameter, drive.screw_diameter),
        "continuous torque is above the peak torque": (
            drive.rated_continuous_torque,
            drive.rated_peak_torque,
        ),
        "motor's rated speed is above its maximum": (
            drive.motor_rated_speed,
            drive.motor_max_speed,
        ),
        "stroke is longer than the screw": (op.demand.stroke, drive.screw_length),
    }
    for slip, (lower, upper) in ordered_pairs.items():
        if lower and upper and lower > upper * (1 + SLACK):
            yield f"The {slip}. Check both."
