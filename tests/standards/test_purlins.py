"""The purlin of the king post: simply supported over 2.4 m, with its height square to the roof.

The purlin at B carries (1.5 + 2.5) / 2 = 2 m of slope, and the one at the eaves 0.75 m and the overhang.
"""

import math

import pytest
from standards.by_hand import C24, D40, KMOD, KMOD_PERMANENT, WOODS, beta_m, named, weight
from standards.projects import CALM, assert_governs, checked, checks_of, close, king_post, utilisations

each_wood = pytest.mark.parametrize("wood", WOODS, ids=named)
Q = 0.613 * (40 * 0.54**0.085) ** 2 / 1000  # kPa, in category II and class A, at the ridge height of 5.4 m
ROOFING, LIVE = 0.3 * 2, 0.25 * 2 * 0.8  # kN/m, downward


def with_purlin(wood, section, **changes):
    """The truss is of another class, so that its strengths cannot stand in for the purlin's."""
    purlin = {"purlin_class": wood.name, "purlin_thickness_mm": section[0], "purlin_height_mm": section[1]}
    return checked(**king_post(**CALM | purlin | {"strength_class": "D60", "maintenance_load_kN": 0} | changes))


def stresses(section, normal_kNm, lateral_kNm):
    b, h = section
    return abs(normal_kNm) * 6e6 / (b * h**2), abs(lateral_kNm) * 6e6 / (h * b**2)


def oblique(wood, section, normal_kNm, lateral_kNm, kmod=KMOD):
    strong, weak = stresses(section, normal_kNm, lateral_kNm)
    return max(strong + 0.7 * weak, 0.7 * strong + weak) / (kmod * wood.fm / 1.4)


def sag(wood, section, normal, lateral, span_mm=2400):
    """The resultant of 5 w L⁴ / 384 E I in the two planes."""
    b, h = section
    return 5 * span_mm**4 / (384 * wood.e_mean) * math.hypot(normal / (b * h**3 / 12), lateral / (h * b**3 / 12))


@each_wood
@pytest.mark.parametrize("section", [(70, 140), (100, 100)], ids=["weak axis", "strong axis"])
def test_oblique_bending_under_the_live_load(wood, section):
    result = with_purlin(wood, section, live_load_Pa=750, instant_limit_ratio=100, net_limit_ratio=100)
    moment = (1.3 * weight(wood, section, 1) + 1.4 * ROOFING + 1.5 * 3 * LIVE) * 2.4**2 / 8
    assert_governs(result, "purlin", "oblique_bending", oblique(wood, section, 0.8 * moment, 0.6 * moment))


def test_oblique_bending_under_permanent_loads_alone():
    result = with_purlin(C24, (100, 140), added_load_Pa=900, live_load_Pa=50, ceiling_load_Pa=500)
    moment = (1.3 * weight(C24, (100, 140), 1) + 1.4 * ROOFING + 1.5 * 0.9 * 2) * 2.4**2 / 8
    expected = oblique(C24, (100, 140), 0.8 * moment, 0.6 * moment, KMOD_PERMANENT)
    assert_governs(result, "purlin", "oblique_bending", expected)


@each_wood
def test_oblique_bending_under_a_person_at_mid_span(wood):
    result = with_purlin(wood, (80, 140), maintenance_load_kN=2)
    moment = (1.3 * weight(wood, (80, 140), 1) + 1.4 * ROOFING) * 2.4**2 / 8 + 1.5 * 2 * 2.4 / 4
    assert_governs(result, "purlin", "oblique_bending", oblique(wood, (80, 140), 0.8 * moment, 0.6 * moment))


@each_wood
def test_oblique_bending_under_local_suction(wood):
    """Ce = −2.5 and cpi = +0.5, against the bare weight. The wind has no part along the slope."""
    result = with_purlin(wood, (80, 140), ce_local=-2.5, cpi_max=0.5, instant_limit_ratio=100)
    bare = weight(wood, (80, 140), 1) + ROOFING
    normal, lateral = 0.8 * bare - 1.05 * 3 * Q * 2, 0.6 * bare
    # The live load eases the suction less than it adds along the slope.
    eased = oblique(wood, (80, 140), (normal + 0.75 * 0.8 * LIVE) * 0.72, (lateral + 0.75 * 0.6 * LIVE) * 0.72)
    expected = oblique(wood, (80, 140), normal * 2.4**2 / 8, lateral * 2.4**2 / 8)
    assert expected > eased
    assert_governs(result, "purlin", "oblique_bending", expected)


def test_oblique_bending_under_wind_pressure():
    """Ce = +0.7 and cpi = −0.6 lead, with half of the live load. The 30 m wall is class B, but a purlin is class A."""
    result = with_purlin(C24, (100, 160), ce_windward=0.7, cpi_min=-0.6, length_m=30)
    down = 1.3 * weight(C24, (100, 160), 1) + 1.4 * ROOFING + 0.75 * LIVE
    normal, lateral = 0.8 * down + 1.05 * 1.3 * Q * 2, 0.6 * down
    expected = oblique(C24, (100, 160), normal * 2.4**2 / 8, lateral * 2.4**2 / 8)
    assert_governs(result, "purlin", "oblique_bending", expected)


