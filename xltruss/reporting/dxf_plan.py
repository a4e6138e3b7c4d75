"""The roof plan in a DXF drawing, full size, with a layer for each kind of line."""

from collections.abc import Sequence
from itertools import pairwise

from ezdxf.document import Drawing

from xltruss.reporting.drawings.plan_geometry import AREAS, SPOTS, RoofPlan, on_plan
from xltruss.reporting.drawings.roof_words import RoofWords
from xltruss.reporting.dxf_pen import Pen, pair

_COLOURS = {"truss": 7, "hold_down": 7, "fall": 7, "edge": 8, "braced_bay": 83, "diagonal": 94, "solar": 141}
_COLOURS |= {"purlin": 32, "eaves_purlin": 30, "outrigger": 30, "common_rafter": 42, "post_diagonal": 94}
_COLOURS |= {"batten": 42, "web_diagonal": 1, "wall_diagonal": 94}
_COLOURS |= dict.fromkeys(("runner", "runner_diagonal", "to_brace"), 5)
_COLOURS |= dict.fromkeys(("tank", "tank_truss", "bearer", "to_brace_tank"), 1)
_TEXT, _DIMENSIONS = "PLAN_TEXT", "PLAN_DIMENSIONS"
_DASHED, _DASHED_KINDS = "PLAN_DASHED", ("edge", "solar", "runner", "to_brace", "to_brace_tank")
_MOST_DIMENSIONED = 60  # bays


def layer_of(kind: str) -> str:
    return f"PLAN_{kind.upper()}"


class _PlanDrawing:
    def __init__(self, document: Drawing, plan: RoofPlan, corner: complex) -> None:
        self._space, self._plan, self._paths = document.modelspace(), plan, plan.paths()
        self._letter = letter = min((plan.across[1] - plan.across[0]) / 60, plan.bay / 8)
        self._pen, self._words = Pen(document, letter, "PLAN", _TEXT, _DIMENSIONS), RoofWords(plan.result)
        self._shift = corner - on_plan(plan.across[0], 0) - 8j * letter
        document.linetypes.add(_DASHED, pattern=[1.5 * letter, letter, -0.5 * letter])
        document.layers.add(_TEXT, color=7)
        document.layers.add(_DIMENSIONS, color=94)
        for kind in self._paths:
            linetype = _DASHED if kind in _DASHED_KINDS else "Continuous"
            document.layers.add(layer_of(kind), color=_COLOURS[kind], linetype=linetype)

    def _at(self, across: float, along: float) -> complex:
        return on_plan(across, along) + self._shift

    def _path(self, kind: str, path: Sequence[complex], attributes: dict[str, object]) -> None:
        if kind in SPOTS:
            self._space.add_circle(pair(path[0]), self._letter / 2, dxfattribs=attributes)
            return
        if kind == "fall":
            tail, tip = path
            back = (tail - tip) / abs(tail - tip) * self._letter
            path = (tail, tip, tip + back * (1 + 0.35j), tip + back * (1 - 0.35j), tip)
        self._space.add_lwpolyline([pair(point) for point in path], close=kind in AREAS, dxfattribs=attributes)

    def lines(self) -> None:
        for kind, paths in self._paths.items():
            for path in paths:
                self._path(kind, [point + self._shift for point in path], {"layer": layer_of(kind)})

    def labels(self) -> None:
        plan, letter = self._plan, self._letter
        self._pen.text(self._words.text("plan"), self._at(plan.across[0], 0) + 5j * letter, size=1.2, centred=False)
        for number, along in enumerate(plan.trusses, 1):
            self._pen.text(str(number), self._at(plan.across[0], along) + 2j * letter, size=1.5)
        by_place: dict[int, list[str]] = {}
        for name, x in plan.names.items():
            by_place.setdefault(round(x), []).append(name)
        for x, names in by_place.items():
            self._pen.text(", ".join(names), self._at(x, plan.length) + letter * (1.5 - 0.5j), centred=False)

    def dimensions(self) -> None:
        plan, letter = self._plan, self._letter
        feet = [self._at(plan.across[1], along) for along in plan.trusses]
        for start, stop in list(pairwise(feet))[:_MOST_DIMENSIONED] if len(feet) > 2 else ():
            self._pen.dimension(start, stop, start - 3j * letter)
        self._pen.dimension(feet[0], feet[-1], feet[0] - 6j * letter)
        for offset, chain in ((3, plan.inner_stations), (6, plan.spans)):
            for start, stop in pairwise(self._at(x, 0) for x in chain):
                self._pen.dimension(start, stop, start - offset * letter, 90)

    def legend(self) -> None:
        """Its samples are on the layer of the text, so that the other layers hold only the roof."""
        letter = self._letter
        for row, kind in enumerate(self._paths):
            left = self._at(self._plan.across[1], 0) - 1j * letter * (10 + 2 * row)
            corners = (-0.5j, 4 - 0.5j, 4 + 0.5j, 0.5j) if kind in AREAS else (2,) if kind in SPOTS else (0, 4)
            style = {"layer": _TEXT, "color": _COLOURS[kind]} | ({"linetype": _DASHED} if kind in _DASHED_KINDS else {})
            self._path(kind, [left + corner * letter for corner in corners], style)
            self._pen.text(self._words.key_to(kind, self._plan), left + letter * (5 - 0.5j), centred=False)


def add_plan(document: Drawing, plan: RoofPlan, corner: complex) -> None:
    """All of it lies below `corner`."""
    drawing = _PlanDrawing(document, plan, corner)
    drawing.lines()
    drawing.labels()
    drawing.dimensions()
    drawing.legend()
