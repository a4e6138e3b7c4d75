"""The continuous analysis against PyNite, and its joints against a spring model."""

import numpy as np
import pytest
from engine.random_frames import random_frame
from engine.spring_frame import HELD, SpringFrame, analyses_of, loads_of, service_stiffness
from Pynite import FEModel3D
from roofs import ROLES, as_custom, braced_panel, checked, triangle

import xltruss


def same(expected):
    expected = np.asarray(expected, dtype=float)
    return pytest.approx(expected if expected.ndim > 1 else expected.tolist(), rel=1e-6, abs=1e-6)


def in_pynite(inputs, through):
    """Built from the inputs alone, in kN and m. T3-C24 has E = 11,000 MPa and weighs 4.2 kN/m³."""
    peer = FEModel3D()
    peer.add_material("wood", 11e6, 1e6, 0.3, 0)
    for node in inputs["nodes"]:
        name, held = node["id"], HELD[node["support"]]
        peer.add_node(name, node["x_m"], node["y_m"], 0)
        peer.def_support(name, 0 in held, 1 in held, True, True, True, name not in through)
    for name, start, end, group in inputs["members"]:
        b, h = np.divide(inputs["sections"][group], 1000)
        peer.add_section(name, b * h, b * h**3 / 12, b * h**3 / 12, 1)
        peer.add_member(name, start, end, "wood", name)
        is_chord = group in ("top", "bottom")
        peer.def_releases(name, Rzi=not (is_chord and start in through), Rzj=not (is_chord and end in through))
        peer.add_member_dist_load(name, "FY", -4.2 * b * h, -4.2 * b * h, case="self_weight")
        if group == "bottom":
            peer.add_member_dist_load(name, "FY", -0.2 * 3, -0.2 * 3, case="ceiling")
    for case, name, fx, fy, *offset in inputs["point_loads"]:
        for axis, force in (("FX", fx), ("FY", fy)):
            if offset:
                peer.add_member_pt_load(name, axis, force, offset[0], case)
            else:
                peer.add_node_load(name, axis, force, case)
    return peer


def assert_agrees_with_pynite(inputs, through, cases, with_envelope):
    result, peer = xltruss.check(**inputs), in_pynite(inputs, through)
    ultimate = {name: one.factors for name, one in result.combinations.items() if one.limit_state == "ULS"}
    for name in cases:
        peer.add_load_combo(name, {name: 1})
    peer.analyze_linear(check_stability=False)
    for name in cases:
        case = result.cases[name]
        for node, own in peer.nodes.items():
            assert case.displacements_mm[node] == same([1000 * own.DX[name], 1000 * own.DY[name]]), (name, node)
            assert case.reactions_kN.get(node, (0, 0)) == same([own.RxnFX[name], own.RxnFY[name]]), (name, node)
    for member in result.members:
        own, length = peer.members[member.id], member.length_m
        loaded_at = sorted({0, length, *(row[4] for row in inputs["point_loads"] if row[1] == member.id)})
        # Each length between loads is read just inside its ends, and at its middle.
        stretches = np.array([loaded_at[:-1], loaded_at[1:]]).T
        places = stretches @ [[1 - 1e-8, 0.5, 1e-8], [1e-8, 0.5, 1 - 1e-8]]
        # PyNite's compression is positive. Its moment stretches the side of the member's own +y.
        upward = own.T()[1, :2]
        sagging = -np.sign(upward[1] if abs(upward[1]) > 1e-9 else upward[0] * -own.T()[0, 1])
        diagrams = {}
        for name in cases:
            case = result.cases[name]
            read = [(-own.axial(x, name), own.shear("Fy", x, name), own.moment("Mz", x, name)) for x in places.flat]
            axial, shear, moment = diagrams[name] = np.transpose(read).reshape(3, -1, 3) * [[[1]], [[1]], [[sagging]]]
            assert case.forces_kN[member.id] == same(axial[:, 1] @ np.diff(loaded_at) / length), (name, member.id)
            assert case.shears_kN.get(member.id, 0) == same(abs(shear).max()), (name, member.id)
            assert case.end_moments_kNm[member.id] == same([moment[0, 0], moment[-1, -1]]), (name, member.id)
            assert case.moments_kNm.get(member.id, 0) == same(sagging * own.moment("Mz", length / 2, name))
        if with_envelope:
            diagrams["emptied"] = -diagrams["dead"]
            combined = [sum(factor * diagrams[name] for name, factor in one.items()) for one in ultimate.values()]
            axial, shear, moment = np.swapaxes(combined, 0, 1)
            assert (member.force_min_kN, member.force_max_kN) == same([axial.min(), axial.max()]), member.id
            assert member.shear_max_kN == same(abs(shear).max()), member.id
            parabolas = np.vander(np.linspace(0, 1, 2001), 3) @ np.polyfit([0, 0.5, 1], moment.reshape(-1, 3).T, 2)
            assert member.moment_max_kNm == same(abs(parabolas).max()), member.id


@pytest.mark.parametrize("seed", range(8))
def test_a_random_frame_agrees_with_pynite(seed):
    cases = ("self_weight", "dead", "ceiling", "live", "wind_up")
    assert_agrees_with_pynite(*random_frame(seed), cases, with_envelope=True)


def test_a_frame_too_large_for_dense_matrices_agrees_with_pynite():
    assert_agrees_with_pynite(*random_frame(8, bays=38), ("self_weight", "live"), with_envelope=False)


