"""NBR 7190-1 sections 6 and 9: a case in which each check of a member governs.

In the triangle, a load W at the apex gives W / 1.2 in each rafter and W / 1.5 in the tie.
"""

import math

import pytest
from standards.by_hand import C24, D40, KMOD, KMOD_PERMANENT, WOODS, beta_m, combined, kc, named, ultimate, weight
from standards.projects import (
    CALM,
    assert_governs,
    checked,
    checks_of,
    close,
    king_post,
    member_of,
    node,
    shed,
    triangle,
    utilisations,
)

each_wood = pytest.mark.parametrize("wood", WOODS, ids=named)


def at_apex(wood, rafter, live_kN, rafter_m=2.5):
    """The design load on the apex of the bare triangle, which carries half of each rafter."""
    return 1.3 * weight(wood, rafter, rafter_m) + 1.5 * live_kN


def at_ridge(wood, rafter, tie, span=4.0, spacing=2.4):
    """The design permanent load on the apex of the roofed triangle: half the truss, two purlins and half the roof."""
    truss = weight(wood, rafter, 1.25 * span) + weight(wood, tie, span)
    return 1.3 * (truss / 2 + 2 * weight(wood, (80, 160), spacing)) + 1.4 * 0.3 * spacing * 0.625 * span


def axial(force_kN, section):
    return 1000 * force_kN / (section[0] * section[1])


def bending(moment_kNm, section):
    return 1e6 * moment_kNm / (section[0] * section[1] ** 2 / 6)


@pytest.mark.parametrize("method", ["code", "reference"])
@pytest.mark.parametrize(("wood", "live_kN"), [(C24, 60), (D40, 105)])
def test_tension(method, wood, live_kN):
    result = checked(**triangle(method=method, strength_class=wood.name, live_kN=live_kN))
    stress = axial(at_apex(wood, (100, 120), live_kN) / 1.5, (100, 120))
    assert_governs(result, "AB", "tension", stress / (KMOD * wood.ft / 1.4))


def test_a_permanent_load_alone_takes_the_permanent_kmod():
    result = checked(**triangle(point_loads=[["dead", "C", 0, -55], ["live", "C", 0, -2]]))
    stress = axial((1.3 * weight(C24, (100, 120), 2.5) + 1.4 * 55) / 1.5, (100, 120))
    assert_governs(result, "AB", "tension", stress / (KMOD_PERMANENT * 14 / 1.4))


@each_wood
def test_compression_of_a_stocky_member(wood):
    """1 m long and 250 mm square, λrel is below 0.3 and nothing is lost to buckling."""
    result = checked(**triangle(1.6, rafter=(250, 250), strength_class=wood.name, live_kN=400))
    stress = axial(at_apex(wood, (250, 250), 400, rafter_m=1) / 1.2, (250, 250))
    assert_governs(result, "AC", "compression", stress / (KMOD * wood.fc / 1.4))


@each_wood
@pytest.mark.parametrize("method", ["code", "reference"])
@pytest.mark.parametrize("rafter", [(90, 160), (160, 90)], ids=["out of plane", "in plane"])
def test_buckling_about_the_smaller_side(wood, method, rafter):
    result = checked(**triangle(rafter=rafter, method=method, strength_class=wood.name, live_kN=38))
    stress = axial(at_apex(wood, rafter, 38) / 1.2, rafter)
    assert_governs(result, "AC", "buckling", stress / (kc(wood, 2500, 90) * KMOD * wood.fc / 1.4))


def test_buckling_just_past_the_stocky_range():
    """λrel = 0.37."""
    result = checked(**triangle(1.6, rafter=(160, 160), live_kN=150))
    stress = axial(at_apex(C24, (160, 160), 150, rafter_m=1) / 1.2, (160, 160))
    assert_governs(result, "AC", "buckling", stress / (kc(C24, 1000, 160) * KMOD * 21 / 1.4))


