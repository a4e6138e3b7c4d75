"""What a cell function is given, read the same way as any other typed value."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from xltruss.errors import Cell, InputError, Problem, refusal, unknown_name
from xltruss.language import table
from xltruss.project.fields import Spec
from xltruss.project.values import UnreadableError, fold, is_blank, read_value
from xltruss.sheets.cells import Grid, Position, SheetLayout


@dataclass(frozen=True)
class Area:
    """One argument: a range, an array or a single value. Positions count from its own corner."""

    cells: Grid
    _: KW_ONLY
    height: int = 1
    width: int = 1
    corner: Cell | None = None  # None unless it is a range
    layout: SheetLayout = field(default_factory=SheetLayout)  # counted from the sheet's corner

    @classmethod
    def of(cls, rows: Sequence[Sequence[object]], corner: Cell | None = None) -> "Area":
        cells = {(r, c): raw for r, row in enumerate(rows) for c, raw in enumerate(row) if raw not in (None, "")}
        return cls(cells, height=len(rows), width=len(rows[0]), corner=corner)

    def place(self, row: int = 0, column: int = 0) -> Cell | None:
        corner = self.corner
        return Cell(corner.sheet, row=corner.row + row, column=corner.column + column) if corner else None

    def single(self, name: str) -> object:
        if (self.height, self.width) != (1, 1):
            raise refusal("not_single", name, self.place())
        self.refuse_merged(name, [(0, 0)])
        return self.cells.get((0, 0))

    def refuse_merged(self, name: str, positions: Iterable[Position]) -> None:
        """A merged range shows its first cell's value over all the others, which do not hold it."""
        places = [place for at in positions if (place := self.place(*at))] if self.layout.merged else []
        for block in self.layout.merged:
            for place in places:
                if (at := (place.row, place.column)) in block and at != (block.top, block.left):
                    raise refusal(
                        "merged_input", name, Cell(place.sheet, row=block.top, column=block.left), cells=str(block)
                    )

    def hidden_rows(self) -> list[int]:
        """Return the sheet's rows that hold something of this range, and are not shown."""
        top = self.corner.row if self.corner else 0
        return sorted({top + row for row, _ in self.cells} & self.layout.hidden_rows)


class NoAnswerError(InputError):
    """The input is sound, yet there is no such value: the cell shows #N/A."""


def no_answer(key: str, /, **values: object) -> NoAnswerError:
    return NoAnswerError(refusal(key, **values).problems)


def value_of(area: Area, name: str, spec: Spec) -> Any:
    try:
        return read_value(area.single(name), spec)
    except UnreadableError as error:
        raise InputError([Problem(error.message, name=name, place=area.place())]) from None


def one_of(area: Area, name: str, known: Collection[str]) -> str:
    """Return the name that was meant. Where `T1-1` and `T11` both exist, only the exact spelling will do."""
    typed: str = value_of(area, name, Spec("text"))
    if typed in known:
        return typed
    if not typed:
        raise refusal("empty", name, area.place())
    alike = [one for one in known if one.casefold() == typed.casefold()]
    if len(alike) != 1:
        raise InputError([Problem(unknown_name(typed, known), name=name, place=area.place())])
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
    area.refuse_merged(name, ((row, at) for row in rows for at in places.values() if at < area.width))
    return [
        {
            column: (filled.get((row, places.get(column, -1))), area.place(row, places.get(column, 0)))
            for column in columns
        }
        for row in rows
    ]


def split_pair(pairs: Sequence[Area], name: str) -> tuple[Area | None, Sequence[Area]]:
    """Return the value of the pair with that name, if there is one, and the other pairs."""
    names = [value_of(one, "overrides", Spec("name")).lower() for one, _ in zip(pairs[::2], pairs[1::2], strict=False)]
    if name not in names:
        return None, pairs
    if names.count(name) > 1:
        raise refusal("repeated_override", name)
    at = 2 * names.index(name)
    return pairs[at + 1], [*pairs[:at], *pairs[at + 2 :]]
