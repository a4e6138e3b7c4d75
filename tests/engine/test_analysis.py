import numpy as np
import pytest
from Pynite import FEModel3D
from pytest import approx
from roofs import as_custom, braced_panel, checked

import xltruss


def girder(bays, crossed=False):
    nodes = [
        [f"{row}{i}", i, y, {"L0": "pin", f"L{bays}": "roller"}.get(f"{row}{i}", "none")]
        for row, y in (("L", 0), ("U", 1))
        for i in range(bays + 1)
    ]
    pairs = [(f"{a}{i}", f"{b}{i + 1}") for a, b in ("LL", "UU", "LU", "UL")[: 3 + crossed] for i in range(bays)]
    pairs += [(f"L{i}", f"U{i}") for i in range(bays + 1)]
    members = [[a + b, a, b, "all"] for a, b in pairs]
    return {
        "template": "custom",
        "analysis": "pinned",
        "joints": "none",
        "nodes": nodes,
        "members": members,
        "sections": {"all": [100, 100]},
        "point_loads": [["live", "U3", 2, -9]],
    }


def pinned_fink():
    fink = as_custom(checked("reference"))
    fink["nodes"] = [[*node[:3], "pin" if node[3] != "none" else "none", node[4]] for node in fink["nodes"]]
    return xltruss.check(template="reference", **fink)


TRUSSES = {
    "fink": lambda: checked("reference"),
    "flat fink": lambda: checked("reference", slope_deg=5),
    "scissors": lambda: checked(typology="scissors", joints="none", sheets_per_side=4, analysis="pinned"),
    "pinned fink": pinned_fink,
    "braced panel": lambda: xltruss.check(
        **braced_panel(sections={"chord": [60, 160], "post": [50, 60], "brace": [40, 90]}, analysis="pinned")
    ),
    "sparse": lambda: xltruss.check(**girder(40, crossed=True)),
}


@pytest.mark.parametrize("name", TRUSSES)
def test_agrees_with_pynite(name):
    result = TRUSSES[name]()
    peer = FEModel3D()
    modulus = 14_500 * (0.7 if result.inputs["method"] == "reference" else 1)
    peer.add_material("wood", modulus, modulus / 16, 0.3, 0)
    for node in result.nodes:
        peer.add_node(node.id, node.x_m * 1e3, node.y_m * 1e3, 0)
        peer.def_support(node.id, node.support == "pin", node.support != "none", True, True, True, True)
    for member in result.members:
        peer.add_section(member.id, member.thickness_mm * member.height_mm, 1, 1, 1)
        peer.add_member(member.id, member.start, member.end, "wood", member.id)
        peer.def_releases(member.id, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    cases = dict(list(result.cases.items())[:7])
    for case, own in cases.items():
        peer.add_load_combo(case, {case: 1})
        for node, load in own.loads_kN.items():
            for axis, value in zip(("FX", "FY"), load, strict=True):
                peer.add_node_load(node, axis, value * 1e3, case)
    peer.analyze_linear(check_stability=False)
    for case, own in cases.items():
        forces = {member: -peer.members[member].axial(0, case) / 1e3 for member in own.forces_kN}
        assert own.forces_kN == approx(forces, rel=1e-6, abs=1e-6)
        for node, moved in own.displacements_mm.items():
            assert moved == approx((peer.nodes[node].DX[case], peer.nodes[node].DY[case]), rel=1e-6, abs=1e-6)
        for node, held in own.reactions_kN.items():
            assert held == approx((peer.nodes[node].RxnFX[case] / 1e3, peer.nodes[node].RxnFY[case] / 1e3), abs=1e-6)


@pytest.mark.parametrize("analysis", ["pinned", "continuous"])
def test_a_long_truss_balances_and_its_mechanism_is_found(analysis):
    sound = girder(499) | {"analysis": analysis}
    case = xltruss.check(**sound).cases["live"]
    assert case.reactions_kN["L499"][1] == approx((9 * 3 + 2) / 499, rel=1e-6)
    sound["members"] = [member for member in sound["members"] if member[0] != "L250U251"]
    with pytest.raises(xltruss.InputError, match="mechanism"):
        xltruss.check(**sound)


def test_limits_on_groups_and_point_load_cases():
    long = girder(201)
    with pytest.raises(xltruss.InputError, match="805 groups"):
        xltruss.optimize(**long, grouping="member")
    long["nodes"] = [[*node, node[0].startswith("U")] for node in long["nodes"]]
    with pytest.raises(xltruss.InputError, match="201 top chord panels"):
        xltruss.check(**long, length_m=250)


def test_only_the_loose_node_is_named():
    panel = braced_panel(sections=dict.fromkeys(("chord", "post", "brace"), (60, 120)))
    panel["nodes"].append(["X", 4, 2])
    panel["members"].append(["dangling", "U2", "X", "post"])
    with pytest.raises(xltruss.InputError, match=r"loose: X\."):
        xltruss.check(**panel)


def test_self_weight_goes_to_the_ends_when_there_are_no_purlins():
    result = xltruss.check(**braced_panel(sections=dict.fromkeys(("chord", "post", "brace"), (100, 100))))
    meeting_at_l0 = 1.5 + 1.2 + np.hypot(1.5, 1.2)
    assert result.cases["self_weight"].loads_kN["L0"] == approx((0, -meeting_at_l0 / 2 * 0.01 * 7.5))
    assert result.roofing is None
    assert set(result.cases) == {"self_weight", "dead", "live"}
