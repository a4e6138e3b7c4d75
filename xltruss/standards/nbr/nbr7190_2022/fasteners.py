"""A bolt in timber, in double shear between two steel plates (section 7)."""

from xltruss.formula.check import Criterion
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, clause_of
from xltruss.formula.functions import Value, maximum, minimum
from xltruss.limits import count_needed
from xltruss.result.check import DETAILING
from xltruss.standards.common import fasteners as common
from xltruss.standards.nbr.nbr7190_2022 import NBR_7190

GAMMA_JOINT = 1.4  # 7.1.2
TIMBER_BLOCK = None  # no transcription showed a rule for block shear of the timber
LEAST_BOLTS = 2  # 7.1.1
HOLE_CLEARANCE = 1.0  # Table 16
_FULLY_EFFECTIVE = 8  # bolts in a row (7.1.7)

embedment = NBR_7190.adopts(common.embedment, "6.2.5", CROSS_CHECKED)
yield_moment = NBR_7190.adopts(common.yield_moment, "7.1.4", CROSS_CHECKED)
between_thin_plates = NBR_7190.adopts(common.between_thin_plates, "7.3", CROSS_CHECKED)
between_thick_plates = NBR_7190.adopts(common.between_thick_plates, "7.3", CROSS_CHECKED)
between_plates = NBR_7190.adopts(common.between_plates, "7.3", CROSS_CHECKED)
plane_resistance = common.plane_resistance
design_resistance = NBR_7190.adopts(common.design_resistance, "7.1.2", CROSS_CHECKED)
gauge = NBR_7190.adopts(common.gauge, "Table 14", CROSS_CHECKED)
end_distance = NBR_7190.adopts(common.end_distance, "Table 14", CROSS_CHECKED)
edge_distance = NBR_7190.adopts(common.edge_distance, "Table 14", CROSS_CHECKED)
splitting_resistance = NBR_7190.adopts(common.splitting_resistance, "7.1.1", CROSS_CHECKED)
timber_slip_modulus = NBR_7190.adopts(common.timber_slip_modulus, "7.1.12", ONE_SOURCE)
slip_modulus = NBR_7190.adopts(common.slip_modulus, "7.1.12", ONE_SOURCE)
ultimate_slip_modulus = NBR_7190.adopts(common.ultimate_slip_modulus, "7.1.12", ONE_SOURCE)
steepest_towards_edge = NBR_7190.adopts(common.steepest_towards_edge, "Table 14", CROSS_CHECKED)


@NBR_7190.cites("7.1.7", ONE_SOURCE)
def effective_number(in_row: Value) -> Value:
    """n_ef: beyond eight in a row, a bolt counts for two thirds."""
    return minimum(in_row, _FULLY_EFFECTIVE + (in_row - _FULLY_EFFECTIVE) * 2 / 3)


def number_in_row(effective: Value) -> Value:
    """The inverse of `effective_number`: the fewest bolts in a row that count for so many."""
    return count_needed(maximum(effective, _FULLY_EFFECTIVE + (effective - _FULLY_EFFECTIVE) * 1.5))


@NBR_7190.cites("Table 14", CROSS_CHECKED)
def along_grain(diameter: Value, cosine: Value) -> Value:
    """a1 = (4 + 3 cos α) d, for bolts and for nails in drilled holes."""
    return (4 + 3 * cosine) * diameter


@NBR_7190.cites("Table 14", CROSS_CHECKED)
def pitch(diameter: Value) -> Value:
    """a1 = (4 + 3 cos α) d at its greatest, since the force's angle varies."""
    return 7 * diameter


@NBR_7190.cites("7.2", CROSS_CHECKED)
def largest_diameter(thickness: Value) -> Value:
    return thickness / 2


BOLTS = Criterion(
    name="bolts",
    clause=NBR_7190.clause("7.3", ONE_SOURCE),  # for n_ef
    unit="kN",
    rule="F ≤ kmod n_ef 2 Fv,Rk / 1.4, at the force's angle to the grain",
    formula=plane_resistance,
)
NET_SECTION = Criterion(
    name="net_section",
    clause=NBR_7190.clause("6.3.2", ONE_SOURCE),
    unit="kN",
    rule="N ≤ An ft0,d, less a hole for each row",
)
BOLT_MOMENT = Criterion(
    name="bolt_moment",
    clause=clause_of(between_plates),
    unit="kN",
    rule="the corner bolt, under its share of the group's force and moment ≤ kmod 2 Fv,Rk / 1.4, at its own angle",
    formula=plane_resistance,
)
NET_SECTION_BENDING = Criterion(
    name="net_section_bending",
    clause=NBR_7190.clause("6.3.6", ONE_SOURCE),
    unit="",
    rule="n + m, or n² + m in compression ≤ 1, with the member's greatest N and M on the net section",
)
SPLITTING = Criterion(
    name="splitting",
    clause=clause_of(splitting_resistance),
    unit="kN",
    rule="F90 ≤ kmod 14 b √(he / (1 − he / h)) / 1.4",
    formula=splitting_resistance,
)
EDGE_DISTANCE = Criterion(
    name="edge_distance",
    clause=clause_of(edge_distance),
    unit="mm",
    rule="h ≥ both edge distances: 4d to a loaded edge, and 3d to another",
    formula=edge_distance,
    kind=DETAILING,
)
BOLT_DIAMETER = Criterion(
    name="bolt_diameter",
    clause=clause_of(largest_diameter),
    unit="mm",
    rule="d ≤ b / 2",
    formula=largest_diameter,
    kind=DETAILING,
)
