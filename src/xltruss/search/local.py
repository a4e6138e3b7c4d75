"""A local search that follows Firefly where no proof is in reach.

It measures how each variable alone changes the objective and every check, takes those changes to add up, and has an
integer program pick the best set of moves. Only a full analysis can accept the result.
"""

import math
import time

import numpy as np

from xltruss.search.problem import Problem
from xltruss.units import Floats, Ints

_NEAR = (1, 2)
_FAR = (1, 2, 3, 5, 8, 13, 21)
_PROPOSALS = 6  # from one set of measurements
_STALE_RESTARTS = 12


def _rank(objective: float, ratios: Floats) -> tuple[float, float]:
    return max(0.0, float(ratios.max()) - 1), objective


class _Descent:
    def __init__(self, problem: Problem, budget: int, deadline: float) -> None:
        self.problem, self.limit, self.deadline = problem, problem.analyses + budget, deadline
        self.known: dict[bytes, tuple[float, Floats]] = {}
        self.best = np.zeros(0, dtype=np.int64)
        self.best_rank = (math.inf, math.inf)

    @property
    def is_spent(self) -> bool:
        return self.problem.analyses >= self.limit or time.monotonic() > self.deadline

    def measure(self, positions: list[Ints]) -> list[tuple[float, Floats]] | None:
        """Return None once the budget has run out."""
        new = list({one.tobytes(): one for one in positions if one.tobytes() not in self.known}.values())
        affordable = new[: max(0, self.limit - self.problem.analyses)]
        if affordable:
            for position, objective, ratios in zip(
                affordable, *self.problem.evaluate(np.array(affordable)), strict=True
            ):
                self.known[position.tobytes()] = (float(objective), ratios)
                if (rank := _rank(float(objective), ratios)) < self.best_rank:
                    self.best, self.best_rank = position, rank
        return [self.known[one.tobytes()] for one in positions] if len(affordable) == len(new) else None

    def descend(self, position: Ints) -> None:
        """Move while a move helps: near ones first, and far ones when those fail."""
        steps: tuple[int, ...] = _FAR
        while not self.is_spent:
            moved = self._step(position, steps)
            if moved is None and steps is _FAR:
                return
            near_is_enough = moved is not None and np.abs(moved - position).max() <= max(_NEAR)
            position, steps = position if moved is None else moved, _NEAR if near_is_enough else _FAR

    def _step(self, position: Ints, steps: tuple[int, ...]) -> Ints | None:
        moves = [
            (variable, value)
            for variable, (own, highest) in enumerate(
                zip(position.tolist(), self.problem.highest.tolist(), strict=True)
            )
            for value in sorted({min(max(own + sign * step, 0), highest) for step in steps for sign in (-1, 1)} - {own})
        ]
        probes = [_with(position, [move]) for move in moves]
        measured = self.measure([position, *probes])
        if not measured or not moves:
            return None
        (objective, ratios), changed = measured[0], measured[1:]
        gains = np.array([one[0] for one in changed]) - objective
        effects = (np.array([one[1] for one in changed]) - ratios).T
        found = [(_rank(*one), index) for index, one in enumerate(measured)]
        tried = [position, *probes]

        margins, refused = 1 - ratios, []
        for _ in range(_PROPOSALS):
            picked = _best_moves(moves, gains / max(abs(objective), 1e-12), effects, margins, refused)
            proposal = _with(position, [moves[index] for index in picked])
            if not len(picked) or not (outcome := self.measure([proposal])):
                break
            tried.append(proposal)
            found.append((_rank(*outcome[0]), len(tried) - 1))
            if found[-1][0] < found[0][0]:
                break
            # The moves did not add up as hoped. Allow for half of the error, and never pick that set again.
            error = outcome[0][1] - ratios - effects[:, picked].sum(axis=1)
            margins = margins - np.where(outcome[0][1] > 1, error / 2, 0)
            refused.append(picked)
        winner = min(found)[1]
        return tried[winner] if winner else None


def _with(position: Ints, moves: list[tuple[int, int]]) -> Ints:
    moved = position.copy()
    for variable, value in moves:
        moved[variable] = value
    return moved


def _best_moves(
    moves: list[tuple[int, int]], gains: Floats, effects: Floats, margins: Floats, refused: list[Ints]
) -> Ints:
    """Pick at most one move for each variable. A slack variable at a high price lets a failing design improve."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    variables = np.array([variable for variable, _ in moves])
    one_each = (variables == np.unique(variables)[:, None]).astype(float)
    reach = sum(np.maximum(effects[:, row > 0].max(axis=1), 0) for row in one_each)
    live = np.flatnonzero(reach > margins)
    not_again = np.full((len(refused), len(moves)), -1.0)
    for row, picked in zip(not_again, refused, strict=True):
        row[picked] = 1
    matrix = np.vstack([effects[live], one_each, not_again])
    upper = np.concatenate([margins[live], np.ones(len(one_each)), [len(picked) - 1 for picked in refused]])
    slack = -1.0 * (np.arange(len(matrix)) < len(live))
    solved = milp(
        np.append(gains, 100.0) * 1e3,
        integrality=np.append(np.ones(len(moves)), 0),
        bounds=Bounds(0, np.append(np.ones(len(moves)), np.inf)),
        constraints=LinearConstraint(np.column_stack([matrix, slack]), -np.inf, upper),
        options={"node_limit": 200, "mip_rel_gap": 0.01},
    )
    return np.zeros(0, dtype=np.int64) if solved.x is None else np.flatnonzero(solved.x[:-1] > 0.5)


def improve(problem: Problem, start: Ints, budget: int, seed: int, deadline: float = math.inf) -> Ints:
    """Descend from `start`, then from shaken copies of the best, within `budget` analyses."""
    search, generator = _Descent(problem, budget, deadline), np.random.default_rng(seed)
    search.measure([start])
    position, stale = start, 0
    while not search.is_spent and stale < _STALE_RESTARTS:
        before = search.best_rank
        search.descend(position)
        stale = 0 if search.best_rank < before else stale + 1
        shaken = generator.random(len(start)) < min(0.5, 3 / len(start))
        position = np.where(shaken, generator.integers(0, problem.highest + 1), search.best)
    return search.best if len(search.best) else start
