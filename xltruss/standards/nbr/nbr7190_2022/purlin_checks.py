"""The checks of a purlin, which is a beam in oblique bending."""

from collections.abc import Iterator

import numpy as np

from xltruss.formula.check import CheckArray
from xltruss.standards.nbr.nbr7190_2022 import criteria
from xltruss.standards.nbr.nbr7190_2022 import members as formulas
from xltruss.standards.nbr.nbr7190_2022.material import design_strength
from xltruss.standards.subjects import Purlins


def strength(purlins: Purlins) -> Iterator[CheckArray]:
    wood = purlins.timber
    bending = formulas.oblique_bending(purlins.strong_stress, purlins.weak_stress)
    shear = formulas.shear_stress(purlins.shear, purlins.thickness * purlins.height)
    yield purlins.stress_check(criteria.OBLIQUE_BENDING, bending, design_strength(wood.fmk_MPa, wood.gamma_w))
    yield purlins.stress_check(criteria.SHEAR, shear, design_strength(wood.fv0k_MPa, wood.gamma_w_shear))


def stability_and_least_sizes(purlins: Purlins) -> Iterator[CheckArray]:
    thickness, height = purlins.thickness, purlins.height
    beta = formulas.beta_m(thickness, height)
    tipping = formulas.tipping_stress(purlins.timber.e0_mean_MPa, beta, purlins.span, thickness)
    least_area, least_side = formulas.LEAST_SECONDARY

    yield purlins.stress_check(criteria.LATERAL_STABILITY, purlins.strong_stress, tipping)
    yield purlins.size_check(criteria.LEAST_AREA, least_area, thickness * height)
    yield purlins.size_check(criteria.LEAST_SIDE, least_side, np.minimum(thickness, height))


def deflection(purlins: Purlins) -> Iterator[CheckArray]:
    yield purlins.deflection_check(criteria.PURLIN_DEFLECTION)
