"""The checks of members, bearings and purlins, step by step."""

from collections.abc import Iterator
from functools import reduce
from operator import mul
from types import MappingProxyType

from xltruss.formula.expression import Expr, greatest
from xltruss.formula.functions import Value
from xltruss.standards.account import Figures, StrengthSteps
from xltruss.standards.en.en1995_1_1 import criteria
from xltruss.standards.en.en1995_1_1 import members as rules
from xltruss.standards.en.en1995_1_1.material import design_strength

_OF_TRUSSES = "9.2.1"


class EuropeanStrength(StrengthSteps):
    axes = ("y", "z")
    slenderness = "6.3.2"
    interactions = MappingProxyType(
        {1: ("tension_bending",), -1: ("compression_bending", "buckling_bending", "lateral_buckling")}
    )
    has_member_factors = True

    def partial_factors(self, v: Figures) -> dict[str, Value]:
        gamma = v.let("γM", "", 2, v.given[f"gamma_m_{self.timber.product}"], "gamma_wood")
        of_joints = v.let("γM,j", "", 2, v.given["gamma_m_joints"], "gamma_joint")
        self._kcr = v.let("kcr", "", 2, v.given["kcr"], "kcr", rules.shear_stress)
        with_cracks = v.let("γM,v", "", 2, gamma / self._kcr, "gamma_with_cracks")
        if self.of_truss:
            self._ksys = v.editable("ksys", "", 2, self.timber.ksys, "ksys", "6.6")
        return {"gamma": gamma, "gamma_shear": with_cracks, "gamma_joint": of_joints}

    def _design(self, v: Figures, symbol: str, characteristic: Expr, kmod: Expr, *factors: Expr) -> Expr:
        strength = design_strength(characteristic, self.wood.gamma, kmod)
        strength = reduce(mul, (*factors, strength))
        return v.let(symbol, "MPa", 2, strength, "design_strength", design_strength)

    def _size_factor(self, v: Figures, symbol: str, depth: Expr, means: str) -> None:
        v.let(symbol, "", 3, rules.size_factor(depth, self.timber), means, rules.size_factor)

    def _kcrit(self, v: Figures, free_length: Expr) -> None:
        b, h = v["b"], v["h"]
        length = v.let("lef", "mm", 0, rules.tipping_length(free_length, h), "tipping_length", rules.tipping_length)
        critical = rules.critical_stress(self.wood.e005, length, b, h, self.timber)
        critical = v.let("σm,crit", "MPa", 1, critical, "critical_stress", rules.critical_stress)
        relative = rules.bending_slenderness(self.wood.fmk, critical)
        relative = v.let("λrel,m", "", 3, relative, "bending_slenderness", rules.bending_slenderness)
        v.let("kcrit", "", 3, rules.tipping_factor(relative), "kcrit", rules.tipping_factor)

    def _shear(self, v: Figures, force: Expr, area: Expr, *factors: Expr) -> None:
        stress = v.let("τd", "MPa", 3, rules.shear_stress(force, self._kcr * area), "shear_stress", rules.shear_stress)
        v.rate(criteria.SHEAR, "ηV", stress / self._design(v, "fv,d", self.wood.fv0k, v["kmod"], *factors))

    def member_factors(self, v: Figures) -> None:
        self._size_factor(v, "kh,t", greatest(v["b"], v["h"]), "kh_tension")
        self._size_factor(v, "kh,m", v["h"], "kh_bending")
        self._kcrit(v, greatest(v["Ly"], v["Lz"]))
        if v.result.design.analysis != "continuous":
            v.let("kpin", "", 2, rules.PINNED_SHARE, "pinned_share", _OF_TRUSSES)
        crushing = (one for one in v.result.checks if one.name == criteria.COMPRESSION_BENDING.name)
        v.let("ηlim", "", 2, next((one.capacity for one in crushing), 1.0), "crushing_limit", _OF_TRUSSES)

    def buckling_parameter(self, relative: Expr) -> Value:
        return rules.buckling_parameter(relative, rules.beta_c(self.timber))

    def axial_strength(self, v: Figures, sign: int, kmod: Expr) -> Expr:
        return self._axial(v, "ft0,d" if sign > 0 else "fc0,d", sign, kmod)

    def _axial(self, v: Figures, symbol: str, sign: int, kmod: Expr) -> Expr:
        if sign > 0:
            strength = self._design(v, symbol, self.wood.ft0k, kmod, v["kh,t"], self._ksys)
        else:
            strength = self._design(v, symbol, self.wood.fc0k, kmod, self._ksys)
        return strength if v.result.design.analysis == "continuous" else v["kpin"] * strength

    def _in_bending(self, v: Figures) -> Expr:
        return self._design(v, "fm,d", self.wood.fmk, v["kmod"], v["kh,m"], self._ksys)

    def member_limits(self, v: Figures, side: Expr, is_strut: Expr) -> None:
        """The standard has none."""

    def member_shear(self, v: Figures, force: Expr) -> None:
        self._shear(v, force, v["A"], self._ksys)

    def member_tipping(self, v: Figures, stress: Expr) -> None:
        v.rate(criteria.LATERAL_STABILITY, "ηL", stress / (v["kcrit"] * self._in_bending(v)))

    def shares(self, v: Figures, sign: int, axial_stress: Expr, bending_stress: Expr) -> tuple[Expr, Expr]:
        return axial_stress / self._axial(v, "f0,d", sign, v["kmod"]), bending_stress / self._in_bending(v)

    def interacting(self, v: Figures, n: Expr, m: Expr) -> Iterator[tuple[str, str, Expr]]:
        yield "tension_bending", "ηtM", rules.tension_with_bending(n, m)
        yield "compression_bending", "ηcM", rules.compression_with_bending(n, m) / v["ηlim"]
        yield "buckling_bending", "ηkM", rules.buckling_with_bending(n, m, v["kc,y"], v["kc,z"])
        yield "lateral_buckling", "ηLM", rules.tipping_with_compression(n, m, v["kcrit"], v["kc,z"])

    def bearing(self, v: Figures, force: Expr, width: Expr, length: Expr) -> None:
        effective = v.let("lef", "mm", 0, rules.bearing_length(length), "bearing_length", rules.bearing_length)
        stress = v.let("σc,90,d", "MPa", 2, force / (width * effective), "bearing_stress")
        strength = self._design(v, "fc,90,d", self.wood.fc90k, v["kmod"])
        factor = v.let("kc,90", "", 2, v.given["bearing_factor"], "kc90", rules.bearing_length)
        v.rate(criteria.BEARING, "η", stress / (factor * strength))

    def purlin_factors(self, v: Figures) -> None:
        self._size_factor(v, "kh,y", v["h"], "kh_strong")
        self._size_factor(v, "kh,z", v["b"], "kh_weak")
        self._kcrit(v, v["L"])

    def purlin_strength(self, v: Figures, strong: Expr, weak: Expr, shear: Expr) -> None:
        fmd = self._design(v, "fm,d", self.wood.fmk, v["kmod"])
        v.rate(criteria.OBLIQUE_BENDING, "ηM", rules.oblique_bending(strong / v["kh,y"], weak / v["kh,z"]) / fmd)
        self._shear(v, shear, v["b"] * v["h"])
        v.rate(criteria.LATERAL_STABILITY, "ηL", strong / (v["kcrit"] * v["kh,y"] * fmd))
