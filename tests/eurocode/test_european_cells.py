"""The cell functions under the Eurocodes. The published cases are those of docs/validation.md."""

import pytest
from pytest import approx
from spreadsheet.cell_calls import cell, truss_of

from xltruss.sheets.functions.catalogue import VALUE_ERROR

HOUSE = "eurocode_house"
SHORT = ("load_duration", "short")


def refusal(*call):
    failure = cell(*call)
    assert failure.code == VALUE_ERROR
    return failure.reason


def test_the_peak_pressure_of_w1():
    assert cell("WIND_PEAK_PRESSURE", 26, "III", 8, 1) == approx(659, rel=0.005)
    assert cell("WIND_PEAK_PRESSURE", 26, 3, 2, 1) == cell("WIND_PEAK_PRESSURE", 26, "III", 5, 1)
    # kr = 0.15604, and ln(8 / 0.003) = 7.8886
    assert cell("WIND_PEAK_PRESSURE", 26, 0.0, 8, 1) == approx((1 + 7 / 7.8886) * 0.625 * 32.004**2, rel=1e-4)


def test_each_wind_function_refuses_the_terrain_of_the_other():
    assert "terrain_category" in refusal("WIND_PRESSURE", 40, 0.0, "A", 5, 1, 1)
    assert "terrain_category" in refusal("WIND_PEAK_PRESSURE", 26, "V", 8, 1)


def test_the_snow_of_s1():
    assert cell("SNOW_LOAD", "0,65 kN/m²", 8.5, "normal", "no") == approx(520)
    assert cell("SNOW_LOAD", 1000, 45, "abrigado", "no") == approx(0.4 * 1.2 * 1000)
    assert cell("SNOW_LOAD", 1000, 45, "normal", "yes") == approx(800)
    assert "kN/m²" in refusal("SNOW_LOAD", 0.65, 8.5, "normal", "no")


def test_the_design_strengths_of_m8_hold_no_crack_factor():
    found = [cell("TIMBER_PROPERTY", HOUSE, "C24", item) for item in ("kmod", "fmd_MPa", "fv0d_MPa", "kcr")]
    assert found == approx([0.8, 14.77, 2.46, 0.67], rel=1e-3)


def test_the_duration_is_chosen_by_a_pair():
    pair = ("load_duration", "permanent")
    assert cell("TIMBER_PROPERTY", HOUSE, "C24", "kmod", "service_class", 3, *pair) == 0.5
    assert cell("TRUSS_WHY", "TIMBER_PROPERTY", HOUSE, "C24", "kmod", *pair) == "No error."
    assert "load_duration" in refusal("TRUSS_MASS", HOUSE, *pair)


def test_buckling_of_sawn_timber_and_of_glulam():
    assert cell("TIMBER_KC", HOUSE, "C24", 200, 3.75) == approx(0.614, abs=1e-3)  # M3
    assert cell("TIMBER_KC", HOUSE, "GL30c", 190, 6.9) == approx(0.259, abs=1e-3)  # M2
    column = cell("TIMBER_COMPRESSION", HOUSE, "GL30c", 190, 675, 6.9, 6.9, "gamma_m_glulam", 1.15, *SHORT)
    assert 718 / column == approx(1.125, abs=2e-3)


def test_tension_takes_kh_from_the_larger_side():
    expected = (150 / 125) ** 0.2 * 0.8 * 14.5 / 1.3 * 63 * 125 / 1000
    assert [cell("TIMBER_TENSION", HOUSE, "C24", *sides) for sides in ((63, 125), (125, 63))] == approx([expected] * 2)


def test_the_bolt_of_j7_with_no_rope_effect():
    found = cell("TIMBER_BOLT", HOUSE, "GL30c", 190, 16, 8, 90, "bolt_steel", "8.8", *SHORT)
    assert found == approx(2 * 15.3 * 0.9 / 1.3, rel=0.006)


def test_a_class_with_gaps_is_refused():
    assert "lacks ft0k_MPa" in refusal("TIMBER_TENSION", HOUSE, "N", 45, 95, "classes", [["N", 14, 3, 5000, 500]])


def test_lopsided_snow_by_statics():
    sections = dict.fromkeys(("top", "bottom", "web"), (45, 145))
    roof = {"span_m": 8, "spacing_m": 1.2, "length_m": 12, "overhang_mm": 0, "snow_ground_Pa": 1000, "slope_deg": 27}
    truss = truss_of(template=HOUSE, roof_support="purlins", joints="none", sections=sections, **roof)
    on_left_slope = 0.8 * 4 * 1.2
    found = [cell("TRUSS_REACTION", truss, "T0", "y", case) for case in ("snow", "snow_left", "snow_right")]
    assert found == approx([on_left_slope * share for share in (1, 3 / 4 + 1 / 8, 3 / 8 + 1 / 4)])


@pytest.mark.parametrize("truss, method, other", [("shed", "eurocode", HOUSE), (HOUSE, "code", "shed")])
def test_an_override_cannot_change_the_family(truss, method, other):
    retyped = ("Method", method, "terrain_category", "II")
    assert f'such as "{other}"' in refusal("TIMBER_PROPERTY", truss, "D40", "fc0k_MPa", *retyped)
