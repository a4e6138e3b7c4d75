"""Workbooks on disk: making them, reading them, and saving results into them."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from xltruss.errors import Cell, InputError, refusal
from xltruss.files import read_file, write_file
from xltruss.project.draft import Draft
from xltruss.project.project import Project, place_of, source_of
from xltruss.sheets.book import Book, require_family
from xltruss.sheets.file.xlsx import FileHost, holds_someones_work

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")
_last_read: dict[bytes, FileHost] = {}  # the last project's workbook, until results are written into it


def is_workbook(path: Path | None) -> bool:
    return path is not None and path.suffix.lower() in WORKBOOK_SUFFIXES


def new_workbook(project: Project, suffix: str, host: str | None = None) -> bytes:
    if suffix.lower() == ".xlsm":
        from xltruss.sheets.macros.build import macro_workbook_bytes

        return macro_workbook_bytes(project, host)
    from xltruss.sheets.layout.builder import workbook_bytes

    return workbook_bytes(project)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Put the file's name on each problem that has no cell."""
    try:
        yield
    except InputError as error:
        raise InputError(
            [replace(one, place=one.place or path.name) for one in error.problems], error.language
        ) from None


def open_book(path: Path) -> Book:
    content = read_file(path)
    with _naming(path):
        return Book(FileHost(content))


def _reopened(path: Path) -> Book:
    """Parsing is a good part of a click, so it is not done twice for the same bytes."""
    content = read_file(path)
    with _naming(path):
        return Book(_last_read.pop(content) if content in _last_read else FileHost(content))


def workbook_draft(path: Path, overridden: list[str]) -> Draft:
    """A file holds each formula's last value, so none may rest on an input that is about to be replaced."""
    content = read_file(path)
    _last_read.clear()
    with _naming(path):
        host = FileHost(content)
        draft = Book(host).found.draft
    _last_read[content] = host
    entries = [(name, entry) for name, entry in draft.values.items() if name not in overridden]
    entries += [
        (name, entry)
        for name, rows in draft.tables.items()
        if name not in overridden
        for row in rows
        for entry in row.values()
    ]
    for name, entry in entries if overridden else ():
        formula = host.formulas.get(entry.place) if isinstance(entry.place, Cell) else None
        if formula is not None and re.search(r"[^\W\d]\w*\b(?!\()", re.sub(r'"[^"]*"', "", formula or "shared")):
            draft.problems += refusal("formula_and_set", name, entry.place, input=name).problems
    return draft


def is_source(project: Project, out: Path) -> bool:
    source = source_of(project)
    return bool(source and source.exists() and out.exists() and source.samefile(out))


def protect(out: Path, force: bool) -> None:
    if not force and holds_someones_work(out):
        raise refusal("not_an_output", "", str(out))


def check_destination(project: Project, out: Path, force: bool) -> None:
    """Refuse before the search, not after it."""
    source = source_of(project)
    if not is_workbook(out):
        raise refusal("out_kind", "", str(out), kinds=", ".join(WORKBOOK_SUFFIXES))
    if source and is_workbook(source) and source.suffix.lower() != out.suffix.lower():
        raise refusal("out_kind", "", str(out), kinds=source.suffix.lower())
    protect(out, force or is_source(project, out))
    if source and is_workbook(source) and not isinstance(place_of(project, "method"), Cell):
        require_family(project, open_book(source).found.family)


def save_results(project: Project, out: Path, write: Callable[[Book], None]) -> None:
    """Write into a copy of the project's own workbook, or into a new one if it came from elsewhere."""
    source = source_of(project)
    book = _reopened(source) if source and is_workbook(source) else Book(FileHost(new_workbook(project, out.suffix)))
    assert isinstance(book.host, FileHost)
    with _naming(source or out):
        book.store(project)
        write(book)
        content = book.host.to_bytes(as_output=not is_source(project, out))
    write_file(out, content, copied_from=source if is_workbook(source) else None)
