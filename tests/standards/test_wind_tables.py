"""The tables of NBR 6123:2023. The building is 10 m wide and 30 m long unless a case says otherwise."""

import math

import pytest
from standards.by_hand import table
from standards.projects import checked, close, gable, shed

import xltruss

S2 = table("""
    category  b_A   b_B   b_C   p_A    p_B    p_C    floor_m
    I         1.10  1.11  1.12  0.06   0.065  0.07    5
    II        1.00  1.00  1.00  0.085  0.09   0.10    5
    III       0.94  0.94  0.93  0.10   0.105  0.115   5
    IV        0.86  0.85  0.84  0.12   0.125  0.135   5
    V         0.74  0.73  0.71  0.15   0.16   0.175  10
""")
FR = {"A": 1.00, "B": 0.98, "C": 0.95}

S3 = {"essential": 1.11, "crowded": 1.06, "ordinary": 1.00, "unoccupied": 0.95, "temporary": 0.83}

# h/b is the upper limit of each band, which the band includes.
ROOFS = table("""
    h/b  slope  EF    GH    EG    FH    gable  corner  eaves  ridge
    0.5   0     -0.8  -0.4  -0.8  -0.4  -2.0   -2.0    -2.0   .
    0.5   5     -0.9  -0.4  -0.8  -0.4  -1.4   -1.2    -1.2   -1.0
    0.5  10     -1.2  -0.4  -0.8  -0.6  -1.4   -1.4    .      -1.2
    0.5  15     -1.0  -0.4  -0.8  -0.6  -1.4   -1.2    .      -1.2
    0.5  20     -0.4  -0.4  -0.7  -0.6  -1.0   .       .      -1.2
    0.5  30      0    -0.4  -0.7  -0.6  -0.8   .       .      -1.1
    0.5  45     +0.3  -0.5  -0.7  -0.6  .      .       .      -1.1
    0.5  60     +0.7  -0.6  -0.7  -0.6  .      .       .      -1.1
    1.5   0     -0.8  -0.6  -1.0  -0.6  -2.0   -2.0    -2.0   .
    1.5   5     -0.9  -0.6  -0.9  -0.6  -2.0   -2.0    -1.5   -1.0
    1.5  10     -1.1  -0.6  -0.8  -0.6  -2.0   -2.0    -1.5   -1.2
    1.5  15     -1.0  -0.6  -0.8  -0.6  -1.8   -1.5    -1.5   -1.2
    1.5  20     -0.7  -0.5  -0.8  -0.6  -1.5   -1.5    -1.5   -1.0
    1.5  30     -0.2  -0.5  -0.8  -0.8  -1.0   .       .      -1.0
    1.5  45     +0.2  -0.5  -0.8  -0.8  .      .       .      .
    1.5  60     +0.6  -0.5  -0.8  -0.8  .      .       .      .
    6     0     -0.8  -0.6  -0.9  -0.7  -2.0   -2.0    -2.0   .
    6     5     -0.8  -0.6  -0.8  -0.8  -2.0   -2.0    -1.5   -1.0
    6    10     -0.8  -0.6  -0.8  -0.8  -2.0   -2.0    -1.5   -1.2
    6    15     -0.8  -0.6  -0.8  -0.8  -1.8   -1.8    -1.5   -1.2
    6    20     -0.8  -0.6  -0.8  -0.8  -1.5   -1.5    -1.5   -1.2
    6    30     -1.0  -0.5  -0.8  -0.7  -1.5   .       .      .
    6    40     -0.2  -0.5  -0.8  -0.7  -1.0   .       .      .
    6    50     +0.2  -0.5  -0.8  -0.7  .      .       .      .
    6    60     +0.5  -0.5  -0.8  -0.7  .      .       .      .
""")

