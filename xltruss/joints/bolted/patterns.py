"""Choosing and checking the bolt pattern of every connection. Arrays run [connection, design, option].

A pattern is the shortest that carries the force. More force never shortens it, which the exact search relies on.
"""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from xltruss.formula.check import CheckArray, Criterion
from xltruss.formula.mechanics import resultant
from xltruss.joints.bolted import rules
from xltruss.joints.bolted.rules import PLATES
from xltruss.joints.system import JointLayout, JointLoads
from xltruss.limits import PASS_LIMIT, count_needed, count_that_fits
from xltruss.project.tables import Steel
from xltruss.standards.standard import Clauses
from xltruss.units import KILONEWTON, Floats, Ints


@dataclass(eq=False, kw_only=True)
class Groups:
    """The bolt groups before a bolt size is chosen: their timber, their steel and their forces."""

    layout: JointLayout
    loads: JointLoads
    clauses: Clauses
    bolt_steel: Steel
    plate_steel: Steel
    plate: Floats  # its thickness

    def __post_init__(self) -> None:
        layout, members, connections = self.layout, self.loads.members, self.layout.connections
        on_timber, on_steel = self.loads.on_timber, self.loads.on_steel
        self.thickness = members.thickness[connections.members]
        self.height = members.height[connections.members]
        self.is_through = connections.through[:, None, None]
        self.is_crossed = (layout.pushed_forward | layout.pushed_back)[:, None, None]
        self.is_crossed_both_ways = (layout.pushed_forward & layout.pushed_back)[:, None, None]
        # [combination, connection, design, 1]
        self.force = resultant(on_timber.along, on_timber.across)
        self.steel_force = resultant(on_steel.along, on_steel.across)
        self.tension = np.maximum(
            members.tension[:, connections.members], members.tension[:, connections.second_members]
        )
        self.ft0d = self.clauses.material.design_strength(members.timber.ft0k_MPa, members.timber.gamma_w)


