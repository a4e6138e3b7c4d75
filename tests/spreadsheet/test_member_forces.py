"""N, V and M in cells. Expected values are from statics or from PyNite."""

import pytest
from Pynite import FEModel3D
from pytest import approx
from spreadsheet.cell_calls import cell, truss_of

import xltruss
from xltruss.errors import Cell
from xltruss.sheets.cells import Block, SheetLayout
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.functions.catalogue import VALUE_ERROR

NODES = [["A", 0, 0, "pin"], ["B", 4, 0, "roller"], ["C", 2, 1.5, "none"]]
MEMBERS = [["AC", "A", "C", "g"], ["CB", "C", "B", "g"], ["AB", "A", "B", "g"]]
BARE = {"template": "custom", "joints": "none", "sections": {"g": (100, 200)}}
TRIANGLE = BARE | {"nodes": NODES, "members": MEMBERS, "point_loads": [["live", "AB", 0, -2, 1]]}
WEIGHT_KN_M = 0.1 * 0.2 * 750 * 10 / 1000
# The tie runs through F, under a hanger.
HUNG_NODES = [*NODES, ["F", 2, 0, "none"]]
HUNG_MEMBERS = [*MEMBERS[:2], ["AF", "A", "F", "g"], ["FB", "F", "B", "g"], ["CF", "C", "F", "g"]]
HUNG = BARE | {"nodes": HUNG_NODES, "members": HUNG_MEMBERS, "point_loads": [["live", "AF", 0, -6, 0.5]]}


@pytest.mark.parametrize(
    ("at_m", "moment", "shear"),
    [(None, 1.5, 1.5), (0, 0, 1.5), ("50 cm", 0.75, 1.5), (1, 1.5, 1.5), (3, 0.5, -0.5), (4.004, 0, -0.5)],
)
def test_a_simply_supported_tie(at_m, moment, shear):
    pairs = ("analysis", "continuous", *(() if at_m is None else ("AT_M", at_m)), "spacing_m", 2)
    assert cell("TRUSS_MOMENT", truss_of(**TRIANGLE), "AB", "live", *pairs) == approx(moment, abs=1e-9)
    assert cell("TRUSS_SHEAR", truss_of(**TRIANGLE), "AB", "live", *pairs) == approx(shear)


def test_envelopes_of_a_tie_with_its_own_weight():
    truss = truss_of(**TRIANGLE)
    assert cell("TRUSS_MOMENT", truss, "AB", "self_weight") == approx(WEIGHT_KN_M * 4**2 / 8)
    assert cell("TRUSS_MOMENT", truss, "AB", "envelope") == approx(1.3 * WEIGHT_KN_M * 1 * 3 / 2 + 1.5 * 1.5)
    assert cell("TRUSS_MOMENT", truss, "AB", "max", "at_m", 2) == approx(1.3 * WEIGHT_KN_M * 2 + 1.5 * 1)
    assert cell("TRUSS_SHEAR", truss, "AB", "max") == approx(1.3 * WEIGHT_KN_M * 2 + 1.5 * 1.5)
    assert cell("TRUSS_SHEAR", truss, "AB", "min") == approx(-1.3 * WEIGHT_KN_M * 2 - 1.5 * 0.5)


def test_a_design_force_is_the_worst_along_a_rafter():
    """The apex takes half of each rafter's weight. The rafter's own weight adds half its share along it at the foot."""
    truss, weight, sine = truss_of(**TRIANGLE), WEIGHT_KN_M * 2.5, 0.6
    mean, change = -weight / 2 / sine, weight * sine / 2
    assert cell("TRUSS_FORCE", truss, "AC", "self_weight") == approx(mean)
    assert cell("TRUSS_FORCE", truss, "AC", "self_weight", "at_m", 2.5) == approx(mean + change)
    for load_case in ("ULS1", "min", "envelope"):
        assert cell("TRUSS_FORCE", truss, "AC", load_case) == approx(1.3 * (mean - change))


def test_a_continuous_tie_agrees_with_pynite():
    frame = FEModel3D()
    frame.add_material("wood", 14.5e6, 1e6, 0.3, 0)
    frame.add_section("g", 0.1 * 0.2, 1, 0.1 * 0.2**3 / 12, 1)
    for name, x, y, support in HUNG_NODES:
        frame.add_node(name, x, y, 0)
        frame.def_support(name, support == "pin", support != "none", True, True, True, name != "F")
    for name, start, end, _ in HUNG_MEMBERS:
        frame.add_member(name, start, end, "wood", "g")
        frame.def_releases(name, Rzi=name != "FB", Rzj=name != "AF")
    frame.add_member_pt_load("AF", "FY", -6, 0.5)
    frame.analyze_linear(check_stability=False)
    tie, truss = frame.members["AF"], truss_of(**HUNG)
    assert tie.moment("Mz", 2) > 0.1  # PyNite counts hogging as positive
    for at_m in (0.25, 0.5, 1.2, 2):
        assert cell("TRUSS_MOMENT", truss, "AF", "live", "at_m", at_m) == approx(-tie.moment("Mz", at_m))
    assert cell("TRUSS_MOMENT", truss, "FB", "live") == approx(-tie.moment("Mz", 2))
    assert cell("TRUSS_SHEAR", truss, "AF", "live", "at_m", 1.2) == approx(tie.shear("Fy", 1.2))


