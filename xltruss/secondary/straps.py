"""Flat steel straps, nailed to the pieces that they join."""

import math
from dataclasses import replace

import numpy as np

from xltruss.formula.clause import Formula
from xltruss.formula.functions import Value
from xltruss.formula.mechanics import STEEL_DENSITY, rod_mass
from xltruss.project.project import Project, steel
from xltruss.project.tables import Nail
from xltruss.result.records import Purlin, Timber
from xltruss.result.secondary import Strapping
from xltruss.secondary import calculations
from xltruss.secondary.seat import thinnest_chord
from xltruss.secondary.setting import Setting, Strip
from xltruss.secondary.sums import Chosen, Parts
from xltruss.standards.common.dowels import Nailing
from xltruss.units import CUBIC_METRE, KILONEWTON, Floats

_EDGE, _LEAST_WIDTH, _WIDTH_STEP = 10.0, 25.0, 5.0  # mm, of steel
_ON_LOWER_PIECE = 220.0  # mm of a tie: down the side of a chord, with its twist
_LARGEST_NAIL = 5.0  # mm; from here, nails need wider edges
_THINNEST, _SHALLOWEST = 35.0, 60.0  # mm, of a chord or web that a brace is nailed to
_FEW_NAILS = 8  # in one arm. Where more are needed, so is a larger nail

Layout = tuple[int, int, int]  # straps, rows side by side, and nails in a row
_TIES: list[Layout] = [(straps, rows, 2) for straps, most in ((1, 4), (2, 30)) for rows in range(1, most + 1)]
_SPLICES: list[Layout] = [(1, 1, count) for count in (4, 5, 6)]
_SPLICES += [
    (straps, 2, count) for straps, most in ((1, 16), (2, 16), (4, 16), (8, 40)) for count in range(4, most + 1)
]


def thinnest_under_brace(project: Project) -> float:
    """Of a member that a brace is nailed to. A thinner one needs a block beside it."""
    return max(_THINNEST, min(one.thickness_mm for one in project.catalogue))


