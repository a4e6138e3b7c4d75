"""Loads, sag and buckling between nodes. Every case is continuous, unless it says otherwise."""

import math
from itertools import pairwise

import numpy as np
import pytest
from engine.spring_frame import SpringFrame, loads_of, turned
from standards.by_hand import C24, KMOD, WOODS, kc, named, weight
from standards.projects import (
    CALM,
    ROOF,
    assert_governs,
    checked,
    checks_of,
    close,
    continuous,
    custom,
    king_post,
    member_of,
    node,
    shed,
    triangle,
    utilisations,
)

import xltruss

each_wood = pytest.mark.parametrize("wood", WOODS, ids=named)


def rigidity(wood, section):
    """EI in kN·m², over 1000, so that a deflection comes out in mm."""
    return wood.e_mean * section[0] * section[1] ** 3 / 12 / 1e12


def small_king_post(**changes):
    """Span 4.8 m, with one panel to a side. The 3 m rafters have purlins at 0, 1.5 and 2.79 m."""
    roofing = ROOF["roofings"][0] | {"purlin_spacing_mm": 1600}
    shape = {"span_m": 4.8, "slope_deg": math.degrees(math.atan(0.75)), "typology": "howe", "panels_per_side": 1}
    sections = {"top": [80, 140], "bottom": [80, 100], "web": [80, 100]}
    plain = {"strength_class": "T3-C24", "moisture_class": 3, "sheets_per_side": 2, "stock_length_m": 4}
    return shed(**ROOF | CALM | shape | plain | {"roofings": [roofing], "sections": sections} | changes)


def test_a_king_post_with_purlins_between_its_nodes():
    """The tie is spliced under the post, so statics gives everything. The roofing weighs 0.72 kN on a metre of slope.

    The upper panel's 1.08 kN acts 0.75 m from its lower purlin, and the ridge purlin stands 1.29 m from that.
    """
    result = continuous(**small_king_post(maintenance_load_kN=0, live_load_Pa=1000))
    assert [member.id for member in result.members] == ["T0-T1", "T0R-T1", "T0-C", "T0R-C", "T1-C"]
    ridge = 1.08 * 0.75 / 1.29
    middle = 0.54 + 1.08 - ridge
    on_rafter = [(one.at_m, *one.force_kN) for one in result.cases["dead"].span_loads["T0-T1"]]
    assert np.ravel(on_rafter).tolist() == close([1.5, 0, -middle, 2.79, 0, -ridge])
    assert [one.x_m for one in result.roofing.purlins] == close([0, 1.2, 2.232, 2.568, 3.6, 4.8])

    # 1.4 × roofing + 1.5 × live load on plan, 1.3 × a purlin, and 1.3 × the timber.
    scale, purlin = 1.4 + 1.5 * 1.0 * 0.8 / 0.3, 1.3 * weight(C24, (80, 160), 2.4)
    middle, ridge, rafter = scale * middle + purlin, scale * ridge + purlin, 1.3 * weight(C24, (80, 140), 3)
    at_heel = middle * 0.5 + ridge * 0.07 + rafter / 2
    at_apex = 2 * (middle + ridge + rafter - at_heel) + 1.3 * weight(C24, (80, 100), 1.8 + 2.4)
    push, moment = at_apex / 1.2 + 0.6 * at_heel, (at_heel - rafter / 4) * 1.2
    found = member_of(result, "T0-T1")
    assert (found.force_min_kN, found.moment_max_kNm) == close((-push, moment))
    assert found.shear_max_kN == close(0.8 * (middle + ridge + rafter - at_heel))
    assert (found.buckling_length_m, found.buckling_length_in_plane_m) == close((1.5, 3))
    n, m = 1e3 * push / (80 * 140) / (KMOD * 21 / 1.4), 1e6 * moment / (80 * 140**2 / 6) / (KMOD * 24 / 1.4)
    assert_governs(result, "T0-T1", "buckling_bending", n / kc(C24, 3000, 140) + m)
    held = {brace.node: brace.held_by for brace in result.bracing}
    assert held == {"T1": "purlin", "T0-T1@1.50": "purlin", "T0R-T1@1.50": "purlin"}


