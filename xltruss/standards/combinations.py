"""Combinations of actions, and their table of factors."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from xltruss.formula.check import by_combination, labelled
from xltruss.formula.expression import Expr
from xltruss.formula.functions import Value, minimum
from xltruss.roof.actions import Kind
from xltruss.units import Floats

Factors = dict[str, float]
NONE = ""  # stands for an action that is left out


class ActionLabel(NamedTuple):
    """All that combining needs to know of an action. Trusses with the same labels share one table."""

    name: str
    kind: Kind
    duration: str
    presses: bool = False  # of a wind: no other from its side presses harder


@dataclass(frozen=True, kw_only=True)
class LoadCombination:
    name: str = ""
    limit_state: str  # ULS or SLS
    kind: str  # strength or equilibrium; or instant, final, net or variable deflection
    factors: Factors
    steel_factors: Factors  # with no reduction on wind, which only timber earns
    kmod: float = 1.0
    joint_kmod: float = 1.0
    limit_ratio: float | None = None
    most_mm: float = math.inf  # a limit on deflection, whatever the span

    def limit(self, span: Value) -> Value:
        return deflection_limit(span, self.limit_ratio, self.most_mm)


def deflection_limit(span: Value, limit_ratio: Value, most_mm: float) -> Value:
    return minimum(span / limit_ratio, most_mm) if math.isfinite(most_mm) else span / limit_ratio


def tidy(factors: Mapping[str, Value]) -> dict[str, Value]:
    """A factor that is a formula of the report stays one."""
    return {
        name: factor if isinstance(factor, Expr) else round(float(factor), 12)
        for name, factor in factors.items()
        if name and (factor.value if isinstance(factor, Expr) else factor)
    }


def named(actions: Sequence[ActionLabel], *kinds: Kind) -> list[str]:
    return [action.name for action in actions if action.kind in kinds]


def on_permanent(actions: Sequence[ActionLabel], self_weight: float, dead: float, finishes: float) -> Factors:
    by_kind = {"self_weight": self_weight, "dead": dead, "finishes": finishes}
    return {action.name: by_kind[action.kind] for action in actions if action.kind in by_kind}


def with_emptied(found: list[LoadCombination], actions: Sequence[ActionLabel]) -> list[LoadCombination]:
    """Add every combination again with the dead point loads absent. They come last, so the rest keep their numbers."""

    def emptied(one: LoadCombination, absent: str, dead: str) -> LoadCombination:
        undone = {absent: one.factors[dead]}
        return replace(one, factors=one.factors | undone, steel_factors=one.steel_factors | undone)

    pairs = zip(named(actions, "absent"), named(actions, "dead"), strict=False)
    return [*found, *(emptied(one, absent, dead) for absent, dead in pairs for one in found if dead in one.factors)]


def numbered(combinations: Iterable[LoadCombination]) -> list[LoadCombination]:
    """Drop repeats, and name the rest ULS1, ULS2, …, SLS1, …"""
    distinct = {(one.kind, one.kmod, frozenset(one.factors.items())): one for one in combinations if one.factors}
    named = []
    for state in ("ULS", "SLS"):
        own = (one for one in distinct.values() if one.limit_state == state)
        named += [replace(one, name=f"{state}{number}") for number, one in enumerate(own, 1)]
    return named


@dataclass(frozen=True, eq=False, kw_only=True)
class UltimateSet:
    """Ultimate combinations as arrays. Names and kmod repeat for each analysis; the factors serve them all."""

    names: tuple[str, ...]
    timber: Floats  # [combination, case]
    full_wind: Floats  # the very same array, where the standard makes no difference
    kmod: Floats  # [combination, 1, 1, 1]
    joint_kmod: Floats
    _repeated: dict[tuple[str, ...], "UltimateSet"] = field(default_factory=dict, init=False)

    @property
    def has_one_wind(self) -> bool:
        return self.full_wind is self.timber

    def subset(self, rows: list[int]) -> "UltimateSet":
        timber = self.timber[rows]
        return UltimateSet(
            names=tuple(self.names[row] for row in rows),
            timber=timber,
            full_wind=timber if self.has_one_wind else self.full_wind[rows],
            kmod=self.kmod[rows],
            joint_kmod=self.joint_kmod[rows],
        )

    def under(self, analyses: tuple[str, ...]) -> "UltimateSet":
        if analyses not in self._repeated:
            self._repeated[analyses] = replace(
                self,
                names=tuple(labelled(name, analysis) for analysis in analyses for name in self.names),
                kmod=np.concatenate([self.kmod] * len(analyses)),
                joint_kmod=np.concatenate([self.joint_kmod] * len(analyses)),
            )
        return self._repeated[analyses]


class CombinationTable:
    """Factors as [combination, case] matrices."""

    def __init__(self, combinations: list[LoadCombination], cases: Sequence[str], with_full_wind: bool) -> None:
        def matrix(rows: list[Factors]) -> Floats:
            return np.array([[row.get(case, 0.0) for case in cases] for row in rows])

        self.all = combinations
        self.ultimate = [one for one in combinations if one.limit_state == "ULS"]
        self.service = [one for one in combinations if one.limit_state == "SLS"]
        self.deflection = matrix([one.factors for one in self.service])
        timber = matrix([one.factors for one in self.ultimate])
        self.strength = UltimateSet(
            names=tuple(one.name for one in self.ultimate),
            timber=timber,
            full_wind=matrix([one.steel_factors for one in self.ultimate]) if with_full_wind else timber,
            kmod=by_combination([one.kmod for one in self.ultimate]),
            joint_kmod=by_combination([one.joint_kmod for one in self.ultimate]),
        )
