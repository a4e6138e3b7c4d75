"""Laying out a new workbook: its input cells, and the empty result sheets with their formats and charts."""

from collections.abc import Callable
from typing import Any

from xltruss.design.scheme import searched_classes
from xltruss.errors import column_letters
from xltruss.language import tr
from xltruss.project.fields import AUTO, Spec, as_typed, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import FORMAT_VERSION, Project
from xltruss.project.reading import NAMED_IN_TABLES
from xltruss.project.tables import TABLES
from xltruss.sheets import charts, page, state
from xltruss.sheets.canvas import AMBER, GREEN, NAVY, PALE, RED, RULE, NewWorkbook
from xltruss.sheets.plan import CHARTS_KEY, INPUT_SHEETS, RESULT_SHEETS, STUDY_SHEETS, cell_value, column_heading

_FLAG_ROW, _MARKER_ROW, _INPUTS_KEY_ROW, _TABLE_KEY_ROW = 2, 3, 4, 5
_SPARE_ROWS, _LAST_ROW = 12, 200_000
_COLUMN_WIDTHS = {"name": 17, "group": 16, "value": 30, "assumed": 62, "case": 13}
_INPUT_TAB, _RESULT_TAB = "#E0B400", NAVY


def workbook_bytes(project: Project, finish: Callable[[NewWorkbook], None] | None = None) -> bytes:
    """Return a workbook that holds the project. `finish` may add to it, as the macro edition does."""
    language = project.inputs.language
    canvas = NewWorkbook(language, has_buttons=finish is not None)
    canvas.book.set_properties({"title": "xltruss"})
    for key in ("inputs", "summary", "sections", *list(RESULT_SHEETS)[1:], *list(INPUT_SHEETS)[2:]):
        sheet = canvas.add_sheet(key, tr(f"sheet.{key}", language), column=int(key in RESULT_SHEETS))
        sheet.set_tab_color(_RESULT_TAB if key in RESULT_SHEETS else _INPUT_TAB)
    for key in ("charts", "state"):
        canvas.sheets[key] = canvas.book.add_worksheet(f"xltruss_{key}")
        canvas.sheets[key].hide()
    canvas.sheets["charts"].write_string(0, 0, CHARTS_KEY)
    state.build_state(canvas.book, canvas.sheets["state"], language)

    _single_inputs(canvas, project)
    for key in list(INPUT_SHEETS)[1:]:
        _table_sheet(canvas, key, project)
    for key in RESULT_SHEETS:
        _result_sheet(canvas, key)
    _place_charts(canvas, max(5, len(searched_classes(project))))
    if finish:
        finish(canvas)
    return canvas.to_bytes()


def _define(canvas: NewWorkbook, name: str, sheet: Any, *corners: tuple[int, int]) -> None:
    cells = ":".join(f"${column_letters(column)}${row + 1}" for row, column in corners)
    canvas.book.define_name(name, f"='{sheet.name}'!{cells}")


def _write_input(canvas: NewWorkbook, sheet: Any, row: int, column: int, value: object, spec: Spec) -> None:
    # A text format stops a spreadsheet from turning an id such as 1-2 into a date.
    style = canvas.styles["input_text" if spec.kind == "name" else "input"]
    if isinstance(value, str) and value:
        sheet.write_string(row, column, cell_value(value, spec, canvas.language), style)
    else:
        sheet.write(row, column, value or (0 if value == 0 else None), style)


def _validation(spec: Spec, cell: str, language: str) -> dict[str, Any] | None:
    """A warning, not a stop: the reader takes more than a rule can list, such as `250 cm`."""
    if spec.choices:
        shown = [cell_value(choice, spec, language) for choice in spec.choices]
        return {"validate": "list", "source": shown, "error_type": "warning"}
    if spec.kind not in ("number", "integer"):
        return None
    words = [cell_value(word, spec, language) for word in spec.words or ((AUTO,) if spec.auto else ())]
    allowed = tr(
        "sheet.range_or" if words else "sheet.range",
        language,
        low=float(spec.low),
        high=float(spec.high),
        unit=spec.unit,
        words=", ".join(map(str, words)),
    )
    # A spreadsheet keeps a slope of 30% as 0.3.
    readings = [cell, f"DEGREES(ATAN({cell}))"] if spec.unit == "°" else [cell]
    in_range = ",".join(f"AND({value}>={spec.low!r},{value}<={spec.high!r})" for value in readings)
    rule = f"=IF(ISNUMBER({cell}),OR({in_range}),TRUE)"
    return {
        "validate": "custom",
        "value": rule,
        "error_type": "warning",
        "error_message": allowed,
        "input_message": allowed,
    }


def _flag(canvas: NewWorkbook, sheet: Any, first: int, last: int, formula: str) -> str:
    """Return the condition that holds while the sheet is out of date."""
    sheet.set_row(_FLAG_ROW, 18)
    sheet.write_formula(_FLAG_ROW, first, formula, canvas.styles["flag"], state.flag_text(state.NONE, canvas.language))
    is_outdated = f"${column_letters(first)}${_FLAG_ROW + 1}=flag_outdated"
    canvas.paint(sheet, (_FLAG_ROW, first, _FLAG_ROW, last), is_outdated, bg_color=RED[0], font_color=RED[1], bold=True)
    return is_outdated


