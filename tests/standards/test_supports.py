"""Bearing, hold-downs and lateral bracing."""

import math

import pytest
from standards.by_hand import C24, D40, KMOD, combined, ultimate, weight
from standards.projects import assert_governs, checked, checks_of, close, king_post, shed, triangle


@pytest.mark.parametrize(
    ("wood", "fc90", "length_mm"), [(C24, 2.5, 200), (D40, 0.25 * 26, 75)], ids=["tabulated", "a quarter of fc0"]
)
def test_bearing_across_the_grain(wood, fc90, length_mm):
    """The tie lies on the wall. αn = 1, because the support is at its end."""
    rafter, tie = (120, 120), (100, 120)
    inputs = triangle(rafter=rafter, tie=tie, strength_class=wood.name, live_kN=24, bearing_length_mm=length_mm)
    reaction = 1.3 * (weight(wood, rafter, 2.5) + weight(wood, tie, 2)) + 1.5 * 12
    assert_governs(checked(**inputs), "B", "bearing", 1000 * reaction / (100 * length_mm) / (KMOD * fc90 / 1.4))


def test_each_support_bears_its_own_reaction_with_three_quarters_of_a_leading_wind():
    result = checked(**triangle(point_loads=[["wind_down", "C", 16, -30]]))
    own = 1.3 * weight(C24, (100, 120), 2.5 + 2)
    for name, wind_kN in (("A", 15 - 6), ("B", 15 + 6)):
        assert checks_of(result, name)["bearing"].demand == close(1000 * (own + 1.05 * wind_kN) / (100 * 150))


def test_a_truss_that_hangs_below_its_supports_bears_on_the_level_chord():
    result = checked(**triangle(rise=-1.5, rafter=(140, 120), live_kN=20))
    reaction = 1.3 * (weight(C24, (140, 120), 2.5) + weight(C24, (100, 120), 2)) + 1.5 * 10
    assert checks_of(result, "A")["bearing"].demand == close(1000 * reaction / (100 * 150))


def test_the_plates_on_their_seat_take_the_wind_in_full():
    hardware = {"plates": [[3, 1]], "steels": [["poor", 150, 250], ["4.6", 235, 400]], "plate_steel": "poor"}
    sections = {"rafter": (400, 200), "tie": (400, 200), "strength_class": "T3-D70"}
    loads = [["wind_down", "C", 0, -44]]
    result = checked(**triangle(joints="bolted", bearing_length_mm=40, point_loads=loads, **hardware, **sections))
    reaction = combined(result, {"self_weight": 1.3, "wind_down": 1.4}, "reactions_kN", "B")[1]
    assert_governs(result, "B", "plate_seat", 1000 * reaction / (2 * 40 * 3 * 150 / 1.10))


def blown(fx_kN=9, fy_kN=30, others=(), **changes):
    """The triangle under a wind at its apex. The pin A takes all of Fx, and Fx × 1.5 / 4 more uplift than B."""
    return checked(**triangle(tie=(120, 120), point_loads=[["wind_up", "C", fx_kN, fy_kN], *others], **changes))


def anchor_forces(result, node):
    """Uplift and thrust under 1.0 G + 1.4 W."""
    thrust, pressing = combined(result, {"self_weight": 1, "wind_up": 1.4}, "reactions_kN", node)
    return -pressing, abs(thrust)


@pytest.mark.parametrize("fx_kN", [9, -9])
def test_the_hold_down_takes_uplift_and_thrust_together_with_the_wind_in_full(fx_kN):
    result = blown(fx_kN, hold_down_capacity_kN=30)
    own = weight(C24, (100, 120), 2.5) + weight(C24, (120, 120), 2)
    at_a, at_b = (1.4 * (15 + side * fx_kN * 1.5 / 4) - own for side in (1, -1))
    assert_governs(result, "A", "hold_down", math.hypot(at_a, 1.4 * 9) / 30)
    assert_governs(result, "B", "hold_down", at_b / 30)
    assert result.combinations[result.hold_downs[0].combination].steel_factors["wind_up"] == 1.4
    stated = [force for one in result.hold_downs for force in (one.uplift_kN, one.horizontal_kN, one.resultant_kN)]
    assert stated == close([at_a, 1.4 * 9, math.hypot(at_a, 1.4 * 9), at_b, 0, at_b])


