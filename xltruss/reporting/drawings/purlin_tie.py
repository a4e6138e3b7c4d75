"""The straps that hold a purlin down on the top chord."""

import math

from xltruss.project.project import Project
from xltruss.reporting.drawings.built import FILLS, TIMBER, box, fill_model
from xltruss.reporting.drawings.canvas import BLUE, INK, PURLIN_FILL, Canvas
from xltruss.reporting.drawings.measures import STAND_OFF, chain
from xltruss.reporting.drawings.panels import Panel
from xltruss.reporting.drawings.roof_words import RoofWords
from xltruss.result.records import Member, Purlin, Result, project_of
from xltruss.result.secondary import Strapping
from xltruss.standards.common.dowels import Nailing
from xltruss.standards.known import standard_of

_STUB = 70.0  # mm of a piece that are drawn each side of a tie
_CLEAR = 2.0  # mm, so that a strap shows beside the face that it lies on


class _Tie:
    """Seen along the purlin, and beside that along the top chord. The chord's top is at y = 0."""

    def __init__(self, project: Project, tie: Strapping, purlin: Purlin, chord: Member, words: RoofWords) -> None:
        self._tie, self._purlin, self._chord, self._words = tie, purlin, chord, words
        self._nail = next(one.diameter_mm for one in project.nails if one.name == tie.nail)
        rules = standard_of(project.inputs).clauses.dowels
        nailing = Nailing(self._nail, purlin.timber.density_k_kg_m3, math.inf)
        self._edge = float(rules.nail_edge_distance(nailing))
        self._pitch = float(rules.nail_across_grain(nailing, 1.0))
        self._between_rows = float(rules.between_strap_rows(nailing))
        self._leg = min(chord.height_mm, tie.length_mm - purlin.height_mm - purlin.thickness_mm)
        self._reach = purlin.thickness_mm / 2 + tie.width_mm + _STUB
        self._half_chord = (chord.thickness_mm * chord.leaves + chord.gap_mm) / 2
        self._beside = self._half_chord + tie.width_mm + _STUB
        self._second_view = self._reach + _STUB + self._beside
        self.points = [
            complex(-self._reach, -chord.height_mm),
            complex(self._second_view + self._beside, purlin.height_mm),
        ]

    def _from_end(self) -> list[float]:
        return [self._edge + number * self._pitch for number in range(self._tie.nails // self._tie.rows)]

    def _face(self, canvas: Canvas, near: float, way: int, end: float) -> None:
        """An arm that faces the eye, from the chord's top to `end`. Nails near that top would split the timber."""
        width, rows = self._tie.width_mm, self._tie.rows
        fill_model(canvas, [box(near, near + way * width, 0, end)], FILLS["steel"], BLUE)
        nails = [
            complex(
                near + way * width / 2 + (row - (rows - 1) / 2) * self._between_rows, math.copysign(abs(end) - at, end)
            )
            for row in range(rows)
            for at in self._from_end()
        ]
        canvas.dots([canvas.at(nail) for nail in nails], self._nail * canvas.scale, INK)

    def paint(self, canvas: Canvas) -> None:
        self._along_purlin(canvas)
        self._along_chord(canvas)

    def _along_purlin(self, canvas: Canvas) -> None:
        half, height = self._purlin.thickness_mm / 2, self._purlin.height_mm
        fill_model(canvas, [box(-self._reach, self._reach, -self._chord.height_mm, 0)], TIMBER)
        fill_model(canvas, [box(-half, half, 0, height)], PURLIN_FILL)
        for way in (1, -1)[: math.ceil(self._tie.straps / 2)]:
            x, over = way * (half + _CLEAR), 1j * (height + _CLEAR)
            canvas.lines([[canvas.at(point) for point in (x, x + over, over - way * half)]], BLUE, 1.4)
            self._face(canvas, way * half, way, -self._leg)
        chain(canvas, complex(half, -self._chord.height_mm), 1, (0, self._tie.width_mm), -1j * STAND_OFF)
        chain(canvas, -self._reach, -1j, (0, self._leg - self._edge, self._leg), -STAND_OFF)
        canvas.label(canvas.at(-half + 0.5j * height), self._words.text("a_purlin"), -1)

    def _along_chord(self, canvas: Canvas) -> None:
        middle, half, height = self._second_view, self._half_chord, self._purlin.height_mm
        fill_model(canvas, [box(middle - self._beside, middle + self._beside, 0, height)], PURLIN_FILL)
        leaves = [(middle + way * half, middle + way * (half - self._chord.thickness_mm)) for way in (1, -1)]
        fill_model(canvas, [box(*leaf, -self._chord.height_mm, 0) for leaf in leaves[: self._chord.leaves]], TIMBER)
        for way in (1, -1):
            x = middle + way * (half + _CLEAR)
            canvas.lines([(canvas.at(x), canvas.at(complex(x, -self._leg)))], BLUE, 1.4)
            self._face(canvas, middle + way * half, way, height)
        chain(canvas, middle + self._beside, 1j, (0, height - self._edge, height), STAND_OFF)
        canvas.label(canvas.at(complex(middle + half, -self._leg / 2)), self._words.text("a_chord"), 1)

    def notes(self) -> list[str]:
        words = self._words
        nailing = words.text("tie_nails", edge=self._edge, pitch=self._pitch, rows=self._between_rows)
        return [*words.straps("purlin_tie"), words.text("tie_note"), nailing]


def tie_panel(result: Result, tie: Strapping, purlin: Purlin) -> Panel:
    words, chords = RoofWords(result), [one for one in result.members if one.role == "top"] or result.members
    drawn = _Tie(project_of(result), tie, purlin, min(chords, key=lambda one: one.height_mm), words)
    return Panel(points=drawn.points, paint=drawn.paint, caption=words.text("purlin_tie"), notes=drawn.notes())
