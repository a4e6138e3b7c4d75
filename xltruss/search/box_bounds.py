"""The range of each force in a continuous truss, over a box of heights in one row of the stock.

Only the plain analysis is bounded. A design must pass that one too, so slip and stiff joints are left to the trials.
"""

from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from xltruss.analysis.continuous import ContinuousResponse
from xltruss.analysis.diagrams import Extremes
from xltruss.analysis.effects import Effects
from xltruss.analysis.enclosure import enclose
from xltruss.analysis.frame import between_ends
from xltruss.design.model import Model
from xltruss.design.strength import Strength
from xltruss.formula.mechanics import second_moment
from xltruss.search.bounds import Relaxation, joints_add
from xltruss.standards.combinations import UltimateSet
from xltruss.units import GRAVITY, Bools, Floats, Ints

_DIRECT = ("axial", "reaction_x", "reaction_y", "along", "across")
_STATIONS = np.linspace(0, 1, 5)  # of a member, at which its moment is read, besides under its point loads


@dataclass(frozen=True, eq=False, kw_only=True)
class _Range:
    low: Floats
    high: Floats

    def plus(self, factors: Floats, other: "_Range") -> "_Range":
        """The factors on self-weight are never negative."""
        return _Range(low=self.low + factors * other.low, high=self.high + factors * other.high)


class BoxStatics:
    """What every box of one model shares. Loads run: the combinations, each group's weight, each node's joint."""

    def __init__(self, model: Model) -> None:
        loaded, frame, table = model.loaded, model.loaded.frame, model.likely_to_govern
        count = len(loaded.truss.lengths)
        members, starts, _ = frame.spans.stretches
        stations = {(member, share) for member in range(count) for share in _STATIONS.tolist()}
        stations |= set(zip(members.tolist(), starts.tolist(), strict=True))
        station_members, shares = (np.array(column) for column in zip(*sorted(stations), strict=True))
        self.first_stations = np.searchsorted(station_members, np.arange(count))
        direct = {name: np.r_[frame.effects.places[name]] for name in _DIRECT}
        self.places = Effects.places_of(direct)
        self.direct_count = sum(map(len, direct.values()))

        # Joints that have weight from the start are sized under all of the table, so all must then be enclosed.
        self.telling, picked = table.subset(model.most_telling), model.most_telling
        if not model.joints or model.joints.traits.starts_weightless:
            table, picked = self.telling, list(range(len(picked)))
        self.table = table
        self.factors = table.timber if table.has_one_wind else np.concatenate([table.timber, table.full_wind])
        self.telling_rows = picked if table.has_one_wind else [*picked, *(len(table.names) + row for row in picked)]
        nodes, unit_loads = len(loaded.truss.node_ids), np.eye(frame.spans.size)
        of_groups = unit_loads[:, nodes : frame.spans.weight_count] @ loaded.in_group.T
        of_joints = unit_loads[:, : nodes if model.joints and not model.joints.traits.starts_weightless else 0]
        loads = np.hstack([model.load_vectors @ self.factors.T, of_groups, of_joints])

        def effects_among(rows: Floats, within_spans: Floats | float) -> Floats:
            at_start, at_end = (rows[frame.effects.places[name]] for name in ("start_moment", "end_moment"))
            moments = between_ends(at_start, at_end, station_members, shares) + within_spans
            return np.concatenate([*(rows[own] for own in direct.values()), moments])

        of_loads, of_redundants = frame.reduced(frame.hinged)
        fixed, within_spans = of_loads @ loads, frame.spans.moment(station_members, shares) @ loads
        self.effects = effects_among(fixed, within_spans), effects_among(of_redundants, 0.0)
        self.strains = fixed[-3 * count :], of_redundants[-3 * count :]
        # A group's axial flexibilities vary together, and so do those in bending.
        self.is_axial = np.repeat([1.0, 0.0, 0.0], count)
        each_strain = np.tile(loaded.in_group, 3)
        self.families = np.concatenate([each_strain * self.is_axial, each_strain * (1 - self.is_axial)])


_SHARED: WeakKeyDictionary[ContinuousResponse, BoxStatics] = WeakKeyDictionary()


def statics_of(model: Model) -> BoxStatics:
    """Joint systems that join the same truss share them."""
    if model.continuous not in _SHARED:
        _SHARED[model.continuous] = BoxStatics(model)
    return _SHARED[model.continuous]


