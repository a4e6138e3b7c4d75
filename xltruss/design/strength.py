"""Every ultimate check of a truss, under forces that are exact for a design or are a bound for many."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.analysis.diagrams import Extremes
from xltruss.analysis.effects import Effects
from xltruss.design.criteria import FREE_HINGE, HOLD_DOWN
from xltruss.design.model import Model
from xltruss.design.pairs import with_packs
from xltruss.formula.check import CheckArray
from xltruss.formula.mechanics import anchor_force
from xltruss.joints.system import JointDesign, JointLoads
from xltruss.project.spacing import on_battens
from xltruss.standards.combinations import UltimateSet
from xltruss.standards.subjects import Bearings, Bending, Members
from xltruss.units import KILONEWTON, Floats, Ints


@dataclass(eq=False, kw_only=True)
class Strength:
    model: Model
    combinations: UltimateSet
    thickness: Floats  # [member, design, option]
    height: Floats
    on_timber: Effects  # [combination, subject, design, 1]
    on_steel: Effects  # the same, with no reduction on wind
    kit: Ints | None  # for each design; None leaves the joints out
    neighbour_heights: Floats
    host_heights: Floats
    extremes: Extremes | None = None  # along each member, for a continuous truss
    least_force_ever: Floats | None = None  # likewise, with no reduction on wind
    is_bound: bool = False  # it stands for many designs
    choice: Floats | None = None  # of the joints; None takes the least that the direct forces need

    def _with_offset_bearings(self, shears: Floats) -> Floats:
        """Between a bearing and its node, the member carries the whole reaction as shear."""
        loaded = self.model.loaded
        if not loaded.inputs.bearing_offset_mm:
            return shears
        shears = shears.copy()
        for support in np.flatnonzero(loaded.frame.bearing_levers[loaded.truss.supported_nodes]).tolist():
            member = loaded.truss.bearing_members[support]
            shears[:, member] = np.maximum(shears[:, member], np.abs(self.on_timber.reaction_y[:, support]))
        return shears

    @cached_property
    def members(self) -> Members:
        loaded, extremes, axial = self.model.loaded, self.extremes, self.on_timber.axial
        if extremes:
            bending: Bending | None = Bending(
                members=np.arange(axial.shape[1]),
                combinations=np.arange(len(axial)),
                moments=extremes.moment,
                shears=self._with_offset_bearings(extremes.shear),
            )
        else:
            bending = None if loaded.is_continuous else self.model.panel_bending(self.combinations)
        members = Members(
            ids=loaded.truss.member_ids,
            lengths=loaded.truss.lengths[:, None, None],
            lengths_in_plane=loaded.lengths_in_plane[:, None, None],
            lengths_out_of_plane=self.model.lengths_out_of_plane[:, None, None],
            is_main=loaded.is_main,
            timber=self.model.timber,
            thickness=self.thickness,
            height=self.height,
            leaves=loaded.leaves[:, None, None],
            pairs=None,
            combinations=self.combinations.names,
            kmod=self.combinations.kmod,
            greatest_force=extremes.greatest_force if extremes else axial,
            least_force=extremes.least_force if extremes else axial,
            least_force_ever=self.on_steel.axial.min(axis=0)
            if self.least_force_ever is None
            else self.least_force_ever,
            bending=bending,
            is_loaded_at_nodes=not on_battens(loaded.inputs),
            is_continuous=loaded.is_continuous,
        )
        return with_packs(loaded, members, fewest=not self.is_bound) if loaded.leaves.max() > 1 else members

    @cached_property
    def joints(self) -> JointDesign | None:
        if self.kit is None or self.model.joints is None:
            return None
        loads = JointLoads(
            members=self.members,
            kmod=self.combinations.joint_kmod,
            on_timber=self.on_timber,
            on_steel=self.on_steel,
            terms=self.model.joint_terms,
            neighbour_heights=self.neighbour_heights,
            host_heights=self.host_heights,
        )
        return self.model.joints.design(self.model.loaded.joint_layout, loads.with_reserve(), self.kit, self.choice)

    @cached_property
    def member_checks(self) -> list[CheckArray]:
        loaded, members = self.model.loaded, self.members
        checks = [one for check in loaded.standard.member_checks for one in check(members)]
        if loaded.free_hinges.any():
            hinges = np.where(loaded.free_hinges > 0, loaded.free_hinges + 2, 0)[:, None, None]
            checks.append(members.size_check(FREE_HINGE, hinges * members.is_compressed, 2.0))
        return checks

    @cached_property
    def _of_timber(self) -> list[CheckArray]:
        """A deeper chord has a deeper notch at its tail, so a bound leaves the tails out."""
        tails, members = None if self.is_bound else self.model.tails, self.members
        of_tails = tails.checks(members.width[..., 0], members.height[..., 0]) if tails else ()
        return [*self.member_checks, *self._support_checks(), *of_tails]

    @cached_property
    def checks(self) -> list[CheckArray]:
        return [*self._of_timber, *(self.joints.checks if self.joints else ())]

    @cached_property
    def checks_of_section(self) -> list[CheckArray]:
        """Those that larger joints are not meant to mend."""
        return [*self._of_timber, *(self.joints.checks_of_section if self.joints else ())]

    @cached_property
    def necessary_checks(self) -> list[CheckArray]:
        """Those that a design must pass under these forces, if its own are no nearer zero."""
        return [*self._of_timber, *(self.joints.necessary_checks if self.joints else ())]

    def _support_checks(self) -> Iterator[CheckArray]:
        loaded = self.model.loaded
        truss, table = loaded.truss, self.combinations
        if loaded.standard.bearing_check:
            bearings = Bearings(
                ids=truss.support_ids,
                members=truss.bearing_members,
                timber=self.model.timber,
                width=self.members.width[truss.bearing_members],
                length=loaded.inputs.bearing_length_mm,
                combinations=table.names,
                kmod=table.kmod,
                reactions=self.on_timber.reaction_y,
            )
            yield loaded.standard.bearing_check(bearings)
        if capacity := loaded.inputs.hold_down_capacity_kN:
            yield CheckArray(
                criterion=HOLD_DOWN,
                subjects=truss.support_ids,
                demand=anchor_force(self.on_steel.reaction_y, self.on_steel.reaction_x) / KILONEWTON,
                capacity=capacity,
                combinations=table.names,
                members=truss.bearing_members,
            )
