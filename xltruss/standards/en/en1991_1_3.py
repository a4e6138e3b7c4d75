"""EN 1991-1-3:2003, snow. The thermal coefficient Ct is 1."""

from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, Document
from xltruss.formula.functions import Value, maximum, minimum
from xltruss.project.inputs import Inputs
from xltruss.result.snow import Snow, SnowCase
from xltruss.roof.surface import Roof

EN_1991_1_3 = Document(name="EN 1991-1-3", title="EN 1991-1-3:2003")

EXPOSURE = {"windswept": 0.8, "normal": 1.0, "sheltered": 1.2}  # Table 5.1
DRIFTED_SHARE = 0.5  # of the snow, that is left on one slope (5.3.3)
HIGHEST_SITE_M = 1500.0
OVERHANG_FROM_M = 800.0  # recalled
_WEIGHT = 3.0  # kN/m³, of hanging snow


@EN_1991_1_3.cites("Table 5.2", CROSS_CHECKED)
def shape_coefficient(slope_deg: Value, is_held: bool = False) -> Value:
    """μ1 = 0.8 up to 30°, and falls to 0 at 60°. It stays 0.8 where guards or a parapet hold the snow."""
    return 0.8 if is_held else 0.8 * minimum(1, maximum(0, (60 - slope_deg) / 30))


@EN_1991_1_3.cites("5.2", CROSS_CHECKED)
def on_roof(shape: Value, exposure: Value, ground: Value) -> Value:
    """s = μ Ce Ct sk, on plan."""
    return shape * exposure * ground


@EN_1991_1_3.cites("6.3", ONE_SOURCE)
def overhang_load(undrifted: Value) -> Value:
    """se = k s² / γ in kN/m, from s in kN/m². The depth is d = s / γ, and k = min(3 / d, d γ)."""
    depth = undrifted / _WEIGHT
    return minimum(3 / depth, depth * _WEIGHT) * undrifted**2 / _WEIGHT


def shapes(inputs: Inputs, slope_deg: float, by_slope: Value, has_two_sides: bool) -> dict[str, tuple[Value, Value]]:
    """Of each case, left and right."""
    even = by_slope if inputs.snow_shape is None else inputs.snow_shape
    if not has_two_sides:
        return {"snow": (even, even)}
    heavy = even if inputs.snow_shape_heavy is None else inputs.snow_shape_heavy
    # Solar panels may hold the snow on one slope while it slides off the other.
    stays = 1.0 if inputs.snow_guards or not inputs.solar_load_Pa else float(shape_coefficient(slope_deg)) / 0.8
    light = DRIFTED_SHARE * stays * even if inputs.snow_shape_light is None else inputs.snow_shape_light
    return {"snow": (even, even), "snow_left": (heavy, light), "snow_right": (light, heavy)}


def snow_on(inputs: Inputs, roof: Roof | None) -> Snow | None:
    if not (roof and inputs.snow_ground_Pa):
        return None
    ground, exposure = inputs.snow_ground_Pa, EXPOSURE[inputs.snow_exposure]
    slope = float(roof.slopes_deg.min())  # the flattest panel holds most snow, and sets it for all
    is_held = inputs.snow_guards or bool(inputs.solar_load_Pa)  # panels hold it too
    by_slope = float(shape_coefficient(slope, is_held))
    cases = tuple(
        SnowCase(
            case=name,
            shape_left=left,
            shape_right=right,
            left_Pa=on_roof(left, exposure, ground),
            right_Pa=on_roof(right, exposure, ground),
        )
        for name, (left, right) in shapes(inputs, slope, by_slope, roof.has_two_sides).items()
    )
    # The height from which it counts is only recalled, so the eaves themselves take it at any height.
    hangs = inputs.snow_overhang != "no" and cases[0].left_Pa > 0
    return Snow(
        ground_Pa=ground,
        exposure_factor=exposure,
        cases=cases,
        overhang_kN_m=float(overhang_load(cases[0].left_Pa / 1000)) if hangs else 0.0,
        overhang_on_truss=hangs and (inputs.snow_overhang == "yes" or inputs.altitude_m > OVERHANG_FROM_M),
        _slope_deg=slope,
        _is_held=is_held,
    )
