"""Each figure of docs/worked-shed.md, by arithmetic that does not call the product. The product must then agree."""

import math
import re
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
from pytest import approx
from roofs import check_of

import xltruss

SLOPE = math.radians(25)
COS, SIN = math.cos(SLOPE), math.sin(SLOPE)


def fink(along):
    """Return the members' lengths and groups, and a function from nodal loads to forces by the method of joints."""
    nodes = {f"T{i}": np.array([s * COS, s * SIN]) for i, s in enumerate(along)}
    nodes |= {f"B{i}": np.array([along[i] / COS, 0]) for i in (1, 2)} | {"C": np.array([5, 0])}
    nodes["M"] = nodes["B2"] + (along[3] - along[2]) / (along[4] - along[2]) * (nodes["T4"] - nodes["B2"])
    bars = [*pairwise(["T0", "T1", "T2", "T3", "T4"]), *pairwise(["T0", "B1", "B2", "C"])]
    bars += [*pairwise(["T1", "B1", "T2", "B2", "M", "T4"]), ("T3", "M"), ("M", "T2")]
    lengths = np.array([np.linalg.norm(nodes[b] - nodes[a]) for a, b in bars])

    def forces(loads):
        """Half of a symmetric truss: the nodes on the axis need balance only vertically."""
        rows, sides = [], []
        for name in nodes:
            pulls = np.array([((a == name) - (b == name)) * (nodes[b] - nodes[a]) for a, b in bars]) / lengths[:, None]
            for axis in (1,) if name in ("T4", "C") else (0, 1):
                rows.append(pulls[:, axis])
                sides.append(-loads.get(name, (0, 0))[axis])
        return np.linalg.lstsq(np.array(rows), np.array(sides), rcond=None)[0]

    return lengths, forces


@cache
def pinned_shed(**inputs):
    sections = {"top": [75, 125], "bottom": [75, 75], "web": [75, 75]}
    shape = {"centre_hanger": "yes", "sheets_per_side": 4, "bolt_diameter_mm": 10, "plate_thickness_mm": 6.3}
    return xltruss.check(template="shed", analysis="pinned", sections=sections, **shape, **inputs)


