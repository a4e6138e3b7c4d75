"""The checks of a roof under battens that no standard is known to state."""

from xltruss.formula.check import Criterion
from xltruss.formula.clause import own_rule
from xltruss.formula.functions import Value, maximum, minimum, sqrt
from xltruss.result.check import DETAILING


def notch_factor(height: Value, left: Value, to_corner: Value) -> Value:
    """kv = 5 / (√h (√(α (1 − α)) + 0.8 x/h √(1/α − α²))) ≤ 1, where α is the share of h that is left.

    It is recalled from Eurocode 5, for sawn timber with a square notch, which is the worst.
    """
    share = left / height
    spread = sqrt(share * (1 - share)) + 0.8 * to_corner / height * sqrt(1 / share - share**2)
    return minimum(5 / maximum(sqrt(height) * spread, 1), 1)


NOTCH_SHEAR = Criterion(
    name="notch_shear",
    clause=own_rule(),
    unit="MPa",
    rule="a tail, on the depth that its birdsmouth leaves: 1.5 V / A ≤ kv fv,d",
    formula=notch_factor,
)
NOTCH_DEPTH = Criterion(
    name="notch_depth",
    clause=own_rule(),
    unit="mm",
    rule="a birdsmouth takes at most half of the top chord's depth",
    kind=DETAILING,
)
CROSSING_NAILS = Criterion(
    name="crossing_nails",
    clause=own_rule(),
    unit="kN",
    rule="where a brace crosses a truss: the force ≤ n_ef times the design value of the least yield mode",
)
