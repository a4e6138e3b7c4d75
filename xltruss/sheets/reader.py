"""Finding the inputs in a workbook, however its rows, columns and sheets have been moved."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from xltruss.errors import Cell, Problem, refusal, unknown_name
from xltruss.language import Message, listing
from xltruss.language import table as texts
from xltruss.project.fields import specs
from xltruss.project.inputs import Inputs
from xltruss.project.reading import Draft, Entry, Row
from xltruss.project.tables import TABLES
from xltruss.project.values import UnreadableError, is_blank, is_other_unit, read_value, split_section, tidy
from xltruss.sheets.host import Grid, Layout
from xltruss.sheets.plan import COLUMNS, INPUT_NAMES, KEY, STATE_KEY

_MOST_ROWS_ABOVE_KEYS, _MOST_INPUT_ROWS = 200, 2000
_HEADING_UNIT = re.compile(r"[,(\[]([^,()\[\]]+)[)\]]?\s*$")
_WORDS = re.compile(r"[^\W\d_]{2,}(?:[:,.]? [^\W\d_]+)")


@dataclass
class FoundTable:
    sheet: str
    key_row: int
    columns: dict[str, int]
    heading_row: int
    rows: list[int] = field(default_factory=list)
    note_rows: set[int] = field(default_factory=set)


@dataclass
class Found:
    draft: Draft
    tables: dict[str, FoundTable]
    markers: dict[str, Cell]  # of the result sheets and the two hidden ones
    copies: list[Cell]  # the markers of a user's copies of result sheets


def _keys(grids: dict[str, Grid]) -> list[tuple[str, str, Cell]]:
    found = []
    for sheet, grid in grids.items():
        own = [
            (match[1].lower(), match[2], Cell(sheet, *position))
            for position, value in grid.items()
            if isinstance(value, str) and "." in value and (match := KEY.fullmatch(value))
        ]
        # The state sheet holds a copy of the inputs, key cells and all.
        state = [key for key in own if f"{key[0]}.{key[1]}" == STATE_KEY]
        found += state or sorted(own, key=lambda key: (key[2].row, key[2].column))
    return found


def _locate(table: str, keys: list[tuple[str, Cell]], problems: list[Problem]) -> FoundTable | None:
    known = {column.lower(): column for column in COLUMNS[table]}
    rows: dict[tuple[str, int], list[tuple[str, Cell]]] = {}
    for typed, cell in keys:
        rows.setdefault((cell.sheet, cell.row), []).append((typed, cell))
    # A lone key elsewhere is a note that mentions it.
    headers = [row for row in rows.values() if len(row) > 1] or list(rows.values())
    if len(headers) != 1:
        first, second = (headers[0][0][1], headers[1][0][1]) if headers else (None, None)
        key = "error.table_twice" if headers else "error.table_missing"
        problems.append(Problem(Message(key, first=first, key=f"{table}.{COLUMNS[table][0]}"), table, second))
        return None
    count, start = len(problems), headers[0][0][1]
    columns: dict[str, int] = {}
    for typed, cell in headers[0]:
        if typed.lower() not in known:
            problems.append(Problem(unknown_name(typed, COLUMNS[table]), table, cell))
        elif columns.setdefault(known[typed.lower()], cell.column) != cell.column:
            first = Cell(cell.sheet, cell.row, columns[known[typed.lower()]])
            problems.append(Problem(Message("error.repeated", typed=typed, first=first), table, cell))
    if len(problems) == count:
        missing = [f"{table}.{column}" for column in COLUMNS[table] if column not in columns]
        problems += [Problem(Message("error.column_missing", key=key), table, start) for key in missing]
    return FoundTable(start.sheet, start.row, columns, start.row - 1) if len(problems) == count else None


def _read_headings(name: str, found: FoundTable, grid: Grid, problems: list[Problem]) -> None:
    """Nothing is read from above the keys, so refuse a row typed there, and a heading that shows another unit."""
    labels = {column: texts()[f"{'sheet' if name == 'inputs' else 'column'}.{column}"] for column in found.columns}
    for row in range(found.key_row - 1, max(-1, found.key_row - _MOST_ROWS_ABOVE_KEYS), -1):
        shown = (str(grid.get((row, at))).split(", ")[0] in labels[column] for column, at in found.columns.items())
        if any(shown):
            found.heading_row = row
            break
    for row in range(found.heading_row + 1, found.key_row):
        filled = {at: grid[row, at] for at in found.columns.values() if not is_blank(grid.get((row, at)))}
        if filled and not _is_note(list(filled.values())):
            problems.append(Problem(Message("error.above_keys"), name, Cell(found.sheet, row, min(filled))))
    for column, spec in specs(TABLES[name].row).items() if name in TABLES else ():
        place = Cell(found.sheet, found.heading_row, found.columns[column])
        if unit := _HEADING_UNIT.search(str(grid.get((place.row, place.column)))):
            problems += _other_unit(f"{name}.{column}", spec.unit, Entry(unit[1], place))


def _other_unit(name: str, unit: str, shown: Entry) -> list[Problem]:
    if not (unit and isinstance(shown.raw, str) and is_other_unit(shown.raw, unit)):
        return []
    return [Problem(Message("error.other_unit", shown=shown.raw, unit=unit), name, shown.place)]


def _is_note(values: list[object]) -> bool:
    """A row with nothing but a few words in one cell."""
    text = values[0]
    return len(values) == 1 and isinstance(text, str) and bool(_WORDS.search(tidy(text))) and not split_section(text)


def _rows(table: FoundTable, grid: Grid, most: int) -> list[Row]:
    """Stop at one row more than `most`, which is enough for the table to be refused."""
    columns = set(table.columns.values())
    rows = []
    for number in sorted({row for row, column in grid if row > table.key_row and column in columns}):
        row = {
            name: Entry(grid.get((number, column)), Cell(table.sheet, number, column))
            for name, column in table.columns.items()
        }
        filled = [entry.raw for entry in row.values() if not is_blank(entry.raw)]
        if filled and _is_note(filled):
            table.note_rows.add(number)
        elif filled:
            table.rows.append(number)
            rows.append(row)
            if len(rows) > most:
                break
    return rows


def _agree(name: str, first: object, second: object) -> bool:
    try:
        return first == second or bool(
            read_value(first, specs(Inputs)[name]) == read_value(second, specs(Inputs)[name])
        )
    except (UnreadableError, KeyError):
        return False


def _add_inputs(draft: Draft, table: FoundTable, grid: Grid) -> None:
    known = {name.lower(): name for name in INPUT_NAMES}
    rows = _rows(table, grid, _MOST_INPUT_ROWS)
    if len(rows) > _MOST_INPUT_ROWS:
        raise refusal("too_many_rows", "inputs", rows[-1]["name"].place, most=_MOST_INPUT_ROWS)
    for row in rows:
        draft.stop_if_hopeless()
        typed, entry = row["name"].raw, row["value"]
        if is_blank(typed):
            continue
        name = known.get(tidy(str(typed)).lower())
        if name is None:
            draft.problems.append(Problem(unknown_name(str(typed), INPUT_NAMES), "", row["name"].place))
        elif not _agree(name, draft.values.setdefault(name, entry).raw, entry.raw):
            message = Message("error.repeated", typed=name, first=draft.values[name].place)
            draft.problems.append(Problem(message, name, entry.place))
        if name in specs(Inputs):
            draft.problems += _other_unit(name, specs(Inputs)[name].unit, row["unit"])
    place = Cell(table.sheet, table.key_row, table.columns["name"])
    draft.problems += [
        Problem(Message("error.input_missing"), name, place) for name in INPUT_NAMES if name not in draft.values
    ]


def _mind_layout(name: str, table: FoundTable, layout: Layout, draft: Draft) -> None:
    columns = [table.columns["value"]] if name == "inputs" else table.columns.values()
    for block in layout.merged:
        covered = [(row, column) for row in table.rows for column in columns if (row, column) in block]
        if set(covered) - {(block.top, block.left)}:
            place = Cell(table.sheet, block.top, block.left)
            draft.problems.append(Problem(Message("error.merged_input", cells=str(block)), name, place))
    if hidden := [row for row in table.rows if row in layout.hidden_rows]:
        message = Message("notice.hidden_rows", rows=listing([str(row + 1) for row in hidden]))
        draft.notices.append(Problem(message, name, Cell(table.sheet, hidden[0], min(columns))))


def read_inputs(grids: dict[str, Grid], layout_of: Callable[[str], Layout] | None = None) -> Found:
    """Return the raw inputs with their cells. `read_project(found.draft)` then reads them, or lists every problem."""
    keys = _keys(grids)
    if not any(table in COLUMNS for table, _, _ in keys):
        raise refusal("not_ours")
    draft, tables = Draft(), {}
    for name in COLUMNS:
        table = _locate(name, [(column, cell) for own, column, cell in keys if own == name], draft.problems)
        if table is None:
            continue
        tables[name] = table
        _read_headings(name, table, grids[table.sheet], draft.problems)
        if name == "inputs":
            _add_inputs(draft, table, grids[table.sheet])
        else:
            draft.tables[name] = _rows(table, grids[table.sheet], TABLES[name].most_rows)
            draft.table_places[name] = Cell(table.sheet, table.key_row + 1, min(table.columns.values()))
    if layout_of:
        layouts = {sheet: layout_of(sheet) for sheet in {table.sheet for table in tables.values()}}
        for name, table in tables.items():
            _mind_layout(name, table, layouts[table.sheet], draft)
    # A copy that the user keeps of a result sheet has a longer name, such as "Summary (2)", and is left alone.
    marked = sorted((key for key in keys if key[0] not in COLUMNS), key=lambda key: len(key[2].sheet))
    markers = {f"{table}.{name}": cell for table, name, cell in reversed(marked)}
    return Found(draft, tables, markers, [cell for table, _, cell in marked if cell not in markers.values()])