# The first four coefficients are for wind along the ridge, and the last four for wind across it.
WALLS = table("""
    h/b  a/b  A1B1  A2B2  C     D     A     B     C1D1  C2D2
    0.5  1.5  -0.8  -0.5  +0.7  -0.4  +0.7  -0.4  -0.8  -0.4
    0.5  2    -0.8  -0.4  +0.7  -0.3  +0.7  -0.5  -0.9  -0.5
    1.5  1.5  -0.9  -0.5  +0.7  -0.5  +0.7  -0.5  -0.9  -0.5
    1.5  4    -0.9  -0.4  +0.7  -0.3  +0.7  -0.6  -0.9  -0.5
    6    1.5  -1.0  -0.6  +0.8  -0.6  +0.8  -0.6  -1.0  -0.6
    6    2    -1.0  -0.5  +0.8  -0.3  +0.8  -0.6  -1.0  -0.6
""")
# Between a/b = 1.5 and 2 the coefficients are interpolated.
WALLS_BETWEEN = (0.5, 1.75, -0.8, -0.45, +0.7, -0.35, +0.7, -0.45, -0.85, -0.45)


def wind_of(**inputs):
    return checked(**gable(**inputs)).wind


def speed(wind, direction):
    return next(one for one in wind.speeds if one.direction == direction)


def zone(wind, face, name):
    return next(one for one in wind.zones if (one.windward_face, one.zone) == (face, name))


def cpi(wind, *faces):
    """The least and the greatest internal pressure, with the wind on these faces."""
    values = [one.cpi for one in wind.zones if one.windward_face in faces]
    return min(values), max(values)


@pytest.mark.parametrize("row", S2, ids=lambda row: row[0])
@pytest.mark.parametrize(("size_class", "length_m"), [("A", 20), ("B", 20.1), ("B", 50), ("C", 50.1)])
def test_s2_and_the_dynamic_pressure(row, size_class, length_m):
    """The ridge is at 7 + 8 tan 45° = 15 m. Wind across it meets the long wall, and wind along it the 16 m gable."""
    wind = wind_of(slope_deg=45, span=16, eaves_height_m=7, length_m=length_m, terrain_category=row[0])

    def q(size):
        b, p = row[1 + "ABC".index(size)], row[4 + "ABC".index(size)]
        return 0.613 * (40 * b * FR[size] * 1.5**p) ** 2

    assert (wind.q_90_Pa, wind.q_0_Pa, speed(wind, "local").q_Pa) == close((q(size_class), q("A"), q("A")))


@pytest.mark.parametrize(
    ("span", "eaves_m", "length_m", "along", "across"),
    [(24, 4, 60, "B", "C"), (10, 16, 15, "B", "B"), (10, 46, 30, "C", "C")],
)
def test_the_class_follows_the_largest_dimension_of_the_face(span, eaves_m, length_m, along, across):
    wind = wind_of(slope_deg=45, span=span, eaves_height_m=eaves_m, length_m=length_m)
    assert [speed(wind, direction).size_class for direction in ("0", "90", "local")] == [along, across, "A"]


@pytest.mark.parametrize("row", S2, ids=lambda row: row[0])
def test_s2_is_constant_near_the_ground(row):
    category, b, _, _, p, _, _, floor_m = row
    wind = wind_of(slope_deg=10, eaves_height_m=2, terrain_category=category)
    assert speed(wind, "0").s2 == close(b * (floor_m / 10) ** p)


def tan(degrees):
    return math.tan(math.radians(degrees))


@pytest.mark.parametrize(
    ("topography", "hill_deg", "hill_m", "s1"),
    [  # With z = 4 m, on a hill of 40 m, 2.5 − z/d = 2.4.
        ("flat", 10, 40, 1.0),
        ("valley", 10, 40, 0.9),
        ("hill", 3, 40, 1.0),
        ("hill", 4, 40, 1 + 2.4 * tan(3) / 3),
        ("hill", 6, 40, 1 + 2.4 * tan(3)),
        ("hill", 12, 40, 1 + 2.4 * tan(9)),
        ("hill", 17, 40, 1 + 2.4 * tan(14)),
        ("hill", 31, 40, 1 + 2.4 * (tan(14) + 0.31) / 2),
        ("hill", 45, 40, 1 + 2.4 * 0.31),
        ("hill", 70, 40, 1 + 2.4 * 0.31),
        ("hill", 45, 1, 1.0),
    ],
)
def test_s1(topography, hill_deg, hill_m, s1):
    wind = wind_of(slope_deg=5, eaves_height_m=4, topography=topography, hill_slope_deg=hill_deg, hill_height_m=hill_m)
    assert wind.q_0_Pa == close(0.613 * (40 * s1 * 0.5**0.085) ** 2)


