"""A member of two leaves, joined by nailed packs, as it buckles out of the truss's plane.

No transcription showed this edition's rule. So the member takes the worse of the 1997 edition's and Eurocode 5's.
b is one leaf's thickness, a the gap between the leaves, and L1 the spacing of the packs.
"""

from xltruss.formula.check import Criterion
from xltruss.formula.clause import ONE_SOURCE, RECALLED, clause_of
from xltruss.formula.functions import Value, maximum, minimum, sqrt
from xltruss.formula.mechanics import slenderness
from xltruss.result.check import DETAILING
from xltruss.standards.common import spaced as common
from xltruss.standards.nbr.nbr7190_2022 import EDITION_1997, EUROCODE_5

PACK_SPACINGS = (18.0, 13.0, 9.0)  # times b: the range in which a leaf needs no check of its own, and its middle
LEAST_BAYS = common.LEAST_BAYS
LEAST_PACK_NAILS = 4  # in each shear plane

whole_inertia = EDITION_1997.adopts(common.whole_inertia, "", ONE_SOURCE)
solid_slenderness = common.solid_slenderness
slenderness_with_slip = EUROCODE_5.adopts(common.slenderness_with_slip, "", RECALLED)
has_enough_bays = common.has_enough_bays
pack_force = EUROCODE_5.adopts(common.pack_force, "", ONE_SOURCE)
greatest_gap = EDITION_1997.adopts(common.greatest_gap, "", ONE_SOURCE)


@EDITION_1997.cites("", ONE_SOURCE)
def inertia_share(thickness: Value, gap: Value, bays: Value) -> Value:
    """βI = I2 m² / (I2 m² + 1.25 Iy), for packs between the leaves."""
    of_leaf = thickness**3 / 12 * bays**2
    return of_leaf / (of_leaf + 1.25 * whole_inertia(thickness, gap))


@EDITION_1997.cites("", ONE_SOURCE)
def slenderness_by_inertia(solid: Value, share: Value) -> Value:
    """λ with Iy,ef = βI Iy."""
    return solid / sqrt(share)


def worse_slenderness(alone: Value, by_inertia: Value, with_slip: Value) -> Value:
    """Packs never leave a pair more slender than one leaf alone."""
    return minimum(alone, maximum(by_inertia, with_slip))


def with_packs(length: Value, thickness: Value, gap: Value, spacing: Value, let: common.Let = common.unnamed) -> Value:
    """The steps to λ."""
    solid = let("λ0", solid_slenderness(length, thickness, gap), None)
    share = let("βI", inertia_share(thickness, gap, length / maximum(spacing, 1)), inertia_share)
    by_inertia = let("λI", slenderness_by_inertia(solid, share), slenderness_by_inertia)
    with_slip = let("λS", slenderness_with_slip(solid, spacing, thickness), slenderness_with_slip)
    return worse_slenderness(slenderness(length, thickness), by_inertia, with_slip)


def equivalent_side(length: Value, thickness: Value, gap: Value, spacing: Value) -> Value:
    """The thickness of a single piece that is as slender. With no packs, or too few bays, it is one leaf's."""
    return common.equivalent_side(length, thickness, spacing, with_packs(length, thickness, gap, spacing))


LEAF_GAP = Criterion(
    name="leaf_gap",
    clause=clause_of(greatest_gap),
    unit="mm",
    rule="leaves that are joined by packs are at most 3 times their thickness apart",
    formula=greatest_gap,
    kind=DETAILING,
)
PACK_NAILS = Criterion(
    name="pack_nails",
    clause=clause_of(pack_force),
    unit="kN",
    rule="N L1 / (60 kc (b + a)) ≤ kmod n_ef Fv,Rk / 1.4, on each face of a pack",
    formula=pack_force,
)
