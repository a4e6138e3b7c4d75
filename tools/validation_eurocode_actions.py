"""Snow and wind, to the Eurocodes."""

import math

from validation_cases import LIMTREBOKA, Figure, Figures, case

import xltruss
from xltruss.result.records import Result
from xltruss.standards.en.en1991_1_4 import coefficients, peak

SINGLE_STOREY = "*Steel Buildings in Europe*, Single-storey steel buildings, part 3"


def _roof(**inputs: object) -> Result:
    """Only its loads matter."""
    plain = {"roof_support": "purlins", "joints": "none", "objective": "mass", "roofing": "steel_sheet"}
    truss = {
        "typology": "howe",
        "panels_per_side": "purlins",
        "sections": dict.fromkeys(("top", "bottom", "web"), (90, 270)),
    }
    return xltruss.check(template="eurocode_house", **plain | truss | inputs)


@case("Snow on a low gable (S1)", source=f"{SINGLE_STOREY}, appendix A")
def snow_on_a_low_gable() -> Figures:
    """At 8.5°, with sk = 0.65 kN/m² and Ce = Ct = 1. The source's exceptional snowfall is not covered by xltruss."""
    snow = _roof(slope_deg=8.5, snow_ground_Pa=650).snow
    published = {"snow": (520, 520), "snow_right": (260, 520), "snow_left": (520, 260)}
    for own in snow.cases:
        yield Figure(name=f"`{own.case}`, left, Pa", theirs=published[own.case][0], ours=own.left_Pa, share=1e-9)
        yield Figure(name=f"`{own.case}`, right, Pa", theirs=published[own.case][1], ours=own.right_Pa, share=1e-9)


@case("Snow and wind on a purlin (S2, W3)", source=f"{LIMTREBOKA}, example 9")
def snow_and_wind_on_a_purlin() -> Figures:
    """A gable roof at 23.6°, with purlins 3.0 m apart on the slope and 2.75 m on plan. sk = 1.5 and qp = 1.5 kN/m².
    The wind is across the ridge, in zone H, with cpi = −0.3. The book rounds cpe to 0.3. Along the ridge it picks one
    value for a purlin that lies in two zones, where xltruss gives every purlin the worst zone.
    """
    result = _roof(slope_deg=23.6, snow_ground_Pa=1500, peak_pressure_Pa=1500)
    pressing = next(zone for zone in result.wind.zones if zone.case == "wind_left_pp_down")
    zone_h = next(strip for strip in pressing.strips if strip.zone == "H")
    along = coefficients.on_roof("duopitch", "90", 23.6)
    yield Figure(name="μ1", theirs=0.8, ours=result.snow.cases[0].shape_left, share=1e-9)
    yield Figure(name="snow, kN/m", theirs=3.3, ours=result.snow.cases[0].left_Pa * 2.75 / 1000)
    yield Figure(name="cpe", theirs=0.3, ours=zone_h.ce, margin=0.02)
    yield Figure(name="wind, kN/m", theirs=2.7, ours=zone_h.net_Pa * 3.0 / 1000, share=0.03)
    yield Figure(name="along the ridge, cpe of G (derived)", theirs=-1.36, ours=along["G"].least)
    yield Figure(name="along the ridge, cpe of H (derived)", theirs=-0.71, ours=along["H"].least)


@case("The peak pressure (W1)", source=f"{SINGLE_STOREY}, appendix B")
def peak_pressure() -> Figures:
    """vb = 26 m/s in terrain III, at a height of 8 m."""
    eaves = 8 - 4 * math.tan(math.radians(10))
    wind = _roof(span_m=8, slope_deg=10, eaves_height_m=eaves, wind_basic_m_s=26, terrain_category="III").wind
    basic = peak.peak_pressure(0, 26)
    yield Figure(name="qb, Pa", theirs=422.5, ours=basic, share=1e-9)
    yield Figure(name="kr", theirs=0.215, ours=wind.peak.terrain_factor)
    yield Figure(name="cr", theirs=0.706, ours=wind.peak.roughness_factor)
    yield Figure(name="ce", theirs=1.56, ours=wind.peak_pressure_Pa / basic)
    yield Figure(name="qp, Pa", theirs=659, ours=wind.peak_pressure_Pa)
