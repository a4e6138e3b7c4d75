"""The wind from vb,0 to qp, and its cases in words."""

from xltruss.formula.expression import Expr
from xltruss.language import Message
from xltruss.result.records import Result, project_of
from xltruss.result.wind import LocalWind
from xltruss.standards.account import Figures, WindSteps
from xltruss.standards.en.en1991_1_4 import peak as rules
from xltruss.standards.en.en1991_1_4.coefficients import for_area, on_canopy
from xltruss.standards.en.en1991_1_4.outline import zone_scale

_DIRECTIONS = ("0", "90", "180")


def _peak(v: Figures) -> None:
    peak = v.result.wind.peak
    if peak is None:
        v.let("qp", "Pa", 1, v.given["peak_pressure_Pa"], "peak_typed")
        return
    basic = v.let("vb,0", "m/s", 1, v.given["wind_basic_m_s"], "basic_velocity")
    height = v.let("z", "m", 3, peak.height_m, "wind_height")
    z0 = v.let("z0", "m", 3, peak.roughness_m, "roughness_length", "Table 4.1")
    co = v.let("co", "", 2, v.given["orography_factor"], "orography")
    kr = v.let("kr", "", 4, rules.terrain_factor(z0), "terrain_factor")
    cr = v.let("cr", "", 4, rules.roughness_factor(kr, height, z0), "roughness_factor")
    mean = v.let("vm", "m/s", 2, rules.mean_velocity(cr, co, basic), "mean_velocity")
    intensity = v.let("Iv", "", 4, rules.turbulence(co, height, z0), "turbulence")
    v.let("qp", "Pa", 1, rules.peak_pressure(intensity, mean), "peak_pressure", rules.peak_pressure)


def winds(result: Result) -> list[WindSteps]:
    key = "report.en_peak" if result.wind.peak else "report.en_peak_typed"
    return [WindSteps(Message(key, category=project_of(result).inputs.terrain_category), _DIRECTIONS, _peak)]


def zone_sizes(v: Figures) -> None:
    outline = v.result.wind._outline
    assert outline
    v.let("α", "°", 1, outline.slope_deg, "input.slope_deg")
    if v.inputs.walls != "closed":
        return
    height = v.let("h", "m", 3, outline.height_m, "roof_height")
    for direction, across in (("0", outline.length_m), ("90", outline.width_m)):
        side = v.let(f"b{direction}", "m", 3, across, f"across_wind_{direction}")
        v.let(f"e{direction}", "m", 3, zone_scale(side, height), f"zone_scale_{direction}", zone_scale)


def local_coefficient(v: Figures, local: LocalWind) -> Expr:
    if v.inputs.walls != "closed":
        return v.let("cp,net", "", 3, local.on_large, "net_coefficient", on_canopy)
    area = v.let("A", "m²", 2, local.area_m2 or "–", "loaded_area")
    large = v.let("cpe,10", "", 3, local.on_large, "on_large")
    small = v.let("cpe,1", "", 3, local.on_small, "on_small")
    return v.let("cpe", "", 3, for_area(large, small, area) if local.area_m2 else large, "for_area", for_area)


def summary(result: Result) -> Message:
    peak, category = result.wind.peak, project_of(result).inputs.terrain_category
    if peak is None:
        return Message("report.en_site_typed", q=float(result.wind.q_0_Pa))
    return Message("report.en_site", speed=float(peak.basic_m_s), category=category, q=float(peak.q_Pa))


def case_name(result: Result, case: str) -> Message | None:
    """A case is named `wind_SIDE_PATTERN_SENSE`, where the first two may be missing."""
    if not any(zone.case == case for zone in result.wind.zones):
        return None
    *words, sense = case.split("_")[1:]
    side = Message(f"option.{words.pop(0)}") if words[0] in ("left", "right") else ""
    pattern = "_".join(words)
    walls = "open" if pattern.endswith("open") else "closed"
    key = "side_open" if pattern == "open" and side else pattern
    return Message(f"en_wind.{key}", side=side, sense=Message(f"en_wind.{walls}_{sense}"))
