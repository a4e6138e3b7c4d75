"""The empty result sheets. Conditional formats give each row its look, so a host writes values alone."""

from xltruss.errors import column_letters
from xltruss.language import tr
from xltruss.sheets.layout import charts
from xltruss.sheets.layout.flag import FLAG_ROW, add_flag
from xltruss.sheets.layout.new_workbook import AMBER, GREEN, NAVY, PALE, RED, RULE, NewWorkbook
from xltruss.sheets.pages import page
from xltruss.sheets.plan import RESULT_SHEETS, STUDY_SHEETS

_MARKER_ROW = 3
_LAST_ROW = 200_000


def lay_out_result_sheet(workbook: NewWorkbook, key: str) -> None:
    sheet, plan = workbook.sheets[key], RESULT_SHEETS[key]
    kind = "study" if key in STUDY_SHEETS else "design"
    top, last = _MARKER_ROW + 1, len(plan.widths)
    sheet.set_column(0, 0, 2, None, {"hidden": True})
    for index, width in enumerate(plan.widths):
        number_format = "0.000" if index == plan.utilisation else plan.number_format
        style = workbook.book.add_format({"align": plan.align if index else "left", "num_format": number_format})
        sheet.set_column(index + 1, index + 1, width, style)
    sheet.set_column(last + 1, last + 200 * (key == "study") + 1, plan.widths[-1], style)
    # A copy of this sheet keeps the number of its run, and so goes out of date at the next.
    is_outdated = add_flag(workbook, sheet, 1, last, f"=IF(A{FLAG_ROW + 1}={kind}_run,{kind}_flag,flag_outdated)")
    sheet.write_string(_MARKER_ROW, 0, f"results.{key}")
    sheet.set_row(_MARKER_ROW, 4)
    sheet.set_row(top, 24)
    sheet.freeze_panes(top + 1, 0)
    sheet.repeat_rows(0, top)
    if plan.landscape:
        sheet.set_landscape()
    _paint_rows(workbook, key, is_outdated)


def _paint_rows(workbook: NewWorkbook, key: str, is_outdated: str) -> None:
    """Each row takes its look from the kind in its hidden tag."""
    sheet, plan = workbook.sheets[key], RESULT_SHEETS[key]
    top, last = _MARKER_ROW + 1, len(plan.widths)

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
                workbook.paint(
                    sheet,
                    area,
                    f"AND({number},{cell}>{limit})",
                    bg_color=fill,
                    font_color=ink,
                    bold=limit == 1,
                    **ruled,
                )
        else:
            workbook.paint(sheet, area, f"IF(AND({number}),{cell}=INT({cell}),FALSE)", num_format="0", **ruled)
        workbook.paint(sheet, area, is_kind(page.ROW), **ruled)
        workbook.paint(sheet, area, is_kind(page.HEADER), bg_color=PALE, font_color=NAVY, bold=True)
        workbook.paint(sheet, area, is_kind(page.TITLE), font_color=NAVY, bold=True, bottom=1, bottom_color=NAVY)
        workbook.paint(
            sheet,
            area,
            f"AND({is_kind(page.PASSES)},{is_outdated})",
            font_color="#7F7F7F",
            font_strikeout=True,
        )
        workbook.paint(sheet, area, is_kind(page.PASSES), bg_color=GREEN[0], font_color=GREEN[1], bold=True)
        workbook.paint(sheet, area, is_kind(page.FAILS), bg_color=RED[0], font_color=RED[1], bold=True)
        workbook.paint(sheet, area, is_kind(page.WARNING), font_color="#8A3B00")


def _spans(last: int, apart: int | None) -> list[tuple[int, int]]:
    spans = [(1, last)] if apart is None else [(1, apart - 1), (apart, apart), (apart + 1, last)]
    return [(first, final) for first, final in spans if first <= final]


def place_charts(workbook: NewWorkbook, classes: int) -> None:
    book, points, language = workbook.book, workbook.sheets["charts"].name, workbook.language
    for key, chart in (
        ("summary", charts.truss_chart(book, points)),
        ("search", charts.history_chart(book, points, language)),
        ("study", charts.study_chart(book, points, language, classes)),
    ):
        plan, sheet = RESULT_SHEETS[key], workbook.sheets[key]
        first = _MARKER_ROW + 1 + plan.chart_at
        for row in range(first, first + plan.chart_rows):
            sheet.set_row(row, 15.01)  # fixed, so that the chart keeps its proportions in every spreadsheet
        sheet.insert_chart(first, 1, chart, {"object_position": 2, "description": tr(f"sheet.{key}", language)})
