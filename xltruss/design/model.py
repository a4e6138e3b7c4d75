"""A loaded truss in one class of timber, with its purlin: all that is fixed before sections are tried."""

import math
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from typing import Any, Generic, TypeVar

import numpy as np

from xltruss.analysis.continuous import ContinuousResponse, ContinuousSolution
from xltruss.analysis.diagrams import extremes, simply_supported
from xltruss.analysis.effects import SpanEffects
from xltruss.analysis.pinned import PinnedResponse
from xltruss.analysis.spans import Superposition
from xltruss.design.criteria import PURLIN_SPACING
from xltruss.design.deck import Deck
from xltruss.design.loaded_truss import LoadedTruss
from xltruss.design.offcuts import Offcuts
from xltruss.design.roof_frame import RoofFrame
from xltruss.design.scheme import Scheme
from xltruss.errors import refusal
from xltruss.formula.check import single_check
from xltruss.project.fields import AUTO
from xltruss.project.project import roofing, strength_class
from xltruss.quantities.prices import timber_price, truss_count
from xltruss.quantities.purchase import total_of
from xltruss.quantities.truss_purchases import truss_work
from xltruss.result.records import PURLIN, Check
from xltruss.roof.battened import BattenedRoof
from xltruss.roof.loading import Loading
from xltruss.roof.pieces import Run
from xltruss.secondary.tails import Tails
from xltruss.standards.combinations import UltimateSet
from xltruss.standards.subjects import Bending
from xltruss.units import CUBIC_METRE, Floats

_FEW_COMBINATIONS = 12
_TYPICAL_SIDE = 100.0
_MOST_TELLING, _NEAR_THE_PEAK, _NOTABLE = 5, 0.97, 0.05


Value = TypeVar("Value")


class _shared(Generic[Value]):
    """A cached property that the copies of a model have in common, whichever of them asks first.

    It must depend neither on the joint system nor on the members' leaves.
    """

    def __init__(self, work_out: Callable[["Model"], Value]) -> None:
        self._work_out, self._name = work_out, work_out.__name__

    def __get__(self, model: "Model", _: type) -> Value:
        if self._name not in model.in_common:
            model.in_common[self._name] = self._work_out(model)
        value: Value = vars(model).setdefault(self._name, model.in_common[self._name])
        return value


