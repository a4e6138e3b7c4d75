"""The checks of members, bearings and purlins, step by step."""

from collections.abc import Iterator
from types import MappingProxyType

from xltruss.formula.expression import Expr, greatest, when
from xltruss.formula.functions import Value
from xltruss.standards.account import Figures, StrengthSteps
from xltruss.standards.nbr.nbr7190_2022 import criteria
from xltruss.standards.nbr.nbr7190_2022 import members as rules
from xltruss.standards.nbr.nbr7190_2022.material import design_strength


class BrazilianStrength(StrengthSteps):
    axes = ("x", "y")
    slenderness = criteria.SLENDERNESS
    interactions = MappingProxyType({1: ("tension_bending",), -1: ("compression_bending", "buckling_bending")})

    def partial_factors(self, v: Figures) -> dict[str, Value]:
        return {
            "gamma": v.let("γw", "", 2, v.given["gamma_wood"], "gamma_wood"),
            "gamma_shear": v.let("γw,v", "", 2, v.given["gamma_wood_shear"], "gamma_wood_shear"),
            "gamma_joint": self.timber.gamma_joint,
        }

    def _design(self, characteristic: Expr, kmod: Expr) -> Value:
        return design_strength(characteristic, self.wood.gamma, kmod)

    def _in_shear(self, v: Figures) -> Value:
        return design_strength(self.wood.fv0k, self.wood.gamma_shear, v["kmod"])

    def _beta(self, v: Figures) -> None:
        v.let("βM", "", 2, rules.beta_m(v["b"], v["h"]), "beta_m", rules.beta_m)

    def _tipping(self, v: Figures, stress: Expr, free_length: Expr) -> None:
        tipping = rules.tipping_stress(v["kmod"] * self.wood.e0_mean, v["βM"], free_length, v["b"])
        v.rate(criteria.LATERAL_STABILITY, "ηL", stress / tipping)

    def buckling_parameter(self, relative: Expr) -> Value:
        return rules.buckling_parameter(relative)

    def axial_strength(self, v: Figures, sign: int, kmod: Expr) -> Expr:
        symbol, characteristic = ("ft0,d", self.wood.ft0k) if sign > 0 else ("fc0,d", self.wood.fc0k)
        return v.let(symbol, "MPa", 2, self._design(characteristic, kmod), "design_strength")

    def member_limits(self, v: Figures, side: Expr, is_strut: Expr) -> None:
        slender = greatest(v["λx"], v["λy"]) / rules.SLENDERNESS_LIMIT
        v.rate(criteria.SLENDERNESS, "ηλ", when(is_strut, slender, 0))
        tie = rules.tie_sides(v["Lx"], v["Ly"], side, v["h"]) / rules.TIE_LENGTH_LIMIT
        v.rate(criteria.TIE_LENGTH, "ηLt", when(is_strut, 0, tie))
        if v.makes(criteria.LEAST_AREA):  # the two go together
            strut = rules.strut_sides(v["Lx"], v["Ly"], side, v["h"]) / rules.STRUT_LENGTH_LIMIT
            v.rate(criteria.STRUT_LENGTH, "ηLc", when(is_strut, strut, 0))

    def member_shear(self, v: Figures, force: Expr) -> None:
        stress = v.let("τd", "MPa", 3, rules.shear_stress(force, v["A"]), "shear_stress", rules.shear_stress)
        v.rate(criteria.SHEAR, "ηV", stress / self._in_shear(v))

    def member_tipping(self, v: Figures, stress: Expr) -> None:
        self._beta(v)
        self._tipping(v, stress, v["Ly"])

    def shares(self, v: Figures, sign: int, axial_stress: Expr, bending_stress: Expr) -> tuple[Expr, Expr]:
        axial = self._design(self.wood.ft0k if sign > 0 else self.wood.fc0k, v["kmod"])
        return axial_stress / axial, bending_stress / self._design(self.wood.fmk, v["kmod"])

    def interacting(self, v: Figures, n: Expr, m: Expr) -> Iterator[tuple[str, str, Expr]]:
        yield "tension_bending", "ηtM", rules.tension_with_bending(n, m)
        yield "compression_bending", "ηcM", rules.compression_with_bending(n, m)
        yield "buckling_bending", "ηkM", rules.buckling_with_bending(n, m, v["kc,x"], v["kc,y"])

    def bearing(self, v: Figures, force: Expr, width: Expr, length: Expr) -> None:
        stress = v.let("σc90,d", "MPa", 2, force / (width * length), "bearing_stress")
        strength = v.let("fc90,d", "MPa", 2, self._design(self.wood.fc90k, v["kmod"]), "design_strength")
        v.rate(criteria.BEARING, "η", stress / strength)

    def purlin_factors(self, v: Figures) -> None:
        self._beta(v)

    def purlin_strength(self, v: Figures, strong: Expr, weak: Expr, shear: Expr) -> None:
        fmd = v.let("fm,d", "MPa", 2, self._design(self.wood.fmk, v["kmod"]), "design_strength")
        v.rate(criteria.OBLIQUE_BENDING, "ηM", rules.oblique_bending(strong, weak) / fmd)
        stress = v.let("τd", "MPa", 3, rules.shear_stress(shear, v["b"] * v["h"]), "shear_stress", rules.shear_stress)
        v.rate(criteria.SHEAR, "ηV", stress / v.let("fv0,d", "MPa", 2, self._in_shear(v), "design_strength"))
        if v.makes(criteria.LATERAL_STABILITY):
            self._tipping(v, strong, v["L"])
