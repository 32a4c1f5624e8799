"""What a check says: the cure for a warning or a failure, and what an unmade check lacks."""

import math
from collections.abc import Callable

from .demand import LONG_SEGMENT
from .numeric import known, unknown
from .operation import Operation
from .rules import HEADROOM, STATIC_SAFETY, Grade, exceeds
from .tables import RPM, WINDING_LIMIT
from .text import q

_LACKS = {
    "stroke": "the rated stroke",
    "speed": "the rated speed",
    "force": "the rated force",
    "side_load": "a side load and its rating",
    "accuracy": "a required and a rated accuracy",
    "life": "a required life, a lead and a dynamic load rating",
    "static_safety": "the static load rating",
    "peak_torque": "the motor's peak torque",
    "rms_torque": "the motor's continuous torque",
    "peak_current": "a torque constant and a peak current rating",
    "rms_current": "a torque constant and a continuous current rating",
    "sustained_load": "the motor's continuous torque",
    "motor_speed": "the motor's rated or maximum speed",
    "inertia_ratio": "the motor's inertia",
    "reducer_torque": "the reducer's rated torque",
    "buckling": "the screw's root diameter",
    "critical_speed": "the screw's root diameter",
    "dn_limit": "the screw's diameter and DN limit",
    "short_stroke": "the nut length",
}
_NEED_A_LEAD = {
    *("peak_torque", "rms_torque", "peak_current", "rms_current", "sustained_load"),
    *("motor_speed", "inertia_ratio", "reducer_torque", "critical_speed", "dn_limit"),
}


def advise(name: str, status: str, op: Operation, grade: Grade) -> str:
    if status == "not_checked":
        lead = "the lead, and " if name in _NEED_A_LEAD and not op.has_torque else ""
        if name == "life" and known(grade.available):
            return "Needs a required life."
        if name == "life" and op.app.life:
            return "Needs a lead and a dynamic load rating."
        return f"Needs {lead}{_LACKS[name]}."
    if status == "pass":
        return _remark(name, op, grade) or "Within the limit."
    if op.derating == 0 and name in ("rms_torque", "rms_current", "sustained_load"):
        return (
            f"No continuous rating is left at this ambient. Keep the motor's surroundings well "
            f"below {q(WINDING_LIMIT, 'temperature')}."
        )
    return f"{_CURES[name](op, grade)} {_remark(name, op, grade)}".strip()


def _remark(name: str, op: Operation, grade: Grade) -> str:
    if name == "life" and grade.available == math.inf:
        return "With no load there is no fatigue limit."
    if name == "static_safety" and grade.required:
        return f"The safety factor is {q(grade.available / grade.required)}."
    if name == "peak_torque":
        return f"By power flow the peak is {q(op.power_flow_torque, 'torque')}."
    if name in ("rms_torque", "rms_current", "sustained_load") and op.derating < 1:
        return f"The ambient leaves {q(op.derating, 'percent')} of the motor's rating."
    if name == "motor_speed" and op.app.min_speed:
        slowest = op.motor_speed(op.app.min_speed)
        return f"At the minimum speed the motor turns at {q(slowest, 'angular_speed')}."
    return ""


def _needs(rating: str, value: float, kind: str) -> str:
    return f"Needs {rating} of {q(value, kind, 'up')} or more."


def _side_load(op: Operation, grade: Grade) -> str:
    cure = _needs("a side load rating", grade.required, "force")
    return f"{cure} Otherwise guide the load so that the actuator carries none."


def _accuracy(op: Operation, grade: Grade) -> str:
    kind = "backlash" if op.app.rotary else "length"
    return f"Needs a rated accuracy of {q(grade.required, kind, 'down')} or finer."


def _peak_torque(op: Operation, grade: Grade) -> str:
    return _needs("a peak torque", max(grade.required / HEADROOM, op.power_flow_torque), "torque")


def _slower_rate(op: Operation, grade: Grade) -> str:
    """The rate at which longer dwells bring an RMS figure under the warning level."""
    cycle = op.demand.cycle
    allowed = (op.rms_torque * HEADROOM / grade.utilisation) ** 2
    waiting = op.train.torque(op.demand.dwell_load, 0.0, 0.0).total ** 2
    if waiting >= allowed:
        return " A lower rate cannot cure it: holding the load in the dwell takes too much."
    moving = op.rms_torque**2 * cycle.period - waiting * (cycle.period - cycle.busy_time)
    period = (moving - waiting * cycle.busy_time) / (allowed - waiting)
    return f" As it is, it passes at {q(1 / period, 'rate', 'down')} or fewer."


