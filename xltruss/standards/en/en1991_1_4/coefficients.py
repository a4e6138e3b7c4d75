"""The pressure coefficients of roofs, walls and canopies. Those of roofs and canopies are in data/."""

from functools import cache
from typing import NamedTuple

import numpy as np

from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE
from xltruss.formula.functions import Value, common_logarithm, maximum, minimum
from xltruss.project.families import EUROPE, shipped_rows
from xltruss.project.inputs import Inputs
from xltruss.standards.en.en1991_1_4 import EN_1991_1_4
from xltruss.units import Floats

FLAT_BELOW_DEG, STEEPEST_DEG, STEEPEST_CANOPY_DEG = 5.0, 60.0, 30.0
LARGE_M2, SMALL_M2 = 10.0, 1.0
SIDE_WALL = {"A": -1.2, "B": -0.8}  # Table 7.1, for large areas
SIDE_WALL_SMALL, WINDWARD_WALL_SMALL = -1.4, 1.0


class Extent(NamedTuple):
    least: float
    greatest: float


@cache
def _by_slope(table: str, *key: str) -> dict[str, Floats]:
    """For each zone, the slopes and then each column of coefficients."""
    rows: dict[str, list[list[float]]] = {}
    for row in shipped_rows(table, EUROPE):
        cells = list(row.values())
        if tuple(cells[: len(key)]) == key:
            rows.setdefault(row["zone"], []).append([float(cell) for cell in cells[len(key) + 1 :]])
    return {zone: np.array(own).T for zone, own in rows.items()}


def _at(slope_deg: float, by_slope: dict[str, Floats]) -> dict[str, list[float]]:
    """Suction and pressure have a column each, so no line is drawn between values of two signs."""
    return {
        zone: [float(np.interp(slope_deg, slopes, column)) for column in columns]
        for zone, (slopes, *columns) in by_slope.items()
    }


@EN_1991_1_4.cites("7.2.1", CROSS_CHECKED)
def for_area(large: Value, small: Value, area_m2: Value) -> Value:
    """cpe = cpe,1 − (cpe,1 − cpe,10) log10 A, between 1 and 10 m²."""
    return small - (small - large) * common_logarithm(minimum(maximum(area_m2, SMALL_M2), LARGE_M2))


@EN_1991_1_4.cites("Tables 7.2 to 7.4", CROSS_CHECKED)
def on_roof(form: str, direction: str, slope_deg: float, area_m2: float = LARGE_M2) -> dict[str, Extent]:
    """cpe of each zone, linear in the slope. A flat roof has the same zones from every side."""
    rows = _at(slope_deg, _by_slope("roof_pressures", form, "0" if form == "flat" else direction))
    return {zone: Extent(float(for_area(large, small, area_m2)), most) for zone, (large, small, most) in rows.items()}


@EN_1991_1_4.cites("Table 7.1", CROSS_CHECKED)
def on_walls(height: float, depth: float) -> tuple[float, float]:
    """cpe of the windward wall D and the leeward wall E, linear in h / d."""
    ratios, windward, leeward = (0.25, 1, 5), (0.7, 0.8, 0.8), (-0.3, -0.5, -0.7)
    return float(np.interp(height / depth, ratios, windward)), float(np.interp(height / depth, ratios, leeward))


@EN_1991_1_4.cites("7.2.9", ONE_SOURCE)
def inside(inputs: Inputs, windward_wall: float) -> Extent:
    """cpi is −0.3 and +0.2. A dominant opening lies wherever is worst, and gives 0.9 of the cpe there."""
    least, greatest = (0.9 * SIDE_WALL["A"], 0.9 * windward_wall) if inputs.dominant_opening else (-0.3, 0.2)
    return Extent(
        least if inputs.cpi_min is None else inputs.cpi_min,
        greatest if inputs.cpi_max is None else inputs.cpi_max,
    )


@EN_1991_1_4.cites("Tables 7.6, 7.7", ONE_SOURCE)
def on_canopy(form: str, slope_deg: float, may_be_blocked: bool) -> dict[str, Extent]:
    """The net coefficients: cf of the whole, and each zone's. A blockage may be anything from none to full."""
    rows = _at(slope_deg, _by_slope("canopy_pressures", form))
    return {
        zone: Extent(min(clear, blocked) if may_be_blocked else clear, most)
        for zone, (most, clear, blocked) in rows.items()
    }
