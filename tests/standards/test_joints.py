"""Bolts through two steel side plates (NBR 7190-1 section 7, and NBR 8800 for the steel).

The forces of each load case come from the result. They are combined and checked here.
"""

import math

import numpy as np
import pytest
from engine.spring_frame import joint_weights
from standards.by_hand import C24, D40, D70, KMOD, WOODS, bolt_plane, combined, named, ultimate, weight
from standards.projects import (
    CALM,
    assert_governs,
    checked,
    checks_of,
    close,
    joint_of,
    king_post,
    member_of,
    shed,
    triangle,
    utilisations,
)

each_wood = pytest.mark.parametrize("wood", WOODS, ids=named)


def bolted(wood, d, plate, **changes):
    hardware = {"bolts": [[d, 1]], "plates": [[plate, 1]], "joints": "bolted", "strength_class": wood.name}
    return checked(**triangle(**hardware | changes))


def design_force(result, joint="A:AB", live=1.5):
    """Along and across the grain, under 1.3 G + 1.5 Q."""
    return abs(combined(result, {"self_weight": 1.3, "live": live}, "joint_forces_kN", joint))


@pytest.mark.parametrize(
    ("wood", "d", "thickness", "plate", "plane_kN"),
    [
        # fe = 0.082 × 0.88 × 350 = 25.26 MPa and My = 0.3 × 400 × 12^2.6 = 76,745 N·mm
        pytest.param(C24, 12, 100, 5, 7.843, id="thin plates: 1.15 √(2 My fe d)"),
        pytest.param(C24, 12, 100, 14, 11.092, id="thick plates: 2.3 √(My fe d)"),
        pytest.param(C24, 12, 100, 8, 8.926, id="a third of the way between"),
        pytest.param(C24, 12, 50, 5, 7.577, id="thin plates, crushing: 0.5 fe t d"),
        pytest.param(C24, 12, 70, 14, 10.608, id="thick plates, crushing: 0.5 fe t d"),
        # fe = 0.082 × 0.84 × 560 = 38.57 MPa and My = 162,141 N·mm
        pytest.param(D40, 16, 100, 6.3, 16.269, id="hardwood"),
    ],
)
def test_a_bolt_along_the_grain(wood, d, thickness, plate, plane_kN):
    """Two planes to a bolt, and the fewest bolts that carry the force."""
    section = (thickness, 10 * d - 1)
    result = bolted(wood, d, plate, span=2, rafter=(thickness, 200), tie=section, live_kN=2.35 * plane_kN)
    assert bolt_plane(wood, d, thickness, plate) == pytest.approx(plane_kN, abs=1e-3)
    assert joint_of(result, "A:AB").bolts == 3
    capacity = 3 * 2 * bolt_plane(wood, d, thickness, plate) * KMOD / 1.4
    assert_governs(result, "A:AB", "bolts", design_force(result)[0] / capacity)


@each_wood
def test_a_bolt_at_an_angle_to_the_grain(wood):
    """The apex load enters through the rafters, so their bolts there push level, at 37° to the grain.

    The joint's own weight is on the plates, and reaches each rafter along its grain.
    """
    result = bolted(wood, 12, 6.3, rafter=(100, 300), live_kN=wood.rho_k / 12)
    thrust = (1.3 * weight(wood, (100, 300), 2.5) + 1.5 * wood.rho_k / 12) / 1.5
    along, across = 0.8 * thrust + 1.3 * joint_weights(result)["C"] / 1.2, 0.6 * thrust
    angle = math.degrees(math.atan2(across, along))
    capacity = joint_of(result, "C:AC").bolts * 2 * bolt_plane(wood, 12, 100, 6.3, angle) * KMOD / 1.4
    assert utilisations(result, "C:AC")["bolts"] == close(math.hypot(along, across) / capacity)


@pytest.mark.parametrize(
    ("height", "live_kN", "rows", "in_a_row", "counted"),
    [(95, 43, 1, 8, 8), (95, 47, 1, 9, 8 + 2 / 3), (95, 55, 1, 11, 10), (135, 110, 2, 11, 20)],
)
def test_beyond_eight_in_a_row_a_bolt_counts_for_two_thirds(height, live_kN, rows, in_a_row, counted):
    """Each M10 bolt carries 2 × 7.23 × 0.56 / 1.4 = 5.78 kN."""
    result = bolted(D40, 10, 5, rafter=(160, 250), tie=(160, height), live_kN=live_kN)
    joint = joint_of(result, "A:AB")
    assert (joint.rows, joint.bolts_per_row, joint.bolts) == (rows, in_a_row, rows * in_a_row)
    capacity = counted * 2 * bolt_plane(D40, 10, 160, 5) * KMOD / 1.4
    assert utilisations(result, "A:AB")["bolts"] == close(design_force(result)[0] / capacity)