class Model:
    def __init__(self, loaded: LoadedTruss, scheme: Scheme, deck: Deck | None) -> None:
        project, inputs, standard = loaded.project, loaded.inputs, loaded.standard
        self.loaded, self.scheme, self.purlin, self.joints = (
            loaded,
            scheme,
            deck.purlin if deck else None,
            scheme.joints,
        )
        self.timber = standard.timber(strength_class(project, scheme.strength_class), inputs)
        self.density = self.timber.density_kg_m3 / CUBIC_METRE
        self.kit_count = self.joints.kit_count if self.joints else 1
        self.frame = RoofFrame(loaded, deck, self.timber, loaded.restraints) if deck else None
        ends = [*loaded.truss.xy[:, 0].tolist(), *(loaded.roof.reach if loaded.roof else ())]
        self.joint_terms = standard.joint_terms(inputs, self.timber, max(ends) - min(ends))

        self.modulus = standard.modulus(self.timber, inputs)
        self.restraints = loaded.restraints
        self.lengths_out_of_plane = self.restraints.buckling_lengths if self.restraints else loaded.truss.lengths
        # What bounds the forces of many designs at once. With neither, a search can only try each design.
        self.is_superposed = not loaded.is_continuous and loaded.statics.is_superposed
        self.is_enclosed = loaded.is_continuous and loaded.statics.kinematics.is_dense
        self.in_common: dict[str, Any] = {}
        self._bending: dict[UltimateSet, Bending | None] = {}
        self._offcuts: dict[LoadedTruss, Offcuts] = {}

        # The objective is fixed + per_kg × the truss's mass + per_hardware × the cost or the mass of its joints.
        # By cost that is before waste, and so only a bound: see AsBuilt.
        self.by_cost, self.trusses = inputs.objective == "cost", truss_count(inputs)
        if self.by_cost:
            self._require_prices()
            self.per_kg = self.trusses * timber_price(project, self.timber.name) / self.timber.density_kg_m3
            self.per_hardware = float(self.trusses)
        else:
            self.per_kg = float(self.trusses if scheme.spacing else 1)
            self.per_hardware = self.per_kg * (inputs.joints == AUTO)

    def _require_prices(self) -> None:
        tables = {"roofing": "roofings", "straps": "plates", "strap_nails": "nails"}
        unpriced = ["classes"] * math.isnan(timber_price(self.loaded.project, self.timber.name))
        if self.frame:
            unpriced += [tables.get(one.item, "classes") for one in self.frame.purchases if not one.is_priced]
        if unpriced := unpriced + (self.joints.unpriced() if self.joints else []):
            raise refusal("no_price", "objective", tables=", ".join(dict.fromkeys(unpriced)))

    @_shared
    def _least_frame(self) -> RoofFrame | None:
        """Without the webs' braces, if a design may do without them."""
        if self.frame and self.restraints and self.loaded.inputs.web_restraints == AUTO:
            return RoofFrame(self.loaded, self.frame.deck, self.timber, self.restraints.with_webs([]))
        return self.frame

    @_shared
    def frame_cost(self) -> float:
        return total_of(self._least_frame.purchases) if self._least_frame else 0.0

    @_shared
    def fixed(self) -> float:
        """The part of the objective that no section of the truss changes. One truss's mass has none."""
        if not self.by_cost:
            return self._least_frame.mass if self._least_frame and self.scheme.spacing else 0.0
        loaded = self.loaded
        places = {one.name for one in loaded.connections.each} if loaded.connections else set(loaded.truss.node_ids)
        joints = len(places - {loaded.truss.node_ids[tip] for tip in loaded.truss.tips})
        work = truss_work(loaded.inputs, self.trusses, joints, len(loaded.truss.supported_nodes))
        return self.frame_cost + total_of(work)

    @_shared
    def tails(self) -> Tails | None:
        loaded = self.loaded
        if not (self.frame and loaded.truss.tails and isinstance(loaded.roof, BattenedRoof)):
            return None
        setting = replace(self.frame.deck.setting, timber=self.timber)
        return Tails(setting, loaded.roof, loaded.group_of.tolist(), is_notched=not loaded.is_on_steel)

    @property
    def offcuts(self) -> Offcuts | None:
        """None unless they count, and the pieces are known beforehand."""
        if self.loaded not in self._offcuts and self.by_cost and self.loaded.pieces:
            self._offcuts[self.loaded] = Offcuts(self.loaded, self.trusses)
        return self._offcuts.get(self.loaded)

    def least_objective(self, thickness: Floats, height: Floats) -> Floats:
        """Of [group, design] sections, without their joints."""
        if self.offcuts:
            return self.fixed + self.per_kg * self.density * self.offcuts.least_volumes(thickness, height)
        return self.fixed + self.per_kg * ((self.loaded.group_lengths * self.density) @ (thickness * height))

    def with_joints_of(self, scheme: Scheme) -> "Model":
        """Return the model with another system that joins the same truss."""
        assert scheme.joints
        other = copy(self)
        other.scheme, other.joints, other.kit_count = scheme, scheme.joints, scheme.joints.kit_count
        other.loaded = self.loaded.with_leaves_of(scheme)
        if self.by_cost:
            other._require_prices()
        return other

    def braced_at(self, webs: list[Run]) -> "Model":
        """Return the model with only these webs braced."""
        assert self.restraints
        other = copy(self)
        other.restraints = self.restraints.with_webs(webs)
        other.lengths_out_of_plane = other.restraints.buckling_lengths
        return other

    @_shared
    def loadings(self) -> list[Loading]:
        """Of each case. The first is the weight of all that the truss carries, to which each design adds its own."""
        loadings = [action.loading for action in self.loaded.actions]
        if self.purlin and self.loaded.roof:
            loadings[0] = self.loaded.roof.purlin_weights(self.purlin.purlin.weight_N)
        if self.frame and self.frame.weights:
            loadings[0] += self.frame.weights
        return loadings

    @_shared
    def pinned(self) -> PinnedResponse:
        loads = self.loaded.loads.copy()
        loads[0] = self.loadings[0].lumped(self.loaded.truss).ravel()
        return PinnedResponse(statics=self.loaded.statics, loads=loads, modulus=self.modulus)

    @_shared
    def load_vectors(self) -> Floats:
        assert self.loaded.spans
        return np.column_stack([self.loaded.spans.vector(loading) for loading in self.loadings])

    @_shared
    def continuous(self) -> ContinuousResponse:
        return ContinuousResponse(self.loaded.frame, self.load_vectors, self.modulus)

    @_shared
    def sags(self) -> Superposition:
        assert self.loaded.spans and self.loaded.sag_gauge
        return Superposition(self.loaded.sag_gauge.form, self.load_vectors, self.loaded.spans.weight_count)

    @_shared
    def panel_effects(self) -> SpanEffects:
        """Of a pinned truss, whose panels are simply supported and so bend alike in every design."""
        assert self.loaded.spans
        forms = self.loaded.spans.on_stretches
        return forms.like((forms.values @ self.load_vectors).T[..., None])

    def panel_bending(self, combinations: UltimateSet) -> Bending | None:
        if self.loaded.spans is None:
            return None
        if combinations not in self._bending:
            moments, shears = simply_supported(self.loaded.spans, self.panel_effects.combined(combinations.timber))
            is_bent = moments[..., 0, 0] > 1e-6
            members, rows = np.flatnonzero(is_bent.any(axis=0)), np.flatnonzero(is_bent.any(axis=1))
            picked = np.ix_(rows, members)
            found = Bending(members=members, combinations=rows, moments=moments[picked], shears=shears[picked])
            self._bending[combinations] = found if len(members) else None
        return self._bending[combinations]

    @_shared
    def _typical_demands(self) -> Floats:
        """Each main member's moment, then each one's pull and push, over kmod, as [combination, demand].

        They are of a truss of one section and no weight.
        """
        loaded, every = self.loaded, self.loaded.table.strength
        moments = np.zeros((len(every.names), 0))
        if loaded.is_continuous:
            side = np.full((len(loaded.truss.lengths), 1), _TYPICAL_SIDE)
            solution = ContinuousSolution(
                self.continuous, side, side, np.zeros((loaded.frame.spans.weight_count, 1)), False
            )
            combined = solution.effects(None, may_slip=False)[1].combined(every.timber)
            along = extremes(loaded.frame.spans, solution.alone.combined(every.timber), combined)
            moments = (along.moment / every.kmod)[:, loaded.is_main, 0, 0]
        else:
            combined = loaded.statics.unit_effects.like(self.pinned.fixed_effects[..., None]).combined(every.timber)
            if bending := self.panel_bending(every):
                moments = np.zeros((len(every.names), len(bending.members)))
                moments[bending.combinations] = bending.moments[..., 0, 0]
        axial = (combined.axial / every.kmod)[..., 0, 0].round(6)
        return np.hstack([moments, axial, -axial])

    @_shared
    def _likely_rows(self) -> list[int]:
        every = self.loaded.table.strength
        if len(every.names) <= _FEW_COMBINATIONS or not (self.is_superposed or self.is_enclosed):
            return list(range(len(every.names)))
        return sorted(set(self._typical_demands.argmax(axis=0).tolist()))

    @_shared
    def likely_to_govern(self) -> UltimateSet:
        """The combinations that give some member its greatest N or M.

        Trials start with these, and bounds use them alone. A design is only accepted under all.
        """
        every = self.loaded.table.strength
        return every if len(self._likely_rows) == len(every.names) else every.subset(self._likely_rows)

    @_shared
    def most_telling(self) -> list[int]:
        """The places, among those, of the very few that come near most members' greatest forces."""
        members = len(self.loaded.truss.lengths)
        axial = self._typical_demands[self._likely_rows, -2 * members :]
        peaks = axial.max(axis=0)
        is_near = (axial >= _NEAR_THE_PEAK * peaks) & (peaks > _NOTABLE * peaks.max())
        picked: list[int] = []
        while is_near.any() and len(picked) < _MOST_TELLING:
            picked.append(int((is_near * axial).sum(axis=1).argmax()))
            is_near = is_near & ~is_near[picked[-1]]
        return sorted(picked) or [0]

    @_shared
    def roofing_checks(self) -> list[Check]:
        """A standard truss has its purlins where the roofing needs them; a custom one may not."""
        roof = self.loaded.roof
        if self.loaded.shape.layout or not (roof and self.purlin):
            return []
        most = roofing(self.loaded.project).purlin_spacing_mm
        return [single_check(PURLIN_SPACING, PURLIN, float(roof.panel_lengths.max()), most)]

    @property
    def deck_utilisation(self) -> float:
        """The worst check of the purlins and of what lies on them."""
        if not self.frame:
            return 0.0
        of_roofing = (one.utilisation for one in self.roofing_checks)
        return max(self.purlin.utilisation if self.purlin else 0.0, self.frame.deck.parts.utilisation, *of_roofing)

    @property
    def fixed_utilisation(self) -> float:
        """The worst of the checks that no section of the truss can mend."""
        return max(self.deck_utilisation, self._least_frame.parts.utilisation if self._least_frame else 0.0)
