"""Native charts over the hidden sheet of points."""

from typing import TYPE_CHECKING, Any

from xltruss.language import tr
from xltruss.sheets.pages.chart_points import (
    DRAWING_PIXELS,
    HISTORY_COLUMN,
    LINES,
    MOST_GENERATIONS,
    MOST_MEMBERS,
    MOST_NODES,
    MOST_SLOPES,
    NODES_COLUMN,
    STUDY_COLUMN,
)

if TYPE_CHECKING:
    from xlsxwriter import Workbook

_LINE_STYLES = {
    "top": {"color": "#1F3864", "width": 2.5},
    "bottom": {"color": "#7B5A2E", "width": 2.5},
    "web": {"color": "#7F7F7F", "width": 1.25},
    "failing": {"color": "#C00000", "width": 3, "dash_type": "dash"},
}
_COLOURS = ("#1F3864", "#C55A11", "#2E7D32", "#7030A0", "#BF9000", "#0086A8", "#C00000", "#595959")
_DASHES = ("solid", "dash", "round_dot", "dash_dot", "long_dash")
_FONT = {"name": "Arial", "size": 9}


def _series(sheet: str, column: int, rows: int) -> dict[str, Any]:
    return {
        "name": [sheet, 1, column],
        "categories": [sheet, 2, column, 1 + rows, column],
        "values": [sheet, 2, column + 1, 1 + rows, column + 1],
    }


def _chart(book: "Workbook", size: tuple[int, int]) -> Any:
    chart = book.add_chart({"type": "scatter", "subtype": "straight"})
    chart.set_size({"width": size[0], "height": size[1]})
    chart.set_title({"none": True})
    chart.set_legend({"none": True})
    chart.set_chartarea({"border": {"color": "#D9D9D9"}})
    chart.show_blanks_as("gap")
    chart.show_hidden_data()
    return chart


def _label_axes(chart: Any, x: str, y: str) -> None:
    grid = {"visible": True, "line": {"color": "#E7E6E6"}}
    for setter, name in ((chart.set_x_axis, x), (chart.set_y_axis, y)):
        setter(
            {
                "name": name,
                "name_font": _FONT | {"bold": False},
                "num_font": _FONT,
                "num_format": "0",
                "major_gridlines": grid,
            }
        )


def truss_chart(book: "Workbook", sheet: str) -> Any:
    chart = _chart(book, DRAWING_PIXELS)
    for index, kind in enumerate(LINES):
        chart.add_series(_series(sheet, 2 * index, 3 * MOST_MEMBERS) | {"line": _LINE_STYLES[kind]})
    # A series for each node, because every spreadsheet can label a point with its series' name.
    for row in range(2, 2 + MOST_NODES):
        chart.add_series(
            {
                "name": [sheet, row, NODES_COLUMN + 2],
                "categories": [sheet, row, NODES_COLUMN, row, NODES_COLUMN],
                "values": [sheet, row, NODES_COLUMN + 1, row, NODES_COLUMN + 1],
                "line": {"none": True},
                "marker": {"type": "circle", "size": 5, "fill": {"color": "white"}, "border": {"color": "black"}},
                "data_labels": {
                    "series_name": True,
                    "position": "below" if row % 2 else "above",
                    "font": _FONT | {"size": 8},
                },
            }
        )
    for setter, extent in zip((chart.set_x_axis, chart.set_y_axis), DRAWING_PIXELS, strict=True):
        setter({"min": 0, "max": extent, "visible": False, "major_gridlines": {"visible": False}})
    chart.set_plotarea({"layout": {"x": 0.02, "y": 0.02, "width": 0.96, "height": 0.96}})
    return chart


def history_chart(book: "Workbook", sheet: str, language: str) -> Any:
    chart = _chart(book, (680, 350))
    chart.add_series(_series(sheet, HISTORY_COLUMN, MOST_GENERATIONS) | {"line": {"color": _COLOURS[0], "width": 2}})
    _label_axes(chart, tr("result.generation", language), tr("result.firefly_best", language))
    return chart


def study_chart(book: "Workbook", sheet: str, language: str, classes: int) -> Any:
    chart = _chart(book, (720, 380))
    for index in range(classes):
        line = {"color": _COLOURS[index % len(_COLOURS)], "width": 1.75, "dash_type": _DASHES[index % len(_DASHES)]}
        chart.add_series(_series(sheet, STUDY_COLUMN + 2 * index, MOST_SLOPES) | {"line": line})
    chart.set_legend({"position": "right", "font": _FONT})
    _label_axes(chart, tr("result.slope", language) + ", °", tr("result.mass_or_cost", language))
    return chart
