"""The sheets of input tables. Those that rows may be deleted from stand one under another, so no other loses a row."""

from typing import Any

from xltruss.errors import column_letters
from xltruss.language import option_label, table, tr
from xltruss.project.families import Family, column_specs, family_of, table_names
from xltruss.project.fields import Spec, as_typed, specs
from xltruss.project.inputs import Inputs
from xltruss.project.presentation import family_text
from xltruss.project.project import Project
from xltruss.project.reading import NAMED_IN_TABLES
from xltruss.project.tables import TABLES
from xltruss.sheets.layout.input_cells import validation, write_input
from xltruss.sheets.layout.name_lists import TIMBER_TABLES
from xltruss.sheets.layout.new_workbook import NewWorkbook
from xltruss.sheets.plan import INPUT_SHEETS, column_heading

_TITLE_ROW, _ROWS_TO_KEYS = 2, 3  # a table has a title, its help, its headings and then its keys
_SPARE_ROWS, _SPARE_ROWS_IF_STACKED, _LEAST_ROWS = 14, 5, 14
_WATCHED_ROWS = 50  # past the most that a table may have
_FIRST_WIDTH, _STACKED_WIDTH = 22, 11.5
_WIDTHS: dict[str, float] = {"name": 28, "value": 26, "group": 13, "case": 13, "support": 10, "role": 12, "purlin": 7}
_WIDTHS |= dict.fromkeys(("id", "start", "end", "node", "x_m", "y_m", "fx_kN", "fy_kN"), 6.5)
_USUAL_WIDTH = 10.5
_LAST_COLUMN = "assumed"  # a long text, which needs room to run on


def _columns(family: Family, name: str) -> dict[str, Spec]:
    return dict(sorted(column_specs(family, name).items(), key=lambda column: column[0] == _LAST_COLUMN))


def _words(name: str, column: str, project: Project) -> dict[str, str]:
    """Return the words that a cell shows in place of each name that it may hold."""
    language, family = project.inputs.language, family_of(project.inputs.method)
    columns = _columns(family, name)
    if (name, column) == ("choices", "name"):
        return {
            one: family_text(f"input.{one}", family, language)
            for one in columns[column].choices
            if f"input.{one}" in table()
        }
    names: tuple[str, ...] = ()
    if (name, column) == ("choices", "value"):
        chosen = (spec for one, spec in specs(Inputs).items() if one in columns["name"].choices)
        names = ("even", *(choice for spec in chosen for choice in spec.choices))
    elif (name, column) == ("sections", "group"):
        names = ("top", "bottom", "web")
    elif (name, column) == ("roofings", "name"):
        names = tuple(row.name for row in project.roofings)
    return {one: option_label(one, language) for one in names if option_label(one, language) != one}


def _lay_out_table(
    workbook: NewWorkbook, sheet: Any, name: str, project: Project, corner: tuple[int, int], rows: int, last_row: int
) -> None:
    """`rows` are coloured for typing in. The table may grow down to `last_row`."""
    styles, language, (top, left) = workbook.styles, workbook.language, corner
    columns, key_row = _columns(workbook.family, name), top + _ROWS_TO_KEYS
    records = [as_typed(record) for record in getattr(project, name)]
    sheet.write_string(top, left, tr(f"table.{name}", language), styles["subtitle"])
    sheet.set_row(key_row, 10)
    for column, (field, spec) in enumerate(columns.items(), left):
        sheet.write_string(
            key_row - 1, column, column_heading(name, field, workbook.family, language), styles["header"]
        )
        sheet.write_string(key_row, column, f"{name}.{field}", styles["key"])
        for row, record in enumerate([*records, *[{}] * (rows - len(records))], key_row + 1):
            write_input(workbook, sheet, (row, column), field, record.get(field), spec)
        area, first = (key_row + 1, column, last_row, column), f"{column_letters(column)}{key_row + 2}"
        if rule := validation(spec, first, language):
            sheet.data_validation(*area, rule)
        for held, shown in _words(name, field, project).items():
            workbook.paint(sheet, area, f'{first}="{held}"', num_format=f';;;"{shown}"')
    at = {field: column for column, field in enumerate(columns, left)}
    if name in (*NAMED_IN_TABLES.values(), *TIMBER_TABLES, "sections"):
        workbook.define(f"names_{name}", sheet, (key_row + 1, left), (last_row, left))
    if name == "roofings":
        workbook.define("roofings_sheets", sheet, (key_row + 1, at["sheet_1_mm"]), (last_row, at["sheet_4_mm"]))
        workbook.define("roofings_gauges", sheet, *((row, at["batten_gauge_mm"]) for row in (key_row + 1, last_row)))


