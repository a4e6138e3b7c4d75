"""One design, analysed again by the stiffness method and checked in full.

Whatever a search returns comes through here before anyone sees it.
"""

import math
from collections.abc import Sequence

import numpy as np

from xltruss.analysis.stability import require_stable
from xltruss.design import details, notes
from xltruss.design.cases import case_record
from xltruss.design.criteria import SPREAD
from xltruss.design.model import Model
from xltruss.design.trial import Designs, Trial, best_kit
from xltruss.errors import Problem, refusal
from xltruss.language import Message, tr
from xltruss.limits import settled
from xltruss.project.fields import as_typed
from xltruss.project.project import notices_of
from xltruss.result.records import Combination, Design, Member, Node, Result, Roofing
from xltruss.roof.actions import dead_pressure
from xltruss.standards.combinations import LoadCombination
from xltruss.units import KILONEWTON, METRE


class FinalDesign:
    def __init__(self, model: Model, design: Designs) -> None:
        self.model, self.loaded, self.truss = model, model.loaded, model.loaded.truss
        require_stable(self.loaded.statics.kinematics)
        self.tried = Trial(model, best_kit(model, design), direct=True)
        if not math.isfinite(self.tried.utilisation[0]):
            raise refusal("no_equilibrium", "members")
        self.displacements = self.tried.displacements()[..., 0]
        self.side_checks = [
            *(model.purlin.checks() if model.purlin else ()),
            *model.roofing_checks,
            *(model.joints.section_checks(design.thickness[:, 0].tolist()) if model.joints else ()),
        ]
        worst = max(self.tried.checks, key=lambda check: check.ratio.max())
        self.governing = max([*worst.records(negligible=-1), *self.side_checks], key=lambda check: check.utilisation)
        self.passes = self.governing.utilisation <= 1

    def status(self, proved: bool) -> str:
        return ("optimal" if proved else "feasible") if self.passes else "infeasible"

    def summary(self) -> Design:
        loaded, tried, shape, roof = self.loaded, self.tried, self.loaded.shape, self.loaded.roof
        sizes = zip(tried.designs.thickness[:, 0].tolist(), tried.designs.height[:, 0].tolist(), strict=True)
        spreads = [float(check.ratio.max()) for check in tried.checks if check.criterion is SPREAD]
        return Design(
            typology=shape.typology,
            slope_deg=shape.slope_deg if shape.layout else self._custom_slope(),
            strength_class=self.model.timber.name,
            mass_kg=float(tried.mass[0]),
            utilisation=self.governing.utilisation,
            sections=dict(zip(loaded.groups, sizes, strict=True)),
            governing=self.governing,
            cost=details.costs(tried)["total"],
            centre_hanger=shape.hanger,
            sheets_per_side=max(roof.ridge, len(roof.panels) - roof.ridge) if roof else 0,
            span_m=self.truss.span / METRE,
            precamber_mm=self._precamber(),
            spread_mm=spreads[0] * loaded.inputs.spread_limit_mm if spreads else None,
        )

    def _custom_slope(self) -> float:
        if self.loaded.roof:
            return self.loaded.roof.slope_deg
        rises = np.abs(self.truss.directions[self.truss.with_role("top"), 1])
        return math.degrees(math.asin(min(1.0, rises.max(initial=0))))

    def _precamber(self) -> float:
        loaded = self.loaded
        if not any(one.kind == "net" for one in loaded.table.service):
            return 0.0
        is_permanent = [action.kind in ("self_weight", "dead", "finishes") for action in loaded.actions]
        vertical = self.displacements[is_permanent].sum(axis=0).reshape(-1, 2)[:, 1]
        return max(0.0, -float(vertical.min())) * loaded.inputs.precamber_share

    def result(self, proved: bool = False, remarks: Sequence[Message] = ()) -> Result:
        loaded, tried, truss, language = self.loaded, self.tried, self.truss, self.loaded.inputs.language
        checks = (*(record for check in tried.checks for record in check.records()), *self.side_checks)
        joints = tried.strength.joints.records() if tried.strength.joints else ()
        members, anchors, braces = self._members(), details.hold_downs(tried), details.bracing(tried)
        warnings: list[Message | Problem] = [*remarks, *notices_of(loaded.project)]
        warnings += notes.warnings(self.model, members, braces, anchors)
        unchecked = (*loaded.standard.not_checked, "joint_details" if joints else "joints")
        return Result(
            status=self.status(proved),
            inputs=as_typed(loaded.inputs),
            design=self.summary(),
            roofing=self._roofing(),
            wind=loaded.wind,
            timber=self.model.timber,
            purlin=self.model.purlin.purlin if self.model.purlin else None,
            nodes=self._nodes(),
            members=members,
            pieces=tuple(tuple(truss.member_ids[member] for member in piece.members) for piece in loaded.pieces),
            cases={
                action.name: case_record(tried, number, self.displacements[number])
                for number, action in enumerate(loaded.actions)
            },
            combinations={one.name: self._combination(one) for one in loaded.table.all},
            checks=checks,
            joints=joints,
            hold_downs=anchors,
            bracing=braces,
            quantities=details.quantities(tried, joints, anchors),
            choices=self.model.scheme.choices,
            warnings=tuple(message.text(language) for message in warnings),
            advice=tuple(message.text(language) for message in notes.advice(checks)),
            not_checked=tuple(tr(f"unchecked.{name}", language) for name in unchecked),
            _project=loaded.project,
        )

    def _combination(self, one: LoadCombination) -> Combination:
        return Combination(
            limit_state=one.limit_state,
            kind=one.kind,
            factors=one.factors,
            steel_factors=one.steel_factors,
            kmod=one.kmod,
            joint_kmod=one.joint_kmod,
            limit_ratio=one.limit_ratio,
            limit_mm=float(one.limit(self.truss.span)) if one.limit_ratio else None,
            _most_mm=one.most_mm,
        )

    def _roofing(self) -> Roofing | None:
        loaded, roof, layout = self.loaded, self.loaded.roof, self.loaded.shape.layout
        if roof is None:
            return None
        return Roofing(
            name=loaded.inputs.roofing,
            sheets_mm=layout.sheets if layout else (),
            lap_mm=layout.lap if layout else 0.0,
            overhang_mm=roof.overhang,
            panels_mm=layout.panels if layout else tuple(roof.panel_lengths.tolist()),
            dead_Pa=dead_pressure(loaded.project),
            live_Pa=loaded.standard.clauses.loads.live_pressure(loaded.inputs, roof),
        )

    def _nodes(self) -> tuple[Node, ...]:
        truss, roof = self.truss, self.loaded.roof
        purlins = dict(zip(truss.purlin_nodes, roof.purlin_counts.tolist(), strict=True)) if roof else {}
        return tuple(
            Node(
                id=truss.node_ids[node],
                x_m=x,
                y_m=y,
                support=truss.supports[node],
                purlins=round(purlins.get(node, 0)),
                span_m=float(truss.node_spans[node]) / METRE,
                on_cantilever=bool(truss.on_cantilever[node]),
            )
            for node, (x, y) in enumerate((truss.xy / METRE).tolist())
        )

    def _members(self) -> tuple[Member, ...]:
        loaded, truss, state = self.loaded, self.truss, self.tried.strength.members
        checks = self.tried.strength.member_checks
        ratios = np.zeros((len(checks), len(truss.lengths)))
        for row, check in zip(ratios, checks, strict=True):
            row[check.members] = check.ratio[:, 0, 0]
        utilisations, governing = settled(ratios.max(axis=0)), ratios.argmax(axis=0)
        forces = state.forces[:, :, 0, 0] / KILONEWTON
        greatest, least = forces.max(axis=0), forces.min(axis=0)
        return tuple(
            Member(
                id=truss.member_ids[index],
                start=truss.node_ids[start],
                end=truss.node_ids[end],
                group=loaded.groups[loaded.group_of[index]],
                role=truss.roles[index],
                length_m=float(truss.lengths[index]) / METRE,
                buckling_length_m=float(loaded.lengths_out_of_plane[index]) / METRE,
                thickness_mm=state.thickness[index].item(),
                height_mm=state.height[index].item(),
                is_main=bool(loaded.is_main[index]),
                force_max_kN=float(greatest[index]),
                force_min_kN=float(least[index]),
                utilisation=float(utilisations[index]),
                governing=checks[governing[index]].criterion.name,
            )
            for index, (start, end) in enumerate(truss.ends.tolist())
        )
