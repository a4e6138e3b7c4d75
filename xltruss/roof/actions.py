"""Actions: the load cases of a roof. A standard says which there are and how large; this module places them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from operator import add
from typing import Literal

import numpy as np

from xltruss.errors import InputError, Problem, refusal, unknown_name
from xltruss.language import Message
from xltruss.project.project import Project, roofing
from xltruss.result.design import Pair
from xltruss.result.snow import Snow
from xltruss.result.wind import Wind, WindZone
from xltruss.roof.battened import BattenedRoof
from xltruss.roof.bays import spacing_of
from xltruss.roof.equipment import TankPlace, solar_strips
from xltruss.roof.loading import Loading, SpanForce
from xltruss.roof.patches import PlanStrips, along_eaves, by_halves, edge_to_edge, patch
from xltruss.roof.surface import AreaLoad, Roof
from xltruss.roof.truss import SAME_PLACE, Station, Truss
from xltruss.units import KILONEWTON, METRE, PASCAL

MOST_POINT_CASES = 200
_MOST_NAMED = 20  # unknown names, since finding the nearest is slow

# An `absent` action takes a dead load off again, as when a tank is emptied.
# An `imposed` one is a live load that is not on the roof, where a standard lets it act with snow.
Kind = Literal["self_weight", "dead", "finishes", "absent", "live", "maintenance", "imposed", "snow", "wind"]
PERMANENT = "permanent"
PERMANENT_KINDS = ("self_weight", "dead", "finishes", "absent")


@dataclass(frozen=True, kw_only=True)
class PurlinPressure:
    """What an action does to the worst purlin. Pressures are in MPa."""

    on_slope: float = 0.0  # downward
    on_plan: float = 0.0
    square: float = 0.0  # towards the surface
    square_at_eaves: float = 0.0
    on_batten: float = 0.0  # the same two, on a piece that carries so little roof that a gust covers it all
    on_batten_at_eaves: float = 0.0
    point: float = 0.0  # in N, downward
    at_edge: float = 0.0  # in N/mm, downward, along the tip of the eaves


@dataclass(frozen=True, eq=False, kw_only=True)
class Action:
    name: str
    kind: Kind
    duration: str
    on_purlin: PurlinPressure | None  # None if it does not act on the roofing
    at_points: Loading
    on_area: AreaLoad | None = None
    presses: bool = False

    @cached_property
    def loading(self) -> Loading:
        return self.at_points + self.on_area.loading if self.on_area else self.at_points


def dead_pressure(project: Project) -> float:
    """Return the roofing with its fittings, in Pa of slope."""
    row = roofing(project)
    return project.inputs.dead_load_Pa or row.weight_Pa + row.fittings_Pa


def typed_stations(project: Project, truss: Truss) -> list[Station]:
    """Return where each point load acts. Its `node` column may name a member; a name of both means the node."""
    if not project.point_loads:
        return []
    nodes = {name: index for index, name in enumerate(truss.node_ids)}
    members = {name: index for index, name in enumerate(truss.member_ids)}
    stations: list[Station] = []
    problems: list[Problem] = []
    for number, row in enumerate(project.point_loads, 1):
        fault = None
        if row.node in nodes and not row.offset_m:
            stations.append(Station(node=nodes[row.node]))
        elif row.node in members:
            length = float(truss.lengths[members[row.node]])
            distance = length / 2 if row.offset_m is None else row.offset_m * METRE
            stations.append(truss.station_on(members[row.node], distance))
            if distance > length + SAME_PLACE:
                fault = Message("error.past_member", member=row.node, length=length / METRE)
        elif row.node in nodes:
            fault = Message("error.offset_at_node", node=row.node)
        elif len(problems) < _MOST_NAMED:
            fault = unknown_name(row.node, [*nodes, *members])
        if fault:
            problems.append(Problem(fault, f"point_loads[{number}]"))
    if problems:
        raise InputError(problems)
    return stations


def _local_wind(wind: Wind, lifts: bool) -> PurlinPressure:
    """Under any wind case, a purlin or a batten takes the worst local pressure of that sense."""
    if lifts:
        inside, at_eaves = wind.purlin_up_Pa, wind.purlin_eave_up_Pa
        on_batten, on_batten_at_eaves = wind.batten_up_Pa or inside, wind.batten_eave_up_Pa or at_eaves
    else:
        inside = on_batten = wind.purlin_down_Pa
        at_eaves = on_batten_at_eaves = wind.purlin_eave_down_Pa or inside
    return PurlinPressure(
        square=inside * PASCAL,
        square_at_eaves=at_eaves * PASCAL,
        on_batten=on_batten * PASCAL,
        on_batten_at_eaves=on_batten_at_eaves * PASCAL,
    )


class Loader:
    """Makes the actions on one truss."""

    def __init__(self, project: Project, truss: Truss, roof: Roof | None, durations: Mapping[Kind, str]) -> None:
        self._durations = durations
        self.project, self.inputs, self.truss, self.roof = project, project.inputs, truss, roof
        self._nothing = Loading.of(truss)

    @cached_property
    def _typed(self) -> dict[str, list[tuple[Station, Pair]]]:
        """The user's point loads, by the case that was typed. A tank is a dead one, and so may be empty."""
        loads: dict[str, list[tuple[Station, Pair]]] = {}
        for row, station in zip(self.project.point_loads, typed_stations(self.project, self.truss), strict=True):
            loads.setdefault(row.case, []).append((station, (row.fx_kN * KILONEWTON, row.fy_kN * KILONEWTON)))
        if self.inputs.tank_litres and self.inputs.tank_trusses == "same_design":
            loads.setdefault("dead", []).extend(TankPlace.of(self.inputs).on_truss(self.inputs, self.truss))
        return loads

    def _typed_loading(self, case: str) -> Loading:
        return Loading.of(self.truss, self._typed[case]) if case in self._typed else self._nothing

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
            at_points=self._typed_loading("dead"),
            on_area=self.roof.on_slope(pressure) if self.roof else None,
        )

    def emptied(self) -> Iterator[Action]:
        if "dead" in self._typed:
            undone = Loading.of(self.truss, ((station, (-x, -y)) for station, (x, y) in self._typed["dead"]))
            yield Action(name="emptied", kind="absent", duration=PERMANENT, on_purlin=None, at_points=undone)

    def finishes(self) -> Iterator[Action]:
        if self.inputs.ceiling_load_Pa:
            yield self._ceiling()
        if pressure := self.inputs.added_load_Pa * PASCAL:
            yield self._on_roofing("added", pressure, self._roof_for("added_load_Pa").on_slope(pressure))
        if pressure := self.inputs.solar_load_Pa * PASCAL:
            roof = self._roof_for("solar_load_Pa")
            strips = (patch(roof, strip, (pressure, pressure)) for strip in solar_strips(self.inputs, roof))
            yield self._on_roofing("solar", pressure, reduce(add, strips))

    def _roof_for(self, name: str) -> Roof:
        if self.roof is None:
            raise refusal("no_roof_for_load", name)
        return self.roof

    def _on_roofing(self, name: str, pressure: float, on_area: AreaLoad) -> Action:
        """Every purlin is sized as if it lay under this load."""
        return Action(
            name=name,
            kind="finishes",
            duration=PERMANENT,
            on_purlin=PurlinPressure(on_slope=pressure),
            at_points=self._nothing,
            on_area=on_area,
        )

    def _on_bottom_chord(self, pressure: float, name: str, side: int = 0) -> AreaLoad:
        """`side` is −1 for the left half and 1 for the right. A member across the middle belongs to both."""
        truss, chord, spacing = self.truss, self.truss.with_role("bottom"), spacing_of(self.inputs) * METRE
        covered = (truss.lengths * np.abs(truss.directions[:, 0]))[chord].sum()
        if covered < 0.99 * (truss.walls[1] - truss.walls[0]) or not covered:
            raise refusal("no_bottom_chord", name)
        middles = truss.xy[truss.ends[chord], 0].mean(axis=1)
        chord = chord[side * (middles - sum(truss.walls) / 2) >= -SAME_PLACE]
        line_weights = np.zeros(len(truss.lengths))
        line_weights[chord] = pressure * spacing
        hung = Loading(at_nodes=np.zeros_like(truss.xy), line_weights=line_weights)
        area = float(truss.lengths[chord].sum()) * spacing
        return AreaLoad(area=area, total=np.array([0, -pressure * area]), loading=hung)

    def _ceiling(self) -> Action:
        return Action(
            name="ceiling",
            kind="finishes",
            duration=PERMANENT,
            on_purlin=None,
            at_points=self._nothing,
            on_area=self._on_bottom_chord(self.inputs.ceiling_load_Pa * PASCAL, "ceiling_load_Pa"),
        )

    def live(self, pressure: float, on_ceiling: float = 0.0) -> Action:
        return self._live("live", pressure, pressure, Loading.of(self.truss, self._typed_live), on_ceiling)

    @property
    def _typed_live(self) -> list[tuple[Station, Pair]]:
        """These join the roof's live load, unless the standard has an action for them."""
        return [] if "imposed" in self._durations else self._typed.get("live", [])

    def imposed(self, on_ceiling: float) -> Iterator[Action]:
        """The live load of a ceiling or loft, whole and on each side alone. Each case has the live point loads."""
        if not (on_ceiling or "live" in self._typed):
            return
        whole = Action(
            name="imposed",
            kind="imposed",
            duration=self._durations["imposed"],
            on_purlin=None,
            at_points=self._typed_loading("live"),
            on_area=self._on_bottom_chord(on_ceiling, "ceiling_live_Pa") if on_ceiling else None,
        )
        yield whole
        for name, side in (("imposed_left", -1), ("imposed_right", 1)) if on_ceiling else ():
            on_area = self._on_bottom_chord(on_ceiling, "ceiling_live_Pa", side)
            yield replace(whole, name=name, on_area=on_area)

    def snow(self, snow: Snow) -> Iterator[Action]:
        """What hangs over the eaves can ease the span behind them, so each case comes with it and without."""
        assert self.roof
        for one in snow.cases:
            left, right = one.left_Pa * PASCAL, one.right_Pa * PASCAL
            lying = Action(
                name=one.case,
                kind="snow",
                duration=self._durations["snow"],
                on_purlin=PurlinPressure(on_plan=max(left, right), at_edge=snow.overhang_kN_m),
                at_points=self._nothing,
                on_area=self.roof.on_plan(left, right),
            )
            yield lying
            if snow.overhang_on_truss:
                on_deeper_side = (snow.overhang_kN_m * (side == max(left, right)) for side in (left, right))
                yield replace(lying, name=f"{one.case}_hanging", at_points=along_eaves(self.roof, *on_deeper_side))

    def lopsided_live(self, pressure: float, on_ceiling: float = 0.0) -> Iterator[Action]:
        """The live load on each side alone, and clear of any tails. A point load at the ridge belongs to both sides."""
        if isinstance(self.roof, BattenedRoof) and self.truss.tails:
            # On the tails it eases the panels behind them.
            whole = self.live(pressure, on_ceiling)
            yield replace(whole, name="live_inside", on_area=self.roof.clear_of_tails(pressure))
        if not (self.roof and self.roof.has_two_sides):
            return
        ridge = self.roof.points[self.roof.ridge, 0]
        for name, left, right, side in (("live_left", pressure, 0.0, -1), ("live_right", 0.0, pressure, 1)):
            typed = (load for load in self._typed_live if side * (self.truss.point(load[0])[0] - ridge) >= 0)
            yield self._live(name, left, right, Loading.of(self.truss, typed), on_ceiling)

    def _live(self, name: str, left: float, right: float, at_points: Loading, on_ceiling: float) -> Action:
        """A ceiling's live load joins each case of the roof's."""
        if on_ceiling:
            at_points += self._on_bottom_chord(on_ceiling, "ceiling_access").loading
        return Action(
            name=name,
            kind="live",
            duration=self._durations["live"],
            on_purlin=PurlinPressure(on_plan=max(left, right)),
            at_points=at_points,
            on_area=self.roof.on_plan(left, right) if self.roof else None,
        )

    def wind(self, wind: Wind) -> Iterator[Action]:
        """A typed wind_down or wind_up load joins every wind case of that sense."""
        zones = {zone.case: zone for zone in wind.zones if zone.case}
        for name, zone in zones.items():
            yield replace(self._wind(name, wind, zone._lifts, self._wind_load(zone)), presses=zone._presses)
        for name, lifts in (("wind_down", False), ("wind_up", True)):
            if name in self._typed and not zones:
                yield replace(self._wind(name, wind, lifts, None), presses=not lifts)

    @cached_property
    def _strips(self) -> PlanStrips:
        assert self.roof
        return PlanStrips(self.roof)

    def _wind_load(self, zone: WindZone) -> AreaLoad | None:
        if self.roof is None:
            return None
        if zone.strips:
            return self._strips.square(
                [(one.from_x_m * METRE, one.to_x_m * METRE, one.net_Pa * PASCAL) for one in zone.strips]
            )
        sides = (zone.left_Pa * PASCAL, zone.right_Pa * PASCAL)
        eaves = (zone.left_eave_Pa * PASCAL, zone.right_eave_Pa * PASCAL)
        if zone.profile == "linear":
            return edge_to_edge(self.roof, *sides)
        if zone.profile == "halves":
            return by_halves(self.roof, *sides, eaves)
        return self.roof.square_to_slope(*sides, eaves)

    def _wind(self, name: str, wind: Wind, lifts: bool, on_area: AreaLoad | None) -> Action:
        return Action(
            name=name,
            kind="wind",
            duration=self._durations["wind"],
            on_purlin=_local_wind(wind, lifts),
            at_points=self._typed_loading("wind_up" if lifts else "wind_down"),
            on_area=on_area,
        )

    def maintenance(self) -> Iterator[Action]:
        """A person at the middle of each top chord panel in turn, and of each bottom one if the ceiling is entered.

        On a tail, the person stands at the tip.
        """
        truss, force = self.truss, self.inputs.maintenance_load_kN * KILONEWTON
        panels = truss.with_role("top").tolist() if self.roof and force else []
        panels += truss.with_role("bottom").tolist() if self.inputs.ceiling_access and force else []
        if len(panels) > MOST_POINT_CASES:
            raise refusal("too_many_panels", "maintenance_load_kN", count=len(panels), most=MOST_POINT_CASES)
        for member in panels:
            person = SpanForce(member=member, share=0.5, x=0.0, y=-force, may_move=True)
            at_points = Loading(at_nodes=self._nothing.at_nodes, between_nodes=(person,))
            if member in truss.tails:
                at_points = Loading.of(truss, [(Station(node=int(truss.ends[member, 0])), (0.0, -force))])
            yield Action(
                name=f"point_{truss.member_ids[member]}",
                kind="maintenance",
                duration=self._durations["maintenance"],
                on_purlin=PurlinPressure(point=force) if truss.roles[member] == "top" else None,
                at_points=at_points,
            )
