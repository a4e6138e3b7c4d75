"""A page of results, and how it replaces the last one without touching a user's cells.

A hidden tag beside each row holds the row's kind, which conditional formats turn into its look, and a short digest of
each cell in it. A cell is ours only while its digest is in its row's tag.
"""

import textwrap
import zlib
from collections.abc import Iterable, Sequence
from functools import lru_cache

from xltruss.errors import Cell, Problem, printable
from xltruss.language import Message, tr
from xltruss.project.values import stored, tidy
from xltruss.sheets.cells import Grid, Position, Written
from xltruss.sheets.plan import RESULT_SHEETS

TITLE, HEADER, ROW, PASSES, FAILS, WARNING, NOTE = "thrpfwn"
_MOST_CLASHES_NAMED = 10

NamedRow = dict[str, Written]


def _digest(value: object) -> str:
    value = stored(value)
    text = f"{value:.10g}" if isinstance(value, int | float) else tidy(str(value))
    return f"{zlib.crc32(text.encode()) & 0xFFFFFF:06x}"


@lru_cache(maxsize=4096)  # names and zeros come again and again
def _stored_with_digest(value: Written) -> tuple[Written, str]:
    kept = _storable(value)
    return kept, "" if kept is None else _digest(kept)


def _storable(value: Written) -> Written:
    """Keep to the digits and characters that every spreadsheet saves unchanged."""
    if isinstance(value, str):
        return printable(value) or None
    return None if value is None else float(f"{round(value, 9):.12g}") + 0.0


class Page:
    def __init__(self, key: str, language: str) -> None:
        self.key = key
        self.language = language
        self.plan = RESULT_SHEETS[key]
        self.rows: list[tuple[str, Sequence[Written]]] = []

    def say(self, key: str, **values: object) -> str:
        return tr(f"result.{key}", self.language, **values)

    def add(self, kind: str, *cells: Written) -> None:
        self.rows.append((kind, cells))

    def title(self, key: str, **values: object) -> None:
        self.add("")
        self.add(TITLE, self.say(key, **values))

    def text(self, paragraphs: Iterable[str], kind: str = NOTE, bullet: str = "") -> None:
        """Wrap here, because a spreadsheet fits no row to text that runs over several columns."""
        width = int(sum(self.plan.widths) * 1.05)
        for paragraph in paragraphs:
            for line in textwrap.wrap(
                paragraph, width, initial_indent=bullet, subsequent_indent=" " * (len(bullet) * 3 // 2)
            ):
                self.add(kind, line)

    def table(self, columns: str, rows: Iterable[Sequence[Written]]) -> None:
        """`columns` lists label keys, each with an optional unit, as in `member force:kN`. A dash is left empty."""
        keys, units = zip(*(column.partition(":")[::2] for column in columns.split()), strict=True)
        self.add(HEADER, *(None if key == "-" else self.say(key) for key in keys))
        if any(units):
            self.add(HEADER, *units)
        self.rows += [(ROW, row) for row in rows]

    def named_table(self, rows: Sequence[NamedRow]) -> None:
        """Like `table`, for rows that name their own columns."""
        if rows:
            self.table(" ".join(rows[0]), [tuple(row.values()) for row in rows])

    def leave_room_for_chart(self) -> None:
        self.rows += [("", ())] * (self.plan.chart_at + self.plan.chart_rows - len(self.rows))


def written_by_us(marker: Cell, grid: Grid) -> set[Position]:
    top, tag_column = marker.row + 1, marker.column
    tags = {
        row: set(value[2:].split("."))
        for (row, column), value in grid.items()
        if row >= top and column == tag_column and isinstance(value, str) and value[1:2] == ":"
    }
    return {
        (row, column)
        for (row, column), value in grid.items()
        if row in tags and (column == tag_column or (column > tag_column and _digest(value) in tags[row]))
    }


def replace_page(page: Page, marker: Cell, grid: Grid) -> tuple[dict[Position, Written], list[Problem]]:
    """Return the changes that put the page under its marker, and a problem for each user's cell in the way."""
    top, tag_column = marker.row + 1, marker.column
    ours = written_by_us(marker, grid)
    changes: dict[Position, Written] = dict.fromkeys(ours)
    needed = []
    for row, (kind, cells) in enumerate(page.rows, top):
        if not kind:
            continue
        entries = [_stored_with_digest(cell) for cell in cells]
        tag = f"{kind}:" + ".".join([digest for _, digest in entries if digest])
        for column, (value, _) in enumerate([(tag, ""), *entries], tag_column):
            if value is not None:
                changes[row, column] = value
                needed.append((row, column))
            elif (row, column) not in grid:
                changes[row, column] = None  # an unbroken row reaches a live spreadsheet in one call
    clashes = [position for position in needed if position in grid and position not in ours]
    problems = [
        Problem(Message("error.in_the_way"), place=Cell.at(marker.sheet, at)) for at in clashes[:_MOST_CLASHES_NAMED]
    ]
    return changes, problems
