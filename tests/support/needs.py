import os

import pytest


def unavailable(what):
    """Skip loudly on a developer's machine; in CI everything must run."""
    if os.environ.get("CI"):
        pytest.fail(f"Cannot run in CI: {what}")
    pytest.skip(f"NOT TESTED: {what}")


def need_pango():
    from ctypes.util import find_library

    if not find_library("pango-1.0"):
        unavailable("Pango is missing (sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0)")
