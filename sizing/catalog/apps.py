from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate


class CatalogConfig(AppConfig):
    name = "sizing.catalog"

    def ready(self) -> None:
        post_migrate.connect(_load_starter, sender=self)


def _load_starter(using: str, **kwargs: Any) -> None:
    from django.db import connections
    from django.db.migrations.executor import MigrationExecutor

    from .starter_data import load_once

    executor = MigrationExecutor(connections[using])
    latest = executor.loader.graph.leaf_nodes("catalog")
    if not executor.migration_plan(latest):
        load_once()
