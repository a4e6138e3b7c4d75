"""The best design for each slope and each class."""

import os
import statistics
import time
from collections.abc import Generator, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, field, fields, replace
from typing import Any

from xltruss.design.model import Models
from xltruss.design.result import Design, Record, Result, plain
from xltruss.design.variants import open_shapes, searched_classes, shapes_at, slope_range, variants
from xltruss.errors import refusal
from xltruss.language import Message
from xltruss.project.project import Project, locating
from xltruss.search.exact import Found
from xltruss.search.firefly import fly
from xltruss.search.optimizer import Optimizer, Progress, optimize_project
from xltruss.search.problem import Sizing
from xltruss.search.stock import Stock
from xltruss.search.workers import own_workers

MOST_CELLS = 5000
_WORTH_PROCESSES_S = 3.0  # starting workers costs about a second


@dataclass(frozen=True)
class FireflyRuns:
    """Of the objective, over the runs that found a design that passes. Gaps are to the proved optimum."""

    runs: int
    feasibility_rate: float
    best: float | None = None
    median: float | None = None
    worst: float | None = None
    spread: float | None = None  # the standard deviation
    best_gap: float | None = None
    median_gap: float | None = None


@dataclass(frozen=True)
class StudyCell:
    status: str
    slope_deg: float
    strength_class: str
    design: Design | None  # the nearest, if none passes; None where the roofing cannot be laid
    firefly: FireflyRuns | None = None
    note: str = ""
    _is_proved: bool = field(default=True, repr=False)  # to be the optimum, or that nothing passes


@dataclass(frozen=True)
class Study(Record):
    cells: tuple[StudyCell, ...] = field(repr=False)
    best: Result

    def to_dict(self) -> dict[str, Any]:
        """Return the JSON result as plain values. A cell holds the fields of its design."""
        empty = dict.fromkeys(one.name for one in fields(Design))
        cells = [plain(cell) for cell in self.cells]
        return {"cells": [(cell.pop("design") or empty) | cell for cell in cells], "best": self.best.to_dict()}


def objective_of(design: Design, objective: str) -> float:
    return design.cost if objective == "cost" and design.cost is not None else design.mass_kg


def _firefly_runs(best: Found, stock: Stock, optimum: float | None) -> FireflyRuns:
    inputs, sizing = best.model.frame.inputs, Sizing(best.model, stock, int(best.design.kit[0]))
    runs = fly(sizing.problem, inputs, [(inputs.seed, run) for run in range(inputs.study_runs)], optimum=optimum or 0.0)
    found = [run.objective for run in runs if run.objective < float("inf")]
    if not found:
        return FireflyRuns(len(runs), 0.0)
    least, median = min(found), statistics.median(found)
    gaps = [max(0.0, round(value / optimum - 1, 12)) if optimum else None for value in (least, median)]
    return FireflyRuns(len(runs), len(found) / len(runs), least, median, max(found), statistics.pstdev(found), *gaps)


def study_slope(project: Project, slope_deg: float) -> list[StudyCell]:
    """Return one slope's cells. This is the unit of work that a worker gets."""
    inputs = project.inputs
    # Every cell is proved, so that Firefly's runs have an optimum to be measured against.
    exact = replace(project, inputs=replace(inputs, optimizer="exact", slope_deg=None))
    with locating(project):
        models, stock, shapes = Models(exact), Stock(project.catalogue), shapes_at(exact, slope_deg)
        cells = []
        for name in searched_classes(project):
            if not shapes:
                cells.append(
                    StudyCell(
                        "infeasible", slope_deg, name, None, note=Message("warning.no_layout").text(inputs.language)
                    )
                )
                continue
            optimizer = Optimizer(models, variants(shapes, [name]), stock)
            optimizer.search()
            assessed, proved = optimizer.assessment()
            design, runs = assessed.summary(), None
            if inputs.optimizer == "firefly" and (best := optimizer.incumbent.best):
                runs = _firefly_runs(best, stock, best.objective if proved else None)
            note = " ".join(remark.text(inputs.language) for remark in optimizer.remarks(assessed.passes))
            cells.append(
                StudyCell(
                    assessed.status(proved), design.slope_deg, name, design, runs, note, optimizer.incumbent.is_proved
                )
            )
        return cells


def _farmed(executor: Executor, project: Project, slopes: list[float]) -> Iterator[list[StudyCell]]:
    futures = [executor.submit(study_slope, project, slope) for slope in slopes]
    try:
        for future in futures:
            yield future.result()
    finally:
        for future in futures:
            future.cancel()


def _rows(
    project: Project, slopes: list[float], executor: Executor | None, may_spawn: bool
) -> Generator[list[StudyCell], None, None]:
    if executor:
        yield from _farmed(executor, project, slopes)
        return
    for done, slope in enumerate(slopes, 1):
        started = time.monotonic()
        yield study_slope(project, slope)
        remaining = (time.monotonic() - started) * (len(slopes) - done)
        if may_spawn and remaining > _WORTH_PROCESSES_S and (os.cpu_count() or 1) > 1:
            with own_workers() as pool:
                yield from _farmed(pool, project, slopes[done:])
            return


def study_project(
    project: Project, executor: Executor | None = None, progress: Progress | None = None, may_spawn: bool = False
) -> Study:
    """`may_spawn` lets a long study start its own processes, which needs a main module that is safe to import."""
    inputs = project.inputs
    with locating(project):
        slopes = slope_range(inputs)[: 1 if inputs.typology == "custom" else None]
        if not searched_classes(project):
            raise refusal("no_searched_class", "classes")
        if (count := len(slopes) * len(searched_classes(project))) > MOST_CELLS:
            raise refusal("too_many_cells", "slope_step_deg", count=count, most=MOST_CELLS)
        any_slope = replace(project, inputs=replace(inputs, slope_deg=None))
        if not any(shapes_at(any_slope, slope) for slope in slopes):
            open_shapes(any_slope)  # refuses, with the reason
    cells: list[StudyCell] = []
    rows = _rows(project, slopes, executor, may_spawn)
    try:
        for done, row in enumerate(rows, 1):
            cells += row
            if progress:
                progress(done, len(slopes))
    finally:
        rows.close()

    designs = [cell.design for cell in cells if cell.design]
    winner = min(designs, key=lambda one: (max(one.utilisation, 1), objective_of(one, inputs.objective)))
    slope = inputs.slope_deg if inputs.typology == "custom" else winner.slope_deg
    optimizer = "both" if inputs.optimizer == "firefly" else inputs.optimizer
    at_winner = replace(inputs, slope_deg=slope, strength_class=winner.strength_class, optimizer=optimizer)
    best = optimize_project(replace(project, inputs=at_winner))
    if best.status == "optimal" and not all(cell._is_proved and cell.status != "feasible" for cell in cells):
        remark = Message("warning.study_unproved").text(inputs.language)
        best = replace(best, status="feasible", warnings=(remark, *best.warnings))
    return Study(tuple(cells), best)
