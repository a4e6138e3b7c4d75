import math
from collections import defaultdict

import numpy as np
from engine.spring_frame import joint_weights
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from roofs import best, check_of, checked, triangle

import xltruss
from xltruss.standards.nbr.nbr7190_2022 import fasteners as bolts

M12 = {"analysis": "pinned", "joints": "bolted", "bolt_diameter_mm": 12, "plate_thickness_mm": 6.3}


def per_bolt(diameter, thickness, plate, degrees=0.0):
    """In kN, for D40 at kmod 0.7 and 400 MPa bolts."""
    sin2 = math.sin(math.radians(degrees)) ** 2
    fe = 0.082 * (1 - diameter / 100) * 625 / ((0.9 + 0.015 * diameter) * sin2 + 1 - sin2)
    moment, crushing = 120 * diameter**2.6, 0.5 * fe * thickness * diameter
    thin, thick = (
        min(crushing, 1.15 * math.sqrt(2 * moment * fe * diameter)),
        min(crushing, 2.3 * math.sqrt(moment * fe * diameter)),
    )
    return np.interp(plate, (diameter / 2, diameter), (thin, thick)) * 2 * 0.7 / 1.4 / 1e3


def joint(result, name):
    return next(one for one in result.joints if one.id == name)


def test_a_ties_joint():
    result = xltruss.check(**triangle(point_loads=[["live", "C", 0, -50]], **M12))
    force = 1.5 * 50 * 2 / 3 + 1.3 * (0.225 + joint_weights(result)["C"]) * 2 / 3
    own = joint(result, "A:AB")
    assert (own.demand_kN, own.bolts) == (approx(force, rel=1e-3), math.ceil(force / per_bolt(12, 100, 6.3)) + 1)
    assert (own.rows, own.bolts_per_row, own.capacity_kN) == (2, 3, approx(6 * per_bolt(12, 100, 6.3), rel=1e-3))
    capacities = [
        check_of(result, "A:AB", name).capacity
        for name in ("net_section", "bolt_shear", "plate_bearing", "plate_section")
    ]
    assert capacities == approx(
        [
            100 * (120 - 26) * 20e-3,
            6 * 2 * 0.4 * math.pi * 36 * 0.4 / 1.35,
            6 * 2 * 2.4 * 12 * 6.3 * 0.4 / 1.35,
            2 * 6.3 * 90 * 0.4 / 1.35,
        ]
    )


def test_thin_intermediate_and_thick_plates():
    fe = bolts.embedment(16, 625, "hardwood")
    for plate in (5, 8, 12, 16, 25):
        assert bolts.plane_resistance(fe, 150, 16, plate, 400) / 1e3 == approx(per_bolt(16, 150, plate))


def test_effective_number():
    assert bolts.effective_number(np.array([2, 8, 11])) == approx([2, 8, 10])
    assert bolts.number_in_row(np.array([1.2, 8, 8.1, 10, 10.1])) == approx([2, 8, 9, 11, 12])


def test_a_chord_that_runs_through_passes_on_only_what_meets_it():
    result = checked("custom", {"rafter": [100, 150], "tie": [100, 125], "web": [100, 100]}, **M12)
    own = joint(result, "B:AB")
    factors = result.combinations[own.combination].factors
    assert own.members == ("AB", "BC")
    # The strut meets the rafter at 2 atan 0.5, and the joint's weight hangs on the same bolts.
    strut = -sum(factor * result.cases[case].forces_kN["BF"] for case, factor in factors.items())
    hung = factors["self_weight"] * joint_weights(result)["B"]
    along, across = 0.6 * strut + hung / 5**0.5, 0.8 * strut - 2 * hung / 5**0.5
    assert own.demand_kN == approx(math.hypot(along, across))
    angle = math.degrees(math.atan2(across, along))
    assert own.capacity_kN == approx(own.bolts * per_bolt(12, 100, 6.3, angle))
    splitting = check_of(result, "B:AB", "splitting")
    assert splitting.demand == approx(across)
    assert splitting.capacity == approx(14 * 100 * math.sqrt(102 / (1 - 102 / 150)) / 2e3)


def test_steel_takes_the_wind_in_full():
    result = xltruss.check(**triangle(point_loads=[["wind_up", "C", 0, 60]], **M12))
    own = (0.225 + joint_weights(result)["C"]) * 2 / 3
    demands = [check_of(result, "A:AB", name).demand for name in ("bolts", "bolt_shear")]
    assert demands == approx([1.05 * 40 - own, 1.4 * 40 - own])
    anchor = result.hold_downs[0]
    assert anchor.bolts == max(2, math.ceil(anchor.uplift_kN / (2 * 0.4 * math.pi * 36 * 0.4 / 1.35)))
    assert (anchor.strap_width_mm - 15) * anchor.strap_thickness_mm * 0.4 / 1.35 >= anchor.uplift_kN


def test_the_plates_carry_the_reaction_to_a_seat():
    result = xltruss.check(**triangle(**M12))
    seat = check_of(result, "A", "plate_seat")
    own = 0.405 + joint_weights(result)["A"] + joint_weights(result)["C"] / 2
    assert (seat.demand, seat.capacity) == approx((9 + 1.3 * own, 2 * 150 * 6.3 * 0.25 / 1.1))
    assert any("steel seat" in warning for warning in result.warnings)


