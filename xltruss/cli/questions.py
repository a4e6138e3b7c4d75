"""What `xltruss new` asks when it is given no arguments."""

import locale
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from xltruss.language import LANGUAGES, tr
from xltruss.project.draft import match_name
from xltruss.project.families import FAMILIES
from xltruss.project.toml_file import TEMPLATES, family_of_template

SUFFIXES = (".xlsx", ".xlsm", ".toml")
_LANGUAGE_NAMES = {"en": "English", "pt-BR": "Português"}
_SPECIAL_TEMPLATES = ("shed", "house", "custom", "reference")  # listed after the everyday roofs


class Answers(NamedTuple):
    template: str
    language: str
    file: Path


def has_someone_to_ask() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout))


def system_language() -> str:
    names = (os.environ.get("LC_ALL"), os.environ.get("LC_MESSAGES"), os.environ.get("LANG"))
    name = next(filter(None, names), None) or locale.setlocale(locale.LC_CTYPE)
    return "pt-BR" if name.lower().startswith(("pt", "portuguese")) else "en"


def _ask(question: str, default: object, language: str) -> str:
    return input(f"{tr(f'new.{question}', language)} [{default}]: ").strip() or str(default)


def _pick(question: str, lines: Mapping[str, str], default: str, language: str, headings: Mapping[str, str]) -> str:
    """The answer is a number of the list, or a name. `headings` stand over some of the names."""
    by_number = {str(number): name for number, name in enumerate(lines, 1)}
    for number, name in by_number.items():
        if name in headings:
            print(headings[name])
        print(f"  {number:>2}  {lines[name]}")
    while True:
        typed = _ask(question, list(lines).index(default) + 1, language)
        by_line = {line: name for name, line in lines.items()}.get(match_name(typed, lines.values()) or "")
        if name_found := by_number.get(typed) or match_name(typed, lines) or by_line:
            print()
            return name_found
        print(tr("new.pick_again", language, count=len(lines)))


def _fault_of(path: Path) -> str | None:
    try:
        if path.suffix.lower() not in SUFFIXES:
            return "bad_kind"
        return "exists" if path.exists() else None if path.parent.is_dir() else "no_folder"
    except (OSError, ValueError):
        return "bad_name"


def _file(language: str) -> Path:
    print(tr("new.kinds", language))
    while True:
        typed = os.path.expanduser(_ask("file", tr("new.default_file", language), language).strip("\"'"))  # noqa: PTH111
        is_bare = not Path(typed).suffix[1:].isalpha()  # "roof 2.5" has no suffix
        path = Path(typed + SUFFIXES[0] * is_bare)
        if (fault := _fault_of(path)) is None:
            return path
        print(tr(f"new.{fault}", language, path=path))


def ask(language: str) -> Answers:
    """`language` is for the questions, until the user has chosen one."""
    names: list[str] = []
    headings = {}
    for family in FAMILIES:
        own = (name for name in TEMPLATES if family_of_template(name) is family)
        first, *rest = sorted(own, key=lambda name: name in _SPECIAL_TEMPLATES)
        headings[first] = tr(f"new.{family.name}", language)
        names += [first, *rest]
    width = max(map(len, names))
    buildings = {name: f"{name:<{width}}  {tr(f'building.{name}', language)}" for name in names}
    template = _pick("building", buildings, names[0], language, headings)
    language = _pick("language", {one: _LANGUAGE_NAMES[one] for one in LANGUAGES}, language, language, {})
    return Answers(template, language, _file(language))
