"""Everything that a project leaves `auto`, short of the sections."""

from collections.abc import Sequence
from dataclasses import dataclass

from xltruss.design.methods import METHODS
from xltruss.errors import refusal
from xltruss.geometry.layout import Layout, layouts
from xltruss.geometry.typologies import ALWAYS_HUNG, CENTRE, TYPOLOGIES
from xltruss.project.fields import AUTO
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project, roofing
from xltruss.project.tables import Roofing

_ASSUMED_SLOPE_MARGIN_DEG = 2.0


@dataclass(frozen=True)
class Shape:
    typology: str
    slope_deg: float = 0.0  # these three mean nothing for a custom truss
    hanger: bool = False
    layout: Layout | None = None


@dataclass(frozen=True)
class Variant:
    shape: Shape
    strength_class: str

    @property
    def choices(self) -> dict[str, str]:
        """What tells it from other variants, by input name."""
        shape = self.shape
        if shape.layout is None:
            return {"strength_class": self.strength_class}
        return {
            "slope_deg": f"{shape.slope_deg:.10g}",
            "strength_class": self.strength_class,
            "typology": shape.typology,
            "centre_hanger": "yes" if shape.hanger else "no",
            "sheets_per_side": str(len(shape.layout.panels)),
            "sheet_layout": shape.layout.key,
        }


def slope_range(inputs: Inputs) -> list[float]:
    steps = int((inputs.slope_max_deg - inputs.slope_min_deg) / inputs.slope_step_deg + 1e-9)
    return [round(inputs.slope_min_deg + step * inputs.slope_step_deg, 9) for step in range(steps + 1)]


def searched_classes(project: Project) -> list[str]:
    return [row.name for row in project.classes if row.searched]


def open_classes(project: Project) -> list[str]:
    chosen = project.inputs.strength_class
    return searched_classes(project) if chosen == AUTO else [chosen]


def _least_slope(cover: Roofing, is_typed: bool) -> float:
    """A least slope that is only assumed gives way a little to a typed one, with a warning."""
    is_assumed = "slope_min_deg" in cover.assumed
    return cover.slope_min_deg - (_ASSUMED_SLOPE_MARGIN_DEG if is_typed and is_assumed else 1e-9)


def shapes_at(project: Project, slope_deg: float) -> list[Shape]:
    """Return the shapes at one slope: none if the roofing cannot be laid there."""
    inputs, cover = project.inputs, roofing(project)
    if inputs.typology == "custom":
        return [Shape("custom")]
    if slope_deg < _least_slope(cover, is_typed=slope_deg == inputs.slope_deg):
        return []
    hangers = {"no": [False], "yes": [True], AUTO: [False, True]}[inputs.centre_hanger]
    if any(load.node == CENTRE for load in project.point_loads):
        hangers = hangers[-1:]  # without the hanger, that node does not exist
    return [
        Shape(typology, slope_deg, hanger, layout)
        for layout in layouts(inputs, cover, slope_deg, METHODS[inputs.method].cuts_sheets)
        for typology in (TYPOLOGIES if inputs.typology == AUTO else [inputs.typology])
        for hanger in ([True] if typology in ALWAYS_HUNG else hangers)
    ]


def open_shapes(project: Project) -> list[Shape]:
    inputs, cover = project.inputs, roofing(project)
    slopes = slope_range(inputs) if inputs.slope_deg is None else [inputs.slope_deg]
    if inputs.typology == "custom":
        slopes = slopes[:1]
    if shapes := [shape for slope in slopes for shape in shapes_at(project, slope)]:
        return shapes
    if slopes[-1] < _least_slope(cover, is_typed=inputs.slope_deg is not None):
        raise refusal("too_flat", "slope_deg", roofing=cover.name, least=cover.slope_min_deg)
    if inputs.sheets_per_side:
        raise refusal("no_layout_count", "sheets_per_side", count=inputs.sheets_per_side, span=inputs.span_m)
    raise refusal("no_layout", "slope_deg", span=inputs.span_m)


def variants(shapes: Sequence[Shape], classes: Sequence[str]) -> list[Variant]:
    """Order the shapes so that any first few spread over all, which helps a search to prune and to stop early."""
    spread = sorted(range(len(shapes)), key=lambda index: index * 0.6180339887498949 % 1)
    return [Variant(shapes[index], name) for index in spread for name in classes]
