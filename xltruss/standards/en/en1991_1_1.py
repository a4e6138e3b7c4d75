"""EN 1991-1-1:2002, imposed loads."""

from xltruss.formula.clause import CROSS_CHECKED, Document
from xltruss.project.inputs import Inputs
from xltruss.roof.surface import Roof

EN_1991_1_1 = Document(name="EN 1991-1-1", title="EN 1991-1-1:2002")

ROOF_LIVE_PA = 400.0
PONDING_SLOPE_DEG = 2.86  # 5 %; assumed
WEIGHT_FACTOR, WIND_FACTOR = "gamma_g", "gamma_q"  # the inputs that hold them


@EN_1991_1_1.cites("Table 6.10", CROSS_CHECKED)
def live_pressure(inputs: Inputs, roof: Roof | None) -> float:
    """qk = 400 Pa of plan, on a roof that is entered only for maintenance (category H), unless it is typed."""
    return (inputs.live_load_Pa or ROOF_LIVE_PA) if roof else 0.0


def ceiling_live_pressure(inputs: Inputs) -> float:
    """The standard recommends none. A ceiling that is entered is assumed to take 100 Pa at least."""
    return max(inputs.ceiling_live_Pa, 100.0 * inputs.ceiling_access)