@pytest.mark.parametrize(("use", "s3"), S3.items())
def test_s3(use, s3):
    wind = wind_of(slope_deg=5, building_use=use, wind_speed_m_s=33)
    assert [wind.q_0_Pa, speed(wind, "local").q_Pa] == close([0.613 * (33 * s3 * 0.5**0.085) ** 2] * 2)


def test_typed_factors_replace_s1_and_s3():
    wind = wind_of(slope_deg=5, s1_factor=1.3, s3_factor=1.2, topography="valley", building_use="temporary")
    assert wind.q_0_Pa == close(0.613 * (40 * 1.3 * 1.2 * 0.5**0.085) ** 2)


def roof_coefficients(wind):
    across = zone(wind, "left", "EF/GH")
    along = [zone(wind, "front", name).ce_left for name in ("EG", "FH")]
    return [across.ce_left, across.ce_right, *along, wind.purlin_ce]


def listed(row):
    """EF, GH, EG, FH and the strongest suction anywhere on the roof."""
    return [*row[2:6], min(value for value in row[2:] if value is not None)]


@pytest.mark.parametrize("row", [row for row in ROOFS if row[1]], ids=lambda row: f"{row[0]}-{row[1]}")
def test_gable_roofs(row):
    assert roof_coefficients(wind_of(slope_deg=row[1], eaves_height_m=10 * row[0])) == close(listed(row))


@pytest.mark.parametrize(("band", "eaves_m"), [(0.5, 1.5), (1.5, 5.05), (6, 15.05)])
def test_each_band_starts_just_above_the_last_and_slopes_are_interpolated(band, eaves_m):
    at_0, at_5 = (listed(row) for row in ROOFS if row[0] == band and row[1] <= 5)
    at_2 = [0.6 * flat + 0.4 * sloped for flat, sloped in zip(at_0, at_5, strict=True)]
    assert roof_coefficients(wind_of(slope_deg=2, eaves_height_m=eaves_m)) == close(at_2)


@pytest.mark.parametrize("inputs", [{"slope_deg": 61}, {"span": 5, "eaves_height_m": 30.5, "length_m": 10}])
def test_a_roof_outside_the_table_is_refused(inputs):
    with pytest.raises(xltruss.InputError):
        wind_of(**inputs)


@pytest.mark.parametrize(("length_m", "ce"), [(10, -0.6), (12.5, -0.5), (20, -0.2), (40, -0.2)])
def test_zones_i_and_j_go_from_fh_to_minus_0_2(length_m, ce):
    assert zone(wind_of(length_m=length_m), "front", "IJ").ce_left == close(ce)


@pytest.mark.parametrize(("length_m", "eaves_m", "end_m"), [(12, 4, 10 / 3), (24, 4, 6), (40, 3, 6)])
def test_zone_eg_ends_at_a_third_of_b_or_a_quarter_of_a_but_within_2h(length_m, eaves_m, end_m):
    wind = wind_of(length_m=length_m, eaves_height_m=eaves_m)
    assert (zone(wind, "front", "EG").to_m, zone(wind, "front", "FH").to_m) == close((end_m, length_m / 2))


