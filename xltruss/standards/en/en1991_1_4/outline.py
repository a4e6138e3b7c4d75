"""The roof as the wind's tables see it, and a load case as strips across it. Lengths are in m, on plan."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from xltruss.errors import refusal
from xltruss.formula.clause import CROSS_CHECKED
from xltruss.formula.functions import Value, minimum
from xltruss.project.inputs import Inputs
from xltruss.result.wind import LocalWind, Wind, WindStrip, WindZone
from xltruss.roof.surface import Roof
from xltruss.standards.common.wind import net_pressure
from xltruss.standards.en.en1991_1_4 import EN_1991_1_4
from xltruss.standards.en.en1991_1_4.coefficients import FLAT_BELOW_DEG, STEEPEST_CANOPY_DEG, STEEPEST_DEG
from xltruss.units import METRE

_ROUND_OFF = 1e-6
_AS_TYPED_DEG = 0.01  # nodes are typed to a tenth of a millimetre


class Band(NamedTuple):
    """A zone, which starts where the one before it ends."""

    zone: str
    until: float  # from the edge that the bands are counted from
    coefficient: float


@EN_1991_1_4.cites("Figures 7.7, 7.8", CROSS_CHECKED)
def zone_scale(across_wind: Value, height: Value) -> Value:
    """e = min(b, 2 h), which sets the size of the zones."""
    return minimum(across_wind, 2 * height)


def steepest_slope_deg(inputs: Inputs) -> float:
    return STEEPEST_DEG if inputs.walls == "closed" else STEEPEST_CANOPY_DEG


def _above_top_purlin(roof: Roof) -> float:
    """One slope goes on rising over its high overhang."""
    return float(roof.overhangs[int(roof.ridge > 0)]) * math.sin(math.radians(roof.slope_deg)) * roof.is_mono_pitch


@dataclass(frozen=True, kw_only=True)
class Outline:
    form: str  # duopitch, monopitch or flat
    slope_deg: float
    edges: tuple[float, float]  # these three are values of x
    walls: tuple[float, float]
    ridge: float | None
    low_side: str  # of a monopitch roof
    height: float  # of its top
    length: float

    @classmethod
    def of(cls, inputs: Inputs, roof: Roof) -> "Outline":
        shaped_by = "nodes" if inputs.typology == "custom" else "slope_deg"
        is_flat = roof.slopes_deg.max() < FLAT_BELOW_DEG - _AS_TYPED_DEG
        if not (is_flat or roof.is_gable or roof.is_mono_pitch):
            raise refusal("en_roof_shape", shaped_by)
        if roof.slope_deg > steepest_slope_deg(inputs) + _AS_TYPED_DEG:
            raise refusal("en_slope", shaped_by, slope=roof.slope_deg, most=steepest_slope_deg(inputs))
        (left, right), (left_wall, right_wall) = roof.reach, roof.truss.walls
        return cls(
            form="flat" if is_flat else "duopitch" if roof.has_two_sides else "monopitch",
            slope_deg=roof.slope_deg,
            edges=(left / METRE, right / METRE),
            walls=(left_wall / METRE, right_wall / METRE),
            ridge=float(roof.points[roof.ridge, 0]) / METRE if roof.has_two_sides else None,
            low_side="left" if roof.ridge else "right",
            height=inputs.eaves_height_m + (roof.rise + _above_top_purlin(roof)) / METRE,
            length=inputs.length_m,
        )

    @property
    def width(self) -> float:
        """With its overhangs."""
        return self.edges[1] - self.edges[0]

    def scale(self, across_wind: float) -> float:
        return float(zone_scale(across_wind, self.height))

    def from_edge(self, x: float, side: str) -> float:
        return self.edges[1] - x if side == "right" else x - self.edges[0]

    def strips(
        self, bands: Sequence[Band], side: str, q: float, inside: float, under: tuple[float, float]
    ) -> tuple[WindStrip, ...]:
        """The bands are counted from that side. `under` stands for `inside` beyond the left and the right wall."""
        first, last = self.edges
        ends = [last - band.until if side == "right" else first + band.until for band in bands]
        cuts = sorted(
            min(max(x, first), last)
            for x in (first, last, *ends, *self.walls, first if self.ridge is None else self.ridge)
        )
        found = []
        for start, end in pairwise(cuts):
            if end - start > _ROUND_OFF:
                middle = (start + end) / 2
                band = next(band for band in bands if self.from_edge(middle, side) < band.until)
                below = under[0] if middle < self.walls[0] else under[1] if middle > self.walls[1] else inside
                net = net_pressure(band.coefficient, below, q)
                found.append(
                    WindStrip(zone=band.zone, from_x_m=start, to_x_m=end, ce=band.coefficient, cpi=below, net_Pa=net)
                )
        return tuple(found)

    def case(
        self, name: str, direction: str, face: str, q: float, inside: float, strips: tuple[WindStrip, ...]
    ) -> WindZone:
        """Its figures for each side are means, for reading. The strips load the truss."""
        middle = sum(self.walls) / 2 if self.ridge is None else self.ridge
        left, right = _mean(strips, self.edges[0], middle), _mean(strips, middle, self.edges[1])
        return WindZone(
            case=name,
            direction=direction,
            windward_face=face,
            zone=" ".join(dict.fromkeys(one.zone for one in strips)),
            from_m=0.0,
            to_m=self.length,
            ce_left=left,
            ce_right=right,
            cpi=inside,
            q_Pa=q,
            left_Pa=net_pressure(left, inside, q),
            right_Pa=net_pressure(right, inside, q),
            left_eave_Pa=strips[0].net_Pa,
            right_eave_Pa=strips[-1].net_Pa,
            profile="strips",
            strips=strips,
        )


def _mean(strips: Sequence[WindStrip], start: float, end: float) -> float:
    overlaps = (max(0.0, min(one.to_x_m, end) - max(one.from_x_m, start)) for one in strips)
    return sum(one.ce * overlap for one, overlap in zip(strips, overlaps, strict=True)) / (end - start)


def with_local(wind: Wind, local: Mapping[str, LocalWind]) -> Wind:
    """`local` is keyed by the fields that take its pressures."""
    pressures: dict[str, Any] = {field: one.net_Pa for field, one in local.items()}
    return replace(wind, **pressures, _local=tuple(local.items()))
