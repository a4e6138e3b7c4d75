"""Branch and bound over boxes of heights, for continuous trusses, whose forces depend on their sections.

The box with the lowest bound is taken first, whichever truss it is of. It loses the heights that must fail, and is then
halved, or listed design by design once few are left.
"""

import heapq
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xltruss.design.model import Model
from xltruss.design.rounds import batch_size
from xltruss.design.trial import Designs
from xltruss.search.bounds import SLACK, greatest, group_masses, least
from xltruss.search.box_bounds import BoxRelaxation
from xltruss.search.enumeration import candidates
from xltruss.search.incumbent import Incumbent
from xltruss.search.stock import Stock
from xltruss.units import Bools, Floats, Ints

_FEW_DESIGNS = 40  # to try these takes about as long as to bound a few boxes
_SMALLEST_BATCH = 6


@dataclass(frozen=True, eq=False, kw_only=True)
class _Box:
    model: Model
    row: int  # of the stock
    kits: Ints | None  # None until the timber alone has been bounded
    allowed: Bools  # [group, kit, option]
    costs: Floats  # the least that each of those adds to the objective
    is_narrowed: bool = False

    @property
    def bound(self) -> float:
        return self.model.fixed + float(least(self.costs, self.allowed).sum(axis=0).min())

    @property
    def with_any_kit(self) -> Bools:
        return np.asarray(self.allowed.any(axis=1))

    def below(self, ceiling: float) -> "_Box | None":
        """Leave out the kits and options that cannot give a better design. None if nothing is left."""
        each = least(self.costs, self.allowed)
        bounds = self.model.fixed + each.sum(axis=0)
        if not (is_live := bounds < ceiling).any():
            return None
        costs, others = self.costs[:, is_live], (bounds[is_live] - each[:, is_live])[..., None]
        allowed = self.allowed[:, is_live] & (costs + others <= ceiling * (1 + SLACK))
        return replace(self, kits=None if self.kits is None else self.kits[is_live], allowed=allowed, costs=costs)


@dataclass(frozen=True, eq=False, kw_only=True)
class _List:
    """Designs that wait for their trial, the cheapest first."""

    model: Model
    designs: Designs
    floors: Floats  # the least that the objective of each can be
    batch: int = _SMALLEST_BATCH

    @property
    def bound(self) -> float:
        return float(self.floors[0]) if len(self.floors) else math.inf


class BoxSearch:
    def __init__(self, models: Sequence[Model], stock: Stock, incumbent: Incumbent) -> None:
        self.stock, self.incumbent = stock, incumbent
        self._waiting: list[tuple[float, int, _Box | _List]] = []
        self._serials = itertools.count()
        for model in models:
            for row, stocked in enumerate(stock.stocked):
                costs = self._timber_costs(model, row)
                self._queue(_Box(model=model, row=row, kits=None, allowed=stocked & (costs > -1), costs=costs))

    def _timber_costs(self, model: Model, row: int) -> Floats:
        return model.per_kg * group_masses(model, self.stock.thicknesses[[row]], self.stock.heights[[row]])

    def _queue(self, waiting: _Box | _List) -> None:
        if (bound := waiting.bound) < self.incumbent.ceiling:
            heapq.heappush(self._waiting, (bound, -next(self._serials), waiting))  # of equals, the newest first

    def run(self) -> None:
        while self._waiting and self._waiting[0][0] < self.incumbent.ceiling:
            bound, _, waiting = heapq.heappop(self._waiting)
            if self.incumbent.is_late:
                self.incumbent.give_up_at(bound)
                return
            if isinstance(waiting, _List):
                self._try(waiting)
            elif box := waiting.below(self.incumbent.ceiling):
                for part in self._parts(box):
                    self._queue(part)

    def _parts(self, box: _Box) -> Iterator[_Box | _List]:
        if not box.is_narrowed:
            yield self._narrowed(box)
        elif listed := self._listed(box):
            yield listed
        else:
            yield from self._halves(box)

    def _narrowed(self, box: _Box) -> _Box:
        model, live = box.model, np.flatnonzero(box.allowed.any(axis=(0, 1)))
        thickness, heights = self.stock.thicknesses[box.row], self.stock.heights[box.row, live]
        relaxed = BoxRelaxation(model, thickness, heights, box.kits, box.allowed[..., live])
        allowed, costs = np.zeros_like(box.allowed), box.costs.copy()
        allowed[..., live] = relaxed.allowed
        costs[..., live] = self._timber_costs(model, box.row)[..., live] + relaxed.hardware
        if box.kits is not None:
            return replace(box, allowed=allowed, costs=costs, is_narrowed=True)
        kits, copies = np.arange(model.kit_count), [0] * model.kit_count
        return replace(box, kits=kits, allowed=allowed[:, copies], costs=costs[:, copies])

    def _listed(self, box: _Box) -> _List | None:
        """Return the designs that could win, each with every kit that could, or None if they are many."""
        assert box.kits is not None
        allowed, spare = box.with_any_kit, self.incumbent.ceiling - box.model.fixed
        if math.isinf(spare) and np.log(allowed.sum(axis=1)).sum() > math.log(_FEW_DESIGNS):
            return None
        by_kit = np.where(box.allowed, box.costs, np.inf)
        costs, batches = np.where(allowed, by_kit.min(axis=1), 0), []
        for batch in candidates(costs, costs, allowed, (0, math.inf), [], lambda: spare):
            batches.append(batch)
            if sum(one.shape[1] for one in batches) > _FEW_DESIGNS:
                return None
        options = np.hstack(batches)
        totals = by_kit[np.arange(len(options))[:, None], :, options].sum(axis=0)  # [design, kit]
        design, kit = np.nonzero(totals < spare)
        order = np.argsort(totals[design, kit], kind="stable")
        design, kit = design[order], kit[order]
        designs = self.stock.designs(np.full(len(kit), box.row), options[:, design], box.kits[kit])
        untried = [number for number, key in enumerate(designs.fingerprints()) if key not in box.model.failed]
        return _List(model=box.model, designs=designs[untried], floors=box.model.fixed + totals[design, kit][untried])

    def _halves(self, box: _Box) -> Iterator[_Box]:
        """Halve the group that has the most say in the forces: a long one, with a wide range of heights."""
        allowed, heights = box.with_any_kit, self.stock.heights[box.row]
        lowest, highest = least(heights, allowed), greatest(heights, allowed)
        group = int((box.model.loaded.group_lengths * np.log(highest / lowest)).argmax())
        is_low = heights <= math.sqrt(lowest[group] * highest[group])
        for part in (is_low, ~is_low):
            own = box.allowed.copy()
            own[group] &= part
            yield replace(box, allowed=own, is_narrowed=False)

    def _try(self, listed: _List) -> None:
        """Try the first few. The batches grow while the list stays ahead."""
        count = min(listed.batch, int(np.searchsorted(listed.floors, self.incumbent.ceiling)))
        self.incumbent.offer(listed.model, listed.designs[:count])
        batch = min(2 * listed.batch, batch_size(listed.model))
        self._queue(replace(listed, designs=listed.designs[count:], floors=listed.floors[count:], batch=batch))