def test_typed_coefficients_replace_the_tables():
    typed = {"ce_windward": 0.45, "ce_leeward": -0.65, "ce_along_min": -1.3, "ce_along_max": 0.15, "ce_local": -2.5}
    wind = wind_of(**typed, cpi_min=-0.55, cpi_max=0.35)
    across = zone(wind, "right", "EF/GH")
    along = [one.ce_left for one in wind.zones if one.direction == "0"]
    assert [across.ce_right, across.ce_left, min(along), max(along), wind.purlin_ce] == close(list(typed.values()))
    assert cpi(wind, "left") == cpi(wind, "back") == (-0.55, 0.35)


def with_openings(*openings, **inputs):
    return wind_of(internal_pressure="openings", openings=list(openings), **inputs)


@pytest.mark.parametrize("row", [*WALLS, WALLS_BETWEEN], ids=lambda row: f"{row[0]}-{row[1]}")
def test_walls(row):
    """With one opening, the pressure inside is that of the wall at the opening."""
    height, length, a1, a2, c, d, a, b, c1, c2 = row
    building = {"eaves_height_m": 10 * height, "length_m": 10 * length}
    a3 = a2 + (-0.2 - a2) * min(length - 1, 1)

    def inside(wall, position_m):
        wind = with_openings([wall, 10, position_m, False], **building)
        assert all(low == high for low, high in (cpi(wind, face) for face in ("left", "right", "front", "back")))
        return [cpi(wind, face)[0] for face in ("left", "right", "front", "back")]

    #                                   wind on the:  left, right, front, back
    assert inside("left", 2.5) == close([a, b, a1, a3])
    assert inside("right", 5.5 * length) == close([b, a, a3, a2])
    assert inside("front", 3) == close([c1, c2, c, d])
    assert inside("back", 7) == close([c2, c1, d, c])


@pytest.mark.parametrize(("eaves_m", "wall"), [(5, 0.7), (15, 0.7), (16, 0.8)])
def test_the_windward_overhang_takes_the_walls_pressure_from_below(eaves_m, wall):
    wind = wind_of(eaves_height_m=eaves_m, overhang_mm=500)
    for one in wind.zones:
        below_left, below_right = (wall if one.windward_face == side else one.cpi for side in ("left", "right"))
        assert one.q_Pa == (wind.q_0_Pa if one.windward_face in ("front", "back") else wind.q_90_Pa)
        assert one.left_Pa == close((one.ce_left - one.cpi) * one.q_Pa)
        assert one.right_Pa == close((one.ce_right - one.cpi) * one.q_Pa)
        assert one.left_eave_Pa == close((one.ce_left - below_left) * one.q_Pa)
        assert one.right_eave_Pa == close((one.ce_right - below_right) * one.q_Pa)


@pytest.mark.parametrize(
    ("rule", "least", "greatest"), [("two_faces", -0.3, 0.2), ("four_faces", -0.3, 0), ("airtight", -0.2, 0)]
)
def test_internal_pressure_by_the_simple_rules(rule, least, greatest):
    wind = wind_of(internal_pressure=rule)
    assert [cpi(wind, face) for face in ("left", "right", "front", "back")] == [(least, greatest)] * 4


@pytest.mark.parametrize(
    ("ratio", "windward"), [(1, 0.1), (1.5, 0.3), (2, 0.5), (3, 0.6), (4.5, 0.7), (6, 0.8), (50, 0.8)]
)
def test_internal_pressure_with_a_dominant_opening(ratio, windward):
    """The opening may also lie in a side wall, where the suction is −0.9 at this building's proportions."""
    wind = wind_of(internal_pressure="dominant_opening", dominant_opening_ratio=ratio)
    assert cpi(wind, "left") == cpi(wind, "front") == close((-0.9, windward))


def balanced(*openings):
    """cpi at which Σ ±A √|Ce − cpi| = 0, over (area, Ce)."""
    low, high = -2, 2
    for _ in range(60):
        middle = (low + high) / 2
        inflow = sum(math.copysign(area * math.sqrt(abs(ce - middle)), ce - middle) for area, ce in openings)
        low, high = (middle, high) if inflow > 0 else (low, middle)
    return low


