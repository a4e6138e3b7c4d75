"""Timber properties, and the formulas of NBR 7190-1:2022 for a rectangular section."""

import math
from dataclasses import dataclass

import numpy as np

from xltruss.project.inputs import Inputs
from xltruss.project.tables import StrengthClass
from xltruss.units import Floats

BETA_C = 0.2  # sawn timber (6.5.5)
K_M = 0.7  # rectangular sections (6.3.5)


@dataclass(frozen=True)
class Timber:
    """Characteristic values. A design strength is kmod fk / γw (Eq. 18)."""

    name: str
    fc0k_MPa: float
    ft0k_MPa: float
    fmk_MPa: float
    fv0k_MPa: float
    fc90k_MPa: float
    e0_mean_MPa: float
    e005_MPa: float
    density_kg_m3: float
    density_k_kg_m3: float
    wood: str
    gamma_w: float
    gamma_w_shear: float


def timber(row: StrengthClass, inputs: Inputs) -> Timber:
    """Fill a class's empty cells by the rules of Table 2. Across the grain it has at most 0.25 fc0 (6.2.4)."""
    return Timber(
        name=row.name,
        fc0k_MPa=row.fc0k_MPa,
        ft0k_MPa=row.ft0k_MPa or row.fc0k_MPa,
        fmk_MPa=row.fmk_MPa or row.fc0k_MPa,
        fv0k_MPa=row.fv0k_MPa,
        fc90k_MPa=min(0.25 * row.fc0k_MPa, row.fc90k_MPa or math.inf),
        e0_mean_MPa=row.e0_mean_MPa,
        e005_MPa=row.e005_MPa or 0.7 * row.e0_mean_MPa,
        density_kg_m3=row.density_kg_m3,
        density_k_kg_m3=row.density_k_kg_m3 or row.density_kg_m3 / 1.2,
        wood=row.wood,
        gamma_w=inputs.gamma_wood,
        gamma_w_shear=inputs.gamma_wood_shear,
    )


def slenderness(length: Floats, side: Floats) -> Floats:
    """Return λ = L0 / r, with r = side / √12 (Eqs. 10, 11)."""
    return length * math.sqrt(12) / side


def relative_slenderness(plain: Floats, fc0k: float, e005: float) -> Floats:
    """Return λrel (6.5.4)."""
    return plain * (math.sqrt(fc0k / e005) / math.pi)


def buckling_factor(relative: Floats, beta_c: float = BETA_C) -> Floats:
    """Return kc, the share of the compressive strength left after buckling (6.5.5)."""
    squared = relative * relative
    k = 0.5 * (1 + beta_c * (relative - 0.3) + squared)
    return np.asarray(np.minimum(1.0, 1 / (k + np.sqrt(k * k - squared))))


def section_modulus(width: Floats, depth: Floats) -> Floats:
    return width * depth**2 / 6


def oblique_bending(strong: Floats, weak: Floats) -> Floats:
    """Return the larger of the two sums of σM / fm,d (6.3.5)."""
    return np.asarray(np.maximum(strong + K_M * weak, K_M * strong + weak))


def shear_area(thickness: Floats, height: Floats) -> Floats:
    """Return the area that turns a shear force into the greatest stress, τ = 1.5 V / (b h) (6.4.2)."""
    return thickness * height / 1.5


def lateral_buckling_stress(modulus: float, free_length: Floats | float, thickness: Floats, height: Floats) -> Floats:
    """Return E / (βM L1 / b), the bending stress at which a beam tips sideways (6.5.6, Table 8 in closed form)."""
    aspect = np.maximum(height / thickness, 1.0)
    beta_m = (4 / math.pi) * (4 / 1.4) * aspect**1.5 / np.sqrt(aspect - 0.63)
    return np.asarray(modulus * thickness / (beta_m * free_length))