class Straps:
    def __init__(self, setting: Setting, purlin: Purlin | None, truss_timber: Timber) -> None:
        self._setting, self._purlin, inputs = setting, purlin, setting.inputs
        self._density = min(setting.timber.density_k_kg_m3, truss_timber.density_k_kg_m3)
        self._thickness, self._steel = inputs.strap_thickness_mm, steel(setting.project, inputs.plate_steel)
        nails = sorted(setting.project.nails, key=lambda one: (one.diameter_mm, one.length_mm))
        self._densities = setting.timber.density_k_kg_m3, truss_timber.density_k_kg_m3
        nails = [one for one in nails if one.diameter_mm >= setting.rules.dowels.LEAST_STRAP_NAIL] or nails
        long_enough = [one for one in nails if one.length_mm - self._thickness >= self._penetration(one)]
        # The shortest of each diameter.
        self._nails = list({one.diameter_mm: one for one in reversed(long_enough or nails[-1:])}.values())[::-1]

    def _penetration(self, nail: Nail) -> float:
        return float(self._setting.rules.dowels.least_penetration(nail.diameter_mm, self._thickness, self._thickness))

    def _distance(self, rule: Formula, nail: Nail) -> float:
        """It must suit both timbers. It is that of a nail with no hole, wherever a thick piece would need none."""
        return max(float(rule(Nailing(nail.diameter_mm, density, math.inf))) for density in self._densities)

    def _tried(
        self, kind: str, nail: Nail, layouts: list[Layout], givens: dict[str, Value], under: Strip | None
    ) -> Chosen:
        straps, rows, in_row = np.array(layouts, dtype=float).T
        givens = givens | {"ns": straps, "r": rows, "m": in_row, "w": self._width(nail, rows), "ts": self._thickness}
        givens |= {"d": nail.diameter_mm, "ℓ": nail.length_mm, "fu": nail.fu_MPa, "ρk": self._density}
        givens |= {"fy": self._steel.fy_MPa, "fu,s": self._steel.fu_MPa, "γj": self._setting.timber.gamma_joint}
        sums = [self._setting.run(calculations.nailed_strap, givens, under)]
        return Chosen.least(kind, sums, np.arange(len(layouts), dtype=float))

    def _width(self, nail: Nail, rows: Value) -> Value:
        between = self._distance(self._setting.rules.dowels.between_strap_rows, nail)
        return np.maximum(np.ceil(((rows - 1) * between + 2 * _EDGE) / _WIDTH_STEP) * _WIDTH_STEP, _LEAST_WIDTH)

    def _parts(
        self, chosen: Chosen, nail: Nail, layout: Layout, force: float, count: int, arms: int, length: float
    ) -> Parts:
        straps, rows, in_row = layout
        width = float(self._width(nail, rows))
        fixing = Strapping(
            kind=chosen.kind,
            force_kN=force / KILONEWTON,
            count=count,
            straps=straps,
            arms=arms,
            nails=rows * in_row,
            rows=rows,
            nail=nail.name,
            width_mm=width,
            thickness_mm=self._thickness,
            length_mm=length,
            steel_kg=count * straps * length * width * self._thickness * STEEL_DENSITY / CUBIC_METRE,
            nails_kg=count * straps * arms * rows * in_row * float(rod_mass(nail.diameter_mm, nail.length_mm)),
            utilisation=chosen.utilisation,
        )
        return Parts(fixings=(fixing,), chosen=(chosen,))

    def tie(self, kind: str, pull: Floats, count: int, other: Floats | None = None, least_straps: int = 2) -> Parts:
        """Twisted straps hold a purlin and a piece that crosses it together. Each is bent over the upper one.

        A row has two of the smallest nails, which fit a piece 60 mm deep. `pull` is [combination, 1].
        """
        under, nail, purlin = self._setting.on_steel, self._nails[0], self._purlin
        assert purlin
        thinnest = min(purlin.thickness_mm, thinnest_chord(self._setting.rules) if other is None else float(other[0]))
        layouts = [(least_straps * straps, rows, in_row) for straps, rows, in_row in _TIES]
        givens = {"N": np.maximum(pull, 0), "t2": thinnest, "kmod,j": under.joint_kmod}
        chosen = self._tried(kind, nail, layouts, givens, under)
        length = purlin.height_mm + purlin.thickness_mm + _ON_LOWER_PIECE
        return self._parts(chosen, nail, layouts[chosen.option], max(0.0, float(pull.max())), count, 2, length)

    def splice(self, kind: str, force: float, count: int, thinnest: float, arms: int = 2, kmod: float = 0.0) -> Parts:
        """A strap lies along each piece. It has the smallest nail that needs few, or else the largest that fits."""
        rules, givens = self._setting.rules.dowels, {"N": force, "t2": thinnest}
        givens["kmod,j"] = kmod or float(self._setting.on_steel.joint_kmod.min())

        def fits(nail: Nail) -> bool:
            two_rows = 2 * self._distance(rules.nail_edge_distance, nail) + self._distance(
                rules.between_strap_rows, nail
            )
            return bool(nail.diameter_mm < _LARGEST_NAIL and max(two_rows, self._penetration(nail)) <= thinnest)

        for nail in list(filter(fits, self._nails)) or self._nails[:1]:
            chosen = self._tried(kind, nail, _SPLICES, givens, None)
            straps, rows, in_row = layout = _SPLICES[chosen.option]
            if straps * rows * in_row <= _FEW_NAILS:
                break
        pitch, end = self._distance(rules.nail_pitch, nail), self._distance(rules.nail_end_distance, nail)
        return self._parts(
            chosen, nail, layout, force, count, arms, round(arms * (end + (in_row - 1) * pitch + 2 * _EDGE))
        )

    def crossing(self, kind: str, force: float, count: int, sine: float, kmod: float, board: Floats) -> Parts:
        """Nails alone hold a board flat on each truss that it crosses, or else a strap does. `sine` is of its angle."""
        rules, (thickness, width) = self._setting.rules.dowels, sorted(board.tolist())
        givens = {"N": force, "t1": thickness, "t2": _SHALLOWEST, "ρk": self._density, "kmod,j": kmod}
        givens["γj"], thinnest = self._setting.timber.gamma_joint, thinnest_under_brace(self._setting.project)
        for nail in sorted(self._setting.project.nails, key=lambda one: (one.diameter_mm, one.length_mm)):
            d, edge = nail.diameter_mm, self._distance(rules.nail_edge_distance, nail)
            is_long_enough = nail.length_mm - thickness >= rules.least_penetration(d, thickness, _SHALLOWEST)
            most = 1 + math.floor((width - 2 * edge) / sine / self._distance(rules.nail_pitch, nail))
            if most < 2 or 2 * edge > thinnest or d > rules.largest_nail(thickness, thinnest) or not is_long_enough:
                continue
            in_row = np.arange(2.0, most + 1)
            own = {"m": in_row, "d": d, "ℓ": nail.length_mm, "fu": nail.fu_MPa}
            chosen = Chosen.least(kind, [self._setting.run(calculations.nailed_crossing, givens | own)], in_row)
            if chosen.utilisation <= 1:
                strapped = self._parts(chosen, nail, (1, 1, 2 + chosen.option), force, count, 1, 0.0)
                return replace(strapped, fixings=(replace(strapped.fixings[0], width_mm=0.0, thickness_mm=0.0),))
        return self.splice(kind, force, count, min(thickness, thinnest), kmod=kmod)

    def slip_modulus(self, fixing: Strapping) -> float:
        """Of one arm, at the ultimate limit state."""
        rules, nail = self._setting.rules, next(one for one in self._setting.project.nails if one.name == fixing.nail)
        nailing = Nailing(nail.diameter_mm, self._density, math.inf)
        in_timber = rules.dowels.nail_slip_modulus(nailing, self._setting.timber.density_kg_m3)
        one = rules.fasteners.ultimate_slip_modulus(in_timber * (2 if fixing.is_strap else 1))  # doubled on steel
        return float(fixing.straps * fixing.nails * one)