def test_the_flow_balance_opens_and_closes_the_doors_in_the_worst_way():
    """A door of 12 m² in the left wall and one of 6 m² in the right, and fixed vents of 2 m² and 3 m²."""
    doors = [["left", 12, 12, True], ["right", 6, 12, True]]
    wind = with_openings(*doors, ["left", 2, 20, False], ["front", 3, 3, False])
    vents = [(2, 0.7), (3, -0.9)]
    assert cpi(wind, "left") == close((balanced(*vents, (6, -0.5)), balanced(*vents, (12, 0.7))))
    vents = [(2, -0.2), (3, 0.7)]
    assert cpi(wind, "front") == close((balanced(*vents, (12, -0.4), (6, -0.4)), balanced(*vents)))


def test_a_gap_along_a_wall_is_shared_among_its_zones_by_length():
    """Along 30 m, A1 is 6 m long, A2 9 m and A3 15 m. On a gable, C1 is 2h = 4 m long when the eaves are at 2 m."""
    gap, vent = {"face": "left", "area_m2": 3}, ["front", 1, 3, False]
    assert cpi(with_openings(gap, vent), "front")[0] == close(balanced((0.6, -0.8), (0.9, -0.4), (1.5, -0.2), (1, 0.7)))
    gap, vent = {"face": "back", "area_m2": 5}, ["left", 1, 15, False]
    assert cpi(with_openings(gap, vent, eaves_height_m=2), "left")[0] == close(balanced((2, -0.9), (3, -0.5), (1, 0.7)))


def test_the_reference_method_finds_its_wind_at_10_degrees_with_no_floor():
    """The ridge is then at 4 + 5 tan 10° = 4.88 m. Category IV, with class A along the ridge and B across it."""
    result = checked(**shed(method="reference", wind_speed_m_s=45, s3_factor=1.06))
    z = (4 + 5 * tan(10)) / 10
    q_0, q_90 = 0.613 * (45 * 1.06 * 0.86 * z**0.12) ** 2, 0.613 * (45 * 1.06 * 0.85 * 0.98 * z**0.125) ** 2
    assert (result.wind.q_0_Pa, result.wind.q_90_Pa) == close((q_0, q_90))
    pressures = {one.case: one.left_Pa for one in result.wind.zones}
    assert pressures == pytest.approx({"wind_down": (-0.2 + 0.805) * q_0, "wind_up": (-1.2 - 0.69) * q_90}, rel=2e-3)


def test_a_dominant_opening_in_a_tall_building_can_meet_more_suction():
    assert cpi(wind_of(internal_pressure="dominant_opening", eaves_height_m=16), "left") == close((-1.0, 0.8))


@pytest.mark.parametrize(("typed", "expected"), [({"cpi_min": -0.6}, (-0.6, 0.2)), ({"cpi_max": 0.5}, (-0.3, 0.5))])
def test_one_typed_cpi_leaves_the_other_to_the_rule(typed, expected):
    assert cpi(wind_of(internal_pressure="two_faces", **typed), "left") == expected


def test_with_every_door_shut_the_building_is_airtight():
    wind = with_openings(["left", 10, 12, True])
    assert (cpi(wind, "left"), cpi(wind, "right")) == (close((-0.2, 0.7)), close((-0.5, 0)))


def test_the_flow_balance_is_refused_beyond_the_table_of_walls():
    with pytest.raises(xltruss.InputError):
        with_openings(["left", 10, 12, False], length_m=41)


@pytest.mark.parametrize(("length_m", "eaves_m"), [(6, 4), (9.5, 4.9)])
def test_a_building_shorter_than_its_span_is_read_both_ways(length_m, eaves_m):
    """h/b is below 1/2 on the span and above it on the length. At 20°, EF is −0.4 and −0.7 in those bands."""
    wind = wind_of(slope_deg=20, length_m=length_m, eaves_height_m=eaves_m)
    across = {(round(one.ce_left, 9), round(one.ce_right, 9)) for one in wind.zones if one.windward_face == "left"}
    assert across == {(-0.4, -0.4), (-0.7, -0.5)}
    assert wind.purlin_ce == close(-1.5)
    lifted = next(one for one in wind.zones if one.case == "wind_along_up")
    assert lifted.ce_left == close(-0.8)


