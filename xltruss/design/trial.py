"""Analysing and checking a batch of trial designs."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from xltruss.analysis.pinned import PinnedSolution
from xltruss.analysis.stiffness import apply
from xltruss.design.model import Model
from xltruss.design.strength import Strength
from xltruss.formula.check import CheckArray
from xltruss.limits import settled
from xltruss.units import GRAVITY, Floats, Ints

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


class Trial:
    """`direct` asks for the stiffness method, where a search would take a short cut."""

    def __init__(self, model: Model, designs: Designs, direct: bool = False) -> None:
        loaded, table = model.loaded, model.loaded.table
        self.model, self.designs = model, designs
        thickness, height = designs.thickness[loaded.group_of], designs.height[loaded.group_of]
        area = thickness * height
        masses = area * (loaded.truss.lengths[:, None] * model.density)
        self.mass: Floats = masses.sum(axis=0)
        self.solution = PinnedSolution(model.response, area, masses * GRAVITY, direct)
        on_timber = self.solution.effects.combined(table.timber)
        self.strength = Strength(
            model=model,
            thickness=thickness[..., None],
            height=height[..., None],
            on_timber=on_timber,
            on_steel=on_timber if table.full_wind is table.timber else self.solution.effects.combined(table.full_wind),
            kit=designs.kit,
            neighbour_heights=height[..., None],
        )

    def displacements(self, freedoms: Ints | slice = slice(None)) -> Floats:
        """[case, degree of freedom, design]"""
        joints = self.strength.joints
        slips = joints.slip_per_newton[..., 0] if joints and self.model.loaded.inputs.joint_slip else None
        return self.solution.displacements(freedoms, slips)

    @cached_property
    def gauge_readings(self) -> list[Floats]:
        """For each gauge, the signed displacement over its limit, as [combination, node, design, 1]."""
        gauges = self.model.loaded.gauges
        # Most gauges read the same nodes.
        read = {id(gauge.freedoms): gauge.freedoms for gauge in gauges}
        by_case = {key: self.displacements(freedoms) for key, freedoms in read.items()}
        return [apply(gauge.factors, by_case[id(gauge.freedoms)])[..., None] / gauge.limits for gauge in gauges]

    @cached_property
    def checks(self) -> list[CheckArray]:
        read = zip(self.model.loaded.gauges, self.gauge_readings, strict=True)
        return self.strength.checks + [gauge.check(readings) for gauge, readings in read]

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


def batch_size(model: Model) -> int:
    loaded, statics = model.loaded, model.loaded.statics
    if not statics.kinematics.is_dense:
        return 4
    effects = len(loaded.truss.lengths) + 2 * len(loaded.truss.supported_nodes)
    effects += 2 * len(loaded.connections.each) if loaded.connections else 0
    matrix = 0 if statics.is_superposed else len(loaded.truss.fixed) ** 2 // 4
    return max(16, _BATCH_ELEMENTS // (len(loaded.table.names) * effects + matrix))


def best_kit(model: Model, design: Designs) -> Designs:
    """Return the design with the kit that passes at least cost (least steel, if unpriced), or else fails least."""
    if not model.joints:
        return design
    designs = design.with_every_kit(model)
    tried = Trial(model, designs)
    cost = tried.hardware_cost
    if np.isnan(cost).any() and tried.strength.joints:
        cost = tried.strength.joints.mass.sum(axis=0)[:, 0]
    return designs[[int(np.lexsort((cost, np.maximum(tried.utilisation, 1)))[0])]]
