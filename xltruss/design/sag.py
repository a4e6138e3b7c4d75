"""The deflection of members between their nodes."""

from collections.abc import Mapping

import numpy as np

from xltruss.analysis.effects import Effects
from xltruss.analysis.spans import Spans
from xltruss.analysis.stiffness import apply
from xltruss.formula.check import CheckArray, Criterion
from xltruss.roof.pieces import Run
from xltruss.standards.combinations import CombinationTable
from xltruss.units import Floats, Ints

# The greatest deflection is within 0.3 % of that at one of so many points. A whole bay has it in its middle part.
_POINTS, _POINTS_OF_PART = 13, 25
_MIDDLE_PART = (0.2, 0.8)


class SagGauge:
    """Reads each of some members at several points. Arrays run [case or combination, member, point, design]."""

    def __init__(
        self,
        spans: Spans,
        members: Ints,
        bays: list[Run],
        table: CombinationTable,
        camber: Floats,
        criteria: Mapping[str, Criterion],
    ) -> None:
        truss = spans.truss
        self._truss, self._members, self._criteria = truss, members, criteria
        self._names = tuple(one.name for one in table.service)
        self._subjects = tuple(truss.member_ids[member] for member in members.tolist())
        bay_ends = truss.ends.copy()
        for bay in bays:
            if len(bay.members) > 1:
                bay_ends[list(bay.members)] = bay.nodes[0], bay.nodes[-1]
        self._ends, self._bay_ends = truss.ends[members], bay_ends[members]
        self._is_part = (self._ends != self._bay_ends).any(axis=1)
        count = _POINTS_OF_PART if self._is_part.any() else _POINTS
        self._shares = np.where(self._is_part[:, None], np.linspace(0, 1, count), np.linspace(*_MIDDLE_PART, count))

        each, shares = np.repeat(members, count), self._shares.ravel()
        self.form = spans.sag(each, shares)
        self._per_end_moment = [one.reshape(*self._shares.shape, 1) for one in spans.sag_per_end_moment(each, shares)]

        first, last = truss.xy[self._bay_ends[:, 0]], truss.xy[self._bay_ends[:, 1]]
        bay_lengths = np.hypot(*(last - first).T)
        from_first = np.hypot(*(truss.xy[self._ends] - first[:, None]).transpose(2, 0, 1)) / bay_lengths[:, None]
        self._bay_shares = from_first[:, :1] + (from_first[:, 1:] - from_first[:, :1]) * self._shares
        # A member takes the span of whichever of its ends is further from a bearing.
        from_bearing = np.abs(truss.xy[self._ends, 0][..., None] - truss.bearings).min(axis=-1)
        spans_of = truss.node_spans[self._ends[np.arange(len(members)), from_bearing.argmax(axis=1)]]
        self._span_limits = np.array([one.limit(spans_of) for one in table.service])[..., None, None]
        self._bay_limits = np.array([one.limit(bay_lengths) for one in table.service])[..., None, None]
        # A precamber raises the nodes. It does nothing for the sag between them.
        self._factors = table.deflection
        is_net = np.array([one.kind == "net" for one in table.service])
        self._uncambered = table.deflection + np.outer(is_net, camber) * (table.deflection != 0)

    def _between(self, at_nodes: Floats, ends: Ints, shares: Floats) -> Floats:
        """From [case, node, design], the straight line between two nodes."""
        first, last = at_nodes[:, ends[:, 0], None], at_nodes[:, ends[:, 1], None]
        return np.asarray(first + (last - first) * shares[..., None])

    def checks(self, alone: Floats, effects: Effects, rigidity: Floats, displacements: Floats) -> list[CheckArray]:
        """`alone` is this gauge's `form` under each case, and `rigidity` is EI as [member, design]."""
        members, normals = self._members, self._truss.normals[self._members, :, None, None]
        bent = alone.reshape(len(alone), *self._shares.shape, -1)
        if effects.has_moments:
            bent = bent + self._per_end_moment[0] * effects.start_moment[:, members, None]
            bent += self._per_end_moment[1] * effects.end_moment[:, members, None]
        own_sag = bent / rigidity[members, None]
        x, y = displacements.reshape(len(alone), -1, 2, displacements.shape[-1]).transpose(2, 0, 1, 3)
        vertical = self._between(y, self._ends, self._shares) - own_sag * normals[:, 1]
        in_bay = own_sag
        if self._is_part.any():
            for axis, moved in enumerate((x, y)):
                off_line = self._between(moved, self._ends, self._shares)
                off_line -= self._between(moved, self._bay_ends, self._bay_shares)
                in_bay = in_bay - off_line * normals[:, axis]
        return [
            self._check("sag", apply(self._uncambered, in_bay), self._bay_limits),
            self._check("deflection_between", self._with_camber(vertical, own_sag * normals[:, 1]), self._span_limits),
        ]

    def _with_camber(self, vertical: Floats, own_sag: Floats) -> Floats:
        total = apply(self._factors, vertical)
        uncredited = self._uncambered - self._factors
        return total - apply(uncredited, own_sag) if uncredited.any() else total

    def _check(self, name: str, readings: Floats, limits: Floats) -> CheckArray:
        return CheckArray(
            criterion=self._criteria[name],
            subjects=self._subjects,
            demand=np.abs(readings).max(axis=2)[..., None] / limits,
            capacity=1.0,
            combinations=self._names,
            times=limits,
            members=self._members,
        )
