"""Purlins and sheets, laid flat along the slope so that any pitch reads alike."""

from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise

from xltruss.quantities.cuts import node_points
from xltruss.quantities.outline import rectangle
from xltruss.reporting.drawings.canvas import BLUE, INK, PURLIN_FILL, WIDTH, Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.drawings.roof_line import RoofLine
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.design import Pair
from xltruss.result.records import Purlin, PurlinPlace, Result, Roofing, outline_of
from xltruss.result.secondary import Timbering
from xltruss.units import METRE

_MOST_LABELLED = 32  # panels
_SAME_PLACE = 0.01  # mm


def _eaves_node(roofing: Roofing) -> complex:
    return complex(*outline_of(roofing)[0]) * METRE


def purlin_stations(result: Result, roofing: Roofing) -> list[tuple[PurlinPlace, float]]:
    """Return each purlin or batten with its distance along the roof from the left eaves. Of a gable, the left slope."""
    places = roofing.purlins or roofing.battens
    points = [complex(one.x_m, one.y_m) * METRE for one in places]
    gaps, length = [abs(stop - start) for start, stop in pairwise(points)], sum(roofing.panels_mm)
    on_tail = abs(_eaves_node(roofing) - points[0])
    if result.design.typology == "custom" and roofing.purlins and len(gaps) > len(roofing.panels_mm):
        # The way from one ridge purlin to the other leads over the apex.
        over = 1 + next(n for n, panel in enumerate(roofing.panels_mm) if gaps[n] < panel - _SAME_PLACE)
        gaps[over] += length - sum(gaps)
    if roofing.battens and (result.design.typology == "custom" or result.design.roof_form == "mono_pitch"):
        length += roofing.overhangs_mm[1]
    stations = zip(places, accumulate(gaps, initial=0.0 - on_tail), strict=True)
    return [(place, along) for place, along in stations if along <= length + _SAME_PLACE]


def _node_stations(result: Result, roofing: Roofing) -> list[tuple[str, float]]:
    """The same, for the nodes under the roof. Those of a custom truss are the ones that were given a purlin."""
    if result.design.typology == "custom":
        under = set(outline_of(roofing))
        nodes = sorted((node for node in result.nodes if (node.x_m, node.y_m) in under), key=lambda node: node.x_m)
        return list(zip((node.id for node in nodes), accumulate(roofing.panels_mm, initial=0.0), strict=True))
    eaves, points = _eaves_node(roofing), node_points(result)
    chord = (one for one in result.members if one.role == "top" and not one.is_tail)
    on_top = dict.fromkeys(name for one in chord for name in (one.start, one.end))
    ridge = max((points[name] for name in on_top), key=lambda point: point.imag)
    return [(name, abs(points[name] - eaves)) for name in on_top if points[name].real <= ridge.real]


def sheet_edges(roofing: Roofing) -> list[tuple[float, float]]:
    starts = accumulate((sheet - roofing.lap_mm for sheet in roofing.sheets_mm), initial=-roofing.overhang_mm)
    return [(start, start + sheet) for start, sheet in zip(starts, roofing.sheets_mm, strict=False)]


def _in_runs(gaps: list[Pair]) -> Iterator[tuple[float, float, str]]:
    """Equal gaps share one dimension."""
    for size, alike in groupby(gaps, lambda gap: round(gap[1] - gap[0])):
        run = list(alike)
        yield run[0][0], run[-1][1], f"{len(run)} × " * (len(run) > 1) + str(size)


def roofing_layout(result: Result, roofing: Roofing, lying: Purlin | Timbering) -> list[Picture]:
    thickness, height = lying.thickness_mm, lying.height_mm
    view, stations, is_custom = Elevation(result), purlin_stations(result, roofing), result.design.typology == "custom"
    start, length, (left, right) = -roofing.overhangs_mm[0], sum(roofing.panels_mm), RoofLine(result, roofing).eaves
    is_whole = is_custom or result.design.roof_form == "mono_pitch"
    stop = length + right.overhang * is_whole
    places = [x for _, x in stations]
    places += [-left.outrigger_reach] * bool(left.outrigger_reach)
    places += [length + right.outrigger_reach] * bool(right.outrigger_reach and is_whole)
    canvas = Canvas(complex(start, 0), complex(stop, height), (WIDTH - 16) / (stop - start), 14, 20)
    canvas.lines([[canvas.at(x) for x in ((places[0], places[-1]) if roofing.battens else (0, length))]], INK, 1.6)
    blocks = [rectangle(x - thickness / 2, x + thickness / 2, height) for x in places]
    canvas.shapes([[canvas.at(point + 0.5j * height) for point in block] for block in blocks], PURLIN_FILL)
    sheets = [
        [canvas.at(complex(x, height)) + (0.6j + 1.6j * is_lower) for x, is_lower in zip(edges, (1, 0), strict=True)]
        for edges in sheet_edges(roofing) or [(start, stop)]
    ]
    canvas.lines(sheets if roofing.sheets_mm else [[sheets[0][0] - 1.6j, sheets[0][1]]], BLUE, 1.2)
    if len(roofing.panels_mm) <= _MOST_LABELLED:
        for (first, second), sheet in zip(sheets, roofing.sheets_mm, strict=False):
            canvas.label((first + second) / 2 + 0.5j, f"{sheet:.0f}", 1j, BLUE)
        for name, x in _node_stations(result, roofing):
            canvas.lines([(canvas.at(x), canvas.at(x) - 1.5j)], INK, 0.8)
            canvas.label(canvas.at(x) - 1.5j, name, -1j, bold=True)
        gaps = pairwise(sorted({round(x, 2) for x in (start, stop, *places)}))
        for near, far, text in _in_runs(list(gaps)) if roofing.battens else ((a, b, f"{b - a:.0f}") for a, b in gaps):
            canvas.dimension(canvas.at(near) - 11j, canvas.at(far) - 11j, text)
    canvas.dimension(canvas.at(0) - 18j, canvas.at(length) - 18j, f"{length:.0f}")
    return [canvas.picture(view.text("roofing_whole" if is_custom else "roofing"))]
