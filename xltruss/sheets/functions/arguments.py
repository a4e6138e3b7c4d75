"""What a cell function is given, read the same way as any other typed value."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from xltruss.errors import Cell, InputError, Problem, refusal, unknown_name
from xltruss.language import table
from xltruss.project.fields import Spec
from xltruss.project.values import UnreadableError, fold, is_blank, read_value
from xltruss.sheets.host import Grid


@dataclass(frozen=True)
class Area:
    """One argument: a range, an array or a single value. Positions count from its own corner."""

    cells: Grid
    height: int = 1
    width: int = 1
    corner: Cell | None = None  # None unless it is a range

    @classmethod
    def of(cls, rows: Sequence[Sequence[object]], corner: Cell | None = None) -> "Area":
        cells = {(r, c): raw for r, row in enumerate(rows) for c, raw in enumerate(row) if raw not in (None, "")}
        return cls(cells, len(rows), len(rows[0]), corner)

    def place(self, row: int = 0, column: int = 0) -> Cell | None:
        corner = self.corner
        return Cell(corner.sheet, corner.row + row, corner.column + column) if corner else None

    def single(self, name: str) -> object:
        if (self.height, self.width) != (1, 1):
            raise refusal("not_single", name, self.place())
        return self.cells.get((0, 0))


class NoAnswerError(InputError):
    """The input is sound, yet there is no such value: the cell shows #N/A."""


def no_answer(key: str, /, **values: object) -> NoAnswerError:
    return NoAnswerError(refusal(key, **values).problems)


def value_of(area: Area, name: str, spec: Spec) -> Any:
    try:
        return read_value(area.single(name), spec)
    except UnreadableError as error:
        raise InputError([Problem(error.message, name, area.place())]) from None


def one_of(area: Area, name: str, known: Collection[str]) -> str:
    """Return the name that was meant. Where `T1-1` and `T11` both exist, only the exact spelling will do."""
    typed: str = value_of(area, name, Spec("text"))
    if typed in known:
        return typed
    if not typed:
        raise refusal("empty", name, area.place())
    alike = [one for one in known if one.casefold() == typed.casefold()]
    if len(alike) != 1:
        raise InputError([Problem(unknown_name(typed, known), name, area.place())])
    return alike[0]


def _column_named(raw: object, name: str, columns: Sequence[str]) -> str | None:
    typed = fold(raw) if isinstance(raw, str) else ""
    for column in columns:
        if typed and typed in map(fold, (column, f"{name}.{column}", *table().get(f"column.{column}", ()))):
            return column
    return None


def records(area: Area, name: str, columns: Sequence[str]) -> list[dict[str, tuple[object, Cell | None]]]:
    """Return each filled row by column. The columns are in order, unless the first row names every one it has."""
    filled = {position: raw for position, raw in area.cells.items() if not is_blank(raw)}
    rows = sorted({row for row, _ in filled})
    header = {at: _column_named(raw, name, columns) for (row, at), raw in filled.items() if row == rows[0]}
    places = {column: at for at, column in enumerate(columns)}
    if header and all(header.values()) and len(set(header.values())) == len(header):
        places, rows = {column: at for at, column in header.items() if column}, rows[1:]
    if stray := [position for position in filled if position[1] not in places.values()]:
        raise refusal("row_too_long", name, area.place(*min(stray)), columns=", ".join(columns))
    return [
        {
            column: (filled.get((row, places.get(column, -1))), area.place(row, places.get(column, 0)))
            for column in columns
        }
        for row in rows
    ]
