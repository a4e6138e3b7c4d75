"""The eaves in section: common rafters and battens, an outrigger and its eaves purlin, or the top chord's own tail."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from xltruss.quantities.cuts import pieces_of
from xltruss.quantities.outline import Cut, dot
from xltruss.reporting.drawings.built import FILLS, WALL, Silhouette, box, fill_model, of_piece, paint
from xltruss.reporting.drawings.canvas import BLUE, GREY, INK, PURLIN_FILL, Canvas
from xltruss.reporting.drawings.panels import Panel
from xltruss.reporting.drawings.roof_line import Eaves, RoofLine, timbering
from xltruss.reporting.drawings.roof_words import RoofWords
from xltruss.result.records import Purlin, Result, Roofing, project_of
from xltruss.result.secondary import Timbering
from xltruss.units import METRE

_PAST_SECOND = 250.0  # mm that are drawn beyond the second purlin
_DEEPEST = 700.0  # mm of the truss, below the lower of the two purlins
_TAIL = 50.0  # mm of an outrigger, beyond the middle of a purlin
_CLEAR = 25.0  # mm over the seat, since the wall's outer face is further down the slope

_WALL_SHOWN = 200.0  # mm of its height

Outline = list[complex]


class _EavesSection:
    """Places are measured outwards from the outer purlin, and upwards from the top of the chord."""

    def __init__(self, result: Result, eaves: Eaves, on: str, purlin: Purlin | None) -> None:
        self._result, self._eaves, self._words = result, eaves, RoofWords(result)
        self._purlin_width, self._purlin_height = (purlin.thickness_mm, purlin.height_mm) if purlin else (0.0, 0.0)
        chord = [one for one in result.members if on in (one.id, one.start, one.end)]
        self._chord_top = max(chord, key=lambda one: one.role == "top").height_mm / 2
        self._back = abs(eaves.second - eaves.first) if purlin else _PAST_SECOND
        self._inner_end = -self._back - _PAST_SECOND

    def _at(self, out: float, up: float) -> complex:
        return self._eaves.beyond(out) + (self._chord_top + up) * self._eaves.upward

    def _bar(self, start: float, stop: float, foot: float, height: float) -> Outline:
        corners = ((start, foot), (stop, foot), (stop, foot + height), (start, foot + height))
        return [self._at(*corner) for corner in corners]

    def _purlins(self, places: Sequence[float]) -> list[Outline]:
        half = self._purlin_width / 2
        return [self._bar(out - half, out + half, 0, self._purlin_height) for out in places]

    def _truss(self) -> list[Silhouette]:
        eaves = self._eaves
        floor = min(eaves.first.imag, eaves.second.imag) - _DEEPEST
        breaks = [Cut(eaves.beyond(self._inner_end), 1 if eaves.outward.real > 0 else -1), Cut(1j * floor, 1j)]
        return [of_piece(piece, breaks) for piece in pieces_of(self._result)]

    def _panel(
        self,
        caption: str,
        notes: list[str],
        *,
        lengthwise: Outline,
        cut_across: list[Outline],
        top: float,
        chains: Sequence[Sequence[float]],
        walls: Sequence[Outline] = (),
    ) -> Panel:
        truss, eaves = self._truss(), self._eaves
        covering = (self._at(self._inner_end, top), self._at(eaves.overhang, top))
        runs_on = [Cut(eaves.beyond(self._inner_end), eaves.outward)]
        in_front = Silhouette(outline=lengthwise, fill=FILLS["timber"], ink=INK, layer=2, breaks=runs_on)
        corners = [corner for shape in (*truss, in_front) for corner in shape.corners] + [
            at for one in walls for at in one
        ]

        def draw(canvas: Canvas) -> None:
            fill_model(canvas, walls, WALL, GREY)
            paint(canvas, [*truss, in_front])
            fill_model(canvas, cut_across, PURLIN_FILL)
            canvas.lines([[canvas.at(point) + 0.4 * eaves.upward for point in covering]], BLUE, 1.2)
            for level, chain in enumerate(chains):
                for near, far in pairwise(chain):
                    if far - near > 1:
                        start, stop = (canvas.at(self._at(out, top)) for out in (near, far))
                        canvas.measure(start, stop, eaves.upward * (2.5 + 4 * level), f"{far - near:.0f}")
            for name, seat in self._seats().items():
                if canvas.shows(seat) and seat.imag >= canvas.low.imag - 1:
                    tip = canvas.at(seat)
                    canvas.shapes([(tip, tip - 1.7 - 2.8j, tip + 1.7 - 2.8j)], "white")
                    canvas.label(tip - 2.8j, name, -1j, bold=True)

        headroom = [point + eaves.upward * 60 * len(chains) for point in covering]
        return Panel(points=[*corners, *covering, *headroom], paint=draw, caption=caption, notes=notes)

    def under_tiles(self, caption: str, rafter: Timbering, batten: Timbering) -> Panel:
        words, overhang = self._words, self._eaves.overhang
        foot = self._purlin_height + rafter.height_mm
        rows = int((overhang - batten.thickness_mm - self._inner_end) // batten.spacing_mm) + 1
        edges = [overhang - row * batten.spacing_mm for row in range(rows)]
        battens = [self._bar(out - batten.thickness_mm, out, foot, batten.height_mm) for out in edges]
        return self._panel(
            caption,
            [
                words.text("layers", lower=words.purlins(), upper=words.pieces("common_rafter")),
                words.text("on_top", pieces=words.pieces("batten")),
                *words.straps("rafter_tie"),
            ],
            lengthwise=self._bar(self._inner_end, overhang, self._purlin_height, rafter.height_mm),
            cut_across=[*self._purlins((-self._back, 0)), *battens],
            top=foot + batten.height_mm,
            chains=[edges[2:0:-1], (-self._back, 0, overhang)],
        )

    def as_tail(self, caption: str, battens: Sequence[complex], batten: Timbering) -> Panel:
        words, eaves, inputs = self._words, self._eaves, project_of(self._result).inputs
        outs = [dot(point - eaves.first, eaves.outward) for point in battens]
        outs = sorted(
            out
            for out, point in zip(outs, battens, strict=True)
            if out - batten.thickness_mm > self._inner_end and abs(eaves.beyond(out) - point) < _CLEAR
        )
        inward, half = -math.copysign(inputs.bearing_offset_mm, eaves.outward.real), inputs.bearing_length_mm / 2
        seats = [seat + inward for seat in self._seats().values() if abs(seat - eaves.first) < _PAST_SECOND]
        depths = [
            one.section[1] / 2 - abs(cut.corners[1].imag)
            for one in pieces_of(self._result)
            for cut in one.notches
            if seats and cut.node in self._seats() and one.members[0].role == "top"
        ]
        notes = [words.text("on_top", pieces=words.pieces("batten"))]
        notes += [words.text("birdsmouth", depth=max(depths), bearing=2.0 * half)] if depths else []
        return self._panel(
            caption,
            notes,
            lengthwise=[],
            cut_across=[self._bar(out - batten.thickness_mm, out, 0, batten.height_mm) for out in outs],
            top=batten.height_mm,
            chains=[(0, eaves.overhang)],
            walls=[
                box(seat.real - half, seat.real + half, seat.imag - _WALL_SHOWN, seat.imag)
                for seat in seats
                if not self._result.plates
            ],
        )

    def _seats(self) -> dict[str, complex]:
        """Where the truss bears, under each support."""
        seats = {}
        for node in (one for one in self._result.nodes if one.support != "none"):
            met = [one for one in self._result.members if node.id in (one.start, one.end)]
            bearer = max(met, key=lambda one: one.role == "bottom")
            seats[node.id] = complex(node.x_m, node.y_m) * METRE - 0.5j * bearer.height_mm
        return seats

    def _passes_below_seat(self, outrigger: Timbering) -> bool:
        lowest = self._at(0, -outrigger.height_mm)
        return any(
            abs(seat.real - self._eaves.first.real) < _PAST_SECOND and lowest.imag < seat.imag + _CLEAR
            for seat in self._seats().values()
        )

    def on_outrigger(self, caption: str, outrigger: Timbering) -> Panel:
        words, reach = self._words, self._eaves.outrigger_reach
        return self._panel(
            caption,
            [
                words.text("outrigger_note", pieces=words.pieces("outrigger"), length=self._back + reach + 2 * _TAIL),
                *[words.text("outrigger_in_wall")] * self._passes_below_seat(outrigger),
                words.text("eaves_purlin_note", purlins=words.purlins()),
                *words.straps("outrigger_tie"),
            ],
            lengthwise=self._bar(-self._back - _TAIL, reach + _TAIL, -outrigger.height_mm, outrigger.height_mm),
            cut_across=self._purlins((-self._back, 0, reach)),
            top=self._purlin_height,
            chains=[(-self._back, 0, reach, self._eaves.overhang)],
        )


def _are_mirrored(left: Eaves, right: Eaves) -> bool:
    reaches = [(one.edge - one.second) for one in (left, right)]
    return abs(reaches[0] + reaches[1].conjugate()) < 1


def eaves_panels(result: Result, roofing: Roofing, purlin: Purlin | None) -> Iterator[Panel]:
    """One for each end that differs. Sheets that overhang by themselves have none."""
    words, line, places = RoofWords(result), RoofLine(result, roofing), roofing.purlins or roofing.battens
    left, right = line.eaves
    ends = [("left_eaves", left, places[0]), ("right_eaves", right, places[-1])]
    rafter, batten, outrigger = (timbering(result, kind) for kind in ("common_rafter", "batten", "outrigger"))
    for name, eaves, place in [("eaves", left, places[0])] if _are_mirrored(left, right) else ends:
        section = _EavesSection(result, eaves, place.on, purlin)
        if batten and line.battens:
            yield section.as_tail(words.text(name), line.battens, batten)
        elif rafter and batten:
            yield section.under_tiles(words.text(name), rafter, batten)
        elif outrigger and eaves.outrigger_reach:
            yield section.on_outrigger(words.text(name), outrigger)
