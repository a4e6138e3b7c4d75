"""Analysing and checking a batch of trial designs."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from xltruss.analysis.stiffness import Solution, apply, solve
from xltruss.checks.rating import Rating
from xltruss.design.model import Model
from xltruss.design.strength import Strength
from xltruss.limits import settled
from xltruss.units import GRAVITY, Floats, Ints

_BATCH_ELEMENTS = 36_000  # keeps a batch's arrays in the processor's cache

# Once it has freed a large block, glibc keeps smaller ones for reuse. Without this, each batch faults in fresh pages.
np.empty(2_000_000)


@dataclass(frozen=True, eq=False)
class Designs:
    thickness: Floats  # [group, design]
    height: Floats
    kit: Ints  # [design]

    def __len__(self) -> int:
        return len(self.kit)

    def __getitem__(self, which: slice | list[int]) -> "Designs":
        return Designs(self.thickness[:, which], self.height[:, which], self.kit[which])

    def with_every_kit(self, model: Model) -> "Designs":
        """Return the first design once for each kit."""
        copies = self[[0] * model.kit_count]
        return Designs(copies.thickness, copies.height, np.arange(model.kit_count))


class Evaluation:
    """A determinate truss is solved by superposition, unless `direct` asks for the stiffness method."""

    def __init__(self, model: Model, designs: Designs, direct: bool = False) -> None:
        frame = model.frame
        self.model, self.designs = model, designs
        thickness, height = designs.thickness[frame.group_of], designs.height[frame.group_of]
        lengths, area = frame.truss.lengths[:, None], thickness * height
        masses = area * (lengths * model.density)
        self.mass: Floats = masses.sum(axis=0)
        self._flexibility = (lengths / model.modulus) / area
        self._amounts = frame.weight_amounts(masses) * GRAVITY
        self._solution: Solution | None = None
        # [case, quantity, design]
        if frame.is_superposed and not direct:
            self.quantities = np.repeat(model.fixed_quantities[:, :, None], len(designs), axis=2)
            self.quantities[0] += frame.weight_influence @ self._amounts
        else:
            self._solution = solve(frame.kinematics, 1 / self._flexibility, self.loads)
            self.quantities = np.ascontiguousarray(frame.quantities(self._solution.forces, self.loads).swapaxes(0, 1))
        on_timber = apply(frame.table.timber, self.quantities)[..., None]
        on_steel = apply(frame.table.steel, self.quantities)[..., None] if frame.method.details else on_timber
        height = height[..., None]
        self.strength = Strength(model, thickness[..., None], height, on_timber, on_steel, designs.kit, height)

    @cached_property
    def loads(self) -> Floats:
        """[degree of freedom, case, design]"""
        loads = np.repeat(self.model.loads.T[:, :, None], len(self.designs), axis=2)
        loads[:, 0] += self.model.frame.weight_loads(self._amounts)
        return loads

    def displacements(self, freedoms: Ints | slice = slice(None)) -> Floats:
        """[case, degree of freedom, design]. Slip adds to them, and is taken to leave the forces as they are."""
        frame, patterns = self.model.frame, self.strength.patterns
        slips = []
        if patterns and frame.inputs.joint_slip:
            slips = [self.quantities[:, part] * patterns.flexibility[..., 0] for part in (frame.along, frame.across)]
        if self._solution is None:
            # Virtual work: each deformation, times the same quantity under a unit load.
            total = frame.influence[frame.forces, freedoms].T @ (self.quantities[:, frame.forces] * self._flexibility)
            for part, slip in zip((frame.along, frame.across), slips, strict=False):
                total += (frame.influence[part, freedoms] * ~frame.truss.fixed[freedoms]).T @ slip
            return total
        total = self._solution.displacements
        if slips:
            growth, shift = frame.slip_effects(*(slip.swapaxes(0, 1) for slip in slips))
            total = total + self._solution.from_elongations(growth) + shift
        return total[freedoms].swapaxes(0, 1)

    @cached_property
    def gauge_readings(self) -> list[Floats]:
        """For each gauge, the signed displacement over its limit, as [combination, node, design, 1]."""
        gauges = self.model.frame.gauges
        # Most gauges read the same nodes.
        moved = {id(gauge.freedoms): gauge.freedoms for gauge in gauges}
        by_case = {key: self.displacements(freedoms) for key, freedoms in moved.items()}
        return [apply(gauge.factors, by_case[id(gauge.freedoms)])[..., None] / gauge.limits for gauge in gauges]

    @cached_property
    def ratings(self) -> list[Rating]:
        return self.strength.ratings + [
            Rating(
                gauge.name, gauge.clause, "mm", gauge.subjects, np.abs(reading), 1.0, gauge.combinations, gauge.limits
            )
            for gauge, reading in zip(self.model.frame.gauges, self.gauge_readings, strict=True)
        ]

    @cached_property
    def utilisation(self) -> Floats:
        """The worst check of each design. The purlin is apart: see Model.fixed_utilisation."""
        return settled(reduce(np.maximum, (rating.ratio.max(axis=0)[:, 0] for rating in self.ratings)))

    @cached_property
    def ratios(self) -> Floats:
        """Every check, as [design, check]."""
        return settled(np.concatenate([rating.ratio for rating in self.ratings])[..., 0].T)

    @cached_property
    def hardware_cost(self) -> Floats:
        """The bolts and plates of one truss."""
        strength = self.strength
        if not strength.patterns:
            return np.zeros(len(self.designs))
        connections = strength.connection_cost(strength.patterns, strength.patterns.count).sum(axis=0)
        return np.asarray((connections + strength.anchor_cost)[:, 0])

    @cached_property
    def objective(self) -> Floats:
        model = self.model
        timber = model.fixed + model.per_kg * self.mass
        return timber + model.per_hardware * self.hardware_cost if model.by_cost else timber


def batch_size(model: Model) -> int:
    frame = model.frame
    elements = len(frame.table.names) * frame.across.stop
    if not frame.is_superposed and frame.kinematics.is_dense:
        elements += len(frame.truss.fixed) ** 2 // 4
    return max(16, _BATCH_ELEMENTS // elements) if frame.kinematics.is_dense else 4


def best_kit(model: Model, design: Designs) -> Designs:
    """Return the design with the kit that passes at least cost (least steel, if unpriced), or else fails least."""
    if not model.kits:
        return design
    trials = design.with_every_kit(model)
    tried = Evaluation(model, trials)
    cost = tried.hardware_cost
    if np.isnan(cost).any() and tried.strength.patterns:
        cost = tried.strength.patterns.plate_mass(tried.strength.setbacks).sum(axis=0)[:, 0]
    return trials[[int(np.lexsort((cost, np.maximum(tried.utilisation, 1)))[0])]]
