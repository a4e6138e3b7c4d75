"""A truss with its loads: all that stays the same when the timber changes."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from xltruss.analysis.pinned import PinnedTruss
from xltruss.analysis.stability import require_stable
from xltruss.design.gauges import Gauge, deflection_gauges, spread_gauge
from xltruss.design.scheme import Scheme
from xltruss.joints.system import JointLayout
from xltruss.project.project import Project
from xltruss.roof.actions import Loader
from xltruss.roof.connections import connections_of
from xltruss.roof.pieces import sizing_groups, timber_pieces
from xltruss.roof.restraints import restraints
from xltruss.roof.surface import Roof
from xltruss.standards.combinations import ActionLabel, CombinationTable
from xltruss.standards.standard import Standard
from xltruss.standards.subjects import Bending
from xltruss.units import METRE

Tabulate = Callable[[tuple[ActionLabel, ...]], CombinationTable]


class LoadedTruss:
    def __init__(self, project: Project, standard: Standard, scheme: Scheme, tabulate: Tabulate) -> None:
        inputs, shape = project.inputs, scheme.shape
        self.project, self.inputs, self.standard, self.shape = project, inputs, standard, shape
        self.truss = truss = scheme.form.truss(project, shape)
        overhang = shape.layout.overhang if shape.layout else inputs.overhang_mm
        self.roof = Roof(truss, inputs.spacing_m * METRE, overhang) if truss.purlin_nodes else None

        stock_length = inputs.stock_length_m * METRE
        self.pieces = timber_pieces(truss, stock_length, inputs.bearing_length_mm) if scheme.joints else []
        self.connections = connections_of(truss, self.pieces, stock_length) if scheme.joints else None
        self.statics = PinnedTruss(truss, self.roof, self.connections)
        if shape.layout is None:  # the standard trusses are stable, and wholly roofed, by construction
            require_stable(self.statics.kinematics)
            if self.roof:
                self.roof.require_whole()

        self.wind = standard.wind(project, self.roof)
        self.actions = standard.actions(Loader(project, truss, self.roof), self.wind)
        self.loads = np.array([action.loads.ravel() for action in self.actions])  # [case, degree of freedom]
        labels = (ActionLabel(name=one.name, kind=one.kind, duration=one.duration) for one in self.actions)
        self.table = tabulate(tuple(labels))

        self.groups, self.group_of = sizing_groups(truss, inputs.grouping, self.pieces)
        self.group_lengths = np.bincount(self.group_of, truss.lengths)
        self.restraints = restraints(truss, inputs, self.pieces) if standard.designs_details else None
        self.lengths_out_of_plane = self.restraints.buckling_lengths if self.restraints else truss.lengths
        self.is_main = np.array([role != "web" or inputs.webs_are_main for role in truss.roles])

    @cached_property
    def bending(self) -> Bending | None:
        """Each panel is taken as simply supported, so its bending depends on no section."""
        bent = {number: action for number, action in enumerate(self.actions) if action.moments is not None}
        if not bent:
            return None
        factors = self.table.timber[:, list(bent)]
        moments = factors @ np.array([action.moments for action in bent.values()])
        shears = factors @ np.array([action.shears for action in bent.values()])
        members, combinations = np.flatnonzero(moments.any(axis=0)), np.flatnonzero(moments.any(axis=1))
        if not len(members):
            return None
        picked = np.ix_(combinations, members)
        return Bending(
            members=members,
            combinations=combinations,
            moments=moments[picked][..., None, None],
            shears=shears[picked][..., None, None],
        )

    @cached_property
    def joint_layout(self) -> JointLayout:
        """Only the node's own load crosses the grain of a straight piece. At a kink, its own force does too."""
        truss, connections = self.truss, self.connections
        assert connections
        is_kinked = np.abs((connections.second_axes * connections.normals).sum(axis=1)) > 1e-9
        combined = (np.vstack([self.table.timber, self.table.full_wind]) @ self.loads).reshape(-1, *truss.xy.shape)
        self_weight = np.zeros((1, *truss.xy.shape))  # of any size, but it acts down
        self_weight[0, list(truss.purlin_nodes) or slice(None), 1] = -1
        at_connections = np.concatenate([combined, self_weight])[:, connections.nodes]
        crossing = (at_connections * connections.normals).sum(axis=2) * connections.load_shares
        return JointLayout(
            truss=truss,
            connections=connections,
            kmod=self.table.joint_kmod,
            pushed_forward=(crossing > 1e-6).any(axis=0) | is_kinked,
            pushed_back=(crossing < -1e-6).any(axis=0) | is_kinked,
        )

    @cached_property
    def gauges(self) -> list[Gauge]:
        found = list(deflection_gauges(self.truss, self.table, self.standard.criteria))
        if self.shape.typology == "scissors":
            found.append(spread_gauge(self.truss, self.table, self.inputs.spread_limit_mm))
        return found
