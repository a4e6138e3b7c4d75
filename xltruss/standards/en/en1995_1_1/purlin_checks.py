"""The checks of a purlin, which is a beam in oblique bending."""

from collections.abc import Iterator

import numpy as np

from xltruss.formula.check import CheckArray
from xltruss.standards.en.en1995_1_1 import criteria
from xltruss.standards.en.en1995_1_1 import members as formulas
from xltruss.standards.en.en1995_1_1.material import design_strength
from xltruss.standards.subjects import Purlins


def strength(purlins: Purlins) -> Iterator[CheckArray]:
    wood, thickness, height = purlins.timber, purlins.thickness, purlins.height
    fmd = design_strength(wood.fmk_MPa, wood.gamma_w)
    kh_strong, kh_weak = formulas.size_factor(height, wood), formulas.size_factor(thickness, wood)
    bending = formulas.oblique_bending(purlins.strong_stress / kh_strong, purlins.weak_stress / kh_weak)
    shear = formulas.shear_stress(purlins.shear, thickness * height)
    kcrit = formulas.kcrit(wood.fmk_MPa, wood.e005_MPa, purlins.span, thickness, height, wood)

    yield purlins.stress_check(criteria.OBLIQUE_BENDING, bending, fmd)
    yield purlins.stress_check(criteria.SHEAR, shear, design_strength(wood.fv0k_MPa, wood.gamma_w_shear))
    yield purlins.stress_check(criteria.LATERAL_STABILITY, purlins.strong_stress, kcrit * kh_strong * fmd)


def least_sizes(purlins: Purlins) -> Iterator[CheckArray]:
    least_area, least_side = formulas.least_size(is_main=False, leaves=1)
    yield purlins.size_check(criteria.LEAST_AREA, least_area, purlins.thickness * purlins.height)
    yield purlins.size_check(criteria.LEAST_SIDE, least_side, np.minimum(purlins.thickness, purlins.height))


def deflection(purlins: Purlins) -> Iterator[CheckArray]:
    yield purlins.deflection_check(criteria.PURLIN_DEFLECTION)
