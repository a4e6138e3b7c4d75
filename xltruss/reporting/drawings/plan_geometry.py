"""The roof seen from above, in mm, for the report's picture and for the DXF.

The front gable is on the left, so the truss's left end is at the top.
"""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from xltruss.reporting.drawings.roof_line import RoofLine, timbering
from xltruss.result.records import Brace, Result, Roofing, Tank, project_of
from xltruss.roof.truss import SAME_PLACE
from xltruss.units import METRE

Path = tuple[complex, ...]

AREAS = ("solar", "braced_bay", "tank")  # kinds whose paths are closed
SPOTS = ("hold_down", "runner_diagonal", "post_diagonal")  # kinds whose paths are one point
# Under battens, each kind of diagonal is a line.
NAILED_ACROSS = {"diagonal": "diagonal", "runner_diagonal": "web_diagonal", "post_diagonal": "wall_diagonal"}
_BAYS_WITH_BATTENS = 2
_ARROW_SHARE = 0.4  # of a slope's width
_LEAST_FALL = 0.005  # below which a roof has no arrow
_MOST_RAFTERS_SHOWN = 8
_TO_BRACE_SHARE = 0.3  # of a bay, each side of a truss


def on_plan(across: float, along: float) -> complex:
    """`across` is the truss's own x, and `along` is from the front gable."""
    return complex(along, -across)


def has_plan(result: Result) -> bool:
    """The second design of a roof with a tank has none: the roof's own shows both."""
    return result.roofing is not None and not (result.tank and result.tank.is_apart)


def _along(across: float, start: float, stop: float) -> Path:
    return on_plan(across, start), on_plan(across, stop)


def _across(along: float, start: float, stop: float) -> Path:
    return on_plan(start, along), on_plan(stop, along)


def _box(across: Sequence[float], start: float, stop: float) -> Path:
    return *_along(across[0], start, stop), *_along(across[1], stop, start)


def _distinct(places: Iterable[float]) -> list[float]:
    kept: list[float] = []
    for place in sorted(places):
        kept += [place] * (not kept or place - kept[-1] > SAME_PLACE)
    return kept


def _not_on_purlins(braces: Sequence[Brace]) -> dict[str, complex]:
    return {one.node: complex(one.x_m, one.y_m) * METRE for one in braces if not one.is_by_roof}