def test_a_joint_has_at_least_two_bolts():
    assert {joint.bolts for joint in bolted(D40, 12, 6.3, live_kN=0.1).joints} == {2}


def test_an_instantaneous_load_does_not_raise_kmod1_above_1():
    result = bolted(C24, 12, 5, live_kN=32, tie=(100, 119), load_duration="instantaneous")
    capacity = joint_of(result, "A:AB").bolts * 2 * bolt_plane(C24, 12, 100, 5) * 1.0 * 0.8 / 1.4
    assert_governs(result, "A:AB", "bolts", design_force(result)[0] / capacity)


@pytest.mark.parametrize(
    ("wood", "height", "rows", "live_kN"), [(C24, 120, 1, 42), (C24, 160, 2, 53), (D40, 120, 1, 75)]
)
def test_net_section(wood, height, rows, live_kN):
    """Each row takes out a hole 1 mm larger than the M16 bolt."""
    result = bolted(wood, 16, 16, rafter=(80, 200), tie=(80, height), live_kN=live_kN)
    assert joint_of(result, "A:AB").rows == rows
    capacity = 80 * (height - rows * 17) * KMOD * wood.ft / 1.4 / 1000
    assert_governs(result, "A:AB", "net_section", design_force(result)[0] / capacity)


@each_wood
@pytest.mark.parametrize(("height", "rows"), [(115, 1), (150, 2)])
def test_splitting(wood, height, rows):
    """F90,Rk = 14 b √(he / (1 − he / h)), with he from the loaded edge to the furthest row."""
    result = bolted(wood, 12, 12, rafter=(100, height), live_kN=12.5 if rows == 1 else 17)
    joint = joint_of(result, "C:AC")
    assert joint.rows == rows
    he = height / 2 if rows == 1 else height - 4 * 12
    capacity = 14 * 100 * math.sqrt(he / (1 - he / height)) * KMOD / 1.4 / 1000
    assert_governs(result, "C:AC", "splitting", design_force(result, "C:AC")[1] / capacity)


# Strong timber under a brief load, on poor steel.
STEEL = {
    "steels": [["poor", 150, 250], ["good", 640, 800], ["brittle", 240, 260]],
    "load_duration": "instantaneous",
    "moisture_class": 2,
}


def test_bolt_shear():
    result = bolted(D70, 10, 10, tie=(100, 95), live_kN=45, bolt_steel="poor", plate_steel="good", **STEEL)
    assert joint_of(result, "A:AB").bolts == 4
    capacity = 4 * 2 * 0.4 * (math.pi * 10**2 / 4) * 250 / 1.35 / 1000
    assert_governs(result, "A:AB", "bolt_shear", design_force(result)[0] / capacity)


def test_the_steel_can_ask_for_more_bolts_than_the_timber():
    """Each bolt bears 2 × 2.4 × 30 × 3 × 250 / 1.35 = 80 kN on the plates, and could shear at 335 kN."""
    result = bolted(
        D70, 30, 3, rafter=(250, 400), tie=(250, 290), live_kN=170, bolt_steel="good", plate_steel="poor", **STEEL
    )
    assert joint_of(result, "A:AB").bolts == 3


def test_plate_bearing():
    sections = {"rafter": (150, 400), "tie": (150, 290)}
    result = bolted(D70, 30, 3, **sections, live_kN=155, bolt_steel="good", plate_steel="poor", **STEEL)
    assert joint_of(result, "A:AB").bolts == 2
    assert_governs(
        result, "A:AB", "plate_bearing", design_force(result)[0] / (2 * 2 * 2.4 * 30 * 3 * 250 / 1.35 / 1000)
    )


