"""Faults that users of other truss programs have reported."""

import json

import numpy as np
import pytest
from pytest import approx
from roofs import as_custom, checked, triangle

import xltruss
from xltruss.analysis.stability import loose_nodes
from xltruss.analysis.stiffness import Kinematics, solve
from xltruss.roof.typologies import standard_truss

TRIANGLE_FORCES = {"AC": -10, "CB": -10, "AB": 8}


def test_the_triangle():
    case = xltruss.check(**triangle()).cases["live"]
    assert case.forces_kN == approx(TRIANGLE_FORCES)
    assert [*case.reactions_kN["A"], *case.reactions_kN["B"]] == approx([0, 6, 0, 6])


@pytest.mark.parametrize("slope", [5, 41])
def test_the_fink_less_any_one_member_is_refused(slope):
    fink = as_custom(checked("reference", slope_deg=slope))
    for index in range(27):
        with pytest.raises(xltruss.InputError, match=r"mechanism.*loose: [TBM]"):
            xltruss.check(
                template="reference", **fink | {"members": fink["members"][:index] + fink["members"][index + 1 :]}
            )


@pytest.mark.parametrize("loads", [[], [["live", "C", 0, -12]]])
def test_two_rollers_are_refused(loads):
    with pytest.raises(xltruss.InputError, match=r"too few supports.*A, B, C"):
        xltruss.check(**triangle(supports=("roller", "roller"), point_loads=loads))


@pytest.mark.parametrize("scale", [1e-6, 1, 1e6])
def test_a_sound_truss_is_solved_at_any_scale(scale):
    slope = np.radians(5)
    truss = standard_truss("fink", 1e4 * scale, 5, (1250 * scale / np.cos(slope),) * 4, hanger=False)
    kinematics, loads = Kinematics(truss), np.zeros((30, 1, 1))
    loads[2 * truss.node_ids.index("T4") + 1] = -1
    assert loose_nodes(kinematics) == []
    assert solve(kinematics, np.full((27, 1), 1e4 * scale), loads).forces[0].item() == approx(-0.5 / np.sin(slope))


def test_signs_do_not_depend_on_a_members_direction():
    swapped = [[name, end, start, group] for name, start, end, group in triangle()["members"]]
    assert xltruss.check(**triangle(members=swapped)).cases["live"].forces_kN == approx(TRIANGLE_FORCES)


def test_nothing_is_divided_by_zero():
    with pytest.raises(xltruss.InputError, match="member AA starts and ends at A"):
        xltruss.check(**triangle(members=[*triangle()["members"], ["AA", "A", "A", "tie"]]))
    unloaded_hanger = checked(centre_hanger="yes", analysis="pinned")
    assert json.loads(unloaded_hanger.to_json())["cases"]["live"]["forces_kN"]["T4-C"] == approx(0, abs=1e-9)


def test_self_weight_stays_in_its_own_case():
    assert set(checked("reference", wind_down_Pa=0).cases["wind_down"].forces_kN.values()) == {0}


def test_a_roller_does_not_react_along_its_free_direction():
    reactions = xltruss.check(**triangle(point_loads=[["live", "B", 10, 0]])).cases["live"].reactions_kN
    assert (reactions["A"][0], reactions["B"][0]) == (approx(-10), 0)


def test_plan_and_slope_loads_differ():
    cases = xltruss.check(**triangle(True, point_loads=[], spacing_m=1, dead_load_Pa=1000, live_load_Pa=1000)).cases
    assert [sum(y for _, y in cases[name].loads_kN.values()) for name in ("live", "dead")] == approx([-4, -5])


@pytest.mark.parametrize(
    ("row", "column"), [(["D40", 40, 6, 14500, 10], "density_kg_m3"), (["D40", 40, 6, 12e9, 750], "e0_mean_MPa.*in Pa")]
)
def test_confused_units_are_named(row, column):
    with pytest.raises(xltruss.InputError, match=rf"classes\[1\].*{column}"):
        xltruss.load(classes=[row])


def test_a_misspelt_option_is_refused():
    with pytest.raises(xltruss.InputError, match=r'"suport".*"support"'):
        xltruss.load(**triangle(nodes=[{"id": "A", "x_m": 0, "y_m": 0, "suport": "pin"}]))


def test_a_decimal_comma_is_kept():
    assert xltruss.load(span_m="12,5").inputs.span_m == 12.5


@pytest.mark.parametrize(
    ("table", "row", "message"),
    [
        ("nodes", ["D", 2.0005, 1.5], "node D lies on node C"),
        ("nodes", ["D", 9, 9], "node D is loose"),
        ("nodes", ["C", 9, 9], '"C" is already given'),
        ("members", ["BA", "B", "A", "tie"], "BA joins the same nodes as AB"),
        ("members", ["X", "A", "Cc", "tie"], '"Cc" is not known. Did you mean "C"'),
        ("point_loads", ["live", "Z", 0, 1], '"Z" is not known'),
    ],
)
def test_a_faulty_custom_truss_is_refused_by_name(table, row, message):
    with pytest.raises(xltruss.InputError, match=message):
        xltruss.check(**triangle(**{table: [*triangle()[table], row]}))
