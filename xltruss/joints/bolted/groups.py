"""The bolt groups of a truss and the forces on them. Arrays run [connection, design, option]."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from xltruss.formula.functions import Value
from xltruss.formula.mechanics import resultant
from xltruss.joints.bolted import rules
from xltruss.joints.bolted.rules import PLATES
from xltruss.joints.system import JointLayout, JointLoads
from xltruss.limits import count_needed, count_that_fits
from xltruss.project.tables import Steel
from xltruss.standards.joint_terms import Handling
from xltruss.standards.standard import Clauses
from xltruss.units import Floats, Ints


@dataclass(eq=False, kw_only=True)
class Groups:
    """Before a bolt size is chosen: the timber, the steel and the forces, which run [combination, ...]."""

    layout: JointLayout
    loads: JointLoads
    clauses: Clauses
    bolt_steel: Steel
    plate_steel: Steel
    plate: Floats  # its thickness

    def __post_init__(self) -> None:
        layout, members, connections = self.layout, self.loads.members, self.layout.connections
        self.thickness = members.thickness[connections.members]
        self.height = members.height[connections.members]
        self.is_through = connections.through[:, None, None]
        self.is_crossed = (layout.pushed_forward | layout.pushed_back)[:, None, None]
        self.is_crossed_both_ways = (layout.pushed_forward & layout.pushed_back)[:, None, None]
        # The sign of the force across the grain, where a load gives it only one.
        self.sense = (1.0 * layout.pushed_forward - layout.pushed_back)[:, None, None]
        self.ft0d = self.clauses.material.design_strength(members.timber.ft0k_MPa, members.timber.gamma_w)

    def design_resistance(self, characteristic: Value, kmod: Value = 1.0) -> Value:
        return self.clauses.fasteners.design_resistance(characteristic, self.loads.members.timber.gamma_joint, kmod)

    def of_members(self, values: Floats) -> Floats:
        """From [combination, member, ...], take the greater of each connection's members."""
        connections = self.layout.connections
        return np.asarray(np.maximum(values[:, connections.members], values[:, connections.second_members]))

    @cached_property
    def force(self) -> Floats:
        return np.asarray(resultant(self.loads.on_timber.along, self.loads.on_timber.across))

    @cached_property
    def steel_force(self) -> Floats:
        return np.asarray(resultant(self.loads.on_steel.along, self.loads.on_steel.across))

    @cached_property
    def tension(self) -> Floats:
        """In the timber, over kmod."""
        return self.of_members(self.loads.members.tension)


class Bolts:
    """Bolts of given diameters in those groups: their spacings, what one carries, and how many are needed."""

    def __init__(self, groups: Groups, diameter: Floats) -> None:
        self.groups, self.diameter = groups, diameter
        self.timber_rules, self.steel_rules = timber, steel = groups.clauses.fasteners, groups.clauses.steel
        self.pitch, self.gauge = timber.pitch(diameter), timber.gauge(diameter)
        self.end_distance = timber.end_distance(diameter)
        self.edge = timber.edge_distance(diameter, groups.is_crossed)
        self.least_other_edge = timber.edge_distance(diameter, groups.is_crossed_both_ways)
        self.hole = diameter + timber.HOLE_CLEARANCE
        self.plate_hole = self.hole + steel.HOLE_ALLOWANCE
        self.in_shear = PLATES * steel.bolt_shear(diameter, groups.bolt_steel.fu_MPa)
        self.in_bearing = PLATES * steel.plate_bearing(
            diameter, groups.plate, groups.plate_steel.fu_MPa, groups.bolt_steel.fu_MPa
        )

    def resistance(self, sine_squared: Value, which: Ints | slice = slice(None), kmod: Value = None) -> Floats:
        """Rd of one bolt in the timber, at an angle to the grain, for each combination or else for that kmod."""
        groups, timber, wood = self.groups, self.timber_rules, self.groups.loads.members.timber
        diameter = self.diameter[which] if len(self.diameter) > 1 else self.diameter
        fe = timber.embedment(diameter, wood.density_k_kg_m3, wood.wood, sine_squared)
        plane = timber.plane_resistance(fe, groups.thickness[which], diameter, groups.plate, groups.bolt_steel.fu_MPa)
        return np.asarray(plane * groups.design_resistance(PLATES, groups.loads.kmod if kmod is None else kmod))

    def in_handling(self, handling: Handling) -> Floats:
        """Of one bolt, in its weakest direction."""
        in_steel = np.minimum(self.in_shear, self.in_bearing)
        return np.asarray(np.minimum(self.resistance(1.0, kmod=handling.kmod), in_steel))

    @cached_property
    def in_timber(self) -> Floats:
        """At the angle of the direct force. In a pinned truss most groups are loaded along the grain alone."""
        groups, on_timber = self.groups, self.groups.loads.on_timber
        if groups.loads.members.is_continuous:
            return self.resistance(on_timber.across**2 / np.maximum(groups.force**2, 1e-12))
        crossed, resistance = np.flatnonzero(groups.is_crossed), self.resistance(None)
        sine_squared = on_timber.across[:, crossed] ** 2 / np.maximum(groups.force[:, crossed] ** 2, 1e-12)
        resistance[:, crossed] = self.resistance(sine_squared, crossed)
        return resistance

    @cached_property
    def needed_in_timber(self) -> Floats:
        return self.groups.force / self.in_timber

    @cached_property
    def needed(self) -> Floats:
        """For the direct force, as an effective number that is not yet whole."""
        in_steel = self.groups.steel_force.max(axis=0) / np.minimum(self.in_shear, self.in_bearing)
        least = self.timber_rules.effective_number(self.timber_rules.LEAST_BOLTS)
        if handling := self.groups.loads.terms.handling:
            least = np.maximum(least, handling.force / self.in_handling(handling))
        return np.asarray(np.maximum(np.maximum(self.needed_in_timber.max(axis=0), in_steel), least))

    @cached_property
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

    def shortest(self) -> tuple[Floats, Floats]:
        """Return the rows and the bolts in each: the fewest in a row that carry the direct force, then the fewest rows.

        More force never shortens a row, which the exact search relies on.
        """
        in_row = self.timber_rules.number_in_row(self.needed / self._most_rows)
        fewest_rows = count_needed(self.needed / self.timber_rules.effective_number(in_row))
        # A second row reaches across the grain, which resists splitting.
        return np.maximum(fewest_rows, np.minimum(self._most_rows, 1 + self.groups.is_crossed)), in_row

    @cached_property
    def service_slip(self) -> Floats:
        """Of one bolt, in mm for each newton."""
        density = self.groups.loads.members.timber.density_kg_m3
        return np.asarray(1 / (PLATES * self.timber_rules.slip_modulus(self.diameter, density)))

    @cached_property
    def slip_per_newton(self) -> Floats:
        """Of a group in service. Bolts that are added only to fill the pattern are not counted."""
        return self.groups.loads.terms.slip_creep * self.service_slip / count_needed(self.needed)
