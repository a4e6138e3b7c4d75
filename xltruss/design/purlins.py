"""Loading the purlin and choosing its section, before the truss is sized."""

import math
from dataclasses import dataclass

import numpy as np

from xltruss.checks.purlin import PurlinLoad, Purlins, line_weight
from xltruss.checks.rating import Check, Rating
from xltruss.checks.timber import Timber
from xltruss.design.frame import Frame
from xltruss.geometry.layout import RIDGE_PURLIN_DROP
from xltruss.limits import settled
from xltruss.loads.cases import dead_pressure, live_pressure
from xltruss.loads.roof import Roof
from xltruss.project.project import roofing
from xltruss.units import METRE, PASCAL


@dataclass(frozen=True)
class Purlin:
    timber: Timber
    thickness_mm: float
    height_mm: float
    span_m: float
    slope_deg: float
    loaded_width_mm: float
    weight_N: float
    count: int  # in one bay
    loads: dict[str, PurlinLoad]


@dataclass(frozen=True, eq=False)
class PurlinDesign:
    purlin: Purlin
    utilisation: float
    ratings: list[Rating]
    advisory: list[Rating]
    chosen: int

    def checks(self, advisory: bool = False) -> list[Check]:
        return [one for rating in (self.advisory if advisory else self.ratings) for one in rating.records(self.chosen)]


def _widths(frame: Frame, roof: Roof) -> tuple[float, float, float]:
    """Return the widths of roof on the most loaded inner purlin, and on an eaves purlin from inside and outside."""
    spans = roof.panel_lengths.copy()
    if frame.shape.layout and frame.shape.layout.sheets:
        # The ridge purlin moves down the slope only as far as the top sheet needs.
        top = [roof.ridge - 1, roof.ridge]
        reach = roofing(frame.project).purlin_spacing_mm
        spans[top] = np.maximum(np.minimum(spans[top], reach), spans[top] - RIDGE_PURLIN_DROP)
    inner = (spans[:-1] + spans[1:]) / 2 / roof.purlin_counts[1:-1]
    eaves = spans[[0, -1]]
    lever = roof.overhang * (1 + roof.overhang / (2 * eaves.min()))
    return float(inner.max(initial=0)), float(eaves.max() / 2), float(lever)


def _loads(frame: Frame, roof: Roof, slope: float) -> tuple[dict[str, PurlinLoad], float]:
    inner, inside, outside = _widths(frame, roof)
    width, inputs, wind = max(inner, inside + outside), frame.inputs, frame.wind
    cos, sin = math.cos(slope), math.sin(slope)

    def vertical(pressure: float) -> PurlinLoad:
        return PurlinLoad(pressure * PASCAL * width * cos, pressure * PASCAL * width * sin)

    suction = wind.purlin_eave_up_Pa if roof.beyond_walls.any() else wind.purlin_up_Pa
    uplift = min(suction * inner, suction * inside + wind.purlin_eave_up_Pa * outside)
    loads = {
        "dead": vertical(dead_pressure(frame.project)),
        "added": vertical(inputs.added_load_Pa),
        "live": vertical(live_pressure(inputs, float(roof.slopes_deg.min())) * cos),
        "wind_down": PurlinLoad(wind.purlin_down_Pa * PASCAL * width),
        "wind_up": PurlinLoad(uplift * PASCAL),
        "point": PurlinLoad(normal_kN=inputs.maintenance_load_kN * cos, lateral_kN=inputs.maintenance_load_kN * sin),
    }
    # The purlin shares the truss's combinations, and under any wind or live case it takes the worst of that kind.
    by_case = {}
    for case in frame.cases:
        kind = "wind_" + case.name.rsplit("_")[-1] if case.action == "wind" else case.name.split("_")[0]
        if kind in loads:
            by_case[case.name] = loads[kind]
    return by_case, width


def design_purlin(frame: Frame, roof: Roof, wood: Timber) -> PurlinDesign:
    """Return the lightest section that passes, or else the one that fails least."""
    inputs, method = frame.inputs, frame.method
    sizes = [(size.thickness_mm, size.height_mm) for size in frame.project.catalogue]
    if inputs.purlin_thickness_mm and inputs.purlin_height_mm:
        sizes = [(inputs.purlin_thickness_mm, inputs.purlin_height_mm)]
    thickness, height = np.array(sizes).T[:, None, :, None]

    trials = []
    for slope_deg in dict.fromkeys(np.round(roof.slopes_deg, 9).tolist()):
        loads, width = _loads(frame, roof, math.radians(slope_deg))
        ratings = Purlins(wood, thickness, height, roof.spacing, math.radians(slope_deg), loads).ratings(
            frame.table.all
        )
        worst = np.max([rating.ratio[0, :, 0] for rating in ratings if rating.name in method.purlin_checks], axis=0)
        trials.append((worst, slope_deg, loads, width, ratings))
    utilisation = settled(np.max([trial[0] for trial in trials], axis=0))
    area = (thickness * height).ravel()
    chosen = int(np.lexsort((utilisation, area, np.maximum(utilisation, 1)))[0])
    _, slope_deg, loads, width, ratings = max(trials, key=lambda trial: trial[0][chosen])

    weight, count = float(line_weight(wood, area[chosen])) * roof.spacing, int(roof.purlin_counts.sum())
    return PurlinDesign(
        Purlin(wood, *sizes[chosen], roof.spacing / METRE, slope_deg, width, weight, count, loads),
        float(utilisation[chosen]),
        [rating for rating in ratings if rating.name in method.purlin_checks],
        [rating for rating in ratings if rating.name in method.purlin_warnings],
        chosen,
    )
