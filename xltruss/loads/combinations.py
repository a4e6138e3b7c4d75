"""Combinations built from γ, ψ and φ (NBR 8681; NBR 7190-1:2022, 6.1 and 8.1)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from xltruss.loads.cases import Action
from xltruss.project.inputs import Inputs
from xltruss.units import Floats

KMOD1 = {"permanent": 0.6, "long": 0.7, "medium": 0.8, "short": 0.9, "instantaneous": 1.1}  # Table 4
KMOD2 = {1: 1.0, 2: 0.9, 3: 0.8, 4: 0.7}  # Table 5
CREEP = {1: 0.6, 2: 0.8, 3: 0.8, 4: 2.0}  # Table 20
BRITTLE_LIMIT_RATIO, BRITTLE_LIMIT_MM = 500.0, 15.0  # 8.2

Factors = dict[str, float]
Actions = Sequence[tuple[str, Action]]


@dataclass(frozen=True)
class Combination:
    name: str
    limit_state: str  # ULS or SLS
    kind: str  # strength; or instant, final, net or variable deflection
    factors: Factors
    steel_factors: Factors  # with no reduction on wind, which only timber earns
    kmod: float = 1.0
    joint_kmod: float = 1.0  # with kmod1 at most 1 (7.1.2)
    limit_ratio: float | None = None

    def deflection_limit(self, span: Floats | float) -> Floats:
        assert self.limit_ratio is not None
        return deflection_limit(self.kind, self.limit_ratio, span)


def deflection_limit(kind: str, limit_ratio: float, span: Floats | float) -> Floats:
    return np.asarray(np.minimum(span / limit_ratio, BRITTLE_LIMIT_MM if kind == "variable" else np.inf))


def modification_factor(inputs: Inputs) -> float:
    """Return kmod = kmod1 kmod2 (5.8.4)."""
    return KMOD1[inputs.load_duration] * KMOD2[inputs.moisture_class]


def joint_modification_factor(inputs: Inputs, duration: str = "") -> float:
    """Return kmod for steel fasteners, whose kmod1 is at most 1 (7.1.2)."""
    return min(KMOD1[duration or inputs.load_duration], 1) * KMOD2[inputs.moisture_class]


def creep_factor(inputs: Inputs) -> float:
    return CREEP[inputs.moisture_class] if inputs.creep_factor is None else inputs.creep_factor


class _Rules:
    def __init__(self, inputs: Inputs, actions: Actions) -> None:
        self.inputs = inputs
        self.actions = actions
        kept = float(inputs.finishes_resist_uplift)
        self.unfavourable = self.permanent(inputs.gamma_self_weight, inputs.gamma_dead, inputs.gamma_finishes)
        self.favourable = self.permanent(
            inputs.gamma_favourable, inputs.gamma_favourable, inputs.gamma_favourable * kept
        )
        self.present = self.permanent(1, 1, 1)
        self.lightest = self.permanent(1, 1, kept)

    def named(self, action: Action) -> list[str]:
        return [name for name, own in self.actions if own == action]

    def permanent(self, self_weight: float, dead: float, finishes: float) -> Factors:
        by_action = {"self_weight": self_weight, "dead": dead, "finishes": finishes}
        return {name: by_action[action] for name, action in self.actions if action in by_action}

    def strength(self, factors: Factors, reduced_wind: str = "", duration: str = "") -> Combination:
        kmod1, kmod2 = KMOD1[duration or self.inputs.load_duration], KMOD2[self.inputs.moisture_class]
        timber = dict(factors)
        # The reduction and a short-duration kmod1 credit the same thing, so only one applies (6.1).
        if reduced_wind and kmod1 <= KMOD1["long"]:
            timber[reduced_wind] *= self.inputs.wind_reduction
        return Combination(
            "",
            "ULS",
            "strength",
            _tidy(timber),
            _tidy(factors),
            kmod1 * kmod2,
            joint_modification_factor(self.inputs, duration),
        )

    def deflection(self, kind: str, factors: Factors, limit_ratio: float) -> Combination:
        return Combination("", "SLS", kind, _tidy(factors), _tidy(factors), limit_ratio=limit_ratio)

    def instant(self, factors: Factors) -> Combination:
        return self.deflection("instant", factors, self.inputs.instant_limit_ratio)

    def crept(self, live: str, precamber_share: float = 0.0) -> Factors:
        """(G + ψ2 Q)(1 + φ), Eq. 7, less the share of G that a precamber takes out (8.2)."""
        growth = 1 + creep_factor(self.inputs)
        return dict.fromkeys(self.present, growth - precamber_share) | {live: self.inputs.psi2_live * growth}


def _tidy(factors: Factors) -> Factors:
    return {name: round(float(factor), 12) for name, factor in factors.items() if name and factor}


def _numbered(combinations: Iterable[Combination]) -> list[Combination]:
    """Drop repeats, and name the rest ULS1, ULS2, …, SLS1, …"""
    distinct = {(one.kind, one.kmod, frozenset(one.factors.items())): one for one in combinations if one.factors}
    return [
        replace(one, name=f"{state}{number}")
        for state in ("ULS", "SLS")
        for number, one in enumerate((one for one in distinct.values() if one.limit_state == state), 1)
    ]


def _without(one: Combination, absent: str) -> Combination:
    """Return the combination with the dead point loads taken off again: a tank may be empty."""
    undone = {absent: one.factors["dead"]}
    return replace(one, factors=one.factors | undone, steel_factors=one.steel_factors | undone)


def published_combinations(inputs: Inputs, actions: Actions) -> list[Combination]:
    """The three of the paper's Table 8 (Eq. 5), and four for deflection (Eqs. 6, 7)."""
    rules = _Rules(inputs, actions)
    live, wind = inputs.gamma_live, inputs.gamma_wind
    return _numbered(
        [
            rules.strength(rules.unfavourable | {"live": live, "wind_down": wind * inputs.psi0_wind}),
            rules.strength(rules.unfavourable | {"live": live * inputs.psi0_live, "wind_down": wind}),
            rules.strength(rules.favourable | {"wind_up": wind}, reduced_wind="wind_up"),
            rules.instant(rules.present | {"live": 1, "wind_down": inputs.psi1_wind}),
            rules.instant(rules.present | {"live": inputs.psi1_live, "wind_down": 1}),
            rules.instant(rules.lightest | {"wind_up": 1}),
            rules.deflection("final", rules.crept("live"), inputs.final_limit_ratio),
        ]
    )


