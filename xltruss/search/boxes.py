"""Branch and bound over boxes of heights, for a continuous truss, whose forces depend on its sections.

The box with the lowest bound is taken first. It loses the heights that must fail, and is then halved, or tried design
by design once few are left.
"""

import heapq
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from xltruss.design.model import Model
from xltruss.design.trial import batch_size, screened
from xltruss.search.bounds import SLACK, greatest, group_masses, least
from xltruss.search.box_bounds import BoxRelaxation, BoxStatics
from xltruss.search.enumeration import candidates
from xltruss.search.incumbent import Incumbent
from xltruss.search.stock import Stock
from xltruss.units import Bools, Floats, Ints

_FEW_DESIGNS = 60  # to try these takes about as long as to bound a few boxes


@dataclass(frozen=True, order=True, kw_only=True)
class _Box:
    bound: float
    serial: int
    row: int = field(compare=False)  # of the stock
    kits: Ints = field(compare=False)
    allowed: Bools = field(compare=False)  # [group, kit, option]
    costs: Floats = field(compare=False)  # the least that each of those adds to the objective

    @property
    def with_any_kit(self) -> Bools:
        return np.asarray(self.allowed.any(axis=1))


class BoxSearch:
    def __init__(self, model: Model, stock: Stock, incumbent: Incumbent) -> None:
        self.model, self.stock, self.incumbent = model, stock, incumbent
        self.timber_costs = model.per_kg * group_masses(model, stock.thicknesses, stock.heights)
        self.boxes: list[_Box] = []
        self._serials = itertools.count()
        self._statics: BoxStatics | None = None

    def run(self) -> None:
        kits = np.arange(self.model.kit_count)
        for row, stocked in enumerate(self.stock.stocked):
            costs = np.repeat(self.timber_costs[:, [row]], len(kits), axis=1)
            self._queue(self._box(row, kits, np.broadcast_to(stocked, costs.shape), costs))
        while self.boxes and self.boxes[0].bound < self.incumbent.ceiling:
            box = heapq.heappop(self.boxes)
            if self.incumbent.is_late or not self._explore(box):
                self.incumbent.give_up_at(box.bound)
                return

    def _box(self, row: int, kits: Ints, allowed: Bools, costs: Floats) -> _Box | None:
        """Leave out the kits and options that cannot better the incumbent. None if nothing is left."""
        each = least(costs, allowed)
        bounds = self.model.fixed + each.sum(axis=0)
        is_live = bounds < self.incumbent.ceiling
        if not is_live.any():
            return None
        kits, costs, each, bounds = kits[is_live], costs[:, is_live], each[:, is_live, None], bounds[is_live]
        allowed = allowed[:, is_live] & (costs - each + bounds[:, None] <= self.incumbent.ceiling * (1 + SLACK))
        return _Box(
            bound=float(bounds.min()), serial=next(self._serials), row=row, kits=kits, allowed=allowed, costs=costs
        )

    def _queue(self, box: _Box | None) -> None:
        if box:
            heapq.heappush(self.boxes, box)

    def _narrowed(self, given: _Box) -> _Box | None:
        box = self._box(given.row, given.kits, given.allowed, given.costs)
        if box is None:
            return None
        self._statics = self._statics or BoxStatics(self.model)
        live = np.flatnonzero(box.allowed.any(axis=(0, 1)))
        thickness, heights = self.stock.thicknesses[box.row], self.stock.heights[box.row, live]
        relaxed = BoxRelaxation(self._statics, thickness, heights, box.kits, box.allowed[..., live])
        allowed, costs = np.zeros_like(box.allowed), box.costs.copy()
        allowed[..., live] = relaxed.allowed
        costs[..., live] = self.timber_costs[:, [box.row]][..., live] + relaxed.hardware
        return self._box(box.row, box.kits, allowed, costs)

    def _explore(self, given: _Box) -> bool:
        """Return False if time ran out before the box was settled."""
        box = self._narrowed(given)
        if box is None:
            return True
        if self.boxes and box.bound > max(given.bound, self.boxes[0].bound):
            self._queue(box)  # its turn has not come
            return True
        designs = self._few_designs(box)
        if designs is not None:
            return self._try(box, *designs)
        for half in self._halves(box):
            self._queue(half)
        return True

    def _few_designs(self, box: _Box) -> tuple[Ints, Ints] | None:
        """Return the [group, design] options and the kit of each design that could win, or None if there are many."""
        allowed, spare = box.with_any_kit, self.incumbent.ceiling - self.model.fixed
        if math.isinf(spare) and np.log(allowed.sum(axis=1)).sum() > math.log(_FEW_DESIGNS):
            return None
        costs = np.where(allowed, np.where(box.allowed, box.costs, np.inf).min(axis=1), 0)
        batches = []
        for batch in candidates(costs, costs, allowed, (0, math.inf), [], lambda: spare):
            batches.append(batch)
            if sum(one.shape[1] for one in batches) > _FEW_DESIGNS:
                return None
        options = np.hstack(batches)
        picked = (np.arange(len(options))[:, None], slice(None), options)
        totals = np.where(box.allowed[picked], box.costs[picked], np.inf).sum(axis=0)  # [design, kit]
        design, kit = np.nonzero(totals < spare)
        order = np.argsort(totals[design, kit], kind="stable")
        return options[:, design[order]], kit[order]

    def _halves(self, box: _Box) -> Iterator[_Box | None]:
        """Halve the group whose heights span the most cost, which also has the most say in the forces."""
        allowed, heights = box.with_any_kit, self.stock.heights[box.row]
        lowest, highest = least(heights, allowed), greatest(heights, allowed)
        group = int((self.model.loaded.group_lengths * np.log(highest / lowest)).argmax())
        is_low = heights <= math.sqrt(lowest[group] * highest[group])
        for part in (is_low, ~is_low):
            own = box.allowed.copy()
            own[group] &= part
            yield self._box(box.row, box.kits, own, box.costs)

    def _try(self, box: _Box, options: Ints, kits: Ints) -> bool:
        """They come cheapest first, so the batches start small."""
        floors = self.model.fixed + box.costs[np.arange(len(options))[:, None], kits, options].sum(axis=0)
        start, size, most = 0, 12, batch_size(self.model)
        while start < len(kits) and floors[start] < self.incumbent.ceiling:
            if self.incumbent.is_late:
                return False
            batch = slice(start, start + size)
            rows = np.full(len(kits[batch]), box.row)
            self.incumbent.offer(
                screened(self.model, self.stock.designs(rows, options[:, batch], box.kits[kits[batch]]))
            )
            start, size = start + size, min(2 * size, most)
        return True