@pytest.mark.parametrize(("restraints", "free_m"), [("every_node", 1), ("every_second_node", 2), ("ends", 3)])
def test_only_the_purlins_that_are_stated_hold_a_rafter(restraints, free_m):
    result = continuous(**small_king_post(sheets_per_side=3, top_restraints=restraints))
    assert [member_of(result, name).buckling_length_m for name in ("T0-T1", "T0R-T1")] == close([free_m] * 2)


def test_a_node_with_no_purlin_does_not_hold_the_rafter():
    """Purlins 1 m apart, and nodes 0.75 m apart."""
    result = continuous(**small_king_post(sheets_per_side=3, panels_per_side=4))
    assert [one.buckling_length_m for one in result.members if one.role == "top"] == close([1] * 8)


def test_the_ridge_purlins_stand_down_the_slope_and_wind_presses_square_to_it():
    """The king post's upper panels are 2.5 m long. DE and CD run downhill, so C is the start of CD."""
    result = continuous(**king_post(**CALM | {"ce_windward": 1}))
    share = 1.25 / (2.5 - 0.21)
    pressed = 2.5 * 2.4 * result.wind.q_90_Pa / 1000 * share
    expected = {
        ("dead", "BC"): (2.29, 0, -0.3 * 2.4 * 2.5 * share),
        ("dead", "CD"): (0.21, 0, -0.3 * 2.4 * 2.5 * share),
        ("self_weight", "CD"): (0.21, 0, -weight(C24, (80, 160), 2.4)),
        ("live_left", "BC"): (2.29, 0, -0.25 * 2.4 * 2 * share),
        ("wind_right_down", "CD"): (0.21, -0.6 * pressed, -0.8 * pressed),
    }
    for (case, member), load in expected.items():
        (found,) = result.cases[case].span_loads[member]
        assert (found.at_m, *found.force_kN) == close(load), (case, member)
    assert set(result.cases["live_left"].span_loads) == {"BC"}
    pinned = checked(**king_post()).cases["dead"].loads_kN
    assert np.array(list(result.cases["dead"].loads_kN.values())) == close(np.array(list(pinned.values())))


def test_on_a_short_panel_the_ridge_purlin_stands_no_lower_than_three_tenths_of_it():
    (load,) = continuous(**triangle(0.8, roofed=True)).cases["dead"].span_loads["AC"]
    assert load.at_m == close(0.7 * 0.5)


@pytest.mark.parametrize(("offset", "at_m"), [([1], 1), ([], 2)], ids=["at its offset", "at the middle"])
def test_a_point_load_on_a_member(offset, at_m):
    result = continuous(**triangle(point_loads=[["live", "AB", 2, -4, *offset]]))
    case, own = result.cases["live"], 1.3 * weight(C24, (100, 120), 1)
    assert [*case.reactions_kN["A"], *case.reactions_kN["B"]] == close([-2, 4 - at_m, 0, at_m])
    tie = member_of(result, "AB")
    assert tie.moment_max_kNm == close((1.5 + own / 2) * at_m * (4 - at_m))
    assert tie.shear_max_kN == close(1.5 * (4 - at_m) + 2 * own)


