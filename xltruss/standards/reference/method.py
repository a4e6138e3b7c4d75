"""The published method: the Brazilian standards, cut down to what the paper checks (Eqs. 9 to 19)."""

from collections.abc import Iterator
from dataclasses import replace

from xltruss.language import Message
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.result.wind import Wind
from xltruss.roof.surface import Roof
from xltruss.standards.common.needs import NEVER_CHECKED
from xltruss.standards.nbr.method import BRAZILIAN, shared_warnings
from xltruss.standards.nbr.nbr7190_2022 import material, member_checks, purlin_checks
from xltruss.standards.reference import loads

_BEYOND_THE_PAPER = ("roof_form", "roof_support", "walls", "continuous_purlins", "ceiling_access", "tank_litres")


def _refusals(project: Project) -> Iterator[tuple[str, Message]]:
    if project.inputs.hold_down_capacity_kN is not None:
        yield "hold_down_capacity_kN", Message("error.code_only")
    for name in _BEYOND_THE_PAPER:
        if getattr(project.inputs, name) != getattr(Inputs, name):
            yield name, Message("error.beyond_reference")


def _warnings(project: Project, roof: Roof | None, wind: Wind) -> Iterator[Message]:
    if project.openings:
        yield Message("warning.openings_unused")
    yield from shared_warnings(project)


PUBLISHED = replace(
    BRAZILIAN,
    wind=loads.wind_on,
    steepest_slope_deg=lambda _: 90.0,
    actions=loads.actions,
    combinations=loads.combinations,
    takes_full_wind=False,
    modulus=lambda wood, inputs: wood.e0_mean_MPa * material.kmod(inputs),  # Eq. 19
    member_checks=(member_checks.axial_strength_and_slenderness,),
    purlin_checks=(purlin_checks.strength,),
    purlin_advisories=(purlin_checks.deflection,),
    bearing_check=None,
    designs_details=False,
    checks_bending=False,
    may_cut_sheets=False,
    refusals=_refusals,
    warnings=_warnings,
    caution="warning.reference",
    unused_inputs=(
        *("top_restraints", "bottom_restraints", "webs_are_main", "maintenance_load_kN", "internal_pressure"),
        *("ce_leeward", "ce_along_min", "ce_local", "net_limit_ratio", "precamber_share", "brittle_finishes"),
        *(
            "web_restraints",
            "rafter_spacing_mm",
            "person_on_battens",
            "bracing",
            "braced_bays_apart_m",
            "bracing_on_trusses",
            "strap_thickness_mm",
        ),
    ),
    not_checked=("real_wind", "code_checks", *NEVER_CHECKED),
)
