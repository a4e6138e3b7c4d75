"""The cells of one input table. Each filled cell is read or refused, and whatever is left is named in a warning."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from itertools import product

from xltruss.errors import Cell, Problem, refusal, unknown_name
from xltruss.language import LANGUAGES, Message, listing
from xltruss.language import table as texts
from xltruss.project.draft import Draft
from xltruss.project.entries import Entry, Row
from xltruss.project.families import FAMILIES
from xltruss.project.fields import Spec, required, specs
from xltruss.project.inputs import Inputs
from xltruss.project.quantities import is_other_unit, known_unit, split_leaves
from xltruss.project.tables import TABLES
from xltruss.project.values import ErrorValue, is_blank, is_readable, read_value, split_section, stored, tidy
from xltruss.sheets.cells import Grid, Position, SheetLayout
from xltruss.sheets.plan import INPUT_NAMES, column_heading

_MOST_ROWS_ABOVE_KEYS, _MOST_INPUT_ROWS, _MOST_QUOTED, _MOST_COLUMNS = 200, 2000, 40, 60
_HEADING_UNIT = re.compile(r"[,(\[]([^,()\[\]]+)[)\]]?\s*$")
_WORDS = re.compile(r"[^\W\d_]{2,}(?:[:,.]? [^\W\d_]+)")
_FIELD = re.compile(r"[^\s,;|]+")


@dataclass(kw_only=True)
class FoundTable:
    name: str
    sheet: str
    key_row: int
    heading_row: int
    top_row: int  # the first of its own: its title, its help, its headings or its keys
    columns: dict[str, int]
    label_columns: dict[str, int] = field(default_factory=dict)  # `input` and `help`, beside the single inputs
    rows: list[int] = field(default_factory=list)
    note_rows: set[int] = field(default_factory=set)
    end_row: float = math.inf  # the first that belongs to a table below it

    def cells_in_use(self) -> set[Position]:
        columns = (*self.columns.values(), *self.label_columns.values())
        return {(row, column) for row in (self.heading_row, self.key_row, *self.rows) for column in columns}


@cache
def _own_texts(*sections: str) -> set[str]:
    return {text for key, both in texts().items() if key.startswith(sections) for text in both}


def _quoted(raw: object) -> str:
    raw = raw.code if isinstance(raw, ErrorValue) else stored(raw)
    text = f"{raw:g}" if isinstance(raw, float) else tidy(str(raw)) if isinstance(raw, str | int) else "…"
    return text if len(text) <= _MOST_QUOTED else text[:_MOST_QUOTED] + "…"


def _is_section(raw: object) -> bool:
    leaves = split_leaves(raw)
    return bool(split_section(leaves[1] if leaves else raw))


def _agree(name: str, first: object, second: object) -> bool:
    spec = specs(Inputs).get(name)
    if first == second or not (spec and is_readable(first, spec) and is_readable(second, spec)):
        return first == second
    return bool(read_value(first, spec) == read_value(second, spec))


class TableCells:
    """A cell joins `accounted` when it is read or refused. `name_the_rest` warns of all the others."""

    def __init__(self, table: FoundTable, grid: Grid, draft: Draft, keys_above: int) -> None:
        """`keys_above` is the key row of the table over this one, or −1."""
        self.table, self.grid, self.draft = table, grid, draft
        self.specs = specs(TABLES[table.name].row) if table.name in TABLES else {}
        self.accounted: set[Position] = {(table.key_row, column) for column in table.columns.values()}
        self.has_groups = False
        self._read_headings(keys_above)

    def _cell(self, row: int, column: int) -> Cell:
        return Cell(self.table.sheet, row=row, column=column)

    def _refuse(self, message: Message, row: int, column: int) -> None:
        self.draft.problems.append(Problem(message, name=self.table.name, place=self._cell(row, column)))

    def _filled(self, row: int) -> dict[str, object]:
        cells = {name: self.grid.get((row, column)) for name, column in self.table.columns.items()}
        return {name: raw for name, raw in cells.items() if not is_blank(raw)}

    def _read_headings(self, keys_above: int) -> None:
        """Nothing is read from above the keys, so refuse a row typed there, and a heading that shows another unit."""
        table = self.table
        labels = {name: texts()[f"{'column' if self.specs else 'sheet'}.{name}"] for name in table.columns}
        for row in range(table.key_row - 1, max(keys_above, table.key_row - _MOST_ROWS_ABOVE_KEYS), -1):
            if any(str(raw).split(", ")[0] in labels[name] for name, raw in self._filled(row).items()):
                table.heading_row = table.top_row = row
                break
        if table.top_row == table.key_row and self._is_title(table.key_row - 2):
            table.top_row -= 1  # its headings were reworded
        while self._is_title(table.top_row - 1):
            table.top_row -= 1
        for row in range(table.heading_row + 1, table.key_row):
            if (filled := self._filled(row)) and not self._is_note(filled):
                self._refuse(Message("error.above_keys"), row, min(table.columns[name] for name in filled))
        for name, raw in self._filled(table.heading_row).items() if self.specs else ():
            is_ours = any(raw == column_heading(table.name, name, *one) for one in product(FAMILIES, LANGUAGES))
            if not is_ours and (shown := _HEADING_UNIT.search(str(raw))):
                place = self._cell(table.heading_row, table.columns[name])
                self._compare_unit(f"{table.name}.{name}", self.specs[name].unit, Entry(shown[1], place=place))

    def _is_title(self, row: int) -> bool:
        cells = [raw for column in range(_MOST_COLUMNS) if (raw := self.grid.get((row, column))) is not None]
        return len(cells) == 1 and cells[0] in _own_texts("table.", "table_help.")

    def _compare_unit(self, name: str, unit: str, shown: Entry) -> None:
        if not unit or is_blank(shown.raw):
            return
        text = _quoted(shown.raw)
        if is_other_unit(text, unit):
            self.draft.problems.append(
                Problem(Message("error.other_unit", shown=text, unit=unit), name=name, place=shown.place)
            )
        elif not known_unit(text):
            self.draft.notices.append(
                Problem(Message("notice.unknown_unit", shown=text, unit=unit), name=name, place=shown.place)
            )

    def _is_datum(self, word: str) -> bool:
        """A number, a short id such as `F`, or one of the table's choices."""
        is_id = word.isupper() and len(word) <= 2
        choices = (spec for spec in self.specs.values() if spec.choices)
        return is_id or any(map(str.isdigit, word)) or any(is_readable(word, spec) for spec in choices)

    def _is_note(self, filled: dict[str, object]) -> bool:
        """A row with nothing but a few words in one cell."""
        text, *others = filled.values()
        if others or not isinstance(text, str) or not _WORDS.search(tidy(text)) or _is_section(text):
            return False
        words = _FIELD.findall(text[:500])
        return not self.specs or 2 * sum(map(self._is_datum, words)) <= len(words)

    def _is_row_in_one_cell(self, filled: dict[str, object]) -> bool:
        (name, text), *others = filled.items()
        if others or not self.specs or not isinstance(text, str) or _is_section(text):
            return False
        spec = self.specs[name]
        is_one_value = spec.kind not in ("name", "text") and is_readable(text, spec)
        return not is_one_value and len(_FIELD.findall(text)) >= max(2, len(required(TABLES[self.table.name].row)))

    def _rows(self, most: int) -> dict[int, Row]:
        """Stop at one row more than `most`, which is enough for the table to be refused."""
        table, columns = self.table, set(self.table.columns.values())
        rows: dict[int, Row] = {}
        filled_rows = {row for row, column in self.grid if table.key_row < row < table.end_row and column in columns}
        for number in sorted(filled_rows):
            self.draft.stop_if_hopeless()
            filled = self._filled(number)
            if not filled:
                continue
            if self._is_note(filled):
                table.note_rows.add(number)
            elif self._is_row_in_one_cell(filled):
                ((name, text),) = filled.items()
                message = Message("error.one_cell", typed=_quoted(text), columns=", ".join(table.columns))
                self._refuse(message, number, table.columns[name])
            else:
                rows[number] = {
                    name: Entry(self.grid.get((number, column)), place=self._cell(number, column))
                    for name, column in table.columns.items()
                }
            if len(rows) > most:
                break
        return rows

    def read_rows(self) -> None:
        table = self.table
        rows = self._rows(TABLES[table.name].most_rows)
        table.rows = list(rows)
        self.accounted |= {(row, column) for row in rows for column in table.columns.values()}
        # A column of a later format than the workbook's is empty.
        self.draft.tables[table.name] = [dict.fromkeys(self.specs, Entry(None)) | row for row in rows.values()]
        self.draft.table_places[table.name] = self._cell(table.key_row + 1, min(table.columns.values()))

    def read_single_inputs(self) -> None:
        table, draft, known = self.table, self.draft, {name.lower(): name for name in INPUT_NAMES}
        rows = self._rows(_MOST_INPUT_ROWS)
        if len(rows) > _MOST_INPUT_ROWS:
            raise refusal("too_many_rows", "inputs", rows[max(rows)]["name"].place, most=_MOST_INPUT_ROWS)
        self._find_labels()
        for number, row in rows.items():
            draft.stop_if_hopeless()
            typed, entry = row["name"].raw, row["value"]
            if is_blank(typed):
                continue
            name = known.get(tidy(str(typed)).lower())
            if name is None:
                draft.problems.append(Problem(unknown_name(str(typed), INPUT_NAMES), place=row["name"].place))
                continue
            if not _agree(name, draft.values.setdefault(name, entry).raw, entry.raw):
                message = Message("error.repeated", typed=name, first=draft.values[name].place)
                draft.problems.append(Problem(message, name=name, place=entry.place))
            spec = specs(Inputs).get(name, Spec("text"))
            self._compare_unit(name, spec.unit, row["unit"])
            table.rows.append(number)
            self.accounted |= {(number, at) for key, at in table.columns.items() if key != "unit" or spec.unit}
            self.accounted |= {(number, at) for at in table.label_columns.values() if self._is_label(number, at, spec)}

    def _find_labels(self) -> None:
        """The columns of labels and help have no key. If they have lost their headings, they are told by place."""
        table = self.table
        for key, usual in (("input", table.columns["value"] - 1), ("help", table.columns["unit"] + 1)):
            headed = (
                column
                for (row, column), raw in self.grid.items()
                if row == table.heading_row and raw in texts()[f"sheet.{key}"]
            )
            if (column := next(headed, usual)) >= 0 and column not in table.columns.values():
                table.label_columns[key] = column
        columns = set(table.label_columns.values())
        headings = {at for at, raw in self.grid.items() if at[1] in columns and raw in _own_texts("heading")}
        self.accounted |= headings
        self.has_groups = any(row > table.key_row for row, _ in headings)

    def _is_label(self, row: int, column: int, spec: Spec) -> bool:
        """Labels may be reworded. What would do as the input's value was typed in the wrong column."""
        raw = self.grid.get((row, column))
        if not isinstance(raw, str):
            return False
        return raw in _own_texts("input.", "help.") or spec.kind in ("name", "text") or not is_readable(raw, spec)

    def mind_layout(self, layout: SheetLayout, may_fold: bool) -> None:
        """`may_fold` is for a workbook whose groups of inputs come folded."""
        table = self.table
        columns = list(table.columns.values()) if self.specs else [table.columns["value"]]
        for block in layout.merged:
            self.draft.stop_if_hopeless()
            rows = table.rows[bisect_left(table.rows, block.top) : bisect_right(table.rows, block.bottom)]
            covered = {(row, column) for column in columns if block.left <= column <= block.right for row in rows}
            first = (block.top, block.left)
            # `6x12 cm` across both sides says all that it shows.
            is_section = block.size == 2 and block.top == block.bottom and _is_section(self.grid.get(first))
            if covered - {first} and not is_section and any(at in self.grid for at in (first, *covered)):
                self._refuse(Message("error.merged_input", cells=str(block)), *first)
        hidden = [row for row in table.rows if row in layout.hidden_rows]
        if hidden and not (may_fold and self.has_groups):
            message = Message("notice.hidden_rows", rows=listing([str(row + 1) for row in hidden]))
            self.draft.notices.append(Problem(message, name=table.name, place=self._cell(hidden[0], min(columns))))

    def name_the_rest(self, taken: Iterable[int]) -> set[int]:
        """Warn of what else the table holds, and return its columns. It reaches to an empty or a `taken` column."""
        table = self.table
        top, end = table.heading_row, table.end_row
        filled = [at for at, raw in self.grid.items() if top <= at[0] < end and not is_blank(raw)]
        own = set(table.columns.values())
        others = set(taken) - own
        occupied = {column for _, column in filled} - others
        left, right = min(own), max(own)
        while left - 1 in occupied:
            left -= 1
        while right + 1 in occupied:
            right += 1
        columns = set(range(left, right + 1)) - others
        headings = {at for at in filled if at[0] == table.heading_row and isinstance(self.grid[at], str)}
        inside = {at for at in filled if at[1] in columns} - headings
        if rest := sorted(inside - self.accounted):
            cells = [f'{self._cell(*at).address} "{_quoted(self.grid[at])}"' for at in rest]
            message = Message("notice.unused_cells", cells=listing(cells))
            self.draft.notices.append(Problem(message, name=table.name, place=self._cell(*rest[0])))
        return columns
