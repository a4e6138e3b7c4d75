"""ABNT NBR 8800:2008, steel: one bolt's shear plane, and one plate.

The rule for a long grip (6.3.7) is not applied. The 2024 edition raises the bolt's 0.40 to 0.45.
"""

from math import pi

from xltruss.formula.check import Criterion
from xltruss.formula.clause import Document, clause_of
from xltruss.formula.functions import Value, minimum

NBR_8800 = Document(name="NBR 8800", title="ABNT NBR 8800:2008")

GAMMA_YIELD, GAMMA_RUPTURE = 1.10, 1.35  # γa1 and γa2
HOLE_ALLOWANCE = 2.0  # a hole takes this much more than its size from a plate


def yield_strength(fy: Value) -> Value:
    return fy / GAMMA_YIELD


def rupture_strength(fu: Value) -> Value:
    return fu / GAMMA_RUPTURE


@NBR_8800.cites("6.3.3.2")
def bolt_shear(diameter: Value, fu: Value) -> Value:
    """0.4 Ab fub / γa2, with the thread in the shear plane."""
    return diameter**2 * pi / 4 * 0.4 * rupture_strength(fu)


@NBR_8800.cites("6.3.3.3")
def plate_bearing(diameter: Value, plate: Value, fu: Value) -> Value:
    """2.4 d t fu / γa2"""
    return 2.4 * diameter * plate * rupture_strength(fu)


@NBR_8800.cites("5.2.2")
def plate_tension(width: Value, net_width: Value, plate: Value, fy: Value, fu: Value) -> Value:
    """Yield of the gross section, or rupture of the net."""
    return plate * minimum(width * yield_strength(fy), net_width * rupture_strength(fu))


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
    rule="F ≤ Ag fy / 1.10 and An fu / 1.35, on plates as wide as the member",
    formula=plate_tension,
)
