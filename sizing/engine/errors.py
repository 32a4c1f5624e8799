"""The two reasons that an application cannot be sized."""

from .text import plain


class SizingError(ValueError):
    """The inputs contradict each other. `row` counts from 0 and is set for a row of `moves`."""

    def __init__(self, field: str, message: str, row: int | None = None) -> None:
        where = field if row is None else f"moves[{row}].{field}"
        super().__init__(f"{where}: {plain(message)}")
        self.field, self.message, self.row = field, message, row


class MissingInput(SizingError):
    """An input with no safe default is blank."""
