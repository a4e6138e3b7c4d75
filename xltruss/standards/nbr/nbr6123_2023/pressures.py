"""The net pressures on a roof: both directions, both senses, every zone, and both extremes of the internal pressure."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from xltruss.errors import refusal
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.result.wind import Wind, WindSpeed, WindZone
from xltruss.roof.surface import Roof
from xltruss.standards.nbr.nbr6123_2023.coefficients import (
    Building,
    RoofCoefficients,
    Stretch,
    internal_coefficients,
    roof_coefficients,
)
from xltruss.standards.nbr.nbr6123_2023.speed import floored_height, net_pressure, size_class, wind_speed
from xltruss.units import METRE


def width_m(inputs: Inputs, roof: Roof | None) -> float:
    """Between the walls, since a custom roof may reach beyond them."""
    return round((roof.truss.walls[1] - roof.truss.walls[0]) / METRE, 9) if roof else inputs.span_m


@dataclass(frozen=True, kw_only=True)
class _Reading:
    """One way of entering the tables. A building that is shorter than its span has two."""

    project: Project
    roof: Roof
    building: Building
    ce: RoofCoefficients

    def _cpi(self, face: str) -> tuple[float, float]:
        return internal_coefficients(self.building, self.project.inputs, self.project.openings, face)

    def _zone(self, speed: WindSpeed, face: str, stretch: Stretch, ce_right: float, cpi: float) -> WindZone:
        ce_left, q = stretch.ce, speed.q_Pa
        if not self.roof.has_two_sides:
            ce_left = ce_right = ce_left if self.roof.ridge else ce_right
        # Under the windward overhang the air presses as it does on the wall below.
        under = {"left": cpi, "right": cpi, face: self.building.windward_wall}
        return WindZone(
            direction=speed.direction,
            windward_face=face,
            zone=stretch.name,
            from_m=stretch.from_m,
            to_m=stretch.to_m,
            ce_left=ce_left,
            ce_right=ce_right,
            cpi=cpi,
            q_Pa=q,
            left_Pa=net_pressure(ce_left, cpi, q),
            right_Pa=net_pressure(ce_right, cpi, q),
            left_eave_Pa=net_pressure(ce_left, under["left"], q),
            right_eave_Pa=net_pressure(ce_right, under["right"], q),
        )

    def across_ridge(self, speed: WindSpeed) -> Iterator[WindZone]:
        """Each of these is a load case."""
        ce, reading = self.ce, "_end_on" if self.building.is_end_on else ""
        for face, ce_left, ce_right in (("left", ce.windward, ce.leeward), ("right", ce.leeward, ce.windward)):
            whole_length = Stretch(name="EF/GH", ce=ce_left, from_m=0, to_m=self.building.length)
            for cpi, sense in zip(self._cpi(face), ("down", "up"), strict=True):
                zone = self._zone(speed, face, whole_length, ce_right, cpi)
                yield replace(zone, case=f"wind_{face}{reading}_{sense}", _lifts=sense == "up")

    def along_ridge(self, speed: WindSpeed) -> Iterator[WindZone]:
        for face in ("front", "back"):
            for cpi in self._cpi(face):
                yield from (self._zone(speed, face, stretch, stretch.ce, cpi) for stretch in self.ce.along)


def _readings(project: Project, roof: Roof) -> list[_Reading]:
    inputs = project.inputs
    if not roof.has_one_pitch and not roof.is_flat:
        raise refusal("unlike_slopes", "nodes", low=float(roof.slopes_deg.min()), high=float(roof.slopes_deg.max()))
    as_typed = Building(
        width=width_m(inputs, roof),
        length=inputs.length_m,
        height=inputs.eaves_height_m,
        slope_deg=roof.slope_deg,
        is_gable=roof.is_gable,
    )
    distinct: dict[RoofCoefficients, Building] = {}
    for building in as_typed.readings():
        distinct.setdefault(roof_coefficients(building, inputs), building)
    return [_Reading(project=project, roof=roof, building=building, ce=ce) for ce, building in distinct.items()]


def _with_extremes_as_cases(zones: list[WindZone]) -> Iterator[WindZone]:
    """Along the ridge the load has one shape, so its two extremes bound every zone between them."""
    pressures = [zone.left_Pa for zone in zones]
    for zone in zones:
        if zone.left_Pa == min(pressures):
            yield replace(zone, case="wind_along_up", _lifts=True)
        else:
            yield replace(zone, case="wind_along_down") if zone.left_Pa == max(pressures) else zone


def wind_on(project: Project, roof: Roof | None) -> Wind:
    inputs = project.inputs
    ridge = inputs.eaves_height_m + (roof.rise / METRE if roof else 0)
    height = floored_height(ridge, inputs.terrain_category)
    along = wind_speed(inputs, "0", size_class(max(width_m(inputs, roof), ridge)), height)
    across = wind_speed(inputs, "90", size_class(max(inputs.length_m, ridge)), height)
    if roof is None:
        return Wind(q_0_Pa=along.q_Pa, q_90_Pa=across.q_Pa, speeds=(along, across))

    readings = _readings(project, roof)
    zones = [zone for reading in readings for zone in reading.across_ridge(across)]
    zones += _with_extremes_as_cases([zone for reading in readings for zone in reading.along_ridge(along)])

    local = wind_speed(inputs, "local", "A", height)
    ce_local = min(reading.ce.local for reading in readings)
    inside = max(zone.cpi for zone in zones)
    under_eaves = max(inside, *(reading.building.windward_wall for reading in readings))
    return Wind(
        q_0_Pa=along.q_Pa,
        q_90_Pa=across.q_Pa,
        speeds=(along, across, local),
        zones=tuple(zones),
        purlin_ce=ce_local,
        purlin_down_Pa=max(net_pressure(max(one.ce_left, one.ce_right), one.cpi, local.q_Pa) for one in zones),
        purlin_up_Pa=net_pressure(ce_local, inside, local.q_Pa),
        purlin_eave_up_Pa=net_pressure(ce_local, under_eaves, local.q_Pa),
    )
