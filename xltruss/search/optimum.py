"""The result of a search: the best design, with its proof and its alternatives."""

import math
import time
from collections.abc import Mapping
from dataclasses import replace

from xltruss.design.designer import Designer
from xltruss.language import Message
from xltruss.project.project import Project, locating
from xltruss.result.records import Result
from xltruss.search.alternatives import alternatives_to
from xltruss.search.optimizer import FEW_GROUPS, Optimizer
from xltruss.search.options import Comparison
from xltruss.search.remedies import with_remedies
from xltruss.search.rivals import open_choices, rivals_of
from xltruss.search.tank_trusses import SHAPE_AND_TIMBER, all_under_the_tank, with_tank_trusses
from xltruss.search.watch import note, until_any_design, was_stopped

_SHARE_FOR_THE_WINNER = 0.75  # of the time limit, if other roofs are to be shown beside it
_SHARE_FOR_FIREFLY = 0.05  # beyond it, once that has passed


def optimize_project(project: Project, tries_remedies: bool = True, to_beat: float = -math.inf) -> Result:
    """Raises BeatenError as soon as a design has an objective below `to_beat`."""
    roof = _best_truss(project, {}, tries_remedies, to_beat=to_beat)
    result = with_tank_trusses(roof, tank_truss)
    if roof.passes and not result.passes and not was_stopped():
        return _shaped_for_the_tank(project, result, tries_remedies)
    return result


def tank_truss(project: Project, sheet_layout: str) -> Result:
    with until_any_design():
        return _best_truss(project, {"sheet_layout": sheet_layout} if sheet_layout else {}, is_the_roof=False)


def _shaped_for_the_tank(project: Project, failing: Result, tries_remedies: bool) -> Result:
    """The best ordinary truss leaves the tank's no design. Another shape of roof may suit both."""
    loaded = _best_truss(all_under_the_tank(project), {}, tries_remedies, is_the_roof=False)
    if not loaded.passes:
        tried = (one.text for one in loaded.remedies)
        return replace(failing, remedies=loaded.remedies, advice=(*tried, *failing.advice))
    shape = {name: value for name, value in loaded.choices.items() if name in SHAPE_AND_TIMBER}
    roof = with_tank_trusses(_best_truss(project, shape), tank_truss)
    remark = Message("warning.shaped_for_tank").text(project.inputs.language)
    return replace(roof, status="feasible", warnings=(remark, *roof.warnings)) if roof.passes else failing


def _fly_beside(optimizer: Optimizer) -> None:
    """Firefly sizes the timber of the truss that won, with the same bolts and plates."""
    incumbent = optimizer.incumbent
    if optimizer.inputs.optimizer == "both" and incumbent.best and not optimizer.flights:
        best, proved = incumbent.best, incumbent.is_proved
        soon = time.monotonic() + max(1.0, _SHARE_FOR_FIREFLY * optimizer.inputs.time_limit_s)
        goes_on = not proved and len(best.model.loaded.groups) > FEW_GROUPS  # with the local search
        optimizer.fly(
            best.model, goes_on, max(incumbent.deadline, soon), int(best.design.kit[0]), best.objective * proved
        )


def _best_truss(
    project: Project,
    kept: Mapping[str, str],
    tries_remedies: bool = False,
    is_the_roof: bool = True,
    to_beat: float = -math.inf,
) -> Result:
    """Only schemes with the `kept` choices are searched. Rivals are set beside the roof's own design alone."""
    with locating(project):
        inputs, designer = project.inputs, Designer.of(project)
        schemes = designer.open_schemes()
        for name, value in kept.items():
            schemes = schemes.having(name, value)
        has_rivals = is_the_roof and open_choices(inputs, schemes)
        optimizer = Optimizer(designer, schemes, inputs.time_limit_s * (_SHARE_FOR_THE_WINNER if has_rivals else 1))
        incumbent, deadline = optimizer.incumbent, optimizer.started + inputs.time_limit_s
        if is_the_roof:
            incumbent.is_shown, incumbent.to_beat = True, to_beat
            note(objective=inputs.objective, best=None, gap=None)
        optimizer.search(shows_gap=is_the_roof)
        _fly_beside(optimizer)
        incumbent.try_every_kit()
        optimizer.findings.enter(incumbent.best)
        rivals = rivals_of(optimizer, deadline) if has_rivals else []
        final, proved = optimizer.final_design()
        result = final.result(proved, optimizer.remarks(final.passes))
        if tries_remedies and not final.passes and not was_stopped():
            result = with_remedies(result, optimizer)
        if proved and (best := incumbent.best):
            others = alternatives_to(best, optimizer.findings.space(best.model.scheme), inputs.alternatives, deadline)
            result = replace(result, alternatives=others)
        comparison = Comparison(final, incumbent.best, rivals)
        return replace(
            result,
            search=optimizer.summary(),
            joint_systems=comparison.systems(),
            options=comparison.options(proved) if is_the_roof else (),
            cost_by_spacing=comparison.costs_by("spacing_m"),
            cost_by_slope=comparison.costs_by("slope_deg"),
        )
