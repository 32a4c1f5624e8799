"""Arithmetic that takes floats or NumPy arrays alike, with NaN for "unknown".

A formula written with these serves one sizing and a whole catalog at once.
"""

import math
from collections.abc import Iterable
from functools import reduce
from typing import Any, TypeAlias

Num: TypeAlias = Any  # a float or an array of floats
Flag: TypeAlias = Any  # a bool or an array of bools
UNKNOWN = math.nan


def known(value: Num) -> Flag:
    return value == value


def unknown(value: Num) -> Flag:
    return value != value


def choose(condition: Flag, if_true: Num, if_false: Num) -> Num:
    if isinstance(condition, bool):
        return if_true if condition else if_false
    return condition.__array_namespace__().where(condition, if_true, if_false)


def default(value: Num, fallback: Num) -> Num:
    return choose(known(value), value, fallback)


def lower_known(first: Num, second: Num) -> Num:
    return choose((first < second) | unknown(second), first, second)


def greatest(values: Iterable[Num]) -> Num:
    values = iter(values)
    first = next(values, 0.0)
    if isinstance(first, float):
        return reduce(max, values, first)
    return reduce(first.__array_namespace__().maximum, values, first)


def divide(top: Num, bottom: Num) -> Num:
    """Division that gives infinity or NaN for a zero, as arrays do."""
    try:
        return top / bottom
    except ZeroDivisionError:
        return top * math.inf


def finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
