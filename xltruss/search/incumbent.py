"""The best design so far. Bounds only rule designs out: one is accepted on a full trial, with its own weight."""

import math
import time
from dataclasses import dataclass

import numpy as np

from xltruss.design.model import Model
from xltruss.design.trial import Designs, Trial


@dataclass(frozen=True, eq=False, kw_only=True)
class Found:
    model: Model
    design: Designs
    objective: float
    mass: float


@dataclass
class Incumbent:
    """It is shared by the searches of every scheme."""

    deadline: float = math.inf
    best: Found | None = None
    unexplored: float = math.inf  # the least objective that a design not yet ruled out could have

    @property
    def ceiling(self) -> float:
        return self.best.objective * (1 - 1e-12) if self.best else math.inf

    @property
    def is_late(self) -> bool:
        return time.monotonic() > self.deadline

    @property
    def is_proved(self) -> bool:
        return self.unexplored >= self.ceiling

    def give_up_at(self, bound: float) -> None:
        self.unexplored = min(self.unexplored, bound)

    def offer(self, screened: Trial) -> None:
        """Confirm the designs that passed, the best first, for as long as one could still win."""
        objective = np.where(screened.utilisation <= 1, screened.objective, np.inf)
        for index in np.argsort(objective, kind="stable").tolist():
            if objective[index] >= self.ceiling:
                return
            tried, own = (screened, index) if screened.is_complete else (screened.confirmed([index]), 0)
            if tried.utilisation[own] <= 1 and tried.objective[own] < self.ceiling:
                self.best = Found(
                    model=tried.model,
                    design=tried.designs[[own]],
                    objective=float(tried.objective[own]),
                    mass=float(tried.mass[own]),
                )
