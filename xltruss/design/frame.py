"""A truss with its loads: all that stays the same when the timber changes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.analysis.stability import require_stable
from xltruss.analysis.stiffness import Kinematics, force_influence
from xltruss.checks.joints import Jointing
from xltruss.checks.members import Bending, Framing
from xltruss.design.methods import METHODS, has_joints
from xltruss.design.table import CombinationTable
from xltruss.design.variants import Shape
from xltruss.geometry.connections import IN_SPAN, connections
from xltruss.geometry.custom import custom_truss, require_roof_sized
from xltruss.geometry.pieces import sizing_groups, timber_pieces
from xltruss.geometry.restraints import restraints
from xltruss.geometry.truss import Truss
from xltruss.geometry.typologies import standard_truss
from xltruss.loads.combinations import Actions
from xltruss.loads.roof import Roof
from xltruss.project.project import Project, steel
from xltruss.units import METRE, Floats, Ints

MOST_SUPERPOSED_MEMBERS = 600  # influence matrices are dense


@dataclass(frozen=True, eq=False)
class Gauge:
    """A limit on displacement."""

    name: str
    clause: str
    freedoms: Ints
    subjects: tuple[str, ...]
    combinations: tuple[str, ...]
    factors: Floats  # [combination, case]
    limits: Floats  # [combination, node, 1, 1]


def _truss(project: Project, shape: Shape) -> Truss:
    if shape.layout is None:
        require_roof_sized(project.nodes, project.members)
        return custom_truss(project.nodes, project.members)
    span, rise = project.inputs.span_m * METRE, project.inputs.scissors_rise_ratio
    return standard_truss(shape.typology, span, shape.slope_deg, shape.layout.panels, shape.hanger, rise)


class Frame:
    """Its `quantities` are the member forces, then the supports' reactions, then the forces on the bolt groups."""

    def __init__(self, project: Project, shape: Shape, tables: dict[Actions, CombinationTable]) -> None:
        inputs = project.inputs
        self.project, self.inputs, self.shape, self.method = project, inputs, shape, METHODS[inputs.method]
        self.truss = truss = _truss(project, shape)
        self.kinematics = Kinematics(truss)
        if shape.layout is None:
            require_stable(self.kinematics)
        overhang = shape.layout.overhang if shape.layout else inputs.overhang_mm
        self.roof = Roof(truss, inputs.spacing_m * METRE, overhang) if truss.purlin_nodes else None
        if self.roof:
            self.roof.require_whole()
        self.wind = self.method.wind(inputs, project.openings, self.roof)
        self.cases = self.method.cases(project, truss, self.roof, self.wind)
        self.loads = np.array([case.loads.ravel() for case in self.cases])  # [case, degree of freedom]
        actions = tuple((case.name, case.action) for case in self.cases)
        if actions not in tables:
            tables[actions] = CombinationTable(self.method.combinations(inputs, actions), [name for name, _ in actions])
        self.table = tables[actions]

        self.stock_length = inputs.stock_length_m * METRE
        self.pieces = timber_pieces(truss, self.stock_length, inputs.bearing_length_mm) if has_joints(inputs) else []
        self.groups, self.group_of = sizing_groups(truss, inputs.grouping, self.pieces)
        self.group_lengths = np.bincount(self.group_of, truss.lengths)
        self.restraints = restraints(truss, inputs, self.pieces) if self.method.details else None
        self.framing = Framing(
            ids=truss.member_ids,
            lengths=truss.lengths[:, None, None],
            lengths_out_of_plane=(self.restraints.buckling_lengths if self.restraints else truss.lengths)[
                :, None, None
            ],
            is_main=np.array([role != "web" or inputs.webs_are_main for role in truss.roles]),
            combinations=self.table.names,
            kmod=self.table.kmod,
            bending=self._bending(),
        )
        self.jointing = self._jointing() if self.pieces else None

        self.reaction_freedoms = (2 * np.array(truss.supported_nodes)[:, None] + (0, 1)).ravel()
        members, groups = len(truss.lengths), len(self.jointing.subjects) if self.jointing else 0
        edges = np.cumsum([0, members, len(self.reaction_freedoms), groups, groups]).tolist()
        self.forces, self.reactions, self.along, self.across = map(slice, edges, edges[1:])
        self.is_superposed = truss.is_determinate and members <= MOST_SUPERPOSED_MEMBERS

    def _bending(self) -> Bending | None:
        bent = [number for number, case in enumerate(self.cases) if case.moments is not None]
        if not bent:
            return None
        factors = self.table.timber[:, bent]
        moments = factors @ np.array([self.cases[number].moments for number in bent])
        shears = factors @ np.array([self.cases[number].shears for number in bent])
        members, combinations = np.flatnonzero(moments.any(axis=0)), np.flatnonzero(moments.any(axis=1))
        picked = np.ix_(combinations, members)
        if not len(members):
            return None
        return Bending(members, combinations, moments[picked][..., None, None], shears[picked][..., None, None])

    def _jointing(self) -> Jointing:
        truss, groups = self.truss, connections(self.truss, self.pieces, self.stock_length)
        normals = _normals(groups.axes)
        kinked = np.abs((groups.second_axes * normals).sum(axis=1)) > 1e-9
        # Only the node's own load crosses the grain of a straight piece. Self-weight is of any size, but acts down.
        weighed = np.zeros_like(truss.xy)
        weighed[list(truss.purlin_nodes) or slice(None), 1] = -1
        combined = (np.vstack([self.table.timber, self.table.steel]) @ self.loads).reshape(-1, *truss.xy.shape)
        crossing = (np.concatenate([combined, weighed[None]])[:, groups.nodes] * normals).sum(axis=2)
        crossing *= groups.load_shares
        forward, back = (((sign * crossing) > 1e-6).any(axis=0) | kinked for sign in (1, -1))
        subjects = tuple(
            f"{name}{'ab'[number % 2]}" if node == IN_SPAN else f"{name}:{truss.member_ids[member]}"
            for number, (name, node, member) in enumerate(
                zip(groups.names, groups.nodes, groups.members[:, 0], strict=True)
            )
        )
        steels = (steel(self.project, self.inputs.bolt_steel), steel(self.project, self.inputs.plate_steel))
        across, both = (flags.astype(float)[:, None, None] for flags in (forward | back, forward & back))
        return Jointing(groups, subjects, across, both, 1.0 * forward - back, self.table.joint_kmod, *steels)

    @cached_property
    def gauges(self) -> list[Gauge]:
        truss, service = self.truss, self.table.service

        def gauge(name: str, clause: str, freedoms: Ints, limits: dict[int, Floats]) -> Gauge:
            subjects = tuple(truss.node_ids[freedom // 2] for freedom in freedoms.tolist())
            names, factors = tuple(service[row].name for row in limits), self.table.deflection[list(limits)]
            return Gauge(
                name, clause, freedoms, subjects, names, factors, np.array([*limits.values()])[..., None, None]
            )

        vertical = self.kinematics.free[self.kinematics.free % 2 == 1]
        beyond = truss.on_cantilever[vertical // 2]
        gauged = {f"deflection_{one.kind}": (vertical[~beyond], {one.kind}) for one in service}
        gauged["deflection_cantilever"] = (vertical[beyond], {one.kind for one in service})
        found = []
        for name, (freedoms, kinds) in gauged.items():
            spans = truss.node_spans[freedoms // 2]
            limits = {row: one.deflection_limit(spans) for row, one in enumerate(service) if one.kind in kinds}
            if len(freedoms):
                found.append(gauge(name, "NBR 7190-1 8.2", freedoms, limits))
        if self.shape.typology == "scissors":
            roller = np.array([2 * truss.supports.index("roller")])
            rows = [row for row, one in enumerate(service) if one.kind in ("instant", "final")]
            found.append(
                gauge("spread", "spread_limit_mm", roller, dict.fromkeys(rows, np.array([self.inputs.spread_limit_mm])))
            )
        return found

    @cached_property
    def bearing_members(self) -> Ints:
        """At each support, the member that lies flattest."""
        meeting = self.truss.meeting
        return np.array([min(meeting[node], key=lambda arm: abs(arm[2]))[0] for node in self.truss.supported_nodes])

    def weight_amounts(self, member_weights: Floats) -> Floats:
        """Reduce [member, design] to what self-weight depends on: the total alone, if the purlin nodes share it."""
        return member_weights.sum(axis=0, keepdims=True) if self.roof else member_weights

    def weight_loads(self, amounts: Floats) -> Floats:
        """Return the truss's own weight as [degree of freedom, design]."""
        if self.roof:
            return self.roof.weight_shares().reshape(-1, 1) * amounts
        loads = np.zeros((len(self.truss.fixed), amounts.shape[1]))
        np.subtract.at(loads, 2 * self.truss.ends.ravel() + 1, np.repeat(amounts / 2, 2, axis=0))
        return loads

    def quantities(self, forces: Floats, loads: Floats) -> Floats:
        """From [member, ...] and [degree of freedom, ...], return [quantity, ...]."""
        shape = (-1, *(1,) * (forces.ndim - 1))
        held = self.truss.fixed[self.reaction_freedoms].reshape(shape)
        parts = [forces, (self.kinematics.nodal_loads(forces) - loads)[self.reaction_freedoms] * held]
        if self.jointing:
            groups = self.jointing.connections
            for direction, first in ((groups.axes, 1), (_normals(groups.axes), 0)):
                second = (groups.second_axes * direction).sum(axis=1).reshape(shape)
                x, y = (groups.load_shares[:, None] * direction).T
                own = x.reshape(shape) * loads[2 * groups.nodes] + y.reshape(shape) * loads[2 * groups.nodes + 1]
                parts.append(first * forces[groups.members[:, 0]] + second * forces[groups.members[:, 1]] + own)
        return np.concatenate(parts)

    def slip_effects(self, along: Floats, across: Floats) -> tuple[Floats, Floats]:
        """The transpose of `quantities`: slips [group, case, design] lengthen members, and shift loaded nodes."""
        assert self.jointing
        groups = self.jointing.connections
        slip = along[:, None] * groups.axes[..., None, None] + across[:, None] * _normals(groups.axes)[..., None, None]
        growth = np.zeros((len(self.truss.lengths), *along.shape[1:]))
        np.add.at(growth, groups.members[:, 0], along)
        np.add.at(growth, groups.members[:, 1], (slip * groups.second_axes[..., None, None]).sum(axis=1))
        shift = np.zeros((len(self.truss.node_ids), *slip.shape[1:]))
        np.add.at(shift, groups.nodes, slip * groups.load_shares[:, None, None, None])
        return growth, shift.reshape(-1, *along.shape[1:]) * ~self.truss.fixed[:, None, None]

    @cached_property
    def influence(self) -> Floats:
        """Each quantity under a unit load at each degree of freedom. Only for a superposed frame."""
        return self.quantities(force_influence(self.kinematics), np.eye(len(self.truss.fixed)))

    @cached_property
    def weight_influence(self) -> Floats:
        """Each quantity for each newton of each of the `weight_amounts`."""
        return self.influence @ self.weight_loads(np.eye(1 if self.roof else len(self.truss.lengths)))


def _normals(axes: Floats) -> Floats:
    return np.asarray(axes[:, ::-1] * (-1, 1))
