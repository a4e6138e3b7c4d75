"""A method is data: its loads, its combinations and its list of checks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xltruss.checks import members
from xltruss.geometry.truss import Truss
from xltruss.loads.cases import Case, code_cases, published_cases
from xltruss.loads.combinations import (
    Actions,
    Combination,
    code_combinations,
    modification_factor,
    published_combinations,
)
from xltruss.loads.roof import Roof
from xltruss.loads.wind import Wind, code_wind, published_wind
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.project.tables import Opening


@dataclass(frozen=True)
class Method:
    wind: Callable[[Inputs, Sequence[Opening], Roof | None], Wind]
    cases: Callable[[Project, Truss, Roof | None, Wind], list[Case]]
    combinations: Callable[[Inputs, Actions], list[Combination]]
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
        wind=published_wind,
        cases=published_cases,
        combinations=published_combinations,
        member_checks=(members.axial_strength, members.slenderness_limits),
        purlin_checks=("oblique_bending", "shear"),
        purlin_warnings=("deflection",),
        stiffness_factor=modification_factor,  # Eq. 19
        cuts_sheets=False,
        struts_see_full_wind=False,
        details=False,
        not_checked=("real_wind", "code_checks", *_NEVER_CHECKED),
    ),
    "code": Method(
        wind=code_wind,
        cases=code_cases,
        combinations=code_combinations,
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