@each_wood
def test_shear_under_a_person_at_the_support(wood):
    """Over only 0.4 m. The stress is that of the resultant."""
    result = with_purlin(wood, (90, 110), spacing_m=0.4, maintenance_load_kN=5)
    shear = (1.3 * weight(wood, (90, 110), 1) + 1.4 * ROOFING) * 0.2 + 1.5 * 5
    assert_governs(result, "purlin", "shear", 1.5 * 1000 * shear / (90 * 110) / (KMOD * wood.fv / 1.8))


def test_shear_under_the_live_load():
    result = with_purlin(C24, (90, 110), spacing_m=0.6, live_load_Pa=5000)
    shear = (1.3 * weight(C24, (90, 110), 1) + 1.4 * ROOFING + 1.5 * 20 * LIVE) * 0.3
    assert_governs(result, "purlin", "shear", 1.5 * 1000 * shear / (90 * 110) / (KMOD * 4 / 1.8))


def test_lateral_stability_under_suction():
    section = (40, 400)
    result = with_purlin(C24, section, ce_local=-3.5, cpi_max=0.5, dead_load_Pa=10, live_load_Pa=50)
    normal = 0.8 * (weight(C24, section, 1) + 0.01 * 2) - 1.05 * 4 * Q * 2
    stress, _ = stresses(section, normal * 2.4**2 / 8, 0)
    assert_governs(result, "purlin", "lateral_stability", stress / (KMOD * C24.e_mean / (beta_m(10) * 2400 / 40)))


@each_wood
def test_instantaneous_deflection(wood):
    result = with_purlin(wood, (70, 120), instant_limit_ratio=500)
    load = weight(wood, (70, 120), 1) + ROOFING + LIVE
    assert_governs(result, "purlin", "deflection", sag(wood, (70, 120), 0.8 * load, 0.6 * load) / (2400 / 500))


@pytest.mark.parametrize(("limits", "ratio"), [({}, 250), ({"final_limit_ratio": 280}, 280)])
def test_final_deflection_in_moisture_class_4(limits, ratio):
    """φ = 2."""
    result = with_purlin(D40, (70, 120), moisture_class=4, **limits)
    load = 3 * (weight(D40, (70, 120), 1) + ROOFING + 0.3 * LIVE)
    assert_governs(result, "purlin", "deflection", sag(D40, (70, 120), 0.8 * load, 0.6 * load) / (2400 / ratio))


def test_deflection_under_suction():
    result = with_purlin(D40, (100, 110), ce_local=-2, cpi_max=0.5)
    bare = weight(D40, (100, 110), 1) + ROOFING
    assert_governs(result, "purlin", "deflection", sag(D40, (100, 110), 0.8 * bare - 2.5 * Q * 2, 0.6 * bare) / 8)


def test_the_eaves_purlin_takes_the_overhang_with_the_walls_pressure_under_it():
    """With +0.7 under the overhang and cpi = −0.5 within. The sheet is a lever about the purlin at B, 1.5 m away."""
    winds = dict.fromkeys(("ce_windward", "ce_leeward", "ce_along_min", "ce_along_max"), -0.5)
    inside = {"cpi_min": -0.5, "cpi_max": -0.5}
    result = with_purlin(C24, (80, 140), overhang_mm=800, ce_local=-1.5, dead_load_Pa=10, **winds, **inside)
    suction = (1.5 - 0.5) * Q * 0.75 + (1.5 + 0.7) * Q * 0.8 * (1.5 + 0.4) / 1.5
    assert result.purlin.loads["wind_left_up"].normal_kN_m == close(-suction)


def test_under_reference_the_purlin_takes_the_trusss_suction_and_its_deflection_only_warns():
    result = with_purlin(D40, (90, 90), method="reference", wind_down_Pa=0, wind_up_Pa=-1600)
    bare = weight(D40, (90, 90), 1) + ROOFING
    moments = (0.8 * bare - 1.05 * 1.6 * 2) * 2.4**2 / 8, 0.6 * bare * 2.4**2 / 8
    assert_governs(result, "purlin", "oblique_bending", oblique(D40, (90, 90), *moments))
    assert "deflection" not in checks_of(result, "purlin")
    lift = sag(D40, (90, 90), 0.8 * bare - 1.6 * 2, 0.6 * bare)
    assert any(f"{lift:.1f} mm" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("section", "check", "utilisation"),
    [((40, 40), "least_area", 1800 / 1600), ((24, 100), "least_side", 25 / 24), ((100, 24), "least_side", 25 / 24)],
)
def test_least_sections(section, check, utilisation):
    assert_governs(with_purlin(C24, section, spacing_m=0.3), "purlin", check, utilisation)


def test_purlins_further_apart_than_the_roofing_spans():
    result = with_purlin(C24, (80, 160), roofings=[["panel", 260, 40, 5, 2400]])
    assert_governs(result, "purlin", "purlin_spacing", 2500 / 2400)
    assert not result.passes


def test_auto_takes_the_lightest_purlin_that_passes():
    sizes = [(60, 100), (60, 160), (80, 140), (100, 120), (100, 160)]
    moment = {size: (1.3 * weight(C24, size, 1) + 1.4 * ROOFING) * 0.72 + 1.5 * 2.4 / 4 for size in sizes}
    passing = [size for size in sizes if oblique(C24, size, 0.8 * moment[size], 0.6 * moment[size]) <= 1]
    result = with_purlin(C24, ("auto", "auto"), catalogue=[list(size) for size in sizes], maintenance_load_kN=1)
    assert (result.purlin.thickness_mm, result.purlin.height_mm) == min(passing, key=math.prod) == (80, 140)
    assert max(utilisations(result, "purlin").values()) <= 1
