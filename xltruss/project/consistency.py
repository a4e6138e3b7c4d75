"""Values that are each in range, yet cannot stand together."""

from collections.abc import Iterator

from xltruss.language import Message
from xltruss.project.fields import AUTO
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project, lacking
from xltruss.project.spacing import BAYS_IN_A_BATTEN, on_battens, spacing_range_m

_ORDERED = (
    ("slope_min_deg", "slope_max_deg"),
    ("lap_min_mm", "lap_max_mm"),
    ("overhang_min_mm", "overhang_max_mm"),
    ("cpi_min", "cpi_max"),
    ("ce_along_min", "ce_along_max"),
    ("firefly_alpha_min", "firefly_alpha_max"),
    ("spacing_m", "length_m"),
    ("stock_shortest_m", "stock_length_m"),
    ("solar_from_m", "solar_to_m"),
    ("tank_y_m", "length_m"),
)
_LOWEST_HEEL = 150.0  # mm; below this the two chords all but touch
_ORDERED_IN_CLASS = (("e005_MPa", "e0_mean_MPa"), ("density_k_kg_m3", "density_kg_m3"))


def _out_of_order(record: object, pairs: tuple[tuple[str, str], ...]) -> Iterator[tuple[str, Message]]:
    for lower, upper in pairs:
        low, high = getattr(record, lower), getattr(record, upper)
        if low is not None and high is not None and low > high:
            yield lower, Message("error.order", lower=lower, upper=upper)


def _needed_tables(inputs: Inputs) -> Iterator[str]:
    """Yield the tables that must have rows. A standard may need more."""
    yield from ("classes", "catalogue", "roofings")
    if inputs.typology == "custom":
        yield from ("nodes", "members")


def _against_battens(project: Project) -> Iterator[tuple[str, Message]]:
    inputs = project.inputs
    if inputs.analysis == "pinned":
        yield "analysis", Message("error.pinned_under_battens")
    widest = min(inputs.stock_length_m / BAYS_IN_A_BATTEN, inputs.length_m / 2)
    if inputs.spacing_m and inputs.spacing_m > widest + 1e-9:
        yield "spacing_m", Message("error.wide_for_battens")
    if not any(row.use == "batten" for row in project.battens):
        yield "battens", Message("error.no_batten")


def inconsistencies(project: Project) -> Iterator[tuple[str, Message]]:
    """Yield the input to blame and the message, for each one."""
    inputs = project.inputs
    yield from _out_of_order(inputs, _ORDERED)
    for row in project.classes:
        yield from ((f"classes[{row.name}]", message) for _, message in _out_of_order(row, _ORDERED_IN_CLASS))
    for grade in project.steels:
        yield from ((f"steels[{grade.name}]", message) for _, message in _out_of_order(grade, (("fy_MPa", "fu_MPa"),)))
    if (inputs.purlin_thickness_mm is None) != (inputs.purlin_height_mm is None):
        yield "purlin_height_mm", Message("error.purlin_sides")
    if not isinstance(inputs.heel_height_mm, str) and 0 < inputs.heel_height_mm < _LOWEST_HEEL:
        yield "heel_height_mm", Message("error.low_heel", least=_LOWEST_HEEL)
    closest, widest = spacing_range_m(inputs)
    if closest > widest:
        yield "spacing_min_m", Message("error.order", lower="spacing_min_m", upper="spacing_max_m")
    if on_battens(inputs):
        yield from _against_battens(project)
    elif inputs.continuous_purlins and inputs.spacing_m and 2 * inputs.spacing_m > inputs.stock_length_m + 1e-9:
        yield "continuous_purlins", Message("error.short_for_two_bays", length=2 * inputs.spacing_m)
    if inputs.roof_form == "mono_pitch" and inputs.typology == "scissors":
        yield "typology", Message("error.half_scissors")
    yield from lacking(project, _needed_tables(inputs))
    if inputs.strength_class == AUTO and project.classes and not any(row.searched for row in project.classes):
        yield "strength_class", Message("error.no_searched_class")
    for number, opening in enumerate(project.openings, 1):
        wall = inputs.length_m if opening.face in ("left", "right") else inputs.span_m
        if opening.position_m is not None and opening.position_m > wall:
            yield f"openings[{number}]", Message("error.past_wall", length=wall)
