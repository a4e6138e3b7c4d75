"""A roof whose battens lie straight on the trusses, against PyNite and separate arithmetic. Units are kN and m."""

import math
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from enumeration import assert_exact
from Pynite import FEModel3D
from pytest import approx

import xltruss
from xltruss.quantities.cuts import pieces_of
from xltruss.result.along import extreme_moments_kNm
from xltruss.result.secondary import sums_of

SPAN, SPACING, TAIL, SLOPE = 8.0, 0.6, 0.6, math.radians(30)
COS, SIN = math.cos(SLOPE), math.sin(SLOPE)
RAFTER = SPAN / 2 / COS
SECTIONS = {"top": [50, 150], "bottom": [50, 120], "web": [50, 75]}
TILE = {"name": "concrete_tile", "weight_Pa": 550, "fittings_Pa": 100, "slope_min_deg": 17, "purlin_spacing_mm": 1500}
TILE |= {"batten_gauge_mm": 320, "price_per_m2": 70}
ROOF = {
    "roof_support": "battens",
    "span_m": SPAN,
    "length_m": 12,
    "spacing_m": SPACING,
    "slope_deg": 30,
    "typology": "fink",
    "centre_hanger": "no",
    "roofing": "concrete_tile",
    "roofings": [TILE],
    "overhang_mm": 1000 * TAIL,
    "bearing_length_mm": 100,
    "bottom_restraints": "every_node",
    "bracing_on_trusses": False,
    "joints": "none",
    "sections": SECTIONS,
}
BRAZILIAN = ROOF | {"strength_class": "T3-C24", "solar_load_Pa": 200, "solar_from_m": 1.3, "solar_to_m": 3.1}
EUROPEAN = ROOF | {"template": "eurocode_house", "snow_ground_Pa": 2000, "snow_overhang": "yes"}
# The tile's gauge is 320 mm, so a slope has 17 gaps.
BATTENS = np.linspace(-TAIL, RAFTER, 18)
GAP = BATTENS[1] - BATTENS[0]


@cache
def roof(method, joints="none"):
    return xltruss.check(**(EUROPEAN if method == "eurocode" else BRAZILIAN) | {"joints": joints})


def check_of(result, subject, name):
    return next(one for one in (*result.checks, *result.secondary.checks) if (one.subject, one.name) == (subject, name))


def on_battens(pressure):
    """From a pressure at each place up the slope, by the lever rule in very many steps."""
    places = -TAIL + (RAFTER + TAIL) * (np.arange(200_000) + 0.5) / 200_000
    shares = np.maximum(1 - np.abs(places - BATTENS[:, None]) / GAP, 0)
    return SPACING * (shares * pressure(places)).mean(axis=1) * (RAFTER + TAIL)


def w_truss():
    peer, rise = FEModel3D(), SPAN / 2 * SIN / COS
    peer.add_material("wood", 11e6, 1e6, 0.3, 0)
    left = {"E": (-TAIL * COS, -TAIL * SIN), "T0": (0, 0), "T1": (SPAN / 4, rise / 2), "B1": (SPAN / 3, 0)}
    nodes = left | {"T2": (SPAN / 2, rise)} | {f"{name}R": (SPAN - x, y) for name, (x, y) in left.items()}
    for name, (x, y) in nodes.items():
        peer.add_node(name, x, y, 0)
        peer.def_support(name, name == "T0", name in ("T0", "T0R"), True, True, True, name == "T2")
    lines = [("top", "E T0 T1 T2"), ("top", "ER T0R T1R T2"), ("bottom", "T0 B1 B1R T0R")]
    lines += [("web", pair) for pair in ("T1 B1", "B1 T2", "T1R B1R", "B1R T2")]
    for group, (b, h) in SECTIONS.items():
        peer.add_section(group, b * h / 1e6, b * h**3 / 12e12, b * h**3 / 12e12, 1)
    for group, line in lines:
        first, *_, last = names = line.split()
        for start, end in pairwise(names):
            name = "T0R-B1R" if end == "T0R" and group == "bottom" else f"{start}-{end}"
            peer.add_member(name, start, end, "wood", group)
            peer.def_releases(name, Rzi=start == first and group != "top", Rzj=end == last)
    return peer


