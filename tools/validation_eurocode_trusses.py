"""Whole trusses, to the Eurocodes."""

from itertools import pairwise

import numpy as np
from validation_cases import LIMTREBOKA, Figure, Figures, case

import xltruss
from xltruss.result.along import Diagrams
from xltruss.result.records import Result


def _worst(result: Result, check: str, subjects: list[str]) -> float:
    return max(one.utilisation for one in result.checks if one.name == check and one.subject in subjects)


def _glulam_truss() -> Result:
    bay, spacing, purlins_per_bay = 30 / 7, 7.0, 20
    bottom = {f"B{i}": (bay * i, 0.0) for i in range(8)} | {"H": (15.0, 0.0)}
    along_top = np.linspace(0, 30, 7 * purlins_per_bay + 1).tolist()
    top = {f"T{i}": (x, 3.375 - 0.025 * abs(x - 15)) for i, x in enumerate(along_top)}
    chords = [*pairwise(top), *pairwise(sorted(bottom, key=bottom.__getitem__))]
    webs = [("B0", "T0"), ("B7", "T140"), *((f"B{i + side}", f"T{20 * i + 10}") for i in range(7) for side in (0, 1))]
    supports = {"B0": "pin", "B7": "roller"}
    purlins_kN_m = (len(top) + 1) * 0.070 * 0.300 * spacing * 5 / 30
    return xltruss.check(
        template="eurocode_house",
        typology="custom",
        nodes=[
            {"id": name, "x_m": x, "y_m": y, "support": supports.get(name, "none")}
            | {"purlin": name in top, "hinge": name in ("H", "T70")}
            for name, (x, y) in (bottom | top).items()
        ],
        members=[[a + b, a, b, group] for group, pairs in (("chord", chords), ("web", webs)) for a, b in pairs],
        sections={"chord": [480, 450], "web": [480, 315]},
        classes=[["GL30c", 24.5, 3.5, 13_000, 500, 19.5, 30, 2.5, 10_800, 390, "softwood", "yes", None, "glulam"]],
        strength_class="GL30c",
        **{"span_m": 30, "length_m": 70, "spacing_m": spacing, "stock_length_m": 16, "overhang_mm": 0},
        **{"roof_support": "purlins", "purlin_thickness_mm": 70, "purlin_height_mm": 300, "roofing": "steel_sheet"},
        **{"dead_load_Pa": (4.6 - purlins_kN_m) / spacing * 1000, "ceiling_load_Pa": 0, "ceiling_live_Pa": 0},
        **{"snow_ground_Pa": 5500, "snow_overhang": "no", "snow_duration": "short", "psi2_snow": 0.2, "psi0_wind": 0},
        **{"gamma_g": 1.2, "gamma_m_glulam": 1.15, "kcr": 0.8, "service_class": 1, "load_sharing": False},
        **{"joints": "none", "objective": "mass", "bearing_length_mm": 600},
        **{"maintenance_load_kN": 0, "peak_pressure_Pa": 200},
    )


@case("A glulam truss with continuous chords (T1)", source=f"{LIMTREBOKA}, example 11")
def glulam_truss() -> Figures:
    """A Warren truss of 30 m in seven bays, 3 m deep at its ends and 3.375 m at mid-span, where each chord has a hinge.
    The chords are 480 × 450 mm and the pinned webs 480 × 315 mm, in GL30c. It carries its own 3.7 kN/m, 4.6 kN/m of
    roofing and 30.8 kN/m of snow. Forces are under 1.2 G + 1.5 S, and movements under 1.6 G + 0.62 S. kmod = 0.9,
    γM = 1.15 and kcr = 0.8.

    It is run from the snow on the ground to the verdict, with twenty purlins in each bay, and the least wind. The
    utilisations are the worst of all combinations. The book takes ties on 70 % of their area, so ours are divided by
    0.7, and it rounds to two figures at each step. It counts shear deformation, which adds to the span moment.
    """
    result = _glulam_truss()
    ultimate = next(
        one.factors
        for one in result.combinations.values()
        if one.factors == {"self_weight": 1.2, "dead": 1.2, "snow": 1.5}
    )
    drawn = {member.id: Diagrams(result).factored(member.id, ultimate) for member in result.members}
    top, bottom = ([one.id for one in result.members if one.role == role] for role in ("top", "bottom"))
    reaction = sum(factor * result.cases[name].reactions_kN["B0"][1] for name, factor in ultimate.items())
    yield Figure(name="reaction, kN", theirs=843, ours=reaction)
    yield Figure(name="top chord N, kN", theirs=-1835, ours=min(drawn[one].mean_axial_kN for one in top))
    yield Figure(name="bottom chord N, kN", theirs=1868, ours=max(drawn[one].mean_axial_kN for one in bottom))
    for number, (member, theirs) in enumerate({"B0T10": -976, "B1T10": 711, "B1T30": -692}.items(), 1):
        yield Figure(name=f"diagonal {number} N, kN", theirs=theirs, ours=drawn[member].mean_axial_kN)
    moment = max(drawn[one].extreme_moments_kNm()[1] for one in top)
    shear = max(abs(force) for one in top for force in drawn[one].extreme_shears_kN())
    yield Figure(name="top chord span moment, kN·m", theirs=89, ours=moment, share=0.02)
    yield Figure(name="top chord V, kN", theirs=126, ours=shear)

    def moved(node: str, axis: int) -> float:
        lasting = {"self_weight": 1.6, "dead": 1.6, "snow": 0.62}
        return sum(factor * result.cases[name].displacements_mm[node][axis] for name, factor in lasting.items())

    yield Figure(name="deflection, mm", theirs=29, ours=max(-moved(node.id, 1) for node in result.nodes), margin=1)
    yield Figure(name="movement of the roller, mm", theirs=8, ours=moved("B7", 0), margin=0.5)
    for name, theirs, ours in (
        ("top chord, equation 6.23", 0.70, _worst(result, "buckling_bending", top)),
        ("top chord, shear", 0.41, _worst(result, "shear", top)),
        ("bottom chord, tension", 0.75, _worst(result, "tension", bottom) / 0.7),
        ("second diagonal, tension", 0.42, _worst(result, "tension", ["B1T10"]) / 0.7),
        ("first diagonal, buckling", 0.36, _worst(result, "buckling", ["B0T10"])),
    ):
        yield Figure(name=name, theirs=theirs, ours=ours, share=0.06)
    failing = sum(one.utilisation > 1 and one.name != "bearing" for one in result.checks)
    yield Figure(name="checks that fail, apart from bearing on the chord's side", theirs=0, ours=failing, margin=0)
