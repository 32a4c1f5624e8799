"""The edge of the engine: typed text to SI, and SI to display. Only this package uses Pint."""

from .display import Display
from .errors import UnreadableError
from .parse import Reading, read_quantity

__all__ = ["Display", "Reading", "UnreadableError", "read_quantity"]