def load_slope(peer, side, forces, direction):
    members = {f"E{side}-T0{side}": -TAIL, f"T0{side}-T1{side}": 0, f"T1{side}-T2": RAFTER / 2}
    for place, force in zip(BATTENS, forces, strict=True):
        name, start = [(name, start) for name, start in members.items() if start <= place][-1]
        for axis, part in zip(("FX", "FY"), direction, strict=True):
            peer.add_member_pt_load(name, axis, force * part, min(place - start, peer.members[name].L()))


def loads_by_hand(result, case):
    """On the battens of each slope, and whether they act square to it."""
    down, none = on_battens(np.ones_like), np.zeros(len(BATTENS))
    if case.startswith("wind") and result.snow:
        strips = next(one.strips for one in result.wind.zones if one.case == case)

        def at(x):
            return sum(one.net_Pa / 1000 * ((one.from_x_m <= x) & (x < one.to_x_m)) for one in strips)

        return on_battens(lambda s: at(s * COS)), on_battens(lambda s: at(SPAN - s * COS)), True
    if case.startswith("wind"):
        zone = next(one for one in result.wind.zones if one.case == case)
        sides = ((zone.left_eave_Pa, zone.left_Pa), (zone.right_eave_Pa, zone.right_Pa))
        return *(on_battens(lambda s, own=own: np.where(s < 0, *own) / 1000) for own in sides), True
    # 0.8 × 2 kN/m² lies 0.533 m deep, so k = min(3 / 0.533, 1.6) and se = 1.6 × 1.6² / 3.
    hanging = np.eye(len(BATTENS))[0] * SPACING * 1.6**3 / 3 * bool(result.snow and result.snow.overhang_on_truss)
    left, right = {
        "dead": (0.65 * down,) * 2,
        "live_left": (0.25 * COS * down, none),
        "live_inside": (on_battens(lambda s: 0.25 * COS * (s > 0)),) * 2,
        "solar": (on_battens(lambda s: 0.2 * (s > 1.3 - TAIL) * (s < 3.1 - TAIL)), none),
        "snow_left": (1.6 * COS * down, 0.8 * COS * down),
        "snow_left_hanging": (1.6 * COS * down + hanging, 0.8 * COS * down),
        "point_E-T0": (np.eye(len(BATTENS))[0], none),
    }[case]
    return left, right, False


CASES = [("code", case) for case in ("dead", "live_left", "live_inside", "solar", "point_E-T0", "wind")]
CASES += [("eurocode", case) for case in ("snow_left", "snow_left_hanging", "wind")]


@pytest.mark.parametrize(("method", "case"), CASES)
def test_the_top_chord_and_its_tails_bend_as_in_pynite(method, case):
    result, peer = roof(method), w_truss()
    if case == "wind":
        case = [one.case for one in result.wind.zones if one.case and not one.is_along_ridge][-1]
    left, right, is_square = loads_by_hand(result, case)
    load_slope(peer, "", left, (SIN, -COS) if is_square else (0, -1))
    load_slope(peer, "R", right, (-SIN, -COS) if is_square else (0, -1))
    peer.analyze_linear(check_stability=False)

    own = result.cases[case]
    for name in ("T0", "T0R"):
        node = peer.nodes[name]
        assert own.reactions_kN[name] == approx((node.RxnFX["Combo 1"], node.RxnFY["Combo 1"]), abs=2e-4)
    assert own.displacements_mm["E"][1] == approx(1000 * peer.nodes["E"].DY["Combo 1"], abs=2e-3)
    for name in ("E-T0", "T0-T1", "T1-T2", "ER-T0R", "T0R-T1R", "T1R-T2"):
        member = peer.members[name]
        places = np.array([*(at for *_, at, _ in member.PtLoads), 0, member.L()])
        moments = [member.moment("Mz", at) for at in places]
        found = sorted(map(abs, extreme_moments_kNm(result, name, case)))
        assert found == approx(sorted(map(abs, (min(moments), max(moments)))), abs=2e-4), name