@pytest.mark.parametrize(("offset_m", "at"), [(0, "A"), (2.5, "C")])
def test_an_offset_at_a_members_end_loads_that_node(offset_m, at):
    case = continuous(**triangle(point_loads=[["live", "AC", 0, -4, offset_m]])).cases["live"]
    assert (case.loads_kN[at], case.span_loads) == ((0, -4), {})


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        (triangle(point_loads=[["live", "AC", 0, -4, 2.51]]), r"point_loads\[1\].*beyond the end of AC.*2\.500 m"),
        (triangle(point_loads=[["live", "C", 0, -4, 0.5]]), r"point_loads\[1\].*C is a node"),
        (triangle(point_loads=[["live", "AC", 0, -4]], method="reference"), "point_loads.*between nodes"),
        (triangle(point_loads=[["live", "AB", 0, -4]], analysis="pinned"), "point_loads.*analysis = continuous"),
        (shed(panels_per_side=2, method="reference"), "panels_per_side.*between nodes"),
        (triangle(bearing_offset_mm=50, analysis="pinned"), "bearing_offset_mm.*analysis = continuous"),
        (triangle(bearing_offset_mm=50, method="reference"), "bearing_offset_mm.*analysis = continuous"),
        (shed(panels_per_side=0), "panels_per_side"),
    ],
)
def test_bending_that_could_not_be_checked_is_refused(inputs, message):
    with pytest.raises(xltruss.InputError, match=message):
        xltruss.check(**inputs)


@each_wood
def test_a_bearing_beside_its_node_bends_and_shears_the_tie(wood):
    """Each reaction stands 100 mm inside its heel, so the tie hogs by R e and carries R over that length."""
    inputs = triangle(tie=(100, 160), live_kN=24, bearing_offset_mm=100, bearing_length_mm=200)
    result = continuous(**inputs | {"strength_class": wood.name})
    assert result.cases["live"].end_moments_kNm["AB"] == close((-1.2, -1.2))
    reaction = 1.3 * (weight(wood, (100, 120), 2.5) + weight(wood, (100, 160), 2)) + 1.5 * 12
    assert member_of(result, "AB").moment_max_kNm == close(0.1 * reaction)
    assert_governs(result, "AB", "shear", 1.5e3 * reaction / (100 * 160) / (KMOD * wood.fv / 1.8))


def test_offset_bearings_shorten_the_span():
    """A load 1 m from A is 0.8 m from its bearing, and the bearings are 3.6 m apart."""
    case = continuous(**triangle(point_loads=[["live", "AB", 0, -9, 1]], bearing_offset_mm=200)).cases["live"]
    assert [case.reactions_kN[name][1] for name in "AB"] == close([7, 2])


@each_wood
@pytest.mark.parametrize("analysis", ["continuous", "pinned"])
def test_a_tie_sags_under_its_ceiling(wood, analysis):
    """(1 + φ) 5 w L⁴ / 384 EI against L / 250. A precamber raises only the nodes, so it does not help."""
    inputs = triangle(tie=(100, 160), roofed=True, ceiling_load_Pa=400, precamber_share=0.6, **CALM)
    result = checked(**inputs | {"strength_class": wood.name}, analysis=analysis)
    load = 0.4 * 2.4 + weight(wood, (100, 160), 1) * (analysis == "continuous")
    sag = 1.8 * 5 * load * 4**4 / 384 / rigidity(wood, (100, 160))
    assert_governs(result, "AB", "sag", sag / 16)
    assert utilisations(result, "AB")["deflection_between"] == close(sag / 16)
    assert member_of(result, "AB").utilisation == close(sag / 16)


def divided(at_m=2.0, hinge=False, **changes):
    """The triangle, whose tie is one piece with a node F that nothing holds in the plane."""
    inputs = triangle(**changes)
    inputs["nodes"].append(node("F", at_m, 0, restrained=True) | {"hinge": hinge})
    inputs["members"][2:] = [["AF", "A", "F", "tie"], ["BF", "B", "F", "tie"]]
    return inputs


