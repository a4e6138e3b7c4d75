"""The formulas for a member. In the interactions, n and m are the axial and bending stresses over their strengths."""

from math import pi

from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE
from xltruss.formula.functions import Value, maximum, minimum, sqrt
from xltruss.result.records import Timber
from xltruss.standards.common import members as common
from xltruss.standards.nbr.nbr7190_2022 import NBR_7190

SLENDERNESS_LIMIT = 140.0  # 6.5.3
STRUT_LENGTH_LIMIT, TIE_LENGTH_LIMIT = 40.0, 50.0  # times the side (9.3)
LEAST_MAIN, LEAST_SECONDARY = (5000.0, 50.0), (1800.0, 25.0)  # area and side (9.2.1)
LEAST_MAIN_LEAF, LEAST_SECONDARY_LEAF = (3500.0, 25.0), (1800.0, 18.0)  # the same, of each leaf of a pair


relative_slenderness = NBR_7190.adopts(common.relative_slenderness, "6.5.4", CROSS_CHECKED)
buckling_parameter = NBR_7190.adopts(common.buckling_parameter, "6.5.5", CROSS_CHECKED)
buckling_factor = NBR_7190.adopts(common.buckling_factor, "6.5.5", CROSS_CHECKED)
kc = common.kc
oblique_bending = NBR_7190.adopts(common.oblique_bending, "6.3.5", CROSS_CHECKED)
tension_with_bending = NBR_7190.adopts(common.tension_with_bending, "6.3.6", CROSS_CHECKED)
compression_with_bending = NBR_7190.adopts(common.compression_with_bending, "6.3.7", CROSS_CHECKED)
buckling_with_bending = NBR_7190.adopts(common.buckling_with_bending, "6.5.5", CROSS_CHECKED)
shear_stress = NBR_7190.adopts(common.shear_stress, "6.4.2", CROSS_CHECKED)


@NBR_7190.cites("6.5.6", CROSS_CHECKED)
def beta_m(thickness: Value, height: Value) -> Value:
    """βM of Table 8, in closed form."""
    aspect = maximum(height / thickness, 1)
    return aspect**1.5 / sqrt(aspect - 0.63) * 4 / pi * 4 / 1.4


@NBR_7190.cites("6.5.6", CROSS_CHECKED)
def tipping_stress(modulus: Value, beta: Value, free_length: Value, thickness: Value) -> Value:
    """E0,ef / (βM L1 / b), the bending stress at which a beam tips sideways."""
    return modulus / (beta * free_length / thickness)


@NBR_7190.cites("9.3", CROSS_CHECKED)
def strut_sides(length: Value, length_out_of_plane: Value, thickness: Value, height: Value) -> Value:
    """A strut's buckling length, as a number of the side that resists it."""
    return maximum(length / height, length_out_of_plane / thickness)


@NBR_7190.cites("9.3", ONE_SOURCE)
def tie_sides(length: Value, length_out_of_plane: Value, thickness: Value, height: Value) -> Value:
    """A tie's length, as a number of its smaller side. A restraint between its nodes shortens it out of plane."""
    return maximum(length / height, minimum(length, length_out_of_plane) / thickness)


def bearing_length(contact: Value) -> Value:
    """Only the contact itself counts."""
    return contact


def least_size(is_main: bool, leaves: int) -> tuple[float, float]:
    """The least area and side of one leaf."""
    if leaves > 1:
        return LEAST_MAIN_LEAF if is_main else LEAST_SECONDARY_LEAF
    return LEAST_MAIN if is_main else LEAST_SECONDARY


def beta_c(timber: Timber) -> float:
    """All timber is taken as sawn."""
    return common.BETA_C


def size_factor(depth: Value, timber: Timber) -> Value:
    """Strength does not depend on size."""
    return 1.0
