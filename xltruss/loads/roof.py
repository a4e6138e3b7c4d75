"""The roof as a surface that hands its pressures to the purlin nodes."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.geometry.truss import Truss
from xltruss.units import Floats


@dataclass(frozen=True, eq=False)
class Roof:
    """A purlin node takes half of each panel beside it, and the two outer ones take the overhang as well."""

    truss: Truss
    spacing: float
    overhang: float  # along the slope

    @cached_property
    def points(self) -> Floats:
        return self.truss.xy[list(self.truss.purlin_nodes)]

    @cached_property
    def panels(self) -> Floats:
        """The run and rise of each panel, left to right."""
        return np.diff(self.points, axis=0)

    @cached_property
    def panel_lengths(self) -> Floats:
        return np.asarray(np.hypot(*self.panels.T))

    @cached_property
    def ridge(self) -> int:
        """The number of panels on the left slope."""
        highest = np.flatnonzero(self.points[:, 1] >= self.points[:, 1].max() - 1)
        return int(highest[len(highest) // 2])

    @cached_property
    def slopes_deg(self) -> Floats:
        return np.asarray(np.degrees(np.abs(np.arctan2(self.panels[:, 1], self.panels[:, 0]))))

    @property
    def width(self) -> float:
        return float(self.panels[:, 0].sum())

    @property
    def rise(self) -> float:
        return float(np.ptp(self.points[:, 1]))

    @property
    def slope_deg(self) -> float:
        return math.degrees(math.atan2(self.rise, self.width / 2))

    @property
    def sloping_length(self) -> float:
        return float(self.panel_lengths.sum()) + 2 * self.overhang

    @cached_property
    def is_gable(self) -> bool:
        """True for two plane slopes at one angle, to within a degree."""
        rising = np.where(np.arange(len(self.panels)) < self.ridge, 1, -1) * self.panels[:, 1] > -1
        return bool(rising.all() and np.abs(self.slopes_deg - self.slope_deg).max() <= 1)

    @cached_property
    def outside(self) -> Floats:
        """The share of each panel that lies beyond the walls."""
        inside = np.diff(np.clip(self.points[:, 0], *self.truss.walls))
        return np.asarray(np.round(1 - inside / self.panels[:, 0], 9))

    @cached_property
    def purlin_counts(self) -> Floats:
        """One purlin a node, and two at a ridge."""
        counts = np.ones(len(self.points))
        if 0 < self.ridge < len(self.panels) and self.rise > 1:
            counts[self.ridge] = 2
        return counts

    def on_slope(self, pressure: float) -> Floats:
        return self._to_nodes(np.outer(self.panel_lengths, (0, -pressure)))

    def on_plan(self, left: float, right: float) -> Floats:
        return self._to_nodes(np.outer(self.panels[:, 0] * self._by_side(left, right), (0, -1)))

    def square_to_slope(self, left: float, right: float, eaves: tuple[float, float]) -> Floats:
        """Pressures act towards the surface. `eaves` gives those beyond the left and the right wall."""
        inward = self.panels[:, ::-1] * (1, -1)
        pressures = self._by_side(left, right) * (1 - self.outside) + self._by_side(*eaves) * self.outside
        return self._to_nodes(inward * pressures[:, None], inward[[0, -1]] * np.array(eaves)[:, None])

    def weight_shares(self) -> Floats:
        """Return the loads from a truss that weighs 1 N, shared by plan width (Eqs. 1, 2)."""
        return self._to_nodes(np.outer(self.panels[:, 0], (0, -1 / self.width / self.spacing)), np.zeros((2, 2)))

    def purlin_weights(self) -> Floats:
        """Return the loads from purlins that weigh 1 N each."""
        return self._spread(np.outer(self.purlin_counts, (0, -1)))

    def _by_side(self, left: float, right: float) -> Floats:
        return np.where(np.arange(len(self.panels)) < self.ridge, left, right)

    def _to_nodes(self, per_panel: Floats, at_eaves: Floats | None = None) -> Floats:
        at_eaves = per_panel[[0, -1]] if at_eaves is None else at_eaves
        forces = np.zeros((len(self.points), 2))
        forces[:-1] += per_panel / 2
        forces[1:] += per_panel / 2
        forces[0] += at_eaves[0] * self.overhang / self.panel_lengths[0]
        forces[-1] += at_eaves[1] * self.overhang / self.panel_lengths[-1]
        return self._spread(forces * self.spacing)

    def _spread(self, at_purlins: Floats) -> Floats:
        loads = np.zeros_like(self.truss.xy)
        loads[list(self.truss.purlin_nodes)] = at_purlins
        return loads
