"""The house of docs/worked-eurocode.md. The page must show the separate arithmetic, and the product agree with it."""

import re
from functools import cache
from pathlib import Path

import numpy as np
from eurocode import house_by_hand as hand
from eurocode.house_frame import LENGTHS, ROLES, SECTIONS
from pytest import approx
from roofs import check_of

import xltruss

SAMPLED = 2e-4  # the arithmetic looks at 61 places along an element, and may miss the very peak
HOUSE = {
    **{"span_m": 8, "length_m": 14.4, "eaves_height_m": 3, "spacing_m": 1.8, "slope_deg": 24},
    **{"roof_form": "gable", "walls": "closed", "typology": "howe", "heel_height_mm": 0, "stock_length_m": 9},
    **{"panels_per_side": "purlins", "sheets_per_side": 3, "analysis": "continuous", "grouping": "role"},
    **{"strength_class": "C24", "purlin_class": "C24", "service_class": 2, "load_sharing": False},
    **{"top_restraints": "every_node", "bottom_restraints": "every_node", "web_restraints": "none"},
    **{"bearing_length_mm": 200, "bearing_offset_mm": 0, "bearing_factor": 1},
    **{"roofing": "sandwich_steel", "roof_support": "purlins", "overhang_mm": 400, "continuous_purlins": False},
    **{"purlin_thickness_mm": 70, "purlin_height_mm": 120, "joints": "none", "bracing": "assumed"},
    **{"bracing_on_trusses": False, "finishes_resist_uplift": False, "precamber_share": 0, "objective": "mass"},
    **{"dead_load_Pa": 200, "ceiling_load_Pa": 300, "ceiling_live_Pa": 250, "added_load_Pa": 0},
    **{"ceiling_access": False, "snow_ground_Pa": 1000, "altitude_m": 200, "snow_exposure": "normal"},
    **{"wind_basic_m_s": 24, "terrain_category": "III", "dominant_opening": False},
}
SHOWN_CASES = ("self_weight", "dead", "ceiling", "imposed", "live", "snow", "snow_left")
SHOWN_WINDS = ("wind_left_pp_down", "wind_left_ss_up", "wind_along_end_up")
SHOWN_MEMBERS = ("T0-T1", "T1-T2", "T2-T3", "T0-B1", "B1-B2", "B2-C", "T1-B1", "T1-B2", "T2-B2", "T2-C", "T3-C")


@cache
def checked():
    return xltruss.check(template="eurocode_house", sections=SECTIONS, **HOUSE)


def governing(member):
    return max(one.utilisation for one in checked().checks if one.subject == member and one.kind == "strength")


def figures():
    house, real = hand.one_design(), hand.each_truss()
    worst = (house.forces("T0-T1")[1] / house.design).argmax()
    purlin = hand.purlin_checks(hand.worst_purlin_loads())
    found = {
        "ridge height": hand.HEIGHT,
        "vm": hand.MEAN_WIND,
        "qp": 1e3 * hand.QP,
        "e across the ridge": hand.E_ACROSS,
        "windward wall": hand.WALL_D,
        "leeward wall": hand.WALL_E,
        "snow": 1e3 * hand.SNOW,
        "hanging snow": hand.HANGING,
        "compression in T0-T1": house.forces("T0-T1")[1][worst],
        "moment in T0-T1": house.forces("T0-T1")[3][worst],
        "kh": hand.kh(120),
        "kc in the plane": hand.kc(LENGTHS["T0-T1"], 120),
        "kc out of it": hand.kc(LENGTHS["T0-T1"], 70),
        "kcrit of T2-C": hand.kcrit(LENGTHS["T2-C"], 45, 95),
        "shear in T2-T3": house.utilisations("T2-T3")["shear"],
        "greatest reaction": house.reactions.max(),
        "bearing": house.bearing(),
        "hold-down force": house.uplift(),
        "instant deflection": house.deflections("B2-C", 0).max(),
        "final deflection": house.deflections("B2-C", hand.KDEF).max(),
        "loaded area": hand.LOADED_AREA,
        "local cpe": hand.LOCAL_CPE,
        "purlin bending": purlin["oblique_bending"],
        "purlin shear": purlin["shear"],
        "purlin deflection": purlin["deflection"],
        "true hold-down force": real.uplift(),
        "true T3-C": real.governing("T3-C"),
        "true purlin bending": max(hand.purlin_checks(hand.purlin_loads(one))["oblique_bending"] for one in (0, 1)),
    }
    found |= {f"`{case}`": house.solved[case][0][0] for case in (*SHOWN_CASES, *SHOWN_WINDS)}
    return found | {member: house.governing(member) for member in SHOWN_MEMBERS}


