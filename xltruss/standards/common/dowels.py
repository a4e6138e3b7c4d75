"""Nails and bolts that join timber to timber or to plywood. Piece 1 is outside, and piece 2 within."""

from typing import NamedTuple

from xltruss.formula.functions import Value, minimum, sqrt


class Nailing(NamedTuple):
    """All that decides whether a nail needs a drilled hole, and how far apart such nails stand."""

    diameter: Value
    density_k: Value
    thinnest: Value  # of the timbers that it enters


def nail_embedment_in_plywood(diameter: Value, density_k: Value) -> Value:
    """fe = 0.11 ρk d^−0.3"""
    return 0.11 * density_k / diameter**0.3


def bolt_embedment_in_plywood(diameter: Value, density_k: Value) -> Value:
    """fe = 0.11 (1 − 0.01 d) ρk"""
    return 0.11 * (1 - 0.01 * diameter) * density_k


def crushing(fe: Value, thickness: Value, diameter: Value) -> Value:
    """One piece crushes. Between two shear planes, each has half of the middle piece."""
    return fe * thickness * diameter


def tilting(fe1: Value, beta: Value, t1: Value, t2: Value, diameter: Value) -> Value:
    """The fastener stays straight and turns, crushing both pieces. β = fe2 / fe1."""
    r = t2 / t1
    root = sqrt(beta + 2 * beta**2 * (1 + r + r**2) + beta**3 * r**2)
    return fe1 * t1 * diameter / (1 + beta) * (root - beta * (1 + r))


def hinge_in_second(fe1: Value, beta: Value, t1: Value, diameter: Value, moment: Value) -> Value:
    """Piece 1 crushes, and the fastener yields in piece 2."""
    root = sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * moment / (fe1 * diameter * t1**2))
    return 1.05 * fe1 * t1 * diameter / (2 + beta) * (root - beta)


def hinge_in_first(fe1: Value, beta: Value, t2: Value, diameter: Value, moment: Value) -> Value:
    """Piece 2 crushes, and the fastener yields in piece 1."""
    root = sqrt(2 * beta**2 * (1 + beta) + 4 * beta * (1 + 2 * beta) * moment / (fe1 * diameter * t2**2))
    return 1.05 * fe1 * t2 * diameter / (1 + 2 * beta) * (root - beta)


def two_hinges(fe1: Value, beta: Value, diameter: Value, moment: Value) -> Value:
    """The fastener yields in both pieces."""
    return 1.15 * sqrt(2 * beta / (1 + beta)) * sqrt(2 * moment * fe1 * diameter)


def least_middle(penetration: Value, diameter: Value) -> Value:
    """Nails from both faces may overlap if 4 d is left beyond each point."""
    return penetration + 4 * diameter


def through_thin_plate(fe: Value, penetration: Value, diameter: Value, moment: Value) -> Value:
    """Fv,Rk = min(0.4 fe t d, 1.15 √(2 My fe d)), of a nail in single shear through a steel strap."""
    return minimum(0.4 * fe * penetration * diameter, 1.15 * sqrt(2 * moment * fe * diameter))


def plywood_edge_distance(diameter: Value) -> Value:
    """(3 + 4 sin α) d at its greatest, from a nail to the edge of the plywood that it presses towards."""
    return 7 * diameter
