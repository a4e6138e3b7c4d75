"""Whole joints under the Eurocodes, against separate arithmetic. Their published cases are on the validation page."""

import json
import math
from functools import cache
from itertools import combinations, product

import numpy as np
import pytest
from enumeration import assert_exact
from pytest import approx
from shapely import Point, Polygon

import xltruss
from xltruss.standards.common.dowels import Nailing
from xltruss.standards.en import en1993
from xltruss.standards.en.en1995_1_1 import dowels, fasteners

ROOF = {
    "template": "eurocode_house",
    "span_m": 6,
    "spacing_m": 0.8,
    "slope_deg": 30,
    "typology": "fink",
    "centre_hanger": "no",
    "roof_support": "purlins",
    "panels_per_side": 2,
    "overhang_mm": 0,
    "bearing_length_mm": 200,
    "stock_length_m": 7,
    "strength_class": "C24",
    "bracing": "assumed",
}
SECTIONS = {"top": [45, 170], "bottom": [45, 145], "web": [45, 95]}
SYSTEMS = {
    "nailed": {"joints": "nailed", "gussets": "plywood", "plywood_thickness_mm": 15},
    "bolted": {"joints": "bolted", "bolt_diameter_mm": 12, "plate_thickness_mm": 8},
}
HANDLING = 1000 + 100 * 6  # N


@cache
def checked(system, **changes):
    return xltruss.check(**ROOF | SYSTEMS[system] | changes, sections=SECTIONS)


def check_of(result, subject, name):
    return next(one for one in result.checks if (one.subject, one.name) == (subject, name))


def design_forces(result, joint):
    """Yield kmod, the forces along and across the grain in N, and the moment about the group's centre in N·mm."""
    analyses = ["", *result.cases["dead"].analyses]
    for combination, analysis in product(result.combinations.values(), analyses):
        if combination.limit_state == "ULS":
            total = np.zeros(3)
            for name, factor in combination.factors.items():
                case = result.cases[name].analyses[analysis] if analysis else result.cases[name]
                total += factor * np.array([*case.joint_forces_kN[joint], case.joint_moments_kNm[joint][0]])
            yield combination.kmod, *(total * (1e3, 1e3, 1e6))


def nail_through_plywood():
    """Fv,Rk of a 3.0 × 40 nail, through 15 mm of plywood with ρk = 400, into C24 with no hole."""
    d, t1, t2 = 3.0, 15, 25
    f1, f2, my = 0.11 * 400 * d**-0.3, 0.082 * 350 * d**-0.3, 0.3 * 600 * d**2.6
    b, r = f2 / f1, t2 / t1
    return min(
        f1 * t1 * d,
        f2 * t2 * d,
        f1 * t1 * d / (1 + b) * (math.sqrt(b + 2 * b * b * (1 + r + r * r) + b**3 * r * r) - b * (1 + r)),
        1.05 * f1 * t1 * d / (2 + b) * (math.sqrt(2 * b * (1 + b) + 4 * b * (2 + b) * my / (f1 * d * t1**2)) - b),
        1.05
        * f1
        * t2
        * d
        / (1 + 2 * b)
        * (math.sqrt(2 * b * b * (1 + b) + 4 * b * (1 + 2 * b) * my / (f1 * d * t2**2)) - b),
        1.15 * math.sqrt(2 * b / (1 + b)) * math.sqrt(2 * my * f1 * d),
    )


def along_its_member(result, joint, points):
    """Turned so that x runs along the grain."""
    member = next(one for one in result.members if one.id == joint.member)
    nodes = {one.id: complex(one.x_m, one.y_m) for one in result.nodes}
    axis = nodes[member.end] - nodes[member.start]
    return np.array([complex(*point) for point in points]) / (axis / abs(axis))


@pytest.mark.parametrize("name", ["T2:T1-T2", "B1:B1-T2", "T1:T1-B1"])
def test_a_nailed_gusset(name):
    result = checked("nailed")
    joint = next(one for one in result.joints if one.id == name)
    assert (joint.fastener, joint.drilled) == ("3.0x40", False)
    points = along_its_member(result, joint, joint.points_mm)
    arms, count = points - points.mean(), len(points)
    rx, ry, polar = abs(arms.real).max(), abs(arms.imag).max(), (abs(arms) ** 2).sum()
    one_place = 2 * nail_through_plywood() / 1.3
    worst = max(
        math.hypot(abs(along) / count + abs(moment) * ry / polar, abs(across) / count + abs(moment) * rx / polar)
        / (kmod * one_place)
        for kmod, along, across, moment in design_forces(result, name)
    )
    assert check_of(result, name, "fasteners").utilisation == approx(worst, rel=1e-6)
    assert check_of(result, name, "handling").utilisation == approx(HANDLING / (0.9 * count * one_place))
    height = next(one.height_mm for one in result.members if one.id == joint.member)
    far_row = height - 21
    splitting = 0.9 * 14 * 45 * math.sqrt(far_row / (1 - far_row / height)) / 1.3
    assert check_of(result, name, "handling_splitting").utilisation == approx(HANDLING / splitting)


