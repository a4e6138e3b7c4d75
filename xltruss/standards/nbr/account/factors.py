"""Each factor of a combination, as a formula of γ, ψ and φ."""

from collections.abc import Mapping

from xltruss.formula.expression import ReportCell, Term, explained
from xltruss.roof.actions import PERMANENT_KINDS
from xltruss.standards.account import Factored, Figures, Source
from xltruss.standards.nbr.nbr7190_2022 import material


class BrazilianFactors:
    def __init__(self, v: Figures) -> None:
        self._given, self._cases, self._combinations = v.given, v.result.cases, v.result.combinations
        inputs, table = v.inputs, material.modification_factor
        self.kmod_source: Source = table
        self._kmod1 = v.editable("kmod1", "", 2, material.KMOD1[inputs.load_duration], "kmod1", table)
        self._kmod1_permanent = v.editable("kmod1,G", "", 2, material.KMOD1["permanent"], "kmod1_permanent", table)
        self._kmod2 = v.editable("kmod2", "", 2, material.KMOD2[inputs.moisture_class], "kmod2", table)
        creep = v.editable("φ", "", 2, material.creep_factor(inputs), "input.creep_factor", material.creep_factor)
        self._growth = 1 + creep

    def _ultimate(self, action: str) -> list[Term]:
        given = self._given
        if action in PERMANENT_KINDS:
            return [given[f"gamma_{action}".replace("absent", "dead")], given["gamma_favourable"]]
        kind = "wind" if action == "wind" else "live"
        return [given[f"gamma_{kind}"], given[f"gamma_{kind}"] * given[f"psi0_{kind}"]]

    def _service(self, action: str, kind: str) -> list[Term]:
        given, growth = self._given, self._growth
        lasting: dict[str, list[Term]] = {"final": [growth], "net": [growth - given["precamber_share"]]}
        if action in PERMANENT_KINDS:
            return lasting.get(kind, [])
        if action == "wind":
            return [1.0, given["psi1_wind"]]
        return [given["psi2_live"] * growth] if kind in lasting else [1.0, given["psi1_live"]]

    def factored(self, name: str) -> Factored:
        own = self._combinations[name]

        def formula(case: str) -> Term:
            action = self._cases[case].action
            formulas = self._ultimate(action) if own.limit_state == "ULS" else self._service(action, own.kind)
            return explained(own.steel_factors[case], *formulas)

        return Factored({case: formula(case) for case in own.steel_factors})

    def reduced_wind(self, v: Figures, name: str, full: Mapping[str, ReportCell]) -> Mapping[str, ReportCell]:
        factor: Term = 0.0
        for case, cell in full.items():
            factor = explained(self._combinations[name].factors[case], cell, cell * self._given["wind_reduction"])
        return dict.fromkeys(full, v.let("fW,t", "", 3, factor, "timber_wind_factor"))

    def kmods(self, v: Figures, name: str) -> tuple[ReportCell, ReportCell]:
        own = self._combinations[name]
        only_permanent = all(self._cases[case].action in PERMANENT_KINDS for case in own.factors)
        kmod1s = [self._kmod1, self._kmod1_permanent][:: -1 if only_permanent else 1]
        of_timber, of_joint = material.modification_factor, material.joint_modification_factor
        kmod = explained(own.kmod, *(of_timber(kmod1, self._kmod2) for kmod1 in kmod1s))
        joint_kmod = explained(own.joint_kmod, *(of_joint(kmod1, self._kmod2) for kmod1 in kmod1s))
        return v.let("kmod", "", 3, kmod, "kmod", of_timber), v.let("kmod,j", "", 3, joint_kmod, "joint_kmod", of_joint)