def _rms_torque(op: Operation, grade: Grade) -> str:
    rating = grade.required / HEADROOM / op.derating
    return _needs("a continuous torque", rating, "torque") + _slower_rate(op, grade)


def _rms_current(op: Operation, grade: Grade) -> str:
    rating = grade.required / HEADROOM / op.derating
    cure = _needs("motor and amplifier continuous currents", rating, "current")
    return cure + _slower_rate(op, grade)


def _sustained_load(op: Operation, grade: Grade) -> str:
    rating = max(grade.required / HEADROOM, op.long_segment_torque) / op.derating
    cure = _needs("a continuous torque", rating, "torque")
    if exceeds(op.long_segment_torque, grade.available):
        return (
            f"{cure} A segment of over {q(LONG_SEGMENT, 'time')} takes "
            f"{q(op.long_segment_torque, 'torque')}."
        )
    return f"{cure} This is the RMS of the worst 60 s."


def _other_gearing(op: Operation, factor: float) -> str:
    """The lead or ratio at which the motor turns `factor` times slower."""
    if op.app.rotary:
        return f"a ratio of {q(op.train.ratio / factor, 'number', 'down')} or less"
    return _longer_lead(op, factor)


def _longer_lead(op: Operation, factor: float) -> str:
    return f"a lead of {q(op.hardware.lead * factor, 'length', 'up')} or more"


def _motor_speed(op: Operation, grade: Grade) -> str:
    rated = op.hardware.motor_rated_speed
    limit = rated if known(rated) else grade.available
    why = "" if grade.fails else f"Torque falls off above the rated {q(rated, 'angular_speed')}. "
    return (
        f"{why}Needs a motor rated for {q(grade.required, 'angular_speed', 'up')}, "
        f"or {_other_gearing(op, grade.required / limit)}."
    )


def _inertia_ratio(op: Operation, grade: Grade) -> str:
    cure = _needs("a motor inertia", op.hardware.motor_inertia * grade.utilisation, "inertia")
    return f"{cure} A higher reduction also lowers the ratio."


def _shaft_cure(op: Operation, thicker: float, shorter: float) -> str:
    nominal = " Even the nominal diameter fails." if unknown(op.hardware.root_diameter) else ""
    return (
        f"Needs a root diameter of {q(op.column_diameter * thicker, 'length', 'up')} or more, or "
        f"stroke and nut together of {q(op.free_length / shorter, 'length', 'down')} or less."
        f"{nominal}"
    )


def _dn_limit(op: Operation, grade: Grade) -> str:
    return (
        f"Needs {_longer_lead(op, grade.utilisation)}, or a DN limit of "
        f"{q(grade.required, 'number', 'up')}. The screw turns at "
        f"{q(op.top_screw_speed / RPM)} rpm."
    )


def _short_stroke(op: Operation, grade: Grade) -> str:
    return (
        f"The peak thrust comes in a move of {q(grade.available, 'length')}, shorter than the "
        f"nut. Ask the maker to derate the life, or make that move "
        f"{q(grade.required, 'length', 'up')} or more."
    )


_CURES: dict[str, Callable[[Operation, Grade], str]] = {
    "stroke": lambda op, grade: _needs("a rated stroke", grade.required, "length"),
    "speed": lambda op, grade: _needs("a rated speed", grade.required, "speed"),
    "force": lambda op, grade: _needs("a rated force", grade.required, "force"),
    "side_load": _side_load,
    "accuracy": _accuracy,
    "life": lambda op, grade: _needs("a dynamic load rating", op.required_rating, "force"),
    "static_safety": lambda op, grade: _needs(
        "a static load rating", grade.required * STATIC_SAFETY, "force"
    ),
    "peak_torque": _peak_torque,
    "rms_torque": _rms_torque,
    "peak_current": lambda op, grade: _needs(
        "motor and amplifier peak currents", grade.required / HEADROOM, "current"
    ),
    "rms_current": _rms_current,
    "sustained_load": _sustained_load,
    "motor_speed": _motor_speed,
    "inertia_ratio": _inertia_ratio,
    "reducer_torque": lambda op, grade: _needs("a reducer rating", grade.required, "torque"),
    "buckling": lambda op, grade: _shaft_cure(op, grade.utilisation**0.25, grade.utilisation**0.5),
    "critical_speed": lambda op, grade: _shaft_cure(op, grade.utilisation, grade.utilisation**0.5),
    "dn_limit": _dn_limit,
    "short_stroke": _short_stroke,
}
