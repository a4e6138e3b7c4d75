"""How far from its node a piece has its full height, clear of the pieces that it is cut back for."""

from dataclasses import dataclass

import numpy as np

from xltruss.roof.connections import Connections
from xltruss.roof.truss import Arm
from xltruss.units import Floats, Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class Setbacks:
    """For each neighbour, the set-back is one factor × its height + another × the piece's own. The greatest counts."""

    members: Ints
    neighbours: Ints  # [connection, neighbour]; short rows are filled with factors of zero
    neighbour_factors: Floats
    own_factors: Floats
    # [connection, other]: the connections beyond the node, where no piece runs through it; filled with -1
    opposite: Ints

    def of(self, heights: Floats, neighbour_heights: Floats) -> Floats:
        from_neighbour = self.neighbour_factors[..., None, None] * neighbour_heights[self.neighbours]
        from_own = self.own_factors[..., None, None] * heights[self.members, None]
        return np.asarray((from_neighbour + from_own).max(axis=1))

    def free_lengths(self, first_bolts: Floats) -> Floats:
        """A plate is held by its piece's first bolt, and at the node or else by the first bolt beyond it."""
        beyond = first_bolts[self.opposite] * (self.opposite >= 0)[..., None, None]
        return np.asarray(first_bolts + beyond.max(axis=1))


def _opposite(connections: Connections) -> Ints:
    at_joint: dict[tuple[int, str], list[int]] = {}
    for number, one in enumerate(connections.each):
        at_joint.setdefault((one.node, one.name), []).append(number)
    found = np.full((len(connections.each), max(map(len, at_joint.values()))), -1)
    for numbers in at_joint.values():
        if not connections.through[numbers].any():
            axes = connections.axes[numbers]
            found[numbers, : len(numbers)] = np.where(axes @ axes.T < -1e-9, numbers, -1)
    return found


def _factors(arm: Arm, other: Arm) -> tuple[float, float]:
    """At an acute angle the two inner edges must cross. At an obtuse one, only the neighbour's end is in the way."""
    cosine = arm.x * other.x + arm.y * other.y
    sine = max(abs(arm.x * other.y - arm.y * other.x), 1e-9)
    return (0.5 / sine, 0.5 * cosine / sine) if cosine > 0 else (0.5 * sine, 0.0)


def setbacks_of(connections: Connections) -> Setbacks:
    shape = (len(connections.each), max(1, *(len(one.to_clear) for one in connections.each)))
    neighbours, factors = np.zeros(shape, dtype=np.int64), np.zeros((*shape, 2))
    for row, connection in enumerate(connections.each):
        for column, other in enumerate(connection.to_clear):
            neighbours[row, column] = other.member
            factors[row, column] = _factors(connection.arms[0], other)
    return Setbacks(
        members=connections.members,
        neighbours=neighbours,
        neighbour_factors=factors[..., 0],
        own_factors=factors[..., 1],
        opposite=_opposite(connections),
    )
