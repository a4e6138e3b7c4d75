"""Whole trusses, to the Eurocodes."""

import math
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


def _factory_truss() -> Result:
    slope, length, support = math.radians(18), 5.778, 0.088
    ridge = 1.171 - 0.145 / 2 / math.cos(slope) - 0.170 / 2
    top_node = 1.578 * math.cos(slope)
    left = {"A": (support, 0), "B": (1.968, 0), "T": (top_node, ridge * (top_node - support) / (length / 2 - support))}
    places = left | {name.lower(): (length - x, y) for name, (x, y) in left.items()} | {"R": (length / 2, ridge)}
    bars = {"top": "AT TR at tR", "bottom": "AB Bb ab", "web": "TB BR tb bR"}
    supports, safety_class = {"A": "pin", "a": "roller"}, 0.91
    return xltruss.check(
        template="eurocode_house",
        typology="custom",
        nodes=[
            {"id": name, "x_m": x, "y_m": y, "support": supports.get(name, "none"), "purlin": name in "ARa"}
            for name, (x, y) in places.items()
        ],
        members=[[pair, *pair, role, role] for role, pairs in bars.items() for pair in pairs.split()],
        sections={"top": [45, 145], "bottom": [45, 170], "web": [45, 70]},
        **{
            "span_m": 5.602,
            "slope_deg": "auto",
            "spacing_m": 1.2,
            "overhang_mm": 88 / math.cos(slope),
            "stock_length_m": 6,
        },
        **{"joints": "punched_plates", "objective": "mass", "load_sharing": True, "bracing_on_trusses": False},
        **{"dead_load_Pa": 650, "ceiling_load_Pa": 300 - 75, "ceiling_live_Pa": 500, "peak_pressure_Pa": 850},
        **{"snow_ground_Pa": 2500, "snow_shape_heavy": 1.07, "snow_shape_light": 0.32, "snow_overhang": "no"},
        **{"combination_rule": "eq_6_10ab", "gamma_g": safety_class * 1.35, "xi": 1.2 / 1.35},
        **{"gamma_q": safety_class * 1.5, "psi0_snow": 0.7, "psi2_snow": 0.2, "psi0_wind": 0.3},
        **{"bearing_length_mm": 176, "bearing_factor": 1.5},
    )


@case("A factory truss with punched plates (T2)", source="drawing ES019IL-5 in github.com/Edvinnn22/takstol-shop")
def factory_truss() -> Figures:
    """A W truss 5.778 m long at 18°, 45 mm thick, with 145 and 170 mm chords, at 1.2 m. It carries 0.65 kN/m² of
    roofing, a ceiling of 0.3 with 0.5 on it, sk = 2.5 and qp = 0.85 kN/m², with Swedish factors. The drawing gives its
    maker's results but not the model, so **this is a comparison, and its wide margins prove nothing**. The lopsided
    snow, 1.07 and 0.32, was chosen to match the reaction, and the truss's own weight is taken out of the ceiling.

    - The chords work harder here. The real heel is deep and has a wedge. xltruss does not let bending hold an open
      heel, so here the chords meet over the wall. Its top chord also buckles over the whole bay.
    - The long web works less. The webs are C18 there, but a truss has one class here, and C24 is 1.45 times as strong
      in tension.
    - It deflects more. Ours is at a bottom node, with the ceiling's load, wind and crept slip. Theirs is at mid-span,
      under a combination that is not given.
    - It lifts more, since every truss here takes the zones at the gable, with 0.9 G and no ceiling.
    - No plate is compared, since xltruss does not design them.
    """
    result = _factory_truss()

    def reaction(kmod: float) -> float:
        own = (one.factors for one in result.combinations.values() if one.kmod == kmod)
        return max(sum(factor * result.cases[name].reactions_kN["A"][1] for name, factor in one.items()) for one in own)

    def worked(*members: str) -> float:
        return max(one.utilisation for one in result.checks if one.subject in members and one.kind == "strength")

    yield Figure(name="reaction, permanent, kN", theirs=4.11, ours=reaction(0.6), share=0.03)
    yield Figure(name="reaction, medium-term, kN", theirs=15.71, ours=reaction(0.8))
    yield Figure(name="reaction, with wind, kN", theirs=14.14, ours=reaction(0.9), share=0.2)
    yield Figure(name="horizontal reaction, kN", theirs=1.14, ours=result.hold_downs[0].horizontal_kN, share=0.05)
    yield Figure(name="uplift, kN", theirs=1.44, ours=result.hold_downs[0].uplift_kN, margin=2.5)
    yield Figure(name="top chord, utilisation", theirs=0.75, ours=worked("AT", "TR"), margin=0.2)
    yield Figure(name="bottom chord, utilisation", theirs=0.53, ours=worked("AB", "Bb"), margin=0.2)
    yield Figure(name="short web, utilisation", theirs=0.24, ours=worked("TB"), margin=0.2)
    yield Figure(name="long web, utilisation", theirs=0.45, ours=worked("BR"), margin=0.2)
    at_node = next(one for one in result.checks if (one.subject, one.name) == ("B", "deflection_instant"))
    yield Figure(name="instant deflection, mm", theirs=7.8, ours=at_node.demand, margin=4)