def test_it_is_a_w_truss_whose_top_chords_run_on_to_the_eaves():
    result = roof("code", "nailed")
    assert [one.x_m for one in result.nodes if one.id[0] == "B"] == approx([SPAN / 3, 2 * SPAN / 3])
    assert {one.buckling_length_m for one in result.members if one.role == "top"} == {0.8}
    assert (result.purlin, result.roofing.purlins, result.quantities.costs["purlins"]) == (None, (), 0)
    assert [one.x_m for one in result.roofing.battens[:18]] == approx(list(BATTENS * COS))
    battens = [one for one in result.secondary.timbers if one.kind == "batten"]
    assert sum(one.count * one.length_m for one in battens) == approx(2 * 18 * 12)
    assert {one.kind for one in result.secondary.timbers} == {"batten", "diagonal", "runner", "runner_diagonal"}

    chord = next(piece for piece in pieces_of(result) if piece.ends == ("E", "T2"))
    assert chord.length == approx(1000 * (TAIL + RAFTER) + 75 * SIN / COS, abs=1)
    # The notch's corner is the wall plate's: 50 mm outside the node, and level with the tie's underside.
    assert chord.placed(chord.notches[0].corners[1]) == approx(-50 - 60j)


def test_a_tail_is_checked_on_what_its_birdsmouth_leaves():
    """Under the person, with γ = 1.3, 1.4 and 1.5, kmod = 0.7, fm,k = 24 and fv,k = 4."""
    result = xltruss.check(**BRAZILIAN | {"solar_load_Pa": 0, "solar_from_m": 0, "solar_to_m": "auto"})
    notch = 75 - 60 * COS + 50 * SIN
    left, own, tiles = 150 - notch, 1.3 * 4.2 * 0.05 * 0.15, 1.4 * 0.65 * SPACING
    # It has two battens, which carry less roof than its length, but further out.
    moment = COS * (own * TAIL**2 / 2 + tiles * GAP * (TAIL / 2 + TAIL - GAP) + 1.5 * TAIL)
    tip = (own + tiles) * TAIL + 1.5
    stress = 1e6 * moment / (50 * left**2 / 6) + 1e3 * tip * SIN / (50 * left) * 24 / result.timber.ft0k_MPa
    share = left / 150
    kv = 5 / (150**0.5 * ((share * (1 - share)) ** 0.5 + 0.8 * 50 / 150 * (1 / share - share**2) ** 0.5))
    found = [check_of(result, "roof/tail", name).utilisation for name in ("notch_depth", "beam_bending", "notch_shear")]
    shear = 1.5e3 * tip * COS / (50 * left)
    assert found == approx([notch / 75, stress / (0.7 * 24 / 1.4), shear / (kv * 0.7 * 4 / 1.8)])


def test_a_tail_takes_all_that_a_far_flung_batten_brings():
    """At a gauge of 1 m the slope has five gaps, and the batten at the tip is the only one on the tail."""
    result = xltruss.check(**ROOF | {"roofings": [TILE | {"batten_gauge_mm": 1000}], "overhang_mm": 300})
    worked = next(one for one in sums_of(result.secondary) if one.calculation == "tail_strength")
    factors, givens = result.combinations[worked.combination].factors, worked.givens
    own = factors["self_weight"] * result.timber.density_kg_m3 / 100 * 0.05 * 0.15 * 0.3**2 / 2
    expected = COS * (own + (1.4 * 0.65 * SPACING * (RAFTER + 0.3) / 5 / 2 + 1.5) * 0.3)
    assert (givens["qn"] * 300**2 / 2 + givens["Pn"] * 300) / 1e6 == approx(expected)


def test_a_notch_that_is_too_deep_fails_the_design():
    result = xltruss.check(**BRAZILIAN | {"bearing_length_mm": 240})
    assert check_of(result, "roof/tail", "notch_depth").demand == approx(75 - 60 * COS + 120 * SIN)
    assert not result.passes
    assert any("bearing_length_mm" in one for one in result.advice)


