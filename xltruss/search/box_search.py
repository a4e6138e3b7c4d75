"""Branch and bound for continuous trusses, whose forces depend on their sections.

The box with the lowest bound is taken first, whichever truss it is of. It is divided, or else listed design by design
once few are left. A trial of many designs takes little longer than that of one, so a truss's lists are tried together.
"""

import heapq
import itertools
import math
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

import numpy as np

from xltruss.design.rounds import batch_size
from xltruss.design.trial import Designs
from xltruss.result.design import Pair
from xltruss.search.boxes import Box, DesignSpace
from xltruss.search.enumeration import candidates
from xltruss.search.incumbent import Incumbent

_FEW_DESIGNS = 40  # to try these takes about as long as to bound a few boxes
_SMALLEST_BATCH = 16
_ROWS_AT_ONCE = 24  # kits of boxes
_LOOKING_AHEAD = 2.0  # times a box's bound
_STEPS_OF_A_TRIAL = 8  # where bounding a box is one
_PATIENCE = 150  # turns


class _Listed(NamedTuple):
    floor: float
    fingerprint: bytes


class _Frontier:
    """What is left to search of one truss. Bounds are of the whole objective."""

    def __init__(self, space: DesignSpace, without: Collection[Pair], incumbent: Incumbent) -> None:
        self._space, self._model, self._incumbent = space, space.model, incumbent
        self._stocked, self._is_restricted = space.stock.without(without), bool(without)
        self._serials = itertools.count()
        self._boxes: list[tuple[float, int, Box]] = []
        self._listed: list[_Listed] = []
        self._batch = _SMALLEST_BATCH
        self._least_left_behind = math.inf
        for root in space.roots:
            self._queue(root)

    @property
    def bound(self) -> float:
        return min(self._least_box, self._listed[0].floor if self._listed else math.inf)

    @property
    def floor(self) -> float:
        """No design of this truss has a lower objective."""
        of_boxes = (self._floor_of(box) for _, _, box in self._boxes)
        return min(self._least_left_behind, *of_boxes, self._listed[0].floor if self._listed else math.inf)

    @property
    def _least_box(self) -> float:
        return self._boxes[0][0] if self._boxes else math.inf

    @property
    def _largest_batch(self) -> int:
        return max(_SMALLEST_BATCH, batch_size(self._model))

    def _bound_of(self, box: Box) -> float:
        added = box.bound_within(self._stocked[:, [box.row]]) if self._is_restricted else box.bound
        return self._model.fixed + added

    def _floor_of(self, box: Box) -> float:
        """A box that still waits may have been bounded in the company of another."""
        if box.is_narrowed or box.known_parts is None:
            return self._bound_of(box)
        return max(self._bound_of(box), min(map(self._floor_of, box.known_parts), default=math.inf))

    def _queue(self, box: Box) -> None:
        heapq.heappush(self._boxes, (self._bound_of(box), -next(self._serials), box))  # of equals, the newest

    def step(self) -> None:
        horizon = self._incumbent.horizon
        hopeful = [one for one in heapq.nsmallest(self._batch, self._listed) if one.floor < horizon]
        is_full = len(hopeful) == self._batch and hopeful[0].floor <= self._least_box
        if is_full or self._least_box >= horizon:
            self._try(len(hopeful))
            return
        box = heapq.heappop(self._boxes)[2]
        if self._list(box):
            return
        if box.known_parts is None and box.is_narrowed:
            self._space.divide(box)
        elif box.known_parts is None:
            self._incumbent.steps += 1
            ceiling = self._incumbent.likely_ceiling(self._model.fixed + box.bound)
            self._space.narrow([box, *self._companions(box, ceiling)], ceiling - self._model.fixed)
        for part in box.known_parts or ():
            self._queue(part)

    def _companions(self, box: Box, ceiling: float) -> list[Box]:
        """Other boxes that are likely to be needed. To bound a few takes little longer than to bound one."""
        if self._space.is_whole(box):
            return [other for other in self._space.roots if other is not box and other.known_parts is None]
        reach = min(ceiling, self._incumbent.horizon, self._model.fixed + _LOOKING_AHEAD * box.bound)
        room, found = _ROWS_AT_ONCE - len(box.live_kits), []
        for bound, _, other in heapq.nsmallest(_ROWS_AT_ONCE, self._boxes):
            is_waiting = not other.is_narrowed and other.known_parts is None
            if bound < reach and is_waiting and len(other.live_kits) <= room:
                room -= len(other.live_kits)
                found.append(other)
        return found

    def _list(self, box: Box) -> bool:
        """List the designs that could win, each with every kit that could, if they are known to be few."""
        if not box.is_narrowed:
            return False
        space, model, horizon = self._space, self._model, self._incumbent.horizon
        allowed, spare = box.with_any_kit & self._stocked[:, box.row], horizon - model.fixed
        if math.isinf(spare) and np.log(allowed.sum(axis=1)).sum() > math.log(_FEW_DESIGNS):
            return False
        costs, batches = np.where(allowed, box.least_costs, 0), []
        for batch in candidates(costs, costs, allowed, (0, math.inf), [], lambda: spare):
            batches.append(batch)
            if sum(one.shape[1] for one in batches) > _FEW_DESIGNS:
                return False
        options = np.hstack(batches)
        groups = np.arange(len(options))[:, None]
        totals = np.where(box.allowed, box.costs, np.inf)[groups, :, options].sum(axis=0)  # [design, kit]
        design, kit = np.nonzero(totals < spare)
        designs = space.stock.designs(np.full(len(kit), box.row), options[:, design], box.kits[kit])
        # Now that the sections are known, so is which of them can share their bars.
        of_joints = totals[design, kit] - space.timber_costs[groups, box.row, options[:, design]].sum(axis=0)
        floors = model.least_objective(designs.thickness, designs.height) + of_joints
        for floor, fingerprint in zip(floors.tolist(), designs.fingerprints(), strict=True):
            self._incumbent.consider(space.passing.get(fingerprint))
            heapq.heappush(self._listed, _Listed(space.floors.get(fingerprint, floor), fingerprint))
        self._least_left_behind = min(self._least_left_behind, horizon)
        if self._incumbent.best and math.isinf(self._incumbent.most_steps):
            self._batch = self._largest_batch  # a proof is likely to need them all
        return True

    def _try(self, count: int) -> None:
        """The batches grow while the truss stays ahead."""
        space, taken = self._space, [heapq.heappop(self._listed) for _ in range(count)]
        while self._listed and self._listed[0].floor <= taken[-1].floor:  # such as one design's kits
            taken.append(heapq.heappop(self._listed))
        fingerprints = [one.fingerprint for one in taken]
        offered = self._incumbent.offer(self._model, Designs.of_fingerprints(fingerprints))
        space.floors.update(zip(fingerprints, offered.floors.tolist(), strict=True))
        space.passing.update((fingerprints[place], found) for place, found in offered.passing.items())
        self._least_left_behind = min(self._least_left_behind, float(offered.floors.min()))
        self._incumbent.steps += _STEPS_OF_A_TRIAL
        self._batch = min(2 * self._batch, self._largest_batch)


def search_boxes(
    spaces: Sequence[DesignSpace], without: Collection[Pair], incumbent: Incumbent, find_any: Callable[[], None] | None
) -> list[float]:
    """Return each truss's floor. `find_any` is called once, if the search goes on for long with no design in hand."""
    frontiers = [_Frontier(space, without, incumbent) for space in spaces]
    for turn in itertools.count():
        if find_any and turn == _PATIENCE and not incumbent.best:
            find_any()
        first = min(frontiers, key=lambda one: one.bound, default=None)
        if first is None or first.bound >= incumbent.horizon or incumbent.is_late:
            break
        first.step()
    return [one.floor for one in frontiers]
