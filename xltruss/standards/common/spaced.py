"""A member of two leaves, joined by nailed packs, as it buckles out of the truss's plane.

b is one leaf's thickness, a the gap between the leaves, and L1 the spacing of the packs.
"""

from collections.abc import Callable

from xltruss.formula.clause import Formula
from xltruss.formula.functions import Value, maximum, sqrt, where
from xltruss.formula.mechanics import ROOT_12, slenderness

LEAST_BAYS = 3

Let = Callable[[str, Value, Formula | None], Value]  # names a step, so that the report can show it


def unnamed(symbol: str, value: Value, source: Formula | None) -> Value:
    return value


def whole_inertia(thickness: Value, gap: Value) -> Value:
    """Iy = 2 I2 + 2 A1 a1², for each mm of height."""
    return 2 * thickness**3 / 12 + 2 * thickness * ((thickness + gap) / 2) ** 2


def solid_slenderness(length: Value, thickness: Value, gap: Value) -> Value:
    """λ, if the leaves could not slip."""
    return length / sqrt(whole_inertia(thickness, gap) / (2 * thickness))


def slenderness_with_slip(solid: Value, spacing: Value, thickness: Value) -> Value:
    """λef = √(λ² + η n λ1² / 2), with η = 4 for nailed packs under long loads, n = 2, and λ1 at least 30."""
    return sqrt(solid**2 + 4 * maximum(slenderness(spacing, thickness), 30) ** 2)


def has_enough_bays(length: Value, spacing: Value) -> Value:
    return (spacing > 0) & (spacing * LEAST_BAYS <= length * (1 + 1e-9))


def pack_force(force: Value, kc: Value, spacing: Value, thickness: Value, gap: Value) -> Value:
    """T = Vd L1 / (b + a), with Vd = N / (60 kc), which is its greatest."""
    return force / (60 * kc) * spacing / (thickness + gap)


def greatest_gap(thickness: Value) -> Value:
    """a ≤ 3 b"""
    return 3 * thickness


def equivalent_side(length: Value, thickness: Value, spacing: Value, packed: Value) -> Value:
    """The thickness of a single piece whose slenderness is `packed`. With too few bays, it is one leaf's."""
    return where(has_enough_bays(length, spacing), length * ROOT_12 / packed, thickness)