def test_long_chords_are_spliced():
    result = checked(sheets_per_side=4, stock_length_m=4, analysis="pinned")
    lengths = {member.id: member.length_m for member in result.members}
    assert max(sum(lengths[name] for name in piece) for piece in result.pieces) <= 4
    assert sorted(name for piece in result.pieces for name in piece) == sorted(lengths)
    tie = next(member for member in result.members if member.id == "B2-B2R")
    assert joint(result, "B2:B2-B2R").demand_kN == approx(max(tie.force_max_kN, -tie.force_min_kN))


def test_a_tie_is_longer_than_the_span_by_its_bearings():
    sections = dict.fromkeys(("rafter", "tie", "web"), (100, 100))
    assert [("AF", "FE") in checked("custom", sections, stock_length_m=stock).pieces for stock in (6.1, 6.15)] == [
        False,
        True,
    ]


def test_only_a_tie_may_be_spliced_between_nodes():
    tie = xltruss.check(**triangle(stock_length_m=3, **M12))
    assert tie.passes
    assert [one.demand_kN for one in tie.joints if one.node == "AB/S1"] == approx(
        [joint(tie, "A:AB").demand_kN] * 2, rel=1e-3
    )
    assert check_of(xltruss.check(**triangle(stock_length_m=2, **M12)), "AC", "stock_length").utilisation == approx(
        1.25
    )


def test_slip_adds_to_the_deflection():
    slipping, rigid = (xltruss.check(**triangle(joint_slip=slip, **M12)) for slip in (True, False))
    stiffness = 2 * (2 * 2 * 750**1.5 * 12 / 23)
    # Each rafter at its heel, the tie at both ends, and at the apex each rafter's force less its half of the load.
    work = 2 * 10_000**2 + 2 * 8000**2 + 2 * 8000**2
    assert {one.bolts for one in slipping.joints} == {2}
    extra = rigid.cases["live"].displacements_mm["C"][1] - slipping.cases["live"].displacements_mm["C"][1]
    assert extra == approx(work / 12_000 / stiffness)


def test_joints_change_the_optimum():
    on_paper, bolted = best("house", joints="none"), best("house")
    assert on_paper.design.sections["web"][1] == 50 < bolted.design.sections["web"][1]
    assert on_paper.joints == ()
    assert any("not designed" in warning for warning in on_paper.warnings)
    assert check_of(checked("house", on_paper.design.sections), "T1:T1-B1", "edge_distance").utilisation > 1


def test_side_plates_need_one_thickness():
    result = xltruss.check(**triangle(sections={"rafter": [100, 120], "tie": [90, 120]}, **M12))
    assert (result.passes, result.design.governing.name) == (False, "one_thickness")


@settings(max_examples=25)
@given(
    typology=st.sampled_from(["fink", "howe", "pratt", "fan", "scissors"]),
    span=st.integers(5, 14),
    slope=st.integers(20, 40),
    thickness=st.sampled_from([38, 75, 125]),
    heights=st.lists(st.integers(50, 260), min_size=3, max_size=3),
    sizing=st.sampled_from(["one_size", "per_joint"]),
    analysis=st.sampled_from(["continuous", "pinned"]),
)
def test_no_pattern_that_passes_breaks_a_spacing_rule(typology, span, slope, thickness, heights, sizing, analysis):
    sections = {role: [thickness, height] for role, height in zip(("top", "bottom", "web"), heights, strict=True)}
    result = checked(
        sections=sections,
        typology=typology,
        span_m=span,
        slope_deg=slope,
        bolt_sizing=sizing,
        plate_thickness_mm=6.3,
        roofing="steel_sheet",
        sheets_per_side=math.ceil(span / 2 / math.cos(math.radians(slope)) / 1.8),
        analysis=analysis,
    )
    members, taken = {member.id: member for member in result.members}, defaultdict(list)
    assert sizing == "per_joint" or len({one.diameter_mm for one in result.joints}) == 1
    for one in result.joints:
        d, run = one.diameter_mm, (one.bolts_per_row - 1) * one.pitch_mm
        for name in one.members:
            taken[name].append((run / 2 if len(one.members) == 2 else one.setback_mm + one.end_distance_mm + run, d))
        if one.utilisation > 1:
            continue
        assert one.bolts == one.rows * one.bolts_per_row >= 2
        assert 9.5 <= d <= thickness / 2
        other_edge = members[one.member].height_mm - one.edge_distance_mm - (one.rows - 1) * one.row_spacing_mm
        assert one.edge_distance_mm - other_edge == approx(2 * math.hypot(*one.offset_mm), abs=1e-9)
        assert other_edge >= (4 if one.loaded_edges == 2 else 3) * d - 1e-9
        assert one.rows == 1 or one.row_spacing_mm >= 4 * d - 1e-6
        for case in result.cases.values():
            along, across = case.joint_forces_kN[one.id]
            angle = math.atan2(abs(across), abs(along)) if abs(across) > 1e-6 else 0
            assert one.pitch_mm >= (4 + 3 * math.cos(angle)) * d
            assert one.end_distance_mm >= max(7 * d, 80, (1 + 6 * math.sin(angle)) * d)
            # A member's own shear is left to the `edge_force` check.
            if analysis == "pinned" or one.loaded_edges:
                assert one.edge_distance_mm >= max(2 + 2 * math.sin(angle), 3) * d
    for name, ends in taken.items():
        if check_of(result, name, "joint_length").utilisation <= 1:
            assert members[name].length_m * 1e3 - sum(reach for reach, _ in ends) >= 7 * min(d for _, d in ends) - 1e-6
