"""Two ways to the least strain energy: by redundants for a batch of small designs, and directly for a large one."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.analysis.forms import Form, scaled
from xltruss.analysis.stiffness import EQUILIBRIUM_TOLERANCE
from xltruss.errors import refusal
from xltruss.units import Floats, Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class Equilibrium:
    """Which end moments can exist, and the equations that they and the axial forces must satisfy."""

    columns: Ints  # of the unknowns that are not released
    on_unknowns: Form
    on_loads: Form  # on_unknowns @ unknowns + on_loads @ loads = 0

    @cached_property
    def _states(self) -> tuple[Floats, Floats]:
        """Any state in equilibrium is one fixed state, plus some blend of the states of self-stress, the redundants."""
        left, singular, right = np.linalg.svd(self.on_unknowns)
        rank = len(singular)  # a stable frame's equations are independent
        return -(right[:rank].T / singular) @ (left.T @ self.on_loads), right[rank:].T

    def reduce(self, rows: Floats) -> tuple[Floats, Floats]:
        """Return the rows of a dense frame as forms of the loads, in the fixed state, and of the redundants."""
        (fixed, self_stress), on_unknowns = self._states, rows.take(self.columns, axis=1)
        return on_unknowns @ fixed + rows[:, -self.on_loads.shape[1] :], on_unknowns @ self_stress


def least_energy(of_redundants: Floats, fixed: Floats, flexibility: Floats) -> Floats:
    """Return the redundants, as [design, redundant, case].

    The strains are `fixed` [design, strain, case] plus `of_redundants` [(design), strain, redundant] times them.
    """
    weighted = of_redundants.swapaxes(-1, -2) * flexibility.T[:, None, :]
    return np.asarray(-np.linalg.solve(weighted @ of_redundants, weighted @ fixed))


@dataclass(frozen=True, eq=False, kw_only=True)
class DirectSolution:
    state: Floats  # [unknown or load, case]
    movements: Floats  # [load, case]: how far each load moves, by Castigliano's theorem


def solve_directly(equilibrium: Equilibrium, strains: Form, flexibility: Floats, loads: Floats) -> DirectSolution:
    """Solve compatibility and equilibrium as one system. It has the displacements as its Lagrange multipliers."""
    columns, first_load = equilibrium.columns, strains.shape[1] - len(loads)
    rising = np.sort(flexibility[flexibility > 0])  # np.median would load numpy.ma
    typical = math.sqrt(rising[len(rising) // 2] * rising[-1])
    of_unknowns, of_loads = strains[:, columns], strains[:, first_load:]
    weighted = scaled(flexibility / typical, of_unknowns).T
    balance = equilibrium.on_unknowns
    right_side = -np.concatenate([weighted @ (of_loads @ loads), equilibrium.on_loads @ loads])
    if isinstance(strains, np.ndarray):
        dense = np.block([[weighted @ of_unknowns, balance.T], [balance, np.zeros((len(balance),) * 2)]])
        solved = np.linalg.solve(dense, right_side)
    else:
        from scipy.sparse import block_array
        from scipy.sparse.linalg import splu

        system = block_array([[weighted @ of_unknowns, balance.T], [balance, None]], format="csc")
        factors = splu(system)
        solved = factors.solve(right_side)
        solved += factors.solve(right_side - system @ solved)  # one refinement keeps a long girder in equilibrium

    state = np.concatenate([np.zeros((first_load, loads.shape[1])), loads])
    state[columns] = solved[: len(columns)]
    unbalanced = np.abs(balance @ state[columns] - right_side[len(columns) :]).max(axis=0, initial=0)
    if not (unbalanced <= EQUILIBRIUM_TOLERANCE * (np.abs(right_side[len(columns) :]).sum(axis=0) + 1)).all():
        raise refusal("no_equilibrium", "members")
    deformations = flexibility[:, None] * (strains @ state)
    movements = equilibrium.on_loads.T @ solved[len(columns) :] * typical + of_loads.T @ deformations
    return DirectSolution(state=state, movements=movements)
