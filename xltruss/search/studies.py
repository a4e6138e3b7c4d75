"""The best design for each slope and each class."""

import math
import os
import statistics
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future
from contextlib import closing, suppress
from dataclasses import replace

from xltruss.design.designer import Designer
from xltruss.design.scheme import searched_classes
from xltruss.errors import refusal
from xltruss.language import Message
from xltruss.project.project import Project, locating
from xltruss.project.reading import changed
from xltruss.result.records import Result
from xltruss.result.study import NOT_SEARCHED, FireflyRuns, Study, StudyCell
from xltruss.roof.forms import Shape
from xltruss.search.checker import check_project
from xltruss.search.firefly import fly
from xltruss.search.incumbent import Found
from xltruss.search.optimizer import Optimizer
from xltruss.search.optimum import optimize_project
from xltruss.search.problem import Sizing
from xltruss.search.watch import Watch, aside, is_past, note, note_if_better, was_stopped
from xltruss.search.workers import own_workers

Progress = Callable[[int, int], None]  # slopes done, and slopes in all

MOST_CELLS = 5000
_WORTH_PROCESSES_S = 3.0  # starting workers costs about a second
_SECONDS_BETWEEN_LOOKS = 0.1
_ABOVE_THE_GUESS = 1.01


def _firefly_runs(best: Found, optimum: float | None) -> FireflyRuns:
    inputs, sizing = best.model.loaded.inputs, Sizing(best.model, int(best.design.kit[0]))
    runs = fly(sizing.problem, inputs, [(inputs.seed, run) for run in range(inputs.study_runs)], optimum=optimum or 0.0)
    found = [run.objective for run in runs if run.objective < float("inf")]
    if not found:
        return FireflyRuns(runs=len(runs), feasibility_rate=0.0)

    def gap(value: float) -> float | None:
        return max(0.0, round(value / optimum - 1, 12)) if optimum else None

    return FireflyRuns(
        runs=len(runs),
        feasibility_rate=len(found) / len(runs),
        best=min(found),
        median=statistics.median(found),
        worst=max(found),
        spread=statistics.pstdev(found),
        best_gap=gap(min(found)),
        median_gap=gap(statistics.median(found)),
    )


def _designer(project: Project) -> Designer:
    """Every cell is proved, so that Firefly's runs have an optimum to be measured against."""
    return Designer.of(replace(project, inputs=replace(project.inputs, optimizer="exact", slope_deg=None)))


def _not_searched(slope_deg: float, strength_class: str) -> StudyCell:
    return StudyCell(
        status=NOT_SEARCHED, slope_deg=slope_deg, strength_class=strength_class, design=None, _is_proved=False
    )


def _cell(optimizer: Optimizer, with_firefly: bool) -> StudyCell | None:
    """Return None if it was stopped with nothing found, which does not show that nothing passes."""
    optimizer.search()
    best = optimizer.incumbent.best
    if was_stopped() and best is None:
        return None
    final, proved = optimizer.final_design(is_brief=True)
    design = final.summary()
    runs = _firefly_runs(best, best.objective if proved else None) if with_firefly and best else None
    return StudyCell(
        status=final.status(proved),
        slope_deg=design.slope_deg,
        strength_class=design.strength_class,
        design=design,
        firefly=None if was_stopped() else runs,  # runs that were cut short would misreport Firefly
        note=" ".join(remark.text(optimizer.inputs.language) for remark in optimizer.remarks(final.passes)),
        _is_proved=optimizer.incumbent.is_proved,
        _choices=tuple(final.model.scheme.choices.items()),
    )


def _note_best(cells: Iterable[StudyCell]) -> None:
    for cell in cells:
        if cell.design and cell.status != "infeasible":
            note_if_better(cell.design.objective)


def _in_another_class(found: Found, designer: Designer, name: str) -> float:
    """A little more than the objective that the same sections and joints would have."""
    sections, other = (found.design.thickness, found.design.height), replace(found.model.scheme, strength_class=name)
    change = designer.model(other).least_objective(*sections) - found.model.least_objective(*sections)
    return _ABOVE_THE_GUESS * (found.objective + change.item())


def _cells_at(slope_deg: float, designer: Designer, shapes: list[Shape], with_firefly: bool) -> list[StudyCell]:
    classes, found, before = searched_classes(designer.project), {}, None
    for name in classes:
        if was_stopped():
            break
        optimizer = Optimizer(designer, designer.schemes(shapes, [name]))
        if before:
            optimizer.incumbent.guess = _in_another_class(before, designer, name)
        cell, before = _cell(optimizer, with_firefly), optimizer.incumbent.best
        if cell:
            found[name], slope_deg = cell, cell.slope_deg  # a custom truss has a slope of its own
            _note_best([cell])
    return [found.get(name) or _not_searched(slope_deg, name) for name in classes]


