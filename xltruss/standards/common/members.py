"""A member. In the interactions, n and m are the axial and bending stresses over their design strengths."""

from math import pi

from xltruss.formula.functions import Value, maximum, minimum, sqrt

BETA_C = 0.2  # sawn timber
K_M = 0.7  # rectangular sections


def design_strength(characteristic: Value, gamma: Value, kmod: Value = 1.0) -> Value:
    """fd = kmod fk / γ. The search leaves kmod out, and divides the force by it instead."""
    return kmod * characteristic / gamma


def relative_slenderness(slenderness: Value, fc0k: Value, e005: Value) -> Value:
    """λrel = (λ / π) √(fc0,k / E0,05)"""
    return slenderness / pi * sqrt(fc0k / e005)


def buckling_parameter(relative: Value, beta_c: float = BETA_C) -> Value:
    """k, a step on the way to kc."""
    return 0.5 * (1 + beta_c * (relative - 0.3) + relative**2)


def buckling_factor(relative: Value, k: Value) -> Value:
    """kc, the share of the compressive strength that is left after buckling."""
    return minimum(1, 1 / (k + sqrt(k**2 - relative**2)))


def kc(slenderness: Value, fc0k: Value, e005: Value, beta_c: float = BETA_C) -> Value:
    """The three steps from λ to kc."""
    relative = relative_slenderness(slenderness, fc0k, e005)
    return buckling_factor(relative, buckling_parameter(relative, beta_c))


def oblique_bending(strong: Value, weak: Value) -> Value:
    """The larger of the two sums of bending about both axes."""
    return maximum(strong + K_M * weak, K_M * strong + weak)


def tension_with_bending(n: Value, m: Value) -> Value:
    return n + m


def compression_with_bending(n: Value, m: Value) -> Value:
    return n**2 + m


def buckling_with_bending(n: Value, m: Value, kc_in_plane: Value, kc_out_of_plane: Value) -> Value:
    """The member is bent in the plane of the truss, and may buckle in that plane or out of it."""
    in_plane = n / kc_in_plane + m
    out_of_plane = n / kc_out_of_plane + K_M * m
    return maximum(in_plane, out_of_plane)


def shear_stress(force: Value, area: Value) -> Value:
    """τ = 1.5 V / (b h)"""
    return 1.5 * force / area
