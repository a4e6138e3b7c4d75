"""Choosing and checking the bolt pattern of every connection. Arrays run [connection, design, option].

A pattern is the shortest that carries the force. More force never shortens it, which the exact search relies on.
"""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from xltruss.checks import bolts
from xltruss.checks.members import ROUND_OFF_FORCE, Members
from xltruss.checks.rating import Rating
from xltruss.geometry.connections import IN_SPAN, Connections
from xltruss.limits import PASS_LIMIT, count_needed, count_that_fits
from xltruss.project.tables import Steel
from xltruss.units import CUBIC_METRE, KILONEWTON, Floats, Ints

MOST_ROWS = 4  # steel plates stop the timber shrinking across the grain, so wide groups are avoided
_SLIVER = 1e-3  # stands for a section that the holes use up, so that its utilisation stays finite


@dataclass(frozen=True, eq=False)
class Jointing:
    """What the joint checks need to know that no section changes."""

    connections: Connections
    subjects: tuple[str, ...]
    across_grain: Floats  # 1 where a force can cross the grain, else 0
    both_edges: Floats  # 1 where it can do so in either sense
    across_sense: Floats  # [connection]: its sign, where it has only one
    kmod: Floats  # [combination, 1, 1, 1]
    bolt_steel: Steel
    plate_steel: Steel


@dataclass(eq=False)
class JointForces:
    """The forces on each bolt group, as [combination, connection, design, 1]."""

    along: Floats
    across: Floats
    steel_along: Floats
    steel_across: Floats

    @cached_property
    def _squared(self) -> Floats:
        return self.along**2 + self.across**2

    @cached_property
    def resultant(self) -> Floats:
        return np.sqrt(self._squared)

    def sine_squared(self, groups: Ints) -> Floats:
        return self.across[:, groups] ** 2 / np.maximum(self._squared[:, groups], 1e-12)

    @cached_property
    def on_steel(self) -> Floats:
        return np.asarray(np.sqrt(self.steel_along**2 + self.steel_across**2))


