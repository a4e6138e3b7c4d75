"""The statics of a truss whose pieces are beams. No section enters here.

The unknowns are each member's mean axial force and its two end moments. Together with the loads they make one vector,
and equilibrium, every effect and every strain are linear forms of it. Of all the unknowns that are in equilibrium, the
true ones make the strain energy, Σ flexibility × strain², least.
"""

from functools import cached_property

import numpy as np

from xltruss.analysis.effects import Effects
from xltruss.analysis.forms import Form, after_zeros, form, scaled, stacked, unknowns
from xltruss.analysis.solvers import Equilibrium
from xltruss.analysis.spans import Spans
from xltruss.roof.connections import IN_SPAN, Connections
from xltruss.roof.pieces import Run
from xltruss.roof.truss import SAME_PLACE
from xltruss.units import METRE, Floats, Ints

_LEVER = METRE  # moments are solved for in N·m, so that all unknowns are of one size


def between_ends(at_start: Form, at_end: Form, members: Ints, shares: Floats) -> Form:
    """The moment that end moments cause, at shares of some members' lengths."""
    return scaled(1 - shares, at_start[members]) + scaled(shares, at_end[members])


class Frame:
    """A member end is numbered as its member for a start, and that plus the number of members for an end."""

    def __init__(self, spans: Spans, pieces: list[Run], connections: Connections | None, bearing_offset: float) -> None:
        self.spans, self.truss, self.is_dense = spans, spans.truss, spans.is_dense
        self._pieces, self._connections = pieces, connections
        self._reduced: dict[Equilibrium, tuple[Floats, Floats]] = {}
        truss, count = self.truss, len(self.truss.lengths)
        self.unknown_count = 3 * count
        self._axial, start, end, _ = unknowns([count, count, count, spans.size], self.is_dense)
        self._start, self._end = start * _LEVER, end * _LEVER
        self._slope = scaled(1 / truss.lengths, self._end - self._start)  # the shear that end moments cause
        self._end_nodes = truss.ends.T.ravel()

        # What each member end does to its node.
        self._push = [self._end_forces(axis) for axis in (0, 1)]
        self._turn = stacked([scaled(truss.handedness, self._start), scaled(-truss.handedness, self._end)])
        self._at_node = [self._of_loads(spans.node_x), self._of_loads(spans.node_y)]
        to_nodes = self._sum(len(truss.node_ids), self._end_nodes, np.arange(2 * count))
        unbalanced_x = to_nodes @ self._push[0] + self._at_node[0]
        unbalanced_y = to_nodes @ self._push[1] + self._at_node[1] - self._of_loads(spans.joint_weight)
        self._unbalanced = (unbalanced_x, unbalanced_y)

        # A reaction that stands beside its node turns it.
        x, (left, right) = truss.xy[:, 0], truss.bearings[[0, -1]]
        inward = 1.0 * (np.abs(x - left) <= SAME_PLACE) - (np.abs(x - right) <= SAME_PLACE)
        self.bearing_levers = bearing_offset * inward * truss.fixed[1::2]

    def _of_loads(self, rows: Form) -> Form:
        """From a form of the loads alone, return the same one of the whole vector."""
        return after_zeros(self.unknown_count, rows)

    def _sum(self, count: int, rows: Ints, ends: Ints) -> Form:
        """The form that adds member ends into rows."""
        return form((count, len(self._end_nodes)), rows, ends, 1.0, self.is_dense)

    def _end_forces(self, axis: int) -> Form:
        truss = self.truss
        internal = scaled(truss.directions[:, axis], self._axial) - scaled(truss.normals[:, axis], self._slope)
        handed = [self._of_loads(self.spans.handed_to(end)[axis]) for end in (0, 1)]
        return stacked([handed[0] + internal, handed[1] - internal])

    def _end_of(self, member: int, node: int) -> int:
        return member if self.truss.ends[member, 0] == node else member + len(self.truss.lengths)

    def moment(self, members: Ints, shares: Floats) -> Form:
        from_loads = self._of_loads(self.spans.moment(members, shares))
        return between_ends(self._start, self._end, members, shares) + from_loads

    def _handed_to_joints(self, connections: Connections) -> list[Form]:
        """Return the x, y and anticlockwise moment that the timber hands to each connection."""
        count, truss = len(connections.each), self.truss
        at_nodes = [(row, one) for row, one in enumerate(connections.each) if one.node != IN_SPAN]
        rows = [row for row, one in at_nodes for _ in one.arms]
        ends = [self._end_of(arm.member, one.node) for _, one in at_nodes for arm in one.arms]
        gather = self._sum(count, np.array(rows), np.array(ends))
        found = [gather @ part for part in (*self._push, self._turn)]
        if len(at_nodes) == count:
            return found

        # At a splice, the timber on each side acts as the end of a member would.
        spliced = np.flatnonzero(connections.nodes == IN_SPAN)
        members, shares = connections.members[spliced], np.array([connections.each[row].share for row in spliced])
        side = np.sign((connections.axes[spliced] * truss.directions[members]).sum(axis=1))
        to_splices = form((count, len(spliced)), spliced, np.arange(len(spliced)), side, self.is_dense)
        axial = self._axial[members] + self._of_loads(self.spans.axial(members, shares))
        shear = self._slope[members] + self._of_loads(self.spans.shear(members, shares))
        for axis in (0, 1):
            force = scaled(truss.directions[members, axis], axial) - scaled(truss.normals[members, axis], shear)
            found[axis] = found[axis] + to_splices @ force
        found[2] = found[2] + to_splices @ scaled(truss.handedness[members], self.moment(members, shares))
        return found

    @cached_property
    def _on_joints(self) -> dict[str, Form]:
        connections = self._connections
        if connections is None:
            return dict.fromkeys(("along", "across", "couple", "shear"), self._axial[:0])
        x, y, couple = self._handed_to_joints(connections)
        load_x, load_y = (scaled(connections.load_shares, part[connections.homes]) for part in self._at_node)

        def component(vectors: Floats, x: Form, y: Form) -> Form:
            return scaled(vectors[:, 0], x) + scaled(vectors[:, 1], y)

        return {
            "along": component(connections.axes, x + load_x, y + load_y),
            "across": component(connections.normals, x + load_x, y + load_y),
            "couple": couple,
            "shear": component(connections.normals, x, y),
        }

    @cached_property
    def effects(self) -> Effects:
        """The forms of all effects, as [subject, unknown or load]."""
        supports = self.truss.supported_nodes
        is_held = self.truss.fixed.reshape(-1, 2)[supports].astype(float)
        forms = {
            "axial": self._axial,
            "start_moment": self._start,
            "end_moment": self._end,
            "reaction_x": scaled(-is_held[:, 0], self._unbalanced[0][supports]),
            "reaction_y": scaled(-is_held[:, 1], self._unbalanced[1][supports]),
            **self._on_joints,
        }
        return Effects(values=stacked(list(forms.values())), places=Effects.places_of(forms))

    @cached_property
    def member_strains(self) -> Form:
        """The axial forces, then the mean and the tilt of each moment diagram. Their energies are independent."""
        mean, tilt = map(self._of_loads, self.spans.mean_and_tilt())
        return stacked([self._axial, (self._start + self._end) / 2 + mean, (self._end - self._start) / 2 + tilt])

    def reduced(self, equilibrium: Equilibrium) -> tuple[Floats, Floats]:
        """The effects and then the members' strains, as forms of the loads and of the redundants."""
        if equilibrium not in self._reduced:
            self._reduced[equilibrium] = equilibrium.reduce(stacked([self.effects.values, self.member_strains]))
        return self._reduced[equilibrium]

    def member_flexibilities(self, modulus: float, area: Floats, inertia: Floats) -> Floats:
        """From [member, design], return one row for each of `member_strains`."""
        per_modulus = self.truss.lengths[:, None] / modulus
        return np.concatenate([per_modulus / area, per_modulus / inertia, per_modulus / (3 * inertia)])

    def _from_offsets(self, nodes: Ints) -> Form:
        """A web that meets its chord beside a node turns that node. The chord between them is taken as rigid."""
        x, y = (self.truss.end_points - self.truss.xy[self.truss.ends]).transpose(2, 1, 0).reshape(2, -1)
        to_nodes = self._sum(len(self.truss.node_ids), self._end_nodes, np.arange(len(x)))
        return (to_nodes @ (scaled(x, self._push[1]) - scaled(y, self._push[0])))[nodes]

    def _equilibrium(self, tied: dict[int, list[int]]) -> Equilibrium:
        """`tied` lists, for some nodes, the member ends that turn together. Every other end is a hinge."""
        nodes, is_free = np.array(list(tied), dtype=np.int64), ~self.truss.fixed.reshape(-1, 2)
        rows = np.array([row for row, ends in enumerate(tied.values()) for _ in ends], dtype=np.int64)
        ends = np.array([end for ends in tied.values() for end in ends], dtype=np.int64)
        from_reaction = scaled(-self.bearing_levers[nodes], self._unbalanced[1][nodes])
        turning = (self._sum(len(nodes), rows, ends) @ self._turn + from_reaction + self._from_offsets(nodes)) / _LEVER
        moving = [self._unbalanced[axis][np.flatnonzero(is_free[:, axis])] for axis in (0, 1)]
        equations, count = stacked([*moving, turning]), len(self.truss.lengths)
        columns = np.concatenate([np.arange(count), count + np.sort(ends)])
        return Equilibrium(
            columns=columns, on_unknowns=equations[:, columns], on_loads=equations[:, self.unknown_count :]
        )

    @cached_property
    def hinged(self) -> Equilibrium:
        """A piece is continuous through its nodes, and hinged at its ends."""
        tied = {
            node: [self._end_of(member, node) for member in piece.members[index : index + 2]]
            for piece in self._pieces
            for index, node in enumerate(piece.nodes[1:-1])
        }
        for node, member in zip(self.truss.supported_nodes, self.truss.bearing_members.tolist(), strict=True):
            if self.bearing_levers[node]:
                tied.setdefault(node, [self._end_of(member, node)])
        return self._equilibrium(tied)

    @cached_property
    def joined(self) -> Equilibrium:
        """Every end hands a moment to its joint."""
        meeting = enumerate(self.truss.meeting)
        return self._equilibrium({node: [self._end_of(arm.member, node) for arm in arms] for node, arms in meeting})
