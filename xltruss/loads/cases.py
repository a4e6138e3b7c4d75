"""Load cases: forces at the nodes, and the bending that a load between nodes adds (NBR 6120:2019)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from xltruss.errors import InputError, Problem, refusal, unknown_name
from xltruss.geometry.truss import Truss
from xltruss.loads.roof import AreaLoad, Roof
from xltruss.loads.wind import Wind
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project, roofing
from xltruss.project.tables import PointLoad
from xltruss.units import KILONEWTON, METRE, PASCAL, Floats

MOST_POINT_CASES = 200

Action = Literal["self_weight", "dead", "finishes", "absent", "live", "maintenance", "wind"]


@dataclass(frozen=True, eq=False)
class Case:
    name: str
    action: Action
    at_points: Floats  # [node, x and y]
    on_area: AreaLoad | None = None
    moments: Floats | None = None  # at mid-length of each member
    shears: Floats | None = None

    @property
    def loads(self) -> Floats:
        return self.at_points + self.on_area.at_nodes if self.on_area else self.at_points


def dead_pressure(project: Project) -> float:
    """Return the roofing with its fittings, in Pa of slope."""
    row = roofing(project)
    return project.inputs.dead_load_Pa or row.weight_Pa + row.fittings_Pa


def live_pressure(inputs: Inputs, slope_deg: float) -> float:
    """Return the live load in Pa of plan: 500 α, with α = 2 − 0.5 i kept within 0.5 and 1, i in % (6.4)."""
    percent = 100 * math.tan(math.radians(slope_deg))
    return inputs.live_load_Pa or 500 * min(1.0, max(0.5, 2 - 0.5 * percent))


def _ceiling(truss: Truss, inputs: Inputs) -> Case:
    chord = truss.with_role("bottom")
    covered = (truss.lengths * np.abs(truss.directions[:, 0]))[chord].sum()
    if covered < 0.99 * (truss.walls[1] - truss.walls[0]) or not covered:
        raise refusal("no_bottom_chord", "ceiling_load_Pa")
    weights = np.zeros(len(truss.lengths))
    weights[chord] = inputs.ceiling_load_Pa * PASCAL * inputs.spacing_m * METRE * truss.lengths[chord]
    loads = np.zeros_like(truss.xy)
    np.subtract.at(loads[:, 1], truss.ends.ravel(), np.repeat(weights / 2, 2))
    across = weights * np.abs(truss.directions[:, 0])
    area = float(truss.lengths[chord].sum()) * inputs.spacing_m * METRE
    hung = AreaLoad(area=area, total=np.array([0, -inputs.ceiling_load_Pa * PASCAL * area]), at_nodes=loads)
    return Case("ceiling", "finishes", np.zeros_like(loads), hung, across * truss.lengths / 8, across / 2)


def _maintenance(truss: Truss, member: int, force: float) -> Case:
    """A person at the middle of a top chord panel (6.4). The shear is that of standing at its end."""
    loads, across = np.zeros_like(truss.xy), np.zeros(len(truss.lengths))
    loads[truss.ends[member], 1] = -force / 2
    across[member] = force * abs(truss.directions[member, 0])
    return Case(f"point_{truss.member_ids[member]}", "maintenance", loads, None, across * truss.lengths / 4, across)


def _typed_loads(truss: Truss, rows: Sequence[PointLoad]) -> dict[str, Floats]:
    number = {name: index for index, name in enumerate(truss.node_ids)}
    unknown = [(index, row.node) for index, row in enumerate(rows, 1) if row.node not in number]
    if unknown:
        raise InputError(Problem(unknown_name(node, number), f"point_loads[{index}]") for index, node in unknown[:20])
    loads: dict[str, Floats] = {}
    for row in rows:
        at_nodes = loads.setdefault(row.case, np.zeros_like(truss.xy))
        at_nodes[number[row.node]] += (row.fx_kN * KILONEWTON, row.fy_kN * KILONEWTON)
    return loads


def _basic_cases(project: Project, truss: Truss, roof: Roof | None, typed: dict[str, Floats]) -> list[Case]:
    """Self-weight comes first and is left empty, because it depends on the sections."""
    none = np.zeros_like(truss.xy)
    dead = live = None
    if roof:
        pressure = live_pressure(project.inputs, float(roof.slopes_deg.min())) * PASCAL
        dead, live = roof.on_slope(dead_pressure(project) * PASCAL), roof.on_plan(pressure, pressure)
    cases = [
        Case("self_weight", "self_weight", none),
        Case("dead", "dead", typed.get("dead", none), dead),
        Case("live", "live", typed.get("live", none), live),
    ]
    if project.inputs.ceiling_load_Pa:
        cases.append(_ceiling(truss, project.inputs))
    if project.inputs.added_load_Pa:
        if roof is None:
            raise refusal("no_roof_for_load", "added_load_Pa")
        cases.append(Case("added", "finishes", none, roof.on_slope(project.inputs.added_load_Pa * PASCAL)))
    return cases


def _wind_cases(truss: Truss, roof: Roof | None, wind: Wind, typed: dict[str, Floats]) -> list[Case]:
    """A typed wind_down or wind_up load joins every wind case of that sense."""
    none = np.zeros_like(truss.xy)
    loads: dict[str, AreaLoad | None] = {name: None for name in sorted(typed) if "wind" in name and not wind.zones}
    for zone in wind.zones:
        if zone.case:
            eaves = (zone.left_eave_Pa * PASCAL, zone.right_eave_Pa * PASCAL)
            sides = (zone.left_Pa * PASCAL, zone.right_Pa * PASCAL)
            loads[zone.case] = roof.square_to_slope(*sides, eaves) if roof else None
    return [Case(name, "wind", typed.get("wind_" + name.rsplit("_")[-1], none), own) for name, own in loads.items()]


def published_cases(project: Project, truss: Truss, roof: Roof | None, wind: Wind) -> list[Case]:
    typed = _typed_loads(truss, project.point_loads)
    return _basic_cases(project, truss, roof, typed) + _wind_cases(truss, roof, wind, typed)


def code_cases(project: Project, truss: Truss, roof: Roof | None, wind: Wind) -> list[Case]:
    typed = _typed_loads(truss, project.point_loads)
    cases = _basic_cases(project, truss, roof, typed)
    if roof and roof.has_two_sides:
        pressure = live_pressure(project.inputs, float(roof.slopes_deg.min())) * PASCAL
        beyond_ridge = truss.xy[:, :1] - roof.points[roof.ridge, 0]
        for name, sides, sign in (("live_left", (pressure, 0.0), -1), ("live_right", (0.0, pressure), 1)):
            own = cases[2].at_points * (sign * beyond_ridge >= 0)
            cases.append(Case(name, "live", own, roof.on_plan(*sides)))
    cases += _wind_cases(truss, roof, wind, typed)
    if roof and project.inputs.maintenance_load_kN:
        if (panels := len(truss.with_role("top"))) > MOST_POINT_CASES:
            raise refusal("too_many_panels", "maintenance_load_kN", count=panels, most=MOST_POINT_CASES)
        force = project.inputs.maintenance_load_kN * KILONEWTON
        cases += [_maintenance(truss, member, force) for member in truss.with_role("top").tolist()]
    if "dead" in typed:
        cases.append(Case("emptied", "absent", -typed["dead"]))
    return cases
