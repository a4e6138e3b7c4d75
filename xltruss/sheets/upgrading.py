"""What a project file holds beside its inputs, and so does not reach the new file that `upgrade` makes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from xltruss.errors import Cell
from xltruss.language import LANGUAGES, Message, listing
from xltruss.language import table as texts
from xltruss.project.families import FAMILIES
from xltruss.project.presentation import input_help
from xltruss.project.tables import TABLES
from xltruss.project.values import is_blank
from xltruss.sheets.book import Book
from xltruss.sheets.cells import Position
from xltruss.sheets.file.xlsx import FileHost
from xltruss.sheets.pages.page import written_by_us
from xltruss.sheets.plan import LINK_MARK

_MOST_NAMED = 30
_TOML_TEXTS = (r'"""(?:\\.|[^\\])*?"""', r"'''.*?'''", r'"(?:\\.|[^"\\])*"', r"'[^']*'")
_TOML_TEXT_OR_COMMENT = re.compile("|".join((*_TOML_TEXTS, r"#([^\n]*)")), re.DOTALL)


@dataclass(frozen=True, kw_only=True)
class Upgrade:
    """The new file, and sentences in the project's language on what stayed behind in the old one."""

    path: Path
    not_carried: tuple[str, ...]


def _our_texts() -> set[str]:
    national = (input_help(name, family, one) for family in FAMILIES for name in family.national for one in LANGUAGES)
    return {text for both in texts().values() for text in both}.union(national)


def _named(key: str, names: list[str]) -> Iterator[Message]:
    if names:
        yield Message(f"upgrade.{key}", names=listing(names, _MOST_NAMED))


def left_in_toml(text: str) -> Iterator[Message]:
    ours, lines = _our_texts(), []
    for match in _TOML_TEXT_OR_COMMENT.finditer(text):
        comment = (match[1] or "").strip()
        # Our own comments are an input's help, and then its choices in brackets.
        if comment and comment not in ours and comment.rpartition(" (")[0] not in ours:
            lines.append(str(text.count("\n", 0, match.start()) + 1))
    yield from _named("toml_comments", lines)


def _notes(book: Book) -> Iterator[Cell]:
    """Yield the cells on our sheets that are neither inputs, labels nor results."""
    found, ours = book.found, _our_texts()
    known: dict[str, set[Position]] = {}
    for table in found.tables.values():
        known.setdefault(table.sheet, set()).update(table.cells_in_use())
        if table.name in TABLES:  # its help stands above its first heading, in the words of the release that made it
            known[table.sheet].add((table.heading_row - 1, min(table.columns.values())))
    for marker in (marker for key, marker in found.markers.items() if key.startswith("results.")):
        written = written_by_us(marker, book.grids[marker.sheet])
        # The run's number stands above the marker.
        known.setdefault(marker.sheet, set()).update(written, ((marker.row - up, marker.column) for up in (0, 1)))
    for sheet, positions in known.items():
        for at, raw in book.grids[sheet].items():
            is_ours = isinstance(raw, str) and raw.removeprefix(LINK_MARK) in ours
            if at not in positions and not is_blank(raw) and not is_ours:
                yield Cell.at(sheet, at)


def left_in_workbook(book: Book, host: FileHost) -> Iterator[Message]:
    found = book.found
    entries = [*found.draft.values.values()]
    entries += [entry for rows in found.draft.tables.values() for row in rows for entry in row.values()]
    yield from _named("formulas", [str(entry.place) for entry in entries if entry.place in host.formulas])

    inputs = {table.sheet for table in found.tables.values()}
    results = {key: marker for key, marker in found.markers.items() if key.startswith("results.")}
    ours = inputs | {marker.sheet for marker in found.markers.values()}
    examples = [sheet for sheet in host.sheet_names if sheet in texts()["examples.sheet"] and host.has_macros]
    yield from _named("sheets", [sheet for sheet in host.sheet_names if sheet not in ours and sheet not in examples])
    yield from _named("examples", examples)
    flags = {cell for cell, formula in host.formulas.items() if re.search(r"\b(design|study|options)_flag\b", formula)}
    yield from _named("notes", [str(cell) for cell in _notes(book) if cell not in flags])

    kinds = {sheet: {kind for kind, _ in host.attachments(sheet)} for sheet in host.sheet_names if sheet in ours}
    yield from _named("comments", [sheet for sheet in kinds if kinds[sheet] & {"comments", "threadedComment"}])
    if any(written_by_us(marker, book.grids[marker.sheet]) for marker in results.values()):
        yield Message("upgrade.results")
    if host.has_macros:
        yield Message("upgrade.macros")
    yield Message("upgrade.formats")
