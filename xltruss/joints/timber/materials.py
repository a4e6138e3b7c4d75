"""The nails, bolts, plywood, boards and steel on offer, and the fastener that suits two thicknesses."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from xltruss.formula.mechanics import rod_mass
from xltruss.joints.holes import mass_of_bolt
from xltruss.joints.timber.calculations.fasteners import thinnest_timber
from xltruss.joints.timber.variant import Variant
from xltruss.limits import PASS_LIMIT
from xltruss.project.fields import AUTO
from xltruss.project.project import Project, steel
from xltruss.quantities.prices import offered, price, timber_price
from xltruss.standards.common.dowels import Nailing
from xltruss.standards.standard import Clauses
from xltruss.units import Bools, Floats, Ints

MEAN_DENSITY = 1.2  # of plywood, over its characteristic density
_USUAL_NAIL = 3.4  # mm: gauge 18
_BOARDS = np.array([25.0, 38.0, 50.0])  # the thicknesses that `auto` picks from


@dataclass(frozen=True, eq=False, kw_only=True)
class Fastener:
    """One for each subject and design."""

    nail: Ints  # its place among the nails
    nailing: Nailing
    diameter: Floats
    length: Floats  # of a nail, or a bolt's grip
    fu: Floats
    mass: Floats  # of those at one place: a bolt, or a nail from each face
    price: Floats


class Materials:
    """A kit is one plywood, one bolt, and the usual boards or the next thicker. An unknown price is NaN."""

    def __init__(self, project: Project, clauses: Clauses, variant: Variant) -> None:
        self.project, self.inputs, self.clauses, self._variant = project, project.inputs, clauses, variant
        inputs = self.inputs
        self.bolt_steel, self.plate_steel = steel(project, inputs.bolt_steel), steel(project, inputs.plate_steel)
        self.strap = offered(project.plates, "thickness_mm", inputs.plate_thickness_mm, "plate_thickness_mm", "plates")[
            0
        ]
        self.strap_price = price(self.strap.price_per_kg)
        bolts = offered(project.bolts, "diameter_mm", inputs.bolt_diameter_mm, "bolt_diameter_mm", "bolts")
        sheets = offered(
            project.plywoods, "thickness_mm", inputs.plywood_thickness_mm, "plywood_thickness_mm", "plywoods"
        )
        kits = list(
            product(sheets if variant.is_all_gussets else sheets[-1:], bolts if variant.has_bolts else bolts[:1], [0])
        )
        kits += [
            (sheets[-1], bolt, 1) for sheet, bolt, _ in kits if sheet is sheets[-1] and not inputs.board_thickness_mm
        ]
        self._sheets, self._bolts, board_steps = zip(*kits, strict=True)
        self._board_steps = np.array(board_steps)
        nails = [one for one in project.nails if inputs.nail in (AUTO, one.name)]
        self.nails = sorted(nails, key=lambda one: (round(abs(one.diameter_mm - _USUAL_NAIL), 6), -one.length_mm))
        self._nails = np.array(
            [(one.diameter_mm, one.length_mm, one.fu_MPa, price(one.price_per_kg)) for one in self.nails]
        ).T

    @property
    def kit_count(self) -> int:
        return len(self._sheets)

    def unpriced(self) -> list[str]:
        prices = {
            "nails": [one.price_per_kg for one in self.nails],
            "plates": [self.strap.price_per_kg],
            "plywoods": [one.price_per_m2 for one in self._sheets if self._variant.has_plywood],
            "bolts": [one.price_each for one in self._bolts if self._variant.has_bolts or self._variant.has_steps],
        }
        return [table for table, values in prices.items() if None in values]

    def timber_price(self, name: str) -> float:
        return timber_price(self.project, name)

    def plywood(self, column: str, kit: Ints) -> Floats:
        """One column of each design's plywood, as [1, design, 1]."""
        return np.array([price(getattr(one, column)) for one in self._sheets])[kit][None, :, None]

    def board(self, thickest: Floats, kit: Ints) -> Floats:
        """Unless it is typed, two of the usual boards have two thirds of the thickness of the piece that they cover."""
        if self.inputs.board_thickness_mm:
            return np.full_like(thickest, self.inputs.board_thickness_mm)
        place = np.searchsorted(_BOARDS, thickest / 3 / PASS_LIMIT) + self._board_steps[kit][None, :, None]
        return np.asarray(_BOARDS[np.minimum(place, len(_BOARDS) - 1)])

    def _nail(self, outer: Floats, middle: Floats, density_k: float, thinnest: Floats) -> Ints:
        """The longest nail of the gauge nearest the usual one that keeps the rules, or else that breaks them least.

        One that needs no hole comes before any that does.
        """
        rules, (diameter, length) = self.clauses.dowels, self._nails[:2, :, None, None, None]
        penetration = np.maximum(length - outer, 1)
        worst = np.maximum(
            np.maximum(
                diameter / rules.largest_nail(outer, middle), rules.least_middle(penetration, diameter) / middle
            ),
            rules.least_penetration(diameter, outer, middle) / penetration,
        )
        is_drilled = rules.is_drilled(Nailing(diameter, density_k, thinnest))
        return np.asarray(np.where(worst <= PASS_LIMIT, 1.0 * is_drilled, worst).argmin(axis=0))

    def fastener(
        self,
        outer: Floats,
        middle: Floats,
        is_bolt: Bools,
        kit: Ints,
        density_k: float,
        is_plywood: Bools | bool = False,
    ) -> Fastener:
        thinnest = thinnest_timber(outer, middle, is_plywood)
        nail = self._nail(outer, middle, density_k, thinnest)
        diameter, length, fu, per_kg = self._nails[:, nail]
        bolt, each = np.array([(one.diameter_mm, price(one.price_each)) for one in self._bolts])[kit].T[
            :, None, :, None
        ]
        grip, two_nails = middle + 2 * outer, 2 * rod_mass(diameter, length)
        return Fastener(
            nail=nail,
            nailing=Nailing(diameter, density_k, thinnest),
            diameter=np.asarray(np.where(is_bolt, bolt, diameter)),
            length=np.where(is_bolt, grip, length),
            fu=np.where(is_bolt, self.bolt_steel.fu_MPa, fu),
            mass=np.where(is_bolt, mass_of_bolt(bolt, grip), two_nails),
            price=np.where(is_bolt, each, two_nails * per_kg),
        )