def _single_inputs(canvas: NewWorkbook, project: Project) -> None:
    sheet, styles, language = canvas.sheets["inputs"], canvas.styles, canvas.language
    for column, width in enumerate((31, 20, 7, 53, 21)):
        sheet.set_column(column, column, width)
    _flag(canvas, sheet, 0, 4, "=design_flag")
    headers = [tr(f"sheet.{key}", language) for key in ("input", "value", "unit", "help", "name")]
    sheet.write_row(_INPUTS_KEY_ROW - 1, 0, headers, styles["header"])
    sheet.write_row(_INPUTS_KEY_ROW, 0, [None, "inputs.value", "inputs.unit", None, "inputs.name"], styles["key"])
    sheet.set_row(_INPUTS_KEY_ROW, 10)
    values = as_typed(project.inputs) | {"format_version": FORMAT_VERSION}
    row = _INPUTS_KEY_ROW
    for name, spec in (specs(Inputs) | {"format_version": Spec("text")}).items():
        if spec.heading:
            row += 1
            sheet.write_row(
                row, 0, [tr(f"heading.{spec.heading}", language), None, None, None, None], styles["heading"]
            )
            sheet.set_row(row, 18)
        row += 1
        sheet.set_row(row, 23 if len(tr(f"help.{name}", language)) > 66 else 15)
        sheet.write_string(row, 0, tr(f"input.{name}", language), styles["label"])
        _write_input(canvas, sheet, row, 1, values[name], spec)
        sheet.write(row, 2, spec.unit or None, styles["label"])
        sheet.write_string(row, 3, tr(f"help.{name}", language), styles["help"])
        sheet.write_string(row, 4, name, styles["name"])
        _define(canvas, name, sheet, (row, 1))
        rule = _validation(spec, f"B{row + 1}", language)
        if name in NAMED_IN_TABLES:
            source = f"=names_{NAMED_IN_TABLES[name]}"
            rule = {"validate": "list", "source": source, "show_error": False}
            rule |= {"input_message": tr("sheet.or_auto", language, auto=AUTO)} if "class" in name else {}
        if rule:
            sheet.data_validation(row, 1, row, 1, rule)
    _define(canvas, "area_inputs", sheet, (_INPUTS_KEY_ROW - 1, 0), (row + 50, 4))
    sheet.freeze_panes(_INPUTS_KEY_ROW, 0)
    sheet.repeat_rows(_INPUTS_KEY_ROW - 1)


