"""A method is data: its loads, its combinations and its list of checks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xltruss.checks import members
from xltruss.geometry.truss import Truss
from xltruss.loads import cases, combinations, wind
from xltruss.loads.roof import Roof
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.project.tables import Opening


@dataclass(frozen=True)
class Method:
    wind: Callable[[Inputs, Sequence[Opening], Roof | None], wind.Wind]
    cases: Callable[[Project, Truss, Roof | None, wind.Wind], list[cases.Case]]
    combinations: Callable[[Inputs, combinations.Actions], list[combinations.Combination]]
    member_checks: tuple[members.MemberCheck, ...]
    purlin_checks: tuple[str, ...]
    purlin_warnings: tuple[str, ...]
    stiffness_factor: Callable[[Inputs], float]  # on E0,med, for the truss's deflection
    cuts_sheets: bool  # where no layout of whole sheets fits
    struts_see_full_wind: bool  # in deciding whether a member is ever compressed
    details: bool  # lateral restraints, bearing, hold-down and joints
    not_checked: tuple[str, ...]


_NEVER_CHECKED = ("walls", "bracing_members", "fixings", "secondary_moments", "fire", "erection")

METHODS = {
    "reference": Method(
        wind=wind.published_wind,
        cases=cases.published_cases,
        combinations=combinations.published_combinations,
        member_checks=(members.axial_strength, members.slenderness_limits),
        purlin_checks=("oblique_bending", "shear"),
        purlin_warnings=("deflection",),
        stiffness_factor=combinations.modification_factor,  # Eq. 19
        cuts_sheets=False,
        struts_see_full_wind=False,
        details=False,
        not_checked=("real_wind", "code_checks", *_NEVER_CHECKED),
    ),
    "code": Method(
        wind=wind.code_wind,
        cases=cases.code_cases,
        combinations=combinations.code_combinations,
        member_checks=(
            members.axial_strength,
            members.slenderness_limits,
            members.least_sizes,
            members.bending_with_axial_force,
        ),
        purlin_checks=("oblique_bending", "shear", "lateral_stability", "least_area", "least_side", "deflection"),
        purlin_warnings=(),
        stiffness_factor=lambda _: 1.0,
        cuts_sheets=True,
        struts_see_full_wind=True,
        details=True,
        not_checked=(*_NEVER_CHECKED, "mixed_permanent"),
    ),
}


def has_joints(inputs: Inputs) -> bool:
    return METHODS[inputs.method].details and inputs.joints == "bolted"
