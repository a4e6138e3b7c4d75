"""Templates and TOML projects."""

import codecs
import csv
import json
import tomllib
from importlib.resources import files
from pathlib import Path
from typing import Any

from xltruss.errors import InputError, Place, Problem, refusal, unknown_name
from xltruss.files import read_file, shipped_folder
from xltruss.language import tr
from xltruss.project.fields import as_typed, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import FORMAT_VERSION, Project
from xltruss.project.reading import Draft, match_name, read_project
from xltruss.project.tables import TABLES

TEMPLATES = ("shed", "house", "custom", "reference")
DEFAULT_TEMPLATE = "shed"
MOST_TOML_BYTES = 2_000_000


def template_draft(template: str, place: Place = None) -> Draft:
    """Return the shipped tables with the template's values on top."""
    name = match_name(template, TEMPLATES)
    if name is None:
        raise InputError([Problem(unknown_name(template, TEMPLATES), "template", place)])
    folder = files("xltruss.project")
    shipped: dict[str, object] = {}
    for table in TABLES:
        data = folder / "data" / f"{table}.csv"
        shipped[table] = list(csv.DictReader(data.read_text(encoding="utf-8").splitlines())) if data.is_file() else []
    values = tomllib.loads((shipped_folder("templates") / f"{name}.toml").read_text(encoding="utf-8"))
    return Draft().add(shipped).add(values)


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252")


def toml_draft(path: Path, template: str | None = None) -> Draft:
    content = read_file(path, MOST_TOML_BYTES)
    try:
        given = tomllib.loads(_decode(content).replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " "))
    except (ValueError, RecursionError) as error:
        raise refusal("bad_toml", "", path.name, reason=str(error)[:200]) from None
    if not given:
        raise refusal("empty_toml", "", path.name)
    named = str(given.pop("template", template or DEFAULT_TEMPLATE))
    if template is not None and match_name(template, [named]) is None:
        raise refusal("two_templates", "template", path.name, named=named)
    return template_draft(named, path.name).add(given, path.name)


def _literal(value: Any) -> str:
    if isinstance(value, dict):
        return (
            "{ " + ", ".join(f"{key} = {_literal(one)}" for key, one in value.items() if one not in (None, "")) + " }"
        )
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def toml_text(project: Project, template: str) -> str:
    """Return a project file with every input and its help, and the tables that differ from the template's."""
    language = project.inputs.language
    lines = [f"format_version = {FORMAT_VERSION}", f"template = {_literal(template)}"]
    for name, value in as_typed(project.inputs).items():
        spec = specs(Inputs)[name]
        if spec.heading:
            lines += ["", f"# {tr(f'heading.{spec.heading}', language)}"]
        options = f" ({', '.join(spec.choices)})" if spec.choices else ""
        lines.append(f"{name} = {_literal(value)}  # {tr(f'help.{name}', language)}{options}")
    shipped = read_project(template_draft(template))
    for name in TABLES:
        rows = getattr(project, name)
        if rows != getattr(shipped, name) or (rows and name in ("nodes", "members", "point_loads")):
            lines += ["", f"{name} = [", *(f"  {_literal(as_typed(row))}," for row in rows), "]"]
    return "\n".join(lines) + "\n"
