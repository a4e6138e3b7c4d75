"""The wind on a roof: each step to the pressures, and the load cases that bound them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from xltruss.errors import refusal
from xltruss.loads.roof import Roof
from xltruss.loads.wind_coefficients import Building, RoofCoefficients, internal_coefficients, roof_coefficients
from xltruss.loads.wind_speed import WindSpeed, floored_height, size_class, wind_speed
from xltruss.project.inputs import Inputs
from xltruss.project.tables import Opening
from xltruss.units import METRE

# The published shed (Eqs. 3, 4): the slope at which its wind is taken, then Ce and cpi at 0° and at 90°.
_PUBLISHED_SLOPE_DEG = 10
_PUBLISHED_DOWN = (-0.2, -0.805)
_PUBLISHED_UP = (-1.2, 0.690)


@dataclass(frozen=True)
class WindZone:
    """Net pressures (Ce − cpi) q, positive towards the surface."""

    direction: str  # 0 or 90
    windward_face: str
    zone: str
    from_m: float  # along the building, from the windward gable
    to_m: float
    ce_left: float
    ce_right: float
    cpi: float
    q_Pa: float
    left_Pa: float
    right_Pa: float
    left_eave_Pa: float
    right_eave_Pa: float
    case: str = ""  # empty if the zone lies between two others that are load cases


@dataclass(frozen=True)
class Wind:
    q_0_Pa: float
    q_90_Pa: float
    speeds: tuple[WindSpeed, ...]
    zones: tuple[WindZone, ...]
    purlin_ce: float
    purlin_down_Pa: float
    purlin_up_Pa: float
    purlin_eave_up_Pa: float


def _three_digits(value: float) -> float:
    return float(f"{value:.3g}")


def _width_m(inputs: Inputs, roof: Roof | None) -> float:
    """Between the walls, since a custom roof may reach beyond them."""
    return round((roof.truss.walls[1] - roof.truss.walls[0]) / METRE, 9) if roof else inputs.span_m


def published_wind(inputs: Inputs, openings: Sequence[Opening], roof: Roof | None) -> Wind:
    """One pressure and one suction for every slope, rounded to three digits as published (Eqs. 3, 4)."""
    width = _width_m(inputs, roof)
    height = inputs.eaves_height_m + width / 2 * math.tan(math.radians(_PUBLISHED_SLOPE_DEG))
    along = wind_speed(inputs, "0", size_class(max(width, height)), height)
    across = wind_speed(inputs, "90", size_class(max(inputs.length_m, height)), height)
    zones = []
    for case, speed, face, zone, published, own_ce, own_cpi, own_pressure in (
        ("wind_down", along, "front", "IJ", _PUBLISHED_DOWN, inputs.ce_along_max, inputs.cpi_min, inputs.wind_down_Pa),
        ("wind_up", across, "left", "EF", _PUBLISHED_UP, inputs.ce_windward, inputs.cpi_max, inputs.wind_up_Pa),
    ):
        ce = published[0] if own_ce is None else own_ce
        cpi = published[1] if own_cpi is None else own_cpi
        net = _three_digits((ce - cpi) * speed.q_Pa) if own_pressure is None else own_pressure
        where = (speed.direction, face, zone, 0.0, inputs.length_m)
        zones.append(WindZone(*where, ce, ce, cpi, speed.q_Pa, net, net, net, net, case))
    down, up = zones
    return Wind(along.q_Pa, across.q_Pa, (along, across), (down, up), up.ce_left, down.left_Pa, up.left_Pa, up.left_Pa)


def code_wind(inputs: Inputs, openings: Sequence[Opening], roof: Roof | None) -> Wind:
    """Both directions, both senses, every zone and both extremes of the internal pressure (NBR 6123:2023)."""
    width = _width_m(inputs, roof)
    ridge = inputs.eaves_height_m + (roof.rise / METRE if roof else 0)
    height = floored_height(ridge, inputs.terrain_category)
    along = wind_speed(inputs, "0", size_class(max(width, ridge)), height)
    across = wind_speed(inputs, "90", size_class(max(inputs.length_m, ridge)), height)
    local = wind_speed(inputs, "local", "A", height)
    if roof is None:
        return Wind(along.q_Pa, across.q_Pa, (along, across), (), 0.0, 0.0, 0.0, 0.0)

    if not roof.has_one_pitch and not roof.is_flat:
        raise refusal("unlike_slopes", "nodes", low=float(roof.slopes_deg.min()), high=float(roof.slopes_deg.max()))

    def zone(
        building: Building, face: str, name: str, extent: Sequence[float], left: float, right: float, cpi: float
    ) -> WindZone:
        speed = across if face in ("left", "right") else along
        if not roof.has_two_sides:
            left = right = left if roof.ridge else right
        # Under the windward overhang the air presses as it does on the wall below.
        under_left, under_right = (building.windward_wall if face == side else cpi for side in ("left", "right"))
        net = (left - cpi, right - cpi, left - under_left, right - under_right)
        pressures = [value * speed.q_Pa for value in net]
        return WindZone(speed.direction, face, name, extent[0], extent[1], left, right, cpi, speed.q_Pa, *pressures)  # type: ignore[arg-type]

    readings: dict[RoofCoefficients, Building] = {}
    for building in Building(width, inputs.length_m, inputs.eaves_height_m, roof.slope_deg, roof.is_gable).readings():
        readings.setdefault(roof_coefficients(building, inputs), building)
    zones, lengthwise = [], []
    for ce, building in readings.items():
        reading = "_end_on" if building.is_end_on else ""
        for face, left, right in (("left", ce.windward, ce.leeward), ("right", ce.leeward, ce.windward)):
            for cpi, sense in zip(internal_coefficients(building, inputs, openings, face), ("down", "up"), strict=True):
                own = zone(building, face, "EF/GH", (0, building.length), left, right, cpi)
                zones.append(replace(own, case=f"wind_{face}{reading}_{sense}"))
        lengthwise += [
            zone(building, face, name, extent, value, value, cpi)
            for face in ("front", "back")
            for cpi in internal_coefficients(building, inputs, openings, face)
            for name, value, *extent in ce.along
        ]
    # Along the ridge the load has one shape, so its two extremes bound every zone between them.
    pressures = [one.left_Pa for one in lengthwise]
    bounding = {max(pressures): "wind_along_down", min(pressures): "wind_along_up"}
    zones += [replace(one, case=bounding.get(one.left_Pa, "")) for one in lengthwise]

    inside, ce_local = max(one.cpi for one in zones), min(ce.local for ce in readings)
    on_wall = max(building.windward_wall for building in readings.values())
    down = max(max(one.ce_left, one.ce_right) - one.cpi for one in zones) * local.q_Pa
    up, eave_up = ((ce_local - under) * local.q_Pa for under in (inside, max(inside, on_wall)))
    return Wind(along.q_Pa, across.q_Pa, (along, across, local), tuple(zones), ce_local, down, up, eave_up)
