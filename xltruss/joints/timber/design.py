"""The timber joints of a batch of designs, as the search and the final check see them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from xltruss.analysis.springs import Springs
from xltruss.formula.check import CheckArray
from xltruss.joints.system import JointRecords
from xltruss.joints.timber.basis import Basis
from xltruss.joints.timber.bench import Bench
from xltruss.joints.timber.built import Built, Sizes
from xltruss.joints.timber.checks import TimberChecks
from xltruss.joints.timber.least import LeastJoints
from xltruss.joints.timber.shop.groups import groups_of, steps_of
from xltruss.joints.timber.shop.parts import parts_of
from xltruss.joints.timber.shop.placed import Placed
from xltruss.joints.timber.shop.warnings import warnings_of
from xltruss.joints.timber.straps import least_straps
from xltruss.language import Message
from xltruss.limits import PASS_LIMIT, count_needed
from xltruss.quantities.stock import SHEET_AREA
from xltruss.result.joints import HoldDown, Worked
from xltruss.units import Floats

_GROWTH = 0.6  # a row's resistance grows faster than its length, so it grows by this power of its utilisation
_ARM_STEP = 10.0  # mm
_LONGEST_ON_HOST, _LONGEST_ON_WEB = 1000.0, 500.0  # mm, to which an arm grows for the gusset's own sake


def _checks_of(benches: list[Bench]) -> list[CheckArray]:
    return [check for bench in benches for check in bench.checks]


class TimberJoints:
    def __init__(self, basis: Basis, choice: Floats | None) -> None:
        self._basis, self._given = basis, choice

    def _sized(self, thrust: Floats, levels: Floats | float, arm: Floats) -> Built:
        """No less than these, nor than the direct forces need."""
        basis, plan = self._basis, self._basis.plan
        nothing, thrust = basis.zeros(len(plan.links)), np.maximum(thrust, basis.thrust(basis.situations))
        built = Built(basis, Sizes(first_level=nothing, second_level=nothing, thrust=thrust, arm=arm, extras=nothing))
        least = built.lattice.level_for(basis.needed(basis.situations, built.passed_on))
        levels = np.maximum(least * basis.needs_fasteners(built.notches), levels)
        levels = np.maximum(levels, levels[basis.roster.other_halves])
        first, second = (plan.by_link(levels * (plan.places == place)[:, None, None]) for place in (0, 1))
        # The notches and the lattice do not depend on the rest, so they are kept as they were worked out.
        built.sizes = replace(built.sizes, first_level=first, second_level=second)
        built.sizes = replace(built.sizes, extras=built.extras.mass.round(1))
        return built

    @cached_property
    def built(self) -> Built:
        if self._given is not None:
            return Built(self._basis, Sizes.of(self._given))
        nothing = self._basis.zeros(len(self._basis.plan.links))
        return self._sized(nothing, 0.0, nothing)

    @cached_property
    def _checks(self) -> TimberChecks:
        return TimberChecks(self.built)

    @cached_property
    def _least(self) -> LeastJoints:
        return LeastJoints(self._basis)

    @cached_property
    def choice(self) -> Floats:
        return self.built.sizes.choice

    def _longer_rows(self) -> Floats:
        built, plan, shortfall = self.built, self._basis.plan, self._basis.zeros(len(self._basis.plan.groups))
        for bench in self._checks.by_more_fasteners:
            bench.raise_to_worst(shortfall)
        in_steel = self._basis.zeros(len(plan.links))
        for bench in self._checks.of_stirrups:
            bench.raise_to_worst(in_steel)
        shortfall = np.maximum(shortfall, in_steel[plan.link_of]) * (self._basis.counts == 0)
        longer = np.maximum(built.level + 1, np.floor(built.level * np.minimum(shortfall, 4) ** _GROWTH))
        return np.where(
            shortfall > PASS_LIMIT, np.maximum(np.minimum(longer, built.lattice.fullest), built.level), built.level
        )

    def _longer_arms(self) -> Floats:
        gussets, arm, plan = self.built.gussets, self.built.sizes.arm, self._basis.plan
        if gussets is None:
            return arm
        shortfall, length = gussets.shortfall(self._checks.by_longer_arms), np.maximum(gussets.lengths[0], arm)
        longer = _ARM_STEP * (count_needed(length * np.minimum(shortfall, 2) / _ARM_STEP) + 1)
        longest = np.where(self._basis.roster.is_centred, _LONGEST_ON_HOST, _LONGEST_ON_WEB)
        longest = np.minimum(longest, plan.truss.lengths[plan.members][:, None, None])
        return np.where(shortfall > PASS_LIMIT, np.maximum(np.minimum(longer, longest), arm), arm)

    def grown(self) -> "TimberJoints":
        grown = TimberJoints(self._basis, None)
        grown.built = self._sized(self.built.sizes.thrust, self._longer_rows(), self._longer_arms())
        return grown

    @cached_property
    def springs(self) -> Springs:
        return self.built.springs

    @cached_property
    def checks(self) -> list[CheckArray]:
        return _checks_of(self._checks.all)

    @cached_property
    def checks_of_section(self) -> list[CheckArray]:
        return _checks_of(self._checks.of_section)

    @property
    def necessary_checks(self) -> list[CheckArray]:
        return self._least.checks

    @property
    def slip_per_newton(self) -> Floats:
        return self._basis.loads.terms.slip_creep * self.built.slip

    @property
    def cost(self) -> Floats:
        return np.asarray(self.built.outlay.cost.sum(axis=0)[:, 0])

    @property
    def mass(self) -> Floats:
        return np.asarray(self.built.outlay.mass.sum(axis=0)[:, 0])

    @property
    def least_cost(self) -> Floats:
        return np.asarray(self._least.outlay.cost)

    @property
    def least_mass(self) -> Floats:
        return np.asarray(self._least.outlay.mass)

    def lasting(self, by_cost: bool) -> Floats:
        """Straps and packs are sized afresh each round, and a deeper notch leaves a lap less room."""
        built, outlay = self.built, self.built.fastenings + least_straps(self._basis)
        kept = np.where(built.notches.is_stepped, 0, outlay.cost if by_cost else outlay.mass)
        return np.asarray(kept.sum(axis=0)[:, 0])

    def left_over(self, trusses: int) -> Floats | float:
        basis, gussets = self._basis, self.built.gussets
        if not (gussets and basis.plan.variant.has_plywood):
            return 0.0
        area = 2 * gussets.areas.sum(axis=0, keepdims=True)
        unused = count_needed(trusses * area / SHEET_AREA) * SHEET_AREA / trusses - area
        return np.asarray(basis.of_gussets(unused / 2).cost[0, :, 0])

    @property
    def heaviest_start(self) -> Floats:
        return self._basis.zeros(len(self._basis.plan.links))

    def slip_range(self, strained: Any) -> tuple[Floats, Floats]:
        return 0 * self.built.slip, np.full_like(self.built.slip, np.inf)

    def warnings(self) -> Iterator[Message]:
        return warnings_of(Placed(self.built, self._checks))

    def records(self) -> JointRecords:
        placed = Placed(self.built, self._checks)
        return JointRecords(joints=groups_of(placed), parts=parts_of(placed), steps=steps_of(placed))

    def workings(self) -> tuple[Worked, ...]:
        return tuple(worked for bench in self._checks.all for worked in bench.worked())

    def anchored(self, support: int, hold_down: HoldDown) -> HoldDown:
        width, thickness = self.built.hold_downs.width[support].item(), self._basis.materials.strap.thickness_mm
        return replace(hold_down, strap_width_mm=width, strap_thickness_mm=thickness)