def test_every_nail_keeps_the_distances_of_one_with_no_hole():
    result = checked("nailed")
    assert result.passes
    pieces = [part for part in result.parts if part.kind == "piece"]
    for joint in result.joints:
        d = joint.diameter_mm
        for first, second in combinations(along_its_member(result, joint, joint.points_mm), 2):
            apart = first - second
            assert abs(apart.real) >= 14 * d - 0.01 or abs(apart.imag) >= 5 * d - 0.01
        timber = Polygon(next(one for one in pieces if (joint.host or joint.member) in one.members).outline_mm)
        for point in map(Point, joint.points_mm + joint.points_behind_mm):
            assert timber.contains(point) and timber.exterior.distance(point) >= 7 * d - 0.01
    assert [one for one in result.warnings if one.startswith("Drill")] == []


def bolt_between_plates(sine_squared):
    """Fv,Rk of an M12 of grade 4.6, in 45 mm of C24 between 8 mm plates."""
    fh = 0.082 * 0.88 * 350 / (1.53 * sine_squared + 1 - sine_squared)
    my, crushing = 0.3 * 400 * 12**2.6, 0.5 * fh * 45 * 12
    thin, thick = min(crushing, 1.15 * math.sqrt(2 * my * fh * 12)), min(crushing, 2.3 * math.sqrt(my * fh * 12))
    return thin + (thick - thin) * (8 - 6) / 6


@pytest.mark.parametrize(("analysis", "share"), [("continuous", 1.0), ("pinned", 0.7)])
def test_the_bolts_of_a_tie_at_its_heel(analysis, share):
    result = checked("bolted", analysis=analysis, panels_per_side="purlins", snow_ground_Pa=3000)
    joint = next(one for one in result.joints if one.id == "T0:T0-B1")
    rows, in_row, forces = joint.rows, joint.bolts_per_row, list(design_forces(result, joint.id))
    assert (joint.pitch_mm, joint.end_distance_mm) == (60, 84) and in_row > 1
    effective = rows * in_row**0.9 * (60 / (13 * 12)) ** 0.25

    def utilisation(name):
        return check_of(result, joint.id, name).utilisation

    in_timber = max(
        math.hypot(n, v) / (kmod * 2 * effective * bolt_between_plates(v * v / (n * n + v * v)) / 1.3)
        for kmod, n, v, _ in forces
    )
    assert utilisation("bolts") == approx(in_timber / share)
    assert utilisation("handling") == approx(HANDLING / (0.9 * 2 * effective * bolt_between_plates(1) / 1.3))

    between, sides = (rows - 1) * (joint.row_spacing_mm - 13), 2 * (84 + (in_row - 1) * 60 - (in_row - 0.5) * 13)
    block = 45 * max(1.5 * between * 14.5, 0.7 * sides * 4.0) / 1.3
    assert utilisation("timber_block") == approx(max(n / kmod for kmod, n, *_ in forces) / block / share)
    plates = 2 * 8 * min(145 * 235, 0.9 * (145 - rows * 13) * 360 / 1.25)
    assert utilisation("plate_section") == approx(max(math.hypot(n, v) for _, n, v, _ in forces) / plates / share)


def test_a_pinned_truss_holds_its_nails_to_70_percent():
    result = checked("nailed", analysis="pinned", panels_per_side="purlins")
    joint = next(one for one in result.joints if one.node == "B1" and len(one.members) == 1)
    direct = max(abs(n) / kmod for kmod, n, *_ in design_forces(result, joint.id))
    used = direct / (joint.nails * nail_through_plywood() / 1.3)
    assert check_of(result, joint.id, "fasteners").utilisation == approx(used / 0.7, rel=0.02)


def test_the_steel_against_tabulated_bolts():
    """An M20 of grade 8.8 has As = 245 mm², and so 0.6 × 800 × 245 / 1.25 in shear."""
    assert 0.75 < en1993.bolt_shear(20, 800) / 94_080 < 5 / 6
    assert en1993.plate_bearing(20, 10, 360, 800) == approx(2.5 * (60 / 63) * 360 * 20 * 10 / 1.25)
    assert en1993.plate_bearing(20, 10, 470, 400) == approx(2.5 * 400 * 20 * 10 / 1.25)
    assert en1993.buckling_share(93.9, 235) == approx(0.54, abs=0.005)  # curve c, at a relative slenderness of 1
    assert en1993.block_shear(0, 1000, 400, 235, 360) == approx(0.5 * 360 * 400 / 1.25 + 235 * 1000 / 3**0.5)


