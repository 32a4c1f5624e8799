from math import pi

import pytest

from sizing.calculators.sheets import CALCULATORS
from sizing.units.conversions import INERTIA_UNITS, TORQUE_UNITS, conversion_table
from tests.support.worksheets import INCH, LBF

pytestmark = pytest.mark.no_database


def results(client, slug, **query):
    context = client.get(f"/calculators/{slug}/", query).context
    return [step.result for step in context["results"]] or context["problems"]


EXAMPLES = {
    "move-profile": ["8 in/s", "40 in/s²"],
    "thrust": ["171.7 lbf"],
    "cubic-mean": ["217.7 lbf"],
    "life": ["200 million in"],  # (5000 / 500)³ × 0.2 in × 10⁶
    "screw-inertia": ["0.001709 lbf·in·s²"],  # π × 24 × 0.28 lb/in³ × 0.5⁴ / 2 / 386.09
    "screw-torque": ["4.72 N·m"],
    "gear-torque": ["25.56 lbf·in", "2.938 A"],  # 100 / 9 + 0.023 × 628.3
    "belt-torque": ["14.04 lbf·in", "1.614 A"],  # 20 / 1.9 + 0.028 × 125.7
}


@pytest.mark.parametrize("slug", CALCULATORS)
def test_each_sheet_opens_on_its_worked_example(client, slug):
    assert results(client, slug) == EXAMPLES[slug]
    assert f"/calculators/{slug}/" in client.get("/calculators/").text


def test_the_example_reads_in_the_other_system(client):
    assert results(client, "thrust", units="metric") == ["763.8 N"]


@pytest.mark.parametrize(
    ("more", "life"),
    [
        ({}, "10\u202f000 km"),
        ({"nut": "preloaded"}, "2500 km"),
        ({"reliability": "99"}, "2100 km"),
        ({"nut": "split", "retract_load": "1000"}, "5359 km"),  # × 2^(−9/10)
    ],
)
def test_life_of_each_kind_of_nut(client, more, life):
    assert results(client, "life", units="metric", rating="10 kN", lead=10, load=1000, **more) == [
        life
    ]


def test_the_cubic_mean_takes_many_rows(client):
    rows = {f"{name}_{row}": row for row in range(1, 31) for name in ("force", "distance")}
    # ∛(Σn⁴ / Σn) = ∛(5,273,999 / 465)
    assert results(client, "cubic-mean", units="metric", **rows) == ["22.47 N"]
    assert results(client, "cubic-mean", force_1=5)[0][0] == "distance_1"


def test_a_wrong_entry_is_named_and_kept(client):
    response = client.get("/calculators/move-profile/", {"distance": "5 kg", "time": "1"})
    assert [name for name, *_ in response.context["problems"]] == ["distance"]
    assert 'value="5 kg"' in response.text


def test_conversion_factors_follow_from_the_definitions():
    inertia, torque = conversion_table(INERTIA_UNITS), conversion_table(TORQUE_UNITS)
    assert (len(inertia), len(torque)) == (12, 9)
    assert torque["N·m"]["N·cm"] == pytest.approx(100)
    assert torque["lbf·ft"]["ozf·in"] == pytest.approx(192)
    assert inertia["lbf·in·s²"]["kg·m²"] == pytest.approx(LBF * INCH)
    assert inertia["lbf·in·s²"]["lb·in²"] == pytest.approx(9.80665 / INCH)


def test_the_reference_converts_and_decodes(client):
    response = client.get("/reference/", {"torque": f"{pi} kgf-cm", "ip": "ip65s"})
    assert response.context["converted"]["torque"]["N·m"] == pytest.approx(pi * 0.0980665)
    assert response.context["decoded"][0][1:] == (
        "Dust-tight",
        "Low-pressure jets",
        "Tested standing still",
    )
    assert ("Steel", pytest.approx(7.75), pytest.approx(4.48, abs=0.005)) in response.context[
        "densities"
    ]
    assert "first digit runs to 6" in client.get("/reference/", {"ip": "IP99"}).text
