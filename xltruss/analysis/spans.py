"""What loads do to each member alone, as a simply supported beam. End moments are added to this later.

Every quantity here is a linear form of one vector of loads, so it serves any case and any self-weight.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from xltruss.analysis.effects import SpanEffects
from xltruss.analysis.forms import Form, form, scaled, stacked, unknowns
from xltruss.roof.loading import Loading
from xltruss.roof.truss import Truss
from xltruss.units import Floats, Ints


class Spans:
    """The loads are: the joints' weights, the members' line weights, forces at nodes, and forces between nodes."""

    def __init__(self, truss: Truss, loadings: Sequence[Loading], is_dense: bool) -> None:
        self.truss, self.is_dense = truss, is_dense
        places = sorted({(f.member, f.share, f.may_move) for loading in loadings for f in loading.between_nodes})
        self._place_numbers = {place: number for number, place in enumerate(places)}
        self._members = np.array([member for member, _, _ in places], dtype=np.int64)
        self._shares = np.array([share for _, share, _ in places])
        self._may_move = np.array([may_move for _, _, may_move in places], dtype=bool)

        nodes, members = len(truss.node_ids), len(truss.lengths)
        self.weight_count = nodes + members  # the weights come first, since they alone differ between designs
        parts = unknowns([nodes, members, nodes, nodes, len(places), len(places)], is_dense)
        self.joint_weight, self._line_weight, self.node_x, self.node_y, self._point_x, self._point_y = parts
        self.size: int = self.joint_weight.shape[1]

        # Square to a member, a load is positive where it makes the member sag. Along it, towards its end.
        self._line_square = scaled(truss.normals[:, 1], self._line_weight)
        self._line_along = scaled(-truss.directions[:, 1], self._line_weight)
        self._point_square = self._point_component(-truss.normals)
        self._point_along = self._point_component(truss.directions)

    def _point_component(self, vectors: Floats) -> Form:
        x, y = vectors[self._members].T
        return scaled(x, self._point_x) + scaled(y, self._point_y)

    def vector(self, loading: Loading) -> Floats:
        at_points = np.zeros((len(self._members), 2))
        for force in loading.between_nodes:
            at_points[self._place_numbers[force.member, force.share, force.may_move]] += (force.x, force.y)
        lines = np.zeros(len(self.truss.lengths)) if loading.line_weights is None else loading.line_weights
        return np.concatenate([np.zeros(len(self.truss.node_ids)), lines, *loading.at_nodes.T, *at_points.T])

    def lumped(self, loads: Floats) -> Floats:
        """From [load, case], return every load at the nodes, as [degree of freedom, case]."""
        at_nodes = np.stack([self.node_x @ loads, (self.node_y - self.joint_weight) @ loads], axis=1)
        for end in (0, 1):
            np.add.at(
                at_nodes, self.truss.ends[:, end], np.stack([part @ loads for part in self.handed_to(end)], axis=1)
            )
        return at_nodes.reshape(-1, loads.shape[1])

    def _pairs(self, members: Ints) -> tuple[Ints, Ints]:
        """Return each pair of a row of `members` and a point load on that member."""
        first = np.searchsorted(self._members, members, "left")
        counts = np.searchsorted(self._members, members, "right") - first
        points = np.arange(counts.sum()) + np.repeat(first - counts.cumsum() + counts, counts)
        return np.repeat(np.arange(len(members)), counts), points

    def _from_points(self, count: int, rows: Ints, points: Ints, influence: Floats, loads: Form) -> Form:
        return form((count, len(self._members)), rows, points, influence, self.is_dense) @ loads

    def handed_to(self, end: int) -> tuple[Form, Form]:
        """The x and y of the load that each member hands to its start (0) or its end (1), by the lever rule."""
        count, points = len(self.truss.lengths), np.arange(len(self._members))
        lever = self._shares if end else 1 - self._shares
        x, y = (self._from_points(count, self._members, points, lever, part) for part in (self._point_x, self._point_y))
        return x, y - scaled(self.truss.lengths / 2, self._line_weight)

    def moment(self, members: Ints, shares: Floats) -> Form:
        lengths, (rows, points) = self.truss.lengths[members], self._pairs(members)
        nearer, further = np.minimum(shares[rows], self._shares[points]), np.maximum(shares[rows], self._shares[points])
        influence = lengths[rows] * nearer * (1 - further)
        from_line = scaled(lengths**2 * shares * (1 - shares) / 2, self._line_square[members])
        return from_line + self._from_points(len(members), rows, points, influence, self._point_square)

    def _step(self, members: Ints, shares: Floats, within: Floats, line: Form, point: Form) -> Form:
        """Shear and axial force have one shape. At a point load, `within` says on which side of it to look."""
        rows, points = self._pairs(members)
        influence = (within[rows] < self._shares[points]) - self._shares[points]
        from_line = scaled(self.truss.lengths[members] * (0.5 - shares), line[members])
        return from_line + self._from_points(len(members), rows, points, influence, point)

    def shear(self, members: Ints, shares: Floats) -> Form:
        return self._step(members, shares, shares, self._line_square, self._point_square)

    def axial(self, members: Ints, shares: Floats) -> Form:
        """What is added to the member's mean axial force."""
        return self._step(members, shares, shares, self._line_along, self._point_along)

    def sag(self, members: Ints, shares: Floats) -> Form:
        """The deflection from the line between the member's ends, times EI."""
        lengths, (rows, points) = self.truss.lengths[members], self._pairs(members)
        nearer, further = np.minimum(shares[rows], self._shares[points]), np.maximum(shares[rows], self._shares[points])
        influence = lengths[rows] ** 3 * nearer * (1 - further) * (2 * further - further**2 - nearer**2) / 6
        from_line = scaled(lengths**4 * shares * (1 - 2 * shares**2 + shares**3) / 24, self._line_square[members])
        return from_line + self._from_points(len(members), rows, points, influence, self._point_square)

    def sag_per_end_moment(self, members: Ints, shares: Floats) -> tuple[Floats, Floats]:
        """The same, for a unit moment at the member's start, and for one at its end."""
        shape = self.truss.lengths[members] ** 2 * shares * (1 - shares) / 6
        return shape * (2 - shares), shape * (1 + shares)

    def mean_and_tilt(self) -> tuple[Form, Form]:
        """The straight line that fits each member's moment diagram best: its mean, and half its rise.

        Only this part of the diagram turns the member's ends, so only it interacts with end moments.
        """
        lengths, points = self.truss.lengths, np.arange(len(self._members))
        mean = lengths[self._members] * self._shares * (1 - self._shares) / 2
        from_points = [
            self._from_points(len(lengths), self._members, points, influence, self._point_square)
            for influence in (mean, mean * (2 * self._shares - 1))
        ]
        return scaled(lengths**2 / 12, self._line_square) + from_points[0], from_points[1]

    @cached_property
    def stretches(self) -> tuple[Ints, Floats, Floats]:
        """The lengths between point loads, over which a moment diagram is one parabola: member, from and to."""
        count = len(self.truss.lengths)
        cuts = {*zip(self._members.tolist(), self._shares.tolist(), strict=True)}
        members, starts = (
            np.array(column) for column in zip(*sorted(cuts | {(m, 0.0) for m in range(count)}), strict=True)
        )
        is_last = np.append(members[1:] != members[:-1], True)
        return members, starts, np.where(is_last, 1.0, np.roll(starts, -1))

    @cached_property
    def stretches_by_member(self) -> Ints:
        """As [first, second and so on; member]. A member that has fewer repeats its last."""
        counts = np.bincount(self.stretches[0])
        return np.asarray(counts.cumsum() - counts + np.minimum(np.arange(counts.max())[:, None], counts - 1))

    @cached_property
    def on_stretches(self) -> SpanEffects:
        """The forms for both ends of every stretch, as [subject, load]."""
        members, starts, ends = self.stretches
        middles, lengths = (starts + ends) / 2, self.truss.lengths[members] * (ends - starts)
        # A person at mid-length gives half the shear that one at the end would.
        moving = scaled(1.0 + self._may_move, self._point_square)
        forms = {
            "first_moment": self.moment(members, starts),
            "last_moment": self.moment(members, ends),
            "bulge": scaled(lengths**2 / 8, self._line_square[members]),
            "first_shear": self._step(members, starts, middles, self._line_square, moving),
            "last_shear": self._step(members, ends, middles, self._line_square, moving),
            "first_axial": self._step(members, starts, middles, self._line_along, self._point_along),
            "last_axial": self._step(members, ends, middles, self._line_along, self._point_along),
        }
        return SpanEffects(values=stacked(list(forms.values())), places=SpanEffects.places_of(forms))


class Superposition:
    """A form's values under every case. Each design adds its own weight to the first case."""

    def __init__(self, rows: Form, loads: Floats, weight_count: int) -> None:
        self.fixed: Floats = (rows @ loads).T  # [case, row]
        self.per_weight: Form = rows[:, :weight_count]

    def of(self, weights: Floats) -> Floats:
        """From [weight, design], return [case, row, design]."""
        values = np.repeat(self.fixed[:, :, None], weights.shape[1], axis=2)
        values[0] += self.per_weight @ weights
        return values
