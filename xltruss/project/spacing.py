"""How far apart the trusses may stand, which depends on what spans between them."""

from xltruss.project.inputs import Inputs

UNDER_BATTENS_M = (0.3, 1.2)  # the usual range
BAYS_IN_A_BATTEN = 3  # the stock must be this long, so that a row can be made of pieces of two bays or more


def on_battens(inputs: Inputs) -> bool:
    """True if the battens lie straight on the trusses, with no purlins."""
    return inputs.roof_support == "battens"


def spacing_range_m(inputs: Inputs) -> tuple[float, float]:
    """That `auto` searches. The defaults suit purlins, so under battens a limit that was left alone gives way."""
    closest, widest = inputs.spacing_min_m, inputs.spacing_max_m
    if on_battens(inputs):
        closest = UNDER_BATTENS_M[0] if closest == Inputs.spacing_min_m else closest
        widest = UNDER_BATTENS_M[1] if widest == Inputs.spacing_max_m else widest
    return closest, widest