def _table_sheet(canvas: NewWorkbook, key: str, project: Project) -> None:
    sheet, styles, language = canvas.sheets[key], canvas.styles, canvas.language
    last_row = _TABLE_KEY_ROW + max(TABLES[name].most_rows for name in INPUT_SHEETS[key]) + 50
    left, total_width, help_lines = 0, 0.0, 1.0
    for name in INPUT_SHEETS[key]:
        columns, records = specs(TABLES[name].row), [as_typed(record) for record in getattr(project, name)]
        widths = [_COLUMN_WIDTHS.get(column, 13 if len(columns) > 4 else 17) for column in columns]
        if len(INPUT_SHEETS[key]) > 1:
            sheet.write_string(2, left, tr(f"table.{name}", language), styles["subtitle"])
        help_text = tr(f"table_help.{name}", language)
        sheet.merge_range(3, left, 3, left + len(columns) - 1, help_text, styles["note"])
        help_lines, total_width = max(help_lines, len(help_text) // sum(widths) + 1), total_width + sum(widths)
        for column, ((field, spec), width) in enumerate(zip(columns.items(), widths, strict=True), left):
            sheet.set_column(column, column, width)
            sheet.write_string(_TABLE_KEY_ROW - 1, column, column_heading(name, field, language), styles["header"])
            sheet.write_string(_TABLE_KEY_ROW, column, f"{name}.{field}", styles["key"])
            for row, record in enumerate([*records, *[{}] * _SPARE_ROWS], _TABLE_KEY_ROW + 1):
                _write_input(canvas, sheet, row, column, record.get(field), spec)
            if rule := _validation(spec, f"{column_letters(column)}{_TABLE_KEY_ROW + 2}", language):
                sheet.data_validation(_TABLE_KEY_ROW + 1, column, last_row, column, rule)
        if name in NAMED_IN_TABLES.values():
            _define(canvas, f"names_{name}", sheet, (_TABLE_KEY_ROW + 1, left), (last_row, left))
        left += len(columns) + 1
        sheet.set_column(left - 1, left - 1, 2)
    sheet.set_row(3, 13 * help_lines + 4)
    sheet.set_row(_TABLE_KEY_ROW - 1, 40 if key == "roofing" else 28)
    sheet.set_row(_TABLE_KEY_ROW, 10)
    _define(canvas, f"area_{key}", sheet, (_TABLE_KEY_ROW - 1, 0), (last_row, left - 1))
    sheet.freeze_panes(_TABLE_KEY_ROW + 1, 0)
    sheet.repeat_rows(_TABLE_KEY_ROW - 1)
    if total_width > 110:
        sheet.set_landscape()


def _result_sheet(canvas: NewWorkbook, key: str) -> None:
    sheet, plan, kind = canvas.sheets[key], RESULT_SHEETS[key], "study" if key in STUDY_SHEETS else "design"
    top, last = _MARKER_ROW + 1, len(plan.widths)
    sheet.set_column(0, 0, 2, None, {"hidden": True})
    for index, width in enumerate(plan.widths):
        number_format = "0.000" if index == plan.utilisation else plan.number_format
        style = canvas.book.add_format({"align": plan.align if index else "left", "num_format": number_format})
        sheet.set_column(index + 1, index + 1, width, style)
    sheet.set_column(last + 1, last + 200 * (key == "study") + 1, plan.widths[-1], style)
    # A copy of this sheet keeps the number of its run, and so goes out of date at the next.
    is_outdated = _flag(canvas, sheet, 1, last, f"=IF(A{_FLAG_ROW + 1}={kind}_run,{kind}_flag,flag_outdated)")
    sheet.write_string(_MARKER_ROW, 0, f"results.{key}")
    sheet.set_row(_MARKER_ROW, 4)
    sheet.set_row(top, 24)
    sheet.freeze_panes(top + 1, 0)
    sheet.repeat_rows(0, top)
    if plan.landscape:
        sheet.set_landscape()

    def is_kind(own: str) -> str:
        return f'LEFT($A{top + 1},2)="{own}:"'

    # Calc applies only the first rule that holds for a cell, so each rule is whole and the narrowest come first.
    ruled = {"bottom": 1, "bottom_color": RULE}
    column = None if plan.utilisation is None else plan.utilisation + 1
    areas = [(top, first, _LAST_ROW, final) for first, final in _spans(last, column)]
    if key == "study":
        heat_map = top + plan.chart_at + plan.chart_rows + 3
        areas = [(top, 1, _LAST_ROW, 1), (top, 2, heat_map - 1, last)]
        scale = {"type": "3_color_scale", "min_color": "#8FD19E", "mid_color": "#FFF3B8", "max_color": "#F0A08A"}
        sheet.conditional_format(heat_map, 2, heat_map + 500, 202, scale)
    for area in areas:
        cell = f"{column_letters(area[1])}{top + 1}"
        number = f"{is_kind(page.ROW)},ISNUMBER({cell})"
        if area[1] == column:
            for limit, (fill, ink) in ((1, RED), (0.9, AMBER), (-1, GREEN)):
                canvas.paint(
                    sheet,
                    area,
                    f"AND({number},{cell}>{limit})",
                    bg_color=fill,
                    font_color=ink,
                    bold=limit == 1,
                    **ruled,
                )
        else:
            canvas.paint(sheet, area, f"IF(AND({number}),{cell}=INT({cell}),FALSE)", num_format="0", **ruled)
        canvas.paint(sheet, area, is_kind(page.ROW), **ruled)
        canvas.paint(sheet, area, is_kind(page.HEADER), bg_color=PALE, font_color=NAVY, bold=True)
        canvas.paint(sheet, area, is_kind(page.TITLE), font_color=NAVY, bold=True, bottom=1, bottom_color=NAVY)
        canvas.paint(
            sheet,
            area,
            f"AND({is_kind(page.PASSES)},{is_outdated})",
            font_color="#7F7F7F",
            font_strikeout=True,
        )
        canvas.paint(sheet, area, is_kind(page.PASSES), bg_color=GREEN[0], font_color=GREEN[1], bold=True)
        canvas.paint(sheet, area, is_kind(page.FAILS), bg_color=RED[0], font_color=RED[1], bold=True)
        canvas.paint(sheet, area, is_kind(page.WARNING), font_color="#8A3B00")


def _spans(last: int, apart: int | None) -> list[tuple[int, int]]:
    spans = [(1, last)] if apart is None else [(1, apart - 1), (apart, apart), (apart + 1, last)]
    return [(first, final) for first, final in spans if first <= final]


def _place_charts(canvas: NewWorkbook, classes: int) -> None:
    book, points, language = canvas.book, canvas.sheets["charts"].name, canvas.language
    for key, chart in (
        ("summary", charts.truss_chart(book, points)),
        ("search", charts.history_chart(book, points, language)),
        ("study", charts.study_chart(book, points, language, classes)),
    ):
        plan, sheet = RESULT_SHEETS[key], canvas.sheets[key]
        first = _MARKER_ROW + 1 + plan.chart_at
        for row in range(first, first + plan.chart_rows):
            sheet.set_row(row, 15.01)  # fixed, so that the chart keeps its proportions in every spreadsheet
        sheet.insert_chart(first, 1, chart, {"object_position": 2, "description": tr(f"sheet.{key}", language)})