@pytest.mark.parametrize("at_m", [2, 0.8])
def test_dividing_a_tie_hides_neither_its_sag_nor_its_length(at_m):
    """1 kN at the middle of the tie: P L³ / 48 EI + 5 w L⁴ / 384 EI against L / 300."""
    result = continuous(**divided(at_m, tie=(120, 100), point_loads=[["live", "BF", 0, -1, 2]]))
    sag = (4**3 / 48 + 5 * weight(C24, (120, 100), 1) * 4**4 / 384) / rigidity(C24, (120, 100))
    assert utilisations(result, "BF")["sag"] == pytest.approx(sag / (4000 / 300), rel=3e-3)
    assert utilisations(result, "AF")["tie_length"] == close(4000 / 100 / 50)


@each_wood
def test_a_divided_bay_buckles_in_its_plane_over_its_whole_length(wood):
    """F is braced sideways, so the tie is free over 2.5 m out of the plane, and over 4 m in it."""
    inputs = divided(1.5, tie=(100, 110), point_loads=[["wind_up", "C", 0, 30]], strength_class=wood.name)
    result = continuous(**inputs)
    assert [member_of(result, "BF").buckling_length_m, member_of(result, "AF").buckling_length_in_plane_m] == [2.5, 4]
    push = 1e3 * (1.05 * 30 - weight(wood, (100, 120), 2.5)) / 1.5 / (100 * 110) / (KMOD * wood.fc / 1.4)
    bent = 1e6 * weight(wood, (100, 110), 1) * 4**2 / 8 / (100 * 110**2 / 6) / (KMOD * wood.fm / 1.4)
    found = utilisations(result, "BF")
    assert (found["buckling"], found["strut_length"]) == close((push / kc(wood, 4000, 110), 4000 / 110 / 40))
    assert found["buckling_bending"] >= push / kc(wood, 4000, 110) + bent - 1e-9


def two_bays(hinge_at=(), **changes):
    """A girder on A and E. Its top chord PQFR has a node F that nothing holds in the plane."""
    places = {"A": (0, 0), "G": (2, 0), "E": (4, 0), "P": (0, 1), "Q": (2, 1), "F": (3.8, 1), "R": (4, 1)}
    supports = {"A": "pin", "E": "roller"}
    nodes = [
        node(name, x, y, supports.get(name, "none"), restrained=True) | {"hinge": name in hinge_at}
        for name, (x, y) in places.items()
    ]
    groups = {"top": "PQ QF FR", "bottom": "AG GE", "web": "AP GQ ER PG GR"}
    members = [[name, *name, group] for group, names in groups.items() for name in names.split()]
    return custom(nodes, members, sections=dict.fromkeys(groups, (100, 120)), **changes)


def test_a_hinge_that_nothing_holds_fails_in_a_strut_and_passes_in_a_tie():
    """With FR 0.2 m long, leaning on the cantilever QF, the bay would buckle as one of 15 m."""
    pushed = two_bays("F", point_loads=[["live", "Q", 0, -2]])
    assert continuous(**two_bays(point_loads=pushed["point_loads"])).passes
    result = continuous(**pushed)
    assert (result.passes, result.design.governing.name) == (False, "free_hinge")
    assert {one.subject for one in result.checks if one.name == "free_hinge"} == {"QF", "FR"}
    pushed["nodes"] = [one | {"y_m": -one["y_m"]} for one in pushed["nodes"]]
    assert continuous(**pushed).passes


def test_a_hinge_cuts_the_chord_and_carries_no_moment():
    ceiling = {"ceiling_load_Pa": 300, "spacing_m": 2}
    whole, cut = (continuous(**two_bays(at, **ceiling)) for at in ("", "G"))
    assert ("AG", "GE") in whole.pieces
    assert {("AG",), ("GE",)} < set(cut.pieces)
    assert cut.cases["ceiling"].end_moments_kNm["AG"] == (0, 0)
    assert cut.cases["ceiling"].moments_kNm["AG"] == close(0.6 * 2**2 / 8)
    # Over a rigid support it would be w L² / 8. G settles a little.
    assert -0.3 < whole.cases["ceiling"].end_moments_kNm["AG"][1] < -0.28


