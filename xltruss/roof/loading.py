"""Loads where they act: at nodes, at points of members, and along members."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from xltruss.roof.truss import Station, Truss
from xltruss.units import Floats


@dataclass(frozen=True, kw_only=True)
class SpanForce:
    """A force between two nodes."""

    member: int
    share: float  # of the member's length, from its start
    x: float
    y: float
    may_move: bool = False  # like a person, who may also stand at the member's end, where the shear is greatest


@dataclass(frozen=True, eq=False, kw_only=True)
class Loading:
    at_nodes: Floats  # [node, x and y]
    between_nodes: tuple[SpanForce, ...] = ()
    line_weights: Floats | None = None  # [member], downward, for each mm of length

    @classmethod
    def of(cls, truss: Truss, forces: Iterable[tuple[Station, Iterable[float]]] = ()) -> "Loading":
        at_nodes, between_nodes = np.zeros_like(truss.xy), []
        for station, (x, y) in forces:
            if station.node is not None:
                at_nodes[station.node] += (x, y)
            elif x or y:
                between_nodes.append(SpanForce(member=station.member, share=station.share, x=x, y=y))
        return cls(at_nodes=at_nodes, between_nodes=tuple(between_nodes))

    def __add__(self, other: "Loading") -> "Loading":
        lines = [one.line_weights for one in (self, other) if one.line_weights is not None]
        return Loading(
            at_nodes=self.at_nodes + other.at_nodes,
            between_nodes=self.between_nodes + other.between_nodes,
            line_weights=np.sum(lines, axis=0) if lines else None,
        )

    def times(self, factor: float) -> "Loading":
        return Loading(
            at_nodes=factor * self.at_nodes,
            between_nodes=tuple(replace(one, x=factor * one.x, y=factor * one.y) for one in self.between_nodes),
            line_weights=None if self.line_weights is None else factor * self.line_weights,
        )

    def lumped(self, truss: Truss) -> Floats:
        """Return every load moved to the nodes by the lever rule, as [node, x and y]."""
        loads = self.at_nodes.copy()
        for force in self.between_nodes:
            loads[truss.ends[force.member]] += np.outer((1 - force.share, force.share), (force.x, force.y))
        if self.line_weights is not None:
            np.subtract.at(loads[:, 1], truss.ends.ravel(), np.repeat(self.line_weights * truss.lengths / 2, 2))
        return loads
