import math

import pytest
from european import checked_house, total_kN
from pytest import approx


@pytest.mark.parametrize(
    "inputs, shape",
    [
        ({"slope_deg": 30}, 0.8),
        ({"slope_deg": 45}, 0.4),
        ({"slope_deg": 45, "snow_guards": True}, 0.8),
        ({"slope_deg": 45, "solar_load_Pa": 150}, 0.8),
        ({"snow_exposure": "windswept"}, 0.8 * 0.8),
        ({"snow_exposure": "sheltered"}, 0.8 * 1.2),
        ({"snow_shape": 1.0}, 1.0),
    ],
)
def test_even_snow_lies_on_the_plan(inputs, shape):
    assert total_kN(checked_house(**inputs), "snow") == approx((0, -shape * 1.0 * 8 * 2))


@pytest.mark.parametrize(
    "inputs, heavy, light", [({}, 0.8, 0.4), ({"snow_shape_heavy": 1.2, "snow_shape_light": 0}, 1.2, 0)]
)
def test_lopsided_snow_by_the_lever_rule(inputs, heavy, light):
    cases, half = checked_house(**inputs).cases, 1.0 * 4 * 2
    near, far = half * (0.75 * heavy + 0.25 * light), half * (0.25 * heavy + 0.75 * light)
    for case, expected in (("snow_left", [near, far]), ("snow_right", [far, near])):
        assert [y for _, y in cases[case].reactions_kN.values()] == approx(expected)


def test_one_slope_has_one_case():
    result = checked_house(roof_form="mono_pitch", span_m=5)
    assert [name for name, case in result.cases.items() if case.action == "snow"] == ["snow"]


@pytest.mark.parametrize(
    "ground, hanging",
    [(2500, 2 * 2**2 / 3), (5000, 3 / (4 / 3) * 4**2 / 3)],  # k = d γ, and then k = 3 / d
)
def test_overhanging_snow_loads_the_truss_on_a_high_site(ground, hanging):
    roof = {"snow_ground_Pa": ground, "overhang_mm": 400}
    on_plan = 0.8 * ground / 1000 * (8 + 0.8 * math.cos(math.radians(15))) * 2
    low, high = checked_house(**roof), checked_house(altitude_m=900, **roof)
    assert low.snow.overhang_kN_m == approx(hanging)
    assert total_kN(low, "snow")[1] == approx(-on_plan)
    assert total_kN(high, "snow")[1] == approx(-on_plan)
    assert total_kN(high, "snow_hanging")[1] == approx(-on_plan - 2 * hanging * 2)
    assert total_kN(high, "snow_left_hanging")[1] == approx(-0.75 * on_plan - hanging * 2)


def test_snow_that_hangs_from_long_eaves_is_not_counted_on_to_ease_the_rafter():
    site = {"snow_ground_Pa": 3750, "overhang_mm": 900, "altitude_m": 900, "sheets_per_side": 3}
    with_it, without = (
        checked_house(snow_overhang=word, purlin_thickness_mm=90, purlin_height_mm=270, **site)
        for word in ("auto", "no")
    )
    for own, least in zip(with_it.members, without.members, strict=True):
        assert own.force_min_kN <= least.force_min_kN + 1e-9


def test_the_eaves_purlin_takes_overhanging_snow_at_any_height():
    """The slope has three panels, and the purlin at the heel takes the overhang by its leverage."""
    roof, cos = {"snow_ground_Pa": 2500, "overhang_mm": 400, "sheets_per_side": 3}, math.cos(math.radians(15))
    panel = 4 / cos / 3
    at_eaves = 2 * cos * (panel / 2 + 0.4 * (1 + 0.2 / panel)) + 8 / 3 * (1 + 0.4 / panel)
    assert checked_house(**roof).purlin.loads["snow"].normal_kN_m == approx(at_eaves * cos)
    assert checked_house(snow_overhang="no", **roof).purlin.loads["snow"].normal_kN_m == approx(2 * cos * panel * cos)


def test_only_the_low_eaves_of_one_slope_has_overhanging_snow():
    result = checked_house(roof_form="mono_pitch", span_m=5, snow_ground_Pa=2500, snow_overhang="yes")
    assert total_kN(result, "snow_hanging")[1] == approx(-(2 * 5 + 8 / 3) * 2)


def test_a_roof_with_no_snow_says_so():
    result = checked_house(snow_ground_Pa=0)
    assert result.snow is None
    assert any("no snow at all" in warning for warning in result.warnings)


def test_snow_slides_off_the_slope_that_has_no_solar_panels():
    lopsided = checked_house(slope_deg=45, solar_load_Pa=150).snow.cases[1]
    assert (lopsided.shape_left, lopsided.shape_right) == approx((0.8, 0.5 * 0.4))