def code_combinations(inputs: Inputs, actions: Actions) -> list[Combination]:
    """Each variable action leads in turn, with and without each other one, on high and on low permanent loads."""
    rules = _Rules(inputs, actions)
    lives, winds = rules.named("live"), rules.named("wind")
    live_leads, wind_leads = list(product(lives, ["", *winds])), list(product(["", *lives], winds))
    live, wind = inputs.gamma_live, inputs.gamma_wind

    found = [rules.strength(rules.unfavourable, duration="permanent")]
    for base in (rules.unfavourable, rules.favourable):
        found += [rules.strength(base | {q: live, w: wind * inputs.psi0_wind}) for q, w in live_leads]
        found += [rules.strength(base | {q: live * inputs.psi0_live, w: wind}, w) for q, w in wind_leads]
    found += [rules.strength(rules.unfavourable | {point: live}) for point in rules.named("maintenance")]

    variable = [{q: 1.0, w: inputs.psi1_wind} for q, w in live_leads]
    variable += [{q: inputs.psi1_live, w: 1.0} for q, w in wind_leads]
    found += [rules.instant(rules.present | factors) for factors in variable]
    found += [rules.instant(rules.lightest | {w: 1}) for w in winds]
    found += [rules.deflection("final", rules.crept(q), inputs.final_limit_ratio) for q in lives]
    found += [rules.deflection("net", rules.crept(q, inputs.precamber_share), inputs.net_limit_ratio) for q in lives]
    if inputs.brittle_finishes:
        found += [rules.deflection("variable", factors, BRITTLE_LIMIT_RATIO) for factors in variable]
    # These come last, so that the others keep their numbers.
    found += [_without(one, name) for name in rules.named("absent") for one in found if "dead" in one.factors]
    return _numbered(found)
