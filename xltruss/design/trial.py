"""Analysing and checking a batch of trial designs.

Joints and forces depend on each other: a joint has weight, slips, and attracts moment. So joints start as the least
that the direct forces need, and grow in rounds until the analysis that includes them asks for no more. That is done
first under the combinations that are likely to govern, which turns most designs down cheaply, and then under all.
"""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from xltruss.analysis.effects import Effects
from xltruss.analysis.springs import Springs
from xltruss.analysis.stiffness import apply
from xltruss.design.analysed import analysed
from xltruss.design.model import Model
from xltruss.design.strength import Strength
from xltruss.formula.check import CheckArray
from xltruss.formula.mechanics import second_moment
from xltruss.limits import settled
from xltruss.standards.combinations import UltimateSet
from xltruss.units import Floats, Ints

_MOST_ROUNDS = 8  # joints that have not settled by then are checked as they stand
_BATCH_ELEMENTS = 36_000  # keeps a batch's arrays in the processor's cache

# Once it has freed a large block, glibc keeps smaller ones for reuse. Without this, each batch faults in fresh pages.
np.empty(2_000_000)


@dataclass(frozen=True, eq=False, kw_only=True)
class Designs:
    """The sections and the hardware of each design of a batch."""

    thickness: Floats  # [group, design]
    height: Floats
    kit: Ints  # [design]

    def __len__(self) -> int:
        return len(self.kit)

    def __getitem__(self, which: slice | list[int]) -> "Designs":
        return Designs(thickness=self.thickness[:, which], height=self.height[:, which], kit=self.kit[which])

    def with_every_kit(self, model: Model) -> "Designs":
        """Return the first design once for each kit."""
        copies = self[[0] * model.kit_count]
        return Designs(thickness=copies.thickness, height=copies.height, kit=np.arange(model.kit_count))


@dataclass(frozen=True, eq=False, kw_only=True)
class JointState:
    """What one round hands to the next."""

    choice: Floats
    springs: Springs

    def __getitem__(self, which: list[int]) -> "JointState":
        springs = Springs(**{name: values[:, which] for name, values in vars(self.springs).items()})
        return JointState(choice=self.choice[..., which], springs=springs)


class Trial:
    """The designs under some combinations. `direct` solves each one's own equations, with no short cut."""

    def __init__(
        self,
        model: Model,
        designs: Designs,
        combinations: UltimateSet,
        direct: bool = False,
        start: JointState | None = None,
        most_rounds: int = _MOST_ROUNDS,
    ) -> None:
        loaded = model.loaded
        self.model, self.designs, self.combinations, self.is_direct = model, designs, combinations, direct
        self._thickness, self._height = designs.thickness[loaded.group_of], designs.height[loaded.group_of]
        self.mass: Floats = (loaded.group_lengths * model.density) @ (designs.thickness * designs.height)
        self._analyse(start)
        if start is None and (joints := self.strength.joints):
            self._analyse(JointState(choice=joints.choice, springs=joints.springs))
        for _ in range(most_rounds):
            joints = self.strength.joints
            if joints is None or (grown := joints.grown()) is joints:
                break
            self._analyse(JointState(choice=grown.choice, springs=grown.springs))

    def _analyse(self, joints: JointState | None) -> None:
        self.joint_state = joints
        springs = joints.springs if joints else None
        self.analysed = found = analysed(self.model, self._thickness, self._height, springs, self.is_direct)
        factors, height = self.combinations, self._height[..., None]
        on_timber = found.effects.combined(factors.timber)
        on_steel = on_timber if factors.has_one_wind else found.effects.combined(factors.full_wind)
        self.strength = Strength(
            model=self.model,
            combinations=factors.under(found.analyses),
            thickness=self._thickness[..., None],
            height=height,
            on_timber=on_timber,
            on_steel=on_steel,
            kit=self.designs.kit,
            neighbour_heights=height,
            extremes=found.along_members(factors.timber, on_timber),
            least_force_ever=found.least_force(factors.full_wind, on_steel),
            choice=joints.choice if joints else None,
        )

    @property
    def is_complete(self) -> bool:
        return self.combinations is self.model.loaded.table.strength

    def confirmed(self, which: list[int], direct: bool = False, may_grow: bool = True) -> "Trial":
        """Go on with some of the designs, under every combination."""
        start = self.joint_state[which] if self.joint_state else None
        rounds = _MOST_ROUNDS if may_grow and not self.is_complete else 0
        return Trial(self.model, self.designs[which], self.model.loaded.table.strength, direct, start, rounds)

    def _service(self, freedoms: Ints | slice) -> tuple[Effects, Floats]:
        joints = self.strength.joints
        slip = joints.slip_per_newton[..., 0] if joints and self.model.loaded.inputs.joint_slip else None
        return self.analysed.service(slip, freedoms)

    @cached_property
    def in_service(self) -> tuple[Effects, Floats]:
        """The effects, and the [case, degree of freedom, design] displacements."""
        return self._service(slice(None))

    @cached_property
    def gauge_readings(self) -> list[Floats]:
        """For each gauge, the signed displacement over its limit, as [combination, node, design, 1]."""
        loaded = self.model.loaded
        read = {id(gauge.freedoms): gauge.freedoms for gauge in loaded.gauges}  # most gauges read the same nodes
        by_case = {
            key: self.in_service[1][:, freedoms] if loaded.spans else self._service(freedoms)[1]
            for key, freedoms in read.items()
        }
        return [apply(gauge.factors, by_case[id(gauge.freedoms)])[..., None] / gauge.limits for gauge in loaded.gauges]

    def _sag_checks(self) -> list[CheckArray]:
        model, gauge, weights = self.model, self.model.loaded.sag_gauge, self.analysed.weights
        if gauge is None:
            return []
        alone = model.sags.fixed[..., None] if weights is None else model.sags.of(weights)
        rigidity = model.modulus * second_moment(self._thickness, self._height)
        return gauge.checks(alone, self.in_service[0], rigidity, self.in_service[1])

    @cached_property
    def checks(self) -> list[CheckArray]:
        read = zip(self.model.loaded.gauges, self.gauge_readings, strict=True)
        return [*self.strength.checks, *(gauge.check(readings) for gauge, readings in read), *self._sag_checks()]

    @cached_property
    def utilisation(self) -> Floats:
        """The worst check of each design. The purlin is apart: see Model.fixed_utilisation."""
        return settled(reduce(np.maximum, (check.ratio.max(axis=0)[:, 0] for check in self.checks)))

    @cached_property
    def ratios(self) -> Floats:
        """Every check, as [design, check]."""
        return settled(np.concatenate([check.ratio for check in self.checks])[..., 0].T)

    @cached_property
    def hardware_cost(self) -> Floats:
        """The joints of one truss."""
        return self.strength.joints.cost if self.strength.joints else np.zeros(len(self.designs))

    @cached_property
    def objective(self) -> Floats:
        model = self.model
        timber = model.fixed + model.per_kg * self.mass
        return timber + model.per_hardware * self.hardware_cost if model.by_cost else timber


