"""qp is typed as 1 kN/m², and the trusses are 2 m apart, so a case's load is 2 Σ (cpe − cpi) × width."""

import math

import pytest
from european import checked_house, total_kN
from pytest import approx

import xltruss

TAN = math.tan(math.radians(15))
E_ACROSS = 2 * (4 + 4 * TAN)  # twice the height, which is less than the length


@pytest.fixture(scope="module")
def gable():
    return checked_house()


def downward(result, case):
    return -total_kN(result, case)[1] / 2


@pytest.mark.parametrize(
    "case, at_eaves, h, j, i, cpi",
    [
        ("ss_up", -0.9, -0.3, -1.0, -0.4, 0.2),
        ("ss_down", -0.8, -0.3, -1.0, -0.4, -0.3),
        ("sp_up", -0.9, -0.3, 0, 0, 0.2),
        ("ps_down", 0.2, 0.2, -1.0, -0.4, -0.3),
        ("pp_down", 0.2, 0.2, 0, 0, -0.3),
    ],
)
def test_across_the_ridge(gable, case, at_eaves, h, j, i, cpi):
    strip = E_ACROSS / 10
    windward = at_eaves * strip + h * (4 - strip) - cpi * 4
    leeward = j * strip + i * (4 - strip) - cpi * 4
    downwind = 2 * (windward - leeward) * TAN
    assert total_kN(gable, f"wind_left_{case}") == approx((downwind, -2 * (windward + leeward)))
    assert total_kN(gable, f"wind_right_{case}") == approx((-downwind, -2 * (windward + leeward)))


def test_along_the_ridge_the_truss_at_the_gable_is_designed_for():
    result = checked_house(slope_deg=30)  # e is the width, so F covers half of it
    assert downward(result, "wind_along_end_up") == approx((-1.1 - 0.2) * 4 + (-1.4 - 0.2) * 4)
    assert downward(result, "wind_along_up") == approx((-0.8 - 0.2) * 8)
    assert downward(result, "wind_along_down") == approx((-0.5 + 0.3) * 8)


def test_an_overhang_takes_the_walls_pressure_where_that_is_worse():
    strips = {zone.case: zone.strips for zone in checked_house(overhang_mm=400).wind.zones}
    ratio = (4 + 4 * TAN) / 8
    windward, leeward = 0.7 + 0.1 * (ratio - 0.25) / 0.75, -0.3 - 0.2 * (ratio - 0.25) / 0.75
    assert [strips["wind_left_ss_up"][end].cpi for end in (0, -1)] == approx([windward, 0.2])
    assert [strips["wind_left_pp_down"][end].cpi for end in (0, -1)] == approx([-0.3, leeward])


def test_a_mono_pitch_roof_from_its_low_side_its_high_side_and_its_end():
    result = checked_house(roof_form="mono_pitch", span_m=6)
    low, high = (
        ("left", "right") if result.roofing.purlins[0].y_m < result.roofing.purlins[-1].y_m else ("right", "left")
    )
    strip = 2 * (4 + 6 * TAN) / 10
    assert downward(result, f"wind_{low}_s_up") == approx(-0.9 * strip - 0.3 * (6 - strip) - 0.2 * 6)
    assert downward(result, f"wind_{low}_p_down") == approx((0.2 + 0.3) * 6)
    assert downward(result, f"wind_{high}_s_up") == approx(-2.5 * strip - 0.9 * (6 - strip) - 0.2 * 6)
    at_gable = next(zone.strips for zone in result.wind.zones if zone.case == "wind_along_end_up")
    assert [one.ce for one in at_gable][:: 1 if low == "left" else -1] == approx([-1.6, -1.9, -2.4])
    assert downward(result, "wind_along_end_up") == approx(-1.6 * 1.5 - 1.9 * 3 - 2.4 * 1.5 - 0.2 * 6)


@pytest.mark.parametrize(
    "spacing, cpe", [(1, -2.0), (4, -2.0 + 0.7 * math.log10(4 * 2 / 3 / math.cos(math.radians(15))))]
)
def test_a_purlin_takes_the_suction_of_its_loaded_area(spacing, cpe):
    """The worst zones are F and G at the gable. The eaves purlin carries half of one of three panels."""
    wind = checked_house(spacing_m=spacing, sheets_per_side=3).wind
    assert wind.purlin_up_Pa == approx((cpe - 0.2) * 1000)
    assert wind.batten_up_Pa == approx((-2.0 - 0.2) * 1000)


def test_a_dominant_opening_lies_wherever_is_worst():
    cpis = {zone.cpi for zone in checked_house(dominant_opening=True, eaves_height_m=9).wind.zones}
    assert sorted(cpis) == approx([0.9 * -1.2, 0.9 * 0.8])


@pytest.mark.parametrize("walls, least, local", [("open", -0.8, -1.8), ("open_blocked", -1.3, -2.2)])
def test_a_canopy_is_loaded_on_both_slopes_and_on_each_alone(walls, least, local):
    result = checked_house(walls=walls)
    assert {zone.case: downward(result, zone.case) for zone in result.wind.zones} == approx(
        {
            f"wind_{where}open_{sense}": cf * width
            for where, width in (("", 8), ("left_", 4), ("right_", 4))
            for sense, cf in (("down", 0.4), ("up", least))
        }
    )
    assert (result.wind.purlin_up_Pa, result.wind.purlin_down_Pa) == approx((local * 1000, 1900))


def test_the_force_on_a_canopy_of_one_slope_acts_a_quarter_of_the_way_from_its_edge():
    result = checked_house(walls="open", roof_form="mono_pitch", span_m=6)
    loads, x = result.cases["wind_left_open_up"].loads_kN, {node.id: node.x_m for node in result.nodes}
    assert downward(result, "wind_left_open_up") == approx(-1.1 * 6)
    assert sum(y * x[node] for node, (_, y) in loads.items()) / (2 * 1.1 * 6) == approx(1.5)


def test_close_trusses_of_a_canopy_take_the_zone_at_its_gable():
    assert total_kN(checked_house(walls="open", spacing_m=1), "wind_end_open_down")[1] == approx(-1.9 * 8)


@pytest.mark.parametrize("category, z0, height", [("0", 0.003, 4 + 4 * TAN), ("II", 0.05, 4 + 4 * TAN), ("IV", 1, 10)])
def test_the_peak_pressure_on_a_hill(category, z0, height):
    site = {"wind_basic_m_s": 28, "terrain_category": category, "orography_factor": 1.2, "peak_pressure_Pa": "auto"}
    log = math.log(height / z0)
    expected = (1 + 7 / (1.2 * log)) * 0.625 * (0.19 * (z0 / 0.05) ** 0.07 * log * 1.2 * 28) ** 2
    assert checked_house(**site).wind.peak_pressure_Pa == approx(expected)


@pytest.mark.parametrize(
    "inputs, words",
    [({"walls": "open", "slope_deg": 35}, "up to 30°"), ({"eaves_height_m": 15, "peak_pressure_Pa": "auto"}, "cs cd")],
)
def test_a_roof_outside_the_tables_is_refused(inputs, words):
    with pytest.raises(xltruss.InputError, match=words):
        checked_house(**inputs)
