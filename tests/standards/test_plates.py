"""The steel side plates: buckling and block shear (NBR 8800), their outline, and their weight."""

import math
from itertools import combinations

import numpy as np
import pytest
from engine.spring_frame import bolt_places, joint_weights, turned
from standards.by_hand import C24, D70, combined, weight
from standards.projects import (
    assert_governs,
    checked,
    checks_of,
    close,
    continuous,
    joint_of,
    king_post,
    member_of,
    node,
    shed,
    triangle,
    utilisations,
)


def plated(d, plate, fy=250, fu=400, **changes):
    """Timber and bolts that are too strong to govern."""
    steels = {"steels": [["plate", fy, fu], ["bolt", 900, 1400]], "bolt_steel": "bolt", "plate_steel": "plate"}
    hardware = {"joints": "bolted", "bolts": [[d, 1]], "plates": [[plate, 1]], **steels}
    brief = {"strength_class": D70.name, "load_duration": "instantaneous", "moisture_class": 1}
    return triangle(**hardware | brief | changes)


def along(result, joint):
    return 1000 * abs(combined(result, {"self_weight": 1.3, "live": 1.5}, "joint_forces_kN", joint)[0])


@pytest.mark.parametrize(
    ("plate", "share"),
    [
        pytest.param(40, 1, id="KL / r = 24.5: yield"),
        pytest.param(38, 0.658 ** (25.829**2 * 250 / math.pi**2 / 200_000), id="25.8: λ0 = 0.29"),
        pytest.param(7.5, 0.658 ** (130.866**2 * 250 / math.pi**2 / 200_000), id="131: λ0 = 1.47"),
        pytest.param(7.2, 0.877 * math.pi**2 * 200_000 / 136.319**2 / 250, id="136: λ0 = 1.53, elastic"),
    ],
)
def test_a_plate_buckles_between_the_heel_and_the_rafters_first_bolt(plate, share):
    """That bolt is (100 / 2 + 0.8 × 180 / 2) / 0.6 + 80 = 283.3 mm from the node."""
    result = checked(**plated(10, plate, rafter=(300, 180), tie=(300, 100), live_kN=150))
    assert joint_of(result, "A:AC").free_length_mm == close(850 / 3)
    expected = along(result, "A:AC") / (2 * share * plate * 180 * 250 / 1.1)
    assert utilisations(result, "A:AC")["plate_buckling"] == pytest.approx(expected, rel=1e-5)
    assert plate > 10 or joint_of(result, "A:AC").utilisation == utilisations(result, "A:AC")["plate_buckling"]
    assert "plate_buckling" not in utilisations(result, "A:AB")


def test_at_the_ridge_a_plate_is_free_from_one_rafters_bolts_to_the_others():
    """The rafters meet at 106°. Each is set back 90 sin 106°, and has 84 mm of end distance."""
    result = checked(**plated(12, 6, rafter=(200, 180), tie=(200, 100), live_kN=100))
    assert joint_of(result, "C:AC").free_length_mm == close(2 * (90 * 0.96 + 84))


def test_a_chord_that_runs_through_holds_the_plates_at_the_node():
    result = checked(**king_post(joints="bolted", stock_length_m=7, bolt_diameter_mm=12))
    post = joint_of(result, "F:CF")
    assert post.free_length_mm == close(post.setback_mm + 84)
    assert "plate_buckling" not in utilisations(result, "F:AF")


def test_uplift_buckles_the_ties_plates_with_the_wind_in_full():
    result = checked(**plated(12, 3, point_loads=[["wind_up", "C", 0, 60]], load_duration="long"))
    push = -combined(result, {"self_weight": 1, "wind_up": 1.4}, "forces_kN", "AB")
    assert checks_of(result, "A:AB")["plate_buckling"].demand == close(push)


@pytest.mark.parametrize(
    ("steel", "height", "live_kN", "pattern", "resistance"),
    [
        # M20: a hole counts as 23 mm, the pitch is 140 mm, and the plate ends 60 mm beyond the last bolt.
        pytest.param((150, 500), 199, 120, (1, 2), 2 * 0.6 * 150 * 200, id="one row tears out, yielding"),
        pytest.param((240, 250), 150, 90, (1, 2), 0.6 * 250 * (200 - 1.5 * 23) + 250 * (75 - 11.5), id="to an edge"),
        pytest.param((150, 400), 200, 130, (2, 1), 2 * 0.6 * 150 * 60 + 400 * (80 - 23), id="between two rows"),
        pytest.param((240, 250), 200, 90, (2, 1), 2 * 0.6 * 250 * (60 - 11.5) + 250 * 57, id="the same, rupturing"),
    ],
)
def test_block_shear(steel, height, live_kN, pattern, resistance):
    """`resistance` is for each mm of plate. It governs where the steel yields; where it ruptures, bearing does."""
    result = checked(**plated(20, 3, *steel, rafter=(300, 400), tie=(300, height), live_kN=live_kN))
    joint = joint_of(result, "A:AB")
    assert (joint.rows, joint.bolts_per_row) == pattern
    expected = along(result, "A:AB") / (2 * 3 * resistance / 1.35)
    assert utilisations(result, "A:AB")["block_shear"] == close(expected)
    assert steel[0] > 150 or joint.utilisation == close(expected)


