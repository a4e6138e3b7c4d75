"""Bearing, hold-downs and lateral bracing."""

import math

import pytest
from standards.by_hand import C24, D40, KMOD, combined, ultimate, weight
from standards.projects import assert_governs, checked, close, king_post, shed, triangle


@pytest.mark.parametrize(
    ("wood", "fc90", "length_mm"), [(C24, 2.5, 200), (D40, 0.25 * 26, 75)], ids=["tabulated", "a quarter of fc0"]
)
def test_bearing_across_the_grain(wood, fc90, length_mm):
    """The tie lies on the wall. αn = 1, because the support is at its end."""
    rafter, tie = (120, 120), (100, 120)
    inputs = triangle(rafter=rafter, tie=tie, strength_class=wood.name, live_kN=24, bearing_length_mm=length_mm)
    reaction = 1.3 * (weight(wood, rafter, 2.5) + weight(wood, tie, 2)) + 1.5 * 12
    assert_governs(checked(**inputs), "B", "bearing", 1000 * reaction / (100 * length_mm) / (KMOD * fc90 / 1.4))


def test_the_plates_on_their_seat_take_the_wind_in_full():
    hardware = {"plates": [[3, 1]], "steels": [["poor", 150, 250], ["4.6", 235, 400]], "plate_steel": "poor"}
    sections = {"rafter": (400, 200), "tie": (400, 200), "strength_class": "T3-D70"}
    loads = [["wind_down", "C", 0, -44]]
    result = checked(**triangle(joints="bolted", bearing_length_mm=40, point_loads=loads, **hardware, **sections))
    reaction = combined(result, {"self_weight": 1.3, "wind_down": 1.4}, "reactions_kN", "B")[1]
    assert_governs(result, "B", "plate_seat", 1000 * reaction / (2 * 40 * 3 * 150 / 1.10))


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
