"""A page of results, and how it replaces the last one without touching a user's cells.

A hidden tag beside each row holds the row's kind, a short digest of each cell in it, and the looks of its cells. A cell
is ours only while its digest is in its row's tag.
"""

import textwrap
import zlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import zip_longest

from xltruss.errors import Cell, Problem, printable
from xltruss.language import Message, reworded, tr
from xltruss.project.values import stored, tidy
from xltruss.sheets.cells import Grid, Position, Written
from xltruss.sheets.pages.shapes import HEAD, MONEY, TEXT, RowShape, look_of, shapes_of
from xltruss.sheets.plan import result_sheets

TITLE, HEADER, ROW, PASSES, FAILS, WARNING, NOTE, PART = "thrpfwnc"
LOOKS_MARK, PART_MARK = "|", "#"  # in a tag, the looks or the key of a part follow
_MOST_CLASHES_NAMED = 10

NamedRow = dict[str, Written]


@lru_cache(maxsize=4096)  # names and zeros come again and again
def _digest(value: object) -> str:
    value = stored(value)
    text = f"{value:.10g}" if isinstance(value, int | float) else tidy(str(value))
    return f"{zlib.crc32(text.encode()) & 0xFFFFFF:06x}"


@lru_cache(maxsize=4096)
def _stored_with_digest(value: Written) -> tuple[Written, str]:
    """Keep to the digits and characters that every spreadsheet saves unchanged."""
    if value is None or value == "":
        return None, ""
    kept = printable(value) if isinstance(value, str) else float(f"{round(value, 9):.12g}") + 0.0
    return kept, _digest(kept)


