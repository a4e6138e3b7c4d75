"""Results as text."""

import textwrap
from collections.abc import Iterable

from xltruss.errors import printable
from xltruss.language import tr
from xltruss.result.records import Result
from xltruss.result.study import Study
from xltruss.sheets.pages.phrases import (
    alternative_text,
    analysis_text,
    failure_texts,
    group_text,
    rated_text,
    search_masses,
    shape_text,
    size_text,
)
from xltruss.sheets.pages.study import study_grid

_WIDTH = 100
_MOST_LISTED = 20


def _list(title: str, items: Iterable[str]) -> list[str]:
    lines = [
        line for item in items for line in textwrap.wrap(item, _WIDTH, initial_indent="  - ", subsequent_indent="    ")
    ]
    return ["", title, *lines] if lines else []


def result_lines(result: Result) -> list[str]:
    design, search, language = result.design, result.search, result.inputs["language"]

    def say(key: str, **values: object) -> str:
        return tr(f"result.{key}", language, **values)

    def kilograms(mass: float) -> str:
        return tr("terminal.kilograms", language, mass=mass)

    facts = [
        (say("truss"), shape_text(result)),
        (say("analysis"), analysis_text(result)),
        (tr("input.strength_class", language), design.strength_class),
        (say("mass"), kilograms(design.mass_kg)),
        (say("governing"), rated_text(design.governing, language)),
        *((group_text(group, language), f"{size_text(size)} mm") for group, size in list(design.sections.items())[:60]),
    ]
    if result.purlin:
        facts.append(
            (tr("option.purlin", language), f"{size_text((result.purlin.thickness_mm, result.purlin.height_mm))} mm")
        )
    if result.joints:
        facts.append((say("bolts"), ", ".join(f"{count} {size}" for size, count in result.quantities.bolts.items())))
    if result.inputs["objective"] == "cost":
        facts.append((say("roof_cost", currency=result.inputs["currency"]), f"{design.cost:.0f}"))
    if search:
        facts += [(label, kilograms(mass)) for label, mass in search_masses(search, language)]
    width = max(len(label) for label, _ in facts)
    failing = failure_texts(result)
    lines = [
        tr(f"status.{result.status}", language),
        *(f"  {label:<{width}}  {value}" for label, value in facts),
        *_list(say("failing", count=len(failing)), failing[:_MOST_LISTED]),
        *_list(say("advice"), result.advice),
        *_list(
            say("alternatives"),
            (
                alternative_text(one, language)
                + " "
                + ", ".join(size_text(size) for size in one.design.sections.values())
                for one in result.alternatives
            ),
        ),
        *_list(say("warnings"), (*result.warnings, tr("status.review", language))),
    ]
    return [printable(line) for line in lines]


def study_lines(study: Study) -> list[str]:
    language = study.best.inputs["language"]
    classes, rows = study_grid(study)
    none = tr("result.none_passes", language)
    lines = [
        tr(f"result.heat_map_{study.best.inputs['objective']}", language),
        " " * 7 + "".join(f"{name:>13}" for name in classes),
    ]
    for slope, values in rows.items():
        cells = (none if value is None else tr("terminal.number", language, value=value) for value in values)
        lines.append(f"{slope:>6.4g}°" + "".join(f"{cell:>13}" for cell in cells))
    return [*lines, ""]