def joint_weights():
    """In kN, on the left half. The plates' corners and the bolts' numbers are read off the product's drawing."""
    result, weights = pinned_shed(), {}
    for pair in result.plates:
        x, y = np.array(pair.outline_mm).T
        plates = 2 * 6.3 * (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
        bolts = sum(one.bolts for one in result.joints if one.node == pair.node) * math.pi * 25 * (75 + 12.6 + 40)
        if not pair.node.endswith("R"):
            weights[pair.node] = (plates + bolts) * 7850e-11 / (2 if pair.node in ("T4", "C") else 1)
    weights["T4"] += weights.pop("C")  # it hangs from the ridge
    return weights


def by_hand():
    f = {"rafter length": 5000 / COS}
    f["lap"] = (1830 + 1830 + 1530 + 1220 + 55 - f["rafter length"] - 400) / 3
    f["first panel"] = 1830 - 400 - f["lap"] / 2
    along = (
        np.array([0, *(f["first panel"] + np.cumsum([0, 1830 - f["lap"], 1530 - f["lap"]])), f["rafter length"]]) / 1e3
    )
    lengths, forces = fink(along)
    areas = np.array([9375] * 4 + [5625] * 10)
    f["timber mass"] = 750e-6 * (2 * lengths @ areas + 5625 * along[4] * SIN)
    f["purlin weight"] = 63 * 150 * 3 * 7.5e-3

    f["ridge height"] = 4 + 5 * SIN / COS
    f["S2 along the ridge"] = 0.94 * (f["ridge height"] / 10) ** 0.1
    f["q along the ridge"] = 0.613 * (40 * f["S2 along the ridge"]) ** 2
    f["q across the ridge"] = 0.613 * (40 * 0.94 * 0.98 * (f["ridge height"] / 10) ** 0.105) ** 2
    f["greatest pressure"], f["greatest suction"] = (c * f["q along the ridge"] for c in (-0.2 + 0.9, -0.7 - 0.8))

    widths = np.convolve(np.diff(along), [0.5, 0.5])
    with_eave = 3 * (widths + np.array([0.4, 0, 0, 0, 0]))
    down, inward = np.array([0, -1]), np.array([SIN, -COS])
    cases = {
        "self_weight": np.outer(f["timber mass"] / 200 * widths / along[4] + f["purlin weight"] / 1e3, down),
        "dead": np.outer(0.2 * with_eave, down),
        "live": np.outer(0.25 * COS * with_eave, down),
        "wind_along_down": np.outer(f["greatest pressure"] / 1e3 * with_eave, inward),
        "wind_along_up": np.outer(f["greatest suction"] / 1e3 * with_eave, inward),
    }
    solved, joints = {}, joint_weights()
    f["joints' mass"] = 200 * sum(joints.values())
    for name, loads in cases.items():
        at_nodes = {f"T{i}": load for i, load in enumerate(loads)}
        if name == "self_weight":
            at_nodes = {node: at_nodes.get(node, 0) + weight * down for node, weight in joints.items()}
        f[f"reaction, {name}"] = -sum(load[1] for load in at_nodes.values())
        solved[name] = forces(at_nodes | {"T0": at_nodes["T0"] + (0, f[f"reaction, {name}"])})
        f[f"T0-T1, {name}"] = solved[name][0]

    gravity = {"self_weight": 1.3, "dead": 1.4, "live": 1.5, "wind_along_down": 0.84}
    f["design force"] = sum(factor * f[f"T0-T1, {name}"] for name, factor in gravity.items())
    f["slenderness"] = f["first panel"] * math.sqrt(12) / 75
    relative = f["slenderness"] / math.pi * math.sqrt(40 / 10150)
    k = 0.5 * (1 + 0.2 * (relative - 0.3) + relative**2)
    f["kc"] = 1 / (k + math.sqrt(k**2 - relative**2))
    f["buckling utilisation"] = -f["design force"] * 1e3 / 9375 / (f["kc"] * 20)

    on_bolts = f["design force"] * np.array([COS, SIN]) + sum(
        factor * cases[name][0] for name, factor in gravity.items()
    )
    f["force on the bolts"] = np.linalg.norm(on_bolts)
    fe = 0.082 * 0.9 * 625 / (1 + 0.05 * (on_bolts @ (-SIN, COS) / f["force on the bolts"]) ** 2)
    thin = 1.15 * math.sqrt(2 * 0.3 * 400 * 10**2.6 * fe * 10)
    f["six bolts"] = 6 * 2 * thin * (1 + 0.26 * (math.sqrt(2) - 1)) * 0.7 / 1.4 / 1e3
    f["hold-down force"] = -(f["reaction, self_weight"] + f["reaction, dead"] + 1.4 * f["reaction, wind_along_up"])

    unit = forces({"T0": (0, 0.5), "T4": (0, -0.5)})
    f["apex sag"] = 2 * (solved["dead"] * unit * lengths * 1e6 / (14_500 * areas)).sum()

    width = (along[2] - along[0]) / 2, (along[3] - along[1]) / 2
    weight = (0.2 + 0.4 * 0.25 * COS) * max(width) + f["purlin weight"] / 3000
    normal = weight * COS - (1.15 + 0.8) * f["q along the ridge"] / 1e3 * max(width)
    f["purlin deflection"] = (
        5 * 3000**4 / (384 * 14_500) * math.hypot(normal / (63 * 150**3 / 12), weight * SIN / (150 * 63**3 / 12))
    )
    return f


def test_the_page_shows_the_arithmetic():
    page = (Path(__file__).parents[2] / "docs" / "worked-shed.md").read_text(encoding="utf-8").replace("−", "-")
    shown = dict(re.findall(r"^\| ([^|]+) \|[^|]+\| \*\*(-?[\d.]+)\*\*", page, re.MULTILINE))
    figures = by_hand()
    assert set(shown) == set(figures)
    for name, text in shown.items():
        assert f"{figures[name]:.{len(text.partition('.')[2])}f}" == text, name


def test_the_product_agrees():
    result, rigid = pinned_shed(), pinned_shed(joint_slip=False)
    best = xltruss.optimize(template="shed", optimizer="exact", alternatives=0)
    assert (best.design.sections, best.choices) == (result.design.sections, result.choices)
    buckling, heel = check_of(result, "T0-T1", "buckling"), check_of(result, "T0:T0-T1", "bolts")
    pressures = {zone.case: zone.left_Pa for zone in result.wind.zones}
    found = {
        "rafter length": sum(result.roofing.panels_mm),
        "lap": result.roofing.lap_mm,
        "first panel": result.roofing.panels_mm[0],
        "timber mass": result.design.mass_kg,
        "purlin weight": result.purlin.weight_N,
        "ridge height": result.wind.speeds[0].height_m,
        "S2 along the ridge": result.wind.speeds[0].s2,
        "q along the ridge": result.wind.q_0_Pa,
        "q across the ridge": result.wind.q_90_Pa,
        "greatest pressure": pressures["wind_along_down"],
        "greatest suction": pressures["wind_along_up"],
        "design force": result.members[0].force_min_kN,
        "slenderness": check_of(result, "T0-T1", "slenderness").demand,
        "kc": buckling.capacity / 20,
        "buckling utilisation": buckling.utilisation,
        "force on the bolts": heel.demand,
        "joints' mass": result.quantities.joints_kg,
        "six bolts": heel.capacity,
        "hold-down force": result.hold_downs[0].uplift_kN,
        "apex sag": -rigid.cases["dead"].displacements_mm["T4"][1],
        "purlin deflection": check_of(result, "purlin", "deflection").demand,
    }
    for name in ("self_weight", "dead", "live", "wind_along_down", "wind_along_up"):
        found[f"reaction, {name}"] = result.cases[name].reactions_kN["T0"][1]
        found[f"T0-T1, {name}"] = result.cases[name].forces_kN["T0-T1"]
    assert found == approx(by_hand(), rel=1e-9)
