"""The starter catalog: loaded once, and gone for good once it is removed."""

from pathlib import Path

from django.db import transaction

from .columns import TABLES
from .models import CatalogState
from .transfer import import_files

STARTER_FILES = sorted((Path(__file__).parent / "starter").glob("*.csv"))


@transaction.atomic
def load_once() -> None:
    CatalogState.objects.get_or_create(pk=1)
    if CatalogState.objects.filter(starter_loaded=False).update(starter_loaded=True):
        plan = import_files(
            [(path.name, path.read_bytes()) for path in STARTER_FILES], starter=True
        )
        if plan.errors:
            raise ValueError(f"The starter catalog is damaged: {plan.errors[0]}")


def count() -> int:
    return sum(table.model.objects.filter(starter=True).count() for table in TABLES.values())


@transaction.atomic
def remove() -> int:
    return sum(table.model.objects.filter(starter=True).delete()[0] for table in TABLES.values())
