"""Published figures, quoted second-hand. They agree with the formulas to 1 %."""

import math

import pytest
from pytest import approx

import xltruss
from xltruss.formula import mechanics
from xltruss.standards.nbr.nbr6123_2023.speed import wind_speed
from xltruss.standards.nbr.nbr7190_2022 import fasteners as bolts
from xltruss.standards.nbr.nbr7190_2022 import material, members


@pytest.mark.parametrize(
    ("side", "area", "length", "force", "fc0k", "e005", "kmod", "beta_c", "expected"),
    [
        (150, 22500, 3000, 801.4, 14, 3500, 0.54, 0.2, (69.282, 1.395, 0.4292, 0.0155)),  # Nunes, UEPG 2022
        (150, 37500, 1500, 150e3, 26, 9400, 0.532, 0.1, (34.64, 0.580, 0.961, 0.42)),  # Santos, UFAL 2026, ex. 4.1
        (250, 37500, 4500, 150e3, 26, 9400, 0.532, 0.1, (62.33, 1.044, 0.732, 0.55)),
    ],
)
def test_compressed_members(side, area, length, force, fc0k, e005, kmod, beta_c, expected):
    slenderness = mechanics.slenderness(length, side)
    relative = members.relative_slenderness(slenderness, fc0k, e005)
    kc = members.buckling_factor(relative, members.buckling_parameter(relative, beta_c))
    assert (slenderness, relative, kc, force / area / (kc * kmod * fc0k / 1.4)) == approx(expected, rel=0.01)


def test_beam_v18_of_santos_ufpb_2024():
    project = xltruss.load()
    wood = material.timber(next(row for row in project.classes if row.name == "T3-D30"), project.inputs)
    bending, shear = 0.456 * wood.fmk_MPa / wood.gamma_w, 0.456 * wood.fv0k_MPa / wood.gamma_w_shear
    assert (bending, shear) == approx((9.77, 1.01), rel=0.01)
    assert members.oblique_bending(39.964e6 / mechanics.section_modulus(200, 375), 0) / bending == approx(
        0.8725, rel=1e-3
    )
    assert members.shear_stress(45_174, 200 * 375) / shear == approx(0.8916, rel=1e-3)


@pytest.mark.parametrize(("aspect", "beta_m"), [(1, 6.0), (2, 8.8), (3, 12.3), (5, 19.5), (10, 37.6), (20, 74.0)])
def test_lateral_stability_against_table_8(aspect, beta_m):
    assert members.beta_m(1.0, aspect) == approx(beta_m, abs=0.1)


def test_swedish_wood_example_4_1():
    along, at_45 = bolts.embedment(8, 390, "softwood"), bolts.embedment(8, 390, "softwood", 0.5)
    moment = bolts.yield_moment(8, 410)
    assert (moment, along, at_45) == approx((27_400, 29.42, 23.82), rel=1e-3)
    # Its one thick plate shares two modes with ours: crushing (9.91 kN, half to each of our planes) and two hinges.
    assert 2 * bolts.plane_resistance(at_45, 52, 8, 8, 410) == approx(9910, rel=1e-3)
    assert bolts.plane_resistance(at_45, 200, 8, 8, 410) == approx(5260, rel=1e-3)
    # The third, with one hinge, cannot occur between two plates. It follows from the same fe and My.
    assert at_45 * 52 * 8 * (math.sqrt(2 + 4 * moment / (at_45 * 8 * 52**2)) - 1) == approx(4830, rel=1e-3)


def test_swedish_wood_example_4_3():
    assert bolts.plane_resistance(bolts.embedment(16, 390, "softwood"), 90, 16, 8, 360) == approx(12_900, rel=0.01)


def test_wind_course_exercise():
    speed = wind_speed(xltruss.load(wind_speed_m_s=32, s3_factor=0.95).inputs, "90", "B", 14)
    assert speed.s2 == approx(0.9543, abs=5e-5)
    assert speed.q_Pa == approx(522, rel=0.015)


def test_the_published_shed_with_the_five_metre_floor():
    wind = xltruss.optimize(slope_deg=10, s3_factor=0.95, joints="none", optimizer="exact").wind
    assert (wind.q_0_Pa, wind.q_90_Pa) == approx((680.9, 649.4), abs=0.05)


@pytest.mark.parametrize("degrees", [5, 20, 33.7])
def test_a_simple_fink_in_closed_form(degrees):
    tan, sin = math.tan(math.radians(degrees)), math.sin(math.radians(degrees))
    nodes = [["A", 0, 0, "pin"], ["B", 3, 3 * tan], ["C", 6, 6 * tan], ["D", 9, 3 * tan], ["E", 12, 0, "roller"]]
    forces = (
        xltruss.check(
            template="custom",
            nodes=[*nodes, ["F", 4, 0], ["G", 8, 0]],
            members=[
                [name, *name, "all"] for name in ("AB", "BC", "CD", "DE", "AF", "FG", "GE", "BF", "FC", "CG", "GD")
            ],
            point_loads=[["live", node, 0, -1] for node in "BCD"],
            sections={"all": [100, 100]},
        )
        .cases["live"]
        .forces_kN
    )
    web = 0.25 * math.sqrt(1 + 9 * tan**2) / tan
    assert [forces[name] for name in ("AB", "BC", "AF", "FG", "BF", "FC")] == approx(
        [-1.5 / sin, -1.25 / sin, 1.5 / tan, 1 / tan, -web, web]
    )
