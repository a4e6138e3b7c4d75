"""The empty result sheets, and the results' side of the first sheet."""

from typing import Any

from xltruss.errors import column_letters
from xltruss.language import tr
from xltruss.sheets.layout import charts
from xltruss.sheets.layout.flag import FLAG_ROW, add_flag
from xltruss.sheets.layout.input_plan import EVERYDAY_ROWS
from xltruss.sheets.layout.looks import paint_looks
from xltruss.sheets.layout.new_workbook import NewWorkbook
from xltruss.sheets.layout.single_inputs import FIRST_SHEET_KEY_ROW, FIRST_SHEET_ROW_POINTS, FIRST_SHEET_WIDTHS
from xltruss.sheets.pages.glance import JOINT_COLUMN
from xltruss.sheets.pages.page import PART_MARK
from xltruss.sheets.pages.points import HISTORY_COLUMN, NAME_ROW, SKETCH_COLUMN, STUDY_COLUMN, UNNAMED
from xltruss.sheets.plan import MOST_OPTIONS, RESULT_SHEETS

_MARKER_ROW = FLAG_ROW + 1
_ROW_PIXELS = 18
_ROWS_IN_VIEW = 17  # under the frozen ones, on a small screen
_HEAT_MAP_COLUMNS = 201
_FIRST_SHEET_ROWS = 22
_FIRST_SHEET_TAGS = len(FIRST_SHEET_WIDTHS) + 2  # past the inputs' names, and an empty column


def _lay_out_page(workbook: NewWorkbook, key: str, marker: tuple[int, int], style: Any = None) -> None:
    """The flag stands over the marker, and beside the flag, hidden, is the number of the run that the sheet holds."""
    sheet, plan, (row, tags) = workbook.sheets[key], RESULT_SHEETS[key], marker
    sheet.set_default_row(_ROW_PIXELS * 0.75 + 0.01)  # fixed, so that the charts keep their proportions
    sheet.set_column(tags, tags, 2, None, {"hidden": True})
    for column, width in enumerate(plan.widths, tags + 1):
        sheet.set_column(column, column, width, style)
    # A copy of this sheet keeps the number of its run, and so goes out of date at the next.
    flag = f"=IF({column_letters(tags)}{row}={plan.run}_run,{plan.run}_flag,flag_outdated)"
    is_outdated = add_flag(workbook, sheet, row - 1, tags + 1, tags + len(plan.widths), flag)
    sheet.write_string(row, tags, f"results.{key}")
    is_study = plan.run == "study"
    if is_study:
        sheet.set_column(tags + len(plan.widths) + 1, tags + _HEAT_MAP_COLUMNS, plan.widths[-1])
    paint_looks(workbook, sheet, marker, len(plan.widths), is_outdated, _HEAT_MAP_COLUMNS if is_study else 0)


def _insert(workbook: NewWorkbook, key: str, at: tuple[int, int], chart: Any, name: str, left: int = 0) -> None:
    workbook.add_chart(workbook.sheets[key], at, chart, tr(f"chart.{name}", workbook.language), left)


def lay_out_first_sheet(workbook: NewWorkbook) -> None:
    sheet, plan, book = workbook.sheets["design"], RESULT_SHEETS["design"], workbook.book
    points, top, left = workbook.sheets["charts"].name, FIRST_SHEET_KEY_ROW + 1, _FIRST_SHEET_TAGS + 1
    sheet.set_column(_FIRST_SHEET_TAGS - 1, _FIRST_SHEET_TAGS - 1, 1)
    _lay_out_page(workbook, "design", (FIRST_SHEET_KEY_ROW, _FIRST_SHEET_TAGS), book.add_format({"font_size": 9}))
    sheet.set_row(FIRST_SHEET_KEY_ROW, None, None, {"hidden": True})
    for row in range(top, top + _FIRST_SHEET_ROWS):
        sheet.set_row(row, FIRST_SHEET_ROW_POINTS)
    if not workbook.has_buttons:
        sheet.write_string(0, 1, tr("sheet.how_to_run", workbook.language), workbook.styles["aside"])
    _insert(workbook, "design", (top + EVERYDAY_ROWS, 0), charts.sketch_chart(book, points), "sketch")
    _insert(workbook, "design", (top + plan.chart_at, left), charts.truss_chart(book, points), "truss")
    joint = charts.joint_chart(book, points)
    _insert(workbook, "design", (top + plan.chart_at, left + JOINT_COLUMN), joint, "joint")
    sheet.print_area(0, 0, top + _FIRST_SHEET_ROWS, left + len(plan.widths) - 1)
    sheet.set_landscape()


def lay_out_result_sheet(workbook: NewWorkbook, key: str) -> None:
    sheet, plan = workbook.sheets[key], RESULT_SHEETS[key]
    _lay_out_page(workbook, key, (_MARKER_ROW, 0))
    sheet.set_row(_MARKER_ROW, 2)
    sheet.set_row(_MARKER_ROW + 1, 18)
    for number, part in enumerate(plan.parts):
        found = f'MATCH("*{PART_MARK}{part}",$A:$A,0)'
        workbook.link(sheet, (0, 2 + 2 * number), workbook.text(f"sheet.{part}"), "B", found, _ROWS_IN_VIEW)
    workbook.button_cells[key] = (0, 2)
    if key == "study":
        sheet.write_string(0, 5, tr("sheet.about_study", workbook.language), workbook.styles["aside"])
    if key == "options":
        for number in range(1, MOST_OPTIONS + 1):
            workbook.define(f"buttons_option_{number}", sheet, (0, 1 + number))
    sheet.freeze_panes(_MARKER_ROW + 2, 0)
    sheet.repeat_rows(0, _MARKER_ROW + 1)
    if key != "summary":
        sheet.set_landscape()


def place_charts(workbook: NewWorkbook, classes: int, currency: str) -> None:
    book, points, language, top = workbook.book, workbook.sheets["charts"].name, workbook.language, _MARKER_ROW + 1
    plan = RESULT_SHEETS["utilisation"]
    truss = charts.truss_chart(book, points, height=plan.chart_rows * _ROW_PIXELS, names_nodes=True)
    _insert(workbook, "utilisation", (top + plan.chart_at, 1), truss, "nodes")
    for column in (*range(HISTORY_COLUMN, SKETCH_COLUMN, 2), *range(STUDY_COLUMN, STUDY_COLUMN + 2 * classes, 2)):
        workbook.sheets["charts"].write_string(NAME_ROW, column, UNNAMED)
    study = charts.study_chart(book, points, language, classes)
    _insert(workbook, "study", (top + RESULT_SHEETS["study"].chart_at, 1), study, "study")
    beside = {key: charts.cost_chart(book, points, key, language, currency) for key in ("spacing", "slope")}
    beside["history"] = charts.history_chart(book, points, language)
    for number, (name, chart) in enumerate(beside.items()):
        at = (top + 1 + number * charts.SMALL_PIXELS[1] // _ROW_PIXELS, 1 + len(RESULT_SHEETS["options"].widths))
        _insert(workbook, "options", at, chart, name, left=10)
