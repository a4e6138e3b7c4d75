"""Native charts over a hidden sheet of points. Their ranges never change, so a host only has to write cells."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from xltruss.language import tr
from xltruss.result.records import Pair, Result
from xltruss.result.study import Study
from xltruss.sheets.host import Position, Written
from xltruss.sheets.study_pages import study_grid

if TYPE_CHECKING:
    from xlsxwriter import Workbook

# Each series takes two columns, x then y, from row 2; its name is in row 1.
_LINES = {
    "top": {"color": "#1F3864", "width": 2.5},
    "bottom": {"color": "#7B5A2E", "width": 2.5},
    "web": {"color": "#7F7F7F", "width": 1.25},
    "failing": {"color": "#C00000", "width": 3, "dash_type": "dash"},
}
_NODES, _HISTORY, STUDY_COLUMN = 8, 11, 13  # first columns
_MOST_MEMBERS, _MOST_NODES, _MOST_GENERATIONS, _MOST_SLOPES = 500, 72, 500, 410
_DRAWING = (810, 380)  # pixels; the axes have the same proportions, so the truss is to scale
_MARGIN = 45
_COLOURS = ("#1F3864", "#C55A11", "#2E7D32", "#7030A0", "#BF9000", "#0086A8", "#C00000", "#595959")
_DASHES = ("solid", "dash", "round_dot", "dash_dot", "long_dash")
_FONT = {"name": "Arial", "size": 9}

Points = dict[Position, Written]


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
    chart = _chart(book, _DRAWING)
    for index, line in enumerate(_LINES.values()):
        chart.add_series(_series(sheet, 2 * index, 3 * _MOST_MEMBERS) | {"line": line})
    # A series for each node, because every spreadsheet can label a point with its series' name.
    for row in range(2, 2 + _MOST_NODES):
        chart.add_series(
            {
                "name": [sheet, row, _NODES + 2],
                "categories": [sheet, row, _NODES, row, _NODES],
                "values": [sheet, row, _NODES + 1, row, _NODES + 1],
                "line": {"none": True},
                "marker": {"type": "circle", "size": 5, "fill": {"color": "white"}, "border": {"color": "black"}},
                "data_labels": {
                    "series_name": True,
                    "position": "below" if row % 2 else "above",
                    "font": _FONT | {"size": 8},
                },
            }
        )
    for setter, extent in zip((chart.set_x_axis, chart.set_y_axis), _DRAWING, strict=True):
        setter({"min": 0, "max": extent, "visible": False, "major_gridlines": {"visible": False}})
    chart.set_plotarea({"layout": {"x": 0.02, "y": 0.02, "width": 0.96, "height": 0.96}})
    return chart


def history_chart(book: "Workbook", sheet: str, language: str) -> Any:
    chart = _chart(book, (680, 350))
    chart.add_series(_series(sheet, _HISTORY, _MOST_GENERATIONS) | {"line": {"color": _COLOURS[0], "width": 2}})
    _label_axes(chart, tr("result.generation", language), tr("result.firefly_best", language))
    return chart


def study_chart(book: "Workbook", sheet: str, language: str, classes: int) -> Any:
    chart = _chart(book, (720, 380))
    for index in range(classes):
        line = {"color": _COLOURS[index % len(_COLOURS)], "width": 1.75, "dash_type": _DASHES[index % len(_DASHES)]}
        chart.add_series(_series(sheet, STUDY_COLUMN + 2 * index, _MOST_SLOPES) | {"line": line})
    chart.set_legend({"position": "right", "font": _FONT})
    _label_axes(chart, tr("result.slope", language) + ", °", tr("result.mass_or_cost", language))
    return chart


def _block(column: int, rows: Sequence[Sequence[Written]], top: int = 2) -> Points:
    return {
        (top + down, column + across): value
        for down, row in enumerate(rows)
        for across, value in enumerate(row)
        if value is not None
    }


def _strokes(lines: list[tuple[Pair, Pair]]) -> list[Sequence[Written]]:
    """Leave a gap between lines, but none where one carries on from the last: Calc would drop that line."""
    points: list[Sequence[Written]] = []
    for start, end in lines:
        points += [end] if points and points[-1] == start else [(), start, end]
    return points[1:]


def result_points(result: Result) -> Points:
    xs, ys = [node.x_m for node in result.nodes], [node.y_m for node in result.nodes]
    extents = [max(max(values) - min(values), 1e-9) for values in (xs, ys)]
    scale = min((size - 2 * _MARGIN) / extent for size, extent in zip(_DRAWING, extents, strict=True))
    middle = ((max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2)
    at = {
        node.id: (_DRAWING[0] / 2 + (node.x_m - middle[0]) * scale, _DRAWING[1] / 2 + (node.y_m - middle[1]) * scale)
        for node in result.nodes
    }
    failing = {check.subject for check in result.checks if check.utilisation > 1}
    points: Points = {}
    for index, kind in enumerate(_LINES):
        drawn = [one for one in result.members if (one.id in failing if kind == "failing" else one.role == kind)]
        points |= _block(2 * index, _strokes([(at[one.start], at[one.end]) for one in drawn[:_MOST_MEMBERS]]))

    # Even rows are labelled above, and odd rows below.
    on_top = {node for one in result.members if one.role == "top" for node in (one.start, one.end)}
    above = [node.id for node in result.nodes if node.id in on_top and node.support == "none"]
    for side, names in enumerate((above, [name for name in at if name not in set(above)])):
        for index, name in enumerate(names[: _MOST_NODES // 2]):
            points |= _block(_NODES, [(*at[name], name)], 2 + 2 * index + side)

    history = list(enumerate(result.search.history if result.search else (), 1))
    sampled = history[:: -(-len(history) // _MOST_GENERATIONS) or 1]
    return points | _block(_HISTORY, [(number, value) if value is not None else () for number, value in sampled])


def study_points(study: Study) -> Points:
    classes, rows = study_grid(study)
    points: Points = {}
    for index, name in enumerate(classes):
        line = [() if values[index] is None else (slope, values[index]) for slope, values in rows.items()]
        points |= _block(STUDY_COLUMN + 2 * index, [(name,), *line[:_MOST_SLOPES]], 1)
    return points