def test_a_short_building_with_openings_takes_the_worst_dominant_opening():
    """h/b is 2 on the length, where the windward wall has +0.8 and a side wall −1.0."""
    wind = with_openings(["left", 1, 1, False], slope_deg=20, length_m=4, eaves_height_m=8, dominant_opening_ratio=1)
    assert cpi(wind, "left") == close((-1.0, 0.8))


@pytest.mark.parametrize(("eaves_m", "length_m", "wall"), [(4, 30, 0.7), (16, 30, 0.8), (8, 4, 0.8)])
def test_the_pressures_on_a_purlin(eaves_m, length_m, wall):
    """In class A, with the worst cpi of any direction."""
    wind = wind_of(eaves_height_m=eaves_m, length_m=length_m, ce_local=-1.8, ce_windward=0.4)
    q = speed(wind, "local").q_Pa
    assert wind.purlin_down_Pa == close((0.4 + 0.3) * q)
    assert (wind.purlin_up_Pa, wind.purlin_eave_up_Pa) == close(((-1.8 - 0.2) * q, (-1.8 - wall) * q))


@pytest.mark.parametrize("name", ["ce_windward", "ce_leeward", "ce_along_min", "ce_along_max"])
def test_the_purlin_takes_a_typed_suction_that_is_stronger_than_the_local_one(name):
    assert wind_of(**{name: -2.2}).purlin_ce == -2.2


def test_typed_coefficients_under_reference():
    typed = {"ce_windward": -1.5, "ce_along_max": 0.1, "cpi_min": -0.4, "cpi_max": 0.3}
    wind = checked(
        **shed(method="reference", span_m=21, sheets_per_side="auto", roofing="steel_sheet", length_m=60, **typed)
    ).wind
    assert [speed(wind, direction).size_class for direction in ("0", "90")] == ["B", "C"]
    expected = [0.5 * wind.q_0_Pa, -1.8 * wind.q_90_Pa]
    assert [one.left_Pa for one in wind.zones] == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize(("wall", "vent_ce"), [("left", -0.9), ("front", -0.8)])
def test_a_gap_along_the_windward_wall_counts_in_full(wall, vent_ce):
    vent = ["front" if wall == "left" else "left", 2, 1, False]
    wind = with_openings({"face": wall, "area_m2": 3}, vent)
    assert cpi(wind, wall)[1] == close(balanced((3, 0.7), (2, vent_ce)))


def test_a_tower_with_typed_coefficients_takes_the_walls_of_the_tallest_band():
    typed = {"ce_windward": -1, "ce_leeward": -0.6, "ce_along_min": -1.1, "ce_along_max": -0.3, "ce_local": -2}
    tower = {"span": 4, "length_m": 8, "eaves_height_m": 30, **typed}
    wind = wind_of(internal_pressure="dominant_opening", dominant_opening_ratio=1, **tower)
    assert cpi(wind, "left") == close((-1.0, 0.1))
    assert wind.purlin_eave_up_Pa == close((-2 - 0.8) * speed(wind, "local").q_Pa)
    with pytest.raises(xltruss.InputError):
        with_openings(["left", 1, 1, False], **tower)


@pytest.mark.parametrize("typed", [{"wind_down_Pa": 400}, {"wind_up_Pa": -900}])
def test_the_reference_methods_own_pressures_are_refused_under_code(typed):
    with pytest.raises(xltruss.InputError, match=next(iter(typed))):
        wind_of(**typed)


@pytest.mark.parametrize(("rule", "is_named"), [("two_faces", True), ("openings", False)])
def test_openings_that_the_rule_does_not_use_are_named(rule, is_named):
    result = checked(**gable(internal_pressure=rule, openings=[["left", 10, 3, False]]))
    assert any("openings" in warning.lower() for warning in result.warnings) == is_named
