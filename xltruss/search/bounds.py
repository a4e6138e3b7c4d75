"""What can be proved about many designs at once.

Forces in a determinate truss are linear in its weight. For a range of weights, each force is therefore known to lie in
a range. A section that fails under the value nearest zero fails everywhere in that range, because no check eases as a
force grows. Nothing here assumes that a larger section is safer: under uplift, weight helps.
"""

from functools import cached_property, reduce

import numpy as np

from xltruss.design.frame import Gauge
from xltruss.design.model import Model
from xltruss.design.strength import Strength
from xltruss.limits import ROUND_OFF
from xltruss.units import GRAVITY, Bools, Floats, Ints

SLACK = 2 * ROUND_OFF  # nothing that passes is ruled out by round-off


def group_masses(model: Model, thickness: Floats, heights: Floats) -> Floats:
    """Return [group, row, option]."""
    return model.frame.group_lengths[:, None, None] * (model.density * thickness[:, None] * heights)


def least(values: Floats, allowed: Bools) -> Floats:
    return np.asarray(np.where(allowed, values, np.inf).min(axis=-1))


def greatest(values: Floats, allowed: Bools) -> Floats:
    return np.asarray(np.where(allowed, values, 0).max(axis=-1))


class Relaxation:
    """All designs with a mass from `lightest` to `heaviest`, whose groups take `allowed` [group, row, option] heights.

    Each row is a thickness and a kit.
    """

    def __init__(
        self, model: Model, thickness: Floats, heights: Floats, kits: Ints | None, allowed: Bools,
        lightest: float, heaviest: float,
    ) -> None:  # fmt: skip
        self.model, self.frame, self.kits, self._given = model, model.frame, kits, allowed
        frame, members = model.frame, len(model.frame.group_of)
        self._thickness = np.broadcast_to(thickness[:, None], (members, len(thickness), 1))
        self._heights = np.broadcast_to(heights, (members, *heights.shape))
        self._least_heights = self._heights
        if frame.jointing:
            self._least_heights = np.minimum(least(heights, allowed), heights.max())[frame.group_of][..., None]
        if not frame.is_superposed:
            return
        low, high = np.array([lightest]), np.array([heaviest])
        if not frame.roof:
            each = model.density * frame.truss.lengths[:, None, None] * self._thickness * self._heights
            low, high = (
                least(each, allowed[frame.group_of]).min(axis=1),
                greatest(each, allowed[frame.group_of]).max(axis=1),
            )
            low = np.minimum(low, high)
        self._weight_middle = frame.weight_influence @ (low + high) * (GRAVITY / 2)
        self._weight_spread = np.abs(frame.weight_influence) @ (high - low) * (GRAVITY / 2)

    def _range(self, factors: Floats) -> tuple[Floats, Floats]:
        """Return the middle and the half-width of each quantity's range, as [combination, quantity]."""
        middle = factors @ self.model.fixed_quantities + factors[:, :1] * self._weight_middle
        return middle, np.abs(factors[:, :1]) * self._weight_spread

    def _strength(self, sense: int) -> Strength:
        """Check under the forces nearest zero (-1), or furthest from it (1)."""
        frame = self.frame

        def forces(factors: Floats) -> Floats:
            if not frame.is_superposed:
                return np.zeros((len(factors), frame.across.stop, 1, 1))
            middle, spread = self._range(factors)
            extreme = np.copysign(np.maximum(np.abs(middle) + sense * spread, 0), middle)
            if sense > 0:
                extreme[:, frame.forces] = (middle + spread)[:, frame.forces]  # a pattern feels only a member's tension
            return np.asarray(extreme[..., None, None])

        on_timber = forces(frame.table.timber)
        on_steel = forces(frame.table.steel) if frame.method.details else on_timber
        return Strength(self.model, self._thickness, self._heights, on_timber, on_steel, self.kits, self._least_heights)

    @cached_property
    def _eased(self) -> Strength:
        return self._strength(-1)

    @cached_property
    def _strained(self) -> Strength:
        return self._strength(1)

    def _by_group(self, values: Floats, members: Ints) -> Floats:
        totals = np.zeros((len(self.frame.groups), *values.shape[1:]))
        np.add.at(totals, self.frame.group_of[members], values)
        return totals

    @cached_property
    def allowed(self) -> Bools:
        """The given options, less those that must fail."""
        failing = np.zeros(self._heights.shape, dtype=bool)
        for rating in self._eased.ratings:
            fails = rating.ratio > 1 + SLACK
            if rating.subjects is self.frame.framing.ids:
                failing |= fails
            elif rating.members is not None and fails.any():
                subject, row, option = np.nonzero(np.broadcast_to(fails, (len(fails), *failing.shape[1:])))
                failing[rating.members[subject], row, option] = True
        in_group = self.frame.group_of == np.arange(len(self.frame.groups))[:, None]
        counts = in_group.astype(np.float32) @ failing.reshape(len(failing), -1).astype(np.float32)
        return np.asarray(self._given & (counts.reshape(self._given.shape) == 0))

    @cached_property
    def hardware(self) -> Floats:
        """The least that each option adds to the objective in bolts and plates, as [group, row, option]."""
        eased, jointing = self._eased, self.frame.jointing
        if not (self.model.by_cost and eased.pattern_options and jointing):
            return np.zeros(self._given.shape)
        costs = []
        for low, high in zip(eased.pattern_options, self._strained.pattern_options, strict=True):
            settled = (low.rows == high.rows) & (low.in_row == high.in_row) & self.frame.is_superposed
            costs.append(eased.connection_cost(low, np.where(settled, low.count, low.least_bolts)))
        by_group = self._by_group(reduce(np.minimum, costs), jointing.connections.members[:, 0])
        by_group[0] += eased.anchor_cost
        return self.model.per_hardware * by_group

    def deflection(self, gauge: Gauge, combination: int, node: int, sign: float) -> Floats:
        """Return [group, option] terms whose sum is at most one gauge's reading. For one row of a superposed frame."""
        frame = self.frame
        middle, spread = self._range(gauge.factors[[combination]] / gauge.limits[combination, node].item())
        unit = sign * frame.influence[:, gauge.freedoms[node]]
        work = unit * middle[0] - np.abs(unit) * spread[0]
        flexibility = frame.truss.lengths[:, None] / (self.model.modulus * (self._thickness * self._heights)[:, 0])
        terms = self._by_group(work[frame.forces, None] * flexibility, np.arange(len(flexibility)))
        if self._eased.pattern_options and frame.inputs.joint_slip:
            softest = reduce(np.maximum, (one.flexibility for one in self._eased.pattern_options))[:, 0, 0]
            stiffest = reduce(np.minimum, (one.flexibility for one in self._strained.pattern_options))[:, 0, 0]
            on_bolts = work[frame.along] + work[frame.across]
            terms[0] += np.minimum(on_bolts * softest, on_bolts * stiffest).sum()
        return terms