def test_typed_material_factors():
    result = checked(**triangle(roofed=True, gamma_wood=1.7, gamma_wood_shear=2.3))
    assert checks_of(result, "AB")["tension"].capacity == close(KMOD * 14 / 1.7)
    assert checks_of(result, "AC")["compression"].capacity == close(KMOD * 21 / 1.7)
    assert checks_of(result, "AC")["shear"].capacity == close(KMOD * 4 / 2.3)


@pytest.mark.parametrize(("restraints", "panels"), [("every_node", 1), ("every_second_node", 2), ("ends", 4)])
def test_a_top_chord_buckles_sideways_between_its_restraints(restraints, panels):
    result = checked(**shed(top_restraints=restraints))
    heel = member_of(result, "T0-T1")
    between_mm = sum(result.roofing.panels_mm[:panels])
    factor = kc(D40, between_mm, 75)
    assert utilisations(result, "T0-T1")["strut_length"] == close(between_mm / 75 / 40)
    buckling = axial(-heel.force_min_kN, (75, 150)) / (factor * 0.7 * 0.9 * 26 / 1.4)
    assert utilisations(result, "T0-T1")["buckling"] == close(buckling)


@pytest.mark.parametrize(
    ("restraints", "held_at"), [("every_node", "B1"), ("every_second_node", "B2"), ("ends", "T0R")]
)
def test_a_bottom_chord_buckles_sideways_between_its_restraints(restraints, held_at):
    result = checked(**shed(bottom_restraints=restraints, stock_length_m=12))
    x_m = {node.id: node.x_m for node in result.nodes}
    assert utilisations(result, "T0-B1")["strut_length"] == close(1000 * x_m[held_at] / 75 / 40)


@pytest.mark.parametrize(("rafter", "side"), [((65, 120), 65), ((120, 66), 66)])
def test_a_strut_is_at_most_40_sides_long(rafter, side):
    result = checked(**triangle(rafter=rafter, live_kN=1))
    assert_governs(result, "AC", "strut_length", 2500 / side / 40)
    assert utilisations(result, "AC")["slenderness"] == close(2500 * math.sqrt(12) / side / 140)


def test_slenderness_is_at_most_140():
    result = checked(**triangle(rafter=(65, 120), live_kN=1, method="reference"))
    assert_governs(result, "AC", "slenderness", 2500 * math.sqrt(12) / 65 / 140)


@pytest.mark.parametrize("method", ["code", "reference"])
@pytest.mark.parametrize("tie", [(84, 120), (120, 84)])
def test_a_tie_is_at_most_50_sides_long(method, tie):
    assert_governs(checked(**triangle(tie=tie, live_kN=1, method=method)), "AB", "tie_length", 4000 / 84 / 50)


@pytest.mark.parametrize(("uplift_kN", "check", "sides"), [(0.085, "tie_length", 50), (0.095, "strut_length", 40)])
def test_a_tie_that_the_full_wind_compresses_is_a_strut(uplift_kN, check, sides):
    """The apex weighs 0.126 kN, so a wind of 0.126 / 1.4 = 0.09 kN lifts it. The 0.75 for timber does not apply."""
    result = checked(**triangle(point_loads=[["wind_up", "C", 0, uplift_kN]]))
    assert_governs(result, "AB", check, 4000 / 100 / sides)


@each_wood
def test_uplift_reverses_the_forces(wood):
    """1.0 G with 0.75 × 1.4 W."""
    inputs = triangle(tie=(110, 120), strength_class=wood.name, point_loads=[["wind_up", "C", 0, 50]])
    result = checked(**inputs)
    lift = 1.05 * 50 - weight(wood, (100, 120), 2.5)
    stress = axial(lift / 1.5, (110, 120))
    assert_governs(result, "AB", "buckling", stress / (kc(wood, 4000, 110) * KMOD * wood.fc / 1.4))
    assert utilisations(result, "AC")["tension"] == close(axial(lift / 1.2, (100, 120)) / (KMOD * wood.ft / 1.4))


