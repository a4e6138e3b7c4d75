"""NBR 7190-1 section 8, by virtual work.

A load W at the apex of the triangle moves it W / E · (2 × 2500 / 1.2² / A_rafter + 4000 / 1.5² / A_tie).
"""

import math

import numpy as np
import pytest
from standards.by_hand import C24, D40, KMOD, WOODS, movement, named, weight
from standards.projects import assert_governs, checked, close, custom, joint_of, node, shed, triangle, utilisations

each_wood = pytest.mark.parametrize("wood", WOODS, ids=named)


def sag(wood, load_kN):
    return 1000 * load_kN / wood.e_mean * (2 * 2500 / 1.2**2 + 4000 / 1.5**2) / (100 * 120)


def own(wood):
    return weight(wood, (100, 120), 2.5)


def loaded(wood, **loads):
    """Loads at the apex in kN, downward, by case. Every other keyword is an input."""
    point_loads = [
        [case, "C", 0, -loads.pop(case)] for case in ("dead", "live", "wind_down", "wind_up") if case in loads
    ]
    return checked(**triangle(strength_class=wood.name, point_loads=point_loads, **loads))


@each_wood
@pytest.mark.parametrize(
    ("loads", "load_kN"),
    [
        ({"dead": 2, "live": 20, "wind_down": 10}, 2 + 20 + 0.3 * 10),
        ({"dead": 2, "live": 10, "wind_down": 20}, 2 + 20 + 0.4 * 10),
        ({"live": 5, "wind_up": -25}, -25),
    ],
    ids=["live load leads", "wind leads", "upward"],
)
def test_instantaneous(wood, loads, load_kN):
    result = loaded(wood, **loads, instant_limit_ratio=450)
    assert_governs(result, "C", "deflection_instant", abs(sag(wood, own(wood) + load_kN)) / (4000 / 450))


@each_wood
def test_final(wood):
    """(G + 0.3 Q)(1 + φ), with φ = 2 in moisture class 4. Wind does not creep."""
    result = loaded(wood, dead=15, live=10, wind_down=5, moisture_class=4, final_limit_ratio=290)
    assert_governs(result, "C", "deflection_final", 3 * sag(wood, own(wood) + 15 + 0.3 * 10) / (4000 / 290))


@each_wood
@pytest.mark.parametrize("share", [0, 0.6])
def test_net_final_after_the_precamber(wood, share):
    result = loaded(wood, dead=15, live=10, moisture_class=4, net_limit_ratio=340, precamber_share=share)
    precamber = share * sag(wood, own(wood) + 15)
    final = 3 * sag(wood, own(wood) + 15 + 0.3 * 10)
    assert result.design.precamber_mm == close(precamber)
    assert_governs(result, "C", "deflection_net", (final - precamber) / (4000 / 340))
    assert utilisations(result, "C")["deflection_final"] == close(final / (4000 / 150))


@each_wood
def test_brittle_finishes_limit_what_the_variable_loads_add(wood):
    result = loaded(wood, dead=2, live=20, wind_down=10, brittle_finishes=True)
    assert_governs(result, "C", "deflection_variable", sag(wood, 20 + 0.3 * 10) / (4000 / 500))
    assert "deflection_variable" not in utilisations(loaded(wood, dead=2, live=20), "C")


@each_wood
def test_the_reference_method_takes_kmod_off_the_modulus(wood):
    result = loaded(wood, dead=10, live=20, method="reference")
    assert_governs(result, "C", "deflection_instant", sag(wood, own(wood) + 30) / KMOD / (4000 / 300))
    final = 1.8 * sag(wood, own(wood) + 10 + 0.3 * 20) / KMOD
    assert utilisations(result, "C")["deflection_final"] == close(final / (4000 / 150))


@each_wood
def test_joint_slip(wood):
    """Kser = 2 ρ^1.5 d / 23 on each of a bolt's two planes.

    Under W at the apex, the rafters' bolts carry W / 1.2 at the heels. The other four groups carry the thrust, W / 1.5.
    """
    hardware = {"joints": "bolted", "bolt_diameter_mm": 12, "rafter": (100, 119), "tie": (100, 119)}
    live_kN = wood.rho_k / 32
    result = loaded(wood, live=live_kN, **hardware)
    bolt_kN_mm = 2 * 2 * wood.rho**1.5 * 12 / 23 / 1000
    shares = {joint.id: 1 / 1.2 if joint.id in ("A:AC", "B:CB") else 1 / 1.5 for joint in result.joints}
    slip = sum(live_kN * share**2 / (joint_of(result, name).bolts * bolt_kN_mm) for name, share in shares.items())
    moved = sag(wood, live_kN) * 120 / 119 + slip - result.cases["self_weight"].displacements_mm["C"][1]
    assert_governs(result, "C", "deflection_instant", moved / (4000 / 300))
    rigid = loaded(wood, live=10, joint_slip=False, **hardware)
    assert -rigid.cases["live"].displacements_mm["C"][1] == close(sag(wood, 10) * 120 / 119)


