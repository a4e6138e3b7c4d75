"""The bolted joints of a batch of designs: their patterns, their checks and their cost."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any

import numpy as np

from xltruss.analysis.springs import Springs
from xltruss.formula.check import CheckArray
from xltruss.formula.mechanics import anchor_force
from xltruss.joints.bolted import records, rules
from xltruss.joints.bolted.checks import GroupChecks, worst_of
from xltruss.joints.bolted.groups import Bolts, Groups
from xltruss.joints.bolted.kits import Kits
from xltruss.joints.bolted.outline import PlateArms, PlateOutline
from xltruss.joints.bolted.pattern import BoltPattern
from xltruss.joints.bolted.setbacks import Setbacks
from xltruss.joints.system import JointRecords
from xltruss.language import Message, listing
from xltruss.limits import PASS_LIMIT, count_needed
from xltruss.project.inputs import Inputs
from xltruss.result.joints import HoldDown, Worked
from xltruss.roof.connections import IN_SPAN
from xltruss.units import GRAVITY, KILONEWTON, METRE, Floats, Ints

_STRAP_STEP = 5.0  # mm of width


@dataclass(eq=False, kw_only=True)
class BoltedJoints:
    groups: Groups
    clearances: Setbacks
    arms: PlateArms
    inputs: Inputs
    kits: Kits
    kit: Ints  # [design]
    given: Floats | None  # an earlier `choice`

    @cached_property
    def _sizes(self) -> list[Bolts]:
        """The bolt sizes of the kit, the smallest first."""
        return [Bolts(self.groups, diameter) for diameter in self.kits.diameters[self.kit].T[:, None, :, None]]

    @cached_property
    def _setback(self) -> Floats:
        loads = self.groups.loads
        return self.clearances.of(loads.members.height, loads.neighbour_heights)

    @cached_property
    def _free_length(self) -> Floats:
        """With the kit's largest bolt, so that no group's size bears on another's plates."""
        end_distance = self._sizes[-1].end_distance
        least_setback = self.clearances.of(self.groups.loads.neighbour_heights, self.groups.loads.neighbour_heights)
        others = self.clearances.free_lengths(least_setback + end_distance) - least_setback
        return np.asarray((self._setback + others) * ~self.groups.is_through)

    def _shortest(self, bolts: Bolts) -> BoltPattern:
        rows, in_row = bolts.shortest()
        return BoltPattern(bolts=bolts, rows=rows, in_row=in_row, setback=self._setback)

    @cached_property
    def pattern(self) -> BoltPattern:
        """Unless it is given, each group takes the diameter whose pattern passes and is shortest, or fails least."""
        if self.given is not None:
            diameter, rows, in_row = self.given[..., None]
            bolts = self._sizes[0] if len(self._sizes) == 1 else Bolts(self.groups, diameter)
            return BoltPattern(bolts=bolts, rows=rows, in_row=in_row, setback=self._setback)
        options = [self._shortest(bolts) for bolts in self._sizes]
        if len(options) == 1:
            return options[0]
        worst = [worst_of(GroupChecks(pattern=one, free_length=self._free_length).necessary) for one in options]
        scores = [np.where(own <= PASS_LIMIT, one.reach, 1e9 * own) for one, own in zip(options, worst, strict=True)]
        diameters = np.stack([np.broadcast_to(bolts.diameter, scores[0].shape) for bolts in self._sizes])
        return self._shortest(Bolts(self.groups, np.take_along_axis(diameters, np.argmin(scores, axis=0)[None], 0)[0]))

    @cached_property
    def _group_checks(self) -> GroupChecks:
        return GroupChecks(pattern=self.pattern, free_length=self._free_length)

    @cached_property
    def choice(self) -> Floats:
        pattern = self.pattern
        return np.stack(np.broadcast_arrays(pattern.bolts.diameter, pattern.rows, pattern.in_row))[..., 0]

    def grown(self) -> "BoltedJoints":
        """A row's resistance to a moment grows about as the square of its length."""
        pattern, bolts, shortfall = self.pattern, self.pattern.bolts, self._group_checks.shortfall
        rows = np.maximum(pattern.rows, bolts.shortest()[0])
        in_row = np.maximum(pattern.in_row, bolts.timber_rules.number_in_row(bolts.needed / rows))
        lengths = self.groups.loads.members.lengths[self.groups.layout.connections.members]
        is_short = (shortfall > PASS_LIMIT) & (rows * in_row == pattern.count) & (pattern.reach < lengths)
        longer = np.maximum(in_row + 1, np.floor(in_row * np.sqrt(np.minimum(shortfall, 4))))
        choice = np.stack([self.choice[0], rows[..., 0], np.where(is_short, longer, in_row)[..., 0]])
        return self if np.array_equal(choice, self.choice) else replace(self, given=choice)

    def _outline_for(self, plate_arms: Floats) -> PlateOutline:
        arms, half_bearing, offset = self.arms, self.inputs.bearing_length_mm / 2, self.inputs.bearing_offset_mm
        lengths = plate_arms[arms.connections]
        lengths[arms.is_bearing] = np.maximum(lengths[arms.is_bearing], offset + half_bearing)
        lengths[arms.is_seat] = max(0.0, half_bearing - offset)
        return PlateOutline(
            arms, self.groups.loads.members.height[arms.members], lengths, self._setback[arms.connections]
        )

    @cached_property
    def _outline(self) -> PlateOutline:
        return self._outline_for(self.pattern.plate_arm)

    def _by_connection(self, of_arms: Floats) -> Floats:
        totals = np.zeros((len(self.groups.height), *of_arms.shape[1:]))
        np.add.at(totals, self.arms.connections, of_arms)
        return totals

    @cached_property
    def _plate_area(self) -> Floats:
        return self._by_connection(self._outline.areas)

    @cached_property
    def _plate_mass(self) -> Floats:
        return np.asarray(rules.plate_mass(self.groups.plate, self._plate_area))

    @cached_property
    def springs(self) -> Springs:
        pattern, bolts = self.pattern, self.pattern.bolts
        stiffness = bolts.timber_rules.ultimate_slip_modulus(1 / bolts.service_slip)
        return Springs(
            weight=self._masses * GRAVITY,
            slip=1 / (stiffness * pattern.count)[..., 0],
            twist=1 / (stiffness * np.maximum(pattern.polar_moment, 1.0))[..., 0],
            lever=pattern.centre[..., 0],
            offset=pattern.offset[..., 0],
        )

    @property
    def slip_per_newton(self) -> Floats:
        return self.pattern.bolts.slip_per_newton

    @cached_property
    def _of_members(self) -> list[CheckArray]:
        return [self._seat(), self._room_for_bolts(), *self._splices_in_span()]

    @cached_property
    def necessary_checks(self) -> list[CheckArray]:
        return [*self._group_checks.necessary, *self._of_members]

    @cached_property
    def checks_of_section(self) -> list[CheckArray]:
        return [*self._group_checks.of_section, *self._of_members]

    @cached_property
    def checks(self) -> list[CheckArray]:
        return [*self._group_checks.all, *self._of_members, self._room_for_plates()]

    def _seat(self) -> CheckArray:
        """It is a bearing, so it keeps no reserve that joints must."""
        groups, truss = self.groups, self.groups.layout.truss
        strength = groups.clauses.steel.yield_strength(groups.plate_steel.fy_MPa)
        return CheckArray(
            criterion=rules.PLATE_SEAT,
            subjects=truss.support_ids,
            demand=groups.loads.on_steel.reaction_y * groups.loads.terms.usable_share,
            capacity=rules.seat_resistance(self.inputs.bearing_length_mm, groups.plate, strength),
            combinations=groups.loads.members.combinations,
            per=KILONEWTON,
            members=truss.bearing_members,
        )

    def _room_for_bolts(self) -> CheckArray:
        connections, members = self.groups.layout.connections, self.groups.loads.members
        reach = self.pattern.reach
        used = np.zeros((len(members.ids), *reach.shape[1:]))
        np.add.at(used, connections.members, reach)
        np.add.at(used, connections.second_members[connections.through], reach[connections.through])
        return members.size_check(rules.JOINT_LENGTH, used, members.lengths)

    def _room_for_plates(self) -> CheckArray:
        members, along_members = self.groups.loads.members, ~self.arms.is_seat
        used = np.zeros((len(members.ids), *self.pattern.count.shape[1:]))
        np.add.at(used, self.arms.members[along_members], self._outline.lengths[along_members])
        return members.size_check(rules.PLATE_ROOM, used, members.lengths)

    def _splices_in_span(self) -> list[CheckArray]:
        layout, members, stock_length = (
            self.groups.layout,
            self.groups.loads.members,
            self.inputs.stock_length_m * METRE,
        )
        if not (layout.connections.nodes == IN_SPAN).any():
            return []
        must_be_whole = members.is_compressed | layout.loaded_between[:, None, None]
        too_long = members.lengths * (members.lengths > stock_length * PASS_LIMIT)
        return [members.size_check(rules.STOCK_LENGTH, too_long * must_be_whole, stock_length)]

    @cached_property
    def _anchor_force(self) -> Floats:
        on_steel = self.groups.loads.on_steel
        return np.asarray(anchor_force(on_steel.reaction_y, on_steel.reaction_x).max(axis=0))

    @cached_property
    def _anchor_bolts(self) -> Floats:
        """The bolts, of the kit's smallest size, that tie each support's plates to its strap."""
        smallest = self._sizes[0]
        needed = self._anchor_force / np.minimum(smallest.in_shear, smallest.in_bearing)
        return np.asarray(np.maximum(count_needed(needed), smallest.timber_rules.LEAST_BOLTS))

    @cached_property
    def _anchor_cost(self) -> Floats:
        return np.asarray((self._anchor_bolts * self.kits.bolt_price(self._sizes[0].diameter)).sum(axis=0))

    def _price(self, count: Floats, diameter: Floats, plate_mass: Floats) -> Floats:
        return count * self.kits.bolt_price(diameter) + plate_mass * self.kits.plate_prices[self.kit][:, None]

    @cached_property
    def cost(self) -> Floats:
        return np.asarray(self.lasting(by_cost=True) + self._anchor_cost[:, 0])

    def left_over(self, trusses: int) -> float:
        return 0.0

    def lasting(self, by_cost: bool) -> Floats:
        """The anchors' bolts are counted afresh each round."""
        if not by_cost:
            return self.mass
        return np.asarray(
            self._price(self.pattern.count, self.pattern.bolts.diameter, self._plate_mass).sum(axis=0)[:, 0]
        )

    @cached_property
    def _least_parts(self) -> list[tuple[Floats, Floats, Floats]]:
        """For each size: its bolts, their diameter, and the plates' mass beyond the set-back, which no other shares."""
        found, is_through = [], self.groups.is_through
        for pattern in map(self._shortest, self._sizes):
            own_length = np.where(is_through, 2 * pattern.plate_arm, pattern.plate_arm - self._setback)
            mass = rules.plate_mass(self.groups.plate, own_length * self.groups.height)
            found.append((np.maximum(count_needed(pattern.bolts.needed), pattern.in_row), pattern.bolts.diameter, mass))
        return found

    @cached_property
    def least_cost(self) -> Floats:
        least = np.array(reduce(np.minimum, (self._price(*parts) for parts in self._least_parts)))
        least[0] += self._anchor_cost
        return least

    def _mass(self, count: Floats, diameter: Floats, plate_mass: Floats) -> Floats:
        return np.asarray(plate_mass + count * rules.bolt_mass(diameter, self.groups.thickness, self.groups.plate))

    @cached_property
    def _masses(self) -> Floats:
        return self._mass(self.pattern.count, self.pattern.bolts.diameter, self._plate_mass)[..., 0]

    @property
    def mass(self) -> Floats:
        return np.asarray(self._masses.sum(axis=0))

    @property
    def least_mass(self) -> Floats:
        return np.asarray(reduce(np.minimum, (self._mass(*parts) for parts in self._least_parts)))

    @property
    def heaviest_start(self) -> Floats:
        """No pattern is longer than a single row, nor has twice its bolts."""
        groups, arms, bolt_masses = self.groups, [], []
        for bolts in self._sizes:
            in_row = bolts.timber_rules.number_in_row(bolts.needed)
            arms.append(BoltPattern(bolts=bolts, rows=np.ones(1), in_row=in_row, setback=self._setback).plate_arm)
            bolt_masses.append(2 * in_row * rules.bolt_mass(bolts.diameter, groups.thickness, groups.plate))
        area = self._by_connection(self._outline_for(reduce(np.maximum, arms)).greatest_areas)
        return np.asarray((rules.plate_mass(groups.plate, area) + reduce(np.maximum, bolt_masses)) * GRAVITY)

    def slip_range(self, strained: Any) -> tuple[Floats, Floats]:
        stiffest = reduce(np.minimum, (one.slip_per_newton for one in strained._sizes))
        softest = reduce(np.maximum, (one.slip_per_newton for one in self._sizes))
        return stiffest, softest

    def warnings(self) -> Iterator[Message]:
        yield Message("warning.seat", length=self.inputs.bearing_length_mm)
        groups, steel, terms = self.groups, self.groups.clauses.steel, self.groups.loads.terms
        yield from map(Message, (*terms.on_bolts, *terms.on_any))
        if not steel.long_grip_factor:
            return
        shear = next(check for check in self.checks if check.criterion is steel.BOLT_SHEAR)
        factor = steel.long_grip_factor(groups.thickness + rules.PLATES * groups.plate, self.pattern.bolts.diameter)
        if len(short := np.flatnonzero(shear.ratio * factor > 1)):
            yield Message("warning.long_grip", joints=listing([shear.subjects[number] for number in short]))

    def records(self) -> JointRecords:
        joints = records.joints(self._group_checks, self._plate_area)
        return JointRecords(joints=joints, plates=records.plates(self.groups, self._outline))

    def workings(self) -> tuple[Worked, ...]:
        return ()

    def anchored(self, support: int, hold_down: HoldDown) -> HoldDown:
        """The strap lies between the side plates, and is as thick as both together."""
        smallest, steel, grade = self._sizes[0], self.groups.clauses.steel, self.groups.plate_steel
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
