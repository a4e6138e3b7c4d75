"""Excel as a host, through xlwings: `main` is what a button runs, and `cell` is what a cell function runs."""

import os
import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any

import xlwings

from xltruss.errors import Cell, refusal
from xltruss.project.values import ErrorValue
from xltruss.sheets.formats import as_shown, number_kind
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.host import Changes, Grid, rectangles
from xltruss.sheets.macros.session import answer_for_vba

MOST_CELLS = 5_000_000
# By default xlwings gives None for an error cell, and one flat list for a row and for a column.
_WHOLE = {"ndim": 2, "err_to_str": True}
_ERROR_TEXTS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")
# Excel for Mac opens a file without asking only if it lies in its own sandbox.
_MAC_SANDBOX = "Library/Containers/com.microsoft.Excel/Data"


def _raw(value: object) -> object:
    if isinstance(value, Decimal):  # a cell formatted as currency
        return float(value)
    return value


def _unplaced(value: object) -> object:
    """Inside an array no description marks the errors. Those that xlwings has no text for come as COM codes."""
    if value in _ERROR_TEXTS or (isinstance(value, int) and 2000 <= value + 2146828288 < 2100):
        return ErrorValue(value if isinstance(value, str) else "#VALUE!")
    return _raw(value)


def _extent(description: str) -> tuple[Cell, int, int]:
    row, column, height, width, sheet = description.split("\n", 1)[0].split("\t", 4)
    return Cell(sheet, int(row) - 1, int(column) - 1), int(height), int(width)


def area_from(values: list[list[object]], description: str | None) -> Area:
    """Join a range's values to what the VBA function Described says of it."""
    if not description:
        return Area.of([[_unplaced(value) for value in row] for row in values])
    cells = Area.of([[_raw(value) for value in row] for row in values]).cells
    for line in description.split("\n")[1:]:
        row, column, kind, detail = line.split("\t", 3)
        at = (int(row) - 1, int(column) - 1)
        if kind == "error":
            cells[at] = ErrorValue(detail)
        elif isinstance(number := cells[at], int | float):
            cells[at] = as_shown(number, number_kind(detail))
    corner, height, width = _extent(description)
    return Area(cells, height, width, corner)


def cell(*given):  # type: ignore[no-untyped-def]  # xlwings would take an annotation for a converter
    name, language, *rest = given
    pairs = zip(rest[::2], rest[1::2], strict=True)
    return answer_for_vba(name[0][0], lambda: [area_from(values, note[0][0]) for values, note in pairs], language[0][0])


xlwings.func(xlwings.arg("given", **_WHOLE)(cell))


class ExcelSession:
    def __init__(self, book: Any, with_macros: Any = None) -> None:
        self.book, self.app, self.with_macros = book, book.app, book if with_macros is None else with_macros
        self.name = f"Excel {self.app.version}"
        self.has_functions = sys.platform != "darwin"
        # A button normally has a process of its own. Inside xlwings' COM server, workers are not safe.
        self.may_spawn = "--from_xl=1" in sys.argv

    def macro(self, name: str) -> Any:
        """Book.macro would leave an apostrophe in the workbook's name undoubled."""
        quoted = self.with_macros.name.replace("'", "''")
        return self.app.macro(f"'{quoted}'!{name}")

    def read(self) -> dict[str, Grid]:
        grids: dict[str, Grid] = {}
        survey, count = self.macro("XltrussSurvey"), 0
        for sheet in self.book.sheets:
            grid = grids[sheet.name] = {}
            blocks = re.sub(r"\r\n?", "\n", survey(self.book.name, sheet.name) or "").split("\n\n")
            for description in filter(None, blocks):
                corner, height, width = _extent(description)
                if (count := count + height * width) > MOST_CELLS:
                    raise refusal("too_many_live_cells", sheet.name, most=MOST_CELLS)
                top, left = corner.row, corner.column
                values = sheet.range((top + 1, left + 1), (top + height, left + width)).options(ndim=2).value
                grid |= {(top + r, left + c): raw for (r, c), raw in area_from(values, description).cells.items()}
        return grids

    def write(self, sheet: str, changes: Changes) -> None:
        target = self.book.sheets[sheet]
        for top, left, rows in rectangles(changes):
            # Excel reads what it is given as if typed. The apostrophe keeps "=A1", "1-2" and "4.6" as text.
            typed = [[f"'{value}" if isinstance(value, str) and value else value for value in row] for row in rows]
            target.range((top + 1, left + 1)).value = typed

    def path(self) -> Path | None:
        """Book.fullname searches the disk for a workbook on OneDrive, and may find the wrong one."""
        found = Path(self.macro("XltrussPath")(self.book.name))
        return found if found.is_absolute() and found.is_file() else None

    def status(self, text: str) -> None:
        self.app.status_bar = text

    def show(self, cell: Cell) -> None:
        """Sheet.activate would raise wherever a second Excel is running."""
        self.macro("XltrussShow")(self.book.name, cell.sheet, cell.address)

    def calculate(self) -> None:
        self.app.calculate()

    @contextmanager
    def paused(self) -> Iterator[None]:
        with self.app.properties(calculation="manual", screen_updating=False):
            yield

    @contextmanager
    def scratch(self, content: bytes) -> Iterator["ExcelSession"]:
        sandbox = Path.home() / _MAC_SANDBOX
        with tempfile.TemporaryDirectory(
            dir=sandbox if sandbox.is_dir() else None, ignore_cleanup_errors=True
        ) as folder:
            path = Path(folder, f"xltruss-self-test-{os.getpid()}.xlsx")
            path.write_bytes(content)
            book = self.app.books.open(path)
            try:
                yield ExcelSession(book, self.with_macros)
            finally:
                book.close()


def main(action: str, language: str) -> None:
    from xltruss.sheets.macros.buttons import press

    session = ExcelSession(xlwings.Book.caller())
    try:
        message = press(action, session, language)
    finally:
        session.app.status_bar = False
    if message:
        session.macro("XltrussTell")(message)