def test_ranges_take_the_new_columns_and_do_without_them():
    truss = truss_of(**HUNG)
    hinged = [[*row, None, None, row[0] == "F"] for row in HUNG_NODES]
    assert cell("TRUSS_MOMENT", truss, "AF", "live", "nodes", hinged) == approx(6 * 0.5 * 1.5 / 2)
    for loads, moment in (
        ([["live", "AF", 0, -6]], 6 * 2 / 4),
        ([["node", "offset_m", "fy_kN", "case"], ["AF", "40 cm", -6, "live"]], 6 * 0.4 * 1.6 / 2),
    ):
        assert cell("TRUSS_MOMENT", truss, "AF", "live", "nodes", hinged, "point_loads", loads) == approx(moment)


def test_merged_cells_beside_a_narrow_range_are_not_its_own():
    narrow = Area.of([["live", "AB", 0, -2]], Cell("Mine", row=1, column=0))
    merged = SheetLayout(merged=(Block(top=0, left=4, bottom=1, right=4),))
    beside = Area(narrow.cells, height=1, width=4, corner=narrow.corner, layout=merged)
    assert cell("TRUSS_MOMENT", truss_of(**TRIANGLE), "AB", "live", "point_loads", beside) == approx(2 * 4 / 4)


def test_envelopes_are_what_the_checks_used():
    """On three supports, slip changes the reactions too."""
    changes = {"F": {"support": "roller"}}
    inputs = {
        "template": "custom",
        "nodes": [node | changes.get(node["id"], {}) for node in xltruss.load(template="custom").to_dict()["nodes"]],
        "sections": {"rafter": (75, 150), "tie": (75, 125), "web": (75, 100)},
    }
    truss, result = truss_of(**inputs), xltruss.check(**inputs)
    assert {check.analysis for check in result.checks} == {"", "slip", "stiff_joints"}
    for member in result.members:
        assert cell("TRUSS_FORCE", truss, member.id, "max") == approx(member.force_max_kN)
        assert cell("TRUSS_FORCE", truss, member.id, "min") == approx(member.force_min_kN)
        assert abs(cell("TRUSS_MOMENT", truss, member.id, "envelope")) == approx(member.moment_max_kNm)
        assert abs(cell("TRUSS_SHEAR", truss, member.id, "envelope")) == approx(member.shear_max_kN)
    for check in (check for check in result.checks if check.name == "compression"):
        member = next(one for one in result.members if one.id == check.subject)
        checked_kN = check.demand * member.thickness_mm * member.height_mm / 1000
        assert abs(cell("TRUSS_FORCE", truss, member.id, check.combination)) >= checked_kN - 1e-9

    def greatest_reaction(responses):
        ultimate = [one.steel_factors for one in result.combinations.values() if one.limit_state == "ULS"]
        return max(sum(one[case] * responses[case].reactions_kN["A"][1] for case in one) for one in ultimate)

    slipped = [{name: case.analyses[own] for name, case in result.cases.items()} for own in ("slip", "stiff_joints")]
    assert cell("TRUSS_REACTION", truss, "A", "y", "max") == approx(
        max(map(greatest_reaction, [result.cases, *slipped]))
    )
    assert cell("TRUSS_REACTION", truss, "A", "y", "max") > 1.01 * greatest_reaction(result.cases)


@pytest.mark.parametrize(
    ("pairs", "reason"),
    [
        (("at_m", 4.1), "AB, which is 4.000 m long"),
        (("at_m", -1), "outside"),
        (("at_m", None), "required"),
        (("at_m", "middle"), "not a number"),
        (("at_m", 1, "at_m", 2), "twice"),
        (("at_m",), "pairs"),
        ((1.5,), "pairs"),
    ],
)
def test_a_bad_place_is_an_error_with_a_reason(pairs, reason):
    answer = cell("TRUSS_MOMENT", truss_of(**TRIANGLE), "AB", "live", *pairs)
    assert answer.code == VALUE_ERROR
    assert reason in answer.reason


def test_why_accepts_a_place():
    assert cell("TRUSS_WHY", "TRUSS_SHEAR", truss_of(**TRIANGLE), "AB", "live", "at_m", 1) == "No error."
