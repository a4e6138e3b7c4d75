"""A discrete problem as Firefly and the local search see it: positions in, an objective and utilisations out."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from xltruss.design.model import Model
from xltruss.design.rounds import batch_size, judged
from xltruss.design.trial import Designs
from xltruss.search.stock import Stock
from xltruss.units import Floats, Ints


@dataclass(eq=False)
class SizingProblem:
    highest: Ints  # each variable runs from 0 to this
    # From [design, variable], the objectives and the [design, check] utilisations, which pass up to 1.
    analyse: Callable[[Ints], tuple[Floats, Floats]]
    analyses: int = 0
    _scores: dict[bytes, tuple[float, float]] = field(default_factory=dict)

    def evaluate(self, positions: Ints) -> tuple[Floats, Floats]:
        self.analyses += len(positions)
        return self.analyse(positions)

    def score(self, positions: Ints) -> Floats:
        """Return the objectives, then the sums of squared violations (Eq. 28). No design is analysed twice."""
        compact = np.ascontiguousarray(positions, dtype=np.int16)
        keys: list[bytes] = compact.view(f"V{compact.shape[1] * 2}").ravel().tolist()
        if new := {key: index for index, key in enumerate(keys) if key not in self._scores}:
            objective, ratios = self.evaluate(positions[list(new.values())])
            violation = (np.maximum(ratios - 1, 0) ** 2).sum(axis=1)
            self._scores.update(zip(new, zip(objective.tolist(), violation.tolist(), strict=True), strict=True))
        return np.array([self._scores[key] for key in keys]).T


class Sizing:
    """The variables are the thickness, each group's height, and the kit unless it is given."""

    def __init__(self, model: Model, stock: Stock, kit: int | None = None) -> None:
        self.model, self.stock, self.groups = model, stock, len(model.loaded.groups)
        # A position counts along all the heights, and falls on the nearest that its thickness is stocked in.
        heights = np.unique(stock.heights)
        self._options = np.abs(stock.heights[:, None, :] - heights[:, None]).argmin(axis=-1)
        self._kit = 0 if model.kit_count == 1 else kit
        kits = [model.kit_count - 1] if self._kit is None else []
        self.problem = SizingProblem(
            np.array([len(stock.thicknesses) - 1, *[len(heights) - 1] * self.groups, *kits]), self._analyse
        )

    def designs(self, positions: Ints) -> Designs:
        rows = positions[:, 0]
        kits = positions[:, -1] if self._kit is None else np.full(len(rows), self._kit)
        return self.stock.designs(rows, self._options[rows, positions[:, 1 : self.groups + 1].T], kits)

    def _analyse(self, positions: Ints) -> tuple[Floats, Floats]:
        designs, size = self.designs(positions), batch_size(self.model)
        objectives, ratios = [], []
        for start in range(0, len(designs), size):
            tried = judged(self.model, designs[start : start + size])
            objectives.append(tried.objective)
            ratios.append(tried.ratios)
        return np.concatenate(objectives), np.concatenate(ratios)
