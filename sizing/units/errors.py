"""The refusal of typed text."""


class UnreadableError(ValueError):
    """The text has no single meaning. The message says what to type instead."""