class Patterns:
    """The bolt groups for given diameters."""

    def __init__(self, groups: Groups, diameter: Floats) -> None:
        self.groups, self.diameter = groups, diameter
        self.timber_rules, self.steel_rules = timber, steel = groups.clauses.fasteners, groups.clauses.steel
        self.pitch, self.gauge = timber.pitch(diameter), timber.gauge(diameter)
        self.edge = timber.edge_distance(diameter, groups.is_crossed)
        self.least_other_edge = timber.edge_distance(diameter, groups.is_crossed_both_ways)
        self.hole = diameter + timber.HOLE_CLEARANCE
        self.plate_hole = self.hole + steel.HOLE_ALLOWANCE

        # What one bolt carries: in the timber, in its own shank, and against the plates.
        self.in_timber = self._timber_resistance()
        self.in_shear = PLATES * steel.bolt_shear(diameter, groups.bolt_steel.fu_MPa)
        self.in_bearing = PLATES * steel.plate_bearing(diameter, groups.plate, groups.plate_steel.fu_MPa)

        self.needed_in_timber = groups.force / self.in_timber
        needed_in_steel = groups.steel_force.max(axis=0) / np.minimum(self.in_shear, self.in_bearing)
        needed = np.maximum(np.maximum(self.needed_in_timber.max(axis=0), needed_in_steel), timber.LEAST_BOLTS)
        self.least_bolts = count_needed(needed)

        # The fewest bolts in a row, and then the fewest rows.
        most_rows = self._most_rows()
        self.in_row = timber.number_in_row(needed / most_rows)
        fewest_rows = count_needed(needed / timber.effective_number(self.in_row))
        # A second row reaches across the grain, which resists splitting.
        self.rows = np.maximum(fewest_rows, np.minimum(most_rows, 1 + groups.is_crossed))

    def _timber_resistance(self) -> Floats:
        """Rd of one bolt, for each combination. Most groups are only ever loaded along the grain, which saves work."""
        groups, crossed = self.groups, np.flatnonzero(self.groups.is_crossed)
        sine_squared = groups.loads.on_timber.across[:, crossed] ** 2 / np.maximum(groups.force[:, crossed] ** 2, 1e-12)
        resistance = self._resistance_at(slice(None), None)
        resistance[:, crossed] = self._resistance_at(crossed, sine_squared)
        return resistance

    def _resistance_at(self, which: Ints | slice, sine_squared: Floats | None) -> Floats:
        groups, timber, wood = self.groups, self.timber_rules, self.groups.loads.members.timber
        diameter = self.diameter[which] if len(self.diameter) > 1 else self.diameter
        fe = timber.embedment(diameter, wood.density_k_kg_m3, wood.wood, sine_squared)
        plane = timber.plane_resistance(fe, groups.thickness[which], diameter, groups.plate, groups.bolt_steel.fu_MPa)
        return np.asarray(plane * timber.design_resistance(PLATES, groups.layout.kmod))

    def _most_rows(self) -> Floats:
        """As many as the spacings allow, while the holes leave enough timber and enough steel."""
        groups = self.groups
        timber_needed = groups.tension.max(axis=0) / (groups.ft0d * groups.thickness)
        per_mm_of_plate = PLATES * groups.plate * self.steel_rules.rupture_strength(groups.plate_steel.fu_MPa)
        steel_needed = groups.steel_force.max(axis=0) / per_mm_of_plate
        limits = (
            (groups.height - self.edge - self.least_other_edge) / self.gauge + 1,
            (groups.height - timber_needed) / self.hole,
            (groups.height - steel_needed) / self.plate_hole,
        )
        return np.clip(count_that_fits(reduce(np.minimum, limits)), 1, rules.MOST_ROWS)

    @cached_property
    def count(self) -> Floats:
        return np.asarray(self.rows * self.in_row)

    @cached_property
    def other_edge(self) -> Floats:
        return np.asarray(rules.other_edge(self.groups.height, self.edge, self.least_other_edge, self.rows, self.gauge))

    @cached_property
    def slip_per_newton(self) -> Floats:
        """Bolts that are added only to fill the pattern are not counted."""
        density = self.groups.loads.members.timber.density_kg_m3
        return np.asarray(1 / (PLATES * self.timber_rules.slip_modulus(self.diameter, density) * self.least_bolts))

    def last_bolt(self, setbacks: Floats | float) -> Floats:
        end_distance = self.timber_rules.end_distance(self.diameter)
        return np.asarray(rules.last_bolt(setbacks, end_distance, self.in_row, self.pitch, self.groups.is_through))

    def reach(self, setbacks: Floats | float) -> Floats:
        return np.asarray(rules.reach(self.last_bolt(setbacks), self.pitch))

    def plate_length(self, setbacks: Floats) -> Floats:
        return np.asarray(rules.plate_length(self.last_bolt(setbacks), self.diameter, self.groups.is_through))

    def plate_mass(self, setbacks: Floats) -> Floats:
        return np.asarray(rules.plate_mass(self.groups.plate, self.groups.height, self.plate_length(setbacks)))

    def _force_check(
        self, criterion: Criterion, demand: Floats, capacity: Floats, times: Floats | float = 1.0
    ) -> CheckArray:
        return CheckArray(
            criterion=criterion,
            subjects=self.groups.layout.connections.ids,
            demand=demand,
            capacity=capacity,
            combinations=self.groups.loads.members.combinations,
            times=times,
            per=KILONEWTON,
            members=self.groups.layout.connections.members,
        )

    def _size_check(self, criterion: Criterion, demand: Floats, capacity: Floats) -> CheckArray:
        return CheckArray(
            criterion=criterion,
            subjects=self.groups.layout.connections.ids,
            demand=np.broadcast_to(demand, (1, *self.count.shape)),
            capacity=capacity,
            members=self.groups.layout.connections.members,
        )

    @cached_property
    def bolts_in_timber(self) -> CheckArray:
        effective = self.rows * self.timber_rules.effective_number(self.in_row)
        return self._force_check(self.timber_rules.BOLTS, self.needed_in_timber, effective, times=self.in_timber)

    @cached_property
    def checks(self) -> list[CheckArray]:
        groups, timber, steel = self.groups, self.timber_rules, self.steel_rules
        height, thickness, grade, kmod = groups.height, groups.thickness, groups.plate_steel, groups.layout.kmod
        net_area = thickness * rules.net_width(height, self.rows, self.hole)
        across = np.abs(groups.loads.on_timber.across)
        splitting = timber.splitting_resistance(thickness, height, rules.to_far_row(height, self.edge, self.rows))
        net_plate = rules.net_width(height, self.rows, self.plate_hole)
        plates = PLATES * steel.plate_tension(height, net_plate, groups.plate, grade.fy_MPa, grade.fu_MPa)
        return [
            self.bolts_in_timber,
            self._force_check(timber.NET_SECTION, groups.tension, net_area * groups.ft0d, groups.loads.members.kmod),
            self._force_check(timber.SPLITTING, across / kmod, timber.design_resistance(splitting), kmod),
            self._force_check(steel.BOLT_SHEAR, groups.steel_force, self.count * self.in_shear),
            self._force_check(steel.PLATE_BEARING, groups.steel_force, self.count * self.in_bearing),
            self._force_check(steel.PLATE_SECTION, groups.steel_force, plates),
            self._size_check(timber.EDGE_DISTANCE, self.edge + self.least_other_edge, height),
            self._size_check(timber.BOLT_DIAMETER, self.diameter, timber.largest_diameter(thickness)),
        ]

    @cached_property
    def utilisation(self) -> Floats:
        return np.asarray(reduce(np.maximum, (check.ratio for check in self.checks)))


def shortest_passing(options: list[Patterns]) -> Patterns:
    """Give each connection the diameter whose pattern passes and is shortest, or else fails least."""
    if len(options) == 1:
        return options[0]
    scores = [np.where(one.utilisation <= PASS_LIMIT, one.reach(0.0), 1e9 * one.utilisation) for one in options]
    diameters = np.stack([np.broadcast_to(one.diameter, scores[0].shape) for one in options])
    chosen = np.take_along_axis(diameters, np.argmin(scores, axis=0)[None], axis=0)[0]
    return Patterns(options[0].groups, chosen)
