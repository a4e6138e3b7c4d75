"""One design, analysed again from its own equations and checked in full.

Whatever a search returns comes through here before anyone sees it.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from xltruss.design import details, notes, roof_notes
from xltruss.design.as_built import AsBuilt
from xltruss.design.cases import CaseRecorder
from xltruss.design.criteria import SPREAD
from xltruss.design.model import Model
from xltruss.design.rounds import best_kit
from xltruss.design.species import species_meeting
from xltruss.design.tank import tank_record
from xltruss.design.trial import Designs, JointState, Trial
from xltruss.design.woodwork import pair_of
from xltruss.errors import Problem, refusal
from xltruss.language import Message, reworded, tr
from xltruss.project.families import typed_inputs
from xltruss.project.fields import AUTO
from xltruss.project.project import notices_of, roofing
from xltruss.project.spacing import on_battens
from xltruss.quantities.prices import tank_truss_count
from xltruss.quantities.purchase import Purchase, costs_of
from xltruss.result.design import Design
from xltruss.result.records import Combination, PurlinPlace, Result, Roofing, sides_of
from xltruss.result.secondary import Secondary
from xltruss.roof.actions import dead_pressure
from xltruss.roof.battened import BattenedRoof
from xltruss.roof.bays import spacing_of
from xltruss.roof.forms import UNDER_PURLINS
from xltruss.secondary.sums import Parts
from xltruss.standards.combinations import LoadCombination
from xltruss.units import METRE


class FinalDesign:
    def __init__(self, model: Model, design: Designs, joints: JointState | None = None) -> None:
        """With no `joints`, they are designed afresh, with the best kit."""
        self.loaded, self.truss = model.loaded, model.loaded.truss
        self.loaded.require_stable()
        every = self.loaded.table.strength
        self.built = AsBuilt(Trial(model, design, every, joints, direct=True)) if joints else best_kit(model, design)
        self.tried, self.model = self.built.tried, self.built.model
        if not math.isfinite(self.tried.utilisation[0]):
            raise refusal("no_equilibrium", "members")
        self.frame = self.built.frame
        self.side_checks = [
            *(model.purlin.checks() if model.purlin else ()),
            *(one for one in (self.frame.parts.checks() if self.frame else ()) if one.utilisation > 1),
            *model.roofing_checks,
            *(model.joints.section_checks(design.thickness[:, 0].tolist()) if model.joints else ()),
        ]
        worst = max(self.tried.checks, key=lambda check: check.ratio.max())
        self.governing = max([worst.worst_record(), *self.side_checks], key=lambda check: check.utilisation)
        self.passes = self.governing.utilisation <= 1

    @cached_property
    def purchases(self) -> list[Purchase]:
        """Without the trusses under a tank, if they have a design of their own."""
        return self.built.purchases(self.model.trusses - tank_truss_count(self.loaded.inputs))

    def status(self, proved: bool) -> str:
        return ("optimal" if proved else "feasible") if self.passes else "infeasible"

    def summary(self) -> Design:
        loaded, tried, shape, roof = self.loaded, self.tried, self.loaded.shape, self.loaded.roof
        leaves = loaded.group_leaves.tolist()
        sizes = map(sides_of, tried.designs.thickness[:, 0].tolist(), tried.designs.height[:, 0].tolist(), leaves)
        spreads = [float(check.ratio.max()) for check in tried.checks if check.criterion is SPREAD]
        sheets = max(roof.ridge, len(roof.panels) - roof.ridge) if roof else 0
        return Design(
            typology=shape.typology,
            slope_deg=shape.slope_deg if shape.layout else self._custom_slope(),
            strength_class=self.model.timber.name,
            mass_kg=float(tried.mass[0]),
            utilisation=self.governing.utilisation,
            sections=dict(zip(loaded.groups, sizes, strict=True)),
            governing=self.governing,
            cost=costs_of(self.purchases)["total"],
            centre_hanger=shape.hanger,
            sheets_per_side=len(shape.layout.panels) if shape.layout and on_battens(loaded.inputs) else sheets,
            span_m=self.truss.span / METRE,
            analysis="continuous" if loaded.is_continuous else "pinned",
            panels_per_side=shape.panels or sheets,
            precamber_mm=self._precamber(),
            spread_mm=spreads[0] * loaded.inputs.spread_limit_mm if spreads else None,
            joints=self.model.joints.traits.name if self.model.joints else "none",
            heel_height_mm=shape.heel,
            roof_form="gable" if roof and roof.is_gable else "mono_pitch" if roof and roof.is_mono_pitch else "other",
            spacing_m=spacing_of(loaded.inputs),
            objective=self.built.objective,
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
        vertical = self.tried.in_service[1][is_permanent, :, 0].sum(axis=0).reshape(-1, 2)[:, 1]
        return max(0.0, -float(vertical.min())) * loaded.inputs.precamber_share

    def result(self, proved: bool = False, remarks: Sequence[Message] = ()) -> Result:
        loaded, tried, language = self.loaded, self.tried, self.loaded.inputs.language
        checks = (*(record for check in tried.checks for record in check.records()), *self.side_checks)
        made, braces = self.built.woodwork, details.bracing(tried)
        members, anchors = made.members, made.hold_downs
        warnings: list[Message | Problem] = [*remarks, *notices_of(loaded.project)]
        secondary = self._secondary()
        warnings += notes.warnings(tried, members, braces, anchors)
        warnings += roof_notes.warnings(self.model, secondary, members, braces)
        to_decide, to_build, standing = notes.by_urgency(warnings, language, loaded.inputs.roof_support)
        unchecked = [
            *loaded.standard.not_checked,
            *roof_notes.not_checked(loaded.inputs, secondary),
            self.model.joint_terms.unchecked(self.model.joints.traits.unchecked) if self.model.joints else "joints",
        ]
        unchecked.append("eccentric_purlins" if loaded.is_continuous else "secondary_moments")
        recorder = CaseRecorder(tried)
        result = Result(
            status=self.status(proved),
            inputs=typed_inputs(loaded.inputs) | ({"spacing_m": AUTO} if self.model.scheme.spacing else {}),
            design=self.summary(),
            roofing=self._roofing(),
            wind=loaded.wind,
            snow=loaded.standard.snow(loaded.inputs, loaded.roof),
            timber=self.model.timber,
            purlin=self.model.purlin.purlin if self.model.purlin else None,
            nodes=made.nodes,
            members=members,
            pieces=made.pieces,
            cases={action.name: recorder.case(number) for number, action in enumerate(loaded.actions)},
            combinations={one.name: self._combination(one) for one in loaded.table.all},
            checks=checks,
            joints=made.joints,
            plates=made.plates,
            parts=made.parts,
            steps=made.steps,
            punched_plates=made.punched_plates,
            hold_downs=anchors,
            bracing=braces,
            quantities=details.quantities(tried, made, self.frame, self.purchases),
            secondary=secondary,
            tank=tank_record(loaded),
            species=species_meeting(loaded.project, loaded.standard, self.model.timber),
            choices=self.choices(),
            warnings=(*to_decide, *to_build, *standing),
            building_notes=to_build,
            standing_notes=standing,
            advice=(),
            not_checked=tuple(
                tr(reworded(f"unchecked.{name}", loaded.inputs.roof_support), language) for name in unchecked
            ),
            _project=loaded.project,
            _workings=tried.strength.joints.workings() if tried.strength.joints else (),
        )
        return replace(result, advice=tuple(message.text(language) for message in notes.advice(result)))

    def _secondary(self) -> Secondary:
        if not (self.frame and self.model.frame):
            return Secondary()
        members, tails = self.tried.strength.members, self.model.tails
        of_tails = tails.parts(members.width[..., 0], members.height[..., 0]) if tails else Parts()
        return self.frame.record(self.model.frame.weight, of_tails)

    def choices(self) -> dict[str, str]:
        """Panels are listed only where they are free of the purlins, and the heel and the system if they are open."""
        inputs = self.loaded.inputs
        is_listed = {
            "panels_per_side": inputs.panels_per_side != UNDER_PURLINS,
            "heel_height_mm": inputs.heel_height_mm == AUTO,
            "joints": inputs.joints == AUTO,
        }
        if on_battens(inputs) and not roofing(self.loaded.project).sheet_lengths:
            is_listed |= {"sheets_per_side": False, "sheet_layout": False}
        return {name: value for name, value in self.model.scheme.choices.items() if is_listed.get(name, True)}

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
        counts = roof.purlin_counts.tolist() if len(roof.stations) == len(roof.points) else [1] * len(roof.stations)
        if is_battened := isinstance(roof, BattenedRoof):
            counts = roof.batten_counts
        places = tuple(
            PurlinPlace(
                on=self.truss.member_ids[place.member] if place.node is None else self.truss.node_ids[place.node],
                x_m=float(self.truss.point(place)[0]) / METRE,
                y_m=float(self.truss.point(place)[1]) / METRE,
                count=round(count),
            )
            for place, count in zip(roof.stations, counts, strict=True)
        )
        return Roofing(
            purlins=() if is_battened else places,
            battens=places if is_battened else (),
            batten_timber=self.frame.deck.setting.timber if self.frame and is_battened else None,
            _outline_m=tuple(map(pair_of, roof.points / METRE)),
            name=loaded.inputs.roofing,
            sheets_mm=layout.sheets if layout else (),
            lap_mm=layout.lap if layout else 0.0,
            overhang_mm=roof.overhang,
            overhangs_mm=pair_of(roof.overhangs),
            panels_mm=layout.panels if layout else tuple(roof.panel_lengths.tolist()),
            dead_Pa=dead_pressure(loaded.project),
            live_Pa=loaded.standard.clauses.loads.live_pressure(loaded.inputs, roof),
        )
