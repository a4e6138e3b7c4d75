"""The rules for battens, eaves, bracing and their straps, which the members' own formulas do not give."""

from xltruss.formula.check import Criterion, criterion_of
from xltruss.formula.clause import CROSS_CHECKED, RECALLED, own_rule
from xltruss.formula.functions import Value
from xltruss.result.check import DETAILING
from xltruss.standards.common import dowels
from xltruss.standards.common.wind import force_along_ridge
from xltruss.standards.en import en1993
from xltruss.standards.en.en1991_1_4 import EN_1991_1_4
from xltruss.standards.en.en1995_1_1 import EN_1995, criteria, members
from xltruss.standards.working import Working, strength

through_thin_plate = EN_1995.adopts(dowels.through_thin_plate, "8.2.3", CROSS_CHECKED)


@EN_1991_1_4.cites("", RECALLED)
def along_ridge_force(q: Value, gable: Value, roof: Value, trusses: Value, is_open: Value) -> Value:
    """qp (1.5 Ag + 0.04 Ar) on a braced bay. With no walls: qp (2.25 Ag + 0.08 Ar + 0.25 Ag for each truss)."""
    return force_along_ridge(q, 1.5, gable, roof, trusses, is_open)


def tipping_strength(v: Working, free_length: Value) -> Value:
    kcrit = members.kcrit(v["fm,k"], v["E0,05"], free_length, v["b"], v["h"], None)
    return v.let("kcrit", kcrit, members.tipping_factor) * strength(v, v["fm,k"])


def rate_brace_size(v: Working, length: Value, side: Value, area: Value) -> None:
    v.rate(BRACE_AREA, members.least_size(is_main=False, leaves=1)[0], area)


BEAM_BENDING = criterion_of(
    "beam_bending", "MPa", "a batten, common rafter, outrigger or bearer: σ ≤ fm,d", members.oblique_bending
)
BEAM_SHEAR = criterion_of("beam_shear", "MPa", "the same: 1.5 V / A ≤ kcr fv,d", members.shear_stress)
BEAM_STABILITY = criterion_of("beam_stability", "MPa", "the same: σm ≤ kcrit fm,d", members.tipping_factor)
BEAM_DEFLECTION = criteria.deflection(
    "beam_deflection", "the same: w ≤ the limit of its combination, on the span or on twice the overhang"
)
BEAM_BEARING = criterion_of(
    "beam_bearing", "MPa", "a bearer presses on the chord: R / (b La) ≤ fc,90,d", members.bearing_length
)
BRACE_BUCKLING = criterion_of(
    "brace_buckling", "", "a runner or diagonal: n / kc + m ≤ 1", members.buckling_with_bending
)
BRACE_AREA = Criterion(
    name="brace_area",
    clause=own_rule(),
    unit="mm²",
    rule="under eurocode, a brace has the area of 35 × 58 mm",
    kind=DETAILING,
)
STRAP_NAILS = criterion_of("strap_nails", "kN", "a fixing's force ≤ n_ef kmod Fv,Rk / γM", through_thin_plate)
STRAP_TENSION = criterion_of("strap_tension", "kN", "the same force ≤ its straps' resistance", en1993.plate_tension)
