"""The cases of snow and of wind, each as a small section of the roof with its pressures standing on it."""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby, pairwise

import numpy as np

from xltruss.reporting.drawings.canvas import AMBER, BLUE, GREY, INK, WIDTH, Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.drawings.roof_line import RoofLine
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.records import Result
from xltruss.result.snow import Snow, SnowCase
from xltruss.result.wind import WindStrip, WindZone
from xltruss.units import METRE

_ACROSS, _MOST_ROWS = 3, 2  # sections in one picture
_WIDEST, _TALLEST = 47.0, 17.0  # mm of paper, of a roof
_DEEPEST, _ABOVE, _BELOW = 5.5, 12.0, 3.0  # of a block of pressure; and the room for it and its labels
_PRESSING, _LIFTING = "#CFE0F3", "#F6E0BD"
_ARROW_FROM = 2.0  # a block as deep and as wide as this has room for one


class _Section:
    """The roof, in its place on the paper."""

    def __init__(self, canvas: Canvas, outline: Sequence[complex], corner: complex) -> None:
        self.canvas, self._xs, self._ys = canvas, np.real(outline), np.imag(outline)
        self._shift = corner - complex(self._xs.min(), self._ys.min()) * canvas.scale
        self.left, self.right = float(self._xs[0]), float(self._xs[-1])
        self.top = self._shift.imag + float(self._ys.max()) * canvas.scale

    def on_roof(self, x: float) -> complex:
        return self._shift + complex(x, float(np.interp(x, self._xs, self._ys))) * self.canvas.scale

    def draw(self, walls: Sequence[float], title: str) -> None:
        self.canvas.lines(list(pairwise(map(self.on_roof, self._xs))), INK, 1.0)
        floor = self._shift.imag + float(self._ys.min()) * self.canvas.scale - _BELOW / 2
        self.canvas.lines([(self.on_roof(x), complex(self.on_roof(x).real, floor)) for x in walls], GREY, 0.8)
        self.canvas.label(complex(self.on_roof(sum(walls) / len(walls)).real, floor + 0.5), title, bold=True)

    def block(self, start: complex, stop: complex, outward: complex, depth: float) -> complex:
        """A negative depth pulls away from the roof. Return the middle of the outer edge."""
        step, middle = outward * abs(depth), (start + stop) / 2
        fill, colour = (_PRESSING, BLUE) if depth >= 0 else (_LIFTING, AMBER)
        self.canvas.shapes([(start, stop, stop + step, start + step)], fill, colour)
        if min(abs(depth), abs(stop - start)) >= _ARROW_FROM:
            tail, tip = (middle + step, middle) if depth > 0 else (middle, middle + step)
            self.canvas.arrow(tail, tip, colour)
        return middle + step


def _sections(result: Result, painters: Mapping[str, Callable[[_Section], None]], caption: str) -> list[Picture]:
    assert result.roofing
    outline = RoofLine(result, result.roofing).outline
    size = complex(np.ptp(np.real(outline)), np.ptp(np.imag(outline)))
    scale = min(_WIDEST / size.real, _TALLEST / max(size.imag, 1))
    supports = [node.x_m * METRE for node in result.nodes if node.support != "none"]
    cell, titles, pictures = complex(WIDTH / _ACROSS, size.imag * scale + _ABOVE + _BELOW), list(painters), []
    for first in range(0, len(titles), _ACROSS * _MOST_ROWS):
        own = titles[first : first + _ACROSS * _MOST_ROWS]
        rows = -(-len(own) // _ACROSS)
        canvas = Canvas(0j, complex(WIDTH, rows * cell.imag) / scale, scale, above=0, below=0)
        for number, title in enumerate(own):
            row, column = divmod(number, _ACROSS)
            corner = complex((column + 0.5) * cell.real - size.real * scale / 2, (rows - 1 - row) * cell.imag + _BELOW)
            section = _Section(canvas, outline, canvas.at(0j) + corner)
            section.draw([min(supports), max(supports)], title)
            painters[title](section)
        pictures.append(canvas.picture(caption))
    return pictures


def snow_cases(result: Result, snow: Snow, codes: Mapping[str, str]) -> list[Picture]:
    assert result.roofing
    view, slopes = Elevation(result), RoofLine(result, result.roofing).slopes
    greatest = max(max(one.left_Pa, one.right_Pa) for one in snow.cases) or 1.0

    def painter(case: SnowCase) -> Callable[[_Section], None]:
        def paint(section: _Section) -> None:
            sides = zip(slopes, (case.shape_left, case.shape_right), (case.left_Pa, case.right_Pa), strict=False)
            for ends, shape, pressure in sides:
                start, stop = (complex(section.on_roof(end.real).real, section.top + 1) for end in ends)
                place = section.block(start, stop, 1j, _DEEPEST * pressure / greatest)
                section.canvas.label(place, f"μ {view.figure(shape, '.2f')}: {pressure:.0f}", 1j)
            for x, pressure in ((section.left, case.left_Pa), (section.right, case.right_Pa)):
                if snow.overhang_on_truss and pressure == max(case.left_Pa, case.right_Pa):
                    section.canvas.arrow(section.on_roof(x) + 5j, section.on_roof(x), BLUE)
                    section.canvas.label(section.on_roof(x) + 3j, "se", -1 if x == section.left else 1)

        return paint

    def title(case: SnowCase) -> str:
        """Only the second of the two cases has the load at the eaves."""
        with_overhang = codes.get(f"{case.case}_hanging")
        return f"{codes[case.case]}; {with_overhang} (+ se)" if with_overhang else codes[case.case]

    return _sections(result, {title(case): painter(case) for case in snow.cases}, view.text("snow"))


def _on_strip(section: _Section, strip: WindStrip, greatest: float) -> tuple[float, complex, complex]:
    """Draw its block. Return its width, and where and towards which side its label goes."""
    start, stop = (section.on_roof(x * METRE) for x in (strip.from_x_m, strip.to_x_m))
    outward = 1j * (stop - start) / abs(stop - start)
    return abs(stop - start), section.block(start, stop, outward, _DEEPEST * strip.net_Pa / greatest), outward


def wind_cases(result: Result, zones: Mapping[str, WindZone], has_direction: bool = True) -> list[Picture]:
    """`zones` is keyed by title."""
    view = Elevation(result)
    greatest = max(abs(strip.net_Pa) for zone in zones.values() for strip in zone.strips) or 1.0

    def painter(zone: WindZone) -> Callable[[_Section], None]:
        def paint(section: _Section) -> None:
            labels = []
            for (name, pressure), alike in groupby(zone.strips, lambda one: (one.zone, round(one.net_Pa))):
                blocks = [_on_strip(section, strip, greatest) for strip in alike if pressure]
                if blocks:
                    labels.append((*max(blocks, key=lambda one: one[0]), f"{name}\n{view.figure(pressure, '+.0f')}"))
            for _, place, outward, text in sorted(labels, key=lambda one: one[0]):
                section.canvas.label(place, text, outward)

        return paint

    marks = {"left": "→ {}", "right": "{} ←", "front": "⊗ {}"} if has_direction else {}
    painters = {marks.get(zone.windward_face, "{}").format(title): painter(zone) for title, zone in zones.items()}
    return _sections(result, painters, view.text("wind") + view.text("wind_along") * has_direction)
