"""The places where a piece of timber hands its force to a joint, whatever the joint is made of.

Each piece has one connection at each node that it reaches, and two at a splice between nodes.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from xltruss.roof.pieces import Run
from xltruss.roof.truss import Arm, Station, Truss
from xltruss.units import Bools, Floats, Ints

RANK = {"bottom": 2, "top": 1, "web": 0}  # at a node, a piece is cut back to clear those that rank as high or higher
RANK_THROUGH = 3
IN_SPAN = -1  # the node of a splice within a member


@dataclass(frozen=True, kw_only=True)
class Connection:
    id: str
    name: str  # the node's id, or the splice's name
    node: int
    arms: tuple[Arm, ...]  # two where the piece runs through the node
    load_share: float  # of the node's load, which this piece carries to the joint
    home: int  # its node; for a splice, the member's end on its side
    share: float = 0.0  # for a splice, where it is along the member
    to_clear: tuple[Arm, ...] = ()  # the other members for which it is cut back


@dataclass(frozen=True, eq=False)
class Connections:
    """All the connections of a truss, and their fields as arrays."""

    each: tuple[Connection, ...]

    @cached_property
    def ids(self) -> tuple[str, ...]:
        return tuple(one.id for one in self.each)

    @cached_property
    def nodes(self) -> Ints:
        return np.array([one.node for one in self.each])

    @cached_property
    def homes(self) -> Ints:
        return np.array([one.home for one in self.each])

    @cached_property
    def members(self) -> Ints:
        return np.array([one.arms[0].member for one in self.each])

    @cached_property
    def second_members(self) -> Ints:
        """The same as `members`, unless the piece runs through the node."""
        return np.array([one.arms[-1].member for one in self.each])

    @cached_property
    def through(self) -> Bools:
        return np.asarray(self.members != self.second_members)

    @cached_property
    def axes(self) -> Floats:
        """Along the grain, away from the node into the first member."""
        return np.array([(one.arms[0].x, one.arms[0].y) for one in self.each])

    @cached_property
    def normals(self) -> Floats:
        """Across the grain, a quarter turn anticlockwise from the axis."""
        return np.asarray(self.axes[:, ::-1] * (-1, 1))

    @cached_property
    def second_axes(self) -> Floats:
        """Into the second member; zero if there is none."""
        return np.asarray(np.array([(one.arms[-1].x, one.arms[-1].y) for one in self.each]) * self.through[:, None])

    @cached_property
    def load_shares(self) -> Floats:
        return np.array([one.load_share for one in self.each])


def _at_node(truss: Truss, node: int, passing: tuple[int, ...]) -> list[Connection]:
    """The node's load enters through the piece that runs through it, or else through the top chords."""
    meeting, name = truss.meeting[node], truss.node_ids[node]
    through = tuple(arm for arm in meeting if arm.member in passing)
    ending = [arm for arm in meeting if arm not in through]
    rank = {arm: RANK_THROUGH if arm in through else RANK[truss.roles[arm.member]] for arm in meeting}
    on_top = [arm for arm in ending if truss.roles[arm.member] == "top"]
    highest = [arm for arm in ending if rank[arm] == max(rank.values())]
    loaded = [] if through else on_top or highest

    def connection(arms: tuple[Arm, ...], share: float, to_clear: tuple[Arm, ...]) -> Connection:
        own_id = f"{name}:{truss.member_ids[arms[0].member]}"
        return Connection(id=own_id, name=name, node=node, home=node, arms=arms, load_share=share, to_clear=to_clear)

    found = [connection(through, 1.0, ())] if through else []
    for arm in ending:
        to_clear = tuple(other for other in meeting if other != arm and rank[other] >= rank[arm])
        found.append(connection((arm,), 1 / len(loaded) if arm in loaded else 0.0, to_clear))
    return found


def _at_splice(truss: Truss, place: Station, name: str) -> list[Connection]:
    x, y = truss.directions[place.member].tolist()
    return [
        Connection(
            id=name + letter,
            name=name,
            node=IN_SPAN,
            home=home,
            share=place.share,
            arms=(Arm(member=place.member, x=side * x, y=side * y),),
            load_share=0.0,
        )
        for letter, side, home in zip("ab", (-1, 1), truss.ends[place.member].tolist(), strict=True)
    ]


def connections_of(truss: Truss, pieces: list[Run], splices: Sequence[Station], at_tips: bool = True) -> Connections:
    passing = {node: piece.members[i : i + 2] for piece in pieces for i, node in enumerate(piece.nodes[1:-1])}
    nodes = [node for node in range(len(truss.node_ids)) if at_tips or node not in truss.tips]
    found = [one for node in nodes for one in _at_node(truss, node, passing.get(node, ()))]
    for member, places in groupby(sorted(splices, key=lambda one: one[1:]), lambda one: one.member):
        for number, place in enumerate(places, 1):
            found += _at_splice(truss, place, f"{truss.member_ids[member]}/S{number}")
    return Connections(tuple(found))
