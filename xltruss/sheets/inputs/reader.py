"""Finding the inputs in a workbook, however its rows, columns and sheets have been moved."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from xltruss.errors import Cell, InputError, Problem, refusal, unknown_name
from xltruss.language import LANGUAGES, Message
from xltruss.project.draft import Draft
from xltruss.project.entries import Entry
from xltruss.project.families import FAMILIES, Family, column_specs, input_specs, table_names
from xltruss.project.fields import AUTO, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import FORMAT_VERSION
from xltruss.project.tables import TABLES
from xltruss.project.values import is_readable, read_value, tidy
from xltruss.sheets.cells import Grid, SheetLayout
from xltruss.sheets.inputs.table_cells import FoundTable, TableCells
from xltruss.sheets.plan import COLUMNS, KEY, SINGLE_TABLES, STATE_KEY, column_heading

_MOST_ROWS_MISSED = 5  # one by one. More have gone with their table


class Vintage(NamedTuple):
    """It says which inputs, tables and columns a workbook must have."""

    version: int
    family: Family


_LATEST = Vintage(FORMAT_VERSION, FAMILIES[0])


@dataclass(kw_only=True)
class FoundInputs:
    draft: Draft
    tables: dict[str, FoundTable]  # those that the workbook has
    markers: dict[str, Cell]  # of the result sheets and the two hidden ones
    copies: list[Cell]  # the markers of a user's copies of result sheets
    is_format_1: bool
    family: Family  # that its cells were made for, whatever its method says


def _keys(grids: dict[str, Grid]) -> list[tuple[str, str, Cell]]:
    found = []
    for sheet, grid in grids.items():
        own = [
            (match[1].lower(), match[2], Cell.at(sheet, position))
            for position, value in grid.items()
            if isinstance(value, str) and "." in value and (match := KEY.fullmatch(value))
        ]
        # The state sheet holds a copy of the inputs, key cells and all.
        state = [key for key in own if f"{key[0]}.{key[1]}" == STATE_KEY]
        found += state or sorted(own, key=lambda key: (key[2].row, key[2].column))
    return found


def _columns_of(table: str, vintage: Vintage) -> list[str]:
    """Return the columns that such a workbook has."""
    if table not in TABLES:
        return list(COLUMNS[table])
    return [column for column, spec in column_specs(vintage.family, table).items() if spec.since <= vintage.version]


def _table_missing(table: str) -> Problem:
    return Problem(Message("error.table_missing", key=f"{table}.{COLUMNS[table][0]}"), name=table)


def _locate(table: str, keys: list[tuple[str, Cell]], vintage: Vintage, problems: list[Problem]) -> FoundTable | None:
    known = {column.lower(): column for column in COLUMNS[table]}
    rows: dict[tuple[str, int], list[tuple[str, Cell]]] = {}
    for typed, cell in keys:
        rows.setdefault((cell.sheet, cell.row), []).append((typed, cell))
    # A lone key elsewhere is a note that mentions it.
    headers = [row for row in rows.values() if len(row) > 1] or list(rows.values())
    if len(headers) > 1:
        problems.append(
            Problem(Message("error.table_twice", first=headers[0][0][1]), name=table, place=headers[1][0][1])
        )
    if len(headers) != 1:
        return None
    count, start = len(problems), headers[0][0][1]
    columns: dict[str, int] = {}
    for typed, cell in headers[0]:
        if typed.lower() not in known:
            problems.append(Problem(unknown_name(typed, COLUMNS[table]), name=table, place=cell))
        elif columns.setdefault(known[typed.lower()], cell.column) != cell.column:
            first = Cell(cell.sheet, row=cell.row, column=columns[known[typed.lower()]])
            problems.append(Problem(Message("error.repeated", typed=typed, first=first), name=table, place=cell))
    if len(problems) == count:
        missing = [f"{table}.{column}" for column in _columns_of(table, vintage) if column not in columns]
        problems += [Problem(Message("error.column_missing", key=key), name=table, place=start) for key in missing]
    if len(problems) > count:
        return None
    return FoundTable(
        name=table, sheet=start.sheet, key_row=start.row, heading_row=start.row - 1, top_row=start.row, columns=columns
    )


def _version(draft: Draft) -> int:
    try:
        return draft.format_version()
    except InputError:
        return FORMAT_VERSION  # `read_project` refuses it, in the project's language


def _headings_without_keys(name: str, vintage: Vintage, grids: dict[str, Grid], found: list[FoundTable]) -> Cell | None:
    """Return where a table still stands, if only its keys were deleted."""
    columns = _columns_of(name, vintage)
    labels = {
        column_heading(name, column, vintage.family, language): column for column in columns for language in LANGUAGES
    }
    for sheet, grid in grids.items():
        others = (table for table in found if table.sheet == sheet)
        taken = {(table.heading_row, column) for table in others for column in table.columns.values()}
        rows: dict[int, dict[str, int]] = {}
        for (row, column), raw in grid.items():
            if isinstance(raw, str) and raw in labels and (row, column) not in taken:
                rows.setdefault(row, {})[labels[raw]] = column
        for top, headed in rows.items():
            if len(headed) == len(columns) and any(row > top and column in headed.values() for row, column in grid):
                return Cell(sheet, row=top, column=min(headed.values()))
    return None


def _would_be_missed(name: str, draft: Draft) -> bool:
    """Fasteners can be counted only in timber joints, so no other project can have lost any."""
    if name == "fastener_counts" and "joints" in draft.values:
        raw, spec = draft.values["joints"].raw, specs(Inputs)["joints"]
        return is_readable(raw, spec) and read_value(raw, spec) not in ("none", "bolted", "punched_plates", AUTO)
    return TABLES[name].warn_if_missing


def _take_as_deleted(name: str, standing: Cell | None, vintage: Vintage, draft: Draft) -> None:
    """`read_project` refuses a deleted table that the project needs."""
    if standing:
        keys = ", ".join(f"{name}.{column}" for column in _columns_of(name, vintage))
        draft.problems.append(Problem(Message("error.keys_missing", keys=keys), name=name, place=standing))
        return
    draft.deleted.add(name)
    if _would_be_missed(name, draft):
        draft.notices.append(Problem(Message("notice.table_missing"), name=name))


def _share_columns(first: FoundTable, second: FoundTable) -> bool:
    return first.sheet == second.sheet and not set(first.columns.values()).isdisjoint(second.columns.values())


def _readers(tables: list[FoundTable], grids: dict[str, Grid], draft: Draft) -> list[TableCells]:
    """A table ends where the next one in any of its columns starts."""
    readers = []
    for table in tables:
        above = (one.key_row for one in tables if one.key_row < table.key_row and _share_columns(one, table))
        readers.append(TableCells(table, grids[table.sheet], draft, keys_above=max(above, default=-1)))
    for table in tables:
        below = (one for one in readers if one.table.key_row > table.key_row and _share_columns(one.table, table))
        table.end_row = min((one.table.top_row for one in below), default=table.end_row)
    return readers


def _account_for_the_rest(
    readers: list[TableCells], markers: list[Cell], layout_of: Callable[[str], SheetLayout] | None, may_fold: bool
) -> None:
    for sheet in dict.fromkeys(reader.table.sheet for reader in readers):
        own = [reader for reader in readers if reader.table.sheet == sheet]
        reach = {reader: set(reader.table.columns.values()) for reader in own}
        results = {marker.column for marker in markers if marker.sheet == sheet}
        layout = layout_of(sheet) if layout_of else SheetLayout()
        for reader in own:
            table = reader.table
            beside = (one for one in own if one.table.key_row < table.end_row and table.key_row < one.table.end_row)
            reader.mind_layout(layout, may_fold)
            reach[reader] = reader.name_the_rest(results.union(*(reach[one] for one in beside)))


def _vintage(keys: dict[str, list[tuple[str, Cell]]], grids: dict[str, Grid]) -> Vintage:
    """It is looked up before the tables are. The family is the one whose own inputs have rows."""
    typed: dict[str, Entry] = {}
    for table in filter(None, (_locate(name, keys[name], _LATEST, []) for name in SINGLE_TABLES)):
        grid, names, values = grids[table.sheet], table.columns["name"], table.columns["value"]
        for (row, column), raw in grid.items():
            if column == names and row > table.key_row:
                typed.setdefault(tidy(str(raw)).lower(), Entry(grid.get((row, values))))
    draft = Draft(values=typed)

    def own_rows(family: Family) -> tuple[int, bool]:
        return sum(name.lower() in typed for name in family.own_inputs), family is draft.family

    return Vintage(_version(draft), max(FAMILIES, key=own_rows))


def _refuse_other_family(draft: Draft, family: Family) -> None:
    """The cells that the other family needs are not there, and those that are would be misread."""
    if "method" in draft.values and draft.family not in (None, family):
        typed, spec = draft.values.get("language", Entry(None)).raw, specs(Inputs)["language"]
        problem = Problem(
            Message(f"error.workbook_of_{family.name}"), name="method", place=draft.values["method"].place
        )
        raise InputError([problem], read_value(typed, spec) if is_readable(typed, spec) else LANGUAGES[0])


def _missing_single_inputs(
    tables: dict[str, FoundTable], keyless: list[str], draft: Draft, vintage: Vintage
) -> Iterator[Problem]:
    """One table may hold them all. If rows are missing, and so is a table, it is the table that is named."""
    present = [tables[name] for name in SINGLE_TABLES if name in tables]
    if len(present) + len(keyless) < len(SINGLE_TABLES):
        return  # one could not be read, and has its own problem
    version, expected = vintage.version, input_specs(vintage.family)
    names = (*(name for name, spec in expected.items() if spec.since <= version), "format_version")
    missing = [name for name in names if name not in draft.values]
    if keyless and len(missing) > _MOST_ROWS_MISSED and (version > 1 or not present):
        yield _table_missing(keyless[0])
        return
    for name in missing:
        place = Cell(present[0].sheet, row=present[0].key_row, column=present[0].columns["name"])
        yield Problem(Message("error.input_missing"), name=name, place=place)


def read_inputs(
    grids: dict[str, Grid], layout_of: Callable[[str], SheetLayout] | None = None, *, is_whole: bool = False
) -> FoundInputs:
    """Return the raw inputs with their cells. `read_project(found.draft)` then reads them, or lists every problem.

    Unless the grids are a whole workbook, a table of loads that is not among them may still be in it, and is refused.
    """
    keys = _keys(grids)
    if not any(table in COLUMNS for table, _, _ in keys):
        raise refusal("not_ours")
    by_table = {name: [(column, cell) for table, column, cell in keys if table == name] for name in COLUMNS}
    draft, vintage, tables, absent = Draft(), _vintage(by_table, grids), {}, []
    version, family = vintage
    for name, own in by_table.items():
        if not own and (name not in table_names(family) or TABLES[name].since > version):
            continue
        if not own:
            absent.append(name)
        elif table := _locate(name, own, vintage, draft.problems):
            tables[name] = table
    readers = _readers(list(tables.values()), grids, draft)
    for reader in readers:
        if reader.specs:
            reader.read_rows()
        else:
            reader.read_single_inputs()
    _refuse_other_family(draft, family)
    keyless = [name for name in SINGLE_TABLES if not by_table[name]]
    draft.problems += _missing_single_inputs(tables, keyless, draft, vintage)
    for name in [name for name in absent if not is_whole and _would_be_missed(name, draft)]:
        absent.remove(name)
        draft.problems.append(_table_missing(name))

    # A copy that the user keeps of a result sheet has a longer name, such as "Summary (2)", and is left alone.
    marked = sorted((key for key in keys if key[0] not in COLUMNS), key=lambda key: len(key[2].sheet))
    markers = {f"{table}.{name}": cell for table, name, cell in reversed(marked)}
    _account_for_the_rest(readers, [cell for _, _, cell in marked], layout_of, may_fold=version > 1)
    unmarked = {sheet: grid for sheet, grid in grids.items() if all(cell.sheet != sheet for _, _, cell in marked)}
    for name in absent:
        _take_as_deleted(name, _headings_without_keys(name, vintage, unmarked, list(tables.values())), vintage, draft)
    return FoundInputs(
        draft=draft,
        tables=tables,
        markers=markers,
        copies=[cell for _, _, cell in marked if cell not in markers.values()],
        is_format_1=version == 1,
        family=family,
    )