@pytest.mark.parametrize(
    ("steel", "height", "live_kN", "capacity_N"),
    [
        pytest.param("poor", 95, 76, 2 * 3 * 95 * 150 / 1.10, id="yield of the gross section"),
        pytest.param("brittle", 82, 82, 2 * 3 * (82 - 13) * 260 / 1.35, id="rupture of the net section"),
        pytest.param("brittle", 95, 96, 2 * 3 * 0.85 * 95 * 260 / 1.35, id="which is at most 0.85 of the gross"),
    ],
)
def test_plates_in_tension(steel, height, live_kN, capacity_N):
    """The 11 mm hole counts as 2 mm wider, for damage in punching."""
    result = bolted(D70, 10, 3, tie=(100, height), live_kN=live_kN, bolt_steel="good", plate_steel=steel, **STEEL)
    assert_governs(result, "A:AB", "plate_section", 1000 * design_force(result)[0] / capacity_N)


def test_timber_takes_three_quarters_of_a_leading_wind_and_steel_all_of_it():
    result = bolted(C24, 12, 6.3, tie=(100, 119), point_loads=[["wind_down", "C", 0, -30]])
    checks = checks_of(result, "A:AB")
    permanent, wind = (result.cases[name].joint_forces_kN["A:AB"][0] for name in ("self_weight", "wind_down"))
    for name in ("bolts", "net_section"):
        assert checks[name].demand == close(1.3 * permanent + 1.05 * wind), name
    for name in ("bolt_shear", "plate_bearing", "plate_section"):
        assert checks[name].demand == close(1.3 * permanent + 1.4 * wind), name


def test_a_bolt_is_at_most_half_the_thickness():
    result = bolted(C24, 20, 6.3, span=1.6, rafter=(39, 250), tie=(39, 200), live_kN=1)
    assert_governs(result, "A:AB", "bolt_diameter", 20 / 19.5)


def test_a_tie_needs_3d_to_each_edge():
    result = bolted(C24, 16, 6.3, tie=(100, 95), rafter=(100, 200), live_kN=1)
    assert_governs(result, "A:AB", "edge_distance", 6 * 16 / 95)
    assert not result.passes


@pytest.mark.parametrize(("uplift_kN", "loaded_edges", "diameters"), [(0, 1, 4 + 3), (3, 2, 4 + 4)])
def test_a_loaded_edge_needs_4d(uplift_kN, loaded_edges, diameters):
    """The load at the apex crosses the rafter's grain, and uplift makes it do so in both senses."""
    loads = [["live", "C", 0, -2], ["wind_up", "C", 0, uplift_kN]]
    result = bolted(C24, 16, 6.3, rafter=(100, 120), tie=(110, 120), point_loads=loads)
    assert joint_of(result, "C:AC").loaded_edges == loaded_edges
    assert_governs(result, "C:AC", "edge_distance", diameters * 16 / 120)


def test_a_row_gives_way_from_the_loaded_edge():
    """A load hung on the rafters pushes them down on their bolts, so the upper edge is the loaded one."""
    result = bolted(C24, 16, 6.3, rafter=(100, 120), live_kN=2)
    left, right = joint_of(result, "C:AC"), joint_of(result, "C:CB")
    assert (left.edge_distance_mm, right.edge_distance_mm) == (64, 64)
    assert [*left.offset_mm, *right.offset_mm] == close([4 * 0.6, -4 * 0.8, -4 * 0.6, -4 * 0.8])


def test_two_rows_stay_4d_apart_as_they_give_way():
    """In 11.5 d there is 4d to the loaded edge, 4d between the rows and 3.5 d left."""
    result = bolted(C24, 12, 6.3, rafter=(100, 138), live_kN=2)
    ridge, heel = joint_of(result, "C:AC"), joint_of(result, "A:AC")
    assert (ridge.rows, ridge.edge_distance_mm, ridge.row_spacing_mm) == (2, 48, 48)
    assert heel.loaded_edges == 1  # under the truss's own weight alone


@pytest.mark.parametrize("y_m", [0.02, -0.02])
def test_a_slight_kink_in_a_piece_loads_it_across_the_grain(y_m):
    inputs = king_post(joints="bolted", stock_length_m=7)
    inputs["nodes"][5]["y_m"] = y_m
    joint = joint_of(checked(**inputs), "F:AF")
    assert (joint.members, joint.loaded_edges) == (("AF", "FE"), 2)


def test_the_bolts_of_both_ends_must_fit_in_the_member():
    """Each end has 80 mm of end distance and its bolts 70 mm apart, and the two groups are 70 mm apart."""
    result = bolted(D40, 10, 5, span=1.2, rafter=(160, 250), tie=(160, 95), live_kN=43)
    assert [joint_of(result, name).bolts_per_row for name in ("A:AB", "B:AB")] == [8, 8]
    assert_governs(result, "AB", "joint_length", (2 * (80 + 7 * 70) + 70) / 1200)