def test_the_partial_factor_of_joints_is_the_typed_one():
    usual, stricter = checked("nailed"), checked("nailed", gamma_m_joints=1.5)
    assert check_of(stricter, "T1:T1-B1", "handling_splitting").capacity == approx(
        check_of(usual, "T1:T1-B1", "handling_splitting").capacity * 1.3 / 1.5
    )


def test_slip_creeps_more_than_the_timber():
    """With kdef = 0.8 and plywood's at 4/3 of that, the joints' is 2 √(0.8 × 1.07) = 1.85."""

    def sag(**changes):
        result = checked("bolted", analysis="pinned", panels_per_side="purlins", **changes)
        return result.cases["dead"].displacements_mm["B1"][1]

    rigid = sag(joint_slip=False)
    assert (sag() - rigid) / (sag(creep_factor=0) - rigid) == approx((1 + 1.8475) / (1 + 0.8), rel=1e-4)
    assert any("slack of the bolts" in one for one in checked("bolted").warnings)


@pytest.mark.parametrize(
    ("nailing", "is_drilled", "distances"),
    [
        (Nailing(3.1, 350, 22), False, (10, 5, 15, 7)),
        (Nailing(3.4, 350, 22), True, (5, 4, 12, 5)),
        (Nailing(5, 350, 45), False, (12, 5, 15, 10)),
        (Nailing(6, 420, 45), True, (5, 4, 12, 7)),  # (13 × 6 − 30) × 420 / 400 = 50.4
        (Nailing(3.1, 430, 45), False, (15, 7, 20, 9)),
        (Nailing(3.1, 530, 45), True, (5, 4, 12, 5)),
        (Nailing(7, 350, 200), True, (5, 4, 12, 7)),
    ],
)
def test_which_nails_need_a_hole_and_how_far_apart_they_stand(nailing, is_drilled, distances):
    found = (
        dowels.nail_along_grain(nailing, 1),
        dowels.nail_across_grain(nailing, 1),
        dowels.nail_end_distance(nailing),
        dowels.nail_edge_distance(nailing),
    )
    assert dowels.is_drilled(nailing) == is_drilled
    assert np.array(found) / nailing.diameter == approx(distances)


def test_a_row_has_the_fewest_bolts_that_count_for_enough():
    needed = np.linspace(0.1, 20, 400)
    in_row = fasteners.number_in_row(needed)
    assert (fasteners.effective_number(in_row) >= needed - 1e-9).all()
    assert (fasteners.effective_number(in_row - 1) < needed).all()


def test_hardwood_is_drilled_for_and_warned_of():
    result = checked("nailed", strength_class="D40", objective="mass")
    assert all(joint.drilled for joint in result.joints)
    assert any("for softwood alone" in one for one in result.warnings)


SINGLE = [[45, 95], [45, 145], [45, 195]]
SEARCHES = {
    "nailed": {"gussets": "plywood", "plywood_thickness_mm": 15, "catalogue": SINGLE},
    "bolted": {"bolt_diameter_mm": 10, "plate_thickness_mm": 6, "catalogue": SINGLE},
    "stepped": {"gussets": "plywood", "web_spread_mm": 150, "catalogue": SINGLE},
    "double_members": {"gussets": "plywood", "paired_members": "chords", "web_spread_mm": 300, "catalogue": SINGLE},
    "punched_plates": {"catalogue": [[45, 45], [45, 70], *SINGLE]},
}


@pytest.mark.parametrize("joints", SEARCHES)
def test_each_system_finds_the_design_that_enumeration_does(joints):
    result = assert_exact(**ROOF | SEARCHES[joints] | {"joints": joints, "objective": "mass"})
    assert result.passes and result.design.joints == joints
    assert "NBR" not in json.dumps(result.to_dict())
    handled = {one.subject for one in result.checks if one.name == "handling"}
    assert handled == {one.id for one in result.joints if one.kind != "packs"}
    assert {step.id for step in result.steps} <= handled  # so no strut is left bare


def test_the_brazilian_standard_still_refuses_a_thin_nail():
    with pytest.raises(xltruss.InputError, match="thinner than 3 mm"):
        xltruss.optimize(template="house", joints="nailed", nails=[["thin", 2.5, 50, 600, 12]])