def sags_by_hand(result, member, bay):
    """The greatest sag within the bay, and the greatest deflection, over their limits, from 101 points."""
    frame = SpringFrame(result)
    solved = frame.solve({name: loads_of(result, name) for name in result.cases})
    start, end, first, last = (frame.places[name] for name in (member.start, member.end, *bay))
    axis, shares = (end - start) / member.length_m, np.linspace(0, 1, 101)
    in_bay = np.hypot(*(start + np.outer(shares, end - start) - first).T) / math.dist(first, last)
    sags, deflections = {}, {}
    for name, one in solved.items():
        square = 1000 * one.along(member.id, shares * member.length_m)[3]
        ends = [one.displacement_mm(name) for name in (member.start, member.end, *bay)]
        sags[name] = square - np.interp(in_bay, [0, 1], np.dot(ends[2:], turned(axis)))
        deflections[name] = square * axis[0] + np.interp(shares, [0, 1], np.dot(ends[:2], axis)) * axis[1]
    found = []
    for readings, span_m in ((sags, math.dist(first, last)), (deflections, result.design.span_m)):
        service = [one for one in result.combinations.values() if one.limit_state == "SLS"]
        greatest = [abs(sum(factor * readings[name] for name, factor in one.factors.items())).max() for one in service]
        found.append(max(mm * one.limit_ratio / span_m / 1000 for mm, one in zip(greatest, service, strict=True)))
    return found


@pytest.mark.parametrize(
    ("inputs", "bays"),
    [
        (king_post(ceiling_load_Pa=500, stock_length_m=7, point_loads=[["live", "BF", 0, -2, 0.7]]), {}),
        (shed(typology="scissors", panels_per_side=2, sheets_per_side=4, ceiling_load_Pa=300), {}),
        (two_bays(point_loads=[["live", "QF", 0, -5, 0.6], ["live", "AG", 0, -4, 1.5]]), {"QF": "QR", "FR": "QR"}),
    ],
    ids=["king post", "scissors", "divided bay"],
)
def test_the_sag_and_the_deflection_of_every_chord(inputs, bays):
    """The product reads 13 points of each member, and so may miss the greatest by 0.5 %."""
    result = continuous(**inputs)
    of_nodes = {
        one.id: max(utilisations(result, one.id).get(f"deflection_{kind}", 0) for kind in ("instant", "net"))
        for one in result.nodes
    }
    for member in result.members:
        if member.role != "web" or member.id == "BF":
            sag, deflection = sags_by_hand(result, member, bays.get(member.id, (member.start, member.end)))
            found = utilisations(result, member.id)
            assert found["sag"] == pytest.approx(sag, rel=5e-3), member.id
            anywhere = max(found["deflection_between"], of_nodes[member.start], of_nodes[member.end])
            assert anywhere == pytest.approx(deflection, rel=5e-3), member.id


def test_a_precamber_counts_for_what_the_nodes_deflect_and_not_for_the_sag():
    """The tie's halves hang between A and F, and F is the node that is cambered most."""
    loads = {"ceiling_load_Pa": 300, "point_loads": [["dead", "C", 0, -10]], "moisture_class": 4, **CALM}
    flat, cambered = (continuous(**king_post(**loads, precamber_share=share)) for share in (0, 0.6))
    assert checks_of(cambered, "AF")["sag"] == checks_of(flat, "AF")["sag"]
    shares = np.linspace(0, 1, 101)
    sag = (0.72 + weight(C24, (80, 140), 1)) * 3.2**4 * (shares - 2 * shares**3 + shares**4) / 24
    dropped = {name: -case.displacements_mm["F"][1] for name, case in flat.cases.items()}
    permanent = dropped["self_weight"] + dropped["dead"] + dropped["ceiling"]
    net = 3 * sag / rigidity(C24, (80, 140)) + shares * (2.4 * permanent + 0.9 * dropped["live"])
    assert checks_of(cambered, "AF")["deflection_between"].demand == pytest.approx(net.max(), rel=3e-3)


