"""The review desk. Importing these modules registers them with the admin."""

from . import outbox, queue  # noqa: F401
