"""The checks of a truss's members and bearings."""

from collections.abc import Iterator

import numpy as np

from xltruss.formula.check import CheckArray
from xltruss.formula.mechanics import slenderness
from xltruss.standards.nbr.nbr7190_2022 import criteria, spaced
from xltruss.standards.nbr.nbr7190_2022 import members as formulas
from xltruss.standards.nbr.nbr7190_2022.material import design_strength
from xltruss.standards.subjects import Bearings, BentMembers, Members


def axial_strength_and_slenderness(members: Members) -> Iterator[CheckArray]:
    wood = members.timber
    ft0d = design_strength(wood.ft0k_MPa, wood.gamma_w)
    fc0d = design_strength(wood.fc0k_MPa, wood.gamma_w)
    in_plane = slenderness(members.lengths_in_plane, members.height)
    side = members.side_out_of_plane(spaced.equivalent_side)
    out_of_plane = slenderness(members.lengths_out_of_plane, side)
    greatest = np.maximum(in_plane, out_of_plane)
    kc = formulas.kc(greatest, wood.fc0k_MPa, wood.e005_MPa)
    tie_sides = formulas.tie_sides(members.lengths_in_plane, members.lengths_out_of_plane, side, members.height)

    yield members.axial_check(criteria.TENSION, members.tension, ft0d)
    yield members.axial_check(criteria.COMPRESSION, members.compression, fc0d)
    yield members.axial_check(criteria.BUCKLING, members.compression, kc * fc0d)
    yield members.size_check(criteria.SLENDERNESS, greatest * members.is_compressed, formulas.SLENDERNESS_LIMIT)
    yield members.size_check(criteria.TIE_LENGTH, tie_sides * ~members.is_compressed, formulas.TIE_LENGTH_LIMIT)
    if pairs := members.pairs:
        yield members.size_check(
            spaced.LEAF_GAP, pairs.gap * (pairs.pack_spacing > 0), spaced.greatest_gap(members.thickness)
        )


def least_sizes(members: Members) -> Iterator[CheckArray]:
    side = members.side_out_of_plane(spaced.equivalent_side)
    sides = formulas.strut_sides(members.lengths_in_plane, members.lengths_out_of_plane, side, members.height)

    yield members.size_check(criteria.STRUT_LENGTH, sides * members.is_compressed, formulas.STRUT_LENGTH_LIMIT)
    yield from members.least_size_checks(formulas.least_size, criteria.LEAST_AREA, criteria.LEAST_SIDE)


def bending_with_axial_force(members: Members) -> Iterator[CheckArray]:
    """Members bend in the plane of the truss. Each one's greatest N, V and M are taken together."""
    if members.bending is None:
        return
    wood, bent = members.timber, BentMembers(members, members.bending)
    pulled = bent.tension / (bent.area * design_strength(wood.ft0k_MPa, wood.gamma_w))
    pushed = bent.compression / (bent.area * design_strength(wood.fc0k_MPa, wood.gamma_w))
    flexure = bent.moment / (bent.modulus * design_strength(wood.fmk_MPa, wood.gamma_w))
    side = members.side_out_of_plane(spaced.equivalent_side)[bent.numbers]
    kc_in_plane = formulas.kc(slenderness(bent.length_in_plane, bent.height), wood.fc0k_MPa, wood.e005_MPa)
    kc_out_of_plane = formulas.kc(slenderness(bent.length_out_of_plane, side), wood.fc0k_MPa, wood.e005_MPa)
    crushing = formulas.compression_with_bending(pushed, flexure)
    stability = formulas.buckling_with_bending(pushed, flexure, kc_in_plane, kc_out_of_plane)
    yield bent.interaction(criteria.TENSION_BENDING, formulas.tension_with_bending(pulled, flexure) * bent.is_pulled)
    yield bent.interaction(criteria.COMPRESSION_BENDING, crushing * bent.is_pushed)
    yield bent.interaction(criteria.BUCKLING_BENDING, stability * bent.is_pushed)

    fv0d = design_strength(wood.fv0k_MPa, wood.gamma_w_shear)
    # Packs are not counted on to stop two leaves tipping.
    beta = formulas.beta_m(bent.thickness, bent.height)
    tipping = formulas.tipping_stress(wood.e0_mean_MPa, beta, bent.length_out_of_plane, bent.thickness)
    yield bent.stress_check(criteria.SHEAR, bent.shear, fv0d, 1 / formulas.shear_stress(1.0, bent.area))
    yield bent.stress_check(criteria.LATERAL_STABILITY, bent.moment, tipping, bent.modulus)


def bearing(bearings: Bearings) -> CheckArray:
    """σc90,d ≤ fc90,d. αn is 1, because a heel lies at the end of its chord."""
    fc90d = design_strength(bearings.timber.fc90k_MPa, bearings.timber.gamma_w)
    return bearings.check(criteria.BEARING, bearings.width * bearings.length, fc90d)
