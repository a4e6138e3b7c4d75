"""The range of each force in a continuous truss, over a box of heights in one thickness.

Only the plain analysis is bounded. A design must pass that one too, so slip and stiff joints are left to the trials.
"""

from functools import cached_property

import numpy as np

from xltruss.analysis.diagrams import Extremes
from xltruss.analysis.effects import Effects
from xltruss.analysis.enclosure import enclose
from xltruss.design.model import Model
from xltruss.design.strength import Strength
from xltruss.formula.mechanics import second_moment
from xltruss.search.bounds import Relaxation, nearest_zero
from xltruss.units import GRAVITY, Bools, Floats, Ints

_DIRECT = ("axial", "reaction_x", "reaction_y", "along", "across")
_STATIONS = np.linspace(0, 1, 5)  # of a member, at which its moment is read, besides under its point loads


class BoxStatics:
    """What every box of one model shares. Loads run: the combinations, each group's weight, each node's joint."""

    def __init__(self, model: Model) -> None:
        loaded, frame, table = model.loaded, model.loaded.frame, model.likely_to_govern
        self.model, count = model, len(loaded.truss.lengths)
        members, starts, _ = frame.spans.stretches
        stations = {(member, share) for member in range(count) for share in _STATIONS.tolist()}
        stations |= set(zip(members.tolist(), starts.tolist(), strict=True))
        station_members, shares = (np.array(column) for column in zip(*sorted(stations), strict=True))
        self.first_stations = np.searchsorted(station_members, np.arange(count))
        forms = {name: frame.effects.values[frame.effects.places[name]] for name in _DIRECT}
        self.places = Effects.places_of(forms)
        self.direct_count = sum(map(len, forms.values()))
        rows = np.concatenate([*forms.values(), frame.moment(station_members, shares)])

        self.factors = table.timber if table.has_one_wind else np.concatenate([table.timber, table.full_wind])
        nodes, unit_loads = len(loaded.truss.node_ids), np.eye(frame.spans.size)
        of_groups = unit_loads[:, nodes : frame.spans.weight_count] @ loaded.in_group.T
        of_joints = unit_loads[:, : nodes if loaded.connections else 0]
        loads = np.hstack([model.load_vectors @ self.factors.T, of_groups, of_joints])
        self.effects, self.strains = (
            (frame.hinged.of_loads(form) @ loads, frame.hinged.of_redundants(form))
            for form in (rows, frame.member_strains)
        )
        # A group's axial flexibilities vary together, and so do those in bending.
        self.is_axial = np.repeat([1.0, 0.0, 0.0], count)
        each_strain = np.tile(loaded.in_group, 3)
        self.families = np.concatenate([each_strain * self.is_axial, each_strain * (1 - self.is_axial)])


class BoxRelaxation(Relaxation):
    """Its rows are the kits."""

    def __init__(
        self, statics: BoxStatics, thickness: float, heights: Floats, kits: Ints | None, allowed: Bools
    ) -> None:
        rows = allowed.shape[1]
        super().__init__(statics.model, np.full(rows, thickness), np.tile(heights, (rows, 1)), kits, allowed)
        self._statics = statics

    def _under_each_load(self, lowest: Floats, highest: Floats) -> tuple[Floats, Floats]:
        statics, thickness = self._statics, self.thickness[:, 0]
        stiffest, softest = (
            self.loaded.frame.member_flexibilities(
                self.model.modulus, thickness * height, second_moment(thickness, height)
            )
            for height in (highest[:, None], lowest[:, None])
        )
        return enclose(
            strains=statics.strains,
            effects=statics.effects,
            stiffest=stiffest[:, 0],
            softest=softest[:, 0],
            families=statics.families,
            is_axial=statics.is_axial,
        )

    def _mildest(self) -> Floats:
        """Return the value nearest zero of each effect, as [combination, effect, row]."""
        loaded, factors = self.loaded, self._statics.factors
        lowest, highest = self.least_heights.min(axis=1), self.greatest_heights.max(axis=1)
        middle, spread = self._under_each_load(lowest, highest)
        splits = np.cumsum([len(factors), len(loaded.groups)])
        low, high = np.split(middle - spread, splits, axis=1), np.split(middle + spread, splits, axis=1)

        # The range of what self-weight adds, as [effect, row].
        per_height, one_of_each = self.model.density * GRAVITY * self.thickness[0, 0], loaded.in_group.argmax(axis=1)
        lightest, heaviest = per_height * lowest[one_of_each], per_height * highest[one_of_each]
        least = np.minimum(low[1] * lightest, low[1] * heaviest).sum(axis=1, keepdims=True)
        most = np.maximum(high[1] * lightest, high[1] * heaviest).sum(axis=1, keepdims=True)
        if loaded.connections:
            # The joints on a member hang at either of its ends, and may weigh nothing.
            least = least + np.minimum(low[2][:, loaded.truss.ends].min(axis=-1), 0) @ self.heaviest_joints
            most = most + np.maximum(high[2][:, loaded.truss.ends].max(axis=-1), 0) @ self.heaviest_joints

        on_weight, combined = factors[:, :1, None], slice(len(factors))
        total_middle = middle.T[combined, :, None] + on_weight * (least + most) / 2
        return nearest_zero(total_middle, spread.T[combined, :, None] + np.abs(on_weight) * (most - least) / 2)

    @cached_property
    def eased(self) -> Strength:
        statics, table, values = self._statics, self.model.likely_to_govern, self._mildest()[..., None]
        direct, count = values[:, : statics.direct_count], len(table.names)
        on_timber = Effects(values=direct[:count], places=statics.places)
        moments = np.maximum.reduceat(np.abs(values[:count, statics.direct_count :]), statics.first_stations, axis=1)
        # Somewhere along a member its force is the mean. Shear is left to the trials.
        extremes = Extremes(
            greatest_force=on_timber.axial, least_force=on_timber.axial, moment=moments, shear=np.zeros_like(moments)
        )
        return self.strength(table, on_timber, on_timber.like(direct[-count:]), extremes)
