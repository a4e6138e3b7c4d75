"""Inputs that could give a confident wrong answer. Each must give the right one, a warning or a refusal."""

import math

import pytest
from engine.spring_frame import joint_weights
from pytest import approx
from roofs import best, check_of, checked, triangle

import xltruss

TYPED_WIND = {"ce_windward": -0.5, "ce_leeward": -1.0, "ce_along_min": -0.8, "ce_along_max": -0.5, "ce_local": -2}


def girder(heights, supports=None, panel=1.5, **changes):
    """Posts of these heights on a level bottom chord, with a purlin on each and a diagonal in each panel."""
    supports = supports or {0: "pin", len(heights) - 1: "roller"}
    nodes = [[f"T{i}", i * panel, height, "none", True] for i, height in enumerate(heights)]
    nodes += [[f"B{i}", i * panel, 0, supports.get(i, "none")] for i in range(len(heights))]
    pairs = [(f"T{i}", f"B{i}") for i in range(len(heights))]
    pairs += [(f"{a}{i}", f"{b}{i + 1}") for i in range(len(heights) - 1) for a, b in ("TT", "BB", "TB")]
    members = [[f"{a}-{b}", a, b, "all"] for a, b in pairs]
    shape = {"nodes": nodes, "members": members, "sections": {"all": [100, 100]}}
    return {"template": "custom", "joints": "none", "length_m": 30, **shape, **TYPED_WIND} | changes


def king_post(span=6.0, purlins="ABCDE", **changes):
    places = {"A": (0, 0), "B": (1, 0.5), "C": (2, 1), "D": (3, 0.5), "E": (4, 0), "F": (2, 0)}
    supports = {"A": "pin", "E": "roller"}
    nodes = [
        [name, x * span / 4, y * span / 4, supports.get(name, "none"), name in purlins, name == "F"]
        for name, (x, y) in places.items()
    ]
    sections = {"rafter": [75, 100], "tie": [75, 75], "web": [75, 75]}
    return {"template": "custom", "nodes": nodes, "sections": sections} | changes


def warned(result, text):
    return any(text in warning for warning in result.warnings)


@pytest.mark.parametrize("thickness", [60, 63, 75, 150])
def test_a_strut_of_exactly_forty_sides_passes(thickness):
    sections = dict.fromkeys(("rafter", "tie", "web"), (thickness, 150))
    result = xltruss.check(**king_post(0.08 * thickness, sections=sections, joints="none", wind_speed_m_s=50))
    assert 1 - 1e-12 < check_of(result, "AF", "strut_length").utilisation <= 1
    assert next(one for one in result.members if one.id == "AF").utilisation <= 1


def test_the_search_keeps_a_design_that_is_exactly_at_a_limit():
    result = best("custom")
    assert result.design.sections == {"rafter": (75, 100), "tie": (75, 75), "web": (75, 75)}
    rafters, tie_and_webs = 4 * math.hypot(1.5, 0.75), 6 + 1.5 + 2 * math.hypot(1.5, 0.75)
    assert result.design.mass_kg == approx(750 * 0.075 * (0.1 * rafters + 0.075 * tie_and_webs))


def test_rafters_with_no_roof_are_named():
    with pytest.raises(xltruss.InputError, match=r"AB, DE carry no roof.*3\.00 m"):
        xltruss.check(**king_post(purlins="BCD"))
    with pytest.raises(xltruss.InputError, match="DE carry no roof"):
        xltruss.check(**king_post(purlins="ABCD"))
    assert warned(xltruss.check(**king_post(purlins="ABDE", method="reference")), "BC (1677 mm), CD (1677 mm)")
    assert not warned(xltruss.check(**king_post()), "no roof")


def test_a_roof_that_stops_short_of_a_wall_says_so():
    roof = girder([1, 1.2, 1.4, 1.6])
    roof["nodes"][0][4] = False
    roof["members"] = [[*row, "web"] if row[0] == "T0-T1" else row for row in roof["members"]]
    assert warned(xltruss.check(**roof), "leaves 1.50 m")


