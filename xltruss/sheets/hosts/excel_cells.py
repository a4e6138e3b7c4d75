"""Excel's cells: what bridge_excel.bas says of them, and what must be asked through xlwings."""

from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Any

from xltruss.errors import Cell
from xltruss.project.values import ErrorValue
from xltruss.sheets.cells import Block, Position, SheetLayout
from xltruss.sheets.file.formats import as_shown, number_kind
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.hosts.live import Structure, around, block_at

_ERROR_TEXTS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")
_TEXT_FORMAT = "@"


def _raw(value: object) -> object:
    return float(value) if isinstance(value, Decimal) else value  # VBA's Currency


def _unplaced(value: object) -> object:
    """Inside an array no description marks the errors. Those that xlwings has no text for come as COM codes."""
    if value in _ERROR_TEXTS or (isinstance(value, int) and 2000 <= value + 2146828288 < 2100):
        return ErrorValue(value if isinstance(value, str) else "#VALUE!")
    return _raw(value)


def extent(description: str) -> tuple[Cell, int, int]:
    row, column, height, width, sheet = description.split("\n", 1)[0].split("\t", 4)
    return Cell(sheet, row=int(row) - 1, column=int(column) - 1), int(height), int(width)


def _lines(description: str) -> Iterator[tuple[Position, str, str]]:
    for line in filter(None, description.split("\n")[1:]):
        row, column, kind, detail = line.split("\t", 3)
        yield (int(row) - 1, int(column) - 1), kind, detail


def structure_from(description: str) -> Structure:
    """These lines count from the sheet's corner, and not from the range's."""
    found: dict[str, list[tuple[str, Block]]] = {"merged": [], "hidden": [], "array": [], "table": []}
    for at, kind, detail in dict.fromkeys(_lines(description)):
        if kind in found:
            height, width, *name = detail.split("\t")
            found[kind].append(("".join(name), block_at(*at, int(height), int(width))))
    layout = SheetLayout(
        merged=tuple(block for _, block in found["merged"]),
        hidden_rows=frozenset(block.top for _, block in found["hidden"]),
    )
    return Structure(
        layout=layout, arrays=tuple(block for _, block in found["array"]), table_rows=tuple(found["table"])
    )


def area_from(values: list[list[object]], description: str | None) -> Area:
    """Join a range's values to what the VBA function Described says of it."""
    if not description:
        return Area.of([[_unplaced(value) for value in row] for row in values])
    cells = Area.of([[_raw(value) for value in row] for row in values]).cells
    for at, kind, detail in _lines(description):
        if kind == "error":
            cells[at] = ErrorValue(detail)
        elif kind == "format" and isinstance(number := cells[at], int | float):
            cells[at] = as_shown(number, number_kind(detail))
    corner, height, width = extent(description)
    return Area(cells, height=height, width=width, corner=corner, layout=structure_from(description).layout)


def range_of(sheet: Any, block: Block) -> Any:
    return sheet.range((block.top + 1, block.left + 1), (block.bottom + 1, block.right + 1))


def _block_of(cells: Any) -> Block:
    return block_at(cells.row - 1, cells.column - 1, *cells.shape)


def _halves(block: Block) -> tuple[Block, Block]:
    height, width = block.bottom - block.top + 1, block.right - block.left + 1
    if height > 1:
        half = height // 2
        return block_at(block.top, block.left, half, width), block_at(
            block.top + half, block.left, height - half, width
        )
    half = width // 2
    return block_at(block.top, block.left, 1, half), block_at(block.top, block.left + half, 1, width - half)


def _merges(sheet: Any, block: Block) -> Iterator[Block]:
    cells = range_of(sheet, block)
    if cells.merge_cells is False:
        return
    if (block.top, block.left) == (block.bottom, block.right):
        yield _block_of(cells.merge_area)
    else:
        for half in _halves(block):
            yield from _merges(sheet, half)


def structure_by_asking(sheet: Any, bands: list[Block]) -> Structure:
    """The slow way, for a workbook whose macros have no XltrussStructure."""
    rows = (row for band in bands for row in range(band.top, band.bottom + 1))
    layout = SheetLayout(
        merged=tuple(dict.fromkeys(merge for band in bands for merge in _merges(sheet, band))),
        hidden_rows=frozenset(row for row in rows if sheet.range((row + 1, 1)).row_height == 0),
    )
    fixed = ((table.name, row) for table in sheet.tables for row in (table.header_row_range, table.totals_row_range))
    return Structure(layout=layout, table_rows=tuple((name, _block_of(row)) for name, row in fixed if row is not None))


def clear_misleading_formats(sheet: Any, numbers: Collection[Position]) -> None:
    """60 mm in a cell that shows `0 "cm"` would be read back as 600, and a Text cell would round it to a text."""
    if not numbers:
        return
    block = around(numbers)
    cells = range_of(sheet, block)
    code = cells.number_format  # None if they differ
    is_full = len(numbers) == (block.bottom - block.top + 1) * (block.right - block.left + 1)
    if code is not None and code != _TEXT_FORMAT and not number_kind(code):
        return
    if is_full and (code is not None or len(numbers) == 1):
        cells.number_format = "General"
        return
    for half in _halves(block):
        clear_misleading_formats(sheet, [at for at in numbers if at in half])
