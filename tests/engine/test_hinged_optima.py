"""Designs that pass as hinged trusses and fail as they are built. The figures are from a separate frame analysis."""

import math

import pytest
from pytest import approx
from roofs import best, check_of, checked

import xltruss

M10 = {"bolt_diameter_mm": 10, "plate_thickness_mm": 6.3}
SHED = {"top": [75, 100], "bottom": [75, 75], "web": [75, 100]}
FLAT_SHED = {"sections": SHED, "slope_deg": 15}
HOUSE = {"template": "house", "sections": {"top": [50, 200], "bottom": [50, 125], "web": [50, 100]}}


def optimum(**inputs):
    return checked(centre_hanger="yes", sheets_per_side=4, **inputs)


def top_chord(result):
    names = {member.id for member in result.members if member.role == "top"}
    return max(one.utilisation for one in result.checks if one.subject in names and one.name.startswith("buckling"))


@pytest.mark.parametrize(
    ("inputs", "hinged", "continuous", "with_slip"),
    [
        pytest.param(FLAT_SHED, 0.97, 1.13, 1.23, id="shed at 15°"),
        pytest.param({"sections": SHED, "typology": "scissors"}, 0.88, 1.04, 1.15, id="scissors"),
        # With the ceiling lumped at the nodes, that analysis gave 1.09 and 1.17. Spread along the tie, it adds 0.02.
        pytest.param(HOUSE | {"ceiling_load_Pa": 1000}, 0.92, 1.09 + 0.02, 1.17 + 0.02, id="house"),
    ],
)
def test_the_top_chord_fails_once_it_is_continuous(inputs, hinged, continuous, with_slip):
    assert top_chord(optimum(**inputs, joints="none", analysis="pinned")) == approx(hinged, abs=0.005)
    plain, bolted = optimum(**inputs, joints="none"), optimum(**inputs, **M10)
    assert top_chord(plain) == approx(continuous, abs=0.005)
    # That analysis had lighter plates, and no groups that resist turning.
    assert with_slip - 0.005 <= top_chord(bolted) <= with_slip + 0.02
    assert (plain.passes, bolted.passes, optimum(**inputs).passes) == (False, False, False)


def test_the_forces_in_the_flat_sheds_heel_panel():
    """8.13 / (0.434 × 20) + 0.7 × 5.54 / 20 = 1.13."""
    rafter = optimum(**FLAT_SHED, joints="none").members[0]
    assert (rafter.id, rafter.governing) == ("T0-T1", "buckling_bending")
    # 61.0 kN is the force at mid-length. At the heel, half the panel's own weight adds its part along the slope.
    heel = -61.0 - 1.3 * 0.075 * 0.1 * 7.5 * rafter.length_m / 2 * math.sin(math.radians(15))
    assert (rafter.force_min_kN, rafter.moment_max_kNm) == (approx(heel, abs=0.05), approx(0.69, abs=0.005))


def test_the_flat_sheds_heel_plates_buckle():
    """411 mm free is KL / r = 226, so χ = 0.135 and the two 100 × 6.3 mm plates carry 38.7 kN.

    Without the joints' weight and with hinged nodes, that is a utilisation of 1.77.
    """
    bolted = optimum(**FLAT_SHED, **M10)
    check = check_of(bolted, "T0:T0-T1", "plate_buckling")
    assert bolted.joints[0].free_length_mm == approx(411, abs=0.5)
    assert check.capacity == approx(38.7, abs=0.1)
    bare = optimum(**FLAT_SHED, joints="none", analysis="pinned")
    factors = bare.combinations[check.combination].steel_factors
    push = -sum(factor * bare.cases[case].forces_kN["T0-T1"] for case, factor in factors.items())
    assert push / check.capacity == approx(1.77, abs=0.02)
    assert check.utilisation > 1.77


def test_a_ceiling_sags_the_king_posts_tie():
    """1.6 × 5 × 1.575 × 3000⁴ / (384 × 14,500 × 100⁴ / 12) = 22.0 mm, against 3000 / 250."""
    sections = {"rafter": [100, 100], "tie": [100, 100], "web": [100, 75]}
    result = xltruss.check(template="custom", ceiling_load_Pa=500, sections=sections)
    sag = check_of(result, "AF", "sag")
    assert (sag.demand, sag.capacity) == approx((1.6 * 5 * 1.575 * 3000**4 / (384 * 14_500 * 100**4 / 12), 12))
    assert (result.passes, result.design.governing.name) == (False, "sag")


def test_braced_webs_halve_a_steep_fink():
    """As hinged trusses they weigh 639 and 320 kg. Bending can only add to that."""
    unbraced = best("shed", slope_deg=45, sheets_per_side=7, centre_hanger="no")
    braced = best("shed", slope_deg=45, sheets_per_side=5, centre_hanger="no", web_restraints="auto")
    assert unbraced.design.mass_kg == approx(639, abs=0.5)
    assert 320 <= braced.design.mass_kg <= 1.1 * 320
    braces = [brace for brace in braced.bracing if brace.held_by == "web_brace"]
    halved = {one.id for one in braced.members if one.role == "web" and one.buckling_length_m < 2 < one.length_m}
    assert halved
    assert halved <= {name for brace in braces for name in brace.members}
    assert all(any(brace.node in warning for warning in braced.warnings) for brace in braces)
    same = {"slope_deg": 45, "sheets_per_side": 5, "sections": braced.design.sections}
    assert not checked(**same).passes
