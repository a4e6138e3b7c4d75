"""The Brazilian standards together: the method for a roof that will be built."""

from collections.abc import Iterator

from xltruss.language import Message
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project, lacking
from xltruss.result.wind import Wind
from xltruss.roof.actions import Action, Loader
from xltruss.roof.surface import Roof
from xltruss.standards.common.needs import NEVER_CHECKED, missing_hardware
from xltruss.standards.joint_terms import JointTerms
from xltruss.standards.nbr import nbr6120_2019, nbr8681_2003, nbr8800_2008, secondary
from xltruss.standards.nbr.account import ACCOUNT
from xltruss.standards.nbr.nbr6123_2023 import NBR_6123, closed, coefficients, pressures, speed
from xltruss.standards.nbr.nbr7190_2022 import (
    NBR_7190,
    bracing,
    criteria,
    dowels,
    fasteners,
    material,
    member_checks,
    members,
    purlin_checks,
    spaced,
    steps,
)
from xltruss.standards.standard import Clauses, Standard
from xltruss.units import PASCAL


def _actions(loader: Loader, wind: Wind) -> list[Action]:
    live = nbr6120_2019.live_pressure(loader.inputs, loader.roof) * PASCAL
    on_ceiling = nbr6120_2019.ceiling_live_pressure(loader.inputs) * PASCAL
    return [
        loader.self_weight(),
        loader.dead(),
        loader.live(live, on_ceiling),
        *loader.finishes(),
        *loader.lopsided_live(live, on_ceiling),
        *loader.wind(wind),
        *loader.maintenance(),
        *loader.emptied(),
    ]


def _refusals(project: Project) -> Iterator[tuple[str, Message]]:
    inputs = project.inputs
    for name in ("wind_down_Pa", "wind_up_Pa"):
        if getattr(inputs, name) is not None:
            yield name, Message("error.reference_only")
    if inputs.internal_pressure == "openings":
        yield from lacking(project, ["openings"])
    for nail in (one for one in project.nails if one.diameter_mm < dowels.LEAST_NAIL):
        yield f"nails[{nail.name}]", Message("error.thin_nail", name=nail.name, least=dowels.LEAST_NAIL)
    yield from missing_hardware(project)


def shared_warnings(project: Project) -> Iterator[Message]:
    if project.inputs.load_duration not in ("permanent", "long"):
        yield Message("warning.short_duration")


def _about_the_wind(inputs: Inputs, roof: Roof, wind: Wind) -> Iterator[Message]:
    is_closed = any(zone.direction == "0" for zone in wind.zones)
    if is_closed and inputs.length_m < closed.width_m(inputs, roof):
        yield Message("warning.short_mono_pitch" if closed.has_own_table(inputs, roof) else "warning.short_building")
    if inputs.walls == "closed":
        yield Message("warning.walls")
    else:
        yield Message("warning.canopy_and_closed" if is_closed else "warning.canopy")
    if roof.is_mono_pitch:
        yield Message("warning.free_standing")
    of_walls = (*coefficients.TYPED, "cpi_min", "cpi_max")
    if not is_closed and (typed := [name for name in of_walls if getattr(inputs, name) is not None]):
        yield Message("warning.inputs_unused", names=", ".join(typed))


def _warnings(project: Project, roof: Roof | None, wind: Wind) -> Iterator[Message]:
    if roof:
        yield from _about_the_wind(project.inputs, roof, wind)
    if project.openings and project.inputs.internal_pressure != "openings":
        yield Message("warning.openings_unused")
    yield from shared_warnings(project)


BRAZILIAN = Standard(
    documents={
        "timber": NBR_7190,
        "gravity": nbr6120_2019.NBR_6120,
        "wind": NBR_6123,
        "combinations": nbr8681_2003.NBR_8681,
        "steel": nbr8800_2008.NBR_8800,
    },
    clauses=Clauses(
        material=material,
        members=members,
        loads=nbr6120_2019,
        wind=speed,
        bracing=bracing,
        fasteners=fasteners,
        dowels=dowels,
        steps=steps,
        spaced=spaced,
        steel=nbr8800_2008,
        secondary=secondary,
    ),
    criteria=criteria.ALL,
    wind=pressures.wind_on,
    snow=lambda *_: None,
    durations=material.durations,
    steepest_slope_deg=pressures.steepest_slope_deg,
    actions=_actions,
    combinations=nbr8681_2003.combinations,
    takes_full_wind=True,
    timber=material.timber,
    modulus=lambda wood, _: wood.e0_mean_MPa,
    member_checks=(
        member_checks.axial_strength_and_slenderness,
        member_checks.least_sizes,
        member_checks.bending_with_axial_force,
    ),
    purlin_checks=(purlin_checks.strength, purlin_checks.stability_and_least_sizes, purlin_checks.deflection),
    purlin_advisories=(),
    bearing_check=member_checks.bearing,
    joint_terms=lambda *_: JointTerms(on_timber_joints=("warning.borrowed_rules",)),
    designs_details=True,
    checks_bending=True,
    may_cut_sheets=True,
    account=ACCOUNT,
    refusals=_refusals,
    warnings=_warnings,
    caution="",
    unused_inputs=(),
    not_checked=(*NEVER_CHECKED, "mixed_permanent"),
)
