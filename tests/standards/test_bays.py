"""A chord from one held node to the next: its sag, its buckling and its hinges. Cases are continuous."""

import math
from itertools import pairwise

import numpy as np
import pytest
from engine.spring_frame import SpringFrame, loads_of, turned
from standards.by_hand import C24, KMOD, WOODS, kc, named, weight
from standards.projects import (
    CALM,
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
    two_bays,
    utilisations,
)

each_wood = pytest.mark.parametrize("wood", WOODS, ids=named)


def rigidity(wood, section):
    """EI in kN·m², over 1000, so that a deflection comes out in mm."""
    return wood.e_mean * section[0] * section[1] ** 3 / 12 / 1e12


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
