from typing import Any

from sizing.engine import tables

from .fields import Choice


class Reliability(Choice):
    def __init__(self, **kwargs: Any) -> None:
        levels = tables.RELIABILITY_FACTORS
        super().__init__(
            {level: f"{level}%" for level in levels},
            "Reliability",
            "The share of screws that should reach the life.",
            blank="Usual (90%)",
            aliases={
                spelling: level
                for level in levels
                for spelling in (f"L{100 - level}", f"{level / 100}", f"{level / 100:.2f}")
            },
            **kwargs,
        )

    def read(self, text: str) -> Any:
        return super().read(text.removesuffix(".0"))
