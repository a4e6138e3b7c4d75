"""Going through some schemes, a few at a time and the most promising first, until none could better the best.

The order only decides how soon a good design is found. A scheme is passed over by its bounds alone.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.design.scheme import Scheme
from xltruss.design.schemes import Place, Schemes
from xltruss.quantities.prices import truss_count
from xltruss.search.boxes import DesignSpace
from xltruss.search.distances import Distances
from xltruss.search.findings import Findings
from xltruss.search.incumbent import Found, Incumbent
from xltruss.search.watch import note
from xltruss.units import Floats

_AT_ONCE = 8  # schemes are searched together, so that none is taken further than the best needs
_TRUSSES_RANKED = 64
_STEPS_OF_A_SCHEME = 3  # to set it up, where bounding a box is one
_FEW_ROOFS = 400  # so few are all bounded, which gives a gap,
_BEFORE_BOUNDING_ALL = 72  # once so many schemes have brought no better design
# What a scheme is likely to add to the best one's objective, as shares of the trusses' part of it.
_FOR_EACH_CHANGE = 0.2
_BEYOND_THE_BOUND = 0.6


@dataclass(frozen=True, kw_only=True)
class Pace:
    margin: float = 0.0  # see Incumbent
    at_once: int = _AT_ONCE
    patience: float = math.inf  # the sweep ends after so many schemes with no better design
    steps_for_a_batch: float = math.inf  # once there is a design in hand


THOROUGH = Pace()


class Sweep:
    """A roof is a roof plane, a spacing and a timber. Arrays of trusses run [shape, spacing, class]."""

    def __init__(self, findings: Findings, schemes: Schemes, incumbent: Incumbent, near: Found | None = None) -> None:
        """The search keeps beside `near` for as long as it can, or else beside its own best design."""
        self._findings, self._schemes, self._incumbent, self._near = findings, schemes, incumbent, near
        planes: dict[object, int] = {}
        self._plane_of = np.array([planes.setdefault(one.roof_plane, len(planes)) for one in schemes.shapes])
        self._roof_floors = np.array(
            [
                [
                    [findings.known_roof_floor(plane, spacing, name) for name in schemes.classes]
                    for spacing in schemes.spacings
                ]
                for plane in planes
            ]
        )
        of_each_roof = np.bincount(self._plane_of)[:, None, None] * len(schemes.joints)
        self._unvisited = np.broadcast_to(of_each_roof, self._roof_floors.shape).copy()
        self._floors: dict[Place, float] = {}
        self._goes_by_truss = False  # in place of by promise

    @property
    def floor(self) -> float:
        """No design of these schemes has a lower objective. It is zero while some roof has no bound yet."""
        of_roofs = np.where(np.isnan(self._roof_floors), 0, self._roof_floors)[self._unvisited > 0]
        return min(float(of_roofs.min(initial=math.inf)), min(self._floors.values(), default=math.inf))

    def _roof(self, place: Place) -> Place:
        return int(self._plane_of[place[0]]), place[1], place[2]

    def _bound_roof(self, place: Place) -> float:
        self._roof_floors[self._roof(place)] = floor = self._findings.roof_floor(self._schemes.at(place))
        return floor

    def spacings_by_promise(self) -> list[float | None]:
        """As the first shape ranks them."""
        spacings = self._schemes.spacings
        floors = [self._bound_roof((0, number, 0, 0)) for number in range(len(spacings))] if spacings[0] else [0.0]
        return [spacings[number] for number in np.argsort(floors, kind="stable")]

    def _bound_every_roof(self) -> None:
        shapes = {plane: shape for shape, plane in enumerate(self._plane_of.tolist())}
        for plane, spacing, timber in np.argwhere(np.isnan(self._roof_floors)).tolist():
            if not self._incumbent.is_late:
                self._bound_roof((shapes[plane], spacing, timber, 0))

    @cached_property
    def _distances(self) -> list[Distances]:
        return [Distances(axis) for axis in self._schemes.choices]

    def _likely_floors(self) -> Floats:
        """A roof that has no bound yet is taken to be like the others of its spacing."""
        is_known = np.isfinite(self._roof_floors)
        totals, counts = np.where(is_known, self._roof_floors, 0).sum(axis=(0, 2)), is_known.sum(axis=(0, 2))
        usual = np.where(counts > 0, totals / np.maximum(counts, 1), totals.sum() / max(counts.sum(), 1))
        return np.asarray(np.where(np.isnan(self._roof_floors), usual[:, None], self._roof_floors)[self._plane_of])

    def _promise(self) -> tuple[Floats, Floats]:
        """The less the better, of each truss and of each variant of the joints."""
        schemes, near = self._schemes, self._near or self._incumbent.best
        if near is None:
            ranks = np.argsort([schemes.spacings.index(one) for one in self.spacings_by_promise()])
            return np.zeros(schemes.sizes[:3]) + ranks[:, None], np.zeros(len(schemes.joints))
        choices, each = near.model.scheme.choices, near.of_trusses * _FOR_EACH_CHANGE
        shapes, spacings, classes, joints = (each * one.from_(choices) for one in self._distances)
        if near.model.scheme.spacing:
            counts = np.array([near.model.loaded.inputs.length_m / (one or 1) + 1 for one in schemes.spacings])
            spacings += _BEYOND_THE_BOUND * near.of_trusses * counts / truss_count(near.model.loaded.inputs)
        return self._likely_floors() + shapes[:, None, None] + spacings[:, None] + classes, joints

    @cached_property
    def _joints_by_truss(self) -> list[int]:
        """Those that share a truss follow one another, so that it is built once."""
        trusses = [one and one.traits.of_truss for one in self._schemes.joints]
        return sorted(range(len(trusses)), key=lambda number: trusses.index(trusses[number]))

    def _in_order(self) -> Iterator[Place]:
        """Yield each scheme once, unless its roof rules it out. The order follows the best design."""
        is_left = np.ones(self._schemes.sizes, dtype=bool)
        has_any = np.ones(self._schemes.sizes[:3], dtype=bool)
        while True:
            of_trusses, of_joints = self._promise()
            hopeful = np.flatnonzero(has_any & ~(self._roof_floors >= self._incumbent.horizon)[self._plane_of])
            if not len(hopeful):
                return
            keys = of_trusses.ravel()[hopeful]
            if len(keys) > _TRUSSES_RANKED:
                hopeful = hopeful[keys <= np.partition(keys, _TRUSSES_RANKED)[_TRUSSES_RANKED]]
            trusses = np.unravel_index(hopeful, has_any.shape)
            keys = np.where(is_left[trusses], of_trusses[trusses][:, None] + of_joints, np.inf)
            order = np.argsort(keys, axis=None, kind="stable")[:_AT_ONCE].tolist()
            if self._goes_by_truss:
                first = order[0] - order[0] % len(of_joints)
                order = [first + joints for joints in self._joints_by_truss]
            for number in order:
                row, joints = divmod(number, len(of_joints))
                truss = tuple(int(axis[row]) for axis in trusses)
                if is_left[truss][joints]:
                    is_left[truss][joints] = False
                    has_any[truss] = is_left[truss].any()
                    yield *truss, joints

    def first(self) -> Scheme | None:
        place = next(self._in_order(), None)
        return self._schemes.at(place) if place else None

    def _visit(self, place: Place, scheme: Scheme) -> float:
        """From now on the scheme has a floor of its own, which is returned, in place of its roof's."""
        floor = max(float(self._roof_floors[self._roof(place)]), self._findings.floors.get(scheme, 0.0))
        self._unvisited[self._roof(place)] -= place not in self._floors
        self._floors[place] = floor
        return floor

    def _batches(self, at_once: int) -> Iterator[dict[Place, Scheme]]:
        batch: dict[Place, Scheme] = {}
        for place in self._in_order():
            if (self._floors or batch) and self._incumbent.is_late:
                break
            scheme = self._schemes.at(place)
            self._bound_roof(place)
            if self._visit(place, scheme) < self._incumbent.horizon:
                batch[place] = scheme
            if len(batch) == at_once:
                yield batch
                batch = {}
        if batch:
            yield batch

    def _search(self, spaces: list[DesignSpace], most_steps: float, find_any: Callable[[], None] | None) -> None:
        incumbent, in_all = self._incumbent, self._incumbent.most_steps
        if incumbent.best:
            incumbent.most_steps = min(in_all, incumbent.steps + most_steps)
        self._findings.search(spaces, incumbent, find_any)
        incumbent.most_steps = in_all

    def run(
        self,
        pace: Pace,
        prepare: Callable[[DesignSpace], bool],
        find_any: Callable[[], None] | None = None,
        shows_gap: bool = False,
    ) -> None:
        """`prepare` says whether the exact search is to have a space. The incumbent is left with the floor."""
        incumbent, in_vain = self._incumbent, 0
        incumbent.margin, self._goes_by_truss = pace.margin, False
        for batch in self._batches(pace.at_once):
            before = incumbent.best
            incumbent.steps += _STEPS_OF_A_SCHEME * len(batch)
            self._search(
                list(filter(prepare, map(self._findings.space, batch.values()))), pace.steps_for_a_batch, find_any
            )
            for place, scheme in batch.items():
                self._visit(place, scheme)
            if shows_gap and incumbent.best:
                note(gap=max(0.0, 1 - self.floor / incumbent.best.objective) if self.floor else None)
            in_vain = in_vain + len(batch) if before and incumbent.best is before else 0
            self._goes_by_truss = pace is THOROUGH and in_vain >= _AT_ONCE
            if in_vain >= pace.patience:
                break
            if self._near is None and self._roof_floors.size <= _FEW_ROOFS and in_vain >= _BEFORE_BOUNDING_ALL:
                self._bound_every_roof()
        incumbent.unexplored = self.floor
