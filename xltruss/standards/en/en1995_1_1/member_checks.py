"""The checks of a truss's members and bearings."""

from collections.abc import Iterator

import numpy as np

from xltruss.formula.check import CheckArray
from xltruss.formula.mechanics import slenderness
from xltruss.standards.en.en1995_1_1 import criteria, spaced
from xltruss.standards.en.en1995_1_1 import members as formulas
from xltruss.standards.en.en1995_1_1.material import design_strength
from xltruss.standards.subjects import Bearings, BentMembers, Members
from xltruss.units import Floats


def _strength(members: Members, characteristic: float) -> float:
    return float(members.timber.ksys * design_strength(characteristic, members.timber.gamma_w))


def _axial_strengths(members: Members) -> tuple[Floats, float]:
    """In tension and in compression."""
    wood, share = members.timber, 1.0 if members.is_continuous else formulas.PINNED_SHARE
    kh = formulas.size_factor(np.maximum(members.thickness, members.height), wood)
    return share * kh * _strength(members, wood.ft0k_MPa), share * _strength(members, wood.fc0k_MPa)


def _kc(members: Members, length: Floats, side: Floats) -> Floats:
    wood = members.timber
    return np.asarray(formulas.kc(slenderness(length, side), wood.fc0k_MPa, wood.e005_MPa, formulas.beta_c(wood)))


def axial_strength(members: Members) -> Iterator[CheckArray]:
    ft0d, fc0d = _axial_strengths(members)
    kc_in_plane = _kc(members, members.lengths_in_plane, members.height)
    kc_out_of_plane = _kc(members, members.lengths_out_of_plane, members.side_out_of_plane(spaced.equivalent_side))

    yield members.axial_check(criteria.TENSION, members.tension, ft0d)
    yield members.axial_check(criteria.COMPRESSION, members.compression, fc0d)
    yield members.axial_check(criteria.BUCKLING, members.compression, np.minimum(kc_in_plane, kc_out_of_plane) * fc0d)
    if pairs := members.pairs:
        gap = pairs.gap * (pairs.pack_spacing > 0)
        yield members.size_check(spaced.LEAF_GAP, gap, spaced.greatest_gap(members.thickness))


def least_sizes(members: Members) -> Iterator[CheckArray]:
    return members.least_size_checks(formulas.least_size, criteria.LEAST_AREA, criteria.LEAST_SIDE)


def bending_with_axial_force(members: Members) -> Iterator[CheckArray]:
    """Members bend in the plane of the truss. Each one's greatest N, V and M are taken together."""
    if members.bending is None:
        return
    wood, bent = members.timber, BentMembers(members, members.bending)
    ft0d, fc0d = _axial_strengths(members)
    fmd = formulas.size_factor(bent.height, wood) * _strength(members, wood.fmk_MPa)
    pulled = bent.tension / (bent.area * ft0d[bent.numbers])
    pushed = bent.compression / (bent.area * fc0d)
    flexure = bent.moment / (bent.modulus * fmd)
    kc_in_plane = _kc(members, bent.length_in_plane, bent.height)
    kc_out_of_plane = _kc(
        members, bent.length_out_of_plane, members.side_out_of_plane(spaced.equivalent_side)[bent.numbers]
    )
    # What holds the upper edge between nodes does not stop the lower one tipping. Nor do packs hold two leaves.
    free_length = np.maximum(bent.length_in_plane, bent.length_out_of_plane)
    kcrit = formulas.kcrit(wood.fmk_MPa, wood.e005_MPa, free_length, bent.thickness, bent.height, wood)

    crushing = formulas.compression_with_bending(pushed, flexure)
    limit = formulas.NODE_LOADED_LIMIT if members.is_loaded_at_nodes else 1.0
    buckling = formulas.buckling_with_bending(pushed, flexure, kc_in_plane, kc_out_of_plane)
    tipping = formulas.tipping_with_compression(pushed, flexure, kcrit, kc_out_of_plane)
    yield bent.interaction(criteria.TENSION_BENDING, formulas.tension_with_bending(pulled, flexure) * bent.is_pulled)
    yield bent.interaction(criteria.COMPRESSION_BENDING, crushing * bent.is_pushed, limit)
    yield bent.interaction(criteria.BUCKLING_BENDING, buckling * bent.is_pushed)
    yield bent.interaction(criteria.LATERAL_BUCKLING, tipping * bent.is_pushed)

    fvd = wood.ksys * design_strength(wood.fv0k_MPa, wood.gamma_w_shear)
    yield bent.stress_check(criteria.SHEAR, bent.shear, fvd, 1 / formulas.shear_stress(1.0, bent.area))
    yield bent.stress_check(criteria.LATERAL_STABILITY, bent.moment, kcrit * fmd, bent.modulus)


def bearing(bearings: Bearings) -> CheckArray:
    wood, area = bearings.timber, bearings.width * formulas.bearing_length(bearings.length)
    return bearings.check(criteria.BEARING, area, wood.kc90 * design_strength(wood.fc90k_MPa, wood.gamma_w))
