"""A bolt in timber, in double shear between two steel plates, and what holds for any fastener (section 8)."""

from xltruss.formula.check import Criterion, criterion_of
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, RECALLED
from xltruss.formula.functions import Value, maximum, minimum, where
from xltruss.limits import count_needed
from xltruss.result.check import DETAILING
from xltruss.standards.common import fasteners as common
from xltruss.standards.en.en1995_1_1 import EN_1995
from xltruss.units import KILONEWTON, METRE

LEAST_BOLTS = 2  # recalled for nails, and kept for bolts
HOLE_CLEARANCE = 1.0  # mm, in the timber and in the steel; recalled
PITCH_DIAMETERS = 5.0
ROPE_SHARES = {"dowel": 0.0, "smooth_nail": 0.15, "bolt": 0.25}

embedment = EN_1995.adopts(common.embedment, "8.5", CROSS_CHECKED)
yield_moment = EN_1995.adopts(common.yield_moment, "8.3, 8.5", CROSS_CHECKED)
between_thin_plates = EN_1995.adopts(common.between_thin_plates, "8.2.3", CROSS_CHECKED)
between_thick_plates = EN_1995.adopts(common.between_thick_plates, "8.2.3", CROSS_CHECKED)
design_resistance = EN_1995.adopts(common.design_resistance, "Table 2.3", CROSS_CHECKED)
gauge = EN_1995.adopts(common.gauge, "Table 8.4", CROSS_CHECKED)
end_distance = EN_1995.adopts(common.end_distance, "Table 8.4", CROSS_CHECKED)
edge_distance = EN_1995.adopts(common.edge_distance, "Table 8.4", CROSS_CHECKED)
steepest_towards_edge = EN_1995.adopts(common.steepest_towards_edge, "Table 8.4", CROSS_CHECKED)
splitting_resistance = EN_1995.adopts(common.splitting_resistance, "8.1.4", CROSS_CHECKED)
timber_slip_modulus = EN_1995.adopts(common.timber_slip_modulus, "Table 7.1", CROSS_CHECKED)
slip_modulus = EN_1995.adopts(common.slip_modulus, "Table 7.1", CROSS_CHECKED)
ultimate_slip_modulus = EN_1995.adopts(common.ultimate_slip_modulus, "", RECALLED)


@EN_1995.cites("8.2.3", CROSS_CHECKED)
def between_plates(thin: Value, thick: Value, plate: Value, diameter: Value) -> Value:
    """A plate is thin up to d / 2 and thick from d. It stays thin unless its holes are less than 0.1 d too wide."""
    return where(diameter > 10 * HOLE_CLEARANCE, common.between_plates(thin, thick, plate, diameter), thin)


def plane_resistance(fe: Value, thickness: Value, diameter: Value, plate: Value, fu: Value) -> Value:
    """The steps from fh to Fv,Rk."""
    moment = yield_moment(diameter, fu)
    thin = between_thin_plates(fe, thickness, diameter, moment)
    thick = between_thick_plates(fe, thickness, diameter, moment)
    return between_plates(thin, thick, plate, diameter)


@EN_1995.cites("8.2.2", CROSS_CHECKED)
def with_rope_effect(mode: Value, withdrawal: Value, fastener: str) -> Value:
    """A mode in which the fastener turns gains Fax,Rk / 4, up to a share of itself. No design here counts on it."""
    return mode + minimum(withdrawal / 4, ROPE_SHARES[fastener] * mode)


@EN_1995.cites("8.5", CROSS_CHECKED)
def washer_resistance(net_area: Value, fc90k: Value) -> Value:
    """Fax,Rk = 3 fc,90,k A, of a bolt that is stronger than the timber under its washer."""
    return 3 * fc90k * net_area


def _for_spacing(diameters_apart: float) -> float:
    return float((diameters_apart / 13) ** 0.25)


