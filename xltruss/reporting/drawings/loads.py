"""The loads of one case, where they act."""

import numpy as np

from xltruss.reporting.drawings.canvas import AMBER, BLUE, GREY, Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Picture
from xltruss.reporting.placed_loads import node_loads_kN, span_loads_kN
from xltruss.result.records import Member, Result

_NO_FORCE_KN = 0.005
_ARROW, _SHORTEST_ARROW, _ARROW_PITCH = 9.0, 3.5, 5.0  # mm of paper


def _line_load(view: Elevation, canvas: Canvas, member: Member, load_kN_m: float) -> None:
    """It hangs from its member."""
    start, stop = (canvas.at(point) for point in view.ends(member))
    drop = -1j * _SHORTEST_ARROW
    canvas.lines([(start + drop, stop + drop)], AMBER, 0.5)
    if not view.is_labelled:
        return
    for tail in np.linspace(start, stop, 2 + int(abs(stop - start) / _ARROW_PITCH)).tolist():
        canvas.arrow(tail, tail + drop, AMBER)
    if canvas.shows(sum(view.ends(member)) / 2):
        canvas.label((start + stop) / 2 + drop, f"{view.figure(load_kN_m, '.2f')} kN/m", -1j)


def loads(result: Result, name: str, title: str) -> list[Picture]:
    view, case, members = Elevation(result), result.cases[name], {one.id: one for one in result.members}
    on_top = {node for one in result.members if one.role == "top" for node in (one.start, one.end)}
    forces = [(view.points[node], force, node in on_top) for node, force in node_loads_kN(result, case).items()]
    forces += [
        (view.along(members[member], at_m), force, members[member].role == "top")
        for (member, at_m), force in span_loads_kN(case).items()
    ]
    forces = [one for one in forces if abs(one[1]) > _NO_FORCE_KN]
    largest = max((abs(force) for _, force, _ in forces), default=0)

    def paint(canvas: Canvas) -> None:
        view.members(canvas, result.members, GREY, 0.7)
        view.nodes(canvas)
        labels = []
        for point, force, is_above in forces:
            place, step = canvas.at(point), force / abs(force) * max(_SHORTEST_ARROW, _ARROW * abs(force) / largest)
            leaves = (force.imag > 0) == is_above  # so that the arrow lies outside the truss
            canvas.arrow(*((place, place + step) if leaves else (place - step, place)), BLUE)
            if view.is_labelled and canvas.shows(point):
                outward = step if leaves else -step
                labels.append((place + outward, view.figure(abs(force), ".2f"), outward / abs(outward)))
        for member, load in case.line_loads_kN_m.items():
            _line_load(view, canvas, members[member], load)
        for label in labels:
            canvas.label(*label)

    if not (forces or case.line_loads_kN_m):
        return []
    sides = {is_above for *_, is_above in forces}
    above, below = 15 if True in sides else 4, 15 if False in sides else 9 if case.line_loads_kN_m else 5
    return view.draw(paint, view.text("loads", title=title), above, below, labelled=["top"])