def test_two_pins_take_the_rafters_thrust_with_no_uplift():
    inputs = triangle(live_kN=20, hold_down_capacity_kN=19)
    inputs["nodes"][1]["support"] = "pin"
    result = checked(**inputs)
    assert_governs(result, "B", "hold_down", (1.3 * weight(C24, (100, 120), 2.5) + 1.5 * 20) / 1.5 / 19)
    assert [one.uplift_kN for one in result.hold_downs] == [0, 0]
    assert not result.passes


def test_a_tank_that_may_be_empty_does_not_resist_uplift():
    empty, full = blown(), blown(others=[["dead", "C", 0, -10]])
    assert [one.uplift_kN for one in full.hold_downs] == close([one.uplift_kN for one in empty.hold_downs])
    assert checks_of(full, "AB")["buckling"].utilisation == close(checks_of(empty, "AB")["buckling"].utilisation)


@pytest.mark.parametrize(
    ("plate", "steel", "fy_kN", "per_bolt_N", "bolts", "width_mm"),
    [
        # Shear, 2 × 0.4 × 113 × 400 / 1.35. The strap is 6d wide at the least.
        (6.3, (250, 400), 30, 26808, 2, 75),
        (6.3, (250, 400), 110, 26808, 4, 75),
        # The strap yields: 82.7 kN × 1.10 / (6 × 150).
        (3, (150, 250), 110, 26808, 4, 105),
        # It ruptures at the hole: 82.7 × 1.35 / (6 × 260) + 15.
        (3, (240, 260), 110, 26808, 4, 90),
    ],
)
def test_the_hold_downs_bolts_and_strap(plate, steel, fy_kN, per_bolt_N, bolts, width_mm):
    steels = {"steels": [["plate", *steel], ["4.6", 235, 400]], "plate_steel": "plate"}
    result = blown(fy_kN=fy_kN, joints="bolted", bolts=[[12, 1]], plates=[[plate, 1]], **steels)
    anchor = result.hold_downs[0]
    assert anchor.bolts == max(2, math.ceil(1000 * math.hypot(*anchor_forces(result, "A")) / per_bolt_N)) == bolts
    assert (anchor.diameter_mm, anchor.strap_thickness_mm, anchor.strap_width_mm) == (12, 2 * plate, width_mm)


def test_bearing_can_set_the_hold_downs_bolts():
    """2 × 2.4 × 20 × 3 × 250 / 1.35 = 53.3 kN a bolt, against 74.5 in shear, for a pull of 139 kN."""
    steels = {"steels": [["plate", 150, 250], ["4.6", 235, 400]], "plate_steel": "plate"}
    result = blown(fy_kN=192, joints="bolted", bolts=[[20, 1]], plates=[[3, 1]], **steels)
    assert [one.bolts for one in result.hold_downs] == [3, 3]


def test_a_brace_holds_a_150th_of_the_largest_compression_at_its_node():
    """With the wind in full. Seven trusses lean on one braced bay: Fd = (2/3) n F1d."""
    result = checked(**king_post(internal_pressure="dominant_opening"))
    braces = {brace.node: brace for brace in result.bracing}
    assert set(braces) == {"B", "C", "D", "F"}
    for node in braces:
        beside = [member.id for member in result.members if node in (member.start, member.end)]
        rows = ultimate(result.cases)
        compression = max(-combined(result, one.steel, "forces_kN", name) for name in beside for one in rows)
        assert braces[node].compression_kN == close(compression), node
        assert braces[node].force_kN == close(compression / 150)
        assert braces[node].bay_force_kN == close(2 / 3 * 7 * compression / 150)


def test_a_brace_is_stiff_enough_for_any_number_of_panels():
    """2 (1 + cos π/m) π² E0,ef I / L1³ rises to 4 π² E0,ef I / L1³. The shorter panel asks for more."""
    brace = next(brace for brace in checked(**king_post()).bracing if brace.node == "B")
    assert brace.stiffness_kN_m == close(4 * math.pi**2 * KMOD * C24.e_mean * (180 * 80**3 / 12) / 1500**3)


def test_braced_bays_are_at_most_20_m_apart():
    """With trusses 3 m apart, one bay then holds seven of the 31."""
    brace = checked(**shed(length_m=90)).bracing[0]
    assert brace.bay_force_kN == close(2 / 3 * 7 * brace.force_kN)


def test_a_corner_needs_a_brace_even_if_none_is_stated():
    inputs = triangle(live_kN=10)
    inputs["nodes"][2]["restrained"] = False
    result = checked(**inputs)
    assert [(brace.node, brace.stated) for brace in result.bracing] == [("C", False)]