class Page:
    def __init__(self, key: str, language: str, is_format_1: bool = False, currency: str = "") -> None:
        self.key = key
        self.language = language
        self.traits: tuple[str, ...] = ()  # of the result that it shows. They reword its texts
        self.is_format_1 = is_format_1
        self.currency = "".join(currency.split())
        self.plan = result_sheets(is_format_1)[key]
        self.rows: list[tuple[str, Sequence[Written]]] = []
        self.shapes: dict[int, RowShape] = {}  # by row. The sheets of format 1 take none
        self.parts: dict[int, str] = {}
        self.left_out: set[str] = set()  # combinations that its tables do not show

    def say(self, key: str, **values: object) -> str:
        return self.worded(f"result.{key}", **values)

    def worded(self, key: str, /, **values: object) -> str:
        return tr(reworded(key, *self.traits), self.language, **values)

    def add(self, kind: str, *cells: Written, shape: RowShape | None = None) -> None:
        if shape or kind in (ROW, HEADER):
            looks = (TEXT if kind == ROW else HEAD) * len(self.plan.widths)
            self.shapes[len(self.rows)] = shape or RowShape(tuple(range(len(cells))), looks)
        self.rows.append((kind, cells))

    def shown(self, combinations: Iterable[str]) -> list[str]:
        return [name for name in combinations if name not in self.left_out]

    def fact(self, label: str, value: Written, look: str = TEXT) -> None:
        self.add(ROW, label, value, shape=RowShape((0, 1), (TEXT + look).ljust(len(self.plan.widths), TEXT)))

    def part(self, key: str) -> None:
        """Start what has a sheet to itself in format 1."""
        self.add("")
        self.parts[len(self.rows)] = key
        self.add(PART, self.worded(f"sheet.{key}"))

    def title(self, key: str, **values: object) -> None:
        self.add("")
        self.add(TITLE, self.say(key, **values))

    def text(self, paragraphs: Iterable[str], kind: str = NOTE, bullet: str = "") -> None:
        """Wrap here, because a spreadsheet fits no row to text that runs over several columns."""
        width = int(sum(self.plan.widths) * 1.05)
        for paragraph in paragraphs:
            lines = [bullet + paragraph] * bool(paragraph)
            if len(bullet + paragraph) > width:
                indent = " " * (len(bullet) * 3 // 2)
                lines = textwrap.wrap(paragraph, width, initial_indent=bullet, subsequent_indent=indent)
            for line in lines:
                self.add(kind, line)

    def grid(
        self, headers: Sequence[Sequence[Written]], rows: Sequence[Sequence[Written]], looks: Sequence[str]
    ) -> None:
        """Add a table whose headers are given as they show."""
        heads, body = shapes_of(list(zip_longest(*headers, *rows)), looks, self.plan.widths)
        for header in headers:
            self.add(HEADER, *header, shape=heads)
        self.shapes |= dict.fromkeys(range(len(self.rows), len(self.rows) + len(rows)), body)
        self.rows += [(ROW, row) for row in rows]

    def table(self, columns: str, rows: Iterable[Sequence[Written]], decimals: int | None = None) -> None:
        """`columns` lists label keys, each with an optional unit, as in `member force:kN`. A dash is left empty."""
        keys, units = zip(*(column.partition(":")[::2] for column in columns.split()), strict=True)
        headers = [[None if key == "-" else self.say(key) for key in keys]]
        if any(units):
            headers.append([self.currency if unit == MONEY else unit for unit in units])
        body = list(rows)
        cells = [column[1:] for column in zip_longest(keys, *body)]
        looks = [look_of(key, unit, own, decimals) for key, unit, own in zip(keys, units, cells, strict=True)]
        self.grid(headers, body, looks)

    def named_table(self, rows: Sequence[NamedRow], decimals: int | None = None) -> None:
        """Like `table`, for rows that name their own columns."""
        if rows:
            self.table(" ".join(rows[0]), [tuple(row.values()) for row in rows], decimals)

    def leave_room_for_chart(self) -> None:
        self.rows += [("", ())] * (self.plan.chart_at + self.plan.chart_rows - len(self.rows))


def _on_grid(page: Page, index: int) -> tuple[Sequence[Written], str]:
    """Return a row's cells, each in its column, and the end of its tag."""
    cells, shape = page.rows[index][1], page.shapes.get(index)
    if index in page.parts:
        return cells, f".{PART_MARK}{page.parts[index]}"  # a link finds the row by this
    if shape is None or page.is_format_1:
        return cells, ""
    if cells and shape.columns[len(cells) - 1] >= len(cells):
        by_column = dict(zip(shape.columns, cells, strict=False))
        cells = [by_column.get(column) for column in range(max(by_column) + 1)]
    return cells, f".{LOOKS_MARK}{shape.looks}"


def _by_row(marker: Cell, grid: Grid) -> dict[int, dict[int, object]]:
    """The cells under a marker, from its column on."""
    rows: dict[int, dict[int, object]] = defaultdict(dict)
    for (row, column), value in grid.items():
        if row > marker.row and column >= marker.column:
            rows[row][column] = value
    return rows


def _ours(cells: dict[int, object], tag_column: int) -> set[int]:
    """Return the columns of a row that still hold what was written."""
    tag = cells.get(tag_column)
    if not isinstance(tag, str) or tag[1:2] != ":":
        return set()
    digests = set(tag[2:].split("."))
    return {column for column, value in cells.items() if column == tag_column or _digest(value) in digests}


def written_by_us(marker: Cell, grid: Grid) -> set[Position]:
    return {(row, column) for row, cells in _by_row(marker, grid).items() for column in _ours(cells, marker.column)}


def _tagged(page: Page, index: int) -> list[Written]:
    """Return a row as it is written: its tag, and then its cells."""
    kind = page.rows[index][0]
    if not kind:
        return []
    cells, ending = _on_grid(page, index)
    entries = list(map(_stored_with_digest, cells))
    tag = f"{kind}:" + ".".join([digest for _, digest in entries if digest]) + ending
    return [tag, *[value for value, _ in entries]]


def replace_page(page: Page, marker: Cell, grid: Grid) -> tuple[dict[Position, Written], list[Problem]]:
    """Return the changes that put the page under its marker, and a problem for each user's cell in the way."""
    top, standing = marker.row + 1, _by_row(marker, grid)
    changes: dict[Position, Written] = {}
    clashes = []
    for row in sorted({*standing, *range(top, top + len(page.rows))}):
        old = standing.get(row, {})
        new = dict(enumerate(_tagged(page, row - top) if row - top < len(page.rows) else (), marker.column))
        if old == {column: value for column, value in new.items() if value is not None}:
            continue
        ours = _ours(old, marker.column)
        theirs = old.keys() - ours
        clashes += [(row, column) for column in sorted(theirs) if new.get(column) is not None]
        # Empty cells are written too: an unbroken row reaches a live spreadsheet in one call.
        for column in (ours | new.keys()) - theirs:
            changes[row, column] = new.get(column)
    places = [Cell.at(marker.sheet, at) for at in clashes[:_MOST_CLASHES_NAMED]]
    return changes, [Problem(Message("error.in_the_way"), place=place) for place in places]
