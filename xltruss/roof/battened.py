"""A roof whose battens lie straight on the top chord and its tails. Each is a point load on it."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from xltruss.project.tables import RoofCovering
from xltruss.roof.layout import Layout
from xltruss.roof.loading import Loading
from xltruss.roof.surface import SAME_SLOPE_DEG, AreaLoad, Roof
from xltruss.roof.truss import SAME_PLACE, Station, Truss
from xltruss.units import Bools, Floats

# mm. The top chord is never taken as held sideways more often, though a tile's battens are closer.
CLOSEST_HOLD = 800.0


@dataclass(frozen=True, eq=False, kw_only=True)
class BattenedRoof(Roof):
    """Its `points` are the top chord's nodes, and its `stations` the battens."""

    gauge: float  # the widest gap that the roofing allows
    under_laps: tuple[float, ...] = ()  # up each slope from the wall, where whole sheets need a batten
    over_walls: bool = False  # sheets have one there too, so that a tail carries only the overhang

    @cached_property
    def _to_nodes(self) -> Floats:
        return np.cumsum([0, *self.panel_lengths])

    def _place(self, distance: float) -> Station | None:
        panel = int(np.clip(np.searchsorted(self._to_nodes, distance) - 1, 0, len(self.panels) - 1))
        share = (distance - self._to_nodes[panel]) / self.panel_lengths[panel]
        return self.truss.station_at(self.points[panel] + share * self.panels[panel], self.truss.with_role("top"))

    @cached_property
    def creases(self) -> list[int]:
        """The points where one plane meets the next. Each plane has a batten of its own there."""
        return list((1 + np.flatnonzero(np.abs(np.diff(self.signed_slopes_deg)) > SAME_SLOPE_DEG)).tolist())

    @cached_property
    def distances(self) -> Floats:
        """An overhang that is too short for a tail has no batten at its edge."""
        whole = float(self._to_nodes[-1])
        edges = [edge for edge in (-self.overhangs[0], whole + self.overhangs[1]) if self._place(edge)]
        ends = [min([0.0, *edges]), max([whole, *edges])]
        laps = [*self.under_laps, *(whole - one for one in self.under_laps if self.has_two_sides)]
        fixed = np.sort([*ends, *self._to_nodes[self.creases], *laps, *[0.0, whole] * self.over_walls])
        fixed = fixed[np.diff(fixed, prepend=-np.inf) > SAME_PLACE]
        between = [
            np.linspace(start, stop, math.ceil((stop - start) / self.gauge - 1e-9), endpoint=False)
            for start, stop in pairwise(fixed)
        ]
        return np.concatenate([*between, fixed[-1:]])

    @cached_property
    def stations(self) -> tuple[Station, ...]:
        places = [self._place(distance) for distance in self.distances.tolist()]
        assert None not in places
        return tuple(filter(None, places))

    @cached_property
    def batten_counts(self) -> list[int]:
        """At each station."""
        return [
            1 + any(abs(one - self._to_nodes[crease]) <= SAME_PLACE for crease in self.creases)
            for one in self.distances
        ]

    @property
    def widest_gap(self) -> float:
        return float(np.diff(self.distances).max())

    @property
    def is_levered(self) -> Bools:
        """A tail has battens of its own, so nothing levers on them."""
        return np.zeros(2, dtype=bool)

    def _taken_up_to(self, distance: float) -> Floats:
        """The length of roof that each batten takes, by the lever rule, of all between the first and this place."""
        gaps, taken = np.diff(self.distances), np.zeros(len(self.distances))
        covered = np.clip(distance - self.distances[:-1], 0, gaps)
        taken[1:] += covered**2 / (2 * gaps)
        taken[:-1] += covered - covered**2 / (2 * gaps)
        taken[0] += min(distance - self.distances[0], 0)
        taken[-1] += max(distance - self.distances[-1], 0)
        return taken

    @cached_property
    def _taken(self) -> Floats:
        """[batten, part]: of the left overhang, of each panel, and of the right overhang."""
        cuts = [-self.overhangs[0], *self._to_nodes, self._to_nodes[-1] + self.overhangs[1]]
        return np.diff([self._taken_up_to(cut) for cut in cuts], axis=0).T

    def on_tail(self, tail: int) -> tuple[float, float]:
        """The length of roof that its battens carry, and that length's moment about its root."""
        reach, is_left = float(self.truss.lengths[tail]), self.truss.directions[tail, 0] > 0
        levers = reach - np.abs(self.distances - self.distances[0 if is_left else -1])
        carried = self._taken.sum(axis=1) * (levers > SAME_PLACE)
        return float(carried.sum()), float(carried @ levers)

    def _loading(self, per_panel: Floats, at_eaves: Floats | None = None, may_ease: bool = True) -> Loading:
        at_eaves = per_panel[[0, -1]] if at_eaves is None else at_eaves
        lengths = self.panel_lengths[[0, *range(len(self.panels)), -1], None]
        return self.at_purlins(
            self._taken @ (np.vstack([at_eaves[0], per_panel, at_eaves[1]]) / lengths) * self.spacing
        )

    def clear_of_tails(self, pressure: float) -> AreaLoad:
        """On plan, with none on the overhangs."""
        area, per_panel = self.width * self.spacing, np.outer(self.panels[:, 0], (0, -pressure))
        loading = self._loading(per_panel, np.zeros((2, 2)))
        return AreaLoad(area=area, total=np.array([0, -pressure * area]), loading=loading)

    def purlin_weights(self, each: float) -> Loading:
        return self.at_purlins(np.outer(self.batten_counts, (0, -each)))

    def at_purlins(self, forces: Floats) -> Loading:
        return Loading.of(self.truss, zip(self.stations, forces.tolist(), strict=True))


def battened_roof(
    truss: Truss,
    spacing: float,
    overhangs: tuple[float, float | None],
    cover: RoofCovering,
    layout: Layout | None,
) -> BattenedRoof:
    """A roofing with no gauge lies on battens as far apart as its purlins would be."""
    return BattenedRoof(
        truss,
        spacing,
        overhangs[0],
        high_overhang=overhangs[1],
        gauge=cover.batten_gauge_mm or cover.purlin_spacing_mm,
        under_laps=tuple(accumulate(layout.panels[:-1])) if layout and layout.sheets else (),
        over_walls=not cover.batten_gauge_mm,
    )