def test_a_rafter_is_set_back_until_its_full_height_clears_the_tie():
    """(h_tie / 2 + h_rafter / 2 · cos) / sin."""
    result = bolted(C24, 12, 6.3, rafter=(100, 200), tie=(100, 140), live_kN=10)
    heel, ridge = joint_of(result, "A:AC"), joint_of(result, "C:AC")
    assert heel.setback_mm == close((70 + 100 * 0.8) / 0.6)
    room = sum(end.setback_mm + 84 + (end.bolts_per_row - 1) * 84 for end in (heel, ridge)) + 84
    assert utilisations(result, "AC")["joint_length"] == close(room / 2500)


def test_side_plates_need_one_thickness():
    result = bolted(C24, 12, 6.3, rafter=(100, 200), tie=(90, 140), live_kN=5)
    assert (result.design.governing.name, result.passes) == ("one_thickness", False)


def test_only_a_member_that_is_always_pulled_may_be_spliced_between_nodes():
    assert bolted(C24, 12, 6.3, live_kN=5, stock_length_m=3).passes
    result = bolted(C24, 12, 6.3, live_kN=5, stock_length_m=2.4)
    assert_governs(result, "AC", "stock_length", 2.5 / 2.4)
    assert not result.passes


def test_a_splice_is_bolted_for_the_whole_force():
    result = bolted(C24, 12, 6.3, live_kN=30, stock_length_m=3)
    splices = [joint for joint in result.joints if joint.node not in ("A", "B", "C")]
    force = member_of(result, "AB").force_max_kN
    assert [joint.demand_kN for joint in splices] == close([force, force])
    assert all(joint.bolts * 2 * bolt_plane(C24, 12, 100, 6.3) * KMOD / 1.4 >= force for joint in splices)


def test_the_force_that_each_bolt_group_passes_on():
    result = checked(**king_post(joints="bolted", stock_length_m=7))
    rafter, tie, strut = np.array([0.8, 0.6]), np.array([1, 0]), np.array([2, -0.9]) / math.hypot(2, 0.9)

    def on_grain(force, axis):
        return close((abs(force @ axis), abs(force[0] * axis[1] - force[1] * axis[0])))

    for name in ("dead", "live_left", "wind_right_up"):
        case = result.cases[name]
        n = case.forces_kN
        found = {joint: (abs(along), abs(across)) for joint, (along, across) in case.joint_forces_kN.items()}
        # A web passes on its own force, and a chord that runs through the resultant of what meets it.
        assert found["B:BF"] == found["F:BF"] == close((abs(n["BF"]), 0)), name
        assert found["B:AB"] == on_grain(n["BF"] * strut, rafter), name
        webs = -n["BF"] * strut + n["DF"] * strut * [1, -1] + n["CF"] * np.array([0, 1])
        assert found["F:AF"] == on_grain(webs, tie), name
        # The load at the heel enters through the rafter.
        assert found["A:AB"] == on_grain(n["AB"] * rafter + case.loads_kN["A"], rafter), name


def test_the_timber_is_not_given_a_row_that_its_net_section_cannot_spare():
    """Two rows of M16 would fit in 160 mm, and leave 80 × 126 × 5.6 = 56.4 kN. One leaves 64.1 kN."""
    result = bolted(C24, 16, 16, rafter=(80, 200), tie=(80, 160), live_kN=57)
    assert joint_of(result, "A:AB").rows == 1


def test_nor_are_the_plates():
    """Two rows of M10 would leave 2 × 3 × (100 − 26) × 260 / 1.35 = 85.5 kN."""
    result = bolted(D70, 10, 3, tie=(100, 100), live_kN=86, bolt_steel="good", plate_steel="brittle", **STEEL)
    assert joint_of(result, "A:AB").rows == 1


def test_a_group_has_at_most_four_rows():
    """Ten bolts are needed: three in a row, spread between edge distances of 30 mm."""
    joint = joint_of(bolted(D40, 10, 5, rafter=(160, 250), tie=(160, 300), live_kN=54), "A:AB")
    assert (joint.rows, joint.bolts_per_row, joint.row_spacing_mm, joint.edge_distance_mm) == (4, 3, 80, 30)


