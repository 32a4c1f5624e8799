import logging
import re

_PRIVATE_LINK = re.compile(r"/w/[^/\s]+")


class RedactingFormatter(logging.Formatter):
    """Whoever reads the log must not be able to open a customer's worksheet."""

    def __init__(self) -> None:
        super().__init__("{asctime} {levelname} {name}: {message}", style="{")

    def format(self, record: logging.LogRecord) -> str:
        return _PRIVATE_LINK.sub("/w/[private]", super().format(record))