def test_the_joints_weight_reaches_the_reactions():
    for analysis in ("pinned", "continuous"):
        result = checked(**triangle(joints="bolted", live_kN=20, analysis=analysis))
        plates = sum(area(plate) * 2 * plate.thickness_mm for plate in result.plates)
        shanks = sum(
            one.bolts * math.pi * one.diameter_mm**2 / 4 * (100 + 2 * one.plate_mm + 4 * one.diameter_mm)
            for one in result.joints
        )
        steel_kg = (plates + shanks) * 7850e-9
        assert (result.quantities.plates_kg, result.quantities.joints_kg) == close((plates * 7850e-9, steel_kg))
        reactions = [vertical for _, vertical in result.cases["self_weight"].reactions_kN.values()]
        assert reactions == close([(weight(C24, (100, 120), 9) + steel_kg / 100) / 2] * 2)
        apex = weight(C24, (100, 120), 2.5) + joint_weights(result)["C"]
        assert result.cases["self_weight"].forces_kN["AB"] == close(apex / 1.5)


def area(plate):
    """By the shoelace formula, which is positive for an outline that runs anticlockwise."""
    x, y = np.subtract(plate.outline_mm, plate.outline_mm[0]).T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def plate_at(result, name):
    return next(plate for plate in result.plates if plate.node == name)


def test_a_splice_plate_is_a_rectangle():
    """Each side has 84 mm of end distance, its bolts 84 mm apart, and 36 mm beyond the last."""
    result = checked(**triangle(joints="bolted", bolt_diameter_mm=12, live_kN=30, stock_length_m=3))
    length = 2 * (84 * joint_of(result, "AB/S1a").bolts_per_row + 36)
    x, y = np.transpose(plate_at(result, "AB/S1").outline_mm)
    assert [x.min(), x.max(), y.min(), y.max()] == close([2000 - length / 2, 2000 + length / 2, -60, 60])
    assert area(plate_at(result, "AB/S1")) == close(length * 120)


def test_a_post_on_a_chord_makes_a_tee():
    """The chord's two bolts are 84 mm apart. The post starts 50 mm up, with bolts at 134 and 218 mm."""
    inputs = triangle(joints="bolted", bolt_diameter_mm=12, sections={"rafter": [100, 120], "tie": [100, 100]})
    inputs["nodes"].append(node("F", 2, 0))
    inputs["members"][2:] = [["AF", "A", "F", "tie"], ["FB", "F", "B", "tie"], ["CF", "C", "F", "tie"]]
    assert area(plate_at(checked(**inputs), "F")) == close((84 + 2 * 36) * 100 + (218 + 36 - 50) * 100)


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def depth_inside(outline, point):
    """The distance to the nearest edge; negative outside."""
    starts, ends = outline - point, np.roll(outline, -1, axis=0) - point
    edges = ends - starts
    nearest = starts + edges * np.clip(-(starts * edges).sum(axis=1) / (edges**2).sum(axis=1), 0, 1)[:, None]
    winding = np.arctan2(cross(starts, ends), (starts * ends).sum(axis=1)).sum()
    return np.hypot(*nearest.T).min() * (1 if winding > math.pi else -1)


@pytest.mark.parametrize(
    "inputs",
    [
        king_post(stock_length_m=7, bearing_length_mm=300),
        king_post(bearing_offset_mm=400, bolt_diameter_mm=12),
        shed(slope_deg=12, sheets_per_side=4),
        shed(typology="howe", slope_deg=35, sections={"top": [75, 250], "bottom": [75, 125], "web": [75, 75]}),
        shed(typology="fan", slope_deg=40, sheets_per_side=5, bolt_sizing="per_joint"),
    ],
    ids=["king post", "offset bearings", "flat fink", "deep chord", "steep fan"],
)
def test_each_outline_is_simple_holds_its_bolts_and_weighs_its_area(inputs):
    result = continuous(**inputs | {"joints": "bolted"})
    at = {one.id: 1000 * np.array([one.x_m, one.y_m]) for one in result.nodes}
    assert sorted(plate.node for plate in result.plates) == sorted(at)
    for plate in result.plates:
        outline, joints = np.array(plate.outline_mm), [one for one in result.joints if one.node == plate.node]
        mass = 2 * plate.thickness_mm * area(plate) * 7850e-9
        assert (plate.mass_kg, sum(one.plate_mass_kg for one in joints)) == close((mass, mass)), plate.node
        for (a, b), (c, d) in combinations(zip(outline, np.roll(outline, -1, axis=0), strict=True), 2):
            assert max(cross(b - a, c - a) * cross(b - a, d - a), cross(d - c, a - c) * cross(d - c, b - c)) > -1e-3
        for joint in joints:
            member = member_of(result, joint.member)
            axis = (at[member.start] + at[member.end] - 2 * at[joint.node]) / (1000 * member.length_m)
            middle = at[joint.node] + joint.centre_mm * axis + joint.offset_mm
            for bolt in middle + bolt_places(joint) @ [axis, turned(axis)]:
                assert depth_inside(outline, bolt) >= 3 * joint.diameter_mm - 1e-6, joint.id


@pytest.mark.parametrize("offset_mm", [0, 50, 400])
def test_a_heel_plate_covers_its_bearing(offset_mm):
    inputs = triangle(joints="bolted", bolt_diameter_mm=12, bearing_length_mm=300, bearing_offset_mm=offset_mm)
    x, y = np.transpose(plate_at(continuous(**inputs), "A").outline_mm)
    lower_edge = x[np.isclose(y, -60)]
    assert lower_edge.min() == close(min(offset_mm - 150, 0))
    assert lower_edge.max() >= offset_mm + 150 - 1e-9


def test_the_plates_of_both_ends_must_fit_on_the_member():
    """At 7.1° a heel plate runs along the tie to where its edge meets the rafter's: (100 + 50 cos) / sin."""
    inputs = triangle(2.4, 0.15, joints="bolted", bolt_diameter_mm=12, rafter=(100, 200), tie=(100, 100))
    result = checked(**inputs)
    slope = math.atan(0.15 / 1.2)
    assert_governs(result, "AB", "plate_room", 2 * (100 + 50 * math.cos(slope)) / math.sin(slope) / 2400)
    assert not result.passes