class BoxRelaxation(Relaxation):
    """Several boxes at once. Its rows are the kits of one box after those of another, and `boxes` numbers them."""

    def __init__(
        self,
        model: Model,
        statics: BoxStatics,
        thickness: Floats,
        heights: Floats,
        kits: Ints | None,
        allowed: Bools,
        boxes: Ints,
    ) -> None:
        super().__init__(model, thickness, heights, kits, allowed)
        self._statics, self._boxes = statics, boxes

    @cached_property
    def _ranges(self) -> tuple[_Range, _Range]:
        """Without the joints' weight, as [combination, effect, box]; and for a newton of it, as [box, effect, node]."""
        loaded, statics, factors = self.loaded, self._statics, self._statics.factors
        firsts = np.flatnonzero(np.diff(self._boxes, prepend=-1))
        lowest = np.minimum.reduceat(self.least_heights, firsts, axis=1)
        highest = np.maximum.reduceat(self.greatest_heights, firsts, axis=1)
        width = self.width[:, firsts, 0]
        stiffest, softest = (
            loaded.frame.member_flexibilities(self.model.modulus, width * height, second_moment(width, height)).T
            for height in (highest, lowest)
        )
        middle, spread = enclose(
            strains=statics.strains,
            effects=statics.effects,
            stiffest=stiffest,
            softest=softest,
            families=statics.families,
            is_axial=statics.is_axial,
        )
        low, high, first, last = middle - spread, middle + spread, len(factors), len(factors) + len(loaded.groups)
        one_of_each = loaded.in_group.argmax(axis=1)
        per_height = self.model.density * GRAVITY * width[one_of_each]
        lightest, heaviest = ((per_height * height[one_of_each]).T[:, None] for height in (lowest, highest))
        timber = _Range(
            low=np.minimum(low[..., first:last] * lightest, low[..., first:last] * heaviest).sum(axis=-1).T,
            high=np.maximum(high[..., first:last] * lightest, high[..., first:last] * heaviest).sum(axis=-1).T,
        )
        bare = _Range(low=low[..., :first].T, high=high[..., :first].T).plus(factors[:, :1, None], timber)
        return bare, _Range(low=low[..., last:], high=high[..., last:])

    def _for_each_row(self, of_boxes: Floats) -> Floats:
        return of_boxes.take(self._boxes, axis=-1)

    @cached_property
    def heaviest_first_joints(self) -> Floats | None:
        def strained() -> Strength:
            bare, direct = self._ranges[0], slice(self._statics.direct_count)
            greatest = np.maximum(-bare.low[:, direct], bare.high[:, direct])
            return self._strength(self._statics.table, self._for_each_row(greatest), with_moments=False)

        return self.heaviest_start(strained)

    def _from_joints(self) -> _Range:
        per_joint, (nodes, weights) = self._ranges[1], self.hanging_joints(self.heaviest_first_joints)
        each = [
            joints_add(low, high, nodes, weights[:, self._boxes == box])
            for box, (low, high) in enumerate(zip(per_joint.low, per_joint.high, strict=True))
        ]
        return _Range(low=np.hstack([low for low, _ in each]), high=np.hstack([high for _, high in each]))

    def _strength(self, table: UltimateSet, values: Floats, with_moments: bool) -> Strength:
        """From [combination, effect, row] values."""
        statics, count = self._statics, len(table.names)
        direct, at_stations = values[:, : statics.direct_count, :, None], values[:, statics.direct_count :, :, None]
        on_timber, extremes = Effects(values=direct[:count], places=statics.places), None
        if with_moments:
            moments = np.maximum.reduceat(np.abs(at_stations[:count]), statics.first_stations, axis=1)
            # Somewhere along a member its force is the mean. Shear is left to the trials.
            axial = on_timber.axial
            extremes = Extremes(greatest_force=axial, least_force=axial, moment=moments, shear=np.zeros_like(moments))
        return self.strength(table, on_timber, on_timber.like(direct[-count:]), extremes)

    @cached_property
    def eased(self) -> Strength:
        statics, bare, joints = self._statics, self._ranges[0], self.model.joints
        low, high = (self._for_each_row(values[statics.telling_rows]) for values in (bare.low, bare.high))
        total = _Range(low=low, high=high)
        if joints and not joints.traits.starts_weightless:
            total = total.plus(statics.factors[statics.telling_rows, :1, None], self._from_joints())
        return self._strength(statics.telling, np.clip(0, total.low, total.high), with_moments=True)
