"""The checks of each bolt group and its plates."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from xltruss.analysis.effects import Effects
from xltruss.analysis.springs import moment_at_centre
from xltruss.formula.check import CheckArray, Criterion
from xltruss.formula.mechanics import resultant, slenderness
from xltruss.joints import holes
from xltruss.joints.bolted import rules
from xltruss.joints.bolted.pattern import BoltPattern
from xltruss.joints.bolted.rules import PLATES
from xltruss.units import KILONEWTON, Floats


def worst_of(checks: list[CheckArray]) -> Floats:
    return np.asarray(reduce(np.maximum, (check.ratio for check in checks)))


@dataclass(eq=False, kw_only=True)
class GroupChecks:
    pattern: BoltPattern
    free_length: Floats  # of the plates

    def __post_init__(self) -> None:
        self._bolts, self._groups = self.pattern.bolts, self.pattern.bolts.groups
        self._loads, self._timber, self._steel = self._groups.loads, self._bolts.timber_rules, self._bolts.steel_rules
        self._has_moments = self._loads.on_timber.has_moments

    def _check(
        self, criterion: Criterion, demand: Floats, capacity: Floats | float, times: Floats | float = 1.0
    ) -> CheckArray:
        return CheckArray(
            criterion=criterion,
            subjects=self._groups.layout.connections.ids,
            demand=demand,
            capacity=capacity,
            combinations=self._loads.members.combinations,
            times=times,
            per=KILONEWTON if criterion.unit == "kN" else 1.0,
            members=self._groups.layout.connections.members,
        )

    def _size_check(self, criterion: Criterion, demand: Floats | float, capacity: Floats) -> CheckArray:
        """Or any other that is the same in every combination."""
        connections = self._groups.layout.connections
        return CheckArray(
            criterion=criterion,
            subjects=connections.ids,
            demand=np.broadcast_to(demand, (1, *self.pattern.count.shape)),
            capacity=capacity,
            per=KILONEWTON if criterion.unit == "kN" else 1.0,
            members=connections.members,
        )

    # Under the direct forces

    @cached_property
    def bolts_in_timber(self) -> CheckArray:
        bolts = self._bolts
        return self._check(self._timber.BOLTS, bolts.needed_in_timber, self.pattern.effective_count, bolts.in_timber)

    @cached_property
    def _net_area(self) -> Floats:
        groups = self._groups
        return np.asarray(groups.thickness * holes.net_width(groups.height, self.pattern.rows, self._bolts.hole))

    def _splitting_resistance(self, may_press_both_edges: bool) -> Floats:
        groups, shift = self._groups, self.pattern.shift * may_press_both_edges
        to_far_row = rules.to_far_row(groups.height, self._bolts.edge, self.pattern.rows, shift)
        resistance = self._timber.splitting_resistance(groups.thickness, groups.height, to_far_row)
        return np.asarray(groups.design_resistance(resistance))

    def _splitting(self, force: Floats) -> CheckArray:
        resistance, kmod = self._splitting_resistance(self._loads.members.is_continuous), self._loads.kmod
        return self._check(self._timber.SPLITTING, force / kmod, resistance, kmod)

    def _in_handling(self) -> list[CheckArray]:
        if not (handling := self._loads.terms.handling):
            return []
        of_bolts = self.pattern.effective_count * self._bolts.in_handling(handling)
        of_timber = handling.kmod * self._splitting_resistance(may_press_both_edges=True)
        return [
            self._size_check(self._timber.HANDLING, handling.force, of_bolts),
            self._size_check(self._timber.HANDLING_SPLITTING, handling.force, of_timber),
        ]

    @cached_property
    def _direct_splitting(self) -> CheckArray:
        return self._splitting(np.abs(self._loads.on_timber.across))

    @cached_property
    def _plate_section(self) -> CheckArray:
        groups, grade = self._groups, self._groups.plate_steel
        net_width = holes.net_width(groups.height, self.pattern.rows, self._bolts.plate_hole)
        one_plate = self._steel.plate_tension(groups.height, net_width, groups.plate, grade.fy_MPa, grade.fu_MPa)
        return self._check(self._steel.PLATE_SECTION, groups.steel_force, PLATES * one_plate)

    @cached_property
    def _plate_buckling(self) -> CheckArray:
        """On a piece that runs through, the plates are held by its bolts at the node itself."""
        groups, fy = self._groups, self._groups.plate_steel.fy_MPa
        share = self._steel.buckling_share(slenderness(self.free_length, groups.plate), fy)
        resistance = rules.plates_in_compression(share, groups.plate, groups.height, self._steel.yield_strength(fy))
        return self._check(self._steel.PLATE_BUCKLING, -self._loads.on_steel.along * ~groups.is_through, resistance)

    @cached_property
    def _under_direct_force(self) -> list[CheckArray]:
        """Those that more bolts in a row would not help."""
        groups, bolts, timber = self._groups, self._bolts, self._timber
        return [
            self._check(timber.NET_SECTION, groups.tension, self._net_area * groups.ft0d, self._loads.members.kmod),
            self._plate_section,
            self._plate_buckling,
            self._size_check(timber.EDGE_DISTANCE, bolts.edge + bolts.least_other_edge, groups.height),
            self._size_check(timber.BOLT_DIAMETER, bolts.diameter, timber.largest_diameter(groups.thickness)),
        ]

    @cached_property
    def necessary(self) -> list[CheckArray]:
        """Where only a member's own shear crosses the grain, more force may bring a second row, and less splitting."""
        return [
            *self._under_direct_force,
            self._splitting(np.abs(self._loads.on_timber.across) * self._groups.is_crossed),
        ]

    @cached_property
    def of_section(self) -> list[CheckArray]:
        return [*self.necessary, *self._in_bending]

    def _block_shear(self) -> CheckArray:
        """The block lies between the outer rows, or else runs from one outer row out to the far edge."""
        pattern, plate, hole, grade = self.pattern, self._groups.plate, self._bolts.plate_hole, self._groups.plate_steel
        run = rules.block_run(pattern.in_row, self._bolts.pitch, self._bolts.diameter)
        gross, net = rules.block_areas(plate, run, pattern.in_row, hole)
        between_rows, to_edge = rules.block_tension_areas(
            plate, pattern.rows, pattern.row_spacing, pattern.nearest_edge, hole
        )
        inner = self._steel.block_shear(2 * gross, 2 * net, between_rows, grade.fy_MPa, grade.fu_MPa)
        outer = self._steel.block_shear(gross, net, between_rows + to_edge, grade.fy_MPa, grade.fu_MPa)
        along = self._loads.on_steel.along
        pull = np.where(self._groups.is_through, np.abs(along), along)
        return self._check(self._steel.BLOCK_SHEAR, pull, PLATES * np.minimum(inner, outer))

    def _timber_block(self) -> list[CheckArray]:
        """Only a piece that ends can lose a block."""
        groups, pattern, bolts, wood = self._groups, self.pattern, self._bolts, self._loads.members.timber
        if not self._timber.TIMBER_BLOCK:
            return []
        across = holes.block_width(pattern.rows, pattern.row_spacing, bolts.hole)
        along = holes.block_sides(pattern.in_row, bolts.pitch, bolts.end_distance, bolts.hole)
        block = self._timber.timber_block(
            groups.thickness * across, groups.thickness * along, wood.ft0k_MPa, wood.fv0k_MPa
        )
        pull, kmod = self._loads.on_timber.along * ~groups.is_through, self._loads.kmod
        return [self._check(self._timber.TIMBER_BLOCK, pull / kmod, groups.design_resistance(block), kmod)]

    # With the moment that a group attracts

    def _moment(self, effects: Effects) -> Floats:
        pattern = self.pattern
        moment: Floats = moment_at_centre(effects.couple, effects.shear, effects.along, pattern.centre, pattern.offset)
        return np.abs(moment)

    @cached_property
    def _timber_moment(self) -> Floats:
        return self._moment(self._loads.on_timber)

    @cached_property
    def _corner_shares(self) -> tuple[Floats, Floats]:
        """Along the grain and across it."""
        pattern = self.pattern
        along = rules.corner_share(pattern.rows, pattern.row_spacing, pattern.polar_moment)
        return along, rules.corner_share(pattern.in_row, self._bolts.pitch, pattern.polar_moment)

    def _on_corner_bolt(self, effects: Effects, moment: Floats, count: Floats) -> tuple[Floats, Floats]:
        along = holes.on_furthest(effects.along, count, moment, self._corner_shares[0])
        return along, holes.on_furthest(effects.across, count, moment, self._corner_shares[1])

    def _corner_bolt_in_timber(self) -> list[CheckArray]:
        pattern, on_timber, moment = self.pattern, self._loads.on_timber, self._timber_moment
        along, across = self._on_corner_bolt(on_timber, moment, pattern.effective_count)
        force = resultant(along, across)
        resistance = self._bolts.resistance((across / np.maximum(force, 1e-6)) ** 2)
        steepest = self._timber.steepest_towards_edge(pattern.nearest_edge, self._bolts.diameter)
        towards_far_edge = self._groups.sense * on_timber.across
        pressing = rules.towards_near_edge(across, towards_far_edge, pattern.effective_count, steepest)
        return [
            self._check(self._timber.BOLT_MOMENT, force / resistance, 1.0, resistance),
            self._check(rules.EDGE_FORCE, pressing / resistance, steepest, resistance),
        ]

    @cached_property
    def _on_steel_bolts(self) -> Floats:
        """As if every bolt carried what the corner one does."""
        if not self._has_moments:
            return self._groups.steel_force
        on_steel, count = self._loads.on_steel, self.pattern.count
        return np.asarray(count * resultant(*self._on_corner_bolt(on_steel, self._moment(on_steel), count)))

    @cached_property
    def _splitting_with_moment(self) -> CheckArray:
        if not self._has_moments:
            return self._direct_splitting
        pattern, across = self.pattern, self._loads.on_timber.across
        geometry = (pattern.rows, pattern.in_row, self._bolts.pitch, pattern.polar_moment)
        return self._splitting(rules.splitting_force(across, self._timber_moment, *geometry))

    def _net_modulus(self, thickness: Floats, hole: Floats) -> Floats:
        pattern, height = self.pattern, self._groups.height
        return np.asarray(holes.net_modulus(thickness, height, pattern.rows, pattern.row_spacing, pattern.shift, hole))

    def _net_section_bending(self) -> CheckArray:
        groups, members, formulas = self._groups, self._loads.members, self._groups.clauses.members
        wood, strength = members.timber, groups.clauses.material.design_strength
        assert members.bending
        modulus = self._net_modulus(groups.thickness, self._bolts.hole)
        flexure = (
            groups.of_members(members.bending.moments) / members.kmod / (modulus * strength(wood.fmk_MPa, wood.gamma_w))
        )
        pulled = np.maximum(groups.tension, 0) / (self._net_area * groups.ft0d)
        pushed = np.maximum(groups.of_members(members.compression), 0) / (
            self._net_area * strength(wood.fc0k_MPa, wood.gamma_w)
        )
        total = np.maximum(
            formulas.tension_with_bending(pulled, flexure), formulas.compression_with_bending(pushed, flexure)
        )
        return self._check(self._timber.NET_SECTION_BENDING, total, 1.0)

    def _plate_bending(self) -> CheckArray:
        """The moment changes in a straight line from the node to the group's centre."""
        groups, on_steel, section, buckling = (
            self._groups,
            self._loads.on_steel,
            self._plate_section,
            self._plate_buckling,
        )
        moment = np.maximum(np.abs(on_steel.couple), self._moment(on_steel))
        modulus = self._net_modulus(PLATES * groups.plate, self._bolts.plate_hole)
        pulled, pushed = section.demand / section.capacity, buckling.demand / buckling.capacity
        strength = self._steel.yield_strength(groups.plate_steel.fy_MPa)
        total = rules.plates_in_bending(pulled, pushed, moment, modulus, strength)
        return self._check(rules.PLATE_BENDING, total, 1.0)

    @cached_property
    def _in_bending(self) -> list[CheckArray]:
        return [self._net_section_bending(), self._plate_bending()] if self._has_moments else []

    @cached_property
    def _of_length(self) -> list[CheckArray]:
        """Those that more bolts in a row would help."""
        count, bolts = self.pattern.count, self._bolts
        return [
            *(self._corner_bolt_in_timber() if self._has_moments else ()),
            self._check(self._steel.BOLT_SHEAR, self._on_steel_bolts, count * bolts.in_shear),
            self._check(self._steel.PLATE_BEARING, self._on_steel_bolts, count * bolts.in_bearing),
            self._block_shear(),
            *self._timber_block(),
        ]

    @cached_property
    def shortfall(self) -> Floats:
        """The greatest utilisation that a longer row would lower."""
        splitting = self._splitting_with_moment.ratio * (self._direct_splitting.ratio < 1)
        return np.asarray(np.maximum(worst_of(self._of_length), splitting))

    @cached_property
    def all(self) -> list[CheckArray]:
        of_bolts = [self.bolts_in_timber, self._splitting_with_moment, *self._of_length]
        return [*of_bolts, *self._under_direct_force, *self._in_bending, *self._in_handling()]
