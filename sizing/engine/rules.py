"""Each numeric check's rule, written once for single sizing and for catalog selection."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from .numeric import UNKNOWN, Flag, Num, choose, default, divide, known, lower_known, unknown
from .operation import Operation
from .screw import buckling_load, critical_speed
from .tables import INERTIA_RATIO_LIMIT, RPM, SLACK
from .torque import current

HEADROOM = 0.8
STATIC_SAFETY = 2.0


class Grade(NamedTuple):
    """The first flag that is set gives the status; with none set, it is a pass."""

    required: Num
    available: Num
    utilisation: Num
    fails: Flag
    warns: Flag
    unchecked: Flag


def exceeds(value: Num, limit: Num) -> Flag:
    return value > limit * (1 + SLACK)


def grade(required: Num, available: Num, warn: float = math.inf, fail: float = 1.0) -> Grade:
    used = choose((required == 0) & known(available), 0.0, divide(required, available))
    return Grade(required, available, used, exceeds(used, fail), exceeds(used, warn), unknown(used))


def _given(value: float | None) -> float:
    return UNKNOWN if value is None else value


def _side_load(op: Operation) -> Grade:
    load, rating = _given(op.app.side_load), op.hardware.rated_side_load
    return grade(load, rating)._replace(warns=(load > 0) & unknown(rating))


def _accuracy(op: Operation) -> Grade:
    # Less is better here, so the product's error is set against the error allowed.
    allowed, error = _given(op.app.accuracy), op.hardware.rated_accuracy
    return grade(error, allowed)._replace(required=allowed, available=error)


def _life(op: Operation) -> Grade:
    life = op.app.life
    available = op.life / op.demand.travel_per[life.basis if life else "cycles"]
    return grade(life.amount if life else UNKNOWN, available)


def _peak_torque(op: Operation) -> Grade:
    rating = op.hardware.rated_peak_torque
    result = grade(op.peak_torque, rating, warn=HEADROOM)
    return result._replace(warns=result.warns | exceeds(op.power_flow_torque, rating))


def _continuous(op: Operation, required: Num, available: Num) -> Grade:
    result = grade(required, available, warn=HEADROOM)
    return result._replace(fails=result.fails | (op.derating == 0))


def _sustained_load(op: Operation) -> Grade:
    result = _continuous(op, op.sustained_torque, op.continuous_torque)
    long_overload = exceeds(op.long_segment_torque, op.continuous_torque)
    return result._replace(warns=result.warns | long_overload)


def _peak_current(op: Operation) -> Grade:
    hardware = op.hardware
    rating = lower_known(hardware.rated_peak_current, hardware.amplifier_peak_current)
    return grade(current(op.peak_torque, hardware.torque_constant), rating, warn=HEADROOM)


def _rms_current(op: Operation) -> Grade:
    hardware = op.hardware
    motor = hardware.rated_continuous_current * op.derating
    rating = lower_known(motor, hardware.amplifier_continuous_current)
    return _continuous(op, current(op.rms_torque, hardware.torque_constant), rating)


def _motor_speed(op: Operation) -> Grade:
    rated, limit = op.hardware.motor_rated_speed, op.hardware.motor_max_speed
    speed = op.motor_speed(op.demand.top_speed)
    result = grade(speed, default(limit, rated))
    return result._replace(fails=exceeds(speed, limit), warns=exceeds(speed, rated))


def _inertia_ratio(op: Operation) -> Grade:
    limit = default(op.hardware.inertia_ratio_limit, INERTIA_RATIO_LIMIT)
    return grade(op.inertia_ratio, limit, warn=1.0, fail=math.inf)


def _by_root_diameter(op: Operation, required: Num, available: Num) -> Grade:
    """The nominal diameter flatters the screw: it can prove a failure, never a pass."""
    result = grade(required, available)
    return result._replace(unchecked=result.unchecked | unknown(op.hardware.root_diameter))


def _buckling(op: Operation) -> Grade:
    limit = buckling_load(op.column_diameter, op.free_length, op.end_factors[0])
    return _by_root_diameter(op, op.demand.largest_push, limit)


def _critical_speed(op: Operation) -> Grade:
    limit = critical_speed(op.column_diameter, op.free_length, op.end_factors[1])
    return _by_root_diameter(op, op.top_screw_speed, limit)


def _dn_limit(op: Operation) -> Grade:
    return grade(op.top_screw_speed / RPM * op.hardware.screw_diameter * 1e3, op.hardware.dn_limit)


def _any_axis(op: Operation) -> Flag:
    return True


def _linear(op: Operation) -> Flag:
    return not op.app.rotary


def _bare_screw(op: Operation) -> Flag:
    return _linear(op) and not op.hardware.complete_actuator


def _has_reducer(op: Operation) -> Flag:
    return (op.train.ratio != 1) | known(op.hardware.reducer_rated_torque)


@dataclass(frozen=True)
class Rule:
    name: str
    label: str
    kind: str
    judge: Callable[[Operation], Grade]
    applies: Callable[[Operation], Flag] = _linear
    needs_motor: bool = False


def _motor_rule(name: str, label: str, kind: str, judge: Callable[[Operation], Grade]) -> Rule:
    return Rule(name, label, kind, judge, _any_axis, needs_motor=True)


RULES = (
    Rule(
        "stroke", "Stroke", "length", lambda op: grade(op.demand.stroke, op.hardware.rated_stroke)
    ),
    Rule("speed", "Speed", "speed", lambda op: grade(op.demand.top_speed, op.hardware.rated_speed)),
    Rule("force", "Force", "force", lambda op: grade(op.demand.peak_load, op.hardware.rated_force)),
    # With no reducer, a rotary axis takes these two ratings from the motor.
    _motor_rule("side_load", "Side load", "force", _side_load),
    _motor_rule("accuracy", "Accuracy", "length", _accuracy),
    Rule("life", "Screw life", "cycles", _life),
    Rule(
        "static_safety",
        "Static load",
        "force",
        lambda op: grade(op.demand.peak_load, op.hardware.static_load_rating, 1 / STATIC_SAFETY),
    ),
    _motor_rule("peak_torque", "Peak torque", "torque", _peak_torque),
    _motor_rule(
        "rms_torque",
        "RMS torque",
        "torque",
        lambda op: _continuous(op, op.rms_torque, op.continuous_torque),
    ),
    _motor_rule("peak_current", "Peak current", "current", _peak_current),
    _motor_rule("rms_current", "RMS current", "current", _rms_current),
    _motor_rule("sustained_load", "Sustained load", "torque", _sustained_load),
    _motor_rule("motor_speed", "Motor speed", "angular_speed", _motor_speed),
    _motor_rule("inertia_ratio", "Inertia ratio", "number", _inertia_ratio),
    Rule(
        "reducer_torque",
        "Reducer torque",
        "torque",
        lambda op: grade(op.reducer_output_torque, op.hardware.reducer_rated_torque),
        _has_reducer,
    ),
    Rule("buckling", "Buckling", "force", _buckling, _bare_screw),
    Rule("critical_speed", "Critical speed", "angular_speed", _critical_speed, _bare_screw),
    Rule("dn_limit", "DN limit", "number", _dn_limit, _bare_screw),
    Rule(
        "short_stroke",
        "Short stroke",
        "length",
        lambda op: grade(op.hardware.nut_length, op.demand.hardest_move, 1.0, math.inf),
    ),
)

# Warnings that no other product would cure.
ABOUT_THE_APPLICATION = frozenset({"short_stroke", "side_load", "holding_brake"})


def safety_checks(complete_actuator: bool) -> set[str]:
    """Without these a drive is unproven. A maker's ratings stand in for the screw checks."""
    shaft = {"force", "speed"} if complete_actuator else {"buckling", "critical_speed"}
    return {"life", "peak_torque", "rms_torque"} | shaft
