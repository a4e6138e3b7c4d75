"""The Eurocodes together."""

from collections.abc import Iterator

from xltruss.language import Message, listing
from xltruss.project.families import EUROPE
from xltruss.project.fields import AUTO
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.project.toml_file import template_values
from xltruss.result.wind import Wind
from xltruss.roof.actions import Action, Loader
from xltruss.roof.surface import Roof
from xltruss.standards.common.needs import NEVER_CHECKED, missing_hardware
from xltruss.standards.en import bracing, en1990, en1991_1_1, en1991_1_3, en1993, secondary
from xltruss.standards.en.account import ACCOUNT
from xltruss.standards.en.en1991_1_4 import EN_1991_1_4, outline, peak, pressures
from xltruss.standards.en.en1995_1_1 import (
    EN_1995,
    criteria,
    dowels,
    fasteners,
    material,
    member_checks,
    members,
    purlin_checks,
    spaced,
    steps,
    truss_joints,
)
from xltruss.standards.standard import Clauses, Standard
from xltruss.units import PASCAL

_SUSPECT_SNOW_PA = 200.0  # no national map goes much lower


def _actions(loader: Loader, wind: Wind) -> list[Action]:
    live = en1991_1_1.live_pressure(loader.inputs, loader.roof) * PASCAL
    snow = en1991_1_3.snow_on(loader.inputs, loader.roof)
    return [
        loader.self_weight(),
        loader.dead(),
        loader.live(live),
        *loader.finishes(),
        *loader.lopsided_live(live),
        *loader.imposed(en1991_1_1.ceiling_live_pressure(loader.inputs) * PASCAL),
        *(loader.snow(snow) if snow else ()),
        *loader.wind(wind),
        *loader.maintenance(),
        *loader.emptied(),
    ]


def _refusals(project: Project) -> Iterator[tuple[str, Message]]:
    inputs = project.inputs
    if inputs.snow_ground_Pa is None:
        yield "snow_ground_Pa", Message("error.en_no_snow")
    if inputs.wind_basic_m_s is None and inputs.peak_pressure_Pa is None:
        yield "wind_basic_m_s", Message("error.en_no_wind")
    if inputs.altitude_m > en1991_1_3.HIGHEST_SITE_M:
        yield "altitude_m", Message("error.en_altitude", most=en1991_1_3.HIGHEST_SITE_M)
    for row in project.classes:
        if gaps := list(material.gaps_in(row)):
            yield f"classes[{row.name}]", Message("error.en_class_gaps", name=row.name, columns=listing(gaps))
    yield from missing_hardware(project)


def _without_effect(inputs: Inputs, roof: Roof | None) -> list[str]:
    has_effect = {
        "cpi_min cpi_max dominant_opening": inputs.walls == "closed",
        "orography_factor": inputs.peak_pressure_Pa is None,
        "xi": inputs.combination_rule == "eq_6_10ab",
        "load_sharing": material.shares_load(inputs),
        "snow_shape_heavy snow_shape_light": bool(roof and roof.has_two_sides),
    }
    names = [name for listed, applies in has_effect.items() if not applies for name in listed.split()]
    return [name for name in names if getattr(inputs, name) != getattr(Inputs, name)]


def _about_the_weather(inputs: Inputs, roof: Roof) -> Iterator[Message]:
    example = template_values(EUROPE.template)
    site = ["snow_ground_Pa", *["wind_basic_m_s"] * (inputs.peak_pressure_Pa is None)]
    if untouched := [name for name in site if getattr(inputs, name) == example[name]]:
        yield Message("warning.en_example_site", names=", ".join(untouched))
    if not inputs.snow_ground_Pa:
        yield Message("warning.en_no_snow")
    elif inputs.snow_ground_Pa < _SUSPECT_SNOW_PA:
        yield Message("warning.en_little_snow", value=inputs.snow_ground_Pa)
    if inputs.snow_ground_Pa:
        yield Message("warning.en_snow")
    if inputs.walls != "closed":
        yield Message("warning.en_canopy")
    else:
        yield Message("warning.en_walls" if not inputs.dominant_opening else "warning.walls")
    if roof.is_mono_pitch:
        yield Message("warning.free_standing")


def _warnings(project: Project, roof: Roof | None, wind: Wind) -> Iterator[Message]:
    inputs = project.inputs
    if roof:
        yield from _about_the_weather(inputs, roof)
    if inputs.ceiling_load_Pa and not inputs.ceiling_live_Pa:
        yield Message("warning.en_empty_loft")
    if inputs.analysis == "pinned":
        yield Message("warning.en_pinned")
    if material.shares_load(inputs):
        yield Message("warning.en_load_sharing")
    if any(name.startswith("D") for name in (inputs.strength_class, inputs.purlin_class) if name != AUTO):
        yield Message("warning.en_hardwood")
    if unused := _without_effect(inputs, roof):
        yield Message("warning.inputs_unused", names=", ".join(unused))


EUROCODE = Standard(
    documents={
        "timber": EN_1995,
        "gravity": en1991_1_1.EN_1991_1_1,
        "snow": en1991_1_3.EN_1991_1_3,
        "wind": EN_1991_1_4,
        "combinations": en1990.EN_1990,
        "steel": en1993.EN_1993,
    },
    clauses=Clauses(
        material=material,
        members=members,
        loads=en1991_1_1,
        wind=peak,
        snow=en1991_1_3,
        bracing=bracing,
        fasteners=fasteners,
        dowels=dowels,
        steps=steps,
        spaced=spaced,
        steel=en1993,
        secondary=secondary,
    ),
    criteria=criteria.ALL | {spaced.LEAF_GAP.name: spaced.LEAF_GAP},
    wind=pressures.wind_on,
    snow=en1991_1_3.snow_on,
    durations=material.durations,
    steepest_slope_deg=outline.steepest_slope_deg,
    actions=_actions,
    combinations=en1990.combinations,
    takes_full_wind=False,
    timber=material.timber,
    modulus=lambda wood, _: wood.e0_mean_MPa,
    member_checks=(member_checks.axial_strength, member_checks.least_sizes, member_checks.bending_with_axial_force),
    purlin_checks=(purlin_checks.strength, purlin_checks.least_sizes, purlin_checks.deflection),
    purlin_advisories=(),
    bearing_check=member_checks.bearing,
    joint_terms=truss_joints.joint_terms,
    designs_details=True,
    checks_bending=True,
    may_cut_sheets=True,
    account=ACCOUNT,
    refusals=_refusals,
    warnings=_warnings,
    caution="warning.en_national_annex",
    unused_inputs=(),
    not_checked=(*NEVER_CHECKED, "mixed_permanent", "en_drifts"),
)