@pytest.mark.parametrize(
    ("rafter", "check", "utilisation"),
    [((70, 70), "least_area", 5000 / 4900), ((48, 150), "least_side", 50 / 48), ((150, 48), "least_side", 50 / 48)],
)
def test_least_sections(rafter, check, utilisation):
    result = checked(**triangle(1.6, rafter=rafter, live_kN=1))
    assert_governs(result, "AC", check, utilisation)
    assert not result.passes


@each_wood
def test_tension_with_bending(wood):
    """A ceiling of 300 Pa on the tie, and 20 kN hung from the apex."""
    rafter, tie = (100, 160), (100, 160)
    inputs = triangle(rafter=rafter, tie=tie, roofed=True, live_kN=40, ceiling_load_Pa=300, **CALM)
    result = checked(**inputs | {"strength_class": wood.name})
    force = (at_ridge(wood, rafter, tie) + 1.5 * (40 + 0.25 * 2.4 * 2)) / 1.5
    moment = 1.5 * 0.3 * 2.4 * 4**2 / 8
    expected = axial(force, tie) / (KMOD * wood.ft / 1.4) + bending(moment, tie) / (KMOD * wood.fm / 1.4)
    assert utilisations(result, "AB")["tension_bending"] == close(expected)
    assert member_of(result, "AB").governing == ("tension_bending" if expected > 0.8 else "tie_length")


def person_on_a_rafter(wood, rafter, span=4.0):
    """The result, σc / fc0,d and σM / fm,d with 3 kN at mid-panel, of which half reaches the apex."""
    inputs = triangle(span, rafter=rafter, roofed=True, maintenance_load_kN=3, strength_class=wood.name, **CALM)
    force = (at_ridge(wood, rafter, (100, 120), span) + 1.5 * 3 / 2) / 1.2
    moment = 1.5 * 3 * (span / 2) / 4
    return (
        checked(**inputs),
        axial(force, rafter) / (KMOD * wood.fc / 1.4),
        bending(moment, rafter) / (KMOD * wood.fm / 1.4),
    )


@each_wood
def test_buckling_in_plane_with_bending(wood):
    result, compression, bent = person_on_a_rafter(wood, (110, 95))
    assert_governs(result, "AC", "buckling_bending", compression / kc(wood, 2500, 95) + bent)
    assert utilisations(result, "CB") == close(utilisations(result, "AC"))
    assert utilisations(result, "AC")["compression_bending"] == close(compression**2 + bent)


@each_wood
def test_buckling_out_of_plane_with_bending(wood):
    """Under 20 kN of permanent load at the apex, the weak axis governs, and takes kM = 0.7 of the bending."""
    rafter = (70, 160)
    inputs = triangle(rafter=rafter, roofed=True, maintenance_load_kN=3, point_loads=[["dead", "C", 0, -14]], **CALM)
    result = checked(**inputs | {"strength_class": wood.name})
    force = (at_ridge(wood, rafter, (100, 120)) + 1.4 * 14 + 1.5 * 3 / 2) / 1.2
    compression = axial(force, rafter) / (kc(wood, 2500, 70) * KMOD * wood.fc / 1.4)
    bent = bending(1.5 * 3 * 2 / 4, rafter) / (KMOD * wood.fm / 1.4)
    assert_governs(result, "AC", "buckling_bending", compression + 0.7 * bent)


@each_wood
def test_shear(wood):
    """5 kN beside a node of a rafter only 0.5 m long. γw = 1.8."""
    inputs = triangle(0.8, rafter=(100, 100), roofed=True, maintenance_load_kN=5, strength_class=wood.name, **CALM)
    stress = 1.5 * axial(1.5 * 5 * 0.8, (100, 100))
    assert_governs(checked(**inputs), "AC", "shear", stress / (KMOD * wood.fv / 1.8))