def test_a_member_of_a_cantilever_is_limited_by_twice_its_reach():
    nodes = [node("A", 0, 0, "pin"), node("B", 4, 0, "roller"), node("C", 4, 1.5), node("D", 5.5, 0)]
    members = [[name, *name, "all"] for name in ("AB", "AC", "BC", "BD", "CD")]
    result = continuous(**custom(nodes, members, sections={"all": [120, 120]}, point_loads=[["live", "D", 0, -9]]))
    for member, span_mm in (("BD", 3000), ("AB", 4000)):
        check = checks_of(result, member)["deflection_between"]
        assert check.capacity == close(span_mm / result.combinations[check.combination].limit_ratio), member


@pytest.mark.parametrize("rule", ["none", "middle", "auto"])
def test_a_brace_at_its_middle_halves_a_webs_length_out_of_the_plane_alone(rule):
    """The post is 2.4 m long and the struts 2.19 m. At 56 mm thick, only the post is over 40 sides long."""
    sections = {"rafter": [80, 180], "tie": [80, 140], "web": [56, 100]}
    result = continuous(**king_post(sections=sections, web_restraints=rule, **CALM))
    braced = {"none": [], "middle": ["CF", "BF", "DF"], "auto": ["CF"]}[rule]
    braces = {brace.members: brace for brace in result.bracing if brace.held_by == "web_brace"}
    assert list(braces) == [(name,) for name in braced]
    for web in (one for one in result.members if one.role == "web"):
        assert web.buckling_length_m == close(web.length_m / (2 if web.id in braced else 1))
        assert web.buckling_length_in_plane_m == web.length_m
    assert result.passes == bool(braced)
    if rule == "middle":
        brace, strut = braces["BF",], member_of(result, "BF")
        assert (brace.x_m, brace.y_m, brace.force_kN) == close((2.2, 0.45, -strut.force_min_kN / 150))
        stress = -1000 * strut.force_min_kN / (56 * 100)
        factor = min(kc(C24, 500 * strut.length_m, 56), kc(C24, 1000 * strut.length_m, 100))
        assert checks_of(result, "BF")["buckling"].utilisation == close(stress / (factor * KMOD * 21 / 1.4))


def test_a_short_web_is_not_braced():
    result = continuous(**two_bays(web_restraints="middle", point_loads=[["live", "Q", 0, -2]]))
    assert {one.members for one in result.bracing if one.held_by == "web_brace"} == {("PG",), ("GR",)}
    assert member_of(result, "GQ").buckling_length_m == 1


def test_a_chord_whose_typed_sections_change_is_checked_in_hinged_pieces():
    """A 3 kN load at the middle of AF gives P L / 4 in a hinged piece. A continuous tie would hog over F."""
    nodes = [node("A", 0, 0, "pin"), node("F", 2, 0), node("B", 4, 0, "roller"), node("C", 2, 1.5, restrained=True)]
    members = [[a + b, a, b, group] for a, b, group in ("ACr", "CBr", "CFr", "AFt", "FBt")]
    sections = {"r": [100, 120], "AF": [100, 160]}
    inputs = custom(nodes, members, point_loads=[["live", "AF", 0, -3]], grouping="member")
    apart, whole = (continuous(**inputs, sections=sections | {"FB": size}) for size in ([100, 120], [100, 160]))
    assert apart.cases["live"].moments_kNm["AF"] == close(1.5)
    assert whole.cases["live"].end_moments_kNm["AF"][1] < -0.1
    assert [any("piece of its own" in text for text in one.warnings) for one in (apart, whole)] == [True, False]