@pytest.mark.parametrize("side", [1, -1], ids=["right", "left"])
def test_a_cantilever_is_limited_as_a_span_of_twice_its_length(side):
    """D is 1.5 m beyond the roller."""
    nodes = [
        node("A", 0, 0, "pin"),
        node("B", 4 * side, 0, "roller"),
        node("C", 4 * side, 1.5),
        node("D", 5.5 * side, 0),
    ]
    members = [[name, name[0], name[1], "all"] for name in ("AB", "AC", "BC", "BD", "CD")]
    result = checked(**custom(nodes, members, sections={"all": [120, 120]}, point_loads=[["live", "D", 0, -20]]))
    moved = sum(movement(result, C24.e_mean, result.cases[name].loads_kN, "D") for name in ("self_weight", "live"))
    assert_governs(result, "D", "deflection_cantilever", moved / (2 * 1500 / 300))


def test_a_scissors_truss_spreads():
    """The roller moves most under the final combination, as φ = 2."""
    inputs = shed(typology="scissors", moisture_class=4, strength_class="T3-C24", wind_speed_m_s=20, spread_limit_mm=12)
    result = checked(**inputs)
    moved = {name: movement(result, C24.e_mean, case.loads_kN, "T0R", (1, 0)) for name, case in result.cases.items()}
    spread = 3 * (moved["self_weight"] + moved["dead"] + 0.3 * moved["live"])
    assert result.design.spread_mm == close(spread)
    assert utilisations(result, "T0R")["spread"] == close(spread / 12)


def test_an_indeterminate_truss_slips_as_virtual_work_says():
    """With two pins, the tie does nothing, and the rafters' bolts slip as before. Slip leaves the forces alone."""
    inputs = triangle(live_kN=10, joints="bolted", bolt_diameter_mm=12, rafter=(100, 119), tie=(100, 119))
    inputs["nodes"][1]["support"] = "pin"
    result = checked(**inputs)
    bolt_kN_mm = 2 * 2 * C24.rho**1.5 * 12 / 23 / 1000
    slip = 2 * sum(
        10 * share**2 / (joint_of(result, name).bolts * bolt_kN_mm)
        for name, share in (("A:AC", 1 / 1.2), ("C:AC", 1 / 1.5))
    )
    elastic = 10_000 * 2 * 2500 / 1.2**2 / (C24.e_mean * 100 * 119)
    assert result.cases["live"].displacements_mm["C"] == close((0, -elastic - slip))


@pytest.mark.parametrize("typology", ["fink", "scissors"])
def test_slip_in_every_joint_of_a_roof(typology):
    """The work of a case's loads is Σ N² L / EA over the members and Σ F² / K over the bolt groups.

    The members are too shallow for a second row, so every bolt is one that strength needs.
    """
    sections = {name: [100, 110] for name in ("top", "bottom", "web")}
    result = checked(**shed(typology=typology, sections=sections, joints="bolted", bolt_diameter_mm=12))
    case = result.cases["point_T1-T2"]
    work = sum(np.dot(case.loads_kN[one.id], case.displacements_mm[one.id]) for one in result.nodes)
    in_members = sum(case.forces_kN[one.id] ** 2 * one.length_m * 1e6 / (D40.e_mean * 11000) for one in result.members)
    bolt_kN_mm = 2 * 2 * D40.rho**1.5 * 12 / 23 / 1000
    in_joints = sum(math.hypot(*case.joint_forces_kN[one.id]) ** 2 / (one.bolts * bolt_kN_mm) for one in result.joints)
    assert work == pytest.approx(in_members + in_joints, rel=1e-6)


def test_a_node_that_the_wind_lifts_is_held_to_the_same_limit():
    result = checked(**triangle(point_loads=[["wind_up", "C", 0, 60]]))
    lift = 60_000 / C24.e_mean * (2 * 2500 / 1.2**2 + 4000 / 1.5**2) / (100 * 120)
    own = -result.cases["self_weight"].displacements_mm["C"][1]
    assert utilisations(result, "C")["deflection_instant"] == close((lift - own) / (4000 / 300))
