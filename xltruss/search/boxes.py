"""The designs of one continuous truss, as a tree of boxes of heights.

A box loses the heights that must fail, and is then divided. The tree grows only where a search looks, and always holds
every design that could pass, so later searches go through it again.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.design.model import Model
from xltruss.search.bounds import SizeRules, greatest, least
from xltruss.search.box_bounds import BoxRelaxation, statics_of
from xltruss.search.incumbent import Found
from xltruss.search.stock import Stock
from xltruss.units import Bools, Floats, Ints

_CORE_WINDOW = 0.45  # of a box's bound: the most that one group of its core may add
_SMALL_STOCK = 100  # rows × kits × heights


class DesignSpace:
    """A model's designs, and all that searches have learnt of them."""

    def __init__(self, model: Model) -> None:
        self.model, self.stock = model, Stock(model)
        self.timber_costs = model.per_kg * self.stock.masses
        if model.offcuts:
            self.timber_costs *= (model.offcuts.least_lengths / model.loaded.group_lengths)[:, None, None]
        self._is_small = model.kit_count * self.stock.heights[0].size <= _SMALL_STOCK and bool(model.joints)
        # By the fingerprints of designs that were tried.
        self.floors: dict[bytes, float] = {}
        self.passing: dict[bytes, Found] = {}

    @cached_property
    def roots(self) -> list["Box"]:
        """One for each row of the stock."""
        stock, kits = self.stock, np.arange(self.model.kit_count)
        allowed = SizeRules(self.model, stock.thicknesses, stock.heights, None, stock.stocked).allowed
        return [
            Box(
                row=row, allowed=allowed[:, [row] * len(kits)], costs=self.timber_costs[:, [row] * len(kits)], kits=kits
            )
            for row in np.flatnonzero(allowed.any(axis=-1).all(axis=0)).tolist()
        ]

    def is_whole(self, box: "Box") -> bool:
        """The roots of a small stock are bounded whole and together, so that no later search need come back to them."""
        return self._is_small and box in self.roots

    def narrow(self, boxes: Sequence["Box"], spare: float) -> None:
        """Find the parts of some boxes.

        Heights that would add more than `spare` to the objective are parted off first, and wait.
        """
        peeled = [
            [box] if self.is_whole(box) else self._peeled(box, box.least_costs, spare - box.bound) or [box]
            for box in boxes
        ]
        for box, parts, core in zip(boxes, peeled, self._narrowed([parts[-1] for parts in peeled]), strict=True):
            box.known_parts = [part for part in (*parts[:-1], core) if math.isfinite(part.bound)]

    def divide(self, box: "Box") -> None:
        """Find the parts of a box that has been narrowed. The forces of a cheap core are better known."""
        costs = self.timber_costs[:, box.row]
        parts = self._peeled(box, costs, _CORE_WINDOW * float(least(costs, box.with_any_kit).sum())) or self._halves(
            box
        )
        box.known_parts = [part for part in parts if math.isfinite(part.bound)]

    def _narrowed(self, boxes: Sequence["Box"]) -> list["Box"]:
        live = [box.live_kits for box in boxes]
        given = np.concatenate([box.allowed[:, own] for box, own in zip(boxes, live, strict=True)], axis=1)
        kits = [box.kits[own] for box, own in zip(boxes, live, strict=True)]
        numbers = np.repeat(np.arange(len(boxes)), [len(own) for own in live])
        rows, options = np.array([box.row for box in boxes])[numbers], np.flatnonzero(given.any(axis=(0, 1)))
        relaxed = BoxRelaxation(
            self.model,
            statics_of(self.model),
            self.stock.thicknesses[:, rows],
            self.stock.heights[:, rows][..., options],
            np.concatenate(kits),
            given[..., options],
            numbers,
        )
        allowed, costs = np.zeros_like(given), self.timber_costs[:, rows]
        allowed[..., options] = relaxed.allowed
        costs[..., options] += relaxed.hardware
        return [
            Box(
                row=box.row,
                kits=kits[number],
                allowed=allowed[:, numbers == number],
                costs=costs[:, numbers == number],
                is_narrowed=True,
            )
            for number, box in enumerate(boxes)
        ]

    def _peeled(self, box: "Box", costs: Floats, window: float) -> list["Box"]:
        """Part off each group's heights that cost more than `window` above its cheapest. The core comes last."""
        allowed = box.with_any_kit
        is_in_core = costs - least(costs, allowed)[:, None] <= window
        parts, core = [], box
        for group in np.flatnonzero((allowed & ~is_in_core).any(axis=1)).tolist():
            parts.append(core.limited(group, ~is_in_core[group]))
            core = core.limited(group, is_in_core[group])
        return [*parts, core] if parts else []

    def _halves(self, box: "Box") -> list["Box"]:
        """Halve the group that has the most say in the forces: a long one, with a wide range of heights."""
        allowed, heights = box.with_any_kit, self.stock.heights[:, box.row]
        lowest, highest = least(heights, allowed), greatest(heights, allowed)
        group = int((self.model.loaded.group_lengths * np.log(highest / lowest)).argmax())
        is_low = heights[group] <= math.sqrt(lowest[group] * highest[group])
        return [box.limited(group, is_low), box.limited(group, ~is_low)]


@dataclass(eq=False, kw_only=True)
class Box:
    row: int  # of the stock
    kits: Ints
    allowed: Bools  # [group, kit, option]
    costs: Floats  # the least that each of those adds to the objective
    is_narrowed: bool = False
    known_parts: list["Box"] | None = None

    def bound_within(self, stocked: Bools) -> float:
        """The least that a design can add to the objective, if only some options are in stock."""
        return float(least(self.costs, self.allowed & stocked).sum(axis=0).min())

    @cached_property
    def bound(self) -> float:
        return self.bound_within(self.allowed)

    @cached_property
    def live_kits(self) -> Ints:
        """The places of those that leave every group some height."""
        return np.flatnonzero(self.allowed.any(axis=-1).all(axis=0))

    @cached_property
    def with_any_kit(self) -> Bools:
        return np.asarray(self.allowed[:, self.live_kits].any(axis=1))

    @cached_property
    def least_costs(self) -> Floats:
        """Of each [group, option], with whichever kit."""
        return np.asarray(np.where(self.allowed, self.costs, np.inf)[:, self.live_kits].min(axis=1))

    def limited(self, group: int, options: Bools) -> "Box":
        allowed = self.allowed.copy()
        allowed[group] &= options
        return Box(row=self.row, kits=self.kits, allowed=allowed, costs=self.costs)