def test_every_case_is_accounted_for():
    result = xltruss.check(**king_post(dead_load_Pa=900, ceiling_load_Pa=200, point_loads=[["dead", "F", 1, -5]]))
    slope_area = 2 * math.hypot(3, 1.5) * 3
    dead, live = result.cases["dead"].balance, result.cases["live_left"].balance
    assert (dead.area_m2, *dead.on_area_kN, *dead.other_kN) == approx((slope_area, 0, -0.9 * slope_area, 1, -5))
    assert dead.reactions_kN == approx((-1, 0.9 * slope_area + 5))
    assert (live.area_m2, live.reactions_kN[1]) == approx((9, 2.25))
    assert result.cases["ceiling"].balance.reactions_kN[1] == approx(3.6)
    zone = next(zone for zone in result.wind.zones if zone.case == "wind_left_up")
    pushed = (4.5e-3 * (zone.left_Pa - zone.right_Pa), -9e-3 * (zone.left_Pa + zone.right_Pa))
    assert result.cases["wind_left_up"].balance.on_area_kN == approx(pushed)


@pytest.mark.parametrize("heights", [[0.5, 1, 1.5, 2], [2, 1.5, 1, 0.5]])
def test_one_plane_has_its_own_slope(heights):
    design = xltruss.check(**girder(heights)).design
    assert (design.slope_deg, design.sheets_per_side) == (approx(math.degrees(math.atan(1 / 3))), 3)


@pytest.mark.parametrize(("high", "tip", "face"), [(1, "T4", "right"), (-1, "T0", "left")])
def test_a_cantilever_takes_its_own_slope_and_its_own_wall(high, tip, face):
    supports = {0: "pin", 3: "roller"} if high > 0 else {1: "pin", 4: "roller"}
    result = xltruss.check(**girder([0.6, 0.9, 1.2, 1.5, 1.8][::high], supports, eaves_height_m=2))
    # Wind on the high wall: the roof is the leeward slope, and the wall's +0.7 acts from below.
    lift = (1.0 + 0.7) * result.wind.q_90_Pa / 1e3 * 0.75 * 3
    assert result.cases[f"wind_{face}_up"].loads_kN[tip][1] == approx(lift)


def test_each_slope_of_a_butterfly_has_its_own_coefficient():
    result = xltruss.check(**girder([1.4, 1.1, 0.8, 1.1, 1.4]))
    loads, per_ce = result.cases["wind_left_up"].loads_kN, result.wind.q_90_Pa / 1e3 * 1.5 * 3
    assert (loads["T1"][1], loads["T3"][1]) == approx(((0.5 + 0.2) * per_ce, (1.0 + 0.2) * per_ce))
    assert [result.cases["live_left"].loads_kN[node][1] for node in ("T1", "T3")] == approx([-0.25 * 4.5, 0])


@pytest.mark.parametrize("heights", [[1, 2, 1.6, 1.2, 0.8], [1, 2, 2.3, 2, 1], [1, 1.5, 1, 1.5, 1]])
def test_unlike_slopes_are_refused(heights):
    with pytest.raises(xltruss.InputError, match="its own wind coefficients"):
        xltruss.check(**girder(heights))


def test_thrust_is_stated_and_checked():
    result = xltruss.check(**triangle(supports=("pin", "pin"), hold_down_capacity_kN=10))
    thrust = (1.5 * 12 + 1.3 * 0.225) * 2 / 3
    assert check_of(result, "A", "hold_down").utilisation == approx(thrust / 10)
    assert warned(result, f"sideways by up to {thrust:.1f} kN")
    assert not result.passes


def test_a_tank_may_be_empty():
    shape = {"centre_hanger": "yes", "sheets_per_side": 4, "analysis": "pinned"}
    bare, loaded = (checked(**shape, point_loads=rows) for rows in ([], [["dead", "C", 0, -10]]))
    heavier_joints = sum(joint_weights(loaded).values()) - sum(joint_weights(bare).values())
    assert loaded.hold_downs[0].uplift_kN == approx(bare.hold_downs[0].uplift_kN - heavier_joints / 2)
    assert all(loaded.combinations[name].factors == one.factors for name, one in bare.combinations.items())
    assert loaded.cases["dead"].forces_kN["T4-C"] == approx(10)


