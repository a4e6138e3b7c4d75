"""The rules for battens, eaves, bracing and their straps, which the members' own formulas do not give."""

from xltruss.formula.check import Criterion, criterion_of
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, RECALLED
from xltruss.formula.functions import Value
from xltruss.result.check import DEFLECTION, DETAILING
from xltruss.standards.combinations import deflection_limit
from xltruss.standards.common import dowels
from xltruss.standards.common.wind import force_along_ridge
from xltruss.standards.nbr import nbr8800_2008
from xltruss.standards.nbr.nbr6123_2023 import NBR_6123
from xltruss.standards.nbr.nbr7190_2022 import NBR_7190, members
from xltruss.standards.working import Working

through_thin_plate = NBR_7190.adopts(dowels.through_thin_plate, "7.3", ONE_SOURCE)


@NBR_6123.cites("", RECALLED)
def along_ridge_force(q: Value, gable: Value, roof: Value, trusses: Value, is_open: Value) -> Value:
    """q (1.4 Ag + 0.04 Ar) on a braced bay. With no walls: q (2.1 Ag + 0.08 Ar + 0.25 Ag for each truss)."""
    return force_along_ridge(q, 1.4, gable, roof, trusses, is_open)


def tipping_strength(v: Working, free_length: Value) -> Value:
    return members.tipping_stress(v["kmod"] * v["E0"], members.beta_m(v["b"], v["h"]), free_length, v["b"])


def rate_brace_size(v: Working, length: Value, side: Value, area: Value) -> None:
    v.rate(BRACE_LENGTH, length / side, members.STRUT_LENGTH_LIMIT)
    v.rate(BRACE_AREA, members.LEAST_SECONDARY[0], area)


BEAM_BENDING = criterion_of(
    "beam_bending", "MPa", "a batten, common rafter, outrigger or bearer: σ ≤ fm,d", members.oblique_bending
)
BEAM_SHEAR = criterion_of("beam_shear", "MPa", "the same: 1.5 V / A ≤ fv0,d", members.shear_stress)
BEAM_STABILITY = criterion_of("beam_stability", "MPa", "the same: σM ≤ E0,ef / (βM L1 / b)", members.tipping_stress)
BEAM_DEFLECTION = Criterion(
    name="beam_deflection",
    clause=NBR_7190.clause("Table 21", CROSS_CHECKED),
    unit="mm",
    rule="the same: δ ≤ the limit of its combination, on the span or on twice the overhang",
    formula=deflection_limit,
    kind=DEFLECTION,
)
BEAM_BEARING = Criterion(
    name="beam_bearing",
    clause=NBR_7190.clause("6.2.4", CROSS_CHECKED),
    unit="MPa",
    rule="a bearer presses on 50 mm of chord: R / (b La) ≤ fc90,d",
)
BRACE_BUCKLING = criterion_of(
    "brace_buckling", "", "a runner or diagonal: n / kc + m ≤ 1", members.buckling_with_bending
)
BRACE_LENGTH = criterion_of(
    "brace_length", "", "the same: L ≤ 40 × the smaller side", members.strut_sides, kind=DETAILING
)
BRACE_AREA = Criterion(
    name="brace_area",
    clause=NBR_7190.clause("9.2.1", ONE_SOURCE),
    unit="mm²",
    rule="the same: A ≥ 18 cm²",
    kind=DETAILING,
)
STRAP_NAILS = criterion_of("strap_nails", "kN", "a fixing's force ≤ n_ef kmod Fv,Rk / 1.4", through_thin_plate)
STRAP_TENSION = criterion_of(
    "strap_tension", "kN", "the same force ≤ its straps' resistance", nbr8800_2008.plate_tension
)
