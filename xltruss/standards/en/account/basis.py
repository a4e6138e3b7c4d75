"""What `auto` stands for, and the rules of a design that are less than well confirmed."""

from collections.abc import Iterator

from xltruss.formula.clause import ONE_SOURCE, RECALLED, Confirmation
from xltruss.language import Message
from xltruss.project.inputs import Inputs
from xltruss.result.records import Result, project_of, roof_timber_of
from xltruss.standards.account import Assumed, Figures
from xltruss.standards.en import bracing, en1990, en1991_1_3
from xltruss.standards.en.en1991_1_1 import ROOF_LIVE_PA
from xltruss.standards.en.en1991_1_4.coefficients import FLAT_BELOW_DEG
from xltruss.standards.en.en1995_1_1 import criteria


def ceiling_live(v: Figures) -> None:
    if v.inputs.ceiling_live_Pa:
        v.let("qk,c", "Pa", 0, v.given["ceiling_live_Pa"], "input.ceiling_live_Pa")


def automatic(result: Result, inputs: Inputs) -> dict[str, float]:
    psi0, psi2 = en1990.psi(inputs)["snow"]
    found = {"psi0_snow": psi0, "psi2_snow": psi2, "live_load_Pa": ROOF_LIVE_PA}
    if peak := result.wind.peak:
        found["peak_pressure_Pa"] = round(peak.q_Pa, 1)
    if snow := result.snow:
        by_slope = float(en1991_1_3.shape_coefficient(snow._slope_deg, snow._is_held))
        cases = en1991_1_3.shapes(inputs, snow._slope_deg, by_slope, len(snow.cases) > 1)
        shapes = zip(
            ("snow_shape", "snow_shape_heavy", "snow_shape_light"),
            (by_slope, *cases.get("snow_left", ())),
            strict=False,
        )
        found |= {name: round(shape, 3) for name, shape in shapes}
    return found


def assumed(result: Result) -> Iterator[Assumed]:
    inputs, snow, zones = project_of(result).inputs, result.snow, result.wind.zones
    is_closed, is_open = (bool(zones) and (inputs.walls == "closed") == wanted for wanted in (True, False))
    hangs, outline = bool(snow and snow.overhang_kN_m), result.wind._outline
    is_limited = any(one.name == criteria.COMPRESSION_BENDING.name and one.capacity < 1 for one in result.checks)
    has_fasteners = any(joint.nails or joint.bolts for joint in result.joints)
    applies = {
        RECALLED: {
            "clauses": True,
            "live": bool(result.roofing),
            "durations": True,
            "creep": True,
            "overhang_height": hangs and inputs.snow_overhang == "auto",
            "signs": is_closed,
            "canopy_places": is_open,
            "frame": True,
            "crushing": is_limited,
            "sharing": result.timber.ksys > 1,
            "limits": True,
            "slip": has_fasteners,
            "holes": has_fasteners,
            "plate_curve": bool(result.plates),
            "packs": any(member.pack_spacing_mm for member in result.members),
        },
        ONE_SOURCE: {
            "equilibrium": bool(zones),
            "overhang": hangs,
            "structural": result.wind.peak is not None,
            "interpolation": is_closed,
            "flat": bool(is_closed and outline and outline.slope_deg < FLAT_BELOW_DEG),
            "underside": is_closed,
            "dominant": is_closed and inputs.dominant_opening,
            "canopy": is_open,
            "pinned": result.design.analysis != "continuous",
            "bearing": True,
            "bearing_factor": inputs.bearing_factor > 1,
            "tr26": any(one and one.name == "TR26" for one in (result.timber, roof_timber_of(result))),
            "bracing": bool(result.bracing),
            "nail_slip": any(joint.nails for joint in result.joints),
            "plywood": bool(result.quantities.plywood_m2),
        },
        Confirmation.OWN: {
            "worst_truss": is_closed,
            "tipping": True,
            "sizes": True,
            "bays": bool(result.bracing),
        },
    }
    for standing, rules in applies.items():
        for key in (key for key, holds in rules.items() if holds):
            yield Assumed(standing, Message(f"en_assumed.{key}", apart=bracing.BRACED_BAYS_APART_M))
