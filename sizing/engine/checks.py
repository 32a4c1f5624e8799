"""The table of checks for one drive, and the verdict over it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from . import ingress
from .advice import advise
from .inputs import Application, Drive
from .numeric import finite
from .operation import Operation
from .rules import RULES, Rule, safety_checks
from .tables import MOUNTINGS, ROD_ENDS
from .text import q

BRAKE_MARGIN = 1.5


@dataclass(frozen=True)
class Check:
    """`required` and `available` are SI numbers of the `kind` named, or words."""

    name: str
    label: str
    status: str
    message: str
    required: float | str | None = None
    available: float | str | None = None
    utilisation: float | None = None
    kind: str = "number"


@dataclass(frozen=True)
class Verdict:
    status: str
    message: str


def run_checks(op: Operation, drive: Drive) -> list[Check]:
    checks = [_measured(rule, op) for rule in RULES if rule.applies(op)]
    if op.demand.greatest_gravity > 0:
        checks.append(_holding_brake(op))
    return [*checks, *option_checks(op.app, drive)]


def _measured(rule: Rule, op: Operation) -> Check:
    grade = rule.judge(op)
    flags = {"fail": grade.fails, "warn": grade.warns, "not_checked": grade.unchecked}
    status = next((status for status, is_set in flags.items() if is_set), "pass")
    kind = rule.kind
    if rule.name == "life" and op.app.life:
        kind = op.app.life.basis
    elif rule.name == "accuracy" and op.app.rotary:
        kind = "backlash"
    unproven = status == "not_checked" and grade.utilisation <= 1
    return Check(
        rule.name,
        rule.label,
        status,
        advise(rule.name, status, op, grade),
        finite(grade.required),
        None if unproven else finite(grade.available),
        None if unproven else finite(grade.utilisation),
        kind,
    )


def _holding_brake(op: Operation) -> Check:
    load = BRAKE_MARGIN * op.demand.greatest_gravity
    required, kind = (load * op.train.reach, "torque") if op.has_torque else (load, "force")
    place = "at the motor" if op.has_torque else "at the rod"
    rating = f"{q(required, kind, 'up')} or more {place} (1.5 times the load, with no losses)"
    if op.app.holding_brake:
        status, message = "pass", f"A brake is asked for. It must hold {rating}."
    else:
        status = "warn"
        message = f"Gravity can drive the axis with the power off. Add a brake that holds {rating}."
    return Check("holding_brake", "Holding brake", status, message, required, kind=kind)


def option_checks(app: Application, drive: Drive) -> Iterator[Check]:
    """What is asked for, against what the product offers."""
    if not app.rotary:
        yield _rod_rotation(app, drive)
        yield _offered("mounting", "Mounting", app.mounting, drive.offered_mountings, MOUNTINGS)
        yield _offered("rod_end", "Rod end", app.rod_end, drive.offered_rod_ends, ROD_ENDS)
    asked, rated = app.ip_rating, drive.rated_ip
    met = ingress.meets(rated, asked) if asked and rated else None
    cure = (
        f"Needs a product rated {asked}. Jets, immersion and washdown are separate tests, and a "
        "rating taken standing still (S) does not cover motion (M)."
    )
    lacks = "a required and a rated IP code, with the same digits stated"
    yield _option("ingress", "Ingress protection", met, asked, rated, cure, lacks)


def _rod_rotation(app: Application, drive: Drive) -> Check:
    asked, offered = app.rod_rotation_limiting, drive.anti_rotation
    met = None if asked is None else True if asked == "application_inherent" else offered
    return _option(
        "rod_rotation",
        "Rod rotation",
        met,
        asked and ("By the machine" if asked == "application_inherent" else "Anti-rotation"),
        None if offered is None else "Anti-rotation" if offered else "No anti-rotation",
        "Needs an actuator with anti-rotation, or a guide that stops the rod turning.",
        "what stops the rod turning, and whether the actuator can",
    )


def _offered(
    name: str, label: str, asked: str | None, offered: Sequence[str], words: dict[str, str]
) -> Check:
    wanted = words[asked] if asked else None
    on_offer = ", ".join(words[option] for option in offered) or None
    return _option(
        name,
        label,
        asked in offered if asked and offered else None,
        wanted,
        on_offer,
        f"Needs an actuator that offers “{wanted}”, or choose from: {on_offer}.",
        f"the {label.lower()} wanted and those on offer",
    )


def _option(
    name: str,
    label: str,
    met: bool | None,
    required: str | None,
    available: str | None,
    cure: str,
    lacks: str,
) -> Check:
    status, message = {
        True: ("pass", "As asked."),
        False: ("fail", cure),
        None: ("not_checked", f"Needs {lacks}."),
    }[met]
    return Check(name, label, status, message, required, available)


def verdict(checks: Sequence[Check], drive: Drive) -> Verdict:
    """A drive passes only when every safety check could be made."""

    def having(status: str) -> list[Check]:
        return [check for check in checks if check.status == status]

    def names(some: list[Check]) -> str:
        return ", ".join(c.label if c.label[1].isupper() else c.label.lower() for c in some)

    safety = safety_checks(bool(drive.complete_actuator))
    unproven = [check for check in having("not_checked") if check.name in safety]
    rated = any(check.utilisation is not None for check in checks)
    gap = ""
    if unproven:
        gap = f" Not checked: {names(unproven)}." if rated else " No drive has been checked."
    if failed := having("fail"):
        return Verdict("fail", f"Fails on {names(failed)}.{gap}")
    if warned := having("warn"):
        return Verdict("warn", f"Needs attention: {names(warned)}.{gap}")
    if unproven:
        lead = "Nothing fails so far." if rated else "These are the requirements alone."
        return Verdict("not_checked", lead + gap)
    left = len(having("not_checked"))
    rest = f"; {left} more had no rating or input" if left else ""
    return Verdict("pass", f"Passes all {len(having('pass'))} checks made{rest}.")
