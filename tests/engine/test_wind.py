import math

import pytest
from pytest import approx
from roofs import checked, triangle

import xltruss
from xltruss.standards.nbr.nbr6123_2023.coefficients import balanced_cpi
from xltruss.standards.nbr.nbr6123_2023.speed import topographic_factor

TYPED = {"ce_windward": 0.5, "ce_leeward": -0.7, "ce_along_min": -1, "ce_along_max": -0.1, "ce_local": -2}


def zones(**inputs):
    return checked(joints="none", analysis="pinned", **inputs).wind.zones


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"slope_deg": 10}, (-1.2, -0.4, -0.8, -0.6, -0.2)),
        ({"slope_deg": 17.5}, (-0.7, -0.4, -0.75, -0.6, -0.2)),
        ({"slope_deg": 41}, (0.22, -0.4 - 0.1 * 11 / 15, -0.7, -0.6, -0.2)),
        ({"slope_deg": 20, "eaves_height_m": 5}, (-0.4, -0.4, -0.7, -0.6, -0.2)),
        ({"slope_deg": 20, "eaves_height_m": 5.1, "length_m": 15}, (-0.7, -0.5, -0.8, -0.6, -0.4)),
        ({"slope_deg": 35, "eaves_height_m": 16, "length_m": 10}, (-0.6, -0.5, -0.8, -0.7, -0.7)),
    ],
)
def test_roof_coefficients(inputs, expected):
    found = {(zone.windward_face, zone.zone): zone for zone in zones(**inputs)}
    across, back = found["left", "EF/GH"], found["right", "EF/GH"]
    assert (across.ce_left, across.ce_right, *(found["front", name].ce_left for name in ("EG", "FH", "IJ"))) == approx(
        expected
    )
    assert (back.ce_right, back.ce_left) == approx(expected[:2])


def test_the_cases_bound_every_zone_along_the_ridge():
    along = [zone for zone in zones(internal_pressure="two_faces") if zone.direction == "0"]
    assert {zone.case: round(zone.ce_left - zone.cpi, 9) for zone in along if zone.case} == {
        "wind_along_up": -0.9,
        "wind_along_down": 0.1,
    }
    assert [(zone.from_m, zone.to_m) for zone in along[:3]] == [(0, 7.5), (7.5, 15), (15, 30)]


@pytest.mark.parametrize(("length", "expected"), [(20, "AAA"), (20.5, "ABA"), (51, "ACA")])
def test_each_direction_has_its_class(length, expected):
    assert "".join(speed.size_class for speed in checked(length_m=length, sheets_per_side=4).wind.speeds) == expected


def test_s1_s2_and_s3():
    assert [topographic_factor("hill", slope, 50, 5) for slope in (3, 4.5, 10, 31, 60)] == approx(
        [
            1,
            1 + 1.2 * math.tan(math.radians(3)),
            1 + 2.4 * math.tan(math.radians(7)),
            1 + 1.2 * (math.tan(math.radians(14)) + 0.31),
            1.744,
        ]
    )
    speed = checked(topography="valley", building_use="essential", terrain_category="V").wind.speeds[0]
    assert (speed.height_m, speed.vk_m_s) == approx((10, 40 * 0.9 * 0.74 * 1.11))


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"internal_pressure": "two_faces"}, {-0.3, 0.2}),
        ({"internal_pressure": "four_faces"}, {-0.3, 0}),
        ({"internal_pressure": "airtight"}, {-0.2, 0}),
        ({"dominant_opening_ratio": 2}, {-0.9, 0.5}),
        ({"cpi_max": 0.4, "cpi_min": -0.1}, {-0.1, 0.4}),
    ],
)
def test_internal_pressure(inputs, expected):
    assert {zone.cpi for zone in zones(**inputs)} == expected


def test_flow_balance():
    # With two openings, cpi is the mean of their Ce weighted by the squares of their areas.
    assert balanced_cpi([(0.7, 2), (-0.5, 1)]) == approx((4 * 0.7 - 0.5) / 5)
    found = zones(internal_pressure="openings", openings=[["left", 2, 3, "yes"], ["right", 1, 28]])
    cpi = {
        face: sorted({zone.cpi for zone in found if zone.windward_face == face})
        for face in ("left", "right", "front", "back")
    }
    assert cpi["left"] == approx([-0.5, 0.46])
    assert cpi["right"] == approx([(4 * -0.5 + 0.7) / 5, 0.7])
    assert cpi["front"] == approx([(4 * -0.8 - 0.2) / 5, -0.2])
    assert cpi["back"] == approx([-0.8, (4 * -0.2 - 0.8) / 5])


def test_purlins_take_the_local_coefficient_and_class_a():
    wind = checked(slope_deg=15, length_m=60, internal_pressure="two_faces").wind
    assert wind.purlin_up_Pa == approx((-1.4 - 0.2) * wind.q_0_Pa)


def test_a_building_outside_the_tables_needs_typed_coefficients():
    tall = {"span_m": 5, "eaves_height_m": 31}
    with pytest.raises(xltruss.InputError, match=r"eaves_height_m.*ce_windward"):
        zones(**tall)
    assert zones(**tall, **TYPED)[0].ce_left == 0.5
    assert zones(length_m=8, **TYPED)[0].ce_left == 0.5


def test_a_lopsided_roof_and_long_walls_are_refused():
    lopsided = triangle(True)
    lopsided["nodes"][2]["x_m"] = 1
    with pytest.raises(xltruss.InputError, match="its own wind coefficients"):
        xltruss.check(**lopsided)
    with pytest.raises(xltruss.InputError, match="Table 6"):
        zones(length_m=50, internal_pressure="openings", openings=[["left", 2]])
