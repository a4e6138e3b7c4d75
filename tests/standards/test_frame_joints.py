"""Bolt groups under the moment that they attract, and every check of a continuous roof."""

import math

import pytest
from standards.by_hand import C24, D40, D70, KMOD, bolt_plane, weight
from standards.frame_by_hand import FrameByHand, worst
from standards.projects import (
    assert_governs,
    checks_of,
    close,
    continuous,
    joint_of,
    king_post,
    shed,
    triangle,
    utilisations,
)


def bent(wood, span, b, rafter, tie, d, plate, apex_kN, on, kN, **changes):
    """The triangle with a live load at its apex, and another at the middle of one member."""
    loads = [["live", "C", 0, -apex_kN], ["live", on, 0, -kN]]
    hardware = {"joints": "bolted", "bolts": [[d, 1]], "plates": [[plate, 1]], "strength_class": wood.name}
    return continuous(**triangle(span, rafter=(b, rafter), tie=(b, tie), point_loads=loads, **hardware | changes))


def assert_joint(result, by_hand, joint):
    expected, found = worst(by_hand.joint(joint)), utilisations(result, joint.id)
    assert {name: found.get(name, 0) for name in expected} == close(expected), joint.id
    assert joint.utilisation == max(found.values())
    return expected


def test_a_hinged_end_hands_its_shear_to_the_bolts_with_a_lever():
    """Two M12 stand 84 and 168 mm from the node. With their middle at 126 mm, the nearer one takes 2 V."""
    result = bent(D40, 1.6, 100, 150, 100, 12, 12.5, 20, "AB", 2)
    joint = joint_of(result, "A:AB")
    assert (joint.rows, joint.bolts_per_row, joint.centre_mm) == (1, 2, 126)
    shear = 1.3 * weight(D40, (100, 100), 0.8) + 1.5 * 1
    pull = 1.3 * result.cases["self_weight"].forces_kN["AB"] + 1.5 * 20 / 1.5
    along, across = pull / 2, shear / 2 + shear * 126 / 84
    capacity = 2 * bolt_plane(D40, 12, 100, 12.5, math.degrees(math.atan2(across, along))) * KMOD / 1.4
    assert_governs(result, "A:AB", "bolt_moment", math.hypot(along, across) / capacity)
    assert checks_of(result, "A:AB")["splitting"].demand >= across


# The truss, the joint and its check, and the joint's rows with whether they are off the axis.
CASES = {
    "one row, along the grain": ((C24, 2.4, 150, 90, 130, 16, 12.5, 40, "AC", 4), "A:AB", "bolt_moment", 1, False),
    "a row across the grain": ((D40, 1.6, 150, 110, 200, 12, 9.5, 20, "AB", 2), "A:AB", "bolt_moment", 3, False),
    "a block off the axis": ((C24, 1.6, 60, 150, 80, 10, 6.3, 20, "AC", 2), "B:CB", "bolt_moment", 3, True),
    "an edge 3d away": ((C24, 2.4, 60, 90, 130, 12, 6.3, 5, "AC", 4), "A:AB", "edge_force", 2, False),
    "split by one row": ((C24, 4, 100, 90, 130, 16, 9.5, 5, "AC", 4), "A:AB", "splitting", 1, False),
    "split by two rows": ((D40, 4, 60, 110, 200, 16, 12.5, 20, "AC", 4), "A:AB", "splitting", 2, False),
    "split by a row off the axis": ((C24, 4, 60, 115, 100, 16, 9.5, 5, "AB", 1), "C:AC", "splitting", 1, True),
    "pulled and bent": ((C24, 1.6, 100, 110, 130, 10, 12.5, 40, "AC", 1), "A:AB", "net_section_bending", 2, False),
    "pushed and bent": ((D40, 1.6, 60, 110, 130, 12, 6.3, 40, "AC", 2), "A:AC", "net_section_bending", 1, False),
    "holes off the axis": ((C24, 4, 100, 150, 80, 10, 9.5, 40, "AC", 2), "A:AC", "net_section_bending", 3, True),
}


