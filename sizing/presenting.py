from collections.abc import Mapping
from typing import Any, NamedTuple

from sizing.units import Display


class ShownStep(NamedTuple):
    title: str
    formula: str
    numbers: str
    result: str
    # The result in the formula's own units, where those are not the ones it is quoted in.
    coherent: str


def shown_step(step: Mapping[str, Any], display: Display) -> ShownStep:
    value, kind = step["value"], step["kind"]
    coherent = display.in_formula(value, kind)
    differs = not coherent.endswith(f" {display.unit(kind, value)[0]}".rstrip())
    return ShownStep(
        step["title"],
        step["formula"],
        display.formula(step["numbers"]),
        display.quantity(value, kind),
        coherent if differs and kind not in ("incline", "percent") else "",
    )
