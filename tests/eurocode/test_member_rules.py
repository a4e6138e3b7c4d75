"""Each capacity in a result, beside the rule worked again here."""

import math

import pytest
from european import checked_house
from pytest import approx


def capacity(result, subject, name):
    """At kmod = 1."""
    check = next(one for one in result.checks if (one.subject, one.name) == (subject, name))
    return check.capacity / result.combinations[check.combination].kmod


def first(result, role):
    return next(member for member in result.members if member.role == role)


def kc(length_m, side, fc0k, e005, beta):
    relative = length_m * 1000 * math.sqrt(12) / side / math.pi * math.sqrt(fc0k / e005)
    k = 0.5 * (1 + beta * (relative - 0.3) + relative**2)
    return 1 / (k + math.sqrt(k * k - relative**2))


@pytest.mark.parametrize(
    "inputs, share",
    [
        ({}, 1),
        ({"analysis": "pinned"}, 0.7),
        ({"load_sharing": True, "spacing_m": 1.2}, 1.1),
        ({"load_sharing": True, "spacing_m": 1.25}, 1),
    ],
)
def test_the_axial_strengths_of_sawn_timber(inputs, share):
    result = checked_house(**inputs)
    rafter, tie = first(result, "top"), first(result, "bottom")
    buckling = kc(rafter.length_m, 70, 21, 7400, 0.2)
    assert capacity(result, tie.id, "tension") == approx(share * (150 / 120) ** 0.2 * 14.5 / 1.3)
    assert capacity(result, rafter.id, "compression") == approx(share * 21 / 1.3)
    assert capacity(result, rafter.id, "buckling") == approx(share * buckling * 21 / 1.3)


def test_glulam_has_its_own_factors():
    result = checked_house(strength_class="GL24h")
    rafter, tie = first(result, "top"), first(result, "bottom")
    assert capacity(result, tie.id, "tension") == approx(1.1 * 19.2 / 1.25)
    assert capacity(result, rafter.id, "buckling") == approx(kc(rafter.length_m, 70, 24, 9600, 0.1) * 24 / 1.25)


def test_dense_hardwood_has_no_size_factor():
    result = checked_house(strength_class="D70")
    assert capacity(result, first(result, "bottom").id, "tension") == approx(42 / 1.3)


def test_shear_bearing_and_tipping():
    result = checked_house(sections={"top": [35, 220], "bottom": [35, 120], "web": [35, 95]}, bearing_factor=1.5)
    rafter = first(result, "top")
    relative = math.sqrt(24 / (0.78 * 35**2 * 7400 / (220 * (rafter.length_m * 1000 + 440))))
    bearing = next(one for one in result.checks if one.name == "bearing")
    factors = result.combinations[bearing.combination].factors
    reaction = sum(factor * result.cases[case].reactions_kN[bearing.subject][1] for case, factor in factors.items())
    assert capacity(result, rafter.id, "shear") == approx(0.67 * 4 / 1.3)
    assert capacity(result, rafter.id, "lateral_stability") == approx((1.56 - 0.75 * relative) * 24 / 1.3)
    assert capacity(result, bearing.subject, "bearing") == approx(1.5 * 2.5 / 1.3)
    assert bearing.demand == approx(reaction * 1000 / (35 * 230))
    assert next(one.capacity for one in result.checks if one.name == "compression_bending") == 0.9


@pytest.mark.parametrize(
    "timber, length, most", [("C24", 200, 1.5), ("D30", 200, 1), ("GL24h", 400, 1.75), ("GL24h", 450, 1)]
)
def test_no_timber_gets_more_than_its_own_bearing_factor(timber, length, most):
    assert checked_house(strength_class=timber, bearing_length_mm=length, bearing_factor=1.75).timber.kc90 == most


def test_a_tanks_bearer_sits_on_the_thinnest_chord_that_is_allowed():
    result = checked_house(tank_litres=1000, tank_trusses="same_design")
    bearer = next(one for one in result.secondary.timbers if one.kind == "bearer")
    pressure, shear = (
        next(one.demand for one in result.secondary.checks if (one.subject, one.name) == ("roof/bearer", name))
        for name in ("beam_bearing", "beam_shear")
    )
    assert pressure * 35 == approx(shear * bearer.height_mm / 1.5)  # both are of the same reaction


@pytest.mark.parametrize("snow, warns", [(200, False), (4000, True)])
def test_a_purlin_that_would_crush_on_its_chord_is_warned_of(snow, warns):
    """Under 4 kN/m², it brings about 17 kN to 45 × 130 mm, which bears 9 kN."""
    purlin = {"purlin_thickness_mm": 45, "purlin_height_mm": 220, "sheets_per_side": 3, "peak_pressure_Pa": 300}
    result = checked_house(snow_ground_Pa=snow, **purlin)
    assert any("press on the top chord" in warning for warning in result.warnings) == warns


def test_glulam_tips_by_its_own_shear_modulus():
    """Equation 6.31, with G0,05 = 540 MPa."""
    result = checked_house(strength_class="GL32h", sections={"top": [35, 270], "bottom": [35, 120], "web": [35, 95]})
    rafter, b, h = first(result, "top"), 35, 270
    bending, torsion = h * b**3 / 12, h * b**3 / 3 * (1 - 0.63 * b / h)
    critical = math.pi * math.sqrt(11_800 * bending * 540 * torsion) / ((rafter.length_m * 1000 + 2 * h) * b * h**2 / 6)
    relative = math.sqrt(32 / critical)
    kcrit = 1 / relative**2 if relative > 1.4 else 1.56 - 0.75 * relative
    assert capacity(result, rafter.id, "lateral_stability") == approx(kcrit * (600 / h) ** 0.1 * 32 / 1.25)


def test_a_brace_is_as_stiff_as_its_most_demanding_member_needs():
    result = checked_house()
    members = {one.id: one for one in result.members}
    for brace in result.bracing:
        pushes = [-members[name].force_min_kN / members[name].buckling_length_m for name in brace.members]
        assert brace.stiffness_kN_m == approx(4 * max(*pushes, 0), abs=1e-3)
