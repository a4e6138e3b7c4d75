"""The roof plan, cut into strips where one would be too small to label."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from xltruss.language import tr
from xltruss.quantities.outline import in_strip
from xltruss.reporting.drawings.canvas import AMBER, BLUE, GREY, INK, PURLIN_FILL, RED, WIDTH, Canvas
from xltruss.reporting.drawings.plan_geometry import AREAS, SPOTS, Path, RoofPlan, has_plan, on_plan
from xltruss.reporting.drawings.roof_words import RoofWords
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.records import Result

# In mm of paper.
_USABLE, _SHORTEST, _TALLEST = WIDTH - 44, 50.0, 85.0
_LEAST_BAY, _LABEL_ROOM, _NAME_ROOM = 11.0, 7.5, 2.9
_ABOVE, _BELOW = 9.0, 17.0
_LEGEND_LINE, _SWATCH = 3.1, 8.0
_LEGEND_CHARACTERS = 62  # in a line of one of its two columns
_MOST_STRIPS = 6
_GREEN = "#1E7B45"
_HAIR = 0.01  # mm


@dataclass(frozen=True)
class _Style:
    colour: str
    width: float = 1.0  # of a line, or the size of a spot
    dashes: str = "solid"
    fill: str = "none"


_STYLES = {
    "braced_bay": _Style("none", fill="#E2F1E6"),
    "solar": _Style(BLUE, dashes="dotted", fill="#1B5FA826"),
    "edge": _Style(GREY, 0.6, "dashdot"),
    "outrigger": _Style(AMBER, 3.2),
    "purlin": _Style(PURLIN_FILL, 2.4),
    "eaves_purlin": _Style(AMBER, 1.6),
    "common_rafter": _Style(AMBER, 0.6),
    "batten": _Style(AMBER, 0.6),
    "web_diagonal": _Style(RED, 0.9),
    "wall_diagonal": _Style(_GREEN, 2.2),
    "truss": _Style(INK, 1.3),
    "tank_truss": _Style(RED, 2.8),
    "diagonal": _Style(_GREEN, 1.0),
    "runner": _Style(BLUE, 0.9, "dashed"),
    "runner_diagonal": _Style(BLUE, 1.9, fill="white"),
    "post_diagonal": _Style(INK, 2.2, fill=_GREEN),
    "to_brace": _Style(BLUE, 1.2, "dotted"),
    "to_brace_tank": _Style(RED, 1.4, "dotted"),
    "bearer": _Style(RED, 1.1),
    "tank": _Style(RED, fill="#B0002026"),
    "hold_down": _Style(INK, 1.7, fill=INK),
    "fall": _Style(INK),
}


def _draw(canvas: Canvas, kind: str, paths: Sequence[Sequence[complex]]) -> None:
    style = _STYLES[kind]
    if kind in AREAS:
        canvas.shapes(paths, style.fill, style.colour, style.dashes)
    elif kind in SPOTS:
        canvas.dots([centre for (centre,) in paths], style.width, style.fill, style.colour)
    elif kind == "fall":
        for tail, tip in paths:
            canvas.arrow(tail, tip, style.colour)
    else:
        canvas.lines(paths, style.colour, style.width, style.dashes)


def _within(kind: str, path: Path, start: float, stop: float) -> Sequence[complex]:
    """What a strip shows."""
    if kind in AREAS:
        return in_strip(path, (start + stop) / 2, 1, (stop - start) / 2)
    first, last = (pick(point.real for point in path) for pick in (min, max))
    margin = _HAIR if last > first else -_HAIR  # a truss at a break is on both strips
    if last < start + margin or first > stop - margin:
        return ()
    slant = (path[-1] - path[0]) / (path[-1] - path[0]).real if last > first else 0
    return [point + slant * (min(max(point.real, start), stop) - point.real) for point in path]


class _Strips:
    def __init__(self, plan: RoofPlan) -> None:
        self._plan, self._paths, self._words = plan, plan.paths(), RoofWords(plan.result)
        bays, width = len(plan.trusses) - 1, plan.across[1] - plan.across[0]
        wanted = min(max(_LEAST_BAY / plan.bay, _SHORTEST / width), _TALLEST / width)
        count = min(_MOST_STRIPS, math.ceil(bays / max(1, math.floor(_USABLE / wanted / plan.bay))))
        in_each = math.ceil(bays / count)
        self._scale = min(_USABLE / (in_each * plan.bay), _TALLEST / width)
        self._breaks = [*range(0, bays, in_each), bays]
        self._legend = [
            (kind, textwrap.wrap(self._words.key_to(kind, plan), _LEGEND_CHARACTERS)) for kind in self._paths
        ]

    def pictures(self) -> list[Picture]:
        caption, count = self._words.text("plan"), len(self._breaks) - 1
        return [
            self._strip(range(first, last + 1), has_legend=number == 1).picture(
                tr("report_figure.part", self._words.language, caption=caption, number=number, count=count)
                if count > 1
                else caption
            )
            for number, (first, last) in enumerate(pairwise(self._breaks), 1)
        ]

    def _strip(self, trusses: range, has_legend: bool) -> Canvas:
        plan = self._plan
        start, stop = plan.trusses[trusses[0]], plan.trusses[trusses[-1]]
        rows = self._legend_rows() if has_legend else []
        legend_height = _LEGEND_LINE * max((row + len(lines) + 1 for _, lines, _, row in rows), default=0)
        low, high = on_plan(plan.across[1], start), on_plan(plan.across[0], stop)
        canvas = Canvas(low, high, self._scale, _ABOVE, _BELOW + legend_height)
        for kind, paths in self._paths.items():
            shown = filter(None, (_within(kind, path, start, stop) for path in paths))
            _draw(canvas, kind, [[canvas.at(point) for point in path] for path in shown])
        self._along(canvas, trusses)
        self._across(canvas, start, stop)
        top = canvas.at(low).imag - _BELOW - _LEGEND_LINE / 2
        for kind, lines, column, row in rows:
            _key(canvas, kind, lines, complex(2 + column * WIDTH / 2, top - row * _LEGEND_LINE))
        return canvas

    def _legend_rows(self) -> list[tuple[str, list[str], int, int]]:
        """Each kind with its lines, its column and its first row."""
        half, used, rows = sum(len(lines) for _, lines in self._legend) / 2, [0, 0], []
        for kind, lines in self._legend:
            column = int(used[0] >= half)
            rows.append((kind, lines, column, used[column]))
            used[column] += len(lines)
        return rows

    def _along(self, canvas: Canvas, trusses: range) -> None:
        plan, every = self._plan, math.ceil(_LABEL_ROOM / (self._plan.bay * self._scale))
        for number in trusses:
            is_under_tank = number in plan.under_tank
            if is_under_tank or number % every == 0:
                head = canvas.at(on_plan(plan.across[0], plan.trusses[number])) + 1.5j
                canvas.label(head, str(number + 1), 1j, RED if is_under_tank else INK, bold=True)
        feet = [canvas.at(on_plan(plan.across[1], plan.trusses[number])) for number in trusses]
        for start, stop in pairwise(feet if every == 1 and len(feet) > 2 else ()):
            canvas.measure(start, stop, -4j, f"{plan.bay:.0f}")
        whole = f"{(len(feet) - 1) * plan.bay:.0f}"
        if every > 1:
            whole = f"{len(feet) - 1} × {plan.bay:.0f} = {whole}"
        if len(self._breaks) > 2:
            whole = self._words.text("of_whole", part=whole, whole=plan.length)
        canvas.measure(feet[0], feet[-1], -10j, whole)

    def _across(self, canvas: Canvas, start: float, stop: float) -> None:
        plan, inner = self._plan, self._plan.inner_stations
        has_room = all((far - near) * self._scale > _NAME_ROOM for near, far in pairwise(inner))
        chains = [inner, plan.spans] if has_room and inner else [plan.spans]
        for offset, chain in zip((-5, -11), chains, strict=False):
            for near, far in pairwise(chain):
                lower, upper = (canvas.at(on_plan(x, start)) for x in (far, near))
                canvas.measure(lower, upper, offset, f"{far - near:.0f}")
        for name, x in (plan.names if has_room else plan.walls).items():
            canvas.label(canvas.at(on_plan(x, stop)) + 1.5, name, 1, INK if name in plan.walls else BLUE)


def _key(canvas: Canvas, kind: str, lines: Sequence[str], left: complex) -> None:
    sample: Path = (left, left + _SWATCH)
    if kind in AREAS:
        sample = tuple(left + corner for corner in (-1j, _SWATCH - 1j, _SWATCH + 1j, 1j))
    _draw(canvas, kind, [(left + _SWATCH / 2,) if kind in SPOTS else sample])
    for number, line in enumerate(lines):
        canvas.write(left + _SWATCH + 2 - 1j * number * _LEGEND_LINE, line)


def roof_plan(result: Result) -> list[Picture]:
    """Empty for a truss with no roof, and for the tank's own. The first strip has the legend."""
    return _Strips(RoofPlan(result, result.roofing)).pictures() if result.roofing and has_plan(result) else []