def test_a_counterweight_may_be_absent():
    loads = [["live", "C", 0, -12], ["dead", "C", 0, 8]]
    result = xltruss.check(**triangle(point_loads=loads))
    assert result.members[2].force_max_kN == approx((1.5 * 12 + 1.3 * 0.225) * 2 / 3)
    assert warned(result, "dead load at C points up")
    assert warned(xltruss.check(**triangle(point_loads=[["wind_up", "C", 0, -1]])), "points down")


def test_each_span_has_its_own_limit():
    result = xltruss.check(**girder([1] * 10, {1: "pin", 3: "roller", 9: "roller"}))
    limits = [check_of(result, node, "deflection_instant").capacity for node in ("B2", "T3", "B6")]
    assert (result.design.span_m, limits) == (approx(9), approx([10, 10, 30]))
    tip = check_of(result, "B0", "deflection_cantilever")
    assert tip.capacity == approx(3000 / result.combinations[tip.combination].limit_ratio)


def test_only_a_loaded_edge_needs_four_diameters():
    sections = {"top": [75, 125], "bottom": [75, 75], "web": [75, 75]}
    result = checked(sections=sections, point_loads=[["dead", "B1", 0, -0.05]], bolt_diameter_mm=10)
    lamp = next(one for one in result.joints if one.id == "B1:T0-B1")
    # The bolts hold the chord up, so they press towards its upper edge and stand lower.
    assert (lamp.loaded_edges, lamp.edge_distance_mm, lamp.offset_mm) == (1, 40, approx((0, -2.5)))
    assert check_of(result, lamp.id, "edge_distance").demand == 70
    assert check_of(result, "T1:T0-T1", "edge_distance").demand == 80


@pytest.mark.parametrize(
    ("kept", "message"), [((), "Divide AE at F"), (("AF", "FE"), "AE passes through node F, and overlaps AF, FE")]
)
def test_a_member_that_runs_past_a_node_is_refused(kept, message):
    names = ("AB", "BC", "CD", "DE", "CF", "BF", "DF", "AE", *kept)
    with pytest.raises(xltruss.InputError, match=message):
        xltruss.check(**king_post(members=[[name, *name, "web"] for name in names], method="reference"))


def test_nodes_in_centimetres_are_named():
    with pytest.raises(xltruss.InputError, match=r"nodes span 400 m.*cm"):
        xltruss.check(**king_post(400, method="reference"))


def test_tiles_just_below_an_assumed_slope_are_designed_with_a_warning():
    assert warned(best("house", span_m=6, length_m=8, slope_deg="30%"), "only 16.7°")
    with pytest.raises(xltruss.InputError, match="at least 17"):
        best("house", slope_deg="30%", roofings=[["clay_tile", 450, 150, 17, 1600]])


@pytest.mark.parametrize("roofing", ["fibre_cement_6", "steel_sheet"])
def test_a_roof_with_no_overhang(roofing):
    result = best("shed", roofing=roofing, overhang_mm=0, joints="none")
    assert result.roofing.overhang_mm == approx(0, abs=1e-6)
    assert result.cases["live"].balance.reactions_kN[1] == approx(0.25 * 10 * 3)


def test_a_short_building_takes_the_envelope():
    result = best("shed", span_m=6, length_m=5, eaves_height_m=3, slope_deg=20, internal_pressure="two_faces")
    across = {(zone.ce_left, zone.ce_right) for zone in result.wind.zones if zone.windward_face == "left"}
    along = {zone.ce_left for zone in result.wind.zones if zone.direction == "0"}
    assert (across, along) == ({(-0.4, -0.4), (-0.7, -0.5)}, {-0.6, -0.7, -0.8})
    assert result.wind.purlin_ce == -1.5
    assert warned(result, "shorter than its span")
    assert warned(result, "assumes a building with walls")
