"""Where the fasteners of each group may stand, and where so many of them do. No force enters here.

Rows run along the piece. Each starts where the cuts allow, so a group follows a slanting end.
Arrays run [group, design, option], and some have the rows in front.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xltruss.joints.system import JointLoads
from xltruss.joints.timber.layers import Layers
from xltruss.joints.timber.plan import Limits, Plan
from xltruss.limits import count_that_fits
from xltruss.standards.standard import Clauses
from xltruss.units import Bools, Floats

MOST_ROWS = 8
_NEVER = 1e9  # mm


@dataclass(frozen=True, eq=False, kw_only=True)
class _Frame:
    limits: Limits
    towards: Any
    lean: Any
    longest: Floats
    least_level: Floats  # two nails in a row, so that a joint is never one line across the grain


def _frame(plan: Plan) -> _Frame:
    return _Frame(
        limits=Limits.of(plan, [group.link for group in plan.groups], map(plan.limits, plan.groups)),
        towards=plan.of_groups(lambda one: complex(one.link.sine, one.link.towards.imag)),
        lean=plan.of_groups(lambda one: complex(one.link.lean)),
        least_level=plan.of_groups(lambda one: 1.0 if plan.is_bolted(one) else 2.0),
        longest=plan.of_groups(lambda one: plan.truss.lengths[one.link.member]),
    )


class Lattice:
    """The rows, and the stretch of each that keeps every end and edge distance."""

    def __init__(self, plan: Plan, layers: Layers, loads: JointLoads, clauses: Clauses, notch: Floats | float) -> None:
        frame: _Frame = plan.kept(_frame)
        self.layers, self.rules, self.towards, self.lean = layers, clauses.fasteners, frame.towards, frame.lean
        self._least_level = frame.least_level
        self.height = loads.members.height[plan.members[plan.link_of]]
        self.host_height = loads.host_heights[plan.host_members[plan.link_of]]
        spare = self.height - 2 * layers.side
        self.rows = np.clip(count_that_fits(spare / layers.gauge) + 1, 1, np.where(layers.is_steel, 1, MOST_ROWS))
        self.spacing = spare / np.maximum(self.rows - 1, 1) * (self.rows > 1)
        row = np.arange(self.rows.max(initial=1))[:, None, None, None]
        self.y = (row - (self.rows - 1) / 2) * self.spacing

        inward = frame.limits.inward
        # An end distance runs along the grain, and an edge distance square to the cut.
        kept = frame.limits.distances(loads) + np.maximum(layers.edge, layers.end * inward.real)
        starts = (kept[:, None] - inward.imag[:, None] * self.y) / np.maximum(inward.real, 1e-6)[:, None]
        self.first = np.maximum(starts.max(axis=0), -frame.longest) + layers.stagger / 2
        near_face = (self.host_height / 2 - notch - layers.edge - self.towards.imag * self.y) / self.towards.real
        self.last = np.where(layers.is_lap, near_face - layers.stagger / 2, np.maximum(self.first, 0) + frame.longest)
        self.room = np.maximum(count_that_fits((self.last - self.first) / layers.pitch) + 1, 0) * (row < self.rows)

    @cached_property
    def fullest(self) -> Floats:
        """The most in any row."""
        return np.asarray(self.room.max(axis=0))

    def level_for(self, effective: Floats) -> Floats:
        """The fewest in each row, where it has room, that count for so many."""
        rising = np.sort(self.layers.effective_number(self.room), axis=0)
        in_shorter_rows = np.cumsum(rising, axis=0) - rising
        rows_left = np.arange(len(rising), 0, -1)[:, None, None, None]
        level = self.layers.number_in_row(((effective - in_shorter_rows) / rows_left).max(axis=0))
        return np.asarray(np.minimum(np.maximum(level, self._least_level), np.maximum(self.fullest, 1)))

    def at_level(self, level: Floats) -> Floats:
        return np.asarray(np.minimum(self.room, level))

    def counted(self, count: Floats) -> Floats:
        """Share a given number among the rows, as evenly as they have room."""
        rising = np.sort(self.room, axis=0)
        rows_left = np.arange(len(rising), 0, -1)[:, None, None, None]
        level = np.floor(((count - np.cumsum(rising, axis=0) + rising) / rows_left).max(axis=0))
        even, has_more = self.at_level(level), self.room > level
        return np.asarray(even + (has_more & (np.cumsum(has_more, axis=0) <= count - even.sum(axis=0))))

    def extremes(self, direction: Any, starts: Floats, stops: Floats, is_used: Bools) -> tuple[Floats, Floats]:
        """The least and the greatest of the rows' ends, measured along a direction. Zero if no row is used."""
        ends, has_any = [x * direction.real + self.y * direction.imag for x in (starts, stops)], is_used.any(axis=0)
        least = np.where(is_used, np.minimum(*ends), _NEVER).min(axis=0)
        return least * has_any, np.where(is_used, np.maximum(*ends), -_NEVER).max(axis=0) * has_any


