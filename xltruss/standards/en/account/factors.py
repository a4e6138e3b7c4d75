"""Each factor of a combination as a formula: EN 1990's own combining is run again, on the cells of γ, ξ, ψ and kdef."""

from collections.abc import Mapping
from dataclasses import replace
from typing import cast

from xltruss.formula.expression import ReportCell, Term, lift, simplified
from xltruss.formula.functions import Value
from xltruss.roof.actions import PERMANENT, Kind
from xltruss.standards.account import Factored, Figures, Source
from xltruss.standards.combinations import ActionLabel, LoadCombination, with_emptied
from xltruss.standards.en.en1990 import Combining
from xltruss.standards.en.en1995_1_1 import material

_READ = (
    *("gamma_g", "gamma_g_favourable", "gamma_g_equilibrium", "xi", "gamma_q", "precamber_share"),
    *("psi0_snow", "psi2_snow", "psi0_imposed", "psi2_imposed", "psi0_wind"),
)


def _key(kind: str, factors: Mapping[str, Term]) -> object:
    return kind, frozenset((case, round(lift(factor).value, 12)) for case, factor in factors.items())


class EuropeanFactors:
    def __init__(self, v: Figures) -> None:
        self._combinations, self._inputs, self._gamma_g = v.result.combinations, v.inputs, v.given["gamma_g"]
        lasting, kinds = (
            material.durations(v.inputs),
            {name: cast(Kind, one.action) for name, one in v.result.cases.items()},
        )
        self._durations = {name: lasting.get(kind, PERMANENT) for name, kind in kinds.items()}
        self.kmod_source: Source = material.kmod
        self._kmods = {
            one: v.editable(f"kmod,{one[0]}", "", 2, material.kmod(v.inputs, one), f"kmod_{one}", material.kmod)
            for one in material.DURATIONS
            if one in self._durations.values()
        }
        cells: dict[str, Value] = {name: v.given[name] for name in _READ}
        kdef = material.creep_factor(v.inputs)
        cells["creep_factor"] = v.editable("kdef", "", 2, kdef, "input.creep_factor", material.creep_factor)
        # Every wind is let to press, which only adds combinations that are never asked for.
        actions = [ActionLabel(name, kind, self._durations[name], kind == "wind") for name, kind in kinds.items()]
        combining = Combining(replace(v.inputs, **cells), actions)
        found = with_emptied([*combining.strength(), *combining.equilibrium(), *combining.service()], actions)
        self._live = {_key(one.kind, one.factors): one for one in reversed(found)}

    def _equation(self, one: LoadCombination) -> str:
        if one.kind != "strength":
            return "EQU" if one.kind == "equilibrium" else ""
        if self._inputs.combination_rule == "eq_6_10":
            return "6.10"
        return "6.10a" if lift(one.factors["dead"]) is self._gamma_g else "6.10b"

    def factored(self, name: str) -> Factored:
        own = self._combinations[name]
        live = self._live[_key(own.kind, own.factors)]
        return Factored({case: simplified(factor) for case, factor in live.factors.items()}, self._equation(live))

    def reduced_wind(self, v: Figures, name: str, full: Mapping[str, ReportCell]) -> Mapping[str, ReportCell]:
        return full

    def kmods(self, v: Figures, name: str) -> tuple[ReportCell, ReportCell]:
        shortest = max(
            (self._durations[case] for case in self._combinations[name].factors), key=material.DURATIONS.index
        )
        kmod = v.let("kmod", "", 2, self._kmods[shortest], "kmod", material.kmod)
        return kmod, kmod