def _write_help(workbook: NewWorkbook, sheet: Any, name: str, at: tuple[int, int], widths: list[float]) -> int:
    """Return the lines that it needs."""
    (row, left), text = at, workbook.text(f"table_help.{name}")
    sheet.merge_range(row, left, row, left + len(widths) - 1, text, workbook.styles["note"])
    return int(len(text) / (1.1 * sum(widths))) + 1


def lay_out_side_by_side(workbook: NewWorkbook, key: str, project: Project) -> None:
    """For tables that are filled together, and that may be long."""
    sheet, key_row = workbook.sheets[key], _TITLE_ROW + _ROWS_TO_KEYS
    last_row = key_row + max(TABLES[name].most_rows for name in INPUT_SHEETS[key]) + _WATCHED_ROWS
    left, help_lines = 0, 1
    for name in INPUT_SHEETS[key]:
        widths: list[float] = [_WIDTHS.get(column, _USUAL_WIDTH) for column in _columns(workbook.family, name)]
        for column, width in enumerate((*widths, 2), left):
            sheet.set_column(column, column, width)
        rows = len(getattr(project, name)) + _SPARE_ROWS
        _lay_out_table(workbook, sheet, name, project, (_TITLE_ROW, left), rows, last_row)
        help_lines = max(help_lines, _write_help(workbook, sheet, name, (_TITLE_ROW + 1, left), widths))
        left += len(widths) + 1
    sheet.set_row(_TITLE_ROW + 1, 12.5 * help_lines + 3)
    sheet.set_row(key_row - 1, 27)
    workbook.define(f"area_{key}", sheet, (key_row - 1, 0), (last_row, left - 1))
    workbook.button_cells[key] = (0, 1)
    sheet.freeze_panes(key_row + 1, 0)
    sheet.repeat_rows(key_row - 1)
    sheet.set_landscape()


def lay_out_stacked(workbook: NewWorkbook, key: str, project: Project) -> None:
    """Only the last table can grow without rows being inserted."""
    sheet, top = workbook.sheets[key], _TITLE_ROW
    names = [name for name in INPUT_SHEETS[key] if name in table_names(workbook.family)]
    widths = [_FIRST_WIDTH, *[_STACKED_WIDTH] * (max(len(_columns(workbook.family, name)) for name in names) - 1)]
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    sheet.write_string(0, 1, tr("sheet.tables_legend", workbook.language), workbook.styles["aside"])
    sheet.set_row(1, 16)
    for number, name in enumerate(names):
        is_last, key_row, filled = name == names[-1], top + _ROWS_TO_KEYS, len(getattr(project, name))
        rows = filled + (_SPARE_ROWS if is_last else _SPARE_ROWS_IF_STACKED) if filled else _LEAST_ROWS
        last_row = key_row + (TABLES[name].most_rows + _WATCHED_ROWS if is_last else rows + 1)
        _lay_out_table(workbook, sheet, name, project, (top, 0), rows, last_row)
        sheet.set_row(top + 1, 12.5 * _write_help(workbook, sheet, name, (top + 1, 0), widths) + 3)
        sheet.set_row(key_row - 1, 39 if name == "roofings" else 27)
        short = tr(f"table_link.{name}" if f"table_link.{name}" in table() else f"table.{name}", workbook.language)
        workbook.link(sheet, (1, number), short, "A", f"ROW($A${top + 1})", min(rows, _LEAST_ROWS) + _ROWS_TO_KEYS)
        top = last_row + 1
    workbook.define(f"area_{key}", sheet, (_TITLE_ROW + _ROWS_TO_KEYS - 1, 0), (top - 1, len(widths)))
    sheet.freeze_panes(_TITLE_ROW, 0)
    sheet.set_landscape()