@each_wood
def test_lateral_stability(wood):
    """A tie ten times as deep as it is thick, under a heavy ceiling, which is permanent."""
    inputs = triangle(tie=(80, 800), roofed=True, ceiling_load_Pa=3000, spacing_m=6, strength_class=wood.name, **CALM)
    stress = bending(1.5 * 3 * 6 * 4**2 / 8, (80, 800))
    limit = KMOD_PERMANENT * wood.e_mean / (beta_m(10) * 4000 / 80)
    assert_governs(checked(**inputs), "AB", "lateral_stability", stress / limit)


def by_hand(result, member, wood, kmod2):
    """The worst value of each stress check, from the load cases."""
    b, h = section = member.thickness_mm, member.height_mm
    sideways, in_plane = kc(wood, 1000 * member.buckling_length_m, b), kc(wood, 1000 * member.length_m, h)
    worst = {}
    for combination in ultimate(result.cases):
        kmod = combination.kmod1 * kmod2
        force, moment, shear = (
            combined(result, combination.timber, field, member.id)
            for field in ("forces_kN", "moments_kNm", "shears_kN")
        )
        pulled = axial(max(force, 0), section) / (kmod * wood.ft / 1.4)
        pushed = axial(max(-force, 0), section) / (kmod * wood.fc / 1.4)
        bent = bending(moment, section) / (kmod * wood.fm / 1.4)
        values = {"tension": pulled, "compression": pushed, "buckling": pushed / min(sideways, in_plane)}
        if moment:
            tipping = kmod * wood.e_mean / (beta_m(h / b) * 1000 * member.buckling_length_m / b)
            values["lateral_stability"] = bending(moment, section) / tipping
            values["shear"] = 1.5 * axial(shear, section) / (kmod * wood.fv / 1.8)
        if moment and pulled:
            values["tension_bending"] = pulled + bent
        if moment and pushed:
            values["compression_bending"] = pushed**2 + bent
            values["buckling_bending"] = max(pushed / in_plane + bent, pushed / sideways + 0.7 * bent)
        worst |= {name: max(value, worst.get(name, 0)) for name, value in values.items() if value > 1e-9}
    return worst


@pytest.mark.parametrize(
    ("inputs", "wood", "kmod2"),
    [
        (king_post(ceiling_load_Pa=150, added_load_Pa=100, internal_pressure="dominant_opening"), C24, 0.8),
        (shed(ceiling_load_Pa=100, top_restraints="every_second_node", bottom_restraints="ends"), D40, 0.9),
    ],
    ids=["king post", "fink"],
)
def test_every_member_of_a_roof_under_every_combination(inputs, wood, kmod2):
    result = checked(**inputs)
    for member in result.members:
        expected, found = by_hand(result, member, wood, kmod2), utilisations(result, member.id)
        assert {name: found[name] for name in expected} == close(expected), member.id
        assert member.utilisation == max(found.values())
    assert result.design.utilisation == max(check.utilisation for check in result.checks)


def test_a_stocky_member_in_bending_has_kc_of_1_and_no_more():
    result, compression, bent = person_on_a_rafter(C24, (250, 250), span=1.6)
    assert utilisations(result, "AC")["buckling_bending"] == close(compression + bent)


def test_a_member_with_no_force_is_held_to_the_limit_of_a_tie():
    inputs = triangle(roofed=True, sections={"rafter": [100, 120], "tie": [100, 120], "post": [32, 100]})
    inputs["nodes"].append(node("F", 2, 0, restrained=True))
    inputs["members"][2:] = [["AF", "A", "F", "tie"], ["FB", "F", "B", "tie"], ["CF", "C", "F", "post"]]
    assert_governs(checked(**inputs), "CF", "tie_length", 1500 / 32 / 50)


@pytest.mark.parametrize(("uplift_kN", "check"), [(0.11, "tie_length"), (0.13, "slenderness")])
def test_under_reference_a_tie_is_a_strut_once_the_reduced_wind_compresses_it(uplift_kN, check):
    """From 0.126 / 1.05 = 0.12 kN."""
    result = checked(**triangle(method="reference", point_loads=[["wind_up", "C", 0, uplift_kN]]))
    assert member_of(result, "AB").governing == check
