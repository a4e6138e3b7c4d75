"""ABNT NBR 6120:2019, loads on buildings."""

import math

from xltruss.formula.clause import ONE_SOURCE, Document
from xltruss.project.inputs import Inputs
from xltruss.roof.surface import Roof

NBR_6120 = Document(name="NBR 6120", title="ABNT NBR 6120:2019")

PONDING_SLOPE_DEG = 2.86  # 5 % (6.4)
WEIGHT_FACTOR, WIND_FACTOR = "gamma_self_weight", "gamma_wind"  # the inputs that hold them


@NBR_6120.cites("6.4", ONE_SOURCE)
def live_pressure(inputs: Inputs, roof: Roof | None) -> float:
    """The live load in Pa of plan: 500 α, with α = 2 − 0.5 i kept within 0.5 and 1, and i the least slope in %."""
    if roof is None:
        return 0.0
    percent = 100 * math.tan(math.radians(roof.slopes_deg.min()))
    alpha = min(1.0, max(0.5, 2 - 0.5 * percent))
    return inputs.live_load_Pa or 500 * alpha


@NBR_6120.cites("", ONE_SOURCE)
def ceiling_live_pressure(inputs: Inputs) -> float:
    """100 Pa on a ceiling that is entered only for maintenance, with nothing stored on it."""
    return 100.0 * inputs.ceiling_access
