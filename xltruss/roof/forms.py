"""Roof forms. A form says which shapes a project leaves open, and builds the truss of each."""

import math
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Protocol

import numpy as np

from xltruss.errors import refusal
from xltruss.project.fields import AUTO
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project, roofing
from xltruss.project.spacing import on_battens
from xltruss.project.tables import RoofCovering
from xltruss.roof.custom import custom_truss, require_roof_sized
from xltruss.roof.layout import Layout, layouts
from xltruss.roof.truss import Truss
from xltruss.roof.typologies import ALWAYS_HUNG, CENTRE, TYPOLOGIES, W_TRUSS, half_truss, standard_truss
from xltruss.units import METRE

UNDER_PURLINS = "purlins"
_ASSUMED_SLOPE_MARGIN_DEG = 2.0
_HEELS = (0.0, 300.0, 600.0, 900.0, 1200.0)  # mm, that `auto` tries
_HIGHEST_HEEL = 0.1  # of the span
_USUAL_PANEL, _SHORT_PANEL = 2750.0, 1600.0  # mm, of a top chord under battens
_HALF_TYPOLOGIES = ("howe", "pratt", "fink", "fan")


@dataclass(frozen=True, kw_only=True)
class Shape:
    typology: str
    slope_deg: float = 0.0  # these three mean nothing for a custom truss
    hanger: bool = False
    layout: Layout | None = None
    panels: int | None = None  # of equal length on each side; None for a node under each purlin
    heel: float = 0.0  # from the bottom chord's axis to the top chord's, at the wall

    @property
    def roof_plane(self) -> object:
        """Equal for shapes that have their purlins in the same places."""
        return self.slope_deg, self.layout, self.heel

    @property
    def choices(self) -> dict[str, str]:
        """What tells it from other shapes, by input name."""
        if self.layout is None:
            return {}
        return {
            "slope_deg": f"{self.slope_deg:.10g}",
            "typology": self.typology,
            "centre_hanger": "yes" if self.hanger else "no",
            "sheets_per_side": str(len(self.layout.panels)),
            "sheet_layout": self.layout.key,
            "panels_per_side": str(self.panels or UNDER_PURLINS),
            "heel_height_mm": f"{self.heel:.10g}",
        }


class RoofForm(Protocol):
    def slopes(self, inputs: Inputs) -> list[float]:
        """Return the slopes of the search's range that can differ."""

    def shapes_at(self, project: Project, slope_deg: float, may_cut_sheets: bool) -> list[Shape]:
        """Return the shapes at one slope: none if the roofing cannot be laid there."""

    def truss(self, project: Project, shape: Shape) -> Truss: ...


def _least_slope(cover: RoofCovering, is_typed: bool) -> float:
    """A least slope that is only assumed gives way a little to a typed one, with a warning."""
    is_assumed = "slope_min_deg" in cover.assumed
    return cover.slope_min_deg - (_ASSUMED_SLOPE_MARGIN_DEG if is_typed and is_assumed else 1e-9)


def _panels_under_battens(inputs: Inputs, slope_length: float) -> range:
    """With no purlins to place them, there are two, or as many more as keep them to a usual length."""
    usual, most = (max(2, math.ceil(slope_length / one - 1e-9)) for one in (_USUAL_PANEL, _SHORT_PANEL))
    return range(1, most + 1) if inputs.panels_per_side == AUTO else range(usual, usual + 1)


def _panel_counts(inputs: Inputs, layout: Layout) -> list[int | None]:
    """`auto` tries a node under each purlin, and every number of equal panels up to that many."""
    if isinstance(inputs.panels_per_side, int):
        return [inputs.panels_per_side]
    if on_battens(inputs):
        return list(_panels_under_battens(inputs, sum(layout.panels)))
    if inputs.panels_per_side == UNDER_PURLINS:
        return [None]
    is_even = max(layout.panels) - min(layout.panels) < 1
    return [None, *range(1, len(layout.panels) + (not is_even))]


def _top_chords(
    project: Project, slope_deg: float, may_cut_sheets: bool, slopes: int
) -> list[tuple[Layout, int | None]]:
    """Each way to lay the roofing at this slope, with each number of panels under it."""
    inputs, cover = project.inputs, roofing(project)
    if slope_deg < _least_slope(cover, is_typed=slope_deg == inputs.slope_deg):
        return []
    laid = layouts(inputs, cover, slope_deg, may_cut_sheets, slopes=slopes)
    return [(layout, panels) for layout in laid for panels in _panel_counts(inputs, layout)]


def _heels(inputs: Inputs) -> list[float]:
    if not isinstance(inputs.heel_height_mm, str):
        return [inputs.heel_height_mm]
    return [heel for heel in _HEELS if heel <= _HIGHEST_HEEL * inputs.span_m * METRE + 1e-6]