class Patterns:
    """The bolt groups for given diameters and plates. Rows are spread evenly between the edge distances."""

    def __init__(self, jointing: Jointing, members: Members, forces: JointForces, diameter: Floats, plate: Floats):
        self.jointing, self.members, self.forces, self.diameter, self.plate = jointing, members, forces, diameter, plate
        wood, pairs = members.timber, jointing.connections.members
        self.thickness, self.height = members.thickness[pairs[:, 0]], members.height[pairs[:, 0]]
        self.edge = bolts.edge_distance(diameter, jointing.across_grain)
        self.least_other_edge = bolts.edge_distance(diameter, jointing.both_edges)
        self.tension = np.maximum(members.tension[:, pairs[:, 0]], members.tension[:, pairs[:, 1]])

        # Most groups are only ever loaded along the grain, and have one resistance for all combinations.
        crossing = np.flatnonzero(jointing.across_grain)
        self.per_bolt = self._design_resistance(slice(None), 0.0)
        self.per_bolt[:, crossing] = self._design_resistance(crossing, forces.sine_squared(crossing))
        self.needed_in_timber = forces.resultant / self.per_bolt
        self.shear = bolts.bolt_shear(diameter, jointing.bolt_steel.fu_MPa)
        self.bearing = bolts.plate_bearing(diameter, plate, jointing.plate_steel.fu_MPa)
        on_steel = forces.on_steel.max(axis=0)
        needed = np.maximum(self.needed_in_timber.max(axis=0), on_steel / np.minimum(self.shear, self.bearing))
        needed = np.maximum(needed, bolts.LEAST_BOLTS)
        self.least_bolts = count_needed(needed)

        net_timber = self.tension.max(axis=0) * wood.gamma_w / (wood.ft0k_MPa * self.thickness)
        net_steel = on_steel * bolts.GAMMA_RUPTURE / (2 * plate * jointing.plate_steel.fu_MPa)
        limits = (
            (self.height - self.edge - self.least_other_edge) / bolts.gauge(diameter) + 1,
            (self.height - net_timber) / (diameter + bolts.HOLE_CLEARANCE),
            (self.height - net_steel) / bolts.plate_hole(diameter),
        )
        most_rows = np.clip(count_that_fits(reduce(np.minimum, limits)), 1, MOST_ROWS)
        self.in_row = bolts.number_in_row(needed / most_rows)
        fewest_rows = count_needed(needed / bolts.effective_number(self.in_row))
        # A second row reaches across the grain, which resists splitting.
        self.rows = np.maximum(fewest_rows, np.minimum(most_rows, 1 + jointing.across_grain))

    def _design_resistance(self, groups: Ints | slice, sine_squared: Floats | float) -> Floats:
        """Return Rd of one bolt in the timber, for each combination (7.1.2)."""
        jointing, wood = self.jointing, self.members.timber
        diameter = self.diameter[groups] if len(self.diameter) > 1 else self.diameter
        fe = bolts.embedment(diameter, wood.density_k_kg_m3, wood.wood, sine_squared)
        plane = bolts.plane_resistance(fe, self.thickness[groups], diameter, self.plate, jointing.bolt_steel.fu_MPa)
        return bolts.design_resistance(plane, jointing.kmod)

    @cached_property
    def count(self) -> Floats:
        return np.asarray(self.rows * self.in_row)

    @cached_property
    def other_edge(self) -> Floats:
        """The group stays on the axis if it can, and else gives way towards the edge that is not loaded."""
        spare = self.height - self.edge - (self.rows - 1) * bolts.gauge(self.diameter)
        return np.asarray(np.clip(spare, self.least_other_edge, self.edge))

    @cached_property
    def flexibility(self) -> Floats:
        """Slip for each newton. Bolts added only to fill the pattern are not counted."""
        stiffness = bolts.slip_modulus(self.diameter, self.members.timber.density_kg_m3)
        return np.asarray(1 / (stiffness * self.least_bolts))

    def last_bolt(self, setbacks: Floats) -> Floats:
        """Return the distance from the node to the furthest bolt. A group on a through piece is centred."""
        length = (self.in_row - 1) * bolts.pitch(self.diameter)
        through = self.jointing.connections.through[:, None, None]
        return np.where(through, length / 2, setbacks + bolts.end_distance(self.diameter) + length)

    def reach(self, setbacks: Floats) -> Floats:
        """Return the length of member that the group takes up, with half a pitch to the next."""
        return self.last_bolt(setbacks) + bolts.pitch(self.diameter) / 2

    def plate_length(self, setbacks: Floats) -> Floats:
        arm = self.last_bolt(setbacks) + bolts.PLATE_END_DIAMETERS * self.diameter
        return np.asarray(arm * (1 + self.jointing.connections.through[:, None, None]))

    def plate_mass(self, setbacks: Floats) -> Floats:
        """Return the mass of both plates' arms along this piece, each as wide as the piece."""
        return 2 * self.plate * self.height * self.plate_length(setbacks) * (bolts.STEEL_DENSITY / CUBIC_METRE)

    @cached_property
    def ratings(self) -> list[Rating]:
        jointing, forces, wood, framing = self.jointing, self.forces, self.members.timber, self.members.framing
        height, thickness, steel = self.height, self.thickness, jointing.plate_steel
        owners = jointing.connections.members[:, 0]
        full = np.ones_like(self.count)

        def force(name: str, clause: str, load: Floats, resistance: Floats, times: Floats | float = 1.0) -> Rating:
            names = framing.combinations
            return Rating(name, clause, "kN", jointing.subjects, load, resistance, names, times, KILONEWTON, owners)

        def rule(name: str, clause: str, demand: Floats, capacity: Floats) -> Rating:
            return Rating(name, clause, "mm", jointing.subjects, (demand * full)[None], capacity, members=owners)

        effective = self.rows * bolts.effective_number(self.in_row)
        net_area = thickness * np.maximum(height - self.rows * (self.diameter + bolts.HOLE_CLEARANCE), _SLIVER)
        to_far_row = np.where(self.rows > 1, height - self.edge, height / 2)
        splitting = bolts.splitting_resistance(thickness, height, to_far_row) / bolts.GAMMA_JOINT
        net_width = np.maximum(height - self.rows * bolts.plate_hole(self.diameter), _SLIVER)
        plates = bolts.plate_tension(height, net_width, self.plate, steel.fy_MPa, steel.fu_MPa)
        return [
            force("bolts", "NBR 7190-1 7.3", self.needed_in_timber, effective, self.per_bolt),
            force(
                "net_section", "NBR 7190-1 6.3.2", self.tension, net_area * wood.ft0k_MPa / wood.gamma_w, framing.kmod
            ),
            force("splitting", "NBR 7190-1 7.1.1", np.abs(forces.across) / jointing.kmod, splitting, jointing.kmod),
            force("bolt_shear", "NBR 8800 6.3.3.2", forces.on_steel, self.count * self.shear),
            force("plate_bearing", "NBR 8800 6.3.3.3", forces.on_steel, self.count * self.bearing),
            force("plate_section", "NBR 8800 5.2.2", forces.on_steel, plates),
            rule("edge_distance", "NBR 7190-1 Table 14", self.edge + self.least_other_edge, height),
            rule("bolt_diameter", "NBR 7190-1 7.2", self.diameter, thickness / 2),
        ]


def shortest_passing(options: list[Patterns]) -> Patterns:
    """Give each connection the diameter whose pattern passes and is shortest, or else fails least."""
    first = options[0]
    if len(options) == 1:
        return first
    scores = []
    for option in options:
        worst = reduce(np.maximum, (rating.ratio for rating in option.ratings))
        scores.append(np.where(worst <= PASS_LIMIT, option.reach(np.zeros(1)), 1e9 * worst))
    diameters = np.stack([np.broadcast_to(option.diameter, scores[0].shape) for option in options])
    chosen = np.take_along_axis(diameters, np.argmin(scores, axis=0)[None], axis=0)[0]
    return Patterns(first.jointing, first.members, first.forces, chosen, first.plate)


def room_for_bolts(patterns: Patterns, setbacks: Floats) -> Rating:
    """Each member must be long enough for the set-backs, end distances and bolts at both its ends."""
    connections, members = patterns.jointing.connections, patterns.members
    reach = patterns.reach(setbacks)
    used = np.zeros((len(members.framing.ids), *reach.shape[1:]))
    np.add.at(used, connections.members[:, 0], reach)
    np.add.at(used, connections.members[connections.through, 1], reach[connections.through])
    return members.rule("joint_length", "Table 14", "mm", used, members.framing.lengths)


def splices_in_span(jointing: Jointing, members: Members, stock_length: float) -> list[Rating]:
    """A splice between nodes is a hinge, so a member that is compressed or bent must come in one piece."""
    connections, framing = jointing.connections, members.framing
    if not (connections.nodes == IN_SPAN).any():
        return []
    whole = members.least_force < -ROUND_OFF_FORCE
    if framing.bending is not None:
        whole[framing.bending.members] = True
    too_long = framing.lengths * (framing.lengths > stock_length * PASS_LIMIT) * whole
    return [members.rule("stock_length", "6.5", "mm", too_long, stock_length)]
