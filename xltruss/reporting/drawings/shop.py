"""The truss as it is built: the outlines of the pieces, with bolts and plates."""

from collections.abc import Sequence
from dataclasses import replace

from xltruss.quantities.cuts import Piece, pieces_of
from xltruss.reporting.drawings.canvas import BLUE, INK, WIDTH, Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.records import Result

_TIMBER = "#F0DDBE"
_DETAIL_HEIGHT = 48.0  # mm of paper
_DETAIL_MARGIN = 40 + 40j  # mm of truss


def _paint(canvas: Canvas, pieces: Sequence[Piece], with_plates: bool) -> None:
    def on_paper(piece: Piece, points: Sequence[complex]) -> list[complex]:
        return [canvas.at(piece.placed(point)) for point in points]

    canvas.shapes([on_paper(piece, piece.outline) for piece in pieces], _TIMBER)
    groups = [(piece, group) for piece in pieces for group in piece.groups]
    if with_plates:
        canvas.shapes([on_paper(piece, group.plate) for piece, group in groups], "none", BLUE, "dashed")
    for diameter in {group.joint.diameter_mm for _, group in groups}:
        alike = [(piece, group) for piece, group in groups if group.joint.diameter_mm == diameter]
        centres = [centre for piece, group in alike for centre in on_paper(piece, group.centres)]
        canvas.dots(centres, diameter * canvas.scale, INK)


def assembly(result: Result, pieces: Sequence[Piece]) -> list[Picture]:
    view = Elevation(result)

    def paint(canvas: Canvas) -> None:
        _paint(canvas, pieces, with_plates=False)
        view.name_nodes(canvas)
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

    pictures = []
    for node in dict.fromkeys(nodes):
        groups = [(piece, group) for piece in pieces for group in piece.groups if group.joint.node == node]
        corners = [piece.placed(corner) for piece, group in groups for corner in group.plate]
        low, high = (
            complex(pick(one.real for one in corners), pick(one.imag for one in corners)) for pick in (min, max)
        )
        size = high - low + 2 * _DETAIL_MARGIN
        scale = min((WIDTH - 30) / size.real, _DETAIL_HEIGHT / size.imag)
        canvas = Canvas(low - _DETAIL_MARGIN, high + _DETAIL_MARGIN, scale, 3, 3)
        own = [replace(piece, groups=(group,)) for piece, group in groups]
        _paint(canvas, own, with_plates=True)
        for piece, group in groups:
            joint = group.joint
            last = piece.placed(max(group.centres, key=lambda one: abs(piece.placed(one) - view.points[node])).real)
            outward = (
                piece.axis
                if abs(last + piece.axis - view.points[node]) > abs(last - view.points[node])
                else -piece.axis
            )
            text = f"{joint.member}\n{joint.rows} × {joint.bolts_per_row} M{view.figure(joint.diameter_mm, 'g')}"
            canvas.label(canvas.at(last + outward * 4 * joint.diameter_mm), text, outward)
        pictures.append(canvas.picture(view.text("detail", node=node)))
    return pictures
