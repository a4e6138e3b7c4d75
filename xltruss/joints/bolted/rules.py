"""The geometry of a bolt group and its plates, and the rules that are xltruss's own."""

from xltruss.formula.check import Criterion
from xltruss.formula.clause import own_rule
from xltruss.formula.functions import Value, maximum, minimum, where
from xltruss.units import CUBIC_METRE

PLATES = 2  # and so two shear planes
MOST_ROWS = 4  # steel plates stop the timber shrinking across the grain, so wide groups are avoided
PLATE_END_DIAMETERS = 3.0  # from the last bolt to the plate's end, so that the hole's bearing governs, not tear-out
STEEL_DENSITY = 7850.0
_SLIVER = 1e-3  # stands for a section that the holes use up, so that its utilisation stays finite


def net_width(width: Value, rows: Value, hole: Value) -> Value:
    return maximum(width - rows * hole, _SLIVER)


def other_edge(height: Value, edge: Value, least_other_edge: Value, rows: Value, gauge: Value) -> Value:
    """A group stays on the axis if it can, and else gives way towards the edge that is not loaded."""
    spare = height - edge - (rows - 1) * gauge
    return minimum(edge, maximum(spare, least_other_edge))


def row_spacing(height: Value, edge: Value, other: Value, rows: Value) -> Value:
    """Rows are spread evenly between the edge distances."""
    return where(rows > 1, (height - edge - other) / maximum(rows - 1, 1), 0)


def to_far_row(height: Value, edge: Value, rows: Value) -> Value:
    """he, from the loaded edge. A group that has given way reaches further, which is not counted."""
    return where(rows > 1, height - edge, height / 2)


def last_bolt(setback: Value, end_distance: Value, in_row: Value, pitch: Value, is_through: Value) -> Value:
    """The distance from the node to the furthest bolt. A group on a piece that runs through is centred."""
    length = (in_row - 1) * pitch
    return where(is_through, length / 2, setback + end_distance + length)


def reach(last: Value, pitch: Value) -> Value:
    """The length of member that a group takes up, with half a pitch to the next."""
    return last + pitch / 2


def plate_length(last: Value, diameter: Value, is_through: Value) -> Value:
    arm = last + PLATE_END_DIAMETERS * diameter
    return where(is_through, 2 * arm, arm)


def plate_mass(plate: Value, width: Value, length: Value) -> Value:
    """Both plates' arms along one piece."""
    return PLATES * plate * width * length * STEEL_DENSITY / CUBIC_METRE


def seat_resistance(length: Value, plate: Value, yield_strength: Value) -> Value:
    """The lower edges of both plates on their seat, kept to plain yield."""
    return PLATES * length * plate * yield_strength


JOINT_LENGTH = Criterion(
    name="joint_length",
    clause=own_rule(),
    unit="mm",
    rule="the set-backs, end distances and bolts of both ends fit in the member, a pitch apart",
    formula=reach,
)
STOCK_LENGTH = Criterion(
    name="stock_length",
    clause=own_rule("stock_length_m"),
    unit="mm",
    rule="a member that is compressed or bent comes in one piece, since a splice is a hinge",
)
ONE_THICKNESS = Criterion(name="one_thickness", clause=own_rule(), unit="mm", rule="side plates need one thickness")
PLATE_SEAT = Criterion(
    name="plate_seat",
    clause=own_rule(),
    unit="kN",
    rule="R ≤ 2 La t fy / 1.10, on the plates' lower edges",
    formula=seat_resistance,
)
