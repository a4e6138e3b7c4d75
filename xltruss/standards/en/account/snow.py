"""The snow, from the ground to each slope."""

from dataclasses import replace

from xltruss.formula.functions import Value
from xltruss.standards.account import Figures
from xltruss.standards.en import en1991_1_3 as rules

_TYPED = ("snow_shape", "snow_shape_heavy", "snow_shape_light")


def _shapes(v: Figures, by_slope: Value) -> list[tuple[Value, Value]]:
    assert v.result.snow
    typed: dict[str, Value] = {name: v.given[name] for name in _TYPED if getattr(v.inputs, name) is not None}
    return list(
        rules.shapes(
            replace(v.inputs, **typed), v.result.snow._slope_deg, by_slope, len(v.result.snow.cases) > 1
        ).values()
    )


def on_ground(v: Figures) -> None:
    snow = v.result.snow
    assert snow
    ground = v.let("sk", "Pa", 0, v.given["snow_ground_Pa"], "snow_ground")
    exposure = v.let("Ce", "", 2, snow.exposure_factor, "snow_exposure", "EN 1991-1-3 Table 5.1")
    if v.inputs.snow_shape is None:
        by_slope = rules.shape_coefficient(v.let("α", "°", 1, snow._slope_deg, "snow_slope"), snow._is_held)
        shape = v.let("μ1", "", 3, by_slope, "snow_held" if snow._is_held else "snow_shape", rules.shape_coefficient)
    else:
        shape = v.let("μ1", "", 3, v.given["snow_shape"], "snow_typed")
    even = v.let("s", "kN/m²", 3, rules.on_roof(shape, exposure, ground) / 1000, "snow_even", rules.on_roof)
    if snow.overhang_kN_m:
        v.let("se", "kN/m", 3, rules.overhang_load(even), "snow_overhang", rules.overhang_load)


def on_roof(v: Figures, case: int) -> None:
    for number, (side, shape) in enumerate(zip(("left", "right"), _shapes(v, v["μ1"])[case], strict=True), 1):
        own = v.let(f"μ({number})", "", 3, shape, f"slopes_{side}")
        v.let(f"s({number})", "Pa", 0, rules.on_roof(own, v["Ce"], v["sk"]), f"snow_{side}", rules.on_roof)
