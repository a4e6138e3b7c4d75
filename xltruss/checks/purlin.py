"""The purlin: a beam in oblique bending, simply supported on two trusses (NBR 7190-1:2022)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xltruss.checks import timber as formulas
from xltruss.checks.members import LEAST_SECONDARY
from xltruss.checks.rating import Rating, by_combination
from xltruss.checks.timber import Timber
from xltruss.loads.combinations import Combination
from xltruss.units import CUBIC_METRE, GRAVITY, Floats

SUBJECT = "purlin"


@dataclass(frozen=True)
class PurlinLoad:
    """One case on the most loaded purlin. `normal` is towards the roof and `lateral` down the slope."""

    normal_kN_m: float = 0.0
    lateral_kN_m: float = 0.0
    normal_kN: float = 0.0  # at mid-span for bending, at the support for shear
    lateral_kN: float = 0.0


def line_weight(wood: Timber, area: Floats) -> Floats:
    return area * (wood.density_kg_m3 * GRAVITY / CUBIC_METRE)


@dataclass(frozen=True, eq=False)
class Purlins:
    """Trial sections, as [1, design, 1], under the same loads."""

    timber: Timber
    thickness: Floats
    height: Floats
    span: float
    slope: float  # in radians
    loads: dict[str, PurlinLoad]  # all but self_weight

    def _combined(self, combinations: Sequence[Combination]) -> tuple[Floats, Floats, Floats, Floats]:
        """Return the normal and lateral line loads in N/mm, then the point loads in N."""
        factors = np.array([[one.factors.get(case, 0.0) for case in self.loads] for one in combinations])
        table = [
            (one.normal_kN_m, one.lateral_kN_m, one.normal_kN * 1e3, one.lateral_kN * 1e3)
            for one in self.loads.values()
        ]
        normal, lateral, normal_point, lateral_point = (factors @ np.array(table)).T[:, :, None, None, None]
        own = by_combination([one.factors.get("self_weight", 0.0) for one in combinations])
        weight = own * line_weight(self.timber, self.thickness * self.height)
        return normal + weight * np.cos(self.slope), lateral + weight * np.sin(self.slope), normal_point, lateral_point

    def ratings(self, combinations: Sequence[Combination]) -> list[Rating]:
        strength = [one for one in combinations if one.limit_state == "ULS"]
        wood, span, thickness, height = self.timber, self.span, self.thickness, self.height
        names, kmod = tuple(one.name for one in strength), by_combination([one.kmod for one in strength])
        normal, lateral, normal_point, lateral_point = self._combined(strength)
        strong = np.abs(normal * span**2 / 8 + normal_point * span / 4) / formulas.section_modulus(thickness, height)
        weak = np.abs(lateral * span**2 / 8 + lateral_point * span / 4) / formulas.section_modulus(height, thickness)
        shear = np.hypot(normal * span / 2 + normal_point, lateral * span / 2 + lateral_point)
        tipping = formulas.lateral_buckling_stress(wood.e0_mean_MPa, span, thickness, height)

        def stress(name: str, clause: str, demand: Floats, capacity: Floats | float) -> Rating:
            return Rating(name, f"NBR 7190-1 {clause}", "MPa", (SUBJECT,), demand / kmod, capacity, names, kmod)

        def least(name: str, unit: str, demand: float, capacity: Floats) -> Rating:
            return Rating(name, "NBR 7190-1 9.2.1", unit, (SUBJECT,), np.full((1, 1, 1, 1), demand), capacity)

        return [
            stress("oblique_bending", "6.3.5", formulas.oblique_bending(strong, weak), wood.fmk_MPa / wood.gamma_w),
            stress(
                "shear", "6.4.2", shear / formulas.shear_area(thickness, height), wood.fv0k_MPa / wood.gamma_w_shear
            ),
            stress("lateral_stability", "6.5.6", strong, tipping),
            least("least_area", "mm²", LEAST_SECONDARY[0], thickness * height),
            least("least_side", "mm", LEAST_SECONDARY[1], np.minimum(thickness, height)),
            self._deflection([one for one in combinations if one.limit_state == "SLS"]),
        ]

    def _deflection(self, combinations: list[Combination]) -> Rating:
        """The resultant of 5 w L⁴ / (384 E I) about both axes, with E0,med (8.1)."""
        normal, lateral, *_ = self._combined(combinations)
        sag = 5 * self.span**4 / (384 * self.timber.e0_mean_MPa) * 12 / (self.thickness * self.height)
        travel = sag * np.hypot(normal / self.height**2, lateral / self.thickness**2)
        limits = by_combination([float(one.deflection_limit(self.span)) for one in combinations])
        names = tuple(one.name for one in combinations)
        return Rating("deflection", "NBR 7190-1 8.2", "mm", (SUBJECT,), travel / limits, 1.0, names, limits)
