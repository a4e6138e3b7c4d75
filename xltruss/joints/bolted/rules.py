"""The geometry of a bolt group and its plates, and the rules that are xltruss's own."""

from xltruss.formula.check import Criterion
from xltruss.formula.clause import own_rule
from xltruss.formula.functions import Value, maximum, minimum, where
from xltruss.formula.mechanics import STEEL_DENSITY
from xltruss.joints.holes import SLIVER, mass_of_bolt, net_modulus
from xltruss.limits import ROUND_OFF
from xltruss.result.check import DETAILING
from xltruss.units import CUBIC_METRE

PLATES = 2  # and so two shear planes
MOST_ROWS = 4  # steel plates stop the timber shrinking across the grain, so wide groups are avoided
PLATE_END_DIAMETERS = 3.0  # from the last bolt to the plate's end, so that the hole's bearing governs, not tear-out


def other_edge(height: Value, edge: Value, least_other_edge: Value, rows: Value, gauge: Value) -> Value:
    """A group stays on the axis if it can, and else gives way towards the edge that is not loaded."""
    spare = height - edge - (rows - 1) * gauge
    return minimum(edge, maximum(spare, least_other_edge))


def row_spacing(height: Value, edge: Value, other: Value, rows: Value) -> Value:
    """Rows are spread evenly between the edge distances."""
    return where(rows > 1, (height - edge - other) / maximum(rows - 1, 1), 0)


def given_way(edge: Value, other: Value) -> Value:
    """How far a group has given way from its loaded edge."""
    return (edge - other) / 2


def nearest_edge(height: Value, rows: Value, spacing: Value, shift: Value) -> Value:
    return (height - (rows - 1) * spacing) / 2 - shift


def to_far_row(height: Value, edge: Value, rows: Value, shift: Value) -> Value:
    """he, from the loaded edge. `shift` is how far a single row has given way towards an edge that it may press on."""
    return where(rows > 1, height - edge, height / 2 - shift)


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


def plate_mass(plate: Value, area: Value) -> Value:
    """Of both plates."""
    return PLATES * plate * area * STEEL_DENSITY / CUBIC_METRE


def bolt_mass(diameter: Value, thickness: Value, plate: Value) -> Value:
    return mass_of_bolt(diameter, thickness + PLATES * plate)


def polar_moment(rows: Value, in_row: Value, pitch: Value, spacing: Value) -> Value:
    """Σ r² of the bolts, about the group's centre."""
    return rows * in_row * ((in_row**2 - 1) * pitch**2 + (rows**2 - 1) * spacing**2) / 12


def corner_share(count: Value, spacing: Value, polar: Value) -> Value:
    """The force on a corner bolt for each unit of moment, square to a line of `count` bolts."""
    return (count - 1) * spacing / 2 / maximum(polar, SLIVER)


def towards_near_edge(on_corner: Value, towards_far_edge: Value, count: Value, steepest: Value) -> Value:
    """What a load pushes towards the edge that is kept 4d away does not press on the nearer one."""
    return where(steepest < 1 - ROUND_OFF, on_corner - maximum(towards_far_edge, 0) / count, 0)


def splitting_force(across: Value, moment: Value, rows: Value, in_row: Value, pitch: Value, polar: Value) -> Value:
    """The force of all the bolts that press towards one edge, when it varies in a straight line along the group."""
    levers_of_half = where(in_row > 1, rows * pitch * in_row**2 / 8, 0)
    from_moment = 4 * abs(moment) * levers_of_half / maximum(polar, SLIVER)
    # Until the moment's part exceeds the direct force, every bolt presses the same way, and this gives that force.
    swing = maximum(from_moment, abs(across), SLIVER)
    return (abs(across) + swing) ** 2 / (4 * swing)


def block_run(in_row: Value, pitch: Value, diameter: Value) -> Value:
    """From the plate's end to the furthest bolt of a row."""
    return (in_row - 1) * pitch + PLATE_END_DIAMETERS * diameter


def block_areas(plate: Value, run: Value, in_row: Value, hole: Value) -> tuple[Value, Value]:
    """The gross and net areas of one shear plane, from the plate's end along a row of bolts."""
    return plate * run, plate * (run - (in_row - 0.5) * hole)


def block_tension_areas(plate: Value, rows: Value, spacing: Value, edge: Value, hole: Value) -> tuple[Value, Value]:
    """The net areas between the outer rows, and from one of them out to its edge."""
    return plate * (rows - 1) * (spacing - hole), plate * maximum(edge - hole / 2, 0)


def plates_in_compression(share: Value, plate: Value, width: Value, yield_strength: Value) -> Value:
    return PLATES * share * plate * width * yield_strength


def plates_in_bending(pulled: Value, pushed: Value, moment: Value, modulus: Value, yield_strength: Value) -> Value:
    """`pulled` and `pushed` are the shares of the plates that the direct force uses, in section and in buckling."""
    return maximum(pulled, pushed) + moment / (modulus * yield_strength)


def seat_resistance(length: Value, plate: Value, yield_strength: Value) -> Value:
    """The lower edges of both plates on their seat, kept to plain yield."""
    return PLATES * length * plate * yield_strength


JOINT_LENGTH = Criterion(
    name="joint_length",
    clause=own_rule(),
    unit="mm",
    rule="the set-backs, end distances and bolts of both ends fit in the member, a pitch apart",
    formula=reach,
    kind=DETAILING,
)
STOCK_LENGTH = Criterion(
    name="stock_length",
    clause=own_rule("stock_length_m"),
    unit="mm",
    rule="a member that is compressed or bent comes in one piece, since a splice is a hinge",
    kind=DETAILING,
)
ONE_THICKNESS = Criterion(
    name="one_thickness", clause=own_rule(), unit="mm", rule="side plates need one thickness", kind=DETAILING
)
PLATE_SEAT = Criterion(
    name="plate_seat",
    clause=own_rule(),
    unit="kN",
    rule="R ≤ 2 La t fy,d, on the plates' lower edges",
    formula=seat_resistance,
)
EDGE_FORCE = Criterion(
    name="edge_force",
    clause=own_rule(),
    unit="kN",
    rule="a bolt nearer than 4d to an edge presses on it no harder than it could at the steepest angle allowed there",
)
PLATE_BENDING = Criterion(
    name="plate_bending",
    clause=own_rule(),
    unit="",
    rule="the plates' share used by the axial force, plus M / (Wn fy,d) ≤ 1",
    formula=net_modulus,
)
PLATE_ROOM = Criterion(
    name="plate_room",
    clause=own_rule(),
    unit="mm",
    rule="the plates at the two ends of a member do not overlap",
    kind=DETAILING,
)