class Field:
    """So many fasteners in each row, as near the node as they may stand. A count is of those on one face."""

    def __init__(self, lattice: Lattice, in_row: Floats) -> None:
        self.lattice, self.in_row, self._is_used = lattice, in_row, in_row > 0
        self._run = np.maximum(in_row - 1, 0) * lattice.layers.pitch
        self.starts = np.maximum(np.minimum(-self._run / 2, lattice.last - self._run), lattice.first) * self._is_used
        self.count: Floats = in_row.sum(axis=0)

    @cached_property
    def effective(self) -> Floats:
        return np.asarray(self.lattice.layers.effective_number(self.in_row).sum(axis=0))

    def _mean(self, of_rows: Floats) -> Floats:
        return np.asarray((self.in_row * of_rows).sum(axis=0) / np.maximum(self.count, 1))

    @cached_property
    def centre(self) -> tuple[Floats, Floats]:
        return self._mean(self.starts + self._run / 2), self._mean(self.lattice.y)

    @cached_property
    def polar_moment(self) -> Floats:
        """Σ r² about the centre. It is never less than that of two fasteners, so that it can be divided by."""
        (x, y), layers = self.centre, self.lattice.layers
        in_own_row = (self.in_row**2 - 1) * layers.pitch**2 / 12
        each = self._mean(in_own_row + (self.starts + self._run / 2 - x) ** 2 + (self.lattice.y - y) ** 2)
        return np.asarray(np.maximum(each * self.count, np.minimum(layers.pitch, layers.gauge) ** 2 / 2))

    def extremes(self, direction: Any) -> tuple[Floats, Floats]:
        return self.lattice.extremes(direction, self.starts, self.starts + self._run, self._is_used)

    @cached_property
    def along(self) -> tuple[Floats, Floats]:
        return self.extremes(1 + 0j)

    @cached_property
    def across(self) -> tuple[Floats, Floats]:
        return self.extremes(1j)

    @cached_property
    def furthest(self) -> tuple[Floats, Floats]:
        """From the centre, along the grain and across it."""
        (x, y), (first, last), (low, high) = self.centre, self.along, self.across
        return np.maximum(last - x, x - first), np.maximum(high - y, y - low)

    @cached_property
    def ends(self) -> tuple[Floats, Floats]:
        """Of a board that holds them all."""
        layers, (first, last) = self.lattice.layers, self.along
        return first - layers.end - layers.stagger / 2, last + layers.end + layers.stagger / 2

    def points(self, group: int) -> list[complex]:
        """Of the first design."""
        pitch, rows = self.lattice.layers.pitch[group].item(), (self.in_row, self.starts, self.lattice.y)
        return [
            complex(start + number * pitch, y)
            for count, start, y in zip(*(one[:, group, 0, 0].tolist() for one in rows), strict=True)
            for number in range(round(count))
        ]
