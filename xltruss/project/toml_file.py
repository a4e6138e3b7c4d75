"""Templates and TOML projects."""

import codecs
import json
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xltruss.errors import InputError, Place, Problem, refusal, unknown_name
from xltruss.files import read_file, shipped_folder
from xltruss.language import Message, listing, tr
from xltruss.project.families import family_of, input_specs, shipped_rows, table_names, typed_inputs, typed_rows
from xltruss.project.inputs import Inputs
from xltruss.project.project import FORMAT_VERSION, Project, template_of
from xltruss.project.reading import Draft, match_name, read_project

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
MOST_TOML_BYTES = 2_000_000
_NOT_UTF_8 = re.compile("[\udc80-\udcff]")  # what `surrogateescape` makes of such a byte


def _template_values(name: str) -> dict[str, Any]:
    return tomllib.loads((shipped_folder("templates") / f"{name}.toml").read_text(encoding="utf-8"))


def template_draft(template: str, place: Place = None) -> Draft:
    """Return the shipped tables with the template's values on top."""
    name = match_name(template, TEMPLATES)
    if name is None:
        raise InputError([Problem(unknown_name(template, TEMPLATES), name="template", place=place)])
    values = _template_values(name)
    shared = _template_values(str(values.pop("based_on"))) if "based_on" in values else {}
    family = family_of(values.get("method", Inputs.method))
    shipped = {table: shipped_rows(table, family) for table in table_names(family)}
    return Draft(template=name).add(shipped | shared | values)


def template_for(project: Project) -> str:
    """The template that the project started from, unless that is unknown or of another family."""
    family, name = family_of(project.inputs.method), match_name(template_of(project), TEMPLATES)
    is_own = name and _template_values(name).get("method", Inputs.method) in family.methods
    return name if name and is_own else family.template


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le")
    return content.decode("utf-8-sig", "surrogateescape")


def _as_windows_1252(byte: re.Match[str]) -> str:
    return byte[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


@dataclass(frozen=True, kw_only=True)
class TomlFile:
    text: str
    template: str
    draft: Draft


def read_toml(path: Path, template: str | None = None) -> TomlFile:
    content = read_file(path, MOST_TOML_BYTES)
    try:
        decoded = _decode(content).replace("\r\n", "\n").replace("\r", "\n")
        # Byte by byte, so that one line pasted from an old editor leaves the accents of the others as they are.
        text = _NOT_UTF_8.sub(_as_windows_1252, decoded).replace("\xa0", " ")
        given = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise refusal("bad_toml", "", path.name, reason=str(error)[:200]) from None
    if not given:
        raise refusal("empty_toml", "", path.name)
    named = str(given.pop("template", template or DEFAULT_TEMPLATE))
    if template is not None and match_name(template, [named]) is None:
        raise refusal("two_templates", "template", path.name, named=named)
    draft = template_draft(named, path.name).add(given, path.name)
    if guessed := [str(number) for number, line in enumerate(decoded.split("\n"), 1) if _NOT_UTF_8.search(line)]:
        draft.notices.append(Problem(Message("notice.code_page", lines=listing(guessed)), place=path.name))
    return TomlFile(text=text, template=named, draft=draft)


def _literal(value: Any) -> str:
    if isinstance(value, dict):
        return (
            "{ " + ", ".join(f"{key} = {_literal(one)}" for key, one in value.items() if one not in (None, "")) + " }"
        )
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def toml_text(project: Project, template: str) -> str:
    """Return a project file with every input and its help, and the tables that differ from the template's."""
    language, family = project.inputs.language, family_of(project.inputs.method)
    lines = [f"format_version = {FORMAT_VERSION}", f"template = {_literal(template)}"]
    for name, value in typed_inputs(project.inputs).items():
        spec = input_specs(family)[name]
        if spec.heading:
            lines += ["", f"# {tr(f'heading.{spec.heading}', language)}"]
        options = f" ({', '.join(spec.choices or spec.words)})" if spec.choices or spec.words else ""
        lines.append(f"{name} = {_literal(value)}  # {tr(f'help.{name}', language)}{options}")
    shipped = read_project(template_draft(template))
    for name in table_names(family):
        rows = getattr(project, name)
        if rows != getattr(shipped, name) or (rows and name in ("nodes", "members", "point_loads")):
            lines += ["", f"{name} = [", *(f"  {_literal(row)}," for row in typed_rows(family, name, rows)), "]"]
    return "\n".join(lines) + "\n"
