"""Checking the sections that a project names."""

import time
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import chain

import numpy as np

from xltruss.design.designer import Designer
from xltruss.design.final import FinalDesign
from xltruss.design.loaded_truss import LoadedTruss
from xltruss.design.model import Model
from xltruss.design.rounds import judged
from xltruss.design.schemes import Schemes
from xltruss.design.trial import Designs
from xltruss.errors import InputError, Problem, refusal, unknown_name
from xltruss.language import Message, listing
from xltruss.project.draft import match_name
from xltruss.project.project import Project, locating
from xltruss.project.tables import Choice
from xltruss.project.values import fold, spellings
from xltruss.result.records import Result
from xltruss.roof.pieces import sizing_groups
from xltruss.search.incumbent import BeatenError
from xltruss.search.optimum import optimize_project, tank_truss
from xltruss.search.tank_trusses import with_tank_trusses
from xltruss.search.watch import is_past

_Sides = tuple[float, float, int]


def _is_chosen(choice: Choice, value: str) -> bool:
    return fold(choice.value) in spellings(value)


def _chosen(project: Project, candidates: Schemes) -> Schemes:
    """Keep to what Optimize chose, wherever the inputs still allow it."""
    for choice in project.choices:
        candidates = candidates.where(choice.name, cache(partial(_is_chosen, choice))) or candidates
    return candidates


def _typed_sizes(loaded: LoadedTruss, known: Iterable[str]) -> dict[str, _Sides]:
    known = dict.fromkeys(known)
    problems: list[Problem] = []
    sizes: dict[str, _Sides] = {}
    for row in loaded.project.sections:
        name = row.group if row.group in known else match_name(row.group, known)
        if name is None:
            problems.append(
                Problem(unknown_name(row.group, known if len(problems) < 20 else ()), f"sections[{row.group}]")
            )
        elif sizes.setdefault(name, sides := (row.thickness_mm, row.height_mm, row.leaves)) != sides:
            problems.append(Problem(Message("error.repeated", typed=row.group, first=name), f"sections[{row.group}]"))
    if problems:
        raise InputError(problems)
    return sizes


def _names_to_try(loaded: LoadedTruss) -> list[tuple[str, ...]]:
    """For each member, the rows of the Sections table that may give its size, the first choice first.

    With no joints designed, grouping by member lets each member of a piece have a row of its own.
    """
    truss, groups = loaded.truss, [loaded.groups[number] for number in loaded.group_of.tolist()]
    if loaded.connections:
        return list(zip(groups, truss.families, strict=True))
    own, own_of = sizing_groups(truss, loaded.inputs.grouping, [])
    names = list(zip((own[number] for number in own_of.tolist()), truss.families, groups, strict=True))
    return [names[truss.behind_tails.get(member, member)] for member in range(len(names))]  # a tail has no row


def _named_design(loaded: LoadedTruss) -> tuple[Designs, list[int]] | None:
    """Return the design and each member's leaves, or None if the members of one piece are given different sizes."""
    names = _names_to_try(loaded)
    roles = ("top", "bottom", "web") if loaded.shape.layout else ()  # the smallest trusses have no web
    sizes = _typed_sizes(loaded, [*loaded.groups, *chain.from_iterable(names), *roles])
    found: dict[str, set[_Sides | None]] = {group: set() for group in loaded.groups}
    for number, choices in zip(loaded.group_of.tolist(), names, strict=True):
        found[loaded.groups[number]].add(next((sizes[name] for name in choices if name in sizes), None))
    if missing := [group for group, own in found.items() if None in own]:
        raise refusal("no_section", "sections", groups=listing(missing))
    if any(len(own) > 1 for own in found.values()):
        return None
    thickness, height, leaves = np.array([own.pop() for own in found.values()]).T[:, :, None]
    design = Designs(thickness=thickness, height=height, kit=np.zeros(1, dtype=np.int64))
    return design, leaves[loaded.group_of, 0].astype(int).tolist()


def _as_typed(designer: Designer, model: Model) -> tuple[Model, Designs]:
    named = _named_design(model.loaded)
    if named is None:
        return _as_typed(designer, designer.model(replace(model.scheme, is_piecemeal=True)))
    design, leaves = named
    if leaves != model.loaded.leaves.tolist():
        model = designer.model(replace(model.scheme, leaves=tuple(leaves)))
    if model.joints:
        model.joints.require_suited(model.loaded.joint_layout)
    return model, design


def check_project(project: Project) -> Result:
    """Where an input is still open, take the best scheme that passes with these sections, or else the nearest."""
    with locating(project):
        if not project.sections:
            raise refusal("no_sections", "sections")
        designer, deadline = Designer.of(project), time.monotonic() + project.inputs.time_limit_s
        candidates = _chosen(project, designer.open_schemes())
        best: tuple[tuple[float, float, bool], Model, Designs] | None = None
        misfits = []
        for scheme in candidates:
            model = designer.model(scheme)
            try:
                model, design = _as_typed(designer, model)
            except InputError as error:
                misfits.append(error)
                continue
            rank = (1.0, 0.0)
            if len(candidates) > 1:
                tried = judged(model, design.with_every_kit(model))
                shortfall = np.maximum(tried.utilisation, max(1.0, model.fixed_utilisation))
                rank = min(zip(shortfall.tolist(), tried.objective.tolist(), strict=True))
            # Of equals, the variant whose own pairs are those that were typed.
            if best is None or (*rank, bool(model.scheme.leaves)) < best[0]:
                best = ((*rank, bool(model.scheme.leaves)), model, design)
            if is_past(deadline):
                break
        if best is None:
            raise misfits[0]
        chosen = best[1].scheme.choices
        still_open = [name for name in chosen if len(candidates.values(name)) > 1]
        settled = ", ".join(f"{name} = {chosen[name]}" for name in still_open)
        remarks = [Message("warning.check_chose", choices=settled)] if settled else []
        if unmet := [one.name for one in project.choices if not _is_chosen(one, chosen.get(one.name, ""))]:
            remarks.append(Message("warning.choices_unused", names=", ".join(unmet)))
        return with_tank_trusses(FinalDesign(*best[1:]).result(remarks=remarks), tank_truss)


def design_to_report(project: Project) -> Result:
    """The named sections, or the optimum if there are none. If they still are the optimum, its proof comes too."""
    if not project.sections:
        return optimize_project(project)
    checked = check_project(project)
    if checked.passes and project.choices:
        with suppress(BeatenError):
            best = optimize_project(project, tries_remedies=False, to_beat=checked.design.objective * (1 - 1e-6))
            if (best.design.sections, best.choices) == (checked.design.sections, checked.choices):
                return best
    return checked
