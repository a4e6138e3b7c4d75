"""The bolt groups of a truss. At each node, a pair of steel side plates is bolted to every piece that meets there."""

import math
from dataclasses import dataclass

import numpy as np

from xltruss.geometry.pieces import Run
from xltruss.geometry.truss import Truss
from xltruss.units import Bools, Floats, Ints

RANK = {"bottom": 2, "top": 1, "web": 0}  # at a node, a piece is cut back to clear those that rank as high or higher
RANK_THROUGH = 3
IN_SPAN = -1  # the node of a splice within a member that is longer than the stock


@dataclass(frozen=True, eq=False)
class Connections:
    """One entry for each bolt group."""

    names: tuple[str, ...]  # the node's id, or the splice's name
    nodes: Ints
    members: Ints  # two each: the same twice, unless the piece runs through the node
    axes: Floats  # along the grain, away from the node into the first member
    second_axes: Floats  # into the second member; zero if there is none
    load_shares: Floats  # the share of the node's load that this piece carries to the plates
    neighbours: Ints  # [group, neighbour]: members to clear
    neighbour_factors: Floats  # set-back = neighbour factor × its height + own factor × own height
    own_factors: Floats

    @property
    def through(self) -> Bools:
        return np.asarray(self.members[:, 0] != self.members[:, 1])

    def setbacks(self, heights: Floats, neighbour_heights: Floats) -> Floats:
        """Return the distance from the node to where each piece has its full height, clear of the others."""
        clear = self.neighbour_factors[..., None, None] * neighbour_heights[self.neighbours]
        return np.asarray((clear + self.own_factors[..., None, None] * heights[self.members[:, :1]]).max(axis=1))


_Arm = tuple[int, float, float]


def _clearance(arm: _Arm, other: _Arm) -> tuple[int, float, float]:
    cosine = arm[1] * other[1] + arm[2] * other[2]
    sine = max(abs(arm[1] * other[2] - arm[2] * other[1]), 1e-9)
    return (other[0], 0.5 / sine, 0.5 * cosine / sine) if cosine > 0 else (other[0], 0.5 * sine, 0.0)


def connections(truss: Truss, pieces: list[Run], stock_length: float) -> Connections:
    passing = {node: piece.members[i : i + 2] for piece in pieces for i, node in enumerate(piece.nodes[1:-1])}
    groups: list[tuple[str, int, list[_Arm], float, list[tuple[int, float, float]]]] = []
    for node, meeting in enumerate(truss.meeting):
        through = [arm for arm in meeting if arm[0] in passing.get(node, ())]
        ending = [arm for arm in meeting if arm not in through]
        rank = {arm: RANK_THROUGH if arm in through else RANK[truss.roles[arm[0]]] for arm in meeting}
        on_top = [arm for arm in ending if truss.roles[arm[0]] == "top"]
        loaded = [] if through else on_top or [arm for arm in ending if rank[arm] == max(rank.values())]
        if through:
            groups.append((truss.node_ids[node], node, through, 1.0, []))
        for arm in ending:
            clear = [_clearance(arm, other) for other in meeting if other != arm and rank[other] >= rank[arm]]
            groups.append((truss.node_ids[node], node, [arm], 1 / len(loaded) if arm in loaded else 0.0, clear))
    for member, (length, (x, y)) in enumerate(zip(truss.lengths.tolist(), truss.directions.tolist(), strict=True)):
        for splice in range(1, math.ceil(length / stock_length - 1e-9)):
            name = f"{truss.member_ids[member]}/S{splice}"
            groups += [(name, IN_SPAN, [(member, side * x, side * y)], 0.0, []) for side in (-1, 1)]

    names, nodes, arms, shares, clearances = zip(*groups, strict=True)
    width = max(1, *map(len, clearances))
    padded = np.array([[*clear, *[(0, 0.0, 0.0)] * (width - len(clear))] for clear in clearances])
    return Connections(
        names=names,
        nodes=np.array(nodes),
        members=np.array([(pair[0][0], pair[-1][0]) for pair in arms]),
        axes=np.array([pair[0][1:] for pair in arms]),
        second_axes=np.array([pair[1][1:] if len(pair) == 2 else (0.0, 0.0) for pair in arms]),
        load_shares=np.array(shares),
        neighbours=padded[..., 0].astype(np.int64),
        neighbour_factors=padded[..., 1],
        own_factors=padded[..., 2],
    )
