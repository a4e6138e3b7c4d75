"""The truss as it was analysed: its hinges, its splices, and the places that are held out of its plane."""

from collections.abc import Sequence
from itertools import pairwise

from xltruss.quantities.cuts import splices_of
from xltruss.reporting.drawings.canvas import BLUE, GREY, INK, RED, Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.records import Result
from xltruss.units import METRE

_HINGE, _INSET = 1.3, 3.2  # mm of paper: its diameter, and how far from its node it is drawn
_CROSS = 1.3


def hinges(result: Result) -> list[Picture]:
    view, is_continuous = Elevation(result), result.design.analysis == "continuous"
    members = {member.id: member for member in result.members}
    passed: set[tuple[str, str]] = set()
    for piece in result.pieces if is_continuous else ():
        for first, second in pairwise(piece):
            (node,) = {members[first].start, members[first].end} & {members[second].start, members[second].end}
            passed |= {(first, node), (second, node)}
    splices = splices_of(result) if result.pieces else []

    def released_ends(canvas: Canvas) -> list[complex]:
        ends = []
        for member in result.members:
            start, stop = view.ends(member)
            for node, near, far in ((member.start, start, stop), (member.end, stop, start)):
                step = (far - near) * canvas.scale
                if (member.id, node) not in passed and not member.is_tail:
                    ends.append(canvas.at(near) + step * min(_INSET / abs(step), 0.25))
        return ends

    def paint(canvas: Canvas) -> None:
        through = {member for member, _ in passed}
        view.members(canvas, [one for one in result.members if one.id not in through], INK, 0.8)
        view.members(canvas, [one for one in result.members if one.id in through], INK, 1.9)
        view.purlins(canvas)
        view.supports(canvas)
        if view.is_labelled:
            nodes = [canvas.at(point) for point in view.points.values()]
            canvas.dots(released_ends(canvas) if is_continuous else nodes, _HINGE)
        for splice in splices:
            middle, across = canvas.at(splice.point), splice.direction * 2j
            canvas.lines([(middle - across, middle + across)], RED, 1.6)
            if view.is_labelled and canvas.shows(splice.point):
                side = across if across.imag * (1 if splice.role == "top" else -1) > 0 else -across
                canvas.label(middle + side, f"{splice.name}\n{view.text('splice')}", side / abs(side), RED)

    return view.draw(paint, view.text("hinges" if is_continuous else "hinges_pinned"), labelled=["top"])


def _crosses(canvas: Canvas, centres: Sequence[complex], colour: str) -> None:
    arms = (_CROSS * (1 + 1j), _CROSS * (1 - 1j))
    canvas.lines([(centre - arm, centre + arm) for centre in centres for arm in arms], colour, 1.4)


def bracing(result: Result) -> list[Picture]:
    view = Elevation(result)
    points = {brace: complex(brace.x_m, brace.y_m) * METRE for brace in result.bracing}

    def paint(canvas: Canvas) -> None:
        view.members(canvas, result.members, GREY, 0.7)
        view.supports(canvas)
        canvas.dots([canvas.at(point) for brace, point in points.items() if brace.is_by_roof], 1.8, INK)
        to_build = {brace: point for brace, point in points.items() if not brace.is_by_roof}
        _crosses(canvas, [canvas.at(point) for brace, point in to_build.items() if brace.held_by != "web_brace"], BLUE)
        on_webs = [canvas.at(point) for brace, point in to_build.items() if brace.held_by == "web_brace"]
        canvas.shapes([[centre + 1.7 * 1j**turn for turn in range(4)] for centre in on_webs], RED, RED)
        for brace, point in to_build.items() if view.is_labelled else ():
            if canvas.shows(point):
                outward = 1 if point.real > (view.low + view.high).real / 2 else -1
                side = outward if brace.held_by == "web_brace" else -1j
                canvas.label(canvas.at(point) + 1.5 * side, brace.node, side)

    return view.draw(paint, view.text("bracing"), 6, 11, labelled=["top"])
