"""The cells of a sheet, as they are read and as they are to be written."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from xltruss.errors import column_letters

Position = tuple[int, int]  # row and column, from 0
# A cell that is not empty: str, float, bool, datetime, or one of the wrappers in project.values.
Grid = dict[Position, object]
Written = str | float | None  # None clears the cell; text stays text, even if it starts with "="


@dataclass(frozen=True)
class Expected:
    """The value that a formula will show. A file saves it for previewers; a live spreadsheet works it out itself."""

    value: str | float
    otherwise: str | None = None  # what a file puts in the cell if its formula is gone


Changes = Mapping[Position, Written | Expected]


@dataclass(frozen=True, kw_only=True)
class Block:
    """A rectangle of cells. Rows and columns count from 0, and the last of each is inside it."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    def __contains__(self, position: Position) -> bool:
        row, column = position
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def __str__(self) -> str:
        return f"{column_letters(self.left)}{self.top + 1}:{column_letters(self.right)}{self.bottom + 1}"


@dataclass(frozen=True, kw_only=True)
class SheetLayout:
    """What makes a sheet look other than its values read. What lies below its last filled row may be left out."""

    merged: tuple[Block, ...] = ()
    hidden_rows: frozenset[int] = frozenset()  # by a filter, by an outline or by hand


def rectangles(changes: Changes) -> Iterator[tuple[int, int, list[list[Written]]]]:
    """Cut the changes into blocks (top, left, rows), because a live spreadsheet is slow cell by cell."""
    runs: list[tuple[int, int, list[Written]]] = []
    for (row, column), value in sorted(changes.items()):
        if isinstance(value, Expected):
            continue
        if runs and runs[-1][0] == row and runs[-1][1] + len(runs[-1][2]) == column:
            runs[-1][2].append(value)
        else:
            runs.append((row, column, [value]))
    blocks: list[tuple[int, int, list[list[Written]]]] = []
    for row, column, values in sorted(runs, key=lambda run: (run[1], len(run[2]), run[0])):
        top, left, rows = blocks[-1] if blocks else (-1, -1, [[]])
        if (top + len(rows), left, len(rows[0])) == (row, column, len(values)):
            rows.append(values)
        else:
            blocks.append((row, column, [values]))
    yield from blocks
