"""The truss as it is built: the outlines of the pieces and the plates, with every bolt."""

from collections.abc import Sequence

from xltruss.quantities.cuts import Piece, pieces_of
from xltruss.quantities.outline import rectangle
from xltruss.quantities.plates import Hole, SidePlate, plates_of
from xltruss.reporting.drawings.canvas import BLUE, GREY, INK, WIDTH, Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.records import Result

_TIMBER, _STEEL = "#F0DDBE", "#1B5FA830"
_DETAIL_HEIGHT = 48.0  # mm of paper
_DETAIL_MARGIN = 40 + 40j  # mm of truss
_LARGEST_PLATE_SCALE = 1 / 10
_PLATE_GAP, _LEAST_PLATE_ROOM = 6.0, 24.0  # mm of paper


def _holes(canvas: Canvas, holes: Sequence[Hole]) -> None:
    for diameter in {hole.bolt_mm for hole in holes}:
        canvas.dots(
            [canvas.at(hole.centre) for hole in holes if hole.bolt_mm == diameter], diameter * canvas.scale, INK
        )


def _paint(canvas: Canvas, pieces: Sequence[Piece], plates: Sequence[SidePlate]) -> None:
    canvas.shapes([[canvas.at(piece.placed(point)) for point in piece.outline] for piece in pieces], _TIMBER)
    canvas.shapes([[canvas.at(point) for point in plate.outline] for plate in plates], _STEEL, BLUE)
    _holes(canvas, [hole for plate in plates for hole in plate.holes])


def assembly(result: Result, pieces: Sequence[Piece]) -> list[Picture]:
    view, steel = Elevation(result), plates_of(result, pieces)

    def paint(canvas: Canvas) -> None:
        _paint(canvas, pieces, steel)
        view.name_nodes(canvas, 0.7 * max(piece.section[1] for piece in pieces))
        for piece in pieces if view.is_labelled else ():
            # Off the middle, where a long piece has a node.
            anchor = piece.placed(
                piece.centre_length * (0.5 if len(piece.members) % 2 else 0.5 - 0.5 / len(piece.members))
            )
            if canvas.shows(anchor):
                canvas.label(canvas.at(anchor), f"#{piece.mark}", colour=BLUE)

    return view.draw(paint, view.text("assembly"), labelled=["top"])


def details(result: Result) -> list[Picture]:
    """Draw the first support, the highest node, and the other node that has most bolts."""
    view, pieces = Elevation(result), pieces_of(result)
    bolts = dict.fromkeys(view.points, 0)
    for joint in result.joints:
        bolts[joint.node] = bolts.get(joint.node, 0) + joint.bolts
    nodes = [
        next(node.id for node in result.nodes if node.support != "none"),
        max(result.nodes, key=lambda one: one.y_m).id,
    ]
    others = [node.id for node in result.nodes if node.support == "none" and node.id not in nodes]
    nodes += sorted(others, key=lambda name: -bolts[name])[:1]

    pictures, steel = [], {plate.node: plate for plate in plates_of(result, pieces)}
    for node in dict.fromkeys(nodes):
        groups = [(piece, group) for piece in pieces for group in piece.groups if group.joint.node == node]
        corners = steel[node].outline
        low, high = (
            complex(pick(one.real for one in corners), pick(one.imag for one in corners)) for pick in (min, max)
        )
        size = high - low + 2 * _DETAIL_MARGIN
        scale = min((WIDTH - 30) / size.real, _DETAIL_HEIGHT / size.imag)
        canvas = Canvas(low - _DETAIL_MARGIN, high + _DETAIL_MARGIN, scale, 3, 3)
        _paint(canvas, [piece for piece, _ in groups], [steel[node]])
        for piece, group in groups:
            joint = group.joint
            last = piece.placed(max(group.centres, key=lambda one: abs(piece.placed(one) - view.points[node])).real)
            outward = (
                piece.axis
                if abs(last + piece.axis - view.points[node]) > abs(last - view.points[node])
                else -piece.axis
            )
            text = f"{joint.member}\n{joint.rows} × {joint.bolts_per_row} M{view.figure(joint.diameter_mm, 'g')}"
            canvas.label(canvas.at(last + outward * 4 * joint.diameter_mm), text, outward, BLUE)
        pictures.append(canvas.picture(view.text("detail", node=node, mark=steel[node].mark)))
    return pictures


def plates(result: Result, typical: Sequence[SidePlate]) -> list[Picture]:
    """Each plate in its blank, in rows and to one scale."""
    view, usable = Elevation(result), WIDTH - 2 * _PLATE_GAP
    scale = min(_LARGEST_PLATE_SCALE, usable / max(plate.blank.length for plate in typical))
    rows: list[list[tuple[SidePlate, float]]] = []
    used = usable
    for plate in sorted(typical, key=lambda one: -one.blank.width):
        room = max(plate.blank.length * scale, _LEAST_PLATE_ROOM)
        if used + room > usable:
            rows.append([])
            used = 0.0
        rows[-1].append((plate, used / scale))
        used += room + _PLATE_GAP
    pictures = []
    for row in rows:
        canvas = Canvas(0j, complex(usable / scale, row[0][0].blank.width), scale, 1, 7)
        for plate, left in row:
            blank = plate.blank
            edges = [point + 0.5j * blank.width for point in rectangle(left, left + blank.length, blank.width)]
            canvas.shapes([[canvas.at(point) for point in edges]], "none", GREY, "dashed")
            canvas.shapes([[canvas.at(left + blank.laid_flat(point)) for point in plate.outline]], _STEEL, BLUE)
            _holes(
                canvas, [Hole(centre=left + blank.laid_flat(one.centre), bolt_mm=one.bolt_mm) for one in plate.holes]
            )
            canvas.label(canvas.at(left + blank.length / 2), f"{plate.mark}\n{blank.length} × {blank.width}", -1j)
        pictures.append(canvas.picture(view.text("plates")))
    return pictures
