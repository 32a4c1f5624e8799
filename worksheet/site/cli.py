"""The `actuator-worksheet` command, which is also manage.py."""

import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "worksheet.site.settings")
    # These must work where no data folder can be made.
    if sys.argv[1:2] in ([], ["size"], ["help"], ["--help"], ["-h"], ["--version"]):
        os.environ["WORKSHEET_STATELESS"] = "1"
    # One thread is fastest for our small arrays, and each extra one reserves memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