def test_uplift_on_a_bearing_beside_its_node_shears_the_tie():
    inputs = triangle(tie=(100, 160), bearing_offset_mm=100, point_loads=[["wind_up", "C", 0, 40]])
    own = weight(C24, (100, 120), 2.5) + weight(C24, (100, 160), 2)
    assert member_of(continuous(**inputs), "AB").shear_max_kN == close(0.75 * 1.4 * 20 - own)


def test_a_brace_is_sized_for_the_most_compressed_point_of_its_rafter():
    """Below a load on the rafter, the compression is greater by that load's part along it."""
    result = continuous(**triangle(point_loads=[["live", "AC", 0, -8, 0.5], ["live", "AC", 0, -8, 2]]))
    rafter = weight(C24, (100, 120), 2.5)
    # At the foot: the reaction less the tie's share, and the tie's force, both along the rafter.
    upward, thrust = 1.5 * 12 + 1.3 * rafter, (1.5 * 4 + 1.3 * rafter / 2) * 2 / 1.5
    assert result.bracing[0].compression_kN == close(0.6 * upward + 0.8 * thrust)


def hung_tie(cuts, **changes):
    """The tie's left bay, from A to the hanger at F, is divided at `cuts`. The truss stands away from the origin."""
    places = {"A": 0, **{f"N{number}": x for number, x in enumerate(cuts)}, "F": 2, "B": 4}
    nodes = [node(name, 7 + x, 3, {"A": "pin", "B": "roller"}.get(name, "none")) for name, x in places.items()]
    nodes.append(node("C", 9, 3.5, restrained=True))
    members = [[a + b, a, b, "web"] for a, b in ("AC", "CB", "CF")]
    members += [[a + b, a, b, "tie"] for a, b in pairwise(places)]
    inputs = {"point_loads": [["live", "C", 0, -30]], "ceiling_load_Pa": 900} | changes
    return continuous(**custom(nodes, members, sections={"web": [100, 120], "tie": [100, 100]}, **inputs))


def left_sag(result):
    return max(check.utilisation for check in result.checks if check.name == "sag" and check.subject != "FB")


@pytest.mark.parametrize("cuts", [[0.3], [0.2, 1.5]])
def test_a_divided_bay_sags_from_the_line_between_its_own_moving_ends(cuts):
    assert left_sag(hung_tie(cuts)) == pytest.approx(left_sag(hung_tie([])), rel=0.004)


def test_a_precamber_does_nothing_for_the_sag_under_a_tank():
    inputs = {"point_loads": [["dead", "AF", 0, -5]], "net_limit_ratio": 1000}
    assert left_sag(hung_tie([], **inputs, precamber_share=0.5)) == close(left_sag(hung_tie([], **inputs)))


@pytest.mark.parametrize("from_A_mm", [1300, 2000])
def test_the_sag_under_a_point_load(from_A_mm):
    """With b the shorter part, the greatest sag is P b (L² − b²)^1.5 / (9 √3 L E I). The tie's weight is negligible."""
    result = continuous(**triangle(point_loads=[["live", "AB", 0, -1000, from_A_mm / 1000]]))
    sag = 1e6 * from_A_mm * (4000**2 - from_A_mm**2) ** 1.5 / (9 * math.sqrt(3) * 4000 * C24.e_mean * 100 * 120**3 / 12)
    assert checks_of(result, "AB")["sag"].demand == pytest.approx(sag, rel=0.004)


def test_a_person_gives_the_whole_shear_to_either_end():
    case = continuous(**triangle(roofed=True, maintenance_load_kN=1.2)).cases["point_AC"]
    assert case.shears_kN["AC"] == close(1.2 * 0.8)


def test_the_lumped_loads_sum_to_the_reactions():
    result = continuous(**king_post(joints="bolted", ceiling_load_Pa=200, point_loads=[["live", "AF", 1, -3]]))
    for name, case in result.cases.items():
        loads, reactions = (np.sum(list(one.values()), axis=0) for one in (case.loads_kN, case.reactions_kN))
        assert loads == close(-reactions), name
