"""A truss with its loads: all that stays the same when the timber changes."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from xltruss.analysis.frame import Frame
from xltruss.analysis.pinned import PinnedTruss
from xltruss.analysis.spans import Spans
from xltruss.analysis.stability import require_stable, require_stable_frame
from xltruss.design.gauges import Gauge, deflection_gauges, spread_gauge
from xltruss.design.sag import SagGauge
from xltruss.design.scheme import Scheme
from xltruss.errors import refusal
from xltruss.joints.system import JointLayout
from xltruss.project.project import Project, roofing
from xltruss.project.spacing import on_battens
from xltruss.roof.actions import PERMANENT, Loader
from xltruss.roof.battened import BattenedRoof, battened_roof
from xltruss.roof.bays import carried_share, spacing_of
from xltruss.roof.connections import connections_of
from xltruss.roof.layout import RIDGE_PURLIN_DROP
from xltruss.roof.loading import Loading
from xltruss.roof.pieces import Run, members_as_pieces, sizing_groups, straight_runs, timber_pieces
from xltruss.roof.restraints import Restraints, bays, free_hinges, held_by_battens, lengths_in_plane, restraints
from xltruss.roof.splices import equal_parts, least_strained
from xltruss.roof.spread import spread_webs
from xltruss.roof.surface import Roof
from xltruss.roof.tails import with_tails, without_tails
from xltruss.roof.truss import Station, Truss
from xltruss.secondary.braced_bays import beside_braced_bay, with_gable_wind
from xltruss.secondary.braced_groups import BracedGroups
from xltruss.standards.combinations import ActionLabel, CombinationTable
from xltruss.standards.standard import Standard
from xltruss.standards.subjects import ROUND_OFF_FORCE
from xltruss.units import METRE, Bools, Floats, Ints

Tabulate = Callable[[tuple[ActionLabel, ...]], CombinationTable]


class LoadedTruss:
    def __init__(self, project: Project, standard: Standard, scheme: Scheme, tabulate: Tabulate) -> None:
        if scheme.spacing:
            project = replace(project, inputs=replace(project.inputs, spacing_m=scheme.spacing))
        inputs, shape = project.inputs, scheme.shape
        self.project, self.inputs, self.standard, self.shape = project, inputs, standard, shape
        self.is_continuous = standard.checks_bending and inputs.analysis == "continuous"
        self.truss, self.roof = self._roofed(scheme)
        truss, self.is_on_steel = self.truss, bool(scheme.joints and scheme.joints.traits.on_steel_seat)

        stock_length = inputs.stock_length_m * METRE
        self.pieces = self._pieces(scheme, stock_length)
        stiff_splices = self._stiff_splices(scheme, stock_length)
        splices = equal_parts(truss, stock_length) if stiff_splices is None else stiff_splices
        self.connections = (
            connections_of(truss, self.pieces, splices, at_tips=not self.is_on_steel) if scheme.joints else None
        )
        self.splices = splices if scheme.joints else []  # between nodes
        self.statics = PinnedTruss(truss, self.roof, self.connections)
        # Every node of a standard truss is held by a web, and it is stable and wholly roofed, by construction.
        self.bays = bays(truss) if self.is_continuous and shape.layout is None else []
        self._is_known_stable = False
        if shape.layout is None:
            self.require_stable()
            if self.roof:
                self.roof.require_whole()

        if self.inputs.tank_litres and not self.roof:
            raise refusal("no_roof_for_load", "tank_litres")

        heel = self.roof.heel if self.roof else 0.0
        raised = replace(inputs, eaves_height_m=inputs.eaves_height_m + heel / METRE)
        self.wind = standard.wind(replace(project, inputs=raised) if heel else project, self.roof)
        self.actions = standard.actions(Loader(project, truss, self.roof, standard.durations(inputs)), self.wind)
        self.is_braced = bool(standard.designs_details and scheme.joints and inputs.bracing == "designed")
        if self.roof and self.is_braced and inputs.bracing_on_trusses:
            self.actions = with_gable_wind(self.actions, self.wind, self._from_gable_wind(self.roof))
        self.loads = np.array([one.loading.lumped(truss).ravel() for one in self.actions])  # [case, degree of freedom]
        labels = (ActionLabel(one.name, one.kind, one.duration, one.presses) for one in self.actions)
        self.table = tabulate(tuple(labels))
        self._require_analysable()

        self.groups, self.group_of = sizing_groups(truss, inputs.grouping, self.pieces)
        self.in_group = self.group_of == np.arange(len(self.groups))[:, None]  # [group, member]
        self.is_web_group: Bools = ~self.in_group[:, np.array(truss.roles) != "web"].any(axis=1)
        self._set_leaves(scheme)
        self._with_other_leaves: dict[bytes, LoadedTruss] = {}
        self._in_common: dict[str, Any] = {}  # with those
        self.restraints = self._restraints(stiff_splices or ()) if standard.designs_details else None
        self.lengths_in_plane = lengths_in_plane(truss, self.bays)
        self.free_hinges = free_hinges(truss, self.bays, self.pieces)
        self.is_main = np.array([role != "web" or inputs.webs_are_main for role in truss.roles])

    @property
    def bulk(self) -> int:
        """A measure of the memory that its analysis takes."""
        return max(len(self.truss.lengths), 20) ** 2

    def _roofed(self, scheme: Scheme) -> tuple[Truss, Roof | None]:
        inputs, layout = self.inputs, self.shape.layout
        low, high = (layout.overhang, layout.high_overhang) if layout else (inputs.overhang_mm, inputs.high_overhang_mm)
        truss = scheme.form.truss(self.project, self.shape)
        is_battened = on_battens(inputs) and bool(truss.purlins)
        truss = with_tails(truss, low, high) if is_battened else truss
        if apart := scheme.joints and scheme.joints.traits.web_spread:
            truss = spread_webs(truss, apart)
        width = spacing_of(inputs) * METRE * carried_share(self.project)
        if is_battened:
            return truss, battened_roof(truss, width, (low, high), roofing(self.project), layout)
        drop = RIDGE_PURLIN_DROP if self.is_continuous else 0.0
        return truss, Roof(truss, width, low, drop, high) if truss.purlins else None

    def _from_gable_wind(self, roof: Roof) -> Loading:
        if isinstance(roof, BattenedRoof):
            return BracedGroups(self.inputs, self.standard.clauses, roof).on_top_chord(self.wind)
        return beside_braced_bay(self.inputs, self.standard.clauses, roof, self.wind)

    def _restraints(self, splices: Sequence[Station]) -> Restraints:
        if isinstance(self.roof, BattenedRoof):
            return held_by_battens(self.roof, self.inputs, self.pieces, splices)
        return restraints(self.truss, self.inputs, self.pieces, splices)

    def _pieces(self, scheme: Scheme, stock_length: float) -> list[Run]:
        if scheme.is_piecemeal:
            return members_as_pieces(self.truss)
        if scheme.joints and scheme.joints.traits.splices_in_span:
            return straight_runs(self.truss)
        if scheme.joints or self.is_continuous:
            return timber_pieces(self.truss, stock_length, self.inputs.bearing_length_mm)
        return []

    def _stiff_splices(self, scheme: Scheme, stock_length: float) -> list[Station] | None:
        """None unless the pieces are continuous through their splices."""
        if not (scheme.joints and scheme.joints.traits.splices_in_span):
            return None
        return [place for piece in self.pieces for place in least_strained(self.truss, piece, stock_length)]

    def _leaves(self, scheme: Scheme) -> Ints:
        if scheme.leaves:
            return np.array(scheme.leaves)
        paired, is_web = scheme.joints.traits.paired if scheme.joints else "", self.is_web_group[self.group_of]
        return np.asarray(1 + np.where(is_web, paired == "webs", paired == "chords"))

    def _set_leaves(self, scheme: Scheme) -> None:
        self.leaves = self._leaves(scheme)
        self.group_leaves = self.leaves[self.in_group.argmax(axis=1)]
        self.group_lengths = np.bincount(self.group_of, self.truss.lengths * self.leaves)  # of all their leaves

    def with_leaves_of(self, scheme: Scheme) -> "LoadedTruss":
        """Leaves change neither the loads nor the equations of equilibrium."""
        leaves = self._leaves(scheme).tobytes()
        if leaves == self.leaves.tobytes():
            return self
        if leaves not in self._with_other_leaves:
            self._with_other_leaves[leaves] = other = copy(self)
            other._with_other_leaves = {}
            other._set_leaves(scheme)
            vars(other).pop("joint_layout", None)
        return self._with_other_leaves[leaves]

    def require_stable(self) -> None:
        if self._is_known_stable:
            return
        if self.is_continuous:
            require_stable_frame(self.truss, self.pieces, self.bays)
        else:
            require_stable(self.statics.kinematics)
        self._is_known_stable = True

    def _require_analysable(self) -> None:
        """Refuse what would bend a member, if that bending would go unchecked."""
        if self.inputs.bearing_offset_mm and not self.is_continuous:
            raise refusal("needs_continuous", "bearing_offset_mm")
        between_nodes = [force for action in self.actions for force in action.loading.between_nodes]
        if not self.is_continuous and not all(force.may_move for force in between_nodes):
            is_purlins = len(self.truss.purlins) > len(self.truss.purlin_nodes)
            of_loads = "point_loads" if self.project.point_loads else "tank_litres"
            raise refusal("needs_bending", "panels_per_side" if is_purlins else of_loads)

    @cached_property
    def _loadings(self) -> list[Loading]:
        purlins = [self.roof.purlin_weights(1.0)] if self.roof else []
        return [*purlins, *(action.loading for action in self.actions)]

    @cached_property
    def loaded_between(self) -> Bools:
        """The members that carry more than their own weight between their nodes."""
        is_loaded = np.zeros(len(self.truss.lengths), dtype=bool)
        for loading in self._loadings if self.standard.checks_bending else ():
            is_loaded[[force.member for force in loading.between_nodes]] = True
            if loading.line_weights is not None:
                is_loaded |= loading.line_weights > 0
        return is_loaded

    @cached_property
    def spans(self) -> Spans | None:
        """None if no member is bent."""
        if "spans" not in self._in_common and (self.is_continuous or self.loaded_between.any()):
            self._in_common["spans"] = Spans(self.truss, self._loadings, self.statics.kinematics.is_dense)
        return self._in_common.get("spans")

    @cached_property
    def frame(self) -> Frame:
        assert self.spans
        if "frame" not in self._in_common:
            self._in_common["frame"] = Frame(self.spans, self.pieces, self.connections, self.inputs.bearing_offset_mm)
        frame: Frame = self._in_common["frame"]
        return frame

    def pinned_forces(self, loads: Floats) -> Floats | None:
        """From [..., degree of freedom] loads, each member's force if all were hinged. None if statics cannot tell."""
        truss = self.truss
        statics = self._without_tails if truss.tails else self.statics
        if not statics.is_superposed or len(self.bays) not in (0, len(truss.lengths)):
            return None
        if not truss.tails:
            return np.asarray(loads @ statics.unit_effects.axial)
        # A tip's load goes to the root of its tail.
        by_node = np.pad(statics.unit_effects.axial, ((0, 0), (0, len(truss.tails)))).reshape(-1, 2, len(truss.lengths))
        influence = np.concatenate([by_node, by_node[truss.ends[list(truss.tails), 1]]])
        return np.asarray(loads @ influence.reshape(len(truss.fixed), -1))

    @cached_property
    def _without_tails(self) -> PinnedTruss:
        return PinnedTruss(without_tails(self.truss), None, None)

    def _struts(self) -> Bools:
        gravity = self.loads[[action.kind in ("dead", "finishes", "live", "imposed") for action in self.actions]].sum(
            axis=0
        )
        forces = self.pinned_forces(gravity)
        return (
            np.array([role != "bottom" for role in self.truss.roles]) if forces is None else forces < -ROUND_OFF_FORCE
        )

    @cached_property
    def joint_layout(self) -> JointLayout:
        """A load at a node crosses the grain of the piece that brings it in. At a kink, the piece's own force does."""
        truss, connections, factors = self.truss, self.connections, self.table.strength
        assert connections
        is_kinked = np.abs((connections.second_axes * connections.normals).sum(axis=1)) > 1e-9
        combined = (np.vstack([factors.timber, factors.full_wind]) @ self.loads).reshape(-1, *truss.xy.shape)
        self_weight = np.zeros((1, *truss.xy.shape))  # of any size, but it acts down
        self_weight[0, list(truss.purlin_nodes) or slice(None), 1] = -1
        at_connections = np.concatenate([combined, self_weight])[:, connections.homes]
        crossing = (at_connections * connections.normals).sum(axis=2) * connections.load_shares
        levers = self.frame.bearing_levers if self.inputs.bearing_offset_mm else np.zeros(len(truss.xy))
        return JointLayout(
            truss=truss,
            pieces=self.pieces,
            connections=connections,
            leaves=self.leaves,
            group_of=self.group_of,
            is_strut=self._struts(),
            loaded_between=self.loaded_between,
            bearing_levers=levers[truss.supported_nodes],
            pushed_forward=(crossing > 1e-6).any(axis=0) | is_kinked,
            pushed_back=(crossing < -1e-6).any(axis=0) | is_kinked,
        )

    @cached_property
    def sag_gauge(self) -> SagGauge | None:
        is_read = self.loaded_between | np.array([role != "web" and self.is_continuous for role in self.truss.roles])
        if not (self.spans and is_read.any()):
            return None
        is_cambered = np.array([action.duration == PERMANENT for action in self.actions])
        camber = self.inputs.precamber_share * is_cambered
        return SagGauge(self.spans, np.flatnonzero(is_read), self.bays, self.table, camber, self.standard.criteria)

    @cached_property
    def gauges(self) -> list[Gauge]:
        found = list(deflection_gauges(self.truss, self.table, self.standard.criteria))
        if self.shape.typology == "scissors":
            found.append(spread_gauge(self.truss, self.table, self.inputs.spread_limit_mm))
        return found
