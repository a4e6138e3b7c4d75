"""Purlins and sheets, laid flat along the slope so that any pitch reads alike."""

from itertools import accumulate, pairwise

from xltruss.quantities.outline import rectangle
from xltruss.reporting.drawings.canvas import BLUE, INK, WIDTH, Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.records import Purlin, Result, Roofing

_MOST_LABELLED = 32  # panels


def purlin_stations(result: Result, roofing: Roofing) -> list[tuple[str, float]]:
    """Return each purlin node with its distance along the roof from the left eaves."""
    nodes = sorted((node for node in result.nodes if node.purlins), key=lambda node: node.x_m)
    return [(node.id, along) for node, along in zip(nodes, [0.0, *accumulate(roofing.panels_mm)], strict=False)]


def sheet_edges(roofing: Roofing) -> list[tuple[float, float]]:
    starts = accumulate((sheet - roofing.lap_mm for sheet in roofing.sheets_mm), initial=-roofing.overhang_mm)
    return [(start, start + sheet) for start, sheet in zip(starts, roofing.sheets_mm, strict=False)]


def roofing_layout(result: Result, roofing: Roofing, purlin: Purlin) -> list[Picture]:
    view, stations, is_custom = Elevation(result), purlin_stations(result, roofing), result.design.typology == "custom"
    start, length = -roofing.overhang_mm, stations[-1][1]
    stop = length + roofing.overhang_mm * is_custom
    canvas = Canvas(complex(start, 0), complex(stop, purlin.height_mm), (WIDTH - 16) / (stop - start), 14, 20)
    canvas.lines([(canvas.at(0), canvas.at(length))], INK, 1.6)
    blocks = [
        rectangle(x - purlin.thickness_mm / 2, x + purlin.thickness_mm / 2, purlin.height_mm) for _, x in stations
    ]
    canvas.shapes([[canvas.at(point + 0.5j * purlin.height_mm) for point in block] for block in blocks], "#D9B98C")
    sheets = [
        [
            canvas.at(complex(x, purlin.height_mm)) + (0.6j + 1.6j * is_lower)
            for x, is_lower in zip(edges, (1, 0), strict=True)
        ]
        for edges in sheet_edges(roofing) or [(start, stop)]
    ]
    canvas.lines(sheets if roofing.sheets_mm else [[sheets[0][0] - 1.6j, sheets[0][1]]], BLUE, 1.2)
    if len(roofing.panels_mm) <= _MOST_LABELLED:
        for (first, second), sheet in zip(sheets, roofing.sheets_mm, strict=False):
            canvas.label((first + second) / 2 + 0.5j, f"{sheet:.0f}", 1j, BLUE)
        for name, x in stations:
            canvas.label(canvas.at(x), name, -1j, bold=True)
        for left, right in pairwise(sorted({start, stop, *(x for _, x in stations)})):
            canvas.dimension(canvas.at(left) - 11j, canvas.at(right) - 11j, f"{right - left:.0f}")
    canvas.dimension(canvas.at(0) - 18j, canvas.at(length) - 18j, f"{length:.0f}")
    return [canvas.picture(view.text("roofing_whole" if is_custom else "roofing"))]