def study_slope(project: Project, slope_deg: float) -> list[StudyCell]:
    """Return one slope's cells. This is the unit of work that a worker gets."""
    with locating(project):
        designer, classes = _designer(project), searched_classes(project)
        if shapes := designer.shapes_at(slope_deg):
            return _cells_at(slope_deg, designer, shapes, project.inputs.optimizer == "firefly")
    reason = Message("warning.no_layout").text(project.inputs.language)
    return [
        StudyCell(status="infeasible", slope_deg=slope_deg, strength_class=name, design=None, note=reason)
        for name in classes
    ]


def _slope_not_searched(project: Project, slope_deg: float) -> list[StudyCell]:
    return [_not_searched(slope_deg, name) for name in searched_classes(project)]


def _wait_unless_stopped(future: Future[list[StudyCell]]) -> None:
    while not is_past(math.inf) and not future.done():
        with suppress(TimeoutError):
            future.exception(_SECONDS_BETWEEN_LOOKS)


def _farmed(
    executor: Executor, project: Project, slopes: list[float], stop_workers: Callable[[], None] | None = None
) -> Iterator[list[StudyCell]]:
    """Workers that can be told to stop hand in what they have. Any others are not waited for."""
    futures = [executor.submit(study_slope, project, slope) for slope in slopes]
    try:
        for slope, future in zip(slopes, futures, strict=True):
            _wait_unless_stopped(future)
            if stop_workers and was_stopped():
                stop_workers()
            is_coming = future.done() or (stop_workers and not future.cancel())
            yield future.result() if is_coming else _slope_not_searched(project, slope)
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
        yield _slope_not_searched(project, slope) if was_stopped() else study_slope(project, slope)
        remaining = (time.monotonic() - started) * (len(slopes) - done)
        if may_spawn and remaining > _WORTH_PROCESSES_S and (os.cpu_count() or 1) > 1 and not was_stopped():
            with own_workers() as (pool, stop_workers):
                yield from _farmed(pool, project, slopes[done:], stop_workers)
            return


def _winner(cells: list[StudyCell]) -> StudyCell | None:
    """The best cell, or else the nearest."""
    ranks = [
        (max(cell.design.utilisation, 1), cell.design.objective, place)
        for place, cell in enumerate(cells)
        if cell.design
    ]
    return cells[min(ranks)[-1]] if ranks else None


def _whole_result(project: Project, winner: StudyCell | None) -> Result:
    """The winning cell is searched again, for its alternatives. After a stop its design is only checked."""
    if winner is None or winner.design is None:
        return optimize_project(project, tries_remedies=False)
    inputs = project.inputs
    slope = inputs.slope_deg if inputs.typology == "custom" else winner.slope_deg
    optimizer = "both" if inputs.optimizer == "firefly" else inputs.optimizer
    at_winner = replace(inputs, slope_deg=slope, strength_class=winner.strength_class, optimizer=optimizer)
    project = replace(project, inputs=at_winner)
    if not was_stopped():
        with aside():
            best = optimize_project(project, tries_remedies=False)
        if not was_stopped():
            return best
    with Watch():  # which is not stopped, so that a tank's trusses still get their design
        return check_project(changed(project, {"sections": winner.design.sections, "choices": dict(winner._choices)}))


def study_project(
    project: Project, executor: Executor | None = None, progress: Progress | None = None, may_spawn: bool = False
) -> Study:
    """`may_spawn` lets a long study start its own processes, which needs a main module that is safe to import."""
    inputs = project.inputs
    with locating(project):
        designer = _designer(project)
        slopes = designer.form.slopes(inputs)
        if not searched_classes(project):
            raise refusal("no_searched_class", "classes")
        if (count := len(slopes) * len(searched_classes(project))) > MOST_CELLS:
            raise refusal("too_many_cells", "slope_step_deg", count=count, most=MOST_CELLS)
        if not any(designer.shapes_at(slope) for slope in slopes):
            designer.open_schemes()  # refuses, with the reason
    cells: list[StudyCell] = []
    note(objective=inputs.objective)
    with closing(_rows(project, slopes, executor, may_spawn)) as rows:
        for done, row in enumerate(rows, 1):
            cells += row
            _note_best(row)
            if progress and not was_stopped():
                progress(done, len(slopes))

    study = Study(cells=tuple(cells), best=_whole_result(project, _winner(cells)))
    best = study.best
    if study.cells_not_searched:
        remark = Message("warning.study_stopped", count=study.cells_not_searched, total=len(cells))
    elif best.status == "optimal" and not all(cell._is_proved and cell.status != "feasible" for cell in cells):
        remark = Message("warning.study_unproved")
    else:
        return study
    status = "feasible" if best.passes else best.status
    return replace(study, best=replace(best, status=status, warnings=(remark.text(inputs.language), *best.warnings)))
