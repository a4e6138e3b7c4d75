"""What the lateral bracing must carry (EN 1995-1-1 9.2.5). Glulam is given the larger forces of sawn timber."""

from collections.abc import Sequence

from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE
from xltruss.formula.functions import Value, maximum
from xltruss.standards.en.en1995_1_1 import EN_1995

BRACED_BAYS_APART_M = 10.0  # the standard has no limit; assumed


@EN_1995.cites("9.2.5", CROSS_CHECKED)
def brace_force(compression: Value) -> Value:
    """Fd = Nd / 50, at each braced place."""
    return compression / 50


def pushing(at_places: Sequence[float], is_chord: bool) -> float:
    """Nd of one chord is its mean compression, for which the greatest stands. Each braced web adds its own."""
    return max(at_places, default=0.0) if is_chord else sum(at_places)


@EN_1995.cites("9.2.5", ONE_SOURCE)
def system_force(compression: Value, trusses: Value) -> Value:
    """qd l = n Nd / 30, on a braced bay that holds n trusses, with kl at its greatest."""
    return trusses * compression / 30


@EN_1995.cites("9.2.5", ONE_SOURCE)
def bay_force(at_node: Value, trusses: Value) -> Value:
    """What one line of braces brings to that bay: half of qd l at most, and no less than Fd."""
    return maximum(at_node, system_force(50 * at_node, trusses) / 2)


@EN_1995.cites("9.2.5", ONE_SOURCE)
def brace_stiffness(effective_modulus: Value, inertia: Value, length: Value, push: Value) -> Value:
    """C = 4 Nd / a. `push` is the greatest Nd / a of the members that the brace holds."""
    return 4 * push