@pytest.mark.parametrize("name", CASES)
def test_a_check_of_the_timber_governs(name):
    truss, subject, check, rows, is_off_axis = CASES[name]
    result = bent(*truss)
    joint, by_hand = joint_of(result, subject), FrameByHand(result, truss[0])
    assert (joint.rows, any(joint.offset_mm)) == (rows, is_off_axis)
    assert_governs(result, subject, check, assert_joint(result, by_hand, joint)[check])
    in_that_analysis = by_hand.joint(joint)[check][by_hand.analyses == checks_of(result, subject)[check].analysis]
    assert in_that_analysis.max() == close(utilisations(result, subject)[check])


@pytest.mark.parametrize(
    ("truss", "bolt_fu", "subject", "check"),
    [
        pytest.param((1.6, 300, 150, 100, 12, 3, 15, "AB", 8), 800, "A:AB", "plate_bending", id="pulled plates"),
        pytest.param((1.6, 200, 100, 150, 12, 3, 10, "AC", 2), 800, "A:AC", "plate_bending", id="pushed plates"),
        pytest.param((1.6, 300, 200, 200, 10, 12, 40, "AB", 2), 250, "A:AB", "bolt_shear", id="the corner bolt"),
    ],
)
def test_a_check_of_the_steel_governs(truss, bolt_fu, subject, check):
    steels = {"steels": [["plate", 150, 250], ["bolt", 150, bolt_fu]], "bolt_steel": "bolt", "plate_steel": "plate"}
    result = bent(D70, *truss, **steels, moisture_class=1, load_duration="short")
    by_hand = FrameByHand(result, D70, kmod2=1, kmod1=0.9, bolt_fu=bolt_fu, plate_steel=(150, 250))
    assert_governs(result, subject, check, assert_joint(result, by_hand, joint_of(result, subject))[check])


def test_a_row_grows_until_it_carries_its_moment():
    """The direct force needs two bolts. With those, the corner bolt would carry twice the tie's end shear."""
    shear = 1.5 * 5 / 2
    assert 2 * shear > 2 * bolt_plane(C24, 12, 100, 6.3, 90) * KMOD / 1.4
    result = bent(C24, 1.6, 100, 150, 110, 12, 6.3, 2, "AB", 5)
    joint = joint_of(result, "A:AB")
    assert joint.bolts_per_row > 2
    assert worst(FrameByHand(result, C24).joint(joint))["bolt_moment"] <= 1


ON_THE_KING_POST = [["live", "BF", 1, -2, 0.5], ["live", "F", 0, -3], ["wind_up", "AF", -1, 2, 2.5]]
ROOFS = {
    "king post": (
        king_post(ceiling_load_Pa=400, stock_length_m=7, point_loads=ON_THE_KING_POST),
        C24,
        0.8,
    ),
    "fink": (shed(added_load_Pa=600, bolt_sizing="per_joint", panels_per_side=2, top_restraints="ends"), D40, 0.9),
    "scissors": (shed(typology="scissors", panels_per_side=2, bearing_offset_mm=40, joint_slip=False), D40, 0.9),
    "spliced tie": (triangle(live_kN=30, stock_length_m=3, rafter=(100, 90), bolt_diameter_mm=12), C24, 0.8),
}


@pytest.mark.parametrize("name", ROOFS)
def test_every_member_and_joint_under_every_combination_and_analysis(name):
    inputs, wood, kmod2 = ROOFS[name]
    result = continuous(**inputs | {"joints": "bolted", "sheets_per_side": 4})
    by_hand = FrameByHand(result, wood, kmod2)
    for joint in result.joints:
        assert_joint(result, by_hand, joint)
    for member in result.members:
        expected, found = worst(by_hand.member(member)), utilisations(result, member.id)
        assert member.utilisation == max(found[name] for name in set(found) - {"joint_length", "plate_room"})
        # A member with no moment at all has no record of these, and is checked for its force alone.
        for alone, power in (("tension", 1), ("compression", 2), ("buckling", 1)):
            found[f"{alone}_bending"] = max(found.get(f"{alone}_bending", 0), found.get(alone, 0) ** power)
        assert {name: found.get(name, 0) for name in expected} == pytest.approx(expected, rel=1e-6, abs=1e-6), member.id
    assert result.design.utilisation == max(check.utilisation for check in result.checks)
