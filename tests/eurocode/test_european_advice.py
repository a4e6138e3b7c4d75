"""What a user is told when a European roof fails, or an input is wrong."""

import pytest
from european import HOUSE, checked_house

import xltruss


def test_a_crushed_bearing_is_mended_by_the_least_longer_one():
    """The reaction is about 15.5 kN, and 45 mm of C24 bears 69 N for each mm of length, with 30 mm more counted."""
    roof = HOUSE | {"span_m": 6, "spacing_m": 1.2, "snow_ground_Pa": 3300, "slope_deg": 30, "sheets_per_side": 3}
    purlin = {"purlin_thickness_mm": 95, "purlin_height_mm": 120}
    result = xltruss.optimize(**roof | {"bearing_length_mm": 120, "peak_pressure_Pa": 400, **purlin})
    assert result.design.governing.name == "bearing"
    assert result.remedies[0].changes == {"bearing_length_mm": 220}
    assert any("bearing_factor" in one for one in result.advice)


def test_a_tail_that_moves_too_much_is_told_to_be_shorter():
    battened = {"roof_support": "battens", "spacing_m": 0.6, "overhang_mm": 1000}
    result = checked_house(sections={"top": [45, 95], "bottom": [45, 95], "web": [45, 70]}, **battened)
    assert any("the tail moves too much" in one for one in result.advice)


@pytest.mark.parametrize(
    "typed, words",
    [
        ({"altitude_m": 1600}, "above 1500 m"),
        ({"snow": 2500}, "snow_ground_Pa"),
        ({"wind_speed_m_s": 30}, "has wind_basic_m_s in its place"),
        ({"moisture_class": 2}, "has service_class in its place"),
    ],
)
def test_a_wrong_input_is_pointed_to_the_right_one(typed, words):
    with pytest.raises(xltruss.InputError, match=words):
        xltruss.load(template="eurocode_house", **typed)
