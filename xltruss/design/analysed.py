"""A batch of designs, analysed once: with the joints that are known so far, and in the project's own way."""

from functools import cached_property
from typing import Protocol

import numpy as np

from xltruss.analysis.continuous import RIGID, ContinuousSolution
from xltruss.analysis.diagrams import Extremes, extremes, least_force
from xltruss.analysis.effects import Effects, SpanEffects
from xltruss.analysis.pinned import PinnedSolution
from xltruss.analysis.springs import Springs
from xltruss.design.model import Model
from xltruss.units import GRAVITY, Floats, Ints


class Analysed(Protocol):
    analyses: tuple[str, ...]
    effects: Effects  # the cases of each analysis in turn

    def along_members(self, factors: Floats, combined: Effects) -> Extremes | None:
        """None where the axial force is constant and bending is the same in every design."""

    def least_force(self, factors: Floats, combined: Effects) -> Floats | None: ...

    def service(self, slip: Floats | None, freedoms: Ints | slice) -> tuple[Effects, Floats]:
        """The effects in service, and the [case, degree of freedom, design] displacements."""

    @property
    def weights(self) -> Floats | None:
        """Of the joints at each node, then of each mm of each member. None if no weight acts between nodes."""

    @property
    def alone(self) -> SpanEffects: ...

    @property
    def lumped_loads(self) -> Floats:
        """[degree of freedom, case], of the first design."""


def _joint_weights(model: Model, springs: Springs | None, designs: int) -> Floats:
    at_nodes = np.zeros((len(model.loaded.truss.node_ids), designs))
    if springs and model.loaded.connections:
        np.add.at(at_nodes, model.loaded.connections.homes, springs.weight)
    return at_nodes


class AsPinned:
    def __init__(self, model: Model, thickness: Floats, height: Floats, springs: Springs | None, direct: bool) -> None:
        statics, area = model.loaded.statics, thickness * height
        member_weights = area * (statics.truss.lengths[:, None] * (model.density * GRAVITY))
        joint_weights = _joint_weights(model, springs, area.shape[1]) if springs else None
        self._model = model
        self._solution = PinnedSolution(
            model.pinned, area, statics.weight_amounts(member_weights, joint_weights), direct
        )
        self.analyses: tuple[str, ...] = (RIGID,)
        self.effects = self._solution.effects
        self.weights: Floats | None = None

    def along_members(self, factors: Floats, combined: Effects) -> None:
        return None

    def least_force(self, factors: Floats, combined: Effects) -> None:
        return None

    def service(self, slip: Floats | None, freedoms: Ints | slice) -> tuple[Effects, Floats]:
        return self.effects, self._solution.displacements(freedoms, slip)

    @property
    def alone(self) -> SpanEffects:
        return self._model.panel_effects

    @property
    def lumped_loads(self) -> Floats:
        return self._solution.loads[..., 0]


class AsContinuous:
    def __init__(self, model: Model, thickness: Floats, height: Floats, springs: Springs | None, direct: bool) -> None:
        line_weights = thickness * height * (model.density * GRAVITY)
        self.weights: Floats = np.concatenate([_joint_weights(model, springs, height.shape[1]), line_weights])
        self._spans = model.loaded.frame.spans
        self._solution = ContinuousSolution(model.continuous, thickness, height, self.weights, direct)
        self.analyses, self.effects = self._solution.effects(springs, model.loaded.inputs.joint_slip)

    def along_members(self, factors: Floats, combined: Effects) -> Extremes:
        return extremes(self._spans, self.alone.combined(factors), combined)

    def least_force(self, factors: Floats, combined: Effects) -> Floats:
        return least_force(self._spans, self.alone.combined(factors), combined)

    def service(self, slip: Floats | None, freedoms: Ints | slice) -> tuple[Effects, Floats]:
        effects, displacements = self._solution.service(slip)
        return effects, displacements[:, freedoms]

    @property
    def alone(self) -> SpanEffects:
        return self._solution.alone

    @cached_property
    def lumped_loads(self) -> Floats:
        return self._spans.lumped(self._solution.load_vectors[..., 0])


def analysed(model: Model, thickness: Floats, height: Floats, springs: Springs | None, direct: bool) -> Analysed:
    """`direct` solves each design's own equations, where a search would take a short cut."""
    return (AsContinuous if model.loaded.is_continuous else AsPinned)(model, thickness, height, springs, direct)