def _with_purlins_at(truss: Truss, layout: Layout) -> Truss:
    """Stand the purlins where the roofing needs them, on a node or between two."""
    top, (left, right) = truss.with_role("top"), truss.walls
    up_the_slope = truss.directions[top[0]]
    points = [truss.xy[0] + along * up_the_slope for along in accumulate(layout.panels, initial=0.0)]
    if layout.high_overhang is None:
        points += [np.array([left + right - x, y]) for x, y in points[-2::-1]]
    stations = [truss.station_at(point, top) for point in points]
    assert None not in stations
    return replace(truss, purlins=tuple(filter(None, stations)))


def _slope_range(inputs: Inputs) -> list[float]:
    steps = int((inputs.slope_max_deg - inputs.slope_min_deg) / inputs.slope_step_deg + 1e-9)
    return [round(inputs.slope_min_deg + step * inputs.slope_step_deg, 9) for step in range(steps + 1)]


def _top_panels(shape: Shape) -> tuple[float, ...]:
    assert shape.layout
    return (sum(shape.layout.panels) / shape.panels,) * shape.panels if shape.panels else shape.layout.panels


@dataclass(frozen=True)
class Gable:
    """Two like slopes, on one of the standard trusses."""

    def slopes(self, inputs: Inputs) -> list[float]:
        return _slope_range(inputs)

    def shapes_at(self, project: Project, slope_deg: float, may_cut_sheets: bool) -> list[Shape]:
        inputs = project.inputs
        hangers = {"no": [False], "yes": [True], AUTO: [False, True]}[inputs.centre_hanger]
        if any(load.node == CENTRE for load in project.point_loads):
            hangers = hangers[-1:]  # without the hanger, that node does not exist
        return [
            Shape(typology=typology, slope_deg=slope_deg, hanger=hanger, layout=layout, panels=panels, heel=heel)
            for layout, panels in _top_chords(project, slope_deg, may_cut_sheets, slopes=2)
            for typology in (TYPOLOGIES if inputs.typology == AUTO else [inputs.typology])
            for hanger in ([True] if typology in ALWAYS_HUNG else hangers)
            for heel in _heels(inputs)
        ]

    def truss(self, project: Project, shape: Shape) -> Truss:
        assert shape.layout
        span, rise = project.inputs.span_m * METRE, project.inputs.scissors_rise_ratio
        is_battened = on_battens(project.inputs)
        typology = W_TRUSS if is_battened and (shape.typology, shape.panels) == ("fink", 2) else shape.typology
        truss = standard_truss(typology, span, shape.slope_deg, _top_panels(shape), shape.hanger, rise, shape.heel)
        return _with_purlins_at(truss, shape.layout) if shape.panels and not is_battened else truss


@dataclass(frozen=True)
class MonoPitch:
    """One slope that rises to the right, on a half truss."""

    def slopes(self, inputs: Inputs) -> list[float]:
        return _slope_range(inputs)

    def shapes_at(self, project: Project, slope_deg: float, may_cut_sheets: bool) -> list[Shape]:
        inputs = project.inputs
        return [
            Shape(typology=typology, slope_deg=slope_deg, layout=layout, panels=panels, heel=heel)
            for layout, panels in _top_chords(project, slope_deg, may_cut_sheets, slopes=1)
            for typology in (_HALF_TYPOLOGIES if inputs.typology == AUTO else [inputs.typology])
            for heel in _heels(inputs)
        ]

    def truss(self, project: Project, shape: Shape) -> Truss:
        assert shape.layout
        span = project.inputs.span_m * METRE
        truss = half_truss(shape.typology, span, shape.slope_deg, _top_panels(shape), shape.heel)
        return _with_purlins_at(truss, shape.layout) if shape.panels and not on_battens(project.inputs) else truss


@dataclass(frozen=True)
class NodeByNode:
    """The user's own truss, which has one shape."""

    def slopes(self, inputs: Inputs) -> list[float]:
        return [inputs.slope_min_deg]

    def shapes_at(self, project: Project, slope_deg: float, may_cut_sheets: bool) -> list[Shape]:
        return [Shape(typology="custom")]

    def truss(self, project: Project, shape: Shape) -> Truss:
        require_roof_sized(project.nodes, project.members)
        return custom_truss(project.nodes, project.members)


def form_of(inputs: Inputs) -> RoofForm:
    if inputs.typology == "custom":
        return NodeByNode()
    return MonoPitch() if inputs.roof_form == "mono_pitch" else Gable()


def open_shapes(form: RoofForm, project: Project, may_cut_sheets: bool) -> list[Shape]:
    """Return every shape that the inputs leave open, or refuse with the reason why there is none."""
    inputs, cover = project.inputs, roofing(project)
    slopes = form.slopes(inputs) if inputs.slope_deg is None else [inputs.slope_deg]
    if shapes := [shape for slope in slopes for shape in form.shapes_at(project, slope, may_cut_sheets)]:
        return shapes
    if slopes[-1] < _least_slope(cover, is_typed=inputs.slope_deg is not None):
        raise refusal("too_flat", "slope_deg", roofing=cover.name, least=cover.slope_min_deg)
    if inputs.sheets_per_side:
        raise refusal("no_layout_count", "sheets_per_side", count=inputs.sheets_per_side, span=inputs.span_m)
    raise refusal("no_layout", "slope_deg", span=inputs.span_m)
