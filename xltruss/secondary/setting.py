"""The roof that the secondary members belong to, and the loads of each combination on a strip of it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np

from xltruss.formula.functions import Value
from xltruss.formula.mechanics import line_weight
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.result.records import Timber
from xltruss.result.secondary import Timbering
from xltruss.roof.actions import PurlinPressure
from xltruss.roof.bays import bay_count
from xltruss.roof.surface import Roof
from xltruss.secondary.sums import Chosen, Sum
from xltruss.standards.combinations import CombinationTable, LoadCombination
from xltruss.standards.standard import Clauses
from xltruss.standards.working import Calculation
from xltruss.units import METRE, Floats

_SPLICED = ("batten", "common_rafter")


def _column(values: Sequence[float]) -> Floats:
    return np.array(values, dtype=float)[:, None]


class Strip:
    """Factored loads, as [combination, 1]. A pressure is on each mm² of slope."""

    def __init__(self, setting: "Setting", combinations: Sequence[LoadCombination], full_wind: bool = False) -> None:
        rows = [one.steel_factors if full_wind else one.factors for one in combinations]
        factors = np.array([[row.get(case, 0.0) for case in setting.pressures] for row in rows])
        by_case = np.array([astuple(one) for one in setting.pressures.values()])
        combined = PurlinPressure(**dict(zip(vars(PurlinPressure()), (factors @ by_case).T[:, :, None], strict=True)))
        self._inside, self._at_eaves = combined.on_batten, combined.on_batten_at_eaves
        self._person, self._at_edge = combined.point, combined.at_edge
        slope = math.radians(setting.roof.slope_deg if setting.slope_deg is None else setting.slope_deg)
        self._cos, self._sin = math.cos(slope), math.sin(slope)
        self._downward = combined.on_slope + combined.on_plan * self._cos
        self._combinations, self.names = combinations, tuple(one.name for one in combinations)
        self.on_weight = _column([row.get("self_weight", 0.0) for row in rows])
        self.on_dead = _column([row.get("dead", 0.0) for row in rows])
        self.kmod = _column([one.kmod for one in combinations])
        self.joint_kmod = _column([one.joint_kmod for one in combinations])

    def loads(self, width: Value, weight: Value, at_eaves: bool, has_person: bool = True) -> dict[str, Value]:
        """On a piece that carries this width of roof, and weighs so much for each mm."""
        downward, person = self._downward * width + self.on_weight * weight, self._person * has_person
        return {
            "qn": downward * self._cos + (self._at_eaves if at_eaves else self._inside) * width,
            "qt": downward * self._sin,
            "Pn": person * self._cos,
            "Pt": person * self._sin,
            "kmod": self.kmod,
        }

    def with_edge_along(self, loads: dict[str, Value], leverage: float = 1.0) -> dict[str, Value]:
        """Add what hangs over the eaves, to a piece that runs along them."""
        hanging = self._at_edge * leverage
        return loads | {"qn": loads["qn"] + hanging * self._cos, "qt": loads["qt"] + hanging * self._sin}

    def with_edge_at_tip(self, loads: dict[str, Value], width: Value) -> dict[str, Value]:
        """Add it to a piece that reaches out to them, and carries this width of roof."""
        hanging = self._at_edge * width
        return loads | {"Pn": loads["Pn"] + hanging * self._cos, "Pt": loads["Pt"] + hanging * self._sin}

    def limits(self, spans: Value) -> Floats:
        """Of deflection, as [combination, option]."""
        return np.array([np.atleast_1d(one.limit(spans)) for one in self._combinations])


@dataclass(frozen=True, eq=False, kw_only=True)
class Setting:
    project: Project
    rules: Clauses
    roof: Roof
    table: CombinationTable
    pressures: Mapping[str, PurlinPressure]
    timber: Timber  # that of the purlins
    slope_deg: float | None = None  # of one plane, in place of the roof's steepest

    @property
    def inputs(self) -> Inputs:
        return self.project.inputs

    @property
    def length(self) -> float:
        return self.inputs.length_m * METRE

    @cached_property
    def bays(self) -> int:
        return bay_count(self.inputs)

    @property
    def bay(self) -> float:
        """As built. It is no more than the spacing that the trusses are designed for."""
        return self.length / self.bays

    @cached_property
    def ultimate(self) -> Strip:
        return Strip(self, self.table.ultimate)

    @cached_property
    def on_steel(self) -> Strip:
        return Strip(self, self.table.ultimate, full_wind=True)

    @cached_property
    def service(self) -> Strip:
        return Strip(self, self.table.service)

    def weight(self, area: Value) -> Value:
        """Of a piece, for each mm."""
        return line_weight(self.timber.density_kg_m3, area)

    def run(self, steps: Calculation, givens: Mapping[str, Value], under: Strip | None = None) -> Sum:
        return Sum(steps, self.rules, self.timber, givens, under.names if under else ("",))

    def pieces(self, chosen: Chosen, size: Floats, length: float, count: int, spacing: float = 0.0) -> Timbering:
        """A line over many supports is made of equal pieces, if it is longer than the stock. One span stays whole."""
        cuts = math.ceil(length / (self.inputs.stock_length_m * METRE) - 1e-9) if chosen.kind in _SPLICED else 1
        return self.whole_pieces(chosen, size, length / cuts, count * cuts, spacing)

    def whole_pieces(self, chosen: Chosen, size: Floats, length: float, count: int, spacing: float = 0.0) -> Timbering:
        return Timbering(
            kind=chosen.kind,
            thickness_mm=float(size[0]),
            height_mm=float(size[1]),
            length_m=length / METRE,
            count=count,
            spacing_mm=spacing,
            utilisation=chosen.utilisation,
        )

    def stocked(self, larger: Sequence[tuple[float, float]]) -> tuple[Floats, Floats]:
        """The catalogue's sizes as [option, side], then some larger ones. Also the order in which to prefer them."""
        own = [(one.thickness_mm, one.height_mm) for one in self.project.catalogue]
        sizes = np.array([*own, *larger], dtype=float)
        return sizes, sizes.prod(axis=1) + 1e9 * (np.arange(len(sizes)) >= len(own))
