"""Combinations of actions, and their table of factors."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from xltruss.formula.check import by_combination
from xltruss.formula.functions import Value, minimum
from xltruss.roof.actions import Kind
from xltruss.units import Floats

Factors = dict[str, float]


class ActionLabel(NamedTuple):
    """All that combining needs to know of an action. Trusses with the same labels share one table."""

    name: str
    kind: Kind
    duration: str


@dataclass(frozen=True, kw_only=True)
class LoadCombination:
    name: str = ""
    limit_state: str  # ULS or SLS
    kind: str  # strength; or instant, final, net or variable deflection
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


def numbered(combinations: Iterable[LoadCombination]) -> list[LoadCombination]:
    """Drop repeats, and name the rest ULS1, ULS2, …, SLS1, …"""
    distinct = {(one.kind, one.kmod, frozenset(one.factors.items())): one for one in combinations if one.factors}
    named = []
    for state in ("ULS", "SLS"):
        own = (one for one in distinct.values() if one.limit_state == state)
        named += [replace(one, name=f"{state}{number}") for number, one in enumerate(own, 1)]
    return named


class CombinationTable:
    """Factors as [combination, case] matrices."""

    def __init__(self, combinations: list[LoadCombination], cases: Sequence[str], with_full_wind: bool) -> None:
        def matrix(rows: list[Factors]) -> Floats:
            return np.array([[row.get(case, 0.0) for case in cases] for row in rows])

        self.all = combinations
        self.ultimate = [one for one in combinations if one.limit_state == "ULS"]
        self.service = [one for one in combinations if one.limit_state == "SLS"]
        self.names = tuple(one.name for one in self.ultimate)
        self.timber = matrix([one.factors for one in self.ultimate])
        self.full_wind = matrix([one.steel_factors for one in self.ultimate]) if with_full_wind else self.timber
        self.deflection = matrix([one.factors for one in self.service])
        self.kmod = by_combination([one.kmod for one in self.ultimate])
        self.joint_kmod = by_combination([one.joint_kmod for one in self.ultimate])
