"""Guaranteed ranges of a frame's effects, for all designs whose flexibilities lie between two limits.

Let the centre be the geometric mean of the limits, e the strains there, and u how far another design's strains differ.
Both states make their own energy least, which gives K ΔX = −Sᵀ (f − fc) e for the change ΔX in the redundants, where
u = S ΔX and K = Sᵀ f S. The energy of u is bounded first, as a radius, and each effect then follows from that radius.
All ranges shrink to nothing as the limits meet.
"""

import numpy as np
from numpy.typing import ArrayLike

from xltruss.units import Floats

_ROUND_OFF = 1e-9  # of an effect's own size


def _norms(vectors: Floats, metric: ArrayLike) -> Floats:
    """Of each of the [..., redundant, column] vectors, in the metric of a matrix."""
    return np.asarray(np.sqrt(np.maximum((vectors * np.matmul(metric, vectors)).sum(axis=-2), 0)))


def enclose(
    *,
    strains: tuple[Floats, Floats],
    effects: tuple[Floats, Floats],
    stiffest: Floats,
    softest: Floats,
    families: Floats,
    is_axial: Floats,
) -> tuple[Floats, Floats]:
    """Return the middle and the half-width of each effect, as [box, effect, load].

    `strains` and `effects` are each a fixed state [row, load] and a matrix [row, redundant]. `stiffest` and `softest`
    limit the flexibilities, as [box, strain]. The strains of one family, a row of ones in [family, strain], vary in
    proportion.
    """
    (fixed_strains, per_redundant), (fixed_effects, effect_per_redundant) = strains, effects
    if not per_redundant.shape[1]:
        middle = np.repeat(fixed_effects[None], len(stiffest), axis=0)
        return middle, _ROUND_OFF * np.abs(middle)
    stiffest, softest = stiffest[:, None], softest[:, None]
    centre = np.sqrt(stiffest * softest)
    at_centre = np.linalg.inv(per_redundant.T * centre @ per_redundant)
    at_stiffest = np.linalg.inv(per_redundant.T * stiffest @ per_redundant)
    redundants = -at_centre @ (per_redundant.T * centre @ fixed_strains)
    middle = fixed_effects + effect_per_redundant @ redundants
    centre_strains = fixed_strains + per_redundant @ redundants

    # The most by which each family can upset compatibility, as [family, box, redundant, load].
    misfits = (per_redundant.T * (families[:, None, None] * (softest - centre))) @ centre_strains
    by_family = _norms(misfits, at_stiffest)
    # Taken strain by strain, (f − fc)² / f is at most this. It is the closer bound for bending in a wide box.
    swing = (np.sqrt(softest) - np.sqrt(stiffest)) ** 2
    is_axial_family = families @ is_axial > 0
    by_strain = np.sqrt((swing * (1 - is_axial)) @ centre_strains**2)[:, 0]
    radius = by_family[is_axial_family].sum(axis=0) + np.minimum(by_family[~is_axial_family].sum(axis=0), by_strain)

    # Either the whole change is bounded by the radius, or its linear part is known and only the rest is.
    whole = _norms(effect_per_redundant.T, at_stiffest)[..., None] * radius[:, None]
    influence = effect_per_redundant @ at_centre
    linear = sum(np.abs(influence @ of_family) for of_family in misfits)  # one by one, they stay in the cache
    rest = _norms(influence.swapaxes(1, 2), per_redundant.T * swing @ per_redundant)[..., None] * radius[:, None]
    return middle, np.minimum(whole, linear + rest) + _ROUND_OFF * np.abs(middle)
