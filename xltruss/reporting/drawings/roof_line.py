"""The roof of a result in section, on the top chord's centre line: its purlins, its ridge and its two eaves."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xltruss.result.records import Result, Roofing, outline_of, project_of
from xltruss.result.secondary import Strapping, Timbering
from xltruss.roof.equipment import solar_strips
from xltruss.roof.surface import Roof
from xltruss.roof.truss import Station, Truss
from xltruss.secondary.bracing import LOWEST_POST
from xltruss.secondary.eaves import needs_outriggers, past_eaves_purlin
from xltruss.units import METRE


def timbering(result: Result, kind: str) -> Timbering | None:
    """Pieces of one kind differ only in length."""
    return next((one for one in result.secondary.timbers if one.kind == kind), None)


def fixing(result: Result, kind: str) -> Strapping | None:
    return next((one for one in result.secondary.fixings if one.kind == kind), None)


@dataclass(frozen=True, kw_only=True)
class Eaves:
    first: complex  # the outer purlin; under battens, the outer node
    second: complex
    outward: complex  # a unit vector, along the slope
    overhang: float
    outrigger_reach: float  # from the outer purlin to the eaves purlin; 0 if there is none

    def beyond(self, distance: float) -> complex:
        return self.first + distance * self.outward

    @property
    def edge(self) -> complex:
        return self.beyond(self.overhang)

    @property
    def upward(self) -> complex:
        """Square to the roof."""
        return self.outward * (1j if self.outward.real > 0 else -1j)


def _surface(points: list[complex], roofing: Roofing) -> Roof:
    """The engine's own roof on a chain through these points, so that its rules need not be written twice."""
    count = len(points)
    chain = Truss(
        node_ids=("",) * count,
        xy=np.array([(point.real, point.imag) for point in points]),
        supports=("none",) * count,
        member_ids=("",) * (count - 1),
        ends=np.array(list(pairwise(range(count)))),
        roles=("top",) * (count - 1),
        families=("top",) * (count - 1),
        purlins=tuple(Station(node=node) for node in range(count)),
    )
    other = next((own for own in roofing.overhangs_mm if own != roofing.overhang_mm), None)
    return Roof(chain, spacing=1.0, overhang=roofing.overhang_mm, high_overhang=other)


class RoofLine:
    def __init__(self, result: Result, roofing: Roofing) -> None:
        self._project = project_of(result)
        self.purlins = [complex(one.x_m, one.y_m) * METRE for one in roofing.purlins]
        self.ridge = next((complex(one.x_m, one.y_m) * METRE for one in result.nodes if one.purlins > 1), None)
        self.gaps = list(pairwise(self.purlins))  # that lie in one plane
        self.battens = [complex(one.x_m, one.y_m) * METRE for one in roofing.battens]
        self._points = [complex(*point) * METRE for point in outline_of(roofing)]
        self._roof = _surface(self._points, roofing)
        if self.battens and self._roof.purlin_counts.max() > 1:
            self.ridge = self._points[self._roof.ridge]
        elif self.ridge is not None and all(one.count == 1 for one in roofing.purlins):
            # Its two purlins stand a little down each slope.
            del self.gaps[sum(point.real < self.ridge.real for point in self.purlins) - 1]
        carried = needs_outriggers(self._project, self._roof) & bool(timbering(result, "outrigger"))
        self.eaves = tuple(
            self._eaves((self.purlins or self._points)[::way], self._points[::way], overhang, bool(has_outriggers))
            for way, overhang, has_outriggers in zip((1, -1), roofing.overhangs_mm, carried, strict=True)
        )
        floor = min(one.y_m for one in result.nodes if one.support != "none") * METRE
        raised = [one.first for one in self.eaves if one.first.imag - floor >= LOWEST_POST]
        # The x and the height of each outer purlin that stands on posts, with diagonals between them.
        self.posts = [(top.real, top.imag - floor) for top in raised if timbering(result, "post_diagonal")]

    def _eaves(self, purlins: list[complex], points: list[complex], overhang: float, has_outriggers: bool) -> Eaves:
        step, reach = points[0] - points[1], overhang - past_eaves_purlin(self._project, overhang)
        return Eaves(
            first=purlins[0],
            second=purlins[1],
            outward=step / abs(step),
            overhang=overhang,
            outrigger_reach=reach if has_outriggers else 0.0,
        )

    @property
    def outline(self) -> list[complex]:
        """From the left edge to the right."""
        return [self.eaves[0].edge, *self._points[1:-1], self.eaves[1].edge]

    @property
    def slopes(self) -> list[tuple[complex, complex]]:
        """The ends of each side of the roof."""
        creases = [] if self.ridge is None else [self.ridge]
        return list(pairwise([self.eaves[0].edge, *creases, self.eaves[1].edge]))

    @property
    def solar_xs(self) -> list[tuple[float, float]]:
        """Where each strip of panels starts and ends, on plan."""
        if not self._project.inputs.solar_load_Pa:
            return []
        outline = np.array(self.outline)
        distances = np.cumsum([-self.eaves[0].overhang, *np.abs(np.diff(outline))])
        strips = np.interp(solar_strips(self._project.inputs, self._roof), distances, outline.real)
        return [(start, stop) for start, stop in strips.tolist()]
