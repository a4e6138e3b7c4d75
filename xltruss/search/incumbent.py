"""The best design so far. Bounds only rule designs out: one is accepted on a full trial, with its own weight."""

import math
from dataclasses import dataclass

import numpy as np

from xltruss.design.model import Model
from xltruss.design.rounds import Settled, best_first, confirmed, objective_of, screened
from xltruss.design.trial import Designs, JointState, Trial
from xltruss.search.watch import is_past, note_design
from xltruss.units import Floats

_MARGIN_AFTER_TRIAL = 0.35  # of the margin; by then only the waste is unknown


class BeatenError(Exception):
    """The search was only to confirm a design as the best, and it is not."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Found:
    model: Model
    design: Designs
    joints: JointState | None
    objective: float
    mass: float

    @classmethod
    def of(cls, trial: Trial, place: int, objective: float) -> "Found":
        return cls(
            model=trial.model,
            design=trial.designs[[place]],
            joints=trial.joint_state and trial.joint_state[[place]],
            objective=objective,
            mass=float(trial.mass[place]),
        )

    @property
    def of_trusses(self) -> float:
        """The part of its objective that their sections and joints make."""
        return self.objective - self.model.fixed


@dataclass(frozen=True, eq=False, kw_only=True)
class Offered:
    """What was learnt of a batch."""

    parts: list[Settled]
    floors: Floats  # the least objective that each design can have; infinite if it fails
    passing: dict[int, Found]  # those that were tried in full, by their place in the batch


@dataclass
class Incumbent:
    """It is shared by the searches of every scheme."""

    deadline: float = math.inf
    best: Found | None = None
    unexplored: float = math.inf  # the least objective that a design not yet ruled out could have
    margin: float = 0.0  # for a quick search: the share of the trusses' part by which a bound must promise better
    steps: int = 0  # of work done
    most_steps: float = math.inf  # a limit that, unlike the clock's, is the same on every machine
    to_beat: float = -math.inf  # a design below this ends the whole search, with BeatenError
    guess: float = math.inf  # of the optimum. It decides where boxes are divided, and rules nothing out
    is_shown: bool = False  # to whoever watches the search

    @property
    def ceiling(self) -> float:
        return self.best.objective * (1 - 1e-12) if self.best else math.inf

    def likely_ceiling(self, reached: float) -> float:
        """A guess that the bounds have reached was wrong."""
        return min(self.ceiling, self.guess) if reached < self.guess else self.ceiling

    @property
    def horizon(self) -> float:
        """Designs whose bound is beyond it are left for later."""
        return self._short_of_ceiling(self.margin)

    def _short_of_ceiling(self, margin: float) -> float:
        return self.ceiling - (margin * self.best.of_trusses if self.best else 0.0)

    @property
    def is_late(self) -> bool:
        return is_past(self.deadline) or self.steps >= self.most_steps

    @property
    def is_proved(self) -> bool:
        return self.unexplored >= self.ceiling

    def give_up_at(self, bound: float) -> None:
        self.unexplored = min(self.unexplored, bound)

    def consider(self, found: Found | None) -> None:
        if found and found.objective < self.ceiling:
            if found.objective < self.to_beat:
                raise BeatenError
            self.best = found
            note_design(found.objective if self.is_shown else None)

    def try_every_kit(self) -> None:
        """A search that was cut short may have missed the best joints for its sections, which `check` would find."""
        self.margin = 0.0
        if self.best and not self.is_proved and self.best.model.per_hardware:
            self.offer(self.best.model, self.best.design.with_every_kit(self.best.model))

    def offer(self, model: Model, designs: Designs) -> Offered:
        """Screen the designs. Confirm those that pass, the best first, for as long as one could still win."""
        parts = list(screened(model, designs, self.ceiling))
        floors, passing = np.full(len(designs), np.inf), {}
        places: dict[tuple[Trial, int], int] = {}
        for part in parts:
            floors[part.given] = part.floors
            places |= {
                (part.trial, own): given for own, given in zip(part.own.tolist(), part.given.tolist(), strict=True)
            }
        for trial, own in best_first(parts):
            given = places[trial, own]
            # A quick search takes the joints as they stand for those that the design ends with.
            floors[given], likely = trial.floor[own], trial.objective[own] if self.margin else trial.floor[own]
            if likely >= self._short_of_ceiling(self.margin * _MARGIN_AFTER_TRIAL):
                continue
            full, place = confirmed(trial, own)
            floors[given] = full.objective[place] if full.utilisation[place] <= 1 else np.inf
            if floors[given] < self.ceiling:
                floors[given] = objective = objective_of(full, place)
                if math.isfinite(objective):
                    passing[given] = Found.of(full, place, objective)
                    self.consider(passing[given])
        return Offered(parts=parts, floors=floors, passing=passing)
