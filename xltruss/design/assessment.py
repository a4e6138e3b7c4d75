"""The ordinary path: one design, analysed by the stiffness method and checked in full.

Whatever a search returns comes through here before anyone sees it.
"""

import math
from collections.abc import Sequence

import numpy as np

from xltruss.analysis.stability import require_stable
from xltruss.checks.rating import Check, Rating
from xltruss.design import details, notes
from xltruss.design import result as records
from xltruss.design.evaluation import Designs, Evaluation, best_kit
from xltruss.design.model import Model
from xltruss.design.result import Design, Pair, Result
from xltruss.errors import Problem, refusal
from xltruss.language import Message, tr
from xltruss.limits import settled, utilisation_of
from xltruss.loads.cases import dead_pressure, live_pressure
from xltruss.project.fields import as_typed
from xltruss.project.project import notices_of
from xltruss.units import GRAVITY, KILONEWTON, METRE, SQUARE_METRE, Floats


class Assessment:
    def __init__(self, model: Model, design: Designs) -> None:
        self.model, self.frame, self.truss = model, model.frame, model.frame.truss
        require_stable(self.frame.kinematics)
        self.tried = Evaluation(model, best_kit(model, design), direct=True)
        if not math.isfinite(self.tried.utilisation[0]):
            raise refusal("no_equilibrium", "members")
        self.displacements = self.tried.displacements()
        self.side_checks = [*(model.purlin.checks() if model.purlin else ()), *model.roofing_checks]
        thin, thick = float(design.thickness.min()), float(design.thickness.max())
        if self.frame.jointing and thin < thick:
            self.side_checks.append(
                Check("truss", "one_thickness", "NBR 7190-1 7.3", "", thick, thin, "mm", utilisation_of(thick, thin))
            )
        worst = max(self.tried.ratings, key=lambda rating: rating.ratio.max())
        self.governing = max([*worst.records(negligible=-1), *self.side_checks], key=lambda check: check.utilisation)
        self.passes = self.governing.utilisation <= 1

    def status(self, proved: bool) -> str:
        return ("optimal" if proved else "feasible") if self.passes else "infeasible"

    def summary(self) -> Design:
        frame, tried, shape = self.frame, self.tried, self.frame.shape
        sizes = zip(tried.designs.thickness[:, 0].tolist(), tried.designs.height[:, 0].tolist(), strict=True)
        permanent = [
            number for number, case in enumerate(frame.cases) if case.action in ("self_weight", "dead", "finishes")
        ]
        sag = max(0.0, -float(self.displacements[permanent, 1::2].sum(axis=0).min()))
        spreads = [float(rating.ratio.max()) for rating in tried.ratings if rating.name == "spread"]
        return Design(
            typology=shape.typology,
            slope_deg=shape.slope_deg if shape.layout else self._custom_slope(),
            strength_class=self.model.timber.name,
            mass_kg=float(tried.mass[0]),
            utilisation=self.governing.utilisation,
            sections=dict(zip(frame.groups, sizes, strict=True)),
            governing=self.governing,
            cost=details.costs(tried)["total"],
            centre_hanger=shape.hanger,
            sheets_per_side=max(frame.roof.ridge, len(frame.roof.panels) - frame.roof.ridge) if frame.roof else 0,
            span_m=self.truss.span / METRE,
            precamber_mm=sag * frame.inputs.precamber_share if frame.method.details else 0.0,
            spread_mm=spreads[0] * frame.inputs.spread_limit_mm if spreads else None,
        )

    def _custom_slope(self) -> float:
        if self.frame.roof:
            return self.frame.roof.slope_deg
        rises = np.abs(self.truss.directions[self.truss.with_role("top"), 1])
        return math.degrees(math.asin(min(1.0, rises.max(initial=0))))

    def result(self, proved: bool = False, remarks: Sequence[Message] = ()) -> Result:
        frame, tried, truss, language = self.frame, self.tried, self.truss, self.frame.inputs.language
        checks = (*(check for rating in tried.ratings for check in rating.records()), *self.side_checks)
        members, joints = self._members(), details.joints(tried)
        anchors, braces = details.hold_downs(tried), details.bracing(tried)
        warnings: list[Message | Problem] = [*remarks, *notices_of(frame.project)]
        warnings += [*notes.warnings(self.model, members, braces, anchors)]
        unchecked = (*frame.method.not_checked, "joint_details" if joints else "joints")
        purlins = dict(zip(truss.purlin_nodes, frame.roof.purlin_counts.tolist(), strict=True)) if frame.roof else {}
        spans, beyond = (truss.node_spans / METRE).tolist(), truss.on_cantilever.tolist()
        return Result(
            status=self.status(proved),
            inputs=as_typed(frame.inputs),
            design=self.summary(),
            roofing=self._roofing(),
            wind=frame.wind,
            timber=self.model.timber,
            purlin=self.model.purlin.purlin if self.model.purlin else None,
            nodes=tuple(
                records.Node(name, x, y, truss.supports[node], round(purlins.get(node, 0)), spans[node], beyond[node])
                for node, (name, (x, y)) in enumerate(zip(truss.node_ids, (truss.xy / METRE).tolist(), strict=True))
            ),
            members=members,
            pieces=tuple(tuple(truss.member_ids[member] for member in piece.members) for piece in frame.pieces),
            cases={case.name: self._case(number) for number, case in enumerate(frame.cases)},
            combinations={
                one.name: records.Combination(
                    *(one.limit_state, one.kind, one.factors, one.steel_factors, one.kmod, one.joint_kmod),
                    limit_ratio=one.limit_ratio,
                    limit_mm=float(one.deflection_limit(truss.span)) if one.limit_ratio else None,
                )
                for one in frame.table.all
            },
            checks=checks,
            joints=joints,
            hold_downs=anchors,
            bracing=braces,
            quantities=details.quantities(tried, joints, anchors),
            choices=self.model.variant.choices,
            warnings=tuple(message.text(language) for message in warnings),
            advice=tuple(message.text(language) for message in notes.advice(checks)),
            not_checked=tuple(tr(f"unchecked.{name}", language) for name in unchecked),
            _project=frame.project,
        )

    def _roofing(self) -> records.Roofing | None:
        roof, layout, project = self.frame.roof, self.frame.shape.layout, self.frame.project
        if roof is None:
            return None
        sheets, lap, panels = (layout.sheets, layout.lap, layout.panels) if layout else ((), 0.0, roof.panel_lengths)
        pressures = (dead_pressure(project), live_pressure(project.inputs, float(roof.slopes_deg.min())))
        return records.Roofing(
            project.inputs.roofing, sheets, lap, roof.overhang, tuple(map(float, panels)), *pressures
        )

    def _members(self) -> tuple[records.Member, ...]:
        frame, truss, state = self.frame, self.truss, self.tried.strength.members
        own: list[Rating] = [rating for check in frame.method.member_checks for rating in check(state)]
        ratios = np.zeros((len(own), len(truss.lengths)))
        for row, rating in zip(ratios, own, strict=True):
            row[rating.members] = rating.ratio[:, 0, 0]
        forces = state.forces[:, :, 0, 0] / KILONEWTON
        numbers = np.array(
            [
                truss.lengths / METRE,
                frame.framing.lengths_out_of_plane.ravel() / METRE,
                state.thickness.ravel(),
                state.height.ravel(),
            ]
        )
        outcomes = np.array([forces.max(axis=0), forces.min(axis=0), settled(ratios.max(axis=0))])
        return tuple(
            records.Member(
                *(
                    name,
                    truss.node_ids[start],
                    truss.node_ids[end],
                    frame.groups[frame.group_of[index]],
                    truss.roles[index],
                ),
                *numbers[:, index].tolist(),
                bool(frame.framing.is_main[index]),
                *outcomes[:, index].tolist(),
                own[ratios[:, index].argmax()].name,
            )  # type: ignore[call-arg]
            for index, (name, (start, end)) in enumerate(zip(truss.member_ids, truss.ends.tolist(), strict=True))
        )

    def _case(self, number: int) -> records.Case:
        frame, truss, case = self.frame, self.truss, self.frame.cases[number]
        values = self.tried.quantities[number, :, 0] / KILONEWTON + 0.0

        def pairs(names: Sequence[str], flat: Floats) -> dict[str, Pair]:
            return {name: (x, y) for name, (x, y) in zip(names, (flat.reshape(-1, 2) + 0.0).tolist(), strict=True)}

        def where_bent(amounts: Floats | None, unit: float) -> dict[str, float]:
            return (
                {}
                if amounts is None
                else {truss.member_ids[i]: float(amounts[i]) / unit for i in np.flatnonzero(amounts)}
            )

        on_bolts = np.column_stack([values[frame.along], values[frame.across]])
        return records.Case(
            action=case.action,
            loads_kN=pairs(truss.node_ids, self.tried.loads[:, number, 0] / KILONEWTON),
            forces_kN=dict(zip(truss.member_ids, values[frame.forces].tolist(), strict=True)),
            displacements_mm=pairs(truss.node_ids, self.displacements[number, :, 0]),
            reactions_kN=pairs([truss.node_ids[node] for node in truss.supported_nodes], values[frame.reactions]),
            moments_kNm=where_bent(case.moments, KILONEWTON * METRE),
            shears_kN=where_bent(case.shears, KILONEWTON),
            joint_forces_kN=pairs(frame.jointing.subjects if frame.jointing else (), on_bolts),
            balance=self._balance(number),
        )

    def _balance(self, number: int) -> records.Balance:
        case, purlin = self.frame.cases[number], self.model.purlin
        on_area, other = case.on_area.total if case.on_area else np.zeros(2), case.at_points.sum(axis=0)
        if case.action == "self_weight":
            other[1] = -self.tried.mass[0] * GRAVITY - (purlin.purlin.count * purlin.purlin.weight_N if purlin else 0)
        reactions = self.tried.quantities[number, self.frame.reactions, 0].reshape(-1, 2).sum(axis=0)
        scale = np.abs(self.tried.loads[:, number]).sum() + np.abs(on_area).sum() + 1e-3
        if np.abs(on_area + other + reactions).max() > 1e-5 * scale:
            raise ArithmeticError(f"the reactions of case {case.name} do not return its load")

        def in_kN(force: Floats) -> Pair:
            x, y = (force / KILONEWTON).round(9) + 0.0
            return float(x), float(y)

        return records.Balance(
            area_m2=case.on_area.area / SQUARE_METRE if case.on_area else 0.0,
            on_area_kN=in_kN(on_area),
            other_kN=in_kN(other),
            reactions_kN=in_kN(reactions),
        )
