"""A pressure on part of the roof. Places are measured over the roof from its first purlin, left to right."""

import math
from collections.abc import Iterable
from functools import reduce
from operator import add

import numpy as np

from xltruss.result.design import Pair
from xltruss.roof.loading import Loading
from xltruss.roof.surface import AreaLoad, Roof
from xltruss.units import Floats

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)  # two points give the lever rule exactly, for a linear pressure
_DOWN = np.array([0.0, -1.0])


def edges_of(roof: Roof) -> Pair:
    return -float(roof.overhangs[0]), float(roof.panel_lengths.sum() + roof.overhangs[1])


def ridge_of(roof: Roof) -> float:
    return float(roof.panel_lengths[: roof.ridge].sum())


def _shares(roof: Roof, place: float) -> Floats:
    """Of a force on each purlin. No purlin takes a load from beyond the ridge."""
    distances, shares = roof.distances, np.zeros(len(roof.distances))
    lower = int(np.clip(np.searchsorted(distances, place) - 1, 0, len(distances) - 2))
    if roof.has_ridge_pair and lower == roof.ridge:
        lower += -1 if place < ridge_of(roof) else 1
    share = (place - distances[lower]) / (distances[lower + 1] - distances[lower])
    if (place < distances[0] and not roof.is_levered[0]) or (place > distances[-1] and not roof.is_levered[1]):
        share = round(float(np.clip(share, 0, 1)))
    shares[lower : lower + 2] = 1 - share, share
    return shares


def _on_purlins(roof: Roof, places: Pair, pressures: Pair) -> Floats:
    """For each mm along the building."""
    breaks = np.unique(np.clip([*places, *roof.distances, ridge_of(roof)], *places))
    forces = np.zeros(len(roof.distances))
    for start, length in zip(breaks, np.diff(breaks), strict=False):
        for place in start + length * _GAUSS:
            forces += _shares(roof, place) * np.interp(place, places, pressures) * length / 2
    return forces


def patch(roof: Roof, places: Pair, pressures: Pair, direction: Floats = _DOWN) -> AreaLoad:
    """The pressure is linear from one place to the other."""
    forces, area = _on_purlins(roof, places, pressures), (places[1] - places[0]) * roof.spacing
    return AreaLoad(
        area=area,
        total=direction * area * sum(pressures) / 2,
        loading=roof.at_purlins(np.outer(forces * roof.spacing, direction)),
    )


def _inward(panels: Floats) -> Floats:
    """Square to these panels, which lie in one plane."""
    run, rise = panels.sum(axis=0)
    return np.asarray(np.array([rise, -run]) / math.hypot(run, rise))


def edge_to_edge(roof: Roof, left: float, right: float) -> AreaLoad:
    return patch(roof, edges_of(roof), (left, right), _inward(roof.panels))


def by_halves(roof: Roof, left: float, right: float, eaves: Pair) -> AreaLoad:
    """One pressure on each half between the walls, and one beyond each wall."""
    first, last = edges_of(roof)
    left_wall, right_wall = roof.along_slope(np.array(roof.truss.walls)).tolist()
    cuts = (first, left_wall, (left_wall + right_wall) / 2, right_wall, last)
    parts = zip(cuts, cuts[1:], (eaves[0], left, right, eaves[1]), strict=False)
    return reduce(add, (patch(roof, (start, end), (own, own), _inward(roof.panels)) for start, end, own in parts))


def along_eaves(roof: Roof, left: float, right: float) -> Loading:
    """A line load along each low edge of the roof, in N/mm."""
    is_low = np.array([roof.panels[0, 1], -roof.panels[-1, 1]]) > -1
    forces = sum(_shares(roof, edge) * load for edge, load in zip(edges_of(roof), is_low * (left, right), strict=True))
    return roof.at_purlins(np.outer(forces * roof.spacing, _DOWN))


class PlanStrips:
    """Pressures on widths of roof that are given by their x. None crosses the ridge. Cases share most of them."""

    def __init__(self, roof: Roof) -> None:
        self._roof = roof
        self._x = [roof.reach[0], *roof.points[:, 0], roof.reach[1]]
        self._places = [edges_of(roof)[0], *np.cumsum([0, *roof.panel_lengths]), edges_of(roof)[1]]
        self._under_unit_pressure: dict[Pair, tuple[float, Floats, Floats]] = {}

    def _unit(self, start: float, end: float) -> tuple[float, Floats, Floats]:
        """Return the strip's length over the roof, the direction square to it, and what each purlin takes."""
        if (start, end) not in self._under_unit_pressure:
            roof, (first, last) = self._roof, np.interp((start, end), self._x, self._places).tolist()
            is_left = (first + last) / 2 < ridge_of(roof) if roof.has_two_sides else roof.ridge > 0
            inward = _inward(roof.panels[: roof.ridge] if is_left else roof.panels[roof.ridge :])
            self._under_unit_pressure[start, end] = last - first, inward, _on_purlins(roof, (first, last), (1.0, 1.0))
        return self._under_unit_pressure[start, end]

    def square(self, strips: Iterable[tuple[float, float, float]]) -> AreaLoad:
        """Each strip has its two x, and a pressure towards the surface."""
        roof, covered, total, forces = self._roof, 0.0, np.zeros(2), np.zeros((len(self._roof.distances), 2))
        for start, end, pressure in strips:
            length, inward, on_purlins = self._unit(start, end)
            covered += length
            total += inward * length * pressure
            forces += np.outer(on_purlins * pressure, inward)
        loading = roof.at_purlins(forces * roof.spacing)
        return AreaLoad(area=covered * roof.spacing, total=total * roof.spacing, loading=loading)
