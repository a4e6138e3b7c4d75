"""The truss in elevation, cut into strips where one would be too small to label."""

import math
import statistics
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from xltruss.language import reworded, tr
from xltruss.quantities.cuts import node_points
from xltruss.quantities.piece import ends_of
from xltruss.reporting.drawings.canvas import INK, PURLIN_FILL, WIDTH, Canvas
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.along import upper_side
from xltruss.result.records import Member, Result, support_of
from xltruss.units import METRE

MOST_LABELLED = 200  # members
_USABLE = WIDTH - 30
_LEAST_LENGTH, _TALLEST = {"top": 16.0, "web": 19.0}, 150.0  # mm of paper
_MOST_STRIPS = 5
_PURLIN = (-0.6 + 0.3j, 0.6 + 0.3j, 0.6 + 2.3j, -0.6 + 2.3j)  # mm of paper


class Elevation:
    def __init__(self, result: Result) -> None:
        self.result, self.points = result, node_points(result)
        self.language = str(result.inputs["language"])
        self.is_labelled = len(result.members) <= MOST_LABELLED
        xs, ys = np.array([(point.real, point.imag) for point in self.points.values()]).T
        self.low, self.high = complex(xs.min(), ys.min()), complex(xs.max(), ys.max())

    def figure(self, value: float, pattern: str) -> str:
        return format(value, pattern).replace(".", "," if self.language == "pt-BR" else ".").replace("-", "−")

    def text(self, key: str, /, **values: object) -> str:
        return tr(reworded(f"report_figure.{key}", support_of(self.result)), self.language, **values)

    def ends(self, member: Member) -> tuple[complex, complex]:
        return ends_of(member, self.points)

    def along(self, member: Member, at_m: float) -> complex:
        start, stop = self.ends(member)
        return start + (stop - start) * at_m / member.length_m

    def upper_side(self, member: Member) -> complex:
        step = self.along(member, 1.0) - self.ends(member)[0]
        return complex(*upper_side((step.real / METRE, step.imag / METRE)))

    def _typical_length(self, role: str) -> float:
        return statistics.median(
            [one.length_m * METRE for one in self.result.members if one.role == role] or [math.inf]
        )

    def draw(
        self,
        paint: Callable[[Canvas], None],
        caption: str,
        above: float = 11,
        below: float = 13,
        labelled: Sequence[str] = ("top", "web"),
        tallest_whole: float = _TALLEST / 2,
    ) -> list[Picture]:
        """The scale leaves room to label members of the `labelled` roles. With none, the truss is drawn whole."""
        size = self.high - self.low
        wanted = max(_LEAST_LENGTH[role] / self._typical_length(role) for role in labelled or ["top"])
        count = min(_MOST_STRIPS, math.ceil(size.real * wanted / _USABLE)) if self.is_labelled and labelled else 1
        tallest = _TALLEST if count > 1 else tallest_whole
        scale = min(max(count, 1) * _USABLE / max(size.real, 1), tallest / max(size.imag, 1))
        count = max(1, math.ceil(size.real * scale / _USABLE - 1e-9))
        along = np.concatenate([np.linspace(*self.ends(member), 21) for member in self.result.members])
        pictures = []
        for number in range(count):
            left, right = (self.low.real + size.real * edge / count for edge in (number, number + 1))
            margin = (WIDTH - _USABLE) / 2 / scale
            heights = along.imag[(along.real >= left - margin) & (along.real <= right + margin)]
            top = float(heights.max(initial=self.low.imag))
            canvas = Canvas(complex(left, self.low.imag), complex(right, top), scale, above, below)
            paint(canvas)
            part = self.text("part", caption=caption, number=number + 1, count=count)
            pictures.append(canvas.picture(part if count > 1 else caption))
        return pictures

    def members(
        self, canvas: Canvas, members: Sequence[Member], colour: str = INK, width: float = 1.0, dashes: str = "solid"
    ) -> None:
        segments = [[canvas.at(point) for point in self.ends(member)] for member in members]
        canvas.lines(segments, colour, width if self.is_labelled else width / 3, dashes)

    def nodes(self, canvas: Canvas) -> None:
        """An open dot would read as a hinge, so only a pinned truss has them."""
        if self.is_labelled:
            size, fill = (0.7, INK) if self.result.design.analysis == "continuous" else (1.0, "white")
            canvas.dots([canvas.at(point) for point in self.points.values()], size, fill)
        self.supports(canvas)

    def purlins(self, canvas: Canvas) -> None:
        """Each stands square to the roof, and is not to scale."""
        roofing = self.result.roofing
        places, size = (roofing.purlins or roofing.battens, 0.6 if roofing.battens else 1) if roofing else ((), 1)
        points = [complex(one.x_m, one.y_m) * METRE for one in places]
        members = {one.id: one for one in self.result.members}
        blocks = []
        for number, (place, point) in enumerate(zip(places, points, strict=True)):
            steps = [stop - start for start, stop in pairwise(points[max(number - 1, 0) : number + 2])]
            if place.on not in self.points:
                steps = [self.upper_side(members[place.on]) * -1j]
            for step, offset in zip(steps, (-1, 1) if place.count == 2 else (0,), strict=False):
                blocks.append([canvas.at(point) + size * (corner + offset) * step / abs(step) for corner in _PURLIN])
        canvas.shapes(blocks if self.is_labelled else [], PURLIN_FILL)

    def supports(self, canvas: Canvas) -> None:
        """A support is a triangle, with a gap and a line under it if it slides."""
        for node in self.result.nodes:
            if node.support != "none":
                tip, turn = canvas.at(self.points[node.id]), -1j if node.support == "side_roller" else 1
                canvas.shapes([(tip, tip + turn * (-1.7 - 2.8j), tip + turn * (1.7 - 2.8j))], "white")
                base = -2.8j if node.support == "pin" else -3.7j
                canvas.lines([(tip + turn * (base - 2.6), tip + turn * (base + 2.6))], INK, 0.8)

    def name_nodes(self, canvas: Canvas, clear_mm: float = 0.0) -> None:
        """`clear_mm` is the depth of timber to stand clear of."""
        on_top = {name for one in self.result.members if one.role == "top" for name in (one.start, one.end)}
        for name, point in self.points.items():
            if self.is_labelled and canvas.shows(point):
                side = 1j if name in on_top else -1j
                canvas.label(canvas.at(point + side * clear_mm), name, side, bold=True)

    def label_members(self, canvas: Canvas, text: Callable[[Member], str]) -> None:
        """A chord's label goes outside the truss, and a web's on the web."""
        for member in sorted(self.result.members, key=lambda one: one.role == "web") if self.is_labelled else ():
            start, stop = self.ends(member)
            if canvas.shows((start + stop) / 2):
                normal = (stop - start) / abs(stop - start) * 1j
                side = {"top": 1, "bottom": -1, "web": 0}[member.role] * math.copysign(1, normal.imag) * normal
                canvas.label(canvas.at((start + stop) / 2), text(member), side)
