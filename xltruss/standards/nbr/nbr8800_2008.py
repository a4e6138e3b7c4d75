"""ABNT NBR 8800:2008, steel: one bolt's shear plane, and one plate.

The rule for a long grip (6.3.7) and the least force of a connection (6.1.5.2) are not applied.
The 2024 edition raises the bolt's 0.40 to 0.45.
"""

from math import pi

from xltruss.formula.check import Criterion
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, Document, clause_of
from xltruss.formula.functions import Value, maximum, minimum, where

NBR_8800 = Document(name="NBR 8800", title="ABNT NBR 8800:2008")

GAMMA_YIELD, GAMMA_RUPTURE = 1.10, 1.35  # γa1 and γa2
MODULUS = 200_000.0  # MPa (4.5.2.9)
HOLE_ALLOWANCE = 2.0  # a hole takes this much more than its size from a plate


def yield_strength(fy: Value) -> Value:
    return fy / GAMMA_YIELD


def rupture_strength(fu: Value) -> Value:
    return fu / GAMMA_RUPTURE


@NBR_8800.cites("6.3.3.2", CROSS_CHECKED)
def bolt_shear(diameter: Value, fu: Value) -> Value:
    """0.4 Ab fub / γa2, with the thread in the shear plane."""
    return diameter**2 * pi / 4 * 0.4 * rupture_strength(fu)


@NBR_8800.cites("6.3.3.3", CROSS_CHECKED)
def plate_bearing(diameter: Value, plate: Value, fu: Value, bolt_fu: Value) -> Value:
    """2.4 d t fu / γa2"""
    return 2.4 * diameter * plate * rupture_strength(fu)


@NBR_8800.cites("5.2.2, 6.5.3", CROSS_CHECKED)
def plate_tension(width: Value, net_width: Value, plate: Value, fy: Value, fu: Value) -> Value:
    """Yield of the gross section, or rupture of the net, which counts for 0.85 of the gross at most."""
    return plate * minimum(width * yield_strength(fy), minimum(net_width, 0.85 * width) * rupture_strength(fu))


@NBR_8800.cites("5.3.3, 6.5.4", ONE_SOURCE)
def buckling_share(plate_slenderness: Value, fy: Value) -> Value:
    """χ of a plate in compression. Up to KL / r = 25 it only yields."""
    reduced_squared = (plate_slenderness / pi) ** 2 * fy / MODULUS
    on_curve = where(reduced_squared > 1.5**2, 0.877 / maximum(reduced_squared, 1), 0.658**reduced_squared)
    return where(plate_slenderness > 25, on_curve, 1)


@NBR_8800.cites("6.5.6", ONE_SOURCE)
def block_shear(gross_shear: Value, net_shear: Value, net_tension: Value, fy: Value, fu: Value) -> Value:
    """A block tears out along its areas in shear and in tension. The tension is uniform, so Cts = 1."""
    in_shear = 0.6 * minimum(fu * net_shear, fy * gross_shear)
    return rupture_strength(in_shear + fu * net_tension)


@NBR_8800.cites("6.3.7", ONE_SOURCE)
def long_grip_factor(grip: Value, diameter: Value) -> Value:
    """1 % more bolts for each 1.5 mm of grip beyond 5d. It is meant for steel plies, and here only warns."""
    return 1 + maximum(grip - 5 * diameter, 0) / 150


BOLT_SHEAR = Criterion(
    name="bolt_shear",
    clause=clause_of(bolt_shear),
    unit="kN",
    rule="F ≤ 0.4 Ab fub / 1.35 for each plane",
    formula=bolt_shear,
)
PLATE_BEARING = Criterion(
    name="plate_bearing",
    clause=clause_of(plate_bearing),
    unit="kN",
    rule="F ≤ 2.4 d t fu / 1.35 for each hole",
    formula=plate_bearing,
)
PLATE_SECTION = Criterion(
    name="plate_section",
    clause=clause_of(plate_tension),
    unit="kN",
    rule="F ≤ Ag fy / 1.10 and An fu / 1.35, with An ≤ 0.85 Ag, on plates as wide as the member",
    formula=plate_tension,
)
PLATE_BUCKLING = Criterion(
    name="plate_buckling",
    clause=clause_of(buckling_share),
    unit="kN",
    rule="compression ≤ χ Ag fy / 1.10, with K = 1 on the length between bolts",
    formula=buckling_share,
)
BLOCK_SHEAR = Criterion(
    name="block_shear",
    clause=clause_of(block_shear),
    unit="kN",
    rule="tension ≤ (0.6 min(fu Anv, fy Agv) + fu Ant) / 1.35, for a block between the outer rows or out to one edge",
    formula=block_shear,
)
