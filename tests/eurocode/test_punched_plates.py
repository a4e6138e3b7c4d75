"""Punched plates are not designed. Their maker gets the forces, and everyone is told."""

import cmath
from collections import defaultdict
from functools import cache

import pytest
from pytest import approx

import xltruss
from xltruss.design.designer import Designer
from xltruss.result.along import Diagrams

ROOF = {
    "template": "eurocode_house",
    "joints": "punched_plates",
    "span_m": 6,
    "spacing_m": 0.6,
    "slope_deg": 30,
    "typology": "fink",
    "centre_hanger": "no",
    "roof_support": "battens",
    "panels_per_side": 2,
    "overhang_mm": 400,
    "bearing_length_mm": 100,
    "stock_length_m": 7,
    "sections": {"top": [45, 145], "bottom": [45, 120], "web": [45, 70]},
}


@cache
def checked(**changes):
    return xltruss.check(**ROOF | changes)


def axis_of(result, node, member):
    points = {one.id: complex(one.x_m, one.y_m) for one in result.nodes}
    own = next(one for one in result.members if one.id == member)
    return cmath.rect(1, cmath.phase(points[own.start if own.end == node else own.end] - points[node]))


def test_a_web_hands_over_its_own_end_forces_and_its_worst_are_listed():
    result = checked()
    diagrams, rows = Diagrams(result), [one for one in result.punched_plates.forces if one.joint == "B1:B1-T2"]
    for row in rows:
        drawn = diagrams.of("B1-T2", row.combination, row.analysis)
        assert row.axial_kN == approx(drawn.axial_kN(0), abs=1e-6)
        assert (abs(row.shear_kN), abs(row.moment_kNm)) == approx(
            (abs(drawn.shear_kN(0)), abs(drawn.moment_kNm(0))), abs=1e-6
        )
        assert row.kmod == result.combinations[row.combination].kmod
    every = [
        (diagrams.of("B1-T2", name, analysis).axial_kN(0), one.kmod)
        for name, one in result.combinations.items()
        for analysis in ("", "slip", "stiff_joints")
        if one.limit_state == "ULS"
    ]
    assert max(row.axial_kN for row in rows) == approx(max(force for force, _ in every))
    assert min(row.axial_kN for row in rows) == approx(min(force for force, _ in every))
    assert max(row.axial_kN / row.kmod for row in rows) == approx(max(force / kmod for force, kmod in every))


def test_the_worst_of_force_and_moment_together_is_listed():
    result = checked()
    diagrams = Diagrams(result)
    ultimate = [name for name, one in result.combinations.items() if one.limit_state == "ULS"]
    drawn = (diagrams.of("B1-T2", name, analysis) for name in ultimate for analysis in ("", "slip", "stiff_joints"))
    worst = max(one.axial_kN(0) + 4 * abs(one.moment_kNm(0)) / 0.07 for one in drawn)
    rows = [one for one in result.punched_plates.forces if one.joint == "B1:B1-T2"]
    assert max(row.axial_kN + 4 * abs(row.moment_kNm) / 0.07 for row in rows) == approx(worst)


@pytest.mark.parametrize("changes", [{}, {"bearing_offset_mm": 50, "overhang_mm": 0}])
def test_the_forces_on_a_plate_balance_even_over_a_wall(changes):
    """This holds the signs to what the notes say. Only combinations that are listed for every piece can be summed."""
    result, rows, pieces = checked(**changes), defaultdict(list), defaultdict(set)
    for one in result.punched_plates.forces:
        rows[one.node, one.combination, one.analysis].append(one)
        pieces[one.node].add(one.joint)
    whole = {key: own for key, own in rows.items() if len(own) == len(pieces[key[0]])}
    assert {node for node, *_ in whole} >= {"T0", "T1", "B1"}
    for (node, *_), own in whole.items():
        force = sum(complex(one.axial_kN, one.shear_kN) * axis_of(result, node, one.members[0]) for one in own)
        assert abs(force.real) < 1e-6 and 0 < force.imag < 0.03  # the weight of the plates themselves
        assert sum(one.moment_kNm for one in own) == approx(0, abs=1e-6)


def test_the_allowances_and_the_handling_force():
    result = checked()
    plates, length = result.punched_plates, 6 + 2 * 0.4 * 3**0.5 / 2
    assert (plates.handling_kN, plates.handling_kmod) == approx((1 + 0.1 * length, 0.9))
    plated = {one.joint: one.members[0] for one in plates.forces}
    heights = {one.id: one.height_mm for one in result.members}
    mass = sum(2 * 1.5 * 2 * heights[member] ** 2 * 7850e-9 for member in plated.values())
    assert (plates.mass_kg, result.quantities.joints_kg) == approx((mass, mass))
    sags = [checked(joint_slip=slips).cases["dead"].displacements_mm["B1"][1] for slips in (True, False)]
    assert sags[0] < 1.2 * sags[1] < 0


def test_the_result_says_that_they_are_neither_designed_nor_priced():
    result = checked()
    assert result.passes and result.joints == () and result.quantities.costs["hardware"] == 0
    assert any("NOT designed, and are not in the cost" in one for one in result.warnings[:2])
    assert any("punched plates" in one for one in result.not_checked)
    assert result.to_dict()["punched_plates"]["forces"][0]["node"] == "T0"


def test_a_pinned_table_has_the_true_forces_and_states_the_reserve():
    result = checked(analysis="pinned", roof_support="purlins", panels_per_side="purlins")
    row = next(one for one in result.punched_plates.forces if one.joint == "B1:T1-B1")
    assert result.punched_plates.usable_share == 0.7
    assert row.axial_kN == approx(Diagrams(result).of("T1-B1", row.combination).mean_axial_kN)


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"sections": {"top": [45, 145], "bottom": [45, 120], "web": [35, 70]}}, "one_thickness"),
        ({"sections": {"top": [45, 145], "bottom": [45, 120], "web": [45, 45]}}, "plated_depth"),
        ({"span_m": 7, "stock_length_m": 2.2, "stock_shortest_m": "auto"}, "whole_member"),
    ],
)
def test_what_no_press_could_make_fails(changes, failing):
    result = xltruss.check(**ROOF | changes)
    assert failing in {one.name for one in result.checks if one.utilisation > 1}


def test_two_leaves_are_refused():
    with pytest.raises(xltruss.InputError, match="cannot join a section of two leaves"):
        xltruss.check(**ROOF | {"sections": {"top": [45, 145], "bottom": [45, 120], "web": [25, 95, 2]}})


def test_auto_never_chooses_them():
    schemes = Designer.of(xltruss.load(**ROOF | {"joints": "auto"})).open_schemes()
    assert {one.joints.traits.name for one in schemes} == {"nailed", "bolted", "stepped", "double_members"}


def test_under_the_brazilian_standards_the_table_has_the_full_wind_and_no_handling_force():
    result = xltruss.check(joints="punched_plates", sections=dict.fromkeys(("top", "bottom", "web"), (75, 150)))
    row = min((one for one in result.punched_plates.forces if one.joint == "T0:T0-B1"), key=lambda one: one.axial_kN)
    factors = result.combinations[row.combination].steel_factors
    assert result.punched_plates.handling_kN is None
    assert Diagrams(result).factored("T0-B1", factors, row.analysis).mean_axial_kN < 0
    reaction = sum(factor * result.cases[name].reactions_kN["T0"][0] for name, factor in factors.items())
    assert row.axial_kN == approx(Diagrams(result).factored("T0-B1", factors, row.analysis).axial_kN(0) + reaction)
