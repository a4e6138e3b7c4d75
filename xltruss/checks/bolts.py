"""One bolt in double shear through two steel side plates.

Timber rules are from NBR 7190-1:2022, section 7, and steel rules from NBR 8800:2008.
"""

import math
from typing import TypeAlias

import numpy as np

from xltruss.limits import count_needed
from xltruss.units import Floats

Size: TypeAlias = Floats | float

GAMMA_JOINT = 1.4  # 7.1.2
GAMMA_YIELD, GAMMA_RUPTURE = 1.10, 1.35  # NBR 8800 Table 3
SHEAR_PLANES = 2
LEAST_BOLTS = 2  # 7.1.1
HOLE_CLEARANCE = 1.0  # Table 16
PLATE_END_DIAMETERS = 3.0  # from the last bolt to the plate's end, so that 2.4 d t fu governs bearing
STEEL_DENSITY = 7850.0


def embedment(diameter: Size, density_k: float, wood: str, sine_squared: Size = 0.0) -> Floats:
    """Return fe at an angle to the grain, given by the square of its sine (6.2.5)."""
    k90 = (1.35 if wood == "softwood" else 0.90) + 0.015 * diameter
    return np.asarray(0.082 * (1 - 0.01 * diameter) * density_k / (1 + (k90 - 1) * sine_squared))


def yield_moment(diameter: Size, fu: float) -> Floats:
    """Return My = 0.3 fu d^2.6 (7.1.4)."""
    return np.asarray(0.3 * fu * diameter**2.6)


def hinge_mode(fe: Size, diameter: Size, moment: Size) -> Floats:
    """Return the load at which the bolt yields beside a thin plate; beside a thick one it is √2 times more (7.3)."""
    return np.asarray(1.15 * np.sqrt(2 * moment * diameter * fe))


def plane_resistance(fe: Size, thickness: Size, diameter: Size, plate: Size, fu: float) -> Floats:
    """Return Fv,Rk for one shear plane: modes i and j for thin plates, k and l for thick, linear between (7.3)."""
    crushing = fe * (0.5 * thickness * diameter)
    hinge = hinge_mode(fe, diameter, yield_moment(diameter, fu))
    thin, thick = np.minimum(crushing, hinge), np.minimum(crushing, math.sqrt(2) * hinge)
    return np.asarray(thin + (thick - thin) * np.clip(2 * plate / diameter - 1, 0, 1))


def design_resistance(plane: Floats, kmod: Size) -> Floats:
    """Return Rd of one bolt in the timber, from Fv,Rk of one shear plane (7.1.2)."""
    return np.asarray(plane * (kmod * (SHEAR_PLANES / GAMMA_JOINT)))


def effective_number(in_row: Floats) -> Floats:
    """Return n_ef: beyond eight in a row, a bolt counts for two thirds (7.1.7)."""
    return np.asarray(np.minimum(in_row, 8 + (in_row - 8) * 2 / 3))


def number_in_row(effective: Floats) -> Floats:
    """Return the fewest bolts in a row that count for `effective`."""
    return count_needed(np.maximum(effective, 8 + (effective - 8) * 1.5))


def pitch(diameter: Size) -> Floats:
    """Return a1 = (4 + 3 cos α) d at its greatest, since the force's angle varies (Table 14)."""
    return np.asarray(7.0 * diameter)


def gauge(diameter: Size) -> Floats:
    """Return a2, the least distance between rows (Table 14)."""
    return np.asarray(4.0 * diameter)


def end_distance(diameter: Size) -> Floats:
    """Return a3 for a loaded end, which also covers an unloaded one (Table 14)."""
    return np.asarray(np.maximum(7.0 * diameter, 80.0))


def edge_distance(diameter: Size, is_loaded: Size) -> Floats:
    """Return a4: 3d, or 4d to an edge that the bolts can press towards (Table 14)."""
    return np.asarray((3.0 + is_loaded) * diameter)


def splitting_resistance(thickness: Size, height: Size, to_far_row: Size) -> Floats:
    """Return F90,Rk = 14 b √(he / (1 − he / h)) (7.1.1)."""
    return np.asarray(14 * thickness * np.sqrt(to_far_row / (1 - to_far_row / height)))


def slip_modulus(diameter: Size, density: float) -> Floats:
    """Return Kser of one bolt: ρ^1.5 d / 23 a plane, doubled for steel on timber (7.1.12)."""
    return np.asarray(SHEAR_PLANES * 2 * density**1.5 * diameter / 23)


def bolt_shear(diameter: Size, fu: float) -> Floats:
    """Return the design shear of both planes, 0.4 Ab fub / γa2 each, threads included (NBR 8800 6.3.3.2)."""
    return np.asarray(SHEAR_PLANES * 0.4 * math.pi * diameter**2 / 4 * fu / GAMMA_RUPTURE)


def plate_bearing(diameter: Size, plate: Size, fu: float) -> Floats:
    """Return the design bearing of one bolt on both plates, 2.4 d t fu / γa2 each (NBR 8800 6.3.3.3)."""
    return np.asarray(2 * 2.4 * diameter * plate * fu / GAMMA_RUPTURE)


def plate_seat(length: Size, plate: Size, fy: float) -> Floats:
    """Return the design load on the lower edges of both plates, kept to plain yield, fy / γa1 (NBR 8800 6.6.2)."""
    return np.asarray(2 * length * plate * fy / GAMMA_YIELD)


def plate_hole(diameter: Size) -> Floats:
    """Return the width that a hole takes from a plate: 2 mm more than its size (NBR 8800 5.2.4)."""
    return np.asarray(diameter + HOLE_CLEARANCE + 2.0)


def plate_tension(width: Size, net_width: Size, plate: Size, fy: float, fu: float) -> Floats:
    """Return the design tension of both plates: yield of the gross section, or rupture of the net (NBR 8800 5.2.2)."""
    return np.asarray(2 * plate * np.minimum(width * fy / GAMMA_YIELD, net_width * fu / GAMMA_RUPTURE))
