"""ABNT NBR 8681:2003, combinations, with what NBR 7190-1 adds to them for timber (6.1 and 8)."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from xltruss.formula.clause import Document
from xltruss.project.inputs import Inputs
from xltruss.roof.actions import Kind
from xltruss.standards.combinations import (
    NONE,
    ActionLabel,
    Factors,
    LoadCombination,
    named,
    numbered,
    on_permanent,
    tidy,
    with_emptied,
)
from xltruss.standards.nbr.nbr7190_2022 import material
from xltruss.standards.nbr.nbr7190_2022.material import BRITTLE_LIMIT_MM, BRITTLE_LIMIT_RATIO, KMOD1

NBR_8681 = Document(name="NBR 8681", title="ABNT NBR 8681:2003")


class Combiner:
    """Builds single combinations from γ, ψ and φ."""

    def __init__(self, inputs: Inputs, actions: Sequence[ActionLabel]) -> None:
        self.inputs, self.actions = inputs, actions
        favourable, kept = inputs.gamma_favourable, float(inputs.finishes_resist_uplift)
        self.unfavourable = on_permanent(actions, inputs.gamma_self_weight, inputs.gamma_dead, inputs.gamma_finishes)
        self.favourable = on_permanent(actions, favourable, favourable, favourable * kept)
        self.present = on_permanent(actions, 1, 1, 1)
        self.lightest = on_permanent(actions, 1, 1, kept)

    def named(self, kind: Kind) -> list[str]:
        return named(self.actions, kind)

    def strength(self, factors: Factors, leading_wind: str = NONE) -> LoadCombination:
        """The briefest action sets kmod."""
        durations = [action.duration for action in self.actions if action.name in factors]
        duration = max(durations, key=KMOD1.__getitem__)
        on_timber = dict(factors)
        # The reduction and a short-duration kmod1 credit the same thing, so only one applies.
        if leading_wind and KMOD1[duration] <= KMOD1["long"]:
            on_timber[leading_wind] *= self.inputs.wind_reduction
        return LoadCombination(
            limit_state="ULS",
            kind="strength",
            factors=tidy(on_timber),
            steel_factors=tidy(factors),
            kmod=material.kmod(self.inputs, duration),
            joint_kmod=material.joint_kmod(self.inputs, duration),
        )

    def deflection(self, kind: str, factors: Factors, limit_ratio: float) -> LoadCombination:
        own = tidy(factors)
        return LoadCombination(limit_state="SLS", kind=kind, factors=own, steel_factors=own, limit_ratio=limit_ratio)

    def instant(self, factors: Factors) -> LoadCombination:
        return self.deflection("instant", factors, self.inputs.instant_limit_ratio)

    def final(self, live: str) -> LoadCombination:
        return self.deflection("final", self._crept(live, 0.0), self.inputs.final_limit_ratio)

    def net(self, live: str) -> LoadCombination:
        return self.deflection("net", self._crept(live, self.inputs.precamber_share), self.inputs.net_limit_ratio)

    def brittle(self, factors: Factors) -> LoadCombination:
        return replace(self.deflection("variable", factors, BRITTLE_LIMIT_RATIO), most_mm=BRITTLE_LIMIT_MM)

    def _crept(self, live: str, precamber_share: float) -> Factors:
        """(G + ψ2 Q)(1 + φ), less the share of G that a precamber takes out."""
        growth = 1 + material.creep_factor(self.inputs)
        return dict.fromkeys(self.present, growth - precamber_share) | {live: self.inputs.psi2_live * growth}


def combinations(inputs: Inputs, actions: Sequence[ActionLabel]) -> list[LoadCombination]:
    """Each variable action leads in turn, with and without each other one, on high and on low permanent loads."""
    combiner = Combiner(inputs, actions)
    lives, winds = combiner.named("live"), combiner.named("wind")
    live_leads = list(product(lives, [NONE, *winds]))
    wind_leads = list(product([NONE, *lives], winds))
    gamma_q, gamma_w = inputs.gamma_live, inputs.gamma_wind

    found = [combiner.strength(combiner.unfavourable)]
    for permanent in (combiner.unfavourable, combiner.favourable):
        for live, wind in live_leads:
            found.append(combiner.strength(permanent | {live: gamma_q, wind: gamma_w * inputs.psi0_wind}))
        for live, wind in wind_leads:
            factors = permanent | {live: gamma_q * inputs.psi0_live, wind: gamma_w}
            found.append(combiner.strength(factors, leading_wind=wind))
    found += [combiner.strength(combiner.unfavourable | {person: gamma_q}) for person in combiner.named("maintenance")]

    variable = [{live: 1.0, wind: inputs.psi1_wind} for live, wind in live_leads]
    variable += [{live: inputs.psi1_live, wind: 1.0} for live, wind in wind_leads]
    found += [combiner.instant(combiner.present | factors) for factors in variable]
    found += [combiner.instant(combiner.lightest | {wind: 1}) for wind in winds]
    found += [combiner.final(live) for live in lives]
    found += [combiner.net(live) for live in lives]
    if inputs.brittle_finishes:
        found += [combiner.brittle(factors) for factors in variable]
    return numbered(with_emptied(found, actions))