def test_a_tail_has_the_section_of_the_panel_that_it_continues():
    result = xltruss.check(**BRAZILIAN | {"grouping": "member", "sections": SECTIONS | {"T0-T1": [50, 200]}})
    heights = {one.id: one.height_mm for one in result.members}
    assert [heights[name] for name in ("E-T0", "T0-T1", "T1-T2", "ER-T0R")] == [200, 200, 150, 200]


def test_a_batten_spans_from_truss_to_truss_and_its_uplift_is_given():
    result = roof("code")
    batten = result.secondary.timbers[0]
    b, h = batten.thickness_mm, batten.height_mm
    line = 1.3 * 4.2 * b * h / 1e6 + (1.4 * 0.65 + 1.5 * 0.2) * GAP
    moment = 1e6 * (line * SPACING**2 / 8 + 0.21 * 1.5 * SPACING)
    stresses = sorted((moment * COS / (b * h**2 / 6), moment * SIN / (h * b**2 / 6)))
    assert check_of(result, "roof/batten", "beam_bending").demand == approx(stresses[1] + 0.7 * stresses[0])
    lifted = -1.4 * result.wind.purlin_eave_up_Pa / 1000 - 0.65 * COS
    assert result.secondary.batten_uplift_kN == approx(1.25 * lifted * GAP * SPACING)
    assert any(f"{result.secondary.batten_uplift_kN:.2f} kN" in one for one in result.warnings)


@pytest.mark.parametrize(("method", "groups", "held"), [("code", 2, 11), ("eurocode", 3, 11)])
def test_the_groups_share_the_wind_and_hold_the_trusses(method, groups, held):
    result = roof(method, "nailed")
    bracing, roof_area = result.secondary.bracing, 2 * (RAFTER + TAIL) * 12
    gamma, on_gables = (1.4, 1.4) if method == "code" else (1.5, 1.5)
    wind = gamma * result.wind.q_0_Pa / 1000 * (on_gables * SPAN**2 / 4 * SIN / COS + 0.04 * roof_area) / groups
    assert (len(bracing.between_trusses), bracing.wind_kN) == (groups, approx(wind))
    # The bracing is sized for more than the truss's own forces, which leave out no panel of the chord.
    chord = [one for one in result.members if one.role == "top" and not one.is_tail]
    by_nbr = 2 / 3 * held * sum(-one.force_min_kN * one.length_m / 0.8 for one in chord) / 150
    push = by_nbr if method == "code" else held * max(-one.force_min_kN for one in chord) / 30
    assert push <= 2 * bracing.shear_kN - wind <= 2 * push


@pytest.mark.parametrize(("spacing", "length"), [(0.4, 12), (1.2, 12), (1.0, 4)])
def test_a_diagonal_crosses_a_truss_in_every_buckling_length(spacing, length):
    result = xltruss.check(**BRAZILIAN | {"joints": "bolted", "spacing_m": spacing, "length_m": length})
    bracing = result.secondary.bracing
    diagonals = [one for one in bracing.diagonals if one.kind == "diagonal"]
    for first, last in bracing.between_trusses:
        own = [one for one in diagonals if sorted(one.trusses) == [first, last]]
        held = np.unique(np.round([np.linspace(one.foot_m[0], one.head_m[0], last - first + 1) for one in own], 9))
        assert (held[0], held[-1]) == approx((0, SPAN))
        assert np.diff(held).max() / COS <= 0.8
    run = spacing * bracing.bays_in_group
    leg = math.hypot(run, math.dist(diagonals[0].foot_m, diagonals[0].head_m))
    pieces = [one for one in result.secondary.timbers if one.kind == "diagonal"]
    assert sum(one.count * one.length_m for one in pieces) == approx(len(diagonals) * leg, rel=1e-3)
    end = next(one for one in result.secondary.fixings if one.kind == "diagonal_end")
    assert end.force_kN == approx(bracing.shear_kN * leg / run)


