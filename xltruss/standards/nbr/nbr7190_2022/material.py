"""The timber's strengths, and what time and moisture do to them."""

import math

from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE
from xltruss.formula.functions import Value, minimum
from xltruss.project.inputs import Inputs
from xltruss.project.tables import Species, StrengthClass
from xltruss.result.records import Timber
from xltruss.roof.actions import Kind
from xltruss.standards.common.members import design_strength as design_strength
from xltruss.standards.nbr.nbr7190_2022 import EDITION_1997, NBR_7190
from xltruss.standards.nbr.nbr7190_2022.fasteners import GAMMA_JOINT

KMOD1 = {"permanent": 0.6, "long": 0.7, "medium": 0.8, "short": 0.9, "instantaneous": 1.1}  # Table 4
KMOD2 = {1: 1.0, 2: 0.9, 3: 0.8, 4: 0.7}  # Table 5
CREEP = {1: 0.6, 2: 0.8, 3: 0.8, 4: 2.0}  # Table 20
BRITTLE_LIMIT_RATIO, BRITTLE_LIMIT_MM = 500.0, 15.0  # 8.2


@NBR_7190.cites("Tables 4, 5", CROSS_CHECKED)
def modification_factor(kmod1: Value, kmod2: Value) -> Value:
    """kmod = kmod1 kmod2"""
    return kmod1 * kmod2


@NBR_7190.cites("7.1.2", CROSS_CHECKED)
def joint_modification_factor(kmod1: Value, kmod2: Value) -> Value:
    """kmod for steel fasteners, whose kmod1 is at most 1."""
    return minimum(kmod1, 1) * kmod2


def kmod(inputs: Inputs, duration: str = "") -> float:
    """Return kmod for that duration, or else for the project's."""
    return float(modification_factor(KMOD1[duration or inputs.load_duration], KMOD2[inputs.moisture_class]))


def joint_kmod(inputs: Inputs, duration: str = "") -> float:
    return float(joint_modification_factor(KMOD1[duration or inputs.load_duration], KMOD2[inputs.moisture_class]))


def durations(inputs: Inputs) -> dict[Kind, str]:
    """Every variable action has the project's."""
    return dict.fromkeys(("live", "maintenance", "wind"), inputs.load_duration)


@NBR_7190.cites("Table 20", CROSS_CHECKED)
def creep_factor(inputs: Inputs) -> float:
    """φ of the moisture class, unless it is typed."""
    return CREEP[inputs.moisture_class] if inputs.creep_factor is None else inputs.creep_factor


@EDITION_1997.cites("", ONE_SOURCE)
def class_of_species(row: Species) -> StrengthClass:
    """fc0,k is 0.70 of the mean, and fv0,k 0.54. Tension and bending take fc0,k, or 0.70 ft0 if that is less."""
    in_tension = round(0.70 * min(row.fc0_mean_MPa, row.ft0_mean_MPa), 9)
    return StrengthClass(
        name=row.name,
        fc0k_MPa=round(0.70 * row.fc0_mean_MPa, 9),
        ft0k_MPa=in_tension,
        fmk_MPa=in_tension,
        fv0k_MPa=round(0.54 * row.fv0_mean_MPa, 9),
        e0_mean_MPa=row.e0_mean_MPa,
        density_kg_m3=row.density_kg_m3,
        wood=row.wood,
    )


@NBR_7190.cites("Table 2", CROSS_CHECKED)
def timber(row: StrengthClass | Species, inputs: Inputs) -> Timber:
    """Fill a class's empty cells by the rules of Table 2. Across the grain it has at most 0.25 fc0 (6.2.4)."""
    if isinstance(row, Species):
        row = class_of_species(row)
    return Timber(
        name=row.name,
        fc0k_MPa=row.fc0k_MPa,
        ft0k_MPa=row.ft0k_MPa or row.fc0k_MPa,
        fmk_MPa=row.fmk_MPa or row.fc0k_MPa,
        fv0k_MPa=row.fv0k_MPa,
        fc90k_MPa=min(0.25 * row.fc0k_MPa, row.fc90k_MPa or math.inf),
        e0_mean_MPa=row.e0_mean_MPa,
        e005_MPa=row.e005_MPa or 0.7 * row.e0_mean_MPa,
        density_kg_m3=row.density_kg_m3,
        density_k_kg_m3=row.density_k_kg_m3 or row.density_kg_m3 / 1.2,
        wood=row.wood,
        gamma_w=inputs.gamma_wood,
        gamma_w_shear=inputs.gamma_wood_shear,
        gamma_joint=GAMMA_JOINT,
    )
