"""A catalog as selection sees it: products that each fill in some fields of a Drive."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .inputs import Drive
from .operation import NUMERIC_FIELDS

MAX_SCREW_GEAR_RATIO = 10
# The customer's own choices, which no catalog product replaces.
KEPT_FIELDS = ("preloaded", "end_support", "amplifier_continuous_current", "amplifier_peak_current")
# Ratings of whichever shaft carries the load.
OUTPUT_FIELDS = ("rated_side_load", "rated_accuracy")
_OPTION_FIELDS = ("offered_mountings", "offered_rod_ends", "anti_rotation", "rated_ip")


@dataclass(frozen=True)
class Product:
    """`kind` of a screw: "screw", "actuator" or "motorized". Of a reducer: direct, belt, gear."""

    key: int
    name: str
    kind: str
    values: Mapping[str, Any] = field(default_factory=dict)
    source: str = ""
    starter: bool = False


# Stands in for a part that an arrangement does not have.
ABSENT = Product(0, "", "direct")


def combine(screw: Product, motor: Product, reducer: Product, own: Drive) -> Drive:
    """The drive that these parts make. A rotary axis has an ABSENT screw."""
    values = {name: getattr(own, name) for name in KEPT_FIELDS}
    values |= {**motor.values, **reducer.values, **screw.values}
    if screw is not ABSENT:
        values["preloaded"] = own.preloaded or values["preloaded"]
        values |= {name: screw.values.get(name) for name in (*OUTPUT_FIELDS, "rated_ip")}
        values["complete_actuator"] = screw.kind != "screw"
    elif reducer.kind != "direct":
        values |= {name: reducer.values.get(name) for name in OUTPUT_FIELDS}
    return Drive(**values)


class Table:
    """Products side by side: an array for each number that any of them has."""

    def __init__(self, products: Sequence[Product]) -> None:
        self.products = products
        present = {name for product in products for name in product.values}
        self.columns = {
            name: np.array([product.values.get(name, math.nan) for product in products], float)
            for name in NUMERIC_FIELDS
            if name in present
        }
        self.preloaded = np.array([bool(p.values.get("preloaded")) for p in products])
        self.kinds = np.array([product.kind for product in products], str)
        options = [tuple(p.values.get(name) for name in _OPTION_FIELDS) for p in products]
        distinct = {option: index for index, option in enumerate(dict.fromkeys(options))}
        self.option_index = np.array([distinct[option] for option in options], int)
        self.options = [
            Drive(**{k: v for k, v in zip(_OPTION_FIELDS, option, strict=True) if v is not None})
            for option in distinct
        ]

    def column(self, name: str) -> np.ndarray:
        return self.columns.get(name, np.full(len(self.products), math.nan))


class Catalog:
    """Build it once and select from it many times. Index 0 of screws and motors is ABSENT."""

    def __init__(
        self, screws: Sequence[Product], motors: Sequence[Product], reducers: Sequence[Product]
    ) -> None:
        def screw_size(screw: Product) -> tuple[float, ...]:
            names = ("screw_diameter", "dynamic_load_rating", "rated_force")
            return tuple(screw.values.get(name, math.inf) for name in names)

        # Sorted, so that a product's index is also its place in order of size.
        self.screws = Table([ABSENT, *sorted(screws, key=screw_size)])
        self.motors = Table([ABSENT, *motors])
        direct = [] if any(reducer.kind == "direct" for reducer in reducers) else [ABSENT]
        self.reducers = Table(
            sorted([*direct, *reducers], key=lambda reducer: reducer.values.get("ratio", 1.0))
        )
        # A motorized actuator competes with separate motors on continuous torque.
        torques = [table.column("rated_continuous_torque") for table in (self.motors, self.screws)]
        sizes = np.unique(np.concatenate(torques))
        self.motor_sizes, self.built_in_sizes = (np.searchsorted(sizes, t) for t in torques)
        self.size_count = len(sizes) + 1

    def find(self, screw: int, motor: int, reducer: int) -> tuple[Product, Product, Product]:
        """Products by their keys; KeyError if one has left the catalog."""
        tables = (self.screws, self.motors, self.reducers)
        found = [
            {0: ABSENT, **{product.key: product for product in table.products}}[key]
            for table, key in zip(tables, (screw, motor, reducer), strict=True)
        ]
        return found[0], found[1], found[2]