def test_the_page_shows_the_arithmetic():
    page = (Path(__file__).parents[2] / "docs" / "worked-eurocode.md").read_text(encoding="utf-8").replace("−", "-")
    shown = dict(re.findall(r"^\| ([^|]+) \|[^|]+\| \*\*(-?[\d.]+)\*\*", page, re.MULTILINE))
    worked = figures()
    assert shown == {name: f"{worked[name]:.{len(shown.get(name, '').partition('.')[2])}f}" for name in worked}


def test_every_load_case_agrees():
    result, house = checked(), hand.one_design()
    assert result.wind.peak_pressure_Pa == approx(1e3 * hand.QP)
    assert result.snow.overhang_kN_m == approx(hand.HANGING)
    assert set(result.cases) == set(house.solved)
    for name, (reactions, members) in house.solved.items():
        case = result.cases[name]
        assert [case.reactions_kN[node][1] for node in ("T0", "T0R")] == approx(reactions, abs=1e-8), name
        for member, (_, _, moments, _) in members.items():
            assert np.abs(case.end_moments_kNm[member]) == approx(abs(moments[[0, -1]]), abs=1e-8), (name, member)
            if ROLES[member] != "top":
                assert case.forces_kN[member] == approx(members[member][0].mean(), abs=1e-8), (name, member)


def test_the_ultimate_combinations_are_those_of_equation_6_10():
    def listed(rows):
        return {(kmod, frozenset((case, round(one, 9)) for case, one in factors.items())) for factors, kmod in rows}

    expected = listed(hand.ultimate(hand.one_design().solved))
    found = listed((one.factors, one.kmod) for one in checked().combinations.values() if one.limit_state == "ULS")
    assert found <= expected
    # It may leave out light weight alone, or with a person: heavy weight is worse for both.
    for _, factors in expected - found:
        variable = {hand.kind_of(case) for case, _ in factors} & set(hand.VARIABLE)
        assert ("dead", 1) in factors and (not variable or "point" in variable)


def test_each_member_agrees():
    result, house = checked(), hand.one_design()
    assert result.passes
    for member in result.members:
        tension, compression, _, moment = house.forces(member.id)
        assert (member.force_max_kN, member.force_min_kN) == approx((tension.max(), -compression.max()))
        assert member.moment_max_kNm == approx(moment.max(), rel=SAMPLED, abs=1e-9)
        assert governing(member.id) == approx(house.governing(member.id), rel=SAMPLED), member.id


def test_each_check_of_the_chords_agrees():
    """The arithmetic keeps the person at mid-panel, so it leaves out the shear of the two lower top panels."""
    for member in ("T2-T3", "T0-B1", "B1-B2", "B2-C"):
        expected = hand.one_design().utilisations(member)
        found = {name: check_of(checked(), member, name).utilisation for name in expected}
        assert found == approx(expected, rel=SAMPLED), member


def test_the_supports_and_deflections_agree():
    result, house = checked(), hand.one_design()
    assert check_of(result, "T0", "bearing").utilisation == approx(house.bearing())
    assert [one.uplift_kN for one in result.hold_downs] == approx([house.uplift()] * 2)
    for name, kdef, ratio in (("instant", 0, 300), ("final", hand.KDEF, 150), ("net", hand.KDEF, 250)):
        at_nodes = [check_of(result, node, f"deflection_{name}") for node in ("B2", "C")]
        assert [one.demand for one in at_nodes] == approx(house.deflections("B2-C", kdef)[[0, -1]])
        assert [one.capacity for one in at_nodes] == approx([8000 / ratio] * 2)
    between = check_of(result, "B2-C", "deflection_between").demand
    assert between == approx(house.deflections("B2-C", hand.KDEF).max(), rel=1e-3)


def test_the_purlin_agrees():
    result, loads = checked(), hand.worst_purlin_loads()
    assert (result.wind.purlin_area_m2, result.wind.purlin_ce) == approx((hand.LOADED_AREA, hand.LOCAL_CPE))
    assert result.purlin.loads["wind_along_end_up"].normal_kN_m == approx(loads["wind_up"][1])
    assert result.wind.purlin_eave_down_Pa == approx(900 * hand.QP)
    expected = hand.purlin_checks(loads)
    assert {name: check_of(result, "purlin", name).utilisation for name in expected} == approx(expected)


def test_no_truss_or_purlin_of_the_building_is_worse_off_than_the_one_designed():
    result, real = checked(), hand.each_truss()
    assert result.hold_downs[0].uplift_kN > real.uplift() > 0
    for member in ROLES:
        assert governing(member) > real.governing(member) * (1 - SAMPLED), member
    for at_eaves in (False, True):
        for name, utilisation in hand.purlin_checks(hand.purlin_loads(at_eaves)).items():
            assert check_of(result, "purlin", name).utilisation >= utilisation - 1e-9, name