@EN_1995.cites("8.5", CROSS_CHECKED)
def effective_number(in_row: Value, diameters_apart: float = PITCH_DIAMETERS) -> Value:
    """n_ef = min(n, n^0.9 (a1 / 13 d)^0.25), of a row along the grain. It is taken whatever the force's angle."""
    return where(in_row > 1, minimum(in_row, in_row**0.9 * _for_spacing(diameters_apart)), in_row)


def number_in_row(effective: Value) -> Value:
    """The inverse of `effective_number`: the fewest bolts in a row that count for so many."""
    several = (maximum(effective, 1) / _for_spacing(PITCH_DIAMETERS)) ** (1 / 0.9)
    return count_needed(where(count_needed(effective) > 1, several, effective))


@EN_1995.cites("Table 8.4", CROSS_CHECKED)
def along_grain(diameter: Value, cosine: Value) -> Value:
    """a1 = (4 + cos α) d"""
    return (4 + cosine) * diameter


@EN_1995.cites("Table 8.4", CROSS_CHECKED)
def pitch(diameter: Value) -> Value:
    """a1 at its greatest, since the force's angle varies."""
    return PITCH_DIAMETERS * diameter


@EN_1995.cites("8.5", CROSS_CHECKED)
def largest_diameter(thickness: Value) -> Value:
    """The embedment is given up to 30 mm, in timber of any thickness."""
    return 30.0


@EN_1995.cites("Annex A", CROSS_CHECKED)
def timber_block(net_tension: Value, net_shear: Value, ft0k: Value, fvk: Value) -> Value:
    """Fbs,Rk = max(1.5 Anet,t ft,0,k, 0.7 Anet,v fv,k)"""
    return maximum(1.5 * net_tension * ft0k, 0.7 * net_shear * fvk)


@EN_1995.cites("9.2.1", RECALLED)
def handling_force(overall_length: float) -> float:
    """Fr,d = 1.0 + 0.1 L, in kN and m. It acts for a short time in service class 2, in any direction in the plane."""
    return (1.0 + 0.1 * overall_length / METRE) * KILONEWTON


BOLTS = criterion_of("bolts", "kN", "F ≤ kmod n_ef 2 Fv,Rk / γM, at the force's angle to the grain", between_plates)
BOLT_MOMENT = criterion_of(
    "bolt_moment",
    "kN",
    "the corner bolt, under its share of the group's force and moment ≤ kmod 2 Fv,Rk / γM, at its own angle",
    between_plates,
)
NET_SECTION = Criterion(
    name="net_section",
    clause=EN_1995.clause("5.2", ONE_SOURCE),
    unit="kN",
    rule="N ≤ An ft,0,d, less a hole for each row, and with no kh or ksys",
)
NET_SECTION_BENDING = Criterion(
    name="net_section_bending",
    clause=EN_1995.clause("6.2.3, 6.2.4", CROSS_CHECKED),
    unit="",
    rule="n + m, or n² + m in compression ≤ 1, with the member's greatest N and M on the net section",
)
SPLITTING = criterion_of(
    "splitting", "kN", "F90 ≤ kmod 14 b √(he / (1 − he / h)) / γM. Hardwood is taken as softwood", splitting_resistance
)
TIMBER_BLOCK = criterion_of(
    "timber_block", "kN", "tension ≤ kmod Fbs,Rk / γM, for the block of timber within the outer rows", timber_block
)
EDGE_DISTANCE = criterion_of(
    "edge_distance",
    "mm",
    "h ≥ both edge distances. A bolt has 4d to a loaded edge, and 3d to another",
    edge_distance,
    DETAILING,
)
BOLT_DIAMETER = criterion_of("bolt_diameter", "mm", "d ≤ 30 mm", largest_diameter, DETAILING)
HANDLING = criterion_of(
    "handling", "kN", "1.0 + 0.1 L ≤ 0.9 n_ef 2 Fv,Rk / γM, in the weakest direction", handling_force
)
HANDLING_SPLITTING = criterion_of(
    "handling_splitting", "kN", "the same force across the grain ≤ 0.9 F90,Rk / γM", handling_force
)
HANDLING_HOST = criterion_of("handling_host", "kN", "the same, on a piece that another laps", handling_force)
