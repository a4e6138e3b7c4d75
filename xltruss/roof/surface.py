"""The roof as a surface that hands its pressures to the purlins."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.errors import refusal
from xltruss.language import listing
from xltruss.roof.loading import Loading
from xltruss.roof.truss import SAME_PLACE, Station, Truss
from xltruss.units import METRE, Bools, Floats

SAME_SLOPE_DEG = 1.0
_CLEAR_OF_ROOF = 50.0  # mm; a top chord node that stands higher above the line of the purlins is outside the roof
_SHORT_OVERHANG = 800.0  # mm; up to this, an overhang is taken to stand on the outer purlin, with no leverage
_MOST_OPEN_SHARE = 0.02
_MOST_DROP_SHARE = 0.3  # of a short top panel, for its ridge purlin


@dataclass(frozen=True, eq=False, kw_only=True)
class AreaLoad:
    area: float
    total: Floats  # x and y, from the pressure and the area
    loading: Loading

    def __add__(self, other: "AreaLoad") -> "AreaLoad":
        return AreaLoad(
            area=self.area + other.area, total=self.total + other.total, loading=self.loading + other.loading
        )


@dataclass(frozen=True, eq=False)
class Roof:
    """A purlin takes half of each panel beside it, and the two outer ones take the overhang as well."""

    truss: Truss
    spacing: float  # the width of roof that the truss carries
    overhang: float  # along the slope
    ridge_drop: float = 0.0  # how far down each slope its ridge purlin stands
    high_overhang: float | None = None  # where a roof of one plane has another overhang at its top

    @cached_property
    def points(self) -> Floats:
        return np.array([self.truss.point(purlin) for purlin in self.truss.purlins])

    @cached_property
    def panels(self) -> Floats:
        """The run and rise of each panel, left to right."""
        return np.diff(self.points, axis=0)

    @cached_property
    def panel_lengths(self) -> Floats:
        return np.asarray(np.hypot(*self.panels.T))

    @cached_property
    def signed_slopes_deg(self) -> Floats:
        """Positive where a panel rises to the right."""
        return np.asarray(np.degrees(np.arctan2(self.panels[:, 1], self.panels[:, 0])))

    @cached_property
    def slopes_deg(self) -> Floats:
        return np.abs(self.signed_slopes_deg)

    @cached_property
    def is_flat(self) -> bool:
        return bool(self.slopes_deg.max() <= SAME_SLOPE_DEG)

    @cached_property
    def ridge(self) -> int:
        """The number of panels left of the ridge, or of a butterfly's valley. One plane is all on one side."""
        if self.is_flat:
            return len(self.points) // 2
        is_butterfly = self.panels[0, 1] < -1 and self.panels[-1, 1] > 1
        heights = -self.points[:, 1] if is_butterfly else self.points[:, 1]
        highest = np.flatnonzero(heights >= heights.max() - 1)
        return int(highest[len(highest) // 2])

    @property
    def has_two_sides(self) -> bool:
        return 0 < self.ridge < len(self.panels)

    @cached_property
    def has_one_pitch(self) -> bool:
        """True for one plane, and for two that slope alike."""
        mirrored = self.signed_slopes_deg * self._by_side(1, -1)
        return bool(np.ptp(mirrored) <= 2 * SAME_SLOPE_DEG)

    @property
    def is_mono_pitch(self) -> bool:
        return self.has_one_pitch and not self.has_two_sides and not self.is_flat

    @cached_property
    def overhangs(self) -> Floats:
        """Left and right."""
        both = np.full(2, self.overhang)
        if self.high_overhang is not None and self.is_mono_pitch:
            both[int(self.ridge > 0)] = self.high_overhang
        return both

    @property
    def is_levered(self) -> Bools:
        """At each end: the overhang is long enough to lift the second purlin, and press harder on the first."""
        return np.asarray((self.overhangs > _SHORT_OVERHANG + SAME_PLACE) | self._is_on_cantilever)

    @property
    def _is_on_cantilever(self) -> Bools:
        """At each end: the outer purlin stands beyond the wall, where any leverage adds to the truss's forces."""
        left, right = self.truss.walls
        return np.array([self.points[0, 0] < left - SAME_PLACE, self.points[-1, 0] > right + SAME_PLACE])

    @property
    def width(self) -> float:
        return float(self.panels[:, 0].sum())

    @property
    def rise(self) -> float:
        return float(np.ptp(self.points[:, 1]))

    @property
    def heel(self) -> float:
        """The height of the lowest purlin above the lowest support."""
        return max(0.0, float(self.points[:, 1].min() - self.truss.xy[self.truss.supported_nodes, 1].min()))

    @property
    def slope_deg(self) -> float:
        """The roof's pitch; that of the steepest panel, if they differ."""
        if not self.has_one_pitch:
            return float(self.slopes_deg.max())
        return math.degrees(math.atan2(np.abs(self.panels[:, 1]).sum(), self.width))

    @property
    def sloping_length(self) -> float:
        return float(self.panel_lengths.sum() + self.overhangs.sum())

    @cached_property
    def is_gable(self) -> bool:
        """True for a flat roof, and for two like slopes that rise to a ridge at the middle."""
        pitch_if_so = math.degrees(math.atan2(self.rise, self.width / 2))
        rises = self.has_two_sides and self.has_one_pitch and self.panels[0, 1] > 0
        return self.is_flat or bool(rises and np.abs(self.slopes_deg - pitch_if_so).max() <= SAME_SLOPE_DEG)

    @cached_property
    def reach(self) -> tuple[float, float]:
        """The x of the roof's two edges."""
        left, right = self.overhangs * self.panels[[0, -1], 0] / self.panel_lengths[[0, -1]]
        return float(self.points[0, 0] - left), float(self.points[-1, 0] + right)

    @cached_property
    def bare_lengths(self) -> dict[int, float]:
        """The top chord members that carry no roof, or not all along, with the length that carries none."""
        truss, bare = self.truss, {}
        for member in truss.with_role("top").tolist():
            x, y = truss.xy[truss.ends[member]].T
            covered = np.ptp(np.clip(x, *self.reach)) / np.ptp(x) if np.ptp(x) > SAME_PLACE else 1.0
            inside = (x >= self.points[0, 0]) & (x <= self.points[-1, 0])
            stands_clear = (inside & (y - np.interp(x, *self.points.T) > _CLEAR_OF_ROOF)).any()
            length = truss.lengths[member] * (1.0 if stands_clear else 1 - covered)
            if length > SAME_PLACE:
                bare[member] = float(length)
        return bare

    @property
    def open_width(self) -> float:
        """The width between the walls that the roof does not cover."""
        left, right = self.truss.walls
        return right - left - float(np.ptp(np.clip(self.reach, left, right)))

    def require_whole(self) -> None:
        """Refuse bare rafters over the building: most likely a purlin was not marked, and its load would be lost."""
        left, right = self.truss.walls
        if self.open_width > _MOST_OPEN_SHARE * (right - left) and self.bare_lengths:
            names = listing([self.truss.member_ids[member] for member in self.bare_lengths])
            raise refusal("bare_rafters", "nodes", members=names, width=self.open_width / METRE)

    @cached_property
    def beyond_walls(self) -> Floats:
        """The share of each panel that lies beyond the left wall, and beyond the right one."""
        x, (left, right) = self.points[:, 0], self.truss.walls
        return np.asarray(np.round(np.diff([np.minimum(x, left), np.maximum(x, right)]) / self.panels[:, 0], 9))

    @cached_property
    def purlin_counts(self) -> Floats:
        """One purlin at each point, and two at a ridge."""
        counts = np.ones(len(self.points))
        if self.has_two_sides and self.rise > 1:
            counts[self.ridge] = 2
        return counts

    def on_slope(self, pressure: float) -> AreaLoad:
        area = self.sloping_length * self.spacing
        loading = self._loading(np.outer(self.panel_lengths, (0, -pressure)))
        return AreaLoad(area=area, total=np.array([0, -pressure * area]), loading=loading)

    def on_plan(self, left: float, right: float) -> AreaLoad:
        crease = self.points[self.ridge, 0] if self.has_two_sides else self.reach[self.ridge > 0]
        areas = np.diff([self.reach[0], crease, self.reach[1]]) * self.spacing
        # It may be absent from the eaves, so their leverage is not counted on to ease the truss.
        loading = self._loading(np.outer(self.panels[:, 0] * self._by_side(left, right), (0, -1)), may_ease=False)
        total = np.array([0, -areas @ (left, right)])
        return AreaLoad(area=float(areas @ (left != 0, right != 0)), total=total, loading=loading)

    def square_to_slope(self, left: float, right: float, eaves: tuple[float, float]) -> AreaLoad:
        """Pressures act towards the surface. `eaves` gives those beyond the left and the right wall."""
        inward = self.panels[:, ::-1] * (1, -1)
        from_below = np.subtract(eaves, (left, right))  # it goes with the wall, whichever slope lies above
        pressures = self._by_side(left, right) + from_below @ self.beyond_walls
        per_panel = inward * pressures[:, None]
        at_eaves = inward[[0, -1]] * (self._by_side(left, right)[[0, -1]] + from_below)[:, None]
        total = per_panel.sum(axis=0) + (self.overhangs / self.panel_lengths[[0, -1]]) @ at_eaves
        area = self.sloping_length * self.spacing
        return AreaLoad(area=area, total=total * self.spacing, loading=self._loading(per_panel, at_eaves))

    def weight_shares(self) -> Floats:
        """Return the nodal loads from a truss that weighs 1 N, shared among the purlins by plan width."""
        per_panel = np.outer(self.panels[:, 0], (0, -1 / self.width / self.spacing))
        return self._loading(per_panel, np.zeros((2, 2))).lumped(self.truss)

    def purlin_weights(self, each: float) -> Loading:
        counts = np.ones(len(self.stations)) if self._ridge_pair else self.purlin_counts
        return self.at_purlins(np.outer(counts, (0, -each)))

    @cached_property
    def _ridge_pair(self) -> list[Station]:
        """Where the two ridge purlins stand. Empty if they are taken at the ridge itself."""
        if not self.ridge_drop or self.purlin_counts.max() < 2:
            return []
        pair = []
        for panel, downward in ((self.ridge - 1, -1), (self.ridge, 1)):
            share = min(self.ridge_drop / self.panel_lengths[panel], _MOST_DROP_SHARE)
            point = self.points[self.ridge] + downward * share * self.panels[panel]
            pair.append(self.truss.station_at(point, self.truss.with_role("top")))
        return [] if None in pair else list(filter(None, pair))

    @property
    def has_ridge_pair(self) -> bool:
        return bool(self._ridge_pair)

    @cached_property
    def stations(self) -> tuple[Station, ...]:
        """Where each purlin bears on the truss, left to right."""
        purlins = self.truss.purlins
        return (*purlins[: self.ridge], *self._ridge_pair, *purlins[self.ridge + 1 :]) if self._ridge_pair else purlins

    @cached_property
    def _shares(self) -> Floats:
        """[purlin, panel]: the share of each panel's load that each purlin takes, by the lever rule."""
        shares = np.zeros((len(self.stations), len(self.panels)))
        panels = np.arange(len(self.panels))
        left = panels + (panels >= self.ridge) * bool(self._ridge_pair)
        shares[left, panels] = shares[left + 1, panels] = 0.5
        for side, station in enumerate(self._ridge_pair):
            panel, upper = self.ridge - 1 + side, self.ridge + side
            drop = np.hypot(*(self.truss.point(station) - self.points[self.ridge]))
            shares[upper, panel] = 0.5 / (1 - drop / self.panel_lengths[panel])
            shares[upper + (1 if side else -1), panel] = 1 - shares[upper, panel]
        return shares

    def _by_side(self, left: float, right: float) -> Floats:
        return np.where(np.arange(len(self.panels)) < self.ridge, left, right)

    def _loading(self, per_panel: Floats, at_eaves: Floats | None = None, may_ease: bool = True) -> Loading:
        at_eaves = per_panel[[0, -1]] if at_eaves is None else at_eaves
        forces = self._shares @ per_panel
        for outer, inner in ((0, 1), (-1, -2)):
            beyond = at_eaves[outer] * self.overhangs[outer] / self.panel_lengths[outer]
            forces[outer] += beyond
            if (self.is_levered if may_ease else self._is_on_cantilever)[outer]:
                lever = self.overhangs[outer] / 2 / abs(self.distances[inner] - self.distances[outer])
                forces[[outer, inner]] += np.outer((lever, -lever), beyond)
        return self.at_purlins(forces * self.spacing)

    def along_slope(self, x: Floats) -> Floats:
        """The distance over the roof from the first purlin, to each x between the outer purlins."""
        return np.asarray(np.interp(x, self.points[:, 0], np.cumsum([0, *self.panel_lengths])))

    @cached_property
    def distances(self) -> Floats:
        """Of each purlin, over the roof from the first."""
        return self.along_slope(np.array([self.truss.point(station)[0] for station in self.stations]))

    def at_purlins(self, forces: Floats) -> Loading:
        if len(self.stations) > len(self.truss.purlin_nodes):
            return Loading.of(self.truss, zip(self.stations, forces.tolist(), strict=True))
        at_nodes = np.zeros_like(self.truss.xy)
        at_nodes[list(self.truss.purlin_nodes)] = forces
        return Loading(at_nodes=at_nodes)
