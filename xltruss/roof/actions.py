"""Actions: the load cases of a roof. A standard says which there are and how large; this module places them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from xltruss.errors import InputError, Problem, refusal, unknown_name
from xltruss.project.project import Project, roofing
from xltruss.result.wind import Wind
from xltruss.roof.surface import AreaLoad, Roof
from xltruss.roof.truss import Truss
from xltruss.units import KILONEWTON, METRE, PASCAL, Floats

MOST_POINT_CASES = 200

# An `absent` action takes a dead load off again, as when a tank is emptied.
Kind = Literal["self_weight", "dead", "finishes", "absent", "live", "maintenance", "wind"]
PERMANENT = "permanent"


@dataclass(frozen=True, kw_only=True)
class PurlinPressure:
    """What an action does to the worst purlin. Pressures are in MPa."""

    on_slope: float = 0.0  # downward
    on_plan: float = 0.0
    square: float = 0.0  # towards the surface
    square_at_eaves: float = 0.0
    point: float = 0.0  # in N, downward


@dataclass(frozen=True, eq=False, kw_only=True)
class Action:
    name: str
    kind: Kind
    duration: str
    on_purlin: PurlinPressure | None  # None if it does not act on the roofing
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


class Loader:
    """Makes the actions on one truss."""

    def __init__(self, project: Project, truss: Truss, roof: Roof | None) -> None:
        self.project, self.inputs, self.truss, self.roof = project, project.inputs, truss, roof
        self._nothing = np.zeros_like(truss.xy)

    @cached_property
    def _typed(self) -> dict[str, Floats]:
        """The user's point loads, by the case that was typed."""
        rows, number = self.project.point_loads, {name: index for index, name in enumerate(self.truss.node_ids)}
        if unknown := [(index, row.node) for index, row in enumerate(rows, 1) if row.node not in number][:20]:
            raise InputError(Problem(unknown_name(node, number), f"point_loads[{index}]") for index, node in unknown)
        loads: dict[str, Floats] = {}
        for row in rows:
            at_nodes = loads.setdefault(row.case, self._nothing.copy())
            at_nodes[number[row.node]] += (row.fx_kN * KILONEWTON, row.fy_kN * KILONEWTON)
        return loads

    def self_weight(self) -> Action:
        """It is left empty, because it depends on the sections."""
        return Action(
            name="self_weight", kind="self_weight", duration=PERMANENT, on_purlin=None, at_points=self._nothing
        )

    def dead(self) -> Action:
        pressure = dead_pressure(self.project) * PASCAL
        return Action(
            name="dead",
            kind="dead",
            duration=PERMANENT,
            on_purlin=PurlinPressure(on_slope=pressure),
            at_points=self._typed.get("dead", self._nothing),
            on_area=self.roof.on_slope(pressure) if self.roof else None,
        )

    def emptied(self) -> Iterator[Action]:
        if "dead" in self._typed:
            undone = -self._typed["dead"]
            yield Action(name="emptied", kind="absent", duration=PERMANENT, on_purlin=None, at_points=undone)

    def finishes(self) -> Iterator[Action]:
        if self.inputs.ceiling_load_Pa:
            yield self._ceiling()
        if pressure := self.inputs.added_load_Pa * PASCAL:
            if self.roof is None:
                raise refusal("no_roof_for_load", "added_load_Pa")
            yield Action(
                name="added",
                kind="finishes",
                duration=PERMANENT,
                on_purlin=PurlinPressure(on_slope=pressure),
                at_points=self._nothing,
                on_area=self.roof.on_slope(pressure),
            )

    def _ceiling(self) -> Action:
        truss, chord = self.truss, self.truss.with_role("bottom")
        level_share = np.abs(truss.directions[:, 0])
        covered = (truss.lengths * level_share)[chord].sum()
        if covered < 0.99 * (truss.walls[1] - truss.walls[0]) or not covered:
            raise refusal("no_bottom_chord", "ceiling_load_Pa")
        pressure, spacing = self.inputs.ceiling_load_Pa * PASCAL, self.inputs.spacing_m * METRE
        weights = np.zeros(len(truss.lengths))
        weights[chord] = pressure * spacing * truss.lengths[chord]
        at_nodes = self._nothing.copy()
        np.subtract.at(at_nodes[:, 1], truss.ends.ravel(), np.repeat(weights / 2, 2))
        area = float(truss.lengths[chord].sum()) * spacing
        return Action(
            name="ceiling",
            kind="finishes",
            duration=PERMANENT,
            on_purlin=None,
            at_points=self._nothing,
            on_area=AreaLoad(area=area, total=np.array([0, -pressure * area]), at_nodes=at_nodes),
            moments=weights * level_share * truss.lengths / 8,
            shears=weights * level_share / 2,
        )

    def live(self, pressure: float) -> Action:
        return self._live("live", pressure, pressure, self._typed.get("live", self._nothing))

    def lopsided_live(self, pressure: float) -> Iterator[Action]:
        """The live load on each side alone. A point load at the ridge belongs to both."""
        if self.roof and self.roof.has_two_sides:
            typed = self._typed.get("live", self._nothing)
            beyond_ridge = self.truss.xy[:, :1] - self.roof.points[self.roof.ridge, 0]
            yield self._live("live_left", pressure, 0.0, typed * (beyond_ridge <= 0))
            yield self._live("live_right", 0.0, pressure, typed * (beyond_ridge >= 0))

    def _live(self, name: str, left: float, right: float, at_points: Floats) -> Action:
        return Action(
            name=name,
            kind="live",
            duration=self.inputs.load_duration,
            on_purlin=PurlinPressure(on_plan=max(left, right)),
            at_points=at_points,
            on_area=self.roof.on_plan(left, right) if self.roof else None,
        )

    def wind(self, wind: Wind) -> Iterator[Action]:
        """A typed wind_down or wind_up load joins every wind case of that sense."""
        zones = {zone.case: zone for zone in wind.zones if zone.case}
        for name, zone in zones.items():
            sides = (zone.left_Pa * PASCAL, zone.right_Pa * PASCAL)
            eaves = (zone.left_eave_Pa * PASCAL, zone.right_eave_Pa * PASCAL)
            on_area = self.roof.square_to_slope(*sides, eaves) if self.roof else None
            yield self._wind(name, wind, zone._lifts, on_area)
        for name, lifts in (("wind_down", False), ("wind_up", True)):
            if name in self._typed and not zones:
                yield self._wind(name, wind, lifts, None)

    def _wind(self, name: str, wind: Wind, lifts: bool, on_area: AreaLoad | None) -> Action:
        """Under any wind case, a purlin takes the worst local pressure of that sense."""
        inside, at_eaves = (wind.purlin_up_Pa, wind.purlin_eave_up_Pa) if lifts else (wind.purlin_down_Pa,) * 2
        return Action(
            name=name,
            kind="wind",
            duration=self.inputs.load_duration,
            on_purlin=PurlinPressure(square=inside * PASCAL, square_at_eaves=at_eaves * PASCAL),
            at_points=self._typed.get("wind_up" if lifts else "wind_down", self._nothing),
            on_area=on_area,
        )

    def maintenance(self) -> Iterator[Action]:
        """A person at the middle of each top chord panel in turn. The shear is that of standing at its end."""
        truss, force = self.truss, self.inputs.maintenance_load_kN * KILONEWTON
        panels = truss.with_role("top").tolist() if self.roof and force else []
        if len(panels) > MOST_POINT_CASES:
            raise refusal("too_many_panels", "maintenance_load_kN", count=len(panels), most=MOST_POINT_CASES)
        for member in panels:
            at_nodes, across = self._nothing.copy(), np.zeros(len(truss.lengths))
            at_nodes[truss.ends[member], 1] = -force / 2
            across[member] = force * abs(truss.directions[member, 0])
            yield Action(
                name=f"point_{truss.member_ids[member]}",
                kind="maintenance",
                duration=self.inputs.load_duration,
                on_purlin=PurlinPressure(point=force),
                at_points=at_nodes,
                moments=across * truss.lengths / 4,
                shears=across,
            )