BOLTED = {"joints": "bolted", "bolt_diameter_mm": 12, "plate_thickness_mm": 6.3}
SPRUNG = {
    **{f"random {seed}": random_frame(seed, **BOLTED)[0] for seed in (11, 12, 13)},
    "no slip": random_frame(14, **BOLTED, joint_slip=False)[0],
    "offset bearings": random_frame(15, **BOLTED, bearing_offset_mm=120)[0],
    "offset bearings, no joints": random_frame(16, bearing_offset_mm=120)[0],
    "sparse": random_frame(17, bays=38, **BOLTED, bearing_offset_mm=60)[0],
    "splices": triangle(**BOLTED, stock_length_m=3, supports=("pin", "pin"), point_loads=[["live", "AB", 2, -1, 0.7]]),
    "fink": {
        "template": "shed",
        "sections": ROLES,
        "centre_hanger": "no",
        "sheets_per_side": 4,
        "bearing_offset_mm": 50,
    },
    "scissors": {
        "template": "shed",
        "sections": ROLES,
        "typology": "scissors",
        "sheets_per_side": 4,
        "panels_per_side": 3,
    },
}


@pytest.mark.parametrize("name", SPRUNG)
def test_each_analysis_agrees_with_a_spring_model(name):
    result = xltruss.check(**SPRUNG[name])
    analyses = analyses_of(result)
    for analysis, cases in analyses.items():
        for case, solved in list(cases.items())[:8]:
            assert set(result.cases[case].analyses) == set(analyses) - {""}
            ours, where = result.cases[case].analyses.get(analysis, result.cases[case]), (analysis, case)
            for member in result.members[:40]:
                cuts = np.array(
                    sorted({0, member.length_m, *(at for at, _ in solved.loads.between.get(member.id, ()))})
                )
                mean = solved.along(member.id, (cuts[:-1] + cuts[1:]) / 2)[0] @ np.diff(cuts) / member.length_m
                found = (ours.forces_kN[member.id], *ours.end_moments_kNm[member.id])
                assert found == same([mean, *solved.along(member.id, cuts[[0, -1]])[2]]), (*where, member.id)
            assert list(ours.reactions_kN.values()) == same([solved.reaction(node) for node in ours.reactions_kN]), (
                where
            )
            for joint in result.joints[:80]:
                found = (*ours.joint_forces_kN[joint.id], *ours.joint_moments_kNm[joint.id])
                assert found == same(solved.on_bolts(joint)), (*where, joint.id)


@pytest.mark.parametrize("seed", [21, 22])
def test_displacements_take_hinged_ends_and_the_service_slip(seed):
    """The loads are so light that every group has two bolts, and so none that only fills its pattern."""
    inputs, _ = random_frame(seed, **BOLTED | {"bolt_diameter_mm": 20, "strength_class": "T3-D70"})
    inputs["point_loads"] = [[*row[:2], row[2] / 20, row[3] / 20, *row[4:]] for row in inputs["point_loads"]]
    result = xltruss.check(**inputs | {"ceiling_load_Pa": 50})
    assert {joint.bolts for joint in result.joints} == {2}
    frame = SpringFrame(result, service_stiffness(result), slips=True)
    free = [node.id for node in result.nodes if node.support == "none"]
    for case, solved in frame.solve({name: loads_of(result, name) for name in result.cases}).items():
        found = [result.cases[case].displacements_mm[node] for node in free]
        assert found == same([solved.displacement_mm(node) for node in free]), case


def hinged_throughout(inputs):
    columns = ("id", "x_m", "y_m", "support", "purlin")
    return inputs | {"nodes": [dict(zip(columns, row, strict=False), hinge=True) for row in inputs["nodes"]]}


@pytest.mark.parametrize("shape", ["fink", "braced panel"])
def test_with_every_end_released_the_forces_are_those_of_the_pinned_truss(shape):
    inputs = braced_panel(sections={"chord": [60, 160], "post": [50, 60], "brace": [40, 90]})
    if shape == "fink":
        inputs = as_custom(checked(joints="none"), template="custom", joints="none")
        inputs["point_loads"] = [["live", "T2", 3, -9], ["live", "B1", 0, -4]]
        inputs["nodes"] = [row[:4] for row in inputs["nodes"]]
    released, pinned = xltruss.check(**hinged_throughout(inputs)), xltruss.check(**inputs, analysis="pinned")
    assert (released.design.analysis, pinned.design.analysis) == ("continuous", "pinned")
    for name, case in released.cases.items():
        assert set(case.end_moments_kNm.values()) == {(0, 0)}
        for field in ("forces_kN", "reactions_kN", "displacements_mm"):
            assert list(getattr(case, field).values()) == same(list(getattr(pinned.cases[name], field).values()))


def test_a_chords_bending_does_not_stand_in_for_a_missing_diagonal():
    panel = braced_panel(sections=dict.fromkeys(("chord", "post", "brace"), (100, 200)))
    panel["members"] = [row for row in panel["members"] if row[0] not in ("L0U1", "U0L1")]
    with pytest.raises(xltruss.InputError, match="mechanism"):
        xltruss.check(**panel)


@pytest.mark.parametrize("change", ["hinge", "another group", "short stock", "pinned"])
def test_a_node_that_only_its_chord_holds_needs_that_chord_in_one_piece(change):
    inputs = triangle()
    inputs["nodes"].append({"id": "F", "x_m": 2, "y_m": 0})
    inputs["members"][2:] = [["AF", "A", "F", "tie"], ["FB", "F", "B", "tie"]]
    assert ("AF", "FB") in xltruss.check(**inputs).pieces
    inputs["nodes"][3]["hinge"] = change == "hinge"
    inputs["members"][3][3] = "rafter" if change == "another group" else "tie"
    inputs |= {"short stock": {"stock_length_m": 3}, "pinned": {"analysis": "pinned"}}.get(change, {})
    with pytest.raises(xltruss.InputError, match=r"mechanism.*loose: F\."):
        xltruss.check(**inputs)
