"""The second design of a roof with a water tank: that of the trusses which carry it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import dist

from xltruss.design.criteria import TANK_TRUSS
from xltruss.formula.check import single_check
from xltruss.language import Message, listing
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.quantities.buying_list import buying_list
from xltruss.quantities.purchase import costs_of
from xltruss.result.records import Result, project_of
from xltruss.result.secondary import ROOF_PART
from xltruss.roof.forms import UNDER_PURLINS

SHAPE_AND_TIMBER = (
    *("slope_deg", "strength_class", "typology", "centre_hanger", "sheets_per_side", "sheet_layout"),
    *("panels_per_side", "heel_height_mm", "spacing_m"),
)
_SAME_LINE_M = 0.05


def all_under_the_tank(project: Project) -> Project:
    """If this has a design, so have both trusses of the roof: its own passes with the tank empty too."""
    return replace(project, inputs=replace(project.inputs, tank_trusses="same_design"))


def _runner_places(result: Result) -> dict[str, tuple[float, float]]:
    return {one.node: (one.x_m, one.y_m) for one in result.bracing if not one.is_by_roof}


def _remarks(roof: Result, truss: Result) -> Iterator[Message]:
    assert roof.tank
    yield Message("warning.tank_trusses", numbers=", ".join(str(number + 1) for number in roof.tank.trusses))
    lines, wanted = _runner_places(roof).values(), _runner_places(truss)
    if roof.inputs["objective"] == "cost" and roof.status == truss.status == "optimal":
        yield Message("warning.tank_sum_unproved")
    if missed := [name for name, place in wanted.items() if all(dist(place, line) > _SAME_LINE_M for line in lines)]:
        yield Message("warning.tank_truss_braces", nodes=listing(missed))


def _tank_project(roof: Result) -> Project:
    """Both trusses have the same roof plane and purlins. Their webs may differ, unless runners tie them together."""
    project, design = project_of(roof), roof.design
    inputs = replace(
        project.inputs,
        tank_trusses="same_design",
        strength_class=design.strength_class,
        spacing_min_m=Inputs.spacing_min_m,  # the spacing is the roof's, so typed limits would be said to be unused
        spacing_max_m=Inputs.spacing_max_m,
        optimizer="exact" if project.inputs.optimizer == "both" else project.inputs.optimizer,
        alternatives=0,
    )
    if inputs.typology != "custom":
        inputs = replace(
            inputs,
            slope_deg=design.slope_deg,
            heel_height_mm=design.heel_height_mm,
            sheets_per_side=design.sheets_per_side if "sheets_per_side" in roof.choices else None,
        )
        if _runner_places(roof):
            inputs = replace(
                inputs,
                typology=design.typology,
                centre_hanger="yes" if design.centre_hanger else inputs.centre_hanger,
                panels_per_side=int(panels)
                if (panels := roof.choices.get("panels_per_side", "")).isdigit()
                else UNDER_PURLINS,
            )
    return replace(project, inputs=inputs, sections=(), choices=(), fastener_counts=())


def _costed_apart(truss: Result) -> Result:
    """For the trusses under the tank, and nothing else of the roof."""
    assert truss.tank
    apart = replace(truss, tank=replace(truss.tank, is_apart=True))
    costs = costs_of(buying_list(apart))
    return replace(
        apart, design=replace(truss.design, cost=costs["total"]), quantities=replace(truss.quantities, costs=costs)
    )


def with_tank_trusses(roof: Result, design: Callable[[Project, str], Result]) -> Result:
    """The roof passes only if both designs do, and is proved only if both are. `design` keeps to a sheet layout."""
    project = project_of(roof)
    if roof.tank is None or project.inputs.tank_trusses != "own_design":
        return roof
    truss = _costed_apart(design(_tank_project(roof), roof.choices.get("sheet_layout", "")))
    tank = replace(roof.tank, truss=truss)
    costs = costs_of(buying_list(replace(roof, tank=tank)))
    check = single_check(TANK_TRUSS, ROOF_PART + "tank_truss", truss.design.utilisation, 1.0)
    governing = max(roof.design.governing, check, key=lambda one: one.utilisation)
    at_best = "feasible" if project.inputs.objective == "cost" else "optimal"  # the two costs add
    advice = (Message("advice.tank_truss").text(project.inputs.language), *truss.advice) * (not truss.passes)
    return replace(
        roof,
        status=min(roof.status, truss.status, at_best, key=("infeasible", "feasible", "optimal").index),
        design=replace(roof.design, utilisation=governing.utilisation, governing=governing, cost=costs["total"]),
        checks=(*roof.checks, check),
        tank=tank,
        quantities=replace(roof.quantities, costs=costs),
        warnings=(*(remark.text(project.inputs.language) for remark in _remarks(roof, truss)), *roof.warnings),
        advice=(*roof.advice, *advice),
    )
