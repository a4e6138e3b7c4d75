"""What a truss under battens takes beside its own bay."""

import math

import pytest
from european import checked_house, total_kN
from pytest import approx

BATTENED = {"roof_support": "battens", "spacing_m": 0.6, "panels_per_side": 2, "typology": "fink", "slope_deg": 30}


@pytest.mark.parametrize(
    "roof, bays",
    [
        ({"roofing": "concrete_tile"}, 1),
        ({"roofing": "steel_sheet"}, 1.15),
        ({"roofing": "concrete_tile", "length_m": 3.6, "spacing_m": 1.8}, 1.25),
    ],
)
def test_battens_that_run_on_load_the_first_inner_truss_most(roof, bays):
    inputs = BATTENED | roof
    assert total_kN(checked_house(**inputs), "snow")[1] == approx(-0.8 * 8 * inputs["spacing_m"] * bays)


def test_the_truss_at_a_diagonals_foot_takes_all_that_it_carries_down_the_slope():
    """Two groups of 8 bays share the wind, so a diagonal runs 4.8 m along the building and 4 / cos 30° up the slope."""
    roof = BATTENED | {"roofing": "concrete_tile", "length_m": 9.6, "joints": "punched_plates", "centre_hanger": "no"}
    with_it, without = (checked_house(bracing_on_trusses=flag, **roof) for flag in (True, False))
    rise, slope = 4 * math.tan(math.radians(30)), 4 / math.cos(math.radians(30))
    on_one_eaves = (1.5 * 4 * rise + 0.04 * 2 * slope * 9.6) / 2 / 2
    lifts = (-one.cases["wind_along_end_up"].reactions_kN["T0"][1] for one in (with_it, without))
    assert next(lifts) - next(lifts) == approx(on_one_eaves * rise / 4.8)
    assert any("The foot of a roof diagonal" in one for one in with_it.warnings)
