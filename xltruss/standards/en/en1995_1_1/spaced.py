"""A member of two leaves, joined by nailed packs, as it buckles out of the truss's plane (Annex C)."""

from xltruss.formula.check import criterion_of
from xltruss.formula.clause import ONE_SOURCE, RECALLED
from xltruss.formula.functions import Value, minimum
from xltruss.formula.mechanics import slenderness
from xltruss.result.check import DETAILING
from xltruss.standards.common import spaced as common
from xltruss.standards.en.en1995_1_1 import EN_1995

PACK_SPACINGS = (18.0, 13.0, 9.0)  # times a leaf's thickness. Closer packs gain nothing, since λ1 is at least 30
LEAST_BAYS = common.LEAST_BAYS
LEAST_PACK_NAILS = 4  # in each shear plane

has_enough_bays = common.has_enough_bays
slenderness_with_slip = EN_1995.adopts(common.slenderness_with_slip, "Annex C", RECALLED)  # for η
pack_force = EN_1995.adopts(common.pack_force, "Annex C", ONE_SOURCE)
greatest_gap = EN_1995.adopts(common.greatest_gap, "Annex C", RECALLED)


def with_packs(length: Value, thickness: Value, gap: Value, spacing: Value, let: common.Let = common.unnamed) -> Value:
    """The steps to λ. Packs never leave a pair more slender than one leaf alone."""
    solid = let("λ0", common.solid_slenderness(length, thickness, gap), None)
    with_slip = let("λS", slenderness_with_slip(solid, spacing, thickness), slenderness_with_slip)
    return minimum(slenderness(length, thickness), with_slip)


def equivalent_side(length: Value, thickness: Value, gap: Value, spacing: Value) -> Value:
    return common.equivalent_side(length, thickness, spacing, with_packs(length, thickness, gap, spacing))


LEAF_GAP = criterion_of(
    "leaf_gap",
    "mm",
    "leaves that are joined by packs are at most 3 times their thickness apart",
    greatest_gap,
    DETAILING,
)
PACK_NAILS = criterion_of(
    "pack_nails", "kN", "N L1 / (60 kc (b + a)) ≤ kmod n_ef Fv,Rk / γM, on each face of a pack", pack_force
)
