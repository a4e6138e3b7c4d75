"""What can be proved about many designs at once.

Forces in a determinate truss are linear in its weight. For a range of weights, each force is therefore known to lie in
a range. A section that fails under the value nearest zero fails everywhere in that range, because no check eases as a
force grows. Nothing here assumes that a larger section is safer: under uplift, weight helps.
"""

from functools import cached_property

import numpy as np

from xltruss.analysis.effects import Effects
from xltruss.design.gauges import Gauge
from xltruss.design.model import Model
from xltruss.design.strength import Strength
from xltruss.limits import ROUND_OFF
from xltruss.units import GRAVITY, Bools, Floats, Ints

SLACK = 2 * ROUND_OFF  # nothing that passes is ruled out by round-off


def group_masses(model: Model, thickness: Floats, heights: Floats) -> Floats:
    """Return [group, row, option]."""
    return model.loaded.group_lengths[:, None, None] * (model.density * thickness[:, None] * heights)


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
        self.model, self.loaded, self.kits, self._given = model, model.loaded, kits, allowed
        self._statics, members = model.loaded.statics, len(model.loaded.group_of)
        self._thickness = np.broadcast_to(thickness[:, None], (members, len(thickness), 1))
        self._heights = np.broadcast_to(heights, (members, *heights.shape))
        # A piece is cut back least where its neighbours are as shallow as they may be.
        self._least_heights = self._heights
        if model.joints:
            self._least_heights = np.minimum(least(heights, allowed), heights.max())[self.loaded.group_of][..., None]
        if self._statics.is_superposed:
            low, high = self._weight_range(lightest, heaviest)
            self._weight_middle = self._statics.weight_effects @ (low + high) / 2
            self._weight_spread = np.abs(self._statics.weight_effects) @ (high - low) / 2

    def _weight_range(self, lightest: float, heaviest: float) -> tuple[Floats, Floats]:
        """Return the least and the greatest of each amount that self-weight depends on."""
        loaded = self.loaded
        if loaded.roof:
            return np.array([lightest * GRAVITY]), np.array([heaviest * GRAVITY])
        each = self.model.density * GRAVITY * loaded.truss.lengths[:, None, None] * self._thickness * self._heights
        low = least(each, self._given[loaded.group_of]).min(axis=1)
        high = greatest(each, self._given[loaded.group_of]).max(axis=1)
        return np.minimum(low, high), high

    def _range(self, factors: Floats) -> tuple[Effects, Effects]:
        """Return the middle and the half-width of each effect's range, as [combination, subject]."""
        on_weight, named = factors[:, :1], self._statics.unit_effects
        middle = factors @ self.model.response.fixed_effects + on_weight * self._weight_middle
        return named.like(middle), named.like(np.abs(on_weight) * self._weight_spread)

    def _extreme(self, factors: Floats, sense: int) -> Effects:
        """Return the effects nearest zero (-1), or furthest from it (1)."""
        if not self._statics.is_superposed:  # nothing is known of them, so any may be zero
            truss = self.loaded.truss
            no_forces, no_loads = np.zeros((len(truss.lengths), 1, 1)), np.zeros((len(truss.fixed), 1, 1))
            return self._statics.effects(no_forces, no_loads).combined(np.zeros((len(factors), 1)))
        middle, spread = self._range(factors)
        size = np.maximum(np.abs(middle.values) + sense * spread.values, 0)
        extreme = middle.like(np.copysign(size, middle.values))
        if sense > 0:
            extreme.axial[:] = middle.axial + spread.axial  # a joint feels only its member's tension
        return extreme.like(extreme.values[..., None, None])

    def _strength(self, sense: int) -> Strength:
        table = self.loaded.table
        on_timber = self._extreme(table.timber, sense)
        return Strength(
            model=self.model,
            thickness=self._thickness,
            height=self._heights,
            on_timber=on_timber,
            on_steel=on_timber if table.full_wind is table.timber else self._extreme(table.full_wind, sense),
            kit=self.kits,
            neighbour_heights=self._least_heights,
        )

    @cached_property
    def _eased(self) -> Strength:
        return self._strength(-1)

    @cached_property
    def _strained(self) -> Strength:
        return self._strength(1)

    def _by_group(self, values: Floats, members: Ints) -> Floats:
        totals = np.zeros((len(self.loaded.groups), *values.shape[1:]))
        np.add.at(totals, self.loaded.group_of[members], values)
        return totals

    @cached_property
    def allowed(self) -> Bools:
        """The given options, less those that fail even under the mildest forces."""
        failing = np.zeros(self._heights.shape, dtype=bool)
        for check in self._eased.checks:
            fails = check.ratio > 1 + SLACK
            if check.subjects is self.loaded.truss.member_ids:
                failing |= fails
            elif check.members is not None and fails.any():
                subject, row, option = np.nonzero(np.broadcast_to(fails, (len(fails), *failing.shape[1:])))
                failing[check.members[subject], row, option] = True
        # A product of small matrices counts each group's failing members faster than a loop would.
        in_group = self.loaded.group_of == np.arange(len(self.loaded.groups))[:, None]
        counts = in_group.astype(np.float32) @ failing.reshape(len(failing), -1).astype(np.float32)
        return np.asarray(self._given & (counts.reshape(self._given.shape) == 0))

    @cached_property
    def hardware(self) -> Floats:
        """The least that each option adds to the objective in joints, as [group, row, option]."""
        if not (self.model.by_cost and self._eased.joints and self._strained.joints and self.loaded.connections):
            return np.zeros(self._given.shape)
        costs = self._eased.joints.least_cost(self._strained.joints, self._statics.is_superposed)
        return self.model.per_hardware * self._by_group(costs, self.loaded.connections.members)

    def deflection(self, gauge: Gauge, combination: int, node: int, sign: float) -> Floats:
        """Return [group, option] terms whose sum is at most one gauge's reading. For one row of a superposed truss.

        By virtual work, the reading is the sum of each force × the same force under a unit load × its flexibility.
        """
        middle, spread = self._range(gauge.factors[[combination]] / gauge.limits[combination, node].item())
        unit = sign * self._statics.unit_effects.values[gauge.freedoms[node]]
        least_work = middle.like(unit * middle.values - np.abs(unit) * spread.values)
        flexibility = self.model.response.flexibility((self._thickness * self._heights)[:, 0])
        terms = self._by_group(least_work.axial.T * flexibility, np.arange(len(flexibility)))
        if self._eased.joints and self._strained.joints and self.loaded.inputs.joint_slip:
            stiffest, softest = self._eased.joints.slip_range(self._strained.joints)
            on_joints = (least_work.along + least_work.across)[0]
            terms[0] += np.minimum(on_joints * softest[:, 0, 0], on_joints * stiffest[:, 0, 0]).sum()
        return terms