def test_each_group_may_take_the_diameter_whose_pattern_is_shortest():
    """The tie needs 7 M10, 500 mm long, or 3 M16, 336 mm long. M20 would be shorter, but has no room at the edges."""
    sizes = {"bolts": [[10, 1], [16, 1], [20, 1]], "bolt_sizing": "per_joint"}
    result = bolted(D40, 10, 5, rafter=(160, 250), tie=(160, 99), live_kN=38, **sizes)
    joint = joint_of(result, "A:AB")
    assert (joint.diameter_mm, joint.bolts, joint.edge_distance_mm) == (16, 3, 49.5)


def test_a_tie_that_a_ceiling_bends_may_not_be_spliced_between_nodes():
    result = bolted(C24, 12, 6.3, roofed=True, ceiling_load_Pa=50, stock_length_m=3, **CALM)
    assert_governs(result, "AB", "stock_length", 4 / 3)


ROOFS = pytest.mark.parametrize(
    ("inputs", "wood", "kmod2"),
    [
        (king_post(ceiling_load_Pa=400, internal_pressure="dominant_opening", stock_length_m=7), C24, 0.8),
        (shed(added_load_Pa=600, bolt_sizing="per_joint", strength_class="T3-C24"), C24, 0.9),
        (shed(typology="scissors", bolt_steel="8.8"), D40, 0.9),
    ],
    ids=["king post", "fink", "scissors"],
)


@ROOFS
def test_every_bolt_group_of_a_roof_under_every_combination(inputs, wood, kmod2):
    result = checked(**inputs | {"joints": "bolted"})
    fu = {"4.6": 400, "8.8": 800}[result.inputs["bolt_steel"]]
    for joint in result.joints:
        d, piece = joint.diameter_mm, member_of(result, joint.member)
        b, h = piece.thickness_mm, piece.height_mm
        counted = joint.rows * min(joint.bolts_per_row, 8 + 2 / 3 * (joint.bolts_per_row - 8))
        he = h - 4 * d if joint.rows > 1 else h / 2
        worst, senses = dict.fromkeys(("bolts", "net_section", "splitting", "bolt_shear"), 0), set()
        for combination in ultimate(result.cases):
            design = combination.kmod1 * kmod2 / 1.4
            along, across = combined(result, combination.timber, "joint_forces_kN", joint.id)
            on_steel = combined(result, combination.steel, "joint_forces_kN", joint.id)
            pull = max(combined(result, combination.timber, "forces_kN", name) for name in joint.members)
            plane = bolt_plane(wood, d, b, joint.plate_mm, math.degrees(math.atan2(across, along)), fu)
            values = {
                "bolts": math.hypot(along, across) / (counted * 2 * plane * design),
                "net_section": 1000 * pull / (b * (h - joint.rows * (d + 1)) * wood.ft * design),
                "splitting": 1000 * abs(across) / (14 * b * math.sqrt(he / (1 - he / h)) * design),
                "bolt_shear": 1000 * math.hypot(*on_steel) / (joint.bolts * 2 * 0.4 * math.pi * d**2 / 4 * fu / 1.35),
            }
            worst = {name: max(value, values[name]) for name, value in worst.items()}
            senses |= {np.sign(force) for force in (across, on_steel[1]) if abs(force) > 1e-6}
        found = utilisations(result, joint.id)
        assert {name: found.get(name, 0) for name in worst} == close(worst), joint.id
        assert joint.utilisation == max(found.values())
        assert joint.demand_kN / joint.capacity_kN == close(worst["bolts"])
        assert joint.loaded_edges >= len(senses), joint.id
        assert joint.edge_distance_mm >= (4 if senses else 3) * d - 1e-9 or found["edge_distance"] > 1


@ROOFS
def test_the_room_that_the_bolts_take(inputs, wood, kmod2):
    """A group on a piece that runs through is centred on the node. A plate ends 3d beyond its last bolt."""
    result = checked(**inputs | {"joints": "bolted"})
    used = dict.fromkeys((member.id for member in result.members), 0)
    for joint in result.joints:
        row = (joint.bolts_per_row - 1) * joint.pitch_mm
        last_bolt = row / 2 if len(joint.members) == 2 else joint.setback_mm + joint.end_distance_mm + row
        for name in joint.members:
            used[name] += last_bolt + joint.pitch_mm / 2
        length = len(joint.members) * (last_bolt + 3 * joint.diameter_mm)
        assert joint.plate_length_mm == close(length), joint.id
    assert {name: checks_of(result, name)["joint_length"].demand for name in used} == close(used)
