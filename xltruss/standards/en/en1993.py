"""EN 1993-1-1:2005 and EN 1993-1-8:2005, steel, with the recommended factors: one shear plane, and one plate."""

from math import pi

from xltruss.formula.check import criterion_of
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, Document
from xltruss.formula.functions import Value, minimum, sqrt
from xltruss.standards.en.en1995_1_1.fasteners import HOLE_CLEARANCE

EN_1993 = Document(name="EN 1993-1-1", title="EN 1993-1-1:2005, EN 1993-1-8:2005")
EN_1993_JOINTS = Document(name="EN 1993-1-8", title="EN 1993-1-8:2005")

GAMMA_YIELD, GAMMA_RUPTURE = 1.0, 1.25  # γM0, which γM1 equals, and γM2
MODULUS = 210_000.0  # MPa
HOLE_ALLOWANCE = 0.0  # a hole takes no more than its size from a plate
_THREADED_SHARE = 0.73  # As / A, which is 0.74 for an M10 and 0.78 for an M20
long_grip_factor = None  # there is no such rule


def yield_strength(fy: Value) -> Value:
    return fy / GAMMA_YIELD


def rupture_strength(fu: Value) -> Value:
    """Of a net section."""
    return 0.9 * fu / GAMMA_RUPTURE


@EN_1993_JOINTS.cites("Table 3.4", CROSS_CHECKED)
def bolt_shear(diameter: Value, fu: Value) -> Value:
    """αv fub As / γM2, with the thread in the shear plane. αv = 0.5 for any grade, though some have 0.6."""
    return 0.5 * fu * _THREADED_SHARE * diameter**2 * pi / 4 / GAMMA_RUPTURE


@EN_1993_JOINTS.cites("Table 3.4", CROSS_CHECKED)
def plate_bearing(diameter: Value, plate: Value, fu: Value, bolt_fu: Value) -> Value:
    """k1 αb fu d t / γM2. With e1 = 3 d, e2 ≥ 2 d and p ≥ 4 d, k1 = 2.5 and αb = min(d / d0, fub / fu)."""
    alpha = minimum(diameter / (diameter + HOLE_CLEARANCE), bolt_fu / fu)
    return 2.5 * alpha * fu * diameter * plate / GAMMA_RUPTURE


@EN_1993.cites("6.2.3", CROSS_CHECKED)
def plate_tension(width: Value, net_width: Value, plate: Value, fy: Value, fu: Value) -> Value:
    """The lesser of A fy / γM0 and 0.9 Anet fu / γM2."""
    return plate * minimum(width * yield_strength(fy), net_width * rupture_strength(fu))


@EN_1993.cites("6.3.1", ONE_SOURCE)
def buckling_share(plate_slenderness: Value, fy: Value) -> Value:
    """χ of a plate in compression, on curve c (α = 0.49). That a solid section takes this curve is recalled."""
    relative = plate_slenderness / pi * sqrt(fy / MODULUS)
    phi = 0.5 * (1 + 0.49 * (relative - 0.2) + relative**2)
    return minimum(1, 1 / (phi + sqrt(phi**2 - relative**2)))


@EN_1993_JOINTS.cites("3.10.2", CROSS_CHECKED)
def block_shear(gross_shear: Value, net_shear: Value, net_tension: Value, fy: Value, fu: Value) -> Value:
    """0.5 fu Ant / γM2 + fy Anv / (√3 γM0). That is the rule for an eccentric load, and is kept for any."""
    return 0.5 * fu * net_tension / GAMMA_RUPTURE + yield_strength(fy) * net_shear / 3**0.5


BOLT_SHEAR = criterion_of("bolt_shear", "kN", "F ≤ 0.5 fub As / 1.25 for each plane", bolt_shear)
PLATE_BEARING = criterion_of("plate_bearing", "kN", "F ≤ 2.5 αb fu d t / 1.25 for each hole", plate_bearing)
PLATE_SECTION = criterion_of(
    "plate_section", "kN", "F ≤ A fy and 0.9 Anet fu / 1.25, on plates as wide as the member", plate_tension
)
PLATE_BUCKLING = criterion_of(
    "plate_buckling", "kN", "compression ≤ χ A fy, on the length between bolts", buckling_share
)
BLOCK_SHEAR = criterion_of(
    "block_shear",
    "kN",
    "tension ≤ 0.5 fu Ant / 1.25 + fy Anv / √3, for a block between the outer rows or out to one edge",
    block_shear,
)
