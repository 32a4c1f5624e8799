import random

import pytest

from tests.support.worksheets import sized

from .stepping_model import random_worksheet, simulate, typed

pytestmark = pytest.mark.no_database


@pytest.mark.parametrize("seed", range(400))
def test_a_random_worksheet_agrees_with_time_stepping(seed):
    answers = random_worksheet(random.Random(seed))
    result, expected = sized(typed(answers)), simulate(answers)
    found = result.figures | {"worst_minute": result.operation.sustained_torque}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3)
