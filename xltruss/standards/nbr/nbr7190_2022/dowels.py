"""Nails and bolts that join timber to timber or to plywood (section 7). Piece 1 is outside, and piece 2 within."""

from xltruss.formula.check import Criterion
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, RECALLED, clause_of
from xltruss.formula.functions import Value, maximum, minimum, where
from xltruss.result.check import DETAILING
from xltruss.standards.common import dowels as common
from xltruss.standards.common.dowels import Nailing
from xltruss.standards.nbr.nbr7190_2022 import EDITION_1997, EUROCODE_5, NBR_7190, fasteners

STIFF_SPLICE_FACTOR = 1.5  # on the force and moment of a splice that the analysis takes as continuous (Eurocode 5)
LEAST_NAIL = LEAST_STRAP_NAIL = 3.0  # mm of diameter

nail_embedment_in_plywood = EUROCODE_5.adopts(common.nail_embedment_in_plywood, "8.3", CROSS_CHECKED)
bolt_embedment_in_plywood = EUROCODE_5.adopts(common.bolt_embedment_in_plywood, "8.5", ONE_SOURCE)
crushing = NBR_7190.adopts(common.crushing, "Tables 18, 19", CROSS_CHECKED)
tilting = NBR_7190.adopts(common.tilting, "Table 18", CROSS_CHECKED)
hinge_in_second = NBR_7190.adopts(common.hinge_in_second, "Tables 18, 19", CROSS_CHECKED)
hinge_in_first = NBR_7190.adopts(common.hinge_in_first, "Table 18", CROSS_CHECKED)
two_hinges = NBR_7190.adopts(common.two_hinges, "Tables 18, 19", CROSS_CHECKED)
plywood_edge_distance = EUROCODE_5.adopts(common.plywood_edge_distance, "8.3", ONE_SOURCE)
least_middle = EUROCODE_5.adopts(common.least_middle, "8.3", ONE_SOURCE)


@NBR_7190.cites("7.2", ONE_SOURCE)
def largest_nail(t1: Value, t2: Value) -> Value:
    """d ≤ t / 5 of the thinner piece, plywood included."""
    return minimum(t1, t2) / 5


@NBR_7190.cites("7.2", CROSS_CHECKED)
def least_penetration(diameter: Value, t1: Value, t2: Value) -> Value:
    """12 d, and the thinner piece's thickness. One source asks for the lesser of the two, and another for both."""
    return maximum(12 * diameter, minimum(t1, t2))


def is_drilled(nailing: Nailing) -> Value:
    """Every nail has a hole."""
    return True


@NBR_7190.cites("6.2.5", CROSS_CHECKED)
def nail_embedment(nailing: Nailing) -> Value:
    """That of a bolt along the grain, at any angle."""
    return fasteners.embedment(nailing.diameter, nailing.density_k, wood="")


def nail_slip_modulus(nailing: Nailing, density: Value) -> Value:
    return fasteners.timber_slip_modulus(nailing.diameter, density)


def nail_along_grain(nailing: Nailing, cosine: Value) -> Value:
    return fasteners.along_grain(nailing.diameter, cosine)


def nail_pitch(nailing: Nailing) -> Value:
    """Along a row."""
    return nail_along_grain(nailing, 1)


effective_nails, nails_in_row = fasteners.effective_number, fasteners.number_in_row


@NBR_7190.cites("Table 14", ONE_SOURCE)
def nail_across_grain(nailing: Nailing, sine: Value) -> Value:
    """a2 = (3 + 6 sin α) d. Eurocode 5 has (3 + sin α) d, so this may be a slip, but it is the safe side."""
    return (3 + 6 * sine) * nailing.diameter


def least_between_rows(nailing: Nailing) -> Value:
    """Whatever the direct force's angle, since a moment turns the force on each nail."""
    return 7 * nailing.diameter


def least_between_lapping_rows(nailing: Nailing, sine: Value, cosine: Value) -> Value:
    """Likewise, where the rows cross another piece at this angle."""
    return 5 * nailing.diameter


def between_strap_rows(nailing: Nailing) -> Value:
    return nail_along_grain(nailing, 0)


@NBR_7190.cites("Table 14", CROSS_CHECKED)
def nail_end_distance(nailing: Nailing) -> Value:
    """a3 = (7 + 5 cos α) d at its greatest."""
    return 12 * nailing.diameter


@NBR_7190.cites("Table 14", CROSS_CHECKED)
def nail_edge_distance(nailing: Nailing) -> Value:
    """a4 at its greatest: 5 d, or 7 d from a diameter of 5 mm."""
    return where(nailing.diameter < 5, 5, 7) * nailing.diameter


@EDITION_1997.cites("", RECALLED)
def nail_hole(diameter: Value, wood: str) -> Value:
    """The hole to drill: 0.85 d in softwood, and 0.98 d in hardwood."""
    return (0.85 if wood == "softwood" else 0.98) * diameter


FASTENERS = Criterion(
    name="fasteners",
    clause=NBR_7190.clause("7.2", ONE_SOURCE),  # for n_ef
    unit="kN",
    rule="the furthest nail or bolt, under its share of the force and moment ≤ kmod 2 Fv,Rk / 1.4",
    formula=two_hinges,
)
NAIL_DIAMETER = Criterion(
    name="nail_diameter",
    clause=clause_of(largest_nail),
    unit="mm",
    rule="d ≤ t / 5",
    formula=largest_nail,
    kind=DETAILING,
)
NAIL_PENETRATION = Criterion(
    name="nail_penetration",
    clause=clause_of(least_penetration),
    unit="mm",
    rule="a nail enters the middle piece by 12 d, and by the thinner piece's thickness",
    formula=least_penetration,
    kind=DETAILING,
)
NAIL_POINT = Criterion(
    name="nail_point",
    clause=clause_of(least_middle),
    unit="mm",
    rule="4 d of timber is left beyond a nail's point",
    formula=least_middle,
    kind=DETAILING,
)
