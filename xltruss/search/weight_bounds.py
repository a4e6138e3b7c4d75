"""The range of each force in a determinate, pinned truss: it is linear in the weights of the timber and the joints."""

from functools import cached_property

import numpy as np

from xltruss.analysis.effects import Effects
from xltruss.design.gauges import Gauge
from xltruss.design.model import Model
from xltruss.design.strength import Strength
from xltruss.search.bounds import Relaxation, nearest_zero
from xltruss.standards.combinations import UltimateSet
from xltruss.units import GRAVITY, Bools, Floats, Ints


class WeightRelaxation(Relaxation):
    """Only the designs whose timber has a mass within `window`."""

    def __init__(
        self,
        model: Model,
        thickness: Floats,
        heights: Floats,
        kits: Ints | None,
        allowed: Bools,
        window: tuple[float, float],
    ) -> None:
        super().__init__(model, thickness, heights, kits, allowed)
        self._statics, self._window = model.loaded.statics, window

    def _timber_weights(self) -> tuple[Floats, Floats]:
        """Return the least and the greatest of each amount that the timber's weight acts by."""
        if self.loaded.roof:
            return np.array([self._window[0] * GRAVITY]), np.array([self._window[1] * GRAVITY])
        per_height = self.model.density * GRAVITY * self.loaded.truss.lengths[:, None] * self.thickness[..., 0]
        return (per_height * self.least_heights).min(axis=1), (per_height * self.greatest_heights).max(axis=1)

    @cached_property
    def _from_weight(self) -> tuple[Floats, Floats]:
        """The middle and the half-width of what self-weight adds, as [effect, row]."""
        lightest, heaviest = self._timber_weights()
        per_newton = self._statics.weight_effects
        of_timber, of_joints = per_newton[:, : len(lightest)], per_newton[:, len(lightest) :]
        middle = (of_timber @ (lightest + heaviest) / 2)[:, None]
        spread = (np.abs(of_timber) @ (heaviest - lightest) / 2)[:, None]
        if self.loaded.connections:
            # The joints on a member hang at either of its ends, and may weigh nothing.
            at_ends = of_joints[:, self.loaded.truss.ends]
            low = np.minimum(at_ends.min(axis=-1), 0) @ self.heaviest_joints
            high = np.maximum(at_ends.max(axis=-1), 0) @ self.heaviest_joints
            middle, spread = middle + (low + high) / 2, spread + (high - low) / 2
        return middle, spread

    def _range(self, factors: Floats) -> tuple[Effects, Effects]:
        """Return the middle and the half-width of each effect, as [combination, subject, row]."""
        on_weight, named = factors[:, :1, None], self._statics.unit_effects
        middle = (factors @ self.model.pinned.fixed_effects)[..., None] + on_weight * self._from_weight[0]
        return named.like(middle), named.like(np.abs(on_weight) * self._from_weight[1])

    def _mildest(self, factors: Floats) -> Effects:
        if not self.model.is_superposed:  # nothing is known of them, so any may be zero
            truss = self.loaded.truss
            no_forces, no_loads = np.zeros((len(truss.lengths), 1, 1)), np.zeros((len(truss.fixed), 1, 1))
            return self._statics.effects(no_forces, no_loads, no_loads).combined(np.zeros((len(factors), 1)))
        middle, spread = self._range(factors)
        return middle.like(nearest_zero(middle.values, spread.values)[..., None])

    def _harshest(self, factors: Floats) -> Effects:
        middle, spread = self._range(factors)
        extreme = middle.like(np.copysign(np.abs(middle.values) + spread.values, middle.values))
        extreme.axial[:] = middle.axial + spread.axial  # a joint feels only its member's tension
        return extreme.like(extreme.values[..., None])

    @cached_property
    def eased(self) -> Strength:
        table = self.model.likely_to_govern
        on_timber = self._mildest(table.timber)
        return self.strength(table, on_timber, on_timber if table.has_one_wind else self._mildest(table.full_wind))

    @cached_property
    def _strained(self) -> Strength:
        table: UltimateSet = self.loaded.table.strength
        return self.strength(table, self._harshest(table.timber), self._harshest(table.full_wind))

    def deflection(self, gauge: Gauge, combination: int, node: int, sign: float) -> Floats:
        """Return [group, option] terms whose sum is at most one gauge's reading. For one row of a superposed truss.

        By virtual work, the reading is the sum of each force × the same force under a unit load × its flexibility.
        """
        middle, spread = self._range(gauge.factors[[combination]] / gauge.limits[combination, node].item())
        unit = sign * self._statics.unit_effects.values[gauge.freedoms[node]]
        least_work = middle.like(unit * middle.values[..., 0] - np.abs(unit) * spread.values[..., 0])
        flexibility = self.model.pinned.flexibility((self.thickness * self.heights)[:, 0])
        terms = self.by_group(least_work.axial.T * flexibility, np.arange(len(flexibility)))
        if self.eased.joints and self._strained.joints and self.loaded.inputs.joint_slip:
            stiffest, softest = self.eased.joints.slip_range(self._strained.joints)
            on_joints = (least_work.along + least_work.across)[0]
            terms[0] += np.minimum(on_joints * softest[:, 0, 0], on_joints * stiffest[:, 0, 0]).sum()
        return terms
