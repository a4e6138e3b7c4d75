"""The bays between the trusses, along the building."""

import math

from xltruss.errors import refusal
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project, roofing
from xltruss.project.spacing import BAYS_IN_A_BATTEN, on_battens, spacing_range_m

_ROUND_OFF = 1e-9
_FIRST_INNER_SUPPORT = 1.15  # of a beam over three spans or more, whose greatest is 8/7


def spacing_of(inputs: Inputs) -> float:
    """In m. A scheme settles it before any truss is loaded."""
    assert inputs.spacing_m is not None
    return inputs.spacing_m


def purlin_bays(inputs: Inputs) -> int:
    """How many one purlin runs over."""
    return 2 if inputs.continuous_purlins and not on_battens(inputs) else 1


def bay_count(inputs: Inputs) -> int:
    """No gap is wider than the spacing. Purlins that run over two bays need an even number."""
    return purlin_bays(inputs) * math.ceil(inputs.length_m / spacing_of(inputs) / purlin_bays(inputs) - _ROUND_OFF)


def open_spacings(inputs: Inputs) -> list[float]:
    """The typed one, or else that of each whole number of bays in the range, the widest first."""
    if inputs.spacing_m is not None:
        return [inputs.spacing_m]
    each, length = purlin_bays(inputs), inputs.length_m
    closest, widest = spacing_range_m(inputs)
    widest = min(widest, inputs.stock_length_m / (BAYS_IN_A_BATTEN if on_battens(inputs) else each))
    widest = min(widest, length / 2) if on_battens(inputs) else widest
    fewest = each * math.ceil(length / widest / each - _ROUND_OFF)
    most = math.floor(length / closest + _ROUND_OFF)
    if fewest > most:
        raise refusal("no_spacing", "spacing_min_m", widest=widest, spacing=math.floor(100 * length / fewest) / 100)
    return [length / bays for bays in range(fewest, most + 1, each)]


def truss_share(bays: int) -> float:
    """Of one bay's roof, on the truss that takes most. The middle support of two spans takes 2 × 5/8."""
    return 1.25 if bays == 2 else 1.0


def carried_share(project: Project) -> float:
    """The same, whatever lies on the trusses. Battens run on over many, and so load the first inner one most.

    Tile battens are so supple beside a truss that this is a few per cent, which is left out.
    """
    inputs = project.inputs
    if not on_battens(inputs):
        return truss_share(purlin_bays(inputs))
    if bay_count(inputs) <= 2:
        return truss_share(2)
    return 1.0 if roofing(project).batten_gauge_mm else _FIRST_INNER_SUPPORT
