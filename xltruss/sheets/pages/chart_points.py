"""The hidden sheet of points that the charts draw. Their ranges never change, so a host only has to write cells."""

import math
from collections.abc import Sequence
from itertools import pairwise

from xltruss.result.records import Pair, PurlinPlace, Result
from xltruss.result.study import Study
from xltruss.sheets.cells import Position, Written
from xltruss.sheets.pages.study import study_grid

# Each series takes two columns, x then y, from row 2; its name is in row 1.
LINES = ("top", "bottom", "web", "failing")  # the series of the truss, from the first column
NODES_COLUMN = 8
HISTORY_COLUMN = 11
STUDY_COLUMN = 13
MOST_MEMBERS = 500
MOST_NODES = 72
MOST_GENERATIONS = 500
MOST_SLOPES = 410
DRAWING_PIXELS = (810, 380)  # pixels; the axes have the same proportions, so the truss is to scale
_MARGIN = 45
_PURLIN_PIXELS = 7
Points = dict[Position, Written]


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


def purlins_between_nodes(result: Result) -> list[PurlinPlace]:
    nodes = {(node.id, round(node.x_m, 6), round(node.y_m, 6)) for node in result.nodes}  # a member may share an id
    purlins = result.roofing.purlins if result.roofing else ()
    return [one for one in purlins if (one.on, round(one.x_m, 6), round(one.y_m, 6)) not in nodes]


def _square_on(foot: Pair, start: Pair, end: Pair) -> list[tuple[Pair, Pair]]:
    """Three sides of a small square that stands on a line."""
    left, right = (complex(*point) for point in sorted((start, end)))
    side = (right - left) / abs(right - left) * _PURLIN_PIXELS
    corners = [complex(*foot) + side * corner for corner in (-0.5, -0.5 + 1j, 0.5 + 1j, 0.5)]
    return list(pairwise((corner.real, corner.imag) for corner in corners))


def result_points(result: Result) -> Points:
    xs, ys = [node.x_m for node in result.nodes], [node.y_m for node in result.nodes]
    extents = [max(max(values) - min(values), 1e-9) for values in (xs, ys)]
    scale = min((size - 2 * _MARGIN) / extent for size, extent in zip(DRAWING_PIXELS, extents, strict=True))
    middle = ((max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2)

    def pixels(x_m: float, y_m: float) -> Pair:
        return DRAWING_PIXELS[0] / 2 + (x_m - middle[0]) * scale, DRAWING_PIXELS[1] / 2 + (y_m - middle[1]) * scale

    at = {node.id: pixels(node.x_m, node.y_m) for node in result.nodes}
    ends = {one.id: (at[one.start], at[one.end]) for one in result.members}
    failing = {check.subject for check in result.checks if check.utilisation > 1}
    points: Points = {}
    for index, kind in enumerate(LINES):
        drawn = [one for one in result.members if (one.id in failing if kind == "failing" else one.role == kind)]
        lines = [ends[one.id] for one in drawn]
        if kind == "web":  # a stored workbook's chart cannot gain a series, so the purlins share this one
            for purlin in purlins_between_nodes(result):
                lines += _square_on(pixels(purlin.x_m, purlin.y_m), *ends[purlin.on])
        points |= _block(2 * index, _strokes(lines[:MOST_MEMBERS]))

    # Even rows are labelled above, and odd rows below.
    on_top = {node for one in result.members if one.role == "top" for node in (one.start, one.end)}
    above = [node.id for node in result.nodes if node.id in on_top and node.support == "none"]
    for side, names in enumerate((above, [name for name in at if name not in set(above)])):
        for index, name in enumerate(names[: MOST_NODES // 2]):
            points |= _block(NODES_COLUMN, [(*at[name], name)], 2 + 2 * index + side)

    history = list(enumerate(result.search.history if result.search else (), 1))
    step = max(1, math.ceil(len(history) / MOST_GENERATIONS))
    sampled = history[::step]
    return points | _block(HISTORY_COLUMN, [(number, value) if value is not None else () for number, value in sampled])


def study_points(study: Study) -> Points:
    classes, rows = study_grid(study)
    points: Points = {}
    for index, name in enumerate(classes):
        line = [() if values[index] is None else (slope, values[index]) for slope, values in rows.items()]
        points |= _block(STUDY_COLUMN + 2 * index, [(name,), *line[:MOST_SLOPES]], 1)
    return points
