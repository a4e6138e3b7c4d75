"""Under battens: each kind of diagonal across the first group of trusses, seen square to its own plane."""

import math
from collections.abc import Iterator, Sequence

from xltruss.quantities.outline import rectangle
from xltruss.reporting.drawings.built import FILLS, TIMBER, box, fill_model
from xltruss.reporting.drawings.canvas import Canvas
from xltruss.reporting.drawings.measures import STAND_OFF
from xltruss.reporting.drawings.panels import Panel
from xltruss.reporting.drawings.roof_line import timbering
from xltruss.reporting.drawings.roof_words import RoofWords
from xltruss.result.records import Result, project_of
from xltruss.result.secondary import Diagonal
from xltruss.units import METRE


def _first_zigzag(diagonals: Sequence[Diagonal]) -> list[Diagonal]:
    """The longest of the first group, and those that go on from its head."""
    own = [one for one in diagonals if min(one.trusses) == 0]
    legs = [max(own, key=lambda one: round(math.dist(one.foot_m, one.head_m), 6))]
    while onward := [one for one in own if math.dist(one.foot_m, legs[-1].head_m) < 1e-6 and one not in legs]:
        legs.append(onward[0])
    return legs


def _panel(result: Result, kind: str, legs: Sequence[Diagonal]) -> Panel:
    words, timber = RoofWords(result), timbering(result, kind)
    assert timber
    bay = project_of(result).inputs.length_m * METRE / (result.quantities.trusses - 1)
    half = max(one.thickness_mm * one.leaves + one.gap_mm for one in result.members) / 2
    rise, bays = math.dist(legs[0].foot_m, legs[0].head_m) * METRE, max(legs[0].trusses)
    top, boards = len(legs) * rise, []
    for number, leg in enumerate(legs):
        foot, head = (complex(truss * bay, (number + end) * rise) for end, truss in enumerate(leg.trusses))
        along = (head - foot) / abs(head - foot)
        boards.append([foot + corner * along for corner in rectangle(0, abs(head - foot), timber.height_mm)])

    def draw(canvas: Canvas) -> None:
        fill_model(canvas, [box(truss * bay - half, truss * bay + half, 0, top) for truss in range(bays + 1)], TIMBER)
        fill_model(canvas, boards, FILLS["timber"])
        canvas.measure(canvas.at(0), canvas.at(bays * bay), -1j * STAND_OFF, f"{bays} × {bay:.0f}")
        canvas.measure(canvas.at(bays * bay), canvas.at(complex(bays * bay, top)), STAND_OFF, f"{top:.0f}")
        for truss in (0, bays):
            canvas.label(canvas.at(complex(truss * bay, top)), str(truss + 1), 1j, bold=True)

    notes = [words.text(f"laid_{kind}", pieces=words.pieces(kind)), *words.straps(f"{kind}_nails", f"{kind}_end")]
    if kind == "diagonal" and timbering(result, "runner"):
        notes += [f"{words.pieces('runner')}.", *words.straps("runner_nails", "runner_splice")]
    return Panel(points=box(0, bays * bay, 0, top), paint=draw, caption=words.text(f"of_{kind}"), notes=notes)


def group_panels(result: Result) -> Iterator[Panel]:
    diagonals = result.secondary.bracing.diagonals if result.secondary.bracing else ()
    for kind in dict.fromkeys(one.kind for one in diagonals):
        own = [one for one in diagonals if one.kind == kind]
        yield _panel(result, kind, _first_zigzag(own)[: None if kind == "diagonal" else 1])
