"""What any group of bolts or nails takes from a section, carries and weighs."""

from xltruss.formula.functions import Value, maximum
from xltruss.formula.mechanics import rod_mass

SLIVER = 1e-3  # stands for a section that the holes use up, so that its utilisation stays finite


def net_width(width: Value, rows: Value, hole: Value) -> Value:
    return maximum(width - rows * hole, SLIVER)


def net_modulus(thickness: Value, height: Value, rows: Value, spacing: Value, offset: Value, hole: Value) -> Value:
    """W of a section, less a hole for each row."""
    holes = rows * hole * (hole**2 / 12 + offset**2 + (rows**2 - 1) * spacing**2 / 12)
    return thickness * maximum(height**3 / 12 - holes, SLIVER) / (height / 2 + abs(offset))


def block_width(rows: Value, spacing: Value, hole: Value) -> Value:
    """Net, between the outer rows."""
    return (rows - 1) * (spacing - hole)


def block_sides(in_row: Value, pitch: Value, end_distance: Value, hole: Value) -> Value:
    """The net length of both outer rows together, out to the timber's end."""
    return 2 * (end_distance + (in_row - 1) * pitch - (in_row - 0.5) * hole)


def on_furthest(force: Value, count: Value, moment: Value, share: Value) -> Value:
    """Along the grain or across it: an equal part of the force, and the furthest one's share of the moment's size."""
    return abs(force) / count + moment * share


def mass_of_bolt(diameter: Value, grip: Value) -> Value:
    """Its head, nut and washers are taken as four more diameters of shank."""
    return rod_mass(diameter, grip + 4 * diameter)
