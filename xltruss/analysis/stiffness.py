"""The direct stiffness method, for a batch of designs at once. Tension is positive.

Arrays run [degree of freedom or member, case, design].
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xltruss.analysis.forms import form
from xltruss.errors import refusal
from xltruss.roof.truss import Truss
from xltruss.units import Floats, Ints

MOST_DENSE_FREEDOMS = 150  # above this, matrices are sparse; below it, scipy need not be imported
EQUILIBRIUM_TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Kinematics:
    """The matrix B that turns displacements into elongations; its transpose turns forces into nodal loads."""

    truss: Truss
    extra_rows: Sequence[dict[int, float]] = ()  # further motions that are resisted, by degree of freedom

    @cached_property
    def free(self) -> Ints:
        return np.flatnonzero(~self.truss.fixed)

    @cached_property
    def is_dense(self) -> bool:
        return len(self.truss.fixed) <= MOST_DENSE_FREEDOMS

    @cached_property
    def matrix(self) -> Any:
        truss = self.truss
        count = len(truss.lengths)
        rows = np.repeat(np.arange(count), 4).tolist()
        columns = (2 * truss.ends[:, :, None] + (0, 1)).ravel().tolist()
        values = np.hstack([-truss.directions, truss.directions]).ravel().tolist()
        for row, terms in enumerate(self.extra_rows, count):
            rows += [row] * len(terms)
            columns += terms.keys()
            values += terms.values()
        return form((count + len(self.extra_rows), len(truss.fixed)), rows, columns, values, self.is_dense)

    def elongations(self, displacements: Floats) -> Floats:
        return apply(self.matrix, displacements)

    def nodal_loads(self, forces: Floats) -> Floats:
        """Return the loads and reactions that these member forces balance."""
        return apply(self.matrix.T, forces)

    def factorise(self, stiffness: Floats, shift: float = 0.0) -> Callable[[Floats], Floats]:
        """Factorise K = Bᵀ k B once for each design, and return the function from loads to displacements."""
        part = self.matrix[:, self.free]
        if self.is_dense:
            inverses = np.linalg.inv((part.T * stiffness.T[:, None, :]) @ part + shift * np.eye(len(self.free)))

            def solve_free(loads: Floats) -> Floats:
                return np.asarray((inverses @ loads.transpose(2, 0, 1)).transpose(1, 2, 0))
        else:
            from scipy.sparse import diags_array, eye_array
            from scipy.sparse.linalg import splu

            shifted = shift * eye_array(len(self.free))
            factors = [splu((part.T @ diags_array(own) @ part + shifted).tocsc()) for own in stiffness.T]

            def solve_free(loads: Floats) -> Floats:
                return np.stack([one.solve(loads[:, :, design]) for design, one in enumerate(factors)], axis=-1)

        def solve(loads: Floats) -> Floats:
            displacements = np.zeros((*loads.shape[:2], stiffness.shape[1]))
            if len(self.free):
                displacements[self.free] = solve_free(np.broadcast_to(loads, displacements.shape)[self.free])
            return displacements

        return solve


def apply(matrix: Any, values: Floats) -> Floats:
    """Multiply along the first axis of `values`."""
    return np.asarray(matrix @ values.reshape(len(values), -1)).reshape(matrix.shape[0], *values.shape[1:])


@dataclass(frozen=True, eq=False, kw_only=True)
class Solution:
    displacements: Floats
    forces: Floats
    reactions: Floats  # zero at a free degree of freedom
    from_elongations: Callable[[Floats], Floats]  # the displacements if members grew by so much, as with joint slip


def solve(kinematics: Kinematics, stiffness: Floats, loads: Floats) -> Solution:
    """Analyse a stable truss whose members have the axial stiffness EA/L, as [member, design]."""
    displace = kinematics.factorise(stiffness)
    axial = stiffness[:, None, :]
    displacements = displace(loads)
    forces = axial * kinematics.elongations(displacements)
    # One step of refinement keeps a long, slender truss in equilibrium.
    correction = displace(loads - kinematics.nodal_loads(forces))
    displacements += correction
    forces += axial * kinematics.elongations(correction)

    reactions = kinematics.nodal_loads(forces) - loads
    unbalanced = np.abs(reactions[kinematics.free]).max(axis=0, initial=0)
    if not (unbalanced <= EQUILIBRIUM_TOLERANCE * np.abs(loads).sum(axis=0)).all():
        raise refusal("no_equilibrium", "members")
    reactions[kinematics.free] = 0
    return Solution(
        displacements=displacements,
        forces=forces,
        reactions=reactions,
        from_elongations=lambda growth: displace(kinematics.nodal_loads(axial * growth)),
    )


def force_influence(kinematics: Kinematics) -> Floats:
    """Return each member's force under a unit load at each degree of freedom, for a determinate truss."""
    part = kinematics.matrix[:, kinematics.free]
    influence = np.zeros(kinematics.matrix.shape)
    influence[:, kinematics.free] = np.linalg.inv(part.T if kinematics.is_dense else part.T.toarray())
    return influence
