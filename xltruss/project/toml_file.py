"""Templates and TOML projects."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from xltruss.errors import InputError, Place, Problem, refusal, unknown_name
from xltruss.files import shipped_folder
from xltruss.project.draft import Draft, match_name
from xltruss.project.families import Family, family_of, input_specs, shipped_rows, table_names, typed_inputs, typed_rows
from xltruss.project.inputs import Inputs
from xltruss.project.national import add_with_national
from xltruss.project.presentation import NATIONAL, family_text, input_groups, input_help
from xltruss.project.project import FORMAT_VERSION, Project, template_of
from xltruss.project.reading import read_project
from xltruss.project.toml_syntax import literal, parse_toml

TEMPLATES = (
    "shed",
    "house",
    "custom",
    "reference",
    "tile_house",
    "lean_to",
    "barn",
    "poultry_house",
    "warehouse",
    "eurocode_house",
)
DEFAULT_TEMPLATE = "shed"


@cache
def template_values(name: str) -> Mapping[str, Any]:
    return tomllib.loads((shipped_folder("templates") / f"{name}.toml").read_text(encoding="utf-8"))


def template_draft(template: str, place: Place = None) -> Draft:
    """Return the shipped tables with the template's values on top."""
    name = match_name(template, TEMPLATES)
    if name is None:
        raise InputError([Problem(unknown_name(template, TEMPLATES), name="template", place=place)])
    values = dict(template_values(name))
    shared = template_values(str(values.pop("based_on"))) if "based_on" in values else {}
    family = family_of_template(name)
    shipped = {table: shipped_rows(table, family) for table in table_names(family)}
    return Draft(template=name).add({**shipped, **shared, **values})


def family_of_template(name: str) -> Family:
    return family_of(template_values(name).get("method", Inputs.method))


def template_for(project: Project) -> str:
    """The template that the project started from, unless that is unknown or of another family."""
    family, name = family_of(project.inputs.method), match_name(template_of(project), TEMPLATES)
    return name if name and family_of_template(name) is family else family.template


@dataclass(frozen=True, kw_only=True)
class TomlFile:
    text: str
    template: str
    draft: Draft


def read_toml(path: Path, template: str | None = None) -> TomlFile:
    parsed = parse_toml(path)
    given = parsed.values
    if not given:
        raise refusal("empty_toml", "", path.name)
    named = str(given.pop("template", template or DEFAULT_TEMPLATE))
    if template is not None and match_name(template, [named]) is None:
        raise refusal("two_templates", "template", path.name, named=named)
    draft = add_with_national(template_draft(named, path.name), given, path.name, path.parent)
    draft.notices += parsed.notices
    return TomlFile(text=parsed.text, template=named, draft=draft)


def _input_lines(project: Project, names: list[str]) -> list[str]:
    language, family, typed = project.inputs.language, family_of(project.inputs.method), typed_inputs(project.inputs)
    lines = []
    for name in names:
        words = input_specs(family)[name].choices or input_specs(family)[name].words
        options = f" ({', '.join(words)})" if words else ""
        lines.append(f"{name} = {literal(typed[name])}  # {input_help(name, family, language)}{options}")
    return lines


def national_lines(project: Project, how_to: str) -> list[str]:
    """The table of national parameters. `how_to` is the key of a text on its use."""
    keys = (f"heading.{NATIONAL}", f"heading_help.{NATIONAL}", how_to)
    family = family_of(project.inputs.method)
    comments = [f"# {family_text(key, family, project.inputs.language)}" for key in keys]
    return [*comments, f"[{NATIONAL}]", *_input_lines(project, list(family.national))]


def toml_text(project: Project, template: str) -> str:
    """Return a project file with every input and its help, and the tables that differ from the template's."""
    language, family = project.inputs.language, family_of(project.inputs.method)
    lines = [f"format_version = {FORMAT_VERSION}", f"template = {literal(template)}"]
    for heading, names in input_groups(family).items():
        if heading != NATIONAL:
            lines += ["", f"# {family_text(f'heading.{heading}', family, language)}", *_input_lines(project, names)]
    shipped = read_project(template_draft(template))
    for name in table_names(family):
        rows = getattr(project, name)
        if rows != getattr(shipped, name) or (rows and name in ("nodes", "members", "point_loads")):
            lines += ["", f"{name} = [", *(f"  {literal(row)}," for row in typed_rows(family, name, rows)), "]"]
    if family.national:
        lines += ["", *national_lines(project, "national.in_project")]
    return "\n".join(lines) + "\n"
