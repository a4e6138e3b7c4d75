"""The checks of a purlin, which is a beam in oblique bending."""

from collections.abc import Iterator

import numpy as np

from xltruss.formula.check import CheckArray, Criterion
from xltruss.result.records import PURLIN
from xltruss.standards.nbr.nbr7190_2022 import criteria
from xltruss.standards.nbr.nbr7190_2022 import members as formulas
from xltruss.standards.nbr.nbr7190_2022.material import design_strength
from xltruss.standards.subjects import Purlins
from xltruss.units import Floats


def _stress_check(purlins: Purlins, criterion: Criterion, stress: Floats, strength: Floats | float) -> CheckArray:
    return CheckArray(
        criterion=criterion,
        subjects=(PURLIN,),
        demand=stress / purlins.kmod,
        capacity=strength,
        combinations=purlins.combinations,
        times=purlins.kmod,
    )


def strength(purlins: Purlins) -> Iterator[CheckArray]:
    wood = purlins.timber
    bending = formulas.oblique_bending(purlins.strong_stress, purlins.weak_stress)
    shear = formulas.shear_stress(purlins.shear, purlins.thickness * purlins.height)
    yield _stress_check(purlins, criteria.OBLIQUE_BENDING, bending, design_strength(wood.fmk_MPa, wood.gamma_w))
    yield _stress_check(purlins, criteria.SHEAR, shear, design_strength(wood.fv0k_MPa, wood.gamma_w_shear))


def stability_and_least_sizes(purlins: Purlins) -> Iterator[CheckArray]:
    thickness, height = purlins.thickness, purlins.height
    beta = formulas.beta_m(thickness, height)
    tipping = formulas.tipping_stress(purlins.timber.e0_mean_MPa, beta, purlins.span, thickness)
    least_area, least_side = np.reshape(formulas.LEAST_SECONDARY, (2, 1, 1, 1, 1))
    smaller_side = np.minimum(thickness, height)

    yield _stress_check(purlins, criteria.LATERAL_STABILITY, purlins.strong_stress, tipping)
    yield CheckArray(criterion=criteria.LEAST_AREA, subjects=(PURLIN,), demand=least_area, capacity=thickness * height)
    yield CheckArray(criterion=criteria.LEAST_SIDE, subjects=(PURLIN,), demand=least_side, capacity=smaller_side)


def deflection(purlins: Purlins) -> Iterator[CheckArray]:
    yield CheckArray(
        criterion=criteria.PURLIN_DEFLECTION,
        subjects=(PURLIN,),
        demand=purlins.deflection / purlins.deflection_limits,
        capacity=1.0,
        combinations=purlins.service_combinations,
        times=purlins.deflection_limits,
    )
