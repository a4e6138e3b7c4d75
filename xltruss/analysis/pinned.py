"""A truss that is hinged at every node, and loaded there."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.analysis.effects import Effects
from xltruss.analysis.stiffness import Kinematics, Solution, force_influence, solve
from xltruss.roof.connections import Connections
from xltruss.roof.surface import Roof
from xltruss.roof.truss import Truss
from xltruss.units import Floats, Ints

MOST_SUPERPOSED_MEMBERS = 600  # influence matrices are dense


class PinnedTruss:
    """The statics, which no section changes."""

    def __init__(self, truss: Truss, roof: Roof | None, connections: Connections | None) -> None:
        self.truss, self.roof, self.connections = truss, roof, connections
        self.kinematics = Kinematics(truss)
        # A determinate truss has the same forces whatever its sections, so one solution serves every design.
        self.is_superposed = truss.is_determinate and not truss.tails and len(truss.lengths) <= MOST_SUPERPOSED_MEMBERS

    def weight_amounts(self, member_weights: Floats, joint_weights: Floats | None) -> Floats:
        """Return what self-weight depends on: the timber's total alone if purlins share it, then each node's joint."""
        timber = member_weights.sum(axis=0, keepdims=True) if self.roof else member_weights
        if self.connections is None:
            return timber
        none = np.zeros((len(self.truss.node_ids), timber.shape[1]))
        return np.concatenate([timber, none if joint_weights is None else joint_weights])

    def weight_loads(self, amounts: Floats) -> tuple[Floats, Floats]:
        """Return the weight of the timber and that of the joints, each as [degree of freedom, design]."""
        nodes, count = len(self.truss.node_ids), 1 if self.roof else len(self.truss.lengths)
        timber, joints = np.zeros((2, nodes, 2, amounts.shape[1]))
        if self.roof:
            timber += self._weight_shares[..., None] * amounts[0]
        else:
            np.subtract.at(timber[:, 1], self.truss.ends.ravel(), np.repeat(amounts[:count] / 2, 2, axis=0))
        if self.connections:
            joints[:, 1] = -amounts[count:]
        return timber.reshape(2 * nodes, -1), joints.reshape(2 * nodes, -1)

    @cached_property
    def _weight_shares(self) -> Floats:
        assert self.roof
        return self.roof.weight_shares()

    def effects(self, axial: Floats, loads: Floats, on_timber: Floats) -> Effects:
        """From [member, case, design] forces, and the [degree of freedom, case, design] loads that they balance.

        `on_timber` is the part of those loads that reaches a joint through its fasteners: all but its own weight.
        """
        truss, by_node = self.truss, (-1, 2, *loads.shape[1:])
        unbalanced = (self.kinematics.nodal_loads(axial) - loads) * truss.fixed[:, None, None]
        reactions = unbalanced.reshape(by_node)[truss.supported_nodes]
        along = across = axial[:0]
        if joined := self.connections:
            # A piece pulls on its joint with the force of each of its members, and brings its share of the load.
            pull = joined.axes[..., None, None] * axial[joined.members, None]
            pull += joined.second_axes[..., None, None] * axial[joined.second_members, None]
            pull += joined.load_shares[:, None, None, None] * on_timber.reshape(by_node)[joined.nodes]
            along = (pull * joined.axes[..., None, None]).sum(axis=1)
            across = (pull * joined.normals[..., None, None]).sum(axis=1)
        return Effects.of(
            axial=axial, reaction_x=reactions[:, 0], reaction_y=reactions[:, 1], along=along, across=across
        )

    def slip_effects(self, along: Floats, across: Floats) -> tuple[Floats, Floats]:
        """The transpose of `effects`: slips [connection, case, design] lengthen members, and shift loaded nodes."""
        joined = self.connections
        assert joined
        slip = along[:, None] * joined.axes[..., None, None] + across[:, None] * joined.normals[..., None, None]
        growth = np.zeros((len(self.truss.lengths), *along.shape[1:]))
        np.add.at(growth, joined.members, along)
        np.add.at(growth, joined.second_members, (slip * joined.second_axes[..., None, None]).sum(axis=1))
        shift = np.zeros((len(self.truss.node_ids), *slip.shape[1:]))
        np.add.at(shift, joined.nodes, slip * joined.load_shares[:, None, None, None])
        return growth, shift.reshape(-1, *along.shape[1:]) * ~self.truss.fixed[:, None, None]

    @cached_property
    def unit_effects(self) -> Effects:
        """The effects of a unit load at each degree of freedom, as [degree of freedom, subject]. Only if superposed."""
        unit_loads = np.eye(len(self.truss.fixed))[..., None]
        found = self.effects(force_influence(self.kinematics)[..., None], unit_loads, unit_loads)
        return found.like(found.values[..., 0])

    @cached_property
    def weight_effects(self) -> Floats:
        """The effects of each newton of each of the `weight_amounts`, as [effect, amount]."""
        timber, joints = self.weight_loads(
            np.eye(len(self.weight_amounts(np.ones((len(self.truss.lengths), 1)), None)))
        )
        if self.connections is None:
            return np.asarray(self.unit_effects.values.T @ timber)
        loads = timber + joints
        axial = self.unit_effects.axial.T @ loads
        return self.effects(axial[..., None], loads[..., None], timber[..., None]).values[..., 0].T


@dataclass(frozen=True, eq=False, kw_only=True)
class PinnedResponse:
    """A pinned truss under its load cases. The first case is self-weight, to which each design adds its own."""

    statics: PinnedTruss
    loads: Floats  # [case, degree of freedom]
    modulus: float

    @cached_property
    def fixed_effects(self) -> Floats:
        """[case, effect], without the truss's own weight. Only if superposed."""
        return np.asarray(self.loads @ self.statics.unit_effects.values)

    def flexibility(self, area: Floats) -> Floats:
        """L / EA, as [member, design]."""
        return np.asarray(self.statics.truss.lengths[:, None] / self.modulus / area)