def test_the_nails_at_a_crossing_yield_in_both_pieces():
    result = roof("code", "nailed")
    fixing = next(one for one in result.secondary.fixings if one.kind == "runner_nails")
    d = next(one.diameter_mm for one in xltruss.load().nails if one.name == fixing.nail)
    fe, moment = 0.082 * (1 - 0.01 * d) * result.timber.density_k_kg_m3, 0.3 * 600 * d**2.6
    one = 1.15 * math.sqrt(2 * moment * fe * d)
    in_board = 1.05 * fe * 25 * d / 3 * (math.sqrt(4 + 12 * moment / (fe * d * 25**2)) - 1)
    capacity = check_of(result, "roof/runner_nails", "crossing_nails").capacity
    assert (fixing.is_strap, capacity) == (False, approx(fixing.nails * min(one, in_board) * 0.7 / 1.4 / 1000))


def test_sheets_have_a_batten_under_each_lap_and_within_their_span():
    inputs = ROOF | {"roofing": "fibre_cement_6", "overhang_mm": 400, "slope_deg": 20}
    del inputs["roofings"]
    roofing = xltruss.check(**inputs).roofing
    places = np.array([one.x_m for one in roofing.battens if one.x_m <= SPAN / 2]) * 1000 / math.cos(math.radians(20))
    laps = np.cumsum(np.array(roofing.sheets_mm[:-1]) - roofing.lap_mm) - roofing.overhang_mm + roofing.lap_mm / 2
    assert np.abs(places[:, None] - laps).min(axis=0) == approx(0, abs=1e-6)
    assert np.diff(places).max() <= 1690


def as_custom(marked):
    result = roof("code")
    members = [one for one in result.members if not one.is_tail]
    nodes = [one for one in result.nodes if one.id[0] != "E"]
    return BRAZILIAN | {
        "typology": "custom",
        "nodes": [[one.id, one.x_m, one.y_m, one.support, one.id in marked] for one in nodes],
        "members": [[one.id, one.start, one.end, one.group] for one in members],
    }


def test_a_custom_truss_carries_the_roof_between_its_marked_nodes():
    custom, standard = xltruss.check(**as_custom(("T0", "T2", "T0R"))), roof("code")
    for name, case in standard.cases.items():
        for member, moments in case.end_moments_kNm.items():
            assert custom.cases[name].end_moments_kNm[member] == approx(moments, abs=1e-9)
    assert custom.design.utilisation == approx(standard.design.utilisation)
    with pytest.raises(xltruss.InputError, match="straight top chord from T0 to T0R"):
        xltruss.check(**as_custom(("T0", "T0R")))


@pytest.mark.parametrize(
    ("change", "blamed"),
    [
        ({"analysis": "pinned"}, "analysis"),
        ({"method": "reference"}, "roof_support"),
        ({"spacing_m": 3}, "spacing_m"),
        ({"battens": [["common_rafter", 50, 60]]}, "battens"),
    ],
)
def test_what_battens_cannot_do_is_refused(change, blamed):
    with pytest.raises(xltruss.InputError, match=f"^{blamed}"):
        xltruss.check(**ROOF | change)


def test_the_search_is_exact_over_spacings_and_panels():
    inputs = {name: value for name, value in EUROPEAN.items() if name != "sections"}
    result = assert_exact(
        **inputs | {"span_m": 5, "length_m": 4.8, "spacing_m": "auto", "spacing_min_m": 0.65, "spacing_max_m": 0.8},
        panels_per_side="auto",
        catalogue=[[70, 70], [70, 120], [70, 170]],
    )
    assert result.passes


def test_the_search_is_exact_with_joints_bracing_and_a_notch_that_governs():
    inputs = {name: value for name, value in ROOF.items() if name != "sections"}
    inputs |= {"span_m": 5, "length_m": 4.8, "joints": "nailed", "gussets": "plywood", "plywood_thickness_mm": 15}
    inputs |= {"objective": "cost", "catalogue": [[60, 80], [60, 120], [60, 160]]}
    notched = assert_exact(**inputs | {"bearing_length_mm": 200, "typology": "auto"})
    assert notched.design.cost > xltruss.optimize(**inputs, optimizer="exact", alternatives=0).design.cost
