"""Step joints, which the standard leaves to national practice. β is the angle between the two pieces."""

from xltruss.formula.check import Criterion, criterion_of
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, RECALLED, Document
from xltruss.formula.functions import Value, cosine, where
from xltruss.result.check import DETAILING
from xltruss.standards.common import steps as common
from xltruss.standards.en.en1995_1_1 import EN_1995

GERMAN_ANNEX = Document(name="DIN EN 1995-1-1/NA", title="DIN EN 1995-1-1/NA")

LEAST_DEPTH = 20.0  # mm; a shallower tooth is hard to cut true
LEAST_HEEL = 200.0  # mm
SLIP_AT_RESISTANCE = 1.5  # mm; recalled

at_angle = EN_1995.adopts(common.at_angle, "6.2.2", ONE_SOURCE)
rear_depth_needed = GERMAN_ANNEX.adopts(common.depth_needed, "", RECALLED)
heel_needed = GERMAN_ANNEX.adopts(common.heel_needed, "", ONE_SOURCE)
heel_that_counts = GERMAN_ANNEX.adopts(common.heel_that_counts, "", CROSS_CHECKED)
greatest_depth = GERMAN_ANNEX.adopts(common.greatest_depth, "", CROSS_CHECKED)
greatest_front_depth = GERMAN_ANNEX.adopts(common.greatest_front_depth, "", ONE_SOURCE)
least_rear_depth = common.least_rear_depth


@GERMAN_ANNEX.cites("", ONE_SOURCE)
def depth_needed(force: Value, degrees: Value, thickness: Value, strength: Value) -> Value:
    """e = N cos² θ / (b fc,θ,d), for a face that bisects the angle, so that θ = β / 2."""
    return common.depth_needed(force * cosine(degrees), degrees, thickness, strength)


@EN_1995.cites("6.1.7", RECALLED)
def shear_near_support(distance: Value, height: Value) -> Value:
    """A load within h of a support may be left out of its shear. Here it counts for z / 2h, and further off in full."""
    return where(distance > height, 1, distance / (2 * height))


STEP_FACE = criterion_of(
    "step_face", "mm", "e ≥ N cos²(β/2) / (b fc,β/2,d). Each tooth of a double step takes N / 2", depth_needed
)
STEP_REAR_FACE = criterion_of(
    "step_rear_face", "mm", "the rear tooth of a double step has e ≥ (N / 2) cos β / (b fc,β,d)", rear_depth_needed
)
STEP_HEEL = criterion_of(
    "step_heel",
    "mm",
    "a ≥ N cos β / (kcr b fv,d), of which 8 e counts at most. A front tooth takes (N / 2) cos(β/2)",
    heel_needed,
)
STEP_REAR_HEEL = Criterion(
    name="step_rear_heel",
    clause=GERMAN_ANNEX.clause("", RECALLED),
    unit="mm",
    rule="the shear plane of a rear tooth takes the whole of N cos β",
    formula=heel_needed,
)
STEP_DEPTH = criterion_of(
    "step_depth", "mm", "e ≤ h / 4, falling to h / 6 between 50° and 60°", greatest_depth, DETAILING
)
