from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command

from sizing.catalog.transfer import import_files, plan_import
from sizing.files import MAX_FILE_BYTES


class Command(BaseCommand):
    help = "Add and update catalog products from CSV or XLSX files: all of them, or none."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument("--dry-run", action="store_true", help="only say what would change")

    def handle(self, *args: Any, files: list[Path], dry_run: bool, **options: Any) -> None:
        contents = []
        for path in files:
            try:
                with path.open("rb") as file:
                    contents.append((path.name, file.read(MAX_FILE_BYTES + 1)))
            except OSError as error:
                raise CommandError(f"Cannot read {path}: {error.strerror}.") from None
        call_command("migrate", verbosity=0)
        plan = plan_import(contents) if dry_run else import_files(contents)
        if plan.errors:
            raise CommandError("\n".join(["Nothing was imported.", *plan.errors]))
        self.stdout.write(f"{'Dry run: ' if dry_run else ''}{plan.summary}.")
