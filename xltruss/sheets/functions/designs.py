"""From a `truss` argument and its overrides to a design, worked out once for all the cells that ask."""

import time
from collections import OrderedDict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Generic, TypeVar

from xltruss.errors import InputError, refusal
from xltruss.project.draft import family_named, match_name
from xltruss.project.families import family_of
from xltruss.project.fields import AUTO, Spec, specs
from xltruss.project.project import Project
from xltruss.project.quantities import has_three_sides
from xltruss.project.reading import changed
from xltruss.project.tables import TABLES
from xltruss.project.values import ErrorValue, fold, split_section
from xltruss.result.design import Sides
from xltruss.result.records import Result, sides_of
from xltruss.search.checker import check_project
from xltruss.search.optimum import optimize_project
from xltruss.sheets.functions.arguments import Area, no_answer, records, value_of
from xltruss.sheets.functions.model import decode

ONE_SECTION = "section."  # not "sections.", which would pass for a key cell
# Every edit waits for the cells, so they search for no longer than this unless a formula gives its own time_limit_s.
CELL_SECONDS = 4.0
_MOST_REMEMBERED = 512

Value = TypeVar("Value")
Changes = dict[str, object]


class _Memory(Generic[Value]):
    """Unlike lru_cache it keeps refusals too: a thousand failing cells also cost one analysis."""

    def __init__(self) -> None:
        self.known: OrderedDict[object, Value | InputError] = OrderedDict()

    def recall(self, key: object, work: Callable[[], Value]) -> Value:
        if key not in self.known:
            try:
                self.known[key] = work()
            except InputError as error:
                self.known[key] = error
            if len(self.known) > _MOST_REMEMBERED:
                self.known.popitem(last=False)
        self.known.move_to_end(key)
        found = self.known[key]
        if isinstance(found, InputError):
            raise found.with_traceback(None)
        return found


_projects: _Memory[Project] = _Memory()
_results: _Memory[Result] = _Memory()


def read_overrides(pairs: Sequence[Area]) -> Changes:
    if len(pairs) % 2:
        raise refusal("odd_overrides", "overrides")
    changes: Changes = {}
    for name_area, given in zip(pairs[::2], pairs[1::2], strict=True):
        typed = value_of(name_area, "overrides", Spec("name"))
        name = typed.lower()
        if name in map(str.lower, changes):
            raise refusal("repeated_override", typed)
        if name not in TABLES:
            changes[typed] = given.single(typed)
        elif name == "sections" and [fold(str(raw)) for raw in given.cells.values()] == [AUTO]:
            changes |= {"sections": [], "choices": []}
        else:
            rows = records(given, name, list(specs(TABLES[name].row)))
            changes[name] = [{column: raw for column, (raw, _) in row.items()} for row in rows]
    return changes


def project_for(truss: Area, changes: Changes) -> Project:
    text = truss.single("truss")
    if isinstance(text, ErrorValue):
        raise refusal("model_error", "truss")
    if not isinstance(text, str):
        raise refusal("not_model", "truss")
    # By repr, since TRUE and 1 are equal as keys but are not read alike.
    return _projects.recall((text, repr(changes)), lambda: _changed(decode(text), changes))


def _require_own_family(project: Project, changes: Changes) -> None:
    """A cell has no room for the warnings of what such a change drops and keeps."""
    method = next((raw for name, raw in changes.items() if name.lower() == "method"), None)
    family = family_named(method)
    if family and family is not family_of(project.inputs.method):
        raise refusal("other_family_in_cell", "method", template=family.template)


def _changed(project: Project, changes: Changes) -> Project:
    _require_own_family(project, changes)
    resized = {name[len(ONE_SECTION) :]: raw for name, raw in changes.items() if name.lower().startswith(ONE_SECTION)}
    project = changed(project, {name: raw for name, raw in changes.items() if not name.lower().startswith(ONE_SECTION)})
    if "time_limit_s" not in map(str.lower, changes):
        project = replace(project, inputs=replace(project.inputs, time_limit_s=CELL_SECONDS))
    if not resized:
        return project
    named: dict[str, Sides] = {
        row.group: sides_of(row.thickness_mm, row.height_mm, row.leaves) for row in project.sections
    }
    pinned: Changes = {}
    if not named:
        best = optimum(project)
        named, pinned = dict(best.design.sections), {"choices": best.choices}
    rows: dict[str, object] = dict(named)
    for typed, size in resized.items():
        group = typed if typed in named else match_name(typed, named) or typed
        if not has_three_sides(size):
            if not split_section(size):
                raise refusal("not_section", ONE_SECTION + typed)
            if named.get(group, ())[2:]:
                raise refusal("how_many_leaves", ONE_SECTION + typed, typed=size)
        rows[group] = [size]
    return changed(project, {"sections": rows} | pinned)


def _in_time(work: Callable[[Project], Result], project: Project) -> Result:
    """What a search has found when CELL_SECONDS cut it short depends on the computer, so it is no answer."""
    started = time.monotonic()
    result = work(project)
    is_late = project.inputs.time_limit_s == CELL_SECONDS and time.monotonic() - started >= CELL_SECONDS
    if is_late and result.status != "optimal":
        raise no_answer("too_slow", seconds=CELL_SECONDS)
    return result


def _search(project: Project) -> Result:
    if project.inputs.optimizer == "both" and project.inputs.time_limit_s == CELL_SECONDS:
        # Firefly cannot better a proved optimum, and no other is accepted here.
        project = replace(project, inputs=replace(project.inputs, optimizer="exact"))
    return _in_time(lambda own: optimize_project(own, tries_remedies=False), project)


def optimum(project: Project) -> Result:
    bare = replace(project, inputs=replace(project.inputs, alternatives=0), sections=(), choices=())
    return passing(_results.recall(bare, lambda: _search(bare)), "none_passes")


def passing(result: Result, key: str) -> Result:
    if not result.passes:
        worst = result.design.governing
        raise no_answer(key, subject=worst.subject, check=worst.name, utilisation=worst.utilisation)
    return result


def design_for(truss: Area, overrides: Sequence[Area]) -> Result:
    """Return what Check gives for the named sections, or the optimum if none are named."""
    project = project_for(truss, read_overrides(overrides))
    if not project.sections:
        return optimum(project)
    return _results.recall(project, lambda: _in_time(check_project, project))
