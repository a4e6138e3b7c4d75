"""Smooth round nails, and bolts, that join timber to timber or to plywood. Piece 1 is outside, and piece 2 within."""

from xltruss.formula.check import criterion_of
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, RECALLED
from xltruss.formula.functions import Value, maximum, minimum, sqrt, where
from xltruss.limits import count_needed
from xltruss.result.check import DETAILING
from xltruss.standards.common import dowels as common
from xltruss.standards.common.dowels import Nailing
from xltruss.standards.en.en1995_1_1 import EN_1995, fasteners

STIFF_SPLICE_FACTOR = 1.5  # on the force and moment of a splice that the analysis takes as continuous; recalled
LEAST_STRAP_NAIL = 3.0  # mm of diameter; thinner ones would crowd a strap
_DENSE, _THICK = 420.0, 5.0  # kg/m³ and mm, at which Table 8.2 changes

nail_embedment_in_plywood = EN_1995.adopts(common.nail_embedment_in_plywood, "8.3", CROSS_CHECKED)
bolt_embedment_in_plywood = EN_1995.adopts(common.bolt_embedment_in_plywood, "8.5", ONE_SOURCE)
crushing = EN_1995.adopts(common.crushing, "8.2.2", CROSS_CHECKED)
tilting = EN_1995.adopts(common.tilting, "8.2.2", CROSS_CHECKED)
hinge_in_second = EN_1995.adopts(common.hinge_in_second, "8.2.2", CROSS_CHECKED)
hinge_in_first = EN_1995.adopts(common.hinge_in_first, "8.2.2", CROSS_CHECKED)
two_hinges = EN_1995.adopts(common.two_hinges, "8.2.2", CROSS_CHECKED)
least_middle = EN_1995.adopts(common.least_middle, "8.3", ONE_SOURCE)
plywood_edge_distance = EN_1995.adopts(common.plywood_edge_distance, "8.3", ONE_SOURCE)


@EN_1995.cites("8.3", ONE_SOURCE)
def is_drilled(nailing: Nailing) -> Value:
    """A hole is needed if ρk > 500, if d > 6, or if the timber is thinner than max(7 d, (13 d − 30) ρk / 400)."""
    d, density, thinnest = nailing
    least_thickness = maximum(7 * d, (13 * d - 30) * density / 400)
    return maximum(density / 500, d / 6, least_thickness / thinnest) > 1


@EN_1995.cites("", RECALLED)
def nail_hole(diameter: Value, wood: str) -> Value:
    """A hole is no wider than 0.8 d."""
    return 0.8 * diameter


@EN_1995.cites("8.3", CROSS_CHECKED)
def nail_embedment(nailing: Nailing) -> Value:
    """fh = 0.082 ρk d^−0.3, or 0.082 (1 − 0.01 d) ρk in a drilled hole, at any angle to the grain."""
    d, density, _ = nailing
    return where(is_drilled(nailing), fasteners.embedment(d, density, wood=""), 0.082 * density / d**0.3)


@EN_1995.cites("8.3.2", CROSS_CHECKED)
def nail_withdrawal(diameter: Value, density_k: Value, penetration: Value) -> Value:
    """Fax,Rk = 20e-6 ρk² d t of the point, falling to nothing between 12 d and 8 d. It serves the rope effect alone."""
    share = minimum(1, maximum(penetration / (4 * diameter) - 2, 0))
    return share * 20e-6 * density_k**2 * diameter * penetration


@EN_1995.cites("Table 7.1", ONE_SOURCE)
def nail_slip_modulus(nailing: Nailing, density: Value) -> Value:
    """Kser = ρ^1.5 d^0.8 / 30, or that of a bolt in a drilled hole."""
    d = nailing.diameter
    return where(is_drilled(nailing), fasteners.timber_slip_modulus(d, density), density**1.5 * d**0.8 / 30)


@EN_1995.cites("8.3", CROSS_CHECKED)
def largest_nail(t1: Value, t2: Value) -> Value:
    """The embedment is given up to 8 mm."""
    return 8.0


