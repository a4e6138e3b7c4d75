"""The bolted joints of a batch of designs: their checks, their cost, and the records of one."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any

import numpy as np

from xltruss.formula.check import CheckArray
from xltruss.formula.mechanics import anchor_force
from xltruss.joints.bolted import rules
from xltruss.joints.bolted.kits import Kits
from xltruss.joints.bolted.patterns import Groups, Patterns, shortest_passing
from xltruss.joints.bolted.setbacks import Setbacks
from xltruss.limits import PASS_LIMIT, count_needed, settled
from xltruss.project.inputs import Inputs
from xltruss.result.records import HoldDown, Joint
from xltruss.roof.connections import IN_SPAN
from xltruss.units import KILONEWTON, METRE, Bools, Floats, Ints

_STRAP_STEP = 5.0  # mm of width


@dataclass(eq=False, kw_only=True)
class BoltedJoints:
    groups: Groups
    clearances: Setbacks
    inputs: Inputs
    kits: Kits
    kit: Ints  # [design]

    @cached_property
    def options(self) -> list[Patterns]:
        """The patterns for each bolt size of the kit, the smallest first."""
        return [Patterns(self.groups, diameter) for diameter in self.kits.diameters[self.kit].T[:, None, :, None]]

    @cached_property
    def patterns(self) -> Patterns:
        return shortest_passing(self.options)

    @cached_property
    def setbacks(self) -> Floats:
        loads = self.groups.loads
        return self.clearances.of(loads.members.height, loads.neighbour_heights)

    @property
    def slip_per_newton(self) -> Floats:
        return self.patterns.slip_per_newton

    @property
    def mass(self) -> Floats:
        return self.patterns.plate_mass(self.setbacks)

    @cached_property
    def checks(self) -> list[CheckArray]:
        return [self._seat(), *self.patterns.checks, self._room_for_bolts(), *self._splices_in_span()]

    def _seat(self) -> CheckArray:
        groups, truss = self.groups, self.groups.layout.truss
        strength = groups.clauses.steel.yield_strength(groups.plate_steel.fy_MPa)
        return CheckArray(
            criterion=rules.PLATE_SEAT,
            subjects=truss.support_ids,
            demand=groups.loads.on_steel.reaction_y,
            capacity=rules.seat_resistance(self.inputs.bearing_length_mm, groups.plate, strength),
            combinations=groups.loads.members.combinations,
            per=KILONEWTON,
            members=truss.bearing_members,
        )

    def _room_for_bolts(self) -> CheckArray:
        connections, members = self.groups.layout.connections, self.groups.loads.members
        reach = self.patterns.reach(self.setbacks)
        used = np.zeros((len(members.ids), *reach.shape[1:]))
        np.add.at(used, connections.members, reach)
        np.add.at(used, connections.second_members[connections.through], reach[connections.through])
        return members.size_check(rules.JOINT_LENGTH, used, members.lengths)

    def _splices_in_span(self) -> list[CheckArray]:
        members, stock_length = self.groups.loads.members, self.inputs.stock_length_m * METRE
        if not (self.groups.layout.connections.nodes == IN_SPAN).any():
            return []
        must_be_whole = members.is_compressed.copy()
        if members.bending is not None:
            must_be_whole[members.bending.members] = True
        too_long = members.lengths * (members.lengths > stock_length * PASS_LIMIT)
        return [members.size_check(rules.STOCK_LENGTH, too_long * must_be_whole, stock_length)]

    @cached_property
    def _anchor_force(self) -> Floats:
        on_steel = self.groups.loads.on_steel
        return np.asarray(anchor_force(on_steel.reaction_y, on_steel.reaction_x).max(axis=0))

    @cached_property
    def _anchor_bolts(self) -> Floats:
        """The bolts, of the kit's smallest size, that tie each support's plates to its strap."""
        smallest = self.options[0]
        needed = self._anchor_force / np.minimum(smallest.in_shear, smallest.in_bearing)
        return np.asarray(np.maximum(count_needed(needed), smallest.timber_rules.LEAST_BOLTS))

    @cached_property
    def _anchor_cost(self) -> Floats:
        return np.asarray((self._anchor_bolts * self.kits.bolt_price(self.options[0].diameter)).sum(axis=0))

    def _connection_cost(self, patterns: Patterns, count: Floats) -> Floats:
        plates = patterns.plate_mass(self.setbacks) * self.kits.plate_prices[self.kit][:, None]
        return count * self.kits.bolt_price(patterns.diameter) + plates

    @cached_property
    def cost(self) -> Floats:
        connections = self._connection_cost(self.patterns, self.patterns.count).sum(axis=0)
        return np.asarray((connections + self._anchor_cost)[:, 0])

    def least_cost(self, strained: Any, are_forces_bounded: bool) -> Floats:
        """A pattern's count can fall as it lengthens, so it is known only if both ends of the range agree."""
        costs = []
        for low, high in zip(self.options, strained.options, strict=True):
            is_settled = (low.rows == high.rows) & (low.in_row == high.in_row) & are_forces_bounded
            costs.append(self._connection_cost(low, np.where(is_settled, low.count, low.least_bolts)))
        least = np.array(reduce(np.minimum, costs))
        least[0] += self._anchor_cost
        return least

    def slip_range(self, strained: Any) -> tuple[Floats, Floats]:
        stiffest = reduce(np.minimum, (one.slip_per_newton for one in strained.options))
        softest = reduce(np.maximum, (one.slip_per_newton for one in self.options))
        return stiffest, softest

    def records(self) -> tuple[Joint, ...]:
        patterns, groups, layout = self.patterns, self.groups, self.groups.layout
        row_spacing = rules.row_spacing(groups.height, patterns.edge, patterns.other_edge, patterns.rows)
        shift = (patterns.edge - patterns.other_edge) / 2
        # The bolts press against the force that the timber hands them, so the group gives way along that force.
        sense = 1.0 * layout.pushed_forward - layout.pushed_back
        offsets = (shift[:, 0] * sense[:, None] * layout.connections.normals + 0.0).tolist()

        def listed(values: Floats | Bools) -> list[Any]:
            return list(np.broadcast_to(values, patterns.count.shape)[:, 0, 0].tolist())

        columns = {
            "bolts": listed(patterns.count.astype(int)),
            "rows": listed(patterns.rows.astype(int)),
            "bolts_per_row": listed(patterns.in_row.astype(int)),
            "diameter_mm": listed(patterns.diameter),
            "plate_mm": listed(groups.plate),
            "utilisation": listed(settled(patterns.utilisation)),
            "pitch_mm": listed(patterns.pitch),
            "row_spacing_mm": listed(row_spacing),
            "end_distance_mm": listed(patterns.timber_rules.end_distance(patterns.diameter)),
            "edge_distance_mm": listed((groups.height - (patterns.rows - 1) * row_spacing) / 2 + shift),
            "setback_mm": listed(self.setbacks),
            "across_grain": listed(groups.is_crossed),
            "loaded_edges": listed(groups.is_crossed.astype(int) + groups.is_crossed_both_ways),
            "plate_length_mm": listed(patterns.plate_length(self.setbacks)),
            "plate_mass_kg": listed(self.mass),
        }
        ids, bolts = layout.truss.member_ids, patterns.bolts_in_timber.records(negligible=-1)
        return tuple(
            Joint(
                id=connection.id,
                node=connection.name,
                member=ids[connection.arms[0].member],
                members=tuple(ids[arm.member] for arm in connection.arms),
                demand_kN=bolts[index].demand,
                capacity_kN=bolts[index].capacity,
                combination=bolts[index].combination,
                offset_mm=(offsets[index][0], offsets[index][1]),
                **{name: values[index] for name, values in columns.items()},
            )
            for index, connection in enumerate(layout.connections.each)
        )

    def anchored(self, support: int, hold_down: HoldDown) -> HoldDown:
        """The strap lies between the side plates, and is as thick as both together."""
        smallest, steel, grade = self.options[0], self.groups.clauses.steel, self.groups.plate_steel
        diameter, thickness = smallest.diameter.item(), rules.PLATES * self.groups.plate.item()
        per_thickness = self._anchor_force[support].item() / thickness
        widths = (
            per_thickness / steel.yield_strength(grade.fy_MPa),
            per_thickness / steel.rupture_strength(grade.fu_MPa) + smallest.plate_hole.item(),
            2 * rules.PLATE_END_DIAMETERS * diameter,
        )
        return replace(
            hold_down,
            bolts=round(self._anchor_bolts[support].item()),
            diameter_mm=diameter,
            strap_width_mm=_STRAP_STEP * math.ceil(max(widths) / _STRAP_STEP),
            strap_thickness_mm=thickness,
        )
