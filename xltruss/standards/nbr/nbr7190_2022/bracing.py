"""What the lateral bracing must carry."""

from collections.abc import Sequence
from math import pi

from xltruss.formula.clause import ONE_SOURCE
from xltruss.formula.functions import Value
from xltruss.standards.nbr.nbr7190_2022 import NBR_7190

BRACED_BAYS_APART_M = 20.0  # 6.6


@NBR_7190.cites("6.6", ONE_SOURCE)
def brace_force(compression: Value) -> Value:
    """F1d = Nd / 150, at each braced node."""
    return compression / 150


@NBR_7190.cites("6.6", ONE_SOURCE)
def bay_force(at_node: Value, trusses: Value) -> Value:
    """Fd = (2/3) n F1d, on a braced bay that holds n trusses."""
    return 2 * at_node * trusses / 3


def pushing(at_places: Sequence[float], is_chord: bool) -> float:
    """ΣNd of one chord, or of the webs: every braced place adds its own."""
    return sum(at_places)


@NBR_7190.cites("6.6", ONE_SOURCE)
def system_force(compression: Value, trusses: Value) -> Value:
    """Those forces Fd together, from ΣNd."""
    return bay_force(brace_force(compression), trusses)


@NBR_7190.cites("6.6", ONE_SOURCE)
def brace_stiffness(effective_modulus: Value, inertia: Value, length: Value, push: Value = None) -> Value:
    """K = 4 π² E0,ef I / L1³, the most that any number of braces needs."""
    return 4 * pi**2 * effective_modulus * inertia / length**3
