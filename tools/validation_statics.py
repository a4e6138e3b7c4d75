"""The analysis, which belongs to no standard."""

import math
from itertools import pairwise, product

from validation_cases import LIMTREBOKA, Figure, Figures, case

import xltruss
from xltruss.result.along import Diagrams
from xltruss.result.records import Result


def _simple_fink_forces(tan: float) -> dict[str, float]:
    top = [["A", 0, 0, "pin"], ["B", 3, 3 * tan], ["C", 6, 6 * tan], ["D", 9, 3 * tan], ["E", 12, 0, "roller"]]
    names = ("AB", "BC", "CD", "DE", "AF", "FG", "GE", "BF", "FC", "CG", "GD")
    result = xltruss.check(
        template="custom",
        nodes=[*top, ["F", 4, 0], ["G", 8, 0]],
        members=[[name, *name, "all"] for name in names],
        point_loads=[["live", node, 0, -1] for node in "BCD"],
        sections={"all": [100, 100]},
    )
    return dict(result.cases["live"].forces_kN)


@case("The forces in a simple Fink truss", source="statics, in closed form")
def simple_fink() -> Figures:
    """A to E are the top nodes, at the quarter points, with 1 kN on B, C and D. F and G are the bottom nodes, at the
    third points. At a slope t, the top chord carries −1.5 / sin t and −1.25 / sin t, the bottom chord 1.5 / tan t and
    1 / tan t, and the webs ∓0.25 √(1 + 9 tan² t) / tan t.
    """
    for degrees in (5, 20, 33.7):
        tan, sin = math.tan(math.radians(degrees)), math.sin(math.radians(degrees))
        web = 0.25 * math.sqrt(1 + 9 * tan**2) / tan
        closed_form = {"AB": -1.5 / sin, "BC": -1.25 / sin, "AF": 1.5 / tan, "FG": 1 / tan, "BF": -web, "FC": web}
        forces = _simple_fink_forces(tan)
        for member, force in closed_form.items():
            yield Figure(name=f"{member} at {degrees}°, kN", theirs=force, ours=forces[member], share=1e-6)


def _glulam_truss() -> Result:
    """At half scale, in which a force is a quarter of the true one, a moment an eighth and a deflection a half."""
    bay, loads_per_member = 15 / 7, 20
    bottom = {f"B{i}": (bay * i, 0.0) for i in range(8)}
    top = {
        f"T{i}": (x, 1.6875 - 0.025 * abs(x - 7.5)) for i, x in enumerate([0, *(bay * (i + 0.5) for i in range(7)), 15])
    }
    places = bottom | top | {"H": (7.5, 0.0)}
    supports = {"B0": "pin", "B7": "roller"}
    chords = [*pairwise(top), *pairwise(sorted([*bottom, "H"], key=places.__getitem__))]
    webs = [("B0", "T0"), ("B7", "T8"), *((f"B{i + side}", f"T{i + 1}") for i in range(7) for side in (0, 1))]
    loads = []
    for start, end in pairwise(top):
        run, length = top[end][0] - top[start][0], math.dist(top[start], top[end])
        for part, (name, kN_m) in product(range(loads_per_member), {"dead": 4.6, "live": 30.8}.items()):
            force = kN_m / 2 * run / loads_per_member
            loads.append([name, start + end, 0, -force, length * (part + 0.5) / loads_per_member])
    return xltruss.check(
        template="custom",
        joints="none",
        stock_length_m=15,
        classes=[["GL30c", 24.5, 3.5, 13_000, 2 * 500]],
        strength_class="GL30c",
        nodes=[
            {"id": name, "x_m": x, "y_m": y, "support": supports.get(name, "none"), "hinge": name in ("H", "T4")}
            for name, (x, y) in places.items()
        ],
        members=[[a + b, a, b, group] for group, pairs in (("chord", chords), ("web", webs)) for a, b in pairs],
        sections={"chord": [240, 225], "web": [240, 157.5]},
        point_loads=loads,
    )


@case("A continuous truss under point loads", source=f"{LIMTREBOKA}, example 11")
def truss_under_point_loads() -> Figures:
    """The glulam truss T1 again, at half scale, with twenty point loads on each top member in place of the roof."""
    result = _glulam_truss()
    ultimate, final = {"self_weight": 1.2, "dead": 1.2, "live": 1.5}, {"self_weight": 1.6, "dead": 1.6, "live": 0.62}
    drawn = {member.id: Diagrams(result).factored(member.id, ultimate) for member in result.members}
    top, bottom = ([drawn[one.id] for one in result.members if one.role == role] for role in ("top", "bottom"))
    reaction = sum(factor * result.cases[name].reactions_kN["B0"][1] for name, factor in ultimate.items())
    yield Figure(name="reaction, kN", theirs=843, ours=4 * reaction)
    yield Figure(name="top chord N, kN", theirs=-1835, ours=4 * min(one.mean_axial_kN for one in top))
    yield Figure(name="bottom chord N, kN", theirs=1868, ours=4 * max(one.mean_axial_kN for one in bottom))
    for number, (member, theirs) in enumerate({"B0T1": -976, "B1T1": 711, "B1T2": -692}.items(), 1):
        yield Figure(name=f"diagonal {number} N, kN", theirs=theirs, ours=4 * drawn[member].mean_axial_kN)
    moment = max(one.extreme_moments_kNm()[1] for one in top)
    shear = max(abs(force) for one in top for force in one.extreme_shears_kN())
    yield Figure(name="top chord span moment, kN·m", theirs=89, ours=8 * moment)
    yield Figure(name="top chord V, kN", theirs=126, ours=4 * shear, share=0.05)

    def moved(node: str, axis: int) -> float:
        return 2 * sum(factor * result.cases[name].displacements_mm[node][axis] for name, factor in final.items())

    yield Figure(name="deflection, mm", theirs=29, ours=max(-moved(node.id, 1) for node in result.nodes), margin=1)
    yield Figure(name="movement of the roller, mm", theirs=8, ours=moved("B7", 0), margin=0.5)