def screened(model: Model, designs: Designs) -> Trial:
    """A design that fails here fails. One that passes has yet to be `confirmed`, and its objective can only rise."""
    return Trial(model, designs, model.likely_to_govern)


@dataclass(frozen=True, eq=False, kw_only=True)
class Verdicts:
    objective: Floats
    ratios: Floats  # [design, check]

    @property
    def utilisation(self) -> Floats:
        return np.asarray(self.ratios.max(axis=1))


def judged(model: Model, designs: Designs) -> Verdicts:
    """Screen the designs, and confirm each one that passes."""
    first = screened(model, designs)
    objective, ratios = first.objective, first.ratios
    if not first.is_complete and (hopeful := np.flatnonzero(first.utilisation <= 1).tolist()):
        second = first.confirmed(hopeful)
        objective[hopeful] = second.objective
        ratios[hopeful, 0] = np.maximum(ratios[hopeful, 0], second.utilisation * (second.utilisation > 1))
    return Verdicts(objective=objective, ratios=ratios)


def batch_size(model: Model) -> int:
    loaded, statics = model.loaded, model.loaded.statics
    if not statics.kinematics.is_dense:
        return 4
    effects = len(loaded.truss.lengths) + 2 * len(loaded.truss.supported_nodes)
    effects += 2 * len(loaded.connections.each) if loaded.connections else 0
    matrix = 0 if model.is_superposed else len(loaded.truss.fixed) ** 2 // 4
    return max(24, _BATCH_ELEMENTS // (len(model.likely_to_govern.names) * effects + matrix))


def best_kit(model: Model, design: Designs) -> Trial:
    """Return the design in full, with the kit that passes at least cost (weight, if unpriced), or else fails least."""
    tried = screened(model, design.with_every_kit(model))

    def cost(trial: Trial) -> Floats:
        is_unpriced = np.isnan(tried.hardware_cost).any()
        return (
            trial.joint_state.springs.weight.sum(axis=0) if is_unpriced and trial.joint_state else trial.hardware_cost
        )

    floors = cost(tried)
    ranked: list[tuple[float, float, int, Trial]] = []
    for kit in np.lexsort((floors, np.maximum(tried.utilisation, 1))).tolist():
        passes_screen = bool(tried.utilisation[kit] <= 1)
        # Confirming only adds to a kit's cost and utilisation, so one that is behind already cannot win.
        if ranked and min(ranked)[:2] <= (max(tried.utilisation[kit], 1), floors[kit]):
            break
        full = tried.confirmed([kit], direct=True, may_grow=passes_screen)
        ranked.append((max(float(full.utilisation[0]), 1), float(cost(full)[0]), kit, full))
        if not passes_screen:
            break
    return min(ranked)[-1]
