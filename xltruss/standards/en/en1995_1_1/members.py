"""The formulas for a member. In the interactions, n and m are the axial and bending stresses over their strengths."""

import math

from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE
from xltruss.formula.functions import Value, maximum, minimum, sqrt, where
from xltruss.result.records import Timber
from xltruss.standards.common import members as common
from xltruss.standards.en.en1995_1_1 import EN_1995

BETA_C = {"sawn": 0.2, "glulam": 0.1}  # 6.3.2
PINNED_SHARE = 0.7  # of a member's axial capacity and of a joint's, if the analysis hinges every node (9.2.1)
NODE_LOADED_LIMIT = 0.9  # on n² + m, where a truss is loaded mainly at its nodes (9.2.1); recalled
SLENDERNESS_LIMIT = math.inf
_GLULAM_G005 = 540.0  # MPa, in every class
_DENSEST_WITH_SIZE_FACTOR = 700.0  # kg/m³

relative_slenderness = EN_1995.adopts(common.relative_slenderness, "6.3.2", CROSS_CHECKED)
buckling_parameter = EN_1995.adopts(common.buckling_parameter, "6.3.2", CROSS_CHECKED)
buckling_factor = EN_1995.adopts(common.buckling_factor, "6.3.2", CROSS_CHECKED)
kc = common.kc
oblique_bending = EN_1995.adopts(common.oblique_bending, "6.1.6", CROSS_CHECKED)
tension_with_bending = EN_1995.adopts(common.tension_with_bending, "6.2.3", CROSS_CHECKED)
compression_with_bending = EN_1995.adopts(common.compression_with_bending, "6.2.4", CROSS_CHECKED)
buckling_with_bending = EN_1995.adopts(common.buckling_with_bending, "6.3.2", CROSS_CHECKED)
shear_stress = EN_1995.adopts(common.shear_stress, "6.1.7", CROSS_CHECKED)


def beta_c(timber: Timber) -> float:
    return BETA_C[timber.product]


@EN_1995.cites("3.2, 3.3", CROSS_CHECKED)
def size_factor(depth: Value, timber: Timber) -> Value:
    """kh = (150 / h)^0.2 up to 1.3, or (600 / h)^0.1 up to 1.1 for glulam. In tension, h is the larger side."""
    if timber.product == "glulam":
        return maximum(1, minimum((600 / depth) ** 0.1, 1.1))
    most = 1.3 if timber.density_k_kg_m3 <= _DENSEST_WITH_SIZE_FACTOR else 1.0
    return maximum(1, minimum((150 / depth) ** 0.2, most))


@EN_1995.cites("Table 6.1", CROSS_CHECKED)
def tipping_length(free_length: Value, height: Value) -> Value:
    """lef = l + 2 h, for a constant moment and a load on the compressed edge, which is the worst."""
    return free_length + 2 * height


@EN_1995.cites("6.3.3", CROSS_CHECKED)
def critical_stress(e005: Value, length: Value, thickness: Value, height: Value, timber: Timber | None) -> Value:
    """σm,crit = 0.78 b² E0,05 / (h lef) for sawn softwood (6.32). Any other timber, or one unknown, has 6.31."""
    shape = thickness**2 / (height * length)
    if timber and (timber.product, timber.wood) == ("sawn", "softwood"):
        return 0.78 * shape * e005
    shear_modulus = minimum(e005 / 16, _GLULAM_G005)
    return math.pi * shape * sqrt(e005 * shear_modulus * (1 - 0.63 * minimum(thickness / height, 1)))


@EN_1995.cites("6.3.3", CROSS_CHECKED)
def bending_slenderness(fmk: Value, critical: Value) -> Value:
    """λrel,m = √(fm,k / σm,crit)"""
    return sqrt(fmk / critical)


@EN_1995.cites("6.3.3", CROSS_CHECKED)
def tipping_factor(relative: Value) -> Value:
    """kcrit = 1 up to λrel,m = 0.75, then 1.56 − 0.75 λrel,m up to 1.4, then 1 / λrel,m²."""
    return where(relative > 1.4, 1 / relative**2, where(relative > 0.75, 1.56 - 0.75 * relative, 1.0))


def kcrit(fmk: Value, e005: Value, free_length: Value, thickness: Value, height: Value, timber: Timber | None) -> Value:
    """The four steps from the length to kcrit."""
    critical = critical_stress(e005, tipping_length(free_length, height), thickness, height, timber)
    return tipping_factor(bending_slenderness(fmk, critical))


@EN_1995.cites("6.3.3", CROSS_CHECKED)
def tipping_with_compression(n: Value, m: Value, tipping: Value, kc_out_of_plane: Value) -> Value:
    return (m / tipping) ** 2 + n / kc_out_of_plane


@EN_1995.cites("6.1.5", ONE_SOURCE)
def bearing_length(contact: Value) -> Value:
    """lef = l + 30 mm, on the inner side alone, since a heel lies at the end of its chord."""
    return contact + minimum(contact, 30)


def least_size(is_main: bool, leaves: int) -> tuple[float, float]:
    """The least area and side of one leaf. The standard has none; these are those of factory trusses and boards."""
    side = 35.0 if leaves == 1 else 22.0
    return side * (68 if is_main else 58), side