class RoofPlan:
    def __init__(self, result: Result, roofing: Roofing) -> None:
        self.result, self.line = result, RoofLine(result, roofing)
        self.length = project_of(result).inputs.length_m * METRE
        self.trusses: list[float] = np.linspace(0, self.length, result.quantities.trusses).tolist()
        self.bay = self.trusses[1]
        self.edges = [one.edge.real for one in self.line.eaves]
        self.walls = {one.id: one.x_m * METRE for one in result.nodes if one.support != "none"}
        self._ends = [pick(one.x_m for one in result.nodes) * METRE for pick in (min, max)]
        self.across = min(self.edges[0], self._ends[0]), max(self.edges[1], self._ends[1])
        self.under_tank = result.tank.trusses if result.tank else ()
        bracing = result.secondary.bracing
        self.braced_bays, self._runners = (bracing.bays, bracing.runners) if bracing else ((), ())
        self._braced = bracing.between_trusses if bracing else []
        self._nailed = bracing.diagonals if bracing else ()
        self._held = {one.place: complex(one.x_m, one.y_m) * METRE for one in self._runners}
        # Where the bracing is not designed, the plan still says which lines the truss counts on.
        self._unheld = {} if bracing else _not_on_purlins(result.bracing)
        self.unheld_under_tank = self._unheld_under_tank()

    def _unheld_under_tank(self) -> dict[str, complex]:
        """The tank's trusses may need holding where the others have no line of bracing."""
        if not (self.result.tank and self.result.tank.truss):
            return {}
        lines = [*self._held.values(), *self._unheld.values(), *self.line.purlins]
        needed = _not_on_purlins(self.result.tank.truss.bracing)
        return {name: at for name, at in needed.items() if all(abs(at - line) > SAME_PLACE for line in lines)}

    @property
    def names(self) -> dict[str, float]:
        """Each support and each braced place, with its x."""
        return self.walls | {name: point.real for name, point in (self._held | self._unheld).items()}

    @property
    def braced_lines(self) -> list[float]:
        """The x of each, beside the purlins."""
        return _distinct(point.real for point in (self._held | self._unheld).values())

    @property
    def inner_stations(self) -> list[float]:
        """The walls, the ridge and the braced lines, or none if that is only the walls. Purlins go by the slope."""
        ridge = [] if self.line.ridge is None else [self.line.ridge.real]
        stations = _distinct([*ridge, *self.names.values()])
        return stations if len(stations) > len(_distinct(self.walls.values())) else []

    @property
    def spans(self) -> list[float]:
        """The edges and the walls."""
        return _distinct([*self.edges, *self.walls.values()])

    def paths(self) -> dict[str, list[Path]]:
        """By kind, from the lowest layer of the drawing up. Kinds that the roof lacks are left out."""
        trusses = [_across(along, *self._ends) for along in self.trusses]
        bays = [[self.trusses[first], self.trusses[last]] for first, last in self._braced]
        carried = [one for one in self.line.eaves if one.outrigger_reach]
        tips = [one.beyond(one.outrigger_reach).real for one in carried]
        found: dict[str, Iterable[Path]] = {
            "braced_bay": (_box(self._ends, *bay) for bay in bays),
            "solar": (_box(strip, 0, self.length) for strip in self.line.solar_xs),
            "edge": pairwise([*_box(self.edges, 0, self.length), on_plan(self.edges[0], 0)]),
            "outrigger": (
                _across(along, tip, one.second.real)
                for one, tip in zip(carried, tips, strict=True)
                for along in self.trusses
            ),
            "purlin": self._lines(point.real for point in self.line.purlins),
            "eaves_purlin": self._lines(tips),
            "common_rafter": self._some_rafters(),
            "batten": self._some_battens(),
            "truss": (path for number, path in enumerate(trusses) if number not in self.under_tank),
            "tank_truss": (trusses[number] for number in self.under_tank),
            "diagonal": (path for start, stop in bays for path in self._diagonals(start, stop)),
            "runner": self._lines(point.real for point in self._held.values()),
            "runner_diagonal": ((on_plan(x, sum(bay) / 2),) for bay in bays for x in self.braced_lines),
            "post_diagonal": ((on_plan(x, sum(bay) / 2),) for bay in bays for x, _ in self.line.posts),
            "to_brace": self._lines(point.real for point in self._unheld.values()),
            "to_brace_tank": self._at_tank_trusses(),
            **(self._tank(self.result.tank) if self.result.tank else {}),
            "hold_down": (
                (on_plan(self.walls[one.node], along),) for one in self.result.hold_downs for along in self.trusses
            ),
            "fall": self._arrows(),
        }
        if self._nailed:
            found |= {"runner_diagonal": (), "post_diagonal": ()}
            found |= {shown: self._across_trusses(kind) for kind, shown in NAILED_ACROSS.items()}
        listed = {kind: list(paths) for kind, paths in found.items()}
        return {kind: paths for kind, paths in listed.items() if paths}

    def _lines(self, places: Iterable[float]) -> list[Path]:
        return [_along(across, 0, self.length) for across in _distinct(places)]

    def _diagonals(self, start: float, stop: float) -> Iterator[Path]:
        for gap in self.line.gaps:
            lower, upper = sorted(gap, key=lambda point: round(point.imag))
            for truss in (start, stop):
                yield on_plan(lower.real, truss), on_plan(upper.real, (start + stop) / 2)

    def _across_trusses(self, kind: str) -> Iterator[Path]:
        for one in (one for one in self._nailed if one.kind == kind):
            ends = zip((one.foot_m, one.head_m), one.trusses, strict=True)
            yield tuple(on_plan(x * METRE, self.trusses[truss]) for (x, _), truss in ends)

    def _some_battens(self) -> Iterator[Path]:
        """Those of two bays. All of them would hide the rest."""
        first = min(self._plain_bays[0], len(self.trusses) - 1 - _BAYS_WITH_BATTENS)
        for point in self.line.battens:
            yield _along(point.real, self.trusses[first], self.trusses[first + _BAYS_WITH_BATTENS])

    def _at_tank_trusses(self) -> Iterator[Path]:
        reach = _TO_BRACE_SHARE * self.bay
        for point in self.unheld_under_tank.values():
            for along in (self.trusses[number] for number in self.under_tank):
                yield _along(point.real, max(along - reach, 0), min(along + reach, self.length))

    def _tank(self, tank: Tank) -> dict[str, Iterable[Path]]:
        centre, radius = on_plan(tank.x_m, tank.y_m) * METRE, tank.width_m * METRE / 2
        start, stop = self.trusses[tank.trusses[0]], self.trusses[tank.trusses[-1]]
        return {
            "bearer": [_along(x * METRE, start, stop) for x in tank.bearers_x_m],
            "tank": [tuple(centre + cmath.rect(radius, turn * math.pi / 18) for turn in range(36))],
        }

    @property
    def _plain_bays(self) -> list[int]:
        """Those with room for a mark, or else all."""
        every = range(len(self.trusses) - 1)
        taken = {*self.braced_bays, *self.under_tank[:-1]}
        return [bay for bay in every if bay not in taken] or list(every)

    def _some_rafters(self) -> Iterator[Path]:
        """Those of one bay. All of them would hide the rest."""
        if not (rafters := timbering(self.result, "common_rafter")):
            return
        start = self.trusses[self._plain_bays[0]]
        shown = min(_MOST_RAFTERS_SHOWN, math.ceil(self.bay / rafters.spacing_mm - 1e-9) - 1)
        first = start + (self.bay - (shown - 1) * rafters.spacing_mm) / 2
        for number in range(max(shown, 1)):
            yield _across(first + number * rafters.spacing_mm, *self.edges)

    def _arrows(self) -> Iterator[Path]:
        """Each points down its slope."""
        along = self.trusses[self._plain_bays[: 2 + bool(self.line.battens)][-1]] + self.bay / 2
        for slope in self.line.slopes:
            low, high = sorted(slope, key=lambda point: point.imag)
            if (high - low).imag > _LEAST_FALL * abs(high - low):
                middle, half = (low + high).real / 2, (low - high).real * _ARROW_SHARE / 2
                yield _across(along, middle - half, middle + half)
