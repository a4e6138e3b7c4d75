"""Which inputs and tables belong to one family of standards. A project sees only those of its own method."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Any

from xltruss.project.fields import Spec, as_typed, specs
from xltruss.project.inputs import Inputs
from xltruss.project.tables import TABLES


@dataclass(frozen=True, eq=False, kw_only=True)
class Family:
    name: str
    methods: tuple[str, ...]
    template: str  # the one to start from
    data: str  # the folder of its shipped tables, within the package
    catalogues: tuple[str, ...]  # names that may stand in place of the catalogue's rows
    usual_sizes: tuple[tuple[int, int], ...]  # that a yard could get, if a remedy asks for one
    # No other family has these.
    own_inputs: tuple[str, ...]
    own_tables: tuple[str, ...] = ()
    own_columns: tuple[str, ...] = ()
    own_choices: Mapping[str, str]  # by input
    required: tuple[str, ...] = ()  # own inputs whose defaults will not do for a project that comes from another family
    national: tuple[str, ...] = ()  # the inputs that a country may set, in the order of their table


_OF_A_COUNTRY = (
    *("combination_rule", "gamma_g", "gamma_g_favourable", "gamma_g_equilibrium", "xi", "gamma_q"),
    *("psi0_snow", "psi2_snow", "psi0_imposed", "psi2_imposed"),
    *("gamma_m_sawn", "gamma_m_glulam", "gamma_m_joints", "kcr"),
    *("snow_duration", "wind_duration", "live_duration", "imposed_duration"),
    *("snow_shape", "snow_shape_heavy", "snow_shape_light", "peak_pressure_Pa"),
)
BRAZIL = Family(
    name="brazil",
    methods=("code", "reference"),
    template="shed",
    data="project/data",
    catalogues=("market",),
    usual_sizes=((60, 120), (60, 160), (60, 200), (80, 160), (80, 200), (100, 200), (100, 250), (150, 250), (150, 300)),
    own_inputs=(
        *("moisture_class", "load_duration", "webs_are_main", "brittle_finishes"),
        *("wind_speed_m_s", "topography", "hill_slope_deg", "hill_height_m", "s1_factor", "building_use", "s3_factor"),
        *("internal_pressure", "dominant_opening_ratio", "wind_down_Pa", "wind_up_Pa"),
        *("ce_windward", "ce_leeward", "ce_along_min", "ce_along_max", "ce_local"),
        *("gamma_self_weight", "gamma_dead", "gamma_finishes", "gamma_favourable", "gamma_live", "gamma_wind"),
        *("psi0_live", "psi1_live", "psi2_live", "psi1_wind", "wind_reduction", "gamma_wood", "gamma_wood_shear"),
    ),
    own_tables=("species", "openings"),
    own_choices={"terrain_category": "V"},
    required=("wind_speed_m_s",),
)
EUROPE = Family(
    name="europe",
    methods=("eurocode",),
    template="eurocode_house",
    data="standards/en/data",
    catalogues=("british", "central_european", "glulam"),
    usual_sizes=((70, 120), (70, 145), (70, 170), (70, 195), (70, 220), (95, 220), (120, 240), (140, 280)),
    own_inputs=(
        *("service_class", "load_sharing", "bearing_factor", "ceiling_live_Pa"),
        *("snow_ground_Pa", "altitude_m", "snow_exposure", "snow_guards", "snow_overhang"),
        *("wind_basic_m_s", "orography_factor", "dominant_opening"),
        *_OF_A_COUNTRY,
    ),
    own_columns=("product",),
    own_choices={"terrain_category": "0"},
    national=(
        *_OF_A_COUNTRY,
        *("psi0_wind", "live_load_Pa", "maintenance_load_kN"),
        *("instant_limit_ratio", "final_limit_ratio", "net_limit_ratio"),
    ),
)
FAMILIES = (BRAZIL, EUROPE)
# Every family has these inputs, but the same words mean other things in each.
AMBIGUOUS = ("strength_class", "purlin_class", "terrain_category")
# These pass from one family to another, and a warning names them.
SET_BY_THE_STANDARD = (
    *("live_load_Pa", "maintenance_load_kN", "cpi_max", "cpi_min", "psi0_wind", "creep_factor"),
    *("instant_limit_ratio", "final_limit_ratio", "net_limit_ratio", "braced_bays_apart_m", "hold_down_capacity_kN"),
)
FROM_THE_OLD_MARKET = ("roofings", "catalogue", "battens", "nails", "bolts", "plates", "plywoods", "steels")
# What a user may take for each other.
COUNTERPARTS = (
    {"wind_speed_m_s", "wind_basic_m_s"},
    {"moisture_class", "service_class"},
    {"internal_pressure", "dominant_opening"},
)


def family_of(method: str) -> Family:
    return next(family for family in FAMILIES if method in family.methods)


def _others(family: Family) -> list[Family]:
    return [other for other in FAMILIES if other is not family]


@cache
def input_specs(family: Family) -> dict[str, Spec]:
    """The family's inputs, with its own choices alone. A heading passes on from an input that is left out."""
    foreign = {name for other in _others(family) for name in other.own_inputs}
    found, heading = {}, ""
    for name, spec in specs(Inputs).items():
        heading = spec.heading or heading
        if name not in foreign:
            barred = [other.own_choices.get(name) for other in _others(family)]
            offered = family.methods if name == "method" else spec.choices
            choices = tuple(choice for choice in offered if choice not in barred)
            found[name], heading = replace(spec, choices=choices, heading=heading), ""
    return found


def table_names(family: Family) -> list[str]:
    return [name for name in TABLES if not any(name in other.own_tables for other in _others(family))]


def column_specs(family: Family, table: str) -> dict[str, Spec]:
    foreign = {name for other in _others(family) for name in other.own_columns}
    return {name: spec for name, spec in specs(TABLES[table].row).items() if name not in foreign}


def typed_inputs(inputs: Inputs) -> dict[str, Any]:
    """Return the inputs of the project's own family, as a user would type them."""
    own = input_specs(family_of(inputs.method))
    return {name: value for name, value in as_typed(inputs).items() if name in own}


def typed_rows(family: Family, table: str, rows: tuple[object, ...]) -> list[dict[str, Any]]:
    own = column_specs(family, table)
    return [{column: value for column, value in as_typed(row).items() if column in own} for row in rows]


def shipped_rows(table: str, family: Family = BRAZIL) -> list[dict[str, str]]:
    """Of a table, or of a named catalogue. They are found by path, since importing a standard loads the engine."""
    data = files("xltruss") / family.data / f"{table}.csv"
    return list(csv.DictReader(data.read_text(encoding="utf-8").splitlines())) if data.is_file() else []
