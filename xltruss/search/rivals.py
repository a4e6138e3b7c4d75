"""The best roof with each other joint system, spacing, slope, typology or class.

They only show what another choice would cost, so they get far less work than the winner. Each starts from the winner's
own sections, has a quick search beside it, and gets a proof only if work is left.
"""

import time
from dataclasses import dataclass

import numpy as np

from xltruss.design.schemes import Schemes
from xltruss.project.inputs import Inputs
from xltruss.quantities.prices import has_tank_trusses
from xltruss.search.findings import COMPARED
from xltruss.search.incumbent import Found, Incumbent
from xltruss.search.likenesses import no_smaller
from xltruss.search.optimizer import Optimizer
from xltruss.search.sweep import THOROUGH, Pace, Sweep

_MOST_VALUES = 10  # of one choice
_MARGIN = 0.15
_AT_ONCE = {"joints": 8, "typology": 3}  # under any other choice, the winner's own truss is likely to be the best
# In steps of the search.
_LEAST_FOR_ONE, _MOST_FOR_ONE = 40, 300
_SHARE_OF_THE_WINNERS = 0.35  # for all of them together
_UNTIL_ONE_PASSES = 80


@dataclass(frozen=True, kw_only=True)
class Rival:
    name: str  # of a choice
    value: str
    best: Found | None  # None if none was found that passes
    is_proved: bool


class _Contest:
    def __init__(self, winner: Optimizer, name: str, value: str) -> None:
        self._winner, self._key = winner, (name, value)
        self.quick = Pace(margin=_MARGIN * winner.has_loose_bounds, at_once=_AT_ONCE.get(name, 1))
        self.incumbent = Incumbent(unexplored=winner.incumbent.unexplored)  # which holds for every scheme
        self._sweep = Sweep(
            winner.findings, winner.candidates.having(name, value), self.incumbent, winner.incumbent.best
        )

    def catch_up(self) -> None:
        """The other searches find designs of this kind too."""
        self._winner.findings.enter(self.incumbent.best)
        self.incumbent.consider(self._winner.findings.best_with.get(self._key))

    @property
    def _is_open(self) -> bool:
        """The winner's own kind has had its search."""
        incumbent = self.incumbent
        is_the_winners = incumbent.best is not None and incumbent.best is self._winner.incumbent.best
        return not (is_the_winners or incumbent.is_proved or incumbent.is_late)

    def start(self, deadline: float) -> None:
        self.catch_up()
        incumbent, best = self.incumbent, self._winner.incumbent.best
        incumbent.deadline, incumbent.margin = deadline, self.quick.margin
        if best and self._is_open:
            space = self._winner.findings.space(scheme) if (scheme := self._sweep.first()) else None
            if space and self._winner.prepare(space):
                incumbent.offer(space.model, no_smaller(best, space))

    def search(self, pace: Pace, steps: float, deadline: float) -> int:
        """Return the steps that it took."""
        self.catch_up()
        incumbent = self.incumbent
        incumbent.deadline, incumbent.steps, incumbent.most_steps = deadline, 0, steps
        if self._is_open:
            self._sweep.run(pace, self._winner.prepare)
        return incumbent.steps

    def outcome(self) -> Rival:
        self.catch_up()
        name, value = self._key
        return Rival(name=name, value=value, best=self.incumbent.best, is_proved=self.incumbent.is_proved)


def compares_costs(inputs: Inputs) -> bool:
    """Otherwise only the joint systems are compared. A rival's cost would lack the second design that a tank needs."""
    return inputs.objective == "cost" and not has_tank_trusses(inputs)


def open_choices(inputs: Inputs, schemes: Schemes) -> list[str]:
    """Those that have rivals."""
    return [name for name in (COMPARED if compares_costs(inputs) else ("joints",)) if len(schemes.values(name)) > 1]


def _contests(winner: Optimizer) -> list[_Contest]:
    best, found = winner.incumbent.best, []
    for name in open_choices(winner.inputs, winner.candidates):
        values, own = winner.candidates.values(name), best.model.scheme.choices.get(name) if best else None
        if name in ("spacing_m", "slope_deg"):
            values.sort(key=float)
        picked = np.linspace(0, len(values) - 1, min(len(values), _MOST_VALUES)).round().astype(int).tolist()
        if best or name == "joints":
            found += [_Contest(winner, name, one) for place, one in enumerate(values) if place in picked or one == own]
    return found


def rivals_of(winner: Optimizer, deadline: float) -> list[Rival]:
    """If the winner's search was cut short, one of them may beat it, and then takes its place."""
    contests = _contests(winner)
    for contest in contests:
        contest.start(deadline)
    share = _SHARE_OF_THE_WINNERS * winner.incumbent.steps / max(len(contests), 1)
    steps = min(max(share, _LEAST_FOR_ONE), _MOST_FOR_ONE)
    for done, contest in enumerate(contests):
        now = time.monotonic()
        own_deadline = min(deadline, now + 2 * (deadline - now) / (len(contests) - done))
        contest.search(contest.quick, steps + _UNTIL_ONE_PASSES * (contest.incumbent.best is None), own_deadline)
    for contest in contests:
        steps -= contest.search(THOROUGH, steps, deadline)
    for contest in contests:
        contest.catch_up()
    for incumbent in {contest.incumbent.best: contest.incumbent for contest in contests}.values():
        incumbent.try_every_kit()
        winner.findings.enter(incumbent.best)
    rivals = [contest.outcome() for contest in contests]
    for rival in rivals:
        winner.incumbent.consider(rival.best)
    return rivals
