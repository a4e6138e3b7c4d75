"""An open workbook as a host that minds what a file's reader and writer mind: merges, hidden rows, Tables, arrays."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Protocol

from xltruss.errors import Cell, refusal
from xltruss.project.values import stored
from xltruss.sheets.cells import Block, Changes, Expected, Grid, Position, SheetLayout, Written
from xltruss.sheets.hosts.host import Host

_MOST_ROWS_BRIDGED = 100  # a longer gap is skipped, so that one stray cell far below costs nothing


@dataclass(frozen=True, kw_only=True)
class Structure:
    """What a sheet holds beside its values."""

    layout: SheetLayout
    arrays: tuple[Block, ...] = ()
    table_rows: tuple[tuple[str, Block], ...] = ()  # the header and the totals of each Table, by its name


class LiveSheets(Host, Protocol):
    def structure(self, sheet: str, bands: list[Block]) -> Structure:
        """Return at least what touches these blocks."""


def block_at(top: int, left: int, height: int, width: int) -> Block:
    return Block(top=top, left=left, bottom=top + height - 1, right=left + width - 1)


def around(positions: Collection[Position]) -> Block:
    rows, columns = zip(*positions, strict=True)
    return Block(top=min(rows), left=min(columns), bottom=max(rows), right=max(columns))


def _bands(positions: Iterable[Position]) -> Iterator[Block]:
    band: list[Position] = []
    for position in sorted(positions):
        if band and position[0] - band[-1][0] > _MOST_ROWS_BRIDGED:
            yield around(band)
            band = []
        band.append(position)
    if band:
        yield around(band)


class LiveHost:
    """Nothing reaches the workbook before `commit`, so that a refusal on one sheet leaves them all as they were."""

    def __init__(self, sheets: LiveSheets) -> None:
        self._sheets = sheets
        self._grids: dict[str, Grid] = {}
        self._waiting: dict[str, dict[Position, Written]] = {}

    def read(self) -> dict[str, Grid]:
        self._grids = self._sheets.read()
        return self._grids

    def layout(self, sheet: str) -> SheetLayout:
        return self._sheets.structure(sheet, list(_bands(self._grids[sheet]))).layout

    def write(self, sheet: str, changes: Changes) -> None:
        if values := {at: value for at, value in changes.items() if not isinstance(value, Expected)}:
            self._waiting.setdefault(sheet, {}).update(values)

    def commit(self) -> None:
        waiting, self._waiting = self._waiting, {}
        batches = [(sheet, batch) for sheet, changes in waiting.items() for batch in self._batches(sheet, changes)]
        for sheet, batch in batches:
            if batch:
                self._sheets.write(sheet, batch)

    def _batches(self, sheet: str, changes: dict[Position, Written]) -> list[dict[Position, Written]]:
        """Shown and hidden rows go apart, because Excel misplaces a block that is written across a filter."""
        structure, grid = self._sheets.structure(sheet, list(_bands(changes))), self._grids[sheet]
        hidden_rows = structure.layout.hidden_rows
        for block in structure.arrays:
            touched = [at for at in changes if at in block]
            if touched and block.size > 1:
                raise refusal("array_formula", "", Cell.at(sheet, min(touched)), cells=str(block))
        for name, block in structure.table_rows:
            for at in sorted(at for at in changes if at in block):
                if changes.pop(at) != stored(grid.get(at)):
                    raise refusal("table_header", "", Cell.at(sheet, at), table=name)
        for block in structure.layout.merged:
            for at in sorted(at for at in changes if at in block and at != (block.top, block.left)):
                if changes[at] is not None:
                    raise refusal("merged", "", Cell.at(sheet, at))
                if at not in grid:
                    del changes[at]
        return [
            {at: value for at, value in changes.items() if (at[0] in hidden_rows) == is_hidden}
            for is_hidden in (False, True)
        ]