@EN_1995.cites("8.3", ONE_SOURCE)
def least_penetration(diameter: Value, t1: Value, t2: Value) -> Value:
    """8 d, for a smooth nail."""
    return 8 * diameter


def _of_table(nailing: Nailing, light: Value, dense: Value, drilled: Value) -> Value:
    """The columns of Table 8.2, in diameters. The closer spacings under plywood or steel are not used."""
    return nailing.diameter * where(is_drilled(nailing), drilled, where(nailing.density_k > _DENSE, dense, light))


@EN_1995.cites("Table 8.2", CROSS_CHECKED)
def nail_along_grain(nailing: Nailing, cosine: Value) -> Value:
    """a1 = (5 + 5 cos α) d, with 7 cos α from d = 5 mm; (7 + 8 cos α) d above ρk = 420; (4 + cos α) d if drilled."""
    return _of_table(nailing, 5 + where(nailing.diameter < _THICK, 5, 7) * cosine, 7 + 8 * cosine, 4 + cosine)


@EN_1995.cites("Table 8.2", CROSS_CHECKED)
def nail_across_grain(nailing: Nailing, sine: Value) -> Value:
    """a2 = 5 d; 7 d above ρk = 420; (3 + sin α) d if drilled."""
    return _of_table(nailing, 5, 7, 3 + sine)


@EN_1995.cites("Table 8.2", CROSS_CHECKED)
def nail_end_distance(nailing: Nailing) -> Value:
    """a3,t at its greatest: 15 d; 20 d above ρk = 420; 12 d if drilled."""
    return _of_table(nailing, 15, 20, 12)


@EN_1995.cites("Table 8.2", CROSS_CHECKED)
def nail_edge_distance(nailing: Nailing) -> Value:
    """a4,t at its greatest: 7 d; 9 d above ρk = 420; 5 d if drilled. From d = 5 mm they are 10 d, 12 d and 7 d."""
    is_thin = nailing.diameter < _THICK
    return _of_table(nailing, where(is_thin, 7, 10), where(is_thin, 9, 12), where(is_thin, 5, 7))


@EN_1995.cites("Table 8.1", CROSS_CHECKED)
def nail_pitch(nailing: Nailing) -> Value:
    """14 d, from which kef = 1. A closer row of the same length would have more nails, and carry about the same."""
    return maximum(14 * nailing.diameter, nail_along_grain(nailing, 1))


@EN_1995.cites("Table 8.1", CROSS_CHECKED)
def effective_nails(in_row: Value) -> Value:
    """n_ef = n^kef, which is n at that pitch."""
    return in_row


def nails_in_row(effective: Value) -> Value:
    return count_needed(effective)


def least_between_rows(nailing: Nailing) -> Value:
    """The worst for any angle, since a moment turns the force on each nail."""
    return nail_across_grain(nailing, 1)


def least_between_lapping_rows(nailing: Nailing, sine: Value, cosine: Value) -> Value:
    """Likewise, where the rows cross another piece. Along its grain they stand 10 d apart or more, for its n_ef."""
    along = maximum(nail_along_grain(nailing, 1), 10 * nailing.diameter)
    return sqrt((along * sine) ** 2 + (least_between_rows(nailing) * cosine) ** 2)


def between_strap_rows(nailing: Nailing) -> Value:
    """A strap may lie along the grain or across it."""
    return maximum(nail_along_grain(nailing, 0), least_between_rows(nailing))


FASTENERS = criterion_of(
    "fasteners",
    "kN",
    "the furthest nail or bolt, under its share of the force and moment ≤ kmod 2 Fv,Rk / γM",
    two_hinges,
)
NAIL_DIAMETER = criterion_of("nail_diameter", "mm", "d ≤ 8 mm", largest_nail, DETAILING)
NAIL_PENETRATION = criterion_of(
    "nail_penetration", "mm", "a nail enters the middle piece by 8 d", least_penetration, DETAILING
)
NAIL_POINT = criterion_of("nail_point", "mm", "4 d of timber is left beyond a nail's point", least_middle, DETAILING)