class PinnedSolution:
    """A batch of designs, by superposition where that is valid, unless `direct` asks for the stiffness method."""

    def __init__(self, response: PinnedResponse, area: Floats, amounts: Floats, direct: bool) -> None:
        self._response, self._statics, self._amounts = response, response.statics, amounts
        self._flexibility = response.flexibility(area)
        self._by_stiffness: Solution | None = None
        if self._statics.is_superposed and not direct:
            values = np.repeat(response.fixed_effects[:, :, None], area.shape[1], axis=2)
            values[0] += self._statics.weight_effects @ amounts
            self.effects = self._statics.unit_effects.like(values)
        else:
            self._by_stiffness = solve(self._statics.kinematics, 1 / self._flexibility, self.loads)
            self.effects = self._statics.effects(self._by_stiffness.forces, *self._loads)

    @cached_property
    def _loads(self) -> tuple[Floats, Floats]:
        timber, joints = self._statics.weight_loads(self._amounts)
        on_timber = np.repeat(self._response.loads.T[:, :, None], self._amounts.shape[1], axis=2)
        on_timber[:, 0] += timber
        loads = on_timber.copy()
        loads[:, 0] += joints
        return loads, on_timber

    @property
    def loads(self) -> Floats:
        """[degree of freedom, case, design]"""
        return self._loads[0]

    def displacements(self, freedoms: Ints | slice, slip_per_newton: Floats | None) -> Floats:
        """[case, degree of freedom, design]. Slip adds to them, and is taken to leave the forces as they are."""
        effects, statics = self.effects, self._statics
        if self._by_stiffness is None:
            # Virtual work: each deformation, times the same effect under a unit load.
            unit = statics.unit_effects
            total = unit.axial[freedoms] @ (effects.axial * self._flexibility)
            if slip_per_newton is not None:
                is_free = ~statics.truss.fixed[freedoms, None]
                total += (unit.along[freedoms] * is_free) @ (effects.along * slip_per_newton)
                total += (unit.across[freedoms] * is_free) @ (effects.across * slip_per_newton)
            return np.asarray(total)
        total = self._by_stiffness.displacements
        if slip_per_newton is not None:
            slips = ((force * slip_per_newton).swapaxes(0, 1) for force in (effects.along, effects.across))
            growth, shift = statics.slip_effects(*slips)
            total = total + self._by_stiffness.from_elongations(growth) + shift
        return total[freedoms].swapaxes(0, 1)
