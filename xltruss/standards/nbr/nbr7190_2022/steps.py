"""Timber that bears on timber in a step joint. β is the angle between the two pieces."""

from xltruss.formula.check import Criterion
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, RECALLED, clause_of
from xltruss.formula.functions import Value, minimum
from xltruss.result.check import DETAILING
from xltruss.standards.common import steps as common
from xltruss.standards.nbr.nbr7190_2022 import EDITION_1997, GERMAN_ANNEX, NBR_7190

LEAST_DEPTH = 20.0  # mm
LEAST_HEEL = 200.0  # mm, as in German practice; Brazilian sources have 150
SLIP_AT_RESISTANCE = 1.5  # mm; recalled

at_angle = NBR_7190.adopts(common.at_angle, "6.2.8", CROSS_CHECKED)
depth_needed = EDITION_1997.adopts(common.depth_needed, "", CROSS_CHECKED)
# θ is β for a rear tooth, and β / 2 for a face that bisects the angle. There German practice asks for a little less.
rear_depth_needed = depth_needed
heel_needed = EDITION_1997.adopts(common.heel_needed, "", CROSS_CHECKED)
heel_that_counts = GERMAN_ANNEX.adopts(common.heel_that_counts, "", CROSS_CHECKED)
greatest_depth = GERMAN_ANNEX.adopts(common.greatest_depth, "", CROSS_CHECKED)
greatest_front_depth = GERMAN_ANNEX.adopts(common.greatest_front_depth, "", ONE_SOURCE)
least_rear_depth = common.least_rear_depth


@NBR_7190.cites("6.4.3", RECALLED)
def shear_near_support(distance: Value, height: Value) -> Value:
    """A load within 2 h of a support counts for z / 2h of its shear. A source shows the reach, but not the share."""
    return minimum(1, distance / (2 * height))


STEP_FACE = Criterion(
    name="step_face",
    clause=clause_of(depth_needed),
    unit="mm",
    rule="e ≥ N cos(β/2) / (b fc,β/2,d). Each tooth of a double step takes N / 2",
    formula=depth_needed,
)
STEP_REAR_FACE = Criterion(
    name="step_rear_face",
    clause=EDITION_1997.clause("", ONE_SOURCE),
    unit="mm",
    rule="the rear tooth of a double step has e ≥ (N / 2) cos β / (b fc,β,d)",
    formula=depth_needed,
)
STEP_HEEL = Criterion(
    name="step_heel",
    clause=clause_of(heel_needed),
    unit="mm",
    rule="a ≥ N cos β / (b fv0,d), of which 8 e counts at most. A front tooth takes (N / 2) cos(β/2)",
    formula=heel_needed,
)
STEP_REAR_HEEL = Criterion(
    name="step_rear_heel",
    clause=EDITION_1997.clause("", RECALLED),
    unit="mm",
    rule="the shear plane of a rear tooth takes the whole of N cos β",
    formula=heel_needed,
)
STEP_DEPTH = Criterion(
    name="step_depth",
    clause=clause_of(greatest_depth),
    unit="mm",
    rule="e ≤ h / 4, falling to h / 6 between 50° and 60°",
    formula=greatest_depth,
    kind=DETAILING,
)
